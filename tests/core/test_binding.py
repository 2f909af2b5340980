"""Rules as data, bound to values; and procedures that run more than once."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from proofreading import misprints
from small_sheets import sheet_with
from support import calculation, example

from calcdoc.mechanics.flexure.bending import CompressionFace, measure
from calcdoc.render.view.sheet import view_of
from calcdoc.sheet import ONE, Formula, Question, added, greatest, less, phrase
from calcdoc.worksheets.common import strength


def values(**givens):
    sheet = sheet_with(**givens)
    return [sheet.value(symbol) for symbol in givens]


def test_a_code_spells_shared_symbols_its_own_way():
    f_pu_2, b_f, b_w, d = values(f_pu_2=1, b_f=2, b_w=3, d=4)
    bound = phrase("f_ps * b * b_w * d", f_ps=f_pu_2, b=b_f, b_w=b_w, d=d)
    assert bound.text == "f_pu_2 * b_f * b_w * d"


_SLOTS = [
    "x + c",
    "c + x",
    "c - x",
    "x - c",
    "x * c",
    "c * x",
    "c / x",
    "x / c",
    "x**2",
    "c**x",
    "-x",
]
_INNER = ["a + b", "a - b", "a * b", "a / b", "a**b", "-a", "-a + b", "(a + b)", "(a) + (b)", "a"]


@given(st.sampled_from(_SLOTS), st.sampled_from(_INNER))
def test_a_phrase_keeps_its_meaning_wherever_it_is_written_out(outer, inner):
    a, b, c = values(a=2, b=3, c=5)
    expected = eval(outer, {"x": eval(inner, {"a": 2, "b": 3}), "c": 5})
    assert phrase(outer, x=phrase(inner, a=a, b=b), c=c).si == pytest.approx(expected)


def test_what_is_absent_is_not_printed():
    a, b = values(a=2, b=3)
    assert phrase("n * a / b", n=ONE, a=a, b=b).text == "a / b"
    assert phrase("1.25 * x + 1.5 * a + 2 * y", x=added([]), a=a, y=added([None])).text == "1.5 * a"
    assert (added([a, None, b]).text, less(a, [None]), greatest([None, b])) == ("a + b", a, b)
    assert added([a, b], minus=[a]).si == 1


@pytest.mark.parametrize("text", ["a / k * b", "a**k * b", "a * k * b", "k * a * b"])
def test_a_factor_that_does_not_apply_changes_no_other_term(text):
    a, b = values(a=2, b=3)
    assert phrase(text, k=ONE, a=a, b=b).si == 6


def test_two_values_cannot_print_alike_in_one_formula():
    with pytest.raises(ValueError, match="both print as a"):
        phrase("x + y", x=values(a=1)[0], y=values(a=2)[0])


def test_words_follow_the_symbols_that_are_bound():
    sheet = sheet_with(F_o=2)
    sheet.decide(Question("F > 1", "$F$ is large", ""), F=sheet.value("F_o"))
    assert sheet.entries[0].conclusion == "$F_o$ is large"


@pytest.mark.parametrize(("units", "expected"), [("US", 3), ("SI", 4)])
def test_a_rule_takes_the_constants_of_the_reports_units(units, expected):
    assert sheet_with(units=units).apply(Formula("x = 3", metric="x = 4")).si == expected


def test_shared_working_prints_once_and_again_only_after_its_scope():
    def double(sheet, a):
        return sheet.apply(Formula("x = 2 * a"), a=a)

    sheet = sheet_with(a=2)
    a = sheet.value("a")
    sheet.quiet().once(double, a)
    with sheet.scope("first"):
        assert sheet.once(double, a) is sheet.once(double, a)
    assert sheet.once(double, a) is sheet.quiet().once(double, a)
    assert [step.key for step in sheet.steps] == ["first/x", "x"]


@pytest.mark.parametrize(
    "name", ["flanged-aci", "flanged-is", "i-beam-en1992", "box-aashto", "double-tee"]
)
def test_a_codes_procedure_runs_again_on_one_sheet_quietly_or_in_print(name, monkeypatch):
    calls = []
    monkeypatch.setattr(strength, "measure", lambda *given: calls.append(given) or measure(*given))
    worked = calculation(example(name))
    sheet, (_, member, concrete, f_pu, face) = worked.sheet, calls[0]
    code, choices = worked.input.design_code, worked.input.choices

    def again(own):
        bending = measure(own, member, concrete, f_pu, CompressionFace(is_soffit=face.is_soffit))
        return code.flexure.strength(own, bending, choices).design.si

    length, moments = len(sheet.entries), [again(sheet.quiet()) for _ in range(3)]
    assert len(sheet.entries) == length
    for station in ("left", "right"):
        with sheet.scope(station):
            moments.append(again(sheet))
    assert moments == pytest.approx([sheet.results["design_moment"].value.si] * 5)
    assert len({step.key for step in sheet.steps}) == len(sheet.steps)
    assert misprints(view_of(sheet)) == []
