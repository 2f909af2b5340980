"""The part of a sheet that works nothing out: its words, tables and figures."""

from collections.abc import Sequence

from calcdoc.sheet.entries import Cell, Column, Entry, Figure, Heading, Note, Table


class Writing:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.assumptions: list[str] = []
        self.assumed_at: dict[str, int] = {}
        self.exclusions: list[str] = []
        self.warnings: list[str] = []
        self.taken_as: dict[str, str] = {}
        """Each warning of an assumed value, as a question would state it."""
        self.references: list[str] = []
        self._counts = {"step": 0, "table": 0, "figure": 0}

    def heading(self, text: str) -> None:
        self.entries.append(Heading(text))

    def note(self, text: str, *, markdown: bool = False) -> None:
        self.entries.append(Note(text, markdown))

    def assume(self, text: str) -> None:
        _add_once(self.assumptions, text)
        self.assumed_at.setdefault(text, len(self.entries))

    def exclude(self, text: str) -> None:
        _add_once(self.exclusions, text)

    def warn(self, text: str, *, taken_as: str = "") -> None:
        _add_once(self.warnings, text)
        if taken_as:
            self.taken_as[text] = taken_as

    def cite(self, reference: str) -> None:
        _add_once(self.references, reference)

    def table(
        self,
        caption: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        *,
        emphasised: Sequence[int] = (),
        figures: int = 4,
        is_by_station: bool = False,
    ) -> str:
        """Add a table, and return the words that refer to it."""
        number, cells = self._next("table"), tuple(map(tuple, rows))
        table = Table(
            number, caption, tuple(columns), cells, frozenset(emphasised), figures, is_by_station
        )
        self.entries.append(table)
        return f"Table {number}"

    def figure(self, caption: str, drawing: object) -> None:
        self.entries.append(Figure(self._next("figure"), caption, drawing))

    def _next(self, what: str) -> int:
        self._counts[what] += 1
        return self._counts[what]


def _add_once(texts: list[str], text: str) -> None:
    if text not in texts:
        texts.append(text)
