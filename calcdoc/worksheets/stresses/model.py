"""The input of a sheet of stresses, and what must hold between its keys."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, key
from calcdoc.inputs.validation import Objection, needed
from calcdoc.sheet.evaluator import holds
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common import tables as t
from calcdoc.worksheets.common.tables import Q
from calcdoc.worksheets.common.tendon_rules import drape_faults, tendon_faults
from calcdoc.worksheets.staged.model import (
    StagedConcrete,
    StagedInput,
    StagedTendons,
    staged_faults,
)


class StressesConcrete(StagedConcrete):
    modulus_at_transfer: Annotated[Q, m.CONCRETE_MODULUS] = key(
        t.MODULUS_AT_TRANSFER, after="modulus"
    )


class StressesTendons(t.DrapedTendons, StagedTendons):
    jacking_stress: Annotated[Q, m.TENDON_STRESS] = key(t.JACKING_STRESS, after="strength")

    @property
    def is_placed(self) -> bool:
        return bool(self.layers or self.height or self.eccentricity)

    @property
    def is_draped(self) -> bool:
        return self.profile in ("harped", "parabolic")


class StressesSpan(t.SpanTable):
    supports: Annotated[Literal["simple", "cantilever"], Choice(("simple", "cantilever"))] = key(
        "A cantilever is fixed at its left end, where the section then is by default",
        "simple",
        after="length",
    )


class StressesInput(StagedInput):
    concrete: StressesConcrete
    tendons: StressesTendons
    span: StressesSpan

    @property
    def has_limits(self) -> bool:
        return bool(self.code or self.allowable.model_fields_set)

    def with_implied_keys(self) -> "StressesInput":
        """A jacking stress is given here for pretensioned tendons alone."""
        implied = {"tensioning": "pre"} if self.tendons.jacking_stress else {}
        return self.model_copy(update={"tendons": self.tendons.model_copy(update=implied)})


def faults(beam: StressesInput) -> Iterator[Objection]:
    tendons = beam.tendons
    yield from rules.section_faults(beam)
    if not (tendons.knows("initial") or tendons.knows("effective") or tendons.jacking_stress):
        yield from needed(
            beam, "tendons.effective_force", why="or give initial_force, or a stress with the area"
        )
    has_ends = tendons.end_height or tendons.end_eccentricity or tendons.harp_point
    is_range = beam.has_limits and beam.is_gross and not (has_ends or tendons.jacking_stress)
    yield from tendon_faults(beam, needs_height=not is_range)
    yield from drape_faults(beam, tendons, beam.span.length.si if beam.span.length else None)
    yield from staged_faults(beam)
    yield from rules.load_faults(beam)
    yield from rules.bar_faults(beam, rules.section_depth(beam))
    if beam.moments.factored or beam.loads.has("factored"):
        key = "moments.factored" if beam.moments.factored else "loads.factored"
        yield key, 'is for strength, which worksheet = "flanged" checks; leave it out'
    if tendons.is_draped and tendons.layers:
        yield (
            "tendons.profile",
            "is for the tendons as one group; give their area and height, not layers",
        )
    if tendons.is_draped and beam.span.supports == "cantilever":
        yield (
            "tendons.profile",
            "is for a simple span; give the eccentricity at the section instead",
        )
    for name, moment in beam.moments if beam.span.supports == "cantilever" else ():
        if name != "factored" and moment and moment.number > 0:
            yield (
                f"moments.{name}",
                f"{moment} is sagging, but a cantilever hogs; write it as negative, or leave "
                "span.supports out",
            )
    if tendons.jacking_stress:
        yield from _jacking_faults(beam, tendons.jacking_stress)


def _jacking_faults(beam: StressesInput, stress: Quantity) -> Iterator[Objection]:
    tendons, key = beam.tendons, "tendons.jacking_stress"
    if not tendons.layers:
        yield from needed(beam, "tendons.area", why="the jacking stress needs it")
    if tendons.tensioning == "post" or tendons.duct_diameter or not tendons.bonded:
        yield key, "is for pretensioned tendons here; give initial_stress, after friction and set"
    if (
        tendons.initial_stress
        or tendons.initial_force
        or any(p.own_prestress for p in tendons.layers)
    ):
        yield key, "gives the initial prestress, by elastic shortening; give only one"
    if tendons.loss and (tendons.effective_stress or tendons.effective_force):
        yield "tendons.loss", "follows from the two prestresses; give only two of the three"
    if tendons.strength and holds(stress.si, ">=", tendons.strength.si):
        yield key, f"is at or above the tendons' strength ({tendons.strength})"
