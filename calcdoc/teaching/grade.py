"""From a table of answers to marks, feedback and a summary of the class."""

import csv
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from calcdoc.batch import Progress, run_or_raise
from calcdoc.inputs.source import Source
from calcdoc.output import require_replaceable, write_report
from calcdoc.render.spreadsheet import Rows, csv_bytes
from calcdoc.sheet import Sheet
from calcdoc.teaching.answers import Notice, Script, read_answers
from calcdoc.teaching.assign import heading
from calcdoc.teaching.feedback import feedback
from calcdoc.teaching.folder import Assignment, open_assignment
from calcdoc.teaching.marking import Marked, mark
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


@dataclass(frozen=True)
class _Task:
    student: str
    values: Mapping[str, object]
    script: Script
    is_anothers: bool


@dataclass(frozen=True)
class _Line:
    name: str
    marks: float
    outcome: str
    slip: str
    doubt: str


def grade(folder: Path, answers: Path, progress: Progress | None = None) -> GradedClass:
    assignment = open_assignment(folder)
    base = assignment.variation().base
    parts, source, students = parts_of(base), base.source.without("vary"), assignment.students
    scripts, notices = read_answers(
        answers, list(students), parts, base.sheet.units, base.input.vary
    )
    assignment.require_untouched(folder, *_TABLES)
    sheets = {student: folder / "feedback" / f"{file_stem(student)}.pdf" for student in students}
    for path in sheets.values():
        require_replaceable(path, [answers])

    keys = dict(
        zip(students, run_or_raise(partial(_key, source), list(students.values())), strict=True)
    )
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
        tasks.append(_Task(student, students[student], script, bool(other)))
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
    for student, path in sheets.items():
        if student not in scripts or scripts[student].unreadable:
            # Feedback from an earlier run would no longer be true.
            path.unlink(missing_ok=True)

    summary = _summary(parts, list(lines.values()))
    marks: Rows = [
        ["id", *(part.name for part in parts), "total"],
        *(_row(s, parts, scripts.get(s), lines.get(s, [])) for s in students),
    ]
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
    assignment.save(
        folder, dict(zip(_TABLES, map(csv_bytes, (marks, summary, review)), strict=True))
    )
    return GradedClass(sum(not script.unreadable for script in scripts.values()), summary, notices)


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
    with path.open(encoding="utf-8-sig", newline="") as text:
        issued = list(csv.DictReader(text))

    def differs(part: Part) -> bool:
        column, size = heading(part, sheet), sheet.units.unit(part.step.value.kind).size
        return any(
            abs(float(row[column]) * size - key[part.name][0]) > _KEY_SHIFT * key[part.name][1]
            for row, key in zip(issued, keys.values(), strict=False)
            if column in row
        )

    if not (names := ", ".join(part.name for part in parts if differs(part))):
        return []
    words = (
        f"calcdoc {assignment.calcdoc} gave other values of {names}, here and in the solutions. "
        "The marks follow the corrected values; `calcdoc assign` writes both afresh"
    )
    return [Notice("", path.name, words)]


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
            "unreadable" if m.part.name in task.script.unreadable else m.outcome,
            m.slip,
            m.doubt,
        )
        for m in marked
    ]
    if task.script.unreadable:
        return lines, b""
    document = feedback(
        variant,
        task.student,
        marked,
        task.script.answers,
        is_anothers=task.is_anothers,
        knows_steps=knows_steps,
        refused=task.script.refused,
    )
    return lines, document.pdf().content


def _row(
    student: str, parts: Sequence[Part], script: Script | None, lines: Sequence[_Line]
) -> list[str | float]:
    if script is None:
        return [student, *[""] * (len(parts) + 1)]
    marks: list[str | float] = [
        "" if line.outcome == "unreadable" else line.marks for line in lines
    ]
    return [student, *marks, "" if script.unreadable else sum(line.marks for line in lines)]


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
