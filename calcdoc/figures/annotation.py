"""Rows of labels, chains of dimensions and keys, laid out so that they cannot collide."""

from collections.abc import Sequence
from itertools import accumulate
from math import inf
from statistics import fmean
from typing import NamedTuple

from calcdoc.figures.canvas import LINE_HEIGHT, Canvas, box_at, round_ring
from calcdoc.typeset.picture import Path, Picture

_GAP = 8.0
_KEY_GAP = 13.0
_SAMPLE = 16.0


class Tag(NamedTuple):
    """A label, and the x that it belongs to."""

    x: float
    picture: Picture


class Stretch(NamedTuple):
    start: float
    end: float
    picture: Picture

    @property
    def tag(self) -> Tag:
        return Tag((self.start + self.end) / 2, self.picture)

    @property
    def holds_label(self) -> bool:
        return self.picture.width + 12 < self.end - self.start


def spaced(
    wanted: Sequence[float], sizes: Sequence[float], low: float, high: float, gap: float = _GAP
) -> list[float]:
    """The nearest centres, in the same order, that keep things of these sizes apart and in bounds.

    What cannot fit runs past `high`.
    """
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    ends = list(accumulate((sizes[index] + gap for index in order), initial=0.0))
    packed = [end + sizes[index] / 2 for index, end in zip(order, ends, strict=False)]
    groups: list[list[float]] = []
    for index, centre in zip(order, packed, strict=True):
        groups.append([wanted[index] - centre])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            last = groups.pop()
            groups[-1] += last
    shifts = [max(min(fmean(g), high + gap - ends[-1]), low) for g in groups for _ in g]
    placed = {i: centre + shift for i, centre, shift in zip(order, packed, shifts, strict=True)}
    return [placed[index] for index in range(len(wanted))]


def spread(wanted: Sequence[float], gap: float = LINE_HEIGHT) -> list[float]:
    """The same for points, with no bounds."""
    return spaced(wanted, [0.0] * len(wanted), -inf, inf, gap)


def _centres(tags: Sequence[Tag], low: float, high: float) -> list[float]:
    return spaced([tag.x for tag in tags], [tag.picture.width for tag in tags], low, high)


def fits(tags: Sequence[Tag], low: float, high: float, reach: float) -> bool:
    """Whether one row holds them, with none further than `reach` from its place."""
    return all(
        abs(x - tag.x) <= reach and x + tag.picture.width / 2 <= high + 1e-6
        for tag, x in zip(tags, _centres(tags, low, high), strict=True)
    )


def label_row(
    canvas: Canvas, tags: Sequence[Tag], y: float, away: int, low: float, high: float
) -> None:
    """Below `y`, or above it if `away` is -1. A label that had to stand aside has a leader."""
    centres = _centres(tags, low, high)
    shifts = [abs(x - tag.x) for tag, x in zip(tags, centres, strict=True)]
    has_leaders = any(s > t.picture.width / 4 for s, t in zip(shifts, tags, strict=True))
    edge = y + away * (min(4 + max(shifts) / 8, 9) if has_leaders else 0.8)
    boxes = [box_at(tag.picture, (0, 0, "centre")) for tag in tags]
    reach = max((-box.top if away > 0 else box.bottom for box in boxes), default=0)
    for tag, x in zip(tags, centres, strict=True):
        if has_leaders:
            canvas.line((tag.x, y), (x, edge), width=0.3)
    for tag, x in zip(tags, centres, strict=True):
        canvas.label(tag.picture, (x, edge + away * (reach + 1.2), "centre"))


def tick(canvas: Canvas, x: float, y: float) -> None:
    canvas.line((x - 1.5, y + 1.5), (x + 1.5, y - 1.5), width=0.7)


def dimension_ends(canvas: Canvas, y: float, *xs: float) -> None:
    for x in xs:
        canvas.line((x, y - 3), (x, y + 3), width=0.35)
        tick(canvas, x, y)


def dimension(canvas: Canvas, stretch: Stretch, y: float, side: int = 1) -> None:
    """The label breaks the line, or else stands past its end (its start, if `side` is -1)."""
    start, end, picture = stretch
    dimension_ends(canvas, y, start, end)
    if stretch.holds_label:
        box = canvas.label(picture, ((start + end) / 2, y, "centre"))
        canvas.line((start, y), (box.left - 2.5, y), width=0.35)
        canvas.line((box.right + 2.5, y), (end, y), width=0.35)
    else:
        canvas.line((start, y), (end, y), width=0.35)
        canvas.label(picture, (end + 4, y, "left") if side > 0 else (start - 4, y, "right"))


def dimension_chain(
    canvas: Canvas, stretches: Sequence[Stretch], y: float, away: int, low: float, high: float
) -> None:
    """The labels break the line if all of them can, and otherwise stand in a row beside it."""
    if all(stretch.holds_label for stretch in stretches):
        for stretch in stretches:
            dimension(canvas, stretch, y)
        return
    for start, end, _ in stretches:
        canvas.line((start, y), (end, y), width=0.35)
        dimension_ends(canvas, y, start, end)
    label_row(canvas, [stretch.tag for stretch in stretches], y + away * 2.2, away, low, high)


def stacked(pictures: Sequence[Picture]) -> Picture:
    """Centred, one under another."""
    block, width = Picture(), max(picture.width for picture in pictures)
    for line, picture in enumerate(pictures):
        block.place(picture, (width - picture.width) / 2, line * LINE_HEIGHT)
    return block


def line_sample(width: float, dashes: tuple[float, ...] = ()) -> Picture:
    line = ((0.0, -2.5), (_SAMPLE, -2.5))
    return Picture(_SAMPLE + 4, 4, 0, [Path((line,), width, dashes=dashes)])


def dot_sample(fill: float) -> Picture:
    return Picture(7, 5, 0, [Path((round_ring((2, -2.5), 1.7),), 0.45, 0, fill, closed=True)])


def shade_sample(fill: float, width: float) -> Picture:
    ring = ((0.5, 0.0), (9.0, 0.0), (9.0, -5.0), (0.5, -5.0))
    return Picture(13, 5.5, 0.5, [Path((ring,), width, 0, fill, closed=True)])


def wrapped(entries: Sequence[Picture], room: float, gap: float = _KEY_GAP) -> list[Picture]:
    lines: list[Picture] = []
    for entry in entries:
        if not lines or lines[-1].width + gap + entry.width > room:
            lines.append(Picture())
        lines[-1].place(entry, lines[-1].width + gap * bool(lines[-1].marks))
    return lines


def draw_key(canvas: Canvas, entries: Sequence[Picture], middle: float, room: float) -> None:
    """Centred under all that is drawn."""
    for index, line in enumerate(wrapped(entries, room)):
        top = box_at(line, (0, 0, "centre")).top
        canvas.label(line, (middle, canvas.bounds.bottom - top + (0.8 if index else 4), "centre"))
