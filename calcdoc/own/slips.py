"""Warnings for what is valid arithmetic, but probably not what the author meant."""

from collections.abc import Collection, Iterator

from calcdoc.errors import quoted, suggestion
from calcdoc.own.binding import UNIT_WORDS
from calcdoc.own.program import Among, Choose, Statement, statements_in, tests_in
from calcdoc.sheet.entries import Comparison, Value
from calcdoc.sheet.evaluator import evaluate_si
from calcdoc.sheet.expression import (
    INVERSE_TRIGONOMETRIC,
    TRIGONOMETRIC,
    Call,
    Expression,
    Name,
    Negation,
    Node,
    Number,
    Operation,
    UnitName,
    walk,
)
from calcdoc.sheet.named import NamedSheet
from calcdoc.sheet.symbols import read_symbol
from calcdoc.units.named import PLAIN

_SCALES = ("degC", "degF")
_LEAST_LIKE_PERCENT = 0.2
_RIGHT_ANGLE = 1.6
"""A bare angle above this, in radians, looks like one in degrees."""


def in_formula(sheet: NamedSheet, expression: Expression) -> None:
    values = {name: sheet.value(name) for name in expression.names}
    for node in walk(expression.tree):
        match node:
            case Call(function, (angle,)) if function in TRIGONOMETRIC:
                _bare_angle(sheet, angle, expression, values)
            case Operation("+" | "-", left, right) | Call("min" | "max", (left, right)):
                for one, other in ((left, right), (right, left)):
                    if isinstance(one, Name) and _is_in_degrees(sheet, values[one.name]):
                        _bare_angle(sheet, other, expression, values)
            case Operation("*" | "/" | "**"):
                _in_product(sheet, list(_factors(node, 1)), expression, values)


def in_comparison(sheet: NamedSheet, left: Expression, right: Expression) -> None:
    for side, other in ((left, right), (right, left)):
        in_formula(sheet, side)
        named = sheet.value(other.tree.name) if isinstance(other.tree, Name) else None
        if named and _is_in_degrees(sheet, named):
            _bare_angle(sheet, side.tree, side, {name: sheet.value(name) for name in side.names})
        number = evaluate_si(side.tree, {}) if isinstance(side.tree, Number) else 0
        if named and _is_percentage(named) and number >= _LEAST_LIKE_PERCENT and number != 1:
            sheet.warn(
                f"The percentage ${named.symbol}$ is compared with a bare number, and 0.5 is 50 %. "
                "If a percentage is meant, write it as 0.5 * percent."
            )


def in_check(sheet: NamedSheet, name: str, made: Comparison) -> None:
    # In f >= -f_c the author wrote the minus sign, so that side is no demand.
    is_reversed = ">" in made.relation and bool(made.right.symbol)
    demand, limit = (made.right, made.left) if is_reversed else (made.left, made.right)
    if (is_reversed or "<" in made.relation) and -demand.si > limit.si > 0:
        sheet.warn(
            f"The check {quoted(name)} passes only because its demand is negative. If its size "
            "matters, check that, with abs."
        )


def _is_in_degrees(sheet: NamedSheet, value: Value) -> bool:
    return sheet.units.unit(value.kind).name == "deg"


def _is_percentage(value: Value) -> bool:
    unit = value.typed.unit if value.typed else value.kind.own
    return unit is not None and unit.name == "%"


def _bare_angle(
    sheet: NamedSheet, angle: Node, whole: Expression, values: dict[str, Value]
) -> None:
    size = evaluate_si(angle, {name: value.si for name, value in values.items()})
    if abs(size) > _RIGHT_ANGLE and _is_bare(angle, values):
        sheet.warn(
            f"In {quoted(whole.text)} an angle of {size:.4g} has no unit, so it is taken in "
            "radians. If it is in degrees, give it that unit: 30°, or 30 * deg."
        )


def _is_bare(tree: Node, values: dict[str, Value]) -> bool:
    """Whether nothing that it came from shows it to be in radians."""
    waiting, seen = [(tree, values)], set[Value]()
    while waiting:
        tree, values = waiting.pop()
        for node in walk(tree):
            is_inverse = isinstance(node, Call) and node.function in INVERSE_TRIGONOMETRIC
            if is_inverse or isinstance(node, UnitName) or node == Number("pi"):
                return False
            if isinstance(node, Name) and (value := values[node.name]) not in seen:
                seen.add(value)
                if value.kind.dimension != PLAIN or (value.kind.own and value.kind.own.is_angle):
                    return False
                waiting += (
                    [(value.expression.tree, dict(value.operands))] if value.expression else []
                )
    return True


