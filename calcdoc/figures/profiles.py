"""Diagrams over the depth of a section, side by side."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, inf

from calcdoc.figures.annotation import spread
from calcdoc.figures.canvas import LINE_HEIGHT, SHADES, Canvas, Frame, Spot, number, words
from calcdoc.figures.section import draw_concrete, draw_levels, extent, level_labels
from calcdoc.sheet.digits import Printed, shared_place
from calcdoc.sheet.drawings import Outline, Panel, Profiles, Reading
from calcdoc.typeset.picture import Picture
from calcdoc.units.unit import NO_UNIT

_MOST_IN_A_ROW = 6
_DEPTH = 125.0
_LEAST_DEPTH = 85.0
_WIDEST_SECTION = 135.0
_WIDEST_DIAGRAM = 62.0
_ARROW = 13.0
_GAP = 10.0


def draw_profiles(canvas: Canvas, drawing: Profiles, width: float) -> None:
    panels = drawing.panels
    per_row = ceil(len(panels) / ceil(len(panels) / _MOST_IN_A_ROW))
    scale = _DEPTH / (drawing.top - drawing.bottom)
    if per_row < len(panels):
        scale *= 0.85
    left = 0.0
    if drawing.section:
        scale, left = _draw_section(canvas, drawing.section, scale)
    layout = _Layout(canvas, drawing, scale, (width - left - 4) / per_row)
    base = 0.0
    for first in range(0, len(panels), per_row):
        row = panels[first : first + per_row]
        if first:
            base = canvas.bounds.bottom + 15 + layout.rise(row)
        layout.draw_row(row, left, base)


def _draw_section(canvas: Canvas, section: Outline, scale: float) -> tuple[float, float]:
    """The vertical scale that the section allows, and where the diagrams may start."""
    left, right, top = extent(section)
    across = min(scale, _WIDEST_SECTION / max(right - left, 1e-9))
    up = max(across, _LEAST_DEPTH / top)
    frame = Frame(-left * across, 0, across, up)
    edge = (right - left) * across
    draw_concrete(canvas, section, frame)
    draw_levels(canvas, section, frame, -3, edge + 4)
    if up > across * 1.001:
        canvas.label(words("widths compressed"), (edge / 2, 9, "centre"))
    labels = max((picture.width + 10 for picture in level_labels(canvas, section)), default=0)
    return up, edge + labels + 18


class _Layout:
    def __init__(self, canvas: Canvas, drawing: Profiles, scale: float, pitch: float) -> None:
        self.canvas, self.drawing, self.scale, self.pitch = canvas, drawing, scale, pitch
        shared = [r.value for panel in drawing.panels if panel.scale_group for r in panel.readings]
        self._place = shared_place(shared, canvas.digits.units) if shared else 0

    def rise(self, row: Sequence[Panel]) -> float:
        """From the base to the titles, in points."""
        highest = max([self.drawing.top, *(arrow.y for panel in row for arrow in panel.arrows)])
        labels = (13 - place for panel in row for _, place in self._placed(panel))
        return max([highest * self.scale + 19, *labels])

    def _placed(self, panel: Panel) -> list[tuple[Reading, float]]:
        """From the top down, each with its label's distance below the base."""
        readings = sorted(panel.readings, key=lambda reading: -reading.y)
        arrows = [-arrow.y * self.scale for arrow in panel.arrows]
        places = _clear_of(arrows, [-reading.y * self.scale for reading in readings])
        return list(zip(readings, places, strict=True))

    def draw_row(self, row: Sequence[Panel], left: float, base: float) -> None:
        title = base - self.rise(row)
        spare = self.pitch - max(self._needed(panel) for panel in self.drawing.panels)
        pitch = self.pitch - max(spare - 14, 0)
        for index, panel in enumerate(row):
            self._draw_panel(panel, left + index * pitch, base)
        foot = max(base + 15, self.canvas.bounds.bottom + 7)
        for index, panel in enumerate(row):
            x = left + index * pitch
            self.canvas.label(words(panel.title, bold=True), (x, title, "left"))
            for line, value in enumerate(panel.footer):
                self.canvas.label(
                    self.canvas.value(value), (x, foot + line * (LINE_HEIGHT + 1), "left")
                )

    def _text(self, panel: Panel, reading: Reading) -> Picture:
        digits = self.canvas.digits
        if reading.named:
            return self.canvas.value(reading.value)
        if not panel.scale_group:
            return number(digits.of(reading.value))
        place = self._place if reading.value.si else min(self._place, 0)
        return number(Printed(digits.in_column(reading.value, place).number, NO_UNIT))

    def _peers(self, panel: Panel) -> list[Panel]:
        group = panel.scale_group
        return (
            [other for other in self.drawing.panels if other.scale_group == group]
            if group
            else [panel]
        )

    def _gutter(self, panel: Panel) -> float:
        texts = [self._text(panel, reading).width + 6 for reading in panel.readings]
        arrows = [self.canvas.symbol(arrow.label).width + _ARROW + 5 for arrow in panel.arrows]
        return max([*texts, *arrows], default=0)

    def _needed(self, panel: Panel) -> float:
        footer = max((self.canvas.value(value).width for value in panel.footer), default=0)
        return max(self._gutter(panel) + (_WIDEST_DIAGRAM if panel.shapes else 0), footer) + _GAP

    def _draw_panel(self, panel: Panel, left: float, base: float) -> None:
        canvas, peers = self.canvas, self._peers(panel)
        room = min(self.pitch - _GAP - max(map(self._gutter, peers)), _WIDEST_DIAGRAM)
        widest = max(high - low for low, high in map(_range, peers))
        across = max(room, 12) / widest if widest else 0.0
        low, high = _range(panel)
        frame = Frame(left - low * across, base, across, self.scale)
        for region in panel.shapes:
            run = region.rings[0]
            ring = [(0, run[0][1]), *run, (0, run[-1][1])]
            canvas.shape([[frame.at(point) for point in ring]], SHADES[region.shade], 0.6)
        canvas.line(frame.at((0, self.drawing.bottom)), frame.at((0, self.drawing.top)), width=0.7)
        gutter = frame.at((high, 0))[0]
        self._draw_arrows(panel, frame, gutter + 1.5)
        for reading, place in self._placed(panel):
            y, wanted = frame.height(reading.y), base + place
            outwards = 1 if reading.y < self.drawing.top / 2 else -1
            spots: list[Spot] = [
                (gutter + 5, wanted + outwards * shift, "left") for shift in range(0, 12, 2)
            ]
            box = canvas.label(self._text(panel, reading), *spots)
            if reading.named or abs((box.top + box.bottom) / 2 - y) > 7:
                canvas.line(
                    (frame.x, y),
                    (gutter + 1, y),
                    (box.left - 1.2, (box.top + box.bottom) / 2),
                    width=0.3,
                )

    def _draw_arrows(self, panel: Panel, frame: Frame, x: float) -> None:
        length = _ARROW if panel.shapes else 2.2 * _ARROW
        heights = [frame.height(arrow.y) for arrow in panel.arrows]
        for arrow, y in zip(panel.arrows, heights, strict=True):
            near, far = (x, y), (x + length, y)
            self.canvas.arrow(*((far, near) if arrow.pushes else (near, far)))
        for arrow, y in zip(panel.arrows, spread(heights, LINE_HEIGHT - 1), strict=True):
            self.canvas.label(self.canvas.symbol(arrow.label), (x + length + 2.5, y, "left"))


def _clear_of(arrows: Sequence[float], heights: Sequence[float]) -> list[float]:
    """Places for labels at `heights`, which run down the page. Each stays on its own side of every
    arrow, so that no leader crosses one.
    """
    places: list[float] = []
    for above, below in pairwise([-inf, *sorted(arrows), inf]):
        between = spread([y for y in heights if above < y <= below])
        for index, y in enumerate(between):
            highest = above + LINE_HEIGHT * (index + 1)
            lowest = below - LINE_HEIGHT * (len(between) - index)
            places.append(min(max(y, highest), lowest))
    return places


def _range(panel: Panel) -> tuple[float, float]:
    ordinates = [0.0, *(x for region in panel.shapes for x, _ in region.rings[0])]
    return min(ordinates), max(ordinates)
