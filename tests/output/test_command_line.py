import json
import re
import subprocess
import sys

import pytest
from support import REPORTS, calcdoc

from calcdoc.codes import all_codes
from calcdoc.starters import STARTER
from calcdoc.version import VERSION


@pytest.fixture
def beam(tmp_path):
    path = tmp_path / "beam.toml"
    path.write_bytes((REPORTS / "flanged-aci.toml").read_bytes())
    return path


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_version_and_help():
    assert calcdoc("--version").stdout == f"calcdoc {VERSION}\n"
    for command in ([], ["new"], ["check"], ["build"]):
        assert "Examples:" in calcdoc(*command, "--help").stdout
    assert set(STARTER.names) <= set(
        re.findall(r"[\w-]+", calcdoc("new", "--help").stdout.partition("Examples")[0])
    )


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("code", all_codes())
@pytest.mark.parametrize("worksheet", ["stresses", "flanged", "composite", "final-design"])
def test_a_starter_passes_as_it_is(tmp_path, worksheet, code, units):
    path = tmp_path / "new.toml"
    assert calcdoc("new", worksheet, path, "--code", code, "--units", units).exit_code == 0
    done = calcdoc("check", path)
    # Both are true of most real girders, and a new user should meet them.
    usual = ("harped or debonded", "the strand may break")
    assert done.exit_code == 0
    assert all(any(words in line for words in usual) for line in done.stderr.splitlines())


def test_new_keeps_a_file_that_is_there(beam):
    before = beam.read_bytes()
    assert calcdoc("new", "composite", beam).exit_code == 2
    assert beam.read_bytes() == before


def test_json_has_the_promised_shape(beam):
    sheet = json.loads(calcdoc("check", beam, "--json").stdout)
    assert (sheet["format"], sheet["worksheet"], sheet["code"]) == (1, "flanged", "ACI 318-77")
    assert (sheet["passed"], sheet["verdict"], sheet["not_checked"]) == (True, "pass", [])
    assert all(isinstance(warning, str) for warning in sheet["warnings"])
    assert "flexural strength" in sheet["scope"]
    moment = sheet["results"]["nominal_moment"]
    assert moment["unit"] == "kip*in"
    assert moment["si"] == pytest.approx(moment["value"] * 4448.2216152605 * 0.0254)
    assert {"name", "clause", "utilisation", "passed", "condition"} <= set(sheet["checks"][0])
    step = next(step for step in sheet["steps"] if step["symbol"] == "f_ps")
    assert {"description", "clause", "formula", "value", "unit", "si"} <= set(step)
    assert step["latex"]["result"] == r"236.3\ \mathrm{ksi}"


def test_a_failed_check_is_status_1_but_still_builds(beam):
    edit(beam, "1650 kip*ft", "1900 kip*ft")
    assert calcdoc("check", beam).exit_code == 1
    built = calcdoc("build", beam, "--format", "html")
    assert built.exit_code == 0
    assert "FAIL" in built.stdout
    assert re.search(r"1 of \d checks failed", beam.with_suffix(".html").read_text())


def test_bad_input_gives_every_problem_and_no_output(beam):
    edit(beam, '"36 in"', '"36"')
    edit(beam, '"7000 psi"', '"7000 in"')
    edit(beam, "effective_stress", "efective_stress")
    edit(beam, '"5.5 in"', '"19 in"')
    done = calcdoc("build", beam)
    assert done.exit_code == 2
    for expected in (
        f"{beam}:14: section.depth: 36 has no unit",
        f"{beam}:15: section.web_width: the web (19 in) is wider",
        f'{beam}:22: concrete.strength: "7000 in" is a length, but a stress is needed',
        f'{beam}:28: tendons.efective_stress: is not a known key; did you mean "effective_stress"?',
    ):
        assert expected in done.stderr
    assert list(beam.parent.iterdir()) == [beam]


def test_only_an_untouched_report_is_replaced(beam):
    report = beam.with_suffix(".html")
    for _ in range(2):
        assert calcdoc("build", beam, "-o", report).exit_code == 0
    edit(report, "Worked examples", "My own note")
    assert calcdoc("build", beam, "-o", report).exit_code == 2
    assert "My own note" in report.read_text()


def test_an_input_is_never_overwritten(beam):
    before = beam.read_bytes()
    assert calcdoc("build", beam, "-o", beam).exit_code == 2
    assert beam.read_bytes() == before


WITHOUT_PANGO = """
import sys, cffi
def missing(self, name, *flags):
    raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = missing
from calcdoc.cli import main
for command in (["build"], ["check"], ["build", "--format", "html"]):
    print("status", main([*command, sys.argv[1]], standalone_mode=False))
"""


def test_without_pango_only_the_pdf_is_refused(beam):
    command = [sys.executable, "-c", WITHOUT_PANGO, beam]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.startswith("status 2")
    assert re.findall(r"status (\d)", done.stdout) == ["2", "0", "0"]
    assert all(word in done.stderr for word in ("apt install", "brew install", "pacman"))
