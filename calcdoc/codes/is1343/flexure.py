from functools import partial

from calcdoc.codes.common import UNBONDED_ELSEWHERE, check_design_curve, conclude, not_covered
from calcdoc.codes.is1343.block import Overhang, ParabolicBlock, is_plain_tee
from calcdoc.codes.is1343.materials import modulus
from calcdoc.codes.is1343.table11 import CODE_NAME, by_table_11
from calcdoc.codes.topics import Choices, Flange, Strength
from calcdoc.mechanics.flexure.bending import Bending, web_width
from calcdoc.mechanics.flexure.block import Block, UniformBlock
from calcdoc.mechanics.flexure.curves import chosen_curve
from calcdoc.mechanics.flexure.equilibrium import Ultimate, balance, one_pass
from calcdoc.mechanics.flexure.moment import net_tensile_strain, resisting_moment
from calcdoc.mechanics.flexure.tension import Reinforcement, bar_laws, strained
from calcdoc.sheet import Formula, Sheet, Value, hint, is_true, phrase

BAR_STRENGTH = Formula("f_yd = 0.87 * f_y")
AT_UNDERSIDE = Formula("x_u = D_f", "Try the neutral axis at the underside of the flange")
UNIFORM_STRESS, UNIFORM_DEPTH = Formula("sigma = 0.36 / 0.84 * f_ck"), phrase("0.84")
_WIDTH = "Effective flange width", "IS 456, 23.1.2"
BOTH_SIDES = Formula("b_e = min(L / 6 + b_w + 6 * h_f, S)", *_WIDTH)
ONE_SIDE = Formula("b_e = min(L / 12 + b_w + 3 * h_f, (S + b_w) / 2)", *_WIDTH)


def strength(sheet: Sheet, bending: Bending, choices: Choices) -> Strength:
    if not bending.steel.is_bonded:
        what = "unbonded tendons (Table 12) are"
        raise not_covered(CODE_NAME, "tendons.bonded", what, UNBONDED_ELSEWHERE)
    crushing = sheet.given("epsilon_cu", "0.0035", "Concrete strain at crushing", source="code")
    method = by_table_11 if choices.method == "approximate" else _by_strain_compatibility
    state = method(sheet, bending, choices, crushing)
    net = net_tensile_strain(sheet, state)
    sheet.heading("Moment of resistance")
    resistance = resisting_moment(sheet, state, "B-1", "Ultimate moment of resistance")
    sheet.result("design_moment", resistance.moment, headline=True)
    flange = bending.flange if state.compression.tee and not choices.equivalent_flange else None
    if flange and is_true("D_f > 3 / 7 * x_u", D_f=flange, x_u=state.compression.axis):
        sheet.warn(
            f"The whole flange depth $D_f$ is used{hint('options.equivalent_flange is false')}, "
            "although it exceeds 3/7 of $x_u$. That overstates the strength."
        )
    conclude(sheet, resistance, net)
    return Strength(resistance.moment, resistance.moment, net.strain, state.tension)


def _by_strain_compatibility(
    sheet: Sheet, bending: Bending, choices: Choices, crushing: Value
) -> Ultimate:
    if bending.steel.curve is None:
        instead = 'give the design curve as points, or curve = "power" or "PCI"'
        raise not_covered(CODE_NAME, "tendons.curve", "a built-in steel curve (Fig. 5) is", instead)
    gamma_s = None
    if isinstance(bending.steel.curve, str):
        gamma_s = sheet.given("gamma_s", "1.15", "Partial factor for steel", source="code")
    bars = bar_laws(sheet, bending, "200000 MPa", lambda f: BAR_STRENGTH.of(f_y=f))
    tendons = strained(sheet, bending, partial(chosen_curve, gamma_s=gamma_s), modulus)
    check_design_curve(
        sheet, tendons.curve, phrase("0.87 * f_p", f_p=bending.tendon_strength), "B-1"
    )
    steel = Reinforcement(bending, crushing, tendons, bars)
    block = _block(sheet, steel, choices)
    sheet.heading("Neutral axis by strain compatibility")
    return balance(sheet, block, steel)


def _block(sheet: Sheet, steel: Reinforcement, choices: Choices) -> Block:
    bending = steel.bending
    block = ParabolicBlock(bending, bending.face.concrete.strength)
    if bending.flange and is_plain_tee(bending):
        sheet.heading("Rectangle or flanged section")
        overhang = Overhang(
            sheet.once(web_width, bending), bending.flange, choices.equivalent_flange
        )
        with sheet.scope("flange test"):
            test = one_pass(sheet, block, steel, sheet.apply(AT_UNDERSIDE, D_f=bending.flange))
            forces = {"T": test.tension.total, "C": test.compression.force}
            is_flanged = overhang.is_needed(sheet, "0.36", **forces, **block.terms)
        return block._replace(overhang=overhang) if is_flanged else block
    if len(bending.zones) == 1 and bending.face.is_rectangle:
        return block
    sheet.assume(
        "The section is neither a rectangle nor a plain T, so the code's stress diagram is "
        "replaced by the uniform block that has the same force and centroid on a rectangle."
    )
    stresses = {c: UNIFORM_STRESS.of(f_ck=c.strength) for c in bending.concretes}
    return UniformBlock(bending, stresses, dict.fromkeys(stresses, UNIFORM_DEPTH), "IS 456, 38.1")


def effective_width(sheet: Sheet, flange: Flange) -> Value:
    return sheet.apply(ONE_SIDE if flange.is_one_sided else BOTH_SIDES, **flange.terms)
