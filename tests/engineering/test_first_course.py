"""Problems with only what the question gives, against hand arithmetic and their own limits."""

from math import cos, pi, sin

import pytest
from beams import AASHTO, EN
from set_problems import set_problem
from support import calculation, changed, results, sheet_of

from calcdoc.errors import InputError
from calcdoc.render.view.verdict import verdict
from calcdoc.sheet.entries import Heading, LimitState, Table

# 300 by 600: A = 0.18, I = 0.0054 and Z = 0.018, in metres.
PLAIN = {
    "worksheet": "stresses",
    "section": {"shape": "rectangle", "width": "300 mm", "depth": "600 mm"},
    "tendons": {"effective_force": "900 kN", "eccentricity": "150 mm"},
    "moments": {"girder": "54 kN*m", "live": "144 kN*m"},
}
LIMITS = {"allowable.transfer_compression": "18 MPa", "allowable.service_compression": "16 MPa"}
STEEL = {
    "tendons.effective_force": None,
    "tendons.area": "900 mm^2",
    "tendons.effective_stress": "1000 MPa",
}
# Each worksheet with each code, and again with the two codes that take a share of the live load.
SEEDS = [
    seed
    for seed in range(48)
    if seed % 4 != 3 and (seed < 24 or set_problem(seed).get("code") in (AASHTO, EN))
]
_STRESSES = (LimitState.TRANSFER, LimitState.SERVICE)


def plain(changes=None):
    return results(changed(PLAIN, changes or {}))


def near(**expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-9)


def picked(found, *names):
    return {name: found[name] for name in names}


def test_stresses_kern_pressure_line_and_cracking():
    found = plain({"concrete.modulus_of_rupture": "4 MPa"})
    expected = {
        "losses_top": -0.5e6, "losses_bottom": -9.5e6, "final_top": -8.5e6, "final_bottom": -1.5e6,
        "top_kern": 0.1, "lever_arm": 0.22, "pressure_line": 0.07, "decompression_moment": 225e3,
        "cracking_moment": 297e3, "greatest_live_moment": 171e3,
    }  # fmt: skip
    assert picked(found, *expected) == near(**expected)


def test_hogging_is_sagging_upside_down():
    flipped = {
        "tendons.eccentricity": "-150 mm",
        "moments.girder": "-54 kN*m",
        "moments.live": "-144 kN*m",
    }
    known = LIMITS | {"concrete.modulus_of_rupture": "4 MPa", "tendons.loss": "10 %"}
    up, down = plain(known), plain(known | flipped)
    assert down["final_top"] == pytest.approx(up["final_bottom"])
    assert down["least_eccentricity"] == pytest.approx(-up["greatest_eccentricity"])
    for name in ("decompression_moment", "cracking_moment", "greatest_live_moment"):
        assert down[name] == pytest.approx(-up[name])


@pytest.mark.parametrize(
    ("changes", "load"),
    [
        ({"tendons.profile": "parabolic"}, 8 * 900e3 * 0.15 / 100),
        ({"tendons.profile": "parabolic", "tendons.end_height": "350 mm"}, 8 * 900e3 * 0.2 / 100),
        ({"tendons.profile": "harped"}, 4 * 900e3 * 0.15 / 10),
        ({"tendons.profile": "harped", "tendons.harp_point": "3 m"}, 900e3 * 0.15 / 3),
    ],
)
def test_the_balanced_load(changes, load):
    assert plain({"span.length": "10 m"} | changes)["balanced_load"] == pytest.approx(load)


def test_the_balanced_load_leaves_a_uniform_stress_anywhere():
    changes = {"moments": None, "span.length": "10 m", "span.at": "2 m"}
    found = plain(changes | {"tendons.profile": "parabolic", "loads.total": "10.8 kN/m"})
    assert picked(found, "final_top", "final_bottom") == near(final_top=-5e6, final_bottom=-5e6)


def test_point_and_area_loads():
    points = [{"load": "live", "force": "40 kN", "at": at} for at in ("3 m", "7 m")]
    loads = {"girder": "4 kN/m", "live": "2 kPa", "points": points}
    found = plain({"moments": None, "span": {"length": "10 m", "spacing": "1.5 m"}, "loads": loads})
    assert found["total_moment"] == pytest.approx(7e3 * 100 / 8 + 40e3 * 3)


