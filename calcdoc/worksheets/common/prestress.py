"""The tendons at one section, from whatever is given of their area, place and prestress."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from calcdoc.inputs.strands import Strands
from calcdoc.mechanics.materials import Steel
from calcdoc.mechanics.member import ECCENTRICITY, FORCE, Layer, Notation, Tendons
from calcdoc.sheet import Formula, Sheet, Term, Value, added, phrase
from calcdoc.worksheets.common.givens import AFTER_LOSSES, give, give_steel
from calcdoc.worksheets.common.tables import AnalysedInput, MemberInput, TendonLayer

WHOLE_AREA = Formula("A_ps = A_i", "Area of all the tendons")
CENTROID = Formula("y_p = (Q_i) / A_ps", "Centroid of the tendons above the soffit")
HEIGHT = Formula("y_p = c_b - e", "height above the soffit")
STRESS_OF = Formula("f = F / A_ps")
AFTER, BEFORE = Formula("x = (1 - eta) * x"), Formula("x = x / (1 - eta)")
INITIAL_STRESS = "Tendon stress just after transfer"
INITIAL_FORCE = "Prestress force just after transfer"
EFFECTIVE_FORCE = "Prestress force after losses"


class Stages(NamedTuple):
    """A stress or a force, just after transfer and after all losses."""

    initial: Value | None = None
    effective: Value | None = None

    def completed(self, sheet: Sheet, loss: Value | None, *names: tuple[str, str]) -> "Stages":
        """Either from the other. `names` has the symbol and the words of each."""
        initial, effective = self
        if loss and initial and not effective:
            effective = sheet.apply(AFTER.named(*names[1]), x=initial, eta=loss)
        elif loss and effective and not initial:
            initial = sheet.apply(BEFORE.named(*names[0]), x=effective, eta=loss)
        return Stages(initial, effective)


class GivenLayer(NamedTuple):
    """An area may still be count times size. The stresses and forces are the layer's own."""

    name: str
    tag: str
    area: Term | None
    height: Value | None
    eccentricity: Value | None
    stresses: Stages
    forces: Stages


class Layout(NamedTuple):
    """Where the tendons lie. There are no layers if their area is not known."""

    layers: tuple[Layer, ...]
    area: Value | None
    centre: Value | None
    eccentricity: Value | None
    """If it was given."""

    @property
    def heights(self) -> list[Value]:
        return [layer.height for layer in self.layers] or ([self.centre] if self.centre else [])


class Stressed(NamedTuple):
    """`levels` are the heights of the two forces, and `peaks` the greatest stress in any layer."""

    layout: Layout
    steel: Steel
    forces: Stages
    levels: Stages
    peaks: tuple[Term | None, Term | None]

    @property
    def tendons(self) -> Tendons | None:
        layers, area, centre, _ = self.layout
        if not (layers and area and centre):
            return None
        whole = layers[0] if len(layers) == 1 else Layer("Tendons", "", area, centre)
        return Tendons(self.steel, layers, whole, self.forces.effective, self.layout.eccentricity)

    def with_forces(self, sheet: Sheet) -> "Stressed":
        area, (initial, effective) = self.layout.area, self.forces
        if area and self.steel.initial and not initial:
            initial = sheet.apply(
                FORCE.named("F_o", INITIAL_FORCE), A_ps=area, f_se=self.steel.initial
            )
        if area and self.steel.effective and not effective:
            effective = sheet.apply(
                FORCE.named("F", EFFECTIVE_FORCE), A_ps=area, f_se=self.steel.effective
            )
        return self._replace(forces=Stages(initial, effective))

    def eccentricities(
        self, sheet: Sheet, centroid: Value, tag: str = "", of: str = "girder's"
    ) -> Stages:
        """Of each force. A `tag` marks a centroid other than the one that an input means."""
        early, late = self.levels
        if late is None or (self.layout.eccentricity and not tag):
            return Stages(self.layout.eccentricity, self.layout.eccentricity)
        words = f"Tendon eccentricity, below the {of} centroid"
        e = sheet.apply(ECCENTRICITY.named(f"e{tag}", words), c_b=centroid, y_p=late)
        if early is None or early is late:
            return Stages(e, e)
        formula = ECCENTRICITY.named(f"e{tag}_o", "The same just after transfer")
        return Stages(sheet.apply(formula, c_b=centroid, y_p=early), e)


