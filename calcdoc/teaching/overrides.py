"""The lecturer's own marks and comments, in a table that calcdoc reads and never rewrites."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from calcdoc.errors import CalcdocError, Fault, InputError, quoted
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, read_grids
from calcdoc.teaching.headings import PartFinder
from calcdoc.teaching.matching import Directory
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.platforms import words

OVERRIDES = "overrides.csv"
OVERRIDE_COLUMNS = ("id", "part", "mark", "comment")
TOTAL = ""
"""In place of a part's name, which could itself be "total"."""
_LONGEST_COMMENT = 1000


@dataclass(frozen=True)
class Override:
    place: str
    marks: float | None
    """None leaves the mark as it is, and only adds the comment."""
    comment: str


def has_mark(overrides: Mapping[str, Override], name: str) -> bool:
    return name in overrides and overrides[name].marks is not None


def awarded(earned: float, override: Override | None) -> float:
    return earned if override is None or override.marks is None else override.marks


def total_of(earned: Mapping[str, float], overrides: Mapping[str, Override]) -> float:
    added = sum(awarded(marks, overrides.get(name)) for name, marks in earned.items())
    return awarded(added, overrides.get(TOTAL))


def override_notices(
    student: str, earned: Mapping[str, float], overrides: Mapping[str, Override]
) -> list[Notice]:
    """Listed at every run, since the answers may have changed under them."""
    if not earned:
        text = "has no answers and no mark, so the comment reaches nobody"
        return [Notice(student, override.place, text) for override in overrides.values()]
    before = {**earned, TOTAL: total_of(earned, {n: o for n, o in overrides.items() if n != TOTAL})}
    return [
        Notice(
            student, o.place, f"you gave {name or 'the total'} {o.marks:g}, not {before[name]:g}"
        )
        for name, o in overrides.items()
        if o.marks is not None
    ]


def read_overrides(
    path: Path, directory: Directory, finder: PartFinder
) -> dict[str, dict[str, Override]]:
    """By student, then by part."""
    if not path.exists():
        return {}
    content = Files(path.parent).read_input(path.name, LARGEST_TABLE)
    wanted = f"the columns {', '.join(OVERRIDE_COLUMNS)}"
    overrides: dict[str, dict[str, Override]] = defaultdict(dict)
    faults = []
    for grid in read_grids(content, str(path), lambda t: words(t) in OVERRIDE_COLUMNS, wanted):
        header = [words(cell.text) for cell in grid.header]
        if any(header.count(name) != 1 for name in OVERRIDE_COLUMNS):
            raise InputError([Fault(grid.place, "", f"needs {wanted}, once each")])
        for place, row in grid.rows:
            who, part, marks, comment = (row[header.index(name)].text for name in OVERRIDE_COLUMNS)
            try:
                if fault := next((cell.fault for cell in row if cell.fault), ""):
                    raise CalcdocError(fault)
                if not (student := directory.find("id", who)):
                    raise CalcdocError(f"{quoted(who)} is nobody's id; write it as in marks.csv")
                name, most = _part(part, finder)
                if name in overrides[student]:
                    raise CalcdocError(f"repeats {overrides[student][name].place}; keep one")
                if not marks and not comment:
                    raise CalcdocError("needs a mark, a comment or both")
                if len(comment) > _LONGEST_COMMENT:
                    raise CalcdocError(f"the comment is over {_LONGEST_COMMENT} characters")
                overrides[student][name] = Override(place, _marks(marks, most), comment)
            except CalcdocError as error:
                faults.append(Fault(place, "", str(error)))
    if faults:
        raise InputError(faults)
    return dict(overrides)


def _part(text: str, finder: PartFinder) -> tuple[str, float]:
    """Its name, and the most that it can earn."""
    if asked := finder.find(text):
        return asked.part.name, asked.part.marks
    if words(text) == "total":
        return TOTAL, sum(part.marks for part in finder.parts)
    labels = ", ".join(part.label for part in finder.parts)
    raise CalcdocError(f"{quoted(text)} is not a part; write one of {labels}, or total")


def _marks(text: str, most: float) -> float | None:
    if not text:
        return None
    if (
        re.fullmatch(r"\d*[.,]?\d+", text)
        and (marks := float(text.replace(",", "."))) <= most + 1e-9
    ):
        return marks
    raise CalcdocError(f"the mark, {quoted(text)}, must be a number from 0 to {most:g}")
