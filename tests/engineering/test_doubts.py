"""Givens that do not fit one another."""

import pytest
from beams import (
    AASHTO,
    ACI19,
    CODES,
    COMPATIBILITY,
    EN,
    Run,
    beam,
    close,
    tee,
)
from passing_members import BLOCK, UNBONDED, bars, composite, design


@pytest.mark.parametrize("code", [ACI19, AASHTO])
def test_a_token_bar_of_a_lower_grade_does_not_raise_the_strength_factor(code):
    strong, token = bars(1300, 60, "100 ksi"), bars(10, 58, "60 ksi")
    alone, joined = (
        Run(beam(code, BLOCK, 40, [(1600, 120)], method=COMPATIBILITY, changes={"bars": layers}))
        for layers in (strong, token + strong)
    )
    assert alone["phi"] < 0.9
    assert joined["phi"] == close(alone["phi"], rel=0.01)


@pytest.mark.parametrize("code", CODES)
def test_a_factored_moment_may_come_with_a_live_one_alone(code):
    moments = {"moments": {"factored": "280 kN*m", "live": "200 kN*m"}}
    run = Run(beam(code, BLOCK, 40, [(1500, 100)], changes=moments))
    assert "less than the code's combination" in run.warnings


SPAN = {"span.length": "15 m"}


@pytest.mark.parametrize(
    ("code", "changes", "words"),
    [
        (ACI19, SPAN | {"moments.slab": "60 kN*m"}, "slab's moment"),
        (ACI19, SPAN | {"moments.girder": "60 kN*m"}, "girder's moment"),
        (ACI19, SPAN | {"interface": {"shear": "100 kN", "roughened": True}}, "at the supports"),
        (ACI19, {"tendons.effective_stress": "1290 MPa"}, "Under 5 %"),
        (ACI19, {"slab.width": "3500 mm"}, "effective width at any spacing"),
        (EN, {"national.gamma_g": 1.0}, "less safe than the recommended 1.35"),
        (EN, {"concrete.exposure": "XD1", "national": {"psi_1": 0.2, "psi_2": 0.8}}, "swapped"),
    ],
)
def test_a_given_that_does_not_fit_the_others_is_flagged(code, changes, words):
    assert words in Run(composite(code, changes)).warnings
    assert words not in Run(composite(code, SPAN)).warnings


def test_a_flange_too_thin_for_its_width_is_flagged():
    thin, thick = (Run(beam(ACI19, tee(2400, t, 300, 600), 40, [(900, 80)])) for t in (50, 140))
    assert ("any spacing" in thin.warnings, "any spacing" in thick.warnings) == (True, False)


@pytest.mark.parametrize(("thickness", "warns"), [(50, True), (140, False)])
def test_a_design_is_told_of_such_a_flange_too(thickness, warns):
    # ACI counts at most 300 + 16 × 50 = 1100 mm, or 300 + 16 × 140 = 2540 mm.
    run = Run(design(ACI19, {"section": tee(2400, thickness, 300, 700)}))
    assert ("any spacing" in run.warnings) == warns


def test_the_eurocodes_maximum_steel():
    run = Run(beam(EN, BLOCK, 40, [(900, 100)], [(8000, 60, 500), (8000, 840, 500)]))
    assert run.sides("Maximum reinforcement") == close((16_000, 0.04 * 360_000))


def test_bonded_bars_belong_near_the_tension_face():
    far, near = (
        Run(beam(ACI19, BLOCK, 40, [(900, 100)], [(900, y, 420)], changes=UNBONDED))
        for y in (420, 60)
    )
    assert ("nearer to the centroid" in far.warnings, "nearer" in near.warnings) == (True, False)
