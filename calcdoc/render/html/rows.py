"""A table of many numbers as a picture for each row, which WeasyPrint sets faster than cells."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from calcdoc.figures.canvas import words
from calcdoc.render.view.sheet import TableView
from calcdoc.sheet.symbols import split_text
from calcdoc.typeset.latex import symbol_latex
from calcdoc.typeset.layout import set_latex
from calcdoc.typeset.picture import Picture

_SYMBOL_SIZE = 8.4
_ASCENT, _DESCENT = 7.9, 2.9
_UNIT_DROP = 9.5
_MARGIN, _WIDEST_GAP = 2.0, 42.0


class PaintedRows(NamedTuple):
    head: Picture
    body: list[Picture]


def _cell(text: str, *, bold: bool = False) -> Picture:
    """The space after it keeps it apart from the next in the text that is read back."""
    picture = Picture()
    for piece, is_symbol in split_text(text):
        own = (
            set_latex(symbol_latex(piece), _SYMBOL_SIZE)
            if is_symbol
            else words(piece, bold=bold, is_tabular=True)
        )
        picture.append(own)
    width = picture.width
    picture.append(words(" " * bool(text)))
    picture.width = width
    return picture


def painted_rows(table: TableView, width: float) -> PaintedRows | None:
    """None if the columns do not fit the width."""
    names = [f"${column.symbol}$" if column.symbol else column.heading for column in table.columns]
    heads = [_cell(name, bold=True) for name in names]
    units = [_cell(column.unit) for column in table.columns]
    body = [
        [_cell(text, bold=n in table.emphasised) for text in row]
        for n, row in enumerate(table.rows)
    ]
    widths = [
        max(cell.width for cell in column) for column in zip(heads, units, *body, strict=True)
    ]
    gap = min((width - 2 * _MARGIN - sum(widths)) / max(len(widths) - 1, 1), _WIDEST_GAP)
    if gap < _MARGIN:
        return None
    starts = list(accumulate((own + gap for own in widths), initial=_MARGIN))

    def line(cells: Sequence[Picture]) -> Picture:
        picture = Picture()
        for cell, column, start, room in zip(cells, table.columns, starts, widths, strict=False):
            picture.place(cell, start + (room - cell.width) * column.is_numeric)
        return Picture(starts[-1] - gap + _MARGIN, _ASCENT, _DESCENT, picture.marks)

    head = line(heads)
    head.ascent += 1.5
    head.place(line(units), 0, _UNIT_DROP)
    return PaintedRows(head, [line(row) for row in body])
