"""Drawing each student's numbers, so that all take the base problem's path."""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.errors import InputError
from calcdoc.inputs.source import Source
from calcdoc.own.lines import with_given
from calcdoc.sheet.entries import Decision
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import plain_text, spelled_out
from calcdoc.worksheets.calculation import Calculation, calculate

_PROBES = 60
_LEAST_USABLE = 4
_MOST_ATTEMPTS = 400


def varied(source: Source, values: Mapping[str, object]) -> Source:
    """With one student's values. A given that is written in the lines changes there."""
    tabled = {spelled_out(symbol): symbol for symbol in source.data.get("givens", ())}
    changes: dict[str, object] = {}
    for key, value in values.items():
        symbol = spelled_out(key.removeprefix("givens."))
        if not key.startswith("givens."):
            changes[key] = value
        elif symbol in tabled:
            changes[f"givens.{tabled[symbol]}"] = value
        else:
            lines = changes.get("calculation") or source.data.get("calculation", "")
            changes["calculation"] = with_given(str(lines), symbol, value)
    return source.with_values(changes)


@dataclass(frozen=True)
class Variation:
    base: Calculation
    seed: int

    def calculation(self, values: Mapping[str, object]) -> Calculation:
        return calculate(varied(self.base.source.without("vary"), values))

    def draw(self, student: str) -> dict[str, object]:
        """Depends on the seed and the id alone."""
        if not self.base.input.vary:
            return {}
        reasons: Counter[str] = Counter()
        for attempt in range(_MOST_ATTEMPTS):
            values = self._values(student, attempt)
            if not (reason := self._objection(values)):
                return values
            reasons[reason] += 1
        raise self._refusal(reasons, _MOST_ATTEMPTS)

    def require_usable(self) -> None:
        """Judged on draws of no one's, so that the outcome does not depend on the roster."""
        if not self.base.input.vary:
            return
        reasons: Counter[str] = Counter()
        usable = 0
        for attempt in range(_PROBES):
            reason = self._objection(self._values("", attempt))
            usable += not reason
            reasons[reason] += bool(reason)
            if usable >= _LEAST_USABLE:
                return
        raise self._refusal(reasons, _PROBES)

    def _values(self, student: str, attempt: int) -> dict[str, object]:
        def pick(key: str, count: int) -> int:
            label = json.dumps([self.seed, student, attempt, key]).encode()
            return int.from_bytes(hashlib.sha256(label).digest()) % count

        return {key: values[pick(key, len(values))] for key, values in self.base.input.vary.items()}

    def _objection(self, values: Mapping[str, object]) -> str:
        try:
            return _difference(self.base.sheet, self.calculation(values).sheet)
        except InputError as error:
            problem = error.problems[0]
            if problem.key.startswith("marks"):
                return "the path changes, so that a marked result is not worked"
            return f"{problem.key}: {problem.message}"

    def _refusal(self, reasons: Counter[str], tried: int) -> InputError:
        reason, count = reasons.most_common(1)[0]
        message = (
            f"{reasons.total()} of {tried} draws from these ranges are invalid or unlike the base "
            f"problem. In {count} of them, {reason}. Narrow the ranges around the base values"
        )
        return InputError([self.base.source.fault("vary", message)])


def _outcome(decision: Decision) -> bool:
    made = decision.comparison
    return made.holds if made else "does not hold" not in decision.conclusion


def _difference(base: Sheet, variant: Sheet) -> str:
    ours, theirs = ([e for e in s.entries if isinstance(e, Decision)] for s in (base, variant))
    for one, other in zip(ours, theirs, strict=False):
        if _outcome(one) != _outcome(other):
            return f'the path changes to "{plain_text(other.conclusion)}"'
    outcomes = {check.name: check.passed for check in base.checks}
    for check in variant.checks:
        if outcomes.get(check.name, True) != check.passed:
            return f'the check "{plain_text(check.name)}" {"passes" if check.passed else "fails"}'
    if base.basis.get("Section") != variant.basis.get("Section"):
        return "the design takes another number of trials"
    if [step.key for step in base.steps] != [step.key for step in variant.steps]:
        return "the calculation has other steps"
    return ""
