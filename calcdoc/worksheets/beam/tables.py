"""Tables with a row for each station. A column has its formula if one holds for every row."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from math import ceil, isclose
from typing import NamedTuple, TypeVar

from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.sheet import Halted, Sheet, Value
from calcdoc.sheet.entries import Check, Column, Decision, Entry, Step, Table
from calcdoc.sheet.evaluator import evaluate_si
from calcdoc.sheet.expression import Expression, FormulaError

MOST_COLUMNS = 13
Item = TypeVar("Item")


class StationRow(NamedTuple):
    """One row. `known` is what earlier tables show of the same station."""

    x: Value
    values: Mapping[str, Value]
    label: str = ""
    known: Mapping[str, Value] = {}
    last: str = ""
    is_emphasised: bool = False


def in_sight(sheet: Sheet) -> dict[str, Value]:
    """What each symbol was last printed as."""
    seen = {given.value.symbol: given.value for given in sheet.givens}
    for entry in sheet.entries:
        if isinstance(entry, Step):
            seen[entry.value.symbol] = entry.value
        elif isinstance(entry, Table) and not entry.number:
            seen |= {cell.symbol: cell for cell in entry.rows[0] if isinstance(cell, Value)}
    return seen


def is_seen(value: Value, seen: Mapping[str, Value]) -> bool:
    other = seen.get(value.symbol)
    return other is not None and isclose(other.si, value.si, rel_tol=1e-9, abs_tol=1e-15)


def operands_of(entry: Entry) -> Iterator[Value]:
    if isinstance(entry, Step):
        yield from entry.value.operands.values()
    elif isinstance(entry, Check | Decision) and entry.comparison:
        for side in (entry.comparison.left, entry.comparison.right):
            yield from [side] if side.symbol else side.operands.values()
    elif isinstance(entry, Table):
        cells = (cell for row in entry.rows for cell in row if isinstance(cell, Value))
        shown = {column.symbol for column in entry.columns}
        for cell in cells if any(column.formula for column in entry.columns) else ():
            yield from (value for value in cell.operands.values() if value.symbol not in shown)


def bring(sheet: Sheet, work: Callable[[Sheet], object], where: str) -> None:
    """Print, in one row, whatever `work` will use that was last printed for another place."""
    trial, seen, wanted = sheet.quiet(printable=True), in_sight(sheet), dict[str, Value]()
    with suppress(Halted, Lacking):
        work(trial)
    seen |= {given.value.symbol: given.value for given in trial.givens}
    own = set(trial.defined)
    for entry in trial.entries:
        wanted |= {v.symbol: v for v in operands_of(entry) if v not in own and not is_seen(v, seen)}
    restate(sheet, sorted(wanted.values(), key=lambda value: value.symbol != "x_s"), where)


def restate(sheet: Sheet, values: Sequence[Value], where: str) -> None:
    if values:
        columns = tuple(Column(symbol=value.symbol) for value in values)
        sheet.entries.append(
            Table(0, f"{where[0].upper()}{where[1:]}, from above", columns, (tuple(values),))
        )


def _parts(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    count = ceil(len(items) / most)
    size = ceil(len(items) / count) if count else 1
    return [items[start : start + size] for start in range(0, len(items), size)]


def merged_symbols(rows: Iterable[Iterable[str]]) -> list[str]:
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
    """Its columns are settled by its first rows; `fill` puts others in their place."""

    def __init__(
        self, sheet: Sheet, caption: str, lines: Sequence[StationRow], last: str = ""
    ) -> None:
        self._sheet, self._seen, self._last = sheet, in_sight(sheet), last
        self.symbols = [
            symbol
            for symbol in merged_symbols(line.values for line in lines)
            if not all(is_seen(v, self._seen) for line in lines if (v := line.values.get(symbol)))
        ]
        self._has_labels = any(line.label for line in lines)
        most = MOST_COLUMNS - 2 * max(len(line.label) > 5 for line in lines) - bool(last)
        self._parts, self._places = _parts(self.symbols, most) or [[]] * bool(last), []
        for number in range(len(self._parts)):
            self._places.append(len(sheet.entries))
            sheet.table(f"{caption}{', continued' * bool(number)}", [], [], is_by_station=True)
        self.fill(lines)

    def fill(self, lines: Sequence[StationRow]) -> None:
        pages = [{**self._seen, **line.known, "x_s": line.x} for line in lines]
        columns, cells = {}, {}
        for symbol in self.symbols:
            own = [line.values.get(symbol) for line in lines]
            blanks = [set(self.symbols) - line.values.keys() for line in lines]
            formula, cells[symbol] = _column(own, pages, blanks)
            step = self._seen[symbol].expression if symbol in self._seen else None
            columns[symbol] = Column(
                "", symbol, formula, bool(step and formula and step.text == formula.text)
            )
            for page, cell in zip(pages, cells[symbol], strict=True):
                page.pop(symbol, None)
                page |= {symbol: cell} if cell else {}
        for place, part in zip(self._places, self._parts, strict=True):
            is_last = bool(self._last) and place == self._places[-1]
            is_labelled = self._has_labels and (place == self._places[0] or bool(self._last))
            heads = [*[Column("")] * is_labelled, Column("", "x_s"), *(columns[s] for s in part)]
            rows = tuple(
                (
                    *[line.label] * is_labelled,
                    line.x,
                    *(cells[symbol][n] or "" for symbol in part),
                    *[line.last] * is_last,
                )
                for n, line in enumerate(lines)
            )
            table = self._sheet.entries[place]
            assert isinstance(table, Table)
            self._sheet.entries[place] = replace(
                table,
                columns=(*heads, *[Column(self._last)] * is_last),
                rows=rows,
                emphasised=frozenset(n for n, line in enumerate(lines) if line.is_emphasised),
            )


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
