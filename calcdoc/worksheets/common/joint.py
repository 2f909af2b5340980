"""The joint between a slab and its girder, from the input."""

from collections.abc import Callable

from calcdoc.codes.topics import Joint, Ties
from calcdoc.mechanics.composite import Slab
from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.sections.properties import Dimensioned
from calcdoc.sheet import Requirement, Sheet, Term, Value, hint
from calcdoc.units.kinds import LENGTH
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.slab_tables import JointTable
from calcdoc.worksheets.common.tables import MemberInput

INTERFACE_SHEAR = "Horizontal shear at the interface"
WITHIN_CONTACT = Requirement(
    "b_v <= b_j",
    "The interface is no wider than the contact",
    "Givens",
    f"Give the width that slab and girder share{hint('interface.width')}.",
)


def work_contact(
    sheet: Sheet,
    beam: MemberInput,
    table: JointTable,
    girder: Dimensioned,
    concrete: Concrete,
    slab: Slab,
) -> Callable[[Value, Term], Joint]:
    """The joint under a shear, where the tendons lie at a depth."""
    width = give(sheet, "b_v", table.width, "Width of the interface")
    area = give(sheet, "A_v", table.tie_area, "Area of one tie, all legs")
    spacing = give(sheet, "s", table.tie_spacing, "Spacing of the ties")
    grade = give(sheet, "f_yv", table.tie_yield_strength, "Yield strength of the ties")
    contact = min([slab.bands[-1].bottom_width, *(b.top_width for b in girder.section.bands[:1])])
    source = "from the section"
    counted = width or sheet.record("b_v", contact, LENGTH, "Width of the interface", source)
    if counted.si > 1.005 * contact:
        words = "Width over which slab and girder touch"
        sheet.insist(
            WITHIN_CONTACT, b_v=counted, b_j=sheet.record("b_j", contact, LENGTH, words, source)
        )
    graded = [mix for mix in (concrete, slab.concrete) if isinstance(mix, Graded)]
    graded.sort(key=lambda mix: mix.strength.si)
    ties = Ties(area, spacing, grade) if area and spacing and grade else None
    return lambda shear, depth: Joint(
        shear,
        counted,
        tendon_depth=depth,
        overall_depth=slab.depth,
        slab_thickness=slab.deck.thickness,
        concrete=graded[-1],
        is_roughened=table.roughened,
        ties=ties,
        weaker=graded[0],
        surface=table.surface,
        girder_depth=girder.depth,
        choices=beam.choices,
    )
