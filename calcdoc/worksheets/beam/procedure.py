"""The order of a beam's calculation."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import cache

from calcdoc.codes.span.deflection import Cambered
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import EndCase, SpanRules, Transfer, span_rules
from calcdoc.errors import Refusal
from calcdoc.mechanics.span.beam import VARIABLE
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.statics import Cut
from calcdoc.sheet import LimitState, Requirement, Sheet, Value, added, hint, is_true
from calcdoc.sheet.entries import Figure
from calcdoc.units.kinds import MOMENT, SPAN
from calcdoc.worksheets.beam import drawings
from calcdoc.worksheets.beam.actions import NEAR_END, Loaded
from calcdoc.worksheets.beam.course import course_values
from calcdoc.worksheets.beam.deflection import check_deflection
from calcdoc.worksheets.beam.diagrams import draw_diagrams
from calcdoc.worksheets.beam.doubts import doubt_loads
from calcdoc.worksheets.beam.member import describe
from calcdoc.worksheets.beam.minimum_steel import check_minimum_steel
from calcdoc.worksheets.beam.model import PARTS, BeamInput
from calcdoc.worksheets.beam.prestress import plan_losses
from calcdoc.worksheets.beam.report import SpanReport, drop_empty_heading
from calcdoc.worksheets.beam.restating import restate_all, work_restated
from calcdoc.worksheets.beam.shear import SHEAR, check_shear
from calcdoc.worksheets.beam.stations import Spot, Stations, list_stations
from calcdoc.worksheets.beam.strength import (
    COUNTED_AREA,
    Strengths,
    check_strength,
    survey_strength,
)
from calcdoc.worksheets.beam.stresses import check_stresses, greatest_tension
from calcdoc.worksheets.beam.survey import PEAK, Finding, Study, Survey
from calcdoc.worksheets.beam.tendon_checks import check_tendon_stresses
from calcdoc.worksheets.beam.tendons import Stressing
from calcdoc.worksheets.common.doubts import doubt_losses
from calcdoc.worksheets.common.givens import open_sheet

BUILT_UP = Requirement(
    "l <= L / 2",
    "The prestress has built up by midspan",
    "Statics",
    "The beam is too short for these strands, or they are debonded too far.",
)
_MEANINGS = {
    "x_s": "Distance from the left bearing",
    "x_e": NEAR_END.description,
    "A_pu": COUNTED_AREA.description,
    "f_ps_m": "Tendon stress at nominal strength, at midspan",
    "M_max": "Greatest factored moment on the span",
}
_LEADING = (
    "Longitudinal steel",
    "Tension steel for moment and shear",
    "Steel against splitting",
    "Steel against bursting",
)
_NOT_COVERED = ("continuity", "torsion", "fire")


def work(sheet: Sheet, given: BeamInput) -> None:
    rules = span_rules(given.code)
    open_sheet(sheet, given)
    beam, stressing, deck = describe(sheet, given, rules)
    _state_scope(sheet, given, rules)
    sheet.cover = Figure(0, "The beam", drawings.elevation(beam))
    drawings.draw_sections(sheet, beam)
    traffic = rules.traffic(sheet, beam, deck) if deck and rules.traffic else None
    loaded = Loaded(beam, rules, traffic)
    doubt_loads(sheet, loaded, given.parts)

    report = _moments_and_prestress(sheet, given, loaded, stressing)
    try:
        cambers = _check_parts(report, given)
    finally:
        # A calculation that halts still prints what it reached.
        report.tables.fill()
    report.publish_stations()
    sheet.basis["Results"] = "at midspan"
    draw_diagrams(report, cambers)
    if given.calculation or given.steps:
        restate_all(sheet, "at midspan")


def _check_parts(report: SpanReport, given: BeamInput) -> list[Cambered]:
    sheet, stations, parts = report.sheet, report.stations, set(given.parts)
    midspan = stations.span / 2
    if parts & {"losses", "stresses"}:
        with sheet.checking(LimitState.TENDONS):
            check_tendon_stresses(report)
    tension = greatest_tension(report) if parts - {"losses"} else None
    is_stretched = tension is None or tension.severity[PEAK] > 0
    if "stresses" in parts:
        check_stresses(report, given, tension)

    @cache
    def strengths() -> Strengths:
        with sheet.checking(LimitState.STRENGTH) if "strength" in parts else nullcontext():
            return survey_strength(report, given, is_stretched=is_stretched)

    greatest = _greatest_moment(report) if parts & {"strength", "shear"} else None
    if "strength" in parts:
        try:
            check_strength(report, strengths(), is_loaded=greatest is not None)
            check_minimum_steel(report, strengths(), (greatest and greatest.place[0]) or midspan)
        except Lacking as lack:
            with sheet.checking(LimitState.STRENGTH):
                sheet.skip("Flexural strength", str(lack))
    if "shear" in parts:
        report.sets_section = "" if parts & {"stresses", "strength"} else SHEAR
        check_shear(report, given, lambda here: strengths().at(here), greatest and greatest.worked)
    cambers = []
    if "deflection" in parts:
        with sheet.checking(LimitState.DEFLECTION):
            cambers = check_deflection(report, tension.place[0] if tension else midspan)
    if "ends" in parts and (ends := stations.rules.ends):
        full, jacking = None, stations.prestressing.given.jacking
        with suppress(Lacking):
            full = strengths().bent.full
        _check_ends(report, ends, EndCase(stations.middle, jacking, full, is_stretched))
    return cambers


def _state_scope(sheet: Sheet, given: BeamInput, rules: SpanRules) -> None:
    sheet.extent, sheet.leading = "along the span", set(_LEADING)
    left_out = [*_NOT_COVERED, *rules.not_covered, *["differential shrinkage"] * given.has_slab]
    sheet.basis["Not covered"] = ", ".join(left_out)
    if rules.edition:
        sheet.basis["Code"] = rules.edition
    if others := [part for part in PARTS if part not in given.parts]:
        sheet.basis["Not asked for"] = ", ".join(others)
        sheet.exclude(f"{', '.join(others).capitalize()}: not asked for.")
    sheet.exclude(f"{', '.join([left_out[0].capitalize(), *left_out[1:]])}.")
    beyond, bearing = given.span.end_distance, given.span.bearing_length
    if bearing and bearing.si / 2 > 1.001 * (beyond.si if beyond else 0):
        sheet.warn(
            f"The bearings reach past the ends of the beam{hint('span.end_distance')}. The beam is "
            "taken to end where it is said to."
        )
    if given.national.psi_2 and sum(map(given.loads.has, VARIABLE)) > 1:
        sheet.assume("One frequent and one quasi-permanent share serve all the variable loads.")
    sheet.assume("The beam is simply supported. At transfer it rests on its ends.")
    if given.has_slab:
        sheet.assume("All loss of prestress acts on the girder alone.")


def _moments_and_prestress(
    sheet: Sheet, given: BeamInput, loaded: Loaded, stressing: Stressing
) -> SpanReport:
    beam = loaded.beam
    sheet.heading("Moments at midspan")
    middle = loaded.station(sheet, Value("x_s", beam.span.si / 2, SPAN), is_middle=True)
    if loaded.traffic:
        loaded.traffic.draw(sheet, drawings.elevation(beam))
    drop_empty_heading(sheet)
    prestressing = plan_losses(sheet, loaded, stressing, middle)
    sheet.heading("Prestress at midspan")
    middle = prestressing.at(sheet, middle)
    if middle.initial and middle.effective:
        if is_true("F > F_o", F=middle.effective.force, F_o=middle.initial.force):
            raise Refusal(
                "tendons.jacking_stress",
                "leaves less just after transfer than the effective prestress",
            )
        doubt_losses(sheet, middle.initial.force, middle.effective.force)
    if beam.is_pretensioned:
        prestressing = replace(prestressing, transfer=_transfer(sheet, given, loaded, middle))
    stations, step = Stations(sheet, prestressing, middle), sheet.results.get("set_length")
    asked = [*given.span.stations, *filter(None, [given.span.at])]
    list_stations(stations, asked, step.value if step else None)
    stations.adopt(middle._replace(cut=Cut(beam.span, middle.x)))
    report = SpanReport(sheet, stations, stations.fold(given.span.at.si) if given.span.at else None)
    if report.section is not None and not stations.is_middle(report.section):
        report.work_section(report.section)
    _tabulate_state(report)
    return report


def _tabulate_state(report: SpanReport) -> None:
    sheet, stations, beam = report.sheet, report.stations, report.stations.beam
    sheet.heading("Moments and prestress along the span")
    half = " The beam is symmetrical, so the tables stop at midspan." * stations.is_symmetrical
    sheet.note(
        f"A station is $x_s$ from the left bearing.{half} Each check is also searched for between "
        "the stations, and is made once, where it governs; that row is in bold. A column follows "
        "the step that has its symbol, or else the formula under its table."
    )
    mean = f"{beam.code.notation.tendon_stress}_avg"
    sheet.glossary |= _MEANINGS | {mean: "Mean stress in the tendons at nominal strength"}
    is_shifted = bool(beam.overhang) or not stations.is_symmetrical

    def moments(spot: Spot) -> list[Value]:
        return [*[Value("x_e", spot.station.near.si, SPAN)] * is_shifted, *spot.moments]

    report.tables.add_state("The stations, and their moments", moments)
    report.tables.add_state("Prestress along the span", lambda spot: _prestress_row(beam, spot))


def _prestress_row(beam: Beam, spot: Spot) -> list[Value]:
    worked = {value.symbol: value for value in spot.prestress}
    course = {v.symbol: worked.get(v.symbol, v) for v in course_values(beam, spot.station)}
    return list((course | worked).values())


def _transfer(sheet: Sheet, given: BeamInput, loaded: Loaded, middle: Station) -> Transfer | None:
    beam = loaded.beam

    def lengths(sheet: Sheet) -> Transfer:
        return loaded.rules.bond.transfer(sheet, beam, middle)

    try:
        lengths(sheet.quiet())
    except Lacking as lack:
        sheet.assume("The prestress acts in full from where bond starts.")
        if set(given.parts) - {"losses", "deflection"}:
            sheet.skip("Transfer and development of the strands", str(lack))
        return None
    transfer = lengths(sheet)
    sleeve = max(beam.cable.sleeves, key=lambda length: length.si, default=None)
    sheet.insist(BUILT_UP, l=added([sleeve, transfer.late]), L=beam.length)
    sheet.assume("Stresses are checked from the end of the transfer length on.")
    return transfer


def _greatest_moment(report: SpanReport) -> Finding[Value | None] | None:
    def moment(sheet: Sheet, here: Station) -> Value | None:
        factored = here.moments.factored
        sheet.result("moment", factored)
        return factored and Value("M_max", factored.si, MOMENT)

    survey = Survey(report.sheet, report.stations, Study("moment", "", moment, peak="moment"))
    if peak := survey.run().governing().get(PEAK):
        report.stations.include(peak.place[0], "greatest moment")
    return peak


def _check_ends(
    report: SpanReport, check: Callable[[Sheet, Beam, EndCase], None], case: EndCase
) -> None:
    sheet, beam = report.sheet, report.stations.beam
    covered = set(sheet.covers)
    with sheet.checking(LimitState.ENDS):
        sheet.heading("The ends")
        work_restated(sheet, lambda own: check(own, beam, case), "at midspan")
    drop_empty_heading(sheet)
    if LimitState.ENDS not in {c.state for c in sheet.checks} | {u.state for u in sheet.unchecked}:
        sheet.covers = covered
