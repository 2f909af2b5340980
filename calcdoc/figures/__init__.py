"""Drawings to pictures: to scale, and with no label on a line or on another label."""

from calcdoc.figures.bridge import draw_bridge
from calcdoc.figures.canvas import Canvas
from calcdoc.figures.elevation import draw_elevation
from calcdoc.figures.plot import draw_plot
from calcdoc.figures.profiles import draw_profiles
from calcdoc.figures.section import draw_dimensioned
from calcdoc.figures.side_by_side import draw_side_by_side
from calcdoc.figures.strips import draw_strips
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.drawings import (
    BridgeSection,
    Elevation,
    Outline,
    Plot,
    Profiles,
    SideBySide,
    Strips,
)


def draw(drawing: object, digits: Digits, width: float) -> Canvas:
    """`width` is the room that there is, in points."""
    canvas = Canvas(digits)
    match drawing:
        case Outline():
            draw_dimensioned(canvas, drawing, width)
        case Profiles():
            draw_profiles(canvas, drawing, width)
        case Plot():
            draw_plot(canvas, drawing, width)
        case Elevation():
            draw_elevation(canvas, drawing, width)
        case SideBySide():
            draw_side_by_side(canvas, drawing, width)
        case Strips():
            draw_strips(canvas, drawing, width)
        case BridgeSection():
            draw_bridge(canvas, drawing, width)
        case _:
            raise TypeError(f"cannot draw {type(drawing).__name__}")
    return canvas
