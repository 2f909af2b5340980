"""One-way shear, 22.5, and stirrups, 9.6.3 and 9.7.6."""

from calcdoc.codes.aci318_19.materials import factor, usual_bar_grade
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import (
    ACROSS_THE_WEB,
    CLOSE_ENOUGH,
    LEAST_STIRRUPS,
    NEEDED,
    STRONG_ENOUGH,
    UNCRUSHED_WEB,
    Resisted,
    WebCase,
    judge_bare,
    name_results,
    provided,
    stirrup_grade,
)
from calcdoc.mechanics.span.station import (
    Station,
    centroid_stress,
    dead_tension,
    precompression_at,
    tendon_height,
)
from calcdoc.sheet import (
    NIL,
    Clause,
    Formula,
    Sheet,
    Term,
    Value,
    added,
    is_true,
    least,
    less,
    phrase,
    unverified,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import STEEL_PER_SPAN, STRESS

ROOT_STRENGTH = Formula(
    "f_v = lambda_ * min(sqrt(f_prime_c / psi), 100) * psi",
    "Root of the concrete's strength, for shear",
    "22.5.3.1",
    metric="f_v = lambda_ * min(sqrt(f_prime_c / MPa), 8.3) * MPa",
)
DEPTH = Formula("d = max(h - (y), 0.8 * h)", "Depth for shear", "22.5.2.1")
WEB_SHEAR = Formula(
    "V_cw = (3.5 * f_v + 0.3 * f_pc) * b_w * d + V_p",
    "Shear that cracks the web",
    "22.5.6.3.2",
    metric="V_cw = (0.29 * f_v + 0.3 * f_pc) * b_w * d + V_p",
)
DEAD_TENSION = Formula("f_d = f", "Tension at the soffit from dead load", kind=STRESS)
CRACKING = Formula(
    "M_cre = I / y * max(6 * f_v + f_cpe - f_d, 0)",
    "Further moment that cracks the soffit",
    "22.5.6.3.1",
    metric="M_cre = I / y * max(0.5 * f_v + f_cpe - f_d, 0)",
)
FLEXURE_SHEAR = Formula(
    "V_ci = max(0.6 * f_v * b_w * d + V_d + (V_i) * M_cre / (M_max), k * f_v * b_w * d)",
    "Shear at which a flexural crack turns into a shear crack",
    "22.5.6.3.1",
    metric="V_ci = max(0.05 * f_v * b_w * d + V_d + (V_i) * M_cre / (M_max), k * f_v * b_w * d)",
)
# By whether it is in inch-pound units, and whether the prestress is enough.
FLOORS = {(True, True): "2", (True, False): "1.7", (False, True): "0.17", (False, False): "0.14"}
APPROXIMATE = Formula(
    "V_ca = max(min(0.6 * f_v + 0.7 * ksi * k, 5 * f_v), 2 * f_v) * b_w * d",
    "The concrete's share by the approximate method",
    "Table 22.5.6.2",
    metric="V_ca = max(min(0.05 * f_v + 4.8 * MPa * k, 0.42 * f_v), 0.17 * f_v) * b_w * d",
)
SHEAR_SPAN = Formula("k = min(V_u * (h - (y)) / M_u, 1)")
CONCRETE = Formula("V_c = V", "The concrete's share", "22.5.6")
GRADE = Formula(
    "f_yt = min(f_y, 60 * ksi)",
    "Yield strength that stirrups may be designed with",
    "22.5.3.3",
    metric="f_yt = min(f_y, 420 * MPa)",
)
MOST_STIRRUPS = Formula(
    "V_s_max = 8 * sqrt(f_prime_c / psi) * psi * b_w * d",
    "The most that stirrups may carry",
    "22.5.1.2",
    metric="V_s_max = 0.66 * sqrt(f_prime_c / MPa) * MPa * b_w * d",
)
STIRRUPS = Formula("V_s = min(a_v * f_yt * d, V_s_max)", "The stirrups' share", "22.5.8.5.3")
NOMINAL = Formula("V_n = V_c + V_s", "Nominal shear strength", "22.5.1.1")
DESIGN = Formula("phi_V_n = 0.75 * V_n", "Design shear strength", "Table 21.2.1")
LEAST = Formula(
    "a_min = max(0.75 * sqrt(f_prime_c / psi), 50) * psi * b_w / f_yt",
    metric="a_min = max(0.062 * sqrt(f_prime_c / MPa), 0.35) * MPa * b_w / f_yt",
)
LEAST_PRESTRESSED = Formula("a_min = A_ps * f_pu / (80 * f_yt * d) * sqrt(d / b_w)")
MINIMUM = Formula(
    "a_min = a", "Least area of stirrups per length", "Table 9.6.3.4", kind=STEEL_PER_SPAN
)
_SPACING = "Greatest spacing of the stirrups", "Table 9.7.6.2.2"
WIDE = Formula("s_max = min(0.75 * h, 24 * inch)", *_SPACING, "s_max = min(0.75 * h, 600 * mm)")
CLOSE = Formula("s_max = min(0.375 * h, 12 * inch)", *_SPACING, "s_max = min(0.375 * h, 300 * mm)")
REQUIRED = Formula(
    "a_req = max((V_u / 0.75 - V_c) / (f_yt * d), a_min)", NEEDED, "22.5.8.1", kind=STEEL_PER_SPAN
)
SHALLOW = Formula("h = 10 * inch", metric="h = 250 * mm")
SHALLOW_CORED = Formula("h = 315 * mm")


def resist(sheet: Sheet, beam: Beam, web: WebCase) -> Resisted:
    here = web.here
    terms: dict[str, Term] = {"f_v": sheet.once(_root, beam), "b_w": web.width, "h": beam.depth}
    terms |= {"f_prime_c": beam.graded.strength, "y": tendon_height(beam, here.late.acting)}
    depth = terms["d"] = sheet.apply(DEPTH, **terms)
    clause = unverified("R22.5.6.3.2") if beam.composite else ""
    centroid = centroid_stress(sheet, beam, here, web.junction, clause)
    cracking = sheet.apply(WEB_SHEAR, f_pc=centroid, V_p=web.tendon, **terms)
    is_enough = _is_well_prestressed(beam, here)
    is_asked, bending = beam.details.shear_method == "approximate", None
    if is_asked and not is_enough:
        sheet.assume("Where the prestress is too low for Table 22.5.6.2, shear is by 22.5.6.3.")
    if approximate := _approximate(sheet, web, terms) if is_asked and is_enough else None:
        candidates = [approximate, None if here.late.acting.is_whole else cracking]
    else:
        bending = _flexure_shear(sheet, beam, web, terms, is_enough=is_enough)
        candidates = [bending, cracking]
    concrete = sheet.apply(CONCRETE, V=least(candidates))
    name_results(sheet, shear_depth=depth, web_shear=cracking, flexure_shear=bending)
    name_results(sheet, approximate_shear=approximate, concrete_shear=concrete)
    _stirrups(sheet, beam, web, terms | {"V_c": concrete, "V_cw": cracking}, is_enough=is_enough)
    sheet.exclude(ACROSS_THE_WEB)
    if beam.slab:
        sheet.assume("The girder's concrete carries the shear, over the composite depth.")
    return Resisted(beam.depth.si / 2)


def _root(sheet: Sheet, beam: Beam) -> Value:
    lightness = factor(sheet, beam.concrete)
    return sheet.apply(ROOT_STRENGTH, lambda_=lightness, f_prime_c=beam.graded.strength)


def _is_well_prestressed(beam: Beam, here: Station) -> bool:
    """22.5.6.2: the prestress is at least 40 % of the tension steel's strength."""
    area, strength = beam.cable.whole.area, beam.steel.strength
    if not (area and strength):
        return False
    bars = (b.area.si * b.strength.si for b in beam.bars if b.height.si < beam.depth.si / 2)
    return holds(here.late.force.si, ">=", 0.4 * (area.si * strength.si + sum(bars)))


def _flexure_shear(
    sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term], *, is_enough: bool
) -> Value | None:
    """None where there is no moment to crack the soffit."""
    here, shear, moment = web.here, web.demand, web.here.moments.factored
    if not (shear and moment and moment.si > 0):
        return None
    squeezed, stretched = precompression_at(sheet, beam, here), dead_tension(beam, here)
    if stretched is not NIL:
        stretched = sheet.apply(DEAD_TENSION, f=stretched)
    inertia, centroid = beam.finished
    cracking = sheet.apply(
        CRACKING, I=inertia, y=centroid, f_v=terms["f_v"], f_cpe=squeezed, f_d=stretched
    )
    dead, lasting = web.shears.each("dead"), here.moments.each("dead")
    added_shear, added_moment = less(shear, dead), less(moment, lasting)
    if added_moment.si <= 0:
        added_shear, added_moment = shear, moment
    return sheet.apply(
        FLEXURE_SHEAR._replace(clause=Clause("22.5.6.3.1", beam.composite is None)),
        V_d=added(dead),
        V_i=added_shear,
        M_max=added_moment,
        M_cre=cracking,
        k=phrase(FLOORS[sheet.units.is_us, is_enough]),
        **terms,
    )


