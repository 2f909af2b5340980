"""Quantities as fields: each has a kind, a range outside which it is a slip, and a usual range."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from calcdoc.errors import CalcdocError, quoted
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.sheet.digits import rounded
from calcdoc.units import kinds
from calcdoc.units.kinds import Kind
from calcdoc.units.quantity import BareNumberError, Quantity, parse_quantity
from calcdoc.units.unit import parse_unit

_LIKELY_UNITS = (
    "mm", "m", "in", "ft", "cm", "mm^2", "in^2", "m^2", "cm^2", "mm^4", "in^4", "m^4",
    "MPa", "GPa", "psi", "ksi", "kN", "kip", "N", "lb", "kN*m", "kip*ft", "N*mm", "lb*in",
    "kN/m", "kip/ft", "N/m", "lb/ft", "kN/m^3", "kgf/m^3", "lb/ft^3", "kip/ft^3",
)  # fmt: skip
_GRADE = re.compile(r"M\s*-?(\d{2,3})|C\s*(\d{2,3})\s*/\s*(\d{2,3})", re.I | re.A)


def doubts(*quantities: Quantity) -> list[str]:
    """A warning for each spelling that could be read another way."""
    return [
        f"{quoted(value.spelling)} is read as {value}, the comma marking thousands. "
        f"If it is a decimal comma, write {value.doubt}."
        for value in quantities
        if value.doubt
    ]


def did_you_mean(likely: Sequence[object]) -> str:
    return f"; did you mean {' or '.join(map(quoted, likely))}?" if likely else ""


@dataclass(frozen=True)
class Measure(Reader):
    """Ranges are of the magnitude, in the kind's SI unit."""

    kind: Kind
    possible: tuple[float, float]
    usual: tuple[float, float] | None = None
    allows_zero: bool = False
    if_negative: str = "must be positive"
    """Empty if it may be negative."""

    def schema(self) -> dict[str, Any]:
        if self.kind is kinds.NUMBER:
            return {"type": ["number", "string"]}
        return {"type": "string", "units": {"SI": self.kind.si.name, "US": self.kind.us.name}}

    def read(self, typed: object, context: Context = USUAL) -> Quantity:
        try:
            quantity = parse_quantity(typed, self.kind, is_format_1=context.is_format_1)
        except BareNumberError as error:
            if likely := self.likely(error.number):
                raise CalcdocError(f"{error.number:f} has no unit{did_you_mean(likely)}") from None
            raise
        if quantity.number < 0 and self.if_negative:
            raise CalcdocError(f"{quoted(typed)} is negative, but {self.if_negative}")
        if not quantity.number and not self.allows_zero:
            raise CalcdocError("must not be zero")
        if quantity.number and not self._within(quantity, self.possible):
            likely = self.likely(quantity.number, self.usual or self.possible)
            likely.sort(key=lambda other: other.unit.is_us != quantity.unit.is_us)
            raise CalcdocError(
                f"{quoted(typed)} is outside what is possible here "
                f"({self._range(self.possible, quantity)}){did_you_mean(likely[:1])}"
            )
        return quantity

    def remarks(self, value: Quantity) -> list[str]:
        remarks = doubts(value)
        if self.usual and value.number and not self._within(value, self.usual):
            remarks.append(f"{value} is unusual (expected {self._range(self.usual, value)}).")
        return remarks

    def _within(self, quantity: Quantity, bounds: tuple[float, float]) -> bool:
        size = abs(quantity.si) / self.kind.si.size
        return bounds[0] * (1 - 1e-9) <= size <= bounds[1] * (1 + 1e-9)

    def _range(self, bounds: tuple[float, float], like: Quantity) -> str:
        unit = self.kind.us if like.unit.is_us else self.kind.si
        low, high = (
            rounded(float(f"{b * self.kind.si.size / unit.size:.3g}") * unit.size, unit)
            for b in bounds
        )
        return f"{low.digits} to {high}"

    def likely(self, number: Decimal, bounds: tuple[float, float] | None = None) -> list[Quantity]:
        """`number` in the first unit of each system that makes it usual, or else possible."""
        if bounds is None:
            usual = self.likely(number, self.usual) if self.usual else []
            return usual or self.likely(number, self.possible)
        found: dict[bool, Quantity] = {}
        for unit in (self.kind.si, self.kind.us, *map(parse_unit, _LIKELY_UNITS)):
            quantity = Quantity(abs(number) if self.if_negative else number, unit)
            is_in_range = self._within(quantity, bounds) if number else self.allows_zero
            if unit.dimension == self.kind.dimension and is_in_range:
                found.setdefault(unit.is_us, quantity)
        return [found[is_us] for is_us in sorted(found)]


