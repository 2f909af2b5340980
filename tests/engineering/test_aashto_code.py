"""AASHTO LRFD, against the clauses worked by hand."""

from math import sqrt

import pytest
from beams import AASHTO, KSI, Run, beam, close, knm, rectangle, tee
from by_hand import bar_law, beta_us, outline, properties, ultimate
from support import example

TEE = tee(900, 120, 200, 1200)


@pytest.mark.parametrize(
    ("area", "ksi", "alpha", "steel", "k", "is_flanged"),
    [
        (1200, 6, 0.85, "low-relaxation", 0.28, False),
        (2000, 6, 0.85, "low-relaxation", 0.28, False),
        (3400, 6, 0.85, "stress-relieved", 0.38, True),
        (5200, 4, 0.85, "low-relaxation", 0.28, True),
        (5200, 12.5, 0.80, "bar", 0.48, True),
        (4800, 16, 0.75, "low-relaxation", 0.28, False),
    ],
)
def test_resistance(area, ksi, alpha, steel, k, is_flanged):
    strength, depth = ksi * KSI, 1080
    run = Run(beam(AASHTO, TEE, strength, [(area, 120)], changes={"tendons.type": steel}))
    beta, web = beta_us(strength), 200 if is_flanged else 900
    overhangs = alpha * strength * (900 - web) * 120
    axis = (area * 1860 - overhangs) / (alpha * strength * beta * web + k * area * 1860 / depth)
    stress, block = 1860 * (1 - k * axis / depth), beta * axis
    assert (block > 120) is is_flanged
    moment = area * stress * (depth - block / 2) + overhangs * (block - 120) / 2
    factor = min(1, max(0.75, 0.75 + 0.25 * (0.003 * (depth - axis) / axis - 0.002) / 0.003))
    assert (run["neutral_axis_depth"], run["tendon_stress"]) == close((axis, stress))
    assert (run.moment, run["design_moment"]) == close((moment, factor * moment))


def test_resistance_factor_between_its_limits():
    run = Run(beam(AASHTO, rectangle(400, 900), 5 * KSI, [(2600, 100)]))
    axis = 2600 * 1860 / (0.85 * 5 * KSI * 0.8 * 400 + 0.28 * 2600 * 1860 / 800)
    factor = 0.75 + 0.25 * (0.003 * (800 - axis) / axis - 0.002) / 0.003
    assert 0.75 < factor < 1
    assert run["strength_factor"] == close(factor)


@pytest.mark.parametrize("table", [TEE, {"shape": "AASHTO IV"}], ids=["T", "tapered"])
def test_bars_and_tapers(table):
    bars = [(1500, 50, 420), (800, outline(table).bounds[3] - 50, 420)]
    run = Run(beam(AASHTO, table, 45, [(3600, 120)], bars, changes={"units": "SI"}))
    depth = outline(table).bounds[3] - 120
    steel = [(3600, 120, lambda _, axis: 1860 * (1 - 0.28 * axis / depth))]
    steel += [(area, y, bar_law(fy)) for area, y, fy in bars]
    hand = ultimate([(outline(table), 0.85 * 45, beta_us(45))], steel)
    assert (run["neutral_axis_depth"], run.moment) == close((hand.axis, hand.moment))


@pytest.mark.parametrize(("demand", "passes"), [(None, False), (100e6, True), (900e6, False)])
def test_minimum_reinforcement(demand, passes):
    changes = {"moments.factored": knm(demand)} if demand else {}
    run = Run(beam(AASHTO, TEE, 45, [(200, 120)], changes=changes))
    gross = properties(outline(TEE))
    precompression = -gross.stress(0, 200 * 1100, gross.centroid - 120, 0)
    rupture = 0.24 * sqrt(45 / KSI) * KSI
    cracking = (1.6 * rupture + 1.1 * precompression) * gross.inertia / gross.centroid
    least = min(cracking, 1.33 * demand) if demand else cracking
    assert run.sides("Minimum reinforcement") == close((least, run["design_moment"]))
    assert run.check("Minimum reinforcement").passed is passes


@pytest.mark.parametrize(("area", "limit"), [(3.0, 0.2), (3.5, 0.24 * sqrt(6))])
def test_the_limit_on_tension_at_transfer_rises_only_with_enough_top_bars(area, limit):
    """The tension is about 97 kip, and a bar counts at 30 ksi."""
    changes = {
        "parts": ["stresses"],
        "bars": [{"area": f"{area} in^2", "height": "70 in", "yield_strength": "60 ksi"}],
        "tendons.profile": None,
        "tendons.harp_point": None,
        "tendons.layers": [
            {"area": "10 x 0.6 in", "height": "2 in"},
            {"area": "8 x 0.6 in", "height": "4 in"},
        ],
    }
    run = Run(example("beam-bulb-tee", changes))
    assert run.sides("At transfer: tension")[1] == close(limit * KSI)
    assert run.check("At transfer: tension").passed is (limit > 0.2)
