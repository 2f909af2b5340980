from functools import partial

from calcdoc.codes.common import check_design_curve, conclude
from calcdoc.codes.en1992.materials import (
    DESIGN_STRENGTH,
    is_above_c50,
    modulus,
    proof_ratio,
    usual_tendon_modulus,
)
from calcdoc.codes.en1992.national import national
from calcdoc.codes.topics import Choices, Flange, Strength
from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.block import UniformBlock
from calcdoc.mechanics.flexure.curves import TendonCurve, announce, chosen_curve
from calcdoc.mechanics.flexure.equilibrium import Ultimate, balance, balance_at, search
from calcdoc.mechanics.flexure.moment import net_tensile_strain, resisting_moment
from calcdoc.mechanics.flexure.tension import Reinforcement, Strained, bar_laws, strained
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, hint, is_true, phrase

_BLOCK = "3.1.7(3)"
DEPTH_FACTOR = Formula("lambda_ = 0.8", "Depth factor of the stress block", _BLOCK)
DEPTH_ABOVE_C50 = DEPTH_FACTOR._replace(text="lambda_ = 0.8 - (f_ck / MPa - 50) / 400")
STRESS_FACTOR = Formula("eta = 1.0", "Stress factor of the block", _BLOCK)
STRESS_ABOVE_C50 = STRESS_FACTOR._replace(text="eta = 1.0 - (f_ck / MPa - 50) / 200")
BLOCK_STRESS, NARROWING = Formula("sigma = eta * f_cd"), Formula("sigma = 0.9 * sigma")
CRUSHING = Formula("epsilon_cu = 0.0035", "Concrete strain at crushing", "Table 3.1")
CRUSHING_ABOVE_C50 = CRUSHING._replace(
    text="epsilon_cu = (2.6 + 35 * ((90 - f_ck / MPa) / 100)**4) / 1000"
)
BAR_STRENGTH = Formula("f_yd = f_yk / gamma_s")
TENDON_STRENGTH = Formula(
    "f_pd = k_p * f_pk / gamma_s", "Design strength of the tendons", "3.3.6(6)"
)
FLAT_TOP = Formula("sigma_p = min(E_p * epsilon, f_pd)")
UNBONDED = Formula(
    "sigma_p = min(sigma_pm + Delta_sigma_p, f_pd)", "Stress in unbonded tendons", "5.10.8(2)"
)
STRAIN_LIMIT = Requirement(
    "epsilon <= 0.02",
    "Tendon strain is within the limit for a rising curve",
    "3.3.6(7)",
    f"Use the code's horizontal top branch, which has no limit{hint('leave tendons.curve out')}.",
)
OUTSTAND = Formula("b_o = (S - b_w) / 2", "Half the clear distance to the next web")
_WIDTH = "Effective flange width", "5.3.2.1(3)"
BOTH_SIDES = Formula("b_e = b_w + 2 * min(0.2 * b_o + 0.1 * L, 0.2 * L, b_o)", *_WIDTH)
ONE_SIDE = Formula("b_e = b_w + min(0.2 * b_o + 0.1 * L, 0.2 * L, b_o)", *_WIDTH)


def strength(sheet: Sheet, bending: Bending, choices: Choices) -> Strength:
    partials = {key: national(sheet, choices, key) for key in ("alpha_cc", "gamma_c", "gamma_s")}
    bars = bar_laws(sheet, bending, "200000 MPa", lambda f: BAR_STRENGTH.of(f_yk=f, **partials))
    block, f_ck = _block(sheet, bending, partials), bending.face.concrete.strength
    crushing = sheet.apply(CRUSHING_ABOVE_C50 if is_above_c50(f_ck) else CRUSHING, f_ck=f_ck)
    tendons = _tendons(sheet, bending, choices, partials["gamma_s"])
    steel = Reinforcement(bending, crushing, tendons, bars)
    sheet.heading("Neutral axis by strain compatibility")
    block = _cut_if_narrowing(sheet, block, steel)
    if isinstance(tendons, Value):
        state = balance_at(sheet, block, steel, tendons)
    else:
        state = balance(sheet, block, steel)
    net = net_tensile_strain(sheet, state)
    sheet.heading("Moment resistance")
    resistance = resisting_moment(sheet, state, "6.1", "Design moment resistance")
    sheet.result("design_moment", resistance.moment, headline=True)
    sheet.assume("The partial factor on prestress is 1.0.")
    conclude(sheet, resistance, net)
    if isinstance(tendons, Strained):
        _check_curve(sheet, state, tendons.curve, partials["gamma_s"])
    return Strength(resistance.moment, resistance.moment, net.strain, state.tension)


