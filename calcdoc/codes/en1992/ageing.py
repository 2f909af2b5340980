"""Concrete with age, creep and shrinkage: 3.1.2, 3.1.4 and Annex B."""

from calcdoc.codes.span.design import Ageing, Beam
from calcdoc.mechanics.interpolation import interpolated
from calcdoc.mechanics.materials import Graded
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, hint, is_true, less, phrase

# By cement class: s of (3.2), α of (B.9), and the two of (B.11).
CEMENTS = {
    "S": ("0.38", -1, "3", "0.13"),
    "N": ("0.25", 0, "4", "0.12"),
    "R": ("0.20", 1, "6", "0.11"),
}
MATURED = Formula(
    "f_ck_t = exp(s * (1 - sqrt(28 / t_0))) * (f_ck + 8 * MPa) - 8 * MPa",
    "Concrete strength at transfer",
    "3.1.2(5), Eq. 3.2",
)
FULLY_MATURED = MATURED._replace(text="f_ck_t = f_ck")
MEAN_STRENGTH = Formula("f_cm = f_ck + 8 * MPa", "Mean strength", "Table 3.1")
NOTIONAL_SIZE = Formula("h_0 = 2 * r_VS", "Notional size", "Eq. B.6")
_HUMID = "Factor on creep for the humidity"
HUMIDITY = Formula("phi_RH = 1 + (1 - RH / 100) / (0.1 * (h_0 / mm)**(1 / 3))", _HUMID, "Eq. B.3a")
HUMIDITY_ABOVE_35 = Formula(
    "phi_RH = (1 + (1 - RH / 100) / (0.1 * (h_0 / mm)**(1 / 3)) * (35 * MPa / f_cm)**0.7)"
    " * (35 * MPa / f_cm)**0.2",
    _HUMID,
    "Eq. B.3b",
)
_ADJUSTED = "Age at loading, adjusted for the cement", "Eq. B.9"
RAPID = Formula("t_0a = max(t_0 * (9 / (2 + t_0**1.2) + 1), 0.5)", *_ADJUSTED)
SLOW = Formula("t_0a = max(t_0 / (9 / (2 + t_0**1.2) + 1), 0.5)", *_ADJUSTED)
DELAY = Formula(
    "beta_H = min(1.5 * (1 + (0.012 * RH)**18) * (h_0 / mm) + 250 * alpha, 1500 * alpha)",
    "Days over which creep develops",
    "Eq. B.8",
)
DEVELOPED = Formula("beta_c = ((t - t_0) / (beta_H + t - t_0))**0.3")
CREEP = Formula(
    "phi_t = beta_c * phi_RH * (16.8 / sqrt(f_cm / MPa)) / (0.1 + t_0**0.2)",
    "Creep coefficient, from transfer to the end",
    "Eq. B.1",
)
BASIC_DRYING = Formula(
    "epsilon_cd0 = 0.85 * (220 + 110 * a_1) * exp(-(a_2 * f_cm / (10 * MPa)))"
    " * 1.55e-6 * (1 - (RH / 100)**3)",
    "Basic drying shrinkage",
    "Eq. B.11, B.12",
)
SIZE_FACTOR = Formula("k_h = k", "Factor on shrinkage for the size", "Table 3.3")
BY_SIZE = {"100": "1.0", "200": "0.85", "300": "0.75", "500": "0.70"}
DRIED = Formula("beta_ds = (t - t_s) / (t - t_s + 0.04 * (h_0 / mm)**1.5)")
DRYING = Formula(
    "epsilon_cd = beta * k_h * epsilon_cd0", "Drying shrinkage after transfer", "Eq. 3.9, 3.10"
)
UNHYDRATED = Formula("beta = exp(-(0.2 * sqrt(t)))")
AUTOGENOUS = Formula(
    "epsilon_ca = 2.5e-6 * (f_ck / MPa - 10) * beta",
    "Autogenous shrinkage after transfer",
    "Eq. 3.11–3.13",
)
SHRINKAGE = Formula("epsilon_cs = epsilon_cd + epsilon_ca", "Shrinkage after transfer", "Eq. 3.8")


