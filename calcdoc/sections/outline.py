"""A section as a drawing: its outline, its dimension lines and its steel."""

from collections.abc import Sequence
from typing import Literal

from calcdoc.sections.geometry import Section, solid_spans
from calcdoc.sheet import Value
from calcdoc.sheet.drawings import DimensionLine, Marker, Region
from calcdoc.units.kinds import LENGTH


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
        for left, right in solid_spans(section.rings, min(y, section.depth * (1 - 1e-9))) or [
            (0, 0)
        ]:
            shares = (0.5,) if style == "dot" else (0.2, 0.8)
            markers += [Marker((left + share * (right - left), y), style) for share in shares]
    return markers
