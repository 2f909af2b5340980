"""Two things a hand calculation does in a table: repeat a formula by rows, and iterate."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from calcdoc.sheet.entries import Cell, Clause, Column, Value
from calcdoc.sheet.expression import Expression, Name, Node, Operation
from calcdoc.sheet.phrases import Term
from calcdoc.sheet.roots import find_root
from calcdoc.sheet.rules import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.units.kinds import Kind

BALANCE = 1e-3
"""The most that two sides may differ at a root; only a step in a curve leaves any difference."""
_SETTLED = 2e-5
_MOST_PASSES_SHOWN = 12
Pass = TypeVar("Pass")


class Row(NamedTuple):
    label: str
    values: Mapping[str, Value]


class Tabulated(NamedTuple):
    reference: str
    totals: dict[str, Value]

    def carry(
        self, sheet: Sheet, column: str, symbol: str, description: str, clause: Clause | str = ""
    ) -> Value:
        """Put a column's total on the sheet as a step."""
        total, source = self.totals[column], f"sum in {self.reference}"
        return sheet.record(symbol, total.si, total.kind, description, source, clause)


def tabulate(
    sheet: Sheet,
    caption: str,
    label: str,
    rows: Sequence[Row],
    formulas: Sequence[str],
    totals: Sequence[str] = (),
    /,
    **shared: Term,
) -> Tabulated:
    """A table whose later columns follow by `formulas` from its first ones and from `shared`."""
    worked = []
    for row in rows:
        values = {name: Value(name, v.si, v.kind, v.typed) for name, v in row.values.items()}
        for formula in map(Formula, formulas):
            values[formula.symbol] = sheet.compute(formula, **shared, **values)
        worked.append(Row(row.label, values))
    return list_rows(sheet, caption, label, worked, totals)


def list_rows(
    sheet: Sheet, caption: str, label: str, rows: Sequence[Row], totals: Sequence[str] = ()
) -> Tabulated:
    """A table of rows that were all worked alike, with each column's formula under it."""
    sums = {symbol: _total(symbol, [row.values[symbol] for row in rows]) for symbol in totals}
    first = rows[0].values
    columns = [Column(label), *(Column("", name, v.expression) for name, v in first.items())]
    cells: list[list[Cell]] = [[row.label, *row.values.values()] for row in rows]
    if sums:
        cells.append(["Sum", *(sums.get(symbol, "") for symbol in first)])
    emphasised = [len(rows)] if sums else []
    return Tabulated(sheet.table(caption, columns, cells, emphasised=emphasised, figures=5), sums)


def _total(symbol: str, cells: Sequence[Value]) -> Value:
    """It knows its terms, so that they print with the digits that add up to it."""

    def added(names: Sequence[str]) -> Node:
        half = len(names) // 2
        return Operation("+", added(names[:half]), added(names[half:])) if half else Name(names[0])

    operands = {f"{symbol}_{number}": cell for number, cell in enumerate(cells, 1)}
    names = tuple(operands)
    expression = Expression(" + ".join(names), added(names), names)
    return Value(symbol, sum(cell.si for cell in cells), cells[0].kind, None, expression, operands)


@dataclass(frozen=True)
class Search(Generic[Pass]):
    """Vary `unknown` within `bounds` until the two `sides` of `one_pass` are equal."""

    unknown: str
    kind: Kind
    description: str
    one_pass: Callable[[Sheet, Value], Pass]
    sides: Callable[[Pass], tuple[Value, Value]]
    bounds: tuple[float, float]
    start: float | None = None

    def attempt(self, sheet: Sheet, si: float, *, printable: bool = False) -> Pass:
        return self.one_pass(sheet.quiet(printable=printable), Value(self.unknown, si, self.kind))

    def run(self, sheet: Sheet) -> tuple[float | None, list[float]]:
        """The value that balances, or None if there is none, and the values tried."""

        def residual(si: float) -> float:
            left, right = self.sides(self.attempt(sheet, si))
            return left.si - right.si

        root, tried = find_root(residual, *self.bounds, self.start)
        if root is None:
            return None, tried
        left, right = self.sides(self.attempt(sheet, root))
        return root if abs(left.si - right.si) <= BALANCE * abs(right.si) else None, tried


def iterate(
    sheet: Sheet,
    search: Search[Pass],
    caption: str,
    shown: Callable[[Pass], Sequence[Value | None]],
    failure: str,
) -> Pass:
    """Print the passes as a table, then the converged pass in full. Halts if there is none."""
    root, tried = search.run(sheet)
    if sheet.is_quiet and root is not None:
        found = sheet.record(search.unknown, root, search.kind, search.description, "")
        return search.one_pass(sheet, found)
    last = tried[-1]
    numbered = list(enumerate(tried, 1))
    settled = next(n for n, si in numbered if abs(si - last) <= _SETTLED * abs(last))
    rows: list[list[Cell]] = []
    for number, si in [*numbered[: settled - 1][: _MOST_PASSES_SHOWN - 1], (settled, last)]:
        worked = shown(search.attempt(sheet, si, printable=True))
        values = [Value(search.unknown, si, search.kind), *filter(None, worked)]
        rows.append([str(number), *values])
    columns = [Column("Pass"), *(Column(symbol=value.symbol) for value in values)]
    emphasised = [] if root is None else [len(rows) - 1]
    source = f"last pass in {sheet.table(caption, columns, rows, emphasised=emphasised)}"
    if root is None:
        sheet.halt("Solution found", failure)
    found = sheet.record(search.unknown, root, search.kind, search.description, source)
    return search.one_pass(sheet, found)
