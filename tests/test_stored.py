"""What users stored with each format version must go on opening. Never regenerate these files."""

import csv
import json
import shutil

import pytest
from pypdf import PdfReader
from support import ROOT, calcdoc

from calcdoc.web.aside import set_aside_in
from calcdoc.web.contents import JobFile
from calcdoc.web.folder import Folder
from calcdoc.web.overview import overview
from calcdoc.worksheets.calculation import calculate

STORED = ROOT / "tests" / "stored"


@pytest.fixture
def stored():
    """Records and assignment folders have had one format so far."""
    return STORED / "format-1"


@pytest.mark.parametrize(
    ("folder", "name", "value", "unit"),
    [
        ("format-1", "Delta_f_ES", 11.16, "ksi"),
        ("format-2", "a_req", 544.9, "mm^2/m"),
        ("format-2", "w", 4.238, "kN/m"),
        ("format-2", "W", 2000, "daN"),
    ],
)
def test_an_own_calculation_keeps_its_numbers_and_units(folder, name, value, unit):
    sheet = json.loads(calcdoc("check", STORED / folder / "own.toml", "--json").stdout)
    result = sheet["results"][name]
    assert (result["value"], result["unit"], sheet["warnings"]) == (
        pytest.approx(value, rel=5e-4),
        unit,
        [],
    )


def test_a_whole_beam_opens_with_every_key_read():
    sheet = json.loads(calcdoc("check", STORED / "format-2" / "whole-beam.toml", "--json").stdout)
    assert sheet["results"]["live_moment"]["value"] == pytest.approx(0.050 * 8 * 50**2 / 8)
    assert not any("not used" in warning for warning in sheet["warnings"])
    assert sheet["verdict"] == "pass"


def test_an_input_gives_its_result(stored):
    sheet = json.loads(calcdoc("check", stored / "beam.toml", "--json").stdout)
    assert sheet["results"]["nominal_moment"]["value"] == pytest.approx(23659.5, rel=1e-5)


def test_a_report_gives_its_input_back(stored, tmp_path):
    calcdoc("verify", stored / "beam.pdf", "--extract", tmp_path)
    assert (tmp_path / "beam.toml").read_text() == (stored / "beam.toml").read_text()


@pytest.mark.parametrize("pdf", sorted(STORED.glob("*/*.pdf")), ids=lambda pdf: pdf.name)
def test_every_report_verifies(pdf):
    done = calcdoc("verify", pdf)
    assert done.exit_code == 0, f"if pages or steps have changed, raise VERSION\n{done.stdout}"


def test_a_job_made_in_the_browser_opens_with_what_it_had_set_aside():
    folder = STORED / "format-2" / "job"
    shown = overview(JobFile(Folder(folder)), calculate)
    assert [sheet["verdict"] for sheet in shown["sheets"]] == ["INCOMPLETE", "PASS"]
    aside = set_aside_in((folder / "Beam B1.toml").read_text("utf-8"))
    assert (aside[0].key, aside[0].literal, len(aside)) == ("section.web_width", '"300 mm"', 3)


def test_an_assignment_can_be_graded(stored, tmp_path):
    folder = shutil.copytree(stored / "assignment", tmp_path / "assignment")
    assert calcdoc("grade", folder, stored / "answers.csv").exit_code == 0
    with (folder / "marks.csv").open() as marks:
        # The second student's tendon stress, worth 3 of 18 marks, is 4 % high and carried through.
        assert [row["total"] for row in csv.DictReader(marks)][:2] == ["18", "15"]
    assert "key.csv" not in (folder / "review.csv").read_text()


def test_an_assignment_remembers_its_roster_and_the_lecturers_marks(tmp_path):
    folder = shutil.copytree(STORED / "format-2" / "assignment", tmp_path / "assignment")
    assert calcdoc("grade", folder, STORED / "format-2" / "answers.csv").exit_code == 0
    with (folder / "gradebook.csv").open() as marks:
        totals = {row["ID"]: row["Week 3 (771)"] for row in csv.DictReader(marks)}
    assert totals == {"": "10", "501": "10", "502": "7.5"}


def test_feedback_cites_no_step_of_a_solution_that_another_version_numbered(stored, tmp_path):
    folder = shutil.copytree(stored / "assignment", tmp_path / "assignment")
    for _ in range(2):
        calcdoc("grade", folder, stored / "answers.csv")
        words = " ".join(PdfReader(folder / "feedback/0102.pdf").pages[0].extract_text().split())
        assert "See Q1 of your solution" in words and "See step" not in words


def test_grading_names_a_result_that_has_been_corrected_since_the_key(stored, tmp_path):
    """0.1.0 gave prestressing bars the proof ratio of strand."""
    folder, answers = shutil.copytree(stored / "bars", tmp_path / "bars"), tmp_path / "answers.csv"
    answers.write_text("id,tendon_stress (MPa)\n0101,806\n")
    done = calcdoc("grade", folder, answers, "--allow-missing")
    assert "0.1.0 gave other values of tendon_stress" in done.stdout
