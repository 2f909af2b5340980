"""A whole beam to ACI 318-19, against published examples and arithmetic in kips and inches."""

from math import atan, exp, sin, sqrt

import pytest
from pytest import approx
from spans import FOOT, INCH, KIP, KSI, at, beam, check, middle, sag_by_curvature, sides

RECTANGLE = """
section = { shape = "rectangle", width = "12 in", depth = "30 in" }
concrete = { strength = "6 ksi", modulus = "4415 ksi", modulus_at_transfer = "3605 ksi" }
span = { length = "30 ft" }
loads = { girder = "0.375 kip/ft", superimposed = "0.24 kip/ft", live = "0.48 kip/ft" }
"""
AREA, INERTIA = 360, 27_000
STRANDS = f"""{RECTANGLE}
[tendons]
area = "10 x 0.5 in"
height = "5 in"
strength = "270 ksi"
initial_stress = "180 ksi"
effective_stress = "162 ksi"
type = "low-relaxation"
tensioning = "pre"
"""
JACKED = f"""{RECTANGLE}
[tendons]
area = "2 in^2"
eccentricity = "6 in"
jacking_stress = "189 ksi"
strength = "270 ksi"
modulus = "28800 ksi"
type = "low-relaxation"
tensioning = "pre"
[losses]
humidity = "70 %"
volume_to_surface = "3 in"
"""
DUCTED = """
section = { shape = "rectangle", width = "500 mm", depth = "1400 mm" }
span = { length = "20 m" }
losses = { friction = 0.25, wobble = "0.0017 /m", anchor_set = "5 mm" }
[tendons]
area = "2850 mm^2"
profile = "parabolic"
eccentricity = "558 mm"
end_eccentricity = "0 mm"
jacking_stress = "1239 MPa"
modulus = "195 GPa"
tensioning = "post"
"""
MCCORMAC_SHEAR = """
section = { shape = "rectangle", width = "12 in", depth = "24 in" }
concrete = { strength = "4000 psi" }
span = { length = "20 ft", stations = ["4 ft"] }
loads = { girder = "0.3 kip/ft", superimposed = "0.9 kip/ft", live = "2.1 kip/ft" }
[tendons]
area = "1.6 in^2"
strength = "270 ksi"
effective_force = "250 kip"
profile = "harped"
harp_point = "6 ft"
eccentricity = "9 in"
end_eccentricity = "0 in"
tensioning = "post"
"""
STIRRUPS = [{"area": "0.22 in^2", "spacing": "12 in", "yield_strength": "75 ksi"}]


def aci(part, text, changes=None):
    return beam("ACI 318-19", text, {"parts": [part]} | (changes or {}))


def test_zias_losses_match_another_program():
    """The tests of github.com/WeepingProphet77/OpenSees_wp77."""
    loads = {"girder": "1.11111 kip/ft", "superimposed": "0.59259 kip/ft"}
    found = middle(aci("losses", JACKED, {"loads": loads}))
    published = {"elastic": 8.51, "creep": 11.58, "shrinkage": 5.81, "relaxation": 2.97}
    for name, loss in (published | {"total": 28.87}).items():
        assert found[f"{name}_loss"] / KSI == approx(loss, abs=0.01)


def test_unbonded_tendons_creep_under_the_mean_stress_at_transfer():
    found = middle(aci("losses", JACKED, {"tendons.tensioning": "post", "tendons.bonded": False}))
    mean = 378 * (1 / AREA + 36 / INERTIA) - 2 / 3 * (0.375 * 30**2 / 8 * 12) * 6 / INERTIA
    assert found["elastic_loss"] / KSI == approx(0.5 * 28800 / 3605 * mean)
    assert found["creep_loss"] / KSI == approx(1.6 * 28800 / 4415 * mean)


def test_lightweight_concrete_creeps_a_fifth_less():
    found = middle(aci("losses", JACKED, {"concrete.unit_weight": "115 pcf"}))
    lasting = 0.9 * 378 * (1 / AREA + 36 / INERTIA) - 0.615 * 30**2 / 8 * 12 * 6 / INERTIA
    assert found["creep_loss"] / KSI == approx(1.6 * 28800 / 4415 * lasting)


@pytest.mark.parametrize("end", ["left", "right"])
def test_friction_and_set_match_a_course_example(end):
    """UTM's SAB 4323, Example 4.3, as XC's tests record it. It draws the friction line straight."""
    sheet = aci("losses", DUCTED, {"losses.jacked_from": end})
    for s, force in {0: 3111.9e3, 10: 3270.1e3, 20: 3214.8e3}.items():
        assert at(sheet, s if end == "left" else 20 - s)["anchored_force"] == approx(
            force, rel=5e-3
        )


