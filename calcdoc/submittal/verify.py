"""Whether a report's record and pages still follow from the inputs inside it."""

import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from calcdoc.batch import Progress
from calcdoc.errors import CalcdocError, InputError, quoted
from calcdoc.inputs.files import Files
from calcdoc.job import read_job
from calcdoc.publishing.record import (
    LineRecord,
    MemberRecord,
    Record,
    digest,
    member_record,
    record_of,
)
from calcdoc.publishing.revisions import is_same, is_unchanged
from calcdoc.render.pdf.reading import reading
from calcdoc.render.view.verdict import joint_verdict
from calcdoc.submittal.annotations import annotations
from calcdoc.submittal.findings import Findings
from calcdoc.submittal.issued import Report
from calcdoc.submittal.numerals import numerals
from calcdoc.submittal.pages import check_pages, printed_version
from calcdoc.submittal.viewing import SeenPdf
from calcdoc.units.quantity import parse_quantity
from calcdoc.version import VERSION

_REVISION_NOTE = re.compile(
    r"A bar marks each given and step that has changed since "
    r"(?:the previous issue|revision (.*))\.",
    re.DOTALL,
)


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
    verdict = joint_verdict([member.sheet for member in job.members])
    found.is_incomplete, found.has_failed = verdict == "INCOMPLETE", verdict == "FAIL"
    fresh = record_of(job, [member_record(member, record.style) for member in job.members])
    if len(fresh.members) != len(record.members):
        found.faults.append(
            f"the record has {len(record.members)} members, but the inputs give "
            f"{len(fresh.members)}"
        )
        return found
    with reading(report.name):
        seen = SeenPdf(report.content, report.name)
    with closing(seen):
        with reading(report.name):
            if len(seen) != len(report.reader.pages):
                raise CalcdocError(f"{report.name}: is damaged: its count of pages is wrong")
            version = printed_version(report, seen)
        if version != record.calcdoc:
            found.notes.append(
                f"the record names {quoted(f'calcdoc {record.calcdoc}')}, but the pages name "
                f"{version}, and are held to that"
            )
        for kept, worked in zip(record.members, fresh.members, strict=True):
            where = f"{worked.title}: " if job.package else ""
            if record.calcdoc == VERSION:
                faults = _record_faults(kept, worked)
            else:
                faults = _corrections(kept, worked, quoted(record.calcdoc)[1:-1])
            found.faults += [where + fault for fault in faults]
        _check_header(record, fresh, found)
        pages = check_pages(report, seen, job, templates, found, progress)
    steps = sum(bool(line.number) for member in fresh.members for line in member.lines)
    style = "" if record.style == "calc" else f" for a {record.style}"
    found.scope = f"{steps} steps recomputed{style}, and {pages}"
    return found


def _check_header(record: Record, fresh: Record, found: Findings) -> None:
    """The note on revision bars is the only text that the record itself puts on a page."""
    if record.calcdoc == VERSION:
        found.faults += [
            f"the record's entry for {part} does not follow from the inputs"
            for part in ("revision", "inputs")
            if getattr(record, part) != getattr(fresh, part)
        ]
    if not record.revision_note:
        return
    note = _REVISION_NOTE.fullmatch(record.revision_note)
    label = (note[1] or "") if note else ""
    if (
        note is None
        or any(numeral.has_unit and " " in numeral.text for numeral in numerals(label))
        or re.search(r"\bPASS|\bFAIL|=", label)
    ):
        text = quoted(record.revision_note, 200)
        found.faults.append(f"the record's note on revisions is not one of calcdoc's: {text}")
    else:
        since = f"revision {quoted(label, 200)}" if label else "the previous issue"
        found.notes.append(f"the bars that mark changes since {since} are taken from the record")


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
        if key in lines and key not in named and old.kind != "decision"
    }
    # A decision's key does not name its trial, and versions print different trials before the last.
    for formula in dict.fromkeys(line.formula for line in kept.lines if line.kind == "decision"):
        olds, news = (
            [
                line
                for line in member.lines[::-1]
                if (line.kind, line.formula) == ("decision", formula)
            ]
            for member in (kept, worked)
        )
        pairs |= {_label(old): (old, new) for old, new in zip(olds, news, strict=False)}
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
