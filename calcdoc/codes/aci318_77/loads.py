from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value

COMBINATION = Formula("M_u = 1.4 * M_D + 1.7 * M_L", "Factored moment, 1.4D + 1.7L", "9.2.1")
LIVE_ALLOWED = Formula("M = (M_r - 1.4 * M_D) / 1.7")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    return sheet.apply(moments.worded(COMBINATION, symbol), **moments.terms)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    return LIVE_ALLOWED.of(M_r=strength, **moments.terms)
