"""A method outside its range fails in print; one that is not covered is refused by name."""

from importlib import import_module
from pkgutil import walk_packages

import pytest
from beams import (
    AASHTO,
    ACI19,
    ACI77,
    APPROXIMATE,
    COMPATIBILITY,
    EN,
    IS,
    Run,
    beam,
    mpa,
    polygon,
    rectangle,
    refusal,
    tee,
)
from support import example, sheet_of

import calcdoc
from calcdoc.render.view.sheet import view_of
from calcdoc.sheet import Requirement

BLOCK = rectangle(400, 900)
WEDGE = polygon([(-300, 0), (300, 0), (0, 900)])
BAR = [{"area": "500 mm^2", "height": "50 mm", "yield_strength": "420 MPa"}]
UNBONDED = {"tendons.bonded": False, "span.length": "15 m"}


def block(code, area=1500, method=None, changes=None):
    return beam(code, BLOCK, 40, [(area, 100)], method=method, changes=changes)


LOW = {"tendons.effective_stress": "700 MPa"}
SHORT = [[0, "0 MPa"], [0.007, "1365 MPa"]]
OUTSIDE = {
    "Prestress allows the approximate stress": [
        block(code, changes=LOW) for code in (ACI19, ACI77, AASHTO)
    ],
    "Prestress allows Table 11": [block(IS, changes=LOW)],
    "Reinforcement index lies within Table 11": [
        block(IS, 4000),
        beam(IS, tee(600, 100, 150, 900), 40, [(3500, 100)]),
    ],
    "Tendon stress is not below the prestress": [block(ACI77, 7000), block(ACI19, 8000)],
    "All tendons lie in the tension zone": [
        beam(code, BLOCK, 40, [(1500, 100), (300, 850)]) for code in (ACI19, ACI77, AASHTO, IS)
    ],
    "Tendon strain lies on the given curve": [
        block(ACI19, method=COMPATIBILITY, changes={"tendons.curve": SHORT})
    ],
    "The strength at transfer is within the specified strength": [
        example(name, {"concrete.strength_at_transfer": "9 ksi"}) for name in ("bulb-tee", "magnel")
    ],
}


@pytest.mark.parametrize("name", OUTSIDE)
def test_a_method_outside_its_range_is_named_on_page_one(name):
    for data in OUTSIDE[name]:
        sheet = sheet_of(data)
        shown = view_of(sheet, with_steps=False).checks
        assert any(name in check.name and not check.passed for check in shown)
        assert all(c.is_condition for c in sheet.checks if c.name == name)


def test_every_declared_condition_is_stepped_outside():
    modules = (
        import_module(m.name)
        for m in walk_packages(calcdoc.__path__, "calcdoc.")
        if m.name.split(".")[1] in ("codes", "mechanics", "worksheets")
    )
    rules = (
        rule
        for module in modules
        for rule in vars(module).values()
        if isinstance(rule, Requirement)
    )
    # A search that does not balance halts before its equilibrium is printed.
    assert {rule.name for rule in rules if rule.is_condition} == {*OUTSIDE, "Equilibrium of forces"}


@pytest.mark.parametrize(("code", "share"), [(ACI77, 0.5), (ACI19, 0.5), (AASHTO, 0.5), (IS, 0.45)])
def test_too_little_prestress_fails_and_names_the_method_to_use(code, share):
    enough, short, unknown = (
        Run(beam(code, BLOCK, 40, [(1200, 100)], changes={"tendons.effective_stress": stress}))
        for stress in (mpa(share * 1860), mpa(share * 1860 - 1), None)
    )
    assert not enough.failed
    (name,) = short.failed
    assert "strain-compatibility" in short.check(name).advice
    assert name in unknown.unchecked


@pytest.mark.parametrize("code", [ACI77, ACI19, AASHTO, EN, IS])
def test_hogging_with_only_bottom_tendons_never_passes(code):
    changes = {"moments.factored": "-200 kN*m"}
    assert Run(beam(code, tee(900, 120, 250, 900), 40, [(1500, 100)], changes=changes)).failed


@pytest.mark.parametrize(
    ("code", "method", "changes"),
    [(ACI19, COMPATIBILITY, {}), (EN, None, {}), (EN, None, UNBONDED), (IS, COMPATIBILITY, {})],
)
def test_no_equilibrium_is_a_failure_with_no_moment(code, method, changes):
    changes = changes | {"tendons.decompression_strain": 0.007}
    run = Run(beam(code, BLOCK, 30, [(30_000, 100)], method=method, changes=changes))
    assert run.failed == ["Solution found"]
    assert "design_moment" not in run.results


def test_a_strain_past_the_given_curve_fails():
    changes = {"tendons.curve": [[0, "0 MPa"], [0.008, "1560 MPa"], [0.012, "1700 MPa"]]}
    run = Run(beam(ACI19, BLOCK, 40, [(700, 100)], method=COMPATIBILITY, changes=changes))
    assert run.failed == ["Tendon strain lies on the given curve"]
    assert run["tendon_stress"] == pytest.approx(1700)


def test_a_strain_past_the_strands_elongation_is_flagged():
    run = Run(beam(ACI19, tee(2400, 100, 250, 900), 40, [(600, 100)], method=COMPATIBILITY))
    assert "may break" in run.warnings


@pytest.mark.parametrize(
    ("code", "method", "changes", "key", "words"),
    [
        (EN, APPROXIMATE, {}, "method", EN),
        (EN, None, {"concrete.strength": "95 MPa"}, "concrete.strength", "C90"),
        (IS, None, UNBONDED, "tendons.bonded", "Table 12"),
        (IS, None, {"bars": BAR}, "bars", "Table 11"),
        (IS, None, {"section": WEDGE}, "section.shape", "Table 11"),
        (IS, COMPATIBILITY, {"tendons.curve": None}, "tendons.curve", "Fig. 5"),
        (AASHTO, None, UNBONDED, "tendons.bonded", AASHTO),
        (ACI19, COMPATIBILITY, UNBONDED, "method", "unbonded"),
        (ACI77, COMPATIBILITY, UNBONDED, "method", "unbonded"),
        (ACI19, None, {"tendons.bonded": False}, "span.length", "unbonded"),
        (ACI19, None, {"section": WEDGE}, "method", "strain-compatibility"),
        (ACI19, COMPATIBILITY, {"tendons.type": "stress-relieved"}, "tendons.curve", "Grade 270"),
        (ACI19, COMPATIBILITY, {"tendons.strength": "1650 MPa"}, "tendons.curve", "Grade 270"),
        (
            ACI19,
            COMPATIBILITY,
            {"tendons.curve": "PCI", "tendons.type": "bar"},
            "tendons.curve",
            "strand",
        ),
        (
            ACI19,
            COMPATIBILITY,
            {"tendons.effective_stress": None},
            "tendons.effective_stress",
            "decompression",
        ),
        (ACI19, None, {"span": {"length": "15 m", "spacing": "2 m"}}, "span.spacing", "T, L or I"),
    ],
)
def test_refused_by_name(code, method, changes, key, words):
    data = beam(code, BLOCK, 40, [(1200, 100)], method=method, changes=changes)
    assert words in refusal(data)[key]


def test_strength_needs_a_real_shape():
    table = {
        "shape": "properties", "area": "360000 mm^2", "inertia": "2.4e10 mm^4",
        "centroid_height": "450 mm", "depth": "900 mm",
    }  # fmt: skip
    assert "elastic" in refusal(beam(ACI19, table, 40, [(1200, 100)]))["section.shape"]
