"""A bridge's cross-section, to scale: girders, deck, barriers and wheels."""

from itertools import pairwise

from calcdoc.figures.annotation import (
    Stretch,
    dimension,
    dimension_chain,
    dimension_ends,
    draw_key,
    shade_sample,
    tick,
)
from calcdoc.figures.canvas import SHADES, Canvas, Frame, words
from calcdoc.figures.section import CENTRE_LINE, extent
from calcdoc.sheet.drawings import BridgeSection, Point
from calcdoc.sheet.entries import Value

_TALLEST = 70.0
_BARRIER = ((0.0, 0.0), (1.0, 0.0), (1.0, 0.08), (0.6, 0.33), (0.45, 0.81), (0.0, 0.81))
"""Shares of its width, and heights in metres. Only its width is known, so the shape is typical."""
_BARRIER_HEIGHT = _BARRIER[-1][1]
_WHEEL = 14.0
_MARKED = 1.1


def draw_bridge(canvas: Canvas, bridge: BridgeSection, width: float) -> None:
    soffit = extent(bridge.girder)[2] + bridge.haunch
    road = soffit + bridge.deck.si
    whole = (bridge.count - 1) * bridge.spacing.si + 2 * bridge.overhang.si
    barrier = bridge.barrier if bridge.barrier and bridge.barrier.si else None
    height = road + _BARRIER_HEIGHT * bool(barrier)
    beside = [
        canvas.value(value).width for value in (bridge.deck, bridge.overhang, barrier) if value
    ]
    margin = max(beside) + 14
    scale = min(_TALLEST / height, (width - 2 * margin) / whole)
    frame, edge = Frame(0, 0, scale, scale), whole * scale

    centres = [bridge.overhang.si + n * bridge.spacing.si for n in range(bridge.count)]
    for index, centre in enumerate(centres):
        _draw_girder(canvas, bridge, frame, centre, is_marked=index == bridge.designed)
    deck = [(0, soffit), (whole, soffit), (whole, road), (0, road)]
    canvas.shape([[frame.at(point) for point in deck]], SHADES["medium"], 0.6)
    for side, size in ((0.0, barrier.si), (whole, -barrier.si)) if barrier else ():
        ring = [frame.at((side + share * size, road + y)) for share, y in _BARRIER]
        canvas.shape([ring], SHADES["light"], 0.6)

    _draw_spacing(canvas, bridge, [centre * scale for centre in centres], edge)
    _draw_thickness(canvas, bridge.deck, edge, frame.height(soffit), frame.height(road))
    y = min(frame.height(height), frame.height(road) - _WHEEL * bool(bridge.wheels)) - 6
    face = barrier.si * scale if barrier else 0.0
    if barrier:
        dimension(canvas, Stretch(0, face, canvas.value(barrier)), y, -1)
    if bridge.wheels:
        _draw_wheels(canvas, bridge, (face, frame.height(road)), y, scale, edge + margin)
    key = [canvas.phrase(shade_sample(SHADES["dark"], _MARKED), "the girder designed")]
    key += [words("arrows: wheel loads")] * bool(bridge.wheels)
    key += [words("to scale, but for the barriers’ shape" if barrier else "to scale")]
    draw_key(canvas, key, edge / 2, width)


def _draw_girder(
    canvas: Canvas, bridge: BridgeSection, frame: Frame, centre: float, *, is_marked: bool
) -> None:
    left, right, top = extent(bridge.girder)
    shift = centre - (left + right) / 2
    rings = [ring for region in bridge.girder.regions for ring in region.rings]
    if bridge.haunch:
        flange = [x + shift for ring in rings for x, y in ring if y > top - 1e-6]
        start, end, soffit = min(flange), max(flange), top + bridge.haunch
        haunch = [(start, top), (end, top), (end, soffit), (start, soffit)]
        canvas.shape([[frame.at(point) for point in haunch]], SHADES["medium"], 0.4)
    canvas.shape(
        [[frame.at((x + shift, y)) for x, y in ring] for ring in rings],
        SHADES["dark" if is_marked else "light"],
        _MARKED if is_marked else 0.6,
    )


def _draw_spacing(canvas: Canvas, bridge: BridgeSection, xs: list[float], edge: float) -> None:
    """The overhangs and the spaces in one chain, with the spaces named under it."""
    y, spaces = 9.0, bridge.count - 1
    for x in xs:
        canvas.line((x, 2), (x, y), width=0.35, dashes=CENTRE_LINE)
    dimension_ends(canvas, y, *xs)
    dimension(canvas, Stretch(0, xs[0], canvas.value(bridge.overhang)), y, -1)
    dimension(canvas, Stretch(xs[-1], edge, canvas.value(bridge.overhang)), y)
    bays = [Stretch(*bay, canvas.value(bridge.spacing)) for bay in pairwise(xs)]
    if all(bay.holds_label for bay in bays):
        for bay in bays:
            dimension(canvas, bay, y)
    else:
        canvas.line((xs[0], y), (xs[-1], y), width=0.35)
        count = f"{spaces} spaces at " if spaces > 1 else ""
        canvas.label(canvas.phrase(count, bays[0].picture), (edge / 2, y + 10, "centre"))


def _draw_thickness(canvas: Canvas, deck: Value, edge: float, bottom: float, top: float) -> None:
    x = edge + 8
    canvas.line((x, top - 3), (x, bottom + 3), width=0.35)
    for y in (top, bottom):
        canvas.line((edge + 2, y), (x + 1.5, y), width=0.35)
        tick(canvas, x, y)
    canvas.label(canvas.value(deck), (x + 4, (top + bottom) / 2, "left"))


def _draw_wheels(
    canvas: Canvas, bridge: BridgeSection, kerb: Point, y: float, scale: float, right: float
) -> None:
    face, road = kerb
    wheels = sorted(bridge.wheels, key=lambda wheel: wheel.si)
    for x in (face + wheel.si * scale for wheel in wheels):
        canvas.arrow((x, y + 5), (x, road - 0.5))
    gaps = [wheels[0], *(Value("", b.si - a.si, b.kind) for a, b in pairwise(wheels))]
    stretches = [
        Stretch(face + (wheel.si - gap.si) * scale, face + wheel.si * scale, canvas.phrase(gap))
        for wheel, gap in zip(wheels, gaps, strict=True)
        if gap.si > 0
    ]
    dimension_chain(canvas, stretches, y, -1, face - 3, right)
