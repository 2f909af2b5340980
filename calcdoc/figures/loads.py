"""The loads on an elevation: one band for all that are uniform, and an arrow for each force."""

from collections.abc import Sequence
from itertools import pairwise

from calcdoc.figures.annotation import Tag, fits, label_row, stacked, wrapped
from calcdoc.figures.canvas import Canvas, Frame, words
from calcdoc.sheet.drawings import Elevation, Force
from calcdoc.typeset.picture import Picture

_BAND = 7.0
_ARROW = 19.0
_PITCH = 13.0


def draw_loads(canvas: Canvas, beam: Elevation, frame: Frame, width: float) -> list[Picture]:
    """Returns what found no room, for the key."""
    top = frame.height(beam.top) - 0.6
    forces = sorted(beam.forces, key=lambda force: force.at.si)
    xs = [frame.at((force.at.si, 0))[0] for force in forces]
    for force, x in zip(forces, xs, strict=True):
        ends = (x, top - _ARROW), (x, top)
        canvas.arrow(*(ends if force.size.si >= 0 else ends[::-1]))
    key = []
    if beam.loads:
        left, right = frame.x, frame.at((beam.span.si, 0))[0]
        _draw_band(canvas, left, right, top, xs)
        labels = [canvas.value(load) for load in beam.loads]
        if not _label_band(canvas, labels, sorted([left, *xs, right]), top - _BAND - 6.2):
            key = [canvas.phrase("uniform loads:  ", labels[0]), *labels[1:]]
    return key + _label_forces(canvas, forces, xs, top - _ARROW, width)


def _draw_band(canvas: Canvas, left: float, right: float, y: float, taken: Sequence[float]) -> None:
    canvas.line((left, y - _BAND), (right, y - _BAND), width=0.45)
    count = max(round((right - left) / _PITCH), 1)
    for x in (left + (right - left) * n / count for n in range(count + 1)):
        if all(abs(x - other) > 4 for other in taken):
            canvas.line((x, y - _BAND), (x, y - 2), width=0.35)
            canvas.shape([[(x, y), (x - 1.1, y - 3), (x + 1.1, y - 3)]], 0.0, 0)


def _label_band(
    canvas: Canvas, labels: Sequence[Picture], stops: Sequence[float], y: float
) -> bool:
    """Between the arrows of the forces: together if they can be, or else over several gaps."""
    gaps = list(pairwise(stops))
    widest = max(gaps, key=lambda gap: round(gap[1] - gap[0], 3))
    if len(stops) == 2:
        for n, line in enumerate(reversed(wrapped(labels, widest[1] - widest[0]))):
            canvas.label(line, (sum(widest) / 2, y - 11 * n, "centre"))
        return True
    for tried in ([widest], gaps):
        waiting, placed = list(labels), []
        for left, right in tried:
            for count in range(len(waiting), 0, -1):
                line, *rest = wrapped(waiting[:count], right - left - 14)
                if not rest and line.width <= right - left - 14:
                    placed.append(Tag((left + right) / 2, line))
                    del waiting[:count]
                    break
        if not waiting:
            for x, line in placed:
                canvas.label(line, (x, y, "centre"))
            return True
    return False


def _label_forces(
    canvas: Canvas, forces: Sequence[Force], xs: Sequence[float], y: float, width: float
) -> list[Picture]:
    """On one line, or on two, or numbered for the key: the first that leaves each by its arrow."""
    parts = [(canvas.value(force.size), canvas.phrase("at ", force.at)) for force in forces]
    lines = [canvas.phrase(size, " ", place) for size, place in parts]
    for pictures, reach in ((lines, 10), ([stacked(part) for part in parts], 45)):
        tags = list(map(Tag, xs, pictures))
        if fits(tags, 0, width, reach):
            label_row(canvas, tags, y, -1, 0, width)
            return []
    numbers = [words(str(n), bold=True) for n in range(1, len(forces) + 1)]
    label_row(canvas, list(map(Tag, xs, numbers)), y, -1, 0, width)
    return [canvas.phrase(n, "  ", line) for n, line in zip(numbers, lines, strict=True)]
