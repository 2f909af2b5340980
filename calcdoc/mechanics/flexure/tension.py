"""The forces in the steel for a given depth of the neutral axis. Tension is positive."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.curves import TendonCurve
from calcdoc.mechanics.materials import Graded
from calcdoc.mechanics.member import Bars, Layer, prestress
from calcdoc.sheet import Formula, Sheet, Term, Value, added, least

PLANE = Formula("epsilon = epsilon_cu * (d - c) / c", "strain")
BONDED = Formula("epsilon = epsilon_dec + epsilon_cu * (d - c) / c", "strain, by compatibility")
ON_CURVE = Formula("f = f", "stress, from the curve")
DEVELOPED = Formula("f_px = min(f, f_a)", "stress, as far as it is developed")
STRETCHED = Formula("f_s = min(E_s * epsilon, f_y)", "stress, elastic up to yield")
SQUEEZED = Formula("f_s = max(E_s * epsilon, -f_y)", "stress, elastic up to yield")
FORCE = Formula("T = A * f", "force")
NET_TENSION = Formula("T = T", "Net tension in the steel")
_BESIDE = "compression in the concrete beside them, from prestress alone"
AT_CENTROID = Formula("f_cg = F / A_c + F * e**2 / I", _BESIDE)
AT_LAYER = Formula("f_cg = F / A_c + F * e * (c_b - y) / I", _BESIDE)
DECOMPRESSION = Formula("epsilon_dec = f_se / E_p + f_cg / E_c", "strain at decompression")


class Pull(NamedTuple):
    layer: Layer
    depth: Value
    force: Value
    stress: Value
    strain: Value | None = None


class Tension(NamedTuple):
    tendons: list[Pull]
    bars: list[Pull]
    total: Value

    @property
    def pulls(self) -> list[Pull]:
        return [*self.tendons, *self.bars]

    @property
    def most_strained(self) -> tuple[Value, Value]:
        """The strain and the stress of that layer, for tendons that follow a curve."""
        points = [(pull.strain, pull.stress) for pull in self.tendons if pull.strain]
        return max(points, key=lambda point: point[0].si)


class Strained(NamedTuple):
    """Bonded tendons on a curve, with each layer's strain when the concrete beside it has none."""

    curve: TendonCurve
    prestrains: Mapping[Layer, Value]


class BarLaw(NamedTuple):
    modulus: Value
    strength: Term


class Reinforcement(NamedTuple):
    """Tendons that are not `Strained` share one stress, which is fixed or follows the axis."""

    bending: Bending
    crushing: Value
    tendons: Strained | Value | Callable[[Sheet, Value], Value]
    bars: Mapping[Bars, BarLaw]

    @property
    def is_one_force(self) -> bool:
        return not (self.bars or self.bending.member.tendons.can_slip)

    def pull(self, sheet: Sheet, axis: Value) -> Tension:
        law = self.tendons
        if isinstance(law, Strained):
            tendons = [self._on_curve(sheet, law, layer, axis) for layer in law.prestrains]
        else:
            tendons = self._at_one_stress(
                sheet, law if isinstance(law, Value) else law(sheet, axis)
            )
        bars = [self._in_bars(sheet, layer, axis) for layer in self.bars]
        forces = [pull.force for pull in (*tendons, *bars)]
        total = sheet.apply(NET_TENSION, T=added(forces)) if len(forces) > 1 else forces[0]
        return Tension(tendons, bars, total)

    def _plane(self, layer: Layer, axis: Value) -> dict[str, Value]:
        return {"epsilon_cu": self.crushing, "d": self.bending.depths[layer], "c": axis}

    def _on_curve(self, sheet: Sheet, law: Strained, layer: Layer, axis: Value) -> Pull:
        notation = self.bending.member.notation
        formula = _of(layer, BONDED, notation.tendon_strain)
        strain = sheet.apply(formula, epsilon_dec=law.prestrains[layer], **self._plane(layer, axis))
        formula = _of(layer, ON_CURVE, notation.tendon_stress)
        stress = sheet.apply(formula, f=least([law.curve.stress(strain), layer.anchored]))
        is_alone = len(law.prestrains) == 1 and not self.bars
        return _pull(sheet, self.bending, layer, "T" if is_alone else "T_p", stress, strain)

    def _at_one_stress(self, sheet: Sheet, stress: Value) -> list[Pull]:
        bending, tendons = self.bending, self.bending.member.tendons
        if tendons.can_slip:
            return [_slipping(sheet, bending, layer, stress) for layer in tendons.layers]
        return [_pull(sheet, bending, tendons.whole, "T_p" if self.bars else "T", stress)]

    def _in_bars(self, sheet: Sheet, layer: Bars, axis: Value) -> Pull:
        modulus, strength = self.bars[layer]
        strain = sheet.apply(_of(layer, PLANE, "epsilon_s"), **self._plane(layer, axis))
        formula = _of(layer, STRETCHED if strain.si >= 0 else SQUEEZED)
        stress = sheet.apply(formula, E_s=modulus, epsilon=strain, f_y=strength)
        return _pull(sheet, self.bending, layer, "T_s", stress, strain)


