"""From a table of answers to marks, feedback and a summary of the class."""

import csv
import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from calcdoc.batch import Progress, run_or_raise
from calcdoc.errors import CalcdocError
from calcdoc.inputs.source import Source
from calcdoc.output import require_replaceable, write_new, write_report
from calcdoc.render.spreadsheet import Rows, csv_bytes
from calcdoc.sheet import Sheet
from calcdoc.teaching.answers import Script, read_answers
from calcdoc.teaching.assign import heading
from calcdoc.teaching.feedback import feedback
from calcdoc.teaching.folder import Assignment, open_assignment
from calcdoc.teaching.gradebook import GRADEBOOK, gradebook, gradebook_column
from calcdoc.teaching.headings import PartFinder
from calcdoc.teaching.marking import Marked, mark
from calcdoc.teaching.matching import Directory
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.overrides import (
    OVERRIDE_COLUMNS,
    OVERRIDES,
    TOTAL,
    Override,
    awarded,
    override_notices,
    read_overrides,
    total_of,
)
from calcdoc.teaching.platforms import words
from calcdoc.teaching.roster import file_stem
from calcdoc.teaching.variants import varied
from calcdoc.version import VERSION
from calcdoc.worksheets.calculation import calculate
from calcdoc.worksheets.parts import Part, parts_of

_TABLES = ("marks.csv", "summary.csv", "review.csv")
_COPY_AGREEMENT = 0.004
"""Three significant figures: far closer than the marking tolerance."""
_LEAST_COPIED = 3
_KEY_SHIFT = 0.1
"""Of a part's margin: more than the rounding of the key's table."""


@dataclass(frozen=True)
class GradedClass:
    marked: int
    summary: Rows
    notices: list[Notice]
    account: list[str] = field(default_factory=list)
    """Which columns were used, and for what."""
    advice: str = ""
    """What to do with the gradebook's file, if there is one."""


@dataclass(frozen=True)
class _Task:
    student: str
    values: Mapping[str, object]
    script: Script
    is_anothers: bool
    overrides: Mapping[str, Override]
    name: str

    @property
    def unsettled(self) -> list[str]:
        """The unreadable parts that the lecturer has not marked."""
        return [name for name in self.script.unreadable if not _has_mark(self.overrides, name)]

    @property
    def has_total(self) -> bool:
        return not self.unsettled or _has_mark(self.overrides, TOTAL)


@dataclass(frozen=True)
class _Line:
    name: str
    marks: float
    outcome: str
    slip: str
    doubt: str


def grade(
    folder: Path,
    answers: Path,
    progress: Progress | None = None,
    *,
    id_column: str | None = None,
    allow_missing: bool = False,
    item: str | None = None,
) -> GradedClass:
    assignment = open_assignment(folder)
    base = assignment.variation().base
    parts, source, students = parts_of(base), base.source.without("vary"), assignment.students
    finder, roster = PartFinder(parts, base.input.vary), assignment.enrolments()
    read = read_answers(
        answers, roster, finder, base.sheet.units, id_column=id_column, allow_missing=allow_missing
    )
    scripts, notices = read.scripts, read.notices
    overrides = read_overrides(folder / OVERRIDES, Directory(roster), finder)
    for student, own in overrides.items():
        if any(_has_mark(own, name) for name in own):
            scripts.setdefault(student, Script())
    if item is not None:
        assignment.item = gradebook_column(assignment, item)
    column = ""
    if assignment.platform:
        name = folder.resolve().name
        column = gradebook_column(assignment, assignment.item or (name if words(name) else "Marks"))
    _require_writable(assignment, folder, answers)
    sheets = {student: folder / "feedback" / f"{file_stem(student)}.pdf" for student in students}
    for path in sheets.values():
        require_replaceable(path, [answers])

    versions = {str(values): values for values in students.values()}
    worked = dict(
        zip(versions, run_or_raise(partial(_key, source), list(versions.values())), strict=True)
    )
    keys = {student: worked[str(values)] for student, values in students.items()}
    tasks = []
    for student, script in scripts.items():
        if other := _whose_numbers(student, script, parts, keys):
            notices.append(
                Notice(
                    student,
                    "",
                    f"the answers fit the numbers of {other}, not their own; no follow-through "
                    "is given",
                )
            )
        tasks.append(
            _Task(
                student,
                students[student],
                script,
                bool(other),
                overrides.get(student, {}),
                roster[student].printed_name,
            )
        )
    is_current = assignment.calcdoc == VERSION
    if not is_current:
        notices += _corrections(folder, assignment, parts, base.sheet, keys)
    lines: dict[str, list[_Line]] = {}
    for task, (marked, pdf) in zip(
        tasks, run_or_raise(partial(_mark, source, is_current), tasks, progress), strict=True
    ):
        lines[task.student] = marked
        notices += [
            Notice(task.student, "", f"{line.name} earned nothing, but {line.doubt}")
            for line in marked
            if line.doubt
        ]
        if pdf:
            write_report(sheets[task.student], pdf)
    totals = {
        task.student: total_of({n.name: n.marks for n in lines[task.student]}, task.overrides)
        for task in tasks
        if task.has_total
    }
    for student, path in sheets.items():
        if student not in totals:
            # Feedback from an earlier run would no longer be true.
            path.unlink(missing_ok=True)
    for student, own in overrides.items():
        notices += override_notices(student, {n.name: n.marks for n in lines.get(student, [])}, own)

    summary = _summary(parts, [lines[s] for s in lines if scripts[s] != Script()])
    rows = {task.student: _row(task, lines[task.student]) for task in tasks}
    marks: Rows = [
        ["id", *(part.name for part in parts), "total"],
        *([s, *rows.get(s, [""] * len(parts)), totals.get(s, "")] for s in students),
    ]
    in_order = {student: totals[student] for student in students if student in totals}
    book = gradebook(assignment, column, in_order, sum(part.marks for part in parts))
    notices += book.notices if book else []
    review: Rows = [
        ["id", "place", "what to look at"],
        *(
            [
                n.student,
                n.place.replace(str(answers), answers.name),
                n.text.replace(str(answers), answers.name),
            ]
            for n in notices
        ),
    ]
    tables = dict(zip(_TABLES, map(csv_bytes, (marks, summary, review)), strict=True))
    assignment.save(folder, tables | ({GRADEBOOK: book.content} if book else {}))
    if not os.path.lexists(folder / OVERRIDES):
        write_new(folder / OVERRIDES, csv_bytes([OVERRIDE_COLUMNS]))
    return GradedClass(len(totals), summary, notices, read.account, book.advice if book else "")


