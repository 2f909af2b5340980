"""Curves on labelled axes, told apart by line style so that they survive a copier."""

from itertools import pairwise
from math import ceil, dist, floor, log10

from calcdoc.figures.canvas import LINE_HEIGHT, SHADES, Box, Canvas, Frame, Spot, number, words
from calcdoc.sheet.digits import Printed, rounded
from calcdoc.sheet.drawings import Axis, Callout, Plot, Point
from calcdoc.typeset.picture import Picture
from calcdoc.units.unit import NO_UNIT

_HEIGHT = 150.0
_WIDEST = 290.0
_AROUND = (0.6, 1), (-0.6, 1), (0.6, -1), (-0.6, -1), (1, 0), (-1, 0), (0, 1), (0, -1)
STYLES: dict[str, tuple[float, tuple[float, ...]]] = {
    "solid": (0.7, ()),
    "dashed": (0.7, (4, 2)),
    "dotted": (0.9, (1, 1.6)),
    "chain": (0.7, (7, 1.5, 1.2, 1.5)),
    "heavy": (1.4, ()),
}


def draw_plot(canvas: Canvas, plot: Plot, width: float) -> None:
    legend = [words(curve.label) for curve in plot.curves if curve.label]
    beside = max((picture.width + 40 for picture in legend), default=0)
    area = Box(0, -_HEIGHT, min(width - beside - 45, _WIDEST), 0)
    across, up = area.right / (plot.x.high - plot.x.low), _HEIGHT / (plot.y.high - plot.y.low)
    up = -up if plot.y.reversed else up
    frame = Frame(
        -plot.x.low * across, (plot.y.high if plot.y.reversed else plot.y.low) * up, across, up
    )

    region = [(x, min(max(y, area.top), area.bottom)) for x, y in map(frame.at, plot.region)]
    canvas.shape([region], SHADES["medium"], 0)
    _draw_axes(canvas, plot, frame, area)
    for curve in plot.curves:
        thickness, dashes = STYLES[curve.style]
        for run in runs_inside([frame.at(point) for point in curve.points], area):
            canvas.line(*run, width=thickness, dashes=dashes)
    _draw_legend(canvas, plot, area.right + 12)
    for callout in plot.callouts:
        _draw_callout(canvas, callout, frame.at(callout.point), area)


def runs_inside(points: list[Point], area: Box) -> list[list[Point]]:
    runs: list[list[Point]] = []
    for a, b in pairwise(points):
        if part := area.clip(a, b):
            if runs and dist(runs[-1][-1], part[0]) < 1e-6:
                runs[-1].append(part[1])
            else:
                runs.append(list(part))
    return runs


def ticks(canvas: Canvas, axis: Axis, most: float = 6) -> list[tuple[float, Picture]]:
    unit = canvas.digits.units.unit(axis.kind)
    rough = (axis.high - axis.low) / unit.size / most
    place = floor(log10(rough))
    step = next(size for size in (1, 2, 5, 10) if size * 10.0**place >= rough)
    place += step == 10
    step_si = (step % 10 or 1) * 10.0**place * unit.size
    counts = range(ceil(axis.low / step_si - 1e-9), floor(axis.high / step_si + 1e-9) + 1)
    printed = (rounded(n * step_si, unit, min(place, 0) if n else 0).number for n in counts)
    return [
        (n * step_si, number(Printed(p, NO_UNIT))) for n, p in zip(counts, printed, strict=True)
    ]


def _title(canvas: Canvas, axis: Axis) -> Picture:
    unit = canvas.digits.units.unit(axis.kind).text
    return words(f"{axis.title} ({unit})" if unit else axis.title)


def _draw_axes(canvas: Canvas, plot: Plot, frame: Frame, area: Box) -> None:
    left, top, right, bottom = area
    canvas.shape([area.corners], None, 0.5)
    for value, text in ticks(canvas, plot.x):
        x = frame.at((value, 0))[0]
        if left + 1 < x < right - 1:
            canvas.guide((x, top + 0.3), (x, bottom - 0.3))
        canvas.line((x, bottom), (x, bottom + 2.5))
        canvas.label(text, (x, bottom + 9, "centre"))
    for value, text in ticks(canvas, plot.y):
        y = frame.height(value)
        if top + 1 < y < bottom - 1:
            canvas.guide((left + 0.3, y), (right - 0.3, y))
        canvas.line((left - 2.5, y), (left, y))
        canvas.label(text, (left - 4.5, y, "right"))
    canvas.label(_title(canvas, plot.x), (right / 2, bottom + 21, "centre"))
    canvas.label(_title(canvas, plot.y), (left - 16, top - 10, "left"))


def _draw_legend(canvas: Canvas, plot: Plot, x: float) -> None:
    y = -_HEIGHT + 6
    for curve in (curve for curve in plot.curves if curve.label):
        thickness, dashes = STYLES[curve.style]
        canvas.line((x, y), (x + 20, y), width=thickness, dashes=dashes)
        canvas.label(words(curve.label), (x + 25, y, "left"))
        y += LINE_HEIGHT + 2
    if plot.region_label:
        canvas.shape([Box(x, y - 3, x + 20, y + 3).corners], SHADES["medium"], 0)
        canvas.label(words(plot.region_label), (x + 25, y, "left"))


def _draw_callout(canvas: Canvas, callout: Callout, point: Point, area: Box) -> None:
    x, y = point
    canvas.circle(point, 2.6, 1.0)
    canvas.circle(point, 0.9, 0.0)
    block = Picture()
    for line, value in enumerate(callout.values):
        block.place(canvas.value(value), 0, line * (LINE_HEIGHT + 1))
    middle = (block.descent - block.ascent) / 2 + 3
    spots: list[Spot] = []
    for reach in range(8, 110, 5):
        for dx, dy in _AROUND:
            cx = x + dx * reach + (block.width / 2 if dx > 0 else -block.width / 2 if dx else 0)
            cy = y + dy * (reach + block.height / 2 - 4)
            if area.left < cx < area.right and area.top < cy < area.bottom:
                spots.append((cx, cy - middle, "centre"))
    box = canvas.label(block, *spots, (area.right + 12, area.bottom - 20, "left"))
    nearest = (
        min(max(x, box.left - 1.5), box.right + 1.5),
        min(max(y, box.top - 1.5), box.bottom + 1.5),
    )
    if abs(nearest[0] - x) + abs(nearest[1] - y) > 16:
        canvas.line(point, nearest, width=0.3)
