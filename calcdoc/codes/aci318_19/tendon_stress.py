"""The approximate stress in the tendons at nominal strength, 20.3.2.3 and 20.3.2.4."""

from collections.abc import Collection

from calcdoc.codes.american import STEEL_RATIO
from calcdoc.codes.common import USE_STRAIN_COMPATIBILITY, check_formula_range, check_prestress
from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.materials import YIELD_RATIOS, steel_type, yield_strength
from calcdoc.mechanics.member import Bars
from calcdoc.sheet import Formula, Question, Requirement, Sheet, Term, Value, added, phrase

BONDED, UNBONDED = "20.3.2.3.1", "20.3.2.4.1"
ENOUGH_PRESTRESS = Requirement(
    "f_se >= 0.5 * f_pu",
    "Prestress allows the approximate stress",
    BONDED,
    USE_STRAIN_COMPATIBILITY,
    is_condition=True,
)
ENOUGH_UNBONDED = ENOUGH_PRESTRESS._replace(
    clause=UNBONDED,
    advice="The code's approximate stress does not apply; a member analysis is needed.",
)
STEEL_FACTORS = {"0.90": "gamma_p = 0.28", "0.85": "gamma_p = 0.40", "0.80": "gamma_p = 0.55"}
_STRESS = "Tendon stress at nominal strength"
_INDEX = "Index of the tendons and tension bars, less compression bars"
TENDONS_ALONE = Formula(
    "f_ps = f_pu * (1 - gamma_p / beta_1 * rho_p * (f_pu / f_prime_c))", _STRESS, f"Eq. {BONDED}"
)
WITH_BARS = Formula("f_ps = f_pu * (1 - gamma_p / beta_1 * omega)", _STRESS, f"Eq. {BONDED}")
INDEX = Formula(
    "omega = rho_p * (f_pu / f_prime_c) + (T_s) / (b * d_p * f_prime_c)", _INDEX, BONDED
)
INDEX_WITH_COMPRESSION_BARS = Formula(
    "omega = max(rho_p * (f_pu / f_prime_c) + (T_s) / (b * d_p * f_prime_c), 0.17)", _INDEX, BONDED
)
IS_STOCKY = Question(
    "L / h <= 35",
    "The table's first row applies",
    "The table's row for slender members applies",
    f"Table {UNBONDED}",
)
STOCKY = Formula(
    "f_ps = min(f_se + 10 * ksi + f_prime_c / (100 * rho_p), f_se + 60 * ksi, f_py)",
    "Stress in unbonded tendons at nominal strength",
    f"Table {UNBONDED}",
    metric="f_ps = min(f_se + 70 * MPa + f_prime_c / (100 * rho_p), f_se + 420 * MPa, f_py)",
)
SLENDER = STOCKY._replace(
    text="f_ps = min(f_se + 10 * ksi + f_prime_c / (300 * rho_p), f_se + 30 * ksi, f_py)",
    metric="f_ps = min(f_se + 70 * MPa + f_prime_c / (300 * rho_p), f_se + 210 * MPa, f_py)",
)


def is_counted(sheet: Sheet, bending: Bending, bars: Bars) -> bool:
    is_deep = Question(
        "d_prime > 0.15 * d_p",
        f"{bars.name} are too deep to count in compression",
        f"{bars.name} count in compression",
        BONDED,
    )
    depths = {"d_prime": bending.depths[bars], "d_p": bending.depth}
    return not (_is_compressed(bending, bars) and sheet.decide(is_deep, **depths))


def approximate_stress(
    sheet: Sheet, bending: Bending, beta_1: Term, bars: Collection[Bars]
) -> Value:
    rule = ENOUGH_PRESTRESS if bending.steel.is_bonded else ENOUGH_UNBONDED
    terms: dict[str, Term] = {"b": bending.width, "d_p": bending.depth, "beta_1": beta_1}
    terms |= {"f_pu": bending.tendon_strength, "f_prime_c": bending.face.concrete.strength}
    sheet.heading("Tendon stress")
    check_prestress(sheet, bending, rule)
    terms["rho_p"] = sheet.apply(STEEL_RATIO, A_ps=bending.area, **terms)
    if bending.steel.is_bonded:
        stress = _bonded(sheet, bending, bars, terms)
    else:
        stress = _unbonded(sheet, bending, terms)
    check_formula_range(sheet, bending, stress, rule.clause)
    return stress


def _is_compressed(bending: Bending, bars: Bars) -> bool:
    return bending.depths[bars].si < bending.member.top / 2


def _bonded(
    sheet: Sheet, bending: Bending, bars: Collection[Bars], terms: dict[str, Term]
) -> Value:
    ratio = YIELD_RATIOS[steel_type(sheet, bending.steel)]
    words = f"Factor for steel whose yield strength is {ratio} $f_pu$"
    gamma_p = sheet.apply(Formula(STEEL_FACTORS[ratio], words, f"Table {BONDED}"))
    if not bars:
        return sheet.apply(TENDONS_ALONE, gamma_p=gamma_p, **terms)
    pushing = [layer for layer in bars if _is_compressed(bending, layer)]
    forces = {layer: phrase("A_s * f_y", A_s=layer.area, f_y=layer.strength) for layer in bars}
    net = added(forces.values(), minus=[forces[layer] for layer in pushing])
    omega = sheet.apply(INDEX_WITH_COMPRESSION_BARS if pushing else INDEX, T_s=net, **terms)
    return sheet.apply(WITH_BARS, gamma_p=gamma_p, omega=omega, **terms)


def _unbonded(sheet: Sheet, bending: Bending, terms: dict[str, Term]) -> Value:
    span = bending.member.span
    if span is None:
        raise Refusal(
            "span.length", 'is needed for unbonded tendons; add [span] with length = "20 m"'
        )
    sheet.assume("The span given is the clear span.")
    f_py = sheet.once(yield_strength, bending.steel, bending.tendon_strength)
    formula = STOCKY if sheet.decide(IS_STOCKY, L=span, h=bending.member.depth) else SLENDER
    return sheet.apply(formula, f_se=bending.prestress("unbonded tendons"), f_py=f_py, **terms)
