"""Reading a class's answers. Whatever cannot be marked is listed, not scored and not dropped."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.errors import CalcdocError, Fault, InputError, quoted
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, read_grids
from calcdoc.teaching.attempts import Timetable, Timing, latest
from calcdoc.teaching.headings import PartFinder
from calcdoc.teaching.matching import Claim, Directory, match_rows
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.platforms import ClassTable, class_table, is_class_heading
from calcdoc.teaching.responses import Found, ResponseReader, is_packed, is_response, one_row_each
from calcdoc.teaching.roster import Enrolment
from calcdoc.teaching.typed import NotAnAnswer, read_typed
from calcdoc.units.kinds import UnitSystem
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.parts import Part


@dataclass
class Script:
    """One student's answers, by result."""

    answers: dict[str, Quantity] = field(default_factory=dict)
    unreadable: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)
    """Why each answer that was typed, but is no quantity of its kind, earns nothing."""

    @property
    def in_si(self) -> dict[str, float]:
        return {name: answer.si for name, answer in self.answers.items()}


@dataclass
class ClassAnswers:
    scripts: dict[str, Script] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    account: list[str] = field(default_factory=list)
    """Which columns were used, and for what."""


@dataclass(frozen=True)
class _Submission:
    claim: Claim
    found: Found
    timing: Timing
    is_finished: bool
    fault: str

    @property
    def typed(self) -> list[tuple[str, str, str]]:
        return [(a.part.name, a.unit, cell.text) for a, cell in self.found if not cell.is_blank]


def read_answers(
    path: Path,
    students: Mapping[str, Enrolment],
    finder: PartFinder,
    units: UnitSystem,
    *,
    id_column: str | None = None,
    allow_missing: bool = False,
) -> ClassAnswers:
    read, directory = ClassAnswers(), Directory(students)
    submissions: dict[str, list[_Submission]] = defaultdict(list)
    for table in _tables(path, finder, id_column):
        reader, timetable = ResponseReader(table, finder, units), Timetable(table)
        read.notices += _coverage(table, reader, finder.parts, allow_missing)
        claims, account = match_rows(table, directory, read.notices)
        read.account += [account, *reader.account()]
        for claim in claims:
            row = claim.row
            spilt = next((cell.fault for cell in row[len(table.grid.header) :] if cell.fault), "")
            submissions[claim.student].append(
                _Submission(
                    claim,
                    reader.found(row),
                    timetable.timing(row),
                    timetable.is_finished(row),
                    spilt,
                )
            )
    for student in students:
        last = _counted(student, submissions[student], read.notices)
        if last and last.fault:
            read.notices.append(Notice(student, last.claim.place, f"{last.fault}; not marked"))
            read.scripts[student] = Script(unreadable=[part.name for part in finder.parts])
        elif last:
            read.scripts[student] = _script(student, last.found, units, read.notices)
    return read


def _tables(path: Path, finder: PartFinder, id_column: str | None) -> list[ClassTable]:
    def is_heading(text: str) -> bool:
        if is_packed(text):
            return False
        try:
            return is_class_heading(text, id_column) or is_response(text) or bool(finder.find(text))
        except CalcdocError:
            return True

    content = Files(path.parent).read_input(path.name, LARGEST_TABLE)
    grids = read_grids(content, str(path), is_heading, "id, and a column for each result")
    return [one_row_each(class_table(grid, id_column)) for grid in grids]


def _coverage(
    table: ClassTable, reader: ResponseReader, parts: Sequence[Part], allow_missing: bool
) -> list[Notice]:
    covered, place = reader.covered(), table.grid.place
    missing = [part for part in parts if part.name not in covered]
    if covered and (allow_missing or not missing):
        return reader.unused() + [
            Notice("", place, f"no column for {part.name}; it is blank for everyone")
            for part in missing
        ]
    names = ", ".join(f"{part.label} ({part.name})" for part in missing)
    message = (
        f"has no column for {names}, so nothing was marked. Head a column with the part's number "
        "or its name" + ", or add --allow-missing to give everyone nothing for it" * bool(covered)
    )
    unused = [Fault(notice.place, "", notice.text) for notice in reader.unused()]
    raise InputError([*unused, Fault(place, "", message)])


def _counted(
    student: str, submissions: Sequence[_Submission], notices: list[Notice]
) -> _Submission | None:
    """The last that was handed in with answers."""
    notices += [
        Notice(student, s.claim.place, "this attempt was never handed in; not marked")
        for s in submissions
        if not s.is_finished
    ]
    handed = [s for s in submissions if s.is_finished]
    filled = [s for s in handed if s.typed or s.fault]
    if not filled:
        if handed or not submissions:
            notices.append(
                Notice(student, "", f"{'blank row' if handed else 'no row'}; not marked")
            )
        return None
    if len(handed) == 1:
        return filled[0]
    indices, how = latest([s.timing for s in filled])
    chosen = filled[indices[0]]
    last: _Submission | None = chosen
    if len(filled) == 1:
        outcome = "the one with answers is marked"
    elif all(s.typed == chosen.typed for s in filled):
        outcome = "their answers are the same, and are marked"
    elif any(filled[n].typed != chosen.typed for n in indices):
        last, outcome = None, "which is the last cannot be told, so none is marked; keep one"
    elif chosen.claim.is_doubtful and not all(s.claim.is_doubtful for s in filled):
        last = None
        outcome = "the last may be somebody else's, so none is marked; keep one, or use --id-column"
    else:
        outcome = f"the last is marked: {chosen.claim.place.rpartition(', ')[2]}, {how}"
    places = "; ".join(s.claim.place for s in handed)
    notices.append(Notice(student, "", f"duplicate rows ({places}); {outcome}"))
    return last


def _script(student: str, found: Found, units: UnitSystem, notices: list[Notice]) -> Script:
    script = Script()
    for asked, cell in found:
        part, unit = asked.part, asked.unit_in(units)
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
            text = f"{part.name} is unreadable, so there is no total: {error}"
            notices.append(Notice(student, cell.place, text))
            continue
        script.answers[part.name] = answer
        if answer.doubt:
            text = f"{quoted(cell.text)} is read as {answer}, not {answer.doubt}"
            notices.append(Notice(student, cell.place, text))
    return script
