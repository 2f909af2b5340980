"""Camber and deflection at midspan."""

from calcdoc.codes.span.deflection import Cambered, SagCase
from calcdoc.mechanics.span.beam import VARIABLE
from calcdoc.mechanics.span.camber import SAG, Release, at_release, sag
from calcdoc.mechanics.span.lacking import Lacking, attempt, need
from calcdoc.mechanics.span.station import permanent_soffit
from calcdoc.mechanics.stresses import BOTTOM
from calcdoc.sheet import NIL, Sheet, Term, Value
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.beam.member import LOADS
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.restating import work_restated
from calcdoc.worksheets.beam.stations import Stations

_LATER_DEAD = ("precast_dead", "barrier", "superimposed")
_CRACKING = "Whether cracking adds to the deflection"


def check_deflection(report: SpanReport, most_stretched: float) -> list[Cambered]:
    """The cambers that could be worked. The soffit's tension is greatest at `most_stretched`."""
    sheet, stations = report.sheet, report.stations
    try:
        _at_release(sheet.quiet(), stations)
    except Lacking as lack:
        sheet.skip("Camber and deflection", str(lack))
        return []

    def cambers(sheet: Sheet) -> list[Cambered]:
        release = _at_release(sheet, stations)
        later = attempt(
            sheet,
            "Long-term camber and deflection",
            lambda own: _later(own, stations, release, most_stretched),
        )
        return [Cambered("at release", release.net, 1.0), *(later or [])]

    sheet.heading("Camber and deflection at midspan")
    sheet.assume(
        "Camber takes the prestress at midspan for the whole length, with no transfer length. "
        "Deflection is checked at midspan."
    )
    return work_restated(sheet, cambers, "for midspan")


def _at_release(sheet: Sheet, stations: Stations) -> Release:
    beam = stations.beam
    release = at_release(sheet, beam, stations.middle, beam.early_modulus(sheet))
    sheet.result("prestress_camber", release.prestress)
    sheet.result("transfer_camber", release.net, headline=True)
    return release


def _later(
    sheet: Sheet, stations: Stations, release: Release, most_stretched: float
) -> list[Cambered]:
    beam, traffic, modulus = stations.beam, stations.loaded.traffic, stations.beam.modulus(sheet)

    def step(tag: str, cause: str, *names: str) -> Value | None:
        formula = SAG.named(f"delta_{tag}", f"Deflection from {cause}")
        return sheet.apply(formula, x=own) if (own := sag(beam, modulus, *names)) else None

    slab = step(*LOADS["slab"], "slab") if beam.slab else None
    dead = step("D", "later dead load", *_LATER_DEAD, *["slab"] * (not beam.slab))
    live = {name: own for name in VARIABLE if (own := step(*LOADS[name], name))}
    if traffic:
        live["traffic"] = traffic.deflection(sheet, modulus, beam.finished[0])
    sheet.result("live_deflection", live.get("traffic") or next(iter(live.values()), None))
    soffit = attempt(sheet, _CRACKING, lambda own: _soffit(own, stations, most_stretched))
    case = SagCase(stations.middle, release, slab, dead, live, soffit)
    return stations.rules.deflection(sheet, beam, case)


def _soffit(sheet: Sheet, stations: Stations, x: float) -> tuple[Term, Term]:
    """Away from midspan, as two values of their own, since the symbols here are midspan's."""
    beam, here = stations.beam, stations.at(x).station
    need(beam.concrete.strength, "the concrete's strength", "concrete.strength")
    lasting = permanent_soffit(beam, here)
    live = beam.on_finished(here.moments.variable)[BOTTOM] if here.moments.variable else NIL
    if stations.is_middle(x):
        return lasting, live
    sheet.glossary |= {
        "f_b_pm": "Soffit under permanent load, where its tension in service is greatest",
        "f_b_lm": "What live load adds there",
    }
    return Value("f_b_pm", lasting.si, STRESS), Value("f_b_lm", live.si, STRESS)
