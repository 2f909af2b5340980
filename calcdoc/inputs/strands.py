"""Steel by count and size: "24 x 0.5 in" of ASTM A416 strand, or "6 x 150 mm^2" of anything."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.errors import CalcdocError, quoted
from calcdoc.inputs.measures import STEEL_AREA, did_you_mean
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.units.kinds import AREA, LENGTH
from calcdoc.units.quantity import Quantity, parse_quantity
from calcdoc.units.unit import parse_unit

# Nominal diameter in inches: area in square inches, by grade.
_AREAS = {
    0.25: {250: "0.036"},
    0.3125: {250: "0.058"},
    0.375: {250: "0.080", 270: "0.085"},
    0.4375: {250: "0.108", 270: "0.115"},
    0.5: {250: "0.144", 270: "0.153"},
    0.52: {270: "0.167"},
    0.6: {250: "0.216", 270: "0.217"},
    0.62: {270: "0.240"},
    0.7: {270: "0.294"},
}
_COUNTED = re.compile(r"\s*(\d{1,4})\s*[x×*]\s*(?!10\s*(?:\^|\*\*|[⁰¹²³⁴⁻]))(.+)", re.I | re.A)
_GIVE_AREA = 'give the area of one instead, as in "150 mm^2"'


@dataclass(frozen=True)
class Strand:
    """`size` is a nominal diameter, or the area itself."""

    size: Quantity

    def area(self, strength: Quantity | None) -> tuple[Quantity, str]:
        """The area of one, and the catalogue that it came from, if any."""
        if self.size.unit.dimension == AREA.dimension:
            return self.size, ""
        ksi = strength.to("ksi") if strength else 270
        for grade, area in self.by_grade.items():
            if abs(ksi / grade - 1) <= 0.01:
                source = f"ASTM A416, {self.size} Grade {grade}"
                return Quantity(Decimal(area), parse_unit("in^2")), source
        raise CalcdocError(f"ASTM A416 has no {self.size} strand of {strength}; {_GIVE_AREA}")

    @property
    def by_grade(self) -> dict[int, str]:
        inches = self.size.to("in")
        # The European 15.7 mm strand is 3 % smaller than the American 0.62 in.
        sizes = [size for size in _AREAS if size != 0.62 or self.size.unit.is_us]
        return next((_AREAS[size] for size in sizes if abs(inches / size - 1) <= 0.004), {})


@dataclass(frozen=True)
class Strands:
    count: int
    strand: Strand


class StrandSize(Reader):
    def read(self, typed: object, context: Context = USUAL) -> Strand:
        size = parse_quantity(typed)
        if not size.unit.factors:
            diameters = [Quantity(size.number, unit) for unit in (LENGTH.si, LENGTH.us)]
            if likely := [diameter for diameter in diameters if Strand(diameter).by_grade]:
                raise CalcdocError(f"{size} has no unit{did_you_mean(likely)}")
        if size.unit.dimension != LENGTH.dimension:
            return Strand(STEEL_AREA.read(typed, context))
        if not Strand(size).by_grade:
            raise CalcdocError(f"{quoted(typed)} is not a size of ASTM A416 strand; {_GIVE_AREA}")
        return Strand(size)


class TendonArea(Reader):
    def schema(self) -> dict[str, object]:
        return STEEL_AREA.schema()

    def read(self, typed: object, context: Context = USUAL) -> Quantity | Strands:
        counted = (
            _COUNTED.fullmatch(typed.replace("\u00a0", " ")) if isinstance(typed, str) else None
        )
        if counted is None:
            return STEEL_AREA.read(typed, context)
        if not int(counted[1]):
            raise CalcdocError("must not be zero")
        return Strands(int(counted[1]), StrandSize().read(counted[2], context))

    def remarks(self, value: Quantity | Strands) -> list[str]:
        return STEEL_AREA.remarks(value) if isinstance(value, Quantity) else []


def total_area(area: Quantity | Strands, strength: Quantity | None) -> float:
    return area.si if isinstance(area, Quantity) else area.count * area.strand.area(strength)[0].si
