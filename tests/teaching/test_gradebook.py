"""From a platform's roster to the file that it imports."""

import shutil

import pytest
from class_files import ANSWERS, PROBLEM, ROSTERS, saved, table
from pypdf import PdfReader
from support import calcdoc

from calcdoc.inputs.toml import as_toml
from calcdoc.teaching.folder import Assignment
from calcdoc.teaching.gradebook import gradebook, gradebook_column
from calcdoc.teaching.roster import read_class


def assign(folder, roster):
    problem = folder.parent / "problem.toml"
    problem.write_bytes(as_toml(PROBLEM))
    path = saved(folder.parent / "roster.csv", table(roster))
    return calcdoc("assign", problem, "--roster", path, "-o", folder)


def grade(folder, answers, *options):
    return calcdoc("grade", folder, saved(folder.parent / "in.csv", table(answers)), *options)


def rows(path):
    return table(path.read_text("utf-8-sig"))


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "week-3"
    assert 'ids are from column "SIS User ID"' in assign(folder, ROSTERS["Canvas"]).stdout
    return folder


@pytest.fixture
def folder(made, tmp_path):
    return shutil.copytree(made, tmp_path / "week-3")


def test_the_same_numbers_need_one_sheet(made):
    assert sorted(path.name for path in made.rglob("*.pdf")) == ["question.pdf", "solution.pdf"]
    assert (made / "moodle.xml").read_text().count('type="cloze"') == 1


def test_marks_go_back_to_canvas(folder):
    done = grade(folder, ANSWERS["Microsoft Forms"])
    assert 'matched by column "Student number", checked against "Email"' in done.stdout
    assert rows(folder / "marks.csv")[:2] == [
        ["id", "tendon_stress", "block_depth", "nominal_moment", "total"],
        ["1", "2", "3", "5", "10"],
    ]
    assert rows(folder / "gradebook.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 3 (771)"],
        ["    Points Possible", "", "", "", "", "10"],
        ["One, Student", "501", "1", "s1@example.edu", "CÉ 1", "10"],
        ["Two, Student", "502", "2", "s2@example.edu", "CÉ 1", "5"],
        ["Three, Student", "503", "3", "s3@example.edu", "CÉ 1", "2"],
    ]
    again = calcdoc("grade", folder, folder / "marks.csv")
    assert (again.exit_code, "a table that `grade` writes" in again.stderr) == (2, True)


@pytest.mark.parametrize(
    ("roster", "expected"),
    [
        (
            ROSTERS["Blackboard"],
            '"Last Name","First Name","Username","Student ID","Week 3 [Total Pts: 10 Score] |88"\n'
            '"One","Student","s1@example.edu","1","10"\n"Two","Student","s2@example.edu","2","5"\n',
        ),
        (
            ROSTERS["Moodle"],
            "ID number,Email address,week 3\n1,s1@example.edu,10\n2,s2@example.edu,5\n",
        ),
        (
            ROSTERS["Moodle"].replace("Two,2", "Two,"),
            "Email address,week 3\ns1@example.edu,10\ns2@example.edu,5\n",
        ),
    ],
)
def test_each_platform_gets_its_own_layout_with_no_blank_key(tmp_path, roster, expected):
    listed = read_class(saved(tmp_path / "r.csv", table(roster)))
    assignment = Assignment(
        seed=1,
        main="",
        files={},
        students={student: {} for student in listed.students},
        roster=listed.students,
        platform=listed.platform,
        items=listed.items,
    )
    totals = dict(zip(listed.students, (10, 5), strict=False))
    book = gradebook(assignment, gradebook_column(assignment, "week 3"), totals, 10)
    assert book.content.decode().replace("\r", "") == expected


def test_an_override_reaches_the_feedback_and_survives_grading_again(folder):
    mine = "id,part,mark,comment\n2,Q3,2.5,Right <method>\ns3@example.edu,total,4,On paper\n"
    (folder / "overrides.csv").write_text(mine)
    for options in (["--item", "=Quiz"], []):
        done = grade(folder, "id,Q1,Q2,Q3\n2,236,10.6,", *options)
        book = rows(folder / "gradebook.csv")
        assert [row[-1] for row in book] == ["'=Quiz", "10", "7.5", "4"]
    assert "you gave nominal_moment 2.5, not 0" in done.stdout
    assert (folder / "overrides.csv").read_text() == mine
    for student, phrases in (
        ("2", ("7.5 of 10", "Right <method>")),
        ("3", ("4 of 10", "On paper")),
    ):
        page = PdfReader(folder / "feedback" / f"{student}.pdf").pages[0].extract_text()
        assert all(phrase in page for phrase in phrases)


def test_faulty_overrides_are_all_named_and_nothing_is_written(folder):
    (folder / "overrides.csv").write_text(
        "id,part,mark,comment\n9,Q1,1,\n1,Q7,1,\n1,Q1,3,\n2,Q1,1,\n2,tendon_stress,2,\n"
    )
    done = grade(folder, ANSWERS["by part"])
    for fault in ("nobody's id", "one of Q1, Q2, Q3, or total", "from 0 to 2", "row 6: repeats"):
        assert fault in done.stderr
    assert (done.exit_code, (folder / "marks.csv").exists()) == (2, False)


def test_a_student_who_gains_a_number_keeps_their_id(folder):
    done = assign(folder, ROSTERS["Canvas"].replace("502,2,", "502,22,"))
    assert "22 has the email or login of 2" in done.stderr
    assert [row[0] for row in rows(folder / "key.csv")] == ["id", "1", "2", "3"]
