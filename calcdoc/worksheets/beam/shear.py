"""Shear along the span: in the web, in the longitudinal steel, and under a slab."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from math import floor, isclose
from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import Chord
from calcdoc.codes.span.shear import (
    SHEAR_STRENGTH,
    ChordCase,
    Flexed,
    NoStrength,
    Resisted,
    WebCase,
)
from calcdoc.codes.topics import Ties
from calcdoc.mechanics.composite import Slab
from calcdoc.mechanics.span.lacking import Lacking, attempt
from calcdoc.mechanics.span.station import Station, tendon_height
from calcdoc.sections.webs import web_top
from calcdoc.sheet import NIL, ONE, Formula, LimitState, Sheet, Term, Value, hint, less, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import FORCE, LENGTH
from calcdoc.worksheets.beam.actions import NO_LOADS, Loaded
from calcdoc.worksheets.beam.member import web_of
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.report import SpanReport, drop_empty_heading
from calcdoc.worksheets.beam.stations import is_short_of
from calcdoc.worksheets.beam.strength import STRENGTH
from calcdoc.worksheets.beam.survey import Study, Survey
from calcdoc.worksheets.common.joint import INTERFACE_SHEAR, work_contact

SHEAR = "shear"
LIFT = Formula(
    "V_p = k * F * sin(atan(m))", "Part of the prestress that lifts against the shear", kind=FORCE
)
_PASSES = 6


class Sheared(NamedTuple):
    web: WebCase
    resisted: Resisted


@dataclass(frozen=True, eq=False)
class Webbed:
    """`critical` is the first section that is checked, from the left bearing and from the right."""

    loaded: Loaded
    width: Value
    junction: Value | None
    flexed: Callable[[Station], Flexed]
    critical: tuple[float, float] = (0.0, 0.0)

    def work(self, sheet: Sheet, here: Station) -> Sheared | None:
        beam, sense = self.loaded.beam, self.loaded.sense(sheet, here)
        shears = self.loaded.shears(sheet, here, sense)
        start = self.critical[not here.is_left]
        is_checked = holds(here.from_bearing, ">=", start)
        lift, ties = self._lift(sheet, here, sense), _stirrups_at(beam, here)
        flexed = partial(self.flexed, here)
        web = WebCase(here, self.width, self.junction, shears, lift, ties, is_checked, flexed)
        try:
            return Sheared(web, self.loaded.rules.shear(sheet, beam, web))
        except NoStrength:
            return None

    def _lift(self, sheet: Sheet, here: Station, sense: int) -> Term:
        beam, pull = self.loaded.beam, here.late
        group = next((group for group in beam.cable.groups if group.end), None)
        if group is None:
            return NIL
        slope = beam.drape(group).slope(here.near, here.side * (1 if here.is_left else -1))
        force: Term = pull.force
        if len(beam.cable.groups) > 1 and group.area and pull.stress:
            force = phrase("k * A * f", k=pull.acting.shares[group], A=group.area, f=pull.stress)
        is_lifting = (sense > 0) == here.is_left
        formula = LIFT._replace(text="V_p = 0") if slope is NIL or not force.si else LIFT
        lift = sheet.apply(formula, k=ONE if is_lifting else phrase("-1"), F=force, m=slope)
        sheet.result("tendon_shear", lift)
        return lift


def _stirrups_at(beam: Beam, here: Station) -> Ties | None:
    for ties, up_to in beam.details.stirrups:
        if up_to is None or is_short_of(here, here.from_bearing, up_to):
            return ties
    return None


def check_shear(
    report: SpanReport,
    given: BeamInput,
    flexed: Callable[[Station], Flexed],
    greatest: Value | None,
) -> None:
    sheet, stations = report.sheet, report.stations
    loaded, beam, rules = stations.loaded, stations.beam, stations.rules

    def prepare(sheet: Sheet) -> Webbed:
        sheet.heading("The web")
        width = sheet.once(web_of, beam.girder, rules.has_mean_web and "t_b" in beam.girder.sizes)
        top, junction = web_top(beam.girder.section), None
        if top < beam.finished[1].si and not rules.has_sectional_shear:
            words = "Top of the web, which is below the centroid"
            junction = sheet.record("y_w", top, LENGTH, words, "from the section")
        drop_empty_heading(sheet)
        webbed = Webbed(loaded, width, junction, flexed)
        webbed.work(sheet.quiet(), stations.at(stations.fold(stations.span / 2)).station)
        return webbed

    with sheet.checking(LimitState.SHEAR):
        if (webbed := attempt(sheet, SHEAR_STRENGTH, prepare)) is None:
            return
        try:
            webbed = replace(webbed, critical=_critical_sections(report, webbed))
        except Lacking as lack:
            sheet.skip(SHEAR_STRENGTH, str(lack))
            return
        if not loaded.traffic:
            sheet.assume("For shear, each load is on all of the span at once, and on its top.")
        study = Study(SHEAR, "Shear", webbed.work, SHEAR_STRENGTH, "stirrups_needed", is_sided=True)
        survey = report.study(study._replace(rests_on=(STRENGTH,) * rules.has_sectional_shear))
        if greatest is None:
            sheet.skip("Shear strength against the demand", NO_LOADS)
        if survey and greatest and rules.chord:
            _check_chord(report, rules.chord, survey, webbed.critical, greatest)
    if beam.slab and survey and greatest:
        with sheet.checking(LimitState.INTERFACE):
            _check_interface(report, given, beam.slab, survey)


def _critical_sections(report: SpanReport, webbed: Webbed) -> tuple[float, float]:
    """At the bearing's face, if a point load or weaker stirrups lie short of the usual place."""
    stations, beam = report.stations, report.stations.beam
    face = beam.details.bearing.si / 2 if beam.details.bearing else 0.0
    reach = min(face + beam.depth.si / 2, stations.span / 2)
    for _ in range(_PASSES):
        found = webbed.work(report.sheet.quiet(), stations.at(reach).station)
        further = min(face + found.resisted.reach, stations.span / 2) if found else reach
        if abs(further - reach) < stations.grid / 2:
            break
        reach = further
    if not isclose(reach, face + beam.depth.si / 2):
        reach = floor(reach / stations.grid + 1e-6) * stations.grid
    zones = [ties for ties, _ in beam.details.stirrups]
    passed = sum(bool(up_to and up_to.si < reach) for _, up_to in beam.details.stirrups)
    shares = [ties.area.si * ties.strength.si / ties.spacing.si for ties in zones[: passed + 1]]
    is_weaker = bool(shares) and min(shares) < shares[-1]
    places = [point.at.si for points in beam.loads.points.values() for point in points]
    left, right = (
        face if is_weaker or any(face < at < reach for at in own) else reach
        for own in (places, [stations.span - at for at in places])
    )
    stations.add(left, "critical section")
    stations.add(stations.span - right, "critical section")
    if face:
        stations.add_pair(
            face, "face of the bearing", is_break=webbed.loaded.rules.has_sectional_shear
        )
    if 2 * beam.depth.si > stations.span / 2:
        report.sheet.skip(
            "Shear as a deep beam", "the span is under four depths; needs struts and ties"
        )
    return left, right


