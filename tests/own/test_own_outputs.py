"""Every form of line, through each thing that reads or prints a sheet."""

import csv
import subprocess
import sys
from math import radians, tan

import docx
import pytest
from forallpeople import Physical
from forallpeople.dimensions import Dimensions
from own_sheets import EVERY_FORM, worked
from programs import needing, typeset
from proofreading import misprints
from support import calcdoc as run

import calcdoc
from calcdoc.inputs.toml import as_toml
from calcdoc.render.view.sheet import view_of
from calcdoc.teaching.marking import mark
from calcdoc.teaching.variants import Variation


def written(path, text=EVERY_FORM, **keys):
    path.write_bytes(as_toml({"format": 2, "worksheet": "custom", "calculation": text} | keys))
    return path


@pytest.mark.parametrize("units", [None, "SI", "US", "SI+US"])
def test_every_form_adds_up_as_printed(units):
    view = view_of(worked(EVERY_FORM, units=units).sheet)
    assert sum(block.kind == "step" for block in view.blocks) > 25
    assert misprints(view) == []


def test_verify_and_diff(tmp_path):
    old = written(tmp_path / "a.toml")
    new = written(tmp_path / "b.toml", EVERY_FORM.replace('site = "sheltered"', 'site = "open"'))
    assert run("build", old, "-o", tmp_path / "a.pdf").exit_code == 0
    assert run("verify", tmp_path / "a.pdf").exit_code == 0
    changes = run("diff", tmp_path / "a.pdf", new).stdout
    assert 'calculation: + "site = "open"' in changes and "C_e: 1.2 -> 0.8" in changes


def test_word(tmp_path):
    path = written(tmp_path / "a.toml")
    assert run("build", path, "-o", tmp_path / "a.docx").exit_code == 0
    body = docx.Document(tmp_path / "a.docx").element.xml
    assert all(text in body for text in ("°", "≡", "με", "sheltered", "atan2"))


def test_every_form_compiles(tmp_path):
    assert run("build", written(tmp_path / "a.toml"), "-o", tmp_path / "a.tex").exit_code == 0
    with needing("lualatex"):
        done = typeset(tmp_path, "lualatex")
        assert done.returncode == 0, done.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "a.log").read_text(errors="replace")


PROBLEM = """
θ = 30°  # Slope
M = 200 * kg  # Mass
k = interpolate(θ, [0°, 60°], [1, 4])
N_1 = k * M * 10 * m / s**2
c = solve(c * tan(θ) == N_1, c, 0, 100 * kN)
"""


def test_a_given_in_the_lines_can_be_varied():
    vary = {"givens.θ": ["40°"], "givens.M": {"from": "300 kg", "to": "300 kg", "step": "1 kg"}}
    variation = Variation(worked(PROBLEM, vary=vary), 1)
    sheet = variation.calculation(variation.draw("a")).sheet
    assert sheet["c"] == pytest.approx(9000 / tan(radians(40)))
    assert [given.description for given in sheet.givens] == ["Slope", "Mass"]


def test_marks_follow_through_a_table_and_a_root():
    answers = {"k": 3, "N_1": 6000, "c": 6000 / tan(radians(30))}
    assert [m.outcome for m in mark(worked(PROBLEM), answers)] == ["wrong", "followed", "followed"]


def test_the_python_sheet_takes_lines_and_its_report_verifies(tmp_path):
    sheet = calcdoc.Sheet("Snow", format=2)
    sheet.given("q", "82 psf")
    sheet.choice("site", "open")
    sheet.lines('if site == "open":\n    σ = 0.5 * q\nelse:\n    σ = q')
    assert str(sheet["σ"]) == "41 psf"
    assert str(sheet.step("p = 2 * σ", unit="ksf")) == "0.082 ksf"
    assert not sheet.check("0 < p < q / 2 or p > 2 * q")
    assert run("verify", sheet.write(tmp_path / "a.pdf")).exit_code == 0


def test_faulty_lines_leave_the_python_sheet_as_it_was():
    sheet = calcdoc.Sheet()
    with pytest.raises(calcdoc.InputError, match="line 2 of the text, column 9"):
        sheet.lines("x = 1 + 1\ny = x + Q")
    assert "x" not in sheet
    assert sheet.lines("x = 1 + 2")["x"].value == 3


def test_the_python_sheet_stops_outside_a_table():
    sheet = calcdoc.Sheet()
    with pytest.raises(calcdoc.CalcdocError, match="within Table 1"):
        sheet.step("k = interpolate(3, [1, 2], [1, 2])")
    assert sheet.verdict == "fail"


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("base", range(7))
def test_a_forallpeople_quantity_of_any_kind_is_a_given(version, base):
    dimensions = Dimensions(*(int(n == base) for n in range(7)))
    sheet = calcdoc.Sheet(format=version)
    assert sheet.given("x", Physical(2.5, dimensions, 1)).si == pytest.approx(2.5)
    assert sheet.warnings == []


def test_a_program_for_the_first_release_keeps_its_numbers():
    given = calcdoc.Sheet().given("P", "1000 kg")
    assert (given.unit, given.value, given.to("kg")) == (
        "kN",
        pytest.approx(9.80665),
        pytest.approx(1000),
    )


NOTEBOOK = r"""
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("%load_ext calcdoc")
shell.run_cell("import forallpeople as si; si.environment('structural', top_level=True)")
shell.run_cell("L = 6 * m; n = 2")
first = shell.run_cell("%%calcdoc beam --title 'A beam'\nw = 10 * kN / m\nM = n * w * L**2 / 8")
shell.run_cell("%%calcdoc\nM_2 = M / 2")
shell.run_cell("%%calcdoc\nx = M + Q")
print("GOT", shell.user_ns["M_2"].si, shell.user_ns["beam"], "iframe" in first.result._repr_html_())
"""


def test_the_cell_magic_in_ipython(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    done = subprocess.run(
        [sys.executable, "-c", NOTEBOOK], capture_output=True, text=True, timeout=120
    )
    assert "GOT 45000.0 <calcdoc.Sheet 'A beam': 1 steps> True" in done.stdout, done.stderr
    assert "line 1 of the text, column 9" in done.stderr
    assert "Traceback" not in done.stdout + done.stderr


@pytest.mark.parametrize("formula", ["x = 3 * s", "x = 2 * s + 1 * s"])
def test_a_late_given_cannot_change_what_a_unit_word_meant(formula):
    sheet = calcdoc.Sheet()
    sheet.step(formula)
    with pytest.raises(calcdoc.CalcdocError, match="used before it is defined"):
        sheet.given("s", "200 mm")


def test_a_class_can_be_set_and_graded(tmp_path):
    path = written(tmp_path / "a.toml", PROBLEM, vary={"givens.θ": ["40°"]})
    (tmp_path / "r.csv").write_text("id\n01\n")
    assert run("assign", path, "--roster", tmp_path / "r.csv", "-o", tmp_path / "w").exit_code == 0
    (tmp_path / "answers.csv").write_text(f"id,k,N_1,c\n01,3,6,{6000 / tan(radians(40))} N\n")
    assert run("grade", tmp_path / "w", tmp_path / "answers.csv").exit_code == 0
    with (tmp_path / "w" / "marks.csv").open(encoding="utf-8-sig") as marks:
        assert next(csv.DictReader(marks))["total"] == "3"
