"""Checking a report's pages as closely as this machine can, whatever its record claims."""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from pypdf import PageObject, PdfWriter
from pypdf.generic import ContentStream, DictionaryObject, NameObject

from calcdoc.batch import Progress
from calcdoc.errors import CalcdocError, quoted
from calcdoc.job import Job
from calcdoc.publishing.build import pdf_of
from calcdoc.render.pdf.appendix import frame
from calcdoc.render.pdf.reading import open_pdf, reading
from calcdoc.render.pdf.writer import engine
from calcdoc.render.view.verdict import counted
from calcdoc.submittal.accounting import Accounts
from calcdoc.submittal.appearance import compare_page, compare_pages, illegible_text
from calcdoc.submittal.findings import Difference, Findings
from calcdoc.submittal.issued import Report
from calcdoc.submittal.page_text import dense, missing_numbers, missing_words
from calcdoc.submittal.viewing import SeenPage, SeenPdf
from calcdoc.version import VERSION

_FOOTER = re.compile(r"calcdoc(\S{1,20}?)·inputfingerprint")
_FEW_CHARACTERS = 40
_TITLE_BLOCK, _FOOT = 89, 41
"""The points at the top and the bottom of an appendix's page that are ours."""


def printed_version(report: Report, seen: SeenPdf) -> str:
    """A report any of whose pages says that this version made it is held to that."""
    last = [found[-1] for text in seen.texts if (found := _FOOTER.findall(dense(text)))]
    return VERSION if VERSION in last else report.record.calcdoc


def check_pages(
    report: Report,
    seen: SeenPdf,
    job: Job,
    templates: Path | None,
    found: Findings,
    progress: Progress | None,
) -> str:
    """Adds to `found`, and says how far the check went."""
    record, version = report.record, printed_version(report, seen)
    compared = f"{counted(len(seen), 'page')} set again and compared as they look"
    reason = ""
    if version != VERSION:
        reason = f"it was made by calcdoc {_name(version)}, and this is {VERSION}"
    elif not _can_set_pages():
        reason = "Pango is not installed here"
    else:
        content = pdf_of(job, record, templates, progress)
        if content == report.content:
            return compared
        if record.has_own_templates and templates is None:
            reason = "it was made with templates of its own; name them with --templates"
        elif record.engine != engine():
            reason = f"it was laid out by {_name(record.engine)}, and this is {engine()}"
        with reading(report.name), closing(SeenPdf(content, report.name)) as expected:
            both = range(1, min(len(seen), len(expected)) + 1)
            differences = list(compare_pages(report.reader, seen, expected, both))
            is_as_long = len(seen) == len(expected)
            if not reason or (is_as_long and not any(each.is_fault for each in differences)):
                if not is_as_long:
                    found.faults.append(
                        f"there are {len(seen)} pages, but there should be {len(expected)}"
                    )
                found.add(differences)
                return compared
            # A claim of another layout excuses only the pages that have one.
            alike = {number for number in both if _is_laid_out_alike(seen, expected, number)}
            if not record.has_own_templates or templates:
                found.add(each for each in differences if each.page in alike)
                found.faults += missing_words(seen.texts, expected.texts)
    count = _account(report, seen, job, version, found)
    found.notes.append(f"the pages were not compared word for word: {reason}")
    return (
        f"the {count} numbers and the verdicts on {counted(len(seen), 'page')} accounted for. "
        "The pages were not set again, so their wording and drawings were not checked"
    )


def _name(text: str) -> str:
    return quoted(text)[1:-1]


def _can_set_pages() -> bool:
    try:
        return bool(engine())
    except CalcdocError:
        return False


def _is_laid_out_alike(seen: SeenPdf, expected: SeenPdf, number: int) -> bool:
    """Whether every character is in its place, but for a few that are no longer on the page."""

    def places(page: SeenPage) -> dict[int, tuple[int, int]]:
        return {
            index: (round(box[0] * 20), round(box[3] * 20)) for index, box in page.boxes.items()
        }

    with seen.page(number) as page, expected.page(number) as model:
        found, wanted = set(places(page).values()), places(model)
        gone = [index for index, place in wanted.items() if place not in found]
        new = found - set(wanted.values())
        moved = {page.text[index] for index, place in places(page).items() if place in new}
        # Words that wrapped elsewhere are still on the page; words that were replaced are not.
        lost = {model.text[index] for index in gone}
        return not gone or (len(gone) <= _FEW_CHARACTERS and not moved >= lost)


def _account(report: Report, seen: SeenPdf, job: Job, version: str, found: Findings) -> int:
    accounts = Accounts(job, version, report.record.style)
    insets = [page for name, pdf in job.appendices.items() for page in open_pdf(pdf, name).pages]
    own = len(seen) - len(insets)
    with reading(report.name):
        for number in range(1, len(seen) + 1):
            with seen.page(number) as page:
                if number > own:
                    found.add(_appendix_differences(report, page, insets[number - own - 1]))
                else:
                    found.add([*accounts.read(page), *illegible_text(report.reader, page)])
        found.faults += missing_numbers(seen.texts, report.record)
    found.faults += accounts.omissions(is_this_version=version == VERSION)
    found.notes += sorted(accounts.corrections)
    return accounts.count


def _appendix_differences(
    report: Report, page: SeenPage, inset: PageObject
) -> Iterator[Difference]:
    """An appendix is attached, and placing it again takes no typesetting."""
    writer, content = PdfWriter(), io.BytesIO()
    blank = writer.add_blank_page(*page.size)
    blank[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): DictionaryObject()})
    blank.replace_contents(ContentStream(None, writer))
    frame(writer, blank, inset)
    writer.write(content)
    with (
        closing(SeenPdf(content.getvalue(), report.name, can_turn=False)) as pdf,
        pdf.page(1) as model,
    ):
        within = 0, _TITLE_BLOCK, page.size[0], page.size[1] - _FOOT
        yield from compare_page(report.reader, page, model, within)
