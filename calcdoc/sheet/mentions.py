"""Where words name a step, a table or a figure by its number, or a value by its symbol."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import TypeAlias

from calcdoc.sheet.entries import Check, Decision, Entry, Figure, LimitState, Note, Step, Table
from calcdoc.sheet.symbols import split_text

Label: TypeAlias = tuple[str, int]
"""Such as ("Table", 3). Steps, decisions and checks are all a "step"."""

# "Table 3.1", "IS 456, Table 2" and "Table 2 of IS 456" are another document's.
_LABEL = re.compile(
    r"(?<!\d )(?<!\d, )\b(step|Table|Figure) (\d{1,6})\b(?![.-]\d| (?:of|in) (?:the )?[A-Z])"
)
_STEP = re.compile(r"\b(step) (\d{1,6})\b(?![.-]\d)")


def label_of(entry: Entry) -> Label | None:
    if isinstance(entry, Table | Figure):
        return (type(entry).__name__, entry.number) if entry.number else None
    return ("step", entry.number) if isinstance(entry, Step | Decision | Check) else None


def words_of(entry: Entry) -> dict[str, str]:
    """Its texts, by the names of their fields."""
    fields = ("text", "description", "source", "conclusion", "name", "advice", "caption")
    return {field: getattr(entry, field) for field in fields if hasattr(entry, field)}


def may_name_tables(entry: Entry, field: str) -> bool:
    """In a worksheet's other words, "Table 11" is a table of the design code."""
    is_authors = isinstance(entry, Check) and entry.state is LimitState.OWN and entry.is_condition
    return field == "source" or is_authors or (isinstance(entry, Note) and entry.is_markdown)


def labels_in(text: str, *, with_tables: bool = False) -> Iterator[Label]:
    for match in (_LABEL if with_tables else _STEP).finditer(text):
        yield match[1], int(match[2])


@lru_cache(maxsize=4096)
def symbols_in(text: str) -> tuple[str, ...]:
    return tuple(piece for piece, is_symbol in split_text(text) if is_symbol)


def renumbered(text: str, numbers: Mapping[Label, int], *, with_tables: bool = False) -> str:
    def new(match: re.Match[str]) -> str:
        return f"{match[1]} {numbers.get((match[1], int(match[2])), match[2])}"

    return (_LABEL if with_tables else _STEP).sub(new, text)
