from calcdoc.codes.american import aci_modulus, lightness
from calcdoc.codes.ranges import NOT_A_BAR, OVER_GRADE, Range, Subject
from calcdoc.mechanics.materials import Concrete, Graded
from calcdoc.sheet import Formula, Sheet, Term, Value

MODULUS = Formula(
    "E_c = 57000 * sqrt(f_prime_c / psi) * psi",
    "Concrete modulus",
    "19.2.2.1(b)",
    metric="E_c = 4700 * sqrt(f_prime_c / MPa) * MPa",
)
RUPTURE = Formula(
    "f_r = 7.5 * lambda_ * sqrt(f_prime_c / psi) * psi",
    "Modulus of rupture",
    "19.2.3.1",
    metric="f_r = 0.62 * lambda_ * sqrt(f_prime_c / MPa) * MPa",
)
BY_DENSITY = Formula(
    "E_c = 33 * (w_c / pcf)**1.5 * sqrt(f_prime_c / psi) * psi",
    "Modulus of lightweight concrete",
    "19.2.2.1(a)",
    metric="E_c = 0.043 * (w_c / (9.81 * newton / metre**3))**1.5 * sqrt(f_prime_c / MPa) * MPa",
)
LIGHTWEIGHT = Formula(
    "lambda_ = min(1.0, max(0.75, 0.0075 * (w_c / pcf)))",
    "Factor for lightweight concrete",
    "Table 19.2.4.1(a)",
)
RANGES = (
    Range(
        Subject.CONCRETE,
        "f_prime_c >= 2500 * psi",
        "Table 19.2.1.1",
        metric="f_prime_c >= 17 * MPa",
    ),
    Range(
        Subject.SLAB, "f_prime_c >= 2500 * psi", "Table 19.2.1.1", metric="f_prime_c >= 17 * MPa"
    ),
    Range(Subject.UNIT_WEIGHT, "w_c >= 90 * pcf", "19.2.2.1(a)"),
    Range(Subject.STRAND, "f_pu <= 270 * ksi", "Table 20.3.2.2", OVER_GRADE, "f_pu <= 1860 * MPa"),
    Range(
        Subject.TENDON_BAR, "f_pu <= 150 * ksi", "Table 20.3.2.2", OVER_GRADE, "f_pu <= 1035 * MPa"
    ),
    Range(Subject.BARS, "f_y <= 100 * ksi", "Table 20.2.2.4(a)", OVER_GRADE, "f_y <= 690 * MPa"),
    NOT_A_BAR,
)


def usual_bar_grade(sheet: Sheet) -> str:
    return "60 ksi" if sheet.units.is_us else "420 MPa"


def factor(sheet: Sheet, concrete: Concrete) -> Term:
    return lightness(sheet, concrete, LIGHTWEIGHT)


def modulus(sheet: Sheet, concrete: Graded) -> Value:
    return aci_modulus(sheet, concrete, MODULUS, BY_DENSITY)


def rupture(sheet: Sheet, concrete: Graded) -> Value:
    return sheet.apply(
        concrete.own(RUPTURE), lambda_=factor(sheet, concrete), f_prime_c=concrete.strength
    )
