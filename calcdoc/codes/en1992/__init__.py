"""EN 1992-1-1:2004, with its recommended values unless the input gives national ones."""

from calcdoc.codes.en1992 import (
    exposure,
    flexure,
    interface,
    loads,
    materials,
    minimum_steel,
    stresses,
)
from calcdoc.codes.topics import Code
from calcdoc.mechanics.member import Notation

NOTATION = Notation(
    concrete_strength="f_ck", transfer_strength="f_ck_t", tendon_strength="f_pk",
    tendon_stress="sigma_p", tendon_strain="epsilon_p", prestress="sigma_pm", tendon_area="A_p",
    neutral_axis="x", moment="M_Rd", demand="M_Ed",
)  # fmt: skip
REFERENCES = (
    "EN 1992-1-1:2004, Eurocode 2: Design of concrete structures, Part 1-1, with its recommended "
    "values unless others are given. Its rules were taken from guides and other programs; those on "
    "materials, minimum steel and decompression were read in a copy of the text.",
    "EN 1990:2002, Basis of structural design, for the combination of actions, from secondary "
    "sources.",
)
CODE = Code(
    name="EN 1992-1-1",
    edition="EN 1992-1-1:2004",
    references=REFERENCES,
    ranges=materials.RANGES,
    strength_clause="EN 1990, 6.4.2",
    materials=materials,
    flexure=flexure,
    stresses=stresses,
    loads=loads,
    minimum_steel=minimum_steel,
    interface=interface,
    exposure=exposure,
    notation=NOTATION,
    methods=("strain-compatibility",),
)
