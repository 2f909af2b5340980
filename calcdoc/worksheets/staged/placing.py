"""The range of eccentricity within which a given force meets every stress limit."""

from collections.abc import Iterator
from itertools import count
from operator import itemgetter
from typing import NamedTuple

from calcdoc.mechanics.materials import Steel
from calcdoc.mechanics.stresses import BOTTOM, TOP, Fibre
from calcdoc.sections.properties import Properties
from calcdoc.sheet import (
    Formula,
    LimitState,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    greatest,
    least,
    phrase,
)
from calcdoc.worksheets.common.limits import Bound, StressLimits, no_tension
from calcdoc.worksheets.common.prestress import Stages
from calcdoc.worksheets.staged.checks import cases_of, service_factor, with_share
from calcdoc.worksheets.staged.kern import Kern
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.state import History, Service, State

# By fibre and sense: the eccentricity at which the limit is reached.
REACHED = {
    (TOP, "tension"): Formula("e = k_b + (M + f_lim * I / c_t) / F"),
    (TOP, "compression"): Formula("e = k_b + (M - f_lim * I / c_t) / F"),
    (BOTTOM, "tension"): Formula("e = (M - f_lim * I / c_b) / F - k_t"),
    (BOTTOM, "compression"): Formula("e = (M + f_lim * I / c_b) / F - k_t"),
}
# The same by how far the tendons may move, where more than one section carries the loads.
MOVED = {
    (TOP, "tension"): Formula("e = e + (f_lim - f) * I / (F * c_t)"),
    (TOP, "compression"): Formula("e = e - (f_lim + f) * I / (F * c_t)"),
    (BOTTOM, "tension"): Formula("e = e - (f_lim - f) * I / (F * c_b)"),
    (BOTTOM, "compression"): Formula("e = e + (f_lim + f) * I / (F * c_b)"),
}
LEAST = Formula("e_min = e", "Least eccentricity")
GREATEST = Formula("e_max = e", "Greatest eccentricity")
IS_OPEN = Requirement(
    "e_min <= e_max",
    "Some eccentricity suits this force",
    "Stress limits",
    "No place for the tendons meets every limit. Change the force, or enlarge the section.",
)
IS_WITHIN = IS_OPEN._replace(name="That eccentricity lies within the concrete")


class RangeCase(NamedTuple):
    """What the range is found for. A composite section has its `history`."""

    section: Properties
    kern: Kern
    forces: Stages
    moments: Service
    steel: Steel
    is_hogging: bool = False
    history: History | None = None

    @property
    def tension_face(self) -> Fibre:
        return TOP if self.is_hogging else BOTTOM


class _Loading(NamedTuple):
    """A stage, with any `share` of the live load added to it, and the limits that hold it."""

    name: str
    force: Value
    moment: Term
    state: State | None
    held: list[tuple[Fibre, Bound]]
    share: Value | None = None
    is_shown: bool = False
    """Whether the two limits that usually govern it are printed even if they do not."""
    allows_tension: bool = True


class _Edge(NamedTuple):
    """One limit at one fibre, which bounds the eccentricity on one side."""

    loading: _Loading
    fibre: Fibre
    bound: Bound

    @property
    def is_least(self) -> bool:
        return (self.fibre == BOTTOM) == (self.bound.sense == "tension")

    def is_shown(self, case: RangeCase) -> bool:
        is_from_load = (self.fibre == case.tension_face) == (self.bound.sense == "tension")
        return self.loading.is_shown and is_from_load != self.bound.is_early


def work_range(
    sheet: Sheet, given: StagedInput, case: RangeCase, limits: StressLimits, *, is_asked: bool
) -> None:
    """`is_asked` if the tendons have no place yet, so that the range is the answer."""
    sheet.heading("Range of eccentricity for this force")
    edges = [_Edge(at, *held) for at in _loadings(sheet, given, case, limits) for held in at.held]
    quiet, numbers = sheet.quiet(), count(1)
    reached = [(edge, e.si) for edge in edges if (e := _reached(quiet, case, limits, edge))]

    def end(formula: Formula, *, is_least: bool) -> Value | None:
        side = [(edge, e) for edge, e in reached if edge.is_least == is_least]
        if not side:
            return None
        governing, _ = (max if is_least else min)(side, key=itemgetter(1))
        bounds = []
        for edge in (edge for edge, _ in side if edge is governing or edge.is_shown(case)):
            words = (
                f"{'Least' if is_least else 'Greatest'}, for {edge.bound.sense} at the "
                f"{edge.fibre.key} ({edge.loading.name})"
            )
            step = Formula("e = e", words).named(f"e_lim_{next(numbers)}")
            bounds.append(sheet.apply(step, e=added([_reached(sheet, case, limits, edge)])))
        return sheet.apply(formula, e=greatest(bounds) if is_least else least(bounds))

    low, high = end(LEAST, is_least=True), end(GREATEST, is_least=False)
    sheet.result("least_eccentricity", low, headline=is_asked)
    sheet.result("greatest_eccentricity", high, headline=is_asked)
    _judge(sheet, case.section, low, high, is_asked=is_asked)


