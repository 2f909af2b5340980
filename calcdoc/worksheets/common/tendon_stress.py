"""The tendons' stress at one section, against the code's limits."""

from calcdoc.codes.topics import TendonLimit
from calcdoc.mechanics.materials import Steel
from calcdoc.sheet import LimitState, Requirement, Sheet, Term, is_true
from calcdoc.worksheets.common.reasons import lacks_for_code, lacks_for_stress
from calcdoc.worksheets.common.tables import MemberInput

_TOO_HIGH = "Stress the tendons less, and add area to keep the force."


def check_tendons(
    sheet: Sheet,
    beam: MemberInput,
    steel: Steel,
    initial: Term | None,
    effective: Term | None,
    jacking: Term | None = None,
) -> None:
    """With no stress just after transfer, the lower one after losses must meet that limit too."""
    code, stress = beam.design_code, initial or effective
    with sheet.checking(LimitState.TENDONS):
        if not (code and steel.strength and stress):
            sheet.skip("Tendon stress", lacks_for_code(beam) if stress else lacks_for_stress(beam))
            return
        sheet.heading("Tendon stress limits")
        early, late = code.stresses.tendon_limits(sheet, steel, steel.strength, beam.choices)
        if jacking:
            _check_jacking(sheet, jacking, early)
        _check(sheet, "after transfer" if initial else "after losses", stress, early)
        if effective and late:
            _check(sheet, "in service", effective, late)


def _check_jacking(sheet: Sheet, stress: Term, early: TendonLimit) -> None:
    """Some codes' limit after transfer is that for stressing; the others' is lower."""
    if "limit for stressing" in early.remark:
        _check(sheet, "before transfer", stress, early._replace(remark=""))
    elif is_true("f > limit", f=stress, limit=early.stress):
        sheet.skip(
            "Tendon stress before transfer",
            "the limit for stressing is not covered at one section; check it separately",
        )


def _check(sheet: Sheet, when: str, stress: Term, limit: TendonLimit) -> None:
    name = f"Tendon stress {when}"
    rule = Requirement("f <= limit", name, limit.clause, _TOO_HIGH, remark=limit.remark)
    sheet.require(rule, f=stress, limit=limit.stress)