def _approximate(sheet: Sheet, web: WebCase, terms: dict[str, Term]) -> Value | None:
    shear, moment = web.demand, web.here.moments.factored
    if not (shear and moment):
        return None
    ratio = SHEAR_SPAN.of(V_u=shear, M_u=moment, **terms) if moment.si > 0 else phrase("1.0")
    return sheet.apply(APPROXIMATE, k=ratio, **terms)


def _stirrups(
    sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term], *, is_enough: bool
) -> None:
    ties, demand, most = web.ties, web.demand, _most_without_stirrups(sheet, beam, terms)
    is_needed = bool(demand and web.is_checked and is_true("V > V_r", V=demand, V_r=most))
    share, terms = None, dict(terms)
    if ties or (is_needed and not beam.details.stirrups):
        grade = stirrup_grade(sheet, ties, usual_bar_grade(sheet))
        terms["f_yt"] = sheet.once(_grade, grade)
        terms["V_s_max"] = sheet.apply(MOST_STIRRUPS, **terms)
    if ties:
        terms["a_v"] = provided(sheet, ties)
        share = sheet.apply(STIRRUPS, **terms)
    nominal = sheet.apply(NOMINAL, V_s=added([share]), **terms)
    design = sheet.apply(DESIGN, V_n=nominal)
    name_results(sheet, stirrup_shear=share, nominal_shear=nominal, design_shear=design)
    if not (demand and web.is_checked):
        return
    if ties:
        sheet.require(STRONG_ENOUGH._replace(clause="9.5.1.1"), V_u=demand, V_r=design)
    else:
        judge_bare(sheet, beam, demand, most, "9.6.3.2")
    if not (is_needed and "f_yt" in terms):
        return
    rules = [sheet.inline(LEAST, **terms)]
    if is_enough and (area := beam.cable.whole.area):
        rules.append(LEAST_PRESTRESSED.of(A_ps=area, f_pu=beam.tendon_strength, **terms))
    terms["a_min"] = sheet.apply(MINIMUM, a=least(rules))
    is_heavy = is_true("V_u / 0.75 - V_c > V_s_max / 2", V_u=demand, **terms)
    spacing = sheet.apply(CLOSE if is_heavy else WIDE, **terms)
    if ties:
        sheet.require(LEAST_STIRRUPS._replace(clause="9.6.3.2"), **terms)
        sheet.require(CLOSE_ENOUGH._replace(clause="9.7.6.2.2"), s=ties.spacing, s_max=spacing)
        return
    sheet.result("stirrups_needed", sheet.apply(REQUIRED, V_u=demand, **terms))
    crushing = phrase("0.75 * (V_c + V_s_max)", **terms)
    sheet.require(UNCRUSHED_WEB._replace(clause="22.5.1.2"), V_u=demand, V_r=crushing)


def _grade(sheet: Sheet, grade: Value) -> Value:
    return sheet.apply(GRADE, f_y=grade)


def _most_without_stirrups(sheet: Sheet, beam: Beam, terms: dict[str, Term]) -> Term:
    """Table 9.6.3.1 spares shallow beams, and 7.6.3.1 hollow-core slabs."""
    is_cored = beam.girder.section.shape == "hollow-core"
    depth = beam.girder.depth if is_cored else beam.depth
    if is_true("h <= limit", h=depth, limit=sheet.inline(SHALLOW_CORED if is_cored else SHALLOW)):
        return phrase("0.75 * V_c", **terms)
    return phrase("0.75 * min(V_c, 0.5 * V_cw)" if is_cored else "0.5 * 0.75 * V_c", **terms)
