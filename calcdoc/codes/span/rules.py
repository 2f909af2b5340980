"""A code's rules for a whole beam. A topic that is None is not covered, and the sheet says so."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from typing import NamedTuple, Protocol

from calcdoc.codes import PACKAGES
from calcdoc.codes.span.deflection import Cambered, SagCase
from calcdoc.codes.span.design import Ageing, Beam, Deck
from calcdoc.codes.span.losses import Losses
from calcdoc.codes.span.shear import ChordCase, Resisted, WebCase
from calcdoc.codes.topics import Choices, TendonLimit
from calcdoc.mechanics.materials import Graded, Steel
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.lacking import need
from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.stresses import Fibre
from calcdoc.sheet import Formula, Sheet, Term, Value
from calcdoc.sheet.drawings import Elevation
from calcdoc.sheet.entries import Check


class Transfer(NamedTuple):
    """The lengths over which the prestress builds up: for stresses at transfer, and later."""

    early: Value
    late: Value


class AnchorCase(NamedTuple):
    """`full` is the tendons' stress at midspan when the section fails."""

    here: Station
    transfer: Transfer
    full: Term
    is_stretched: bool
    """Whether the soffit is anywhere in tension in service."""


class EndCase(NamedTuple):
    """`full` is None if strength could not be worked."""

    middle: Station
    jacking: Value | None
    full: Value | None
    is_stretched: bool

    @property
    def developed(self) -> Value:
        keys = "tendons.strength, tendons.area, concrete.strength and section.shape"
        return need(self.full, "the flexural strength", keys)


class Bond(Protocol):
    def transfer(self, sheet: Sheet, beam: Beam, middle: Station) -> Transfer: ...


class Development(Protocol):
    def anchored(self, sheet: Sheet, beam: Beam, case: AnchorCase, group: TendonRow) -> Term:
        """The stress that bond can develop in a group, up to here."""

    def progress(self, sheet: Sheet, beam: Beam, case: AnchorCase) -> Term:
        """For a strength factor that falls near the ends: from 0 to ONE."""


class Chord(Protocol):
    def __call__(
        self, sheet: Sheet, beam: Beam, case: ChordCase, critical: Resisted | None = None
    ) -> None:
        """`critical` is the shear at the critical section of the nearer bearing."""


class Traffic(Protocol):
    """Moving loads, with what one girder takes of them."""

    def moment(self, sheet: Sheet, x: Term) -> Term: ...

    def shear(self, sheet: Sheet, x: Term, sense: int) -> Term: ...

    def fatigue_moment(self, sheet: Sheet, x: Term) -> Value: ...

    def deflection(self, sheet: Sheet, modulus: Value, inertia: Value) -> Value: ...

    def draw(self, sheet: Sheet, beam: Elevation) -> None:
        """The vehicle that gives the greatest moment at midspan."""


class ServiceCase(NamedTuple):
    """Stresses under permanent load, and what the variable loads add."""

    here: Station
    permanent: Mapping[Fibre, Value]
    live: Mapping[Fibre, Value]
    traffic: Traffic | None


class SpanRules(NamedTuple):
    """`end_limits` are the compression and the tension allowed at the ends at transfer.
    `tension_share` is that of the live load which the check of tension takes.
    """

    losses: Losses
    bond: Bond
    development: Development | None
    shear: Callable[[Sheet, Beam, WebCase], Resisted]
    deflection: Callable[[Sheet, Beam, SagCase], list[Cambered]]
    ends: Callable[[Sheet, Beam, EndCase], None] | None
    jack_limit: Callable[[Sheet, Beam], TendonLimit]
    tendon_modulus: Callable[[Sheet, Steel], str]
    not_covered: tuple[str, ...]
    chord: Chord | None = None
    anchorage_limit: Formula | None = None
    end_limits: tuple[Formula, Formula] | None = None
    reinforced_top: Callable[[Sheet, Beam, Mapping[Fibre, Value]], Value | None] | None = None
    """From the stresses at transfer: a higher limit on tension, if bars carry that tension."""
    tension_share: str = ""
    more_service: Callable[[Sheet, Beam, ServiceCase], None] | None = None
    strengths_needed: Callable[[Sheet, Beam, Sequence[Check]], None] | None = None
    traffic: Callable[[Sheet, Beam, Deck], Traffic] | None = None
    matured: Callable[[Sheet, Graded, Ageing], Value] | None = None
    """The strength at transfer, from the age."""
    accompanying: Callable[[Sheet, Choices], Value | None] | None = None
    shear_symbol: str = "V_u"
    is_averaged: bool = False
    """Whether the losses of bonded post-tensioning take the concrete's mean stress."""
    has_mean_web: bool = False
    parts_dead_load: bool = False
    """Whether superimposed load has a factor of its own."""
    has_sectional_shear: bool = False
    """Whether shear rests on the flexural strength, and not on the stress at the centroid."""
    has_minimum_everywhere: bool = False
    edition: str = ""


def span_rules(code: str) -> SpanRules:
    rules: SpanRules = import_module(f"calcdoc.codes.{PACKAGES[code]}.beam").RULES
    return rules
