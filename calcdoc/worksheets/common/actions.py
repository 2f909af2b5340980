"""Moments at the section: given, or worked out from the loads on a span."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcdoc.errors import Refusal
from calcdoc.inputs.measures import is_per_area
from calcdoc.mechanics.statics import Cut, PointLoad
from calcdoc.sheet import Formula, LimitState, Sheet, Term, Value, added, is_true
from calcdoc.units.kinds import AREA_LOAD, MOMENT, SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.reasons import load_hint
from calcdoc.worksheets.common.rules import has_moment
from calcdoc.worksheets.common.tables import LoadsTable, MemberInput

GIRDER_WEIGHT = Formula("w_G = w_c * A", "Weight of the girder")
SLAB_WEIGHT = Formula("w_S = w_c * (A)", "Weight of the slab")
PER_LENGTH = Formula("w = q * S")
MOMENT_FROM = Formula("M = M", kind=MOMENT)
TOTAL = Formula("M_T = M", "Total service moment", kind=MOMENT)
# Key: the symbol's subscript, and the cause.
CAUSES = {
    "girder": ("G", "the girder's weight"),
    "slab": ("S", "the slab's weight"),
    "precast_dead": ("P", "other dead load on the girder alone"),
    "superimposed": ("SD", "superimposed dead load"),
    "live": ("L", "live load"),
    "total": ("T", "all service loads"),
}


class ByCause(NamedTuple):
    girder: Value | None
    slab: Value | None
    precast_dead: Value | None
    superimposed: Value | None
    live: Value | None
    total: Value | None

    @property
    def structural(self) -> list[Value]:
        return [value for value in (self.girder, self.slab, self.precast_dead) if value]

    @property
    def dead(self) -> list[Value]:
        return [*self.structural, *([self.superimposed] if self.superimposed else [])]


class Actions(NamedTuple):
    """`factored` is negative if it is hogging."""

    span: Value | None
    spacing: Value | None
    unit_weight: Value | None
    loads: ByCause
    moments: ByCause
    factored_load: Value | None
    factored: Value | None
    points: Mapping[str, Sequence[PointLoad]]
    at: Value | None
    is_cantilever: bool = False

    @property
    def cut(self) -> Cut | None:
        return Cut(self.span, self.at, self.is_cantilever) if self.span else None

    @property
    def is_uniform(self) -> bool:
        """Whether the section is at midspan of a simple span under uniform loads alone."""
        return not (self.points or self.at or self.is_cantilever)

    @property
    def place(self) -> str:
        if self.at:
            return "at the section"
        return "at the support" if self.is_cantilever else "at midspan"

    @property
    def weighs_girder(self) -> bool:
        """Whether the girder's moment is still to follow from its area."""
        return bool(
            self.span and self.unit_weight and not (self.loads.girder or self.moments.girder)
        )

    @property
    def weighs_slab(self) -> bool:
        return bool(self.span and self.unit_weight and not (self.loads.slab or self.moments.slab))

    def with_moments(self, **moments: Value | None) -> "Actions":
        return self._replace(moments=self.moments._replace(**moments))

    def per_length(self, sheet: Sheet, load: Value | None, words: str) -> Value | None:
        if load and self.spacing and load.kind is AREA_LOAD:
            formula = PER_LENGTH.named(f"w{load.symbol[1:]}", words)
            return sheet.apply(formula, q=load, S=self.spacing)
        return load


def give_load(sheet: Sheet, tag: str, load: Quantity | None, cause: str) -> Value | None:
    if load and is_per_area(load):
        return sheet.given(f"q_{tag}", load, f"Load per area: {cause}", kind=AREA_LOAD)
    return give(sheet, f"w_{tag}", load, f"Line load: {cause}")


def give_points(sheet: Sheet, loads: LoadsTable) -> dict[str, list[PointLoad]]:
    points: dict[str, list[PointLoad]] = {}
    for n, point in enumerate(loads.points, 1):
        force = sheet.given(
            f"P_{n}", point.force, f"Point load {n}: {point.load.replace('_', ' ')}"
        )
        at = sheet.given(f"a_{n}", point.at, f"Point load {n}: from the left", kind=SPAN)
        points.setdefault(point.load, []).append(PointLoad(force, at))
    return points


