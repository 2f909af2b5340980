"""A sheet with every digit decided: what the templates, Word and LaTeX all lay out.

Words may name symbols between dollar signs. Titles and project fields never do. Every symbol here
is as it prints, and no hint is left.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import ClassVar, TypeAlias

from calcdoc.figures import draw
from calcdoc.inputs.source import Source, leaves
from calcdoc.render.view.markdown import Paragraph, paragraphs, plain
from calcdoc.render.view.notation import NotationEntry, notation
from calcdoc.render.view.verdict import (
    failures,
    named,
    scope,
    shown_checks,
    tally,
    unverified_notice,
    verdict,
)
from calcdoc.sheet import entries
from calcdoc.sheet.digits import Digits, Printed, utilisation_text
from calcdoc.sheet.drawings import Elevation, Image
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import hint, without_hints
from calcdoc.typeset.fonts import missing_characters
from calcdoc.typeset.latex import Line, comparison_line, symbol_latex, symbolic, value_line
from calcdoc.typeset.picture import Picture
from calcdoc.worksheets.calculation import Calculation

FIGURE_WIDTH = 476.0
COVER_WIDTH = 262.0
_TALLEST_IMAGE = 300.0
NOTATION_COLUMNS = 3
_LEAST_ON_LAST_PAGE = 230.0


@dataclass(frozen=True)
class HeadingView:
    kind: ClassVar[str] = "heading"
    text: str


@dataclass(frozen=True)
class NoteView:
    kind: ClassVar[str] = "note"
    paragraphs: list[Paragraph]


@dataclass(frozen=True)
class StepView:
    """A formula, a decision or a check."""

    kind: ClassVar[str] = "step"
    number: int
    text: str
    clause: str
    line: Line | None
    symbol: str = ""
    source: str = ""
    conclusion: str = ""
    outcome: str = ""
    """Either "pass" ("met" for a condition), "FAIL", or "not met" in a trial that was set aside."""
    utilisation: str = ""
    is_condition: bool = False

    @property
    def label(self) -> str:
        return "Condition: " if self.is_condition else "Check: " if self.outcome else ""


@dataclass(frozen=True)
class ColumnView:
    heading: str
    symbol: str
    unit: str
    is_numeric: bool


@dataclass(frozen=True)
class TableView:
    kind: ClassVar[str] = "table"
    number: int
    caption: str
    columns: list[ColumnView]
    rows: list[list[str]]
    emphasised: frozenset[int]
    formulas: list[Line]
    is_by_station: bool = False
    repeated: Sequence[Line] = ()
    """The formulas of the columns that repeat a step, which are not printed again."""


@dataclass(frozen=True)
class FigureView:
    kind: ClassVar[str] = "figure"
    number: int
    caption: str
    picture: Picture

    @property
    def column(self) -> float:
        """The width that it takes beside text; zero if it needs a line to itself."""
        return max(self.picture.width, 170) if self.picture.width < 300 else 0


@dataclass(frozen=True)
class ImageView:
    kind: ClassVar[str] = "image"
    number: int
    caption: str
    image: Image
    width: float
    """In points."""


BlockView: TypeAlias = HeadingView | NoteView | StepView | TableView | FigureView | ImageView


@dataclass(frozen=True)
class ValueView:
    description: str
    symbol: str
    value: str
    remark: str = ""
    step: int = 0


@dataclass(frozen=True)
class CheckView:
    step: int
    name: str
    clause: str
    demand: str
    limit: str
    utilisation: str
    passed: bool


@dataclass
class SheetView:
    title: str
    verdict: str
    tally: str
    basis: dict[str, str]
    results: list[ValueView]
    checks: list[CheckView]
    unchecked: list[entries.Unchecked]
    failures: list[str]
    warnings: list[str]
    cover: FigureView | None
    givens: list[ValueView]
    assumptions: list[str]
    exclusions: list[str]
    blocks: list[BlockView] = field(default_factory=list)
    revised: frozenset[int | str] = frozenset()
    """The numbers of the steps, and the symbols of the givens, that take a revision bar."""
    revision_note: str = ""
    scope: str = ""
    notation: list[NotationEntry] = field(default_factory=list)
    references: list[str] = field(default_factory=list)
    is_dense: bool = False
    """Whether a short step stands on one line."""

    @property
    def notation_key(self) -> str:
        return (
            "With the step that defines each symbol; those used only beside that step are left out."
            + " The givens are not repeated." * self.is_dense
        )

    @property
    def notation_columns(self) -> list[list[NotationEntry]]:
        depth = ceil(len(self.notation) / NOTATION_COLUMNS)
        return [self.notation[n * depth : (n + 1) * depth] for n in range(NOTATION_COLUMNS)]

    @property
    def tail(self) -> int:
        """The index of the first block that stays with the end, so that no last page is bare."""
        height = 11.0 * len(self.notation_columns[0]) + 14 * len(self.references)
        index = len(self.blocks)
        while index and height < _LEAST_ON_LAST_PAGE:
            index -= 1
            height += _rough_height(self.blocks[index])
        return index


def _rough_height(block: BlockView) -> float:
    match block:
        case StepView():
            return 34
        case TableView():
            return 40 + 13 * len(block.rows)
        case FigureView():
            return block.picture.height + 30
        case ImageView():
            return block.width * block.image.height / block.image.width + 30
    return 18


def view_of(sheet: Sheet, digits: Digits | None = None, *, with_steps: bool = True) -> SheetView:
    digits, notice = digits or Digits(sheet), unverified_notice(sheet)
    headline = [sheet.results[name] for name in sheet.headline]

    def worded(texts: Iterable[str]) -> list[str]:
        """Less those that are nothing but a hint."""
        return list(dict.fromkeys(filter(None, map(digits.words, texts))))

    def result(step: entries.Step) -> ValueView:
        symbol, value = digits.symbol(step.value.symbol), _unbroken(digits.both(step.value))
        return ValueView(digits.words(step.description), symbol, value, step=step.number)

    return SheetView(
        sheet.title,
        verdict(sheet),
        tally(sheet),
        {name: without_hints(text) for name, text in sheet.basis.items()},
        [result(step) for step in headline],
        [check_view(check, digits) for check in shown_checks(sheet)],
        [
            replace(item, name=digits.words(item.name), reason=digits.words(item.reason))
            for item in sheet.unchecked
        ],
        worded(failures(sheet)),
        worded([*sheet.warnings, notice]),
        cover_view(sheet.cover, digits) if sheet.cover else None,
        givens_view(sheet, digits, sheet.superseded),
        worded(sheet.assumptions),
        worded(sheet.exclusions),
        [_block(entry, digits) for entry in sheet.entries] if with_steps else [],
        scope=scope(sheet),
        notation=notation(sheet, digits) if with_steps else [],
        references=worded(sheet.references) if with_steps else [],
        is_dense=bool(sheet.stations),
    )


def glyph_warnings(source: Source) -> list[str]:
    missing = missing_characters("".join(f"{key}{value}" for key, value in leaves(source.data)))
    if not missing:
        return []
    listed = ", ".join(f"U+{ord(char):04X}" for char in missing[:20]) + ", …" * (len(missing) > 20)
    return [
        f"This report's typefaces have no glyphs for {listed}, which may print as \ufffd"
        f"{hint('they do in a PDF; HTML and Word keep them')}."
    ]


def report_view(calculation: Calculation, style: str = "calc") -> SheetView:
    view = view_of(calculation.sheet, calculation.digits, with_steps=style != "summary")
    view.warnings += map(without_hints, glyph_warnings(calculation.source))
    return view


def _unbroken(text: str) -> str:
    """A line may break between a value and its second unit, but not inside either."""
    return text.replace(" ", "\u00a0").replace("\u00a0(", " (")


def check_view(check: entries.Check, digits: Digits) -> CheckView:
    demand, limit = [str(digits.of(side)) for side in check.demand_and_limit or ()] or ("", "")
    name = "Condition: " * check.is_condition + digits.words(named(check))
    ratio = "" if check.is_condition else utilisation_text(check)
    return CheckView(check.number, name, str(check.clause), demand, limit, ratio, check.passed)


def givens_view(
    sheet: Sheet, digits: Digits, superseded: Mapping[entries.Value, entries.Value]
) -> list[ValueView]:
    texts = [ValueView(digits.words(t.description), t.symbol, t.text) for t in sheet.given_texts]
    return [given_view(g, digits, superseded.get(g.value)) for g in sheet.givens] + texts


def given_view(
    given: entries.Given, digits: Digits, successor: entries.Value | None = None
) -> ValueView:
    value, typed = given.value, given.value.typed
    remarks = ["assumed" if given.source == "default" else without_hints(given.source)]
    if typed and typed.spelling:
        remarks.append(f"given as {typed.spelling}")
    elif typed and typed.unit not in (
        digits.units.unit(value.kind),
        digits.units.second_unit(value.kind),
    ):
        printed = str(Printed(typed.number, typed.unit))
        remarks.append(printed if given.source else f"given as {typed.text or printed}")
    description = digits.words(given.description)
    if successor:
        description += f": first trial, revised to {_unbroken(digits.both(successor))}"
    remark = ", ".join(filter(None, remarks))
    return ValueView(description, digits.symbol(value.symbol), digits.both(value), remark)


def figure_view(figure: entries.Figure, digits: Digits, width: float = FIGURE_WIDTH) -> FigureView:
    picture = draw(figure.drawing, digits, width).picture()
    return FigureView(figure.number, digits.words(figure.caption), picture)


def cover_view(figure: entries.Figure, digits: Digits) -> FigureView:
    """Beside the results, unless the section is too flat to be read at that width."""
    if isinstance(figure.drawing, Elevation):
        return figure_view(figure, digits)
    beside = figure_view(figure, digits, COVER_WIDTH)
    return (
        beside
        if beside.picture.height > 0.45 * COVER_WIDTH
        else figure_view(figure, digits, 0.85 * FIGURE_WIDTH)
    )


def image_view(figure: entries.Figure, image: Image, digits: Digits) -> ImageView:
    width = min(image.width * 0.75, FIGURE_WIDTH, _TALLEST_IMAGE * image.width / image.height)
    return ImageView(figure.number, digits.words(figure.caption), image, width)


def _block(entry: entries.Entry, digits: Digits) -> BlockView:
    match entry:
        case entries.Heading(text):
            return HeadingView(digits.words(text))
        case entries.Note(text, is_markdown):
            found = (paragraphs if is_markdown else plain)(without_hints(text))
            return NoteView([_spelled(paragraph, digits) for paragraph in found])
        case entries.Step(number, _, value, description, clause, source):
            return StepView(
                number,
                digits.words(description),
                str(clause),
                value_line(value, digits),
                digits.symbol(value.symbol),
                without_hints(source),
            )
        case entries.Decision(number, comparison, conclusion, clause):
            line = comparison_line(comparison, digits) if comparison else None
            return StepView(number, digits.words(conclusion), str(clause), line)
        case entries.Check():
            line = comparison_line(entry.comparison, digits) if entry.comparison else None
            met = "met" if entry.is_condition else "pass"
            outcome = met if entry.passed else "FAIL" if entry.counts else "not met"
            return StepView(
                entry.number,
                digits.words(named(entry)),
                str(entry.clause),
                line,
                conclusion=digits.words(entry.advice),
                outcome=outcome,
                utilisation=utilisation_text(entry),
                is_condition=entry.is_condition,
            )
        case entries.Table(number=0):
            return NoteView(plain(_restated(entry, digits)))
        case entries.Table():
            return _table(entry, digits)
        case entries.Figure(drawing=Image() as image):
            return image_view(entry, image, digits)
        case entries.Figure():
            return figure_view(entry, digits)


def _spelled(paragraph: Paragraph, digits: Digits) -> Paragraph:
    spans = [s if s.code else replace(s, text=digits.words(s.text)) for s in paragraph.spans]
    return replace(paragraph, spans=spans)


def _table(table: entries.Table, digits: Digits) -> TableView:
    cells = digits.of_table(table)
    columns = []
    for index, column in enumerate(table.columns):
        numbers = [cell for row in cells if isinstance(cell := row[index], Printed)]
        unit = numbers[0].unit.text if numbers else ""
        heading, symbol = digits.words(column.heading), digits.symbol(column.symbol)
        columns.append(
            ColumnView(heading, symbol, unit, bool(numbers or (table.is_by_station and heading)))
        )
    rows = [
        [cell.digits if isinstance(cell, Printed) else digits.words(cell) for cell in row]
        for row in cells
    ]
    formulas, repeated = (
        [
            Line(symbol_latex(digits.symbol(c.symbol)), (("=", symbolic(c.formula, digits)),))
            for c in table.columns
            if c.formula and c.repeats_step == is_repeated
        ]
        for is_repeated in (False, True)
    )
    caption, is_by_station = digits.words(table.caption), table.is_by_station
    return TableView(
        table.number, caption, columns, rows, table.emphasised, formulas, is_by_station, repeated
    )


def _restated(table: entries.Table, digits: Digits) -> str:
    values = (cell for cell in table.rows[0] if isinstance(cell, entries.Value))
    said = (f"${v.symbol}$\u00a0=\u00a0{_unbroken(str(digits.of(v)))}" for v in values)
    return digits.words(f"{table.caption}: {'; '.join(said)}.")
