"""What must hold of any whole beam: the search, the statics, and agreement with one section."""

import json
from functools import cache
from itertools import pairwise

import pytest
from proofreading import misprints
from random_beams import random_beam
from spans import FOOT, INCH, KIP, at, check, sag_by_curvature
from support import REPORTS, calcdoc, changed, example, results, sheet_of

from calcdoc.render.view.sheet import view_of
from calcdoc.render.view.verdict import shown_checks
from calcdoc.units.quantity import parse_quantity
from calcdoc.worksheets.beam import procedure
from calcdoc.worksheets.beam.rows import SpanTables

TEE, POST = "beam-double-tee", "beam-post-tensioned"
BENDING = ["stresses", "strength"]


@cache
def seeded(seed):
    return sheet_of(random_beam(seed))


@cache
def si(text):
    return parse_quantity(text).si


@pytest.mark.parametrize("seed", [0, 1, 2, 11])
def test_a_hundred_more_stations_find_nothing_worse(seed, monkeypatch):
    """They cut the span into 101, so that none is a place that the search tries by itself."""
    sparse, listed = seeded(seed), procedure.list_stations

    def densely(stations, *arguments):
        listed(stations, *arguments)
        for n in range(1, 101):
            stations.add(stations.span * n / 101)

    monkeypatch.setattr(procedure, "list_stations", densely)
    monkeypatch.setattr(procedure, "draw_diagrams", lambda *_: None)
    for tabulating in ("add_state", "add_survey"):
        monkeypatch.setattr(SpanTables, tabulating, lambda *_: None)
    dense = sheet_of(random_beam(seed))
    assert len(dense.stations) > 100
    for made in (made for made in dense.checks if not made.is_condition):
        found = check(sparse, made.name)
        if made.utilisation and made.utilisation > 0.05:
            assert made.utilisation <= 1.01 * found.utilisation, made.name
        assert made.passed or not found.passed or made.utilisation < 1.01, made.name


@pytest.mark.parametrize("seed", range(8))
def test_the_steps_and_the_rows_of_the_tables_add_up(seed):
    assert misprints(view_of(seeded(seed))) == []


def test_a_wrong_cell_in_a_row_is_found():
    view = view_of(sheet_of(example(TEE, {"parts": ["shear"]})))
    table = next(b for b in view.blocks if b.kind == "table" and b.caption.startswith("Shear"))
    column = [column.symbol for column in table.columns].index("V_cw")
    table.rows[-1][column] = f"{float(table.rows[-1][column]) * 1.01:.2f}"
    assert any(f"table {table.number}" in found for found in misprints(view))


@pytest.mark.parametrize("seed", range(8))
def test_each_check_is_made_once_and_every_failure_is_on_page_one(seed):
    sheet = seeded(seed)
    names = [c.name for c in sheet.checks if not c.is_condition]
    assert len(names) == len(set(names))
    shown = shown_checks(sheet)
    assert all(c in shown for c in sheet.checks if not c.passed)
    assert {c.state for c in shown} >= {c.state for c in sheet.checks if not c.is_condition}


def _tendon_moment(data, x, length, centroid):
    """Per unit stress, `x` from the beam's end."""
    tendons, total = data["tendons"], 0.0
    for row in tendons.get("layers") or [tendons]:
        area = int(row["area"].split()[0]) * 0.153 * INCH**2
        middle, near = si(row["height"]), min(x, length - x)
        end = si(row.get("end_height", row["height"]))
        share = min(near / si(tendons.get("harp_point", f"{length / 2} m")), 1)
        if tendons.get("profile") == "parabolic":
            share = 4 * x * (length - x) / length**2
        total += (
            area
            * (centroid - end - (middle - end) * share)
            * (near >= si(row.get("debonded", "0 m")))
        )
    return total


