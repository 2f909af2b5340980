"""The range of eccentricity within which a given force meets every stress limit."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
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
from calcdoc.worksheets.common.limits import Bound, StressLimits
from calcdoc.worksheets.common.prestress import Stages
from calcdoc.worksheets.staged.checks import service_factor, with_share, worst_at
from calcdoc.worksheets.staged.cracking import Kern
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


class Loading(NamedTuple):
    """A stage as its limits see it. With a slab, `stress` gives the worst at a fibre."""

    name: str
    force: Value
    moment: Term
    limits: Mapping[tuple[Fibre, str], Callable[[Sheet], Term | None]]
    shown: Collection[tuple[Fibre, str]] = ()
    """Printed whether or not they govern."""
    stress: Callable[[Fibre, Bound], Term] | None = None
    eccentricity: Value | None = None


class Stand(NamedTuple):
    """What the range is found for. A composite section has its `history`."""

    section: Properties
    kern: Kern
    forces: Stages
    moments: Service
    steel: Steel
    is_hogging: bool = False
    history: History | None = None


def _loadings(
    sheet: Sheet, given: StagedInput, stand: Stand, limits: StressLimits
) -> Iterator[Loading]:
    moments, (initial, effective), history = stand.moments, stand.forces, stand.history
    face, other = (TOP, BOTTOM) if stand.is_hogging else (BOTTOM, TOP)

    def value(bound: Bound, fibre: Fibre) -> Callable[[Sheet], Term | None]:
        def worked(sheet: Sheet) -> Term | None:
            is_service = bound is Bound.service_tension
            by_class = limits.widest_tension if fibre == face else limits.narrowest_tension
            limit = by_class(sheet) if is_service else limits.of(sheet, bound)
            return limit.value if limit else None

        return worked

    def loading(
        name: str,
        force: Value,
        moment: Term,
        bounds: Sequence[Bound],
        state: State | None,
        share: Value | None = None,
    ) -> Loading:
        def stress(fibre: Fibre, bound: Bound) -> Term:
            assert history and state, "only a composite section's are asked for"
            if share is None:
                return worst_at(sheet, history, state, fibre, bound)
            return bound.worst(
                c.stress for c in with_share(sheet, history, share) if c.fibre == fibre
            )

        held = {
            (fibre, bound.sense): value(bound, fibre) for fibre in (TOP, BOTTOM) for bound in bounds
        }
        if share:
            moment = phrase("M + k * M_L", M=moment, k=share, M_L=added([moments.live]))
        e = state.applied.eccentricity if state and state.applied else None
        return Loading(name, force, moment, held, (), stress if e else None, e)

    own, tension = added([moments.girder]), Bound.service_tension
    if initial:
        early = loading(
            "at transfer",
            initial,
            own,
            (Bound.transfer_compression, Bound.transfer_tension),
            history and history.transfer,
        )
        yield early._replace(shown={(other, "tension"), (face, "compression")})
    if effective is None:
        return
    usual = {(face, "tension"), (other, "compression")}
    totals = history.unloaded if history else []
    unloaded: list[tuple[str, Term, State | None]] = [
        (s.stage.title.lower(), s.moment, s) for s in totals
    ]
    if not unloaded:
        unloaded.append(("after losses", own, None))
        unloaded += [("permanent load", moments.permanent, None)] * bool(moments.added_dead)
    _, permanent, lasting = unloaded[-1]
    for name, moment, state in () if moments.is_lumped else unloaded:
        stage = loading(name, effective, moment, (limits.sustained, tension), state)
        yield stage._replace(shown=() if moments.live or name != unloaded[-1][0] else usual)
    if moments.live and moments.total:
        final = loading(
            "in service",
            effective,
            moments.total,
            (Bound.service_compression, tension),
            history and history.final,
        )
        if factor := service_factor(sheet, given):
            third = loading("Service III", effective, permanent, (tension,), lasting, factor)
            yield third._replace(limits={(face, "tension"): value(tension, face)}, shown=usual)
            final = final._replace(
                limits={k: v for k, v in final.limits.items() if k != (face, "tension")}
            )
        yield final._replace(shown=usual)
    if exposure := given.design_code and given.design_code.exposure:
        if moments.live and (share := exposure.lasting_share(sheet, given.choices)):
            yield loading(
                "quasi-permanent load", effective, permanent, (limits.sustained,), lasting, share
            )
        if share := exposure.compressed_share(sheet, stand.steel, given.choices):
            none = phrase("0 * ksi" if sheet.units.is_us else "0 * MPa")
            yield loading("decompression", effective, permanent, (), lasting, share)._replace(
                limits={(face, "tension"): lambda _: none}
            )


def work_range(
    sheet: Sheet, given: StagedInput, stand: Stand, limits: StressLimits, *, is_asked: bool
) -> None:
    """`is_asked` if the tendons have no place yet, so that the range is the answer."""
    terms = stand.section.terms | stand.kern.terms

    def reached(sheet: Sheet, loading: Loading, key: tuple[Fibre, str]) -> Term | None:
        if (limit := loading.limits[key](sheet)) is None:
            return None
        if loading.stress and loading.eccentricity:
            stress = loading.stress(key[0], Bound[f"service_{key[1]}"])
            return MOVED[key].of(
                f_lim=limit, f=stress, F=loading.force, e=loading.eccentricity, **terms
            )
        return REACHED[key].of(f_lim=limit, M=loading.moment, F=loading.force, **terms)

    sheet.heading("Range of eccentricity for this force")
    loadings, quiet, ends, count = (
        list(_loadings(sheet, given, stand, limits)),
        sheet.quiet(),
        [],
        0,
    )
    for formula, is_least in ((LEAST, True), (GREATEST, False)):
        keys = [key for key in REACHED if ((key[0] == BOTTOM) == (key[1] == "tension")) == is_least]
        found = [
            (e.si, at, key)
            for at in loadings
            for key in keys
            if key in at.limits and (e := reached(quiet, at, key))
        ]
        worst, bounds = (
            (max if is_least else min)(found, key=lambda bound: bound[0], default=None),
            [],
        )
        for bound in (b for b in found if b is worst or b[2] in b[1].shown):
            _, at, (fibre, sense) = bound
            count += 1
            words = (
                f"{'Least' if is_least else 'Greatest'}, for {sense} at the {fibre.key} ({at.name})"
            )
            e = added([reached(sheet, at, (fibre, sense))])
            bounds.append(sheet.apply(Formula("e = e").named(f"e_lim_{count}", words), e=e))
        ends.append(
            sheet.apply(formula, e=(greatest if is_least else least)(bounds)) if bounds else None
        )
    low, high = ends
    sheet.result("least_eccentricity", low, headline=is_asked)
    sheet.result("greatest_eccentricity", high, headline=is_asked)
    _judge(sheet, stand.section, low, high, is_asked=is_asked)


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
