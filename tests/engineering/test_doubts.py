"""Givens that do not fit one another."""

import pytest
from beams import ACI19, CODES, COMPATIBILITY, EN, Run, beam, close, knm, tee
from passing_members import BLOCK, UNBONDED, composite, design
from support import changed


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("factored", "fails", "warns"), [(390, True, False), (450, False, True), (660, False, False)]
)
def test_a_factored_moment_is_held_against_the_service_moments(code, factored, fails, warns):
    given = {"moments.factored": knm(factored * 1e6)}
    moments = {"moments": {"girder": "250 kN*m", "live": "150 kN*m"}}
    for data in (
        beam(code, BLOCK, 40, [(1500, 100)], changes=moments),
        composite(code),
        design(code, moments),
    ):
        run = Run(changed(data, given))
        assert ("The factored moment is not below the service moment" in run.failed) == fails
        assert ("less than the code's combination" in run.warnings) == warns


def test_a_factored_moment_is_held_against_the_girders_own_weight():
    changes = {
        "span.length": "20 m",
        "concrete.unit_weight": "25 kN/m^3",
        "moments.factored": "400 kN*m",
    }
    run = Run(beam(ACI19, BLOCK, 40, [(1500, 100)], changes=changes))
    assert run.sides("The factored moment is not below the service moment") == close((450e6, 400e6))
    assert run.failed


def test_a_weight_that_is_not_the_sections_is_flagged():
    weighed = {"span.length": "15 m", "concrete.unit_weight": "25 kN/m^3"}
    assert "own weight" not in Run(composite(ACI19, weighed)).warnings
    assert "own weight" in Run(composite(ACI19, weighed | {"moments.girder": "100 kN*m"})).warnings


def test_a_prestrain_that_is_not_the_prestress_is_flagged():
    def warnings(strain):
        changes = {"tendons.decompression_strain": strain}
        return Run(
            beam(ACI19, BLOCK, 40, [(1500, 100)], method=COMPATIBILITY, changes=changes)
        ).warnings

    assert ("decompression" in warnings(0.006), "decompression" in warnings(0.0085)) == (
        False,
        True,
    )


def test_an_interface_is_no_wider_than_the_girder():
    joint = {"shear": "200 kN", "roughened": True, "width": "1500 mm"}
    assert Run(composite(ACI19, {"interface": joint})).failed == [
        "The interface is no wider than the contact"
    ]


def test_a_slab_weighed_at_its_effective_width_is_flagged():
    weighed = {"moments.slab": None, "span.length": "12 m", "concrete.unit_weight": "24 kN/m^3"}
    assert "weighed at its effective width" in Run(composite(ACI19, weighed)).warnings
    assert "weighed" not in Run(composite(ACI19, weighed | {"span.spacing": "2 m"})).warnings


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


def test_bonded_bars_belong_near_the_tension_face():
    far, near = (
        Run(beam(ACI19, BLOCK, 40, [(900, 100)], [(900, y, 420)], changes=UNBONDED))
        for y in (420, 60)
    )
    assert ("nearer to the centroid" in far.warnings, "nearer" in near.warnings) == (True, False)
