"""A whole beam to EN 1992-1-1, against structuralcodes, examples and arithmetic in N and mm."""

import random
from math import atan, degrees, exp, sin, sqrt

import pytest
from pytest import approx
from spans import at, beam, check, middle, sides
from structuralcodes.codes import ec2_2004 as ec2

BEAM = """
section = { shape = "rectangle", width = "300 mm", depth = "800 mm" }
concrete = { strength = "40 MPa", cement = "N" }
losses = { humidity = "70 %", transfer_age = "14 days" }
span = { length = "12 m" }
loads = { girder = "6 kN/m", superimposed = "10 kN/m", live = "12 kN/m" }
national = { psi_2 = 0.3 }
[tendons]
area = "1200 mm^2"
height = "150 mm"
strength = "1860 MPa"
initial_stress = "1300 MPa"
type = "low-relaxation"
tensioning = "post"
duct_diameter = "30 mm"
"""
AREA, INERTIA, MODULUS = 240e3, 1.28e10, 22000 * 4.8**0.3
TENSILE = 0.7 * 0.3 * 40 ** (2 / 3) / 1.5
EARLY_SHARE = exp(0.25 * (1 - sqrt(2)))
SETTLED = {"tendons.effective_stress": "1100 MPa"}
PRETENSIONED = {"tendons.tensioning": "pre", "tendons.duct_diameter": None}
PRETENSIONED |= {"tendons.diameter": "12.5 mm", "tendons.release": "sudden"}
AGED = {"losses.creep_coefficient": 2.0, "losses.shrinkage_strain": 3e-4}


def en(part, changes=None):
    return beam("EN 1992-1-1", BEAM, {"parts": [part]} | (changes or {}))


def links(area, spacing, grade=500):
    zone = {"area": f"{area} mm^2", "spacing": f"{spacing} mm", "yield_strength": f"{grade} MPa"}
    return {"stirrups": [zone]}


@pytest.mark.parametrize("seed", range(12))
def test_creep_and_shrinkage_agree_with_structuralcodes(seed):
    rng = random.Random(seed)
    fck, cement = (25, 30, 45, 70)[seed % 4], "SNR"[seed % 3]
    rh, size = rng.randint(40, 90), rng.randint(80, 700)
    cured, start, end = rng.randint(1, 10), rng.randint(5, 60), rng.randint(100, 20_000)
    ages = {"curing_age": cured, "transfer_age": start, "final_age": end}
    losses = {name: f"{days} days" for name, days in ages.items()}
    losses |= {"humidity": f"{rh} %", "volume_to_surface": f"{size / 2} mm"}
    concrete = {"strength": f"{fck} MPa", "cement": cement}
    found, fcm = middle(en("losses", {"losses": losses, "concrete": concrete})), fck + 8
    notional = ec2.phi_0(
        ec2.phi_RH(size, fcm, rh, ec2.alpha_1(fcm), ec2.alpha_2(fcm)),
        ec2.beta_fcm(fcm),
        ec2.beta_t0(ec2.t0_adj(start, ec2.alpha_cement(cement))),
    )
    developed = ec2.beta_c(start, end, ec2.beta_H(size, fcm, rh, ec2.alpha_3(fcm)))
    assert found["creep_coefficient"] == approx(ec2.phi(notional, developed))
    basic = ec2.eps_cd_0(ec2.alpha_ds1(cement), ec2.alpha_ds2(cement), fcm, ec2.beta_RH(rh))

    def shrunk(t):
        drying = ec2.eps_cd(ec2.beta_ds(max(t, cured), cured, size), ec2.k_h(size), basic)
        return float(drying + ec2.eps_ca(ec2.beta_as(t), ec2.eps_ca_inf(fck)))

    assert found["shrinkage_strain"] == approx(shrunk(end) - shrunk(start))


def test_shrinkage_matches_a_benchmark():
    """SOFiSTiK's DCE-EN18, as XC's tests record it: drying and autogenous, after day 28."""
    losses = {"humidity": "80 %", "volume_to_surface": "250 mm"}
    losses |= {"curing_age": "0 days", "transfer_age": "28 days"}
    found = middle(en("losses", {"losses": losses, "concrete.strength": "35 MPa"}))
    assert found["shrinkage_strain"] == approx(1.668e-4 + 2.169e-5, rel=0.015)


