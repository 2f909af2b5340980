from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value

COMBINATION = Formula(
    "M_u = max(1.4 * M_D, 1.2 * M_D + 1.6 * M_L)",
    "Factored moment: 1.4D, or 1.2D + 1.6L",
    "Table 5.3.1",
)
LIVE_ALLOWED = Formula("M = (M_r - 1.2 * M_D) / 1.6")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    return sheet.apply(COMBINATION.named(symbol), **moments.terms)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    return LIVE_ALLOWED.of(M_r=strength, **moments.terms)
