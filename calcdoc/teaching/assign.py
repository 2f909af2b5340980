"""From one input and a roster to a folder of questions, solutions and a key."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain, cycle
from pathlib import Path

from calcdoc.batch import Progress, run_or_raise
from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import Files
from calcdoc.inputs.source import Source
from calcdoc.inputs.toml import as_toml, portable
from calcdoc.job import Job, read_job
from calcdoc.output import require_replaceable, write_report
from calcdoc.publishing.build import Options, build
from calcdoc.render.html.report import question
from calcdoc.render.pdf.binder import for_printing
from calcdoc.render.spreadsheet import csv_bytes
from calcdoc.teaching import moodle
from calcdoc.teaching.answer_key import KEY, heading
from calcdoc.teaching.folder import NAME, Assignment, open_assignment
from calcdoc.teaching.roster import ClassList, Enrolment, file_stem
from calcdoc.teaching.variants import Variation, varied
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.parts import parts_of

DEFAULT_SEED = 1
ANSWERS = "answers.csv"
PRINT = "questions.pdf"
QUESTION, SOLUTION = "question.pdf", "solution.pdf"
"""Where everyone has the same numbers."""
_FOLDERS = ("questions", "solutions")


@dataclass(frozen=True)
class _Papers:
    question: bytes
    solution: bytes
    key: list[float]
    moodle: str


def assign(
    job: Job,
    roster: ClassList,
    folder: Path,
    seed: int | None,
    progress: Progress | None = None,
) -> list[str]:
    """Returns what the lecturer should be told."""
    if job.package:
        raise CalcdocError(f"{job.files.shown(job.name)}: is a package; assign takes one sheet")
    base = job.members[0]
    headings = [heading(part, base.sheet) for part in parts_of(base)]
    assignment = _continued(job, folder, seed)
    variation = Variation(base, assignment.seed)
    variation.require_usable()
    notes = _renumbering(base, folder) + moodle.scale_notes(base)
    listed = _enrol(roster, assignment, notes)
    students = list(dict.fromkeys([*assignment.students, *listed]))
    assignment.require_untouched(folder, KEY, "moodle.xml")
    is_varied = bool(base.input.vary)
    paths = (
        [[folder / kind / f"{file_stem(s)}.pdf" for kind in _FOLDERS] for s in students]
        if is_varied
        else [[folder / QUESTION, folder / SOLUTION]]
    )
    for path in (*chain(*paths), *[folder / PRINT] * is_varied):
        require_replaceable(path, job.files.paths)
    for student in students:
        if student not in assignment.students:
            assignment.students[student] = portable(variation.draw(student))

    # Saved first, so that a run which is cut short can be taken up again.
    assignment.save(folder, {})
    work = partial(_papers, base.source.without("vary"), assignment.files)
    versions: list[tuple[str, Mapping[str, object]]] = [("", {})]
    if is_varied:
        versions = [
            (s, {**assignment.students[s], "project.student": known.printed_name})
            for s, known in assignment.enrolments().items()
        ]
    questions, keys, bank = [], [], []
    for (asked, solved), papers in zip(paths, run_or_raise(work, versions, progress), strict=True):
        write_report(asked, papers.question)
        write_report(solved, papers.solution)
        questions.append(papers.question)
        keys.append(papers.key)
        bank.append(papers.moodle)
    key: list[list[str | float]] = [
        [student, *answers, *(str(assignment.students[student][k]) for k in base.input.vary)]
        for student, answers in zip(students, cycle(keys))
    ]
    if is_varied:
        write_report(folder / PRINT, for_printing(questions))
        notes += _twins(assignment.students)

    tables = {
        KEY: csv_bytes([["id", *headings, *base.input.vary], *key]),
        "moodle.xml": moodle.quiz(base.sheet.title, bank),
    }
    if assignment.is_untouched(folder / ANSWERS):
        tables[ANSWERS] = csv_bytes(
            [["id", *headings], *([s, *[""] * len(headings)] for s in students)]
        )
    else:
        notes.append(f"{ANSWERS} was left as it is; add a row to it for any new student.")
    if left := [student for student in students if student not in listed]:
        notes.append(f"No longer on the roster, but kept: {', '.join(left)}.")
    assignment.save(folder, tables)
    return notes


def _continued(job: Job, folder: Path, seed: int | None) -> Assignment:
    """A folder keeps its problem and its seed. Only the marks and the look may change."""
    fresh = Assignment(
        seed=DEFAULT_SEED if seed is None else seed,
        main=job.name,
        students={},
        files=job.files.used,
    )
    if not (folder / NAME).exists():
        return fresh
    old = open_assignment(folder)
    problems = {
        source.without("marks", "project", "report", "title", "statement").fingerprint
        for source in (job.source, old.variation().base.source)
    }
    if len(problems) > 1 or seed not in (None, old.seed):
        raise CalcdocError(
            f"{folder}: holds an assignment with another problem or seed, whose students' numbers "
            "would change; choose a new folder"
        )
    return old.model_copy(
        update={"calcdoc": fresh.calcdoc, "main": fresh.main, "files": fresh.files}
    )


def _renumbering(base: Calculation, folder: Path) -> list[str]:
    """Answers headed Q2 are to whatever was Q2 on the sheet that the students had."""
    if not (folder / NAME).exists():
        return []
    before = {p.name: p.label for p in parts_of(open_assignment(folder).variation().base)}
    moved = [
        f"{before[part.name]} is now {part.label}"
        for part in parts_of(base)
        if before.get(part.name, part.label) != part.label
    ]
    advice = "Head any answers to the earlier sheets with the results' names, not their numbers."
    return [f"The parts are numbered afresh: {', '.join(moved)}. {advice}"] if moved else []


def _enrol(roster: ClassList, assignment: Assignment, notes: list[str]) -> dict[str, Enrolment]:
    """A student keeps their id, and so their numbers, if the roster now gives them another."""
    spelt = {student.casefold(): student for student in assignment.students}
    earlier: dict[str, set[str]] = defaultdict(set)
    for student, known in assignment.enrolments().items():
        if student not in roster.students:
            for name in _addresses(student, known):
                earlier[name].add(student)
    listed: dict[str, Enrolment] = {}
    for written, now in roster.students.items():
        if spelt.get(written.casefold(), written) != written:
            raise CalcdocError(
                f"the roster has {written}, but this assignment has {spelt[written.casefold()]}; "
                "spell it as before"
            )
        student = written
        same = {old for name in _addresses(written, now) for old in earlier[name]} - listed.keys()
        if written not in assignment.students and len(same) == 1:
            student = same.pop()
            notes.append(f"{written} has the email or login of {student}, and keeps that id.")
        before = assignment.roster.get(student, Enrolment())
        if before.email and now.email and before.email.casefold() != now.email.casefold():
            notes.append(f"{student} was {before.email}, and is now {now.email}.")
            before = Enrolment()
        listed[student] = before.model_copy(update=now.model_dump(exclude_defaults=True))
    assignment.roster = assignment.roster | listed
    if roster.platform:
        assignment.platform, assignment.items = roster.platform, roster.items
    return listed


def _addresses(student: str, known: Enrolment) -> set[str]:
    return {
        name.casefold() for name in (known.email, known.login, student * ("@" in student)) if name
    }


def _papers(
    source: Source, files: Mapping[str, bytes], student: tuple[str, Mapping[str, object]]
) -> _Papers:
    """The variant is an input file of its own, so that its solution can be verified."""
    name, values = student
    text = as_toml(varied(source, {**values, "project.student_id": name}).data)
    job = read_job(Files(held={**files, source.name: text}), source.name)
    variant, units = job.members[0], job.members[0].sheet.units
    key = [part.step.value.si / units.unit(part.step.value.kind).size for part in parts_of(variant)]
    solution = build(job, Options(style="solution"))
    return _Papers(
        question(variant).pdf().content,
        solution,
        key,
        moodle.cloze(variant, name or variant.sheet.title),
    )


def _twins(students: Mapping[str, Mapping[str, object]]) -> list[str]:
    groups = defaultdict(list)
    for student, values in students.items():
        groups[str(values)].append(student)
    shared = [group for group in groups.values() if len(group) > 1]
    if not shared:
        return []
    examples = "; ".join(" and ".join(group[:3]) for group in shared[:5])
    return [
        f"{sum(map(len, shared))} students share their numbers with another ({examples}). More "
        "keys or finer steps in [vary] make that rarer."
    ]