def give_actions(sheet: Sheet, beam: MemberInput, unit_weight: Value | None) -> Actions:
    span = give(sheet, "L", beam.span.length, "Span", SPAN)
    spacing = give(sheet, "S", beam.span.spacing, "Beam spacing")
    at = give(sheet, "x_s", beam.span.at, "Distance of the section from the left", SPAN)
    loads, moments, factored = [], [], beam.moments.factored
    for name, (tag, cause) in CAUSES.items():
        loads.append(give_load(sheet, tag, getattr(beam.loads, name), cause))
        moments.append(give(sheet, f"M_{tag}", getattr(beam.moments, name), f"Moment from {cause}"))
    load = give_load(sheet, "u", beam.loads.factored, "factored")
    symbol = "M_hog" if factored and factored.number < 0 else beam.notation.demand
    demand = give(sheet, symbol, factored, "Factored moment")
    points = give_points(sheet, beam.loads)
    return Actions(
        span, spacing, unit_weight, ByCause(*loads), ByCause(*moments), load, demand, points, at
    )


def work_moments(
    sheet: Sheet,
    actions: Actions,
    area: Value | None,
    slab: Term | None = None,
    *,
    heading: bool = True,
) -> Actions:
    """Moments from the loads, weighing the girder and the slab by their areas."""
    w_c, loads, moments = actions.unit_weight, actions.loads, actions.moments
    area = area if actions.weighs_girder else None
    slab = slab if actions.weighs_slab else None
    due = [
        name
        for name, w, moment in zip(CAUSES, loads, moments, strict=True)
        if (w or name in actions.points) and not moment
    ]
    if not (cut := actions.cut) or not (area or slab or due):
        return actions
    if heading:
        sheet.heading(f"Moments {actions.place}")
    held = "is a cantilever, fixed at its left end" if cut.is_cantilever else "is simply supported"
    loaded = "" if actions.points or cut.is_cantilever else " and uniformly loaded"
    sheet.assume(
        f"The span {held}{loaded}; the section is {'at $x_s$' if cut.x else actions.place}."
    )
    if area and w_c:
        loads = loads._replace(girder=sheet.apply(GIRDER_WEIGHT, w_c=w_c, A=area))
    if slab and w_c:
        loads = loads._replace(slab=sheet.apply(SLAB_WEIGHT, w_c=w_c, A=slab))
    spread, worked = [], []
    for (name, (tag, cause)), w, moment in zip(CAUSES.items(), loads, moments, strict=True):
        spread.append(actions.per_length(sheet, w, f"Line load: {cause}"))
        if not moment and (w or name in actions.points):
            formula = MOMENT_FROM.named(f"M_{tag}", f"Moment from {cause}")
            moment = sheet.apply(formula, M=cut.moment(spread[-1], actions.points.get(name, ())))
        worked.append(moment)
    return actions._replace(loads=ByCause(*spread), moments=ByCause(*worked))


def zero_if_absent(sheet: Sheet, actions: Actions, *names: str) -> Actions:
    zero = f"0 {sheet.units.unit(MOMENT).name}"
    for name in names:
        if getattr(actions.moments, name) is None:
            tag, cause = CAUSES[name]
            moment = sheet.given(f"M_{tag}", zero, f"Moment from {cause}", source="default")
            actions = actions.with_moments(**{name: moment})
    return actions


def tell_absent(sheet: Sheet, beam: MemberInput, *names: str, is_judged: bool = True) -> None:
    """Of those loads, each that nothing gives is zero, and keeps the sheet from passing."""
    for name in (name for name in names if is_absent(beam, name)):
        cause, keys = CAUSES[name][1], load_hint(beam, name)
        sheet.warn(
            f"No moment is given for {cause}{keys}, so it is taken as zero.",
            taken_as=f"Take the moment from {cause} as zero.",
        )
        if is_judged:
            with sheet.checking(LimitState.SERVICE):
                sheet.skip(f"The effect of {cause}", f"needs that load{keys}")


def is_absent(beam: MemberInput, name: str) -> bool:
    if name == "live":
        return not (has_moment(beam, name) or has_moment(beam, "total"))
    is_weighed = beam.span.length and beam.concrete.unit_weight
    return not (is_weighed or getattr(beam.moments, name) or getattr(beam.loads, name))


def total_moment(sheet: Sheet, moments: ByCause) -> Value:
    """The sum of the parts, which must agree with any total that is given."""
    parts = added([*moments.dead, moments.live])
    if (
        moments.total
        and is_true("abs(M) > 1.001 * abs(M_T)", M=parts, M_T=moments.total)
        and (moments.live or parts.si * moments.total.si >= 0)
    ):
        raise Refusal("moments.total", "is less than the sum of the moments that make it up")
    return moments.total or sheet.apply(TOTAL, M=parts)
