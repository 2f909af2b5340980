"""Which way is positive, for each result that may be asked for."""

import re
from dataclasses import dataclass

from calcdoc.sheet.entries import Step
from calcdoc.units.kinds import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from calcdoc.worksheets.calculation import Calculation


@dataclass(frozen=True)
class Sense:
    """With no `words`, the question gives the part no convention."""

    words: str = ""
    positive: tuple[str, ...] = ()
    negative: tuple[str, ...] = ()

    def sign_of(self, word: str) -> int:
        return (word in self.positive) - (word in self.negative)


def _either_way(one: str, other: str) -> dict[str, Sense]:
    return {a: Sense(f"{a} positive", (a,), (b,)) for a, b in ((one, other), (other, one))}


_POSITIVE = (
    _either_way("tension", "compression")
    | _either_way("sagging", "hogging")
    | _either_way("upward", "downward")
)
_BELOW = Sense("positive below the centroid", ("below",), ("above",))
_SAID = re.compile(rf"\b({'|'.join(_POSITIVE)})s? (?:is |as |is taken as )?(positive|negative)")
_KINDS = {
    "tension": (STRESS, FORCE), "compression": (STRESS, FORCE), "sagging": (MOMENT,),
    "hogging": (MOMENT,), "upward": (LENGTH, LINE_LOAD), "downward": (LENGTH, LINE_LOAD),
}  # fmt: skip
_BY_NAME = (
    (STRESS, r".*_(top|bottom)|(.*_)?tendon_stress", _POSITIVE["tension"]),
    (STRESS, r".*_loss", Sense("a loss is positive")),
    (FORCE, r"(.*_)?(initial|effective)_force", Sense("", ("tension", "compression"))),
    (LENGTH, r".*eccentricity", _BELOW),
    (LENGTH, r".*_camber", _POSITIVE["upward"]),
    (LENGTH, r".*_deflection", _POSITIVE["downward"]),
    (LENGTH, r"top_kern", Sense("", ("above",), ("below",))),
    (LENGTH, r"bottom_kern", Sense("", ("below",), ("above",))),
    (LINE_LOAD, r"balanced_load", _POSITIVE["upward"]),
)


def sense_of(calculation: Calculation, name: str, step: Step) -> Sense:
    """An author's own result has only the convention that the author's words give it."""
    sheet, dimension = calculation.sheet, step.value.kind.dimension
    if said := _said(step.description, step):
        return said
    if calculation.worksheet.name == "custom":
        return _said(" ".join([calculation.input.statement, *sheet.assumptions]), step) or Sense()
    if name == step.value.symbol:
        return Sense()
    if dimension == MOMENT.dimension:
        # Only a flanged sheet gives a hogging moment as a size.
        is_size = calculation.worksheet.name == "flanged" and "Bending" in sheet.basis
        return _POSITIVE["hogging" if is_size else "sagging"]
    found = (
        s for k, names, s in _BY_NAME if k.dimension == dimension and re.fullmatch(names, name)
    )
    return next(found, Sense())


def _said(text: str, step: Step) -> Sense | None:
    """Nothing if the words give two conventions."""
    found = {
        _POSITIVE[word if sign == "positive" else _POSITIVE[word].negative[0]]
        for word, sign in _SAID.findall(text.lower())
        if any(kind.dimension == step.value.kind.dimension for kind in _KINDS[word])
    }
    return found.pop() if len(found) == 1 else None
