"""Evaluating a formula: on forallpeople quantities for the record, on SI floats for trials.

Each tree is turned once into nested functions, since trials work the same formulas many times.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import TypeAlias

from calcdoc.sheet.expression import (
    Call,
    FormulaError,
    Name,
    Negation,
    Node,
    Number,
    Operation,
    UnitName,
)
from calcdoc.units import arithmetic
from calcdoc.units.arithmetic import Amount, amount, dimension_of, si_of

NOISE = 1e-9
"""Relative differences below this come from floating point, not from the structure."""

_Values: TypeAlias = Mapping[str, Amount]
_Work: TypeAlias = Callable[[_Values], Amount]

_MOST_KEPT = 16384
_KEPT: dict[tuple[int, bool], tuple[_Work, Node]] = {}
"""By identity, since hashing a tree costs more than working it. Holding it keeps its id its own."""
_LARGEST, _SMALLEST = 1e60, 1e-60
_PLAIN_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "ceil": lambda x: math.ceil(x - NOISE * abs(x)),
    "floor": lambda x: math.floor(x + NOISE * abs(x)),
    "log": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    **{
        name: getattr(math, name)
        for name in ("asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
    },
}


def evaluate(tree: Node, values: Mapping[str, Amount]) -> Amount:
    result = _worked(tree, values, True)
    _require_usable(si_of(result))
    arithmetic.require_modest(dimension_of(result))
    return result


def evaluate_si(tree: Node, values: Mapping[str, float]) -> float:
    return _require_usable(float(_worked(tree, values, False)))


def is_zero(node: Node) -> bool:
    """A written 0 is the one bare number that fits every unit."""
    if isinstance(node, Operation) and node.operator == "*" and isinstance(node.left, Number):
        return is_zero(node.right)
    return isinstance(node, Number) and node.text != "pi" and float(node.text) == 0


def holds(left: float, relation: str, right: float) -> bool:
    if abs(left - right) <= NOISE * max(abs(left), abs(right)):
        return relation in ("<=", ">=", "==")
    if relation in ("==", "!="):
        return relation == "!="
    return left < right if "<" in relation else left > right


def summands(tree: Node) -> list[Node]:
    """What the outermost sum adds up, signs aside."""
    if isinstance(tree, Operation) and tree.operator in "+-":
        return summands(tree.left) + summands(tree.right)
    return [tree]


def _worked(tree: Node, values: _Values, with_units: bool) -> Amount:
    kept = _KEPT.get((id(tree), with_units))
    if kept is None:
        if len(_KEPT) >= _MOST_KEPT:
            _KEPT.clear()
        kept = _KEPT[id(tree), with_units] = _prepared(tree, with_units), tree
    try:
        return kept[0](values)
    except ZeroDivisionError:
        raise FormulaError("divides by zero") from None
    except OverflowError:
        raise FormulaError("gives a number too large to use") from None
    except ValueError as error:
        raise FormulaError(str(error)) from None


def _require_usable(number: float) -> float:
    if number and not _SMALLEST < abs(number) < _LARGEST:
        raise FormulaError("gives a number too large or too small to use")
    return number


def _prepared(node: Node, with_units: bool) -> _Work:
    match node:
        case Name(name):
            return itemgetter(name)
        case Operation():
            return (_sum if node.operator in "+-" else _product)(node, with_units)
        case Number(text):
            number = math.pi if text == "pi" else float(text)
            return lambda _: number
        case UnitName(unit):
            size = amount(unit.size, unit.dimension) if with_units else unit.size
            return lambda _: size
        case Negation(operand):
            inner = _prepared(operand, with_units)
            return lambda values: -inner(values)
        case Call():
            return _call(node, with_units)


def _alike(
    nodes: Sequence[Node], action: str, with_units: bool
) -> Callable[[_Values], list[Amount]]:
    parts = [_prepared(node, with_units) for node in nodes]
    if not with_units and len(parts) == 2:
        first, second = parts
        return lambda values: [first(values), second(values)]
    if not with_units:
        return lambda values: [part(values) for part in parts]
    zeros = [is_zero(node) for node in nodes]

    def work(values: _Values) -> list[Amount]:
        found = [part(values) for part in parts]
        sized = [value for value, is_nil in zip(found, zeros, strict=True) if not is_nil]
        arithmetic.require_alike(sized, action)
        if len(sized) == len(found):
            return found
        zero = amount(0.0, dimension_of(sized[0])) if sized else 0.0
        return [zero if is_nil else value for value, is_nil in zip(found, zeros, strict=True)]

    return work


def _sum(node: Operation, with_units: bool) -> _Work:
    is_added, si = node.operator == "+", si_of if with_units else float
    sides = _alike((node.left, node.right), "add" if is_added else "subtract", with_units)

    def work(values: _Values) -> Amount:
        left, right = sides(values)
        total = left + right if is_added else left - right
        # A stress designed to be zero must not fail a no-tension check by rounding error.
        return total * 0.0 if abs(si(total)) < NOISE / 10 * abs(si(left)) else total

    return work


def _product(node: Operation, with_units: bool) -> _Work:
    first, second = _prepared(node.left, with_units), _prepared(node.right, with_units)
    if node.operator == "**":
        return lambda values: arithmetic.power(
            first(values), arithmetic.require_plain(second(values), "an exponent")
        )
    is_divided, si = node.operator == "/", si_of if with_units else float

    def work(values: _Values) -> Amount:
        left, right = first(values), second(values)
        if is_divided and si(right) == 0:
            raise ZeroDivisionError
        result = left / right if is_divided else left * right
        if not math.isfinite(si(result)):
            raise OverflowError
        return result

    return work


def _call(node: Call, with_units: bool) -> _Work:
    function = node.function
    if function in ("min", "max", "atan2"):
        arguments = _alike(node.arguments, "compare", with_units)
        if function == "atan2":
            return lambda values: math.atan2(*map(si_of, arguments(values)))
        choose = min if function == "min" else max
        return lambda values: choose(arguments(values), key=si_of)
    first, *rest = (_prepared(argument, with_units) for argument in node.arguments)
    if function == "sqrt":
        return lambda values: arithmetic.power(first(values), 0.5)
    if function == "abs":
        return lambda values: abs(first(values))

    def work(values: _Values) -> Amount:
        plain = arithmetic.require_plain(first(values), function)
        if function.startswith("log") and plain <= 0:
            raise ValueError("takes the logarithm of a number that is not positive")
        if function == "round":
            return _rounded(plain, *(arithmetic.require_plain(a(values), "round") for a in rest))
        try:
            return float(_PLAIN_FUNCTIONS[function](plain))
        except ValueError:
            raise ValueError(f"{function} has no value at {plain:.6g}") from None

    return work


def _rounded(number: float, decimals: float = 0) -> float:
    """Halves go away from zero, as they do by hand."""
    if decimals != int(decimals) or abs(decimals) > 12:
        raise ValueError("round needs a whole number of decimals, at most 12")
    scaled = abs(number) * 10**decimals
    return float(math.copysign(math.floor(scaled * (1 + 1e-13) + 0.5), number) / 10**decimals)