@pytest.mark.parametrize(("end", "kinks"), [("left", (0, 1, 2)), ("right", (2, 1, 0))])
def test_friction_steps_at_each_harp_point(end, kinks):
    harped = {"tendons.profile": "harped", "tendons.harp_point": "7 m", "losses.anchor_set": "0 mm"}
    sheet = aci("losses", DUCTED, harped | {"losses.jacked_from": end})
    for x, passed in zip((4, 12, 16), kinks, strict=True):
        exponent = 0.25 * passed * atan(0.558 / 7) + 0.0017 * (x if end == "left" else 20 - x)
        assert at(sheet, x)["anchored_force"] == approx(2850 * 1239 * exp(-exponent))


def test_without_friction_the_set_is_spread_evenly():
    sheet = aci("losses", DUCTED, {"losses.friction": 0, "losses.wobble": "0 /m"})
    assert at(sheet, 4)["set_loss"] == approx(0.005 * 195e9 / 20)


def test_shear_matches_mccormac():
    """McCormac, 9th ed., Example 19.5, with the live load over the whole span."""
    found = at(aci("shear", MCCORMAC_SHEAR), 4 * FOOT)
    assert found["flexure_shear"] / KIP == approx(54.634, rel=5e-3)
    assert found["web_shear"] / KIP == approx(142.006, rel=5e-3)
    assert found["tendon_shear"] / KIP == approx(31.009, rel=5e-3)


def test_approximate_shear_takes_the_true_depth_and_stirrups_at_most_60_ksi():
    changes = {"options.shear_method": "approximate", "stirrups": STIRRUPS}
    found = at(aci("shear", MCCORMAC_SHEAR, changes), 4 * FOOT)
    concrete = (0.6 * sqrt(4000) + 700 * 18 * 6 / (32 * 12)) * 12 * 19.2 / 1000
    assert found["concrete_shear"] / KIP == approx(concrete)
    assert found["design_shear"] / KIP == approx(0.75 * (concrete + 0.22 * 60 * 19.2 / 12))


def test_lightweight_shear_in_si_has_the_metric_constants():
    changes = {"units": "SI", "concrete.strength": "30 MPa", "concrete.unit_weight": "110 pcf"}
    found = at(aci("shear", MCCORMAC_SHEAR, changes), 4 * FOOT)
    root, web = 0.825 * sqrt(30) * 1e6, 12 * 19.2 * INCH**2
    lift = 250 * KIP * sin(atan(9 / 72))
    assert found["web_shear"] == approx((0.29 * root + 0.3 * 250 / 288 * KSI) * web + lift)
    cracking = 1152 * INCH**3 * (0.5 * root + (250 / 288 + (1500 - 1.2 * 32 * 12) / 1152) * KSI)
    assert found["flexure_shear"] == approx(
        0.05 * root * web + 7.2 * KIP + cracking * 6 / 32 / FOOT
    )


def test_composite_shear_takes_each_load_on_its_own_section():
    changes = {"slab": {"width": "48 in", "thickness": "4 in"}, "loads.slab": "0.2 kip/ft"}
    found = at(aci("shear", STRANDS, changes), 6 * FOOT)
    centroid = (AREA * 15 + 192 * 32) / (AREA + 192)
    inertia = INERTIA + AREA * (centroid - 15) ** 2 + 256 + 192 * (32 - centroid) ** 2
    force, root, early, late = 1.53 * 162, sqrt(6000) / 1000, 0.575 * 864, 0.24 * 864
    central = force / AREA + (early - force * 10) * (centroid - 15) / INERTIA
    assert found["web_shear"] / KIP == approx((3.5 * root + 0.3 * central) * 12 * 29)
    spare = 6 * root + force / AREA + (force * 10 - early) / 1800 - late * centroid / inertia
    flexure = 0.6 * root * 12 * 29 + 0.815 * 9 + 9 / 864 * inertia / centroid * spare
    assert found["flexure_shear"] / KIP == approx(flexure)


def test_the_transfer_length_weakens_the_web_but_leaves_the_least_stirrups():
    sheet = aci("shear", STRANDS, {"loads.live": "4 kip/ft", "span.stations": ["20 in"]})
    found = at(sheet, 20 * INCH)
    web = (3.5 * sqrt(6000) / 1000 + 0.3 * 0.8 * 1.53 * 162 / AREA) * 12 * 25
    assert found["web_shear"] / KIP == approx(web)
    assert found["stirrups_needed"] / INCH == approx(1.53 * 270 / (80 * 60 * 25) * sqrt(25 / 12))


