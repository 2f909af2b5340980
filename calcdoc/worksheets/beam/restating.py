"""A symbol has a value at each station, so working that needs one from elsewhere restates it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from math import isclose
from typing import TypeVar

from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.sheet import Halted, Sheet, Value
from calcdoc.sheet.entries import Check, Column, Decision, Entry, Step, Table

Worked = TypeVar("Worked")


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


def work_restated(sheet: Sheet, work: Callable[[Sheet], Worked], where: str) -> Worked:
    """After a row of whatever it uses that was last printed for another place."""
    trial, seen, wanted = sheet.quiet(printable=True), in_sight(sheet), dict[str, Value]()
    with suppress(Halted, Lacking):
        work(trial)
    seen |= {given.value.symbol: given.value for given in trial.givens}
    own = set(trial.defined)
    for entry in trial.entries:
        wanted |= {v.symbol: v for v in operands_of(entry) if v not in own and not is_seen(v, seen)}
    _restate(sheet, sorted(wanted.values(), key=lambda value: value.symbol != "x_s"), where)
    return work(sheet)


def restate_all(sheet: Sheet, where: str) -> None:
    """For the author's own steps, which may use any of the sheet's symbols."""
    seen = in_sight(sheet)
    _restate(sheet, [v for v in sheet.defined if v.symbol in seen and not is_seen(v, seen)], where)


def _restate(sheet: Sheet, values: Sequence[Value], where: str) -> None:
    if values:
        columns = tuple(Column(symbol=value.symbol) for value in values)
        sheet.entries.append(
            Table(0, f"{where[0].upper()}{where[1:]}, from above", columns, (tuple(values),))
        )