@pytest.mark.parametrize(
    ("kind", "a", "b"), [("low-relaxation", 0.66 * 2.5, 9.1), ("stress-relieved", 5.39 * 8, 6.7)]
)
def test_the_later_losses_are_eq_5_46(kind, a, b):
    found, n = middle(en("losses", AGED | {"tendons.type": kind})), 195e3 / MODULUS
    later = (10 + 0.3 * 12) * 18e6 * 250 / INERTIA
    concrete = 1560e3 * (1 / AREA + 250**2 / INERTIA) - 6 * 18e6 * 250 / INERTIA - later
    mu = (1300 + n * later) / 1860
    relaxed = mu * 1860 * a * exp(b * mu) * 500 ** (0.75 * (1 - mu)) * 1e-5
    restraint = 1 + n * 1200 / AREA * (1 + AREA / INERTIA * 250**2) * (1 + 0.8 * 2)
    assert found["relaxation_loss"] / 1e6 == approx(0.8 * relaxed / restraint)
    lost = (3e-4 * 195e3 + 0.8 * relaxed + n * 2 * concrete) / restraint
    assert found["effective_force"] == approx(1200 * (1300 - lost))


def test_pretensioned_strand_shortens_with_the_concrete():
    jacked = {"tendons.initial_stress": None, "tendons.jacking_stress": "1400 MPa"}
    found = middle(en("losses", PRETENSIONED | jacked))
    left, n = found["initial_force"], 195e3 / (MODULUS * EARLY_SHARE**0.3)
    concrete = left * (1 / AREA + 250**2 / INERTIA) - 6 * 18e6 * 250 / INERTIA
    assert 1400 - left / 1200 == approx(n * concrete)


def test_friction_multiplies_the_unintended_angle():
    changes = {"tendons.initial_stress": None, "tendons.jacking_stress": "1400 MPa"}
    changes |= {"tendons.profile": "parabolic", "tendons.end_height": "400 mm"}
    changes |= {"losses.friction": 0.19, "losses.unintended_angle": "0.01 /m"}
    force = 1200 * 1400 * exp(-0.19 * (8 * 0.25 / 12 + 0.01 * 12))
    assert at(en("losses", changes), 12)["anchored_force"] == approx(force)


def test_transmission_and_anchorage_lengths():
    found = middle(en("ends", PRETENSIONED | SETTLED))
    length = 1.25 * 0.19 * 12.5 * 1300 / (3.2 * TENSILE * EARLY_SHARE)
    assert found["transfer_length"] * 1e3 == approx(length)
    further = 0.19 * 12.5 * (0.9 * 1860 / 1.15 - 1100) / (1.2 * TENSILE)
    assert found["development_length"] * 1e3 == approx(1.2 * length + further)


def test_decompression_takes_the_least_prestress():
    sheet = en("stresses", SETTLED | {"concrete.exposure": "XC3"})
    soffit = ((16 + 0.3 * 12) * 18e6 - 0.9 * 1320e3 * 250) / 32e6 - 0.9 * 1320e3 / AREA
    assert sides(sheet, "Decompression")[0] / 1e6 == approx(soffit)


def test_tendons_within_the_kern_compress_the_top_most_at_their_greatest_force():
    changes = {"tendons.height": "350 mm", "tendons.area": "2400 mm^2", "loads.live": "14 kN/m"}
    sheet = en("stresses", SETTLED | changes | {"concrete.exposure": "XC1"})
    top = 1.1 * 2640e3 * (1 / AREA - 50 / 32e6) + 16 * 18e6 / 32e6
    for stage, share in (("Full service", 1), ("Quasi-permanent load", 0.3)):
        name = f"{stage}: compression"
        assert sides(sheet, name, 1e6)[0] == approx(top + share * 14 * 18e6 / 32e6)
        assert not check(sheet, name).passed