def _has_mark(overrides: Mapping[str, Override], name: str) -> bool:
    return name in overrides and overrides[name].marks is not None


def _require_writable(assignment: Assignment, folder: Path, answers: Path) -> None:
    names = [*_TABLES, *[GRADEBOOK] * bool(assignment.platform)]
    for name in names:
        if (folder / name).exists() and answers.samefile(folder / name):
            raise CalcdocError(f"{answers}: is a table that `grade` writes; name the answers")
    try:
        assignment.require_untouched(folder, *names)
    except CalcdocError as error:
        raise CalcdocError(f"{error}. To change a mark, add a row to {OVERRIDES}") from None


def _key(source: Source, values: Mapping[str, object]) -> dict[str, tuple[float, float]]:
    """Each result, and its margin."""
    return {
        p.name: (p.step.value.si, p.margin) for p in parts_of(calculate(varied(source, values)))
    }


def _corrections(
    folder: Path,
    assignment: Assignment,
    parts: Sequence[Part],
    sheet: Sheet,
    keys: Mapping[str, Mapping[str, tuple[float, float]]],
) -> list[Notice]:
    """Where the key that was handed out holds a result that has since been corrected."""
    path = folder / "key.csv"
    if not (path.exists() and assignment.is_untouched(path)):
        return []
    with path.open(encoding="utf-8-sig", newline="") as file:
        issued = list(csv.DictReader(file))

    def differs(part: Part) -> bool:
        column, size = heading(part, sheet), sheet.units.unit(part.step.value.kind).size
        return any(
            abs(float(row[column]) * size - key[part.name][0]) > _KEY_SHIFT * key[part.name][1]
            for row, key in zip(issued, keys.values(), strict=False)
            if column in row
        )

    if not (names := ", ".join(part.name for part in parts if differs(part))):
        return []
    text = (
        f"calcdoc {assignment.calcdoc} gave other values of {names}, here and in the solutions. "
        "The marks follow the corrected values; `calcdoc assign` writes both afresh"
    )
    return [Notice("", path.name, text)]


def _whose_numbers(
    student: str,
    script: Script,
    parts: Sequence[Part],
    keys: Mapping[str, Mapping[str, tuple[float, float]]],
) -> str:
    answers = {name: answer.si for name, answer in script.answers.items()}
    wrong = sum(
        abs(si - keys[student][name][0]) > keys[student][name][1] for name, si in answers.items()
    )
    if not wrong or len(answers) < min(_LEAST_COPIED, len(parts)):
        return ""
    closeness = min(_COPY_AGREEMENT / parts[0].tolerance, 1)

    def fits(key: Mapping[str, tuple[float, float]]) -> bool:
        return all(
            abs(si - key[name][0]) <= closeness * key[name][1] for name, si in answers.items()
        )

    return " or ".join(other for other, key in keys.items() if fits(key))


def _mark(source: Source, knows_steps: bool, task: _Task) -> tuple[list[_Line], bytes]:
    variant = calculate(varied(source, task.values))
    answers = {name: answer.si for name, answer in task.script.answers.items()}
    marked: list[Marked] = mark(variant, answers, follow_through=not task.is_anothers)
    lines = [
        _Line(
            m.part.name,
            m.marks,
            "unreadable"
            if m.part.name in task.script.unreadable
            else "wrong"
            if m.part.name in task.script.refused
            else m.outcome,
            m.slip,
            m.doubt,
        )
        for m in marked
    ]
    if not task.has_total:
        return lines, b""
    document = feedback(
        variant,
        task.student,
        marked,
        task.script.answers,
        is_anothers=task.is_anothers,
        knows_steps=knows_steps,
        name=task.name,
        refused=task.script.refused,
        overrides=task.overrides,
    )
    return lines, document.pdf().content


def _row(task: _Task, lines: Sequence[_Line]) -> list[str | float]:
    return [
        "" if line.name in task.unsettled else awarded(line.marks, task.overrides.get(line.name))
        for line in lines
    ]


def _summary(parts: Sequence[Part], scripts: Sequence[Sequence[_Line]]) -> Rows:
    """The steps that went wrong most come first."""
    rows: list[tuple[list[int], list[str | float]]] = []
    for part in parts:
        lines = [line for script in scripts for line in script if line.name == part.name]
        outcomes, slips = (
            Counter(line.outcome for line in lines),
            Counter(line.slip for line in lines if line.slip),
        )
        usual = "".join(
            f"{slip.partition(':')[0]} ({count})" for slip, count in slips.most_common(1)
        )
        counts = [outcomes[outcome] for outcome in ("wrong", "blank", "followed", "right")]
        rows.append((counts, [part.label, part.name, *counts, usual]))
    header = ["part", "result", "wrong", "blank", "followed through", "right", "usual slip"]
    return [header, *(row for _, row in sorted(rows, key=lambda r: (-r[0][0], -r[0][1])))]
