"""Tables with a row for each station. A column has its formula if one holds for every row."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from math import ceil, isclose
from typing import NamedTuple, TypeVar

from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.entries import Column, Table
from calcdoc.sheet.evaluator import evaluate_si
from calcdoc.sheet.expression import Expression, FormulaError
from calcdoc.worksheets.beam.restating import in_sight, is_seen

_MOST_COLUMNS = 13
Item = TypeVar("Item")


class StationRow(NamedTuple):
    """One row. `known` is what earlier tables show of the same station."""

    x: Value
    values: Mapping[str, Value]
    label: str = ""
    known: Mapping[str, Value] = {}
    last: str = ""
    is_emphasised: bool = False


def _parts(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    count = ceil(len(items) / most)
    size = ceil(len(items) / count) if count else 1
    return [items[start : start + size] for start in range(0, len(items), size)]


def _merged_symbols(rows: Iterable[Iterable[str]]) -> list[str]:
    """Each after the one that it follows in its own row."""
    order: list[str] = []
    for row in sorted(map(list, rows), key=len, reverse=True):
        place = 0
        for symbol in row:
            if symbol not in order:
                order.insert(place, symbol)
            place = max(place, order.index(symbol) + 1)
    return order


class StationTable:
    """Its place and its columns are settled at once, and its rows when it is filled."""

    def __init__(
        self, sheet: Sheet, caption: str, rows: Callable[[], Sequence[StationRow]], last: str = ""
    ) -> None:
        self._sheet, self._rows, self._seen, self._last = sheet, rows, in_sight(sheet), last
        first = rows()
        self.symbols = [
            symbol
            for symbol in _merged_symbols(row.values for row in first)
            if not all(is_seen(v, self._seen) for row in first if (v := row.values.get(symbol)))
        ]
        self._has_labels = any(row.label for row in first)
        most = _MOST_COLUMNS - 2 * any(len(row.label) > 5 for row in first) - bool(last)
        self._parts, self._places = _parts(self.symbols, most) or [[]] * bool(last), []
        for number in range(len(self._parts)):
            self._places.append(len(sheet.entries))
            sheet.table(f"{caption}{', continued' * bool(number)}", [], [], is_by_station=True)

    def fill(self) -> None:
        rows = self._rows()
        columns, cells = self._columns(rows)
        for place, part in zip(self._places, self._parts, strict=True):
            is_last = any(row.last for row in rows) and place == self._places[-1]
            is_labelled = self._has_labels and (place == self._places[0] or bool(self._last))
            heads = [*[Column("")] * is_labelled, Column("", "x_s"), *(columns[s] for s in part)]
            table = self._sheet.entries[place]
            assert isinstance(table, Table)
            self._sheet.entries[place] = replace(
                table,
                columns=(*heads, *[Column(self._last)] * is_last),
                rows=tuple(
                    (
                        *[row.label] * is_labelled,
                        row.x,
                        *(cells[symbol][n] or "" for symbol in part),
                        *[row.last] * is_last,
                    )
                    for n, row in enumerate(rows)
                ),
                emphasised=frozenset(n for n, row in enumerate(rows) if row.is_emphasised),
            )

    def _columns(
        self, rows: Sequence[StationRow]
    ) -> tuple[dict[str, Column], dict[str, list[Value | None]]]:
        """By symbol, each heading and its cells."""
        pages = [{**self._seen, **row.known, "x_s": row.x} for row in rows]
        blanks = [set(self.symbols) - row.values.keys() for row in rows]
        columns, cells = {}, {}
        for symbol in self.symbols:
            own = [row.values.get(symbol) for row in rows]
            formula, cells[symbol] = _column(own, pages, blanks)
            step = self._seen[symbol].expression if symbol in self._seen else None
            columns[symbol] = Column(
                "", symbol, formula, bool(step and formula and step.text == formula.text)
            )
            for page, cell in zip(pages, cells[symbol], strict=True):
                page.pop(symbol, None)
                page |= {symbol: cell} if cell else {}
        return columns, cells


def _column(
    values: Sequence[Value | None], pages: Sequence[Mapping[str, Value]], blanks: Sequence[set[str]]
) -> tuple[Expression | None, list[Value | None]]:
    """Its cells, which rest on what the page shows. A formula that needs a blank is excused."""
    used = Counter(value.expression for value in values if value and value.expression)
    plain = [value and Value(value.symbol, value.si, value.kind) for value in values]
    for formula in (formula for formula, _ in used.most_common() if formula.names):
        cells = [
            _redone(value, formula, page) if value and blank.isdisjoint(formula.names) else value
            for value, page, blank in zip(plain, pages, blanks, strict=True)
        ]
        is_sound = all(cell or not value for cell, value in zip(cells, plain, strict=True))
        if is_sound and any(cell and cell.expression for cell in cells):
            return formula, cells
    return None, plain


def _redone(value: Value, formula: Expression, page: Mapping[str, Value]) -> Value | None:
    if not all(name in page for name in formula.names):
        return None
    operands = {name: page[name] for name in formula.names}
    try:
        si = evaluate_si(formula.tree, {name: operand.si for name, operand in operands.items()})
    except FormulaError:
        return None
    if not isclose(si, value.si, rel_tol=1e-9, abs_tol=1e-12):
        return None
    return Value(value.symbol, value.si, value.kind, None, formula, operands)
