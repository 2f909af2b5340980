"""What a section offers to shear and to drying: its web, and its perimeter."""

from itertools import pairwise
from math import dist

from calcdoc.sections.geometry import Section, above, solid_spans
from calcdoc.sections.properties import MEASURED, Dimensioned
from calcdoc.sheet import Formula, Sheet, Value, phrase
from calcdoc.units.kinds import LENGTH

_CORNERS = 0.1
"""The share of the depth, at the top and at the bottom, in which a narrowing is no web."""
ALL_WEBS = Formula("b_w = n * t", "Width of all the webs together")
TAPERED_WEBS = Formula("b_w = t_w + t_b", "Width of both webs together, at their mid-height")
BETWEEN_CORES = Formula("b_w = b - n * D", "Width of all the webs together")


def least_width(sheet: Sheet, girder: Dimensioned, *, is_mean: bool = False) -> Value | None:
    """Of all the webs together. With `is_mean`, a tapered double T's is that at mid-height."""
    section, sizes = girder.section, girder.sizes
    if girder.web or not section.bands:
        return girder.web
    if section.shape == "hollow-core":
        return sheet.apply(BETWEEN_CORES, b=sizes["b_t"], n=sizes["n_v"], D=sizes["D_v"])
    if is_mean and "t_b" in sizes:
        return sheet.apply(TAPERED_WEBS, **sizes)
    if each := [sizes[name] for name in ("t_w", "t_b") if name in sizes]:
        return sheet.apply(ALL_WEBS, n=phrase(str(section.webs)), t=min(each, key=lambda t: t.si))
    width = min(width for width, _ in _widths(section))
    symbol = "b_w_net" if "b_w" in sizes else "b_w"
    return sheet.record(symbol, width, LENGTH, "Least width of the web", MEASURED)


def _widths(section: Section) -> list[tuple[float, float]]:
    """Each with its height."""
    low, high = _CORNERS * section.depth, (1 - _CORNERS) * section.depth
    return [
        (band.width_at(y), y)
        for band in section.bands
        if band.top > low and band.bottom < high
        for y in (max(band.bottom, low), min(band.top, high))
    ]


def web_top(section: Section) -> float:
    """The height at which a top flange starts; the depth, if there is none."""
    if not section.bands or section.voids:
        return section.depth
    narrowest, level = min(_widths(section))
    wide = (b for b in reversed(section.bands) if b.bottom >= level)
    return next((b.bottom for b in wide if b.bottom_width > 3 * narrowest), section.depth)


def has_one_web(section: Section) -> bool:
    heights = [section.depth * share for share in (0.3, 0.5, 0.7)]
    return all(len(solid_spans(section.rings, y)) == 1 for y in heights)


def perimeter(section: Section) -> float:
    """With that of any voids."""
    return sum(dist(*edge) for ring in section.rings for edge in pairwise((*ring, ring[0])))


def first_moment_above(section: Section, level: float) -> float:
    return sum(band.moment(1, level) for band in above(section.bands, level))
