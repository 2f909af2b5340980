from calcdoc.codes.en1992.national import national
from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value

COMBINATION = Formula("M_Ed = gamma_G * M_D + gamma_Q * M_L", "Design moment", "EN 1990 (6.10)")
LIVE_ALLOWED = Formula("M = (M_r - gamma_G * M_D) / gamma_Q")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    permanent, variable = (national(sheet, choices, key) for key in ("gamma_g", "gamma_q"))
    return sheet.apply(
        moments.worded(COMBINATION, symbol), gamma_G=permanent, gamma_Q=variable, **moments.terms
    )


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    permanent, variable = (national(sheet, choices, key) for key in ("gamma_g", "gamma_q"))
    return LIVE_ALLOWED.of(M_r=strength, gamma_G=permanent, gamma_Q=variable, **moments.terms)
