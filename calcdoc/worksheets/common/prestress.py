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
HEIGHT = Formula("y_p = c_b - e", "Height of the tendons' centroid")
STRESS_OF = Formula("f = F / A_ps")
AFTER, BEFORE = Formula("x = (1 - eta) * x"), Formula("x = x / (1 - eta)")
INITIAL_STRESS = "Tendon stress just after transfer"
INITIAL_FORCE = "Prestress force just after transfer"
EFFECTIVE_FORCE = "Prestress force after losses"
_FORCE_NAMES = ("F_o", INITIAL_FORCE), ("F", EFFECTIVE_FORCE)


class Stages(NamedTuple):
    """A stress or a force, just after transfer and after all losses."""

    initial: Value | None = None
    effective: Value | None = None

    @property
    def is_stressed(self) -> bool:
        return any(value and value.si for value in self)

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


class Peaks(NamedTuple):
    """The greatest stress in any layer."""

    initial: Term | None
    effective: Term | None


class _Resultant(NamedTuple):
    force: Value | None = None
    height: Value | None = None
    peak: Value | None = None


class Stressed(NamedTuple):
    """`levels` are the heights of the two forces."""

    layout: Layout
    steel: Steel
    forces: Stages
    levels: Stages
    peaks: Peaks

    @property
    def has_one_level(self) -> bool:
        return self.levels.initial is self.levels.effective

    @property
    def tendons(self) -> Tendons | None:
        layers, area, centre, _ = self.layout
        if not (layers and area and centre):
            return None
        whole = layers[0] if len(layers) == 1 else Layer("Tendons", "", area, centre)
        return Tendons(self.steel, layers, whole, self.forces.effective, self.layout.eccentricity)

    def with_forces(self, sheet: Sheet) -> "Stressed":
        area, steel, (initial, effective) = self.layout.area, self.steel, self.forces
        early, late = (FORCE.named(*name) for name in _FORCE_NAMES)
        if area and steel.initial and not initial:
            initial = sheet.apply(early, A_ps=area, f_se=steel.initial)
        if area and steel.effective and not effective:
            effective = sheet.apply(late, A_ps=area, f_se=steel.effective)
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
        for row in self.rows:
            area, height = self._area(sheet, row), row.height
            if row.eccentricity:
                formula = HEIGHT.named(f"y_p{row.tag}", f"{row.name}: height above the soffit")
                height = sheet.apply(formula, c_b=centroid(), e=row.eccentricity)
            if area and height:
                layers.append(Layer(row.name, row.tag, area, height))
        if len(layers) < 2:
            return Layout(tuple(layers), area, height, self.rows[0].eccentricity)
        formula = WHOLE_AREA.named(self.notation.tendon_area)
        area = sheet.apply(formula, A_i=added(p.area for p in layers))
        moments = added(phrase("A * y", A=p.area, y=p.height) for p in layers)
        return Layout(tuple(layers), area, sheet.apply(CENTROID, Q_i=moments, A_ps=area), None)

    def stress(self, sheet: Sheet, layout: Layout) -> Stressed:
        names = stress_names(self.notation)
        shared = Stages(self.steel.initial, self.steel.effective).completed(
            sheet, self.loss, *names
        )
        if any(any((*row.stresses, *row.forces)) for row in self.rows):
            return self._by_layers(sheet, layout, shared)
        forces = self.forces.completed(sheet, self.loss, *_FORCE_NAMES)
        initial: Term | None = shared.initial
        if layout.area and forces.effective:
            stress = sheet.apply(STRESS_OF.named(*names[1]), F=forces.effective, A_ps=layout.area)
            shared = shared._replace(effective=stress)
        if layout.area and forces.initial:
            initial = STRESS_OF.of(F=forces.initial, A_ps=layout.area)
        steel = self.steel._replace(initial=shared.initial, effective=shared.effective)
        levels = Stages(layout.centre, layout.centre)
        return Stressed(layout, steel, forces, levels, Peaks(initial, shared.effective))

    def _area(self, sheet: Sheet, row: GivenLayer) -> Value | None:
        if row.area is None or isinstance(row.area, Value):
            return row.area
        formula = Formula("A = A", f"{row.name}: area").named(area_symbol(self.notation, row.tag))
        return sheet.apply(formula, A=row.area)

    def _by_layers(self, sheet: Sheet, layout: Layout, shared: Stages) -> Stressed:
        stresses = [
            (layer, self._of_layer(sheet, row, layer) or shared)
            for row, layer in zip(self.rows, layout.layers, strict=True)
        ]
        pulled = [(layer, f) for layer, f in stresses if f.is_stressed]
        initial = [(layer, f.initial) for layer, f in pulled if f.initial]
        effective = [(layer, f.effective) for layer, f in pulled if f.effective]
        early = _resultant(sheet, initial, "F_o", INITIAL_FORCE)
        late = _resultant(sheet, effective, "F", EFFECTIVE_FORCE)
        mean = None
        if late.force and layout.area:
            formula = STRESS_OF.named(f"{self.notation.prestress}_avg", "Mean stress after losses")
            mean = sheet.apply(formula, F=late.force, A_ps=layout.area)
        # A layer with no stress at transfer has none after losses either.
        layers = tuple(
            replace(layer, prestress=f.effective or (None if f.is_stressed else f.initial))
            for layer, f in stresses
        )
        return Stressed(
            layout._replace(layers=layers, eccentricity=None),
            self.steel._replace(initial=None, effective=mean),
            Stages(early.force, late.force),
            Stages(early.height, late.height or early.height),
            Peaks(early.peak, late.peak),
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
        if stresses.is_stressed:
            return stresses.completed(sheet, self.loss, *names)
        return stresses if any(stresses) else None


def _resultant(
    sheet: Sheet, pulls: list[tuple[Layer, Value]], symbol: str, words: str
) -> _Resultant:
    """Of the layers, each with its stress."""
    if not pulls:
        return _Resultant()
    parts = added(phrase("A * f", A=layer.area, f=f) for layer, f in pulls)
    force = sheet.apply(Formula("F = F", words).named(symbol), F=parts)
    moments = added(phrase("A * f * y", A=layer.area, f=f, y=layer.height) for layer, f in pulls)
    formula = CENTROID.named(f"y_{symbol}", "Height of that force above the soffit")
    height = sheet.apply(formula, Q_i=moments, A_ps=force)
    return _Resultant(force, height, max((f for _, f in pulls), key=lambda f: f.si))


def stress_names(notation: Notation) -> list[tuple[str, str]]:
    return [("f_o", INITIAL_STRESS), (notation.prestress, AFTER_LOSSES)]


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
