import tomllib
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import REPORTS

from calcdoc.inputs.model import CODE
from calcdoc.inputs.source import leaves
from calcdoc.starters import starter
from calcdoc.web.aside import edited_and_switched, set_aside_in
from calcdoc.web.editing import Edit, edited
from calcdoc.web.preview import faults_of, preview
from calcdoc.web.remembered import Remembered
from calcdoc.web.workspace import Workspace
from calcdoc.worksheets.calculation import calculate
from calcdoc.worksheets.catalogue import WORKSHEET

faults = partial(faults_of, Workspace(None), "input.toml", Remembered())


def switched(text, key, value, action="set"):
    return edited_and_switched(text, [Edit(action=action, key=key, value=value)], faults)


def values(text):
    return dict(leaves(tomllib.loads(text)))


def example(name):
    return (REPORTS / f"{name}.toml").read_text("utf-8")


def test_edits_keep_comments_order_and_spelling():
    text = '# top\nWorksheet = "flanged"\n\n[Section]\nDepth = "1 m"  # overall\nwidth = "1 m"\n'
    edits = [
        ("section.depth", '2 "m"'),
        ("section.width", ""),
        ("title", "A"),
        ("tendons.bonded", "false"),
    ]
    after = edited(text, [Edit(action="set", key=key, value=value) for key, value in edits])
    lines = [
        "# top",
        'Worksheet = "flanged"',
        'title = "A"',
        "[Section]",
        'Depth = "2 \\"m\\""  # overall',
        "[tendons]",
        "bonded = false",
    ]
    assert [line for line in after.splitlines() if line] == lines


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("ab θ#='\"\\\n", min_size=1).filter(str.strip))
def test_own_lines_are_stored_as_they_were_typed(lines):
    text = edited("[section]\n", [Edit(action="set", key="calculation", value=lines)])
    assert tomllib.loads(text) == {"calculation": lines, "section": {}}


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        *(("double-tee", "worksheet", name) for name in WORKSHEET.names),
        *(("beam-double-tee", "worksheet", name) for name in WORKSHEET.names if name != "beam"),
        *(("i-beam-en1992", "code", name) for name in CODE.names if "IS" not in name),
        *(("composite", "code", name) for name in CODE.names),
        ("magnel", "worksheet", "flanged"),
        ("flanged-aci", "section.shape", "BT-72"),
    ],
)
def test_a_switch_leaves_only_what_is_lacking_and_can_be_undone(name, key, value):
    before = example(name)
    after = switched(before, key, value)
    assert [f for f in faults(after) if not f.message.startswith(("is missing", "is needed"))] == []
    back = switched(after, key, values(before)[key])
    assert (values(back), set_aside_in(back)) == (values(before), [])
    remarks = [line.partition("  # ")[2] for line in before.splitlines()]
    assert [remark for remark in remarks if remark not in back] == []


def test_a_bridge_is_set_aside_with_its_reason_under_another_code():
    after = switched(starter("beam", "AASHTO LRFD"), "code", "ACI 318-19")
    reasons = {one.key: one.reason for one in set_aside_in(after)}
    assert "give the traffic as loads" in reasons["bridge.live_load"]
    assert "bridge" not in tomllib.loads(after)
    assert set_aside_in(switched(after, "", "", "forget")) == []


def test_what_would_make_it_another_beam_is_never_set_aside():
    after = switched(example("beam-post-tensioned"), "code", "AASHTO LRFD")
    assert values(after)["tendons.tensioning"] == "post"
    assert "tendons.tensioning" in [fault.key for fault in faults(after)]


def test_a_value_that_is_set_aside_follows_its_row():
    beam = starter("beam")
    flanged = switched(beam, "worksheet", "flanged")
    assert "tendons.layers.2.end_height" not in values(flanged)
    back = values(
        switched(switched(flanged, "tendons.layers.1", "", "remove"), "worksheet", "beam")
    )
    assert (back["tendons.layers.1.area"], back["tendons.layers.1.end_height"]) == (
        "4 x 0.5 in",
        "26 in",
    )


def test_a_value_that_is_typed_again_wins_over_the_one_set_aside():
    tee = switched(example("flanged-aci"), "section.shape", "T")
    typed = switched(tee, "section.bottom_width", "20 in")
    assert values(switched(typed, "section.shape", "I"))["section.bottom_width"] == "20 in"


def verdict_of(text):
    return preview(Workspace(None), "input.toml", text, calculate)["verdict"]


def test_a_load_that_is_set_aside_keeps_the_sheet_from_passing_until_it_is_confirmed():
    text = starter("beam", "AASHTO LRFD")
    text = switched(switched(text, "code", "ACI 318-19"), "loads.live", "0.1 kip/ft")
    text = switched(switched(text, "ends.area", "3 in^2"), "parts", "stresses")
    assert values(text)["unconfirmed"][0].startswith("bridge.live_load: given before")
    assert verdict_of(text) == "INCOMPLETE"
    confirmed = switched(switched(text, "", "", "confirm"), "title", "B2")
    assert verdict_of(confirmed) == "PASS"
    assert set_aside_in(confirmed) == set_aside_in(text)


def test_a_moment_that_is_given_afresh_as_a_load_is_settled():
    text = switched(example("flanged-aci"), "worksheet", "beam")
    assert "unconfirmed" in values(text)
    assert "unconfirmed" not in values(switched(text, "loads.factored", "2 kip/ft"))


def test_a_cube_strength_is_not_taken_for_a_cylinders_in_silence():
    text = switched(starter("flanged", "IS 1343:1980"), "code", "EN 1992-1-1")
    assert "given as a cube strength" in values(text)["unconfirmed"][0]
    assert verdict_of(text) == "INCOMPLETE"
    assert "unconfirmed" in values(switched(text, "code", "ACI 318-19"))
    for key, value in (("concrete.strength", "36 MPa"), ("code", "IS 1343:1980")):
        assert "unconfirmed" not in values(switched(text, key, value))


@pytest.mark.parametrize(
    "route",
    [
        [("code", ""), ("code", "ACI 318-19")],
        [("worksheet", "custom"), ("code", "EN 1992-1-1"), ("worksheet", "flanged")],
        [("code", name) for name in ("EN 1992-1-1", "", "IS 1343:1980", "EN 1992-1-1")],
    ],
)
def test_no_way_round_makes_a_cube_a_cylinder(route):
    text = starter("flanged", "IS 1343:1980")
    for key, value in route:
        text = switched(text, key, value)
    assert values(text)["unconfirmed"] == [
        "concrete.strength: given as a cube strength, and now read as a cylinder strength"
    ]


def test_a_slab_that_is_set_aside_is_a_load_left_out():
    doubts = values(switched(example("composite"), "worksheet", "stresses"))["unconfirmed"]
    assert any(doubt.startswith("slab: ") for doubt in doubts)
