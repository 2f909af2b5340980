"""The factored moment: given, and held against the service moments; or else combined from them."""

from calcdoc.codes.topics import Choices, Code, Unfactored
from calcdoc.sheet import Formula, Requirement, Sheet, Value, added, hint, is_true, less
from calcdoc.worksheets.common.actions import MOMENT_FROM, Actions, ByCause

HOGGING = Formula("M_u = -M", "Size of the hogging moment")
REST = Formula("M_D = M", "The rest of the total, taken as dead load")
ABOVE_SERVICE = Requirement(
    "M_u >= M",
    "The factored moment is not below the service moment",
    "Givens",
    "The factored moment contradicts the other moments. Correct it, or leave it out to have the "
    f"code's combination{hint('moments.factored')}.",
)
_WEIGHT = hint("moments.girder or loads.girder, or span.length and concrete.unit_weight")
_NO_DEMAND = (
    f"needs the factored moment{hint('moments.factored or loads.factored')}, or the dead and live "
    f"moments{hint('moments.live or loads.live, and moments.girder or loads.girder')}"
)


def factored_moment(sheet: Sheet, code: Code, choices: Choices, actions: Actions) -> Value | None:
    symbol, moments, given = code.notation.demand, actions.moments, actions.factored
    can_combine = moments.live and (moments.dead or moments.total)
    points = actions.points.get("factored", ())
    if not (given or actions.factored_load or points or can_combine):
        sheet.skip("Flexural strength against the demand", _NO_DEMAND)
        return None
    sheet.heading("Strength check")
    if given and given.si < 0:
        if any(moment and moment.si for moment in moments):
            sheet.skip(
                "Flexural strength in sagging",
                "the other moments given are sagging; it needs a sheet of its own",
            )
        return sheet.apply(HOGGING.named(symbol), M=given)
    if (actions.factored_load or points) and actions.cut:
        load = actions.per_length(sheet, actions.factored_load, "Factored line load")
        formula = MOMENT_FROM.named(symbol, f"Factored moment {actions.place}")
        given = sheet.apply(formula, M=actions.cut.moment(load, points))
    if given:
        _hold_against_service(sheet, code, choices, moments, given)
        return given
    sheet.assume("Dead and live load are the only actions combined.")
    if not (moments.girder or moments.total):
        sheet.warn(
            f"The factored moment leaves out the girder's own weight{_WEIGHT}.",
            taken_as="Leave the girder's own weight out of the factored moment.",
        )
        sheet.skip("Flexural strength with the girder's weight", f"needs that weight{_WEIGHT}")
    return _combined(sheet, code, choices, moments, symbol)


def _combined(sheet: Sheet, code: Code, choices: Choices, moments: ByCause, symbol: str) -> Value:
    structural, parts = moments.structural, [*moments.dead, moments.live]
    if moments.total and is_true("M_T > 1.001 * M", M_T=moments.total, M=added(parts)):
        structural.append(sheet.apply(REST, M=less(moments.total, parts)))
    unfactored = Unfactored(structural, moments.superimposed, moments.live)
    return code.loads.factored_moment(sheet, unfactored, choices, symbol)


def _hold_against_service(
    sheet: Sheet, code: Code, choices: Choices, moments: ByCause, given: Value
) -> None:
    service = max(
        filter(None, (moments.total, added([*moments.dead, moments.live]))), key=lambda m: m.si
    )
    if not service.si or not sheet.insist(ABOVE_SERVICE, M_u=given, M=service):
        return
    combined = _combined(sheet.quiet(), code, choices, moments, "M_comb")
    if is_true("M_u < 0.995 * M", M_u=given, M=combined):
        combined = _combined(sheet, code, choices, moments, "M_comb")
        sheet.warn(
            f"The factored moment ${given.symbol}$ is less than the code's combination of the "
            f"other moments, $M_comb$ ({sheet.reference(combined)}). The strength is checked "
            "against the lower."
        )
