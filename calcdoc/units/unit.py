"""Units, as products of named units."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from calcdoc.errors import CalcdocError, quoted, suggestion
from calcdoc.units.named import (
    ANGLES,
    ANY_CASE,
    BY_CASE,
    FORCE,
    FORMAT_1,
    NAMED,
    PLAIN,
    PORTABLE,
    SIGNS,
    US,
    Dimension,
)


class UnitError(CalcdocError):
    """A quantity cannot be read, or its dimension does not fit its use."""


LARGEST_POWER = 12

_ABBREVIATIONS = {
    "plf": "lb/ft", "klf": "kip/ft", "pcf": "lb/ft^3", "kcf": "kip/ft^3", "kph": "km/h",
}  # fmt: skip
_POWER_WORDS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_TOKEN = re.compile(
    r"""(°[cf]?(?!\d)|[a-zμε]+|["'%‰])\.?(?:\s*\^\s*(-?\d)|(\d))?(?!\d)[\s*.·⋅×-]*""", re.I
)
_SCALE = re.compile(r"(?:°|\bdeg(?:rees?)?)\s*([cf])\b", re.I)
_ARMS = {"mm", "cm", "m", "in", "ft"}
_LONG_NAMES = [name for name in ANY_CASE if len(name) > 5]
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
TO_SUPERSCRIPT = str.maketrans("0123456789-", _SUPERSCRIPTS)
_FROM_SUPERSCRIPT = str.maketrans(_SUPERSCRIPTS, "0123456789-")


@dataclass(frozen=True)
class Unit:
    """`factors` are (name, power) pairs; `size` is one of the unit in SI."""

    factors: tuple[tuple[str, int], ...]
    size: float
    dimension: Dimension

    def __hash__(self) -> int:
        return hash(self.factors)

    @classmethod
    def of(cls, *factors: tuple[str, int]) -> "Unit":
        size, dimension = 1.0, PLAIN
        for name, power in factors:
            size *= NAMED[name][0] ** power
            dimension = dimension.times(NAMED[name][1], power)
        return cls(tuple(f for f in factors if f[1]), size, dimension)

    @property
    def is_us(self) -> bool:
        return any(name in US for name, _ in self.factors)

    @property
    def is_angle(self) -> bool:
        return self.name in ANGLES

    @property
    def gap(self) -> str:
        """What stands between a number and this unit."""
        return "" if self.name in ("", "deg") else " "

    @cached_property
    def name(self) -> str:
        """As scripts read it: kip*in, mm^2."""
        return self._spelled("*", "{}", "^{}", {})

    @property
    def portable(self) -> str:
        """As every format reads it alike."""
        return self._spelled("*", "{}", "^{}", PORTABLE)

    @cached_property
    def text(self) -> str:
        """As people read it: kip·in, mm²."""
        caret = self.spelled("·", "{}", "^{}")
        return re.sub(r"\^(-?\d+)", lambda power: power[1].translate(TO_SUPERSCRIPT), caret)

    def spelled(self, times: str, name_form: str, power_form: str) -> str:
        return self._spelled(times, name_form, power_form, SIGNS)

    def _spelled(self, times: str, name_form: str, power_form: str, signs: dict[str, str]) -> str:
        def product(factors: list[tuple[str, int]]) -> str:
            return times.join(
                name_form.format(signs.get(name, name))
                + (power_form.format(power) if power != 1 else "")
                for name, power in factors
            )

        above = [(name, power) for name, power in self.factors if power > 0]
        below = [(name, -power) for name, power in self.factors if power < 0]
        if above and len(below) == 1:
            return f"{product(above)}/{product(below)}"
        return product(list(self.factors))


def with_carets(text: str) -> str:
    """'mm²' and 'mm**2' as 'mm^2'."""
    raised = re.sub(f"[{_SUPERSCRIPTS}]+", lambda m: "^" + m[0].translate(_FROM_SUPERSCRIPT), text)
    return raised.replace("**", "^")


@lru_cache(maxsize=512)
def parse_unit(text: str, *, is_format_1: bool = False) -> Unit:
    """Read a unit as drawings and textbooks spell it: 'k-ft', 'in.²', 'sq in', 'N/mm2'."""
    plain = re.sub(" per ", "/", with_carets(text).strip(), flags=re.I).removesuffix(".")
    plain = _SCALE.sub(r"°\1", re.sub(r"/\s*\(([^()/]*)\)$", r"/\1", plain)).replace("µ", "μ")
    above, *below = _ABBREVIATIONS.get(plain.lower(), plain).split("/")
    if any(not part.strip() for part in below):
        raise UnitError(f"{quoted(text)} is not a unit")
    factors = [] if below and above.strip() == "1" else _read_product(above, text, is_format_1)
    for part in below:
        factors += [(name, -power) for name, power in _read_product(part, text, is_format_1)]
    if sum(abs(power) for _, power in factors) > LARGEST_POWER:
        raise UnitError(f"the powers in a unit may add up to at most {LARGEST_POWER}")
    # Force first, so that in-k and k-in are one unit.
    factors.sort(key=lambda factor: (factor[1] < 0, -NAMED[factor[0]][1].force))
    return Unit.of(*factors)


def _read_product(part: str, whole: str, is_format_1: bool) -> list[tuple[str, int]]:
    factors: list[tuple[str, int]] = []
    part, position, pending = part.strip(), 0, 1
    while position < len(part):
        token = _TOKEN.match(part, position)
        if token is None:
            raise UnitError(f"{quoted(whole.strip())} is not a unit")
        position = token.end()
        if token[1].lower() in _POWER_WORDS:
            pending = _POWER_WORDS[token[1].lower()]
            continue
        *leading, last = _names_in(token[1], is_format_1)
        factors += [(name, 1) for name in leading]
        factors.append((last, pending * int(token[2] or token[3] or 1)))
        pending = 1
    if pending != 1 or any(power == 0 for _, power in factors):
        raise UnitError(f"{quoted(whole.strip())} is not a unit")
    return factors


def _names_in(typed: str, is_format_1: bool) -> list[str]:
    word = typed.lower()

    def name_of(part: str) -> str:
        old = FORMAT_1.get(part.lower()) if is_format_1 else None
        return old or BY_CASE.get(part) or ANY_CASE.get(part.lower(), "")

    if is_format_1 and word == "lbm":
        return ["lb", "m"]
    if typed == "mn" and not is_format_1:
        raise UnitError('"mn" could be meganewtons or millinewtons; write "MN" or "mN"')
    if name := name_of(typed):
        return [name]
    if word in ("t", "ton", "tons"):
        raise UnitError(
            f'"{word}" could be a metric, short or long ton; write "tf" or "kip", or for a mass '
            '"tonne"'
        )
    if word.startswith("sq") and word[2:] in ANY_CASE:
        raise UnitError(f'write "sq {word[2:]}", with a space')
    for cut in range(len(word) - 1, 0, -1):
        pair = [name_of(typed[:cut]), name_of(typed[cut:])]
        if set(pair) & _ARMS and any(name and NAMED[name][1] == FORCE for name in pair):
            return pair
    # The nearest short name is another unit, not a spelling of this one.
    stem = name_of(typed[:-1]) if len(word) > 2 and word[-1] == word[-2] else ""
    near = suggestion(stem, [stem]) if stem else suggestion(word, _LONG_NAMES, least=0.88)
    raise UnitError(f"{quoted(typed)} is not a unit that calcdoc knows{near}")


NO_UNIT = Unit.of()
