"""A section as a drawing: its outline, its dimension lines and its steel."""

from collections.abc import Sequence
from typing import Literal

from calcdoc.sections.geometry import Section, solid_spans
from calcdoc.sheet import Value
from calcdoc.sheet.drawings import DimensionLine, Marker, Point, Region
from calcdoc.units.kinds import LENGTH

_PITCH = 0.05
_COVER = 0.04
"""To the centre of a strand, in a piece of concrete wide enough to allow it."""


def regions(section: Section) -> tuple[Region, ...]:
    if section.rings:
        return (Region(section.rings),)
    # Only the depth of a section given by its properties is known, so it is drawn as a line.
    return (Region((((0.0, 0.0), (0.0, section.depth)),)),)


def measures(section: Section) -> list[DimensionLine]:
    return [
        DimensionLine(
            size.side,
            size.start,
            size.start + size.quantity.si,
            Value("", size.quantity.si, LENGTH, size.quantity),
        )
        for size in section.sizes
        if size.side
    ]


def steel_markers(
    section: Section, heights: Sequence[float], style: Literal["dot", "ring"]
) -> list[Marker]:
    """A mark in each piece of concrete at each height; bars stand either side of the tendons."""
    markers = []
    for y in heights:
        for left, right in _spans_within(section, y) or [(0, 0)]:
            shares = (0.5,) if style == "dot" else (0.2, 0.8)
            markers += [Marker((left + share * (right - left), y), style) for share in shares]
    return markers


def strand_markers(
    section: Section, rows: Sequence[tuple[float, int | None]], debonded: Sequence[int] = ()
) -> list[Marker]:
    """Each row is a height and a count of strands, or no count for one tendon in each web.

    `debonded` says, row by row, how many of its strands are. Rows at one height are drawn as one.
    Only the heights are data: the places across the section are a plausible pattern.
    """
    markers: list[Marker] = []
    merged: dict[float, tuple[float, int, int]] = {}
    for (y, count), sleeved in zip(rows, [*debonded, *[0] * len(rows)], strict=False):
        if count is None:
            markers += [Marker((x, y), "dot") for x in _web_centres(section, y)]
        else:
            height, strands, sleeves = merged.get(round(y, 4), (y, 0, 0))
            merged[round(y, 4)] = height, strands + count, sleeves + min(sleeved, count)
    for y, count, sleeved in merged.values():
        places = _places(_pieces(section, y), count)
        bare = _sleeved(places, sleeved)
        markers += [
            Marker((x, y), "debonded" if index in bare else "strand")
            for index, (x, _) in enumerate(places)
        ]
    return markers


def _spans_within(section: Section, y: float) -> list[Point]:
    return solid_spans(section.rings, min(max(y, 0), section.depth * (1 - 1e-9)))


def _pieces(section: Section, y: float) -> list[Point]:
    """The concrete at a height, less what lies just under or over a round void or a thin flange."""
    pieces = _spans_within(section, y)
    for near in (y - _PITCH / 4, y + _PITCH / 4):
        beside = _spans_within(section, near)
        common = ((max(a, c), min(b, d)) for a, b in pieces for c, d in beside)
        pieces = [(left, right) for left, right in common if left < right] or pieces
    # With no outline to keep within, a row still needs a width to be counted in.
    return pieces or [(-section.depth / 2, section.depth / 2)]


def _web_centres(section: Section, y: float) -> list[float]:
    """Those of the webs nearest to a height, which may itself be in a flange."""
    pieces = _pieces(section, y)
    if len(pieces) < section.webs:
        for band in sorted(section.bands, key=lambda b: abs((b.top + b.bottom) / 2 - y)):
            webs = solid_spans(section.rings, (band.top + band.bottom) / 2)
            if len(webs) == section.webs:
                centres = [(left + right) / 2 for left, right in webs]
                if all(any(a < x < b for a, b in pieces) for x in centres):
                    return centres
    return [(left + right) / 2 for left, right in pieces]


def _shares(widths: Sequence[float], count: int) -> list[int]:
    """Strands go in mirrored pairs, each to the pieces that it leaves the least crowded."""
    shares, last = [0] * len(widths), len(widths) - 1
    shares[last // 2] = count % 2

    def crowding(index: int) -> tuple[float, float]:
        # A middle piece is its own mirror, and takes both.
        taken = shares[index] + (2 * index == last)
        return round(taken / widths[index], 6), round(-widths[index], 6)

    for _ in range(count // 2):
        index = min(range(last // 2 + 1), key=crowding)
        shares[index] += 1
        shares[last - index] += 1
    return shares


def _places(pieces: Sequence[Point], count: int) -> list[tuple[float, float]]:
    """From the left, each strand's x and its distance from the middle of its piece."""
    places = []
    widths = [max(right - left, 1e-9) for left, right in pieces]
    for (left, _), width, share in zip(pieces, widths, _shares(widths, count), strict=True):
        room = max(width - 2 * _COVER, width * (share - 1) / (share + 1))
        pitch = min(_PITCH, room / max(share - 1, 1))
        offsets = ((n - (share - 1) / 2) * pitch for n in range(share))
        places += [(left + width / 2 + offset, abs(offset)) for offset in offsets]
    return places


def _sleeved(places: Sequence[tuple[float, float]], count: int) -> set[int]:
    """Mirrored pairs, alternating from the inside, so that the outermost strands stay bonded."""
    last = len(places) - 1
    half = sorted(range(len(places) // 2), key=lambda n: round(places[n][1], 6))
    order = [*half[:-1:2], *half[1:-1:2], *half[-1:]]
    middle = [last // 2] if len(places) % 2 else []
    pairs = [index for n in order for index in (n, last - n)]
    return set(([*middle, *pairs] if count % 2 else [*pairs, *middle])[:count])
