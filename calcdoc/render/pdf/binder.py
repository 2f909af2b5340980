"""Binding a package's parts into one PDF: sheet numbers, links, bookmarks and appendices."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject, NullObject

from calcdoc.output import BLANK_SEAL, sealed
from calcdoc.render.pdf.appendix import contents_of, frame
from calcdoc.render.pdf.archival import obstacle, withdraw_claim
from calcdoc.render.pdf.reading import reading
from calcdoc.render.pdf.writer import SHEET_NUMBER_SLOT, Pdf
from calcdoc.typeset.fonts import TEXT, glyph_for


@dataclass(frozen=True)
class Chapter:
    title: str
    pdf: Pdf
    inset: PdfReader | None = None
    """An appendix, whose pages go inside those of `pdf`."""


def bind(front: Pdf, parts: Sequence[Chapter]) -> bytes:
    """The front matter brings the metadata and the attachments."""
    writer = PdfWriter(clone_from=io.BytesIO(front.content))
    writer.pdf_header = "%PDF-1.7"
    writer.root_object.pop("/Outlines", None)
    for level, text, number in front.headings:
        if level <= 2:
            writer.add_outline_item(title="Cover" if level == 1 else text, page_number=number)
    pages = list(writer.pages)
    for part in parts:
        reader = PdfReader(io.BytesIO(part.pdf.content))
        added = [writer.add_page(page) for page in reader.pages]
        parent = writer.add_outline_item(title=part.title, page_number=added[0], is_open=False)
        for level, text, number in part.pdf.headings:
            if level > 1:
                writer.add_outline_item(title=text, page_number=added[number], parent=parent)
        if part.inset:
            with reading(part.title):
                for page, inset in zip(added, part.inset.pages, strict=True):
                    frame(writer, page, inset)
        writer.reset_translation(reader)
        pages += added
    for number, page in enumerate(pages, 1):
        numbered = _glyphs(f"sheet {number} of {len(pages)}")
        contents = contents_of(page)
        contents.set_data(contents.get_data().replace(_glyphs(SHEET_NUMBER_SLOT), numbered))
    for page in pages[: front.pages]:
        _point_links(page, pages)
    if any(part.inset and obstacle(part.inset) for part in parts):
        withdraw_claim(writer)
    return sealed_pdf(writer)


def for_printing(pdfs: Sequence[bytes]) -> bytes:
    """One after another, each starting on a fresh leaf if both sides are printed."""
    writer = PdfWriter()
    for content in pdfs:
        reader = PdfReader(io.BytesIO(content))
        for page in reader.pages:
            writer.add_page(page)
        if len(reader.pages) % 2:
            writer.add_blank_page()
        writer.reset_translation(reader)
    return sealed_pdf(writer)


def sealed_pdf(writer: PdfWriter) -> bytes:
    writer.root_object[NameObject("/CalcdocSeal")] = NameObject(f"/{BLANK_SEAL}")
    bound = io.BytesIO()
    writer.write(bound)
    return sealed(bound.getvalue())


def _glyphs(text: str) -> bytes:
    return f"<{''.join(f'{glyph_for(TEXT, char).index:04x}' for char in text)}>".encode()


def _point_links(page: PageObject, pages: Sequence[PageObject]) -> None:
    """The front matter links to page:N, since those pages were not yet there."""
    annotations: Any = page.annotations or []
    for link in (annotation.get_object() for annotation in annotations):
        address = str(link.get("/A", {}).get("/URI", ""))
        if address.startswith("page:"):
            target = pages[int(address.removeprefix("page:")) - 1].indirect_reference
            del link["/A"]
            link[NameObject("/Dest")] = ArrayObject(
                [target, NameObject("/XYZ"), *[NullObject()] * 3]
            )
