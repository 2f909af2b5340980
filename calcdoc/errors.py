"""The errors that a user can cause, and so must be able to mend."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches


class CalcdocError(Exception):
    """Something the user can mend; the message says how."""


class Refusal(CalcdocError):
    """A calculation declines its input. Whoever read the file adds the line of `key`."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message
        self.all = [self]

    @staticmethod
    def of_all(refusals: "list[Refusal]") -> "Refusal":
        """The first, carrying the rest, so that all can be told at once."""
        refusals[0].all = refusals
        return refusals[0]

    def __str__(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message


@dataclass(frozen=True)
class Fault:
    """One fault in an input. `place` is 'beam.toml:12' or 'beams.xlsx, sheet A, cell C4'."""

    place: str
    key: str
    message: str
    within: tuple[int, int] | None = field(default=None, compare=False, repr=False)
    """The line and column in the key's own text, if that is a calculation."""

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.message) if part)


class InputError(CalcdocError):
    """Every fault found in an input, at once."""

    def __init__(self, problems: Iterable[Fault]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def suggestion(word: str, known: Iterable[str], least: float = 0.6) -> str:
    """'; did you mean "x"?' for the nearest known word, or nothing."""
    by_lower = {name.lower(): name for name in known}
    nearest = get_close_matches(word[:80].lower(), by_lower, n=1, cutoff=least)
    return f'; did you mean "{by_lower[nearest[0]]}"?' if nearest else ""


def quoted(value: object, longest: int = 60) -> str:
    """A user's text as a message shows it: short, on one line, without control characters."""
    text = "".join(char if char.isprintable() else " " for char in str(value)[: longest + 1])
    return f'"{text[:longest]}…"' if len(text) > longest else f'"{text}"'
