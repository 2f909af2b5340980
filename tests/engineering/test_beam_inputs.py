"""What a whole beam does with an input that is narrowed, lacking, doubtful or impossible."""

from functools import cache

import pytest
from spans import FOOT, KIP, at
from support import example, sheet_of

from calcdoc.errors import InputError
from calcdoc.render.view.verdict import verdict
from calcdoc.sheet.symbols import plain_text
from calcdoc.worksheets.beam import model

TEE, POST, GIRDER = "beam-double-tee", "beam-post-tensioned", "beam-bulb-tee"


@cache
def double_tee():
    return sheet_of(example(TEE))


def faults(data):
    with pytest.raises(InputError) as raised:
        sheet_of(data)
    return {fault.key: fault.message for fault in raised.value.problems}


def unchecked(sheet):
    return [item.name for item in sheet.unchecked]


def reason(sheet, name):
    return plain_text(next(item.reason for item in sheet.unchecked if item.name == name))


def test_a_given_prestress_takes_the_place_of_the_losses_and_the_page_says_so():
    sheet = sheet_of(example(TEE, {"tendons.effective_stress": "160 ksi", "parts": ["losses"]}))
    assert at(sheet, 10 * FOOT)["effective_force"] == pytest.approx(8 * 0.153 * 160 * KIP)
    assert "creep_loss" not in sheet.results
    assert "given" in sheet.basis["Losses"]


@pytest.mark.parametrize("part", model.PARTS)
def test_a_part_alone_gives_the_same_results_and_claims_no_more(part):
    whole, alone = double_tee(), sheet_of(example(TEE, {"parts": [part]}))
    own = {name: step.value.si for name, step in alone.results.items() if "section" not in name}
    assert own == pytest.approx({name: whole.results[name].value.si for name in own})
    assert 0 < len(alone.checks) < len(whole.checks)
    assert part not in alone.basis["Not asked for"]
    assert len(alone.covers) <= 3


@pytest.mark.parametrize(
    ("name", "part", "key", "lacking"),
    [
        (TEE, "losses", "losses.humidity", "Losses after transfer"),
        (TEE, "shear", "stirrups", "Shear strength"),
        (TEE, "ends", "ends.area", "Steel against splitting"),
        (TEE, "deflection", "loads.live", "The effect of live load"),
        (TEE, "deflection", "concrete.unit_weight", "The effect of the girder's weight"),
        (TEE, "deflection", "losses", "Whether cracking adds to the deflection"),
        (TEE, "losses", "concrete.strength_at_transfer", "Elastic and later losses"),
        (POST, "losses", "losses.anchor_set", "Loss by anchor set"),
        (POST, "losses", "losses.unintended_angle", "Loss by wobble"),
        (POST, "shear", "tendons.duct_diameter", "The web net of its ducts"),
        (GIRDER, "deflection", "concrete.unit_weight", "The effect of the slab's weight"),
        (GIRDER, "ends", "ends.confinement_area", "Confinement of the strands"),
    ],
)
def test_a_missing_input_is_never_a_pass_and_its_key_is_named(name, part, key, lacking):
    sheet = sheet_of(example(name, {"parts": [part], key: None}))
    assert key in reason(sheet, lacking)
    assert verdict(sheet) != "PASS"


@pytest.mark.parametrize(
    ("part", "left_out", "lacking", "key"),
    [
        ("shear", "interface", "Horizontal shear at the interface", "interface.roughened"),
        ("shear", "loads", "Shear strength against the demand", "loads.factored"),
        ("strength", "loads", "Flexural strength against the demand", "loads.factored"),
    ],
)
def test_a_missing_table_is_named_by_keys_of_its_own(part, left_out, lacking, key):
    weightless = {"concrete.unit_weight": None} if left_out == "loads" else {}
    assert key in reason(
        sheet_of(example(TEE, {"parts": [part], left_out: None} | weightless)), lacking
    )


