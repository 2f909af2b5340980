"""Whole girders to AASHTO LRFD, against PGSuper and against plain floats."""

from functools import cache
from math import sqrt

import girder_by_hand as hand
import pytest
import spans
from pgsuper import COLUMNS, GIRDERS, PUBLISHED, row, stirrups
from pytest import approx
from spans import FOOT, INCH, KIP, KSI, check, sides
from support import example, sheet_of

from calcdoc.units.quantity import parse_quantity

CLOSE = 3e-4
GIVEN_PRESTRESS = {"tendons.initial_stress": "183 ksi", "tendons.effective_stress": "158 ksi"}
STRAIGHT = {"tendons.profile": None, "tendons.harp_point": None}


def girder(parts, changes=None):
    return sheet_of(example("beam-bulb-tee", {"parts": parts.split(), **(changes or {})}))


@cache
def whole():
    return sheet_of(example("beam-bulb-tee"))


def at(sheet, feet):
    return spans.at(sheet, feet * FOOT)


def result(sheet, name):
    return sheet.results[name].value.si


def failed(sheet):
    return {own.name for own in sheet.checks if not own.passed}


@pytest.mark.parametrize("name", GIRDERS)
def test_a_girder_agrees_with_pgsuper(name):
    sheet = sheet_of(GIRDERS[name])
    for feet, numbers in PUBLISHED[name].items():
        for (key, (unit, within)), number in zip(COLUMNS.items(), numbers, strict=False):
            expected = parse_quantity(f"{number} {unit}").si
            assert at(sheet, feet)[key] == approx(expected, rel=within), (feet, key)


def test_the_example_passes_everywhere():
    assert whole().passed
    assert not whole().unchecked


def test_what_is_assumed_only_near_the_ends_is_stated():
    """The harped strands end 65 in up, in the top quarter of 80.5 in."""
    assert any("top quarter" in text for text in whole().assumptions)


@pytest.mark.parametrize("span", [20, 40, 60, 150])
def test_the_moments_are_those_of_a_vehicle_driven_across(span):
    given = {"bridge.moment_distribution": 1, "bridge.shear_distribution": 1}
    changes = {"span.length": f"{span} ft", "stirrups": None, "interface": None}
    sheet = girder("losses", given | changes | STRAIGHT | {"tendons.layers": [row(10, 2)]})
    for feet in (span * tenth / 10 for tenth in range(1, 6)):
        assert at(sheet, feet)["live_moment"] == approx(hand.lane_moment(feet, span) * KIP * FOOT)


def test_the_tandem_never_governs_the_moment_from_60_ft():
    for span, share in ((s, n / 20) for s in (60, 65, 80) for n in range(1, 11)):
        line = hand.moment_line(share * span, span)
        assert hand.rolled(hand.TRUCK, line, span) > hand.rolled(hand.TANDEM, line, span)


@pytest.mark.parametrize(
    ("spacing", "girders", "edge", "skew", "is_exterior", "has_frames"),
    [
        (9, 6, 1.5, 0, False, True),
        (6, 8, 1.5, 20, False, True),
        (9, 6, 2.5, 45, True, True),
        (6, 5, 0.5, 0, True, True),
        (12, 4, -0.5, 30, True, False),
        (11, 3, 1.5, 40, False, True),
        (11, 3, 2.5, 0, True, False),
        (18, 4, 1.5, 0, False, True),
        (18, 4, 2.5, 0, True, True),
    ],
)
def test_the_distribution_factors(spacing, girders, edge, skew, is_exterior, has_frames):
    bridge = {"girders": girders, "overhang": f"{edge + 1.5} ft", "barrier_width": "1.5 ft"}
    bridge |= {"skew": f"{skew} deg", "cross_frames": has_frames}
    bridge["position"] = "exterior" if is_exterior else "interior"
    sheet = girder("losses", {"bridge": bridge, "span.spacing": f"{spacing} ft"} | GIVEN_PRESTRESS)
    found = result(sheet, "moment_distribution"), result(sheet, "shear_distribution")
    expected = hand.factors(
        spacing, girders, edge, skew, is_exterior=is_exterior, has_frames=has_frames
    )
    assert found == approx(expected, rel=CLOSE)
    assert sheet.passed


