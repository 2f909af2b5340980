"""Three ways to turn a formula into a value: for the record, for a table, and for a trial."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from calcdoc.sheet.entries import Value
from calcdoc.sheet.evaluator import evaluate, evaluate_si, is_zero, summands
from calcdoc.sheet.expression import Expression, Name
from calcdoc.units.arithmetic import amount, dimension_of, si_of
from calcdoc.units.kinds import NUMBER, Kind, kind_of
from calcdoc.units.unit import UnitError

Evaluation: TypeAlias = Callable[[str, Expression, Mapping[str, Value], Kind | None], Value]
_MOST_KEPT = 8192
_KINDS: dict[object, tuple[Kind, object, object]] = {}
"""By the identity of the kinds, which each entry holds so that their ids stay their own."""


def with_units(
    symbol: str, expression: Expression, values: Mapping[str, Value], kind: Kind | None
) -> Value:
    operands = {name: values[name] for name in expression.names}
    amounts = {name: amount(v.si, v.kind.dimension) for name, v in operands.items()}
    result = evaluate(expression.tree, amounts)
    if kind is None and isinstance(expression.tree, Name):
        kind = operands[expression.tree.name].kind
    found = kind_of(dimension_of(result))
    if kind and kind.dimension != found.dimension and not is_zero(expression.tree):
        raise UnitError(f"gives {found.name} where {kind.name} is needed")
    plain = {name: value.si for name, value in operands.items()}
    scale = max(abs(evaluate_si(part, plain)) for part in summands(expression.tree))
    return Value(symbol, si_of(result) + 0.0, kind or found, None, expression, operands, scale)


def remembered(
    symbol: str, expression: Expression, values: Mapping[str, Value], kind: Kind | None
) -> Value:
    """With units the first time that a formula meets these kinds, and on floats after that."""
    operands = {name: values[name] for name in expression.names}
    key = expression, id(kind), *[id(value.kind) for value in operands.values()]
    if (known := _KINDS.get(key)) is None:
        value = with_units(symbol, expression, operands, kind)
        if len(_KINDS) >= _MOST_KEPT:
            _KINDS.clear()
        _KINDS[key] = value.kind, kind, [operand.kind for operand in operands.values()]
        return value
    si = evaluate_si(expression.tree, {name: value.si for name, value in operands.items()})
    return Value(symbol, si + 0.0, known[0], None, expression, operands)


def bare(
    symbol: str, expression: Expression, values: Mapping[str, Value], kind: Kind | None
) -> Value:
    plain = {name: values[name].si for name in expression.names}
    return Value(symbol, evaluate_si(expression.tree, plain), kind or NUMBER)
