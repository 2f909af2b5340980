"""Fibre stresses, stage by stage. Tension is positive; f_t_a is the girder's top at stage (a)."""

from collections.abc import Callable, Mapping, Sequence

from calcdoc.errors import Refusal
from calcdoc.mechanics.stresses import (
    BOTTOM,
    TOP,
    ByFibre,
    Fibre,
    bent,
    prestressed,
    shrinkage,
    superposed,
)
from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, added, is_true, less, phrase
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.actions import ByCause, total_moment
from calcdoc.worksheets.staged.state import Applied, History, Service, Stage, Staged, State

LEVER_ARM = Formula("z = (M) / F", "Lever arm between $C$ and $T$, each of which equals $F$")
LIVE_PART = Formula("M_L = M", "Moment from live load: the rest of the total")
_HEADLINES = ("transfer_bottom", "final_slab_top", "final_top", "final_bottom")

TRANSFER = Stage("a", "(a)", "At transfer", "transfer")
LOSSES = Stage("b", "(b)", "After losses", "losses")
SLAB_WEIGHT = Stage("c", "(c)", "Slab weight")
SLAB_CAST = Stage("d", "(d)", "Slab in place", "slab_cast")
SUPERIMPOSED = Stage("sd", "", "Added dead load", "superimposed")
SHRINKAGE = Stage("sh", "", "Shrinkage", "shrinkage")
PERMANENT = Stage("p", "", "Permanent load", "permanent")
LIVE = Stage("e", "(e)", "Live load", "live")
FINAL = Stage("f", "(f)", "Full service", "final")
_WITHOUT_SLAB = {TRANSFER: "o", LOSSES: "e", LIVE: "l", FINAL: "s"}

Restraint = Callable[[Sheet], dict[str, Term]]
"""Gives the terms of the stress that holds a shrinking slab, working its modulus if need be."""


def service_moments(
    sheet: Sheet, moments: ByCause, *, is_lumped: bool, is_propped: bool = False
) -> Service:
    parts = [*moments.dead, *filter(None, [moments.live])]
    live, total = moments.live, parts[0] if parts else None
    if moments.total or len(parts) > 1:
        total = total_moment(sheet, moments)
    if moments.total and not live:
        live = (
            sheet.apply(LIVE_PART, M=less(moments.total, moments.dead)) if parts else moments.total
        )
    elif moments.total and is_true(
        "abs(M_T - M) > 0.001 * abs(M)", M_T=moments.total, M=added(parts)
    ):
        raise Refusal("moments.total", "is more than the sum of the other moments; leave it out")
    return Service(*moments[:4], live, total, is_propped, is_lumped and moments.total is not None)


def work_state(sheet: Sheet, beam: Staged, stage: Stage, stresses: ByFibre) -> State:
    if beam.topping is None:
        stage = stage._replace(tag=_WITHOUT_SLAB.get(stage, stage.tag), label="")
    at = {}
    for place, stress in stresses.items():
        formula = Formula("f = f", beam.name_of(place), kind=STRESS)
        at[place] = sheet.apply(formula.named(f"f_{place.tag}_{stage.tag}"), f=stress)
    _publish(sheet, beam, stage, at)
    return State(stage, at)


def _publish(sheet: Sheet, beam: Staged, stage: Stage, at: Mapping[Fibre, Value]) -> None:
    for place, stress in at.items() if stage.key else ():
        name, title = f"{stage.key}_{place.key}", f"{beam.name_of(place)}, {stage.title.lower()}"
        is_headline = name in _HEADLINES or (stage.key == "transfer" and not beam.topping)
        sheet.result(name, stress, headline=is_headline, title=title)


def _total(
    sheet: Sheet, beam: Staged, stage: Stage, stresses: ByFibre, applied: Applied, moment: Term
) -> State:
    state, arm = work_state(sheet, beam, stage, stresses), None
    if moment is not NIL:
        arm = sheet.apply(LEVER_ARM.named(f"z_{state.stage.tag}"), M=moment, F=applied.force)
    return state._replace(applied=applied, moment=moment, arm=arm)


