"""A beam with everything about it that a code's rules read."""

from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.codes.topics import Choices, Code, Ties
from calcdoc.mechanics.materials import EARLY, Graded
from calcdoc.mechanics.span.beam import SimpleSpan
from calcdoc.mechanics.span.lacking import need
from calcdoc.sections.properties import MEASURED
from calcdoc.sections.webs import perimeter
from calcdoc.sheet import Formula, Sheet, Term, Value
from calcdoc.units.kinds import LENGTH

EXPOSED = Formula("r_VS = A_c / u", "Volume over surface")


class Ageing(NamedTuple):
    """What the losses depend on. Ages are numbers of days, and the humidity is a percentage."""

    method: str | None
    cement: str | None
    in_turn: Value | None
    humidity: Value | None
    volume_to_surface: Value | None
    curing_age: Value | None
    transfer_age: Value | None
    slab_age: Value | None
    final_age: Value | None
    creep_coefficient: Value | None
    shrinkage_strain: Value | None
    relaxation: Value | None
    relaxation_factor: Value | None
    slab_shrinkage: Value | None

    @property
    def air(self) -> Value:
        return need(self.humidity, "the humidity", "losses.humidity")

    @property
    def start(self) -> Value:
        return need(self.transfer_age, "the age at transfer", "losses.transfer_age")


class Deck(NamedTuple):
    """A bridge in cross-section. `skew` is in degrees; the last three are given factors."""

    spacing: Value | None
    girders: Value | None
    overhang: Value | None
    barrier: Value | None
    skew: Value | None
    is_exterior: bool
    has_frames: bool
    moment: Value | None
    shear: Value | None
    fatigue: Value | None


class StirrupZone(NamedTuple):
    ties: Ties
    up_to: Value | None


class EndSteel(NamedTuple):
    area: Value | None
    yield_strength: Value | None
    anchor_depth: Value | None
    confinement_area: Value | None
    confinement_spacing: Value | None
    has_block: bool


class Detailing(NamedTuple):
    """`ducts` is the width of all that lie side by side."""

    stirrups: tuple[StirrupZone, ...]
    bearing: Value | None
    ducts: Term | None
    duct_diameter: Value | None
    is_plastic_duct: bool
    is_sudden: bool | None
    ends: EndSteel
    attached: str | None
    shear_method: str
    cot_theta: Value | None


@dataclass(frozen=True, eq=False)
class Beam(SimpleSpan):
    code: Code
    choices: Choices
    given_early_modulus: Value | None
    usual_tendon_modulus: str
    ageing: Ageing
    details: Detailing

    def modulus(self, sheet: Sheet) -> Value:
        return self.concrete.modulus or sheet.once(self.code.materials.modulus, self.graded)

    def early_modulus(self, sheet: Sheet) -> Value:
        return self.given_early_modulus or sheet.once(_early_modulus, self)

    def tendon_modulus(self, sheet: Sheet) -> Value:
        return self.steel.modulus or sheet.once(_tendon_modulus, self.usual_tendon_modulus)

    def volume_to_surface(self, sheet: Sheet) -> Value:
        return self.ageing.volume_to_surface or sheet.once(_volume_to_surface, self)

    @property
    def early_strength(self) -> Value:
        keys = "concrete.strength_at_transfer"
        return need(self.concrete.transfer_strength, "the strength at transfer", keys)


def _early_modulus(sheet: Sheet, beam: Beam) -> Value:
    young = Graded(beam.early_strength, None, None, beam.concrete.unit_weight, EARLY)
    return beam.code.materials.modulus(sheet, young)


def _tendon_modulus(sheet: Sheet, usual: str) -> Value:
    return sheet.given("E_p", usual, "Tendon modulus", source="default")


def _volume_to_surface(sheet: Sheet, beam: Beam) -> Value:
    section = beam.girder.section
    need(section.rings or None, "the ratio of volume to surface", "losses.volume_to_surface")
    around = sheet.record("u", perimeter(section), LENGTH, "Perimeter", MEASURED)
    return sheet.apply(EXPOSED, A_c=beam.bare.area, u=around)
