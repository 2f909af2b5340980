"""A template filled in for print or for the screen."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from markupsafe import Markup

from calcdoc.output import BLANK_SEAL, sealed
from calcdoc.render.html.media import Medium, Print, Screen
from calcdoc.render.pdf.writer import Attachment, LaidOut, Pdf
from calcdoc.render.templates import render_template
from calcdoc.render.view.stationery import Stationery
from calcdoc.typeset.fonts import FACES, MATH, TEXT

# A browser sets a one-letter variable from Unicode's mathematical italics, and stretches brackets.
_ITALICS = "".join(map(chr, (*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D71C)))) + "ℎ√′"
# What must fit one page is laid out on larger and larger paper, and then reduced.
_SCALES = (1.0, 1.1, 1.2, 1.35, 1.6, 2.0)


@dataclass(frozen=True)
class Document:
    template: str
    stationery: Stationery
    context: Mapping[str, object] = field(default_factory=dict)
    templates: Path | None = None
    is_one_page: bool = False

    def fill(self, medium: Medium, **extra: object) -> str:
        return render_template(
            self.template,
            self.templates,
            page=self.stationery,
            medium=medium,
            **{**self.context, **extra},
        )

    @property
    def css(self) -> str:
        return render_template("report.css", self.templates, page=self.stationery)

    @property
    def screen_css(self) -> str:
        return self.css + render_template("screen.css", self.templates, page=self.stationery)

    def pdf(self, attachments: Sequence[Attachment] = ()) -> Pdf:
        medium = Print(self.stationery.text_width)
        html = self.fill(medium)
        for scale in _SCALES if self.is_one_page else _SCALES[:1]:
            larger = replace(self, stationery=replace(self.stationery, scale=scale))
            laid_out = LaidOut(html, larger.css, medium.pictures)
            if laid_out.pages == 1:
                break
        return laid_out.pdf(attachments, 1 / scale)

    def html(self) -> bytes:
        """One file that needs nothing else."""
        slot = "<!-- styles -->"
        page = self.fill(Screen(), styles=Markup(slot))
        page = page.replace(slot, font_rules(page) + self.screen_css, 1)
        return sealed(f"{page}<!-- {BLANK_SEAL} -->\n".encode())


def font_rules(text: str) -> str:
    """@font-face rules that hold just the characters of `text`."""
    rules = []
    characters = "".join(sorted(set(text)))
    for face in FACES:
        is_main = face is MATH or face.family == TEXT.family
        wanted = characters if is_main else "".join(c for c in characters if not TEXT.has(c))
        font = base64.b64encode(face.subset(wanted + _ITALICS * (face is MATH))).decode()
        rules.append(face.css_rule(f"data:font/ttf;base64,{font}"))
    return "".join(rules)
