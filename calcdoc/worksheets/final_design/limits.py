"""The stress limits that a design is worked to."""

from collections.abc import Callable
from typing import NamedTuple

from calcdoc.sheet import Clause, Formula, Sheet, Value
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.limits import Bound, Limit, StressLimits

_GIVEN = set(Bound) - {Bound.sustained_compression}
"""Those that an input can give."""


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


def settle_limits(sheet: Sheet, limits: StressLimits, *, knows_live: bool) -> DesignLimits:
    """Any of the total may be sustained, unless its live part is known."""

    def tension(bound: Bound) -> Limit:
        words = "No tension is allowed, for want of the strength that a limit follows from"
        none = Formula("f = 0", words, kind=STRESS).named(bound.value)
        return limits.of(sheet, bound) or Limit(bound, sheet.apply(none), "No tension")

    bound = Bound.service_compression if knows_live else limits.sustained
    if limits.code and not {limits.sustained, *_GIVEN} <= limits.own.keys():
        sheet.heading("Stress limits")
    early = limits.of(sheet, Bound.transfer_compression), tension(Bound.transfer_tension)
    service, late = limits.of(sheet, bound), tension(Bound.service_tension)
    sustained = None if limits.sustained is bound else limits.of(sheet, limits.sustained)
    if bound is not Bound.service_compression:
        sheet.assume(
            "The live part of the total moment is not given, so all of it is taken as sustained."
        )
    return DesignLimits(*early, service, late, sustained, limits.lacking)
