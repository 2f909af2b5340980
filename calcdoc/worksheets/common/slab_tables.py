"""The tables of a slab and of its joint with the girder, and what must hold between their keys."""

from collections.abc import Iterator
from typing import Annotated

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, Flag, KeyTable, key
from calcdoc.inputs.validation import MISSING, Objection, needed
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.tables import MemberInput, Q

CONSTRUCTION = Choice(("unpropped", "propped"))
PROPS = "Whether props carry the wet slab"
_TIES = ("interface.tie_area", "interface.tie_spacing", "interface.tie_yield_strength")


class OptionalSlab(KeyTable):
    width: Annotated[Q, m.WIDTH] = key("Effective width; optional with span.spacing")
    thickness: Annotated[Q, m.THICKNESS] = key("Thickness")
    strength: Annotated[Q, m.CONCRETE_STRENGTH] = key("Strength; by default the girder's")
    modulus: Annotated[Q, m.CONCRETE_MODULUS] = key(
        "Modulus; by default the girder's, or the code's for the slab's strength"
    )
    modular_ratio: Annotated[Q, m.SLAB_RATIO] = key(
        "Its modulus over the girder's, in place of the modulus"
    )
    haunch_width: Annotated[Q, m.WIDTH] = key("Width of the haunch")
    haunch_thickness: Annotated[Q, m.HAUNCH] = key("Thickness of the haunch")


class SlabTable(OptionalSlab):
    thickness: Quantity


class JointTable(KeyTable):
    width: Annotated[Q, m.WIDTH] = key("Width of the contact surface; by default the girder's top")
    roughened: Annotated[bool, Flag()] = key(
        "Whether it is roughened to about 6 mm (1/4 in)", default=False
    )
    surface: Annotated[str | None, Choice(("very smooth", "smooth", "rough", "indented"))] = key(
        "EN 1992-1-1: its kind; by default rough if it is roughened, else smooth"
    )
    tie_area: Annotated[Q, m.STEEL_AREA] = key("Area of all legs of one tie")
    tie_spacing: Annotated[Q, m.WIDTH] = key("Spacing of the ties")
    tie_yield_strength: Annotated[Q, m.BAR_STRENGTH] = key("Yield strength of the ties")


def slab_faults(beam: MemberInput, slab: OptionalSlab) -> Iterator[Objection]:
    if slab.haunch_width or (slab.haunch_thickness and slab.haunch_thickness.number):
        yield from needed(beam, "slab.haunch_width", "slab.haunch_thickness")
    if slab.strength:
        yield from needed(beam, "concrete.strength", why="the slab's is given")
    if slab.modulus and slab.modular_ratio:
        yield "slab.modular_ratio", "and slab.modulus say the same thing; give only one"


def joint_faults(beam: MemberInput, slab: OptionalSlab, joint: JointTable) -> Iterator[Objection]:
    if joint.tie_area or joint.tie_spacing or joint.tie_yield_strength:
        yield from needed(beam, *_TIES)
    if joint.surface and beam.code != "EN 1992-1-1":
        yield "interface.surface", "is for EN 1992-1-1; say roughened = true or false"
    if beam.section.shape == "properties" and not (joint.width or slab.haunch_width):
        yield "interface.width", f"{MISSING}; a section given by its properties has no top width"
