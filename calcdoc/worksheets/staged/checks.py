"""Each stage against its limits."""

from typing import NamedTuple

from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.mechanics.stresses import BOTTOM, TOP, Fibre
from calcdoc.sheet import (
    NIL,
    Formula,
    LimitState,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    hint,
    less,
)
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.limits import Bound, StressLimits
from calcdoc.worksheets.common.prestress import Stages
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.state import History, Staged, State

SERVICE_III = Formula(
    "f_b_III = f - (1 - gamma_L) * f_L", "Bottom of the girder, Service III", "Table 3.4.1-1"
)
LEAST_FACTOR = Requirement(
    "gamma_L >= 0.8", "The Service III factor is the code's", "Table 3.4.1-4", "Use 0.8 or 1.0."
)
WITH_SHARE = Formula("f = f + k * f_L")


class FibreCase(NamedTuple):
    fibre: Fibre
    stress: Term
    remark: str = ""


def service_factor(sheet: Sheet, given: StagedInput) -> Value | None:
    factor = given.options.service_live_factor
    if factor is None or not given.is_acting("options.service_live_factor"):
        return None
    return sheet.once(_give_factor, factor)


def _give_factor(sheet: Sheet, factor: Quantity) -> Value:
    share = sheet.given("gamma_L", factor, "Live-load factor of Service III")
    with sheet.checking(LimitState.SERVICE):
        sheet.insist(LEAST_FACTOR, gamma_L=share)
    return share


def skip_stages(sheet: Sheet, forces: Stages) -> None:
    for state, force, name, when, keys in (
        (
            LimitState.TRANSFER,
            forces.initial,
            "at transfer",
            "just after transfer",
            "initial_force or initial_stress",
        ),
        (
            LimitState.SERVICE,
            forces.effective,
            "in service",
            "after losses",
            "effective_force or effective_stress",
        ),
    ):
        with sheet.checking(state):
            if force is None:
                sheet.skip(
                    f"Stresses {name}",
                    f"needs the prestress {when}{hint(f'tendons.{keys}, or loss')}",
                )


def check_stages(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, limits: StressLimits
) -> None:
    code, face = given.design_code, beam.tension_face
    slab = beam.topping.slab.concrete if beam.topping else None

    def check(name: str, bound: Bound, cases: list[FibreCase], mix: Concrete | None = None) -> None:
        stress, limit = bound.worst(case.stress for case in cases), limits.of(sheet, bound, mix)
        fibre, _, remark = next(case for case in cases if case.stress is stress)
        if limit is None:
            limits.skip(sheet, name, bound)
            return
        limit.check(sheet, name, stress, advise(bound, fibre, is_hogging=beam.is_hogging), remark)
        if fibre.is_girder:
            limits.doubt(sheet, name, bound, stress)

    def compression(name: str, bound: Bound, cases: list[FibreCase], *, girder: bool) -> None:
        if own := [case for case in cases if case.fibre.is_girder == girder]:
            check(name if girder else f"{name}, slab", bound, own, None if girder else slab)

    sheet.heading("Stress limits")
    if transfer := history.transfer:
        for bound in (Bound.transfer_compression, Bound.transfer_tension):
            check(transfer.stage.name, bound, cases_of(sheet, history, transfer))
    if not history.unloaded:
        return
    last = history.final or history.unloaded[-1]
    if code and code.classes and limits.code and isinstance(beam.concrete, Graded):
        worst = worst_at(sheet, history, last, face, Bound.service_tension)
        own = code.classes.classify(sheet, beam.concrete, worst)
        limits.code = limits.code._replace(service_tension=own or limits.code.service_tension)
    for state in filter(
        None, (*(() if beam.moments.is_lumped else history.unloaded), history.final)
    ):
        is_final, cases = state is history.final, cases_of(sheet, history, state)
        bound = Bound.service_compression if is_final else limits.sustained
        compression(state.stage.name, bound, cases, girder=True)
        name, tension = (
            _service_iii(sheet, given, history, state, face)
            if is_final
            else (state.stage.name, cases)
        )
        check(name, Bound.service_tension, [case for case in tension if case.fibre.is_girder])
        compression(state.stage.name, bound, cases, girder=False)
    if not (code and code.exposure):
        return
    live = history.live.at if history.live else {}
    if live and (share := code.exposure.lasting_share(sheet, given.choices)):
        for girder in (True, False):
            compression(
                "Quasi-permanent load",
                limits.sustained,
                with_share(sheet, history, share),
                girder=girder,
            )
    worst = worst_at(sheet, history, history.unloaded[-1], face, Bound.service_tension)
    with sheet.checking(LimitState.SERVICE):
        stresses = worst, live.get(face), added([worst, live.get(face)])
        code.exposure.check(
            sheet, beam.steel, given.choices, *stresses, "top" if face == TOP else "soffit"
        )


