"""A simple span from the side: its concrete, steel, bearings and dimensions."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, inf

from calcdoc.figures.annotation import (
    Stretch,
    dimension,
    dimension_chain,
    dot_sample,
    draw_key,
    fits,
    line_sample,
)
from calcdoc.figures.canvas import SHADES, Box, Canvas, Frame, words
from calcdoc.figures.loads import draw_loads
from calcdoc.figures.plot import runs_inside
from calcdoc.figures.section import draw_dimensioned
from calcdoc.sheet.drawings import Elevation, Outline, Point
from calcdoc.typeset.picture import Path, Picture

_LEAST_WIDTH = 460.0
"""A span is unreadable in a column, so it takes this much whatever room is offered."""
_FACTORS = (0.1, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20)
_DEEPEST_TRUE = 60.0
_TENDON = 0.8
_SLEEVE = (2.2, 1.6)
_CLOSEST_STIRRUPS = 2.2
_BEARING = 6.0
_SECTION_DEPTH = 105.0
_STIRRUP_SAMPLE = Picture(11, 6, 1, [Path(tuple(((x, 1), (x, -6)) for x in (1, 4, 7)), 0.3, 0.4)])


def draw_elevation(canvas: Canvas, beam: Elevation, width: float) -> None:
    width = max(width, _LEAST_WIDTH) - 2
    overhang = beam.overhang.si if beam.overhang else 0.0
    margin = canvas.phrase(beam.overhang).width + 5 if beam.overhang and overhang else 7.0
    across = (width - 2 * margin) / (beam.span.si + 2 * overhang)
    factor = _exaggeration(beam.top * across, 40 if beam.forces else 52)
    frame = Frame(margin + overhang * across, 0, across, across * factor)
    body = Box(margin, frame.height(beam.depth), width - margin, 0)

    every = _draw_concrete(canvas, beam, frame, body)
    key = _draw_tendons(canvas, beam, frame, body)
    _draw_bearings(canvas, frame.x, frame.at((beam.span.si, 0))[0])
    key += draw_loads(canvas, beam, frame, width)
    key += [words("loads measured from the left bearing")] * bool(beam.forces)
    if beam.stirrups:
        key += _draw_zones(canvas, beam, frame, width, every)
    _draw_lengths(canvas, beam, frame, body)
    change = "exaggerated" if factor > 1 else "compressed"
    scale = "to scale" if factor == 1 else f"depths {change} ×{factor:g}"
    draw_key(canvas, [*key, words(scale)], width / 2, width)
    if beam.section:
        _draw_section(canvas, beam.section, width)


def _exaggeration(depth: float, room: float) -> float:
    """A round factor. Depths are squeezed only for a span that is hardly a beam."""
    usable = (f for f in _FACTORS if f * depth <= (room if f > 1 else _DEEPEST_TRUE))
    return max(usable, default=_FACTORS[0])


def _draw_concrete(canvas: Canvas, beam: Elevation, frame: Frame, body: Box) -> int:
    """Returns how many stirrups each one that is drawn stands for."""
    canvas.shape([body.corners], SHADES["light"], 0)
    pitches = [run.spacing.si * frame.across for run in beam.stirrups]
    every = ceil(_CLOSEST_STIRRUPS / min(pitches, default=_CLOSEST_STIRRUPS))
    for run, pitch in zip(beam.stirrups, pitches, strict=True):
        start, end = (frame.at((x, 0))[0] for x in (run.start, run.end))
        count = max(round((end - start) / (pitch * every)), 1)
        for n in range(count):
            x = (start + end) / 2 + (n - (count - 1) / 2) * pitch * every
            if body.left < x < body.right:
                canvas.line((x, body.top + 1.5), (x, -1.5), width=0.3, grey=0.5)
    if beam.top > beam.depth:
        slab = Box(body.left, frame.height(beam.top), body.right, body.top)
        canvas.shape([slab.corners], SHADES["medium"], 0.6)
    canvas.shape([body.corners], None, 0.8)
    return every


def _between(points: Sequence[Point], left: float, right: float) -> list[list[Point]]:
    return runs_inside(list(points), Box(left, -inf, right, inf))


def _draw_tendons(canvas: Canvas, beam: Elevation, frame: Frame, body: Box) -> list[Picture]:
    lines = [[frame.at(point) for point in tendon.points] for tendon in beam.tendons]
    for points in lines:
        # Rows of strands in a deep girder lie so close that full lines would merge into a bar.
        gaps = (_apart(points, other) for other in lines)
        nearest = min((gap for gap in gaps if gap > 0.1), default=inf)
        canvas.line(*points, width=round(min(max(0.4 * nearest, 0.35), _TENDON), 2))
    sleeves: list[list[Point]] = []
    for tendon, points in zip(beam.tendons, lines, strict=True):
        if tendon.debonded and tendon.debonded.si:
            reach = min(tendon.debonded.si * frame.across, (body.right - body.left) / 2)
            sleeves += _between(points, body.left + 0.5, body.left + reach)
            sleeves += _between(points[::-1], body.right - reach, body.right - 0.5)
    # Bonded strands in the same row would hide the dashes, so a sleeve is drawn over them.
    for run in sorted(sleeves, key=lambda run: abs(run[-1][0] - run[0][0])):
        canvas.line(*run, width=_TENDON + 0.5, grey=1.0)
        canvas.line(*run, width=_TENDON, dashes=_SLEEVE)
    for x, y in (run[-1] for run in sleeves):
        canvas.line((x, y - 1.8), (x, min(y + 1.8, 0)), width=0.7)

    key = [canvas.phrase(line_sample(_TENDON), "tendons")] if lines else []
    lengths = {t.debonded.si: t.debonded for t in beam.tendons if t.debonded and t.debonded.si}
    if lengths:
        listed = [part for si in sorted(lengths) for part in (", ", lengths[si])][1:]
        sample = line_sample(_TENDON, _SLEEVE)
        key.append(canvas.phrase(sample, "debonded for ", *listed, " from each end"))
    if beam.harp:
        reach = beam.harp.si * frame.across
        bends = {
            point
            for points in lines
            for point in _bends(points)
            if min(abs(point[0] - x) for x in (body.left + reach, body.right - reach)) < 0.5
        }
        for point in sorted(bends):
            canvas.circle(point, 1.7, 1.0)
        key += [canvas.phrase(dot_sample(1.0), "harp point")] * bool(bends)
    return key


def _apart(one: Sequence[Point], other: Sequence[Point]) -> float:
    """At their ends or at their lowest, whichever is more."""
    lowest = [max(y for _, y in points) for points in (one, other)]
    return max(abs(one[0][1] - other[0][1]), abs(lowest[0] - lowest[1]))


def _bends(points: Sequence[Point]) -> list[Point]:
    return [
        b
        for (a, b), (_, c) in pairwise(pairwise(dict.fromkeys(points)))
        if abs((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])) > 1e-6
    ]


def _draw_bearings(canvas: Canvas, pin: float, roller: float) -> None:
    canvas.shape([[(pin, 0), (pin + 3.6, _BEARING), (pin - 3.6, _BEARING)]], 1.0, 0.6)
    canvas.circle((roller, _BEARING / 2 + 0.1), _BEARING / 2 - 0.3, 1.0)
    for x in (pin, roller):
        canvas.line((x - 6, _BEARING), (x + 6, _BEARING), width=0.8)


def _draw_zones(
    canvas: Canvas, beam: Elevation, frame: Frame, width: float, every: int
) -> list[Picture]:
    """Zones too short for their labels are lettered, and spelled out in the key."""
    zones = [
        Stretch(
            frame.at((run.start, 0))[0],
            frame.at((run.end, 0))[0],
            canvas.phrase(run.area, " at ", run.spacing),
        )
        for run in beam.stirrups
    ]
    name = f"stirrups (1 in {every} drawn)" if every > 1 else "stirrups"
    key = [canvas.phrase(_STIRRUP_SAMPLE, name)]
    if not fits([zone.tag for zone in zones], 0, width, 32):
        kinds = [(run.area.si, run.spacing.si) for run in beam.stirrups]
        texts = {kind: zone.picture for kind, zone in zip(kinds, zones, strict=True)}
        letters = {kind: words(chr(ord("A") + n), bold=True) for n, kind in enumerate(texts)}
        key = [canvas.phrase(letters[kind], "  ", text) for kind, text in texts.items()]
        key[0] = canvas.phrase(_STIRRUP_SAMPLE, f"{name}:  ", key[0])
        zones = [z._replace(picture=letters[kind]) for kind, z in zip(kinds, zones, strict=True)]
    dimension_chain(canvas, zones, _BEARING + 6.5, 1, 0, width)
    return key


def _draw_lengths(canvas: Canvas, beam: Elevation, frame: Frame, body: Box) -> None:
    if beam.harp:
        y, reach = canvas.bounds.bottom + 6, beam.harp.si * frame.across
        dimension(canvas, Stretch(body.left, body.left + reach, canvas.value(beam.harp)), y)
        dimension(canvas, Stretch(body.right - reach, body.right, canvas.value(beam.harp)), y, -1)
    y = canvas.bounds.bottom + 6
    left, right = frame.x, frame.at((beam.span.si, 0))[0]
    dimension(canvas, Stretch(left, right, canvas.value(beam.span)), y)
    if beam.overhang and beam.overhang.si:
        text = canvas.phrase(beam.overhang)
        dimension(canvas, Stretch(body.left, left, text), y, -1)
        dimension(canvas, Stretch(right, body.right, text), y)


def _draw_section(canvas: Canvas, section: Outline, width: float) -> None:
    inset = Canvas(canvas.digits)
    draw_dimensioned(inset, section, 0.85 * width, _SECTION_DEPTH)
    box = inset.bounds
    canvas.include(inset, (width - box.left - box.right) / 2, canvas.bounds.bottom + 10 - box.top)
    draw_key(canvas, [words("Section, to scale", bold=True)], width / 2, width)
