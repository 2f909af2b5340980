"""Rectangles on a page."""

from collections.abc import Iterable
from math import ceil

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left of the upright page."""


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def window(box: Box, scale: float) -> tuple[slice, slice]:
    """Its rows and columns of pixels."""
    left, top, right, bottom = [edge * scale if edge > 0 else 0 for edge in box]
    return slice(int(top), ceil(bottom)), slice(int(left), ceil(right))


def meet(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
