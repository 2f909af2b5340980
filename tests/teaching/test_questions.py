"""A question states whatever its marking rests on, on paper and in Moodle."""

import re
from html import unescape
from xml.etree import ElementTree

import pytest
from own_sheets import worked
from set_problems import set_problem
from support import calculation, changed, example

from calcdoc.errors import InputError
from calcdoc.inputs.keys import all_keys, given_keys, reader_of, value_at
from calcdoc.render.html.report import question
from calcdoc.render.view.coursework import question_of
from calcdoc.teaching import moodle
from calcdoc.worksheets.parts import parts_of

# Values unlike the defaults. Choices and flags are found from the model.
OTHERWISE = {
    "slab.strength": "25 MPa", "tendons.modulus": "180 GPa", "tendons.end_eccentricity": "30 mm",
    "tendons.harp_point": "3 m", "tendons.min_height": "300 mm", "tendons.curve": "PCI",
    "tendons.decompression_strain": 0.004, "tendons.ducts": 3, "span.end_distance": "0.3 m",
    "losses.volume_to_surface": "40 mm", "losses.stressed_in_turn": 2, "span.at": "2 m",
    "shrinkage.creep_factor": 0.5, "national.alpha_cc": 0.8, "moments.live": "100 kN*m",
}  # fmt: skip
UNSAID = {"tendons.type": None, "tendons.tensioning": None, "vary": None}
PROBLEMS = {
    "stresses": set_problem(2),
    "composite": set_problem(5),
    "final-design": example("assignments/final-design"),
    "strand": example("assignments/flanged", {"code": "ACI 318-19"}),
    "indian": example("flanged-is", UNSAID),
    "strains": example("i-beam-en1992", UNSAID),
    "beam": example(
        "beam-double-tee",
        {"parts": ["losses"], "span.end_distance": None, "span.bearing_length": None},
    ),
}


def sentences(made):
    view = question_of(made)
    givens = (f"{given.description} {given.value}" for given in view.givens)
    return {*re.split(r"(?<=\.) ", view.statement), *view.premises, *givens}


def answers(made):
    return {part.name: part.step.value.si for part in parts_of(made)}


def other_values(made):
    typed = {key for key, _, _ in given_keys(made.input)}
    for key, field in all_keys(type(made.input)):
        schema = reader.schema() if (reader := reader_of(field)) else {}
        if key in OTHERWISE:
            yield from [(key, OTHERWISE[key])] * (key not in typed)
        elif not re.match(r"worksheet|code|units|report|steps|section|revise|loads|.*_unit", key):
            now = (
                value_at(made.input, key) if "enum" in schema or "boolean" in str(schema) else None
            )
            flags = [True, False] * (schema.get("type") == "boolean")
            yield from ((key, value) for value in schema.get("enum", flags)[:3] if value != now)


@pytest.mark.parametrize("name", PROBLEMS)
def test_whatever_moves_an_answer_is_stated_even_under_the_authors_own_words(name):
    data = PROBLEMS[name] | {"statement": "Solve it."}
    base, moving = calculation(data), set()
    key_answers, said = answers(base), sentences(base)
    for key, value in other_values(base):
        try:
            other = calculation(changed(data, {key: value}))
        except InputError:
            continue
        if answers(other) != pytest.approx(key_answers):
            moving.add(key)
            # More is not enough: the first question must have said what no longer holds.
            assert said - sentences(other), f"{key} is not stated"
    assert moving


def text_of(made):
    page = re.sub(r"(?s)<style.*?</style>", "", question(made).html().decode())
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page)).split())


def test_a_question_gives_the_strand_the_signs_the_tolerance_and_each_kind():
    changes = {"code": "ACI 318-19", "marks.tolerance": "1.5%", "project.student": "<b>S 1</b>"}
    page = text_of(calculation(example("assignments/flanged", changes)))
    for words in (
        "The tendons are low-relaxation strand.",
        "compression as negative",
        "within 1.5 %",
        "Depth of the stress block (a length)",
        "Course Prestressed concrete Name <b>S 1</b>",
    ):
        assert words in page


def test_an_authors_assumption_is_on_a_custom_question():
    made = calculation(example("elastic-shortening"))
    assert made.sheet.assumptions[0] in text_of(made)


def test_moodle_has_exact_counts_the_working_and_the_scale():
    text = "A = 5950 * mm^2\nA_o = 100 * mm^2\nA_r = 1 * A  # <i>{1:SA:=x}\nn = ceil(A_r / A_o)"
    made = worked(text, marks={"A_r": 1.5, "n": 2})
    element = ElementTree.fromstring(moodle.cloze(made, "007"))
    asked, told = (element.findtext(f"{tag}/text") for tag in ("questiontext", "generalfeedback"))
    assert re.findall(r"\{.*?\}", asked) == ["{3:NUMERICAL:=5950:119}", "{4:NUMERICAL:=60:0}"]
    assert "3.5 marks in all" in asked and "multiplied by 2" in asked
    assert "60 only" in told and r"\frac{ 5950" in told
    assert all("&lt;i&gt;" in html for html in (asked, told))
    assert "maximum mark in the quiz to 3.5" in moodle.scale_notes(made)[0]
    assert moodle.scale_notes(worked(text)) == []
