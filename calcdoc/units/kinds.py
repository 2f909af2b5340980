"""Kinds of quantity, and the one unit in which a sheet shows each."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from calcdoc.units.named import MASS, Dimension
from calcdoc.units.unit import Unit, parse_unit

SystemName = Literal["SI", "US", "SI+US", "US+SI"]


@dataclass(frozen=True)
class Kind:
    name: str
    si: Unit
    us: Unit
    own: Unit | None = None
    """For an author's own value: the unit that it is shown in, whichever the sheet's system."""
    is_per_width: bool = False

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def dimension(self) -> Dimension:
        return self.si.dimension


def _kind(name: str, si: str, us: str) -> Kind:
    return Kind(name, parse_unit(si), parse_unit(us))


NUMBER = _kind("a plain number", "", "")
LENGTH = _kind("a length", "mm", "in")
AREA = _kind("an area", "mm^2", "in^2")
MODULUS = _kind("a section modulus", "mm^3", "in^3")
INERTIA = _kind("a second moment of area", "mm^4", "in^4")
FORCE = _kind("a force", "kN", "kip")
STRESS = _kind("a stress", "MPa", "ksi")
MOMENT = _kind("a moment", "kN*m", "kip*in")
LINE_LOAD = _kind("a load per length", "kN/m", "kip/ft")
UNIT_WEIGHT = _kind("a unit weight", "kN/m^3", "kip/ft^3")
# Distances along a member: nobody quotes a span in millimetres or inches.
SPAN = _kind("a length", "m", "ft")
AREA_LOAD = _kind("a load per area", "kN/m^2", "psf")
PER_SPAN = _kind("a number per length", "1/m", "1/ft")
STEEL_PER_SPAN = _kind("an area per length", "mm^2/m", "in^2/ft")
AGE = _kind("an age", "day", "day")

_BY_DIMENSION = {
    kind.dimension: kind
    for kind in (
        NUMBER, LENGTH, AREA, MODULUS, INERTIA, FORCE, STRESS, MOMENT, LINE_LOAD, UNIT_WEIGHT,
        _kind("a mass", "kg", "lbm"), _kind("a density", "kg/m^3", "lbm/ft^3"),
        _kind("a time", "s", "s"), _kind("a temperature", "K", "K"),
        _kind("a speed", "m/s", "ft/s"), _kind("an acceleration", "m/s^2", "ft/s^2"),
        _kind("a power", "W", "W"),
    )
}  # fmt: skip


_BASES = ("kN", "kg", "m"), ("kip", "lbm", "ft")


def in_base_units(
    dimension: Dimension, force: str, mass: str, length: str, time: str = "s", degree: str = "K"
) -> Unit:
    """With mass in place of force where that leaves less of time."""
    with_mass = dimension.times(MASS, -dimension.force)
    first, rest = (
        (mass, with_mass) if abs(with_mass.time) < abs(dimension.time) else (force, dimension)
    )
    names = (length, time, degree, "ampere", "cd", "mol")
    factors = [(first, dimension.force), *zip(names, rest[1:], strict=True)]
    return Unit.of(*sorted(factors, key=lambda factor: factor[1] < 0))


@cache
def kind_of(dimension: Dimension) -> Kind:
    if dimension in _BY_DIMENSION:
        return _BY_DIMENSION[dimension]
    if dimension.is_static:
        si = Unit.of(("kN", dimension.force), ("m" if dimension.force else "mm", dimension.length))
        us = Unit.of(("kip", dimension.force), ("in", dimension.length))
    else:
        si, us = (in_base_units(dimension, *names) for names in _BASES)
    return Kind(f"a quantity in {si.text}", si, us)


@dataclass(frozen=True)
class UnitSystem:
    """Which units a sheet works in, and whether results repeat in the other system."""

    name: SystemName = "SI"
    moment: Unit | None = None
    is_chosen: bool = True
    """Otherwise it follows the first given, and the author's own values keep their units."""

    @property
    def is_us(self) -> bool:
        return self.name.startswith("US")

    def unit(self, kind: Kind) -> Unit:
        if kind.own:
            return kind.own
        if kind is MOMENT and self.moment:
            return self.moment
        return kind.us if self.is_us else kind.si

    def second_unit(self, kind: Kind) -> Unit | None:
        if "+" not in self.name or kind.si == kind.us:
            return None
        if kind.own:
            other = kind.si if kind.own.is_us else kind.us
            return None if other == kind.own else other
        return kind.si if self.is_us else kind.us
