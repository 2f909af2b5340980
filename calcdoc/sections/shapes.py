"""Named shapes from their sizes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from calcdoc.sections.geometry import Section, Size, Void, bands_of, mirrored, rectangle
from calcdoc.sections.girders import GIRDERS, standard_girder
from calcdoc.sheet.drawings import Point, Ring
from calcdoc.units.quantity import Quantity
from calcdoc.units.unit import parse_unit

Sizes = Mapping[str, Quantity]
Boundary = Sequence[tuple[Quantity, Quantity]]

_TOP = ("top_width", "top_thickness")
_BOTTOM = ("bottom_width", "bottom_thickness")
_WEB = ("depth", "web_width")
REQUIRED_SIZES: dict[str, tuple[str, ...]] = {
    "rectangle": ("width", "depth"),
    "T": (*_WEB, *_TOP),
    "L": (*_WEB, *_TOP),
    "inverted-T": (*_WEB, *_BOTTOM),
    "I": (*_WEB, *_TOP, *_BOTTOM),
    "double-T": (*_WEB, *_TOP, "web_spacing"),
    "box": (*_WEB, *_TOP, *_BOTTOM),
    "hollow-core": ("width", "depth", "cells", "void_diameter"),
    "polygon": ("points",),
    "properties": ("area", "inertia", "centroid_height", "depth"),
    **dict.fromkeys(GIRDERS, ()),
}
MODULI = ("top_modulus", "bottom_modulus")
OPTIONAL_SIZES = {
    **dict.fromkeys(("rectangle", "T", "L", "inverted-T", "I"), ("voids",)),
    "double-T": ("web_width_bottom",),
    "box": ("cells",),
    "hollow-core": ("void_height", "void_spacing"),
    "polygon": ("holes", "voids", "unit"),
    "properties": (*MODULI, "web_width"),
}


def required_sizes(shape: str, given: Collection[str]) -> tuple[str, ...]:
    """The two section moduli fix the centroid, and the depth and the inertia by each other."""
    if shape != "properties" or not any(name in given for name in MODULI):
        return REQUIRED_SIZES[shape]
    return ("area", *MODULI, "inertia" if "inertia" in given else "depth")


def named_section(shape: str, sizes: Sizes, cells: int = 1) -> Section:
    if shape in GIRDERS:
        return standard_girder(shape)
    if shape == "properties":
        return _by_properties(sizes)
    depth = Size("h", "Overall depth", sizes["depth"], "left")
    if shape == "hollow-core":
        return _hollow_core(sizes, cells)
    si = {key: quantity.si for key, quantity in sizes.items()}
    h = si["depth"]
    if shape == "rectangle":
        rings: tuple[Ring, ...] = (rectangle(-si["width"] / 2, 0, si["width"], h),)
        width = Size("b_w", "Width", sizes["width"], "below", -si["width"] / 2)
        return Section(shape, h, rings, bands_of(rings, ["Section"]), (depth, width))
    webs = {"double-T": 2, "box": cells + 1}.get(shape, 1)
    rings, web_sizes = _RINGS.get(shape, _single_web)(si, sizes, webs)
    described, names = [depth, *web_sizes], ["Webs" if webs > 1 else "Web"]
    if "top_width" in si:
        left = -si["web_width" if shape == "L" else "top_width"] / 2
        under = h - si["top_thickness"]
        names.insert(0, "Top flange")
        described += [
            Size("b_t", "Top flange width", sizes["top_width"], "above", left),
            Size("h_t", "Top flange thickness", sizes["top_thickness"], "left", under),
        ]
    if "bottom_width" in si:
        left = -si["bottom_width"] / 2
        names.append("Bottom flange")
        described += [
            Size("b_b", "Bottom flange width", sizes["bottom_width"], "below", left),
            Size("h_b", "Bottom flange thickness", sizes["bottom_thickness"], "left"),
        ]
    return Section(shape, h, rings, bands_of(rings, names), tuple(described), webs)


def _by_properties(sizes: Sizes) -> Section:
    si = {key: quantity.si for key, quantity in sizes.items()}
    depth = sizes.get("depth")
    if depth is None:
        reach = sum(si["inertia"] / si[name] for name in MODULI)
        depth = Quantity.from_si(reach, parse_unit("in" if sizes["area"].unit.is_us else "mm"))
    known = [Size("h", "Overall depth", depth, "left", 0, "" if "depth" in si else "I/Zt + I/Zb")]
    for key, symbol, words in (
        ("area", "A_c", "Area of the section"),
        ("inertia", "I", "Second moment of area"),
        ("centroid_height", "c_b", "Centroid above the soffit"),
        ("top_modulus", "Z_t", "Section modulus of the top fibre"),
        ("bottom_modulus", "Z_b", "Section modulus of the bottom fibre"),
        ("web_width", "b_w", "Web width"),
    ):
        if key in sizes:
            known.append(Size(symbol, words, sizes[key], "left" if symbol == "c_b" else None))
    return Section("properties", depth.si, (), (), tuple(known))


def _hollow_core(sizes: Sizes, cells: int) -> Section:
    width, depth, diameter = (sizes[key] for key in ("width", "depth", "void_diameter"))
    height = sizes.get("void_height") or Quantity.from_si(depth.si / 2, depth.unit)
    spacing = sizes.get("void_spacing")
    # By default every web is alike, those at the edges too.
    pitch = spacing.si if spacing else (width.si + diameter.si) / (cells + 1)
    voids = [Void((n - (cells - 1) / 2) * pitch, height.si, diameter.si) for n in range(cells)]
    source = "" if "void_height" in sizes else "default"
    described = (
        Size("h", "Overall depth", depth, "left"),
        Size("b_t", "Width", width, "below", -width.si / 2),
        Size("n_v", "Number of cores", Quantity(Decimal(cells))),
        Size("D_v", "Diameter of a core", diameter, "above", voids[0].across - diameter.si / 2),
        Size("y_v", "Centre of the cores above the soffit", height, "left", 0, source),
    )
    rings = (rectangle(-width.si / 2, 0, width.si, depth.si),)
    solid = Section("hollow-core", depth.si, rings, bands_of(rings, ["Solid slab"]), described)
    return replace(solid.with_voids(voids), webs=cells + 1)


_Built = tuple[tuple[Ring, ...], list[Size]]


def _one_side(si: Mapping[str, float], half_web: float) -> list[Point]:
    """The right-hand edge from the soffit up, with whichever flanges there are."""
    side = [(half_web, 0.0)]
    if "bottom_width" in si:
        x, y = si["bottom_width"] / 2, si["bottom_thickness"]
        side = [(x, 0.0), (x, y), (half_web, y)]
    if "top_width" not in si:
        return [*side, (half_web, si["depth"])]
    x, y = si["top_width"] / 2, si["depth"] - si["top_thickness"]
    return [*side, (half_web, y), (x, y), (x, si["depth"])]


def _single_web(si: Mapping[str, float], sizes: Sizes, _: int) -> _Built:
    half = si["web_width"] / 2
    web = Size(
        "b_w", "Web width", sizes["web_width"], "below" if "top_width" in si else "above", -half
    )
    return (mirrored(_one_side(si, half)),), [web]


def _ell(si: Mapping[str, float], sizes: Sizes, _: int) -> _Built:
    half, h = si["web_width"] / 2, si["depth"]
    tip, under = si["top_width"] - half, h - si["top_thickness"]
    ring = ((-half, 0.0), (half, 0.0), (half, under), (tip, under), (tip, h), (-half, h))
    return (ring,), [Size("b_w", "Web width", sizes["web_width"], "below", -half)]


def _double_tee(si: Mapping[str, float], sizes: Sizes, _: int) -> _Built:
    centre, h, tip = si["web_spacing"] / 2, si["depth"], si["top_width"] / 2
    top, foot = si["web_width"] / 2, si.get("web_width_bottom", si["web_width"]) / 2
    under = h - si["top_thickness"]
    side = [
        (centre - top, under),
        (centre - foot, 0.0),
        (centre + foot, 0.0),
        (centre + top, under),
    ]
    described = [
        Size("t_w", "Width of one web, at the flange", sizes["web_width"], "above", -centre - top),
        Size("s_w", "Web spacing", sizes["web_spacing"], "below", -centre),
    ]
    if "web_width_bottom" in si:
        quantity = sizes["web_width_bottom"]
        described.append(
            Size("t_b", "Width of one web, at its foot", quantity, "below", -centre - foot)
        )
    return (mirrored([*side, (tip, under), (tip, h)]),), described


def _box(si: Mapping[str, float], sizes: Sizes, webs: int) -> _Built:
    half, web = min(si["top_width"], si["bottom_width"]) / 2, si["web_width"]
    cell = (2 * half - webs * web) / (webs - 1)
    floor = si["bottom_thickness"]
    height = si["depth"] - si["top_thickness"] - floor
    holes = [
        rectangle(-half + web + n * (cell + web), floor, cell, height) for n in range(webs - 1)
    ]
    size = Size("t_w", f"Width of each of the {webs} webs", sizes["web_width"], "below", -half)
    return (mirrored(_one_side(si, half)), *holes), [size]


_RINGS = {"L": _ell, "double-T": _double_tee, "box": _box}


@lru_cache(maxsize=8)
def polygon_section(points: Boundary, holes: Sequence[Boundary]) -> Section:
    soffit = min(y.si for _, y in points)
    rings = tuple(tuple((x.si, y.si - soffit) for x, y in ring) for ring in (points, *holes))
    depth, unit = max(y for _, y in rings[0]), points[0][1].unit
    section = Section("polygon", depth, rings, bands_of(rings), ())
    left, right = section.extent
    sizes = (
        Size("h", "Overall depth", Quantity.from_si(depth, unit), "left", 0, "from the points"),
        Size("", "Overall width", Quantity.from_si(right - left, unit), "above", left),
    )
    return replace(section, sizes=sizes)
