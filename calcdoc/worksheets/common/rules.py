"""What must hold between the keys of any member: geometry and loads.

Rules also judge an input whose required keys are absent, so that every fault is told at once.
"""

from collections.abc import Iterator

from calcdoc.errors import CalcdocError, quoted
from calcdoc.inputs.measures import DEPTH
from calcdoc.inputs.merging import missing
from calcdoc.inputs.validation import MISSING, Objection, needed
from calcdoc.sections.faults import polygon_faults, size_faults, void_faults
from calcdoc.sections.geometry import Section
from calcdoc.sections.shapes import OPTIONAL_SIZES, REQUIRED_SIZES, polygon_section, required_sizes
from calcdoc.sheet.evaluator import holds
from calcdoc.worksheets.common.tables import MemberInput, MomentsTable


def section_faults(beam: MemberInput) -> Iterator[Objection]:
    table = beam.section
    if table.shape is None:
        yield from needed(beam, "section.shape")
        return
    allowed = (*REQUIRED_SIZES[table.shape], *OPTIONAL_SIZES.get(table.shape, ()))
    required = required_sizes(table.shape, table.model_fields_set)
    if "cells" in required and "cells" not in table.model_fields_set:
        yield "section.cells", f"{MISSING}; add cells: the number of cores"
    yield from needed(beam, *(f"section.{size}" for size in required))
    for name in sorted(table.model_fields_set - {"shape", *allowed}):
        takes = ", ".join(allowed) or "no sizes"
        yield f"section.{name}", f'is not a size of shape "{table.shape}", which takes {takes}'
    faults = list(size_faults(table.shape, table.sizes, table.cells))
    if table.shape == "polygon" and table.points:
        faults = list(polygon_faults(table.points, table.holes))
        try:
            DEPTH.read(str(polygon_section(table.points, table.holes).sizes[0].quantity))
        except CalcdocError as error:
            faults.append(("points", f"the depth of the outline: {error}"))
    is_whole = all(getattr(table, size) for size in required)
    is_whole &= all(void.height and void.diameter for void in table.voids)
    if is_whole and not faults and (table.void_diameter or table.voids):
        if table.shape == "hollow-core" and not table.voids:
            fit = "the cores run into each other or out of the slab; check their number and size"
            faults = [("void_diameter", fit)] * any(void_faults(table.shaped(table.shape)))
        elif "voids" in allowed:
            faults = [(f"voids.{n}", fault) for n, fault in void_faults(table.shaped(table.shape))]
    yield from ((f"section.{name}", message) for name, message in faults)


def sound_section(beam: MemberInput) -> Section | None:
    """None while the section is itself at fault."""
    table = beam.section
    if table.shape is None or any(section_faults(beam)) or any(missing(table)):
        return None
    return table.shaped(table.shape)


def section_depth(beam: MemberInput) -> float | None:
    """None if it is not given, and the section is at fault."""
    if beam.section.depth:
        return beam.section.depth.si
    section = sound_section(beam)
    return section.depth if section else None


def bar_faults(beam: MemberInput, depth: float | None) -> Iterator[Objection]:
    for number, bars in enumerate(beam.bars, 1):
        if bars.height and depth and holds(bars.height.si, ">=", depth):
            yield f"bars.{number}.height", f"{bars.height} puts the bars outside the concrete"


def load_faults(beam: MemberInput) -> Iterator[Objection]:
    loads, span = beam.loads, beam.span.length
    for name in MomentsTable.model_fields:
        if getattr(beam.moments, name) and loads.has(name):
            yield f"loads.{name}", f"and moments.{name} say the same thing; give only one"
    if loads.model_fields_set:
        yield from needed(beam, "span.length", why="line loads need it")
    if loads.per_area:
        yield from needed(beam, "span.spacing", why="a load per area needs it")
    names = [name for name in type(loads).model_fields if name != "points"]
    for number, point in enumerate(loads.points, 1):
        key = f"loads.points.{number}"
        if point.load and point.load not in names:
            yield f"{key}.load", f"is not a load of this worksheet; use {', '.join(names)}"
        elif has_moment(beam, "total") and point.load not in ("total", "factored", None):
            yield f"{key}.load", 'would be left out of the total that is given; write "total"'
        if point.at and span and holds(point.at.si, ">", span.si):
            yield f"{key}.at", f"{point.at} is beyond the span ({span})"
    if beam.span.at:
        yield from needed(beam, "span.length", why="span.at needs it")
        if span and holds(beam.span.at.si, ">", span.si):
            yield "span.at", f"{beam.span.at} is beyond the span ({span})"


def strength_faults(beam: MemberInput) -> Iterator[Objection]:
    yield from load_faults(beam)
    for name, moment in beam.moments:
        if name != "factored" and moment and moment.number < 0:
            yield (
                f"moments.{name}",
                f"{quoted(moment)} is negative, but only moments.factored may be hogging here; the "
                "stresses worksheet takes any",
            )
    yield from method_faults(beam)


def method_faults(beam: MemberInput) -> Iterator[Objection]:
    code = beam.design_code
    if code and beam.method and beam.method not in code.methods:
        yield "method", f'"{beam.method}" is not covered for {code.name}; use "{code.methods[0]}"'


def sagging_faults(beam: MemberInput) -> Iterator[Objection]:
    if beam.moments.factored and beam.moments.factored.number < 0:
        yield "moments.factored", "is hogging, which only the flanged worksheet covers"


def has_moment(beam: MemberInput, name: str) -> bool:
    return bool(getattr(beam.moments, name)) or beam.loads.has(name)
