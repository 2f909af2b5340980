"""The concrete's stresses along the span: their limits, the class, and where each governs."""

from dataclasses import replace
from functools import partial

from calcdoc.codes.common import MEAN_PRESTRESS
from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.materials import Graded
from calcdoc.mechanics.span.station import Station, permanent_soffit
from calcdoc.mechanics.stresses import BOTTOM
from calcdoc.sheet import ONE, Formula, LimitState, Sheet, Term, Value, added, greatest, hint
from calcdoc.units.kinds import SPAN, STRESS
from calcdoc.worksheets.beam.fibres import TRANSFER_BOUNDS, StressChecks
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.survey import PEAK, Finding, Study, Survey
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.limits import Bound, Limit, StressLimits, give_allowables
from calcdoc.worksheets.staged.checks import LEAST_FACTOR

TRANSFER_STRESSES, SERVICE_STRESSES = "transfer", "service"
REGION = Formula("l_e = l", "Length from each end that counts as the end", kind=SPAN)
SOFFIT = Formula("f_b_s = f", "Greatest stress at the soffit, in full service", kind=STRESS)


def greatest_tension(report: SpanReport) -> Finding[Value] | None:
    """At the soffit in service, under the mean prestress; None if the prestress is not known."""
    if report.stations.middle.effective is None:
        return None
    study = Study("soffit", "", partial(_soffit, report.stations.beam), peak="tension")
    return Survey(report.sheet, report.stations, study).run().governing()[PEAK]


def check_stresses(report: SpanReport, given: BeamInput, peak: Finding[Value] | None) -> None:
    sheet, prestressing = report.sheet, report.stations.prestressing
    beam, rules, middle = prestressing.beam, prestressing.rules, report.stations.middle
    sheet.assume("Stresses are those of the uncracked gross section. Tension is positive.")
    limits = StressLimits(sheet, given, give_allowables(sheet, given), beam.concrete, beam.steel)
    factors: tuple[Term, Term] = (ONE, ONE)
    if exposure := beam.code.exposure:
        factors = exposure.force_factors(sheet, beam.choices, beam.steel)
        sheet.assumptions = [text for text in sheet.assumptions if MEAN_PRESTRESS not in text]
    stressed = StressChecks(prestressing, limits, factors)
    sheet.heading("Stress limits")
    if peak:
        _classify(report, limits, peak.place[0])
    if middle.initial:
        stressed = _limits_at_transfer(report, given, stressed)
    if middle.effective:
        _limits_in_service(sheet, beam, limits)
    if rules.tension_share and prestressing.loaded.has_variable:
        factor = given.options.service_live_factor
        words, source = "Live-load factor of Service III", "" if factor else "Table 3.4.1-4"
        share = sheet.given("gamma_L", factor or rules.tension_share, words, source=source)
        with sheet.checking(LimitState.SERVICE):
            sheet.insist(LEAST_FACTOR, gamma_L=share)
        stressed = replace(stressed, tension_share=share)
    with sheet.checking(LimitState.TRANSFER):
        study = Study(TRANSFER_STRESSES, "Stresses at transfer", stressed.at_transfer)
        report.study(study._replace(is_sided=bool(stressed.region), is_whole_length=True))
    lead = "Service III: tension" if stressed.tension_share else ""
    with sheet.checking(LimitState.SERVICE):
        report.study(Study(SERVICE_STRESSES, "Stresses in service", stressed.in_service, lead))
    if rules.strengths_needed:
        rules.strengths_needed(sheet, beam, sheet.checks)


def _soffit(beam: Beam, sheet: Sheet, here: Station) -> Value:
    live = here.moments.variable and beam.on_finished(here.moments.variable)[BOTTOM]
    stress = sheet.apply(SOFFIT, f=added([permanent_soffit(beam, here), live]))
    sheet.result("tension", stress)
    return stress


def _classify(report: SpanReport, limits: StressLimits, x: float) -> None:
    """By the greatest tension on the span, which is at `x`."""
    beam = report.stations.beam
    classes, concrete = beam.code.classes, beam.concrete
    if not (classes and limits.code and isinstance(concrete, Graded)):
        return
    here = report.stations.at(report.stations.include(x, "greatest tension")).station

    def classify(sheet: Sheet) -> Formula | None:
        return classes.classify(sheet, concrete, _soffit(beam, sheet, here))

    own, _ = report.work_apart("class", classify, report.where(x))
    limits.code = limits.code._replace(service_tension=own or limits.code.service_tension)


def _limits_in_service(sheet: Sheet, beam: Beam, limits: StressLimits) -> None:
    """Worked here, so that they print before the stations that use them."""
    for bound in (limits.sustained, Bound.service_compression, Bound.service_tension):
        limits.of(sheet, bound)
        if beam.slab and bound.sense == "compression":
            limits.of(sheet, bound, beam.slab.concrete)


def _limits_at_transfer(
    report: SpanReport, given: BeamInput, stressed: StressChecks
) -> StressChecks:
    sheet, prestressing, limits = report.sheet, stressed.prestressing, stressed.limits
    beam, formulas = prestressing.beam, prestressing.rules.end_limits
    for bound in TRANSFER_BOUNDS:
        limits.of(sheet, bound)
    if not (formulas and (strength := beam.concrete.transfer_strength)):
        return stressed
    ends = {
        bound: Limit(bound, sheet.apply(formula, f_prime_ci=strength), formula.clause)
        for bound, formula in zip(TRANSFER_BOUNDS, formulas, strict=True)
        if bound not in limits.own
    }
    if not ends:
        return stressed
    sheet.spellings |= {
        limit.value.symbol: f"f_lim{limit.value.symbol[1:]}" for limit in ends.values()
    }
    region = give(sheet, "l_e", given.span.end_region, REGION.description, SPAN)
    if region is None:
        built_up = prestressing.transfer and prestressing.transfer.early
        region = sheet.apply(REGION, l=greatest([beam.girder.depth, built_up]))
        sheet.assume(
            f"The code does not say how far its limits for the ends reach; $l_e$ is "
            f"assumed{hint('span.end_region')}."
        )
    report.stations.add_pair(region.si - report.stations.overhang, "end region", is_break=True)
    return replace(stressed, ends=ends, region=region)