@pytest.mark.parametrize("seed", range(8))
def test_camber_is_the_integral_of_the_curvature(seed):
    data, sheet = random_beam(seed), seeded(seed)
    known = {g.value.symbol: g.value.si for g in sheet.givens}
    known |= {step.key: step.value.si for step in sheet.steps}
    length = known["L"] + 2 * known.get("a_e", 0)

    def at_midspan(moment):
        return sag_by_curvature(moment, length, 4000) / (known["E_ci"] * known["I"])

    lift = at_midspan(lambda x: known["f_o"] * _tendon_moment(data, x, length, known["c_b"]))
    sag = at_midspan(lambda x: 24e3 * known["A_c"] * x * (length - x) / 2)
    assert sheet.results["prestress_camber"].value.si == pytest.approx(lift, rel=2e-4)
    assert sheet.results["transfer_camber"].value.si == pytest.approx(lift - sag, abs=2e-4 * lift)


@pytest.mark.parametrize("seed", range(8))
def test_the_moments_are_in_balance_with_the_loads(seed):
    """Between stations, the girder's moment bends as its weight does."""
    sheet = seeded(seed)
    weight = 24e3 * next(step.value.si for step in sheet.steps if step.key == "A_c")
    points = [(x.si, v["girder_moment"].si) for x, v in sheet.stations if "girder_moment" in v]
    slopes = [((x0 + x1) / 2, (m1 - m0) / (x1 - x0)) for (x0, m0), (x1, m1) in pairwise(points)]
    assert points[0][1] == points[-1][1] == 0
    for (x0, v0), (x1, v1) in pairwise(slopes):
        assert (v0 - v1) / (x1 - x0) == pytest.approx(weight, rel=1e-4)


@pytest.mark.parametrize("code", ["ACI 318-19", "EN 1992-1-1", "IS 1343:1980", "AASHTO LRFD"])
@pytest.mark.parametrize("construction", ["unpropped", "propped"])
def test_midspan_agrees_with_the_composite_sheet(code, construction):
    section = example(
        "bulb-tee", {"code": code, "shrinkage": None, "moments": None, "options": None}
    )
    section = changed(
        section, {"loads.live": "1.1 kip/ft", "slab.width": "8 ft", "construction": construction}
    )
    one, whole = results(section), results(section | {"worksheet": "beam", "parts": BENDING})
    stages = ("transfer", "losses", "slab_cast", "live", "final")
    names = [f"{stage}_{fibre}" for stage in stages for fibre in ("top", "bottom")]
    for name in (*names, "final_slab_top", "design_moment", "tendon_stress", "composite_inertia"):
        assert whole[name] == pytest.approx(one[name], rel=1e-7), name


def test_midspan_agrees_with_the_sheets_of_stresses_and_of_strength():
    given = {"tendons.jacking_stress": None, "losses": None, "tendons.duct_diameter": None}
    given |= {"tendons.initial_stress": "1300 MPa", "tendons.effective_stress": "1100 MPa"}
    data = example(
        POST, given | {"concrete.strength_at_transfer": "30 MPa", "span.end_distance": None}
    )
    whole = results(data | {"parts": BENDING})
    stresses = results(data | {"worksheet": "stresses"})
    for name in ("transfer_top", "transfer_bottom", "final_top", "final_bottom"):
        assert whole[name] == pytest.approx(stresses[name], rel=1e-7)
    strength = results(data | {"worksheet": "flanged"})["design_moment"]
    assert whole["design_moment"] == pytest.approx(strength, rel=1e-7)


def test_a_beam_turned_end_for_end_gives_the_mirror_image():
    def beam(jack, place):
        load = {"load": "live", "force": "150 kN", "at": place}
        return sheet_of(example(POST, {"losses.jacked_from": jack, "loads.points": [load]}))

    left, right = beam("left", "6.5 m"), beam("right", "13.5 m")
    for x in (2, 6.5, 12, 18):
        assert at(left, x) == pytest.approx(at(right, 20 - x), rel=1e-6)
    for ours, theirs in zip(
        *(sorted(s.checks, key=lambda c: c.name) for s in (left, right)), strict=True
    ):
        assert (ours.utilisation or 0) == pytest.approx(theirs.utilisation or 0, rel=3e-3)


