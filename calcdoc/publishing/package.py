"""A package as one document: its front matter, then each member, then the appendices."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from pathlib import Path, PurePosixPath

from calcdoc.errors import CalcdocError
from calcdoc.job import Job
from calcdoc.render.html.document import Document
from calcdoc.render.pdf.writer import Attachment, Pdf
from calcdoc.render.view.front import FrontView, front_view
from calcdoc.render.view.sheet import SheetView, glyph_warnings
from calcdoc.render.view.stationery import Stationery, stationery_for, stationery_of

_USUAL_FRONT_PAGES = 3


def package_stationery(job: Job) -> Stationery:
    package = job.package
    assert package is not None
    is_us = job.members[0].sheet.units.is_us
    page = stationery_for(job.source, package.project, package.report, package.title, is_us=is_us)
    sources = [job.source, *(member.source for member in job.members)]
    fingerprint = replace(job.source, data={"parts": [s.fingerprint for s in sources]}).fingerprint
    status = "DRAFT" if package.project.status is None else package.project.status
    return replace(page, status=status, fingerprint=fingerprint, is_bound=True)


def member_stationery(job: Job) -> list[Stationery]:
    """A member keeps its own project fields, on the package's paper."""
    package, pages = package_stationery(job), []
    for number, own in enumerate(map(stationery_of, job.members), 1):
        subject, status = f"{number}. {own.subject}", own.status or package.status
        pages.append(
            replace(own, subject=subject, paper=package.paper, status=status, is_bound=True)
        )
    return pages


def package_front(job: Job) -> FrontView:
    assert job.package is not None
    titles = [
        f"Appendix {n}: {PurePosixPath(name).stem}" for n, name in enumerate(job.appendices, 1)
    ]
    return front_view(
        job.package, [member.sheet for member in job.members], titles, glyph_warnings(job.source)
    )


def front_document(
    job: Job, templates: Path | None, starts: Sequence[int] = (), sheets: Sequence[SheetView] = ()
) -> Document:
    """In print the members are bound on afterwards, at `starts`; on screen they are `sheets`."""
    context = {"front": package_front(job), "starts": starts, "sheets": sheets}
    return Document("package.html", package_stationery(job), context, templates)


def archival_warnings(job: Job) -> list[tuple[str, str]]:
    """Each appendix that keeps the package's PDF from being PDF/A, and what to say of it."""
    if not job.appendices:
        return []
    from calcdoc.render.pdf.archival import obstacle
    from calcdoc.render.pdf.reading import open_pdf

    advice = "so the package is a plain PDF; if it must be PDF/A, save this file as PDF/A-2 in RGB"
    shown = ((job.files.shown(name), content) for name, content in job.appendices.items())
    return [
        (str(name), f"{reason}, {advice}")
        for name, content in shown
        if (reason := obstacle(open_pdf(content, name)))
    ]


def package_pdf(
    job: Job, members: Callable[[], tuple[list[Pdf], list[Attachment]]], templates: Path | None
) -> bytes:
    """`members` gives their pages, and the files to be attached."""
    from calcdoc.render.pdf.binder import Chapter, bind
    from calcdoc.render.pdf.reading import open_pdf

    front, page = package_front(job), package_stationery(job)
    # Opened first, so that a bad appendix does not waste the members' time.
    insets = [open_pdf(content, job.files.shown(name)) for name, content in job.appendices.items()]
    pdfs, attached = members()
    parts = [
        Chapter(f"{row.number} {row.title}", pdf)
        for row, pdf in zip(front.members, pdfs, strict=True)
    ]
    for title, inset in zip(front.appendices, insets, strict=True):
        frames = Document(
            "appendix.html", replace(page, subject=title), {"pages": len(inset.pages)}, templates
        )
        parts.append(Chapter(title, frames.pdf(), inset))
    pages = _USUAL_FRONT_PAGES + len(parts) // 20
    for _ in range(5):
        starts = list(accumulate((part.pdf.pages for part in parts), initial=pages + 1))
        pdf = front_document(job, templates, starts).pdf(attached)
        if pdf.pages == pages:
            return bind(pdf, parts)
        pages = pdf.pages
    raise CalcdocError("the contents do not settle on a length; shorten a title")
