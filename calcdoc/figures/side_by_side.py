"""Several cross-sections to one scale, each under its title."""

from collections.abc import Sequence

from calcdoc.figures.annotation import dot_sample, draw_key
from calcdoc.figures.canvas import Canvas
from calcdoc.figures.section import draw_to_scale, extent, strand_pitch
from calcdoc.sheet.drawings import Outline, SideBySide

_TALLEST = 150.0
_TALLEST_IN_ROWS = 70.0
_GAP = 24.0
_LEGIBLE_PITCH = 2.6
_LEGIBLE_DEPTH = 24.0

_Titled = Sequence[tuple[str, Outline]]


def draw_side_by_side(canvas: Canvas, drawing: SideBySide, width: float) -> None:
    """Flat sections, such as double tees, go one under another if their strands would merge."""
    sections = drawing.sections
    depth = max(extent(outline)[2] for _, outline in sections)
    pitch = min(strand_pitch(outline) for _, outline in sections)
    legible = min(
        max(_LEGIBLE_PITCH / pitch, _LEGIBLE_DEPTH / depth), 0.7 * _TALLEST_IN_ROWS / depth
    )
    for per_row in range(len(sections), 0, -1):
        rows = [sections[first : first + per_row] for first in range(0, len(sections), per_row)]
        largest = (_TALLEST if len(rows) == 1 else _TALLEST_IN_ROWS) / depth
        scale = _scale_for(canvas, rows, largest, width)
        if scale >= legible:
            break
    for index, row in enumerate(rows):
        drawn = _row(canvas, row, scale, pitch)
        canvas.include(drawn, 0, canvas.bounds.bottom + 12 - drawn.bounds.top if index else 0)
    if any(marker.style == "debonded" for _, outline in sections for marker in outline.markers):
        key = [
            canvas.phrase(dot_sample(0.0), "bonded strand"),
            canvas.phrase(dot_sample(1.0), "debonded strand"),
        ]
        box = canvas.bounds
        draw_key(canvas, key, (box.left + box.right) / 2, width)


def _scale_for(canvas: Canvas, rows: Sequence[_Titled], scale: float, width: float) -> float:
    """The room that labels take is found by drawing them, and changes a little with the scale."""
    widths = ((extent(outline) for _, outline in row) for row in rows)
    concrete = max(1e-9, *(sum(right - left for left, right, _ in row) for row in widths))
    for _ in range(6):
        boxes = [_row(canvas, row, scale, 1.0).bounds for row in rows]
        excess = max(box.right for box in boxes) - min(box.left for box in boxes) - width
        if excess <= 0:
            break
        scale = max(scale - (excess + 3) / concrete, scale / 3)
    return scale


def _row(canvas: Canvas, row: _Titled, scale: float, pitch: float) -> Canvas:
    """Soffits level, and titles level."""
    parts = [Canvas(canvas.digits) for _ in row]
    for part, (_, outline) in zip(parts, row, strict=True):
        draw_to_scale(part, outline, scale, pitch)
    y = min(part.bounds.top for part in parts) - 7
    drawn = Canvas(canvas.digits)
    for index, (part, (title, outline)) in enumerate(zip(parts, row, strict=True)):
        left, right, _ = extent(outline)
        part.label(part.phrase(title, bold=True), ((right - left) * scale / 2, y, "centre"))
        drawn.include(part, drawn.bounds.right + _GAP - part.bounds.left if index else 0, 0)
    return drawn
