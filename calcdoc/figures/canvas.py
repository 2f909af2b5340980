"""A page in points, with y downwards, that knows where its lines and labels are."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, groupby, pairwise, product
from math import cos, hypot, pi, sin
from typing import Literal, NamedTuple

from calcdoc.sheet.digits import Digits, Printed
from calcdoc.sheet.drawings import Point
from calcdoc.sheet.entries import Value
from calcdoc.sheet.symbols import split_text, without_hints
from calcdoc.typeset.fonts import BOLD, FALLBACK, TEXT, glyph_for, tabular_glyph
from calcdoc.typeset.latex import label_latex, number_latex, symbol_latex
from calcdoc.typeset.layout import set_latex
from calcdoc.typeset.picture import Path, Picture, set_glyphs

TEXT_SIZE = 7.2
MATH_SIZE = 8.2
LINE_HEIGHT = 10.0
SHADES = {"light": 0.92, "medium": 0.80, "dark": 0.64}
Align = Literal["left", "centre", "right"]
Spot = tuple[float, float, Align]
"""Where a label's left, centre or right stands, at its mid-height."""

_CLEARANCE = 0.8
_SHIFTS = sorted(product(range(0, 60, 6), range(-90, 91, 2)), key=lambda d: 3 * d[0] + abs(d[1]))