def test_a_point_load_near_the_bearing_is_not_passed_over():
    point = [{"load": "live", "force": "200 kip", "at": "10 in"}]
    changes = {"loads.points": point, "stirrups": STIRRUPS, "span.bearing_length": "6 in"}
    sheet = aci("shear", STRANDS, changes)
    assert sides(sheet, "Shear strength")[0] / KIP > 1.6 * 200 * 350 / 360
    assert not check(sheet, "Shear strength").passed


FULL = 270 * (1 - 0.28 / 0.75 * 1.53 / (12 * 25) * 270 / 6)


def moment_of(force):
    return force * (25 - force / (2 * 0.85 * 6 * 12))


def test_strength_and_its_factor_grow_over_the_development_length():
    sheet = aci("strength", STRANDS, {"span.stations": ["18 in"]})
    development = 27 + (FULL - 162) * 0.5
    for x, stress in {18: 162 * 18 / 27, 36: 162 + (36 - 27) / 0.5, 108: FULL}.items():
        factor = 0.75 + 0.15 * min(max((x - 27) / (development - 27), 0), 1)
        design = at(sheet, x * INCH)["design_moment"] / KIP / INCH
        assert design == approx(factor * moment_of(1.53 * stress))


def test_tension_in_service_doubles_the_lengths_of_debonded_strands():
    layers = [{"area": "5 x 0.5 in", "height": "5 in", "debonded": x} for x in ("0 ft", "4 ft")]
    changes = {"tendons.area": None, "tendons.height": None, "tendons.layers": layers}
    found = at(aci("strength", STRANDS, changes | {"loads.live": "2.5 kip/ft"}), 108 * INCH)
    nominal = moment_of(0.765 * (FULL + 162 + (60 / 2 - 27) / 0.5))
    factor = 0.75 + 0.15 * (60 - 27) / (2 * (27 + (FULL - 162) * 0.5) - 27)
    assert found["design_moment"] / KIP / INCH == approx(factor * nominal)


def test_a_warning_that_holds_only_away_from_the_worked_station_says_where():
    """One strand needs c = 0.9 in, and so a strain of 0.08; all ten need 8.5 in, and 0.011."""
    layers = [
        {"area": "1 x 0.5 in", "height": "5 in"},
        {"area": "9 x 0.5 in", "height": "5 in", "debonded": "7 ft"},
    ]
    changes = {"tendons.area": None, "tendons.height": None, "tendons.layers": layers}
    changes |= {"method": "strain-compatibility", "span.at": "15 ft"}
    (warning,) = (w for w in aci("strength", STRANDS, changes).warnings if "0.035" in w)
    assert warning.startswith("At ")
    assert float(warning.split()[1]) <= 7


def test_straight_strands_crack_the_ends_of_a_bulb_t_whose_midspan_passes():
    changes = {
        "section": {"shape": "BT-72"},
        "span.length": "120 ft",
        "loads": {"live": "1 kip/ft"},
    }
    changes["concrete"] = {"strength": "7 ksi", "strength_at_transfer": "5.8 ksi"}
    changes |= {"concrete.unit_weight": "150 pcf", "tendons.initial_stress": "184 ksi"}
    changes |= {"tendons.area": "48 x 0.5 in", "tendons.height": "6.92 in"}
    sheet = aci("stresses", STRANDS, changes)
    force, weight = 48 * 0.153 * 184, 767 * 0.15 / 1728 * 25 * (1440 - 25) / 2
    top = -force / 767 + (force * (36.6 - 6.92) - weight) * 35.4 / 545_894
    assert at(sheet, 25 * INCH)["transfer_top"] / KSI == approx(top, rel=5e-3)
    assert middle(sheet)["transfer_top"] < 0
    assert not check(sheet, "At transfer: tension").passed


def test_live_load_stretches_a_girders_top_that_lies_below_the_composite_centroid():
    changes = {"section.depth": "12 in", "tendons.height": "2 in", "span.length": "10 ft"}
    changes |= {"slab": {"width": "96 in", "thickness": "10 in"}, "construction": "propped"}
    changes["loads"] = {"girder": "0.15 kip/ft", "slab": "1 kip/ft", "live": "2 kip/ft"}
    sheet = aci("stresses", STRANDS, changes)
    x, force = check(sheet, "Full service: tension").at.si / INCH, 1.53 * 162
    centroid = (144 * 6 + 960 * 17) / 1104
    inertia = 1728 + 144 * (centroid - 6) ** 2 + 8000 + 960 * (17 - centroid) ** 2
    per_load = x * (120 - x) / 2 / 12
    top = -force / 144 + (force * 4 - 0.15 * per_load) / 288
    top += 3 * per_load * (centroid - 12) / inertia
    assert sides(sheet, "Full service: tension", KSI)[0] == approx(top)


