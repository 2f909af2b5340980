"""Losses of prestress, 5.10.4 to 5.10.6, with relaxation by 3.3.2."""

from calcdoc.codes.en1992 import ageing
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import (
    BY_CREEP,
    BY_RELAXATION,
    BY_SHRINKAGE,
    SHORTENED_TOGETHER,
    Beside,
    LongTerm,
    Shortening,
    Transferred,
    early_ratio,
    final_ratio,
    shorten,
)
from calcdoc.mechanics.materials import steel_type
from calcdoc.sheet import Formula, Question, Sheet, Term, Value, phrase

KEYS: tuple[str, ...] = (
    "in_turn", "cement", "humidity", "volume_to_surface", "curing_age", "transfer_age", "final_age",
    "creep_coefficient", "shrinkage_strain", "relaxation",
)  # fmt: skip
# By the type of steel: its class, the equation, its two constants, and the loss at 1000 hours in %.
CLASSES = {
    "stress-relieved": (1, "3.28", "5.39", "6.7", "8"),
    "low-relaxation": (2, "3.29", "0.66", "9.1", "2.5"),
    "bar": (3, "3.30", "1.98", "8", "4"),
}
RELAXING = Formula(
    "mu_p = (sigma) / f_pk", "Stress from which the steel relaxes, over its strength"
)
RELAXATION = Formula(
    "Delta_sigma_pr = a * rho * exp(b * mu) * t**(0.75 * (1 - mu)) * 1e-5 * mu * f_pk"
)
IS_LINEAR = Question(
    "f_cgp <= 0.45 * f_ck_t", "Creep is linear", "Creep is more than linear", "3.1.4(4)"
)
NONLINEAR = Formula(
    "phi_nl = phi * exp(1.5 * (f_cgp / f_ck_t - 0.45))", "Non-linear creep coefficient", "Eq. 3.7"
)
RESTRAINT = Formula(
    "k_r = 1 + n * k_c * (1 + 0.8 * phi)", "Relief as the tendons lose their stress", "Eq. 5.46"
)
CREEP = Formula(
    "Delta_f_CR = n * phi * max(k_c * f_o - f_cG - f_cD, 0) / k_r", BY_CREEP, "Eq. 5.46"
)
SHRINKAGE = Formula("Delta_f_SH = epsilon_cs * E_p / k_r", BY_SHRINKAGE, "Eq. 5.46")
RELAXED = Formula("Delta_f_RE = 0.8 * Delta_sigma_pr / k_r", BY_RELAXATION, "Eq. 5.46")


def shortening(sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening:
    clause = "5.10.4(1)" if beam.is_pretensioned else "Eq. 5.44"
    ratio = sheet.once(early_ratio, beam)
    return shorten(sheet, beam, beside, stress, ratio, SHORTENED_TOGETHER, clause)


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    creep, shrinkage = sheet.once(ageing.creep, beam), sheet.once(ageing.shrinkage, beam)
    sheet.result("creep_coefficient", creep)
    sheet.result("shrinkage_strain", shrinkage)
    terms = state.beside.terms | {"n": sheet.once(final_ratio, beam), "f_o": state.initial}
    relaxation = beam.ageing.relaxation or _relaxation(sheet, beam, state, terms["n"])
    level = {"f_cgp": state.concrete, "f_ck_t": beam.early_strength}
    is_linear = sheet.decide(IS_LINEAR, **level)
    terms["phi"] = creep if is_linear else sheet.apply(NONLINEAR, phi=creep, **level)
    terms["k_r"] = sheet.apply(RESTRAINT, **terms)
    return LongTerm(
        sheet.apply(CREEP, **terms),
        sheet.apply(SHRINKAGE, epsilon_cs=shrinkage, E_p=beam.tendon_modulus(sheet), **terms),
        sheet.apply(RELAXED, Delta_sigma_pr=relaxation, **terms),
    )


def _relaxation(sheet: Sheet, beam: Beam, state: Transferred, ratio: Term) -> Value:
    stress = state.before
    if not beam.is_pretensioned:
        stress = phrase("f + n * f_cD", f=state.initial, n=ratio, f_cD=state.beside.later)
    if isinstance(stress, Value) and stress.typed:
        return sheet.once(_relaxing, beam, stress)
    return _relaxing(sheet, beam, stress)


def _relaxing(sheet: Sheet, beam: Beam, stress: Term) -> Value:
    number, equation, first, second, loss = CLASSES[steel_type(sheet, beam.steel)]
    strength, end = beam.tendon_strength, beam.ageing.final_age
    level = sheet.apply(RELAXING, sigma=stress, f_pk=strength)
    thousands = phrase("0.024 * (t - t_0)", t=end, t_0=beam.ageing.start) if end else phrase("500")
    words = f"Relaxation of class {number} steel, which loses {loss} % in 1000 hours"
    formula = RELAXATION._replace(description=words, clause=f"Eq. {equation}")
    constants = {"a": phrase(first), "b": phrase(second), "rho": phrase(loss)}
    return sheet.apply(formula, mu=level, t=thousands, f_pk=strength, **constants)
