"""Solving an author's equation inside a bracket, and printing that it is satisfied."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from calcdoc.own.program import Root
from calcdoc.sheet import Value
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.evaluator import evaluate_si
from calcdoc.sheet.expression import FormulaError
from calcdoc.sheet.named import NamedSheet
from calcdoc.sheet.roots import find_root
from calcdoc.sheet.sheet import quoting
from calcdoc.units.kinds import Kind

_INTERVALS = 40
_INSIDE = 1e-9
"""How far inside an end the search starts, where the equation has no value at the end itself."""
_RESIDUAL = 1e-7


def solve(
    sheet: NamedSheet, symbol: str, root: Root, kind: Kind | None, description: str, clause: str
) -> Value:
    """With no root, the sheet fails and stops. Of several, it takes the lowest, and warns."""
    equation = root.equation
    with quoting(equation.text):
        low, high = sorted(sheet.evaluate_alike([root.low, root.high], kind), key=lambda v: v.si)
        names = {*equation.left.names, *equation.right.names} - {symbol}
        known = {name: sheet[name] for name in names}

    def residual(x: float) -> float:
        values = known | {symbol: x}
        return evaluate_si(equation.left.tree, values) - evaluate_si(equation.right.tree, values)

    samples: list[tuple[float, float]] = []
    for share in (n / _INTERVALS for n in range(_INTERVALS + 1)):
        for nudge in (0, _INSIDE if share < 1 else -_INSIDE):
            with suppress(FormulaError):
                x = low.si + (share + nudge) * (high.si - low.si)
                samples.append((x, residual(x)))
                break
    found = [x for x, miss in samples if miss == 0]
    for (a, at_a), (b, at_b) in pairwise(samples):
        # Two below are enough: the lowest, and one to warn of.
        is_sought = at_a * at_b < 0 and sum(x < a for x in found) < 2
        with suppress(FormulaError):
            between = find_root(residual, a, b)[0] if is_sought else None
            # A jump or a pole changes sign too.
            if (
                between is not None
                and abs(residual(between)) <= _RESIDUAL * max(abs(at_a), abs(at_b))
                and abs(residual(between)) <= min(abs(at_a), abs(at_b))
            ):
                found.append(between)
    span = " and ".join(str(rounded(end.si, sheet.units.unit(end.kind))) for end in (low, high))
    if not found:
        advice = "The calculation stops here. Widen the bracket, or check the equation."
        sheet.halt(f"The equation for ${symbol}$ has a root between {span}", advice, "Own steps")
    if len(set(found)) > 1:
        sheet.warn(
            f"The equation for ${symbol}$ has more than one root between {span}, and the lowest "
            "is used. Narrow the bracket to the one that is meant."
        )
    solution = Value(symbol, min(found), low.kind)
    value = sheet.step(solution, description, clause, f"solved between {span}")
    with quoting(equation.text):
        made = sheet.compare(equation.left, "==", equation.right, equation.kind)
    if value is solution:
        # What is left of the difference is floating point's.
        is_left_free = symbol in equation.left.names and not made.left.symbol
        free, fixed = (made.left, made.right) if is_left_free else (made.right, made.left)
        free = free if free.symbol else replace(free, si=fixed.si)
        left, right = (free, fixed) if is_left_free else (fixed, free)
        made = replace(made, left=left, right=right, holds=True)
    sheet.decision(made, f"With this ${symbol}$, the equation is satisfied", "")
    return value
