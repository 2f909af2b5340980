"""AASHTO LRFD for a whole pretensioned girder."""

from calcdoc.codes.aashto_lrfd import (
    bond,
    chord,
    ends,
    losses,
    needed_strength,
    service,
    shear,
    traffic,
)
from calcdoc.codes.aashto_lrfd.stresses import tendon_limits
from calcdoc.codes.span.deflection import Cambered, SagCase, by_multipliers, limit_sag, span_over
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import SpanRules
from calcdoc.codes.topics import TendonLimit
from calcdoc.sheet import Sheet, added


def _jack_limit(sheet: Sheet, beam: Beam) -> TendonLimit:
    limit, _ = tendon_limits(sheet, beam.steel, beam.tendon_strength, beam.choices)
    return limit


def _deflection(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    cambers = by_multipliers(sheet, beam, case)
    if beam.slab:
        sheet.assume("The final camber under a cast deck is a rough estimate, and is not checked.")
    if case.live:
        sag = added(case.live.values())
        limit_sag(sheet, "Deflection under live load", sag, span_over(beam, 800), "2.5.2.6.2")
        sheet.assume("The limit on deflection is that for a bridge with no footway.")
    return cambers


RULES = SpanRules(
    losses=losses,
    bond=bond,
    development=bond,
    shear=shear.resist,
    deflection=_deflection,
    ends=ends.check,
    jack_limit=_jack_limit,
    tendon_modulus=lambda *_: "28500 ksi",
    not_covered=("lifting", "hauling", "load rating", "the deck's own design"),
    chord=chord.check,
    reinforced_top=service.reinforced_top,
    tension_share="0.8",
    more_service=service.check,
    strengths_needed=needed_strength.work,
    traffic=traffic.traffic,
    parts_dead_load=True,
    has_sectional_shear=True,
    has_minimum_everywhere=True,
    edition="AASHTO LRFD, 8th edition (2017), with the 9th's limits on debonding",
)
