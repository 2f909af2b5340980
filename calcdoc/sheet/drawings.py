"""What a figure shows, in SI coordinates with y upwards. Every label is a value on the sheet."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from calcdoc.sheet.entries import Value
from calcdoc.units.kinds import Kind

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
LineStyle: TypeAlias = Literal["solid", "dashed", "dotted", "chain", "heavy"]
Shade: TypeAlias = Literal["light", "medium", "dark"]


@dataclass(frozen=True)
class Region:
    """An outline, then any holes in it."""

    rings: tuple[Ring, ...]
    shade: Shade = "light"


@dataclass(frozen=True)
class DimensionLine:
    """A dimension line beside the drawing, between two x (above, below) or two y (left, right)."""

    side: Literal["left", "right", "above", "below"]
    start: float
    end: float
    value: Value


@dataclass(frozen=True)
class Marker:
    point: Point
    style: Literal["dot", "ring", "strand", "debonded"]
    """A tendon, a bar, or one strand. Strands are drawn as large as their spacing allows."""


@dataclass(frozen=True)
class Level:
    y: float
    label: str
    value: Value | None = None


@dataclass(frozen=True)
class Outline:
    """A cross-section to scale."""

    regions: tuple[Region, ...]
    measures: tuple[DimensionLine, ...] = ()
    markers: tuple[Marker, ...] = ()
    levels: tuple[Level, ...] = ()


@dataclass(frozen=True)
class Reading:
    """A value that belongs at a height: an ordinate of a diagram, or the force of an arrow."""

    y: float
    value: Value
    named: bool = False


@dataclass(frozen=True)
class Arrow:
    y: float
    pushes: bool
    label: str


@dataclass(frozen=True)
class Panel:
    """One diagram over the depth. Each shape is a run of (ordinate, y), closed to the axis."""

    title: str
    shapes: tuple[Region, ...] = ()
    readings: tuple[Reading, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    footer: tuple[Value, ...] = ()
    scale_group: str = ""


@dataclass(frozen=True)
class Profiles:
    """Diagrams side by side, to one vertical scale, with the section on their left."""

    panels: tuple[Panel, ...]
    bottom: float
    top: float
    section: Outline | None = None


@dataclass(frozen=True)
class Axis:
    title: str
    kind: Kind
    low: float
    high: float
    reversed: bool = False


@dataclass(frozen=True)
class Curve:
    points: tuple[Point, ...]
    label: str = ""
    style: LineStyle = "solid"


@dataclass(frozen=True)
class Callout:
    point: Point
    values: tuple[Value, ...]


@dataclass(frozen=True)
class Plot:
    x: Axis
    y: Axis
    curves: tuple[Curve, ...]
    callouts: tuple[Callout, ...] = ()
    region: Ring = ()
    region_label: str = ""


@dataclass(frozen=True)
class Image:
    """A user's PNG or JPEG. Sizes are in pixels."""

    name: str
    content: bytes
    media_type: str
    width: int
    height: int
    original: bytes | None = None
    """The file, if `content` had to be converted from it."""

    @property
    def file(self) -> bytes:
        return self.original or self.content


@dataclass(frozen=True)
class TendonLine:
    """In elevation. It is sleeved for the length `debonded` from each end."""

    points: tuple[Point, ...]
    debonded: Value | None = None


@dataclass(frozen=True)
class Force:
    """A point load, `at` from the left bearing."""

    at: Value
    size: Value


@dataclass(frozen=True)
class StirrupRun:
    start: float
    end: float
    area: Value
    spacing: Value


@dataclass(frozen=True)
class Elevation:
    """A simple span from the side. x runs from the left bearing; `top` is that of any slab."""

    span: Value
    overhang: Value | None
    depth: float
    top: float
    tendons: tuple[TendonLine, ...] = ()
    harp: Value | None = None
    """From each end of the beam."""
    loads: tuple[Value, ...] = ()
    """Each over the whole span."""
    forces: tuple[Force, ...] = ()
    stirrups: tuple[StirrupRun, ...] = ()
    section: Outline | None = None
    """Drawn under it, for a question."""


@dataclass(frozen=True)
class SideBySide:
    """Sections to one scale, each with its title."""

    sections: tuple[tuple[str, Outline], ...]


@dataclass(frozen=True)
class Strip:
    """One diagram along a span. A curve with no label is left out of the key.

    A curve steps where two points share an x, and breaks at an ordinate that is not finite.
    """

    title: str
    kind: Kind
    curves: tuple[Curve, ...]
    callouts: tuple[Callout, ...] = ()


@dataclass(frozen=True)
class Strips:
    """Diagrams one above another, over the same distances."""

    start: float
    end: float
    strips: tuple[Strip, ...]
    title: str = "Distance along the span"


@dataclass(frozen=True)
class BridgeSection:
    """Equal girders under a deck, with a barrier at each edge."""

    girder: Outline
    """Without the deck. Only its regions are drawn."""
    count: int
    spacing: Value
    overhang: Value
    """From the centre of an outer girder to the edge of the deck."""
    deck: Value
    """Its thickness."""
    barrier: Value | None = None
    """Its width."""
    designed: int = 0
    """Which girder is marked, from 0 at the left."""
    wheels: tuple[Value, ...] = ()
    """Each from the face of the left barrier, or from the edge of a deck with none."""
    haunch: float = 0.0
