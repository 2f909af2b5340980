"""The [marks] and [vary] tables, whose keys are the user's own."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from calcdoc.errors import CalcdocError, Refusal, quoted
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.inputs.source import plain_key, plain_path
from calcdoc.sheet.symbols import spelled_out
from calcdoc.units.kinds import NUMBER, kind_of
from calcdoc.units.quantity import parse_quantity

DEFAULT_TOLERANCE = 0.02
PENALTY = "follow_through_penalty"
MOST_VALUES = 10_000
_RANGE = {"from", "to", "step"}


@dataclass(frozen=True)
class Marks:
    by_result: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = DEFAULT_TOLERANCE
    penalty: float = 0.0


class MarksReader(Reader):
    def schema(self) -> dict[str, Any]:
        return {
            "type": "object",
            "properties": {"tolerance": {"type": "string"}, PENALTY: {"type": "string"}},
            "additionalProperties": {"type": "number"},
        }

    def read(self, typed: object, context: Context = USUAL) -> Marks:
        if not isinstance(typed, dict):
            raise CalcdocError("must be a table, with lines such as nominal_moment = 4")
        marks, tolerance, penalty = {}, DEFAULT_TOLERANCE, 0.0
        for name, value in typed.items():
            try:
                number = parse_quantity(value, NUMBER)
            except CalcdocError as error:
                raise Refusal(name, str(error)) from None
            if plain_key(name) == PENALTY:
                penalty = number.si
                if (penalty and not number.unit.factors) or not 0 <= penalty <= 1:
                    raise Refusal(name, 'must be a percentage from 0 to 100, such as "25%"')
            elif name.lower() != "tolerance":
                marks[spelled_out(name)] = number.si
                if number.unit.factors or not 0 < number.si <= 1000:
                    raise Refusal(name, "must be a number of marks, above 0 and at most 1000")
            elif not number.unit.factors or not 0 < (tolerance := number.si) <= 0.25:
                raise Refusal(name, 'must be a percentage above 0 and at most 25, such as "1%"')
        return Marks(marks, tolerance, penalty)


class VaryReader(Reader):
    """Gives each dotted key the values that it may take, as a user would type them."""

    def schema(self) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": {"type": ["object", "array"]}}

    def read(self, typed: object, context: Context = USUAL) -> dict[str, list[object]]:
        if not isinstance(typed, dict):
            raise CalcdocError(
                'must be a table, with lines such as "tendons.area" = { from, to, step }'
            )
        varied = {}
        for key, choice in _entries(typed):
            try:
                varied[plain_path(key.split("."))] = _values(choice, context)
            except CalcdocError as error:
                raise Refusal(key, str(error)) from None
        return varied


def _entries(table: dict[str, Any], path: str = "") -> Iterator[tuple[str, object]]:
    """A dotted key without its quotes arrives as tables inside tables."""
    for name, value in table.items():
        if isinstance(value, dict) and value and not _RANGE & {key.lower() for key in value}:
            yield from _entries(value, f"{path}{name}.")
        else:
            yield path + name, value


def _values(choice: object, context: Context) -> list[object]:
    if isinstance(choice, list) and 0 < len(choice) <= MOST_VALUES:
        return choice
    if not isinstance(choice, dict) or {key.lower() for key in choice} != _RANGE:
        raise CalcdocError("must be a list of values, or { from = ..., to = ..., step = ... }")
    bounds = {key.lower(): value for key, value in choice.items()}
    first = parse_quantity(bounds["from"], is_format_1=context.is_format_1)
    last, step = (
        parse_quantity(bounds[key], kind_of(first.unit.dimension), is_format_1=context.is_format_1)
        for key in ("to", "step")
    )
    if step.si <= 0 or last.si < first.si:
        raise CalcdocError("needs a positive step, and from must not be more than to")
    count = int((last.si - first.si) / step.si + 1e-9) + 1
    if count > MOST_VALUES:
        raise CalcdocError(f"a step of {quoted(step)} gives more than {MOST_VALUES} values")
    stride = step.number if step.unit == first.unit else Decimal(f"{step.si / first.unit.size:.9g}")
    return [f"{first.number + n * stride:f} {first.unit.portable}".strip() for n in range(count)]
