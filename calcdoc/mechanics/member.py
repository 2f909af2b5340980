"""A member at one section: its concrete, its steel and any slab."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from calcdoc.mechanics.composite import Slab, Topping
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.sections.outline import regions, steel_markers
from calcdoc.sections.properties import Dimensioned, Properties, work_properties
from calcdoc.sheet import Formula, Sheet, Term, Value
from calcdoc.sheet.drawings import Marker, Region

FORCE = Formula("F = A_ps * f_se", "Effective prestress force")
ECCENTRICITY = Formula("e = c_b - y_p", "Tendon eccentricity, below the centroid")
BAR_KEYS = "bars.area, bars.height and bars.yield_strength"


class Notation(NamedTuple):
    """The symbols in which codes differ, as ACI has them."""

    concrete_strength: str = "f_prime_c"
    transfer_strength: str = "f_prime_ci"
    tendon_strength: str = "f_pu"
    tendon_stress: str = "f_ps"
    tendon_strain: str = "epsilon_ps"
    prestress: str = "f_se"
    tendon_area: str = "A_ps"
    tendon_depth: str = "d"
    neutral_axis: str = "c"
    width: str = "b"
    flange: str = "h_f"
    moment: str = "M_n"
    demand: str = "M_u"


@dataclass(frozen=True, eq=False)
class Layer:
    """Steel at one height above the soffit. `tag` ends the symbols that a calculation adds."""

    name: str
    tag: str
    area: Value
    height: Value
    prestress: Value | None = field(default=None, kw_only=True)
    """After losses, where the layers' differ."""
    anchored: Value | None = field(default=None, kw_only=True)
    """The most stress that bond can develop in it here, if that is less than all."""


@dataclass(frozen=True, eq=False)
class Bars(Layer):
    strength: Value


class Tendons(NamedTuple):
    """`whole` is all the layers together. Its force and eccentricity are worked if absent."""

    steel: Steel
    layers: tuple[Layer, ...]
    whole: Layer
    force: Value | None = None
    eccentricity: Value | None = None

    @property
    def can_slip(self) -> bool:
        return any(layer.anchored for layer in self.layers)


class CrossSection(NamedTuple):
    """What is drawn of a member: its concrete, and the heights of its steel."""

    girder: Dimensioned
    slab: Slab | None
    tendons: Sequence[Value]
    bars: Sequence[Value] = ()

    @property
    def top(self) -> float:
        return self.slab.bands[0].top if self.slab else self.girder.section.depth

    @property
    def regions(self) -> tuple[Region, ...]:
        return (*regions(self.girder.section), *(self.slab.regions if self.slab else ()))

    @property
    def markers(self) -> tuple[Marker, ...]:
        section = self.girder.section
        return (
            *steel_markers(section, [height.si for height in self.tendons], "dot"),
            *steel_markers(section, [height.si for height in self.bars], "ring"),
        )


@dataclass(frozen=True, eq=False)
class Member:
    notation: Notation
    girder: Dimensioned
    concrete: Concrete
    tendons: Tendons
    bars: tuple[Bars, ...]
    span: Value | None
    topping: Topping | None = None
    known_properties: Properties | None = None
    development: Term | None = None
    """Along a span: the share of the way from the transfer length to the development length."""

    @property
    def depth(self) -> Value:
        return self.topping.slab.depth if self.topping else self.girder.depth

    @property
    def top(self) -> float:
        """The height of the top as it is drawn."""
        return self.drawn.top

    @cached_property
    def drawn(self) -> CrossSection:
        heights = ([layer.height for layer in steel] for steel in (self.tendons.layers, self.bars))
        return CrossSection(self.girder, self.topping.slab if self.topping else None, *heights)

    def properties(self, sheet: Sheet) -> Properties:
        return self.known_properties or sheet.once(work_properties, self.girder)


def prestress(sheet: Sheet, member: Member, stress: Value) -> tuple[Value, Value]:
    """The force at the effective `stress`, and its eccentricity."""
    tendons, centroid = member.tendons, member.properties(sheet).to_bottom
    return (
        tendons.force or sheet.apply(FORCE, A_ps=tendons.whole.area, f_se=stress),
        tendons.eccentricity or sheet.apply(ECCENTRICITY, c_b=centroid, y_p=tendons.whole.height),
    )
