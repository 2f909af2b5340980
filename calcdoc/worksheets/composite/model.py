"""The input of a composite sheet, and what must hold between its keys."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import KeyTable, key, table
from calcdoc.inputs.validation import Objection, needed
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common.slab_tables import (
    CONSTRUCTION,
    PROPS,
    JointTable,
    SlabTable,
    joint_faults,
    slab_faults,
)
from calcdoc.worksheets.common.tables import Q
from calcdoc.worksheets.common.tendon_rules import tendon_faults
from calcdoc.worksheets.staged.model import StagedInput, staged_faults


class ShrinkageTable(KeyTable):
    strain: Annotated[Q, m.SHRINKAGE_STRAIN] = key("The slab's shrinkage less the girder's")
    creep_factor: Annotated[Q, m.FRACTION] = key("Multiplies the restraint force; by default 1")


class InterfaceTable(JointTable):
    shear: Annotated[Q, m.FORCE] = key("Factored vertical shear", after="")


class CompositeInput(StagedInput):
    construction: Annotated[Literal["unpropped", "propped"], CONSTRUCTION] = key(
        PROPS, "unpropped", after="units"
    )
    slab: SlabTable = table(SlabTable, "The cast-in-place slab", after="concrete")
    shrinkage: ShrinkageTable = table(ShrinkageTable, "Differential shrinkage", after="loads")
    interface: InterfaceTable = table(InterfaceTable, "Horizontal shear between slab and girder")


def faults(beam: CompositeInput) -> Iterator[Objection]:
    slab, interface, depth = beam.slab, beam.interface, rules.section_depth(beam)
    yield from rules.section_faults(beam)
    if not beam.span.spacing:
        yield from needed(beam, "slab.width")
    yield from slab_faults(beam, slab)
    if not beam.tendons.knows("effective"):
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
        yield from needed(beam, "code", "concrete.strength", "interface.shear")
        yield from joint_faults(beam, slab, interface)
