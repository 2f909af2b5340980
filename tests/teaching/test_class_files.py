"""Whose row is whose, and which answer is which."""

import random
import re

import pytest
from class_files import ANSWERS, PROBLEM, ROSTERS, TOTALS, saved, table
from support import calculation

from calcdoc.errors import InputError
from calcdoc.teaching.answers import read_answers
from calcdoc.teaching.headings import PartFinder
from calcdoc.teaching.roster import read_class
from calcdoc.worksheets.parts import parts_of

BEAM = calculation(PROBLEM)
PARTS = parts_of(BEAM)
FORMS = [
    ("utf-8-sig", ";", []),
    ("utf-16", "\t", []),
    ("cp1252", ",", [["Béton précontraint"], []]),
    ("xlsx", "", [["Week 3"]]),
]


@pytest.fixture
def read(tmp_path):
    def read(answers, roster=ROSTERS["Moodle"], form=("utf-8", ","), **options):
        roster, answers = (table(t) if isinstance(t, str) else t for t in (roster, answers))
        students = read_class(saved(tmp_path / "roster.xls", roster, *form)).students
        path = saved(tmp_path / "answers.xls", answers, *form)
        return read_answers(path, students, PartFinder(PARTS), BEAM.sheet.units, **options)

    return read


def totals(found):
    return {
        student: sum(
            part.marks
            for part in PARTS
            if part.name in script.answers
            and abs(script.answers[part.name].si - part.step.value.si) <= part.margin
        )
        for student, script in found.scripts.items()
    }


def listed(found):
    return "\n".join(map(str, found.notices))


@pytest.mark.parametrize("answers", ANSWERS)
@pytest.mark.parametrize("roster", ROSTERS)
def test_every_roster_and_export_give_the_same_marks_in_any_order(read, roster, answers):
    chance = random.Random(roster + answers)

    def shuffled(text):
        header, *rows = table(text)
        order = chance.sample(range(len(header)), len(header))
        return [[row[n] for n in order] for row in (header, *chance.sample(rows, len(rows)))]

    found = read(ANSWERS[answers], ROSTERS[roster])
    assert totals(found) == TOTALS
    assert all(re.search("duplicate rows|never handed in|idk", n.text) for n in found.notices)
    for _ in range(2):
        assert totals(read(shuffled(ANSWERS[answers]), shuffled(ROSTERS[roster]))) == TOTALS


@pytest.mark.parametrize(("encoding", "separator", "title"), FORMS)
def test_encoding_separator_and_title_change_nothing(read, encoding, separator, title):
    for n, answers in enumerate(ANSWERS.values()):
        roster = title + table(list(ROSTERS.values())[n % len(ROSTERS)])
        assert totals(read(title + table(answers), roster, (encoding, separator))) == TOTALS


def test_columns_that_disagree_stop_the_marking_until_one_is_named(read):
    answers = "Student number,Email,Q1,Q2,Q3\n2,s1@example.edu,236,10.6,23660\n"
    with pytest.raises(InputError, match=r'(?s)row 2.*"Email" is that of "1".*--id-column'):
        read(answers)
    found = read(answers, id_column="email")
    assert totals(found) == {"1": 10}
    assert 'matched by column "Email"' in found.account[0]
    assert '"Email" was followed' in listed(found)