def test_a_point_load_that_peaks_elsewhere_is_not_passed_at_midspan():
    loads = {"girder": "4 kN/m", "points": [{"load": "live", "force": "60 kN", "at": "3 m"}]}
    data = changed(PLAIN, LIMITS | {"moments": None, "span.length": "10 m", "loads": loads})
    assert "The section of greatest moment" in [item.name for item in sheet_of(data).unchecked]


@pytest.mark.parametrize("absent", ["girder", "live"])
def test_an_absent_moment_is_zero_and_never_passes(absent):
    known = LIMITS | {
        "tendons.loss": "10 %",
        "allowable.transfer_tension": "3 MPa",
        "allowable.service_tension": "3 MPa",
    }
    assert verdict(sheet_of(changed(PLAIN, known))) == "PASS"
    sheet = sheet_of(changed(PLAIN, known | {f"moments.{absent}": None}))
    assert verdict(sheet) == "INCOMPLETE"
    assert any("taken as zero" in warning for warning in sheet.warnings)
    assert ("greatest_live_moment" in sheet.headline) == (absent == "live")


def test_a_total_in_service_alone_needs_no_self_weight():
    total = {"moments": {"total": "198 kN*m"}}
    assert not sheet_of(changed(PLAIN, total)).warnings
    for more in ({"tendons.loss": "10 %"}, LIMITS):
        assert "taken as zero" in sheet_of(changed(PLAIN, total | more)).warnings[0]


@pytest.mark.parametrize("drape", [{}, {"tendons.profile": "parabolic", "span.length": "10 m"}])
def test_limits_and_no_eccentricity_give_its_range(drape):
    sheet = sheet_of(
        changed(PLAIN, LIMITS | drape | {"tendons.eccentricity": None, "tendons.loss": "10 %"})
    )
    ends = [sheet.results[f"{end}_eccentricity"].value.si for end in ("least", "greatest")]
    assert ends == pytest.approx([198 / 900 - 0.1, 0.1 + 54 / 1000])
    assert verdict(sheet) == "INCOMPLETE"


def test_an_empty_range_fails():
    changes = {"tendons.eccentricity": None, "tendons.loss": "10 %", "moments.live": "200 kN*m"}
    assert not sheet_of(changed(PLAIN, LIMITS | changes)).passed


def test_elastic_shortening_agrees_with_the_transformed_section():
    changes = STEEL | {"tendons.jacking_stress": "1300 MPa", "tendons.modular_ratio": 7}
    found = plain(changes | {"options.properties": "transformed"})
    steel = 6 * 900e-6
    area = 0.18 + steel
    centroid = (0.18 * 0.3 + steel * 0.15) / area
    e, force = centroid - 0.15, 900e-6 * 1300e6
    inertia = 0.0054 + 0.18 * (0.3 - centroid) ** 2 + steel * e**2
    bottom = -force / area - (force * e - 54e3) * centroid / inertia
    loss = 7 * (force / area + (force * e - 54e3) * e / inertia)
    gain = 7 * 144e3 * e / inertia
    expected = {"transfer_bottom": bottom, "elastic_loss": loss, "tendon_stress_increase": gain}
    assert picked(found, *expected) == near(**expected)


@pytest.mark.parametrize(
    ("code", "jacking", "outcome"),
    [
        ("AASHTO LRFD", 0.749, "pass"),
        ("AASHTO LRFD", 0.76, "fail"),
        ("ACI 318-19", 0.81, "fail"),
        ("IS 1343:1980", 0.81, "fail"),
        ("EN 1992-1-1", 0.76, "not checked"),
        ("ACI 318-77", 0.71, "not checked"),
    ],
)
def test_shortening_does_not_excuse_too_high_a_jacking_stress(code, jacking, outcome):
    tendons = {
        "area": "750 mm^2", "eccentricity": "130 mm", "strength": "1860 MPa", "modular_ratio": 6,
        "type": "low-relaxation", "jacking_stress": f"{jacking * 1860:.1f} MPa",
    }  # fmt: skip
    sheet = sheet_of(PLAIN | {"code": code, "tendons": tendons})
    outcomes = {check.name: "pass" if check.passed else "fail" for check in sheet.checks}
    outcomes |= {item.name: "not checked" for item in sheet.unchecked}
    assert outcomes["Tendon stress after transfer"] == "pass"
    assert outcomes["Tendon stress before transfer"] == outcome


