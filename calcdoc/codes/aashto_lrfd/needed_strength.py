"""The least strengths of concrete at which a girder's stresses meet the code's own limits."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.aashto_lrfd.service import REINFORCED
from calcdoc.codes.span.design import Beam
from calcdoc.sheet import Formula, Sheet, Term, Value, is_true, phrase
from calcdoc.sheet.entries import Check
from calcdoc.units.kinds import STRESS

FOR_COMPRESSION = Formula("f = -(f) / k", clause="5.9.2.3")
FOR_TENSION = Formula("f = (f / (k * lambda_ * ksi))**2 * ksi", clause="5.9.2.3")
_TRANSFER = "At transfer"
# By the start of a check's name: the share of the strength that its compression may reach.
_COMPRESSED = {
    _TRANSFER: "0.65",
    "Deck casting": "0.45",
    "Slab in place": "0.45",
    "Permanent load": "0.45",
    "Full service": "0.60",
    "Fatigue I": "0.40",
}
# By whether it is at transfer: the factor on the root of the strength, and the cap in ksi.
_STRETCHED = {True: ("0.0948", "0.2"), False: ("0.19", "0.6")}


class _Need(NamedTuple):
    """What one check asks of the concrete. No strength is enough for a tension over its cap."""

    check: Check
    stress: Value
    formula: Formula
    factors: dict[str, Term]
    is_over_cap: bool = False

    @property
    def strength(self) -> float:
        return self.formula.of(f=self.stress, **self.factors).si


def work(sheet: Sheet, beam: Beam, checks: Sequence[Check]) -> None:
    for is_early in (True, False):
        own = [check for check in checks if check.name.startswith(_TRANSFER) == is_early]
        needs = [need for check in own if (need := _need_of(sheet, beam, check))]
        _state(sheet, needs, is_early=is_early)


def _need_of(sheet: Sheet, beam: Beam, check: Check) -> _Need | None:
    """None unless it is a check of the girder's concrete, stressed in the sense that it limits."""
    (stage, _, sense), sides = check.name.partition(": "), check.demand_and_limit
    if not (sides and sides[0].si > 0 and stage in (*_COMPRESSED, "Service III")):
        return None
    demand, limit = sides
    stress = demand if demand.symbol else next(iter(demand.operands.values()))
    if sense == "compression":
        return _Need(check, stress, FOR_COMPRESSION, {"k": phrase(_COMPRESSED[stage])})
    if sense != "tension":
        return None
    lightness = factor(sheet, beam.concrete)
    if limit.symbol == REINFORCED.symbol:
        return _Need(check, stress, FOR_TENSION, {"k": phrase("0.24"), "lambda_": lightness})
    share, cap = _STRETCHED[stage == _TRANSFER]
    is_over = is_true(f"f > {cap} * ksi", f=stress)
    return _Need(check, stress, FOR_TENSION, {"k": phrase(share), "lambda_": lightness}, is_over)


def _state(sheet: Sheet, needs: Sequence[_Need], *, is_early: bool) -> None:
    when = "at transfer" if is_early else "in service"
    if any(need.is_over_cap for need in needs):
        sheet.note(
            f"No strength of concrete is enough for the tension {when}: its limit has a cap."
        )
    elif needs:
        most = max(needs, key=lambda need: need.strength)
        stress = sheet.record(
            "f_gov_o" if is_early else "f_gov",
            most.stress.si,
            STRESS,
            f"Stress that asks most of the concrete {when}",
            f"from the check “{most.check.name}”, {most.check.remark}",
        )
        symbol = "f_prime_ci_req" if is_early else "f_prime_c_req"
        formula = most.formula.named(symbol, f"Least strength of the girder {when}")
        name = "transfer_strength_needed" if is_early else "strength_needed"
        sheet.result(name, sheet.apply(formula, f=stress, **most.factors))
