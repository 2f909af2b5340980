"""EN 1992-1-1:2004, against the clauses worked by hand."""

import re

import pytest
from beams import EN, Run, beam, close, polygon, rectangle, tee
from by_hand import outline, plain_tee, power_formula, ultimate
from support import example

TEE = tee(700, 110, 220, 900)
BLOCK = rectangle(400, 900)
DESIGN_STRESS = 0.9 * 1860 / 1.15


@pytest.mark.parametrize(
    ("strength", "depth_factor", "stress_factor", "crushing"),
    [(50, 0.8, 1.0, 0.0035), (60, 0.775, 0.95, 0.0028835), (90, 0.7, 0.8, 0.0026)],
)
def test_block_by_strength_class(strength, depth_factor, stress_factor, crushing):
    run = Run(beam(EN, TEE, strength, [(2400, 100)]))
    stress = stress_factor * strength / 1.5
    block, moment = plain_tee(2400 * DESIGN_STRESS, stress, 700, 110, 220, 800)
    assert (run["neutral_axis_depth"], run.moment) == close((block / depth_factor, moment))
    assert run["epsilon_cu"] == close(crushing)
    assert "strength_factor" not in run.results


def test_national_values():
    national = {"alpha_cc": 0.85, "gamma_c": 1.4, "gamma_s": 1.1, "proof_ratio": 0.86}
    run = Run(beam(EN, BLOCK, 40, [(1200, 100)], [(600, 100, 500)], changes={"national": national}))
    tension = (1200 * 0.86 * 1860 + 600 * 500) / 1.1
    assert run.moment == close(plain_tee(tension, 0.85 * 40 / 1.4, 400, 900, 400, 800)[1])


@pytest.mark.parametrize(
    ("changes", "recommended"),
    [
        ({"national.r_sup": 1.05}, "1.10"),
        ({"national.r_inf": 0.95}, "0.90"),
        ({"national.r_sup": 1.15, "national.r_inf": 0.85}, None),
        ({"national.r_sup": 1.05, "national.r_inf": 1.0, "tendons.bonded": False}, "0.95"),
    ],
)
def test_a_less_safe_factor_on_the_prestress_is_a_warning(changes, recommended):
    """5.10.9 has 1.10 and 0.90 for bonded post-tensioning, and 1.05 and 0.95 for all else."""
    run = Run(example("beam-post-tensioned", changes | {"parts": ["stresses"]}))
    found = re.findall(r"less safe than the recommended (\d\.\d+)", run.warnings)
    assert found == ([recommended] if recommended else [])


def test_tendons_that_do_not_yield():
    run = Run(beam(EN, BLOCK, 30, [(3500, 100)], changes={"tendons.decompression_strain": 0.005}))
    # 0.8 x 20 x 400 x = 3500 x 195000 (0.005 + 0.0035 (800 - x) / x), a quadratic in x.
    a, b, c = 6400, -3500 * 195_000 * 0.0015, -3500 * 195_000 * 0.0035 * 800
    axis = (-b + (b * b - 4 * a * c) ** 0.5) / (2 * a)
    assert run["tendon_stress"] < DESIGN_STRESS
    assert run.moment == close(6400 * axis * (800 - 0.4 * axis))


@pytest.mark.parametrize(
    ("changes", "stress"),
    [
        ({}, 1200),
        ({"national.unbonded_increase": "50 MPa"}, 1150),
        ({"tendons.effective_stress": "1390 MPa"}, DESIGN_STRESS),
    ],
)
def test_unbonded(changes, stress):
    run = Run(beam(EN, TEE, 40, [(2000, 100)], changes={"tendons.bonded": False} | changes))
    _, moment = plain_tee(2000 * stress, 40 / 1.5, 700, 110, 220, 800)
    assert (run["tendon_stress"], run.moment) == close((stress, moment))


@pytest.mark.parametrize(("top", "cut"), [(150, 0.9), (0, 0.9), (300, 1.0)])
def test_a_zone_that_narrows_towards_its_face_loses_a_tenth(top, cut):
    corners = dict.fromkeys([(-250, 0), (250, 0), (top, 1000), (-top, 1000)])
    table = polygon(list(corners))
    area = 900 if top else 300
    run = Run(beam(EN, table, 45, [(area, 100)]))
    hand = ultimate([(outline(table), cut * 30, 0.8)], [(area, 100, lambda *_: DESIGN_STRESS)])
    assert run.moment == close(hand.moment)


@pytest.mark.parametrize(("area", "is_past_limit"), [(1500, False), (800, True)])
def test_a_named_curve_is_factored_and_its_strain_limit_is_flagged(area, is_past_limit):
    changes = {"tendons.curve": "power", "tendons.decompression_strain": 0.006}
    run = Run(beam(EN, BLOCK, 40, [(area, 100)], changes=changes))
    steel = [(area, 100, lambda strain, _: power_formula(1.15 * (0.006 + strain)) / 1.15)]
    hand = ultimate([(outline(BLOCK), 40 / 1.5, 0.8)], steel, 0.0035)
    assert run.moment == close(hand.moment)
    assert (0.006 + 0.0035 * (800 / hand.axis - 1) > 0.02) is is_past_limit
    assert ("Tendon strain is within the limit for a rising curve" in run.failed) is is_past_limit
