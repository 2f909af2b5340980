from calcdoc.codes import american
from calcdoc.codes.aci318_19.materials import modulus
from calcdoc.codes.aci318_19.tendon_stress import BONDED, UNBONDED, approximate_stress, is_counted
from calcdoc.codes.common import check_tension_zone, conclude
from calcdoc.codes.topics import Choices, Flange, Strength
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.block import UniformBlock
from calcdoc.mechanics.flexure.equilibrium import Ultimate, balance_at
from calcdoc.mechanics.flexure.moment import NetStrain, net_tensile_strain, resisting_moment
from calcdoc.mechanics.flexure.tension import Reinforcement
from calcdoc.mechanics.materials import Graded
from calcdoc.sheet import ONE, Formula, Question, Sheet, Value, is_true

DEPTH_FACTOR = american.DEPTH_FACTOR._replace(
    clause="Table 22.2.2.4.3", metric="beta_1 = min(0.85, 0.85 - 0.05 * (f_prime_c / MPa - 28) / 7)"
)
# The SI line stops short of 0.65 at 55 MPa, where the table steps down to it.
DEPTH_FACTOR_FROM_55 = DEPTH_FACTOR._replace(metric="beta_1 = 0.65")
GRADE_60 = Formula("f_y = 60 * ksi", metric="f_y = 420 * MPa")
ASSUMED_YIELD = Formula("epsilon_ty = 0.002", "Yield strain to be assumed", "21.2.2.2")
BAR_YIELD = Formula("epsilon_ty = f_y / E_s", "Yield strain of the outermost bars", "21.2.2.1")
IS_TENSION_CONTROLLED = Question(
    "epsilon_t >= epsilon_ty + 0.003",
    "The section is tension-controlled",
    "The section is not tension-controlled",
    "Table 21.2.2",
)
TENSION_CONTROLLED = Formula("phi = 0.90", "Strength reduction factor", "Table 21.2.2")
TRANSITION = TENSION_CONTROLLED._replace(
    text="phi = max(0.65, 0.65 + 0.25 * ((epsilon_t - epsilon_ty) / 0.003))"
)
NEAR_END = Formula(
    "phi = min(phi_p, 0.75 + (phi_p - 0.75) * k)",
    "The same where the strands are not yet developed",
    "Table 21.2.3",
)
_WIDTH = "Effective flange width", "Table 6.3.2.1"
BOTH_SIDES = Formula("b_e = b_w + 2 * min(8 * h_f, (S - b_w) / 2, L / 8)", *_WIDTH)
ONE_SIDE = Formula("b_e = b_w + min(6 * h_f, (S - b_w) / 2, L / 12)", *_WIDTH)


def strength(sheet: Sheet, bending: Bending, choices: Choices) -> Strength:
    bars, is_bonded = american.give_bars(sheet, bending), bending.steel.is_bonded
    if choices.method == "approximate" and is_bonded:
        bars = {layer: law for layer, law in bars.items() if is_counted(sheet, bending, layer)}
    crushing = american.crushing_strain(sheet)
    stresses = {c: american.BLOCK_STRESS.of(f_prime_c=c.strength) for c in bending.concretes}
    factors = {concrete: _depth_factor(sheet, concrete) for concrete in bending.concretes}
    block = UniformBlock(bending, stresses, factors, "22.2.2.4")
    if choices.method == "approximate":
        stress = approximate_stress(sheet, bending, block.factor, bars)
        sheet.heading("Compression zone")
        state = balance_at(sheet, block, Reinforcement(bending, crushing, stress, bars), stress)
        check_tension_zone(sheet, state, BONDED if is_bonded else UNBONDED)
    else:
        state = american.by_strain_compatibility(
            sheet, "ACI 318-19", block, crushing, bars, modulus
        )
    sheet.heading("Moment strength")
    resistance = resisting_moment(sheet, state, "22.3.1.1", "Nominal moment strength")
    net = net_tensile_strain(sheet, state, "21.2.2")
    result = american.reduced(
        sheet, resistance, _strength_factor(sheet, state, net), net, "9.5.1.1"
    )
    conclude(sheet, resistance, net)
    return result


def _depth_factor(sheet: Sheet, concrete: Graded) -> Value:
    is_strong = is_true("f_prime_c >= 55 * MPa", f_prime_c=concrete.strength)
    formula = DEPTH_FACTOR_FROM_55 if is_strong else DEPTH_FACTOR
    return sheet.apply(concrete.own(formula), f_prime_c=concrete.strength)


def _strength_factor(sheet: Sheet, state: Ultimate, net: NetStrain) -> Value:
    bars, grade_60 = net.bars, sheet.inline(GRADE_60)
    if bars and is_true("f_y > f_60", f_y=bars.strength, f_60=grade_60):
        at_yield = sheet.apply(BAR_YIELD, f_y=bars.strength, E_s=state.steel.bars[bars].modulus)
    else:
        at_yield = sheet.apply(ASSUMED_YIELD)
    strains = {"epsilon_t": net.strain, "epsilon_ty": at_yield}
    share = state.bending.member.development
    if share is None:
        sheet.assume("The tendons are fully developed at this section.")
    is_ductile = sheet.decide(IS_TENSION_CONTROLLED, **strains)
    formula = TENSION_CONTROLLED if is_ductile else TRANSITION
    if share is None or share is ONE:
        return sheet.apply(formula, **strains)
    return sheet.apply(NEAR_END, phi_p=sheet.apply(formula.named("phi_p"), **strains), k=share)


def effective_width(sheet: Sheet, flange: Flange) -> Value:
    return sheet.apply(ONE_SIDE if flange.is_one_sided else BOTH_SIDES, **flange.terms)