def advise(bound: Bound, fibre: Fibre, *, is_hogging: bool = False) -> str:
    if not fibre.is_girder:
        return "Thicken or strengthen the slab, or deepen the girder."
    towards, away = ("raise", "Lower") if is_hogging else ("lower", "Raise")
    is_tension_face = (fibre == BOTTOM) != is_hogging
    if is_tension_face == (bound.sense == "tension"):
        more = (
            f"Add tendons or {towards} them"
            if is_tension_face
            else f"Strengthen the concrete or {towards} the tendons"
        )
        return f"{more}, or deepen the girder."
    stronger = ", or transfer at a higher strength" * bound.is_early
    return f"{away} the tendons or use less prestress{stronger}."


def _service_iii(
    sheet: Sheet, given: StagedInput, history: History, final: State, face: Fibre
) -> tuple[str, list[FibreCase]]:
    """The name of the last check of tension, and its stresses."""
    share, cases = service_factor(sheet, given), cases_of(sheet, history, final)
    if share is None or history.live is None:
        return final.stage.name, cases
    worst = max((case for case in cases if case.fibre == face), key=lambda case: case.stress.si)
    formula = SERVICE_III.named(f"f_{face.tag}_III", f"{face.name}, Service III")
    stress = sheet.apply(formula, f=worst.stress, gamma_L=share, f_L=history.live.at[face])
    sheet.result(f"service_iii_{face.key}", stress, headline=True)
    title = f"{face.name}, all the live load (Service I, not held to the tension limit)"
    sheet.result(f"final_{face.key}", final.at[face], title=title)
    own = FibreCase(face, stress, ", ".join(filter(None, ("Service III", worst.remark))))
    return f"{final.stage.name}, live load × $gamma_L$", [
        own,
        *(c for c in cases if c.fibre != face),
    ]


def cases_of(sheet: Sheet, history: History, state: State) -> list[FibreCase]:
    """Shrinkage takes months to develop, so any relief from it is not counted on."""
    totals, shrunk = [FibreCase(*item) for item in state.at.items()], history.shrinkage
    if shrunk is None or not (state is history.final or state is history.unloaded[-1]):
        return totals
    sheet.assume("Where shrinkage relieves a fibre, the check leaves that relief out.")
    remark = "without the relief from shrinkage"
    return [
        *totals,
        *(FibreCase(at, less(total, [shrunk.at[at]]), remark) for at, total, _ in totals),
    ]


def worst_at(sheet: Sheet, history: History, state: State, fibre: Fibre, bound: Bound) -> Term:
    stresses = [case.stress for case in cases_of(sheet, history, state) if case.fibre == fibre]
    return bound.worst(stresses or [NIL])


def with_share(sheet: Sheet, history: History, share: Value) -> list[FibreCase]:
    """Under the permanent load and that share of the live load."""
    lasting, live = history.unloaded[-1], history.live.at if history.live else {}
    before = [
        *cases_of(sheet, history, lasting),
        *(FibreCase(f, NIL) for f in live if f not in lasting.at),
    ]
    return [
        c._replace(stress=WITH_SHARE.of(f=c.stress, k=share, f_L=live.get(c.fibre, NIL)))
        for c in before
    ]
