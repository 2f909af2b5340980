from calcdoc.codes import american, common
from calcdoc.codes.aci318_77.materials import modulus
from calcdoc.codes.topics import Choices, Flange, Strength
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.block import UniformBlock
from calcdoc.mechanics.flexure.equilibrium import Ultimate, balance_at
from calcdoc.mechanics.flexure.moment import (
    Resistance,
    net_tensile_strain,
    resisting_moment,
    split_tendons,
)
from calcdoc.mechanics.flexure.tension import Reinforcement
from calcdoc.mechanics.materials import yield_strength
from calcdoc.sheet import Formula, Requirement, Sheet, Value, is_true, unverified

DEPTH_FACTOR = american.DEPTH_FACTOR._replace(clause=unverified("10.2.7"))
ENOUGH_PRESTRESS = Requirement(
    "f_se >= 0.5 * f_pu",
    "Prestress allows the approximate stress",
    unverified("18.7.2"),
    common.USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
BONDED_STRESS = Formula(
    "f_ps = f_pu * (1 - 0.5 * rho_p * (f_pu / f_prime_c))",
    "Tendon stress at nominal strength",
    "Eq. 18-3",
)
UNBONDED_STRESS = Formula(
    "f_ps = min(f_se + 10 * ksi + f_prime_c / (100 * rho_p), f_se + 60 * ksi, f_py)",
    "Stress in unbonded tendons at nominal strength",
    "18.7.2",
)
WEB_RATIO = Formula("rho_pw = A_pw / (b_w * d)", "Steel ratio of the web")
WEB_INDEX = Formula(
    "omega_pw = rho_pw * f_ps / f_prime_c", "Reinforcement index of the web", "18.8.1"
)
RECTANGLE_INDEX = Formula("omega_p = T / (b * d * f_prime_c)", "Reinforcement index", "18.8.1")
BLOCK_INDEX = Formula(
    "omega_p = 0.85 * a / d",
    "Reinforcement index, from the block's depth (as for a rectangle or a web)",
    "18.8.1",
)
DUCTILE = Requirement(
    "omega_p <= 0.30",
    "Reinforcement index",
    "18.8.1",
    "The section is over-reinforced, so its moment is capped. Use less steel or more concrete.",
)
_CAP, _CAP_CLAUSE = "Nominal moment strength, capped", unverified("18.8.2")
CAPPED_RECTANGLE = Formula("M_n = 0.25 * f_prime_c * b * d**2", _CAP, _CAP_CLAUSE)
CAPPED_TEE = Formula("M_n = 0.25 * f_prime_c * b_w * d**2 + C_f * (d - h_f / 2)", _CAP, _CAP_CLAUSE)
CAPPED_BLOCK = Formula("a = 0.30 * d / 0.85", "Depth of the block at the greatest index allowed")
CAPPED_MOMENT = Formula("M_cap = C * (d - y_c)", "Moment of that block about the tendons")
FACTOR = Formula("phi = 0.90", "Strength reduction factor for flexure", "9.3.2")
_WIDTH = "Effective flange width", unverified("8.10")
BOTH_SIDES = Formula("b_e = min(L / 4, b_w + 16 * h_f, S)", *_WIDTH)
ONE_SIDE = Formula("b_e = b_w + min(L / 12, 6 * h_f, (S - b_w) / 2)", *_WIDTH)


def strength(sheet: Sheet, bending: Bending, choices: Choices) -> Strength:
    bars, crushing = american.give_bars(sheet, bending), american.crushing_strain(sheet)
    stresses = {c: american.BLOCK_STRESS.of(f_prime_c=c.strength) for c in bending.concretes}
    factors = american.for_each_concrete(sheet, bending, DEPTH_FACTOR)
    block = UniformBlock(bending, stresses, factors, "10.2.7")
    if choices.method == "approximate":
        stress = _approximate_stress(sheet, bending)
        sheet.heading("Compression zone")
        state = balance_at(sheet, block, Reinforcement(bending, crushing, stress, bars), stress)
        if len(bending.member.tendons.layers) > 1:
            common.check_tension_zone(sheet, state, "Eq. 18-3")
    else:
        state = american.by_strain_compatibility(
            sheet, "ACI 318-77", block, crushing, bars, modulus
        )
    net = net_tensile_strain(sheet, state)
    sheet.heading("Reinforcement index")
    state = split_tendons(sheet, state)
    index = _index(sheet, state)
    sheet.result("reinforcement_index", index)
    is_ductile = sheet.require(DUCTILE, omega_p=index)
    sheet.heading("Moment strength")
    if is_ductile:
        resistance = resisting_moment(sheet, state, "18.7.1", "Nominal moment strength")
    else:
        resistance = Resistance(state, _capped_moment(sheet, block, state))
    result = american.reduced(sheet, resistance, sheet.apply(FACTOR), net, "9.3.1")
    common.conclude(sheet, resistance, net)
    return result


def _approximate_stress(sheet: Sheet, bending: Bending) -> Value:
    terms = {"f_pu": bending.tendon_strength, "f_prime_c": bending.face.concrete.strength}
    sheet.heading("Tendon stress")
    common.check_prestress(sheet, bending, ENOUGH_PRESTRESS)
    rho_p = sheet.apply(american.STEEL_RATIO, A_ps=bending.area, b=bending.width, d_p=bending.depth)
    if not bending.steel.is_bonded:
        terms["f_py"] = sheet.once(yield_strength, bending.steel, bending.tendon_strength)
        terms["f_se"] = bending.prestress("unbonded tendons")
    formula = BONDED_STRESS if bending.steel.is_bonded else UNBONDED_STRESS
    stress = sheet.apply(formula, rho_p=rho_p, **terms)
    common.check_formula_range(sheet, bending, stress, formula.clause)
    return stress


def _index(sheet: Sheet, state: Ultimate) -> Value:
    bending, compression, tension = state.bending, state.compression, state.tension
    terms = {"d": bending.depth, "f_prime_c": bending.face.concrete.strength}
    if state.split and compression.tee:
        ratio = sheet.apply(WEB_RATIO, A_pw=state.split.web, b_w=compression.tee.web_width, **terms)
        return sheet.apply(WEB_INDEX, rho_pw=ratio, f_ps=tension.tendons[0].stress, **terms)
    if compression.is_rectangle:
        return sheet.apply(RECTANGLE_INDEX, T=tension.total, b=bending.width, **terms)
    return sheet.apply(BLOCK_INDEX, a=compression.depth, **terms)


def _capped_moment(sheet: Sheet, block: UniformBlock, state: Ultimate) -> Value:
    bending, tee, d = state.bending, state.compression.tee, state.bending.depth
    if tee or state.compression.is_rectangle:
        terms = {"f_prime_c": bending.face.concrete.strength, "b": bending.width, "d": d}
        if tee and bending.flange:
            terms |= {"b_w": tee.web_width, "C_f": tee.flange, "h_f": bending.flange}
            # A thick flange would otherwise give more than the solid rectangle around it.
            if is_true("x <= y", x=CAPPED_TEE.of(**terms), y=CAPPED_RECTANGLE.of(**terms)):
                return sheet.apply(CAPPED_TEE, **terms)
        return sheet.apply(CAPPED_RECTANGLE, **terms)
    with sheet.scope("cap"):
        capped = block.forces(sheet, sheet.apply(CAPPED_BLOCK, d=d), state.compression.axis)
        moment = sheet.apply(CAPPED_MOMENT, C=capped.force, d=d, y_c=capped.centroid)
    return sheet.record("M_n", moment.si, moment.kind, _CAP, sheet.reference(moment), _CAP_CLAUSE)


def effective_width(sheet: Sheet, flange: Flange) -> Value:
    return sheet.apply(ONE_SIDE if flange.is_one_sided else BOTH_SIDES, **flange.terms)
