"""The materials against the range of the code, and the tendons' stress against its limits."""

from collections.abc import Sequence

from calcdoc.codes.ranges import Subject
from calcdoc.codes.topics import Code, TendonLimit
from calcdoc.errors import Refusal
from calcdoc.mechanics.materials import EARLY, Concrete, Graded, Steel
from calcdoc.mechanics.member import Bars
from calcdoc.sheet import LimitState, Requirement, Sheet, Term, Value, hint
from calcdoc.worksheets.common.tables import MemberInput

MATURING = Requirement(
    "f_ci <= f_c",
    "The strength at transfer is within the specified strength",
    "Givens",
    "One of the two strengths is wrong, and the limits at transfer rest on the higher.",
    is_condition=True,
)
_TOO_HIGH = "Stress the tendons less, and add area to keep the force."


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
    strengths = (
        {"f_ci": early, "f_c": final}
        if early and final and early.si > final.si * (1 + 1e-9)
        else {}
    )
    if strengths or any(bound.fails for bound, _ in outside):
        sheet.heading("Range of the materials")
    for bound, value in outside:
        bound.report(sheet, value)
    if strengths:
        sheet.require(MATURING, **strengths)


def check_tendons(
    sheet: Sheet, beam: MemberInput, steel: Steel, initial: Term | None, effective: Term | None
) -> None:
    """With no stress just after transfer, the lower one after losses must meet that limit too."""
    code, stress = beam.design_code, initial or effective
    with sheet.checking(LimitState.TENDONS):
        if not (code and steel.strength and stress):
            lack = (
                lacking(beam)
                if stress
                else f"needs the prestress as a stress{hint('tendons.effective_stress, or area')}"
            )
            sheet.skip("Tendon stress", lack)
            return
        sheet.heading("Tendon stress limits")
        early, late = code.stresses.tendon_limits(sheet, steel, steel.strength, beam.choices)
        name = "Tendon stress after transfer" if initial else "Tendon stress after losses"
        checks: list[tuple[str, Term | None, TendonLimit | None]] = [
            (name, stress, early),
            ("Tendon stress in service", effective, late),
        ]
        for name, demand, limit in checks:
            if demand and limit:
                rule = Requirement("f <= limit", name, limit.clause, _TOO_HIGH, remark=limit.remark)
                sheet.require(rule, f=demand, limit=limit.stress)


def lacking(beam: MemberInput, *, with_concrete: bool = False) -> str:
    """Which of the inputs that a code's rules need are absent."""
    inputs: list[tuple[object, str, str]] = [(beam.code, "a design code", "code")]
    inputs += [
        (beam.concrete.strength, "the concrete's strength", "concrete.strength")
    ] * with_concrete
    inputs += [(beam.tendons.strength, "the tendons' strength", "tendons.strength")]
    absent = [words + hint(key) for given, words, key in inputs if given is None]
    listed = ", ".join(absent[:-1]) + " and " * (len(absent) > 1)
    return f"needs {listed}{absent[-1]}" if absent else ""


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