@dataclass(frozen=True)
class ConcreteStrength(Measure):
    """Also takes a grade, and picks from it the specimen that the code tests."""

    def read(self, typed: object, context: Context = USUAL) -> Quantity:
        grade = _GRADE.fullmatch(typed.strip()) if isinstance(typed, str) else None
        if grade is None:
            if re.fullmatch(r"\s*C\s*\d+\s*", str(typed), re.I):
                raise CalcdocError(
                    f'{quoted(typed)} could be a cube or a cylinder strength; write "C40/50" or '
                    '"40 MPa"'
                )
            return super().read(typed, context)
        if grade[1] and context.specimen != "cube":
            raise CalcdocError(
                f"{quoted(typed)} is a cube strength, but this calculation needs the cylinder "
                "strength; write that in MPa"
            )
        if grade[2] and int(grade[2]) >= int(grade[3]):
            raise CalcdocError(f"{quoted(typed)} must give the cylinder strength, then the cube's")
        number = grade[1] or grade[3 if context.specimen == "cube" else 2]
        return super().read(Quantity(Decimal(number), parse_unit("MPa"), grade[0]), context)


@dataclass(frozen=True)
class SpreadLoad(Measure):
    """Per length, or per area."""

    def read(self, typed: object, context: Context = USUAL) -> Quantity:
        with suppress(CalcdocError):
            typed = parse_quantity(typed, kinds.AREA_LOAD, is_format_1=context.is_format_1)
        if isinstance(typed, Quantity) and is_per_area(typed):
            return AREA_LOAD.read(typed, context)
        return super().read(typed, context)

    def remarks(self, value: Quantity) -> list[str]:
        return AREA_LOAD.remarks(value) if is_per_area(value) else super().remarks(value)

    def likely(self, number: Decimal, bounds: tuple[float, float] | None = None) -> list[Quantity]:
        per_length = super().likely(number, bounds)
        return per_length if bounds else [*per_length, *AREA_LOAD.likely(number, AREA_LOAD.usual)]


def is_per_area(load: Quantity) -> bool:
    return load.unit.dimension == kinds.AREA_LOAD.dimension


@dataclass(frozen=True)
class Percentage(Measure):
    """A bare 15 is refused, since it could be a slip for either 15 % or 0.15."""

    def read(self, typed: object, context: Context = USUAL) -> Quantity:
        quantity = parse_quantity(typed, kinds.NUMBER)
        if quantity.si > 1 and not quantity.unit.factors:
            share = Quantity(quantity.number, parse_unit("%"))
            likely = did_you_mean([share] * self._within(share, self.possible))
            raise CalcdocError(f"{quantity} is more than the whole{likely}")
        return super().read(typed, context)


@dataclass(frozen=True)
class Angle(Measure):
    """A bare number is refused, since it could be degrees or radians."""

    def read(self, typed: object, context: Context = USUAL) -> Quantity:
        quantity = parse_quantity(typed, kinds.NUMBER)
        if quantity.number and not quantity.unit.is_angle:
            degrees = Quantity(abs(quantity.number), parse_unit("deg"))
            likely = did_you_mean([degrees] * self._within(degrees, self.possible))
            raise CalcdocError(f"{quoted(typed)} is no angle{likely or '; write it in deg'}")
        if abs(quantity.si) > self.possible[1]:
            raise CalcdocError(f"{quoted(typed)} is more than is possible here")
        return super().read(typed, context)


_MAGNITUDE = "limits are magnitudes; leave out the sign"

