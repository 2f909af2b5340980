"""A whole beam to IS 1343:1980, against an examination's answer and arithmetic in N and mm."""

from math import log10, sqrt

import pytest
from pytest import approx
from spans import at, beam, middle, sides

BEAM = """
section = { shape = "rectangle", width = "200 mm", depth = "500 mm" }
concrete = { strength = "45 MPa", modulus = "35 GPa", modulus_at_transfer = "30 GPa" }
losses = { transfer_age = "28 days", relaxation = "70 MPa" }
span = { length = "10 m" }
loads = { girder = "2.5 kN/m", live = "8 kN/m" }
[tendons]
area = "500 mm^2"
eccentricity = "150 mm"
strength = "1600 MPa"
modulus = "210 GPa"
jacking_stress = "1200 MPa"
tensioning = "post"
"""
AREA, INERTIA, TENSILE = 1e5, 200 * 500**3 / 12, 0.24 * sqrt(45)
SETTLED = {"tendons.initial_stress": "1150 MPa", "tendons.effective_stress": "1000 MPa"}


def indian(part, changes=None):
    return beam("IS 1343:1980", BEAM, {"parts": [part]} | (changes or {}))


def test_pretensioned_losses_are_added():
    found = middle(indian("losses", {"tendons.tensioning": "pre", "tendons.diameter": "12.7 mm"}))
    concrete = 600e3 * (1 / AREA + 150**2 / INERTIA) - 31.25e6 * 150 / INERTIA
    assert found["total_loss"] / 1e6 == approx(7 * concrete + 1.6 * 6 * concrete + 63 + 70)
    assert found["transfer_length"] == approx(30 * 0.0127)


def test_post_tensioned_losses_take_the_mean_stress_beside_a_parabola():
    changes = {"tendons.profile": "parabolic", "tendons.end_eccentricity": "0 mm"}
    found = middle(indian("losses", changes | {"losses.stressed_in_turn": 3}))
    mean = 600e3 / AREA + 8 / 15 * (600e3 * 150 - 31.25e6) * 150 / INERTIA
    assert found["elastic_loss"] / 1e6 == approx(7 * mean / 3, rel=1e-3)
    assert found["creep_loss"] / 1e6 == approx(1.6 * 6 * mean, rel=1e-3)
    assert found["shrinkage_loss"] / 1e6 == approx(210e3 * 0.0002 / log10(30))


def test_relaxation_must_be_given():
    sheet = indian("losses", {"losses.relaxation": None})
    assert "effective_force" not in sheet.results
    assert any("relaxation" in lack.reason for lack in sheet.unchecked)


def test_uncracked_shear_matches_an_examination():
    """A question with its solution, at byjus.com."""
    tendons = {"effective_force": "200 kN", "profile": "parabolic", "tensioning": "post"}
    tendons |= {"eccentricity": "100 mm", "end_eccentricity": "25 mm"}
    changes = {"section.width": "150 mm", "section.depth": "300 mm", "span.length": "8 m"}
    found = at(indian("shear", changes | {"tendons": tendons, "loads": None}), 0)
    assert found["web_shear"] == approx(94.4e3, rel=2e-3)
    assert found["tendon_shear"] == approx(7.5e3, rel=2e-3)


def test_cracked_shear_and_stirrups():
    stirrups = [{"area": "100 mm^2", "spacing": "200 mm", "yield_strength": "500 MPa"}]
    found = at(indian("shear", SETTLED | {"stirrups": stirrups, "loads.live": "14 kN/m"}), 2)
    start = 0.8 * 500e3 * (1 / AREA + 150**2 / INERTIA) * INERTIA / 150
    cracked = (1 - 0.55 * 0.6) * (0.51 + 0.60) / 2 * 200 * 400 + start * 3000 / (2000 * 4000)
    assert found["flexure_shear"] == approx(cracked)
    assert found["design_shear"] == approx(cracked + 0.5 * 0.87 * 415 * 400)


@pytest.mark.parametrize(("is_bonded", "width"), [(True, 160), (False, 140)])
def test_ducts_narrow_the_web(is_bonded, width):
    ducts = {"tendons.duct_diameter": "60 mm", "tendons.bonded": is_bonded}
    found = at(indian("shear", SETTLED | ducts), 1)
    assert found["web_shear"] == approx(0.67 * width * 500 * sqrt(TENSILE**2 + 0.8 * 5 * TENSILE))


def test_final_sag_creeps_under_permanent_load_only():
    sheet, per_load = indian("deflection", SETTLED), 5e16 / 384
    sag = (2.6 * (2.5 * per_load - 500e3 * 150 * 1e8 / 8) + 8 * per_load) / (35e3 * INERTIA)
    assert sides(sheet, "Final sag") == approx((sag / 1e3, 10 / 250))
