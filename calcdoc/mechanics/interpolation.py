"""Reading between the rows of a table, so that the arithmetic prints."""

from collections.abc import Mapping
from itertools import pairwise

from calcdoc.sheet import Formula, Term, phrase
from calcdoc.sheet.evaluator import holds

INTERPOLATED = Formula("y = y_0 + (y_1 - y_0) * ((x - x_0) / (x_1 - x_0))")


def interpolated(x: Term, table: Mapping[str, str]) -> Term:
    """Straight between the rows, which are in rising order; level beyond the ends."""
    entries = list(table.items())
    for (x_0, y_0), (x_1, y_1) in pairwise(entries):
        if holds(x.si, "<=", float(x_0)):
            return phrase(y_0)
        if holds(x.si, "<", float(x_1)) and y_0 != y_1:
            numbers = {"x_0": x_0, "x_1": x_1, "y_0": y_0, "y_1": y_1}
            return INTERPOLATED.of(x=x, **{name: phrase(text) for name, text in numbers.items()})
    return phrase(entries[-1][1])
