"""Lightweight concrete, tendon bars, given curves, and the strength factor with bars."""

from math import sqrt

import pytest
from beams import (
    AASHTO,
    ACI19,
    ACI77,
    CODES,
    COMPATIBILITY,
    EN,
    IS,
    KSI,
    PSI,
    Run,
    beam,
    close,
    tee,
)
from passing_members import BLOCK, bars, composite


def test_lightweight_concrete_lowers_the_tensile_strength_and_the_modulus():
    light = {"concrete.unit_weight": "110 pcf", "slab.strength": "30 MPa", "units": "US"}
    aci, old, aashto = (Run(composite(code, light)) for code in (ACI19, ACI77, AASHTO))
    assert aci["f_r"] == close(7.5 * 0.825 * sqrt(50 * PSI))
    assert old["f_r"] == close(7.5 * 0.75 * sqrt(50 * PSI))
    assert aci["E_c"] == old["E_c"] == close(33 * 110**1.5 * sqrt(50 * PSI))
    assert aashto["f_r"] == close(0.24 * 0.825 * sqrt(50 * KSI))
    assert aashto["f_ts"] == close(0.19 * 0.825 * sqrt(50 * KSI))
    assert aashto["f_ti"] == close(0.0948 * 0.825 * sqrt(40 * KSI))
    metric = Run(composite(ACI19, light | {"units": "SI"}))
    assert metric["E_c"] == close(0.043 * 1762**1.5 * sqrt(50), rel=1e-3)


def test_lightweight_concrete_weakens_a_tied_joint():
    joint = {
        "shear": "300 kN",
        "roughened": True,
        "tie_area": "150 mm^2",
        "tie_spacing": "300 mm",
        "tie_yield_strength": "420 MPa",
    }
    run = Run(composite(ACI19, {"concrete.unit_weight": "110 pcf", "interface": joint}))
    assert run["v_nh"] == close(0.825 * (1.8 + 0.6 * 150 * 420 / (300 * 300)))


@pytest.mark.parametrize("named", ["bar", None])
def test_a_bar_does_not_take_a_strands_proof_ratio(named):
    steel = {
        "tendons.type": named,
        "tendons.strength": "1030 MPa",
        "tendons.effective_stress": "600 MPa",
    }
    assert Run(beam(EN, BLOCK, 40, [(1600, 100)], changes=steel))["f_pd"] == close(
        0.8 * 1030 / 1.15
    )
    assert Run(beam(ACI19, BLOCK, 40, [(1600, 100)], changes=steel))["gamma_p"] == 0.55
    forced = Run(beam(EN, BLOCK, 40, [(1600, 100)], changes=steel | {"national.proof_ratio": 0.9}))
    assert forced.failed == ["The proof ratio suits the steel"]


@pytest.mark.parametrize("code", [EN, IS])
@pytest.mark.parametrize(("top", "is_design"), [(1618, True), (1700, False)])
def test_a_design_curve_stays_below_the_design_strength(code, top, is_design):
    curve = {"tendons.curve": [[0, "0 MPa"], [0.007, "1365 MPa"], [0.035, f"{top} MPa"]]}
    run = Run(beam(code, BLOCK, 40, [(1500, 100)], method=COMPATIBILITY, changes=curve))
    assert run.failed == ["The given curve is a design curve"] * (not is_design)


@pytest.mark.parametrize(("top", "is_limited"), [(1450, False), (1600, True)])
def test_only_a_rising_curve_has_the_eurocodes_strain_limit(top, is_limited):
    curve = {"tendons.curve": [[0, "0 MPa"], [0.0075, "1450 MPa"], [0.06, f"{top} MPa"]]}
    run = Run(beam(EN, BLOCK, 40, [(500, 100)], changes=curve))
    assert ("Tendon strain is within the limit for a rising curve" in run.failed) == is_limited


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("method", [None, COMPATIBILITY])
def test_strand_that_would_break_is_flagged_under_either_method(code, method):
    light, heavy = (
        Run(beam(code, tee(2400, 200, 300, 900), 45, [(area, 100)], method=method))
        for area in (700, 5000)
    )
    assert ("rupture" in light.warnings, "rupture" in heavy.warnings) == (True, False)


def test_aashto_gives_no_prestressed_factor_to_bars_alone():
    changes = {"moments.factored": "-300 kN*m", "bars": bars(3000, 850, "60 ksi")}
    assert (
        Run(beam(AASHTO, BLOCK, 45, [(400, 70)], method=COMPATIBILITY, changes=changes))["phi"]
        == 0.9
    )


@pytest.mark.parametrize(
    ("grade", "area", "low", "high"),
    [(60, 2300, 0.002, 0.005), (80, 2300, 0.003, 0.0056), (100, 1600, 0.004, 0.008)],
)
def test_aashto_takes_the_strain_limits_of_the_outermost_bars(grade, area, low, high):
    run = Run(
        beam(AASHTO, BLOCK, 40, [(area, 120)], changes={"bars": bars(600, 50, f"{grade} ksi")})
    )
    assert low < run["epsilon_t"] < high
    assert run["phi"] == close(0.75 + 0.25 * (run["epsilon_t"] - low) / (high - low))


def test_aci_takes_the_bars_yield_strain_where_tendons_lie_beside_them():
    run = Run(beam(ACI19, BLOCK, 40, [(2000, 80)], changes={"bars": bars(600, 80, "550 MPa")}))
    assert run["epsilon_ty"] == close(550 / 200_000)


@pytest.mark.parametrize("code", [ACI19, AASHTO])
def test_a_token_bar_of_a_lower_grade_does_not_raise_the_strength_factor(code):
    strong, token = bars(1300, 60, "100 ksi"), bars(10, 58, "60 ksi")
    alone, joined = (
        Run(beam(code, BLOCK, 40, [(1600, 120)], method=COMPATIBILITY, changes={"bars": layers}))
        for layers in (strong, token + strong)
    )
    assert alone["phi"] < 0.9
    assert joined["phi"] == close(alone["phi"], rel=0.01)
