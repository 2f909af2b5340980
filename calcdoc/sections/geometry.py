"""The one geometry model: for bending about a horizontal axis, a stack of trapezoids."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import cos, isclose, pi, sin, sqrt
from typing import Literal

from calcdoc.sheet.drawings import Point, Ring
from calcdoc.units.quantity import Quantity

VOID_SIDES = 32


@dataclass(frozen=True)
class Band:
    """A slice between two heights. Its widths add up all the concrete at that height."""

    bottom: float
    top: float
    bottom_width: float
    top_width: float
    name: str = ""

    @property
    def is_rectangle(self) -> bool:
        return isclose(self.bottom_width, self.top_width)

    def moment(self, power: int, about: float = 0.0) -> float:
        """Of its area about a height: the area itself, its first moment or its second."""
        low, high = self.bottom - about, self.top - about
        middle = (self.bottom_width + self.top_width) / 2 * ((low + high) / 2) ** power
        ends = self.bottom_width * low**power + self.top_width * high**power
        return (high - low) * (ends + 4 * middle) / 6

    def width_at(self, y: float) -> float:
        share = (y - self.bottom) / (self.top - self.bottom)
        return self.bottom_width + share * (self.top_width - self.bottom_width)


@dataclass(frozen=True)
class Size:
    """A dimension, as a given and as a dimension line from `start` to `end`."""

    symbol: str
    description: str
    quantity: Quantity
    side: Literal["left", "right", "above", "below"] | None = None
    start: float = 0.0
    source: str = ""


@dataclass(frozen=True)
class Void:
    """A round one, by its centre."""

    across: float
    height: float
    diameter: float

    @property
    def ring(self) -> Ring:
        """A polygon of the same area."""
        turn = 2 * pi / VOID_SIDES
        radius = self.diameter / 2 * sqrt(turn / sin(turn))
        angles = [turn * (n + 0.5) - pi / 2 for n in range(VOID_SIDES // 2)]
        side = mirrored([(radius * cos(angle), radius * sin(angle)) for angle in angles])
        return tuple((self.across + x, self.height + y) for x, y in side)


@dataclass(frozen=True)
class Section:
    """The soffit is at y = 0. A section known only by its properties has no rings or bands."""

    shape: str
    depth: float
    rings: tuple[Ring, ...]
    bands: tuple[Band, ...]
    """From the top down."""
    sizes: tuple[Size, ...]
    webs: int = 1
    voids: tuple[Void, ...] = ()
    solid: "Section | None" = None
    """The same section before its round voids were cut."""

    @property
    def extent(self) -> tuple[float, float]:
        xs = [x for ring in self.rings for x, _ in ring]
        return min(xs), max(xs)

    @property
    def area(self) -> float:
        return sum(band.moment(0) for band in self.bands)

    @property
    def is_fine(self) -> bool:
        """Whether it has too many bands to work each one in a search."""
        return len(self.bands) > 500

    @property
    def centroid(self) -> float:
        """Above the soffit."""
        if self.bands:
            return sum(band.moment(1) for band in self.bands) / self.area
        si = {size.symbol: size.quantity.si for size in self.sizes}
        return si.get("c_b") or self.depth * si["Z_t"] / (si["Z_t"] + si["Z_b"])

    def with_voids(self, voids: Sequence[Void]) -> "Section":
        if not voids:
            return self
        rings = (*self.rings, *(void.ring for void in voids))
        return replace(self, rings=rings, bands=bands_of(rings), voids=tuple(voids), solid=self)


def above(bands: Sequence[Band], level: float) -> list[Band]:
    """What is left of them over that height."""
    return [
        replace(band, bottom=foot, bottom_width=band.width_at(foot))
        for band in bands
        if (foot := max(band.bottom, level)) < band.top
    ]


def _edges(rings: Sequence[Ring]) -> list[tuple[Point, Point]]:
    return [edge for ring in rings for edge in pairwise((*ring, ring[0]))]


def solid_spans(rings: Sequence[Ring], y: float) -> list[Point]:
    """(left, right) of each piece of concrete at `y`."""
    return _spans(_edges(rings), y, y)


def _spans(edges: Sequence[tuple[Point, Point]], y: float, within: float) -> list[Point]:
    """In the band that holds `within`."""
    crossings = sorted(
        (x0 + (x1 - x0) * (within - y0) / (y1 - y0), x0 + (x1 - x0) * (y - y0) / (y1 - y0))
        for (x0, y0), (x1, y1) in edges
        if min(y0, y1) <= within < max(y0, y1)
    )
    xs = [x for _, x in crossings]
    return list(zip(xs[::2], xs[1::2], strict=True))


def bands_of(rings: Sequence[Ring], names: Sequence[str] = ()) -> tuple[Band, ...]:
    heights: list[float] = []
    for y in sorted({y for ring in rings for _, y in ring}, reverse=True):
        if not heights or not isclose(y, heights[-1], abs_tol=1e-12):
            heights.append(y)

    waiting = sorted(_edges(rings), key=lambda edge: max(edge[0][1], edge[1][1]))
    crossed: list[tuple[Point, Point]] = []

    def width(y: float, within: float) -> float:
        return sum(right - left for left, right in _spans(crossed, y, within))

    bands = []
    for index, (top, bottom) in enumerate(pairwise(heights)):
        middle = (top + bottom) / 2
        while waiting and max(y for _, y in waiting[-1]) > middle:
            crossed.append(waiting.pop())
        crossed[:] = [edge for edge in crossed if min(edge[0][1], edge[1][1]) <= middle]
        name = names[index] if names else f"Strip {index + 1}"
        bands.append(Band(bottom, top, width(bottom, middle), width(top, middle), name))
    return tuple(bands)


def mirrored(right_side: Sequence[Point]) -> Ring:
    return (*right_side, *((-x, y) for x, y in reversed(right_side)))


def rectangle(left: float, bottom: float, width: float, height: float) -> Ring:
    right, top = left + width, bottom + height
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def cut(ring: Ring, start: float, slope: float, side: int) -> Ring:
    """The part of `ring` on one side of the line y = start + slope * x; 1 keeps what is above."""
    kept = []
    for a, b in pairwise([*ring, *ring[:1]]):
        here, there = (side * (y - start - slope * x) for x, y in (a, b))
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            share = here / (here - there)
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return tuple(kept)
