"""A copy of a report with each difference ringed: red if it is a mismatch, and blue if not."""

from contextlib import closing

from pypdf import PdfWriter
from pypdf.annotations import Ellipse
from pypdf.generic import (
    DictionaryObject,
    NameObject,
    NumberObject,
    RectangleObject,
    StreamObject,
    TextStringObject,
)

from calcdoc.render.pdf.binder import sealed_pdf
from calcdoc.render.pdf.reading import reading
from calcdoc.submittal.boxes import Box, grown
from calcdoc.submittal.findings import Difference
from calcdoc.submittal.issued import Report
from calcdoc.submittal.viewing import SeenPdf

_CLEARANCE = 5.0
_PRINTED = 4


def marked_copy(report: Report, differences: list[Difference]) -> bytes:
    with reading(report.name), closing(SeenPdf(report.content, report.name)) as seen:
        writer = PdfWriter(clone_from=report.reader)
        # It is no longer the PDF/A file that its metadata describes.
        writer.root_object.pop("/Metadata", None)
        for number in sorted({difference.page for difference in differences}):
            with seen.page(number) as page:
                whole = 15, 15, page.size[0] - 15, page.size[1] - 15
                for difference in (each for each in differences if each.page == number):
                    _ring(writer, difference, page.in_file(difference.box or whole))
        return sealed_pdf(writer)


def _ring(writer: PdfWriter, difference: Difference, box: Box) -> None:
    x0, y0, x1, y1 = grown(box, _CLEARANCE)
    rect, r = (x0 - 1, y0 - 1, x1 + 1, y1 + 1), _CLEARANCE
    path = (
        f"{x0 + r:.2f} {y0:.2f} m "
        f"{x1 - r:.2f} {y0:.2f} l {x1:.2f} {y0:.2f} {x1:.2f} {y0 + r:.2f} v "
        f"{x1:.2f} {y1 - r:.2f} l {x1:.2f} {y1:.2f} {x1 - r:.2f} {y1:.2f} v "
        f"{x0 + r:.2f} {y1:.2f} l {x0:.2f} {y1:.2f} {x0:.2f} {y1 - r:.2f} v "
        f"{x0:.2f} {y0 + r:.2f} l {x0:.2f} {y0:.2f} {x0 + r:.2f} {y0:.2f} v"
    )
    # Dashes tell the two apart on a black-and-white copy.
    pen = "0.85 0 0 RG" if difference.is_fault else "0 0.35 0.85 RG [3 2] 0 d"
    look = StreamObject()
    look.set_data(f"1.3 w {pen} {path} s".encode())
    look[NameObject("/Subtype")] = NameObject("/Form")
    look[NameObject("/BBox")] = RectangleObject(rect)
    ring = Ellipse(rect)
    ring[NameObject("/Contents")] = TextStringObject(str(difference))
    ring[NameObject("/F")] = NumberObject(_PRINTED)
    # pypdf has no public way to add an object of one's own.
    ring[NameObject("/AP")] = DictionaryObject({NameObject("/N"): writer._add_object(look)})
    writer.add_annotation(difference.page - 1, ring)
