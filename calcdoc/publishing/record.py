"""The record inside a PDF: its inputs, and every value that was worked from them.

Reports already issued hold this format. Fields may be added with defaults; none may change meaning.
"""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Literal

from pydantic import BaseModel, ConfigDict

from calcdoc.inputs.source import Source, leaves
from calcdoc.job import Job
from calcdoc.render.pdf.writer import Attachment
from calcdoc.sheet.digits import utilisation_text
from calcdoc.sheet.entries import Check, Decision, Step, Value
from calcdoc.sheet.symbols import plain_text
from calcdoc.version import VERSION
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.solution import solution_of

FORMAT = 1
RECORD_NAME = "calcdoc-record.json"


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class LineRecord(_Part):
    """A given, a step, a decision or a check."""

    key: str
    kind: Literal["given", "step", "decision", "check"]
    number: int = 0
    formula: str = ""
    si: float = 0.0
    shown: str = ""
    """The value as printed; for a check, its utilisation."""
    operands: list[float] = []
    holds: bool = True


class MemberRecord(_Part):
    name: str
    title: str
    passed: bool
    inputs: dict[str, str]
    results: dict[str, str]
    """The key of each result's line."""
    lines: list[LineRecord]
    revised: list[int | str] = []
    printed: list[int] | None = None
    """The numbers of the lines that a solution sheet prints. Other styles leave it out."""

    @property
    def page_numbers(self) -> dict[int, int]:
        """The number on the page of each line that is there, by its number here."""
        if self.printed is None:
            return {line.number: line.number for line in self.lines if line.number}
        return {number: place for place, number in enumerate(self.printed, 1)}


class FileRecord(_Part):
    name: str
    attachment: str
    sha256: str


class Record(_Part):
    format: int = FORMAT
    calcdoc: str = VERSION
    engine: str = ""
    main: str
    base: str = ""
    style: Literal["calc", "summary", "solution"] = "calc"
    has_own_templates: bool = False
    revision: str = ""
    revision_note: str = ""
    inputs: dict[str, str] = {}
    """A package's own keys."""
    files: list[FileRecord]
    members: list[MemberRecord]


def record_of(job: Job, members: list[MemberRecord] | None = None) -> Record:
    """`members` are made here, unless they were made with their pages."""
    taken: set[str] = {RECORD_NAME}
    files = []
    for number, (name, content) in enumerate(job.files.used.items(), 1):
        attachment = re.sub(r"[^A-Za-z0-9._-]", "_", PurePosixPath(name).name)
        while attachment in taken:
            attachment = f"{number}-{attachment}"
        taken.add(attachment)
        files.append(FileRecord(name=name, attachment=attachment, sha256=digest(content)))
    project = (job.package or job.members[0].input).project
    return Record(
        main=job.name,
        base=job.base,
        revision=project.revision,
        inputs=_inputs(job.source) if job.package else {},
        files=files,
        members=members or [member_record(member) for member in job.members],
    )


def attachments(job: Job, record: Record) -> list[Attachment]:
    content = record.model_dump_json(exclude_none=True).encode()
    return [
        Attachment(RECORD_NAME, content, "Every value in this report", "Data"),
        *(Attachment(file.attachment, job.files.used[file.name], "Input") for file in record.files),
    ]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digits_in(text: str) -> str:
    """Digits, points and minus signs: what is left of numbers however a page is laid out."""
    return re.sub(r"[^0-9.-]", "", unicodedata.normalize("NFKC", text).replace("−", "-"))


def _inputs(source: Source) -> dict[str, str]:
    def text(value: object) -> str:
        if isinstance(value, list):
            return f"[{', '.join(map(text, value))}]"
        return str(value).lower() if isinstance(value, bool) else str(value)

    return {key: text(value) for key, value in leaves(source.data)}


def member_record(calculation: Calculation, style: str = "calc") -> MemberRecord:
    sheet = calculation.sheet
    seen: Counter[str] = Counter()
    lines = []
    for line in _lines(calculation):
        seen[line.key] += 1
        lines.append(
            line.model_copy(update={"key": f"{line.key} ({seen[line.key]})"})
            if seen[line.key] > 1
            else line
        )
    keys = {line.number or line.key: line.key for line in lines}
    return MemberRecord(
        name=calculation.source.label,
        title=sheet.title,
        passed=sheet.passed,
        inputs=_inputs(calculation.source),
        results={
            name: keys[step.number or step.key] for name, step in sheet.printed_results.items()
        },
        lines=lines,
        printed=list(solution_of(calculation).numbers) if style == "solution" else None,
    )


def _formula(value: Value) -> str:
    return value.expression.text if value.expression else ""


def _lines(calculation: Calculation) -> Iterator[LineRecord]:
    sheet, digits = calculation.sheet, calculation.digits
    for given in sheet.givens:
        value = given.value
        yield LineRecord(key=value.symbol, kind="given", si=value.si, shown=str(digits.of(value)))
    for text in sheet.given_texts:
        yield LineRecord(key=text.symbol, kind="given", formula=text.text)
    for entry in sheet.entries:
        if isinstance(entry, Step):
            value = entry.value
            yield LineRecord(
                key=entry.key,
                kind="step",
                number=entry.number,
                formula=_formula(value),
                si=value.si,
                shown=str(digits.of(value)),
                operands=[operand.si for operand in value.operands.values()],
            )
        elif isinstance(entry, Check | Decision):
            comparison = entry.comparison
            sides = (comparison.left, comparison.right) if comparison else ()
            formula = (
                f" {comparison.relation} ".join(s.symbol or _formula(s) for s in sides)
                if comparison
                else plain_text(entry.conclusion)
                if isinstance(entry, Decision)
                else ""
            )
            is_check = isinstance(entry, Check) and entry.counts
            yield LineRecord(
                key=plain_text(entry.name) if isinstance(entry, Check) and is_check else formula,
                kind="check" if is_check else "decision",
                number=entry.number,
                formula=formula,
                shown=utilisation_text(entry) if isinstance(entry, Check) else "",
                operands=[side.si for side in sides],
                holds=bool(comparison and comparison.holds),
            )