def test_an_ample_factored_load_is_not_doubted_where_the_shear_passes_through_zero():
    point = [{"load": "live", "force": "0.3 kip", "at": "15 ft"}]
    sheet = sheet_of(example(TEE, {"loads.factored": "4 klf", "loads.points": point}))
    assert not any("code's combination" in item.name for item in sheet.unchecked)


def test_a_factored_load_with_enough_moment_but_too_little_shear_is_no_pass():
    # A uniform load gives no shear at midspan, where 5 kip of live load gives 1.6 x 2.5 kip.
    data = example(TEE, {"loads.live": "20 psf", "loads.factored": "1.8 klf"})
    assert not unchecked(sheet_of(data | {"parts": ["shear"]}))
    data["loads"]["points"] = [{"load": "live", "force": "5 kip", "at": "25 ft"}]
    assert not unchecked(sheet_of(data | {"parts": ["strength"]}))
    assert verdict(sheet_of(data | {"parts": ["shear"]})) == "INCOMPLETE"


@pytest.mark.parametrize(
    ("load", "size", "is_doubted"),
    [("girder", 0, True), ("girder", 418, False), ("slab", 170, True), ("slab", 200, False)],
)
def test_a_weight_unlike_that_of_its_concrete_is_doubted(load, size, is_doubted):
    """At 150 pcf the girder's 401 in² weigh 418 plf, and the slab's 192 in² weigh 200."""
    sheet = sheet_of(example(TEE, {"parts": ["losses"], f"loads.{load}": f"{size} plf"}))
    assert any(f"The {load}'s weight" in warning for warning in sheet.warnings) == is_doubted


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        (TEE, {"code": "ACI 318-77"}, "code"),
        (TEE, {"moments.live": "100 kip*ft"}, "moments.live"),
        (TEE, {"loads.total": "1 klf"}, "loads.total"),
        (TEE, {"losses.friction": 0.2}, "losses.friction"),
        (TEE, {"tendons.profile": "parabolic"}, "tendons.profile"),
        (TEE, {"tendons.profile": None}, "tendons.profile"),
        (TEE, {"tendons.layers.1.debonded": "4 ft"}, "tendons.layers.1.debonded"),
        (TEE, {"tendons.layers.1.end_height": "30 in"}, "tendons.layers.1.end_height"),
        (TEE, {"tendons.tensioning": None}, "tendons.tensioning"),
        (TEE, {"tendons.effective_stress": "200 ksi"}, "tendons.jacking_stress"),
        (TEE, {"span.stations": ["60 ft"]}, "span.stations"),
        (TEE, {"parts": ["sheer"]}, "parts"),
        (TEE, {"bridge.girders": 5}, "bridge"),
        (POST, {"losses.wobble": "0.002 /m"}, "losses.unintended_angle"),
        (POST, {"losses.final_age": "10 days"}, "losses.final_age"),
        (POST, {"stirrups.1.up_to": "12 m"}, "stirrups.1.up_to"),
        (GIRDER, {"bridge.skew": 20}, "bridge.skew"),
        (GIRDER, {"bridge.girders": None}, "bridge.girders"),
        (GIRDER, {"loads.snow": "0.1 klf"}, "loads.snow"),
    ],
)
def test_an_input_that_makes_no_beam_is_refused_by_its_key(name, changes, key):
    assert key in faults(example(name, changes))


def test_stirrups_count_against_splitting_only_as_far_as_their_zone_goes():
    close = {"area": "0.1 in^2", "spacing": "2 in", "yield_strength": "60 ksi"}
    data = example(TEE, {"parts": ["ends"], "ends": None, "span.end_distance": None})
    assert not unchecked(sheet_of(data | {"stirrups": [close]}))
    short = [close | {"up_to": "2 in"}, *data["stirrups"]]
    assert unchecked(sheet_of(data | {"stirrups": short})) == ["Steel against splitting"]