@pytest.mark.parametrize(("rupture", "cracks"), [("4.4 MPa", True), ("4.6 MPa", False)])
def test_the_modulus_of_rupture_judges_a_sheet_of_transfer_alone(rupture, cracks):
    # At the top, -900 / 0.18 + (900 × 0.25 - 54) / 0.018 = 4500 kPa.
    tendons = {"initial_force": "900 kN", "eccentricity": "250 mm"}
    sheet = sheet_of(changed(PLAIN, {"tendons": tendons, "concrete.modulus_of_rupture": rupture}))
    assert ["cracks at" in warning for warning in sheet.warnings] == [True] * cracks


def test_the_net_section_leaves_the_ducts_out():
    found = plain(
        {"options.properties": "net", "tendons.duct_diameter": "60 mm", "tendons.ducts": 2}
    )
    hole = 2 * pi * 0.03**2
    area = 0.18 - hole
    centroid = (0.054 - hole * 0.15) / area
    inertia = 0.0054 + 0.18 * (centroid - 0.3) ** 2 - hole * (centroid - 0.15) ** 2
    bottom = -900e3 / area - (900e3 * (centroid - 0.15) - 198e3) * centroid / inertia
    assert found["final_bottom"] == pytest.approx(bottom)


def test_layers_with_their_own_prestress_or_none():
    layers = [
        {"area": "800 mm^2", "height": "100 mm", "effective_stress": "1000 MPa"},
        {"area": "200 mm^2", "height": "550 mm", "effective_force": "100 kN"},
        {"area": "300 mm^2", "height": "50 mm", "effective_stress": "0 MPa"},
    ]
    assert plain({"tendons": {"layers": layers}})["final_bottom"] == pytest.approx(-1.5e6)


def test_a_hollow_core_slab():
    slab = {
        "shape": "hollow-core",
        "width": "1200 mm",
        "depth": "400 mm",
        "cells": 4,
        "void_diameter": "250 mm",
    }
    expected = near(area=0.48 - pi * 0.25**2, inertia=1.2 * 0.4**3 / 12 - pi * 0.25**4 / 16)
    assert picked(plain({"section": slab}), "area", "inertia") == expected


def test_section_moduli_serve_for_the_shape():
    moduli = {"top_modulus": "18e6 mm^3", "bottom_modulus": "18e6 mm^3"}
    section = {"shape": "properties", "area": "0.18 m^2", "depth": "600 mm"} | moduli
    assert plain({"section": section})["final_top"] == pytest.approx(-8.5e6)


def test_a_circle_of_2000_points_has_a_short_table():
    turns = (2 * pi * n / 2000 for n in range(2000))
    points = [[f"{400 * cos(t):.6f}", f"{400 * sin(t):.6f}"] for t in turns]
    sheet = sheet_of(
        changed(PLAIN, {"section": {"shape": "polygon", "unit": "mm", "points": points}})
    )
    assert sheet.results["inertia"].value.si == pytest.approx(pi * 0.4**4 / 4, rel=1e-5)
    assert max(len(entry.rows) for entry in sheet.entries if isinstance(entry, Table)) <= 30


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"tendons.eccentricity": None}, "tendons.height"),
        ({"tendons.eccentricity": "320 mm"}, "tendons.eccentricity"),
        ({"tendons.loss": 15}, "tendons.loss"),
        ({"tendons.end_height": "300 mm"}, "tendons.profile"),
        ({"tendons.duct_diameter": "50 mm"}, "tendons.duct_diameter"),
        ({"span.supports": "cantilever"}, "moments.live"),
        ({"moments.total": "500 kN*m"}, "moments.total"),
        ({"section.voids": [{"height": "300 mm", "diameter": "320 mm"}]}, "section.voids.1"),
        ({"moments.live": None, "span.length": "9 m", "loads.live": "3 kPa"}, "span.spacing"),
    ],
)
def test_what_cannot_be_worked_names_its_key(changes, key):
    with pytest.raises(InputError, match=key):
        plain(changes)