def pull_alone(sheet: Sheet, bending: Bending, stress: Value) -> Tension:
    """Tendons at one stress, with no bars."""
    pull = _pull(sheet, bending, bending.member.tendons.whole, "T", stress)
    return Tension([pull], [], pull.force)


def _slipping(sheet: Sheet, bending: Bending, layer: Layer, stress: Value) -> Pull:
    if layer.anchored:
        stress = sheet.apply(_of(layer, DEVELOPED), f=stress, f_a=layer.anchored)
    return _pull(sheet, bending, layer, "T_p", stress)


def _of(layer: Layer, formula: Formula, symbol: str = "") -> Formula:
    return formula.named(
        (symbol or formula.symbol) + layer.tag, f"{layer.name}: {formula.description}"
    )


def _pull(
    sheet: Sheet, bending: Bending, layer: Layer, symbol: str, f: Value, strain: Value | None = None
) -> Pull:
    force = sheet.apply(_of(layer, FORCE, symbol), A=layer.area, f=f)
    return Pull(layer, bending.depths[layer], force, f, strain)


def bar_laws(
    sheet: Sheet, bending: Bending, modulus: str, design: Callable[[Value], Term] = lambda f: f
) -> dict[Bars, BarLaw]:
    """`design` turns a yield strength into the stress that is counted."""
    if not bending.member.bars:
        return {}
    given = sheet.given("E_s", modulus, "Modulus of the bars", source="default")
    sheet.assume("Bars are elastic, then plastic. The concrete that they displace is not deducted.")
    return {bars: BarLaw(given, design(bars.strength)) for bars in bending.member.bars}


def strained(
    sheet: Sheet,
    bending: Bending,
    make_curve: Callable[[Sheet, Bending], TendonCurve],
    concrete_modulus: Callable[[Sheet, Graded], Value],
) -> Strained:
    """Everything that strain compatibility needs before its search."""
    member, given = bending.member, bending.steel.decompression_strain
    if given is None:
        member.properties(sheet)
    sheet.heading("Tendon curve and prestrain")
    curve = make_curve(sheet, bending)
    if member.topping:
        sheet.assume(
            "The strain locked into the girder before the slab hardens is neglected at ultimate."
        )
    if given:
        stress = bending.steel.effective
        if stress and not 0.9 < given.si * curve.modulus.si / stress.si < 1.25:
            sheet.warn(
                "The strain at decompression that is given does not follow from the prestress, "
                f"${stress.symbol}$: it should be a little above that stress over $E_p$."
            )
        return Strained(curve, dict.fromkeys(member.tendons.layers, given))
    stress, prestrains = bending.prestress("the decompression strain"), {}
    moduli = {"E_p": curve.modulus, "E_c": sheet.once(concrete_modulus, bending.concrete)}
    section, (force, e) = member.properties(sheet), sheet.once(prestress, member, stress)
    for layer in member.tendons.layers:
        formula = _of(layer, AT_CENTROID if layer is member.tendons.whole else AT_LAYER)
        beside = sheet.apply(formula, F=force, e=e, y=layer.height, **section.terms)
        prestrains[layer] = sheet.apply(
            _of(layer, DECOMPRESSION), f_se=layer.prestress or stress, f_cg=beside, **moduli
        )
    return Strained(curve, prestrains)
