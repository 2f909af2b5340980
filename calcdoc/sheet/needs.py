"""What each entry of a finished sheet rests on."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from math import isclose
from typing import TypeAlias

from calcdoc.sheet.entries import Check, Decision, Figure, Heading, Note, Step, Table, Value
from calcdoc.sheet.mentions import label_of, labels_in, may_name_tables, symbols_in, words_of
from calcdoc.sheet.procedures import BALANCE
from calcdoc.sheet.sheet import Sheet

Need: TypeAlias = int | Value
"""An entry, by its place in `sheet.entries`, or the value of a given."""

SEARCHES = ("Pass", "Trial")
"""How the first column is headed in a table whose last row is then worked in full."""


def values_in(thing: object) -> Iterator[Value]:
    """Those of a comparison, of a table's rows, or that label a drawing."""
    if isinstance(thing, Value):
        yield thing
    elif isinstance(thing, tuple):
        for part in thing:
            yield from values_in(part)
    elif is_dataclass(thing):
        yield from values_in(tuple(getattr(thing, field.name) for field in fields(thing)))


def _scope(step: Step) -> str:
    return step.key.removesuffix(step.value.symbol)


def _size(value: Value) -> object:
    return value.kind.dimension, f"{abs(value.si):.9e}"


class Needs:
    def __init__(self, sheet: Sheet) -> None:
        self._entries, self._overrides = sheet.entries, sheet.overrides
        self._direct: dict[int, set[Need]] = {}
        self._labelled = {label_of(entry): at for at, entry in enumerate(sheet.entries)}
        self._steps = {at: e for at, e in enumerate(sheet.entries) if isinstance(e, Step)}
        held: list[tuple[Need, Value]] = [(given.value, given.value) for given in sheet.givens]
        held += [(at, step.value) for at, step in self._steps.items()]
        self._held = dict(held)
        self._origins = {value: need for need, value in held}
        self._by_symbol: dict[str, list[Need]] = defaultdict(list)
        self._by_size: dict[object, list[Need]] = defaultdict(list)
        for need, value in held:
            self._by_symbol[value.symbol].append(need)
            self._by_size[_size(value)].append(need)
        self._cells = {
            cell: at
            for at, entry in reversed(list(enumerate(sheet.entries)))
            if isinstance(entry, Table)
            for cell in values_in(entry.rows)
        }

    def closure(self, needs: Iterable[Need]) -> set[Need]:
        found, waiting = set[Need](), list(needs)
        while waiting:
            if (need := waiting.pop()) not in found:
                found.add(need)
                waiting += self.of(need) if isinstance(need, int) else ()
        return found

    def of(self, at: int) -> set[Need]:
        if at not in self._direct:
            self._direct[at] = {*self._of_numbers(at), *self._of_words(at)} - {at}
        return self._direct[at]

    def place(self, step: Step) -> int:
        return self._labelled["step", step.number]

    def step_of(self, value: Value) -> int | None:
        origin = self._origins.get(value)
        return origin if isinstance(origin, int) else None

    def is_step(self, value: Value) -> bool:
        return self.step_of(value) is not None

    def named(self, text: str, at: int | None = None) -> set[Need]:
        """What words name by symbol. `at` is where they stand: by default, after everything."""
        if at is not None:
            return {need for symbol in symbols_in(text) for need in self._called(symbol, at)}
        # A warning may name a step of a station, whose scope has closed.
        found = (
            (self._called(s, len(self._entries)), self._by_symbol[s]) for s in symbols_in(text)
        )
        return {need for seen, anywhere in found for need in seen or anywhere[-1:]}

    def cited(self, text: str, *, with_tables: bool = False) -> set[int]:
        labels = labels_in(text, with_tables=with_tables)
        return {self._labelled[label] for label in labels if label in self._labelled}

    def _of_words(self, at: int) -> Iterator[Need]:
        entry = self._entries[at]
        for field, text in () if isinstance(entry, Heading) else words_of(entry).items():
            yield from self.cited(text, with_tables=may_name_tables(entry, field))
            if not isinstance(entry, Note):
                yield from self.named(text, at + 1)

    def _of_numbers(self, at: int) -> Iterator[Need]:
        match self._entries[at]:
            case Step(value=value):
                yield from self._behind(value.operands.values(), at)
                yield from self._proof(value, at)
            case Decision(comparison=made) | Check(comparison=made):
                yield from self._behind(values_in(made), at)
            case Figure(drawing=drawing):
                yield from self._behind(values_in(drawing), at)
            case Table(columns=(first, *_), rows=rows):
                yield from self._behind(values_in(rows), at)
                if first.heading in SEARCHES:
                    yield from self._last_row(at)
                else:
                    # What an author's table is entered with is no operand of the value read.
                    for name in re.findall(r"\w+", first.symbol or first.heading):
                        yield from self._called(name, at)

    def _proof(self, value: Value, at: int) -> Iterator[int]:
        """A root has no formula: its equation is the decision after it."""
        after = self._entries[at + 1 : at + 2]
        is_root = not (value.expression or value.typed)
        if is_root and after and isinstance(after[0], Decision) and at in self.of(at + 1):
            yield at + 1

    def _last_row(self, at: int) -> Iterator[int]:
        table = self._entries[at]
        assert isinstance(table, Table)
        for column, cell in zip(table.columns, table.rows[-1], strict=True):
            later = (n for n in self._by_symbol[column.symbol] if isinstance(n, int) and n > at)
            if isinstance(cell, Value) and (step := next(later, None)):
                yield from [step] * isclose(self._held[step].si, cell.si, rel_tol=BALANCE)

    def _behind(self, values: Iterable[Value], at: int) -> Iterator[Need]:
        """Through values that are no step, as far as the steps and givens that they came from."""
        seen, waiting = set[Value](), list(values)
        while waiting:
            if (value := waiting.pop()) in seen:
                continue
            seen.add(value)
            if origins := self._origin(value, at):
                yield from origins
            elif value.expression:
                waiting += value.operands.values()
            elif value.si:
                yield from self._in_sight(self._by_size[_size(value)], at)

    def _origin(self, value: Value, at: int) -> list[Need]:
        if value in self._origins:
            return [self._origins[value]]
        for need in reversed(self._by_symbol[value.symbol]):
            own = self._held[need].si
            carried = self._overrides.get(self._steps[need].key) if isinstance(need, int) else None
            if value.si in (own, carried) and not (isinstance(need, int) and need >= at):
                return [need]
        table = self._cells.get(value, at)
        return [table] if table < at and not value.expression else []

    def _called(self, symbol: str, at: int) -> list[Need]:
        return self._in_sight(self._by_symbol[symbol], at)[-1:]

    def _in_sight(self, needs: list[Need], at: int) -> list[Need]:
        """Those before `at`, less the steps of a scope that has closed."""
        scope = next((_scope(step) for place, step in self._steps.items() if place >= at), "")
        return [
            need
            for need in needs
            if isinstance(need, Value)
            or (need < at and scope.startswith(_scope(self._steps[need])))
        ]
