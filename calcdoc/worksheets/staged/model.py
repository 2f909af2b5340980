"""The keys that both sheets of stresses have, and what must hold between them."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calcdoc.inputs import measures as m
from calcdoc.inputs.fields import Choice, Count, key
from calcdoc.inputs.validation import Objection, needed
from calcdoc.worksheets.common import tables as t
from calcdoc.worksheets.common.tables import Q


class StagedConcrete(t.MaturingConcrete):
    modulus_of_rupture: Annotated[Q, m.RUPTURE] = key(
        "Tension at which it cracks, if there is no code to give it", after="modulus"
    )


class StagedTendons(t.PlacedTendons):
    duct_diameter: Annotated[Q, m.THICKNESS] = key("Diameter of a duct", after="bonded")
    ducts: Annotated[int, Count(1, 100)] = key("Number of ducts in each layer", default=1)
    modular_ratio: Annotated[Q, m.MODULAR_RATIO] = key(
        "Their modulus over the concrete's, in place of the two moduli", after="modulus"
    )


class StagedOptions(t.MemberOptions):
    properties: Annotated[
        Literal["gross", "net", "transformed"], Choice(("gross", "net", "transformed"))
    ] = key(
        "For stresses: net leaves the ducts out; transformed also counts the bonded tendons",
        "gross",
        after="equivalent_flange",
    )
    service_live_factor: Annotated[Q, m.FRACTION] = key(t.SERVICE_LIVE_FACTOR)


class StagedInput(t.AnalysedInput, t.LimitedInput):
    concrete: StagedConcrete
    tendons: StagedTendons
    national: t.ServiceNational
    options: StagedOptions

    @property
    def is_gross(self) -> bool:
        return self.options.properties == "gross"


def staged_faults(beam: StagedInput) -> Iterator[Objection]:
    tendons, properties = beam.tendons, beam.options.properties
    if beam.code and beam.concrete.strength and beam.concrete.modulus_of_rupture:
        yield "concrete.modulus_of_rupture", "is given by the code; leave out one or the other"
    if "ducts" in tendons.model_fields_set:
        yield from needed(beam, "tendons.duct_diameter")
    if tendons.duct_diameter and beam.is_gross:
        yield (
            "tendons.duct_diameter",
            'counts only with options.properties = "net" or "transformed"; add that',
        )
    if tendons.duct_diameter and tendons.tensioning == "pre":
        yield "tendons.duct_diameter", "cannot be given for pretensioned tendons"
    if not (beam.is_gross or tendons.duct_diameter):
        if tendons.tensioning == "post" or not tendons.bonded:
            yield from needed(
                beam, "tendons.duct_diameter", why=f"the {properties} section needs it"
            )
        elif not tendons.layers:
            yield from needed(
                beam,
                "tendons.area",
                why=f"the {properties} section needs it; or give duct_diameter",
            )
    if properties == "transformed" and not tendons.layers:
        yield from needed(beam, "tendons.area", why="the transformed section needs it")
    if not tendons.bonded and (properties == "transformed" or tendons.modular_ratio):
        yield "tendons.bonded", "cannot be false if the tendons are to strain with the concrete"
