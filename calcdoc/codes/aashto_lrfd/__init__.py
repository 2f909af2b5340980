"""AASHTO LRFD Bridge Design Specifications, numbered as from the 8th edition. Constants in ksi."""

from calcdoc.codes.aashto_lrfd import flexure, interface, loads, materials, minimum_steel, stresses
from calcdoc.codes.topics import Code
from calcdoc.mechanics.member import Notation

REFERENCES = (
    "AASHTO LRFD Bridge Design Specifications, as numbered from the 8th edition (2017). Its rules "
    "were taken from other programs, chiefly Washington State DOT's PGSuper and WBFL, and not from "
    "the printed code.",
)
CODE = Code(
    name="AASHTO LRFD",
    edition="AASHTO LRFD, 8th edition numbering",
    references=REFERENCES,
    ranges=materials.RANGES,
    strength_clause="1.3.2.1",
    materials=materials,
    flexure=flexure,
    stresses=stresses,
    loads=loads,
    minimum_steel=minimum_steel,
    interface=interface,
    lightweight=materials,
    notation=Notation(tendon_depth="d_p", prestress="f_pe"),
)