def test_straight_strands_that_pass_at_midspan_crack_the_ends():
    section = example("bulb-tee", {"shrinkage": None, "moments": None, "loads.live": "1 kip/ft"})
    assert sheet_of(section).passed
    beam = sheet_of(section | {"worksheet": "beam", "parts": ["stresses"]})
    tension = check(beam, "At transfer: tension")
    # 60 diameters from the end, on the published properties of the BT-72.
    force, x, e = 48 * 0.153 * 184, 30, 36.60 - 6.92
    moment = 767 * 0.150 / 1728 * x * (1440 - x) / 2
    top = -force / 767 + (force * e - moment) * 35.40 / 545_894
    assert not tension.passed
    assert tension.at.si == pytest.approx(x * INCH)
    assert tension.comparison.left.si == pytest.approx(top * KIP / INCH**2, rel=0.005)


def test_the_stations_are_where_the_beam_calls_for_them():
    sleeve = {"area": "2 x 0.5 in", "height": "2 in", "debonded": "5 ft"}
    data = example(TEE, {"tendons.harp_point": "20 ft", "span.stations": "7 ft; 31 ft"})
    data["parts"] = ["shear"]
    data["tendons"]["layers"].append(sleeve)
    data["loads"]["points"] = [{"load": "live", "force": "2 kip", "at": "13 ft"}]
    data["stirrups"] = [data["stirrups"][0] | {"up_to": "8 ft"}, *data["stirrups"]]
    places = {round(x.si / INCH, 3) for x, _ in sheet_of(data).stations}
    from_each_bearing = {25 - 4, 60 - 4, 85 - 4, 240 - 4, 96, 3 + 26 / 2}
    assert places >= {*range(0, 601, 60), 84, 372, 156}
    assert places >= from_each_bearing | {600 - x for x in from_each_bearing}


def test_the_stirrups_that_are_said_to_be_needed_are_just_enough():
    heavy = {"parts": ["shear"], "loads.live": "110 psf"}
    bare = sheet_of(example(TEE, heavy | {"stirrups": None}))
    needed = max(v["stirrups_needed"].si for _, v in bare.stations if "stirrups_needed" in v)

    def utilisation(share):
        zone = {"area": f"{share * needed * 0.3 * 1e6} mm^2", "spacing": "300 mm"}
        sheet = sheet_of(example(TEE, heavy | {"stirrups": [zone | {"yield_strength": "60 ksi"}]}))
        return check(sheet, "Shear strength").utilisation

    assert utilisation(1) == pytest.approx(1, abs=0.003)
    assert utilisation(0.9) > 1


def test_a_point_load_near_a_bearing_moves_the_critical_section_to_its_face():
    load = {"load": "live", "force": "40 kip", "at": "1 ft"}
    sheet = sheet_of(example(TEE, {"parts": ["shear"], "loads.points": [load]}))
    shear = check(sheet, "Shear strength")
    assert not shear.passed
    assert shear.at.si <= FOOT


def test_the_json_has_the_stations_and_where_each_check_governs():
    sheet = json.loads(calcdoc("check", REPORTS / f"{TEE}.toml", "--json").stdout)
    (middle,) = (s for s in sheet["stations"] if s["x"]["value"] == pytest.approx(25))
    assert middle["x"]["unit"] == "ft"
    for name, value in middle["results"].items():
        assert sheet["results"][name]["si"] == pytest.approx(value["si"], rel=1e-8, abs=1e-9)
    (shear,) = (made for made in sheet["checks"] if made["name"] == "Shear strength")
    assert shear["x"]["si"] in [station["x"]["si"] for station in sheet["stations"]]


def test_a_beam_that_cracks_only_away_from_midspan_deflects_as_a_cracked_one():
    whole = sheet_of(example(TEE, {"loads.live": "62 psf", "parts": ["stresses", "deflection"]}))
    assert whole.basis["Class"].startswith("T")
    assert whole.results["final_bottom"].value.si < 7.5 * 6000**0.5 * KIP / 1000 / INCH**2
    uncracked = 5 * (0.062 * 8 / 12) * 600**4 / (384 * 4415 * 27_986) * INCH
    alone = results(example(TEE, {"loads.live": "62 psf", "parts": ["deflection"]}))
    assert alone["live_deflection"] == whole.results["live_deflection"].value.si > 1.02 * uncracked
