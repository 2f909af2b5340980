"""IS 1343:1980. Its concrete strength is the cube's, and its f_pu is the stress at failure."""

from calcdoc.codes.is1343 import flexure, loads, materials, stresses
from calcdoc.codes.topics import Code
from calcdoc.mechanics.member import Notation

NOTATION = Notation(
    concrete_strength="f_ck", transfer_strength="f_ck_i", tendon_strength="f_p",
    tendon_stress="f_pu", tendon_strain="epsilon_pu", prestress="f_pe", tendon_area="A_p",
    neutral_axis="x_u", width="b_f", flange="D_f", moment="M_uR",
)  # fmt: skip
REFERENCES = (
    "IS 1343:1980, Code of Practice for Prestressed Concrete, Bureau of Indian Standards "
    "(superseded). Appendix B was read in a copy of the text. Its other rules were taken from "
    "lectures, and those marked unverified have no source.",
    "IS 456:2000, Plain and Reinforced Concrete, for the stress block and the flange width, from "
    "two secondary sources.",
)
CODE = Code(
    name="IS 1343:1980",
    edition="IS 1343:1980, a superseded edition",
    references=REFERENCES,
    ranges=materials.RANGES,
    strength_clause="22.1",
    materials=materials,
    flexure=flexure,
    stresses=stresses,
    loads=loads,
    notation=NOTATION,
    specimen="cube",
)
