"""The diagrams along the span."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from math import isnan, nan
from typing import Any

from calcdoc.codes.span.deflection import Cambered
from calcdoc.mechanics.span.beam import DEAD
from calcdoc.mechanics.statics import Cut
from calcdoc.mechanics.stresses import BOTTOM, TOP
from calcdoc.sheet import Value
from calcdoc.sheet.drawings import Curve, LineStyle, Strip, Strips
from calcdoc.units.kinds import FORCE, LENGTH, MOMENT, SPAN, STRESS
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.shear import SHEAR
from calcdoc.worksheets.beam.stations import Stations
from calcdoc.worksheets.beam.strength import STRENGTH
from calcdoc.worksheets.beam.stresses import SERVICE_STRESSES, TRANSFER_STRESSES
from calcdoc.worksheets.beam.survey import Finding

_PIECES = 40
_SIGNS = {STRESS: ". Tension is positive", LENGTH: ". Upward is positive"}


def draw_diagrams(report: SpanReport, cambers: Sequence[Cambered]) -> None:
    stations = report.stations
    strips = [
        replace(strip, curves=own)
        for strip in _strips(report, cambers)
        if (own := tuple(c for c in strip.curves if any(not isnan(y) for _, y in c.points)))
    ]
    if strips:
        report.sheet.heading("Diagrams along the span")
    half = len(strips) // 2 if len(strips) > 3 else 0
    for part in filter(None, (strips[:half], strips[half:])):
        drawing = Strips(-stations.overhang, stations.span + stations.overhang, tuple(part))
        names = "; ".join(strip.title.lower() for strip in part).capitalize()
        signs = dict.fromkeys(_SIGNS.get(strip.kind, "") for strip in part)
        report.sheet.figure(names + "".join(signs), drawing)


def _strips(report: SpanReport, cambers: Sequence[Cambered]) -> list[Strip]:
    forces = (
        _of_state(report.stations, "anchored_force", "anchored", "dotted"),
        _of_state(report.stations, "initial_force", "at transfer", "dashed"),
        _of_state(report.stations, "effective_force", "after losses", "solid"),
    )
    early = _stress_curves(report, TRANSFER_STRESSES, "bottom", "At transfer")
    bottom = "bottom" + ", Service III" * ("service_iii_bottom" in report.sheet.results)
    stages = "Service III", "Full service", "Permanent load"
    late = _stress_curves(report, SERVICE_STRESSES, bottom, *stages)
    moments = (
        _of_state(report.stations, "factored_moment", "factored", "solid"),
        _found(report, STRENGTH, lambda f: f.results.get("design_moment"), "strength", "dashed"),
    )
    shears = (
        _found(report, SHEAR, lambda f: f.results.get("factored_shear"), "factored", "solid"),
        _found(report, SHEAR, _shear_strength, "strength", "dashed"),
    )
    return [
        Strip("Prestress", FORCE, forces),
        Strip("Stresses at transfer", STRESS, early),
        Strip("Stresses in service", STRESS, late),
        Strip("Moment", MOMENT, moments if STRENGTH in report.surveys else ()),
        Strip("Shear", FORCE, shears),
        Strip("Camber", LENGTH, tuple(_camber_curves(report, cambers))),
    ]


def _curve(
    stations: Stations, points: Iterable[tuple[float, Value | None]], label: str, style: LineStyle
) -> Curve:
    own = [(x, y.si if y else nan) for x, y in points]
    own += [(stations.span - x, y) for x, y in reversed(own)] * stations.is_symmetrical
    return Curve(tuple(own), label, style)


def _of_state(stations: Stations, result: str, label: str, style: LineStyle) -> Curve:
    places = sorted({*stations.listed, *(stations.last * n / 10 for n in range(11))})
    return _curve(stations, ((x, stations.at(x).results.get(result)) for x in places), label, style)


def _found(
    report: SpanReport,
    study: str,
    read: Callable[[Finding[Any]], Value | None],
    label: str,
    style: LineStyle,
) -> Curve:
    """Through every place that the study reached. It is empty if the study was not made."""
    findings = report.surveys[study].in_order if study in report.surveys else ()
    return _curve(report.stations, ((f.place[0], read(f)) for f in findings), label, style)


def _stress_curves(report: SpanReport, study: str, bottom: str, *stages: str) -> tuple[Curve, ...]:
    """The limits are those of the first of the `stages` that is checked."""

    def soffit(finding: Finding[Any]) -> Value | None:
        return finding.results.get("service_iii_bottom") or (finding.worked or {}).get(BOTTOM)

    def limit(finding: Finding[Any], sense: str) -> Value | None:
        checks = (finding.checks.get(f"{stage}: {sense}") for stage in stages)
        sides = next((check.demand_and_limit for check in checks if check), None)
        return sides and Value("", sides[1].si * (1 if sense == "tension" else -1), STRESS)

    return (
        _found(report, study, lambda f: f.worked and f.worked[TOP], "top", "dashed"),
        _found(report, study, soffit, bottom, "solid"),
        _found(report, study, lambda f: limit(f, "tension"), "limits", "dotted"),
        _found(report, study, lambda f: limit(f, "compression"), "", "dotted"),
    )


def _shear_strength(finding: Finding[Any]) -> Value | None:
    is_checked = finding.worked and finding.worked.web.is_checked
    return finding.results.get("design_shear") if is_checked else None


def _camber_curves(report: SpanReport, cambers: Sequence[Cambered]) -> Iterator[Curve]:
    """The bow of the prestress and the sag of the dead load, each scaled to its midspan value."""
    beam, lift = report.stations.beam, report.sheet.results.get("prestress_camber")
    if lift is None:
        return
    span, beyond = beam.span.si, report.stations.overhang
    places = [span * n / _PIECES for n in range(_PIECES + 1)]

    def pull(x: float) -> float:
        near = Value("s", beyond + min(x, span - x), SPAN)
        return sum(
            (group.area.si if group.area else 1)
            * (beam.bare.to_bottom.si - beam.drape(group).at(near).si)
            for group in beam.cable.groups
            if not group.debonded or near.si >= group.debonded.si
        )

    def dead(x: float) -> float:
        return Cut(beam.span, Value("x", x, SPAN)).moment(*beam.loads.together(*DEAD)).si

    bow, sag = (_shape([moment(x) for x in places]) for moment in (pull, dead))
    styles: tuple[LineStyle, ...] = ("dotted", "dashed", "solid")
    for (name, camber, times), style in zip(reversed(cambers), reversed(styles), strict=False):
        up = times * lift.value.si
        heights = (up * b + (camber.si - up) * s for b, s in zip(bow, sag, strict=True))
        yield Curve(tuple(zip(places, heights, strict=True)), name, style)


def _shape(curvatures: Sequence[float]) -> list[float]:
    """The deflected line of a simple span, scaled to 1 at its middle."""
    last = len(curvatures) - 1
    line = [
        sum(k * min(n, m) * (last - max(n, m)) for m, k in enumerate(curvatures))
        for n in range(last + 1)
    ]
    return [y / line[last // 2] if line[last // 2] else 0.0 for y in line]
