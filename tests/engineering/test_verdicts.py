"""A failure is mended by its advice, and never by more load."""

from random import Random

import pytest
from beams import AASHTO, ACI19, ACI77, CODES, EN, Run, beam, knm, mm2
from passing_members import BLOCK, composite, design
from support import changed

from calcdoc.sheet.symbols import plain_text


def test_the_beams_that_the_others_start_from_pass():
    assert [
        Run(make(code)).failed for make in (composite, design) for code in (ACI19, AASHTO, EN)
    ] == [[]] * 6


@pytest.mark.parametrize(
    ("joint", "word", "remedy"),
    [
        (
            {"roughened": True},
            "minimum ties",
            {"tie_area": "150 mm^2", "tie_spacing": "300 mm", "tie_yield_strength": "420 MPa"},
        ),
        (
            {"tie_area": "150 mm^2", "tie_spacing": "300 mm", "tie_yield_strength": "420 MPa"},
            "Roughen",
            {"roughened": True},
        ),
    ],
)
def test_the_advice_on_a_joint_works(joint, word, remedy):
    joint = joint | {"shear": "300 kN"}
    advice = Run(composite(ACI19, {"interface": joint})).check("Horizontal shear").advice
    assert word in advice and ("oughen" in advice) != joint.get("roughened", False)
    assert Run(composite(ACI19, {"interface": joint | remedy})).failed == []


@pytest.mark.parametrize("code", [ACI19, ACI77, AASHTO])
def test_the_advice_on_minimum_steel_works(code):
    first = Run(beam(code, BLOCK, 40, [(150, 100)]))
    assert (
        all("Add bonded bars" in c.advice for c in first.sheet.checks if not c.passed)
        and first.failed
    )
    assert Run(beam(code, BLOCK, 40, [(150, 100)], [(900, 60, 420)])).failed == []


def test_an_over_reinforced_section_is_not_told_to_add_steel():
    run = Run(beam(ACI19, BLOCK, 40, [(3000, 100)], changes={"moments.factored": "4000 kN*m"}))
    assert "Add steel" not in plain_text(run.check("Flexural strength").advice)


@pytest.mark.parametrize("seed", [*range(15), 45])
def test_more_load_mends_no_failure_except_by_relieving_the_fibre(seed):
    rng = Random(seed)
    code, moments = (
        CODES[seed % 5],
        {
            n: rng.uniform(20, 260)
            for n in ("girder", "slab", "precast_dead", "superimposed", "live")
        },
    )
    changes = {
        "tendons.area": mm2(rng.uniform(200, 2200)),
        "tendons.height": f"{rng.uniform(60, 300):.0f} mm",
    }
    changes |= {
        "construction": rng.choice(["propped", "unpropped"]),
        "concrete.exposure": "XD1",
        "national.psi_1": 0.5,
    }
    changes |= rng.choice(
        [
            {},
            {"shrinkage.strain": 2e-4},
            {"options.service_live_factor": 0.8},
            {"moments.factored": "900 kN*m"},
            {"allowable.service_tension": "8 MPa"},
        ]
    )

    def run(moments):
        data = composite(code, {f"moments.{n}": knm(m * 1e6) for n, m in moments.items()} | changes)
        return Run(data if seed % 4 else changed(data, {"worksheet": "flanged"}))

    before = run(moments)
    for name in moments:
        after = run(moments | {name: moments[name] + rng.uniform(10, 400)})
        for check in (
            c for c in before.sheet.checks if not c.passed and c.name not in after.failed
        ):
            demand = check.comparison.left
            symbols = [demand.symbol] if demand.symbol else demand.operands
            fibres = {symbol.split("_")[1] for symbol in symbols if symbol.startswith("f_")}
            # Sagging load compresses the top, and stretches the soffit.
            is_relieved = fibres == {"b"} if "compression" in check.name else fibres == {"t"}
            # Load on the girder alone lowers the composite M_cr, as in AASHTO's Eq. 5.6.3.3-1.
            if "cracking moment" in check.name or check.name == "Minimum reinforcement":
                is_relieved = after["M_cr"] < before["M_cr"]
            assert is_relieved or (check.name.endswith("uncracked") and after.failed), (
                name,
                check.name,
            )
