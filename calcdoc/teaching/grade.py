"""From a table of answers to marks, feedback and a summary of the class."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from calcdoc.batch import Progress, run_or_raise
from calcdoc.errors import CalcdocError
from calcdoc.output import require_replaceable, write_new, write_report
from calcdoc.render.spreadsheet import Rows, csv_bytes
from calcdoc.teaching.answer_key import corrections, keys_of, whose_numbers
from calcdoc.teaching.answers import Script, read_answers
from calcdoc.teaching.folder import Assignment, open_assignment
from calcdoc.teaching.gradebook import GRADEBOOK, gradebook, gradebook_column
from calcdoc.teaching.headings import PartFinder
from calcdoc.teaching.matching import Directory
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.overrides import (
    OVERRIDE_COLUMNS,
    OVERRIDES,
    has_mark,
    override_notices,
    read_overrides,
    total_of,
)
from calcdoc.teaching.platforms import words
from calcdoc.teaching.roster import file_stem
from calcdoc.teaching.scoring import MarkingTask, Scores, class_summary, earned, scored
from calcdoc.version import VERSION
from calcdoc.worksheets.parts import parts_of

_TABLES = ("marks.csv", "summary.csv", "review.csv")


@dataclass(frozen=True)
class GradedClass:
    marked: int
    summary: Rows
    notices: list[Notice]
    account: list[str] = field(default_factory=list)
    """Which columns were used, and for what."""
    advice: str = ""
    """What to do with the gradebook's file, if there is one."""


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
        if any(has_mark(own, name) for name in own):
            scripts.setdefault(student, Script())
    column = _column(assignment, folder, item)
    _require_writable(assignment, folder, answers)
    sheets = {student: folder / "feedback" / f"{file_stem(student)}.pdf" for student in students}
    for path in sheets.values():
        require_replaceable(path, [answers])

    keys, tasks = keys_of(source, students), []
    for student, script in scripts.items():
        if other := whose_numbers(student, script.in_si, parts, keys):
            text = f"the answers fit the numbers of {other}, not their own"
            notices.append(Notice(student, "", f"{text}; no follow-through is given"))
        name, own = roster[student].printed_name, overrides.get(student, {})
        tasks.append(MarkingTask(student, name, students[student], script, own, bool(other)))
    is_current = assignment.calcdoc == VERSION
    if not is_current:
        notices += corrections(folder, assignment, parts, base.sheet, keys)

    scores: dict[str, Scores] = {}
    totals: dict[str, float] = {}
    results = run_or_raise(partial(scored, source, knows_steps=is_current), tasks, progress)
    for task, (marked, pdf) in zip(tasks, results, strict=True):
        scores[task.student] = marked
        notices += [
            Notice(task.student, "", f"{name} earned nothing, but {score.doubt}")
            for name, score in marked.items()
            if score.doubt
        ]
        if task.has_total:
            totals[task.student] = total_of(earned(marked), task.overrides)
            write_report(sheets[task.student], pdf)
    for student in students.keys() - totals.keys():
        # Feedback from an earlier run would no longer be true.
        sheets[student].unlink(missing_ok=True)
    for student, own in overrides.items():
        notices += override_notices(student, earned(scores.get(student, {})), own)

    summary = class_summary(parts, [scores[s] for s in scores if scripts[s] != Script()])
    rows = {task.student: task.row(scores[task.student]) for task in tasks}
    marks: Rows = [
        ["id", *(part.name for part in parts), "total"],
        *([s, *rows.get(s, [""] * len(parts)), totals.get(s, "")] for s in students),
    ]
    in_order = {student: totals[student] for student in students if student in totals}
    book = gradebook(assignment, column, in_order, sum(part.marks for part in parts))
    notices += book.notices if book else []
    contents = map(csv_bytes, (marks, summary, _review(notices, answers)))
    tables = dict(zip(_TABLES, contents, strict=True))
    assignment.save(folder, tables | ({GRADEBOOK: book.content} if book else {}))
    if not os.path.lexists(folder / OVERRIDES):
        write_new(folder / OVERRIDES, csv_bytes([OVERRIDE_COLUMNS]))
    return GradedClass(len(totals), summary, notices, read.account, book.advice if book else "")


def _column(assignment: Assignment, folder: Path, item: str | None) -> str:
    """The gradebook's heading for these marks. One that the lecturer names is remembered."""
    if item is not None:
        assignment.item = gradebook_column(assignment, item)
    if not assignment.platform:
        return ""
    name = folder.resolve().name
    return gradebook_column(assignment, assignment.item or (name if words(name) else "Marks"))


def _require_writable(assignment: Assignment, folder: Path, answers: Path) -> None:
    names = [*_TABLES, *[GRADEBOOK] * bool(assignment.platform)]
    for name in names:
        if (folder / name).exists() and answers.samefile(folder / name):
            raise CalcdocError(f"{answers}: is a table that `grade` writes; name the answers")
    try:
        assignment.require_untouched(folder, *names)
    except CalcdocError as error:
        raise CalcdocError(f"{error}. To change a mark, add a row to {OVERRIDES}") from None


def _review(notices: Sequence[Notice], answers: Path) -> Rows:
    def short(text: str) -> str:
        return text.replace(str(answers), answers.name)

    rows = ([notice.student, short(notice.place), short(notice.text)] for notice in notices)
    return [["id", "place", "what to look at"], *rows]
