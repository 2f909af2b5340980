import base64
import csv
import re
import shutil
from xml.etree import ElementTree

import openpyxl
import pytest
from pypdf import PdfReader
from support import REPORTS, calcdoc, calculation, example, page_texts

from calcdoc.errors import InputError
from calcdoc.render.html.report import question
from calcdoc.sheet.digits import Digits
from calcdoc.teaching.roster import file_stem
from calcdoc.teaching.variants import Variation
from calcdoc.worksheets.parts import parts_of

PROBLEM = REPORTS / "assignments" / "flanged.toml"
IDS = ["007", "=1+2", "../up"]
SHORT = """worksheet = "custom"
calculation = "b = n * a"
givens = { a = "1 m", n = 2 }
"""
VARIED = 'vary."givens.a" = { from = "1 m", to = "999 m", step = "1 m" }', 'vary."givens.n" = [3]'


def rows(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def assign(folder, ids, problem=PROBLEM):
    roster = folder.parent / "roster.csv"
    roster.write_text("\n".join(["Class list", "", "name,ID", *(f",{i}" for i in ids)]))
    return calcdoc("assign", problem, "--roster", roster, "-o", folder)


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "week"
    assert assign(folder, IDS).exit_code == 0
    return folder


@pytest.fixture
def folder(made, tmp_path):
    return shutil.copytree(made, tmp_path / "week")


def test_each_student_has_papers_under_a_safe_name(made):
    for kind in ("questions", "solutions"):
        assert {path.stem for path in (made / kind).iterdir()} == set(map(file_stem, IDS))
    assert file_stem("007") == "007"
    assert all(
        re.fullmatch(r"\w[\w.-]*", file_stem(i)) and file_stem(i) != i
        for i in ("../up", "CON", "a/b")
    )
    assert [row[0] for row in rows(made / "answers.csv")] == ["id", "007", "'=1+2", "../up"]
    assert len(PdfReader(made / "questions.pdf").pages) == 4 * len(IDS)
    assert calcdoc("verify", made / "solutions" / "007.pdf").exit_code == 0


def test_the_key_is_what_a_hand_calculation_gives(made):
    header, *students = rows(made / "key.csv")
    for student in (dict(zip(header, row, strict=True)) for row in students):
        area, depth, width, strength = (float(student[key].split()[0]) for key in header[-4:])
        stress = 270 * (1 - 0.5 * area / (width * (depth - 4.5)) * 270_000 / strength)
        assert float(student["tendon_stress (ksi)"]) == pytest.approx(stress, rel=1e-5)
        assert area * stress > 0.85 * strength / 1000 * width * 7


def test_a_question_file_holds_no_record(made):
    assert not PdfReader(made / "questions" / "007.pdf").attachments
    assert "Q9" in "".join(page_texts(made / "questions" / "007.pdf"))


@pytest.mark.parametrize("name", ["flanged-aci", "composite", "bulb-tee", "final-design", "magnel"])
def test_a_question_shows_nothing_that_is_worked_out(name):
    problem = calculation(example(name))
    page = re.sub(
        r"<style>.*</style>|<[^>]*>|\d+ marks", " ", question(problem).html().decode(), flags=re.S
    )
    numbers, digits = set(re.findall(r"\d+(?:\.\d+)?", page)), Digits(problem.sheet)
    answers = {digits.of(part.step.value).parts[0].lstrip("-") for part in parts_of(problem)}
    assert answers
    assert not answers & numbers
    assert name != "final-design" or "17" not in numbers


def test_moodle_xml_has_a_numerical_box_for_each_part(made):
    category, *questions = ElementTree.parse(made / "moodle.xml").getroot()
    assert category.get("type") == "category"
    assert [q.findtext("name/text") for q in questions] == IDS
    text = questions[0].findtext("questiontext/text")
    boxes = re.findall(r"\{(\d+):NUMERICAL:=(-?[\d.e+]+):([\d.e+-]+)\}", text)
    assert [value for _, value, _ in boxes] == rows(made / "key.csv")[1][1:10]
    picture = questions[0].find("questiontext/file")
    assert f"@@PLUGINFILE@@/{picture.get('name')}" in text
    assert base64.b64decode(picture.text).startswith(b"\x89PNG")


def short(folder, varied=VARIED):
    (folder / "short.toml").write_text(SHORT + "\n".join(varied))
    return folder / "short.toml"


def test_a_late_student_changes_nobody_and_answers_are_kept(tmp_path):
    folder, problem = tmp_path / "week", short(tmp_path)
    assign(folder, ["007"], problem)
    key = rows(folder / "key.csv")
    (folder / "answers.csv").write_text("id,b\n007,240\n")
    (folder / "marks.csv").write_text("mine")
    assert assign(folder, ["late", "007"], problem).exit_code == 0
    assert rows(folder / "key.csv")[:-1] == key
    assert (folder / "answers.csv").read_text() == "id,b\n007,240\n"
    assert (folder / "marks.csv").read_text() == "mine"


def test_the_key_keeps_its_values_under_their_headings_when_vary_is_reordered(tmp_path):
    for varied in (VARIED, VARIED[::-1]):
        assert assign(tmp_path / "week", ["007"], short(tmp_path, varied)).exit_code == 0
        key = dict(zip(*rows(tmp_path / "week" / "key.csv"), strict=True))
        assert (key["givens.n"], float(key["b (mm)"])) == ("3", 3000 * int(key["givens.a"][:-2]))


def test_workers_set_and_mark_a_class(tmp_path, workers):
    folder = tmp_path / "week"
    assign(folder, IDS, short(tmp_path))
    assert grade(folder, rows(folder / "key.csv")).exit_code == 0
    assert [row[-1] for row in rows(folder / "marks.csv")] == ["total", "1", "1", "1"]


def test_a_folder_keeps_its_problem(folder):
    done = assign(folder, IDS, REPORTS / "assignments" / "composite.toml")
    assert (done.exit_code, "choose a new folder" in done.stderr) == (2, True)


def test_draws_depend_on_the_seed_and_the_id():
    base = calculation(example("assignments/flanged"))
    draws = [
        Variation(base, seed).draw(student)
        for seed, student in ((1, "a"), (1, "b"), (2, "a"), (1, "a"))
    ]
    assert draws[0] == draws[3]
    assert draws[0] not in draws[1:3]


@pytest.mark.parametrize(
    ("vary", "reason"),
    [
        (
            {"tendons.area": {"from": "1 in^2", "to": "2 in^2", "step": "0.1 in^2"}},
            "stays in the top flange",
        ),
        ({"tendons.height": ["40 in", "50 in"]}, "outside the concrete"),
        ({"tendons.aera": ["3 in^2"]}, 'did you mean "area"'),
        (
            {"tendons.area": {"from": "4 in^2", "to": "3 in^2", "step": "1 in^2"}},
            "must not be more",
        ),
    ],
)
def test_ranges_that_cannot_work_are_refused_with_the_reason(vary, reason):
    with pytest.raises(InputError, match=reason):
        Variation(calculation(example("flanged-aci", {"vary": vary})), 1).require_usable()


def grade(folder, table):
    with (folder / "answers.csv").open("w", newline="") as file:
        csv.writer(file).writerows(table)
    return calcdoc("grade", folder, folder / "answers.csv")


def test_the_key_earns_full_marks_in_any_fitting_unit(folder):
    key = rows(folder / "key.csv")
    key[1][1] = f"{float(key[1][1]) * 6.894757} N/mm²"
    assert grade(folder, key).exit_code == 0
    assert [row[-1] for row in rows(folder / "marks.csv")] == ["total", "18", "18", "18"]
    assert "18 of 18 marks" in PdfReader(folder / "feedback" / "007.pdf").pages[0].extract_text()


def test_rows_that_cannot_be_marked_are_listed(folder):
    header, first, second, _ = rows(folder / "key.csv")
    done = grade(
        folder, [header, [first[0], "lots", *first[2:]], second, second, ["../up"], ["nobody", "1"]]
    )
    assert [row[-1] for row in rows(folder / "marks.csv")[1:]] == ["15", "18", ""]
    for notice in (
        "row 2, column B: 007: tendon_stress earns nothing",
        "duplicate",
        "../up: blank",
        "nobody: unknown",
    ):
        assert notice in done.stdout
    assert len(rows(folder / "review.csv")) == 5


def test_another_students_numbers_are_recognised_in_a_workbook(folder):
    header, _, second, _ = rows(folder / "key.csv")
    book = openpyxl.Workbook()
    book.active.append(header[:10])
    book.active.append([7, *map(float, second[1:10])])
    book.save(folder / "answers.xlsx")
    done = calcdoc("grade", folder, folder / "answers.xlsx")
    assert "007: the answers fit the numbers of =1+2" in done.stdout


def test_marks_that_the_lecturer_edited_are_not_overwritten(folder):
    table = rows(folder / "key.csv")[:2]
    assert [grade(folder, table).exit_code for _ in range(2)] == [0, 0]
    (folder / "marks.csv").write_text("mine")
    assert grade(folder, table).exit_code == 2
    assert (folder / "marks.csv").read_text() == "mine"


@pytest.mark.parametrize(
    ("ids", "fault"), [(["a", "A"], "listed twice"), (["a", "---"], "no letter or digit")]
)
def test_a_faulty_roster_is_refused(tmp_path, ids, fault):
    done = assign(tmp_path / "week", ids)
    assert (done.exit_code, fault in done.stderr) == (2, True)
    assert not (tmp_path / "week").exists()


def test_a_column_in_the_wrong_kind_of_unit_is_refused(folder):
    done = grade(folder, [["id", "tendon_stress (kip)"], ["007", "240"]])
    assert (done.exit_code, "is not that of a stress" in done.stderr) == (2, True)
