from calcdoc.codes.en1992.national import national
from calcdoc.codes.ranges import NOT_A_BAR, OVER_GRADE, Range, Subject
from calcdoc.codes.topics import Choices
from calcdoc.mechanics.materials import Concrete, Graded, Steel, steel_type
from calcdoc.sheet import Formula, Requirement, Sheet, Value, hint, is_true, unverified

MODULUS = Formula(
    "E_c = 22000 * ((f_ck / MPa + 8) / 10)**0.3 * MPa",
    "Secant modulus of the concrete",
    "Table 3.1",
)
TENSILE = Formula(
    "f_r = 0.30 * (f_ck / MPa)**(2 / 3) * MPa", "Mean tensile strength, $f_ctm$", "Table 3.1"
)
TENSILE_ABOVE_C50 = TENSILE._replace(text="f_r = 2.12 * log(1 + (f_ck / MPa + 8) / 10) * MPa")
_EARLY = "Tension at which the section cracks at transfer", "7.1(2), Eq. 3.4"
# Eq. 3.4 before 28 days: f_ctm times f_cm(t) / f_cm.
EARLY_TENSION = Formula(
    "f_ti = 0.30 * (f_ck / MPa)**(2 / 3) * MPa * ((f_ck_t + 8 * MPa) / (f_ck + 8 * MPa))", *_EARLY
)
EARLY_ABOVE_C50 = Formula(
    "f_ti = 2.12 * log(1 + (f_ck / MPa + 8) / 10) * MPa * ((f_ck_t + 8 * MPa) / (f_ck + 8 * MPa))",
    *_EARLY,
)
DESIGN_STRENGTH = Formula(
    "f_cd = alpha_cc * f_ck / gamma_c", "Design compressive strength", "3.1.6(1)"
)
LIGHTWEIGHT = "Lightweight concrete is not covered: these rules overstate its strengths."
RANGES = (
    Range(Subject.CONCRETE, "f_ck >= 12 * MPa", "Table 3.1"),
    Range(Subject.CONCRETE, "f_ck <= 90 * MPa", "3.1.2(2)", OVER_GRADE),
    Range(Subject.SLAB, "f_ck >= 12 * MPa", "Table 3.1"),
    Range(Subject.SLAB, "f_ck <= 90 * MPa", "3.1.2(2)", OVER_GRADE),
    Range(Subject.UNIT_WEIGHT, "w_c >= 21.6 * kN / metre**3", "11.1.1(4)", LIGHTWEIGHT),
    Range(Subject.STRAND, "f_pk <= 2160 * MPa", unverified("EN 10138-3"), OVER_GRADE),
    Range(Subject.TENDON_BAR, "f_pk <= 1230 * MPa", unverified("EN 10138-4"), OVER_GRADE),
    Range(Subject.BARS, "f_yk >= 400 * MPa", "3.2.2(3)"),
    Range(Subject.BARS, "f_yk <= 600 * MPa", "3.2.2(3)", OVER_GRADE),
    NOT_A_BAR,
)
_PROOF = "The proof ratio suits the steel"
_LOWER = f"Take the ratio from the maker's certificate{hint('national.proof_ratio')}."
STRAND_RATIO = Requirement("k_p <= 1 / 1.1", _PROOF, "3.3.4(5)", _LOWER)
BAR_RATIO = Requirement("k_p <= 0.88", _PROOF, unverified("EN 10138-4"), _LOWER)


def proof_ratio(sheet: Sheet, steel: Steel, choices: Choices) -> Value:
    return sheet.once(_proof_ratio, steel, choices)


def _proof_ratio(sheet: Sheet, steel: Steel, choices: Choices) -> Value:
    """The recommended 0.9 is strand's and wire's."""
    is_bar = steel.kind == "bar" and steel_type(sheet, steel) == "bar"
    if is_bar and "proof_ratio" not in dict(choices.national):
        words = "Tendon 0.1 % proof stress over strength"
        return sheet.given("k_p", "0.80", words, source="the least of ASTM A722 bars")
    ratio = national(sheet, choices, "proof_ratio")
    sheet.insist(BAR_RATIO if is_bar else STRAND_RATIO, k_p=ratio)
    return ratio


def is_above_c50(strength: Value | None) -> bool:
    return strength is not None and is_true("f_ck > 50 * MPa", f_ck=strength)


def mean_tension(concrete: Concrete) -> Formula:
    return TENSILE_ABOVE_C50 if is_above_c50(concrete.strength) else TENSILE


def early_tension(concrete: Concrete) -> Formula:
    return EARLY_ABOVE_C50 if is_above_c50(concrete.strength) else EARLY_TENSION


def usual_tendon_modulus(steel: Steel) -> tuple[str, str]:
    """With where it comes from."""
    if steel.kind == "bar":
        return "205000 MPa", "3.3.6(2), bars"
    return "195000 MPa", "3.3.6(3), strand"


def modulus(sheet: Sheet, concrete: Graded) -> Value:
    return concrete.modulus or sheet.apply(concrete.own(MODULUS), f_ck=concrete.strength)


def rupture(sheet: Sheet, concrete: Graded) -> Value:
    return sheet.apply(concrete.own(mean_tension(concrete)), f_ck=concrete.strength)
