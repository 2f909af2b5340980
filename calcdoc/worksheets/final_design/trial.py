"""One trial section, from its properties to its four fibre stresses."""

from typing import NamedTuple

from calcdoc.sections.properties import Dimensioned, work_properties
from calcdoc.sheet import Formula, Requirement, Sheet, Value, added, hint, is_true
from calcdoc.worksheets.common.actions import total_moment, work_moments
from calcdoc.worksheets.final_design.brief import (
    ENLARGE,
    NEEDS_PRESTRESS,
    Brief,
    Forces,
    Provided,
    Trial,
)
from calcdoc.worksheets.final_design.fibres import FourStresses, check_fibres
from calcdoc.worksheets.final_design.kern import force_without_tension
from calcdoc.worksheets.final_design.magnel import LeastForce, Lines, force_at, force_with_tension
from calcdoc.worksheets.final_design.strands import provide_tendons

RADIUS = Formula("r = sqrt(I / A_c)", "Radius of gyration")
TOP_KERN = Formula("k_t = r**2 / c_b", "Top kern, above the centroid")
BOTTOM_KERN = Formula("k_b = r**2 / c_t", "Bottom kern, below the centroid")
REACH = Formula("e_max = c_b - y_min", "Greatest eccentricity that the cover allows")
TO_SOFFIT = Formula("e_max = c_b", "Eccentricity of the soffit")
WITHIN_REACH = Requirement(
    "e <= e_max",
    "The tendons fit at that eccentricity",
    "Givens",
    "Deepen the section, or raise the tendons.",
)
BOTTOM_AREA = Formula(
    "A_b = F_o / f_ci * (1 + (e - M_G / F_o) / k_t)", "Area that the bottom fibre needs at transfer"
)
BOTTOM_AREA_AT_KERN = BOTTOM_AREA._replace(text="A_b = F_o * h / (f_ci * c_t)")
TOP_AREA = Formula(
    "A_t = F / f_cs * (1 + (M_T / F - e) / k_b)", "Area that the top fibre needs in service"
)
TOP_AREA_AT_KERN = TOP_AREA._replace(text="A_t = F * h / (f_cs * c_b)")
BOTTOM_FITS = Requirement("A <= A_c", "Area for the bottom fibre", advice=ENLARGE)
TOP_FITS = Requirement("A <= A_c", "Area for the top fibre", advice=ENLARGE)


class Design(NamedTuple):
    trial: Trial
    lines: Lines | None
    least: Forces
    bottom_area: Value | None
    top_area: Value | None
    provided: Provided
    stresses: FourStresses


def work_trial(sheet: Sheet, brief: Brief, girder: Dimensioned, prefix: str = "") -> Trial:
    """`prefix` starts each heading."""
    section, actions = work_properties(sheet, girder, prefix), brief.actions
    terms = section.terms | {"r": sheet.apply(RADIUS, **section.terms)}
    top, bottom = (sheet.apply(formula, **terms) for formula in (TOP_KERN, BOTTOM_KERN))
    reach = sheet.apply(
        REACH if brief.tendons.least_height else TO_SOFFIT,
        y_min=added([brief.tendons.least_height]),
        **terms,
    )
    actions = work_moments(sheet, actions, section.area, heading=False)
    own, total = actions.moments.girder, total_moment(sheet, actions.moments)
    assert own, "it is zero if nothing gives it"
    return Trial(
        brief, girder, section, top, bottom, reach, actions.with_moments(total=total), own, total
    )


def work_design(sheet: Sheet, trial: Trial, prefix: str = "") -> Design:
    """Steps 1 and 2 find the force, step 3 the area that it needs, and step 4 the tendons."""
    brief, limits = trial.brief, trial.brief.limits
    least = _least_force(sheet, trial, prefix)
    terms, bottom, top = trial.terms | least.forces.terms, None, None
    if not (brief.tendons.is_height_given or brief.tendons.eccentricity) and is_true(
        "e >= e_max", **terms
    ):
        sheet.warn(
            f"The tendons' least height is a default{hint('tendons.min_height')}, and it governs "
            "the design."
        )

    is_sized = bool(limits.transfer or limits.service)
    # The hand method's four steps are numbered only where all of them are worked.
    third, fourth = (
        ("Step 3, the", "Step 4, the")
        if is_sized and not brief.tendons.eccentricity
        else ("The", "The")
    )
    if is_sized:
        sheet.heading(f"{prefix}{third} area of concrete that is needed")
    if limits.transfer:
        bottom = sheet.apply(BOTTOM_AREA_AT_KERN if least.is_at_kern else BOTTOM_AREA, **terms)
    if limits.service:
        top = sheet.apply(TOP_AREA if least.lines else TOP_AREA_AT_KERN, **terms)

    sheet.heading(f"{prefix}{fourth} section and its tendons")
    works = least.is_feasible
    if bottom and limits.transfer:
        works &= limits.transfer.demands(sheet, BOTTOM_FITS, A=bottom, **terms)
    if top and limits.service:
        works &= limits.service.demands(sheet, TOP_FITS, A=top, **terms)
    provided = provide_tendons(sheet, trial, least.forces, works=works)

    sheet.heading(f"{prefix}The four fibre stresses, as a check")
    stresses = check_fibres(sheet, trial, provided.forces)
    return Design(trial, least.lines, least.forces, bottom, top, provided, stresses)


def _least_force(sheet: Sheet, trial: Trial, prefix: str) -> LeastForce:
    e = trial.brief.tendons.eccentricity
    if not is_true("e + k_t > 0", e=e or trial.reach, **trial.terms):
        cause = "eccentricity" if e else f"least height{hint('tendons.min_height')}"
        sheet.halt("Tendon has a lever arm", f"The {cause} holds the tendon above the top kern.")
    if trial.total.si <= 0:
        sheet.halt(NEEDS_PRESTRESS, "There is no moment to design for.")
    if e:
        if not sheet.insist(WITHIN_REACH, e=e, **trial.terms):
            sheet.halt("The tendons have a place", WITHIN_REACH.advice)
        return force_at(sheet, trial, e, prefix)
    if trial.brief.limits.allows_tension:
        return force_with_tension(sheet, trial, prefix)
    settled = force_without_tension(sheet, trial, prefix)
    return LeastForce(settled.forces, is_at_kern=settled.is_at_kern)


def publish(sheet: Sheet, design: Design) -> None:
    trial, least, provided = design.trial, design.least, design.provided
    sheet.result("area", trial.section.area, headline=True, title="Area of the section")
    sheet.result("inertia", trial.section.inertia)
    sheet.result("top_kern", trial.top)
    sheet.result("bottom_kern", trial.bottom)
    sheet.result("eccentricity", least.eccentricity, headline=True)
    sheet.result(
        "effective_force", least.effective, headline=True, title="Effective force that is needed"
    )
    sheet.result(
        "initial_force", least.initial, headline=True, title="Initial force that is needed"
    )
    sheet.result("required_area_bottom", design.bottom_area)
    sheet.result("required_area_top", design.top_area)
    sheet.result("tendon_area", provided.needed, headline=True)
    sheet.result("strands", provided.strands, headline=True)
    sheet.result("provided_force", provided.strands and provided.forces.effective, headline=True)
    sheet.result(
        "provided_eccentricity", provided.strands and provided.forces.eccentricity, headline=True
    )
    sheet.result("tendon_height", provided.height, headline=True)
    for stage, stresses in (
        ("transfer", design.stresses.transfer),
        ("final", design.stresses.service),
    ):
        sheet.result(f"{stage}_top", stresses.top)
        sheet.result(f"{stage}_bottom", stresses.bottom)
