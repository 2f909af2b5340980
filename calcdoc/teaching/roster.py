"""A class's roster: each student's id, and whatever else they are known by."""

import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import BaseModel

from calcdoc.errors import Fault, InputError, quoted
from calcdoc.inputs.cells import InputCell, InputRow
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, read_grids
from calcdoc.output import RESERVED_NAME
from calcdoc.teaching.platforms import (
    ClassTable,
    Platform,
    class_table,
    is_class_heading,
    words,
)

MOST_STUDENTS = 5000
LONGEST_ID = 80
_GRADE_COLUMN = re.compile(r".* \(\d+\)|.*\|\d+")
"""Canvas and Blackboard end an item's heading with its number."""


class Enrolment(BaseModel):
    """What the roster says of one student. Assignment folders store it."""

    number: str = ""
    email: str = ""
    login: str = ""
    canvas: str = ""
    name: str = ""
    first_name: str = ""
    last_name: str = ""
    section: str = ""

    @property
    def printed_name(self) -> str:
        return "".join(filter(str.isprintable, self.name))[:LONGEST_ID]


@dataclass
class ClassList:
    students: dict[str, Enrolment]
    platform: Platform = ""
    items: dict[str, str] = field(default_factory=dict)
    """The headings of the gradebook's columns, with the points that each is out of, if known."""
    account: list[str] = field(default_factory=list)
    """Where the ids came from, and what was passed over."""


def read_class(path: Path, id_column: str | None = None) -> ClassList:
    content = Files(path.parent).read_input(path.name, LARGEST_TABLE)
    wanted = "a column of student numbers or emails; head it id, or name it with --id-column"
    roster, seen, faults = ClassList({}), set[str](), []
    for grid in read_grids(content, str(path), lambda t: is_class_heading(t, id_column), wanted):
        table = class_table(grid, id_column)
        columns, used, rows = _id_columns(table), set[int](), table.rows
        for _, row in rows:
            index = next((n for n in columns if not _is_empty(row[n])), columns[0])
            cell = row[index]
            # A stray comma moves every later cell into the wrong column.
            spilt = next((c for c in row[len(grid.header) :] if c.fault), None)
            if spilt and any(table.kinds):
                faults.append(Fault(spilt.place, "", spilt.fault))
            elif fault := _fault(cell, seen):
                faults.append(Fault(cell.place, grid.header[index].text, fault))
            else:
                seen.add(cell.text.casefold())
                used.add(index)
                roster.students[cell.text] = _enrolment(table, row)
        titles = ", or where that is blank ".join(table.title(n) for n in columns if n in used)
        passed = len(grid.rows) - len(rows)
        roster.account.append(
            f"{grid.place}: ids are from column {titles}"
            + f"; passed over {passed} row{'s' * (passed > 1)} with no real student" * bool(passed)
        )
        roster.platform = roster.platform or table.platform
        roster.items |= _items(table)
    if not faults and not 0 < len(seen) <= MOST_STUDENTS:
        faults.append(Fault(str(path), "", f"must list from 1 to {MOST_STUDENTS} students"))
    if faults:
        raise InputError(faults)
    return roster


def _is_empty(cell: InputCell) -> bool:
    return cell.is_blank or cell.text == "-"


def _id_columns(table: ClassTable) -> list[int]:
    """Where to look for an id, in turn. A platform need not give every student a number."""
    columns = list(table.kinds)
    if table.chosen is not None:
        return columns[:1]
    if table.kinds[columns[0]] == "id":
        rivals = [n for n in columns if words(table.grid.header[n].text) in ("id", "student id")]
    else:
        rivals = [n for n in columns if table.kinds[n] == "number"]
        headed = [n for n in rivals if words(table.grid.header[n].text) == "student id"]
        rivals = headed or rivals
    for place, row in table.rows:
        if len({row[n].text for n in rivals if not _is_empty(row[n])}) > 1:
            titles = " and ".join(map(table.title, rivals))
            message = f"columns {titles} give different ids; name the right one with --id-column"
            raise InputError([Fault(place, "", message)])
    if table.platform:
        return list(dict.fromkeys([*rivals, *columns]))
    return rivals or columns[:1]


def _fault(cell: InputCell, seen: set[str]) -> str:
    if cell.fault or not cell.text:
        return cell.fault or "is blank, in a row that is not"
    if len(cell.text) > LONGEST_ID or not cell.text.isprintable():
        return f"must be at most {LONGEST_ID} printable characters"
    if not any(map(str.isalnum, cell.text)):
        return f"{quoted(cell.text)} has no letter or digit; remove the row"
    if re.fullmatch(r"\d[.,]\d+E\+\d+", cell.text):
        return f"a spreadsheet has rounded it to {quoted(cell.text)}; export the roster again"
    return f"{quoted(cell.text)} is listed twice" if cell.text.casefold() in seen else ""


def _enrolment(table: ClassTable, row: InputRow) -> Enrolment:
    first, last = table.names(row)
    return Enrolment(
        number=table.value(row, "number"),
        email=table.value(row, "email"),
        login=table.value(row, "login"),
        canvas=table.value(row, "canvas"),
        name=table.name(row),
        first_name=first,
        last_name=last,
        section=table.text(row, "section"),
    )


def _items(table: ClassTable) -> dict[str, str]:
    if table.platform not in ("Canvas", "Blackboard"):
        return {}
    points = next(
        (row for _, row in table.grid.rows if any(words(c.text) == "points possible" for c in row)),
        None,
    )
    items = {}
    for index, cell in enumerate(table.grid.header):
        if _GRADE_COLUMN.fullmatch(cell.text):
            stated = re.search(r"\[Total Pts: ([\d.,]+)", cell.text)
            items[cell.text] = points[index].text if points else stated[1] if stated else ""
    return items


def file_stem(student: str) -> str:
    """The id itself if it is safe on every system; else a likeness, kept unique by a digest."""
    safe = re.sub(r"^[.-]|[^A-Za-z0-9._-]|\.$", "_", student)
    if safe == student and not RESERVED_NAME.fullmatch(safe):
        return safe
    return f"{safe.replace('.', '_')}-{hashlib.sha256(student.encode()).hexdigest()[:8]}"
