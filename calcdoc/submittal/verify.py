"""Whether a report's record and pages still follow from the inputs inside it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.batch import Progress
from calcdoc.errors import CalcdocError, InputError, quoted
from calcdoc.inputs.files import Files
from calcdoc.job import Job, read_job
from calcdoc.publishing.build import pdf_of
from calcdoc.publishing.record import (
    LineRecord,
    MemberRecord,
    Record,
    digest,
    member_record,
    record_of,
)
from calcdoc.publishing.revisions import is_same, is_unchanged
from calcdoc.render.pdf.reading import open_pdf, reading
from calcdoc.render.pdf.writer import engine
from calcdoc.render.view.verdict import joint_verdict
from calcdoc.submittal.issued import Report
from calcdoc.submittal.page_text import annotations, compare_pages, missing_numbers, page_texts
from calcdoc.units.quantity import parse_quantity
from calcdoc.version import VERSION


@dataclass
class Findings:
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    scope: str = ""
    """What was compared."""
    is_incomplete: bool = False


def verify(
    report: Report, templates: Path | None = None, progress: Progress | None = None
) -> Findings:
    record, found = report.record, Findings()
    with reading(report.name):
        found.notes += annotations(report.reader)
    for file in record.files:
        if file.name not in report.files:
            found.faults.append(f"the input {quoted(file.name)} is no longer in the PDF")
        elif digest(report.files[file.name]) != file.sha256:
            found.faults.append(
                f"the input {quoted(file.name)} is not the one that the record was made from"
            )
    try:
        job = read_job(Files(held=report.files), record.main, record.base)
    except InputError as error:
        found.faults += [f"the inputs cannot be worked: {problem}" for problem in error.problems]
        return found
    found.is_incomplete = joint_verdict([member.sheet for member in job.members]) == "INCOMPLETE"
    fresh = record_of(job, [member_record(member, record.style) for member in job.members])
    if len(fresh.members) != len(record.members):
        found.faults.append(
            f"the record has {len(record.members)} members, but the inputs give "
            f"{len(fresh.members)}"
        )
        return found
    for kept, worked in zip(record.members, fresh.members, strict=True):
        where = f"{worked.title}: " if job.package else ""
        if record.calcdoc == VERSION:
            found.faults += [where + fault for fault in _record_faults(kept, worked)]
        else:
            found.faults += [where + fault for fault in _corrections(kept, worked, record.calcdoc)]
    _check_pages(report, job, templates, found, progress)
    return found


def _label(line: LineRecord) -> str:
    return f"step {line.number} ({line.key})" if line.number else f"given {line.key}"


def _outcome(line: LineRecord) -> str:
    return (
        line.shown
        if line.kind in ("given", "step")
        else f"{'met' if line.holds else 'not met'} {line.shown}".strip()
    )


def _record_faults(kept: MemberRecord, worked: MemberRecord) -> Iterator[str]:
    recorded = {line.key: line for line in kept.lines}
    for line in worked.lines:
        old = recorded.pop(line.key, None)
        if old is None:
            yield f"{_label(line)} is missing from the record"
        elif _outcome(old) != _outcome(line):
            yield (
                f"{_label(line)}: the record has {_outcome(old)}, but the inputs give "
                f"{_outcome(line)}"
            )
        elif not is_same(old.si, line.si):
            yield (
                f"{_label(line)}: the record has {old.si:.9g}, but the inputs give "
                f"{line.si:.9g} (SI)"
            )
        elif not is_unchanged(old, line) or (old.number, old.kind) != (line.number, line.kind):
            yield f"{_label(line)}: the record's working is not the one that the inputs give"
    yield from (
        f"{_label(line)} is in the record, but not in the calculation" for line in recorded.values()
    )
    for part in ("name", "title", "passed", "inputs", "results", "printed"):
        if getattr(kept, part) != getattr(worked, part):
            yield f"the record's entry for {part} does not follow from the inputs"


def _corrections(kept: MemberRecord, worked: MemberRecord, version: str) -> Iterator[str]:
    """Another version may have other steps, so only what both have is compared."""
    recorded, lines = ({line.key: line for line in member.lines} for member in (kept, worked))
    pairs = {
        f"result {name}": (recorded.get(kept.results[name]), lines[key])
        for name, key in worked.results.items()
        if name in kept.results
    }
    named = {new.key for _, new in pairs.values()}
    pairs |= {
        _label(old): (old, lines[key])
        for key, old in recorded.items()
        if key in lines and key not in named
    }
    for label, (old, new) in pairs.items():
        if old is None:
            yield f"{label} is missing from the record"
        elif not (is_same(old.si, new.si) and old.holds == new.holds and _rounds_from(old)):
            yield (
                f"{label}: calcdoc {version} gave {_outcome(old)}, and calcdoc {VERSION} gives "
                f"{_outcome(new)}; it has been corrected since, or the record was altered"
            )
    if kept.passed != worked.passed:
        yield f"the verdict is {'no longer' if worked.passed else 'now'} FAIL"


def _rounds_from(line: LineRecord) -> bool:
    if line.kind not in ("given", "step") or (line.kind == "given" and line.formula):
        return True
    try:
        shown = parse_quantity(line.shown)
    except CalcdocError:
        return False
    last_digit = 10.0 ** int(shown.number.as_tuple().exponent) * shown.unit.size
    return abs(shown.si - line.si) <= last_digit


def _why_not_reset(record: Record, templates: Path | None) -> str:
    if record.calcdoc != VERSION:
        return f"it was made by calcdoc {record.calcdoc}, and this is {VERSION}"
    if record.has_own_templates and templates is None:
        return "it was made with templates of its own; name them with --templates"
    return ""


def _check_pages(
    report: Report, job: Job, templates: Path | None, found: Findings, progress: Progress | None
) -> None:
    record = report.record
    steps = sum(bool(line.number) for member in record.members for line in member.lines)
    pages = len(report.reader.pages)
    found.scope = (
        f"{steps} steps recomputed, and the text of {pages} page{'s' * (pages > 1)} compared"
    )
    reason, expected = _why_not_reset(record, templates), b""
    if not reason:
        expected = pdf_of(job, record, templates, progress)
        if expected == report.content:
            return
    with reading(report.name):
        actual = page_texts(report.reader)
    if not reason:
        faults, notes = compare_pages(actual, page_texts(open_pdf(expected, report.name)))
        if not faults or record.engine == engine():
            found.faults += faults
            found.notes += notes
            return
        reason = f"its pages were laid out by {record.engine}, and this is {engine()}"
    found.faults += missing_numbers(actual, record)
    found.scope = f"{steps} steps recomputed, and their results looked for on the pages"
    found.notes.append(
        f"the pages were checked by their results alone, not word for word: {reason}"
    )
