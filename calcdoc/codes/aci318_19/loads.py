from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value

COMBINATION = Formula(
    "M_u = max(1.4 * M_D, 1.2 * M_D + 1.6 * M_L)",
    "Factored moment: 1.4D, or 1.2D + 1.6L",
    "Table 5.3.1",
)
ON_ROOF = COMBINATION._replace(
    text="M_u = max(1.4 * M_D, 1.2 * M_D + 1.6 * M_L + 0.5 * M_R, 1.2 * M_D + 1.6 * M_R + M_L)"
)
LIVE_ALLOWED = Formula("M = (M_r - 1.2 * M_D) / 1.6")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    if moments.live and moments.roof:
        formula = ON_ROOF.named(symbol, f"Factored {moments.what}: the worst of (a), (b) and (c)")
        return sheet.apply(formula, M_D=moments.terms["M_D"], M_L=moments.live, M_R=moments.roof)
    return sheet.apply(moments.worded(COMBINATION, symbol), **moments.terms)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    return LIVE_ALLOWED.of(M_r=strength, **moments.terms)
