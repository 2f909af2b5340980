"""The resisting moment of a section whose forces balance."""

from typing import NamedTuple

from calcdoc.mechanics.flexure.equilibrium import Split, Ultimate
from calcdoc.mechanics.flexure.tension import Strained
from calcdoc.mechanics.member import Bars, Layer
from calcdoc.sheet import Clause, Formula, Sheet, Value, added
from calcdoc.sheet.procedures import Row, Tabulated, tabulate

_SAME_LAYER = 0.9
FLANGE_STEEL = Formula("A_pf = C_f / f_ps", "Tendon area that balances the flange overhangs")
WEB_STEEL = Formula("A_pw = A_ps - A_pf", "Tendon area that balances the web")
WEB_COUPLE = Formula("M_w = A_pw * f_ps * (d - y_w)", "Moment of the web couple")
FLANGE_COUPLE = Formula("M_f = C_f * (d - y_f)", "Moment of the flange couple")
TWO_COUPLES = Formula("M_n = M_w + M_f")
ONE_COUPLE = Formula("M_n = T * (d - y_c)")
NET_STRAIN = Formula(
    "epsilon_t = epsilon_cu * (d_t - c) / c",
    "Net tensile strain at the outermost steel, prestrain left out",
)


class Resistance(NamedTuple):
    """`couples` are the moments of the web and of the flange, for the textbook T."""

    state: Ultimate
    moment: Value
    couples: tuple[Value, Value] | None = None


class NetStrain(NamedTuple):
    layer: Layer
    strain: Value
    bars: Bars | None
    """The strongest of the outermost bars, which set the strain limits."""


def split_tendons(sheet: Sheet, state: Ultimate) -> Ultimate:
    """With its `split`, if the moment is the textbook pair of a web and a flange couple."""
    tee, (pull, *others) = state.compression.tee, state.tension.pulls
    if state.split or tee is None or others:
        return state
    flange = sheet.apply(FLANGE_STEEL, C_f=tee.flange, f_ps=pull.stress)
    web = sheet.apply(WEB_STEEL, A_ps=pull.layer.area, A_pf=flange)
    return state._replace(split=Split(flange, web))


def resisting_moment(sheet: Sheet, state: Ultimate, clause: Clause | str, name: str) -> Resistance:
    state, symbol = split_tendons(sheet, state), state.bending.member.notation.moment
    tee, (pull, *others), couples = state.compression.tee, state.tension.pulls, None
    if others:
        moment = _tabulate_layers(sheet, state).carry(sheet, "M_i", symbol, name, clause)
    elif tee and state.split:
        steel = {"A_pw": state.split.web, "f_ps": pull.stress, "d": pull.depth}
        couples = (
            sheet.apply(WEB_COUPLE, y_w=tee.web_depth, **steel),
            sheet.apply(FLANGE_COUPLE, C_f=tee.flange, y_f=tee.flange_depth, **steel),
        )
        formula = TWO_COUPLES.named(symbol, name)._replace(clause=clause)
        moment = sheet.apply(formula, M_w=couples[0], M_f=couples[1])
    else:
        formula = ONE_COUPLE.named(symbol, name)._replace(clause=clause)
        moment = sheet.apply(formula, T=pull.force, d=pull.depth, y_c=state.compression.centroid)
    if pull.strain and not others:
        _tabulate_layers(sheet, state)
    if moment.si <= 0:
        sheet.halt(
            "Steel resists the moment",
            "The steel lies too near the compression face to give any strength in this sense "
            "of bending. Check the sign of the moment and the height of the tendons.",
        )
    return Resistance(state, moment, couples)


def _tabulate_layers(sheet: Sheet, state: Ultimate) -> Tabulated:
    pulls, rows = state.tension.pulls, []
    for pull in pulls:
        strain = {"epsilon_i": pull.strain} if pull.strain and pulls[0].strain else {}
        values = {"d_i": pull.depth, "A_i": pull.layer.area, **strain}
        rows.append(Row(pull.layer.name, values | {"f_i": pull.stress, "T_i": pull.force}))
    caption = "Each layer's force, and its lever arm $z_i$ about the concrete's compression"
    formulas, totals = ["z_i = d_i - y_c", "M_i = T_i * z_i"], ["T_i", "M_i"] * (len(rows) > 1)
    return tabulate(sheet, caption, "Layer", rows, formulas, totals, y_c=state.compression.centroid)


def net_tensile_strain(sheet: Sheet, state: Ultimate, clause: Clause | str = "") -> NetStrain:
    depths, layers = state.bending.depths, (*state.steel.bars, *state.bending.member.tendons.layers)
    # Bars come first, so that they count as outermost where tendons lie beside them.
    layer = max(layers, key=lambda layer: depths[layer].si)
    terms = {"epsilon_cu": state.steel.crushing, "d_t": depths[layer], "c": state.compression.axis}
    near = (b for b in state.steel.bars if depths[b].si >= _SAME_LAYER * depths[layer].si)
    grade = max(near, key=lambda bars: bars.strength.si) if layer in state.steel.bars else None
    return NetStrain(layer, sheet.apply(NET_STRAIN._replace(clause=clause), **terms), grade)


def tendon_stress(sheet: Sheet, state: Ultimate) -> Value:
    """The mean, where the layers' stresses differ."""
    pulls, bending = state.tension.tendons, state.bending
    if len(pulls) == 1:
        return pulls[0].stress
    mean = Formula("f_ps = T / A_ps", "Mean stress in the tendons")
    total = added(pull.force for pull in pulls)
    symbol = bending.member.notation.tendon_stress
    symbol += "_avg" * (not isinstance(state.steel.tendons, Strained))
    return sheet.apply(mean.named(symbol), T=total, A_ps=bending.area)
