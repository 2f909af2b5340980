from calcdoc.codes.american import lightness
from calcdoc.codes.common import UNBONDED_ELSEWHERE, not_covered
from calcdoc.codes.ranges import NOT_A_BAR, OVER_GRADE, Range, Subject
from calcdoc.mechanics.materials import Concrete, Graded, Steel
from calcdoc.sheet import Formula, Sheet, Term, Value, unverified

MODULUS = Formula(
    "E_c = 120000 * (w_c / kcf)**2 * (f_prime_c / ksi)**0.33 * ksi", "Concrete modulus", "5.4.2.4"
)
RUPTURE = Formula(
    "f_r = 0.24 * lambda_ * sqrt(f_prime_c / ksi) * ksi", "Modulus of rupture", "5.4.2.6"
)
LIGHTWEIGHT = Formula(
    "lambda_ = min(1.0, max(0.75, 7.5 * (w_c / kcf)))", "Factor for lightweight concrete", "5.4.2.8"
)
_HEAVY = "A modulus worked from it is too high; give the modulus itself."
RANGES = (
    Range(Subject.CONCRETE, "f_prime_c >= 4.0 * ksi", "5.4.2.1"),
    Range(Subject.CONCRETE, "f_prime_c <= 15 * ksi", "5.4.2.1", OVER_GRADE),
    Range(Subject.LIGHTWEIGHT, "f_prime_c <= 10 * ksi", unverified("5.4.2.1"), OVER_GRADE),
    Range(Subject.SLAB, "f_prime_c >= 4.0 * ksi", "5.4.2.1"),
    Range(Subject.SLAB, "f_prime_c <= 15 * ksi", "5.4.2.1", OVER_GRADE),
    Range(Subject.UNIT_WEIGHT, "w_c >= 0.090 * kcf", "5.4.2.4"),
    Range(Subject.UNIT_WEIGHT, "w_c <= 0.155 * kcf", "5.4.2.4", _HEAVY, fails=False),
    Range(Subject.STRAND, "f_pu <= 270 * ksi", "5.4.4.1", OVER_GRADE),
    Range(Subject.TENDON_BAR, "f_pu <= 150 * ksi", "ASTM A722", OVER_GRADE),
    Range(Subject.BARS, "f_y <= 100 * ksi", "5.4.3.1", OVER_GRADE),
    NOT_A_BAR,
)


def factor(sheet: Sheet, concrete: Concrete) -> Term:
    return lightness(sheet, concrete, LIGHTWEIGHT)


def modulus(sheet: Sheet, concrete: Graded) -> Value:
    # Listed even beside a given modulus, since an author's own steps may name it.
    weight = concrete.unit_weight or sheet.once(_usual_weight)
    terms = {"w_c": weight, "f_prime_c": concrete.strength}
    return concrete.modulus or sheet.apply(concrete.own(MODULUS), **terms)


def _usual_weight(sheet: Sheet) -> Value:
    return sheet.given("w_c", "0.145 kcf", "Unit weight, for the modulus", source="default")


def rupture(sheet: Sheet, concrete: Graded) -> Value:
    return sheet.apply(
        concrete.own(RUPTURE), lambda_=factor(sheet, concrete), f_prime_c=concrete.strength
    )


def require_bond(steel: Steel) -> None:
    if not steel.is_bonded:
        raise not_covered(
            "AASHTO LRFD", "tendons.bonded", "unbonded tendons are", UNBONDED_ELSEWHERE
        )