def _both_fibres(*bounds: Bound) -> list[tuple[Fibre, Bound]]:
    return [(fibre, bound) for fibre in (TOP, BOTTOM) for bound in bounds]


def _loadings(
    sheet: Sheet, given: StagedInput, case: RangeCase, limits: StressLimits
) -> Iterator[_Loading]:
    moments, (initial, force), history = case.moments, case.forces, case.history
    own, tension = added([moments.girder]), Bound.service_tension
    if initial:
        held = _both_fibres(Bound.transfer_compression, Bound.transfer_tension)
        state = history.transfer if history else None
        yield _Loading("at transfer", initial, own, state, held, is_shown=True)
    if force is None:
        return

    held = _both_fibres(limits.sustained, tension)
    if history:
        unloaded = [
            _Loading(s.stage.title.lower(), force, s.moment, s, held) for s in history.unloaded
        ]
    else:
        unloaded = [_Loading("after losses", force, own, None, held)]
        if moments.added_dead:
            unloaded.append(_Loading("permanent load", force, moments.permanent, None, held))
    *earlier, permanent = unloaded
    if not moments.is_lumped:
        yield from earlier
        yield permanent._replace(is_shown=not moments.live)

    face = case.tension_face, tension
    if moments.live and moments.total:
        held = _both_fibres(Bound.service_compression, tension)
        if factor := service_factor(sheet, given):
            yield permanent._replace(name="Service III", held=[face], share=factor, is_shown=True)
            held.remove(face)
        state = history.final if history else None
        yield _Loading("in service", force, moments.total, state, held, is_shown=True)

    if exposure := given.design_code and given.design_code.exposure:
        if moments.live and (share := exposure.lasting_share(sheet, given.choices)):
            held = _both_fibres(limits.sustained)
            yield permanent._replace(name="quasi-permanent load", held=held, share=share)
        if share := exposure.compressed_share(sheet, case.steel, given.choices):
            yield permanent._replace(
                name="decompression", held=[face], share=share, allows_tension=False
            )


def _limit(sheet: Sheet, case: RangeCase, limits: StressLimits, edge: _Edge) -> Term | None:
    if not edge.loading.allows_tension:
        return no_tension(sheet)
    if edge.bound is not Bound.service_tension:
        limit = limits.of(sheet, edge.bound)
    elif edge.fibre == case.tension_face:
        limit = limits.widest_tension(sheet)
    else:
        limit = limits.narrowest_tension(sheet)
    return limit.value if limit else None


def _reached(sheet: Sheet, case: RangeCase, limits: StressLimits, edge: _Edge) -> Term | None:
    """The eccentricity at which the limit is reached; None if the limit is not known."""
    if (limit := _limit(sheet, case, limits, edge)) is None:
        return None
    loading, fibre, bound = edge
    terms = case.section.terms | case.kern.terms | {"F": loading.force}
    history, state, share = case.history, loading.state, loading.share
    if history and state and state.applied:
        cases = with_share(sheet, history, share) if share else cases_of(sheet, history, state)
        stress = bound.worst(one.stress for one in cases if one.fibre == fibre)
        e = state.applied.eccentricity
        return MOVED[fibre, bound.sense].of(f_lim=limit, f=stress, e=e, **terms)
    moment = loading.moment
    if share:
        moment = phrase("M + k * M_L", M=moment, k=share, M_L=added([case.moments.live]))
    return REACHED[fibre, bound.sense].of(f_lim=limit, M=moment, **terms)


def _judge(
    sheet: Sheet, section: Properties, low: Value | None, high: Value | None, *, is_asked: bool
) -> None:
    if (high and high.si > section.to_bottom.si) or (low and -low.si > section.to_top.si):
        words = (
            "Part of the range of eccentricity lies outside the concrete; the cover limits it "
            "there."
        )
        (sheet.warn if is_asked else sheet.note)(words)
    if not is_asked:
        return
    with sheet.checking(LimitState.SERVICE):
        if low and high:
            sheet.require(IS_OPEN, e_min=low, e_max=high)
        if low:
            sheet.insist(IS_WITHIN, e_min=low, e_max=section.to_bottom)
        if high:
            sheet.insist(IS_WITHIN, e_min=phrase("-c_t", c_t=section.to_top), e_max=high)