def _is_reached(sheet, states):
    """Whether some check stands exactly at its limit; a limit of zero has no ratio."""
    sides = (c.demand_and_limit for c in sheet.checks if c.state in states and not c.is_condition)
    return any(abs(a.si - b.si) <= 1e-6 * max(abs(b.si), 1e5) for a, b in filter(None, sides))


def _failed(sheet, states):
    return {check.name for check in sheet.checks if check.state in states and not check.passed}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_greatest_live_load_reaches_a_limit_and_breaks_none(seed):
    states, data = (LimitState.SERVICE, LimitState.STRENGTH), set_problem(seed)
    unloaded = sheet_of(changed(data, {"loads.live": None}))
    load = unloaded.results["greatest_live_load"].value.si
    assert results(data)["greatest_live_load"] == pytest.approx(load)
    if not load:
        assert _failed(unloaded, states)
        return
    loaded = sheet_of(changed(data, {"loads.live": f"{load:.12g} N/m"}))
    assert _is_reached(loaded, states)
    assert _failed(unloaded, states) or not _failed(loaded, states)
    assert _failed(sheet_of(changed(data, {"loads.live": f"{1.01 * load:.9g} N/m"})), states)


def test_each_end_of_the_range_of_eccentricity_reaches_a_limit_and_breaks_none():
    tried = 0
    for data in map(set_problem, SEEDS):
        data = changed(
            data,
            {"tendons.profile": None, "options.properties": None, "tendons.duct_diameter": None},
        )
        found = results(data)
        ends = found["least_eccentricity"], found["greatest_eccentricity"]
        for e in ends if ends[0] < ends[1] else ():
            try:
                sheet = sheet_of(changed(data, {"tendons.eccentricity": f"{e:.13g} m"}))
            except InputError:
                continue
            tried += 1
            assert _is_reached(sheet, _STRESSES), data
            assert not {name for name in _failed(sheet, _STRESSES) if "slab" not in name}, data
    assert tried > 25


def test_a_design_at_a_fixed_eccentricity_says_what_it_did_not_check():
    tendons = {"eccentricity": "120 mm", "loss": "20 %"}
    sheet = sheet_of(PLAIN | {"worksheet": "final-design", "tendons": tendons})
    assert sheet.results["effective_force"].value.si == pytest.approx(198e3 / 0.22)
    assert sheet.results["initial_force"].value.si == pytest.approx(198e3 / 0.22 / 0.8)
    assert {"At transfer: compression", "In service: compression"} <= {
        u.name for u in sheet.unchecked
    }
    assert not [e for e in sheet.entries if isinstance(e, Heading) and "Step" in e.text]


def test_a_design_takes_section_moduli_as_they_are_given():
    moduli = {"top_modulus": "24e6 mm^3", "bottom_modulus": "18e6 mm^3"}
    section = {"shape": "properties", "area": "0.18 m^2", "depth": "600 mm"} | moduli
    tendons = {"eccentricity": "120 mm", "loss": "20 %"}
    found = results(PLAIN | {"worksheet": "final-design", "section": section, "tendons": tendons})
    assert found["effective_force"] == pytest.approx(198e3 / (0.12 + 0.018 / 0.18))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "at midspan"),
        ({"span.at": "2 m"}, "2 m from the left support"),
        ({"span.supports": "cantilever"}, "at the support"),
        ({"tendons.profile": "parabolic"}, "end at the centroid"),
    ],
)
def test_the_statement_says_where_the_section_and_the_tendons_are(changes, words):
    loaded = {"moments": None, "span.length": "10 m", "loads.total": "8 kN/m"}
    assert words in " ".join(calculation(changed(PLAIN, loaded | changes)).statement.split())
