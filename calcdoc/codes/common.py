"""The parts of a strength calculation that are the same under several codes."""

from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.curves import ON_THE_CURVE, TendonCurve
from calcdoc.mechanics.flexure.diagrams import draw_curve, draw_ultimate
from calcdoc.mechanics.flexure.equilibrium import Ultimate
from calcdoc.mechanics.flexure.moment import NetStrain, Resistance, tendon_stress
from calcdoc.mechanics.flexure.tension import Strained
from calcdoc.sheet import (
    Clause,
    Formula,
    Question,
    Requirement,
    Sheet,
    Term,
    Value,
    hint,
    is_true,
    phrase,
)

USE_STRAIN_COMPATIBILITY = (
    "The approximate method does not apply. Use strain compatibility"
    + hint('method = "strain-compatibility"')
    + "."
)
NO_PRESTRESS = "needs the prestress after losses" + hint(
    "tendons.effective_stress or tendons.effective_force"
)
ADD_BARS = (
    "Add bonded bars near the tension face, or stress the tendons less; more tendons would raise "
    "the cracking moment too."
)
MEAN_PRESTRESS = "Stresses use the mean prestress, without the factors of 5.10.9."
UNBONDED_ELSEWHERE = "ACI 318-19 and EN 1992-1-1 cover them"

ABOVE_PRESTRESS = Requirement(
    "f_ps >= f_se",
    "Tendon stress is not below the prestress",
    advice=USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
IN_TENSION_ZONE = Requirement(
    "c < d_p",
    "All tendons lie in the tension zone",
    advice=USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
TOTAL_STRAIN = Formula(
    "epsilon_pt = f_se / E_p + epsilon_cu * (d_p - c) / c", "Total strain in the lowest tendons"
)
IS_UNBROKEN = Question(
    "epsilon <= 0.035",
    "The concrete crushes before the tendons can break",
    "The tendons may break before the concrete crushes",
    "Strand's least elongation",
)
DESIGN_CURVE = Requirement(
    "f <= f_d",
    "The given curve is a design curve",
    advice="It rises above the tendons' design strength, so it has no partial factor in it. Divide "
    "its stresses and strains by that factor.",
)


def not_covered(code: str, key: str, what: str, instead: str) -> Refusal:
    return Refusal(key, f"{what} not covered for {code}; {instead}")


def check_prestress(sheet: Sheet, bending: Bending, rule: Requirement) -> None:
    """`rule` names the effective prestress and the tendons' strength by its code's symbols."""
    own = (layer.prestress for layer in bending.member.tendons.layers if layer.prestress)
    notation = bending.member.notation
    stress = min(own, key=lambda stress: stress.si, default=bending.steel.effective)
    if stress:
        terms = {notation.prestress: stress, notation.tendon_strength: bending.tendon_strength}
        sheet.require(rule, **terms)
    else:
        sheet.skip(rule.name, NO_PRESTRESS)


def check_formula_range(
    sheet: Sheet, bending: Bending, stress: Value, clause: Clause | str
) -> None:
    """An approximate tendon stress that falls below the prestress has left its formula's range."""
    if prestress := bending.steel.effective:
        sheet.insist(ABOVE_PRESTRESS._replace(clause=clause), f_ps=stress, f_se=prestress)
    if stress.si <= 0:
        sheet.halt("Tendon stress is positive", USE_STRAIN_COMPATIBILITY)


def check_tension_zone(sheet: Sheet, state: Ultimate, clause: Clause | str) -> None:
    depths = [state.bending.depths[layer] for layer in state.bending.member.tendons.layers]
    nearest = min(depths, key=lambda depth: depth.si)
    sheet.require(IN_TENSION_ZONE._replace(clause=clause), c=state.compression.axis, d_p=nearest)


def conclude(sheet: Sheet, resistance: Resistance, net: NetStrain) -> None:
    """Name the results that every code shares, draw the section, and check the curve's range."""
    state, (web, flange) = resistance.state, resistance.couples or (None, None)
    axis, depth = state.compression.axis, state.compression.depth
    sheet.result("tendon_stress", tendon_stress(sheet, state), headline=True)
    sheet.result("block_depth", None if depth is axis else depth)
    sheet.result("neutral_axis_depth", axis, headline=True)
    sheet.result("flange_steel_area", state.split.flange if state.split else None)
    sheet.result("web_steel_area", state.split.web if state.split else None)
    sheet.result("web_moment", web)
    sheet.result("flange_moment", flange)
    is_drawn = not sheet.is_quiet and state.bending.member.development is None
    if is_drawn:
        draw_ultimate(sheet, resistance, net)
    if isinstance(state.steel.tendons, Strained):
        curve, (strain, stress) = state.steel.tendons.curve, state.tension.most_strained
        if is_drawn:
            draw_curve(sheet, curve, strain, stress)
        if curve.last_point:
            sheet.require(ON_THE_CURVE, epsilon=strain, epsilon_last=curve.last_point[0])
        if not state.bending.member.tendons.can_slip:
            _check_rupture(sheet, strain)
    elif state.bending.steel.is_bonded and not state.bending.member.tendons.can_slip:
        _check_rupture(sheet, _total_strain(sheet, state))


def _total_strain(sheet: Sheet, state: Ultimate) -> Value:
    bending, steel = state.bending, state.bending.steel
    depths = [bending.depths[layer] for layer in bending.member.tendons.layers]
    modulus = steel.modulus or phrase("28500 * ksi" if sheet.units.is_us else "195000 * MPa")
    # The approximate methods need a prestress of about half the strength.
    prestress = steel.effective or phrase("0.5 * f_pu", f_pu=bending.tendon_strength)
    terms = {
        "epsilon_cu": state.steel.crushing,
        "c": state.compression.axis,
        "d_p": max(depths, key=lambda d: d.si),
    }
    return sheet.apply(TOTAL_STRAIN, f_se=prestress, E_p=modulus, **terms)


def _check_rupture(sheet: Sheet, strain: Value) -> None:
    """No code fails a section for it."""
    if not sheet.decide(IS_UNBROKEN, epsilon=strain):
        sheet.warn(
            f"The tendon strain ${strain.symbol}$ exceeds 0.035, the least elongation of "
            "strand to ASTM A416: the strand may break (rupture) before the concrete crushes. It "
            "is then at its full strength, so the moment changes little, but the failure is more "
            "sudden."
        )


def check_design_curve(
    sheet: Sheet, curve: TendonCurve, design: Term, clause: Clause | str
) -> None:
    """A curve's last stress may be the design strength rounded up."""
    if curve.last_point and is_true("f > 1.005 * f_d", f=curve.last_point[1], f_d=design):
        sheet.insist(DESIGN_CURVE._replace(clause=clause), f=curve.last_point[1], f_d=design)
