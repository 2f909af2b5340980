"""A member's sections, forces and moments, and the stresses of one stage."""

from typing import NamedTuple

from calcdoc.mechanics.composite import Topping
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.mechanics.member import CrossSection
from calcdoc.mechanics.stresses import (
    BOTTOM,
    TOP,
    ByFibre,
    Fibre,
    bent,
    fibre_heights,
    on_composite,
)
from calcdoc.sections.properties import Properties
from calcdoc.sheet import NIL, Term, Value, added, phrase


class Applied(NamedTuple):
    """A prestress force, below the centroid of the section that it acts on and above the soffit."""

    force: Value
    eccentricity: Value
    height: Value


class Prestress(NamedTuple):
    initial: Applied | None
    effective: Applied | None


class Service(NamedTuple):
    """`live` is the rest of the total, where that is given."""

    girder: Value | None
    slab: Value | None
    precast_dead: Value | None
    superimposed: Value | None
    live: Value | None
    total: Value | None
    is_propped: bool = False
    is_lumped: bool = False
    """Whether the total holds a self-weight that is not known, so that no earlier stage is real."""

    @property
    def on_girder(self) -> list[Value]:
        """What the girder takes alone, besides its own weight."""
        return list(filter(None, (None if self.is_propped else self.slab, self.precast_dead)))

    @property
    def added_dead(self) -> list[Value]:
        return list(filter(None, (self.slab, self.precast_dead, self.superimposed)))

    @property
    def permanent(self) -> Term:
        return added([self.girder, *self.added_dead])


class Staged(NamedTuple):
    """`bare` takes the prestress and the girder's weight, and `stiff` what comes after them."""

    drawn: CrossSection
    concrete: Concrete
    steel: Steel
    bare: Properties
    stiff: Properties
    topping: Topping | None
    prestress: Prestress
    moments: Service
    is_hogging: bool = False

    @property
    def is_one_section(self) -> bool:
        return self.topping is None and self.stiff is self.bare

    @property
    def tension_face(self) -> Fibre:
        return TOP if self.is_hogging else BOTTOM

    def concrete_at(self, fibre: Fibre) -> Concrete:
        return self.topping.slab.concrete if self.topping and not fibre.is_girder else self.concrete

    def name_of(self, fibre: Fibre) -> str:
        return fibre.name if self.topping else f"{fibre.key.capitalize()} fibre"

    @property
    def heights(self) -> ByFibre:
        if self.topping:
            return fibre_heights(self.drawn.girder, self.topping.slab)
        return {TOP: self.drawn.girder.depth, BOTTOM: phrase("0")}

    def in_service(self, moment: Term) -> ByFibre:
        """The stresses from a moment on the finished section."""
        if self.topping:
            return on_composite(moment, self.topping.section, self.heights)
        return bent(moment, **self.stiff.terms)

    @property
    def finished(self) -> tuple[Value, Value]:
        """That section's inertia, and its centroid above the soffit."""
        if self.topping:
            return self.topping.section.inertia, self.topping.section.centroid
        return self.stiff.inertia, self.stiff.to_bottom


class Stage(NamedTuple):
    """`key` starts the names of its results, if it has any."""

    tag: str
    label: str
    title: str
    key: str = ""

    @property
    def name(self) -> str:
        return f"{self.label} {self.title}".strip()


class State(NamedTuple):
    """The stresses of one action; or of a total, which has a prestress and a moment."""

    stage: Stage
    at: dict[Fibre, Value]
    applied: Applied | None = None
    moment: Term = NIL
    arm: Value | None = None

    def stresses(self, *, girder: bool) -> list[Value]:
        return [stress for place, stress in self.at.items() if place.is_girder == girder]


class History(NamedTuple):
    """`states` has them all in order. `unloaded` are the totals after losses with no live load."""

    states: list[State]
    transfer: State | None
    unloaded: list[State]
    shrinkage: State | None = None
    live: State | None = None
    final: State | None = None

    @property
    def last(self) -> State | None:
        """The total in service under the most load."""
        return self.final or (self.unloaded[-1] if self.unloaded else None)

    def after_losses(self, moments: Service) -> list[State]:
        """The totals that are real."""
        unloaded = () if moments.is_lumped else self.unloaded
        return list(filter(None, (*unloaded, self.final)))

    def totals(self, moments: Service) -> list[State]:
        return list(filter(None, (self.transfer, *self.after_losses(moments))))
