"""The input of a composite sheet, and what must hold between its keys."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, Flag, KeyTable, key, table
from calcdoc.inputs.validation import MISSING, Objection, needed
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common.tables import Q
from calcdoc.worksheets.common.tendon_rules import tendon_faults
from calcdoc.worksheets.staged.model import StagedInput, staged_faults

_TIES = ("interface.tie_area", "interface.tie_spacing", "interface.tie_yield_strength")


class SlabTable(KeyTable):
    width: Annotated[Q, m.WIDTH] = key("Effective width; optional with span.spacing")
    thickness: Annotated[Quantity, m.THICKNESS] = key("Thickness")
    strength: Annotated[Q, m.CONCRETE_STRENGTH] = key("Strength; by default the girder's")
    modulus: Annotated[Q, m.CONCRETE_MODULUS] = key(
        "Modulus; by default the girder's, or the code's for the slab's strength"
    )
    modular_ratio: Annotated[Q, m.SLAB_RATIO] = key(
        "Its modulus over the girder's, in place of the modulus"
    )
    haunch_width: Annotated[Q, m.WIDTH] = key("Width of the haunch")
    haunch_thickness: Annotated[Q, m.HAUNCH] = key("Thickness of the haunch")


class ShrinkageTable(KeyTable):
    strain: Annotated[Q, m.SHRINKAGE_STRAIN] = key("The slab's shrinkage less the girder's")
    creep_factor: Annotated[Q, m.FRACTION] = key("Multiplies the restraint force; by default 1")


class InterfaceTable(KeyTable):
    shear: Annotated[Q, m.FORCE] = key("Factored vertical shear")
    width: Annotated[Q, m.WIDTH] = key("Width of the contact surface; by default the girder's top")
    roughened: Annotated[bool, Flag()] = key(
        "Whether it is roughened to about 6 mm (1/4 in)", default=False
    )
    tie_area: Annotated[Q, m.STEEL_AREA] = key("Area of all legs of one tie")
    tie_spacing: Annotated[Q, m.WIDTH] = key("Spacing of the ties")
    tie_yield_strength: Annotated[Q, m.BAR_STRENGTH] = key("Yield strength of the ties")


class CompositeInput(StagedInput):
    construction: Annotated[Literal["unpropped", "propped"], Choice(("unpropped", "propped"))] = (
        key("Whether props carry the wet slab", "unpropped", after="units")
    )
    slab: SlabTable = table(SlabTable, "The cast-in-place slab", after="concrete")
    shrinkage: ShrinkageTable = table(ShrinkageTable, "Differential shrinkage", after="loads")
    interface: InterfaceTable = table(InterfaceTable, "Horizontal shear, to ACI 318-19")


def faults(beam: CompositeInput) -> Iterator[Objection]:
    slab, interface, tendons, depth = (
        beam.slab,
        beam.interface,
        beam.tendons,
        rules.section_depth(beam),
    )
    yield from rules.section_faults(beam)
    if not beam.span.spacing:
        yield from needed(beam, "slab.width")
    if slab.haunch_width or (slab.haunch_thickness and slab.haunch_thickness.number):
        yield from needed(beam, "slab.haunch_width", "slab.haunch_thickness")
    if slab.strength:
        yield from needed(beam, "concrete.strength", why="the slab's is given")
    if slab.modulus and slab.modular_ratio:
        yield "slab.modular_ratio", "and slab.modulus say the same thing; give only one"
    if not tendons.knows("effective"):
        yield from needed(beam, "tendons.effective_stress", why="or give effective_force")
    yield from rules.strength_faults(beam)
    yield from tendon_faults(beam)
    yield from staged_faults(beam)
    above = sum(size.si for size in (slab.thickness, slab.haunch_thickness) if size)
    yield from rules.bar_faults(beam, depth + above if depth and slab.thickness else None)
    yield from rules.sagging_faults(beam)
    if beam.shrinkage.creep_factor:
        yield from needed(beam, "shrinkage.strain")
    if interface.model_fields_set:
        has_ties = interface.tie_area or interface.tie_spacing or interface.tie_yield_strength
        yield from needed(
            beam, "code", "concrete.strength", "interface.shear", *(_TIES if has_ties else ())
        )
        if beam.section.shape == "properties" and not (interface.width or slab.haunch_width):
            yield (
                "interface.width",
                f"{MISSING}; a section given by its properties has no top width",
            )
