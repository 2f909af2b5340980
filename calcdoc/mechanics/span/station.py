"""The moments and the prestress at one place along a beam."""

from collections.abc import Mapping
from typing import NamedTuple

from calcdoc.mechanics.span.beam import SimpleSpan, TendonRow
from calcdoc.mechanics.span.lacking import need
from calcdoc.mechanics.statics import Cut
from calcdoc.mechanics.stresses import BOTTOM, bent
from calcdoc.sheet import NIL, ONE, Clause, Formula, Sheet, Term, Value, added, less, phrase
from calcdoc.sheet.evaluator import holds

CENTROID_STRESS = Formula("f_pc = F / A_c", "Compression at the centroid")
OFF_CENTROID = Formula("f_pc = F / A_c + (M - F * e) * (y - c_b) / I")
OFF_CENTROID_UNLOADED = Formula("f_pc = F / A_c - F * e * (y - c_b) / I")
PRECOMPRESSED = Formula(
    "f_cpe = F / A_c + F * e * c_b / I", "Compression at the soffit from prestress alone"
)


class Effects(NamedTuple):
    """Moments or shears, by the load's name."""

    by: Mapping[str, Value]
    factored: Value | None = None
    variable: Value | None = None
    """All that is not permanent, as it acts in service."""

    def each(self, *names: str) -> list[Value]:
        return [self.by[name] for name in names if name in self.by]

    def total(self, *names: str) -> Term:
        return added(self.each(*names))


class Acting(NamedTuple):
    """The tendons as far as bond has made them act. `shares` has each group's part, up to ONE."""

    shares: Mapping[TendonRow, Term]
    area: Value | None
    eccentricity: Value

    @property
    def is_whole(self) -> bool:
        return all(share is ONE for share in self.shares.values())


class Pulling(NamedTuple):
    """The prestress at one time. `stress` is that of a tendon that is fully bonded."""

    acting: Acting
    force: Value
    stress: Value | None


class Station(NamedTuple):
    """`side` tells left (-1) from right (1) of a point load, a harp point or a change of stirrups.

    `near` is the distance from the nearer end of the beam.
    """

    x: Value
    cut: Cut
    near: Term
    moments: Effects
    at_transfer: Term
    heights: Mapping[TendonRow, Value]
    initial: Pulling | None = None
    effective: Pulling | None = None
    anchored: Value | None = None
    side: int = 1

    @property
    def is_left(self) -> bool:
        return holds(2 * self.x.si, "<=" if self.side < 0 else "<", self.cut.span.si)

    @property
    def from_bearing(self) -> float:
        return min(self.x.si, self.cut.span.si - self.x.si)

    @property
    def early(self) -> Pulling:
        keys = "tendons.jacking_stress, tendons.initial_stress or tendons.initial_force"
        return need(self.initial, "the prestress just after transfer", keys)

    @property
    def late(self) -> Pulling:
        keys = "tendons.effective_stress or tendons.effective_force, or what the losses lack"
        return need(self.effective, "the prestress after losses", keys)

    @property
    def late_stress(self) -> Value:
        return need(self.late.stress, "the tendons' area", "tendons.area")

    def bonded(self, row: TendonRow) -> Term:
        """The length over which it is bonded, up to here."""
        return less(self.near, [row.debonded])


def tendon_height(beam: SimpleSpan, acting: Acting) -> Term:
    return phrase("c_b - e", c_b=beam.bare.to_bottom, e=acting.eccentricity)


def precompression_at(sheet: Sheet, beam: SimpleSpan, here: Station) -> Value:
    pull = here.late
    return sheet.apply(PRECOMPRESSED, F=pull.force, e=pull.acting.eccentricity, **beam.bare.terms)


def dead_tension(beam: SimpleSpan, here: Station) -> Term:
    """At the soffit, each load on the section that carries it."""
    early, late = here.moments.total(*beam.loads.early), here.moments.total(*beam.loads.late)
    parts = [bent(early, **beam.bare.terms)[BOTTOM]] * (early is not NIL)
    return added(parts + [beam.on_finished(late)[BOTTOM]] * (late is not NIL))


def permanent_soffit(beam: SimpleSpan, here: Station) -> Term:
    pull = here.late
    own = PRECOMPRESSED.of(F=pull.force, e=pull.acting.eccentricity, **beam.bare.terms)
    return less(dead_tension(beam, here), [own])


def centroid_stress(
    sheet: Sheet, beam: SimpleSpan, here: Station, junction: Value | None, clause: Clause | str
) -> Value:
    """At the finished section's centroid; or at `junction`, the web's top, if that is lower."""
    pull, (_, centroid) = here.late, beam.finished
    terms: dict[str, Term] = {"F": pull.force, "e": pull.acting.eccentricity, **beam.bare.terms}
    if junction is None and beam.composite is None:
        return sheet.apply(CENTROID_STRESS._replace(clause=clause), **terms)
    moment = here.moments.total(*beam.loads.early)
    if beam.composite is None and here.moments.factored:
        moment = here.moments.factored
    words = f"Compression at the {'top of the web' if junction else 'composite centroid'}"
    formula = OFF_CENTROID_UNLOADED if moment is NIL else OFF_CENTROID
    formula = formula._replace(description=words, clause=clause)
    return sheet.apply(formula, M=moment, y=junction or centroid, **terms)
