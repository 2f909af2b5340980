"""The materials as the code sees them: their range, and the concrete's modulus."""

from collections.abc import Sequence

from calcdoc.codes.ranges import Subject
from calcdoc.codes.topics import Code
from calcdoc.errors import Refusal
from calcdoc.mechanics.materials import EARLY, Concrete, Graded, Steel
from calcdoc.mechanics.member import Bars
from calcdoc.sheet import Requirement, Sheet, Value, is_true
from calcdoc.worksheets.common.tables import MemberInput

MATURING = Requirement(
    "f_ci <= f_c",
    "The strength at transfer is within the specified strength",
    "Givens",
    "One of the two strengths is wrong, and the limits at transfer rest on the higher.",
    is_condition=True,
)


def check_ranges(
    sheet: Sheet,
    beam: MemberInput,
    concrete: Concrete,
    steel: Steel,
    bars: Sequence[Bars],
    slab: Concrete | None = None,
) -> None:
    """Nothing is printed unless something is outside its range."""
    values: dict[Subject, list[Value | None]] = {
        Subject.CONCRETE: [concrete.strength],
        Subject.PRETENSIONED: [concrete.strength] * (steel.tensioning == "pre"),
        Subject.LIGHTWEIGHT: [concrete.strength] * concrete.is_lightweight,
        Subject.SLAB: [slab.strength] if slab else [],
        Subject.UNIT_WEIGHT: [concrete.unit_weight],
        Subject.TENDON_BAR if steel.kind == "bar" else Subject.STRAND: [steel.strength],
        Subject.BARS: [layer.strength for layer in bars],
    }
    outside = []
    for bound in beam.design_code.ranges if beam.design_code else ():
        broken = (v for v in values.get(bound.subject, ()) if v and not bound.is_met(sheet, v))
        outside += [(bound, value) for value in broken][:1]
    early, final = concrete.transfer_strength, concrete.strength
    is_reversed = early and final and is_true("f_ci > f_c", f_ci=early, f_c=final)
    if is_reversed or any(bound.fails for bound, _ in outside):
        sheet.heading("Range of the materials")
    for bound, value in outside:
        bound.report(sheet, value)
    if early and final:
        sheet.insist(MATURING, f_ci=early, f_c=final)


def early_modulus(
    sheet: Sheet, code: Code | None, concrete: Concrete, given: Value | None
) -> Value | None:
    """At transfer; None if nothing gives it."""
    if given or not (code and concrete.transfer_strength):
        return given
    young = Graded(concrete.transfer_strength, None, None, concrete.unit_weight, EARLY)
    return code.materials.modulus(sheet, young)


def concrete_modulus(sheet: Sheet, beam: MemberInput, concrete: Concrete, why: str) -> Value:
    if concrete.modulus:
        return concrete.modulus
    if beam.design_code is None or not isinstance(concrete, Graded):
        raise Refusal(
            "concrete.modulus", f"is needed {why}; add it, or a code and concrete.strength"
        )
    return sheet.once(beam.design_code.materials.modulus, concrete)
