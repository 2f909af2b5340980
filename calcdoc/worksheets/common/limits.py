"""Concrete stress limits: the user's, else the code's, else not checked."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from calcdoc.codes import code_named
from calcdoc.codes.topics import Limits
from calcdoc.errors import Refusal
from calcdoc.mechanics.materials import SLAB, Concrete, Steel
from calcdoc.sheet import (
    Clause,
    Formula,
    LimitState,
    Phrase,
    Requirement,
    Sheet,
    Term,
    Value,
    hint,
    is_true,
    phrase,
)
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.common.reasons import A_CODE, THE_STRENGTH
from calcdoc.worksheets.common.tables import LimitedInput

GIVEN = "Given limit"
SCALED = Formula(
    "f = f * (f_slab / f_girder)", "The allowable compression, scaled to the slab's weaker concrete"
)
UNCRACKED = Requirement(
    "f <= limit",
    "the section may be analysed as uncracked",
    advice="The given limit allows more tension than the uncracked section carries, so these "
    "stresses are not real. Allow less tension, or analyse the cracked section.",
)
UNCRUSHED = Requirement(
    "-(f) <= limit",
    "the stress is within the concrete's strength",
    "Givens",
    "The given limit is more than the concrete's strength. Correct it.",
)
_FALLBACK = "ACI 318-19"
"""Whose bounds say when a section has cracked, on a sheet with no code."""
SECTION_STATES = (LimitState.TRANSFER, LimitState.SERVICE, LimitState.TENDONS, LimitState.STRENGTH)


class Bound(Enum):
    """Named as in `Limits` and [allowable]; the value is the symbol."""

    transfer_compression = "f_ci"
    transfer_tension = "f_ti"
    service_compression = "f_cs"
    service_tension = "f_ts"
    sustained_compression = "f_cp"

    @property
    def sense(self) -> str:
        return self.name.partition("_")[2]

    @property
    def is_early(self) -> bool:
        return self.name.startswith("transfer")

    @property
    def words(self) -> str:
        return f"{self.sense} {'at transfer' if self.is_early else 'in service'}"

    @property
    def state(self) -> LimitState:
        return LimitState.TRANSFER if self.is_early else LimitState.SERVICE

    def worst(self, stresses: Iterable[Term]) -> Term:
        return (max if self.sense == "tension" else min)(stresses, key=lambda f: f.si)


class Limit(NamedTuple):
    bound: Bound
    value: Value
    clause: Clause | str = GIVEN

    def check(
        self, sheet: Sheet, stage: str, stress: Term, advice: str = "", remark: str = ""
    ) -> bool:
        """In `stress`, tension is positive."""
        text = "f <= limit" if self.bound.sense == "tension" else "-(f) <= limit"
        rule = Requirement(text, f"{stage}: {self.bound.sense}", advice=advice, remark=remark)
        return self.demands(sheet, rule, f=stress, limit=self.value)

    def demands(self, sheet: Sheet, rule: Requirement, /, **terms: Term) -> bool:
        """A check that follows from this limit, and so cites it."""
        with sheet.checking(self.bound.state):
            return sheet.require(rule._replace(clause=self.clause), **terms)


def no_tension(sheet: Sheet) -> Term:
    return phrase("0 * ksi" if sheet.units.is_us else "0 * MPa")


def give_allowables(sheet: Sheet, beam: LimitedInput) -> dict[Bound, Value]:
    # f_ts would print like the stress f_t_s, and f_ci like the strength f_prime_ci.
    sheet.spellings |= {
        b.value + tag: f"f_lim{b.value[1:]}{tag}" for b in Bound for tag in ("", SLAB)
    }
    own = {}
    for name, typed in beam.allowable:
        bound = Bound[name]
        words = f"Allowable {bound.words}"
        if typed:
            own[bound] = sheet.given(bound.value, typed, words)
        elif beam.code is None and bound.sense == "tension":
            none = f"0 {sheet.units.unit(STRESS).name}"
            own[bound] = sheet.given(bound.value, none, words, source="default")
    return own


class StressLimits:
    """A given limit takes the place of the code's own of that kind, and of no other."""

    def __init__(
        self,
        sheet: Sheet,
        beam: LimitedInput,
        own: dict[Bound, Value],
        concrete: Concrete,
        steel: Steel,
    ) -> None:
        self.own, self._beam, self._girder, self._steel = own, beam, concrete, steel
        self.code: Limits | None = None
        try:
            if beam.design_code:
                self.code = beam.design_code.stresses.limits(sheet, concrete, steel)
        except Refusal:
            if len(own) < len(type(beam.allowable).model_fields):
                raise
            sheet.skip("The code's own stress limits", "they are not covered for these tendons")
        self.sustained = Bound.service_compression
        lasting = self._by_code(sheet.quiet(), Bound.sustained_compression, concrete)
        given = own.get(Bound.service_compression)
        if lasting and (given is None or is_true("f_cp < f_cs", f_cp=lasting.value, f_cs=given)):
            self.sustained = Bound.sustained_compression

    def of(self, sheet: Sheet, bound: Bound, concrete: Concrete | None = None) -> Limit | None:
        """For the girder's concrete unless another is named. None if an input is lacking."""
        return sheet.once(self._work, bound, concrete or self._girder)

    def widest_tension(self, sheet: Sheet) -> Limit | None:
        """In service, at the tension face: that of the last class that is analysed uncracked."""
        code, bound = self._beam.design_code, Bound.service_tension
        if not (code and code.classes and self.code and self._girder.strength) or bound in self.own:
            return self.of(sheet, bound)
        rule = self.code.uncracked[1]
        if rule is self.code.service_tension:
            return self.of(sheet, bound)
        return sheet.once(self._named_limit, rule.named("f_lim_T"))

    def narrowest_tension(self, sheet: Sheet) -> Limit | None:
        """In service: that of the first class, whichever the member is in."""
        code, bound = self._beam.design_code, Bound.service_tension
        if not (code and self.code) or bound in self.own:
            return self.of(sheet, bound)
        rule = code.stresses.limits(sheet, self._girder, self._steel).service_tension
        if rule == self.code.service_tension:
            return self.of(sheet, bound)
        return sheet.once(self._named_limit, rule.named("f_lim_U"))

    def _named_limit(self, sheet: Sheet, rule: Formula) -> Limit:
        value = sheet.apply(rule, **self._terms(sheet, self._girder, rule))
        return Limit(Bound.service_tension, value, rule.clause)

    def skip(self, sheet: Sheet, stage: str, bound: Bound) -> None:
        with sheet.checking(bound.state):
            sheet.skip(f"{stage}: {bound.sense}", self.lacking(bound))

    def lacking(self, bound: Bound) -> str:
        key = bound.name.replace("sustained", "service")
        needs = [A_CODE] * (self._beam.code is None)
        needs += [THE_STRENGTH] * (self._girder.strength is None)
        if bound.is_early and self._girder.transfer_strength is None:
            needs.append(f"the strength at transfer{hint('concrete.strength_at_transfer')}")
        return f"needs a given limit{hint(f'allowable.{key}')}, or {' and '.join(needs)}"

    def doubt(self, sheet: Sheet, stage: str, bound: Bound, stress: Term) -> None:
        """Say if a given limit is laxer than the code's, or lets `stress` past the analysis."""
        girder, own = self._girder, self.own.get(bound)
        if own is None or not own.si:
            return
        usual = self._by_code(sheet.quiet(), bound, girder)
        if usual and is_true("f > 1.005 * f_code", f=own, f_code=usual.value):
            sheet.warn(
                f"The allowable {bound.words}, ${own.symbol}$, is more than the code allows "
                f"({usual.clause}). A pass against it is not a pass to the code."
            )
        strength = (bound.is_early and girder.transfer_strength) or girder.strength
        if strength is None:
            if bound.sense == "tension":
                sheet.assume("The concrete does not crack at the tension that is allowed.")
            return
        if bound.sense == "compression":
            rule, ceiling = UNCRUSHED, phrase("f", f=strength)
        elif is_true("f <= limit", f=stress, limit=own):
            rule, ceiling = self._uncracked(sheet, bound, strength)
        else:
            return
        with sheet.checking(bound.state):
            sheet.insist(rule._replace(name=f"{stage}: {rule.name}"), f=stress, limit=ceiling)

    def _uncracked(self, sheet: Sheet, bound: Bound, strength: Value) -> tuple[Requirement, Phrase]:
        """The most tension for an uncracked analysis. `strength` stands in for one not given."""
        girder = self._girder
        limits = self.code or code_named(_FALLBACK).stresses.limits(
            sheet.quiet(), girder, self._steel
        )
        early, late = limits.uncracked
        formula = early if bound.is_early else late
        terms = dict.fromkeys(formula.names, girder.strength or strength)
        ceiling = sheet.inline(formula, **terms | self._terms(sheet, girder, formula))
        clause = formula.clause if self.code else f"{_FALLBACK}, {formula.clause}"
        return UNCRACKED._replace(clause=clause), ceiling

    def _work(self, sheet: Sheet, bound: Bound, concrete: Concrete) -> Limit | None:
        own, strength, girder = self.own.get(bound), concrete.strength, self._girder.strength
        if own is None:
            return self._by_code(sheet, bound, concrete)
        if strength and girder and is_true("f_slab < f_girder", f_slab=strength, f_girder=girder):
            formula = SCALED.named(own.symbol + concrete.tag)
            own = sheet.apply(formula, f=own, f_slab=strength, f_girder=girder)
        return Limit(bound, own)

    def _by_code(self, sheet: Sheet, bound: Bound, concrete: Concrete) -> Limit | None:
        rule: Formula | None = getattr(self.code, bound.name, None)
        if rule is None or not rule.names <= self._terms(sheet.quiet(), concrete, rule).keys():
            return None
        value = sheet.apply(concrete.own(rule), **self._terms(sheet, concrete, rule))
        return Limit(bound, value, rule.clause)

    def _terms(self, sheet: Sheet, concrete: Concrete, rule: Formula) -> dict[str, Term]:
        notation, code = self._beam.notation, self._beam.design_code or code_named(_FALLBACK)
        terms: dict[str, Term | None] = {notation.concrete_strength: concrete.strength}
        terms[notation.transfer_strength] = concrete.transfer_strength
        if "lambda_" in rule.names and code.lightweight:
            terms["lambda_"] = code.lightweight.factor(sheet, concrete)
        return {name: term for name, term in terms.items() if term}