def _cement(sheet: Sheet, ageing: Ageing) -> tuple[str, int, str, str]:
    if ageing.cement is None:
        sheet.assume(f"The cement is of class N{hint('concrete.cement')}.")
    return CEMENTS[ageing.cement or "N"]


def matured(sheet: Sheet, concrete: Graded, ageing: Ageing) -> Value:
    if ageing.start.si <= 3:
        raise Lacking(f"needs tests at so early an age{hint('concrete.strength_at_transfer')}")
    if ageing.start.si >= 28:
        return sheet.apply(FULLY_MATURED, f_ck=concrete.strength)
    rate = phrase(_cement(sheet, ageing)[0])
    return sheet.apply(MATURED, s=rate, t_0=ageing.start, f_ck=concrete.strength)


def _basics(sheet: Sheet, beam: Beam) -> dict[str, Term]:
    terms: dict[str, Term] = {"RH": beam.ageing.air, "t_0": beam.ageing.start}
    terms["f_cm"] = sheet.apply(MEAN_STRENGTH, f_ck=beam.graded.strength)
    terms["h_0"] = sheet.apply(NOTIONAL_SIZE, r_VS=beam.volume_to_surface(sheet))
    if beam.ageing.final_age is None:
        sheet.assume("Creep and shrinkage are their final values.")
    if terms["RH"].si < 40:
        sheet.warn(
            "Annex B is for a humidity of 40 % or more; creep and shrinkage are extrapolated."
        )
    return terms


def creep(sheet: Sheet, beam: Beam) -> Value:
    if given := beam.ageing.creep_coefficient:
        return given
    terms = sheet.once(_basics, beam)
    is_strong = is_true("f_cm > 35 * MPa", **terms)
    humid = sheet.apply(HUMIDITY_ABOVE_35 if is_strong else HUMIDITY, **terms)
    adjusted = {1: RAPID, -1: SLOW}.get(_cement(sheet, beam.ageing)[1])
    age = sheet.apply(adjusted, **terms) if adjusted else terms["t_0"]
    share: Term = ONE
    if end := beam.ageing.final_age:
        alpha = phrase("sqrt(35 * MPa / f_cm)", **terms) if is_strong else ONE
        share = DEVELOPED.of(t=end, beta_H=sheet.apply(DELAY, alpha=alpha, **terms), **terms)
    return sheet.apply(CREEP, beta_c=share, phi_RH=humid, f_cm=terms["f_cm"], t_0=age)


def shrinkage(sheet: Sheet, beam: Beam) -> Value:
    if given := beam.ageing.shrinkage_strain:
        return given
    terms, ageing = sheet.once(_basics, beam), beam.ageing
    start, end, cured = ageing.start, ageing.final_age, ageing.curing_age
    *_, first, second = _cement(sheet, ageing)
    basic = sheet.apply(BASIC_DRYING, a_1=phrase(first), a_2=phrase(second), **terms)
    size = sheet.apply(SIZE_FACTOR, k=interpolated(phrase("h_0 / mm", **terms), BY_SIZE))
    if cured is None:
        sheet.assume(f"The concrete starts to dry at transfer{hint('losses.curing_age')}.")
    share: Term = DRIED.of(t=end, t_s=cured or start, **terms) if end else ONE
    if cured and cured.si < start.si:
        share = less(share, [DRIED.of(t=start, t_s=cured, **terms)])
    drying = sheet.apply(DRYING, beta=share, k_h=size, epsilon_cd0=basic)
    left = less(UNHYDRATED.of(t=start), [end and UNHYDRATED.of(t=end)])
    own = sheet.apply(AUTOGENOUS, f_ck=beam.graded.strength, beta=left)
    return sheet.apply(SHRINKAGE, epsilon_cd=drying, epsilon_ca=own)
