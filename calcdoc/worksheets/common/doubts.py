"""Warnings for givens that are each possible, but do not fit one another."""

from collections.abc import Mapping
from contextlib import suppress

from calcdoc.codes.topics import Code, Flange
from calcdoc.errors import Refusal
from calcdoc.mechanics.statics import Cut
from calcdoc.sheet import LimitState, Sheet, Term, Value, hint
from calcdoc.units.kinds import AREA_LOAD, LENGTH, SPAN
from calcdoc.worksheets.common.actions import CAUSES, Actions

LIGHTEST, HEAVIEST = 14e3, 28e3
"""Of structural concrete, in N/m³."""
_LEAST_LOSS = 0.05
_LEAST_LOAD_FACTOR = 1.2
_CUT = f"Give the span and the spacing to have it cut{hint('span.length, span.spacing')}."


def doubt_weight(sheet: Sheet, actions: Actions, area: float) -> None:
    if _is_unlike_weight(actions, actions.moments.girder, area, 1.1):
        sheet.warn(
            "The girder's moment $M_G$ differs by over 10 % from that of its own weight at "
            "midspan. Too little is unsafe in service, and too much at transfer."
        )


def doubt_slab_weight(sheet: Sheet, actions: Actions, area: float) -> None:
    if _is_unlike_weight(actions, actions.moments.slab, area, float("inf")):
        sheet.warn("The slab's moment $M_S$ is over 10 % less than that of its weight at midspan.")


def _is_unlike_weight(actions: Actions, moment: Value | None, area: float, most: float) -> bool:
    """Whether the moment is under 0.9 times, or over `most` times, that of such an area."""
    if not (actions.span and moment) or actions.at or actions.is_cantilever or moment.si < 0:
        return False
    implied = 8 * moment.si / (area * actions.span.si**2)
    low, high = (actions.unit_weight.si,) * 2 if actions.unit_weight else (LIGHTEST, HEAVIEST)
    return not 0.9 * low <= implied <= most * high


def doubt_section(sheet: Sheet, actions: Actions, state: LimitState) -> None:
    """Under point loads the moment may be greatest away from midspan."""
    span = actions.span
    if span is None or not actions.points or actions.at or actions.is_cantilever:
        return
    places = [span.si * (n / 40) for n in range(1, 40)]
    places += [point.at.si for points in actions.points.values() for point in points]
    loads = actions.loads._asdict()
    if actions.factored_load and actions.factored_load.kind is not AREA_LOAD:
        loads["factored"] = actions.factored_load

    def peak(weights: Mapping[str, float]) -> float | None:
        def moment(x: float) -> float:
            cut = Cut(span, Value("x", x, SPAN))
            return sum(
                weight * cut.moment(loads.get(name), actions.points.get(name, ())).si
                for name, weight in weights.items()
            )

        worst = max(places, key=moment)
        return worst if moment(worst) > 1.005 * moment(span.si / 2) else None

    parts = dict.fromkeys(CAUSES.keys() - {"total"}, 1.0)
    # The last stands for any code's factors, which weigh live load more.
    for weights in ({"total": 1.0}, {"factored": 1.0}, parts, parts | {"live": 1.4}):
        if weights.keys() & actions.points.keys() and (x := peak(weights)):
            with sheet.checking(state):
                sheet.skip(
                    "The section of greatest moment",
                    f"it lies near {x / span.si:.2f} $L$, not at midspan, and needs a sheet of its "
                    f"own{hint('span.at')}",
                )
            return


def doubt_shear(sheet: Sheet, actions: Actions, shear: Value) -> None:
    span, total = actions.span, actions.moments.total
    if (
        span
        and total
        and actions.is_uniform
        and shear.si < 0.99 * _LEAST_LOAD_FACTOR * 4 * total.si / span.si
    ):
        sheet.warn(
            f"The shear ${shear.symbol}$ is less than uniform loads with these moments give at the "
            "supports. The interface is checked for it alone, and not for the greatest shear."
        )


def doubt_losses(sheet: Sheet, initial: Term | None, effective: Term | None) -> None:
    if initial and effective and effective.si > (1 - _LEAST_LOSS) * initial.si:
        sheet.warn(
            "Under 5 % of the prestress is lost after transfer. Creep, shrinkage and relaxation "
            "usually take 10 to 25 %, so the stresses in service may be unsafe."
        )


def doubt_width(
    sheet: Sheet,
    code: Code,
    span: Value | None,
    width: Value,
    web: Value,
    thickness: Value,
    *,
    is_one_sided: bool = False,
    remedy: str = _CUT,
) -> None:
    """A flange that is counted whole, against the most that the code counts at any spacing."""
    wide = Value("S", 2 * width.si, LENGTH)
    flange = Flange(span or Value("L", 1e3, LENGTH), wide, web, thickness, is_one_sided)
    with suppress(Refusal):
        if width.si > 1.05 * code.flexure.effective_width(sheet.quiet(), flange).si:
            sheet.warn(
                f"All of the flange's width ${width.symbol}$ is counted, which is more than the "
                f"code's effective width at any spacing. {remedy}"
            )
