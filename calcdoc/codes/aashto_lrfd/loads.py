from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value, added

STRENGTH_I = Formula(
    "M_u = 1.25 * M_DC + 1.50 * M_DW + 1.75 * M_LL",
    "Factored moment, Strength I",
    "Tables 3.4.1-1, -2",
)
# The greatest factor, and the least: for a dead load whose shear relieves that of the traffic.
_RELIEVING = {"M_DC": ("1.25", "0.90"), "M_DW": ("1.50", "0.65")}
_NOTHING = 1e-6
LIVE_ALLOWED = Formula("M = (M_r - 1.25 * M_DC - 1.50 * M_DW) / 1.75")


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    if moments.superimposed:
        sheet.assume("All superimposed dead load takes the wearing-surface factor (DW).")
    sheet.assume(
        "The live-load moment includes distribution and dynamic allowance; the load modifier is 1."
    )
    dead = {"M_DC": added(moments.structural), "M_DW": added([moments.superimposed])}
    text = STRENGTH_I.text
    for name, (most, fewest) in _RELIEVING.items() if symbol.startswith("V") else ():
        if dead[name].si < -_NOTHING:
            text = text.replace(f"{most} * {name}", f"{fewest} * {name}")
    formula = moments.worded(STRENGTH_I._replace(text=text), symbol)
    return sheet.apply(formula, M_LL=added([moments.live]), **dead)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    dead = {"M_DC": added(moments.structural), "M_DW": added([moments.superimposed])}
    return LIVE_ALLOWED.of(M_r=strength, **dead)
