"""One calculation as a document: a report, a question sheet or a solution sheet."""

from dataclasses import replace
from pathlib import Path

from calcdoc.render.html.document import Document
from calcdoc.render.view.coursework import answers_of, question_of
from calcdoc.render.view.sheet import SheetView, report_view
from calcdoc.render.view.stationery import stationery_of
from calcdoc.worksheets.calculation import Calculation


def report(
    calculation: Calculation,
    style: str = "calc",
    templates: Path | None = None,
    view: SheetView | None = None,
) -> Document:
    is_summary = style == "summary"
    template = "summary.html" if is_summary else f"{calculation.worksheet.name}.html"
    context = {"sheet": view or report_view(calculation, style)}
    return Document(template, stationery_of(calculation), context, templates, is_summary)


def question(calculation: Calculation, templates: Path | None = None) -> Document:
    page = replace(stationery_of(calculation), is_coursework=True)
    return Document("question.html", page, {"question": question_of(calculation)}, templates)


def solution(calculation: Calculation, view: SheetView, templates: Path | None = None) -> Document:
    context = {
        "sheet": view,
        "question": question_of(calculation, is_solved=True),
        "answers": {answer.step: answer for answer in answers_of(calculation)},
        "tolerance": f"{100 * calculation.input.marks.tolerance:g}",
    }
    return Document(
        "solution.html", replace(stationery_of(calculation), is_coursework=True), context, templates
    )
