"""A student's feedback sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.render.html.document import Document
from calcdoc.render.view.coursework import Answer, answers_of, follow_through_rule, marks_text
from calcdoc.render.view.stationery import student_stationery
from calcdoc.sheet.digits import Printed, rounded
from calcdoc.teaching.marking import Marked
from calcdoc.teaching.overrides import TOTAL, Override, awarded, total_of
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.calculation import Calculation


@dataclass(frozen=True)
class _Row:
    key: Answer
    answer: str
    marks: str
    comment: str
    is_lost: bool
    remark: str


def feedback(
    variant: Calculation,
    student: str,
    marked: Sequence[Marked],
    typed: Mapping[str, Quantity],
    *,
    is_anothers: bool,
    knows_steps: bool = True,
    name: str = "",
    refused: Mapping[str, str] | None = None,
    overrides: Mapping[str, Override] | None = None,
) -> Document:
    """`knows_steps` unless another version set the solution, and so numbered its steps."""
    rows, overrides = [], overrides or {}
    for item, key in zip(marked, answers_of(variant), strict=True):
        answer = typed.get(item.part.name)
        shown = str(Printed(answer.number, answer.unit)) if answer else "–"
        comment = _comment(item, f"step {key.step}" if knows_steps else key.ask.label, variant)
        if refused and item.part.name in refused:
            comment = comment.replace("No answer.", f"No marks: {refused[item.part.name]}.")
        override = overrides.get(item.part.name)
        marks = awarded(item.marks, override)
        if marks != item.marks:
            comment = "Marked by your lecturer."
        remark = override.comment if override else ""
        rows.append(_Row(key, shown, f"{marks:g}", comment, not marks, remark))
    earned = total_of({item.part.name: item.marks for item in marked}, overrides)
    total = f"{earned:g} of {marks_text(sum(item.part.marks for item in marked))}"
    page = student_stationery(variant, student, name)
    context = {
        "title": variant.sheet.title,
        "student": student,
        "rows": rows,
        "total": total,
        "is_anothers": is_anothers,
        "follow_through": follow_through_rule(variant.input.marks.penalty),
        "overall": overrides.get(TOTAL),
    }
    return Document("feedback.html", page, context)


def _comment(item: Marked, place: str, variant: Calculation) -> str:
    unit = variant.sheet.units.unit(item.part.step.value.kind)
    step = f"See {place} of your solution."
    match item.outcome:
        case "right":
            return "Right."
        case "followed" if penalty := item.part.penalty:
            return f"Follows from your earlier answers; the penalty is {100 * penalty:g} %."
        case "followed":
            return "Follows correctly from your earlier answers, so it keeps its marks."
        case "blank":
            return f"No answer. {step}"
    own = (
        ""
        if item.followed is None
        else f" Your earlier answers lead to {rounded(item.followed, unit)}."
    )
    slip = item.slip or "outside the accepted range"
    return f"{slip[0].upper()}{slip[1:]}.{own} {step}"
