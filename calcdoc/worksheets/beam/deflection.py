"""Camber and deflection at midspan."""

from math import isclose

from calcdoc.codes.span.deflection import Cambered, SagCase
from calcdoc.mechanics.span.beam import VARIABLE
from calcdoc.mechanics.span.camber import SAG, Release, at_release, sag
from calcdoc.mechanics.span.lacking import attempt
from calcdoc.mechanics.span.station import permanent_soffit
from calcdoc.mechanics.stresses import BOTTOM
from calcdoc.sheet import NIL, Sheet, Term, Value
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.beam.member import LOADS
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.tables import bring

_LATER_DEAD = ("precast_dead", "barrier", "superimposed")


def check_deflection(report: SpanReport, most_stretched: float) -> list[Cambered]:
    """The cambers that could be worked. The soffit's tension is greatest at `most_stretched`."""
    sheet, middle = report.sheet, report.stations.middle
    loaded = report.stations.prestressing.loaded
    beam = loaded.beam

    def released(sheet: Sheet) -> Release:
        release = at_release(sheet, beam, middle, beam.early_modulus(sheet))
        sheet.result("prestress_camber", release.prestress)
        sheet.result("transfer_camber", release.net, headline=True)
        return release

    def later(sheet: Sheet, release: Release) -> list[Cambered]:
        modulus = beam.modulus(sheet)

        def step(tag: str, cause: str, *names: str) -> Value | None:
            formula = SAG.named(f"delta_{tag}", f"Deflection from {cause}")
            return sheet.apply(formula, x=own) if (own := sag(beam, modulus, *names)) else None

        slab = step(*LOADS["slab"], "slab") if beam.slab else None
        dead = step("D", "later dead load", *_LATER_DEAD, *["slab"] * (not beam.slab))
        live = {name: own for name in VARIABLE if (own := step(*LOADS[name], name))}
        if loaded.traffic:
            live["traffic"] = loaded.traffic.deflection(sheet, modulus, beam.finished[0])
        sheet.result("live_deflection", live.get("traffic") or next(iter(live.values()), None))
        soffit = None
        if middle.effective and beam.concrete.strength:
            soffit = _soffit(report, most_stretched)
        else:
            lack = "needs the concrete's strength and the prestress after losses"
            sheet.skip("Whether cracking adds to the deflection", lack)
        return loaded.rules.deflection(
            sheet, beam, SagCase(middle, release, slab, dead, live, soffit)
        )

    def whole(sheet: Sheet) -> list[Cambered]:
        if (release := attempt(sheet, "Camber and deflection", released)) is None:
            return []
        rest = attempt(sheet, "Long-term camber and deflection", lambda own: later(own, release))
        return [Cambered("at release", release.net, 1.0), *(rest or [])]

    if whole(sheet.quiet()):
        sheet.heading("Camber and deflection at midspan")
        sheet.assume(
            "Camber takes the prestress at midspan for the whole length, with no transfer length. "
            "Deflection is checked at midspan."
        )
        bring(sheet, whole, "for midspan")
    return whole(sheet)


def _soffit(report: SpanReport, x: float) -> tuple[Term, Term]:
    """Away from midspan, as two values of their own, since the symbols here are midspan's."""
    beam, here = report.stations.beam, report.stations.at(x).station
    live = beam.on_finished(here.moments.variable)[BOTTOM] if here.moments.variable else NIL
    if isclose(2 * x, report.stations.span):
        return permanent_soffit(beam, here), live
    report.sheet.glossary |= {
        "f_b_pm": "Soffit under permanent load, where its tension in service is greatest",
        "f_b_lm": "What live load adds there",
    }
    lasting = Value("f_b_pm", permanent_soffit(beam, here).si, STRESS)
    return lasting, Value("f_b_lm", live.si, STRESS)
