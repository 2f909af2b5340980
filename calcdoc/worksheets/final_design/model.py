"""The input of a final design, and what must hold between its keys."""

from collections.abc import Iterator
from typing import Annotated

from calcdoc.errors import CalcdocError
from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, KeyTable, key, table
from calcdoc.inputs.strands import Strand, StrandSize
from calcdoc.inputs.validation import Objection, needed
from calcdoc.sections.girders import GIRDERS
from calcdoc.sections.shapes import REQUIRED_SIZES
from calcdoc.units.kinds import UnitSystem
from calcdoc.units.quantity import Quantity, parse_quantity
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common.actions import CAUSES
from calcdoc.worksheets.common.tables import LimitedInput, Q, SteelTable
from calcdoc.worksheets.common.tendon_rules import place_faults, prestress_faults, steel_faults

REVISIONS = {
    "flange_width": ("top_width", "bottom_width"),
    "flange_thickness": ("top_thickness", "bottom_thickness"),
    **{
        size: (size,)
        for size in (
            "depth", "width", "web_width", "top_width", "top_thickness", "bottom_width",
            "bottom_thickness",
        )
    },
    "girder": (),
}  # fmt: skip


class ReviseTable(KeyTable):
    vary: Annotated[str | None, Choice(tuple(REVISIONS))] = key(
        'The size to grow, or "girder" for the lightest standard girder'
    )
    step: Annotated[Q, m.INCREMENT] = key("Growth per trial; by default 25 mm or 1 in")
    limit: Annotated[Q, m.WIDTH] = key(
        "Largest size to try (for girders, the depth); by default three times the first"
    )

    @property
    def size(self) -> str:
        """A section that is found from its depth alone is revised unasked."""
        return self.vary or "flange_width"

    def growth(self, units: UnitSystem) -> Quantity:
        return self.step or parse_quantity("1 in" if units.is_us else "25 mm")


class DesignedTendons(SteelTable):
    assumed_force: Annotated[Q, m.FORCE] = key("Effective force for the first pass")
    min_height: Annotated[Q, m.HEIGHT] = key(
        "Least height of the tendons' centroid; by default 50 mm or 2 in"
    )
    strand: Annotated[Strand | None, StrandSize()] = key(
        "Diameter or area of one strand, to round up to a whole number"
    )


class DesignInput(LimitedInput):
    tendons: DesignedTendons
    revise: ReviseTable = table(
        ReviseTable, "How to revise a section that does not work", after="allowable"
    )


def varied(shape: str, vary: str) -> list[str]:
    return [size for size in REVISIONS[vary] if size in REQUIRED_SIZES[shape]]


def faults(beam: DesignInput) -> Iterator[Objection]:
    tendons = beam.tendons
    yield from _revision_faults(beam)
    if not tendons.loss:
        why = "or give tendons.loss"
        yield from needed(beam, "tendons.initial_stress", "tendons.effective_stress", why=why)
    elif tendons.strand and not tendons.initial_stress:
        yield from needed(beam, "tendons.effective_stress", why="the number of strands needs it")
    yield from prestress_faults(beam, "tendons", None)
    yield from steel_faults(beam)
    if tendons.eccentricity and tendons.assumed_force:
        yield (
            "tendons.assumed_force",
            "is for finding the eccentricity, which is given; leave it out",
        )
    is_chosen = bool(beam.revise.vary) or beam.section.shape is None
    if not is_chosen:
        yield from place_faults(beam, "tendons.", None, tendons.eccentricity)
    depth = rules.section_depth(beam) if beam.revise.vary != "girder" else None
    yield from rules.bar_faults(beam, depth)
    yield from rules.strength_faults(beam)
    yield from rules.sagging_faults(beam)
    is_weighed = beam.span.length and beam.concrete.unit_weight and beam.section.shape
    if not (is_weighed or any(rules.has_moment(beam, name) for name in CAUSES)):
        yield from needed(
            beam, "moments.total", why="or give moments.live, or a span and its loads"
        )
    if is_chosen and not (beam.code and beam.concrete.strength):
        why = "a section is sized by it; or give a code and concrete.strength"
        yield from needed(beam, "allowable.service_compression", why=why)
    if tendons.min_height and depth and tendons.min_height.si >= depth:
        yield "tendons.min_height", f"{tendons.min_height} puts the tendon outside the concrete"
    if tendons.strand:
        try:
            tendons.strand.area(tendons.strength)
        except CalcdocError as error:
            yield "tendons.strand", str(error)


def _revision_faults(beam: DesignInput) -> Iterator[Objection]:
    section, vary = beam.section, beam.revise.vary
    if beam.revise.model_fields_set:
        yield from needed(beam, "revise.vary")
    if vary == "girder":
        if section.model_fields_set and section.shape not in GIRDERS:
            yield "section", 'is chosen by revise.vary = "girder"; leave it out'
        return
    if section.model_fields_set != {"depth"}:
        yield from rules.section_faults(beam)
    shape = section.shape or "I"
    if vary and (shape == "properties" or not varied(shape, vary)):
        sizes = [name for name in REVISIONS if shape != "properties" and varied(shape, name)]
        yield (
            "revise.vary",
            f'"{vary}" cannot be varied for shape "{shape}"; use {", ".join([*sizes, "girder"])}',
        )