@dataclass(frozen=True)
class Frame:
    """From SI, with y upwards, to the page."""

    x: float
    y: float
    across: float
    up: float

    def at(self, point: Point) -> Point:
        return self.x + point[0] * self.across, self.height(point[1])

    def height(self, y: float) -> float:
        return self.y - y * self.up


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def clip(self, a: Point, b: Point) -> tuple[Point, Point] | None:
        """The part of a segment that lies inside."""
        enter, leave = 0.0, 1.0
        for axis, low, high in ((0, self.left, self.right), (1, self.top, self.bottom)):
            run = b[axis] - a[axis]
            if abs(run) < 1e-12:
                if not low <= a[axis] <= high:
                    return None
                continue
            first, last = sorted(((low - a[axis]) / run, (high - a[axis]) / run))
            enter, leave = max(enter, first), min(leave, last)
        if enter > leave:
            return None
        start, end = ((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in (enter, leave))
        return start, end


def words(text: str, *, bold: bool = False, is_tabular: bool = False) -> Picture:
    face, picture = BOLD if bold else TEXT, Picture()
    for has, run in groupby(without_hints(text), face.has):
        characters, used = "".join(run), face if has else FALLBACK
        glyphs = tuple(
            tabular_glyph(used, char) if is_tabular and char.isdigit() else glyph_for(used, char)
            for char in characters
        )
        picture.append(set_glyphs(used, glyphs, characters, TEXT_SIZE))
    return picture


def number(printed: Printed) -> Picture:
    return set_latex(number_latex(printed), MATH_SIZE)


class Canvas:
    def __init__(self, digits: Digits) -> None:
        self.digits = digits
        self.segments: list[tuple[Point, Point]] = []
        self.labels: list[Box] = []
        self._paths: list[Path] = []
        self._texts = Picture()

    def value(self, value: Value) -> Picture:
        """With its symbol, if it has one."""
        if value.symbol:
            return set_latex(label_latex(value, self.digits), MATH_SIZE)
        return number(self.digits.of(value))

    def symbol(self, name: str) -> Picture:
        return set_latex(symbol_latex(self.digits.symbol(name)), MATH_SIZE)

    def phrase(self, *parts: str | Value | Picture, bold: bool = False) -> Picture:
        """Words, which may name symbols between dollar signs, and values without their symbols."""
        picture = Picture()
        for part in parts:
            if isinstance(part, str):
                for piece, is_symbol in split_text(part):
                    picture.append(self.symbol(piece) if is_symbol else words(piece, bold=bold))
            else:
                picture.append(number(self.digits.of(part)) if isinstance(part, Value) else part)
        return picture

    def include(self, other: "Canvas", dx: float, dy: float) -> None:
        self._paths += [path.moved(dx, dy) for path in other._paths]
        self._texts.place(other._texts, dx, dy)
        self.segments += [
            ((a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy)) for a, b in other.segments
        ]
        self.labels += [
            Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy)
            for box in other.labels
        ]

    def line(
        self, *points: Point, width: float = 0.5, dashes: tuple[float, ...] = (), grey: float = 0.0
    ) -> None:
        self._paths.append(Path((points,), width, grey, None, dashes))
        self.segments += pairwise(points)

    def guide(self, *points: Point) -> None:
        """A faint line that labels may cross."""
        self._paths.append(Path((points,), 0.3, 0.85))

    def shape(
        self, rings: Sequence[Sequence[Point]], fill: float | None, width: float = 0.7
    ) -> None:
        lines = tuple(tuple(ring) for ring in rings if ring)
        if lines:
            self._paths.append(Path(lines, width, 0.0 if width else None, fill, closed=True))
        if width:
            self.segments += [edge for ring in lines for edge in pairwise((*ring, ring[0]))]

    def circle(self, centre: Point, radius: float, fill: float, width: float = 0.6) -> None:
        self.shape([round_ring(centre, radius)], fill, width)

    def arrow(self, tail: Point, tip: Point) -> None:
        length = hypot(tip[0] - tail[0], tip[1] - tail[1])
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        x, y = tip[0] - 4.5 * dx, tip[1] - 4.5 * dy
        self.line(tail, (x, y), width=1.0)
        self.shape([[tip, (x - 1.8 * dy, y + 1.8 * dx), (x + 1.8 * dy, y - 1.8 * dx)]], 0.0, 0.3)

    def label(self, picture: Picture, *spots: Spot) -> Box:
        """Set a label at the first free spot, or else at the free place nearest to the first."""
        x, y, align = spots[0]
        away = -1 if align == "right" else 1
        nearby = ((x + away * dx, y + dy, align) for dx, dy in _SHIFTS)
        boxes = (box_at(picture, spot) for spot in chain(spots, nearby))
        box = next((box for box in boxes if self.is_free(box)), box_at(picture, spots[0]))
        self.labels.append(box)
        self._texts.place(picture, box.left, box.bottom - picture.descent)
        return box

    def is_free(self, box: Box) -> bool:
        padded = box.grown(_CLEARANCE)
        if any(padded.overlaps(other) for other in self.labels):
            return False
        # Most segments lie well to one side, and need no clipping.
        left, top, right, bottom = padded.grown(1)
        return not any(
            padded.clip(a, b)
            for a, b in self.segments
            if (a[1] > top or b[1] > top)
            and (a[1] < bottom or b[1] < bottom)
            and (a[0] > left or b[0] > left)
            and (a[0] < right or b[0] < right)
        )

    @property
    def bounds(self) -> Box:
        points = [point for path in self._paths for line in path.lines for point in line]
        points += [corner for box in self.labels for corner in (box[:2], box[2:])]
        xs, ys = zip(*points, strict=True)
        return Box(min(xs) - 1, min(ys) - 1, max(xs) + 1, max(ys) + 1)

    def picture(self) -> Picture:
        box = self.bounds
        marks = [mark.moved(-box.left, -box.bottom) for mark in (*self._paths, *self._texts.marks)]
        return Picture(box.right - box.left, box.bottom - box.top, 0.0, marks)


def round_ring(centre: Point, radius: float) -> tuple[Point, ...]:
    turns = (n * pi / 8 for n in range(16))
    return tuple((centre[0] + radius * cos(t), centre[1] + radius * sin(t)) for t in turns)


def box_at(picture: Picture, spot: Spot) -> Box:
    x, y, align = spot
    left = x - picture.width * {"left": 0, "centre": 0.5, "right": 1}[align]
    # Centred on the height of a digit, so that labels in a row share a baseline.
    baseline = y + 0.33 * MATH_SIZE
    return Box(left, baseline - picture.ascent, left + picture.width, baseline + picture.descent)
