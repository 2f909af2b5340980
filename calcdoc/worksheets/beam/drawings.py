"""The beam from the side, its strands in section, and its diagrams along the span."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from math import isnan, nan
from typing import Any, TypeAlias

from calcdoc.codes.span.deflection import Cambered
from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.member import CrossSection
from calcdoc.mechanics.span.beam import DEAD
from calcdoc.mechanics.statics import Cut
from calcdoc.mechanics.stresses import BOTTOM, TOP
from calcdoc.sections.outline import measures, steel_markers, strand_markers
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.drawings import (
    Curve,
    Elevation,
    Force,
    Level,
    LineStyle,
    Outline,
    SideBySide,
    StirrupRun,
    Strip,
    Strips,
    TendonLine,
)
from calcdoc.units.kinds import FORCE, LENGTH, MOMENT, SPAN, STRESS
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.shear import SHEAR
from calcdoc.worksheets.beam.strength import STRENGTH
from calcdoc.worksheets.beam.stresses import SERVICE_STRESSES, TRANSFER_STRESSES
from calcdoc.worksheets.beam.survey import Finding
from calcdoc.worksheets.common.givens import unnamed

_PIECES = 40
Points: TypeAlias = tuple[tuple[float, float], ...]


def elevation(beam: Beam) -> Elevation:
    span, length = beam.span.si, beam.length.si
    beyond, lines, runs, start = (length - span) / 2, [], [], 0.0
    for group in beam.cable.groups:
        drape = beam.drape(group)
        places = {
            "parabolic": [length * n / _PIECES for n in range(_PIECES + 1)],
            "harped": [0, drape.reach.si, length - drape.reach.si, length],
        }.get(drape.profile, [0, length])
        points = tuple((s - beyond, drape.at(Value("s", s, SPAN)).si) for s in places)
        lines.append(TendonLine(points, group.debonded))
    for ties, up_to in beam.details.stirrups:
        end = up_to.si if up_to else span / 2
        halves = (
            [(start, end), (span - end, span - start)]
            if 2 * end < span
            else [(start, span - start)]
        )
        runs += [StirrupRun(*ends, ties.area, ties.spacing) for ends in halves if ends[0] < ends[1]]
        start = end
    points_loads = [point for own in beam.loads.points.values() for point in own]
    return Elevation(
        beam.span,
        beam.overhang,
        beam.girder.depth.si,
        beam.depth.si,
        tuple(lines),
        beam.cable.harp,
        tuple(beam.loads.lines.values()),
        tuple(Force(at, force) for force, at in points_loads if isinstance(at, Value)),
        tuple(sorted(runs, key=lambda run: run.start)),
    )


def cross_section(beam: Beam, *, at_end: bool = False) -> Outline:
    section, rows = beam.girder.section, beam.cable.rows
    heights = [(at_end and row.end) or row.height for row in rows]
    sleeved = [(row.count or 1) * bool(at_end and row.debonded) for row in rows]
    placed = [
        (y.si, row.count if beam.is_pretensioned else None)
        for y, row in zip(heights, rows, strict=True)
    ]
    markers = (
        strand_markers(section, placed, sleeved)
        if section.rings
        else steel_markers(section, [y.si for y in heights], "dot")
    )
    markers += steel_markers(section, [bars.height.si for bars in beam.bars], "ring")
    counts: dict[float, tuple[Value, int]] = {}
    for y, row in zip(heights, rows, strict=True):
        counts[y.si] = y, counts.get(y.si, (y, 0))[1] + (row.count or 0)
    levels = [
        Level(y.si, f"{count} strand{'s' * (count > 1)}" if count else "tendons", unnamed(y))
        for y, count in counts.values()
    ]
    drawn = CrossSection(beam.girder, beam.slab, ())
    lines = () if at_end else tuple(measures(section))
    return Outline(drawn.regions, lines, tuple(markers), tuple(levels))


def draw_sections(sheet: Sheet, beam: Beam) -> None:
    middle, rows = cross_section(beam), beam.cable.rows
    if any(row.end or row.debonded for row in rows):
        ends = SideBySide(
            (("At midspan", middle), ("At the ends", cross_section(beam, at_end=True)))
        )
        hollow = "; debonded strands are hollow" * any(row.debonded for row in rows)
        sheet.figure(f"The section and its tendons, to scale{hollow}", ends)
    else:
        sheet.figure("The section and its tendons, to scale", middle)


def draw_diagrams(report: SpanReport, cambers: Sequence[Cambered]) -> None:
    stations, surveys = report.stations, report.surveys

    def curve(points: Iterable[tuple[float, float | None]], label: str, style: LineStyle) -> Curve:
        own = [(x, nan if y is None else y) for x, y in points]
        own += [(stations.span - x, y) for x, y in reversed(own)] * stations.is_symmetrical
        return Curve(tuple(own), label, style)

    def of(
        name: str,
        read: Callable[[Finding[Any]], Value | float | None],
        label: str,
        style: LineStyle,
    ) -> Curve:
        found = [(f.place[0], read(f)) for f in (surveys[name].in_order if name in surveys else ())]
        return curve(((x, y.si if isinstance(y, Value) else y) for x, y in found), label, style)

    def limits(name: str, *stages: str) -> list[Curve]:
        def limit(finding: Finding[Any], sense: str) -> float | None:
            checks = (finding.checks.get(f"{stage}: {sense}") for stage in stages)
            sides = next((check.demand_and_limit for check in checks if check), None)
            return sides[1].si * (1 if sense == "tension" else -1) if sides else None

        return [
            of(name, lambda f: limit(f, "tension"), "limits", "dotted"),
            of(name, lambda f: limit(f, "compression"), "", "dotted"),
        ]

    is_third = "service_iii_bottom" in report.sheet.results

    def soffit(finding: Finding[Any]) -> Value | None:
        return finding.results.get("service_iii_bottom") or (finding.worked or {}).get(BOTTOM)

    def fibres(name: str) -> list[Curve]:
        return [
            of(name, lambda f: f.worked and f.worked[TOP], "top", "dashed"),
            of(
                name,
                soffit,
                "bottom, Service III" if is_third and name == SERVICE_STRESSES else "bottom",
                "solid",
            ),
        ]

    def state(name: str, label: str, style: LineStyle) -> Curve:
        values = ((x, stations.at(x).results.get(name)) for x in places)
        return curve(((x, value.si if value else None) for x, value in values), label, style)

    places = sorted({*stations.listed, *(stations.last * n / 10 for n in range(11))})
    strips = [
        Strip(
            "Prestress",
            FORCE,
            (
                state("anchored_force", "anchored", "dotted"),
                state("initial_force", "at transfer", "dashed"),
                state("effective_force", "after losses", "solid"),
            ),
        ),
        Strip(
            "Stresses at transfer",
            STRESS,
            (*fibres(TRANSFER_STRESSES), *limits(TRANSFER_STRESSES, "At transfer")),
        ),
        Strip(
            "Stresses in service",
            STRESS,
            (
                *fibres(SERVICE_STRESSES),
                *limits(SERVICE_STRESSES, "Service III", "Full service", "Permanent load"),
            ),
        ),
        Strip(
            "Moment",
            MOMENT,
            (
                *[state("factored_moment", "factored", "solid")] * (STRENGTH in surveys),
                of(STRENGTH, lambda f: f.results.get("design_moment"), "strength", "dashed"),
            ),
        ),
        Strip(
            "Shear",
            FORCE,
            (
                of(SHEAR, lambda f: f.results.get("factored_shear"), "factored", "solid"),
                of(
                    SHEAR,
                    lambda f: (
                        f.results.get("design_shear")
                        if f.worked and f.worked.web.is_checked
                        else None
                    ),
                    "strength",
                    "dashed",
                ),
            ),
        ),
        Strip("Camber", LENGTH, tuple(_camber_curves(report, cambers))),
    ]
    strips = [
        replace(strip, curves=own)
        for strip in strips
        if (own := tuple(c for c in strip.curves if any(not isnan(y) for _, y in c.points)))
    ]
    if strips:
        report.sheet.heading("Diagrams along the span")
    half = len(strips) // 2 if len(strips) > 3 else 0
    for part in filter(None, (strips[:half], strips[half:])):
        drawing = Strips(-stations.overhang, stations.span + stations.overhang, tuple(part))
        names = "; ".join(strip.title.lower() for strip in part).capitalize()
        signs = {STRESS: ". Tension is positive", LENGTH: ". Upward is positive"}
        said = dict.fromkeys(signs.get(strip.kind, "") for strip in part)
        report.sheet.figure(names + "".join(said), drawing)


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
