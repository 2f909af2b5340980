"""EN 1992-1-1 at one section: what the mean prestress, or an absent share, would let through.

By hand, 1650 kN at 200 mm below the centroid of 400 x 800 mm gives the soffit -12.891 MPa, and a
moment of 525 kN·m gives it +12.305 MPa. With r_inf = 0.9 the sum is +0.703 MPa.
"""

import pytest
from support import changed, results, sheet_of

from calcdoc.render.view.verdict import verdict

SECTION = {
    "format": 2,
    "worksheet": "stresses",
    "code": "EN 1992-1-1",
    "section": {"shape": "rectangle", "width": "400 mm", "depth": "800 mm"},
    "concrete": {"strength": "40 MPa", "strength_at_transfer": "35 MPa", "exposure": "XC3"},
    "tendons": {
        "area": "1500 mm^2",
        "height": "200 mm",
        "strength": "1860 MPa",
        "initial_stress": "1300 MPa",
        "effective_stress": "1100 MPa",
        "tensioning": "post",
        "type": "low-relaxation",
    },
    "moments": {"girder": "100 kN*m", "superimposed": "387.5 kN*m", "live": "125 kN*m"},
    "national": {"psi_2": 0.3},
}
SLAB = {"worksheet": "composite", "slab.width": "400 mm", "slab.thickness": "50 mm"}
DESIGN = {"worksheet": "final-design", "tendons.area": None, "tendons.height": None}


def doubted(changes):
    return [i.name for i in sheet_of(changed(SECTION, changes)).unchecked if "times" in i.name]


def test_decompression_that_holds_only_with_the_mean_prestress_is_no_pass():
    sheet = sheet_of(SECTION)
    assert (sheet.passed, verdict(sheet)) == (True, "INCOMPLETE")
    assert [item.name for item in sheet.unchecked] == [
        "Decompression, with 0.9 times the prestress"
    ]


@pytest.mark.parametrize(
    "changes",
    [
        # 0.9 x 12.891 MPa x 42.667e6 mm³ is 495 kN·m.
        {"moments.superimposed": "357 kN*m"},
        {"national.r_inf": 0.96},
    ],
)
def test_it_passes_if_the_least_prestress_is_enough(changes):
    assert verdict(sheet_of(changed(SECTION, changes))) == "PASS"


def test_the_greatest_prestress_is_tried_at_transfer():
    """At e = 260 mm the top has 5.789 - 2.930 = 2.859 MPa, and with r_sup 3.438 MPa. The limit,
    f_ctm(t), is 0.3 x 40^(2/3) x 43 / 48 = 3.143 MPa.
    """
    changes = {"tendons.height": "140 mm", "moments.girder": "125 kN*m"}
    assert doubted(changes) == ["At transfer: tension, with 1.1 times the prestress"]


@pytest.mark.parametrize(
    "changes",
    [
        SLAB | {"moments.slab": "6 kN*m", "moments.superimposed": "420 kN*m"},
        DESIGN | {"concrete.exposure": "XC1"},
    ],
)
def test_every_sheet_of_one_section_tries_the_factors(changes):
    assert any("0.9 times" in name for name in doubted(changes))
    assert doubted(changes | {"national.r_sup": 1, "national.r_inf": 1}) == []


def test_the_greatest_live_load_says_when_it_leaves_out_decompression():
    changes = {"concrete.exposure": "XD1", "moments.superimposed": "420 kN*m", "moments.live": None}
    assert any(
        "leaves out decompression" in w for w in sheet_of(changed(SECTION, changes)).warnings
    )
    data = changed(SECTION, changes | {"national.psi_1": 0.5})
    assert not any("leaves out" in warning for warning in sheet_of(data).warnings)
    assert results(data)["greatest_live_moment"] == pytest.approx((550e3 - 520e3) / 0.5)
