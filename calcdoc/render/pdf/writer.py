"""HTML to PDF/A-3 with WeasyPrint, which may read nothing but our fonts."""

import re
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.metadata import version
from typing import Any

from calcdoc.output import BLANK_SEAL, NO_DATE, sealed
from calcdoc.render.pdf.loading import load_weasyprint
from calcdoc.typeset.fonts import missing_characters
from calcdoc.typeset.picture import Picture

SHEET_NUMBER_SLOT = "sheet 0123456789 of"
"""Holds the place, and embeds the glyphs, of a number that the binder fills in."""


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    description: str
    relationship: str = "Source"


@dataclass(frozen=True)
class Pdf:
    content: bytes
    pages: int
    headings: tuple[tuple[int, str, int], ...]
    """Level, text and page, counted from 0."""


@cache
def _fonts() -> tuple[Any, Any]:
    load_weasyprint()
    from calcdoc.render.pdf.embedding import font_configuration
    from calcdoc.render.pdf.measuring import remember_lines
    from calcdoc.render.pdf.painter import Fonts

    configuration = font_configuration()
    remember_lines(configuration)
    return configuration, Fonts(configuration)


@cache
def _fetcher() -> Any:
    return load_weasyprint().urls.URLFetcher(allowed_protocols={"data"})


@lru_cache(maxsize=8)
def _stylesheet(css: str) -> Any:
    return load_weasyprint().CSS(string=css, url_fetcher=_fetcher())


@cache
def _default_styles(*, has_notes: bool) -> list[Any]:
    """WeasyPrint's own sheet gives every element five pseudo-elements for footnotes, and working
    out their styles is a tenth of the whole layout. They are left out where there are none.
    """
    sheet = copy(load_weasyprint().html.UA_STYLESHEET)
    sheet.matcher = copy(sheet.matcher)
    if not has_notes:
        rules = sheet.matcher.other_selectors
        sheet.matcher.other_selectors = [rule for rule in rules if "note" not in (rule[3] or "")]
    return [sheet]


def _without_smoothing(document: Any, pdf: Any) -> None:
    """PDF/A forbids it. A rule in the stylesheet would be lost to a firm's own templates."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"


def engine() -> str:
    """What sets the lines and breaks the pages."""
    weasyprint = load_weasyprint()
    pango = weasyprint.text.ffi.pango.pango_version()
    formulas = version("latex2mathml")
    return f"WeasyPrint {weasyprint.__version__}, Pango {pango}, latex2mathml {formulas}"


class LaidOut:
    """Pages that are set but not yet written, which is a third of the work."""

    def __init__(self, html: str, css: str, pictures: Mapping[str, Picture]) -> None:
        weasyprint, (configuration, fonts) = load_weasyprint(), _fonts()
        from calcdoc.render.pdf.embedding import EmbeddedFonts
        from calcdoc.render.pdf.painter import Painted

        # Pango would take these from the machine's fonts, and the bytes would differ by machine.
        html = html.translate(dict.fromkeys(map(ord, missing_characters(html)), "\ufffd"))
        page = weasyprint.HTML(string=html, url_fetcher=_fetcher())
        has_notes = re.search(r"footnote|note\(", css + html) is not None
        page._ua_stylesheets = lambda forms=False: _default_styles(has_notes=has_notes)
        self._document = page.render(
            font_config=configuration,
            stylesheets=[_stylesheet(css)],
            cache={address: Painted(picture, fonts) for address, picture in pictures.items()},
        )
        self._document.fonts = EmbeddedFonts()
        self.pages = len(self._document.pages)

    def pdf(self, attachments: Sequence[Attachment] = (), zoom: float = 1.0) -> Pdf:
        content = self._document.write_pdf(
            zoom=zoom,
            finisher=_without_smoothing,
            pdf_variant="pdf/a-3b",
            pdf_identifier=BLANK_SEAL.encode(),
            attachments=[
                load_weasyprint().Attachment(
                    string=item.content,
                    name=item.name,
                    description=item.description,
                    relationship=item.relationship,
                    created=NO_DATE,
                    modified=NO_DATE,
                    url_fetcher=_fetcher(),
                )
                for item in attachments
            ],
        )
        headings = tuple(
            (level, text, number)
            for number, page in enumerate(self._document.pages)
            for level, text, *_ in page.bookmarks
        )
        return Pdf(sealed(content), self.pages, headings)
