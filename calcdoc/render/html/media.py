"""How mathematics and figures enter a page: as painted pictures in print, as markup on screen."""

import base64
from abc import ABC, abstractmethod
from dataclasses import replace

from markupsafe import Markup, escape

from calcdoc.figures.svg import svg
from calcdoc.render.html.rows import painted_rows
from calcdoc.render.pdf.writer import SHEET_NUMBER_SLOT
from calcdoc.render.view.sheet import StepView, TableView
from calcdoc.sheet.drawings import Image
from calcdoc.sheet.symbols import split_text
from calcdoc.typeset.breaking import set_line
from calcdoc.typeset.fonts import TEXT, glyph_for
from calcdoc.typeset.latex import Line, symbol_latex
from calcdoc.typeset.layout import set_latex
from calcdoc.typeset.mathml import mathml
from calcdoc.typeset.picture import Picture, set_glyphs

_EQUATION_SIZE, _DENSE_SIZE = 9.6, 9.0
_INLINE_SIZE = 9.2
_TERM_SIZE, _TERM_WIDTH = 8.0, 26.0
_TAB = 30.0
_STEP_INDENT = 20.0
_TEXT_SIZE, _CLAUSE_SIZE = 8.8, 7.8
_WORDS_COLUMN, _GAP = 165.0, 6.0
# Every inline symbol has one depth, so that one CSS rule sets them all on the baseline.
_INLINE_ASCENT, _INLINE_DESCENT = 7.0, 2.5


class Medium(ABC):
    is_print: bool

    @abstractmethod
    def symbol(self, name: str) -> Markup: ...

    def term(self, name: str) -> Markup:
        """A symbol that heads an entry of the notation."""
        return Markup('<span class="term">{}</span>').format(self.symbol(name))

    @abstractmethod
    def line(self, line: Line) -> Markup:
        """A step's working."""

    def working(self, step: StepView) -> tuple[Markup, Markup]:
        """What stands beside a step's words, and what under them, where space is short."""
        return Markup(), self.line(step.line) if step.line else Markup()

    def rows(self, table: TableView) -> list[Markup]:
        """The head and each row as a whole; or nothing, if they are to be set cell by cell."""
        return []

    @abstractmethod
    def formula(self, line: Line) -> Markup:
        """A small formula, such as stands under a table."""

    @abstractmethod
    def picture(self, picture: Picture, label: str = "") -> Markup: ...

    def image(self, image: Image) -> str:
        return f"data:{image.media_type};base64,{base64.b64encode(image.content).decode()}"

    def words(self, text: str) -> Markup:
        pieces = (self.symbol(p) if is_symbol else escape(p) for p, is_symbol in split_text(text))
        return Markup().join(pieces)


class Print(Medium):
    is_print = True

    def __init__(self, text_width: float) -> None:
        self._width = text_width - _STEP_INDENT
        self.pictures: dict[str, Picture] = {}

    def _image(self, key: str, picture: Picture, role: str) -> Markup:
        self.pictures[f"picture:{key}"] = picture
        return Markup(f'<img class="{role}" src="picture:{key}">')

    def symbol(self, name: str) -> Markup:
        picture = set_latex(symbol_latex(name), _INLINE_SIZE)
        return self._image(
            name, replace(picture, ascent=_INLINE_ASCENT, descent=_INLINE_DESCENT), "symbol"
        )

    def term(self, name: str) -> Markup:
        # The picture brings its own space, since a box around each would slow the layout.
        picture = set_latex(symbol_latex(name), _TERM_SIZE)
        width = max(picture.width + 3, _TERM_WIDTH)
        return self._image(f"term-{name}", Picture(width, 5.0, 1.5, picture.marks), "term")

    def line(self, line: Line) -> Markup:
        return self._image(
            str(len(self.pictures)), set_line(line, _EQUATION_SIZE, self._width, _TAB), "line"
        )

    def working(self, step: StepView) -> tuple[Markup, Markup]:
        if step.line is None:
            return Markup(), Markup()
        key, picture = (
            str(len(self.pictures)),
            set_line(step.line, _DENSE_SIZE, self._width, _TAB),
        )
        used = _text_width(step.text, _TEXT_SIZE)
        used += _text_width(f" ({step.source})", _CLAUSE_SIZE) if step.source else 0
        room = self._width - picture.width - (_text_width(step.clause, _CLAUSE_SIZE) + 14)
        if step.outcome or used + _GAP > room:
            return Markup(), self._image(key, picture, "line")
        padded = Picture()
        padded.place(picture, max(_GAP, min(_WORDS_COLUMN, room) - used))
        self.pictures[f"picture:{key}"] = padded
        style = f"vertical-align: -{padded.descent:.2f}pt"
        return Markup(f'<img style="{style}" src="picture:{key}">'), Markup()

    def rows(self, table: TableView) -> list[Markup]:
        painted = table.is_by_station and painted_rows(table, self._width + _STEP_INDENT)
        pictures = [painted.head, *painted.body] if painted else []
        return [self._image(str(len(self.pictures)), picture, "row") for picture in pictures]

    def formula(self, line: Line) -> Markup:
        picture = set_latex(line.latex, 8.4)
        if picture.width > self._width:
            picture = set_line(line, 8.4, self._width, 0)
        # Centred on the fraction bar, so that neighbours share a baseline.
        half = max(picture.ascent - 2.2, picture.descent + 2.2)
        centred = replace(picture, ascent=half + 2.2, descent=half - 2.2)
        return self._image(str(len(self.pictures)), centred, "formula")

    def picture(self, picture: Picture, label: str = "") -> Markup:
        return self._image(str(len(self.pictures)), picture, "picture")

    def sheet_number(self) -> Markup:
        glyphs = tuple(glyph_for(TEXT, char) for char in SHEET_NUMBER_SLOT)
        text = set_glyphs(TEXT, glyphs, SHEET_NUMBER_SLOT, 8.0)
        return self._image(
            "sheet-number", Picture(60, _INLINE_ASCENT, _INLINE_DESCENT, text.marks), "symbol"
        )


def _text_width(text: str, size: float) -> float:
    return sum(
        set_latex(symbol_latex(piece), _INLINE_SIZE).width
        if is_symbol
        else size * sum(glyph_for(TEXT, char).advance for char in piece)
        for piece, is_symbol in split_text(text)
    )


class Screen(Medium):
    is_print = False

    def symbol(self, name: str) -> Markup:
        return Markup(mathml(symbol_latex(name)))

    def line(self, line: Line) -> Markup:
        parts = [
            mathml(line.head),
            *(mathml(f"{{}} {relation} {{{part}}}") for relation, part in line.parts),
        ]
        return Markup(f'<div class="line">{"".join(parts)}</div>')

    def formula(self, line: Line) -> Markup:
        return Markup(f'<span class="formula">{mathml(line.latex)}</span>')

    def picture(self, picture: Picture, label: str = "") -> Markup:
        return Markup(svg(picture, label))
