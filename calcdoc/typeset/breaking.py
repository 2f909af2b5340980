"""Fitting a line of working to the page: broken at a relation or an operator, never shrunk."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

from calcdoc.typeset.cutting import cut
from calcdoc.typeset.latex import Line
from calcdoc.typeset.layout import set_latex, set_row
from calcdoc.typeset.mathml import parse_latex
from calcdoc.typeset.picture import Picture

_LEADING = 0.45
_CONTINUATION = 1.6


def set_line(line: Line, size: float, width: float, tab: float) -> Picture:
    """The first relation stands at `tab`, so that equals signs align down the page."""
    head = _pieces(list(parse_latex(line.head)), size, width - size)
    lines = _Lines(size, width)
    if len(head) == 1 and head[0].width <= tab:
        lines.current.place(head[0], tab - head[0].width)
    else:
        lines.flow(head, size)
    margin = lines.current.width if len(head) == 1 and head[0].width < 1.6 * tab else tab
    for relation, part in line.parts:
        sign = set_latex(relation, size)
        if relation != "=":
            sign = _padded(sign, 0.6 * size)
        indent = margin + _CONTINUATION * size
        pieces = _pieces(list(parse_latex(part)), size, width - indent - size)
        is_long = sum(piece.width for piece in pieces) + sign.width > width - lines.current.width
        if is_long and lines.current.width > margin + size:
            lines.start(margin)
        lines.current.append(sign)
        lines.flow(pieces, indent)
    return lines.finish()


class _Lines:
    def __init__(self, size: float, width: float) -> None:
        self.size, self.width = size, width
        self.done: list[Picture] = []
        self.current = self._empty(0)

    def _empty(self, indent: float) -> Picture:
        return Picture(indent, 0.75 * self.size, 0.25 * self.size)

    def start(self, indent: float) -> None:
        self.done.append(self.current)
        self.current = self._empty(indent)

    def flow(self, pieces: Sequence[Picture], indent: float) -> None:
        for piece in pieces:
            if self.current.width + piece.width > self.width and self.current.width > indent:
                self.start(indent)
            self.current.append(piece)

    def finish(self) -> Picture:
        block = Picture(self.width if self.done else 0)
        for index, line in enumerate([*self.done, self.current]):
            baseline = block.descent + _LEADING * self.size + line.ascent if index else 0
            block.place(line, 0, baseline)
        return block


def _padded(picture: Picture, space: float) -> Picture:
    padded = Picture(picture.width + 2 * space)
    padded.place(picture, space)
    return padded


def _pieces(elements: list[Element], size: float, room: float) -> list[Picture]:
    whole = set_row(elements, size)
    if whole.width <= room:
        return [whole]
    return [
        set_row(piece, size, continues=n > 0) for n, piece in enumerate(cut(elements, size, room))
    ]