DEPTH = Measure(kinds.LENGTH, (40, 20_000), (100, 4_000))
WIDTH = Measure(kinds.LENGTH, (15, 50_000), (50, 15_000))
THICKNESS = Measure(kinds.LENGTH, (5, 10_000), (25, 1_500))
HAUNCH = replace(THICKNESS, usual=(10, 300), allows_zero=True)
HEIGHT = Measure(kinds.LENGTH, (3, 20_000), (20, 4_000))
INCREMENT = Measure(kinds.LENGTH, (1, 2_000))
COORDINATE = Measure(kinds.LENGTH, (1e-9, 100_000), allows_zero=True, if_negative="")
SPAN = Measure(kinds.SPAN, (0.5, 400), (2, 100))
SPACING = Measure(kinds.SPAN, (0.1, 50), (0.3, 12))
CONCRETE_AREA = Measure(kinds.AREA, (1e3, 2e8), (1e4, 2e7))
STEEL_AREA = Measure(kinds.AREA, (3, 5e5), (20, 6e4))
INERTIA = Measure(kinds.INERTIA, (1e5, 1e16), (1e7, 1e14))
CONCRETE_STRENGTH = ConcreteStrength(kinds.STRESS, (8, 250), (20, 105))
CONCRETE_MODULUS = Measure(kinds.STRESS, (3_000, 100_000), (15_000, 55_000))
UNIT_WEIGHT = Measure(kinds.UNIT_WEIGHT, (8, 65), (21, 27))
TENDON_STRENGTH = Measure(kinds.STRESS, (500, 3_500), (1_000, 2_200))
TENDON_STRESS = Measure(kinds.STRESS, (50, 3_000), (450, 1_650))
TENDON_MODULUS = Measure(kinds.STRESS, (40_000, 300_000), (180_000, 210_000))
BAR_STRENGTH = Measure(kinds.STRESS, (150, 1_200), (240, 700))
CURVE_STRESS = Measure(kinds.STRESS, (10, 3_500), allows_zero=True)
CURVE_STRAIN = Measure(kinds.NUMBER, (1e-5, 0.2), allows_zero=True)
COMPRESSION_LIMIT = Measure(kinds.STRESS, (1, 200), (5, 65), if_negative=_MAGNITUDE)
TENSION_LIMIT = Measure(kinds.STRESS, (0.01, 30), (0.1, 9), True, _MAGNITUDE)
FORCE = Measure(kinds.FORCE, (1, 1e6), (20, 1e5))
LAYER_STRESS = replace(TENDON_STRESS, usual=(50, 1_650), allows_zero=True)
LAYER_FORCE = replace(FORCE, usual=None, allows_zero=True)
MOMENT = Measure(kinds.MOMENT, (0.01, 1e7), (0.5, 3e5), True, "")
AREA_LOAD = Measure(kinds.AREA_LOAD, (0.01, 1_000), (0.1, 50), True)
LINE_LOAD = SpreadLoad(kinds.LINE_LOAD, (0.005, 5_000), (0.05, 400), True)
POINT_LOAD = Measure(kinds.FORCE, (0.01, 1e5), allows_zero=True)
DISTANCE = Measure(kinds.SPAN, (0.005, 400), allows_zero=True)
ECCENTRICITY = Measure(kinds.LENGTH, (0.5, 20_000), allows_zero=True, if_negative="")
SECTION_MODULUS = Measure(kinds.MODULUS, (1e3, 1e13), (1e5, 1e11))
MODULAR_RATIO = Measure(kinds.NUMBER, (2, 30), (4, 10))
SLAB_RATIO = Measure(kinds.NUMBER, (0.2, 2), (0.5, 1.1))
RUPTURE = Measure(kinds.STRESS, (0.5, 30), (2, 8))
LOSS = Percentage(kinds.NUMBER, (0.001, 0.7), (0.001, 0.4), True)
PRESTRAIN = Measure(kinds.NUMBER, (1e-4, 0.015), (0.002, 0.009))
SHRINKAGE_STRAIN = Measure(kinds.NUMBER, (1e-7, 0.003), (1e-5, 8e-4), True, "")
FRACTION = Measure(kinds.NUMBER, (0.05, 1))
SHARE = Measure(kinds.NUMBER, (0.01, 1), allows_zero=True)
PARTIAL_FACTOR = Measure(kinds.NUMBER, (1, 3))
STRESS_INCREASE = Measure(kinds.STRESS, (1, 500), allows_zero=True)
