"""A job as a report, in any format and style."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from calcdoc.batch import Progress, run_or_raise
from calcdoc.errors import CalcdocError
from calcdoc.inputs.source import Source
from calcdoc.job import Job
from calcdoc.output import Format, Style
from calcdoc.publishing.package import (
    front_document,
    member_stationery,
    package_front,
    package_pdf,
    package_stationery,
)
from calcdoc.publishing.record import MemberRecord, Record, attachments, member_record, record_of
from calcdoc.publishing.revisions import predecessors, revised_lines
from calcdoc.render.html.document import Document
from calcdoc.render.html.report import question, report, solution
from calcdoc.render.pdf.writer import Attachment, Pdf, engine
from calcdoc.render.view.coursework import solution_view
from calcdoc.render.view.sheet import SheetView, report_view
from calcdoc.render.view.stationery import Stationery, stationery_of
from calcdoc.worksheets.calculation import Calculation, calculate

_Bars = MemberRecord | None | list[int | str]
"""What decides a member's revision bars: its earlier self, that it has none, or the lines."""


@dataclass(frozen=True)
class Options:
    format: Format = "pdf"
    style: Style = "calc"
    templates: Path | None = None
    against: Record | None = None


def build(job: Job, options: Options, progress: Progress | None = None) -> bytes:
    if options.style in ("solution", "question") and (
        job.package or options.format not in ("pdf", "html")
    ):
        raise CalcdocError(f"--style {options.style} is for one sheet, as PDF or HTML")
    if options.style == "question":
        # It has no record: that would hold the answers.
        document = question(job.members[0], options.templates)
        return document.pdf().content if options.format == "pdf" else document.html()
    bars: Sequence[_Bars] = [[] for _ in job.members]
    header: dict[str, object] = {
        "style": options.style,
        "has_own_templates": options.templates is not None,
    }
    note = ""
    if old := options.against:
        bars = predecessors(old, [(m.source.label, m.sheet.title) for m in job.members])
        since = f"revision {old.revision}" if old.revision else "the previous issue"
        note = f"A bar marks each given and step that has changed since {since}."
    if options.format == "pdf":
        header |= {"revision_note": note, "engine": engine()}

        def record(members: list[MemberRecord]) -> Record:
            return record_of(job, members).model_copy(update=header)

        return _pdf(job, options, note, bars, record, progress)
    views = [_set(options.style, note, *each)[0] for each in zip(job.members, bars, strict=True)]
    if job.package:
        views = [replace(view, references=[]) for view in views]
    if options.format == "html" and job.package:
        return front_document(job, options.templates, sheets=views).html()
    if options.format == "html":
        return _document(job.members[0], options.style, options.templates, views[0]).html()
    page = package_stationery(job) if job.package else stationery_of(job.members[0])
    front = package_front(job) if job.package else None
    pages = member_stationery(job) if job.package else []
    if options.format == "docx":
        from calcdoc.render.word import write_word

        return write_word(page, views, front, pages)
    from calcdoc.render.tex import write_tex

    return write_tex(page, views, front, options.templates, pages)


def _set(
    style: str, note: str, calculation: Calculation, bars: _Bars
) -> tuple[SheetView, MemberRecord]:
    view = solution_view(calculation) if style == "solution" else report_view(calculation, style)
    record = member_record(calculation, style)
    revised = bars if isinstance(bars, list) else revised_lines(bars, record)
    spelled, numbers = calculation.digits.symbol, record.page_numbers
    barred: set[int | str] = {spelled(line) for line in revised if isinstance(line, str)}
    if style == "solution":
        barred &= {given.symbol for given in view.givens}
    view.revised = frozenset(barred | {numbers[old] for old in numbers.keys() & revised})
    view.revision_note = note if view.revised else ""
    return view, record.model_copy(update={"revised": revised})


def _document(
    calculation: Calculation, style: str, templates: Path | None, view: SheetView
) -> Document:
    if style == "solution":
        return solution(calculation, view, templates)
    return report(calculation, style, templates, view)


def pdf_of(
    job: Job, record: Record, templates: Path | None, progress: Progress | None = None
) -> bytes:
    """The pages that `record` describes, with it and the inputs inside."""
    options, bars = Options("pdf", record.style, templates), [m.revised for m in record.members]
    return _pdf(job, options, record.revision_note, bars, lambda _: record, progress)


def _pdf(
    job: Job,
    options: Options,
    note: str,
    bars: Sequence[_Bars],
    record: Callable[[list[MemberRecord]], Record],
    progress: Progress | None,
) -> bytes:
    if job.package is None:
        view, kept = _set(options.style, note, job.members[0], bars[0])
        document = _document(job.members[0], options.style, options.templates, view)
        return document.pdf(attachments(job, record([kept]))).content

    def members() -> tuple[list[Pdf], list[Attachment]]:
        sources = [(member.source, member.sheet.title) for member in job.members]
        items = list(zip(sources, member_stationery(job), bars, strict=True))
        work = partial(_member_pdf, replace(options, against=None), note)
        made = list(run_or_raise(work, items, progress))
        return [pdf for pdf, _ in made], attachments(job, record([kept for _, kept in made]))

    return package_pdf(job, members, options.templates)


def _member_pdf(
    options: Options, note: str, member: tuple[tuple[Source, str], Stationery, _Bars]
) -> tuple[Pdf, MemberRecord]:
    """In a worker, which chooses the digits of both the pages and the record."""
    (source, title), page, bars = member
    calculation = calculate(source)
    calculation.sheet.title = title
    view, record = _set(options.style, note, calculation, bars)
    view.title, view.references = page.subject, []
    document = _document(calculation, options.style, options.templates, view)
    return replace(document, stationery=page).pdf(), record
