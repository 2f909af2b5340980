"""Marking one student's answers, with follow-through."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from calcdoc.errors import CalcdocError
from calcdoc.sheet.entries import Value
from calcdoc.sheet.evaluator import evaluate_si
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.parts import Part, parts_of

Outcome = Literal["right", "followed", "wrong", "blank"]
_FACTORS = {
    12: "a factor of 12: look for feet mixed with inches",
    1000: "a factor of 1000: look for a prefix such as kilo or milli",
    1_000_000: "a factor of a million: look for N·mm against kN·m, or mm² against m²",
}


@dataclass(frozen=True)
class Marked:
    part: Part
    answer: float | None
    outcome: Outcome
    slip: str = ""
    followed: float | None = None
    """What the student's own earlier answers lead to, if that is not the key's value."""
    doubt: str = ""
    """Why the lecturer should look at this one."""

    @property
    def marks(self) -> float:
        if self.outcome == "followed":
            return round(self.part.marks * (1 - self.part.penalty), 6)
        return self.part.marks if self.outcome == "right" else 0.0


def mark(
    variant: Calculation, answers: Mapping[str, float], *, follow_through: bool = True
) -> list[Marked]:
    """`answers` are in SI, by result."""
    marked: list[Marked] = []
    for part in parts_of(variant):
        answer, key = answers.get(part.name), part.step.value
        if answer is not None and _is_near(answer, key, part):
            marked.append(Marked(part, answer, "right"))
            continue
        targets, doubt = _own_targets(variant, part, marked) if follow_through else ([], "")
        if answer is None:
            marked.append(Marked(part, None, "blank", doubt=doubt))
        # Zeros follow from zeros, and show nothing.
        elif answer and (hit := next((t for t in targets if _is_near(answer, t, part)), None)):
            marked.append(Marked(part, answer, "followed", followed=hit.si))
        else:
            own = next((t.si for t in targets if not _is_near(t.si, key, part)), None)
            slip = next((s for target in (key, *targets) if (s := _slip(answer, target, part))), "")
            marked.append(Marked(part, answer, "wrong", slip, own, doubt))
    return marked


def _is_near(answer: float, target: Value, part: Part) -> bool:
    return abs(answer - target.si) <= part.margin_about(target) * (1 + 1e-9)


def _own_targets(
    variant: Calculation, part: Part, earlier: Sequence[Marked]
) -> tuple[list[Value], str]:
    """What follows from the earlier answers, on the path that they lead to or on the key's."""
    targets, doubt = [], ""
    readings = list(_readings(earlier))
    if part.is_whole and (carried := {m.part.step.key: m.answer for m in earlier if m.answer}):
        # A count has no tolerance to absorb that of the accepted answers behind it.
        readings.insert(0, carried)
    for overrides in readings:
        try:
            step = variant.rerun(overrides).results.get(part.name)
            doubt = "" if step else "their own earlier answers lead to a path without this part"
            targets += [step.value] if step else []
        except (CalcdocError, ArithmeticError):
            doubt = "their own earlier answers cannot be worked through"
        with suppress(CalcdocError):
            targets.append(_replayed(variant, part, overrides))
    return targets, doubt


def _readings(earlier: Sequence[Marked]) -> Iterator[dict[str, float]]:
    """Two views of what the student carried forward."""
    slips = {m.part.step.key: m.answer for m in earlier if m.answer and m.outcome != "right"}
    if not slips:
        return
    yield slips
    # An answer that is right vouches for the unmarked steps behind it, whatever came before.
    right = [m for m in earlier if m.answer is not None and m.outcome == "right"]
    vouched: dict[str, float] = {}
    waiting = [m.part.step.value for m in right]
    while waiting:
        for symbol, operand in waiting.pop().operands.items():
            if symbol not in vouched:
                vouched[symbol] = operand.si
                waiting.append(operand)
    if right:
        yield vouched | {m.part.step.key: m.answer or 0.0 for m in right} | slips


def _replayed(variant: Calculation, part: Part, overrides: Mapping[str, float]) -> Value:
    """The key's own formulas with the student's numbers, whatever decisions those would change."""
    changed: dict[Value, float] = {}
    for step in variant.sheet.steps:
        value = step.value
        if step.key in overrides and step.key != part.step.key:
            changed[value] = overrides[step.key]
        elif value.expression and any(operand in changed for operand in value.operands.values()):
            numbers = {
                name: changed.get(operand, operand.si) for name, operand in value.operands.items()
            }
            changed[value] = evaluate_si(value.expression.tree, numbers)
        if step.key == part.step.key:
            break
    key = part.step.value
    return replace(key, si=changed.get(key, key.si))


def _slip(answer: float, target: Value, part: Part) -> str:
    def fits(factor: float) -> bool:
        return bool(answer) and abs(answer * factor - target.si) <= part.tolerance * abs(target.si)

    if _is_near(-answer, target, part):
        return "the sign is wrong"
    if part.is_whole:
        return "a whole number must be exact"
    if (phi := target.operands.get("phi")) and fits(phi.si):
        return "the strength reduction factor φ is left out"
    return next(
        (
            f"out by {words}"
            for factor, words in _FACTORS.items()
            if fits(factor) or fits(1 / factor)
        ),
        "",
    )
