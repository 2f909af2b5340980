"""Whose each row of answers is. Columns that name different students stop the marking."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from unicodedata import normalize

from calcdoc.errors import Fault, InputError, quoted
from calcdoc.inputs.cells import InputRow
from calcdoc.render.spreadsheet import guarded
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.platforms import ClassTable, IdKind, words
from calcdoc.teaching.roster import Enrolment

_MOST_SHOWN = 10


class Directory:
    """Finds students by anything that the roster knows them by."""

    def __init__(self, students: Mapping[str, Enrolment]) -> None:
        self.students = students
        self._exact: dict[tuple[IdKind, str], set[str]] = defaultdict(set)
        self._loose: dict[tuple[IdKind, str], set[str]] = defaultdict(set)
        self._by_name: dict[frozenset[str], set[str]] = defaultdict(set)
        for student, known in students.items():
            self._by_name[frozenset(words(known.name).split())].add(student)
            for kind in ("id", "number", "email", "login", "canvas"):
                for name in self.names(student, kind):
                    for spelling in (name, guarded(name)):
                        self._exact[kind, spelling.casefold()].add(student)
                    self._loose[kind, _loosely(name)].add(student)

    def names(self, student: str, kind: IdKind) -> list[str]:
        """An id stands for a login only where the roster gave none."""
        known = self.students[student]
        emails = [name for name in (known.email, known.login, student) if "@" in name]
        names = {
            "id": [student, *emails],
            "number": [known.number, student, *emails],
            "email": emails,
            "login": [known.login or student, *emails],
            "canvas": [known.canvas],
        }
        return [name for name in names[kind] if name]

    def called(self, name: str) -> set[str]:
        """A name can contradict an id. It is never enough to match by."""
        key = frozenset(words(name).split())
        return self._by_name.get(key, set()) if key else set()

    def find(self, kind: IdKind, typed: str) -> str:
        """The one student that `typed` can mean, if there is just one."""
        found = self._exact.get((kind, typed.casefold()))
        if not found and _loosely(typed):
            found = self._loose.get((kind, _loosely(typed)))
        return next(iter(found)) if found and len(found) == 1 else ""


def _loosely(name: str) -> str:
    """Spreadsheets drop leading zeros, or add a decimal one."""
    return normalize("NFKC", name).casefold().removeprefix("'").removesuffix(".0").lstrip("0")


@dataclass(frozen=True)
class Claim:
    """A row, and the student whose it is."""

    student: str
    place: str
    row: InputRow
    is_doubtful: bool
    """One of its columns names somebody who is not on the roster."""


def match_rows(
    table: ClassTable, directory: Directory, notices: list[Notice]
) -> tuple[list[Claim], str]:
    """The rows of known students, and a line that says which columns were used."""
    rows = table.rows
    table = replace(table, kinds={n: _kind(table, n, directory) for n in table.kinds})
    named = [
        {n: who for n, kind in table.kinds.items() if (who := directory.find(kind, row[n].text))}
        for _, row in rows
    ]
    useful = [n for n in table.kinds if any(n in found for found in named)]
    deciding = useful if table.chosen is None else [n for n in useful if n == table.chosen]
    if rows and not deciding:
        raise _nobody(table, directory)
    _require_more_than_a_count(table, directory, deciding)
    claims, faults = [], []
    for (place, row), found in zip(rows, named, strict=True):
        index = next((n for n in deciding if n in found), None)
        if index is None:
            typed = next(filter(None, (row[n].text for n in deciding)), "")
            notices.append(Notice(typed, place, f"{'unknown' if typed else 'no'} id; not marked"))
            continue
        student = found[index]
        if clash := _clash(table, directory, row, found, index):
            if table.chosen is None:
                faults.append(Fault(place, "", clash))
            notices.append(Notice(student, place, f"{clash}; {table.title(index)} was followed"))
        notices += [Notice(student, place, text) for text in _respelt(table, directory, row, index)]
        strangers = [
            f"{table.title(n)} is {quoted(row[n].text)}, which fits no one student; "
            f"{table.title(index)} was followed"
            for n, kind in table.kinds.items()
            if n not in found
            and row[n].text.casefold() not in ("", "-", "anonymous")
            and (n in useful or (kind == "email" and directory.names(student, kind)))
        ]
        notices += [Notice(student, place, text) for text in strangers]
        claims.append(Claim(student, place, row, bool(strangers) and table.chosen is None))
    if faults:
        advice = (
            f"columns disagree about whose row it is, in {len(faults)} of {len(rows)}. Nothing was "
            "marked. Mend the rows, or name the column to trust with --id-column"
        )
        raise InputError([*faults[:_MOST_SHOWN], Fault(table.grid.place, "", advice)])
    first, *others = map(table.title, deciding or table.kinds)
    checked = f", checked against {' and '.join(others)}" * bool(others)
    return claims, f"{table.grid.place}: students are matched by column {first}{checked}"


def _kind(table: ClassTable, index: int, directory: Directory) -> IdKind:
    """A column headed ID may hold Canvas's numbers though the rest of its layout is gone."""
    kind = table.kinds[index]
    if kind not in ("id", "canvas") or (kind == "canvas" and index != table.chosen):
        return kind
    typed = [row[index].text for _, row in table.rows]
    other: IdKind = "canvas" if kind == "id" else "id"
    fits = {k: sum(bool(directory.find(k, text)) for text in typed) for k in (kind, other)}
    return other if fits[other] > fits[kind] else kind