def test_a_roadway_of_20_ft_has_two_lanes():
    bridge = {"bridge.girders": 4, "bridge.overhang": "2.5 ft", "span.spacing": "6 ft"}
    sheet = girder("losses", bridge | GIVEN_PRESTRESS)
    assert result(sheet, "shear_distribution") == approx(0.2 + 6 / 12 - (6 / 35) ** 2)


def test_the_tandem_gives_the_shear_on_a_short_span():
    given = {"bridge.moment_distribution": 1, "bridge.shear_distribution": 1, "loads": {}}
    given |= {"span.length": "40 ft", "tendons.layers": [row(10, 2)], **STRAIGHT}
    sheet = girder("shear", given)
    for feet in (4, 16, 20):
        dead = 1.25 * 12 * (hand.GIRDER + hand.SLAB) * (20 - feet)
        expected = dead + 1.75 * hand.lane_shear(feet, 40)
        assert at(sheet, feet)["factored_shear"] / KIP == approx(expected, rel=CLOSE)


def test_a_dead_load_that_relieves_the_shear_takes_its_least_factor():
    point = {"load": "superimposed", "force": "10 kip", "at": "24 ft"}
    sheet = girder("shear", {"loads": {"points": [point]}})
    traffic = 1.75 * hand.factors()[1] * hand.lane_shear(36, 120)
    expected = 1.25 * 12 * (hand.GIRDER + hand.SLAB) * 24 - 0.65 * 2 + traffic
    assert at(sheet, 36)["factored_shear"] / KIP == approx(expected, rel=CLOSE)


@pytest.mark.parametrize(
    ("changes", "what"),
    [
        ({"span.spacing": "3 ft"}, "spacing"),
        ({"slab.thickness": "4 in"}, "deck's thickness"),
        ({"bridge.girders": 2}, "number of girders"),
        ({"bridge.skew": "65 deg"}, "skew"),
        ({"bridge.position": "exterior", "bridge.overhang": "7.5 ft"}, "distance to the barrier"),
    ],
)
def test_a_bridge_outside_the_formulas_fails(changes, what):
    sheet = girder("losses", changes | GIVEN_PRESTRESS)
    assert f"The {what} is within the range of the distribution factors" in failed(sheet)


@pytest.mark.parametrize("is_refined", [True, False])
def test_the_losses(is_refined):
    sheet = whole() if is_refined else girder("losses", {"losses.method": "approximate"})
    for feet in (0, 2.25, 12, 36, 60):
        expected, found = hand.prestress(feet, is_refined=is_refined), at(sheet, feet)
        assert found["elastic_loss"] / KSI == approx(202.5 - expected.initial, rel=CLOSE)
        assert found["total_loss"] / KSI == approx(202.5 - expected.effective, rel=CLOSE)


def soffit(here, stress, moment):
    force = here.area * stress
    return force / hand.A + (force * here.e - moment) * hand.YB / hand.I


def test_the_soffit_at_deck_casting_has_only_the_losses_until_then():
    here = hand.prestress(2.25)
    stress = soffit(here, here.at_deck, (hand.GIRDER + hand.SLAB) * here.bent)
    assert sides(whole(), "Deck casting: compression", KSI) == approx((stress, 3.375), rel=CLOSE)
    assert result(whole(), "strength_needed") / KSI == approx(stress / 0.45, rel=CLOSE)
    weak = girder("stresses", {"concrete.strength": "6.5 ksi"})
    assert failed(weak) == {"Deck casting: compression"}


