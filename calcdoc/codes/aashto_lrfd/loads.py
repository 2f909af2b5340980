from calcdoc.codes.topics import Choices, Unfactored
from calcdoc.sheet import Formula, Sheet, Term, Value, added, phrase

STRENGTH_I = Formula(
    "M_u = gamma_DC * M_DC + gamma_DW * M_DW + 1.75 * M_LL",
    "Factored moment, Strength I",
    "Tables 3.4.1-1, -2",
)
GREATEST = {"DC": "1.25", "DW": "1.50"}
LEAST = {"DC": "0.90", "DW": "0.65"}
"""For a dead load whose shear relieves that of the traffic."""
LIVE_ALLOWED = Formula("M = (M_r - 1.25 * M_DC - 1.50 * M_DW) / 1.75")
_NOTHING = 1e-6


def factored_moment(sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str) -> Value:
    if moments.superimposed:
        sheet.assume("All superimposed dead load takes the wearing-surface factor (DW).")
    sheet.assume(
        "The live-load moment includes distribution and dynamic allowance; the load modifier is 1."
    )
    terms = _dead(moments)
    for load in GREATEST:
        is_relieving = moments.what == "shear" and terms[f"M_{load}"].si < -_NOTHING
        terms[f"gamma_{load}"] = phrase((LEAST if is_relieving else GREATEST)[load])
    return sheet.apply(moments.worded(STRENGTH_I, symbol), M_LL=added([moments.live]), **terms)


def live_allowed(sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value) -> Term:
    return LIVE_ALLOWED.of(M_r=strength, **_dead(moments))


def _dead(moments: Unfactored) -> dict[str, Term]:
    return {"M_DC": added(moments.structural), "M_DW": added([moments.superimposed])}
