"""Ultimate strength and its checks, for every worksheet and any code."""

from typing import NamedTuple

from calcdoc.codes.common import NO_PRESTRESS
from calcdoc.codes.topics import Choices, Code, Method, MinimumCase, MinimumSteel, Strength
from calcdoc.errors import CalcdocError
from calcdoc.mechanics.flexure.bending import Bending, CompressionFace, measure, precompression
from calcdoc.mechanics.materials import Graded
from calcdoc.mechanics.member import Member
from calcdoc.sheet import Formula, Halted, LimitState, Requirement, Sheet, Value, is_true
from calcdoc.units.kinds import MOMENT
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.demand import factored_moment
from calcdoc.worksheets.common.reasons import lacks_for_strength
from calcdoc.worksheets.common.tables import MemberInput

HEADING = "Ultimate strength: geometry and material constants"
ENOUGH = Requirement("M_u <= M_r", "Flexural strength", advice="Add steel or deepen the section.")
CRACKING = Formula("M_cr = (f_r + f_cpe) * I / y_t", "Cracking moment")
_CONCRETE_GOVERNS = (
    "The concrete limits the strength, so more tension steel gains little or nothing. Deepen the "
    "section, or widen or strengthen its compression zone."
)
METHODS = {"approximate": "the approximate method", "strain-compatibility": "strain compatibility"}


class Resisting(NamedTuple):
    code: Code
    choices: Choices
    bending: Bending
    strength: Strength


def work_strength(
    sheet: Sheet, beam: MemberInput, member: Member | None, face: CompressionFace, heading: str = ""
) -> Resisting | None:
    code, lack = beam.design_code, lacks_for_strength(beam, member)
    concrete, f_pu = (member.concrete, member.tendons.steel.strength) if member else (None, None)
    with sheet.checking(LimitState.STRENGTH):
        if lack or not (code and member and isinstance(concrete, Graded) and f_pu):
            sheet.skip(ENOUGH.name, lack)
            return None
        if heading:
            sheet.heading(heading)
        bending, choices = measure(sheet, member, concrete, f_pu, face), beam.choices
        sheet.basis["Method"] = METHODS[choices.method].removeprefix("the ")
        sheet.assume("Plane sections stay plane, and at ultimate the concrete carries no tension.")
        others = {method: sheet.quiet() for method in code.methods if method != choices.method}
        worked = Resisting(code, choices, bending, code.flexure.strength(sheet, bending, choices))
    for method, other in others.items():
        _cross_check(sheet, other, worked, method)
    return worked


def _cross_check(sheet: Sheet, other: Sheet, worked: Resisting, method: Method) -> None:
    try:
        found = worked.code.flexure.strength(
            other, worked.bending, worked.choices._replace(method=method)
        )
    except (CalcdocError, Halted):
        return
    failed = {check.name for check in sheet.checks if not check.passed}
    if all(check.passed or check.name in failed for check in other.checks):
        words = f"Cross-check: the same moment by {METHODS[method]}"
        symbol, source = f"{found.nominal.symbol}_alt", "worked apart, and not relied on"
        sheet.record(symbol, found.nominal.si, MOMENT, words, source)


def check_strength(
    sheet: Sheet, worked: Resisting, actions: Actions, cracking: Value | None = None
) -> None:
    """`cracking` is the cracking moment, if the worksheet has worked it stage by stage."""
    code, strength = worked.code, worked.strength
    with sheet.checking(LimitState.STRENGTH):
        if demand := factored_moment(sheet, code, worked.choices, actions):
            advice = ENOUGH.advice if strength.net_strain.si >= 0.005 else _CONCRETE_GOVERNS
            rule = ENOUGH._replace(clause=code.strength_clause, advice=advice)
            sheet.require(rule, M_u=demand, M_r=strength.design)
    if code.minimum_steel is None:
        sheet.exclude("Minimum flexural reinforcement.")
        cracking = cracking or _cracking_moment(sheet, worked, "Cracking moment")
    else:
        with sheet.checking(LimitState.MINIMUM_STEEL):
            cracking = _minimum_steel(sheet, worked, code.minimum_steel, demand, cracking)
    is_flagged = any(not c.passed and c.state is LimitState.MINIMUM_STEEL for c in sheet.checks)
    if cracking and not is_flagged and is_true("M_n < M_cr", M_n=strength.nominal, M_cr=cracking):
        sheet.warn(
            f"The strength ${strength.nominal.symbol}$ is less than the cracking moment $M_cr$, so "
            "the section would fail as it cracks, with no warning."
        )


def _minimum_steel(
    sheet: Sheet,
    worked: Resisting,
    topic: MinimumSteel,
    demand: Value | None,
    cracking: Value | None,
) -> Value | None:
    if cracking:
        sheet.heading(topic.NAME)
    else:
        cracking = _cracking_moment(sheet, worked, "Cracking moment, and minimum steel")
    if cracking is None:
        sheet.skip(topic.NAME, NO_PRESTRESS)
    elif cracking.si <= 0:
        sheet.skip(
            topic.NAME, "the tension face is cracked by prestress alone, so the rule has no meaning"
        )
    else:
        case = MinimumCase(worked.strength.design, demand, cracking)
        topic.check(sheet, worked.bending, worked.choices, case)
    return cracking


def _cracking_moment(sheet: Sheet, worked: Resisting, heading: str) -> Value | None:
    bending, stress = worked.bending, worked.bending.steel.effective
    if stress is None:
        return None
    inertia = bending.member.properties(sheet).inertia
    sheet.heading(heading)
    f_r = sheet.once(worked.code.materials.rupture, bending.concrete)
    f_cpe, y_t = sheet.once(precompression, bending, stress)
    formula = CRACKING._replace(clause=worked.code.cracking_clause)
    moment = sheet.apply(formula, f_r=f_r, f_cpe=f_cpe, I=inertia, y_t=y_t)
    sheet.result("cracking_moment", moment)
    if moment.si <= 0:
        sheet.warn(
            "Prestress alone cracks the face that this moment puts in tension: $M_cr$ is negative. "
            "The tendons lie on the wrong side of the section for this sense of bending."
        )
    return moment
