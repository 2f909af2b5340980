"""What students type, and what it earns."""

import csv

import pytest
from own_sheets import worked
from support import calcdoc, calculation, example, page_texts

from calcdoc.errors import InputError
from calcdoc.inputs.toml import as_toml
from calcdoc.teaching.marking import mark
from calcdoc.teaching.typed import NotAnAnswer, read_typed
from calcdoc.worksheets.parts import parts_of

STRESSES = calculation(example("assignments/stresses"))
COUNTED = "A = 5950 * mm^2\nA_o = 100 * mm^2\nA_r = 1 * A\nn = ceil(A_r / A_o)\nk = A_o / A_o"


def read(text, name="final_top", made=STRESSES):
    part = next(part for part in parts_of(made) if part.name == name)
    return read_typed(text, part, made.sheet.units.unit(part.step.value.kind)).si


@pytest.mark.parametrize(
    ("text", "mpa"),
    [
        *((text, -9.51) for text in (
            "9.51 MPa (C)", "9.51(c)", "9.51C", "9.51 MPa C", "9.51 N/mm2, compression",
            "−9.51 MPa (comp.)", "9.51 MPa in compression", "Compression: 9.51", "(C) 9510 kPa",
            "f_t = -9.51 MPa.", "≈ 9,51 [compressive]", "'-9.51",
        )),
        *((text, 9.51) for text in ("9.51 (T)", "+9.51 MPa tension", "9.51 T", "9.51")),
        ("0 (C)", 0),
    ],
)  # fmt: skip
def test_a_word_carries_a_sign(text, mpa):
    assert read(text) == pytest.approx(mpa * 1e6)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        *((text, "contradicts") for text in ("-9.51 (T)", "+9.51 MPa (C)", "tension -9.51")),
        *((text, "cannot be read as a stress") for text in (
            "idk", "9.51 kN", "9.51 kN (C)", "9.51 (C) (T)", "9.51 or 9.6", "(C)", "nan",
        )),
        ("9.51 hogging", "no sign"),
        ("9" * 500, "too long"),
    ],
)  # fmt: skip
def test_nothing_is_guessed(text, why):
    with pytest.raises(NotAnAnswer, match=why):
        read(text)


def test_a_moment_takes_the_sign_that_its_sheet_gives_hogging():
    assert read("270 kNm hogging", "total_moment") == -270e3
    changes = {"moments.factored": "-900 kip*ft", "tendons.height": "31.5 in"}
    hogging = calculation(example("assignments/flanged", changes))
    assert read("270 kNm hogging", "nominal_moment", hogging) == 270e3


def test_an_authors_result_has_only_the_authors_convention():
    text = "P = 100 * kN\nA = 1 * m^2\nf = P / A"
    with pytest.raises(NotAnAnswer, match="no sign"):
        read("2 MPa (C)", "f", worked(text))
    for words, si in (("Compression is positive.", 2e6), ("Take tension as positive.", -2e6)):
        assert read("2 MPa (C)", "f", worked(text, statement=words)) == si


def test_a_count_is_exact_but_follows_from_an_accepted_area():
    made = worked(COUNTED)
    assert [part.name for part in parts_of(made) if part.is_whole] == ["n"]
    assert read("60 strands", "n", made) == 60

    def outcome(area, count):
        return mark(made, {"A_r": area * 1e-6, "n": count})[1].outcome

    assert [outcome(5950, n) for n in (60, 61, 59.5)] == ["right", "wrong", "wrong"]
    assert [outcome(6020, n) for n in (60, 61, 62)] == ["right", "followed", "wrong"]


@pytest.mark.parametrize(("penalty", "marks"), [("0%", 3), ("10%", 2.7), ("100%", 0)])
def test_the_penalty_falls_only_on_what_follows(penalty, marks):
    made = worked(COUNTED, marks={"A_r": 1, "n": 3, "k": 2, "follow_through_penalty": penalty})
    assert [m.marks for m in mark(made, {"A_r": 7050e-6, "n": 71, "k": 1})] == [0, marks, 2]


@pytest.mark.parametrize("penalty", [0.25, "120%", "-5%", "5 mm"])
def test_a_penalty_is_a_percentage(penalty):
    with pytest.raises(InputError, match="follow_through_penalty"):
        worked(COUNTED, marks={"follow_through_penalty": penalty})


def test_what_is_no_answer_is_listed_and_leaves_a_total(tmp_path):
    marks = {"total_moment": 2, "transfer_top": 1, "final_top": 4, "follow_through_penalty": "25%"}
    data = example("assignments/stresses", {"vary": {"loads.live": ["10 kN/m"]}, "marks": marks})
    (tmp_path / "p.toml").write_bytes(as_toml(data))
    (tmp_path / "r.csv").write_text("id\n007\n")
    # −1148/210 + (1148 × 170 − 300 000)/24 500
    (tmp_path / "a.csv").write_text("id,total_moment,transfer_top,final_top\n007,300,idk,9.75 (C)")
    folder = tmp_path / "week"
    calcdoc("assign", tmp_path / "p.toml", "--roster", tmp_path / "r.csv", "-o", folder)
    assert 'earns nothing: "idk"' in calcdoc("grade", folder, tmp_path / "a.csv").stdout
    with (folder / "marks.csv").open() as table:
        assert next(csv.DictReader(table))["total"] == "3"
    for kind in ("questions", "solutions", "feedback"):
        words = " ".join(page_texts(folder / kind / "007.pdf"))
        assert "Student id 007" in words and "Checked by" not in words
        assert "penalty of 25 %" in words
    assert '"idk"' in words
