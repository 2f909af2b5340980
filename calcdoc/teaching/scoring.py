"""One student's marks and feedback, as a worker makes them, and the class's summary."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.inputs.source import Source
from calcdoc.render.spreadsheet import Rows
from calcdoc.teaching.answers import Script
from calcdoc.teaching.feedback import feedback
from calcdoc.teaching.marking import Marked, mark
from calcdoc.teaching.overrides import TOTAL, Override, awarded, has_mark
from calcdoc.teaching.variants import varied
from calcdoc.worksheets.calculation import calculate
from calcdoc.worksheets.parts import Part


@dataclass(frozen=True)
class PartScore:
    """What is kept of a `Marked`, which holds the whole calculation."""

    marks: float
    outcome: str
    slip: str
    doubt: str


Scores = Mapping[str, PartScore]
"""By part, before any override."""


@dataclass(frozen=True)
class MarkingTask:
    student: str
    name: str
    values: Mapping[str, object]
    script: Script
    overrides: Mapping[str, Override]
    is_anothers: bool

    @property
    def unsettled(self) -> list[str]:
        """The unreadable parts that the lecturer has not marked."""
        return [name for name in self.script.unreadable if not has_mark(self.overrides, name)]

    @property
    def has_total(self) -> bool:
        return not self.unsettled or has_mark(self.overrides, TOTAL)

    def row(self, scores: Scores) -> list[str | float]:
        return [
            "" if name in self.unsettled else awarded(score.marks, self.overrides.get(name))
            for name, score in scores.items()
        ]


def earned(scores: Scores) -> dict[str, float]:
    return {name: score.marks for name, score in scores.items()}


def scored(source: Source, task: MarkingTask, *, knows_steps: bool) -> tuple[Scores, bytes]:
    """With the feedback's PDF, which is empty if there is no total."""
    variant, script = calculate(varied(source, task.values)), task.script
    marked = mark(variant, script.in_si, follow_through=not task.is_anothers)
    scores = {m.part.name: PartScore(m.marks, _outcome(m, script), m.slip, m.doubt) for m in marked}
    if not task.has_total:
        return scores, b""
    document = feedback(
        variant,
        task.student,
        marked,
        script.answers,
        is_anothers=task.is_anothers,
        knows_steps=knows_steps,
        name=task.name,
        refused=script.refused,
        overrides=task.overrides,
    )
    return scores, document.pdf().content


def _outcome(marked: Marked, script: Script) -> str:
    if marked.part.name in script.unreadable:
        return "unreadable"
    return "wrong" if marked.part.name in script.refused else marked.outcome


def class_summary(parts: Sequence[Part], students: Sequence[Scores]) -> Rows:
    """The steps that went wrong most come first."""
    rows: list[tuple[list[int], list[str | float]]] = []
    for part in parts:
        scores = [own[part.name] for own in students]
        outcomes = Counter(score.outcome for score in scores)
        slips = Counter(score.slip for score in scores if score.slip)
        usual = "".join(f"{slip.partition(':')[0]} ({n})" for slip, n in slips.most_common(1))
        counts = [outcomes[outcome] for outcome in ("wrong", "blank", "followed", "right")]
        rows.append((counts, [part.label, part.name, *counts, usual]))
    header = ["part", "result", "wrong", "blank", "followed through", "right", "usual slip"]
    return [header, *(row for _, row in sorted(rows, key=lambda r: (-r[0][0], -r[0][1])))]
