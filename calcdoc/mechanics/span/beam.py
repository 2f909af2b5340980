"""What is the same all along a beam: its sections, its tendons and its loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.mechanics.composite import Slab, Transformed
from calcdoc.mechanics.materials import Concrete, Graded, Steel
from calcdoc.mechanics.member import Bars
from calcdoc.mechanics.profile import Drape, Profile
from calcdoc.mechanics.span.lacking import need
from calcdoc.mechanics.statics import PointLoad
from calcdoc.mechanics.stresses import (
    BOTTOM,
    SLAB_TOP,
    TOP,
    ByFibre,
    bent,
    fibre_heights,
    on_composite,
)
from calcdoc.sections.properties import Dimensioned, Properties
from calcdoc.sheet import Term, Value, added

ON_GIRDER = ("girder", "slab", "precast_dead")
DEAD = (*ON_GIRDER, "barrier", "superimposed")
VARIABLE = ("live", "roof", "snow")


@dataclass(frozen=True, eq=False)
class TendonRow:
    """Tendons that follow one line. `height` is at midspan; only draped ones have an `end`."""

    name: str
    tag: str
    area: Value | None
    height: Value
    end: Value | None = None
    debonded: Value | None = None
    count: int | None = None


class Cable(NamedTuple):
    """`groups` join the `rows` that are draped and debonded alike; `whole` joins them all."""

    rows: tuple[TendonRow, ...]
    groups: Mapping[TendonRow, tuple[TendonRow, ...]]
    whole: TendonRow
    eccentricity: Value
    profile: Profile
    harp: Value | None
    diameter: Value | None

    @property
    def sleeves(self) -> list[Value]:
        return [group.debonded for group in self.groups if group.debonded]


class Applying(NamedTuple):
    """The loads, by name. Dead loads that are not among `early` act on the composite section."""

    lines: Mapping[str, Value]
    points: Mapping[str, Sequence[PointLoad]]
    early: tuple[str, ...]

    def has(self, *names: str) -> bool:
        return any(name in self.lines or name in self.points for name in names)

    def together(self, *names: str) -> tuple[Term | None, list[PointLoad]]:
        lines = [self.lines[name] for name in names if name in self.lines]
        points = [point for name in names for point in self.points.get(name, ())]
        return added(lines) if lines else None, points

    @property
    def late(self) -> tuple[str, ...]:
        return tuple(name for name in DEAD if name not in self.early)


@dataclass(frozen=True, eq=False)
class SimpleSpan:
    """`span` is between the bearings, and `length` from end to end."""

    girder: Dimensioned
    bare: Properties
    concrete: Concrete
    slab: Slab | None
    composite: Transformed | None
    span: Value
    overhang: Value | None
    length: Value
    steel: Steel
    cable: Cable
    bars: tuple[Bars, ...]
    loads: Applying

    @property
    def is_pretensioned(self) -> bool:
        return self.steel.tensioning == "pre"

    @property
    def depth(self) -> Value:
        return self.slab.depth if self.slab else self.girder.depth

    @property
    def finished(self) -> tuple[Value, Value]:
        """The inertia of the section that carries live load, and its centroid's height."""
        if self.composite:
            return self.composite.inertia, self.composite.centroid
        return self.bare.inertia, self.bare.to_bottom

    @property
    def graded(self) -> Graded:
        known = self.concrete if isinstance(self.concrete, Graded) else None
        return need(known, "the concrete's strength", "concrete.strength")

    @property
    def tendon_area(self) -> Value:
        return need(self.cable.whole.area, "the tendons' area", "tendons.area")

    @property
    def tendon_strength(self) -> Value:
        return need(self.steel.strength, "the tendons' strength", "tendons.strength")

    @property
    def diameter(self) -> Value:
        return need(self.cable.diameter, "the strands' diameter", "tendons.diameter")

    def drape(self, row: TendonRow) -> Drape:
        """In heights."""
        profile = self.cable.profile if row.end else "straight"
        return Drape(profile, self.length, row.height, row.end or row.height, self.cable.harp)

    def on_finished(self, moment: Term) -> ByFibre:
        if not (self.slab and self.composite):
            return bent(moment, **self.bare.terms)
        heights = fibre_heights(self.girder, self.slab)
        return on_composite(
            moment, self.composite, {fibre: heights[fibre] for fibre in (SLAB_TOP, TOP, BOTTOM)}
        )