def test_a_lightly_stressed_soffit_is_stretched_most_by_the_least_force_at_transfer():
    sheet = en("stresses", SETTLED | {"tendons.height": "350 mm", "tendons.area": "200 mm^2"})
    soffit = 6 * 18e6 / 32e6 - 0.9 * 260e3 * (1 / AREA + 50 / 32e6)
    assert sides(sheet, "At transfer: tension", 1e6)[0] == approx(soffit)


@pytest.mark.parametrize("seed", range(8))
def test_shear_agrees_with_structuralcodes(seed):
    rng = random.Random(seed)
    b, h, fck = rng.randint(250, 400), rng.randint(500, 1100), rng.choice([30, 40, 50, 70])
    steel, spacing = rng.randint(600, 3000), rng.randint(80, 300)
    cot = round(rng.uniform(1, 2.5), 2)
    changes = {"section.width": f"{b} mm", "section.depth": f"{h} mm", "options.cot_theta": cot}
    changes |= {"concrete.strength": f"{fck} MPa", "tendons.area": f"{steel} mm^2"}
    legs = (157, 905)[seed % 2]
    found = at(en("shear", SETTLED | changes | links(legs, spacing)), 4.8)
    d, force, fcd, angle = h - 150, 1100 * steel, fck / 1.5, degrees(atan(1 / cot))
    assert found["flexure_shear"] == approx(ec2.VRdc(fck, d, steel, b, force, b * h, fcd))
    tensile = 0.7 * float(ec2.fctm(fck)) / 1.5
    uncracked = ec2.VRdc_prin_stress(b * h**3 / 12, b, b * h**2 / 8, tensile, force, b * h)
    assert found["web_shear"] == approx(uncracked)
    tied = ec2.VRds(legs, spacing, 0.9 * d, angle, 500)
    assert found["stirrup_shear"] == approx(tied)
    truss = min(tied, ec2.VRdmax(b, 0.9 * d, fck, angle, force, b * h, fcd))
    assert found["design_shear"] == approx(max(truss, found["concrete_shear"]))


def test_uncracked_shear_matches_an_example():
    """The inputs of the European Concrete Platform's Example 6.3; the answer is XC's."""
    tendons = {"effective_force": "100 kN", "height": "25 mm", "tensioning": "post"}
    changes = {"section.width": "100 mm", "section.depth": "200 mm", "tendons": tendons}
    sheet = en("shear", changes | {"span.length": "4 m", "loads": None})
    assert at(sheet, 0.4)["web_shear"] == approx(43_957, rel=5e-3)


def test_uncracked_shear_grows_over_the_transmission_length():
    found = at(en("shear", PRETENSIONED | SETTLED | {"span.stations": ["0.7 m"]}), 0.7)
    longer = 1.2 * 1.25 * 0.19 * 12.5 * 1300 / (3.2 * TENSILE * EARLY_SHARE)
    assert found["web_shear"] == approx(
        ec2.VRdc_prin_stress(INERTIA, 300, 24e6, TENSILE, 1320e3, AREA, 700, longer)
    )


def test_the_foot_of_a_web_is_weaker_than_its_centroid_just_before_it_cracks():
    section = {"shape": "I", "depth": "800 mm", "web_width": "250 mm"}
    section |= {f"{side}_width": "600 mm" for side in ("top", "bottom")}
    section |= {f"{side}_thickness": "150 mm" for side in ("top", "bottom")}
    changes = {"section": section, "tendons.area": "2400 mm^2", "loads.live": "38 kN/m"}
    found = at(en("shear", SETTLED | changes), 3.6)
    inertia, moment = (600 * 800**3 - 350 * 500**3) / 12, (1.35 * 16 + 1.5 * 38) * 3600 * 4200
    stress = 2640e3 / 305e3 - (moment - 2640e3 * 250) * 250 / inertia
    weakest = inertia * 250 / (90e3 * 325) * sqrt(TENSILE**2 + stress * TENSILE)
    assert found["concrete_shear"] == approx(weakest)
    assert found["flexure_shear"] < weakest < found["web_shear"]


