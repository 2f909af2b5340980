"""One trial section, from its properties to its four fibre stresses."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.mechanics.member import ECCENTRICITY, FORCE
from calcdoc.mechanics.stresses import BOTTOM, TOP, prestressed
from calcdoc.sections.properties import Dimensioned, work_properties
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, added, hint, is_true, phrase
from calcdoc.worksheets.common.actions import total_moment, work_moments
from calcdoc.worksheets.common.limits import Bound, Limit
from calcdoc.worksheets.final_design.brief import NOT_NEEDED, Brief, Forces, Kerned
from calcdoc.worksheets.final_design.kern import force_without_tension
from calcdoc.worksheets.final_design.magnel import Lines, force_at, least_force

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
_ENLARGE = f"Enlarge the section{hint('or add [revise] to have it grown')}."
BOTTOM_FITS = Requirement("A <= A_c", "Area for the bottom fibre", advice=_ENLARGE)
TOP_FITS = Requirement("A <= A_c", "Area for the top fibre", advice=_ENLARGE)
STEEL_NEEDED = Formula("A_req = F / f_se", "Tendon area that is needed")
STRANDS = Formula("n_p = ceil(A_req / A_o)", "Number of strands")
STEEL_PROVIDED = Formula("A_ps = n_p * A_o", "Tendon area provided")
HEIGHT = Formula("y_p = c_b - e", "Height of the tendons' centroid")
LOWEST = Formula(
    "e_lim = min(e_max, k_b + (M_G + f_ti * I / c_t) / F_o, (M_G + f_ci * I / c_b) / F_o - k_t)",
    "Greatest eccentricity that transfer allows that force",
)
LOWEST_BY_TENSION = LOWEST._replace(text="e_lim = min(e_max, k_b + (M_G + f_ti * I / c_t) / F_o)")
HIGHEST = Formula("e = max((M_T - f_ts * I / c_b) / F - k_t, k_b + (M_T - f_cs * I / c_t) / F)")
HIGHEST_BY_TENSION = Formula("e = (M_T - f_ts * I / c_b) / F - k_t")
ROUNDED_HEIGHT = Formula(
    "y_p = ceil((c_b - e) / (0.25 * inch)) * (0.25 * inch)",
    "Height of the tendons' centroid, rounded up",
    metric="y_p = ceil((c_b - e) / (5 * mm)) * (5 * mm)",
)


class Provided(NamedTuple):
    """What is built: the least force itself, or whole strands."""

    forces: Forces
    needed: Value | None
    area: Value | None
    height: Value
    strands: Value | None = None


class Design(NamedTuple):
    """`stresses` are the top's and the bottom's at transfer, then in service."""

    trial: Kerned
    lines: Lines | None
    least: Forces
    bottom_area: Value | None
    top_area: Value | None
    provided: Provided
    stresses: list[Value]


def work_kerns(sheet: Sheet, brief: Brief, girder: Dimensioned, prefix: str = "") -> Kerned:
    """`prefix` starts each heading."""
    section, actions = work_properties(sheet, girder, prefix), brief.actions
    terms = section.terms | {"r": sheet.apply(RADIUS, **section.terms)}
    top, bottom = (sheet.apply(formula, **terms) for formula in (TOP_KERN, BOTTOM_KERN))
    reach = sheet.apply(
        REACH if brief.least_height else TO_SOFFIT, y_min=added([brief.least_height]), **terms
    )
    actions = work_moments(sheet, actions, section.area, heading=False)
    own, total = actions.moments.girder, total_moment(sheet, actions.moments)
    assert own, "it is zero if nothing gives it"
    return Kerned(
        brief, girder, section, top, bottom, reach, actions.with_moments(total=total), own, total
    )


def work_design(sheet: Sheet, trial: Kerned, prefix: str = "") -> Design:
    brief, lines, works, is_at_kern = trial.brief, None, True, False
    if not is_true("e + k_t > 0", e=brief.eccentricity or trial.reach, **trial.terms):
        cause = (
            "eccentricity" if brief.eccentricity else f"least height{hint('tendons.min_height')}"
        )
        sheet.halt("Tendon has a lever arm", f"The {cause} holds the tendon above the top kern.")
    if trial.total.si <= 0:
        sheet.halt(NOT_NEEDED, "There is no moment to design for.")
    if brief.eccentricity:
        if not sheet.insist(WITHIN_REACH, e=brief.eccentricity, **trial.terms):
            sheet.halt("The tendons have a place", WITHIN_REACH.advice)
        lines, least = force_at(sheet, trial, brief.eccentricity, prefix)
    elif brief.limits.allows_tension:
        lines, least, works = least_force(sheet, trial, prefix)
    else:
        _, least, is_at_kern = force_without_tension(sheet, trial, prefix)
    terms, bottom, top = trial.terms | least.terms, None, None
    if not (brief.is_height_given or brief.eccentricity) and is_true("e >= e_max", **terms):
        sheet.warn(
            f"The tendons' least height is a default{hint('tendons.min_height')}, and it governs "
            "the design."
        )

    is_sized = bool(brief.limits.transfer or brief.limits.service)
    # The hand method's four steps are numbered only where all of them are worked.
    third, fourth = (
        ("Step 3, the", "Step 4, the") if is_sized and not brief.eccentricity else ("The", "The")
    )
    if is_sized:
        sheet.heading(f"{prefix}{third} area of concrete that is needed")
    if brief.limits.transfer:
        bottom = sheet.apply(BOTTOM_AREA_AT_KERN if is_at_kern else BOTTOM_AREA, **terms)
    if brief.limits.service:
        top = sheet.apply(TOP_AREA if lines else TOP_AREA_AT_KERN, **terms)

    sheet.heading(f"{prefix}{fourth} section and its tendons")
    if bottom and brief.limits.transfer:
        works &= brief.limits.transfer.demands(sheet, BOTTOM_FITS, A=bottom, **terms)
    if top and brief.limits.service:
        works &= brief.limits.service.demands(sheet, TOP_FITS, A=top, **terms)
    f_o, f_se = brief.stresses
    if works and brief.strand_area and f_o and f_se:
        needed = sheet.apply(STEEL_NEEDED, f_se=f_se, **terms)
        provided = _whole_strands(sheet, trial, needed, brief.strand_area, (f_o, f_se))
    else:
        area = f_se and sheet.apply(
            STEEL_NEEDED.named(brief.notation.tendon_area), f_se=f_se, **terms
        )
        provided = Provided(least, area, area, sheet.apply(HEIGHT, **terms))

    sheet.heading(f"{prefix}The four fibre stresses, as a check")
    return Design(
        trial, lines, least, bottom, top, provided, _stresses(sheet, trial, provided.forces)
    )


def _whole_strands(
    sheet: Sheet, trial: Kerned, needed: Value, one: Value, stresses: tuple[Value, Value]
) -> Provided:
    """More force than the least must sit a little higher, or the top would crack at transfer."""
    brief, count = trial.brief, sheet.apply(STRANDS, A_req=needed, A_o=one)
    area = sheet.apply(STEEL_PROVIDED.named(brief.notation.tendon_area), n_p=count, A_o=one)
    force = sheet.apply(
        FORCE.named("F_pr", "Effective force provided"), A_ps=area, f_se=stresses[1]
    )
    initial = sheet.apply(
        FORCE.named("F_o_pr", "Initial force provided"), A_ps=area, f_se=stresses[0]
    )
    terms = trial.terms | {"F": force, "F_o": initial}
    if e := brief.eccentricity:
        return Provided(
            Forces(initial, force, e), needed, area, sheet.apply(HEIGHT, e=e, **terms), count
        )
    terms["e"] = sheet.apply(LOWEST if brief.limits.transfer else LOWEST_BY_TENSION, **terms)
    rounded = sheet.inline(ROUNDED_HEIGHT, **terms)
    has_room = is_true(
        "c_b - y_p >= e_min",
        y_p=rounded,
        e_min=(HIGHEST if brief.limits.service else HIGHEST_BY_TENSION).of(**terms),
        **terms,
    )
    exact = HEIGHT.named("y_p", "Height of the tendons' centroid, with no room to round it")
    height = sheet.apply(ROUNDED_HEIGHT if has_room else exact, **terms)
    e = sheet.apply(ECCENTRICITY.named("e_pr", "Eccentricity provided"), y_p=height, **terms)
    return Provided(Forces(initial, force, e), needed, area, height, count)


def _stresses(sheet: Sheet, trial: Kerned, forces: Forces) -> list[Value]:
    limits, section, stresses = trial.brief.limits, trial.section.terms, []
    for tag, when, force, moment in (
        ("o", "at transfer", forces.initial, trial.own_moment),
        ("s", "in service", forces.effective, trial.total),
    ):
        at = prestressed(force, forces.eccentricity, moment, **section)
        for fibre, name in ((TOP, "Top"), (BOTTOM, "Bottom")):
            formula = Formula("f = f", f"{name} fibre {when}").named(f"f_{fibre.tag}_{tag}")
            stresses.append(sheet.apply(formula, f=at[fibre]))
    for stage, limit, bound in (
        ("At transfer", limits.transfer, Bound.transfer_compression),
        ("In service", limits.service, Bound.service_compression),
    ):
        if limit is None:
            with sheet.checking(bound.state):
                sheet.skip(f"{stage}: compression", limits.lack(bound))
    advice = _ENLARGE + " Or move the tendons." * bool(trial.brief.eccentricity)
    for stage, held, pair in limited(trial, stresses):
        held.check(sheet, stage, held.bound.worst(pair), advice)
    return stresses


def limited(trial: Kerned, stresses: list[Value]) -> list[tuple[str, Limit, Sequence[Term]]]:
    """Each limit with its stage, and the stresses at the top and the bottom."""
    limits, early, late = trial.brief.limits, stresses[:2], stresses[2:]
    pairs: list[tuple[str, Limit | None, Sequence[Term]]] = [
        ("At transfer", limits.transfer, early),
        ("At transfer", limits.transfer_tension, early),
        ("In service", limits.service, late),
        ("In service", limits.service_tension, late),
    ]
    if live := trial.actions.moments.live:
        pairs.append(("Permanent load", limits.sustained, unloaded(trial, late, live)))
    return [(stage, limit, pair) for stage, limit, pair in pairs if limit]


def unloaded(trial: Kerned, late: Sequence[Value], moment: Term) -> list[Term]:
    """The stresses in service at the top and the bottom, with `moment` taken off."""
    top, bottom = late
    return [
        phrase("f + M * c_t / I", f=top, M=moment, **trial.section.terms),
        phrase("f - M * c_b / I", f=bottom, M=moment, **trial.section.terms),
    ]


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
    names = ("transfer_top", "transfer_bottom", "final_top", "final_bottom")
    for name, stress in zip(names, design.stresses, strict=True):
        sheet.result(name, stress)
