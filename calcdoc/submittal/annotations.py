"""The comments, stamps and signatures that were put on a report."""

from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader

from calcdoc.errors import quoted
from calcdoc.submittal.boxes import meet
from calcdoc.submittal.findings import Difference
from calcdoc.submittal.viewing import SeenPage

_DRAWN_BY_THE_VIEWER = ("/FreeText", "/Widget", "/Stamp", "/Line", "/Polygon", "/PolyLine")


def _on_page(reader: PdfReader, number: int) -> Iterator[Any]:
    items: Any = reader.pages[number - 1].annotations or []
    for annotation in (item.get_object() for item in items):
        subtype = annotation.get("/Subtype")
        if subtype != "/Popup" and (subtype != "/Link" or "/AP" in annotation):
            yield annotation


def annotations(reader: PdfReader) -> Iterator[str]:
    for number in range(1, len(reader.pages) + 1):
        for annotation in _on_page(reader, number):
            field = annotation.get("/Parent", annotation).get_object()
            kind = "stamp" if annotation.get("/Subtype") == "/Stamp" else "comment or mark"
            if "/Sig" in (field.get("/FT"), annotation.get("/FT")):
                kind = "signature"
            text = f": {quoted(annotation['/Contents'])}" if annotation.get("/Contents") else ""
            yield f"page {number}: a {kind} was added later{text}"
    form: Any = reader.root_object.get("/AcroForm")
    if form and form.get_object().get("/SigFlags"):
        yield "the file has a digital signature, whose validity calcdoc does not judge"


def may_print_otherwise(reader: PdfReader, number: int) -> bool:
    """A comment or a layer can be made to show only on paper."""
    return "/OCProperties" in reader.root_object or any(True for _ in _on_page(reader, number))


def undrawn_covers(reader: PdfReader, page: SeenPage) -> Iterator[Difference]:
    """Comments that bring no picture of themselves. Each viewer draws its own, perhaps opaque."""
    for annotation in _on_page(reader, page.number):
        if "/AP" in annotation and "/N" in annotation["/AP"]:
            continue
        if annotation.get("/Subtype") in _DRAWN_BY_THE_VIEWER and "/Rect" in annotation:
            box = page.upright(*map(float, annotation["/Rect"]))
            if box[2] > box[0] and any(meet(box, other) for other in page.boxes.values()):
                covered = quoted(page.words_in(box))
                yield Difference(page.number, box, f"a comment may cover {covered}")
