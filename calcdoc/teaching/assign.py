"""From one input and a roster to a folder of questions, solutions and a key."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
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
from calcdoc.sheet.sheet import Sheet
from calcdoc.teaching import moodle
from calcdoc.teaching.folder import NAME, Assignment, open_assignment
from calcdoc.teaching.roster import file_stem
from calcdoc.teaching.variants import Variation, varied
from calcdoc.worksheets.parts import Part, parts_of

DEFAULT_SEED = 1
ANSWERS = "answers.csv"
PRINT = "questions.pdf"


@dataclass(frozen=True)
class _Papers:
    question: bytes
    solution: bytes
    key: list[float]
    moodle: str


def heading(part: Part, sheet: Sheet) -> str:
    unit = sheet.units.unit(part.step.value.kind).name
    return f"{part.name} ({unit})" if unit else part.name


def assign(
    job: Job,
    roster: Sequence[str],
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
    _require_same_spelling(roster, assignment)
    students = list(dict.fromkeys([*assignment.students, *roster]))
    assignment.require_untouched(folder, "key.csv", "moodle.xml")
    pdfs = [
        folder / kind / f"{file_stem(s)}.pdf"
        for kind in ("questions", "solutions")
        for s in students
    ]
    for path in (*pdfs, folder / PRINT):
        require_replaceable(path, job.files.paths)
    for student in students:
        if student not in assignment.students:
            assignment.students[student] = portable(variation.draw(student))

    # Saved first, so that a run which is cut short can be taken up again.
    assignment.save(folder, {})
    work = partial(_papers, base.source.without("vary"), assignment.files)
    made = run_or_raise(work, list(assignment.students.items()), progress)
    questions, key, bank = [], list[list[str | float]](), []
    for student, papers in zip(students, made, strict=True):
        write_report(folder / "questions" / f"{file_stem(student)}.pdf", papers.question)
        write_report(folder / "solutions" / f"{file_stem(student)}.pdf", papers.solution)
        questions.append(papers.question)
        key.append([student, *papers.key, *map(str, assignment.students[student].values())])
        bank.append(papers.moodle)
    write_report(folder / PRINT, for_printing(questions))

    tables = {
        "key.csv": csv_bytes([["id", *headings, *base.input.vary], *key]),
        "moodle.xml": moodle.quiz(base.sheet.title, bank),
    }
    notes = _twins(assignment.students) + moodle.scale_notes(base)
    if assignment.is_untouched(folder / ANSWERS):
        tables[ANSWERS] = csv_bytes(
            [["id", *headings], *([s, *[""] * len(headings)] for s in students)]
        )
    else:
        notes.append(f"{ANSWERS} was left as it is; add a row to it for any new student.")
    if left := [student for student in students if student not in set(roster)]:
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
    return fresh.model_copy(
        update={"seed": old.seed, "students": old.students, "written": old.written}
    )


def _require_same_spelling(roster: Sequence[str], assignment: Assignment) -> None:
    known = {student.casefold(): student for student in assignment.students}
    for student in roster:
        if known.get(student.casefold(), student) != student:
            raise CalcdocError(
                f"the roster has {student}, but this assignment has {known[student.casefold()]}; "
                "spell it as before"
            )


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
    return _Papers(question(variant).pdf().content, solution, key, moodle.cloze(variant, name))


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
