"""The totals, as the roster's own platform imports them.

A student with no total has no row, since an empty cell would erase a mark that is there already.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.errors import CalcdocError, quoted
from calcdoc.render.spreadsheet import csv_bytes
from calcdoc.teaching.folder import Assignment
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.platforms import words
from calcdoc.teaching.roster import Enrolment

GRADEBOOK = "gradebook.csv"
_COLUMNS = {
    "Moodle": {"ID number": "number", "Email address": "email", "Username": "login"},
    "Canvas": {
        "Student": "name",
        "ID": "canvas",
        "SIS User ID": "number",
        "SIS Login ID": "login",
        "Section": "section",
    },
    "Blackboard": {
        "Last Name": "last_name",
        "First Name": "first_name",
        "Username": "login",
        "Student ID": "number",
    },
}
_CANVAS_SKIPS = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")


@dataclass(frozen=True)
class GradebookFile:
    content: bytes
    advice: str
    notices: list[Notice]


def gradebook_column(assignment: Assignment, name: str) -> str:
    """The heading of the roster's column of that name; or else the name, for a new column."""
    if not words(name):
        raise CalcdocError('--item: needs the name of a gradebook column, such as "Week 3"')
    if name in assignment.items:
        return name
    found = [
        heading
        for heading in assignment.items
        if words(re.sub(r" \(\d+\)$|( \[[^\[\]]*\])? ?\|\d+$", "", heading)) == words(name)
    ]
    if len(found) > 1:
        raise CalcdocError(
            f"the gradebook has columns {' and '.join(map(quoted, found))}; name one in full with "
            "--item"
        )
    if not found and assignment.platform == "Canvas" and _CANVAS_SKIPS.search(name):
        raise CalcdocError(f"Canvas ignores a column named {quoted(name)}; give another --item")
    return found[0] if found else name


def gradebook(
    assignment: Assignment, item: str, totals: Mapping[str, float], out_of: float
) -> GradebookFile | None:
    platform = assignment.platform
    if platform not in _COLUMNS:
        return None
    known = assignment.enrolments()
    columns = _COLUMNS[platform]
    if platform == "Moodle":
        columns = _filled(columns, [known[student] for student in totals])
        key = next(iter(columns))
    else:
        key = "ID" if platform == "Canvas" else "Username"
    rows: list[list[str | float]] = [[*columns, item]]
    if platform == "Canvas":
        rows.append(["    Points Possible", *[""] * (len(columns) - 1), out_of])
    notices = []
    for student, total in totals.items():
        if getattr(known[student], columns[key]):
            rows.append([*(getattr(known[student], name) for name in columns.values()), total])
        else:
            text = f'the roster gave no "{key}"; enter this total in {platform} yourself'
            notices.append(Notice(student, GRADEBOOK, text))
    points = assignment.items.get(item, "").replace(",", ".")
    if re.fullmatch(r"\d+(\.\d+)?", points) and abs(float(points) - out_of) > 0.005:
        text = f"{quoted(item)} is out of {points} in {platform}; these marks are out of {out_of:g}"
        notices.append(Notice("", GRADEBOOK, text))
    if platform == "Moodle":
        advice = f'import it into Moodle, mapping from "{key}"; the marks are under {quoted(item)}'
    elif item in assignment.items:
        advice = f"import it into {platform}, where it fills {quoted(item)}"
    else:
        advice = (
            f"import it into {platform}, where it adds {quoted(item)}; --item names a column that "
            "is there already"
        )
    return GradebookFile(csv_bytes(rows, quotes_all=platform == "Blackboard"), advice, notices)


def _filled(columns: Mapping[str, str], students: list[Enrolment]) -> dict[str, str]:
    """Moodle gives a row whose key is blank to the student above it, so no key may have a gap."""
    counts = {
        heading: len({getattr(student, name).casefold() for student in students} - {""})
        for heading, name in columns.items()
    }
    whole = [heading for heading in columns if students and counts[heading] == len(students)]
    return {heading: columns[heading] for heading in whole or [max(counts, key=counts.__getitem__)]}
