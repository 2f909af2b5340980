"""A cross-section, with its steel, its levels and its dimension lines."""

from collections.abc import Sequence
from itertools import combinations
from math import dist, inf

from calcdoc.figures.annotation import spaced, spread, tick
from calcdoc.figures.canvas import LINE_HEIGHT, SHADES, Canvas, Frame, Spot, words
from calcdoc.sheet.drawings import DimensionLine, Outline
from calcdoc.typeset.picture import Picture

_TALLEST = 165.0
_ROW = 13.0
_LEAST_PITCH = 0.025
_STRANDS = ("strand", "debonded")
CENTRE_LINE = (6.0, 1.5, 1.0, 1.5)


def extent(outline: Outline) -> tuple[float, float, float]:
    """Left, right and top."""
    points = [point for region in outline.regions for ring in region.rings for point in ring]
    return min(x for x, _ in points), max(x for x, _ in points), max(y for _, y in points)


def strand_pitch(outline: Outline) -> float:
    """The least distance between strands. Rows that all but coincide do not shrink the rest."""
    points = {marker.point for marker in outline.markers if marker.style in _STRANDS}
    return max(min((dist(*pair) for pair in combinations(points, 2)), default=inf), _LEAST_PITCH)


def draw_concrete(canvas: Canvas, outline: Outline, frame: Frame, pitch: float = 0.0) -> None:
    """`pitch` sizes the strands, for sections that must have them alike."""
    regions = [
        ([[frame.at(p) for p in ring] for ring in r.rings], r.shade) for r in outline.regions
    ]
    for rings, shade in regions:
        canvas.shape(rings, SHADES[shade], 0)
    for rings, shade in regions:
        if shade != "dark":
            canvas.shape(rings, None, 0.8)
    strand = min(max(0.33 * (pitch or strand_pitch(outline)) * frame.across, 0.4), 1.8)
    looks = {
        "dot": (2.0, 0.0, 0.6),
        "ring": (1.6, 1.0, 0.6),
        "strand": (strand, 0.0, 0.35),
        "debonded": (strand, 1.0, 0.35),
    }
    for marker in outline.markers:
        canvas.circle(frame.at(marker.point), *looks[marker.style])


def level_labels(canvas: Canvas, outline: Outline) -> list[Picture]:
    pictures = []
    for level in outline.levels:
        picture = words(level.label + (", " if level.value else ""))
        if level.value:
            picture.append(canvas.value(level.value))
        pictures.append(picture)
    return pictures


def draw_levels(canvas: Canvas, outline: Outline, frame: Frame, left: float, right: float) -> None:
    heights = [frame.height(level.y) for level in outline.levels]
    placed = spread(heights, LINE_HEIGHT + 1)
    strands = [frame.at(marker.point) for marker in outline.markers if marker.style in _STRANDS]
    rows = [[x for x, at in strands if abs(at - y) < 0.1] for y in heights]
    bend = 4.0
    if any(rows):
        # Rows crowd at the soffit, so their names fan upwards, clear of the widths under it.
        placed = spaced(heights, [LINE_HEIGHT] * len(heights), -inf, frame.y + 4, 0.5)
        bend += max(abs(y - at) for y, at in zip(heights, placed, strict=True)) / 2
    for y, at, row in zip(heights, placed, rows, strict=True):
        if row:
            canvas.line((max(row) + 3, y), (right, y), (right + bend, at), width=0.3)
        else:
            canvas.line((left, y), (right, y), width=0.4, dashes=CENTRE_LINE)
            canvas.line((right, y), (right + bend, at), width=0.4)
    for picture, at in zip(level_labels(canvas, outline), placed, strict=True):
        canvas.label(picture, (right + bend + 2, at, "left"))


def _lanes(measures: Sequence[DimensionLine], *, may_share: bool) -> list[list[DimensionLine]]:
    """The shortest nearest to the section; those that do not overlap in one chain."""
    lanes: list[list[DimensionLine]] = []
    for measure in sorted(measures, key=lambda m: m.end - m.start):
        for lane in lanes if may_share else ():
            if all(measure.end <= m.start + 1e-9 or m.end <= measure.start + 1e-9 for m in lane):
                lane.append(measure)
                break
        else:
            lanes.append([measure])
    return lanes


