"""Sectional shear, 5.7.3, with vertical stirrups and no axial force."""

from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.aashto_lrfd.steel import lower_steel
from calcdoc.codes.ranges import OVER_GRADE
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import (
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
from calcdoc.mechanics.span.lacking import need
from calcdoc.sections.geometry import above
from calcdoc.sections.properties import MEASURED
from calcdoc.sheet import (
    NIL,
    Formula,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    is_true,
    less,
    phrase,
    unverified,
)
from calcdoc.units.kinds import AREA, NUMBER, STEEL_PER_SPAN

NET_FORCE = Formula(
    "N_s = max(M_u / d_v, abs(V)) + abs(V) - A_po * 0.7 * f_pu",
    "Force that strains that steel",
    "5.7.3.4.2",
)
_STRAIN = "Strain in that steel", "Eq. 5.7.3.4.2-4"
STRETCHED = Formula("epsilon_s = min(N_s / (K), 0.006)", *_STRAIN)
SQUEEZED = Formula("epsilon_s = max(N_s / (K + E_c * A_ct), -0.0004)", *_STRAIN)
BETA = Formula(
    "beta = 4.8 / (1 + 750 * epsilon_s)", "Factor on the concrete's share", "Eq. 5.7.3.4.2-1"
)
BETA_BARE = Formula(
    "beta = 4.8 / (1 + 750 * epsilon_s) * 51 / (39 + min(max(1.38 * d_v / inch / 0.63, 12), 80))",
    "Factor on the concrete's share, without the minimum stirrups",
    "Eq. 5.7.3.4.2-2",
)
ANGLE = Formula(
    "theta = 29 + 3500 * epsilon_s", "Angle of the struts, in degrees", "Eq. 5.7.3.4.2-3"
)
COTANGENT = Formula("c_theta = 1 / tan(theta * (pi / 180))", "Its cotangent")
ROOT_STRENGTH = Formula(
    "f_v = 0.0316 * lambda_ * sqrt(f_prime_c / ksi) * ksi",
    "Root of the concrete's strength, for shear",
)
CONCRETE = Formula("V_c = beta * f_v * b_v * d_v", "The concrete's share", "Eq. 5.7.3.3-3")
STIRRUPS = Formula("V_s = a_v * f_y * d_v * c_theta", "The stirrups' share", "Eq. 5.7.3.3-4")
NOMINAL = Formula(
    "V_n = min(V_c + V_s, 0.25 * f_prime_c * b_v * d_v) + V_p",
    "Nominal shear resistance",
    "5.7.3.3",
)
FACTOR = Formula("phi_v = 0.90", "Resistance factor for shear", "5.5.4.2")
DEBONDED_FACTOR = Formula(
    "phi_v = 0.85", "Resistance factor for shear, with debonded strands", unverified("5.5.4.2")
)
DESIGN = Formula("phi_V_n = phi_v * V_n", "Factored shear resistance", "5.7.2.1")
MINIMUM = Formula(
    "a_min = f_v * b_v / f_y",
    "Least area of stirrups per length",
    "Eq. 5.7.2.5-1",
    kind=STEEL_PER_SPAN,
)
STRESS_IN_WEB = Formula(
    "v_u = abs(V_u - phi_v * V_p) / (phi_v * b_v * d_v)", "Shear stress", "Eq. 5.7.2.8-1"
)
_SPACING = "Greatest spacing of the stirrups", "5.7.2.6"
WIDE = Formula("s_max = min(0.8 * d_v, 24 * inch)", *_SPACING)
CLOSE = Formula("s_max = min(0.4 * d_v, 12 * inch)", *_SPACING)
REQUIRED = Formula(
    "a_req = max((V_u / phi_v - V_c - V_p) / (f_y * d_v * c_theta), a_min)",
    NEEDED,
    "5.7.3.3",
    kind=STEEL_PER_SPAN,
)
STRONGEST_STIRRUPS = Requirement(
    "f_y <= 100 * ksi", "The stirrups' strength is within the code's range", "5.4.3.1", OVER_GRADE
)


def resist(sheet: Sheet, beam: Beam, web: WebCase) -> Resisted:
    here, ties, flexed = web.here, web.ties, web.flexed()
    demand = need(web.demand, "loads", "loads.girder, loads.live or loads.factored")
    terms = lower_steel(sheet, beam, here, flexed)
    terms |= {"b_v": web.width, "V_p": web.tendon, "V_u": demand}
    terms |= {"f_prime_c": beam.graded.strength, "M_u": added([here.moments.factored])}
    terms |= {"f_v": sheet.once(_root, beam), "phi_v": sheet.once(_factor, beam)}
    terms["epsilon_s"] = _strain(sheet, beam, web, terms)
    is_sized = bool(ties) or not beam.details.stirrups
    if is_sized:
        grade = terms["f_y"] = stirrup_grade(sheet, ties, "60 ksi")
        sheet.insist(STRONGEST_STIRRUPS, f_y=grade)
        terms["a_min"] = sheet.once(_least, beam, web.width, grade)
    if ties:
        terms["a_v"] = provided(sheet, ties)
    has_least = bool(ties) and is_true(LEAST_STIRRUPS.text, **terms)
    if not has_least:
        sheet.assume("Without the minimum stirrups, the size of the aggregate is taken as zero.")
    terms["beta"] = sheet.apply(BETA if has_least else BETA_BARE, **terms)
    terms["c_theta"] = sheet.apply(COTANGENT, theta=sheet.apply(ANGLE, **terms))
    concrete = terms["V_c"] = sheet.apply(CONCRETE, **terms)
    share = sheet.apply(STIRRUPS, **terms) if ties else None
    terms["V_s"] = added([share])
    nominal = sheet.apply(NOMINAL, **terms)
    design = sheet.apply(DESIGN, V_n=nominal, **terms)
    depth = terms["d_v"] if isinstance(terms["d_v"], Value) else None
    name_results(sheet, shear_depth=depth, concrete_shear=concrete, stirrup_shear=share)
    name_results(sheet, nominal_shear=nominal, design_shear=design)
    if web.is_checked:
        _judge(sheet, beam, web, demand, design, terms)
    factor = flexed.strength.design.si / flexed.strength.nominal.si
    return Resisted(terms["d_v"].si, depth, terms | {"phi": Value("phi", factor, NUMBER)})


def _root(sheet: Sheet, beam: Beam) -> Value:
    return sheet.apply(
        ROOT_STRENGTH, lambda_=factor(sheet, beam.concrete), f_prime_c=beam.graded.strength
    )


def _factor(sheet: Sheet, beam: Beam) -> Value:
    return sheet.apply(DEBONDED_FACTOR if beam.cable.sleeves else FACTOR)


def _least(sheet: Sheet, beam: Beam, width: Value, grade: Value) -> Value:
    return sheet.apply(MINIMUM, f_v=sheet.once(_root, beam), b_v=width, f_y=grade)


def _lower_half(sheet: Sheet, beam: Beam) -> Value:
    half = beam.depth.si / 2
    section = beam.girder.section
    area = section.area - sum(band.moment(0) for band in above(section.bands, half))
    return sheet.record("A_ct", area, AREA, "Area of the lower half", MEASURED)


def _strain(sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term]) -> Value:
    net = less(terms["V_u"], [None if web.tendon is NIL else web.tendon])
    force = sheet.apply(NET_FORCE, V=net, f_pu=beam.tendon_strength, **terms)
    stiffness = [phrase("E * A", E=beam.tendon_modulus(sheet), A=terms["A_pt"])]
    if bars := [layer.area for layer in beam.bars if layer.height.si < beam.depth.si / 2]:
        stiffness.append(phrase("29000 * ksi * A", A=added(bars)))
    if force.si >= 0:
        return sheet.apply(STRETCHED, N_s=force, K=added(stiffness))
    concrete = {"E_c": beam.modulus(sheet), "A_ct": sheet.once(_lower_half, beam)}
    return sheet.apply(SQUEEZED, N_s=force, K=added(stiffness), **concrete)


