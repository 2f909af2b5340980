"""The four fibre stresses of a design, worked directly and held to their limits."""

from typing import NamedTuple

from calcdoc.mechanics.stresses import BOTTOM, TOP, prestressed
from calcdoc.sheet import Formula, Sheet, Term, Value, phrase
from calcdoc.worksheets.common.limits import Bound, Limit
from calcdoc.worksheets.final_design.brief import ENLARGE, Forces, Trial


class TopAndBottom(NamedTuple):
    top: Value
    bottom: Value


class FourStresses(NamedTuple):
    transfer: TopAndBottom
    service: TopAndBottom


def check_fibres(sheet: Sheet, trial: Trial, forces: Forces) -> FourStresses:
    def stage(tag: str, when: str, force: Value, moment: Value) -> TopAndBottom:
        at = prestressed(force, forces.eccentricity, moment, **trial.section.terms)
        return TopAndBottom(
            sheet.apply(Formula("f = f", f"Top fibre {when}").named(f"f_t_{tag}"), f=at[TOP]),
            sheet.apply(Formula("f = f", f"Bottom fibre {when}").named(f"f_b_{tag}"), f=at[BOTTOM]),
        )

    stresses = FourStresses(
        stage("o", "at transfer", forces.initial, trial.own_moment),
        stage("s", "in service", forces.effective, trial.total),
    )
    limits = trial.brief.limits
    for name, known, bound in (
        ("At transfer", limits.transfer, Bound.transfer_compression),
        ("In service", limits.service, Bound.service_compression),
    ):
        if known is None:
            with sheet.checking(bound.state):
                sheet.skip(f"{name}: compression", limits.lack(bound))
    advice = ENLARGE + " Or move the tendons." * bool(trial.brief.tendons.eccentricity)
    for name, limit, stress in limited(trial, stresses):
        limit.check(sheet, name, stress, advice)
    return stresses


def limited(trial: Trial, stresses: FourStresses) -> list[tuple[str, Limit, Term]]:
    """Each limit that is known, with its stage and the stress that it holds."""
    limits = trial.brief.limits
    stages: list[tuple[str, Limit | None, tuple[Term, Term]]] = [
        ("At transfer", limits.transfer, stresses.transfer),
        ("At transfer", limits.transfer_tension, stresses.transfer),
        ("In service", limits.service, stresses.service),
        ("In service", limits.service_tension, stresses.service),
    ]
    if live := trial.actions.moments.live:
        stages.append(("Permanent load", limits.sustained, unloaded(trial, stresses, live)))
    return [(name, limit, limit.bound.worst(both)) for name, limit, both in stages if limit]


def unloaded(trial: Trial, stresses: FourStresses, moment: Term) -> tuple[Term, Term]:
    """The stresses in service at the top and the bottom, with `moment` taken off."""
    top, bottom = stresses.service
    return (
        phrase("f + M * c_t / I", f=top, M=moment, **trial.section.terms),
        phrase("f - M * c_b / I", f=bottom, M=moment, **trial.section.terms),
    )