class GivenTendons(NamedTuple):
    notation: Notation
    rows: list[GivenLayer]
    steel: Steel
    forces: Stages
    loss: Value | None

    def lay(self, sheet: Sheet, centroid: Callable[[], Value]) -> Layout:
        """`centroid` works out the girder's, if an eccentricity needs it."""
        layers, area, height = [], None, None
        for name, tag, size, height, e, *_ in self.rows:
            area = (
                size
                if size is None or isinstance(size, Value)
                else self._area(sheet, name, tag, size)
            )
            if e:
                formula = HEIGHT.named(f"y_p{tag}", f"{name}: {HEIGHT.description}")
                height = sheet.apply(formula, c_b=centroid(), e=e)
            layers += [Layer(name, tag, area, height)] if area and height else []
        if len(layers) < 2:
            return Layout(tuple(layers), area, height, self.rows[0].eccentricity)
        formula = WHOLE_AREA.named(self.notation.tendon_area)
        area = sheet.apply(formula, A_i=added(p.area for p in layers))
        moments = added(phrase("A * y", A=p.area, y=p.height) for p in layers)
        return Layout(tuple(layers), area, sheet.apply(CENTROID, Q_i=moments, A_ps=area), None)

    def stress(self, sheet: Sheet, layout: Layout) -> Stressed:
        names = ("f_o", INITIAL_STRESS), (self.notation.prestress, AFTER_LOSSES)
        shared = Stages(self.steel.initial, self.steel.effective).completed(
            sheet, self.loss, *names
        )
        if any(any((*row.stresses, *row.forces)) for row in self.rows):
            return self._by_layers(sheet, layout, shared)
        forces = self.forces.completed(
            sheet, self.loss, ("F_o", INITIAL_FORCE), ("F", EFFECTIVE_FORCE)
        )
        initial: Term | None = shared.initial
        if layout.area and forces.effective:
            stress = sheet.apply(STRESS_OF.named(*names[1]), F=forces.effective, A_ps=layout.area)
            shared = shared._replace(effective=stress)
        if layout.area and forces.initial:
            initial = STRESS_OF.of(F=forces.initial, A_ps=layout.area)
        steel = self.steel._replace(initial=shared.initial, effective=shared.effective)
        levels = Stages(layout.centre, layout.centre)
        return Stressed(layout, steel, forces, levels, (initial, shared.effective))

    def _area(self, sheet: Sheet, name: str, tag: str, size: Term) -> Value:
        return sheet.apply(
            Formula("A = A").named(area_symbol(self.notation, tag), f"{name}: area"), A=size
        )

    def _by_layers(self, sheet: Sheet, layout: Layout, shared: Stages) -> Stressed:
        own = [
            self._of_layer(sheet, *pair) or shared
            for pair in zip(self.rows, layout.layers, strict=True)
        ]
        stressed = [
            (p, f) for p, f in zip(layout.layers, own, strict=True) if any(x and x.si for x in f)
        ]
        forces: list[Value | None] = [None, None]
        levels, peaks = list(forces), list(forces)
        for stage, (symbol, words) in enumerate((("F_o", INITIAL_FORCE), ("F", EFFECTIVE_FORCE))):
            pulls = [(layer, f) for layer, both in stressed if (f := both[stage])]
            if pulls:
                parts = added(phrase("A * f", A=p.area, f=f) for p, f in pulls)
                force = forces[stage] = sheet.apply(Formula("F = F").named(symbol, words), F=parts)
                moments = added(phrase("A * f * y", A=p.area, f=f, y=p.height) for p, f in pulls)
                formula = CENTROID.named(f"y_{symbol}", "Height of that force above the soffit")
                levels[stage] = sheet.apply(formula, Q_i=moments, A_ps=force)
                peaks[stage] = max((f for _, f in pulls), key=lambda f: f.si)
        mean = None
        if forces[1] and layout.area:
            formula = STRESS_OF.named(f"{self.notation.prestress}_avg", "Mean stress after losses")
            mean = sheet.apply(formula, F=forces[1], A_ps=layout.area)
        layers = tuple(
            replace(
                layer, prestress=f.effective or (None if any(x and x.si for x in f) else f.initial)
            )
            for layer, f in zip(layout.layers, own, strict=True)
        )
        return Stressed(
            layout._replace(layers=layers, eccentricity=None),
            self.steel._replace(initial=None, effective=mean),
            Stages(*forces),
            Stages(levels[0], levels[1] or levels[0]),
            (peaks[0], peaks[1]),
        )

    def _of_layer(self, sheet: Sheet, row: GivenLayer, layer: Layer) -> Stages | None:
        """Its own stresses, if it has any."""
        names = layer_stress_names(self.notation, row.name, row.tag)
        stresses = Stages(
            *(
                sheet.apply(STRESS_OF.named(*name), F=force, A_ps=layer.area) if force else stress
                for name, stress, force in zip(names, row.stresses, row.forces, strict=True)
            )
        )
        is_stressed = any(stress and stress.si for stress in stresses)
        return (
            stresses.completed(sheet, self.loss if is_stressed else None, *names)
            if any(stresses)
            else None
        )