@pytest.mark.parametrize(
    ("answers", "roster", "fault"),
    [
        (ANSWERS["Microsoft Forms in German"], "id\n1\n2\n3", 'nothing under "E-Mail"'),
        ("ID,Start time,Q1,Q2,Q3\n1,,236,,", "id\n1", "order of response"),
        ("ID,Name,Q1,Q2,Q3\n1,Student Three,236,,", ROSTERS["Canvas"], 'name is that of "3"'),
        ("ID,Student number,Q1,Q2,Q3\n1,77,236,,", "id\n1", "may only count the rows"),
        (ANSWERS["Canvas"].replace("sis_id", "x"), "id\n501", 'nothing under "id"'),
        ("id,Q1,Q2\n1,236,10.6", "id\n1", r"Q3 \(nominal_moment\).*--allow-missing"),
        ("id,Q1 block depth,Q2,Q3\n1,,,", "id\n1", "the sheet has block_depth as Q2"),
        ("id,Q1,tendon_stress,Q2,Q3\n1,1,1,1,1", "id\n1", "two columns"),
        ("id,Q. 1 /2.00,Q. 2 /3.00,Q. 3 /5.00\n1,2,3,5", "id\n1", "has no column for Q1"),
        ("id,Response 1,Response 2\n1,236,10.6", "id\n1", "has no column for Q1"),
        ("id,Response 1\n1,part 1: 2; part 2: 3; part 3: ; part 4: 1", "id\n1", "the right quiz"),
        (ANSWERS["by part"], "id,Student ID\n1,2", "give different ids"),
        (ANSWERS["by part"], "id\n2.02601E+11", "has rounded it"),
        (ANSWERS["by part"], "Student,ID,SIS User ID\nOne, Student,501,1", "more cells"),
    ],
)
def test_what_would_need_a_guess_is_refused(read, answers, roster, fault):
    with pytest.raises(InputError, match=fault):
        read(answers, roster)


def test_a_missing_part_is_blank_when_allowed(read):
    found = read("id,Q1,Q2\n1,236,10.6", allow_missing=True)
    assert totals(found) == {"1": 5}
    assert "no column for nominal_moment" in listed(found)


def test_canvas_numbers_are_never_taken_for_student_numbers(read):
    roster = "Student,ID,SIS User ID,SIS Login ID,Section\n,2,1,a,\n,1,2,b,"
    assert totals(read("id,section_id,Q1,Q2,Q3\n2,7,236,,", roster)) == {"1": 2}
    assert totals(read("ID,Q1,Q2,Q3\n503,236,,", ROSTERS["Canvas"])) == {"3": 2}


@pytest.mark.parametrize(
    ("full", "partial", "total"),
    [
        ("12/21/26 10:00:00", "12/21/26 9:00:00", 10),
        ("21 December 2026 12:10 AM", "21 December 2026 1:00 AM", 2),
        ("2026-12-21T09:00:00+02:00", "2026-12-21T08:00:00Z", 2),
        ("1/2/26 9:00", "31/1/26 9:00", 10),
        ("3/4/26 9:00", "4/3/26 9:00", None),
        ("3/4/26 9:00", "3/4/26 9:00", None),
        ("Monday", "Tuesday", None),
        ("", "", 2),
    ],
)
def test_the_last_submission_counts_if_it_can_be_told(read, full, partial, total):
    found = read(f"Timestamp,id,Q1,Q2,Q3\n{full},1,236,10.6,23660\n{partial},1,236,,")
    assert totals(found).get("1") == total
    assert ("the last is marked" if total else "cannot be told") in listed(found)


def test_a_strangers_row_does_not_replace_a_students_own(read):
    found = read("Student number,Email,Q1,Q2,Q3\n1,s1@example.edu,236,,\n1,x@example.edu,9,,")
    assert (totals(found), "may be somebody else's" in listed(found)) == ({}, True)


def test_of_several_moodle_questions_the_one_answered_is_taken(read):
    blank, filled = "part 1: ; part 2: ; part 3: ", "part 1: 236; part 2: 10.6; part 3: "
    answers = f"ID number,Response 1,Response 2\n1,{filled},{blank}\n\uff12,-,{filled}"
    assert totals(read(answers)) == {"1": 5, "2": 5}


def test_a_part_is_known_by_its_wording_but_not_by_a_mention():
    finder = PartFinder(PARTS)
    for part in PARTS:
        for heading in (part.step.description, f"7. {part.step.description}? [2 marks]"):
            assert finder.find(heading).part is part
    assert finder.find("Was the block depth hard to find?") is None


def test_a_student_with_no_number_goes_by_email(tmp_path):
    path = saved(tmp_path / "r.csv", table(ROSTERS["Moodle"].replace("Two,2", "Two,")))
    assert list(read_class(path).students) == ["1", "s2@example.edu", "3"]
    assert list(read_class(path, "Last name").students) == ["One", "Two", "Three"]
