"""Fields other than single quantities: names from a list, text, flags, curves and outlines."""

import datetime
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from calcdoc.errors import CalcdocError, Refusal, quoted, suggestion
from calcdoc.inputs.measures import COORDINATE, CURVE_STRAIN, CURVE_STRESS, Measure, doubts
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.mechanics.materials import CurvePoints
from calcdoc.units.kinds import LENGTH
from calcdoc.units.quantity import Quantity, parse_quantity
from calcdoc.units.unit import Unit, parse_unit

MOST_POINTS = 2000
MOST_LAYERS = 40
LONGEST_NAME = 200
Points = tuple[tuple[Quantity, Quantity], ...]


class KeyTable(BaseModel):
    """A key whose type does not admit None, and that has no default, is required.

    A subclass narrows a key, or a table, by stating its type again with nothing more.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def key(description: str, default: Any = None, *, after: str | None = None, **options: Any) -> Any:
    """`after` places a subclass's key among the inherited ones, in the form and the reference; ""
    puts it first. The keys that come next in its class follow it.
    """
    if "default_factory" not in options:
        options["default"] = default
    return Field(description=description, json_schema_extra={"after": after}, **options)


def table(model: type[KeyTable], description: str, *, after: str | None = None) -> Any:
    return key(description, after=after, default_factory=model.model_construct)


def _bare(name: str) -> str:
    return re.sub(r"[^a-z0-9+]", "", unicodedata.normalize("NFKC", name).lower())


@dataclass(frozen=True)
class Choice(Reader):
    """Letter case, spaces and punctuation do not matter."""

    names: tuple[str, ...]

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.names)}

    def find(self, typed: object) -> str | None:
        wanted = _bare(typed) if isinstance(typed, str) else None
        return next((name for name in self.names if _bare(name) == wanted), None)

    def named(self, typed: str, argument: str) -> str:
        """For a command's argument, which has no line to point at."""
        try:
            return self.read(typed)
        except CalcdocError as error:
            raise Refusal(argument, str(error)) from None

    def read(self, typed: object, context: Context = USUAL) -> str:
        if name := self.find(typed):
            return name
        listed = ", ".join(f'"{name}"' for name in self.names)
        raise CalcdocError(
            f"{quoted(typed)} is not one of {listed}{suggestion(str(typed), self.names)}"
        )


LENGTH_UNIT = Choice(("mm", "cm", "m", "in", "ft"))


@dataclass(frozen=True)
class Text(Reader):
    longest: int = LONGEST_NAME
    keeps_lines: bool = False

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.longest}

    def read(self, typed: object, context: Context = USUAL) -> str:
        if isinstance(typed, bool) or not isinstance(typed, str | int | Decimal | datetime.date):
            raise CalcdocError("must be text, in quotes")
        text = str(typed) if self.keeps_lines else " ".join(str(typed).split())
        if len(text) > self.longest:
            raise CalcdocError(f"may be at most {self.longest} characters long")
        if re.search("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
            raise CalcdocError("has a control character in it; retype it")
        return text


class Flag(Reader):
    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}

    def read(self, typed: object, context: Context = USUAL) -> bool:
        word = str(typed).strip().lower()
        if word not in ("true", "yes", "false", "no"):
            raise CalcdocError(f"{quoted(typed)} is neither true nor false")
        return word in ("true", "yes")


@dataclass(frozen=True)
class Count(Reader):
    least: int
    most: int

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": self.least, "maximum": self.most}

    def read(self, typed: object, context: Context = USUAL) -> int:
        whole = re.fullmatch(r"(\d{1,18})(\.0*)?", str(typed).strip(), re.A)
        if not whole or not self.least <= int(whole[1]) <= self.most:
            raise CalcdocError(f"must be a whole number from {self.least} to {self.most}")
        return int(whole[1])


def _pairs(
    typed: object,
    first: Measure,
    second: Measure,
    least: int,
    example: str,
    unit: Unit | None = None,
) -> Points:
    """A bare number is in `unit`, if there is one."""
    is_pairs = isinstance(typed, list) and all(isinstance(p, list) and len(p) == 2 for p in typed)
    if not isinstance(typed, list) or not is_pairs or not least <= len(typed) <= MOST_POINTS:
        raise CalcdocError(f"must be a list of {least} to {MOST_POINTS} points, such as {example}")
    points = []
    for number, (x, y) in enumerate(typed, 1):
        try:
            if unit:
                x, y = (parse_quantity(part, LENGTH, unit, is_format_1=True) for part in (x, y))
            points.append((first.read(x), second.read(y)))
        except CalcdocError as error:
            raise CalcdocError(f"point {number}: {error}") from None
    return tuple(points)


def _doubts(points: Sequence[Sequence[Quantity]]) -> list[str]:
    return doubts(*(part for point in points for part in point))


class Corners(Reader):
    def schema(self) -> dict[str, Any]:
        return {"type": "array"}

    def read(self, typed: object, context: Context = USUAL) -> Points:
        example = '[["0 mm", "0 mm"], ["300 mm", "0 mm"], ["150 mm", "600 mm"]]'
        example += ', or with unit = "mm", [[0, 0], [300, 0], [150, 600]]'
        unit = LENGTH_UNIT.find(context.point_unit)
        points = _pairs(
            typed, COORDINATE, COORDINATE, 3, example, parse_unit(unit) if unit else None
        )
        is_closed = len(points) > 3 and [q.si for q in points[0]] == [q.si for q in points[-1]]
        return points[:-1] if is_closed else points

    def remarks(self, value: Points) -> list[str]:
        return _doubts(value)

    def quantities(self, value: Points) -> list[Quantity]:
        return [y for _, y in value]


class Holes(Reader):
    def schema(self) -> dict[str, Any]:
        return {"type": "array"}

    def read(self, typed: object, context: Context = USUAL) -> tuple[Points, ...]:
        if not isinstance(typed, list) or len(typed) > 50:
            raise CalcdocError("must be a list of up to 50 outlines, each a list of points")
        return tuple(Corners().read(hole, context) for hole in typed)

    def remarks(self, value: tuple[Points, ...]) -> list[str]:
        return [remark for hole in value for remark in _doubts(hole)]


class SteelCurve(Reader):
    NAMED = Choice(("power", "PCI"))

    def schema(self) -> dict[str, Any]:
        return {"anyOf": [self.NAMED.schema(), {"type": "array"}]}

    def read(self, typed: object, context: Context = USUAL) -> str | CurvePoints:
        if isinstance(typed, str):
            return self.NAMED.read(typed, context)
        points = _pairs(typed, CURVE_STRAIN, CURVE_STRESS, 2, '[[0, "0 MPa"], [0.008, "1500 MPa"]]')
        if points[0][0].si or points[0][1].si:
            raise CalcdocError('must start at the origin, [0, "0 MPa"]')
        for number, (before, after) in enumerate(pairwise(points), 2):
            if after[0].si <= before[0].si or after[1].si < before[1].si or not after[1].si:
                raise CalcdocError(f"point {number}: strain must rise, and stress must not fall")
        return points

    def remarks(self, value: str | CurvePoints) -> list[str]:
        return [] if isinstance(value, str) else _doubts(value)
