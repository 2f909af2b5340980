"""A material outside a range that its code declares is named on page 1."""

import re

import pytest
from beams import COMPATIBILITY, EN, rectangle
from support import changed, example, sheet_of

from calcdoc.codes import all_codes
from calcdoc.codes.ranges import Subject
from calcdoc.render.view.sheet import view_of
from calcdoc.sheet.expression import parse_condition
from calcdoc.sheet.phrases import phrase

STEEL = {"strength": "1860 MPa", "effective_stress": "500 MPa", "tensioning": "post"}
CURVE = [[0, "0 MPa"], [0.004, "700 MPa"], [0.05, "700 MPa"]]
KEYS = {
    Subject.CONCRETE: ("concrete.strength", {}),
    Subject.PRETENSIONED: ("concrete.strength", {"tendons.tensioning": "pre"}),
    Subject.LIGHTWEIGHT: ("concrete.strength", {"concrete.unit_weight": "115 pcf"}),
    Subject.SLAB: ("slab.strength", {}),
    Subject.UNIT_WEIGHT: ("concrete.unit_weight", {}),
    Subject.STRAND: ("tendons.strength", {"tendons.type": "low-relaxation"}),
    Subject.TENDON_BAR: ("tendons.strength", {"tendons.type": "bar"}),
    Subject.BARS: ("bars.1.yield_strength", {}),
}


def member(worksheet, code):
    """Known by its properties where it may be, so that no refusal of a method hides the range."""
    section = {"shape": "properties", "depth": "900 mm", "area": "3e5 mm^2"}
    section |= {"inertia": "2.5e10 mm^4", "centroid_height": "450 mm"}
    data = {
        "worksheet": worksheet,
        "code": code,
        "method": COMPATIBILITY,
        "section": rectangle(400, 900) if worksheet == "flanged" else section,
        "concrete": {"strength": "45 MPa"},
        "tendons": STEEL | {"curve": CURVE},
        "bars": [{"area": "400 mm^2", "height": "50 mm", "yield_strength": "420 MPa"}],
        "moments": {"girder": "100 kN*m", "live": "300 kN*m"},
    }
    placed = {"tendons.area": "1500 mm^2", "tendons.height": "150 mm"}
    slab = {"slab.width": "1200 mm", "slab.thickness": "150 mm", "moments.slab": "90 kN*m"}
    own = {
        "flanged": placed,
        "composite": placed | slab,
        "final-design": {"tendons.initial_stress": "600 MPa"},
    }
    return changed(data, own[worksheet])


def typed_near(bound, units, step):
    """The bound's value moved by that share of itself: outwards if it is positive."""
    _, relation, limit = parse_condition(
        bound.metric if units == "SI" and bound.metric else bound.text
    )
    unit, size = ("kN/m^3", 1e3) if bound.subject is Subject.UNIT_WEIGHT else ("MPa", 1e6)
    value = phrase(limit.text).si / size * (1 + (step if "<" in relation else -step))
    return f"{value:.5g} {unit}"


def cases(code, bound):
    """Outside it on each worksheet; and on one, either side of it in each system of units."""
    yield from (("composite", units, step) for units in ("US", "SI") for step in (-0.02, 0.02))
    if bound.subject is not Subject.SLAB:
        yield "final-design", "US", 0.02
        # A sheet of strength alone refuses what Table 3.1 has no stress block for.
        if not (code == EN and "<= 90" in bound.text):
            yield "flanged", "SI", 0.02


@pytest.mark.parametrize(
    ("code", "bound"),
    [(name, bound) for name, code in all_codes().items() for bound in code.ranges],
    ids=lambda part: part if isinstance(part, str) else f"{part.subject.name} {part.text}",
)
def test_a_material_outside_its_range_is_named_on_page_one(code, bound):
    key, changes = KEYS[bound.subject]
    said = re.compile(f"{bound.subject.value} is (within the code's|outside the) range")
    for case in cases(code, bound):
        worksheet, units, step = case
        typed = changes | {key: typed_near(bound, units, step), "units": units}
        sheet = sheet_of(changed(member(worksheet, code), typed))
        view = view_of(sheet, with_steps=False)
        remarks = [*(check.name for check in view.checks if not check.passed), *view.warnings]
        assert any(map(said.search, remarks)) == (step > 0), case
        assert not (step > 0 and bound.fails and sheet.passed), case


@pytest.mark.parametrize(
    ("units", "grade"), [("SI", "270 ksi"), ("US", "1860 MPa"), ("SI", "19000 kgf/cm^2")]
)
def test_a_grade_in_other_units_is_the_same_grade(units, grade):
    assert sheet_of(example("double-tee", {"tendons.strength": grade, "units": units})).passed