def _lanes_by_side(outline: Outline) -> dict[str, list[list[DimensionLine]]]:
    return {
        side: _lanes(
            [m for m in outline.measures if m.side == side], may_share=side in ("left", "right")
        )
        for side in ("left", "right", "above", "below")
    }


def draw_dimensioned(
    canvas: Canvas, outline: Outline, width: float, tallest: float = _TALLEST
) -> None:
    left, right, top = extent(outline)
    lanes = _lanes_by_side(outline)
    before, after = (
        sum(_lane_width(canvas, lane) for lane in lanes[side]) for side in ("left", "right")
    )
    beside = before + max([after, *(label.width for label in level_labels(canvas, outline))])
    scale = min(tallest / top, max(width - beside - 22, 60) / max(right - left, 1e-9))
    draw_to_scale(canvas, outline, scale)


def draw_to_scale(canvas: Canvas, outline: Outline, scale: float, pitch: float = 0.0) -> None:
    """With its left edge and its soffit at the origin."""
    left, right, top = extent(outline)
    lanes = _lanes_by_side(outline)
    frame = Frame(-left * scale, 0, scale, scale)
    draw_concrete(canvas, outline, frame, pitch)
    edge = (right - left) * scale
    for side, y in (("above", frame.height(top)), ("below", 0.0)):
        _across(canvas, [lane[0] for lane in lanes[side]], frame, y, -1 if side == "above" else 1)
    _upright(canvas, lanes["left"], frame, 0, -1)
    reach = edge + 6
    if any(
        m.end > level.y - LINE_HEIGHT / scale
        for lane in lanes["right"]
        for m in lane
        for level in outline.levels
    ):
        # The steel's dimension lines rise past a level, so the level's name goes beyond them.
        reach += sum(_lane_width(canvas, lane) for lane in lanes["right"])
    draw_levels(canvas, outline, frame, -4, reach)
    _upright(canvas, lanes["right"], frame, edge, 1)


def _lane_width(canvas: Canvas, lane: Sequence[DimensionLine]) -> float:
    return max(canvas.value(measure.value).width for measure in lane) + (
        11 if len(lane) < 3 else 16
    )


def _upright(
    canvas: Canvas, lanes: Sequence[Sequence[DimensionLine]], frame: Frame, edge: float, away: int
) -> None:
    x = edge + away * 10
    for index, lane in enumerate(lanes):
        for measure in lane:
            ends = frame.height(measure.start), frame.height(measure.end)
            canvas.line((x, ends[0]), (x, ends[1]), width=0.35)
            for y in ends:
                canvas.line((x - away * (4 if index else 8), y), (x + away * 1.5, y), width=0.35)
                tick(canvas, x, y)
        middles = [frame.height((m.start + m.end) / 2) for m in lane]
        placed = spread(middles, LINE_HEIGHT - 1.5)
        # Labels that had to make room for one another stand further off, on leaders.
        is_crowded = len(lane) > 2 and any(
            abs(a - b) > 2 for a, b in zip(middles, placed, strict=True)
        )
        for middle, y in zip(middles, placed, strict=True) if is_crowded else ():
            canvas.line((x + away * 1.8, middle), (x + away * 7, y), width=0.3)
        for measure, y in zip(lane, placed, strict=True):
            spot: Spot = x + away * (8.5 if is_crowded else 3.5), y, "left" if away > 0 else "right"
            canvas.label(canvas.value(measure.value), spot)
        x += away * _lane_width(canvas, lane)


def _across(
    canvas: Canvas, measures: Sequence[DimensionLine], frame: Frame, edge: float, away: int
) -> None:
    rows = [edge + away * (8 + _ROW * index) for index in range(len(measures))]
    spans = [(frame.at((m.start, 0))[0], frame.at((m.end, 0))[0]) for m in measures]
    for (start, end), y in zip(spans, rows, strict=True):
        canvas.line((start, y), (end, y), width=0.35)
        for x in (start, end):
            canvas.line((x, edge + away * 2), (x, y + away * 1.5), width=0.35)
            tick(canvas, x, y)
    farthest = max((end for _, end in spans), default=0)
    for measure, (start, end), y in zip(measures, spans, rows, strict=True):
        canvas.label(
            canvas.value(measure.value),
            ((start + end) / 2, y + away * 6.5, "centre"),
            (start - 4, y, "right"),
            (end + 4, y, "left"),
            (farthest + 4, y, "left"),
        )