def _judge(
    sheet: Sheet, beam: Beam, web: WebCase, demand: Value, design: Value, terms: dict[str, Term]
) -> None:
    most, ties = phrase("0.5 * phi_v * (V_c + V_p)", **terms), web.ties
    if ties:
        sheet.require(STRONG_ENOUGH._replace(clause="5.7.2.1"), V_u=demand, V_r=design)
    else:
        judge_bare(sheet, beam, demand, most, "5.7.2.3")
    if demand.si <= most.si or "f_y" not in terms:
        return
    stress = sheet.apply(STRESS_IN_WEB, **terms)
    is_light = is_true("v_u < 0.125 * f_prime_c", v_u=stress, **terms)
    spacing = sheet.apply(WIDE if is_light else CLOSE, **terms)
    if is_true("v_u > 0.18 * f_prime_c", v_u=stress, **terms):
        sheet.skip("The end region by struts and ties", "the shear stress is over 0.18 $f_prime_c$")
    if ties:
        sheet.require(LEAST_STIRRUPS._replace(clause="5.7.2.5"), **terms)
        sheet.require(CLOSE_ENOUGH._replace(clause="5.7.2.6"), s=ties.spacing, s_max=spacing)
        return
    with_least = sheet.apply(
        BETA.named("beta_s", "The same factor once there are stirrups"), **terms
    )
    concrete = CONCRETE.of(**terms | {"beta": with_least})
    sheet.result("stirrups_needed", sheet.apply(REQUIRED, **terms | {"V_c": concrete}))
    crushing = phrase("phi_v * (0.25 * f_prime_c * b_v * d_v + V_p)", **terms)
    sheet.require(UNCRUSHED_WEB._replace(clause="Eq. 5.7.3.3-2"), V_u=demand, V_r=crushing)
