"""What a question must state, besides its givens, for its marking to be fair."""

from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import without_hints
from calcdoc.worksheets.calculation import Calculation

_NOT_PREMISES = ("On this span the design truck", "The drawing and the section properties")
"""Assumptions that tell what the working found."""


def premises_of(calculation: Calculation, solved: Sheet) -> list[str]:
    """`solved` is the working that leads to the marked results. An author's own statement takes
    the place of the story, but not of these.
    """
    sheet = calculation.sheet
    stated = [
        *calculation.worksheet.premises(calculation.input, sheet),
        *(sheet.taken_as[warning] for warning in sheet.warnings if warning in sheet.taken_as),
        *(text for text in solved.assumptions if not text.startswith(_NOT_PREMISES)),
    ]
    plain = (without_hints(text).removesuffix(" Tension is positive.") for text in stated)
    return [text for text in dict.fromkeys(plain) if text not in calculation.statement]
