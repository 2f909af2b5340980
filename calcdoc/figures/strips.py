"""Diagrams along a span, one above another, on one axis of distance."""

from collections.abc import Sequence
from itertools import groupby
from math import isfinite

from calcdoc.figures.annotation import line_sample, wrapped
from calcdoc.figures.canvas import Box, Canvas, Frame, words
from calcdoc.figures.plot import STYLES, runs_inside, ticks
from calcdoc.sheet.drawings import Axis, Strip, Strips
from calcdoc.typeset.picture import Picture
from calcdoc.units.kinds import SPAN, Kind

_HEIGHT = 54.0
_MARGIN = 0.09
_GAP = 4.0

_Ticks = Sequence[tuple[float, Picture]]


def draw_strips(canvas: Canvas, drawing: Strips, width: float) -> None:
    axes = [_axis(canvas, strip) for strip in drawing.strips]
    scales = [_ordinates(canvas, axis) for axis in axes]
    distances = ticks(canvas, Axis("", SPAN, drawing.start, drawing.end), 13)
    left = max((text.width for scale in scales for _, text in scale), default=0) + 6
    right = width - left - distances[-1][1].width / 2 - 2
    area = Box(0, -_HEIGHT, right, 0)
    across = right / (drawing.end - drawing.start)
    xs = [(distance - drawing.start) * across for distance, _ in distances]
    base = 0.0
    for index, (strip, axis, scale) in enumerate(zip(drawing.strips, axes, scales, strict=True)):
        part, up = Canvas(canvas.digits), _HEIGHT / (axis.high - axis.low)
        frame = Frame(-drawing.start * across, axis.low * up, across, up)
        _draw_grid(part, area, xs, [(frame.height(y), text) for y, text in scale])
        part.line((0, frame.y), (right, frame.y), width=0.3)
        _draw_curves(part, strip, frame, area)
        _draw_heading(part, strip, area)
        base = canvas.bounds.bottom + _GAP - part.bounds.top if index else 0.0
        canvas.include(part, 0, base)
    for x, (_, text) in zip(xs, distances, strict=True):
        canvas.line((x, base), (x, base + 2.5))
        canvas.label(text, (x, base + 9, "centre"))
    title = canvas.phrase(drawing.title, _unit(canvas, SPAN))
    canvas.label(title, (right / 2, base + 20, "centre"))


def _unit(canvas: Canvas, kind: Kind) -> Picture:
    unit = canvas.digits.units.unit(kind).text
    return words(f" ({unit})" if unit else "")


def _axis(canvas: Canvas, strip: Strip) -> Axis:
    """It always holds zero, so that heights compare as the values do."""
    points = [point for curve in strip.curves for point in curve.points]
    ordinates = [0.0, *(y for _, y in points if isfinite(y))]
    low, high = min(ordinates), max(ordinates)
    unit = canvas.digits.units.unit(strip.kind).size
    if high - low < 1e-9 * unit:
        low, high = -unit, unit
    margin = _MARGIN * (high - low)
    # Rounding leaves a hair under zero at a bearing, which is no reason to lift the axis.
    return Axis("", strip.kind, low - margin * (low < -1e-6 * margin), high + margin)


def _ordinates(canvas: Canvas, axis: Axis) -> _Ticks:
    few = ticks(canvas, axis, 4.5)
    return few if len(few) > 2 else ticks(canvas, axis, 6)


def _draw_grid(canvas: Canvas, area: Box, xs: Sequence[float], ordinates: _Ticks) -> None:
    left, top, right, bottom = area
    for x in xs:
        canvas.guide((x, top), (x, bottom))
    for y, text in ordinates:
        canvas.guide((left, y), (right, y))
        canvas.line((left - 2.5, y), (left, y))
        canvas.label(text, (left - 4.5, y, "right"))
    canvas.shape([area.corners], None, 0.5)


def _draw_curves(canvas: Canvas, strip: Strip, frame: Frame, area: Box) -> None:
    for curve in strip.curves:
        thickness, dashes = STYLES[curve.style]
        for is_drawn, points in groupby(curve.points, lambda point: isfinite(point[1])):
            placed = [frame.at(point) for point in points] if is_drawn else []
            for run in runs_inside(placed, area.grown(1e-3)):
                canvas.line(*run, width=thickness, dashes=dashes)


def _draw_heading(canvas: Canvas, strip: Strip, area: Box) -> None:
    """The title on the left and the key on the right, or under it if both are long."""
    title = canvas.phrase(strip.title, _unit(canvas, strip.kind), bold=True)
    named = dict.fromkeys((curve.label, curve.style) for curve in strip.curves if curve.label)
    key = [canvas.phrase(line_sample(*STYLES[style]), label) for label, style in named]
    lines = wrapped(key, area.right)
    if not lines or title.width + 14 + lines[0].width > area.right:
        lines.insert(0, Picture())
    top = min([area.top - 1, *(box.top for box in canvas.labels if box.right > 0)])
    y = top - 6 - 11 * (len(lines) - 1)
    canvas.label(title, (0, y, "left"))
    for index, line in enumerate(lines):
        if line.marks:
            canvas.label(line, (area.right, y + 11 * index, "right"))
