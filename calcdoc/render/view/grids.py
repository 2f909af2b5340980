"""Each table of a report as cells in measured columns, which LaTeX and Word both lay out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Literal

from calcdoc.render.view.front import FrontView
from calcdoc.render.view.notation import NotationEntry
from calcdoc.render.view.sheet import SheetView, TableView, ValueView
from calcdoc.render.view.stationery import Stationery
from calcdoc.sheet.symbols import split_text
from calcdoc.typeset.fonts import BOLD, TEXT, glyph_for
from calcdoc.typeset.latex import symbol_latex
from calcdoc.typeset.layout import set_latex

PADDING = 3.0
_SIZE = 8.2
_LONGEST_WORD = 80.0
_SMALL_SIZE, _SYMBOL_WIDTH = 7.0, 40.0
# Other programs' faces are a little wider than the ones measured here.
_TEXT_ALLOWANCE, _CAPITALS_ALLOWANCE, _MATH_ALLOWANCE = 1.06, 1.2, 1.5


@dataclass(frozen=True)
class GridCell:
    text: str = ""
    has_symbols: bool = False
    """Whether dollar signs in `text` name symbols."""
    symbol: str = ""
    remark: str = ""
    below: str = ""
    is_number: bool = False
    is_bold: bool = False
    is_aside: bool = False
    is_revised: bool = False
    span: int = 1
    page_of: str = ""
    """An anchor, whose sheet number the cell shows."""

    @property
    def pieces(self) -> list[tuple[str, bool]]:
        pieces = list(split_text(self.text)) if self.has_symbols else [(self.text, False)]
        return [*pieces, (self.symbol, True)] if self.symbol else pieces


@dataclass(frozen=True)
class GridRow:
    cells: Sequence[GridCell]
    role: Literal["", "head", "failed", "total"] = ""


@dataclass(frozen=True)
class Grid:
    """`widths` are in points, padding included."""

    rows: Sequence[GridRow]
    widths: Sequence[float]
    size: float = _SIZE
    is_ruled: bool = True

    def placed(self, row: GridRow) -> list[tuple[GridCell, float]]:
        """Each cell with its width."""
        found, column = [], 0
        for cell in row.cells:
            shown = replace(cell, is_bold=True) if row.role and not cell.is_aside else cell
            found.append((shown, sum(self.widths[column : column + cell.span])))
            column += cell.span
        return found


def _words(text: str) -> GridCell:
    return GridCell(text, has_symbols=True)


def _number(text: object) -> GridCell:
    return GridCell(str(text), is_number=True)


def _head(words: Sequence[str], numbers: Sequence[str] = ()) -> GridRow:
    return GridRow([*map(GridCell, words), *map(_number, numbers)], "head")


def particulars(page: Stationery) -> Grid:
    rows = [GridRow([GridCell(name), GridCell(text)]) for name, text in page.particulars.items()]
    return Grid(rows, (98, 202), 10)


def revisions(front: FrontView, width: float) -> Grid:
    head = _head(["Revision", "Date", "Description", "Originator", "Checker"])
    lines = [
        (r.revision or "–", r.date, r.description, r.prepared_by, r.checked_by)
        for r in front.revisions
    ]
    return _fitted([head, *(GridRow([*map(GridCell, line)]) for line in lines)], width)


def contents(front: FrontView, width: float) -> Grid:
    lines = [
        ("", "Summary of members", "summary"),
        ("", "Design criteria", "criteria"),
        *((str(m.number), m.title, f"member{m.number}") for m in front.members),
        *(("", f"{title} (in the PDF only)", "") for title in front.appendices),
    ]
    rows = [
        GridRow([GridCell(number), GridCell(title), GridCell(is_number=True, page_of=anchor)])
        for number, title, anchor in lines
    ]
    return Grid(rows, (24, width - 60, 36), 8.8)


def summary(front: FrontView, width: float) -> Grid:
    rows = [_head(["", "Member", "Code", "Governing check"], ["Utilisation", "Result", "Sheet"])]
    for member in front.members:
        cells = [
            GridCell(str(member.number)),
            GridCell(member.title, below=member.remark),
            GridCell(member.code),
            _words(member.check),
            _number(member.utilisation),
            GridCell(member.verdict, is_number=True, is_bold=member.verdict == "INCOMPLETE"),
            GridCell(is_number=True, page_of=f"member{member.number}"),
        ]
        rows.append(GridRow(cells, "failed" if member.verdict == "FAIL" else ""))
    return _fitted(rows, width)


def coverage(front: FrontView, width: float) -> Grid:
    rows = [_head(["", "Member", *front.states])]
    for member in front.members:
        marks = [GridCell(text, is_bold=text != "pass") for text in member.standings]
        rows.append(GridRow([GridCell(str(member.number)), GridCell(member.title), *marks]))
    grid = _fitted(rows, width)
    return replace(grid, size=min(grid.size, _SMALL_SIZE))


def criteria(front: FrontView, heading: str, width: float) -> Grid:
    rows = []
    for item in front.criteria[heading]:
        text = GridCell(item.text, has_symbols=heading != "Project criteria")
        rows.append(GridRow([text, GridCell(item.users, is_number=True, is_aside=True)]))
    return Grid(rows, (width - 84, 84))


def results(sheet: SheetView, width: float) -> Grid:
    rows = [
        GridRow(
            [
                _words(r.description),
                GridCell(symbol=r.symbol),
                GridCell(r.value, is_number=True, is_bold=True),
            ]
        )
        for r in sheet.results
    ]
    return _fitted(rows, width)


def checks(sheet: SheetView, width: float) -> Grid:
    rows = [_head(["Check", "Clause"], ["Step", "Demand", "Limit", "Utilisation", "Result"])]
    for item in sheet.unchecked:
        reason = GridCell(item.reason, has_symbols=True, is_aside=True, span=5)
        outcome = GridCell("not\u00a0checked", is_number=True, is_bold=True)
        rows.append(GridRow([_words(item.name), reason, outcome]))
    for check in sheet.checks:
        cells = [
            _words(check.name),
            GridCell(check.clause, is_aside=True),
            GridCell(str(check.step), is_number=True, is_aside=True),
            *(_number(text.replace(" ", "\u00a0")) for text in (check.demand, check.limit)),
            _number(check.utilisation),
            _number("pass" if check.passed else "FAIL"),
        ]
        rows.append(GridRow(cells, "" if check.passed else "failed"))
    return _fitted(rows, width)


def givens(sheet: SheetView, width: float) -> Grid:
    def cells(given: ValueView) -> list[GridCell]:
        value = given.value.replace(" ", "\u00a0").replace("\u00a0(", " (")
        return [
            GridCell(given.description, has_symbols=True, remark=given.remark),
            GridCell(symbol=given.symbol),
            GridCell(value, is_number=True, is_revised=given.symbol in sheet.revised),
        ]

    half = (len(sheet.givens) + 1) // 2
    sides = [*map(cells, sheet.givens), [GridCell()] * 3]
    rows = [GridRow([*sides[n], GridCell(), *sides[half + n]]) for n in range(half)]
    return _fitted(rows, width)


def notation(sheet: SheetView, width: float) -> Grid:
    def cells(entry: NotationEntry | None) -> list[GridCell]:
        if entry is None:
            return [GridCell()] * 2
        return [GridCell(symbol=entry.symbol), GridCell(entry.meaning, True, remark=entry.place)]

    columns = sheet.notation_columns
    rows = [GridRow([c for entry in row for c in cells(entry)]) for row in zip_longest(*columns)]
    widths: list[float] = []
    for column in columns:
        widest = max((_symbol_width(entry.symbol, _SMALL_SIZE) for entry in column), default=0)
        symbols = max(_SYMBOL_WIDTH, min(widest + 2 * PADDING, _LONGEST_WORD))
        widths += [symbols, width / len(columns) - symbols]
    return Grid(rows, widths, _SMALL_SIZE)


def data(table: TableView, width: float) -> Grid:
    head = [
        GridCell(c.heading, True, c.symbol, below=c.unit, is_number=c.is_numeric)
        for c in table.columns
    ]
    rows = [GridRow(head, "head")]
    for index, row in enumerate(table.rows):
        cells = [
            (_number if column.is_numeric else _words)(text)
            for column, text in zip(table.columns, row, strict=True)
        ]
        rows.append(GridRow(cells, "total" if index in table.emphasised else ""))
    return replace(_fitted(rows, width), is_ruled=False)


def cover_width(sheet: SheetView) -> float:
    return sheet.cover.column if sheet.cover else 0.0


def _fitted(rows: Sequence[GridRow], width: float) -> Grid:
    """Words wrap before numbers do, and the type shrinks before a number is cut."""
    count = len(rows[0].cells)
    least, most, is_number = [0.0] * count, [0.0] * count, [False] * count
    for row in rows:
        column = 0
        for cell in row.cells:
            if cell.span == 1:
                narrowest, widest = _extent(cell, is_bold=cell.is_bold or bool(row.role))
                least[column] = max(least[column], narrowest)
                most[column] = max(most[column], widest)
                is_number[column] |= cell.is_number
            column += cell.span
    room = width - 2 * PADDING * count
    unbroken = [b if whole else a for a, b, whole in zip(least, most, is_number, strict=True)]
    if 2 * (room - sum(unbroken)) > sum(most) - sum(unbroken) > 0:
        least = unbroken
    if sum(least) >= room or sum(most) <= room:
        chosen = least if sum(least) >= room else most
        widths = [part * room / sum(chosen) for part in chosen]
    else:
        share = (room - sum(least)) / (sum(most) - sum(least))
        widths = [a + share * (b - a) for a, b in zip(least, most, strict=True)]
    size = max(4.0, _SIZE * min(1.0, room / sum(least)))
    return Grid(rows, [part + 2 * PADDING for part in widths], size)


def _symbol_width(name: str, size: float) -> float:
    return _MATH_ALLOWANCE * set_latex(symbol_latex(name), size).width


def _extent(cell: GridCell, *, is_bold: bool) -> tuple[float, float]:
    """The width of its longest word, and of all of it on one line."""

    def measure(text: str) -> float:
        face = BOLD if is_bold else TEXT
        # Fira's 1 and its capitals are narrow, but other faces' are not.
        ems = sum(glyph_for(face, "0" if c.isdecimal() else c).advance for c in text)
        ems *= _CAPITALS_ALLOWANCE if text.isupper() else 1
        return _TEXT_ALLOWANCE * _SIZE * ems

    words, whole = [1.0, measure(cell.below) * (cell.is_number * 0.8)], 0.0
    for text, is_symbol in [*cell.pieces, (cell.remark and f" ({cell.remark})", False)]:
        if is_symbol:
            words.append(_symbol_width(text, _SIZE))
            whole += words[-1]
        else:
            lengths = [measure(word) for word in text.split(" ")]
            words += lengths if cell.is_number else [min(n, _LONGEST_WORD) for n in lengths]
            whole += measure(text)
    return max(words), max(whole, *words)