def _factors(node: Node, power: float) -> Iterator[tuple[Node, float]]:
    match node:
        case Operation("*" | "/" as operator, left, right):
            yield from _factors(left, power)
            yield from _factors(right, power if operator == "*" else -power)
        case Negation(operand):
            yield from _factors(operand, power)
        case Operation("**", Name() as base, Number() as exponent):
            yield base, power * evaluate_si(exponent, {})
        case _:
            yield node, power


def _in_product(
    sheet: NamedSheet,
    factors: list[tuple[Node, float]],
    whole: Expression,
    values: dict[str, Value],
) -> None:
    numbers = {
        (evaluate_si(node, {}), power) for node, power in factors if isinstance(node, Number)
    }
    units = [(node.unit.name, power) for node, power in factors if isinstance(node, UnitName)]
    names = [(node.name, power) for node, power in factors if isinstance(node, Name)]
    for name, power in names:
        value = values[name]
        if power > 0 and _is_percentage(value) and numbers & {(100, -1), (0.01, 1)}:
            sheet.warn(
                f"In {quoted(whole.text)} the percentage ${name}$ is divided by 100, but 15 % "
                "already counts as 0.15."
            )
        if (
            power > 0
            and _is_in_degrees(sheet, value)
            and ((180, -1) in numbers or ("deg", 1) in units)
        ):
            sheet.warn(
                f"In {quoted(whole.text)} ${name}$ is turned into radians, but it is an angle "
                "already and needs no conversion."
            )
    _hidden_unit(sheet, factors, whole)
    _degrees_as_kelvin(sheet, factors, whole, values)


def _hidden_unit(sheet: NamedSheet, factors: list[tuple[Node, float]], whole: Expression) -> None:
    """A number times words that are all units, but of which one is also a symbol."""
    (first, _), *rest = factors
    words = [node.name for node, _ in rest if isinstance(node, Name)]
    is_all_units = all(isinstance(node, Name | UnitName) for node, _ in rest)
    if not (isinstance(first, Number) and is_all_units and words and UNIT_WORDS.keys() >= {*words}):
        return
    # As in 2 * s or 1.35 * N, where they are a spacing and a force.
    number = evaluate_si(first, {})
    is_scaled = len(words) == len(rest) and {*words} <= {"s", "N", "K"} and 1 != number < 10
    is_whole = len(factors) == len(list(_factors(whole.tree, 1)))
    if not is_scaled and (is_whole or len(words) < len(rest)):
        sheet.warn(
            f"In {quoted(whole.text)} ${words[0]}$ is this sheet's own value, and not the unit "
            f"{words[0]}."
        )


def _degrees_as_kelvin(
    sheet: NamedSheet,
    factors: list[tuple[Node, float]],
    whole: Expression,
    values: dict[str, Value],
) -> None:
    """A reading in °C that is divided by, raised to a power, or taken with a constant in K."""
    units = [
        (
            node,
            power,
            node.unit if isinstance(node, UnitName) else sheet.units.unit(values[node.name].kind),
        )
        for node, power in factors
        if isinstance(node, Name | UnitName)
    ]
    has_kelvin = any(name == "K" for *_, unit in units for name, _ in unit.factors)
    is_counted = any(isinstance(node, UnitName) and unit.name in _SCALES for node, _, unit in units)
    for node, power, unit in units:
        if isinstance(node, Name) and unit.name in _SCALES and not is_counted:
            value = values[node.name]
            is_difference = node.name[0] in "dD" or (
                value.expression and " - " in value.expression.text
            )
            if (has_kelvin or power != 1) and not is_difference:
                sheet.warn(
                    f"In {quoted(whole.text)} ${node.name}$ counts as a difference of temperature. "
                    "If the absolute temperature is meant, give it in kelvin."
                )


def misspelt_texts(sheet: NamedSheet, program: tuple[Statement, ...]) -> None:
    choices = (statement for statement in statements_in(program) if isinstance(statement, Choose))
    conditions = (b.condition for choice in choices for b in choice.branches if b.condition)
    named: dict[str, list[str]] = {}
    for test in (test for condition in conditions for test in tests_in(condition)):
        if isinstance(test, Among) and test.symbol in sheet.texts:
            named.setdefault(test.symbol, []).extend(test.texts)
    for symbol, texts in named.items():
        text = sheet.texts[symbol]
        is_named = text.casefold() in map(str.casefold, texts)
        if not is_named and (near := suggestion(text, texts, least=0.8)):
            sheet.warn(f"${symbol}$ is “{text}”, which no case names{near}")


def look_alikes(sheet: NamedSheet, own: Collection[str]) -> None:
    seen: dict[object, str] = {}
    for name in sheet.symbols:
        read = read_symbol(sheet.spellings.get(name, name))
        first = seen.setdefault((read.letters, read.prime, "".join(read.subscripts)), name)
        if first != name and name in own:
            sheet.warn(
                f"The symbols {first} and {name} print alike, as ${first}$ and ${name}$. Rename "
                "one."
            )
