"""ACI 318-19 and ACI 318M-19. The SI constants are rounded separately, not converted."""

from calcdoc.codes.aci318_19 import flexure, interface, loads, materials, minimum_steel, stresses
from calcdoc.codes.topics import Code
from calcdoc.mechanics.member import Notation

REFERENCES = (
    "ACI 318-19 and ACI 318M-19, Building Code Requirements for Structural Concrete, American "
    "Concrete Institute, 2019. Apart from 6.3.2, its rules were taken from textbooks, notes and "
    "other programs, two of them for most rules, and not from the printed code.",
)
CODE = Code(
    name="ACI 318-19",
    edition="ACI 318-19, inch-pound constants",
    references=REFERENCES,
    ranges=materials.RANGES,
    strength_clause="9.5.1.1",
    materials=materials,
    flexure=flexure,
    stresses=stresses,
    loads=loads,
    minimum_steel=minimum_steel,
    lightweight=materials,
    cracking_clause="24.2.3.9",
    classes=stresses,
    interface=interface,
    notation=Notation(tendon_depth="d_p"),
    metric_edition="ACI 318-19, SI constants (318M)",
)
