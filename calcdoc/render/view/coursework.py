"""A calculation as a question, and as the answers to it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import ceil, floor, log10

from calcdoc.render.view.sheet import (
    FigureView,
    ImageView,
    SheetView,
    ValueView,
    cover_view,
    givens_view,
    glyph_warnings,
    image_view,
    view_of,
)
from calcdoc.render.view.verdict import failed_tally
from calcdoc.sheet.digits import Digits, rounded
from calcdoc.sheet.drawings import Image
from calcdoc.sheet.entries import Figure
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import without_hints
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.parts import Part, parts_of
from calcdoc.worksheets.premises import premises_of
from calcdoc.worksheets.solution import solution_of


@dataclass(frozen=True)
class Ask:
    label: str
    text: str
    symbol: str
    unit: str
    marks: str
    nature: str
    """What kind of quantity it is, and which way is positive."""


@dataclass(frozen=True)
class QuestionView:
    """Holds no answer, so that no template can print one."""

    title: str
    statement: str
    figure: FigureView | None
    images: list[ImageView]
    givens: list[ValueView]
    asks: list[Ask]
    total: str
    premises: list[str]
    signs: str
    tolerance: str
    follow_through: str


@dataclass(frozen=True)
class Answer:
    ask: Ask
    step: int
    value: str
    accepted: str


def marks_text(marks: float) -> str:
    return f"{marks:g} mark{'s' * (marks != 1)}"


def _ask(part: Part, digits: Digits) -> Ask:
    value = part.step.value
    unit = digits.units.unit(value.kind).text
    return Ask(
        part.label,
        digits.words(part.step.description),
        digits.symbol(value.symbol),
        unit,
        f"{part.marks:g}",
        _nature(part, unit),
    )


def _nature(part: Part, unit: str) -> str:
    if part.is_whole:
        return "a whole number, exact"
    name = "a percentage" if unit == "%" else part.step.value.kind.name
    return "; ".join(filter(None, (name, part.sense.words)))


def _signs(parts: Sequence[Part]) -> str:
    conventions = {part.sense.words for part in parts} - {""}
    if "tension positive" in conventions and "compression positive" not in conventions:
        return "Take tension as positive and compression as negative."
    return "Give each answer the sign that its part states." * bool(conventions)


def _tolerance(parts: Sequence[Part]) -> str:
    """The allowance for a small difference is told whether or not one arises, which is a hint."""
    return (
        f"An answer is accepted within {100 * parts[0].tolerance:g}\u00a0% of its value. A small "
        "difference of large terms is allowed a quarter of that percentage of the largest term, "
        "if that is more." + " A whole number must be exact." * any(p.is_whole for p in parts)
    )


def follow_through_rule(penalty: float) -> str:
    if penalty == 1:
        return "A later answer that follows from a wrong value earns nothing."
    if penalty:
        return (
            "A wrong value loses its own marks. A later answer that follows correctly from it "
            f"keeps its marks, less a penalty of {100 * penalty:g}\u00a0%."
        )
    return (
        "A wrong value loses its own marks only: later answers that follow correctly from it "
        "keep theirs."
    )


def _for_students(given: ValueView) -> ValueView:
    """To them, everything is simply given."""
    return replace(
        given, remark=given.remark.replace("given as ", "").removeprefix("assumed").lstrip(", ")
    )


def question_of(calculation: Calculation, *, is_solved: bool = False) -> QuestionView:
    """Above its solution, a question lists only the givens that the working uses."""
    solved = solution_of(calculation).sheet
    sheet = solved if is_solved else calculation.sheet
    # A default that no answer needs is not part of the question.
    idle = [given.source == "default" and given not in solved.givens for given in sheet.givens]
    parts, figure = parts_of(calculation), calculation.figure
    digits = Digits.for_givens(sheet)
    figures = [entry for entry in sheet.entries if isinstance(entry, Figure)]
    return QuestionView(
        sheet.title,
        digits.words(calculation.statement),
        cover_view(figure, digits) if figure else None,
        [image_view(f, f.drawing, digits) for f in figures if isinstance(f.drawing, Image)],
        [
            _for_students(given)
            for given, is_idle in zip_longest(givens_view(sheet, digits, {}), idle)
            if not is_idle
        ],
        [_ask(part, digits) for part in parts],
        marks_text(sum(part.marks for part in parts)),
        [digits.words(text) for text in premises_of(calculation, solved, is_solved=is_solved)],
        _signs(parts),
        _tolerance(parts),
        follow_through_rule(parts[0].penalty),
    )


def solution_view(calculation: Calculation) -> SheetView:
    """With the digits of the whole calculation, which are those of its record."""
    sheet = solution_of(calculation).sheet
    view = view_of(sheet, calculation.digits)
    view.warnings += map(without_hints, glyph_warnings(calculation.source))
    return replace(view, tally=failed_tally(sheet), scope="", notation=[])


def answers_of(calculation: Calculation) -> list[Answer]:
    (sheet, numbers), digits = solution_of(calculation), calculation.digits
    return [
        Answer(
            _ask(part, digits),
            numbers[part.step.number],
            str(digits.of(part.step.value)),
            _range(part, sheet),
        )
        for part in parts_of(calculation)
    ]


def _range(part: Part, sheet: Sheet) -> str:
    """Rounded inwards, so that every number in the printed range is accepted."""
    value, margin = part.step.value, part.margin
    unit = sheet.units.unit(value.kind)
    if part.is_whole:
        return f"{value.si:.0f} only"
    if not margin:
        return str(rounded(value.si, unit))
    place = floor(log10(margin / unit.size)) - 1
    grid = 10.0**place * unit.size
    low, high = ceil((value.si - margin) / grid) * grid, floor((value.si + margin) / grid) * grid
    place = min(place, 0) if abs(value.si) / unit.size < 1e6 else place
    return f"{rounded(low, unit, place).digits} to {rounded(high, unit, place)}"
