"""A check that lacks an input is not made, and names in full the key that would let it be."""

import re

import pytest
from beams import ACI19, Run, beam
from passing_members import BLOCK, composite, design
from support import changed

from calcdoc.inputs.keys import all_keys
from calcdoc.sheet.symbols import plain_text, without_hints
from calcdoc.worksheets.catalogue import WORKSHEETS

MOMENTS = {"girder": "150 kN*m", "live": "150 kN*m"}
JOINT = {"shear": "100 kN", "roughened": True}
COMPOSITE = composite(ACI19, {"interface": JOINT})
UNJOINED = composite(ACI19)
STRESSES = composite(ACI19, {"worksheet": "stresses", "slab": None, "moments": MOMENTS})
FLANGED = beam(ACI19, BLOCK, 40, [(900, 100)], changes={"moments": MOMENTS})
BY_FORCE = {
    "tendons.initial_stress": None, "tendons.effective_stress": None, "tendons.loss": "15 %",
    "tendons.effective_force": "1200 kN",
}  # fmt: skip
BY_LOSS = {"tendons.initial_stress": None, "tendons.loss": "15 %"}


@pytest.mark.parametrize(
    ("data", "absent", "name", "key"),
    [
        (COMPOSITE, "concrete.strength_at_transfer", "(a) At transfer: compression", None),
        (COMPOSITE, "concrete.strength_at_transfer", "(a) At transfer: tension", None),
        (COMPOSITE, "tendons.initial_stress", "Stresses at transfer", None),
        (COMPOSITE, "tendons.strength", "Flexural strength", None),
        (COMPOSITE, "tendons.strength", "Tendon stress", None),
        (COMPOSITE, "moments.slab", "The effect of the slab's weight", None),
        (COMPOSITE, "interface", "Horizontal shear at the interface", "interface.shear"),
        (UNJOINED, "code", "(f) Full service: compression", None),
        (UNJOINED, "code", "Cracking", None),
        (UNJOINED, "concrete.strength", "Cracking", None),
        (changed(UNJOINED, BY_FORCE), "tendons.area", "Flexural strength", None),
        (changed(UNJOINED, BY_FORCE), "tendons.area", "Tendon stress", None),
        (STRESSES, "tendons.effective_stress", "Stresses in service", None),
        (STRESSES, "tendons.height", "The stresses themselves", None),
        (STRESSES, "moments.live", "The effect of live load", None),
        (FLANGED, "moments.live", "Flexural strength against the demand", None),
        (FLANGED, "moments.girder", "Flexural strength against the demand", None),
        (design(ACI19, BY_LOSS), "tendons.effective_stress", "Flexural strength", None),
        (design(ACI19), "concrete.strength_at_transfer", "At transfer: compression", None),
    ],
)
def test_an_unmade_check_names_the_key_that_it_lacks(data, absent, name, key):
    assert name not in Run(data).unchecked
    sheet = Run(changed(data, {absent: None})).sheet
    assert name not in [check.name for check in sheet.checks]
    (reason,) = (item.reason for item in sheet.unchecked if item.name == name)
    hinted = " ".join(re.findall(r"\((.*?)\)", plain_text(reason)))
    named = set(re.findall(r"[\w.]+", hinted)) - {"and", "or"}
    assert (key or absent) in named
    assert named <= {own for own, _ in all_keys(WORKSHEETS[data["worksheet"]].model)}
    assert "(" not in without_hints(reason)
