"""What the columns and rows of each platform's exports mean."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from calcdoc.errors import Fault, InputError, quoted, suggestion
from calcdoc.inputs.cells import InputRow
from calcdoc.inputs.grid import InputGrid
from calcdoc.teaching.stamps import readings

Platform = Literal["", "Moodle", "Canvas", "Blackboard", "Microsoft Forms"]
IdKind = Literal["id", "number", "email", "login", "canvas"]
"""`id` is a column headed just that; `canvas` is the number that Canvas gives its users."""

_ASKING = r"(\d+ )?((please )?(what is|what s|enter|type|write) )?(your )?"
_KINDS: dict[IdKind, str] = {
    "id": r"id",
    "number": (
        r"(student|matriculation|matric|registration|reg|roll|candidate|enroll?ment|university)"
        r" ?(id ?)?(id|number|no|num|nr)|id ?(number|no|nummer)?|sis ?(user )?id|matrikelnummer"
        r"|student (number|id) (or )?(number|id)|numéro d identification|número de id"
    ),
    "email": (
        r"((student|university|school|college|institutional) )?e ?mail( ?(address|adresse|id))?"
        r"|adresse (de courriel|e mail|de messagerie)|(dirección de )?correo( electrónico)?"
    ),
    "login": r"user ?name|(sis )?login( id)?|net ?id",
}
_NAMES = r"(student|(full |student |your )?name|(first|last|given|family) ?name|surname)\d?"
_BOOKKEEPING = re.compile(
    rf"{_NAMES}|section.*|root account|integration id|institution|department|groups?|state|status"
    r"|start(ed)?( on| time)?|complet(ed|ion time)|time taken|duration|timestamp|submitted|attempt"
    r"|last (modified time|access)|availability|elapsed ?time|(grade|total (score|points))[ \d]*"
    r"|quiz feedback|grade posted time|n (in)?correct|score|[\d ]+|(points|feedback) .*"
    r"|.* (score|feedback)|(question id|possible points|(auto|manual) score|right answer)( \d+)?"
    r"|item ?(id|type)|earned ?points|numberof(in)?correct|noresponse|pointspossible|overallscore"
)
_NOT_PEOPLE = re.compile(r"points possible|(overall|group) average( \d+)?")
_TEST_STUDENT = ("student test", "test student")
_LONGEST_RUN = 5000


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


@lru_cache(maxsize=1024)
def id_kind(heading: str) -> IdKind | None:
    """Microsoft Forms adds a digit to a question that is named like one of its own columns."""
    bare = words(re.sub(r"(?<=\w)\s*\((?!\d+\)).*\)\W*$", "", heading[:200]))
    return next(
        (
            kind
            for kind, pattern in _KINDS.items()
            if re.fullmatch(pattern if kind == "id" else rf"{_ASKING}({pattern})\d?", bare)
        ),
        None,
    )


def is_bookkeeping(heading: str) -> bool:
    """Whether a platform adds this column of its own accord."""
    return bool(id_kind(heading) or _BOOKKEEPING.fullmatch(words(heading[:200])))


def is_class_heading(heading: str, chosen: str | None) -> bool:
    return bool(id_kind(heading)) or (bool(chosen) and words(heading) == words(chosen or ""))


@dataclass(frozen=True)
class ClassTable:
    """A roster or a table of answers."""

    grid: InputGrid
    platform: Platform
    kinds: dict[int, IdKind]
    """The columns that say whose row it is, the surest first."""
    chosen: int | None
    """The column that the lecturer named."""

    def column(self, *headings: str) -> int | None:
        """The first of `headings` that the table has."""
        found = [words(cell.text) for cell in self.grid.header]
        return next((found.index(heading) for heading in headings if heading in found), None)

    def text(self, row: InputRow, *headings: str) -> str:
        return "" if (index := self.column(*headings)) is None else row[index].text

    def value(self, row: InputRow, *kinds: IdKind) -> str:
        found = (row[index].text for index, kind in self.kinds.items() if kind in kinds)
        return next((text for text in found if text not in ("", "-")), "")

    def title(self, index: int) -> str:
        return quoted(self.grid.header[index].text)

    def name(self, row: InputRow) -> str:
        return self.text(row, "student", "full name", "name", "student name") or " ".join(
            filter(None, self.names(row))
        )

    def names(self, row: InputRow) -> tuple[str, str]:
        return (
            self.text(row, "first name", "firstname", "given name"),
            self.text(row, "last name", "lastname", "surname", "family name"),
        )

    def is_student(self, row: InputRow) -> bool:
        if self.value(row, "login").casefold().endswith("_previewuser"):
            return False
        if words(self.name(row)) == "total" and not self.value(row, "email", "login"):
            return False
        if self.value(row, "id", "number"):
            return True
        if self.platform == "Canvas":
            # The test student's name is translated; its login is always a digest.
            is_test = words(self.name(row)) in _TEST_STUDENT or re.fullmatch(
                "[0-9a-f]{40}", self.value(row, "login")
            )
            return not is_test and bool(self.value(row, "canvas", "login", "email"))
        return bool(self.value(row, "login", "email")) or not any(
            _NOT_PEOPLE.fullmatch(words(cell.text)) for cell in row
        )

    @property
    def rows(self) -> list[tuple[str, InputRow]]:
        return [(place, row) for place, row in self.grid.rows if self.is_student(row)]


def class_table(grid: InputGrid, chosen: str | None) -> ClassTable:
    platform = _platform(grid)
    kinds: dict[int, IdKind] = {}
    for index, cell in enumerate(grid.header):
        kind = id_kind(cell.text)
        if kind == "id" and platform == "Canvas":
            kinds[index] = "canvas"
        elif kind and not (kind == "id" and platform == "Microsoft Forms"):
            kinds[index] = kind
    named = None if chosen is None else _named(grid, chosen)
    if named is not None:
        kinds.setdefault(named, "id")
    if not kinds:
        order = '; its "ID" is the order of response' * (platform == "Microsoft Forms")
        message = (
            f"has no column of student numbers or emails{order}. Head one id, or name it with "
            "--id-column"
        )
        raise InputError([Fault(grid.place, "", message)])
    ranks = [*_KINDS, "canvas"]
    surest = sorted(kinds, key=lambda n: (n != named, ranks.index(kinds[n]), grid.header[n].text))
    return ClassTable(grid, platform, {index: kinds[index] for index in surest}, named)


def _named(grid: InputGrid, chosen: str) -> int:
    headings = [cell.text for cell in grid.header]
    found = [n for n, text in enumerate(headings) if text == chosen] or [
        n for n, text in enumerate(headings) if words(text) == words(chosen)
    ]
    if len(found) == 1:
        return found[0]
    message = (
        f"{len(found)} columns are headed {quoted(chosen)}; rename all but one"
        if found
        else f"no column is headed {quoted(chosen)}{suggestion(chosen, headings)}"
    )
    raise InputError([Fault(grid.place, "--id-column", message)])


def _platform(grid: InputGrid) -> Platform:
    found = {words(cell.text) for cell in grid.header}
    if "id" in found:
        if found & {"sis user id", "sis login id", "sis id", "sisid", "section id", "sectionids"}:
            return "Canvas"
        if any(words(c.text) == "points possible" for _, row in grid.rows for c in row[:2]):
            return "Canvas"
        if found & {"start time", "completion time"} or _counts_responses(grid):
            return "Microsoft Forms"
        return ""
    if "username" in found and found & {"student id", "last access", "availability"}:
        return "Blackboard"
    if found & {"id number", "id nummer", "numéro d identification", "número de id"}:
        return "Moodle"
    if "email address" in found and found & {"first name", "identifier"}:
        return "" if "timestamp" in found else "Moodle"
    return "Blackboard" if {"username", "last name", "first name"} <= found else ""


def _counts_responses(grid: InputGrid) -> bool:
    """Microsoft Forms in any language: small numbers beside a start time and an end time."""
    columns = [[row[n].text for _, row in grid.rows] for n in range(len(grid.header))]
    ids = columns[[words(cell.text) for cell in grid.header].index("id")]
    return (
        bool(ids)
        and all(re.fullmatch(r"[1-9]\d{0,3}", text) and int(text) <= _LONGEST_RUN for text in ids)
        and sum(all(map(readings, column)) for column in columns) >= 2
    )
