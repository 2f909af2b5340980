from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value, added

STRENGTH_I = Formula(
    "M_u = 1.25 * M_DC + 1.50 * M_DW + 1.75 * M_LL",
    "Factored moment, Strength I",
    "Tables 3.4.1-1, -2",
)
LIVE_ALLOWED = Formula("M = (M_r - 1.25 * M_DC - 1.50 * M_DW) / 1.75")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    if moments.superimposed:
        sheet.assume("All superimposed dead load takes the wearing-surface factor (DW).")
    sheet.assume(
        "The live-load moment includes distribution and dynamic allowance; the load modifier is 1."
    )
    dead = {"M_DC": added(moments.structural), "M_DW": added([moments.superimposed])}
    return sheet.apply(moments.worded(STRENGTH_I, symbol), M_LL=added([moments.live]), **dead)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    dead = {"M_DC": added(moments.structural), "M_DW": added([moments.superimposed])}
    return LIVE_ALLOWED.of(M_r=strength, **dead)
