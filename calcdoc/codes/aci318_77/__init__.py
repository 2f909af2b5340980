"""ACI 318-77, the edition of the classic textbook examples. Its constants are in psi."""

from calcdoc.codes.aci318_77 import flexure, loads, materials, minimum_steel, stresses
from calcdoc.codes.topics import Code

REFERENCES = (
    "ACI 318-77, Building Code Requirements for Reinforced Concrete, American Concrete Institute, "
    "1977 (superseded). Its rules were taken from lectures and a paper that quote it, and not from "
    "the printed code. Those marked unverified were found only in later editions, or not at all.",
)
CODE = Code(
    name="ACI 318-77",
    edition="ACI 318-77, a superseded edition",
    references=REFERENCES,
    ranges=materials.RANGES,
    strength_clause="9.3.1",
    materials=materials,
    flexure=flexure,
    stresses=stresses,
    loads=loads,
    minimum_steel=minimum_steel,
    lightweight=materials,
)
