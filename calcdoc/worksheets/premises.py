"""What a question must state, besides its givens, for its marking to be fair."""

from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import without_hints
from calcdoc.worksheets.calculation import Calculation

_FINDINGS = ("On this span the design truck", "The drawing and the section properties")
"""Assumptions that tell what the working found, and so wait for the solution."""


def premises_of(calculation: Calculation, solved: Sheet, *, is_solved: bool) -> list[str]:
    """`solved` is the working that leads to the marked results. An author's own statement takes
    the place of the story, but not of these.
    """
    sheet = calculation.sheet
    # A code has a limit on tension for each class of member.
    limits = [s for s in solved.steps if s.description.startswith("Tension limit")]
    stated = [
        *calculation.worksheet.premises(calculation.input, sheet),
        *(
            f"Use the t{s.description[1:]} ({s.clause.reference})."
            for s in limits
            if s.clause.reference
        ),
        *(sheet.taken_as[warning] for warning in sheet.warnings if warning in sheet.taken_as),
        *(text for text in solved.assumptions if is_solved or not text.startswith(_FINDINGS)),
    ]
    plain = (without_hints(text).removesuffix(" Tension is positive.") for text in stated)
    return [text for text in dict.fromkeys(plain) if text not in calculation.statement]
