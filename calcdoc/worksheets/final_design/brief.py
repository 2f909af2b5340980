"""What every trial section is designed for, and what a trial works out on the way."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.mechanics.member import Notation
from calcdoc.sections.properties import Dimensioned, Properties
from calcdoc.sheet import Clause, Formula, Sheet, Term, Value, phrase
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.limits import Bound, Limit, StressLimits
from calcdoc.worksheets.common.prestress import Stages

NOT_NEEDED = "Prestress is needed"


class DesignLimits(NamedTuple):
    """`sustained` is None where it is the service limit. `lack` says why another is."""

    transfer: Limit | None
    transfer_tension: Limit
    service: Limit | None
    service_tension: Limit
    sustained: Limit | None
    lack: Callable[[Bound], str]

    @property
    def terms(self) -> dict[str, Value]:
        tension = {"f_ti": self.transfer_tension.value, "f_ts": self.service_tension.value}
        compression = {"f_cs": self.service, "f_ci": self.transfer}
        return tension | {name: limit.value for name, limit in compression.items() if limit}

    @property
    def clause(self) -> Clause | str:
        return (self.service or self.service_tension).clause

    @property
    def allows_tension(self) -> bool:
        return bool(self.transfer_tension.value.si or self.service_tension.value.si)


class Brief(NamedTuple):
    notation: Notation
    actions: Actions
    limits: DesignLimits
    stresses: Stages
    loss: Value | None
    eccentricity: Value | None
    assumed_force: Value | None
    least_height: Value | None
    is_height_given: bool
    strand_area: Value | None

    @property
    def shares(self) -> dict[str, Term]:
        """The initial prestress over the effective, and the other way up."""
        initial, effective = self.stresses
        if initial and effective:
            both = {"f_o": initial, "f_se": effective}
            return {"k_o": phrase("f_o / f_se", **both), "k_e": phrase("f_se / f_o", **both)}
        assert self.loss, "the input's rules ask for it, or for both stresses"
        return {
            "k_o": phrase("1 / (1 - eta)", eta=self.loss),
            "k_e": phrase("1 - eta", eta=self.loss),
        }


class Kerned(NamedTuple):
    """A trial section, and the moments on it."""

    brief: Brief
    girder: Dimensioned
    section: Properties
    top: Value
    bottom: Value
    reach: Value
    actions: Actions
    own_moment: Value
    total: Value

    @property
    def terms(self) -> dict[str, Term]:
        """Under the names that the design's formulas know them by."""
        return {
            **self.section.terms, **self.brief.limits.terms, "h": self.girder.depth,
            "k_t": self.top, "k_b": self.bottom, "e_max": self.reach,
            "M_G": self.own_moment, "M_T": self.total,
            **self.brief.shares,
        }  # fmt: skip


class Forces(NamedTuple):
    initial: Value
    effective: Value
    eccentricity: Value

    @property
    def terms(self) -> dict[str, Value]:
        return {"F_o": self.initial, "F": self.effective, "e": self.eccentricity}


def settle_limits(sheet: Sheet, limits: StressLimits, *, knows_live: bool) -> DesignLimits:
    """Any of the total may be sustained, unless its live part is known."""

    def tension(bound: Bound) -> Limit:
        words = "No tension is allowed, for want of the strength that a limit follows from"
        none = Formula("f = 0", words, kind=STRESS).named(bound.value)
        return limits.of(sheet, bound) or Limit(bound, sheet.apply(none), "No tension")

    bound = Bound.service_compression if knows_live else limits.sustained
    if limits.code and (limits.sustained not in limits.own or len(limits.own) < 4):
        sheet.heading("Stress limits")
    early = limits.of(sheet, Bound.transfer_compression), tension(Bound.transfer_tension)
    service, late = limits.of(sheet, bound), tension(Bound.service_tension)
    sustained = None if limits.sustained is bound else limits.of(sheet, limits.sustained)
    if bound is not Bound.service_compression:
        sheet.assume(
            "The live part of the total moment is not given, so all of it is taken as sustained."
        )
    return DesignLimits(*early, service, late, sustained, limits.lacking)
