"""The tendons' stress against its limits, wherever each is greatest."""

from collections.abc import Mapping
from math import isclose

from calcdoc.codes.topics import TendonLimit
from calcdoc.sheet import Requirement, Value, hint
from calcdoc.sheet.evaluator import holds
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.restating import work_restated
from calcdoc.worksheets.beam.stations import Stations

_LESS = "Stress the tendons less, and add area to keep the force."


def check_tendon_stresses(report: SpanReport) -> None:
    sheet, stations = report.sheet, report.stations
    beam, given = stations.beam, stations.prestressing.given
    rules, strength = stations.rules, beam.steel.strength
    spots = {x: stations.at(x).station for x in _peaks(stations)}
    initial = {x: h.initial.stress for x, h in spots.items() if h.initial and h.initial.stress}
    effective = {
        x: h.effective.stress for x, h in spots.items() if h.effective and h.effective.stress
    }
    if not (strength and (given.jacking or initial or effective)):
        lack = "area" if strength else "strength"
        sheet.skip("Tendon stress", f"needs the tendons' {lack}{hint(f'tendons.{lack}')}")
        return
    sheet.heading("Tendon stress limits")
    excluded = list(sheet.exclusions)
    early, late = beam.code.stresses.tendon_limits(sheet, beam.steel, strength, beam.choices)
    jack = rules.jack_limit(sheet, beam)
    checks: list[tuple[str, Mapping[float, Value], TendonLimit | None]] = []
    if given.jacking:
        name = (
            "Tendon stress before transfer" if beam.is_pretensioned else "Tendon stress at the jack"
        )
        sheet.require(
            Requirement("f <= limit", name, jack.clause, _LESS), f=given.jacking, limit=jack.stress
        )
    if not (given.jacking and isclose(early.stress.si, jack.stress.si)):
        name = "Tendon stress after transfer" if initial else "Tendon stress after losses"
        checks.append((name, initial or effective, early))
    checks.append(("Tendon stress in service", effective, late))
    if (formula := rules.anchorage_limit) and not beam.is_pretensioned:
        ends = {
            x: h.anchored or initial.get(x)
            for x, h in spots.items()
            if holds(h.near.si, "<=", 1e-9)
        }
        if known := {x: stress for x, stress in ends.items() if stress}:
            # A sheet of one section leaves this limit out, and says so.
            sheet.exclusions = excluded
            limit = TendonLimit(formula.of(f_pu=strength), formula.clause)
            checks.append(("Tendon stress at the anchorages", known, limit))
    for name, stresses, held in checks:
        if stresses and held:
            _check_highest(report, name, stresses, held)


def _peaks(stations: Stations) -> list[float]:
    """Where the stress may be greatest. Friction takes its toll at a kink, so just short of one."""
    places = list(stations.listed)
    if stations.prestressing.given.duct and stations.beam.cable.profile == "harped":
        places += [
            stations.fold(x + side * stations.grid) for x in stations.breaks for side in (-1, 1)
        ]
    return [x for x in places if -stations.overhang <= x <= stations.span + stations.overhang]


def _check_highest(
    report: SpanReport, name: str, stresses: Mapping[float, Value], limit: TendonLimit
) -> None:
    sheet, x = report.sheet, max(stresses, key=lambda x: stresses[x].si)
    report.stations.include(x, "governs")
    is_even = all(isclose(stress.si, stresses[x].si) for stress in stresses.values())
    remark = ", ".join(filter(None, (limit.remark, "" if is_even else report.where(x))))
    rule = Requirement("f <= limit", name, limit.clause, _LESS, remark=remark)
    work_restated(
        sheet, lambda own: own.require(rule, f=stresses[x], limit=limit.stress), report.where(x)
    )
