"""Choosing trial sections: a first one from the moments, then larger ones until one works."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.sections.faults import size_faults
from calcdoc.sections.geometry import Section
from calcdoc.sections.girders import GIRDERS, standard_girder
from calcdoc.sections.outline import measures, regions
from calcdoc.sections.properties import Dimensioned
from calcdoc.sections.shapes import named_section
from calcdoc.sheet import Formula, Halted, LimitState, Sheet, Value, added, hint, phrase
from calcdoc.sheet.drawings import Outline
from calcdoc.sheet.entries import Cell, Column, Figure
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, FORCE, LENGTH
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.final_design.brief import NOT_NEEDED, Brief
from calcdoc.worksheets.final_design.model import DesignInput, varied
from calcdoc.worksheets.final_design.trial import Design, publish, work_design, work_kerns

MOST_TRIALS = 200
_COLUMNS = {"A_c": AREA, "e": LENGTH, "F": FORCE, "A_b": AREA, "A_t": AREA}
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
    metric="b_t = max(b_w, ceil((A_est - b_w * (h - 2 * b_w)) / (2 * b_w * (10 * mm))) * (10 * "
    "mm))",
)


class Start(NamedTuple):
    """The first trial, and its sizes that are on the sheet. The standard girders have no shape."""

    shape: str
    sizes: dict[str, Quantity]
    known: Mapping[str, Value]


class _Trial(NamedTuple):
    label: Cell
    section: Section
    figures: list[Value | None]
    failure: str


def guess_section(sheet: Sheet, brief: Brief, h: Value) -> Start:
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


def _sections(sheet: Sheet, beam: DesignInput, start: Start) -> Iterator[tuple[Cell, Section]]:
    """Each trial, with what tells it from the others."""
    revise, cells = beam.revise, beam.section.cells
    if not start.shape:
        girders = sorted(map(standard_girder, GIRDERS), key=lambda girder: girder.area)
        fitting = [g for g in girders if not revise.limit or holds(g.depth, "<=", revise.limit.si)]
        if not fitting:
            raise Refusal(
                "revise.limit", "is less than the depth of the shallowest standard girder"
            )
        yield from ((girder.shape, girder) for girder in fitting)
        return
    if beam.section.shape and not revise.vary:
        yield "", beam.section.shaped(start.shape)
        return
    names, step = varied(start.shape, revise.vary or "flange_width"), revise.growth(sheet.units)
    largest = revise.limit.si if revise.limit else 3 * start.sizes[names[0]].si
    for number in count():
        sizes = dict(start.sizes)
        for name in names if number else ():
            sizes[name] = Quantity.from_si(sizes[name].si + number * step.si, sizes[name].unit)
        is_past = number >= MOST_TRIALS or any(holds(sizes[n].si, ">", largest) for n in names)
        if number and (is_past or any(size_faults(start.shape, sizes, cells))):
            return
        size = sizes[names[0]]
        yield Value("", size.si, LENGTH, size), named_section(start.shape, sizes, cells)


def _adopt(
    sheet: Sheet, start: Start, section: Section, source: str = "", prefix: str = ""
) -> Dimensioned:
    """Put on the sheet those sizes that differ from the first trial's."""
    sizes = dict(start.known)
    for size in (size for size in section.sizes if size.symbol):
        old, si = sizes.get(size.symbol), size.quantity.si
        if old is None or abs(old.si / si - 1) > 1e-12:
            if sizes == start.known:
                sheet.heading(f"{prefix}Sizes")
            if old:
                sheet.retire(old)
            sizes[size.symbol] = sheet.record(size.symbol, si, LENGTH, size.description, source)
    return Dimensioned(section, sizes)


def _try(sheet: Sheet, brief: Brief, start: Start, label: Cell, section: Section) -> _Trial:
    trial = work_kerns(sheet, brief, _adopt(sheet, start, section))
    figures: list[Value | None] = [trial.section.area, None, None, None, None]
    with suppress(Halted):
        found = work_design(sheet, trial)
        figures[1:] = (
            found.least.eccentricity,
            found.least.effective,
            found.bottom_area,
            found.top_area,
        )
    failed = [check.name for check in sheet.checks if not check.passed]
    return _Trial(
        label, section, figures, NOT_NEEDED if NOT_NEEDED in failed else "".join(failed[:1])
    )


def run_trials(sheet: Sheet, beam: DesignInput, brief: Brief, start: Start) -> Design:
    """List the trials in a table, and print and return the last."""

    def in_print(number: int, prefix: str) -> Design:
        section = trials[number - 1].section
        girder = _adopt(
            sheet, start, section, f"trial {number}" if start.shape else section.shape, prefix
        )
        return work_design(sheet, work_kerns(sheet, brief, girder, prefix), prefix)

    trials: list[_Trial] = []
    for label, section in _sections(sheet, beam, start):
        trials.append(_try(sheet.quiet(), brief, start, label, section))
        if trials[-1].failure in ("", NOT_NEEDED):
            break
    last, prefix = trials[-1].section, f"Trial {len(trials)}. " * (len(trials) > 1)
    if prefix:
        # The hand method revises a section in the light of its first trial.
        if beam.section.shape and start.shape and not brief.limits.allows_tension:
            with sheet.scope("trial 1", is_superseded=True), suppress(Halted):
                in_print(1, "Trial 1. ")
        _tabulate(sheet, beam, trials)
    sheet.basis["Section"] = last.shape + (f", trial {len(trials)}" if prefix else "")
    sheet.cover = Figure(0, "The section, to scale", Outline(regions(last), tuple(measures(last))))
    design = in_print(len(trials), prefix)
    publish(sheet, design)
    for symbol, first in start.known.items():
        if first.typed and (size := design.trial.girder.sizes[symbol]) is not first:
            sheet.superseded[first] = size
    if trials[-1].failure and (prefix or beam.revise.vary):
        with sheet.checking(LimitState.SERVICE):
            sheet.fail(
                "A section in range works",
                f"None of the {len(trials)} trials works; the last one's failed checks say why. "
                f"Vary another size, let it grow further{hint('revise.limit')}, or allow higher "
                "stresses.",
                brief.limits.clause,
            )
    return design


def _tabulate(sheet: Sheet, beam: DesignInput, trials: list[_Trial]) -> None:
    sheet.heading("All trials")
    rows: list[list[Cell]] = []
    for number, (label, _, figures, failure) in enumerate(trials, 1):
        kinds = zip(figures, _COLUMNS.values(), strict=True)
        values: list[Cell] = [Value("", value.si, kind) if value else "" for value, kind in kinds]
        rows.append(
            [str(number), label, *values, f"fails: {failure.lower()}" if failure else "works"]
        )
    size = (beam.revise.vary or "flange_width").replace("_", " ").capitalize()
    columns = [
        Column("Trial"),
        Column(size),
        *(Column(symbol=s) for s in _COLUMNS),
        Column("Outcome"),
    ]
    emphasised = [] if trials[-1].failure else [len(rows) - 1]
    sheet.table("The trials, in order", columns, rows, emphasised=emphasised)
