"""Which of a student's submissions is the last."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.inputs.cells import InputRow
from calcdoc.teaching.platforms import ClassTable, words
from calcdoc.teaching.stamps import ORDERS, readings

_ENDS = ("completion time", "completed", "submitted", "timestamp", "time stamp", "submitted at")
_STARTS = ("start time", "started on", "started")
_UNFINISHED = ("in progress", "never submitted", "overdue", "not yet started")


@dataclass(frozen=True)
class Timing:
    """What a row says of when it was handed in."""

    stamps: tuple[str, ...]
    """The end, then the start."""
    count: int | None
    """The attempt's number, or the response's."""
    orders: frozenset[str]
    """The ways of reading a date that suit the whole table."""


class Timetable:
    def __init__(self, table: ClassTable) -> None:
        self._table = table
        self._columns = [n for n in (table.column(*_ENDS), table.column(*_STARTS)) if n is not None]
        rows = [row for _, row in table.rows]
        if not self._columns:
            # The headings may be in another language.
            self._columns = [
                n
                for n in range(len(table.grid.header))
                if any(":" in row[n].text and readings(row[n].text) for row in rows)
            ]
            self._columns.sort(key=lambda n: table.grid.header[n].text)
        orders = set(ORDERS)
        for moments in (readings(row[n].text) for row in rows for n in self._columns):
            orders &= moments.keys() or orders
        self._orders = frozenset(orders or ORDERS)

    def timing(self, row: InputRow) -> Timing:
        counted = "id" if self._table.platform == "Microsoft Forms" else "attempt"
        count = self._table.text(row, counted)
        stamps = tuple(row[n].text for n in self._columns)
        return Timing(stamps, int(count[:9]) if count.isdecimal() else None, self._orders)

    def is_finished(self, row: InputRow) -> bool:
        return words(self._table.text(row, "state", "status")) not in _UNFINISHED


def latest(timings: Sequence[Timing]) -> tuple[list[int], str]:
    """Those that may be the last, which is one if it can be told, and how it was told."""
    if not any(any(timing.stamps) or timing.count is not None for timing in timings):
        return [len(timings) - 1], "the lowest in the file, which has no time stamps"
    left = list(range(len(timings)))
    for column in range(min(len(timing.stamps) for timing in timings)):
        left = _by_stamp(timings, left, column)
        if len(left) == 1:
            return left, f"stamped {timings[left[0]].stamps[column]}"
    counts = [count for n in left if (count := timings[n].count) is not None]
    if len(counts) == len(left):
        return [n for n in left if timings[n].count == max(counts)], f"number {max(counts)}"
    return left, ""


def _by_stamp(timings: Sequence[Timing], among: list[int], column: int) -> list[int]:
    moments = {n: readings(timings[n].stamps[column]) for n in among}
    last: set[int] = set()
    for order in ORDERS:
        if all(order in moments[n] and order in timings[n].orders for n in among):
            newest = max(moments[n][order] for n in among)
            last |= {n for n in among if moments[n][order] == newest}
    return sorted(last) or among
