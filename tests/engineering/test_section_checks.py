"""The checks that come unasked: tendon stress, cracking, least and most steel, decompression."""

from math import log, sqrt

import pytest
from beams import AASHTO, ACI19, ACI77, CODES, COMPATIBILITY, EN, IS, KSI, PSI, Run, beam, close
from passing_members import BLOCK, UNBONDED, bars, composite, design, soffit
from support import example


@pytest.mark.parametrize(
    ("code", "early", "late"),
    [
        (ACI19, 0.80, None),
        (ACI77, 0.70, None),
        (AASHTO, 0.75, 0.72),
        (EN, 0.75, 0.75),
        (IS, 0.80, None),
    ],
)
def test_tendon_stress_limits(code, early, late):
    for make in (composite, design):
        run = Run(make(code, {"tendons.initial_stress": "1520 MPa"}))
        assert run.sides("Tendon stress after transfer") == close((1520, early * 1860))
        assert "Tendon stress after transfer" in run.failed
        assert late is None or run.sides("Tendon stress in service") == close((1100, late * 1860))
    forced = Run(
        composite(code, {"tendons.initial_stress": None, "tendons.initial_force": "1672 kN"})
    )
    assert forced.sides("Tendon stress after transfer")[0] == close(1520)
    assert (
        "Tendon stress after losses"
        in Run(
            beam(code, BLOCK, 40, [(900, 100)], changes={"tendons.effective_stress": "1500 MPa"})
        ).failed
    )


@pytest.mark.parametrize(
    ("code", "rupture"),
    [
        (ACI19, 0.62 * sqrt(40)),
        (ACI77, 7.5 * sqrt(40 * PSI)),
        (AASHTO, 0.24 * sqrt(40 * KSI)),
        (EN, 0.3 * 40 ** (2 / 3)),
        (IS, 0.7 * sqrt(40)),
    ],
)
def test_the_cracking_moment_under_every_code(code, rupture):
    force, modulus = 150 * 1100, 400 * 900**2 / 6
    run = Run(beam(code, BLOCK, 40, [(150, 100)]))
    assert run["M_cr"] == close((rupture + force / 360_000) * modulus + force * 350)
    assert run.moment < run["M_cr"]
    assert run.failed or "fail as it cracks" in run.warnings


def test_the_eurocodes_minimum_steel():
    run = Run(beam(EN, BLOCK, 50, [(150, 120)]))
    assert run.sides("Minimum reinforcement") == close(
        (0.26 * 0.3 * 50 ** (2 / 3) * 400 * 780, 150 * 0.9 * 1860)
    )
    assert run.failed == ["Minimum reinforcement"]
    unbonded = Run(beam(EN, BLOCK, 50, [(150, 120)], changes=UNBONDED))
    assert unbonded.sides("Strength exceeds 1.15 times the cracking moment")[0] == close(
        1.15 * unbonded["M_cr"]
    )
    assert unbonded.failed


@pytest.mark.parametrize(("grade", "mean"), [(50, 0.3 * 50 ** (2 / 3)), (70, 2.12 * log(8.8))])
def test_the_eurocodes_tension_at_transfer_follows_the_mean_strength(grade, mean):
    run = Run(
        design(EN, {"concrete.strength": f"{grade} MPa", "concrete.strength_at_transfer": "25 MPa"})
    )
    assert run["f_ti"] == close(mean * 33 / (grade + 8))


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        ({"moments.live": "50 kN*m"}, "pass"),
        ({}, "not checked"),
        ({"concrete.exposure": "XC1"}, "not asked"),
        ({"concrete.exposure": "XC3"}, "not checked"),
        ({"concrete.exposure": "XC3", "national.psi_2": 0.3}, "pass"),
        ({"concrete.exposure": "XD1", "national.psi_2": 0.3}, "not checked"),
        ({"concrete.exposure": "XS3", "national.psi_1": 0.9}, "fail"),
        (
            {
                "concrete.exposure": "XC3",
                "moments.superimposed": "300 kN*m",
                "moments.live": "10 kN*m",
            },
            "fail",
        ),
    ],
)
def test_decompression_by_exposure_class(changes, outcome):
    assert soffit(250e6, 0.3 * 320e6) < 0 < soffit(250e6, 0.9 * 320e6)
    run = Run(composite(EN, {"moments.live": "320 kN*m"} | changes))
    made = [check.passed for check in run.sheet.checks if check.name == "Decompression"]
    assert made == {"pass": [True], "fail": [False]}.get(outcome, [])
    assert ("Decompression" in run.unchecked) == (outcome == "not checked")


def test_the_lasting_share_of_live_load_counts_in_compression_and_in_a_design():
    run = Run(composite(EN, {"concrete.exposure": "XC3", "national.psi_2": 0.6}))
    assert run.sides("Decompression")[0] == close(soffit(250e6, 90e6))
    assert run.sides("Quasi-permanent load: compression")[0] == close(
        -run["slab_cast_top"] - 0.6 * run["live_top"]
    )
    assert Run(design(EN, {"concrete.exposure": "XD1", "national.psi_1": 0.9})).failed == [
        "Decompression"
    ]


@pytest.mark.parametrize("code", CODES)
def test_a_tension_face_cracked_by_prestress_is_flagged(code):
    changes = {"moments.factored": "-10 kN*m", "bars": bars(1200, 850, "420 MPa")}
    run = Run(beam(code, BLOCK, 40, [(1500, 80)], method=COMPATIBILITY, changes=changes))
    assert "Prestress alone cracks" in run.warnings
    assert code == IS or any("reinforcement" in name for name in run.unchecked)
    assert "top cracks under prestress alone" in Run(beam(code, BLOCK, 40, [(1500, 80)])).warnings


def test_a_design_that_the_ends_cannot_take_says_so():
    assert "harped or debonded" in Run(example("magnel")).warnings
    assert "harped" not in Run(design(ACI19, {"tendons.min_height": "260 mm"})).warnings


def test_the_eurocodes_maximum_steel():
    run = Run(beam(EN, BLOCK, 40, [(900, 100)], [(8000, 60, 500), (8000, 840, 500)]))
    assert run.sides("Maximum reinforcement") == close((16_000, 0.04 * 360_000))
