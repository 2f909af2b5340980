"""An option or a given limit acts where it belongs, and switches no other check off."""

from math import sqrt

import pytest
from beams import AASHTO, ACI19, ACI77, CODES, EN, IS, Run, close
from passing_members import composite, design, soffit


@pytest.mark.parametrize("code", [ACI19, ACI77, EN, IS])
def test_the_service_iii_factor_acts_under_aashto_alone(code):
    run = Run(composite(code, {"options.service_live_factor": 0.8}))
    assert run.sides("(f) Full service: tension")[0] == close(soffit(250e6, 150e6))
    assert "belongs to AASHTO" in run.warnings


def test_service_iii_is_named_and_its_stress_is_a_result():
    run = Run(composite(AASHTO, {"options.service_live_factor": 0.8}))
    assert run["service_iii_bottom"] == close(soffit(250e6, 0.8 * 150e6))
    assert "service_iii_bottom" in run.sheet.headline
    assert run.check("(f) Full service, live load × $gamma_L$: tension").remark == "Service III"
    assert Run(composite(AASHTO, {"options.service_live_factor": 0.5})).failed


@pytest.mark.parametrize(
    "key", ["concrete.exposure", "options.equivalent_flange", "national.gamma_c"]
)
def test_another_codes_option_is_said_to_be_unused(key):
    value = {"concrete.exposure": "XD1", "options.equivalent_flange": False}.get(key, 1.4)
    assert "is not used" in Run(composite(ACI19, {key: value})).warnings


@pytest.mark.parametrize("code", [ACI19, AASHTO, EN])
@pytest.mark.parametrize(
    "others",
    [
        {},
        {"transfer_compression": "20 MPa", "transfer_tension": "1 MPa", "service_tension": "1 MPa"},
    ],
)
def test_a_given_limit_leaves_the_sustained_one(code, others):
    own = {"allowable": others | {"service_compression": "30 MPa"}}
    assert Run(composite(code, own)).sides("(d) Slab in place: compression")[1] == close(0.45 * 50)
    assert Run(design(code, own)).sides("Permanent load: compression")[1] == close(0.45 * 50)


@pytest.mark.parametrize("code", [*CODES, None])
def test_a_given_limit_cannot_pass_a_cracked_section(code):
    own = {
        "allowable.service_tension": "8.5 MPa",
        "allowable.service_compression": "22 MPa",
        "code": code,
    }
    assert 1.0 * sqrt(50) < soffit(250e6, 640e6) < 8.5
    run = Run(composite(code, own | {"moments.live": "640 kN*m"}))
    assert "(f) Full service: the section may be analysed as uncracked" in run.failed
    assert "In service: the section may be analysed as uncracked" in Run(design(code, own)).failed
    assert ("more than the code allows" in run.warnings) == (code is not None)