def _block(sheet: Sheet, bending: Bending, partials: dict[str, Value]) -> UniformBlock:
    stresses, factors = {}, {}
    for concrete in bending.concretes:
        f_ck, is_strong = concrete.strength, is_above_c50(concrete.strength)
        if is_true("f_ck > 90 * MPa", f_ck=f_ck):
            key = "slab.strength" if concrete.tag else "concrete.strength"
            raise Refusal(key, "EN 1992-1-1 stops at C90/105")
        f_cd = sheet.apply(concrete.own(DESIGN_STRENGTH), f_ck=f_ck, **partials)
        depth, stress = (
            (DEPTH_ABOVE_C50, STRESS_ABOVE_C50) if is_strong else (DEPTH_FACTOR, STRESS_FACTOR)
        )
        factors[concrete] = sheet.apply(concrete.own(depth), f_ck=f_ck)
        stresses[concrete] = BLOCK_STRESS.of(
            eta=sheet.apply(concrete.own(stress), f_ck=f_ck), f_cd=f_cd
        )
    return UniformBlock(bending, stresses, factors, _BLOCK)


def _tendons(sheet: Sheet, bending: Bending, choices: Choices, gamma_s: Value) -> Strained | Value:
    if bending.steel.is_bonded and bending.steel.curve:
        return strained(sheet, bending, partial(chosen_curve, gamma_s=gamma_s), modulus)
    k_p = proof_ratio(sheet, bending.steel, choices)
    f_pd = sheet.apply(TENDON_STRENGTH, k_p=k_p, f_pk=bending.tendon_strength, gamma_s=gamma_s)
    if bending.steel.is_bonded:
        return strained(sheet, bending, partial(_flat_top, f_pd), modulus)
    prestress = bending.prestress("unbonded tendons")
    increase = national(sheet, choices, "unbonded_increase")
    return sheet.apply(UNBONDED, sigma_pm=prestress, Delta_sigma_p=increase, f_pd=f_pd)


def _flat_top(f_pd: Value, sheet: Sheet, bending: Bending) -> TendonCurve:
    """3.3.6(7) sets no strain limit on the horizontal branch."""
    name = announce(sheet, "the code's design curve with a horizontal top branch")
    usual, source = usual_tendon_modulus(bending.steel)
    slope = bending.steel.modulus or sheet.given("E_p", usual, "Tendon modulus", source=source)

    def stress(strain: Term) -> Term:
        return FLAT_TOP.of(E_p=slope, epsilon=strain, f_pd=f_pd)

    return TendonCurve(name, slope, stress)


def _cut_if_narrowing(sheet: Sheet, block: UniformBlock, steel: Reinforcement) -> UniformBlock:
    bending, solving = block.bending, search(block, steel)
    root, depth = solving.run(sheet)[0], bending.member.top
    if root is not None:
        depth = min(solving.attempt(sheet, root).compression.axis.si, depth)
    if bending.widest_within(depth) <= bending.face.start_width * (1 + 1e-9):
        return block
    sheet.note(
        "The compression zone narrows towards its face, so the block's stress is cut by 10 %."
    )
    stresses = {concrete: NARROWING.of(sigma=sigma) for concrete, sigma in block.stresses.items()}
    return UniformBlock(bending, stresses, block.factors, _BLOCK)


def _check_curve(sheet: Sheet, state: Ultimate, curve: TendonCurve, gamma_s: Value) -> None:
    """The strain is limited unless the curve is flat from about its proof stress on."""
    strongest = phrase("f_pk / gamma_s", f_pk=state.bending.tendon_strength, gamma_s=gamma_s)
    check_design_curve(sheet, curve, strongest, "3.3.6(7)")
    strain, _ = state.tension.most_strained
    is_flat_top = state.bending.steel.curve is None
    is_rising = curve.stress(strain).si > curve.stress(phrase("0.01")).si * (1 + 1e-6)
    if is_rising and not is_flat_top:
        sheet.insist(STRAIN_LIMIT, epsilon=strain)


def effective_width(sheet: Sheet, flange: Flange) -> Value:
    b_o = sheet.apply(OUTSTAND, **flange.terms)
    return sheet.apply(ONE_SIDE if flange.is_one_sided else BOTH_SIDES, b_o=b_o, **flange.terms)
