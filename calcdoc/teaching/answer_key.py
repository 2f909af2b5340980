"""Each student's right answers, and what comparing them shows."""

import csv
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from calcdoc.batch import run_or_raise
from calcdoc.inputs.source import Source
from calcdoc.sheet import Sheet
from calcdoc.teaching.folder import Assignment
from calcdoc.teaching.notice import Notice
from calcdoc.teaching.variants import varied
from calcdoc.worksheets.calculation import calculate
from calcdoc.worksheets.parts import Part, parts_of

KEY = "key.csv"
_COPY_AGREEMENT = 0.004
"""Three significant figures: far closer than the marking tolerance."""
_LEAST_COPIED = 3
_KEY_SHIFT = 0.1
"""Of a part's margin: more than the rounding of the key's table."""


class KeyAnswer(NamedTuple):
    si: float
    margin: float

    def accepts(self, si: float, share: float = 1.0) -> bool:
        """Within that share of the margin."""
        return abs(si - self.si) <= share * self.margin


Keys = Mapping[str, Mapping[str, KeyAnswer]]
"""By student, then by part."""


def heading(part: Part, sheet: Sheet) -> str:
    unit = sheet.units.unit(part.step.value.kind).name
    return f"{part.name} ({unit})" if unit else part.name


def keys_of(source: Source, students: Mapping[str, Mapping[str, object]]) -> Keys:
    """Students with the same numbers share one calculation."""
    versions = {str(values): values for values in students.values()}
    keys = run_or_raise(partial(_key, source), list(versions.values()))
    worked = dict(zip(versions, keys, strict=True))
    return {student: worked[str(values)] for student, values in students.items()}


def _key(source: Source, values: Mapping[str, object]) -> dict[str, KeyAnswer]:
    parts = parts_of(calculate(varied(source, values)))
    return {part.name: KeyAnswer(part.step.value.si, part.margin) for part in parts}


def whose_numbers(
    student: str, answers: Mapping[str, float], parts: Sequence[Part], keys: Keys
) -> str:
    """The others whose key fits every answer closely, if the student's own does not."""

    def fits(key: Mapping[str, KeyAnswer], share: float) -> bool:
        return all(key[name].accepts(si, share) for name, si in answers.items())

    if fits(keys[student], 1) or len(answers) < min(_LEAST_COPIED, len(parts)):
        return ""
    closeness = min(_COPY_AGREEMENT / parts[0].tolerance, 1)
    return " or ".join(other for other, key in keys.items() if fits(key, closeness))


def corrections(
    folder: Path, assignment: Assignment, parts: Sequence[Part], sheet: Sheet, keys: Keys
) -> list[Notice]:
    """Where the key that was handed out holds a result that has since been corrected."""
    path = folder / KEY
    if not (path.exists() and assignment.is_untouched(path)):
        return []
    with path.open(encoding="utf-8-sig", newline="") as file:
        issued = list(csv.DictReader(file))

    def differs(part: Part) -> bool:
        column, size = heading(part, sheet), sheet.units.unit(part.step.value.kind).size
        return not all(
            key[part.name].accepts(float(row[column]) * size, _KEY_SHIFT)
            for row, key in zip(issued, keys.values(), strict=False)
            if column in row
        )

    if not (names := ", ".join(part.name for part in parts if differs(part))):
        return []
    text = (
        f"calcdoc {assignment.calcdoc} gave other values of {names}, here and in the solutions. "
        "The marks follow the corrected values; `calcdoc assign` writes both afresh"
    )
    return [Notice("", KEY, text)]