def test_camber_matches_mccormac():
    """McCormac, 9th ed., Example 19.4."""
    tendons = {"area": "1.2 in^2", "eccentricity": "6 in", "initial_stress": "175 ksi"}
    changes = {"section.depth": "20 in", "concrete": {"modulus_at_transfer": "4000 ksi"}}
    changes |= {"tendons": tendons | {"tensioning": "post"}, "loads": {"girder": "250 plf"}}
    found = middle(aci("deflection", RECTANGLE, changes))
    assert found["prestress_camber"] / INCH == approx(0.638, abs=1e-3)
    assert found["transfer_camber"] / INCH == approx(0.496, abs=1e-3)


def test_the_multipliers_match_another_program():
    """The tests of github.com/WeepingProphet77/OpenSees_wp77."""
    tendons = {"initial_force": "300 kip", "loss": "10 %", "eccentricity": "6 in"}
    found = middle(aci("deflection", RECTANGLE, {"tendons": tendons | {"tensioning": "pre"}}))
    published = {"erection_camber": 0.4094, "final_camber": 0.4343, "live_deflection": 0.0734}
    assert {name: found[name] / INCH for name in published} == approx(published, rel=2e-3)


@pytest.mark.parametrize(
    ("course", "eccentricity"),
    [
        ({"debonded": "5 ft"}, lambda x: 10 * (60 < x < 300)),
        (
            {"profile": "harped", "harp_point": "10 ft", "end_height": "18 in"},
            lambda x: -3 + 13 * min(x / 120, (360 - x) / 120, 1),
        ),
        (
            {"profile": "parabolic", "end_height": "18 in", "tensioning": "post"},
            lambda x: -3 + 52 * x * (360 - x) / 360**2,
        ),
    ],
)
def test_camber_is_the_integral_of_curvature(course, eccentricity):
    found = middle(aci("deflection", STRANDS, {f"tendons.{k}": v for k, v in course.items()}))
    camber = sag_by_curvature(lambda x: 1.53 * 180 * eccentricity(x) / 3605 / INERTIA, 360, 1800)
    assert found["prestress_camber"] / INCH == approx(camber, rel=1e-4)


def test_class_t_deflects_on_the_cracked_section_once_it_cracks():
    found = middle(aci("deflection", STRANDS, {"loads.live": "3.2 kip/ft"}))
    force, steel = 1.53 * 162, 1.53 * 28500 / 4415
    soffit = (0.615 + 3.2) * 1350 / 1800 - force / AREA - force * 10 / 1800
    share = (soffit - 7.5 * sqrt(6000) / 1000) / (3.2 * 1350 / 1800)
    axis = (sqrt(steel**2 + 2 * 12 * steel * 25) - steel) / 12
    cracked = 12 * axis**3 / 3 + steel * (25 - axis) ** 2
    per_inertia = 5 * 3.2 / 12 * 360**4 / (384 * 4415)
    assert share > 0
    assert found["live_deflection"] / INCH == approx(
        per_inertia * ((1 - share) / INERTIA + share / cracked)
    )


def test_a_pretensioned_end_has_its_lengths_and_its_steel():
    found = middle(aci("ends", STRANDS))
    assert found["transfer_length"] / INCH == approx(27)
    assert found["development_length"] / INCH == approx(27 + (FULL - 162) * 0.5)
    assert found["end_steel_needed"] / INCH**2 == approx(0.021 * 1.53 * 180 * 30 / (30 * 25))


def test_stirrups_against_bursting_work_at_their_own_grade():
    changes = {"tendons.tensioning": "post", "tendons.height": "13 in"}
    changes["ends"] = {"anchor_depth": "8 in", "yield_strength": "60 ksi"}
    changes["stirrups"] = [{"area": "0.4 in^2", "spacing": "3 in", "yield_strength": "40 ksi"}]
    burst = 0.25 * 1.2 * 0.8 * 270 * 1.53 * (1 - 8 / 30)
    found = middle(aci("ends", STRANDS, changes))
    assert found["end_steel_needed"] / INCH**2 == approx(burst / (0.85 * 40))
