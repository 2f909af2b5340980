"""The first trial section: the one that is given, or one from the moments and the depth."""

from collections.abc import Mapping
from typing import NamedTuple

from calcdoc.sections.properties import Dimensioned
from calcdoc.sheet import Formula, Sheet, Value, added, hint, phrase
from calcdoc.units.kinds import LENGTH
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.final_design.brief import Brief
from calcdoc.worksheets.final_design.model import DesignInput

FORCE_GUESS = Formula(
    "F_est = max(M_T / (0.65 * h), (M_T - M_G) / (0.5 * h))",
    "Effective force, from the usual lever arms",
)
FORCE_GUESS_UNWEIGHED = FORCE_GUESS._replace(text="F_est = M_T / (0.5 * h)")
AREA_GUESS = Formula("A_est = F_est / (0.5 * f_c)", "Area, at half the allowable compression")
THICKNESS = Formula(
    "b_w = ceil(h / (9 * (1 * inch))) * (1 * inch)",
    "Thickness of the web and the flanges of an I",
    metric="b_w = ceil(h / (9 * (10 * mm))) * (10 * mm)",
)
WIDTH = Formula(
    "b_t = max(b_w, ceil((A_est - b_w * (h - 2 * b_w)) / (2 * b_w * (1 * inch))) * (1 * inch))",
    "Width of its flanges",
    metric="b_t = max(b_w, ceil((A_est - b_w * (h - 2 * b_w)) / (2 * b_w * (10 * mm))) "
    "* (10 * mm))",
)


class Start(NamedTuple):
    """The first trial, and its sizes that are on the sheet. The standard girders have no shape."""

    shape: str
    sizes: dict[str, Quantity]
    known: Mapping[str, Value]


def first_trial(
    sheet: Sheet, beam: DesignInput, brief: Brief, girder: Dimensioned | None, depth: Value | None
) -> Start:
    if girder:
        return Start(girder.section.shape, beam.section.sizes, girder.sizes)
    if depth:
        return _guess_section(sheet, brief, depth)
    if beam.section.shape:
        sheet.warn(
            f"The shape given{hint('section.shape')} is not used: every standard girder is tried, "
            "lightest first."
        )
    return Start("", {}, {})


def _guess_section(sheet: Sheet, brief: Brief, h: Value) -> Start:
    sheet.heading("A first trial, from the moments and the depth")
    sheet.note(
        "These are rules of thumb. They only start the design, which then checks the section."
    )
    moments, limit = brief.actions.moments, brief.limits.sustained or brief.limits.service
    assert limit, "the input's rules ask for it, or for a code and a strength"
    total = moments.total or phrase("(M)", M=added([*moments.dead, moments.live]))
    if moments.girder and moments.girder.si:
        force = sheet.apply(FORCE_GUESS, M_T=total, M_G=moments.girder, h=h)
    else:
        force = sheet.apply(FORCE_GUESS_UNWEIGHED, M_T=total, h=h)
    area, web = sheet.apply(AREA_GUESS, F_est=force, f_c=limit.value), sheet.apply(THICKNESS, h=h)
    known = {"h": h, "b_w": web, "b_t": sheet.apply(WIDTH, A_est=area, b_w=web, h=h)}
    deep, thin, wide = (Quantity.from_si(v.si, sheet.units.unit(LENGTH)) for v in known.values())
    sizes = dict.fromkeys(("web_width", "top_thickness", "bottom_thickness"), thin)
    return Start("I", sizes | {"depth": deep, "top_width": wide, "bottom_width": wide}, known)