def test_the_stresses_at_transfer_in_service_iii_and_in_fatigue():
    harp, here, (share, _) = hand.prestress(47.75), hand.prestress(60), hand.factors()
    needed = soffit(harp, harp.initial, harp.own) / 0.65
    assert result(whole(), "transfer_strength_needed") / KSI == approx(needed, rel=CLOSE)
    early, late = (hand.GIRDER + hand.SLAB) * here.bent, (hand.BARRIER + hand.SURFACE) * here.bent
    live = 0.8 * share * 12 * hand.lane_moment(60, 120)
    tension = (late + live) * hand.YC / hand.IC - soffit(here, here.effective, early)
    assert at(whole(), 60)["service_iii_bottom"] / KSI == approx(tension, abs=1e-3)
    force, arm = here.area * here.effective, (72 - hand.YC) / hand.IC
    top = force / hand.A - (force * here.e - early) * (72 - hand.YB) / hand.I + late * arm
    truck = 12 * hand.rolled([(8, 0), (32, 14), (32, 44)], hand.moment_line(60, 120), 120)
    one_lane = 0.06 + (9 / 14) ** 0.4 * (9 / 120) ** 0.3 * 2.949**0.1
    fatigue = top / 2 + 1.75 * 1.15 * one_lane / 1.2 * truck * arm
    assert sides(whole(), "Fatigue I: compression", KSI) == approx((fatigue, 3), rel=1e-3)


@pytest.mark.parametrize(
    ("feet", "spacing"), [(2.25, 6), (6, 6), (12, 18), (24, 18), (36, 18), (60, 18)]
)
def test_the_strength_in_flexure_and_in_shear(feet, spacing):
    expected, found = hand.ultimate(feet, 0.4 / spacing), at(whole(), feet)
    assert found["nominal_moment"] / KIP / INCH == approx(expected.m_n, rel=CLOSE)
    assert found["shear_depth"] / INCH == approx(expected.d_v, rel=CLOSE)
    names = {"factored": "v_u", "tendon": "v_p", "concrete": "v_c", "nominal": "v_n"}
    for name, own in names.items():
        assert found[f"{name}_shear"] / KIP == approx(getattr(expected, own), rel=1e-3), name
    assert found["design_shear"] == approx(0.9 * found["nominal_shear"])


def test_the_development_length():
    assert result(whole(), "development_length") / INCH == approx(
        hand.ultimate(60, 0).length, rel=CLOSE
    )


def test_the_steel_at_the_bearing_is_not_let_off_by_a_steep_angle():
    face, critical = hand.ultimate(1 / 3, 0.4 / 6), hand.ultimate(6, 0.4 / 6)
    shear = face.v_u / 0.9
    force = (shear - face.v_p - 0.5 * min(critical.v_s, shear)) * critical.cot
    # Just inside the bearing's edge, the moment adds to what the edge itself must carry.
    force += face.m_u / face.d_v
    demand, limit = sides(whole(), "Longitudinal steel", KIP)
    assert face.cot < 0.5 * critical.cot
    assert demand == approx(force, rel=1e-3)
    assert limit == approx(face.steel, rel=CLOSE)
    assert failed(girder("shear", {"span.end_distance": "6 in"})) == {"Longitudinal steel"}


def test_the_steel_in_the_span_need_carry_no_more_than_the_greatest_moment():
    sheet = girder("shear", {"span.end_distance": "30 in", "tendons.harp_point": "40 ft"})
    middle = at(sheet, 60)
    assert check(sheet, "Longitudinal steel").utilisation == approx(
        middle["factored_moment"] / 11980 / KIP / FOOT, rel=0.003
    )


@cache
def starved():
    changes = {"stirrups": [stirrups(0.11, 50)], "interface.roughened": False}
    changes |= {"tendons.layers": [row(10, 2)], "ends.area": "0.5 in^2", **STRAIGHT}
    changes |= {"ends.confinement_area": "0.05 in^2", "ends.confinement_spacing": "7 in"}
    changes |= {"bridge.fatigue_distribution": 3.5, "tendons.jacking_stress": "215 ksi"}
    return sheet_of(
        example("beam-bulb-tee", changes | {"concrete.strength_at_transfer": "1.2 ksi"})
    )


@pytest.mark.parametrize(
    "name",
    [
        "Tendon stress before transfer", "At transfer: compression", "Service III: tension",
        "Fatigue I: compression", "Flexural strength", "Minimum reinforcement", "Shear strength",
        "Minimum stirrups", "Spacing of the stirrups", "Longitudinal steel", "Horizontal shear",
        "Minimum ties", "Spacing of ties", "Steel against splitting",
        "Spacing of the confinement", "Size of the confinement",
    ],
)  # fmt: skip
def test_each_check_fails_a_starved_girder(name):
    assert name in failed(starved())