def area_symbol(notation: Notation, tag: str) -> str:
    return f"A_p{tag}" if tag else notation.tendon_area


def layer_stress_names(notation: Notation, name: str, tag: str) -> list[tuple[str, str]]:
    return [
        (f"f_o{tag or '_1'}", f"{name}: stress just after transfer"),
        (f"{notation.prestress}{tag or '_1'}", f"{name}: stress after losses"),
    ]


def give_area(
    sheet: Sheet, beam: AnalysedInput, row: TendonLayer, name: str, tag: str
) -> Term | None:
    if not isinstance(row.area, Strands):
        return give(sheet, area_symbol(beam.notation, tag), row.area, f"{name}: area")
    size, source = row.area.strand.area(beam.tendons.strength)
    count = sheet.given(f"n_p{tag}", row.area.count, f"{name}: number of strands")
    one = sheet.given(f"A_o{tag}", size, f"{name}: area of one", source=source)
    return phrase("n * A", n=count, A=one)


def give_tendons(sheet: Sheet, beam: AnalysedInput, *, is_shifted: bool = False) -> GivenTendons:
    """`is_shifted` if the eccentricity that is given is not the one that is used."""
    tendons, rows = beam.tendons, []
    for n, row in enumerate(tendons.rows.values(), 1):
        name, tag = (f"Tendons {n}", f"_{n}") if len(tendons.layers) > 1 else ("Tendons", "")
        area = give_area(sheet, beam, row, name, tag)
        height = give(sheet, f"y_p{tag}", row.height, f"{name}: height above the soffit")
        words = f"{name}: eccentricity below the centroid"
        e = give(
            sheet, f"e_p{tag}" if tendons.layers or is_shifted else "e", row.eccentricity, words
        )
        early, late = layer_stress_names(beam.notation, name, tag)
        stresses = Stages(
            give(sheet, early[0], row.initial_stress, early[1]),
            give(sheet, late[0], row.effective_stress, late[1]),
        )
        forces = Stages(
            give(sheet, f"F_o_{n}", row.initial_force, f"{name}: force just after transfer"),
            give(sheet, f"F_{n}", row.effective_force, f"{name}: force after losses"),
        )
        rows.append(GivenLayer(name, tag, area, height, e, stresses, forces))
    effective = give(sheet, "F", tendons.effective_force, EFFECTIVE_FORCE)
    steel = give_steel(sheet, beam, tendons.initial_stress)
    initial = give(sheet, "F_o", tendons.initial_force, INITIAL_FORCE)
    return GivenTendons(
        beam.notation, rows, steel, Stages(initial, effective), give_loss(sheet, beam)
    )


def give_loss(sheet: Sheet, beam: MemberInput) -> Value | None:
    return give(sheet, "eta_L", beam.tendons.loss, "Share of the initial prestress that is lost")
