"""Reading the numbers, and their units, out of a page's text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from calcdoc.units.named import NAMED
from calcdoc.units.unit import NO_UNIT, Unit

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−⋅\u00a0\u2009\u202f", "0123456789--·   ")
_NAME = "|".join(sorted(map(re.escape, NAMED), key=len, reverse=True))
_FACTOR = rf"(?:{_NAME})(?!,?[A-Za-z])(?:[2346](?![\d.]\d))?"
_NUMBER = re.compile(
    r"(?P<sign>(?<![\w)])-)?(?<![\d.])(?<![A-Za-z])"
    r"(?P<digits>\d{1,3}(?:,\d{3}){1,6}(?![\d.])|\d{1,20}(?:\.\d{1,20})?)(?!\.?\d)"
    r"(?:\s*×\s*10(?:\r\n)?(?P<power>-\d\d?|[3-9]|1\d)(?![\d.]))?"
    rf"(?:\s*(?P<unit>{_FACTOR}(?:\s*[·/*]\s*{_FACTOR}){{0,4}})(?!\s+(?:the|which|Table)\b))?"
)


@dataclass(frozen=True)
class Numeral:
    start: int
    end: int
    text: str
    number: float
    last_digit: float
    unit: Unit
    has_point: bool

    @property
    def has_unit(self) -> bool:
        return self.unit is not NO_UNIT


@lru_cache(maxsize=1024)
def _unit(text: str) -> Unit:
    factors = re.findall(rf"(/?)({_NAME})(\d?)", text)
    return Unit.of(*((name, int(power or 1) * (-1 if per else 1)) for per, name, power in factors))


def numerals(text: str) -> Iterator[Numeral]:
    for found in _NUMBER.finditer(text.translate(_PLAIN)):
        digits, size = found["digits"].replace(",", ""), 10.0 ** int(found["power"] or 0)
        yield Numeral(
            *found.span(),
            " ".join(text[found.start() : found.end()].split()),
            float(digits) * size * (-1 if found["sign"] else 1),
            size / 10 ** len(digits.partition(".")[2]),
            _unit("".join(found["unit"].split())) if found["unit"] else NO_UNIT,
            "." in digits,
        )