def _heading(sheet: Sheet, beam: Staged, stage: Stage, words: str = "") -> None:
    sheet.heading((stage.name if beam.topping else stage.title) + words)


def work_stages(sheet: Sheet, beam: Staged, restraint: Restraint | None = None) -> History:
    moments, (initial, effective), states = beam.moments, beam.prestress, list[State]()

    def prestressing(stage: Stage, applied: Applied) -> State:
        own = added([moments.girder])
        acting = "alone" if own is NIL else "and the girder's weight"
        _heading(sheet, beam, stage, f": prestress {acting}")
        stresses = prestressed(applied.force, applied.eccentricity, own, **beam.bare.terms)
        states.append(_total(sheet, beam, stage, stresses, applied, own))
        return states[-1]

    def action(stage: Stage, stresses: ByFibre) -> State:
        states.append(work_state(sheet, beam, stage, stresses))
        return states[-1]

    def total(stage: Stage, parts: Sequence[State], moment: Term) -> State:
        assert effective, "only the stages after losses are totals"
        if beam.is_one_section:
            stresses = prestressed(
                effective.force, effective.eccentricity, moment, **beam.bare.terms
            )
        else:
            stresses = superposed([part.at for part in parts], list(beam.heights))
        states.append(_total(sheet, beam, stage, stresses, effective, moment))
        return states[-1]

    transfer = prestressing(TRANSFER, initial) if initial else None
    if effective is None:
        return History(states, transfer, [])
    unloaded, later, shrunk = [prestressing(LOSSES, effective)], list[State](), None
    if beam.topping:
        sheet.heading(SLAB_WEIGHT.name + ", once the props are out" * moments.is_propped)
        weight = action(SLAB_WEIGHT, _slab_weight(sheet, beam))
        sheet.heading(f"{SLAB_CAST.name}: (b) and (c) together")
        cast = added([moments.girder, moments.slab, moments.precast_dead])
        unloaded.append(total(SLAB_CAST, [unloaded[0], weight], cast))
    where = ", on the composite section" * bool(beam.topping)
    dead = added([moments.superimposed] if beam.topping else moments.added_dead)
    if dead is not NIL:
        sheet.heading(f"Superimposed dead load{where}")
        later.append(action(SUPERIMPOSED, beam.in_service(dead)))
    if restraint and beam.topping:
        sheet.heading("Differential shrinkage")
        slab, section, _ = beam.topping
        shrunk = action(
            SHRINKAGE, shrinkage(sheet, slab, section, beam.heights, **restraint(sheet))
        )
        later.append(shrunk)
    if later:
        sheet.heading("All permanent actions together")
        unloaded.append(total(PERMANENT, [unloaded[-1], *later], moments.permanent))
    if not (moments.live and moments.total):
        _publish(sheet, beam, FINAL._replace(title="With no live load"), unloaded[-1].at)
        return History(states, transfer, unloaded, shrunk)
    _heading(sheet, beam, LIVE, where + " and self-weight, not told apart" * moments.is_lumped)
    live = action(LIVE, beam.in_service(moments.live))
    _heading(sheet, beam, FINAL, ": every action together")
    final = total(FINAL, [unloaded[-1], live], moments.total)
    return History(states, transfer, unloaded, shrunk, live, final)


def _slab_weight(sheet: Sheet, beam: Staged) -> ByFibre:
    moments, section = beam.moments, beam.stiff.terms
    if not moments.is_propped:
        return bent(added(moments.on_girder), **section)
    sheet.assume(
        "Continuous props carry the wet slab, so its weight acts on the composite section."
    )
    stresses = beam.in_service(added([moments.slab]))
    if moments.precast_dead:
        stresses[TOP] = phrase(
            "f - (M) * c_t / I", f=stresses[TOP], M=moments.precast_dead, **section
        )
        stresses[BOTTOM] = phrase(
            "f + (M) * c_b / I", f=stresses[BOTTOM], M=moments.precast_dead, **section
        )
    return stresses
