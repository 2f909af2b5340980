"""The one reader of quantities, for TOML, spreadsheets, answers and the browser."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from calcdoc.errors import quoted
from calcdoc.units.kinds import AREA_LOAD, NUMBER, Kind, kind_of
from calcdoc.units.unit import NO_UNIT, Unit, UnitError, parse_unit, with_carets

LONGEST_QUANTITY = 100
_LARGEST_EXPONENT = 30

_PLAIN_MARKS = str.maketrans("−–—‐‑’‘′”“″⁄º˚", "-----'''\"\"\"/°°")
_AS_FORCE = {"kg": "kgf", "tonne": "tf", "lbm": "lb", "K": "kip"}
_PER_AREA = ("psf", "ksf", "lb/ft^2", "kip/ft^2", "kPa", "kN/m^2", "kgf/m^2", "tf/m^2")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_INCHES = r"(?:(?:\d+[\s-]+)?\d+/\d+|\d+(?:\.\d+)?)"
_FEET_INCHES = re.compile(
    # Not 1'200, which is twelve hundred, nor 3 ft2, which is an area.
    rf"""(\d+)\s*(?:'(?!\d{{3}})|(?:ft\.?|feet)(?!\d$))[\s-]*({_INCHES})"""
    r"""\s*(?:"|in\.?|inch(?:es)?)?""",
    re.I | re.A,
)
_FRACTION = re.compile(r"(?:(\d+)[\s-]+)?(\d+)/(\d+)(?![\d.,])", re.A)
_DECIMAL = re.compile(
    r"(\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)"
    r"(?:e([-+]?\d+)|\s*[x×*·⋅]\s*10\s*\^\s*\(?([-+]?\d+)\)?)?",
    re.I | re.A,
)


@dataclass(frozen=True)
class Quantity:
    """A number with the digits and the unit that were typed."""

    number: Decimal
    unit: Unit = NO_UNIT
    spelling: str = ""
    """What was typed, when one reading of it was chosen: 7,000 or 3'-6" or M60."""
    doubt: str = ""
    """The other reading, when the spelling has two."""
    text: str = field(default="", compare=False)
    """Exactly what was typed."""

    @property
    def si(self) -> float:
        """The value in N, m and Pa."""
        return float(self.number) * self.unit.size

    def to(self, unit: str) -> float:
        """The value in `unit`, such as "kip*ft"."""
        for target in _readings(unit, is_format_1=False):
            if target.dimension == self.unit.dimension:
                return self.si / target.size
        raise UnitError(f"{self} cannot be given in {quoted(unit)}")

    @classmethod
    def from_si(cls, si: float, unit: Unit) -> "Quantity":
        return cls(Decimal(f"{si / unit.size:.15g}"), unit)

    def __str__(self) -> str:
        return f"{self.number:f} {self.unit.name}".strip()


class BareNumberError(UnitError):
    def __init__(self, number: Decimal, kind: Kind) -> None:
        super().__init__(number, kind)
        self.number, self.kind = number, kind

    def __str__(self) -> str:
        return f"{self.number:f} has no unit; write {self.kind.name}, {_units(self.kind)}"


def parse_quantity(
    typed: object,
    kind: Kind | None = None,
    bare_unit: Unit | None = None,
    *,
    is_format_1: bool = False,
) -> Quantity:
    """Read `typed` as a quantity of `kind`. A bare number is in `bare_unit`, if there is one."""
    quantity = typed if isinstance(typed, Quantity) else _read(typed, bare_unit, kind, is_format_1)
    if kind is None or quantity.unit.dimension == kind.dimension:
        return quantity
    if kind is NUMBER:
        raise UnitError(f"{quoted(typed)} has a unit, but a plain number is needed")
    if not quantity.unit.factors:
        raise BareNumberError(quantity.number, kind)
    is_spread = quantity.unit.name in _PER_AREA
    found = AREA_LOAD if is_spread else kind_of(quantity.unit.dimension)
    raise UnitError(f"{quoted(typed)} is {found.name}, but {kind.name} is needed, {_units(kind)}")


def _units(kind: Kind) -> str:
    """With no number: the one that was typed may make no sense in them."""
    return f"with a unit such as {' or '.join(dict.fromkeys([kind.si.name, kind.us.name]))}"


