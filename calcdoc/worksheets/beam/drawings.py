"""The beam from the side, and its strands in section."""

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.member import CrossSection
from calcdoc.sections.outline import measures, steel_markers, strand_markers
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.drawings import (
    Elevation,
    Force,
    Level,
    Outline,
    SideBySide,
    StirrupRun,
    TendonLine,
)
from calcdoc.units.kinds import SPAN
from calcdoc.worksheets.common.givens import unnamed

_PIECES = 40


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
    forces = [point for own in beam.loads.points.values() for point in own]
    return Elevation(
        beam.span,
        beam.overhang,
        beam.girder.depth.si,
        beam.depth.si,
        tuple(lines),
        beam.cable.harp,
        tuple(beam.loads.lines.values()),
        tuple(Force(at, force) for force, at in forces if isinstance(at, Value)),
        tuple(sorted(runs, key=lambda run: run.start)),
    )


def _cross_section(beam: Beam, *, at_end: bool = False) -> Outline:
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
    middle, rows = _cross_section(beam), beam.cable.rows
    if any(row.end or row.debonded for row in rows):
        ends = SideBySide(
            (("At midspan", middle), ("At the ends", _cross_section(beam, at_end=True)))
        )
        hollow = "; debonded strands are hollow" * any(row.debonded for row in rows)
        sheet.figure(f"The section and its tendons, to scale{hollow}", ends)
    else:
        sheet.figure("The section and its tendons, to scale", middle)
