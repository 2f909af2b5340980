from collections.abc import Iterator

from calcdoc.inputs.validation import Objection, needed
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common.tables import (
    FLANGED_SHAPES,
    AnalysedInput,
    ConcreteTable,
    PlacedTendons,
)
from calcdoc.worksheets.common.tendon_rules import tendon_faults


class FlangedConcrete(ConcreteTable):
    strength: Quantity


class FlangedTendons(PlacedTendons):
    strength: Quantity


class FlangedInput(AnalysedInput):
    code: str
    concrete: FlangedConcrete
    tendons: FlangedTendons

    @property
    def is_hogging(self) -> bool:
        return self.moments.factored is not None and self.moments.factored.number < 0

    @property
    def is_cut(self) -> bool:
        """Whether its flange is cut to the code's effective width."""
        is_flanged = self.section.shape in FLANGED_SHAPES and not self.section.voids
        return bool(self.span.spacing) and is_flanged and not self.is_hogging

    def without_idle_keys(self) -> "FlangedInput":
        """The initial prestress serves only to give the effective one, by the loss."""
        idle = {} if self.tendons.loss else {"initial_stress": None, "initial_force": None}
        return self.model_copy(update={"tendons": self.tendons.model_copy(update=idle)})


def faults(beam: FlangedInput) -> Iterator[Objection]:
    section, spacing = beam.section, beam.span.spacing
    if section.shape == "properties":
        yield (
            "section.shape",
            '"properties" serves elastic work only; strength needs the real shape',
        )
    else:
        yield from rules.section_faults(beam)
    yield from rules.strength_faults(beam)
    yield from tendon_faults(beam.without_idle_keys(), needs_area=True)
    if spacing:
        yield from needed(beam, "span.length", why="the effective width needs it")
    yield from rules.bar_faults(beam, rules.section_depth(beam))
    if spacing and section.shape and not (beam.is_cut or beam.loads.per_area):
        yield (
            "span.spacing",
            "gives an effective width for a sagging T, L or I only; leave it out and give the "
            "effective width itself",
        )
    if spacing and section.web_width and spacing.si < section.web_width.si:
        yield "span.spacing", "is less than the web's width"
