"""Strict arithmetic over forallpeople.

forallpeople carries the dimensions. It also adds a bare number to a force, and gives `sqrt` and
`float` whichever number it would display, so nothing here converts a Physical with `float`. No unit
environment is loaded: that is global, and belongs to the user's notebook.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TypeAlias

from forallpeople import Physical
from forallpeople.dimensions import Dimensions

from calcdoc.units.kinds import kind_of
from calcdoc.units.named import PLAIN, Dimension
from calcdoc.units.unit import LARGEST_POWER, UnitError

Amount: TypeAlias = "Physical | float"


@cache
def _base_dimensions(dimension: Dimension) -> Dimensions:
    force, length, time, temperature, current, light, substance = dimension
    return Dimensions(
        force, force + length, time - 2 * force, current, light, temperature, substance
    )


def amount(si: float, dimension: Dimension) -> Amount:
    return si if dimension == PLAIN else Physical(si, _base_dimensions(dimension), 1)


def si_of(value: Amount) -> float:
    return float(value.value if isinstance(value, Physical) else value)


def dimension_of(value: Amount) -> Dimension:
    return _dimension(value.dimensions) if isinstance(value, Physical) else PLAIN


@lru_cache(maxsize=1024)
def _dimension(base: Dimensions) -> Dimension:
    kg, m, s, current, light, temperature, substance = map(round, base)
    return Dimension(kg, m - kg, s + 2 * kg, temperature, current, light, substance)


def describe(value: Amount) -> str:
    return kind_of(dimension_of(value)).name


def require_alike(values: Sequence[Amount], action: str) -> None:
    for other in values[1:]:
        if dimension_of(other) != dimension_of(values[0]):
            raise UnitError(f"cannot {action} {describe(values[0])} and {describe(other)}")


def require_plain(value: Amount, use: str) -> float:
    if isinstance(value, Physical):
        unit = kind_of(dimension_of(value)).si.name
        raise UnitError(f"{use} needs a plain number, not {describe(value)}; divide by {unit}")
    return value


def require_modest(powers: Sequence[float]) -> None:
    if max(map(abs, powers)) > LARGEST_POWER:
        raise UnitError(f"a unit may be raised to at most the power {LARGEST_POWER}")


def power(base: Amount, exponent: float) -> Amount:
    if si_of(base) < 0 and exponent != int(exponent):
        raise ValueError("takes the root of a negative number")
    if not isinstance(base, Physical):
        return float(base**exponent)
    powers = [part * exponent for part in dimension_of(base)]
    if any(abs(part - round(part)) > 1e-9 for part in powers):
        raise UnitError(
            f"this root of {describe(base)} has no unit; "
            "name the unit that the rule assumes, as in sqrt(f_c / MPa) * MPa"
        )
    require_modest(powers)
    raised = base**exponent
    return amount(si_of(raised), dimension_of(raised))