def test_the_interface_of_a_beam():
    here = hand.ultimate(12, 0.4 / 18)
    expected = here.v_u / (42 * here.d_v), 0.9 * (0.28 + 0.4 * 60 / (42 * 18))
    assert sides(whole(), "Horizontal shear", KSI) == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("shear", "is_rough", "area", "resistance", "failures"),
    [
        (320, True, 0.4, 0.28 + 0.4 / 8.4, set()),
        (320, False, 0.4, 0.075 + 0.6 * 0.4 / 8.4, {"Horizontal shear", "Minimum ties"}),
        (750, True, 0.2, 0.28 + 0.2 / 8.4, {"Minimum ties"}),
        (750, True, None, 0.28, {"Horizontal shear", "Minimum ties"}),
        (750, True, 9, 0.3 * 4, set()),
    ],
)
def test_the_interface_of_a_composite_section(shear, is_rough, area, resistance, failures):
    """The ties are of 75 ksi, of which 60 count."""
    joint = {"shear": f"{shear} kip", "roughened": is_rough}
    if area:
        joint |= {"tie_area": f"{area} in^2", "tie_spacing": "12 in"}
        joint["tie_yield_strength"] = "75 ksi"
    sheet = sheet_of(example("bulb-tee", {"interface": joint}))
    expected = shear / (42 * 0.9 * (81.5 - 6.92)), 0.9 * resistance
    assert sides(sheet, "Horizontal shear", KSI) == approx(expected)
    assert failed(sheet) == failures


def test_the_ends():
    assert sides(whole(), "Steel against splitting", INCH**2) == approx(
        (0.04 * 34 * 0.217 * 202.5 / 20, 3.1)
    )
    metric = {"ends.confinement_area": "71 mm^2", "ends.confinement_spacing": "150 mm"}
    assert girder("ends", metric | GIVEN_PRESTRESS).passed


@pytest.mark.parametrize(
    ("sleeves", "failures"),
    [
        ([(4, 6), (2, 9)], set()),
        ([(4, 6), (4, 9)], {"Debonded share of a row"}),
        ([(6, 6)], {"Strands whose debonding ends together"}),
        ([(4, 6), (2, 8)], {"Distance between ends of debonding"}),
    ],
)
def test_the_limits_on_debonding(sleeves, failures):
    """In a row of 14."""
    rows = [row(count, 2, debonded=f"{feet} ft") for count, feet in sleeves]
    rows += [row(14 - sum(count for count, _ in sleeves), 2), row(12, 4)]
    sheet = girder("ends", STRAIGHT | GIVEN_PRESTRESS | {"tendons.layers": rows})
    assert failed(sheet) == failures
    lengths = {step.value.symbol: step.value.si for step in sheet.steps}
    assert lengths["l_d_db"] == approx(lengths["l_d"] * 2 / 1.6)


def test_the_deflection_under_traffic():
    def line(a):
        near = 12 * min(a, 120 - a)
        return near * (3 * 1440**2 - 4 * near**2) / (48 * hand.EC * hand.IC)

    truck = 1.33 * hand.rolled(hand.TRUCK, line, 120)
    lane = 5 * 0.64 / 12 * 1440**4 / (384 * hand.EC * hand.IC)
    expected = 0.65 * 4 / 6 * max(truck, truck / 4 + lane), 1.8
    assert sides(whole(), "Deflection under live load", INCH) == approx(expected, rel=CLOSE)
    soft = girder(
        "deflection", GIVEN_PRESTRESS | {"concrete.modulus": "1500 ksi", "span.length": "230 ft"}
    )
    assert "Deflection under live load" in failed(soft)


def test_the_limit_in_service_iii():
    assert sides(whole(), "Service III: tension", KSI)[1] == approx(0.19 * sqrt(7.5))


def test_the_steel_at_the_bearing_counts_bars_with_a_warning():
    bars = [{"area": "1.8 in^2", "height": "3 in", "yield_strength": "60 ksi"}]
    sheet = girder("shear", {"span.end_distance": "6 in", "bars": bars})
    assert sheet.passed
    assert any("Anchor them" in warning for warning in sheet.warnings)
