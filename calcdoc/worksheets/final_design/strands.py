"""The tendons that give a force: their area and height, in whole strands if a size is given."""

from calcdoc.mechanics.member import ECCENTRICITY, FORCE
from calcdoc.sheet import Formula, Sheet, Value, is_true
from calcdoc.worksheets.common.prestress import HEIGHT
from calcdoc.worksheets.final_design.brief import Forces, Provided, Trial

STEEL_NEEDED = Formula("A_req = F / f_se", "Tendon area that is needed")
STRANDS = Formula("n_p = ceil(A_req / A_o)", "Number of strands")
STEEL_PROVIDED = Formula("A_ps = n_p * A_o", "Tendon area provided")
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
EFFECTIVE = FORCE.named("F_pr", "Effective force provided")
INITIAL = FORCE.named("F_o_pr", "Initial force provided")


def provide_tendons(sheet: Sheet, trial: Trial, least: Forces, *, works: bool) -> Provided:
    """Strands are counted only for a section that `works`."""
    brief, terms = trial.brief, trial.terms | least.terms
    (f_o, f_se), symbol = brief.stresses, brief.notation.tendon_area
    if not (works and brief.tendons.strand_area and f_o and f_se):
        area = f_se and sheet.apply(STEEL_NEEDED.named(symbol), f_se=f_se, **terms)
        return Provided(least, area, area, sheet.apply(HEIGHT, **terms))

    needed = sheet.apply(STEEL_NEEDED, f_se=f_se, **terms)
    count = sheet.apply(STRANDS, A_req=needed, A_o=brief.tendons.strand_area)
    area = sheet.apply(STEEL_PROVIDED.named(symbol), n_p=count, A_o=brief.tendons.strand_area)
    force = sheet.apply(EFFECTIVE, A_ps=area, f_se=f_se)
    initial = sheet.apply(INITIAL, A_ps=area, f_se=f_o)
    if e := brief.tendons.eccentricity:
        height = sheet.apply(HEIGHT, e=e, **trial.terms)
    else:
        height = _height(sheet, trial, initial, force)
        formula = ECCENTRICITY.named("e_pr", "Eccentricity provided")
        e = sheet.apply(formula, y_p=height, **trial.terms)
    return Provided(Forces(initial, force, e), needed, area, height, count)


def _height(sheet: Sheet, trial: Trial, initial: Value, force: Value) -> Value:
    """More force than the least must sit a little higher, or the top would crack at transfer."""
    limits, terms = trial.brief.limits, trial.terms | {"F": force, "F_o": initial}
    e_min = (HIGHEST if limits.service else HIGHEST_BY_TENSION).of(**terms)
    e = sheet.apply(LOWEST if limits.transfer else LOWEST_BY_TENSION, **terms)
    rounded = sheet.inline(ROUNDED_HEIGHT, e=e, **terms)
    has_room = is_true("c_b - y_p >= e_min", y_p=rounded, e_min=e_min, **terms)
    exact = HEIGHT.named("y_p", "Height of the tendons' centroid, with no room to round it")
    return sheet.apply(ROUNDED_HEIGHT if has_room else exact, e=e, **terms)
