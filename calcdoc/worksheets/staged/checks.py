"""Each stage against its limits."""

from typing import NamedTuple

from calcdoc.mechanics.materials import Graded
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
from calcdoc.worksheets.common.prestress import Stressed
from calcdoc.worksheets.common.scatter import doubt_scatter, scaled
from calcdoc.worksheets.staged.model import StagedInput
from calcdoc.worksheets.staged.stages import Restraint, work_stages
from calcdoc.worksheets.staged.state import History, Prestress, Staged, State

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


def skip_stages(sheet: Sheet, stressed: Stressed) -> None:
    def keys(when: str) -> str:
        stress, force = f"tendons.{when}_stress", f"tendons.{when}_force"
        first, second = (stress, force) if stressed.layout.area else (force, stress)
        return hint(f"{first}, {second} or tendons.loss")

    with sheet.checking(LimitState.TRANSFER):
        if stressed.forces.initial is None:
            reason = f"needs the prestress just after transfer{keys('initial')}"
            sheet.skip("Stresses at transfer", reason)
    with sheet.checking(LimitState.SERVICE):
        if stressed.forces.effective is None:
            sheet.skip(
                "Stresses in service", f"needs the prestress after losses{keys('effective')}"
            )


def check_stages(
    sheet: Sheet,
    given: StagedInput,
    beam: Staged,
    history: History,
    limits: StressLimits,
    restraint: Restraint | None = None,
) -> None:
    def with_factor(trial: Sheet, factor: Value) -> None:
        forces = (f and f._replace(force=scaled(trial, factor, f.force)) for f in beam.prestress)
        other = beam._replace(prestress=Prestress(*forces))
        _check_history(trial, given, other, work_stages(trial, other, restraint), limits)

    sheet.heading("Stress limits")
    _check_history(sheet, given, beam, history, limits)
    doubt_scatter(sheet, given, beam.steel, with_factor)


def _check_history(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, limits: StressLimits
) -> None:
    if transfer := history.transfer:
        cases = cases_of(sheet, history, transfer)
        for bound in (Bound.transfer_compression, Bound.transfer_tension):
            _check(sheet, beam, limits, transfer.stage.name, bound, cases)
    if history.last is None:
        return
    face, tension = beam.tension_face, Bound.service_tension
    code = given.design_code
    if code and code.classes and limits.code and isinstance(beam.concrete, Graded):
        worst = worst_at(sheet, history, history.last, face, tension)
        own = code.classes.classify(sheet, beam.concrete, worst)
        limits.code = limits.code._replace(service_tension=own or limits.code.service_tension)
    for state in history.after_losses(beam.moments):
        name, cases = state.stage.name, cases_of(sheet, history, state)
        is_final = state is history.final
        compression = Bound.service_compression if is_final else limits.sustained
        _check(sheet, beam, limits, name, compression, _in_girder(cases))
        named, stretched = (
            _service_iii(sheet, given, history, state, face) if is_final else (name, cases)
        )
        _check(sheet, beam, limits, named, tension, _in_girder(stretched))
        _check(sheet, beam, limits, f"{name}, slab", compression, _in_slab(cases))
    _check_exposure(sheet, given, beam, history, limits)


def _check_exposure(
    sheet: Sheet, given: StagedInput, beam: Staged, history: History, limits: StressLimits
) -> None:
    """Under the shares of the live load that last."""
    exposure, face = given.design_code and given.design_code.exposure, beam.tension_face
    if not exposure:
        return
    if history.live and (share := exposure.lasting_share(sheet, given.choices)):
        name, cases = "Quasi-permanent load", with_share(sheet, history, share)
        _check(sheet, beam, limits, name, limits.sustained, _in_girder(cases))
        _check(sheet, beam, limits, f"{name}, slab", limits.sustained, _in_slab(cases))
    permanent = worst_at(sheet, history, history.unloaded[-1], face, Bound.service_tension)
    live = history.live.at[face] if history.live else None
    whole, words = added([permanent, live]), "top" if face == TOP else "soffit"
    with sheet.checking(LimitState.SERVICE):
        exposure.check(sheet, beam.steel, given.choices, permanent, live, whole, words)


def _in_girder(cases: list[FibreCase]) -> list[FibreCase]:
    return [case for case in cases if case.fibre.is_girder]


def _in_slab(cases: list[FibreCase]) -> list[FibreCase]:
    return [case for case in cases if not case.fibre.is_girder]


def _check(
    sheet: Sheet,
    beam: Staged,
    limits: StressLimits,
    name: str,
    bound: Bound,
    cases: list[FibreCase],
) -> None:
    """The worst of the cases, which are all in one concrete."""
    if not cases:
        return
    stress = bound.worst(case.stress for case in cases)
    fibre, _, remark = next(case for case in cases if case.stress is stress)
    if (limit := limits.of(sheet, bound, beam.concrete_at(fibre))) is None:
        limits.skip(sheet, name, bound)
        return
    limit.check(sheet, name, stress, advise(bound, fibre, is_hogging=beam.is_hogging), remark)
    if fibre.is_girder:
        limits.doubt(sheet, name, bound, stress)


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
    others = [case for case in cases if case.fibre != face]
    return f"{final.stage.name}, live load × $gamma_L$", [own, *others]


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
