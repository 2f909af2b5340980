from calcdoc.codes import american, common
from calcdoc.codes.aashto_lrfd.materials import modulus, require_bond
from calcdoc.codes.topics import Choices, Flange, Strength
from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending, web_width
from calcdoc.mechanics.flexure.block import UniformBlock
from calcdoc.mechanics.flexure.equilibrium import Ultimate, solve
from calcdoc.mechanics.flexure.moment import NetStrain, net_tensile_strain, resisting_moment
from calcdoc.mechanics.flexure.tension import Reinforcement
from calcdoc.mechanics.materials import yield_strength
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, is_true, phrase

_BLOCK, _BONDED = "5.6.2.2", "5.6.3.1.1"
STRESS_FACTOR = Formula(
    "alpha_1 = min(0.85, max(0.75, 0.85 - 0.02 * (f_prime_c / ksi - 10)))",
    "Stress factor of the block",
    _BLOCK,
)
DEPTH_FACTOR = american.DEPTH_FACTOR._replace(clause=_BLOCK)
BLOCK_STRESS = Formula("sigma = alpha_1 * f_prime_c")
ENOUGH_PRESTRESS = Requirement(
    "f_pe >= 0.5 * f_pu",
    "Prestress allows the approximate stress",
    _BONDED,
    common.USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
TENDON_STRESS = Formula(
    "f_ps = f_pu * (1 - k * (c / d_p))", "Tendon stress at nominal resistance", f"Eq. {_BONDED}-1"
)
TENDON_FACTOR = Formula(
    "k = 2 * (1.04 - f_py / f_pu)", "Factor for the type of tendon", f"Eq. {_BONDED}-2"
)
TEE_AXIS = Formula(
    "c = (A_ps * f_pu - sigma * (b - b_w) * h_f) / (sigma * beta_1 * b_w + k * A_ps * f_pu / d_p)",
    "Depth of the neutral axis",
    f"Eq. {_BONDED}-3",
)
RECTANGLE_AXIS = Formula(
    "c = A_ps * f_pu / (sigma * beta_1 * b + k * A_ps * f_pu / d_p)",
    "Depth of the neutral axis",
    f"Eq. {_BONDED}-4",
)
TRIAL_AXIS = RECTANGLE_AXIS.named(
    "c_r", "Depth of the neutral axis, if the section acts as a rectangle"
)
AS_TRIED = RECTANGLE_AXIS._replace(text="c = c_r")
PRESTRESSED = Formula(
    "phi = min(1.00, max(0.75, 0.75 + 0.25 * ((epsilon_t - epsilon_cl) / Delta_epsilon)))",
    "Resistance factor",
    "5.5.4.2",
)
NOT_PRESTRESSED = Formula(
    "phi = min(0.90, max(0.75, 0.75 + 0.15 * ((epsilon_t - epsilon_cl) / Delta_epsilon)))",
    "Resistance factor of a section whose tension side has no tendons",
    "5.5.4.2",
)
COMPRESSION_LIMIT = Formula(
    "epsilon_cl = 0.002 + 0.002 * (f_y / ksi - 60) / 40",
    "Compression-controlled limit of the outermost bars",
    "5.6.2.1",
)
TENSION_LIMIT = Formula(
    "epsilon_tl = max(0.005, 0.005 + 0.003 * (f_y / ksi - 75) / 25)",
    "Their tension-controlled limit",
    "5.6.2.1",
)
_WIDTH = "Effective flange width: the tributary width", "4.6.2.6.1"
BOTH_SIDES, ONE_SIDE = Formula("b_e = S", *_WIDTH), Formula("b_e = (S + b_w) / 2", *_WIDTH)


def strength(sheet: Sheet, bending: Bending, choices: Choices) -> Strength:
    require_bond(bending.steel)
    bars, crushing = american.give_bars(sheet, bending), american.crushing_strain(sheet)
    alphas = american.for_each_concrete(sheet, bending, STRESS_FACTOR)
    stresses = {c: BLOCK_STRESS.of(alpha_1=alphas[c], f_prime_c=c.strength) for c in alphas}
    factors = american.for_each_concrete(sheet, bending, DEPTH_FACTOR)
    block = UniformBlock(bending, stresses, factors, _BLOCK)
    if choices.method == "approximate":
        terms = _tendon_terms(sheet, bending)
        steel = Reinforcement(
            bending, crushing, lambda s, c: s.apply(TENDON_STRESS, c=c, **terms), bars
        )
        state = solve(sheet, block, steel, lambda own: _directly(own, block, steel, terms))
        common.check_tension_zone(sheet, state, _BONDED)
    else:
        state = american.by_strain_compatibility(
            sheet, "AASHTO LRFD", block, crushing, bars, modulus
        )
    sheet.heading("Flexural resistance")
    resistance = resisting_moment(sheet, state, "5.6.3.2.2", "Nominal flexural resistance")
    net = net_tensile_strain(sheet, state, "5.6.2.1")
    factor = _resistance_factor(sheet, state, net)
    result = american.reduced(sheet, resistance, factor, net, "5.6.3.2.1")
    common.conclude(sheet, resistance, net)
    return result


def _resistance_factor(sheet: Sheet, state: Ultimate, net: NetStrain) -> Value:
    bending, bars = state.bending, net.bars
    low: Term = phrase("0.002")
    span = phrase("0.003")
    if bars and is_true("f_y > 60 * ksi", f_y=bars.strength):
        low = sheet.apply(COMPRESSION_LIMIT, f_y=bars.strength)
        span = phrase("high - low", high=sheet.apply(TENSION_LIMIT, f_y=bars.strength), low=low)
    deepest = max(bending.depths[layer].si for layer in bending.member.tendons.layers)
    is_prestressed = deepest > state.compression.axis.si and deepest >= 0.499 * bending.member.top
    formula = PRESTRESSED if is_prestressed else NOT_PRESTRESSED
    return sheet.apply(formula, epsilon_t=net.strain, epsilon_cl=low, Delta_epsilon=span)


def _tendon_terms(sheet: Sheet, bending: Bending) -> dict[str, Term]:
    sheet.heading("Neutral axis and tendon stress")
    common.check_prestress(sheet, bending, ENOUGH_PRESTRESS)
    f_pu = bending.tendon_strength
    k = sheet.apply(TENDON_FACTOR, f_py=sheet.once(yield_strength, bending.steel, f_pu), f_pu=f_pu)
    return {"k": k, "f_pu": f_pu, "A_ps": bending.area, "d_p": bending.depth}


def _directly(
    sheet: Sheet, block: UniformBlock, steel: Reinforcement, tendons: dict[str, Term]
) -> Ultimate | None:
    """By the code's closed forms; None if the block is neither a rectangle nor a T."""
    bending, formula = block.bending, RECTANGLE_AXIS
    terms = tendons | {"sigma": block.stress, "beta_1": block.factor, "b": bending.width}
    if bending.flange:
        terms |= {"c_r": sheet.apply(TRIAL_AXIS, **terms), "h_f": bending.flange}
        if not sheet.decide(block.reaches_web("beta_1 * c_r > h_f", "5.6.3.2.3"), **terms):
            formula = AS_TRIED
        elif bending.web:
            formula, terms["b_w"] = TEE_AXIS, sheet.once(web_width, bending)
        else:
            return None
    axis = sheet.apply(formula, **terms)
    depth = block.depth_at(sheet, axis)
    if not (block.is_rectangle(depth) or block.is_tee(depth)):
        return None
    tension = steel.pull(sheet, axis)
    return Ultimate(steel, block, block.forces(sheet, depth, axis), tension)


def effective_width(sheet: Sheet, flange: Flange) -> Value:
    if is_true("L < 2 * S", **flange.terms):
        raise Refusal(
            "span.spacing",
            "AASHTO's tributary width needs a span of at least twice the spacing; leave spacing "
            "out and give the effective width itself",
        )
    return sheet.apply(ONE_SIDE if flange.is_one_sided else BOTH_SIDES, **flange.terms)
