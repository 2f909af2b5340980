"""The user's own givens and steps: a whole custom sheet, or the end of a built-in one."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Any

from calcdoc.errors import CalcdocError, Refusal, quoted
from calcdoc.inputs.fields import Flag, KeyTable, Text, key
from calcdoc.inputs.measures import doubts
from calcdoc.inputs.reader import USUAL, Context, Reader
from calcdoc.own.binding import bound, stated
from calcdoc.own.lines import read_lines
from calcdoc.own.program import Define, Label, Place
from calcdoc.own.reading import checked_text, is_text, read_condition, read_definition
from calcdoc.sheet.digits import Printed
from calcdoc.sheet.expression import Expression, assignment_sides, check_symbol
from calcdoc.sheet.symbols import hint
from calcdoc.units.kinds import kind_of
from calcdoc.units.quantity import Quantity, parse_quantity
from calcdoc.units.unit import Unit, UnitError, parse_unit

MOST_STEPS = 2000
MOST_GIVENS = 1000
LONGEST_LINES = 200_000
_ACTIONS = ("formula", "check", "calculation", "picture")
Words = Annotated[str, Text(500)]


@dataclass(frozen=True)
class OwnGiven:
    value: Quantity | str
    description: str = ""
    warning: str = ""


class GivensReader(Reader):
    def schema(self) -> dict[str, Any]:
        value = {"type": ["string", "number"]}
        described = {
            "type": "object",
            "properties": {"value": value, "description": {"type": "string"}},
            "required": ["value"],
        }
        return {"type": "object", "additionalProperties": {"anyOf": [value, described]}}

    def read(self, typed: object, context: Context = USUAL) -> dict[str, OwnGiven]:
        if not isinstance(typed, dict) or len(typed) > MOST_GIVENS:
            raise CalcdocError(f'must be a table of up to {MOST_GIVENS} lines such as L = "20 m"')
        givens, faults = {}, []
        for symbol, entry in typed.items():
            try:
                if symbol == "calculation" and isinstance(entry, str) and "=" in entry:
                    raise CalcdocError("is not a given; move it above the first [table]")
                if check_symbol(symbol) in givens:
                    raise CalcdocError("is given twice; keep one")
                givens[check_symbol(symbol)] = own_given(entry, context)
            except CalcdocError as error:
                faults.append(Refusal(symbol, str(error)))
        if faults:
            raise Refusal.of_all(faults)
        return givens

    def remarks(self, value: dict[str, OwnGiven]) -> list[str]:
        return doubts(*self.quantities(value))

    def quantities(self, value: dict[str, OwnGiven]) -> list[Quantity]:
        return [given.value for given in value.values() if isinstance(given.value, Quantity)]


def own_given(entry: object, context: Context) -> OwnGiven:
    parts = (
        {name.lower(): part for name, part in entry.items()}
        if isinstance(entry, dict)
        else {"value": entry}
    )
    if "value" not in parts or parts.keys() - {"value", "description"}:
        raise CalcdocError('must be a quantity, or { value = "20 m", description = "Span" }')
    typed, description = parts["value"], Text(500).read(parts.get("description", ""))
    if isinstance(typed, str) and is_text(typed.strip()):
        return OwnGiven(checked_text(typed), description)
    quantity = parse_quantity(typed, is_format_1=context.is_format_1)
    with suppress(UnitError):
        if (usual := parse_quantity(typed)).unit != quantity.unit:
            quantity = replace(quantity, spelling=quantity.text)
            return OwnGiven(quantity, description, _read_as_of_old(quantity, usual))
    return OwnGiven(quantity, description)


def _read_as_of_old(old: Quantity, usual: Quantity) -> str:
    return (
        f"{quoted(old.text)} is read as {Printed(old.number, old.unit)}, since an input of format "
        f"1 has {old.unit.text} in units of force. In format 2 it would be "
        f"{Printed(usual.number, usual.unit)}, {kind_of(usual.unit.dimension).name}"
        f"{hint('format = 2')}."
    )


@dataclass(frozen=True)
class FormulaText(Reader):
    is_condition: bool = False

    def read(self, typed: object, context: Context = USUAL) -> str:
        if not isinstance(typed, str):
            raise CalcdocError("must be text, in quotes")
        _ = (
            read_condition(typed)
            if self.is_condition
            else read_definition(typed, Place(""), Label())
        )
        return typed


class LinesReader(Reader):
    def read(self, typed: object, context: Context = USUAL) -> str:
        text = Text(LONGEST_LINES, keeps_lines=True).read(
            typed.replace("\r\n", "\n") if isinstance(typed, str) else typed
        )
        read_lines(text, "")
        return text

    def quantities(self, value: str) -> list[Quantity]:
        sources = (made.source for made in read_lines(value, "") if isinstance(made, Define))
        found = (stated(bound(s, ())) if isinstance(s, Expression) else s for s in sources)
        return [quantity for quantity in found if isinstance(quantity, Quantity)]


class UnitText(Reader):
    def read(self, typed: object, context: Context = USUAL) -> Unit:
        text = Text(100).read(typed)
        return parse_unit("" if text == "-" else text)


class OwnStep(KeyTable):
    heading: Words = key("Starts a new part", default="")
    note: Annotated[str, Text(20_000, keeps_lines=True)] = key(
        "Words in Markdown; $f_c$ sets a symbol", default=""
    )
    formula: Annotated[str, FormulaText()] = key('"symbol = expression"', default="")
    when: Annotated[str, FormulaText(is_condition=True)] = key(
        "A condition for the step to apply; of steps for one symbol, the first to apply counts",
        default="",
    )
    otherwise: Annotated[str, FormulaText()] = key("The formula if it does not hold", default="")
    check: Annotated[str, FormulaText(is_condition=True)] = key('"demand <= limit"', default="")
    calculation: Annotated[str, LinesReader()] = key("Lines, as at the top level", default="")
    picture: Words = key("A PNG or JPEG file, relative to this one", default="")
    description: Words = key("What the formula, check or picture is", default="")
    clause: Annotated[str, Text(60)] = key("Reference for the margin", default="")
    unit: Annotated[Unit | None, UnitText()] = key("The unit to show its value in")
    result: Annotated[bool, Flag()] = key("Show this value on page 1", default=False)
    assumption: Words = key("Added to the report's assumptions", default="")


def step_faults(step: OwnStep) -> Iterator[tuple[str, str]]:
    actions = [name for name in _ACTIONS if getattr(step, name)]
    if len(actions) > 1:
        yield actions[1], f"cannot share a step with {actions[0]}; start another [[steps]]"
    if not (actions or step.heading or step.note or step.assumption):
        yield (
            "formula",
            "is missing; a step needs a formula, check, picture, heading, note or assumption",
        )
    elif step.unit and not (step.formula or step.check):
        yield "formula", "is missing; unit applies to a formula or a check"
    if step.otherwise and not (step.when and step.formula):
        yield "when", "is missing; otherwise needs both when and formula"
    elif (
        step.otherwise and assignment_sides(step.otherwise)[0] != assignment_sides(step.formula)[0]
    ):
        yield "otherwise", "must define the same symbol as the formula"
