"""The working that a solution sheet prints."""

from calcdoc.sheet.mentions import symbols_in
from calcdoc.sheet.needs import values_in
from calcdoc.sheet.pruning import Pruned, pruned
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.parts import parts_of


def solution_of(calculation: Calculation) -> Pruned:
    """Its step numbers are the only ones that a student sees."""
    drawn = [value.symbol for value in values_in(calculation.figure)]
    asked = [part.step for part in parts_of(calculation)]
    return pruned(calculation.sheet, asked, [*drawn, *symbols_in(calculation.statement)])
