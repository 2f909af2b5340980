"""Sectional shear, 5.7.3, with vertical stirrups and no axial force."""

from dataclasses import replace

from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.ranges import OVER_GRADE
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import (
    CLOSE_ENOUGH,
    LEAST_STIRRUPS,
    NEEDED,
    STRONG_ENOUGH,
    UNCRUSHED_WEB,
    ChordCase,
    Flexed,
    Resisted,
    WebCase,
    judge_bare,
    name_results,
    provided,
    stirrup_grade,
)
from calcdoc.mechanics.span.lacking import Lacking, need
from calcdoc.sheet import (
    NIL,
    Formula,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    hint,
    is_true,
    less,
    phrase,
    unverified,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, FORCE, LENGTH, NUMBER, STEEL_PER_SPAN

DEPTH = Formula("d_v = max(M_n / T, 0.9 * d_e, 0.72 * h)", "Depth for shear", "5.7.2.8")
_DEVELOPED = "Tendons in the lower half, as far as they are developed"
NET_FORCE = Formula(
    "N_s = max(M_u / d_v, abs(V)) + abs(V) - A_pt * 0.7 * f_pu",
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
    "c_theta = 1 / tan((29 + 3500 * epsilon_s) * pi / 180)",
    "Cotangent of the struts' angle",
    "Eq. 5.7.3.4.2-3",
)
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
CHORD_DEMAND = Formula(
    "T_u = M_u / (d_v * phi) + (abs(V_u / phi_v - V_p) - 0.5 * V_s) * c_theta",
    "Force that the longitudinal steel must carry",
    "Eq. 5.7.3.5-1",
)
CHORD_AT_BEARING = Formula(
    "T_u = (abs(V_u / phi_v - V_p) - 0.5 * V_s) * c_theta",
    "Force that the longitudinal steel must carry at the bearing",
    "Eq. 5.7.3.5-2",
)
CHORD = Requirement(
    "T_u <= T_r",
    "Longitudinal steel",
    "5.7.3.5",
    "Add stirrups, or anchored bars near the soffit; or debond fewer strands.",
)
_MEASURED = "from the strength here"


def _steel(sheet: Sheet, beam: Beam, flexed: Flexed) -> dict[str, Term]:
    """The depth for shear, and the area and the force of the steel in the lower half."""
    bending, tension, half = flexed.bending, flexed.strength.tension, beam.depth.si / 2
    stresses = {pull.layer: pull.stress.si for pull in tension.pulls}
    whole = stresses.get(bending.member.tendons.whole, 0.0)
    low = [p for p in (*bending.member.tendons.layers, *beam.bars) if bending.depths[p].si > half]
    forces = {layer: layer.area.si * max(stresses.get(layer, whole), 0.0) for layer in low}
    if not sum(forces.values()):
        raise Lacking("no steel lies in the lower half of the section, which the method needs")
    force = sum(forces.values())
    depth = sum(own * bending.depths[layer].si for layer, own in forces.items()) / force
    tendons = [layer for layer in low if layer not in beam.bars]
    full = max(flexed.full, *(stresses.get(layer, whole) for layer in tendons), 1.0)
    area = sum(p.area.si * (min(1.0, p.anchored.si / full) if p.anchored else 1.0) for p in tendons)
    terms: dict[str, Term] = {
        "T_r": sheet.record("T_r", force, FORCE, "Force of the steel in the lower half", _MEASURED),
        "d_e": sheet.record("d_e", depth, LENGTH, "Depth of that force", _MEASURED, "5.7.2.8"),
        "A_pt": sheet.record("A_pt", area, AREA, _DEVELOPED, _MEASURED, "5.7.3.4.2"),
    }
    moment = flexed.strength.nominal
    total = Value("T", tension.total.si, FORCE)
    terms["d_v"] = sheet.apply(DEPTH, M_n=moment, T=total, h=beam.depth, **terms)
    return terms


def resist(sheet: Sheet, beam: Beam, web: WebCase) -> Resisted:
    here, ties, flexed = web.here, web.ties, web.flexed()
    demand = need(web.demand, "loads", "[loads]")
    terms = _steel(sheet, beam, flexed) | {"b_v": web.width, "V_p": web.tendon, "V_u": demand}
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
    terms["c_theta"] = sheet.apply(ANGLE, **terms)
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
    area = sum(
        replace(band, top=top, top_width=band.width_at(top)).moment(0)
        for band in beam.girder.section.bands
        if (top := min(band.top, half)) > band.bottom
    )
    return sheet.record("A_ct", area, AREA, "Area of the lower half", "from the section")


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


def check_chord(sheet: Sheet, beam: Beam, case: ChordCase) -> None:
    """From the bearing's inner edge on, with the shear and the angle at each place."""
    here, terms = case.web.here, dict(case.resisted.chord or {})
    face = beam.details.bearing.si / 2 if beam.details.bearing else 0.0
    if not beam.details.stirrups:
        sheet.skip(CHORD.name, f"needs stirrups{hint('[[stirrups]]')}")
        return
    if not (face or beam.overhang):
        sheet.skip(f"{CHORD.name} at the bearings", f"needs their place{hint('span.end_distance')}")
    if holds(here.from_bearing, "<", face) or not (face or beam.overhang or case.web.is_checked):
        return
    if terms["V_s"] is not NIL:
        terms["V_s"] = phrase("min(V_s, V_u / phi_v)", **terms)
    formula = CHORD_AT_BEARING if holds(here.from_bearing, "<=", face) else CHORD_DEMAND
    sheet.require(CHORD, T_u=sheet.apply(formula, **terms), T_r=terms["T_r"])