def unit_for(text: str, kind: Kind | None, *, is_format_1: bool = False) -> Unit:
    """The reading of `text` that is of `kind`; or, if none is, the usual one."""
    readings = _readings(text, is_format_1=is_format_1)
    return next((u for u in readings if kind and u.dimension == kind.dimension), readings[0])


@lru_cache(maxsize=512)
def _readings(text: str, *, is_format_1: bool) -> list[Unit]:
    """Where a force is needed a mass stands for its weight, and K for kip."""
    readings = [parse_unit(text, is_format_1=is_format_1)]
    with suppress(UnitError):
        unit = parse_unit(text)
        readings += [unit, Unit.of(*((_AS_FORCE.get(name, name), n) for name, n in unit.factors))]
        readings += [parse_unit(text, is_format_1=True)] * (not re.search("mN|mPa|lbm", text))
    return readings


def _read(typed: object, bare_unit: Unit | None, kind: Kind | None, is_format_1: bool) -> Quantity:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float | Decimal):
        raise UnitError(f"must be {_wanted(kind)}, in quotes")
    too_long = abs(typed) > 10**LONGEST_QUANTITY if isinstance(typed, int) else False
    if too_long or len(str(typed)) > LONGEST_QUANTITY:
        raise UnitError(f"a quantity may be at most {LONGEST_QUANTITY} characters long")
    text = _plain(str(typed))
    if re.match(r"[-+]?(nan|inf)", text, re.I):
        raise UnitError(f"{quoted(typed)} is not a finite number (NaN and infinity are refused)")
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    spelling, doubt = str(typed).strip(), ""
    if match := _FEET_INCHES.fullmatch(text):
        fraction = _FRACTION.fullmatch(match[2])
        inches = _fraction(fraction) if fraction else Decimal(match[2])
        number, unit = 12 * Decimal(match[1]) + inches, parse_unit("in")
    elif match := _FRACTION.match(text):
        number, unit = (
            _fraction(match),
            unit_for(text[match.end() :], kind, is_format_1=is_format_1),
        )
    elif match := _DECIMAL.match(text):
        unit = unit_for(text[match.end() :], kind, is_format_1=is_format_1)
        number, doubt = _decimal(match[1], unit if unit.factors else bare_unit or unit)
        exponent = int(match[2] or match[3] or 0)
        if abs(exponent + number.adjusted()) > _LARGEST_EXPONENT:
            raise UnitError(f"{quoted(typed)} is too large or too small to be meant")
        number = number.scaleb(exponent)
        spelling = spelling if "," in match[1] else ""
    else:
        raise UnitError(f"{quoted(typed)} does not start with a number; write {_wanted(kind)}")
    if not unit.factors and bare_unit:
        unit = bare_unit
    return Quantity(
        sign * number if number else abs(number), unit, spelling, doubt, str(typed).strip()
    )


def _wanted(kind: Kind | None) -> str:
    if kind is None:
        return 'a number with its unit, such as "900 mm"'
    return f"a number {_units(kind)}" if kind.si.factors else kind.name


def _plain(text: str) -> str:
    text = _VULGAR.sub(r" \g<0>", with_carets(text)).translate(_PLAIN_MARKS)
    text = unicodedata.normalize("NFKC", text).translate(_PLAIN_MARKS)
    return " ".join(text.replace("''", '"').replace("\u200b", "").split())


def _fraction(match: re.Match[str]) -> Decimal:
    whole, numerator, denominator = (Decimal(part or 0) for part in match.groups())
    if not denominator or (whole and numerator >= denominator):
        raise UnitError(f"{quoted(match[0])} is not a proper fraction; write it as a decimal")
    return whole + Decimal(f"{float(numerator / denominator):.12g}")


def _decimal(digits: str, unit: Unit) -> tuple[Decimal, str]:
    """The number, and its other reading if a comma could be either kind of separator."""
    digits = digits.replace(" ", "").replace("'", "")
    if re.fullmatch(r"\d*\.?\d*", digits):
        return Decimal(digits), ""
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        plain = digits.replace(",", "")
        # Decimal commas are not used with inch-pound units.
        is_clear = unit.is_us or digits.count(",") > 1 or "." in digits
        return Decimal(plain), "" if is_clear else digits.replace(",", ".")
    if re.fullmatch(r"(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+", digits):
        return Decimal(digits.replace(".", "").replace(",", ".")), ""
    raise UnitError(f"{quoted(digits)} is not a number; write it with one decimal point")
