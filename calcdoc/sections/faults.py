"""What makes a set of sizes impossible."""

from collections.abc import Iterator, Sequence
from math import hypot

from calcdoc.sections.geometry import Section
from calcdoc.sections.shapes import MODULI, Boundary, Sizes
from calcdoc.sheet.evaluator import holds


def polygon_faults(points: Boundary, holes: Sequence[Boundary]) -> Iterator[tuple[str, str]]:
    from shapely import Polygon

    outer, *inner = ([(x.si, y.si) for x, y in ring] for ring in (points, *holes))
    if not Polygon(outer).is_valid or not Polygon(outer).area:
        yield "points", "the outline crosses itself or has no area; list its corners in order"
    elif not Polygon(outer, inner).is_valid:
        yield "holes", "each hole must lie inside the outline, and cross neither itself nor another"


def void_faults(section: Section) -> Iterator[tuple[int, str]]:
    """Each round void at fault, counting from 1."""
    from shapely import Point as Centre
    from shapely import Polygon

    outer, *holes = (section.solid or section).rings
    concrete = Polygon(outer, holes)
    for number, void in enumerate(section.voids, 1):
        centre = Centre(void.across, void.height)
        # The polygon that stands for a void reaches a little beyond it.
        if (
            not concrete.contains(centre)
            or concrete.boundary.distance(centre) <= 0.503 * void.diameter
        ):
            yield number, "does not lie inside the concrete"
        elif any(
            hypot(void.across - other.across, void.height - other.height)
            <= 0.503 * (void.diameter + other.diameter)
            for other in section.voids[: number - 1]
        ):
            yield number, "runs into another void"


def _property_faults(sizes: Sizes) -> Iterator[tuple[str, str]]:
    si = {key: quantity.si for key, quantity in sizes.items()}
    if all(name in si for name in MODULI) and ("depth" in si or "inertia" in si):
        top, bottom = (si[name] for name in MODULI)
        depth = si.get("depth") or si["inertia"] * (1 / top + 1 / bottom)
        implied = {"centroid_height": depth * top / (top + bottom)}
        implied |= {"inertia": bottom * implied["centroid_height"], "depth": depth}
        for key in (
            key for key in implied if abs(si.get(key, implied[key]) / implied[key] - 1) > 0.01
        ):
            yield (
                key,
                "differs by over 1 % from what the section moduli give; check it, or leave it out",
            )
        si = implied | si
    if "depth" in si and "centroid_height" in si:
        depth, below = si["depth"], si["centroid_height"]
        if below >= depth:
            yield "centroid_height", f"must be less than the depth ({sizes.get('depth')})"
        elif "area" in si and si.get("inertia", 0) >= si["area"] * below * (depth - below):
            key = "inertia" if "inertia" in sizes else "top_modulus"
            yield key, "is more than any section of this area and depth can have"


def size_faults(shape: str, sizes: Sizes, cells: int = 1) -> Iterator[tuple[str, str]]:
    """(key, what is wrong) for each impossibility that the sizes at hand reveal."""
    si = {key: quantity.si for key, quantity in sizes.items()}
    depth, web = si.get("depth"), si.get("web_width")
    flanges = [key for key in ("top_thickness", "bottom_thickness") if key in si]
    if depth and flanges and holds(sum(si[key] for key in flanges), ">=", depth):
        total = " + ".join(str(sizes[key]) for key in flanges)
        yield flanges[0], f"the flanges ({total}) leave no web in a depth of {sizes['depth']}"
    for key in ("top_width", "bottom_width"):
        if not web or key not in si:
            continue
        if shape == "box" and holds((cells + 1) * web, ">=", si[key]):
            yield (
                "web_width",
                f"{cells + 1} webs of {sizes['web_width']} do not fit in {key} ({sizes[key]})",
            )
        elif holds(web, ">", si[key]):
            yield "web_width", f"the web ({sizes['web_width']}) is wider than {key} ({sizes[key]})"
    if web and "web_spacing" in si:
        if holds(si["web_spacing"], "<=", max(web, si.get("web_width_bottom", 0))):
            yield "web_spacing", "the webs overlap; the spacing is from centre to centre"
        elif "top_width" in si and holds(si["web_spacing"] + web, ">", si["top_width"]):
            yield "web_spacing", f"the webs lie outside the flange ({sizes['top_width']})"
    yield from _property_faults(sizes)
