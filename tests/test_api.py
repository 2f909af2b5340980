import decimal
from fractions import Fraction

import forallpeople
import numpy
import pytest
from forallpeople.dimensions import Dimensions
from support import REPORTS, example
from support import calcdoc as command

import calcdoc


def test_the_public_names_are_few():
    assert sorted(calcdoc.__all__) == [
        "CalcdocError",
        "Check",
        "InputError",
        "Quantity",
        "Sheet",
        "calculate",
        "load",
    ]
    assert all(hasattr(calcdoc, name) for name in calcdoc.__all__)


def test_results_are_quantities():
    sheet = calcdoc.load(REPORTS / "flanged-aci.toml")
    moment = sheet["nominal_moment"]
    assert (moment.unit, f"{moment:.0f}") == ("kip*in", "23660 kip·in")
    assert moment.to("kip*ft") == pytest.approx(23659.5 / 12, rel=1e-5)
    assert sheet["f_ps"].si == pytest.approx(1629.2e6, rel=1e-5)
    assert (sheet.passed, sheet.verdict, sheet.not_checked) == (True, "pass", [])
    assert "flexural strength" in sheet.scope
    is_condition = {check.name: check.condition for check in sheet.checks}
    assert is_condition["Prestress allows the approximate stress"]
    assert not is_condition["Flexural strength"]
    with pytest.raises(calcdoc.CalcdocError):
        moment.to("mm")


def test_a_described_beam_can_be_extended_and_its_report_verifies(tmp_path):
    sheet = calcdoc.calculate(
        example("flanged-aci", {"tendons.area": calcdoc.Quantity(2.75, "in^2")})
    )
    assert sheet.step("half = M_n / 2").to("kip*in") == pytest.approx(19086.2 / 2, rel=1e-5)
    assert command("verify", sheet.write(tmp_path / "a.pdf", style="summary")).exit_code == 0
    assert "half" in sheet.write(tmp_path / "a.html").read_text()


def test_a_sheet_written_step_by_step_survives_a_bad_step():
    sheet = calcdoc.Sheet("Trial <1>", units="SI")
    sheet.given("L", forallpeople.Physical(6, Dimensions(0, 1, 0, 0, 0, 0, 0), 1), "Span")
    sheet.given("w", "10 kN/m")
    with pytest.raises(calcdoc.CalcdocError):
        sheet.step("M = w + L")
    assert sheet.step("M = w * L**2 / 8").to("kN*m") == pytest.approx(45)
    assert not sheet.check("M <= 40 * kN * metre")
    shown = sheet._repr_html_()
    assert shown.startswith("<iframe sandbox")
    assert "FAIL" in shown
    assert "<1>" not in shown


@pytest.mark.parametrize("number", [numpy.int64(3), numpy.float32(2.5), Fraction(1, 4)])
def test_any_real_number_is_a_given(number):
    assert calcdoc.Sheet().given("n", number).value == number


def test_bad_data_lists_every_problem():
    with pytest.raises(calcdoc.InputError) as caught:
        calcdoc.calculate(example("flanged-aci", {"section.depth": 36, "tendons.strength": None}))
    assert {problem.key for problem in caught.value.problems} == {
        "section.depth",
        "tendons.strength",
    }


def test_a_notebooks_decimal_precision_does_not_reach_the_page():
    with decimal.localcontext(prec=2):
        page = calcdoc.load(REPORTS / "flanged-aci.toml")._repr_html_()
    assert "23660" in page
