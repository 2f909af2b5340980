"""Reading a class's answers. Whatever cannot be marked is listed, not scored and not dropped."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.errors import CalcdocError, Fault, InputError, quoted, suggestion
from calcdoc.inputs.cells import InputCell
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, InputGrid, name_and_unit, read_grids
from calcdoc.inputs.source import plain_key
from calcdoc.render.spreadsheet import guarded
from calcdoc.teaching.roster import id_column, is_id
from calcdoc.teaching.typed import NotAnAnswer, read_typed
from calcdoc.units.kinds import UnitSystem
from calcdoc.units.quantity import Quantity, unit_for
from calcdoc.units.unit import Unit
from calcdoc.worksheets.parts import Part


@dataclass(frozen=True)
class Notice:
    """Something for the lecturer to look at."""

    student: str
    place: str
    text: str

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.student, self.text) if part)


@dataclass
class Script:
    """One student's answers, by result."""

    answers: dict[str, Quantity] = field(default_factory=dict)
    unreadable: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)
    """Why each answer that was typed, but is no quantity of its kind, earns nothing."""


def read_answers(
    path: Path,
    students: Sequence[str],
    parts: Sequence[Part],
    units: UnitSystem,
    ignored: Iterable[str],
) -> tuple[dict[str, Script], list[Notice]]:
    names = {plain_key(part.name) for part in parts}

    def is_heading(text: str) -> bool:
        return is_id(text) or plain_key(name_and_unit(text)[0]) in names

    content = Files(path.parent).read_input(path.name, LARGEST_TABLE)
    notices: list[Notice] = []
    rows: dict[str, list[tuple[str, Script]]] = defaultdict(list)
    spellings = _spellings(students)
    for grid in read_grids(content, str(path), is_heading, "id, and a column for each result"):
        column, columns = id_column(grid), _columns(grid, parts, units, set(ignored), notices)
        for place, row in grid.rows:
            typed = row[column].text
            student = spellings.get(typed) or spellings.get(_loosely(typed))
            if not student:
                notices.append(
                    Notice(typed, place, "unknown id; not marked" if typed else "no id; not marked")
                )
            elif surplus := next((cell for cell in row[len(grid.header) :] if cell.fault), None):
                notices.append(Notice(student, place, f"{surplus.fault}; not marked"))
                rows[student].append((place, Script(unreadable=[part.name for part in parts])))
            else:
                if typed not in (student, guarded(student)):
                    notices.append(
                        Notice(
                            student,
                            place,
                            f"the id is written {quoted(typed)}; taken as this student",
                        )
                    )
                rows[student].append((place, _script(student, row, columns, notices)))
    scripts = {}
    for student in students:
        filled = [(place, s) for place, s in rows[student] if s != Script()]
        if len(rows[student]) > 1:
            places = "; ".join(place for place, _ in rows[student])
            outcome = "the one with answers is marked" if len(filled) == 1 else "none is marked"
            notices.append(Notice(student, "", f"duplicate rows ({places}); {outcome}"))
        if len(filled) == 1:
            scripts[student] = filled[0][1]
        elif not filled:
            notices.append(
                Notice(student, "", f"{'blank row' if rows[student] else 'no row'}; not marked")
            )
    return scripts, notices


def _loosely(student: str) -> str:
    """Spreadsheets drop leading zeros, and people change case."""
    return "\0" + student.casefold().lstrip("0")


def _spellings(students: Sequence[str]) -> dict[str, str]:
    loose = defaultdict(list)
    for student in students:
        loose[_loosely(student)].append(student)
    spellings = {key: found[0] for key, found in loose.items() if len(found) == 1 and key != "\0"}
    return spellings | {guarded(s): s for s in students} | {s: s for s in students}


def _columns(
    grid: InputGrid,
    parts: Sequence[Part],
    units: UnitSystem,
    ignored: set[str],
    notices: list[Notice],
) -> dict[int, tuple[Part, Unit]]:
    by_name = {plain_key(part.name): part for part in parts} | {part.name: part for part in parts}
    columns: dict[int, tuple[Part, Unit]] = {}
    faults = []
    for index, cell in enumerate(grid.header):
        name, unit = name_and_unit(cell.text)
        part = by_name.get(name) or by_name.get(plain_key(name))
        if part is None:
            if name and not is_id(name) and name not in ignored:
                notices.append(
                    Notice(
                        "",
                        cell.place,
                        f"column {quoted(name)} is not marked{suggestion(name, by_name)}",
                    )
                )
            continue
        kind = part.step.value.kind
        try:
            if any(part is other for other, _ in columns.values()):
                raise CalcdocError("has two columns; keep one")
            columns[index] = part, unit_for(unit, kind) if unit else units.unit(kind)
            if columns[index][1].dimension != kind.dimension:
                raise CalcdocError(f"the header's unit, {quoted(unit)}, is not that of {kind.name}")
        except CalcdocError as error:
            faults.append(Fault(cell.place, name, str(error)))
    if faults or not columns:
        raise InputError(
            faults or [Fault(grid.place, "", f"has no column for any of {', '.join(by_name)}")]
        )
    found = [part.name for part, _ in columns.values()]
    notices += [
        Notice("", grid.place, f"no column for {part.name}; it is blank for everyone")
        for part in parts
        if part.name not in found
    ]
    return columns


def _script(
    student: str,
    row: Sequence[InputCell],
    columns: dict[int, tuple[Part, Unit]],
    notices: list[Notice],
) -> Script:
    script = Script()
    for index, (part, unit) in columns.items():
        cell = row[index]
        if cell.is_blank:
            continue
        try:
            if cell.fault:
                raise CalcdocError(cell.fault)
            answer = read_typed(cell.figures, part, unit)
        except NotAnAnswer as error:
            script.refused[part.name] = str(error)
            notices.append(Notice(student, cell.place, f"{part.name} earns nothing: {error}"))
            continue
        except CalcdocError as error:
            script.unreadable.append(part.name)
            notices.append(
                Notice(
                    student, cell.place, f"{part.name} is unreadable, so there is no total: {error}"
                )
            )
            continue
        script.answers[part.name] = answer
        if answer.doubt:
            notices.append(
                Notice(
                    student,
                    cell.place,
                    f"{quoted(cell.text)} is read as {answer}, not {answer.doubt}",
                )
            )
    return script