def _clash(
    table: ClassTable, directory: Directory, row: InputRow, found: Mapping[int, str], index: int
) -> str:
    student = found[index]
    others = [
        f"{table.title(n)} is that of {quoted(who)}" for n, who in found.items() if who != student
    ]
    namesakes = directory.called(table.name(row))
    if not others and namesakes and student not in namesakes and directory.students[student].name:
        others = [f"the name is that of {quoted(min(namesakes))}"]
    first = f"{table.title(index)} is that of {quoted(student)}"
    return f"{first}, but {' and '.join(others)}" if others else ""


def _respelt(table: ClassTable, directory: Directory, row: InputRow, index: int) -> list[str]:
    kind, typed = table.kinds[index], row[index].text
    spellings = directory.names(directory.find(kind, typed), kind)
    if "@" in typed or typed in (*spellings, *map(guarded, spellings)):
        return []
    return [f"the id is written {quoted(typed)}; taken as this student"]


def _nobody(table: ClassTable, directory: Directory) -> InputError:
    columns = list(table.kinds) if table.chosen is None else [table.chosen]
    example = quoted(next(iter(directory.students), ""))
    message = (
        f"nothing under {' or '.join(map(table.title, columns))} is on the roster, whose ids are "
        f"like {example}. Name another column with --id-column, or run `calcdoc assign` again "
        "with a roster that has this one"
    )
    return InputError([Fault(table.grid.place, "", message)])


def _require_more_than_a_count(table: ClassTable, directory: Directory, used: list[int]) -> None:
    """An id that runs 1, 2, 3 may only count the rows, if the numbers beside it fit nobody."""
    if table.chosen is not None or [table.kinds[n] for n in used] != ["id"]:
        return
    rows = [row for _, row in table.rows]
    if {row[used[0]].text for row in rows} != {str(n + 1) for n in range(len(rows))}:
        return
    has_emails = any(directory.names(student, "email") for student in directory.students)
    for index, kind in table.kinds.items():
        is_comparable = kind == "number" or (kind == "email" and has_emails)
        if is_comparable and any(row[index].text for row in rows):
            message = (
                f"{table.title(used[0])} may only count the rows, and nothing under "
                f"{table.title(index)} is on the roster. Name the column to trust with --id-column"
            )
            raise InputError([Fault(table.grid.place, "", message)])