def _check_chord(
    report: SpanReport,
    chord: Chord,
    web: Survey[Sheared | None],
    critical: tuple[float, float],
    greatest: Value,
) -> None:
    stations = report.stations

    def check(sheet: Sheet, here: Station) -> bool:
        with suppress(NoStrength):
            if found := web.at((here.x.si, here.side)).worked:
                x = critical[0] if here.is_left else stations.span - critical[1]
                first = web.worse_side(stations.fold(x))
                resisted = first and first.worked and first.worked.resisted
                chord(sheet, stations.beam, ChordCase(*found, greatest), resisted)
        return True

    study = Study("chord", "Longitudinal steel", check, is_sided=True, rests_on=(SHEAR, STRENGTH))
    report.study(study, web)


def _check_interface(
    report: SpanReport, given: BeamInput, slab: Slab, web: Survey[Sheared | None]
) -> None:
    sheet, beam, table = report.sheet, report.stations.beam, given.interface
    if not (topic := beam.code.interface):
        sheet.skip(INTERFACE_SHEAR, "not covered for this code; check it separately")
        return
    if not table.model_fields_set:
        keys = "interface.roughened, and interface.stirrups or interface.tie_area"
        sheet.skip(INTERFACE_SHEAR, f"needs its surface and its ties{hint(keys)}")
        return
    sheet.heading("The interface")
    contact = work_contact(sheet, given, table, beam.girder, beam.concrete, slab)
    drop_empty_heading(sheet)

    def check(sheet: Sheet, here: Station) -> bool:
        found = web.at((here.x.si, here.side)).worked
        if found and found.web.is_checked and (demand := found.web.demand):
            depth = less(beam.depth, [tendon_height(beam, here.late.acting)])
            joint = contact(demand, depth)._replace(lever=found.resisted.lever)
            topic.check(sheet, joint._replace(ties=found.web.ties) if table.stirrups else joint)
        return True

    study = Study("interface", "Interface shear", check, "Horizontal shear", is_sided=True)
    report.study(study._replace(rests_on=(SHEAR,)), web)
