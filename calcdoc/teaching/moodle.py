"""Moodle XML: a category holding one embedded-answers (Cloze) question for each student."""

import base64
from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from calcdoc.figures.raster import png
from calcdoc.render.html.media import Screen
from calcdoc.render.templates import render_template
from calcdoc.render.view.coursework import answers_of, question_of, solution_view
from calcdoc.sheet.symbols import GREEK, read_symbol
from calcdoc.typeset.latex import Line
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.parts import Part, parts_of

# In Moodle's eyes a brace may open an answer box, so a user's own braces go as entities.
_OPEN, _CLOSE = "\x01", "\x02"


class _PlainHtml(Screen):
    """Moodle's editors do not keep MathML."""

    def symbol(self, name: str) -> Markup:
        symbol = read_symbol(name)
        letters, below = (
            "".join(GREEK.get(part, part) for part in symbol.letters),
            ",".join(GREEK.get(part, part) for part in symbol.subscripts),
        )
        return Markup("<i>{}</i>{}").format(letters, "′" * symbol.prime) + (
            Markup("<sub>{}</sub>").format(below) if below else ""
        )

    def line(self, line: Line) -> Markup:
        """For Moodle's MathJax filter. In pieces, so that a long line can wrap."""
        pieces = (line.head, *(f"{{}} {relation} {part}" for relation, part in line.parts))
        return Markup(" ").join(Markup(r"\(\displaystyle {}\)").format(p) for p in pieces)


def _scale(parts: Sequence[Part]) -> int:
    """Moodle's weights are whole numbers, and their sum is the question's mark."""
    return lcm(*(Fraction(str(part.marks)).limit_denominator(1000).denominator for part in parts))


def scale_notes(base: Calculation) -> list[str]:
    """What the lecturer must be told, if Moodle's marks are not the sheet's."""
    parts = parts_of(base)
    scale, total = _scale(parts), sum(part.marks for part in parts)
    note = (
        f"moodle.xml: Moodle takes whole marks only, so each is multiplied by {scale} and a "
        f"question is out of {total * scale:g}. Set its maximum mark in the quiz to {total:g}."
    )
    return [note] * (scale > 1)


def cloze(variant: Calculation, student: str) -> str:
    question, parts = question_of(variant), parts_of(variant)
    scale, boxes = _scale(parts), []
    for part in parts:
        size = variant.sheet.units.unit(part.step.value.kind).size
        figures = 15 if part.is_whole else 6
        answer = f"={part.step.value.si / size:.{figures}g}:{part.margin / size:.4g}"
        boxes.append(f"{_OPEN}{round(part.marks * scale)}:NUMERICAL:{answer}{_CLOSE}")
    files = {
        f"picture-{n}.{view.image.media_type[6:]}": (view.image.content, view.width)
        for n, view in enumerate(question.images, 1)
    }
    if question.figure:
        files["section.png"] = png(question.figure.picture), question.figure.picture.width
    widths = {name: round(width * 1.6) for name, (_, width) in files.items()}
    html = render_template(
        "moodle.html",
        question=question,
        boxes=boxes,
        scale=scale,
        pictures=widths,
        medium=_PlainHtml(),
    )
    element = Element("question", type="cloze")
    SubElement(SubElement(element, "name"), "text").text = student or question.title
    text = SubElement(element, "questiontext", format="html")
    braces = {"{": "&#123;", "}": "&#125;", _OPEN: "{", _CLOSE: "}"}
    SubElement(text, "text").text = html.translate(str.maketrans(braces))
    for name, (content, _) in files.items():
        SubElement(text, "file", name=name, path="/", encoding="base64").text = base64.b64encode(
            content
        ).decode()
    feedback = SubElement(element, "generalfeedback", format="html")
    SubElement(feedback, "text").text = render_template(
        "moodle-feedback.html",
        sheet=solution_view(variant),
        answers={answer.step: answer for answer in answers_of(variant)},
        medium=_PlainHtml(),
    )
    return tostring(element, encoding="unicode")


def quiz(title: str, questions: Sequence[str]) -> bytes:
    category = Element("question", type="category")
    SubElement(
        SubElement(category, "category"), "text"
    ).text = f"$course$/{title.replace('/', '-')}"
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<quiz>",
        tostring(category, encoding="unicode"),
        *questions,
        "</quiz>",
        "",
    ]
    return "\n".join(lines).encode()