@pytest.mark.parametrize(
    ("duct", "width"),
    [({}, 260), ({"tendons.duct": "plastic"}, 204), ({"tendons.bonded": False}, 204)],
)
def test_ducts_narrow_the_web(duct, width):
    found = at(en("shear", SETTLED | duct | {"tendons.duct_diameter": "80 mm"}), 1.2)
    assert found["web_shear"] == approx(2 / 3 * 800 * width * sqrt(TENSILE**2 + 5.5 * TENSILE))


def test_links_count_for_at_most_600_mpa():
    found = at(en("shear", SETTLED | links(157, 200, 690)), 2.4)
    assert found["stirrup_shear"] == approx(157 / 200 * 585 * 600 / 1.15 * 2.5)


def test_steep_tendons_can_shear_the_web_upwards():
    harped = {"tendons.profile": "harped", "tendons.harp_point": "1.5 m"}
    harped |= {"tendons.end_height": "650 mm", "tendons.area": "2000 mm^2"}
    sheet = en("shear", SETTLED | harped | links(100, 300))
    name = "Shear from the tendons' lift, with no live load"
    dead = 16e3 * (6 - check(sheet, name).at.si)
    assert sides(sheet, name)[0] == approx(2200e3 * sin(atan(1 / 3)) - dead)
    assert not check(sheet, name).passed


def interface_strength(c, mu, ratio, fck):
    held = c * 0.7 * 0.3 * fck ** (2 / 3) / 1.5 + mu * ratio * 500 / 1.15
    return min(held, 0.5 * 0.6 * (1 - fck / 250) * fck / 1.5)


TOPPED = {"slab": {"width": "1200 mm", "thickness": "150 mm", "strength": "30 MPa"}}
TOPPED["loads.slab"] = "4.5 kN/m"
SURFACES = [("very smooth", 0.025, 0.5), ("rough", 0.4, 0.7), ("indented", 0.5, 0.9)]


@pytest.mark.parametrize(("surface", "c", "mu"), SURFACES[:2])
def test_interface_shear_on_a_beam(surface, c, mu):
    joint = {"interface": {"surface": surface, "stirrups": True}}
    sheet = en("shear", SETTLED | TOPPED | joint | links(157, 200))
    stress, strength = sides(sheet, "Horizontal shear")
    assert stress / 1e6 == approx((1.35 * 20.5 + 18) * (6000 - 800) / (0.9 * 800 * 300), rel=3e-3)
    assert strength / 1e6 == approx(interface_strength(c, mu, 157 / (200 * 300), 30))


@pytest.mark.parametrize(("surface", "c", "mu"), SURFACES)
def test_interface_shear_on_the_composite_sheet(surface, c, mu):
    joint = {"surface": surface, "tie_area": "157 mm^2", "tie_spacing": "200 mm"}
    changes = {"worksheet": "composite", "losses": None, "interface": joint}
    changes |= {"concrete": {"strength": "40 MPa"}, "tendons.duct_diameter": None}
    changes |= {"interface.tie_yield_strength": "500 MPa", "interface.shear": "270 kN"}
    stress, strength = sides(
        beam("EN 1992-1-1", BEAM, SETTLED | TOPPED | changes), "Horizontal shear"
    )
    assert stress / 1e6 == approx(270e3 / (0.9 * 800 * 300))
    assert strength / 1e6 == approx(interface_strength(c, mu, 157 / (200 * 300), 30))


def test_sag_is_that_of_the_quasi_permanent_load_on_the_effective_modulus():
    sheet = en("deflection", SETTLED | AGED)

    def sag(load, force, modulus):
        return (5 * load * 12e3**4 / 384 - force * 250 * 12e3**2 / 8) / (modulus * INERTIA)

    final, early = sag(19.6, 1320e3, MODULUS / 3), sag(6, 1560e3, MODULUS * EARLY_SHARE**0.3)
    assert sides(sheet, "Sag under quasi-permanent load") == approx((final / 1e3, 12 / 250))
    assert sides(sheet, "Deflection after attachment") == approx(((final - early) / 1e3, 12 / 500))


def test_a_cracked_beam_is_given_no_deflection():
    sheet = en("deflection", SETTLED | {"loads.live": "30 kN/m"})
    assert "final_camber" not in sheet.results
    assert any("cracks" in lack.reason for lack in sheet.unchecked)
