"""Losses, 18.5.2: the parts are added, with no interaction."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import (
    BY_CREEP,
    BY_SHRINKAGE,
    UNSHORTENED,
    Beside,
    LongTerm,
    Shortening,
    Transferred,
    early_ratio,
    final_ratio,
    shorten,
)
from calcdoc.mechanics.interpolation import interpolated
from calcdoc.mechanics.span.lacking import Lacking, need
from calcdoc.sheet import Formula, Sheet, Term, Value, hint, is_true, unverified

KEYS: tuple[str, ...] = (
    "in_turn",
    "transfer_age",
    "creep_coefficient",
    "shrinkage_strain",
    "relaxation",
)
_CLAUSE = "18.5.2"
BY_AGE = {"7": "2.2", "28": "1.6", "365": "1.1"}
COEFFICIENT = Formula("theta_c = k", "Creep coefficient", unverified("5.2.5.1"))
CREEP = Formula("Delta_f_CR = theta * n * max(f_cgp, 0)", BY_CREEP, _CLAUSE)
PRETENSIONED = Formula("epsilon_sh = 0.0003", "Shrinkage strain", "5.2.4")
POST_TENSIONED = PRETENSIONED._replace(text="epsilon_sh = 0.0002 / log10(t + 2)")
SHRINKAGE = Formula("Delta_f_SH = epsilon_sh * E_p", BY_SHRINKAGE, _CLAUSE)


def shortening(sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening:
    is_known = beam.given_early_modulus or beam.concrete.transfer_strength
    ratio = sheet.once(early_ratio if is_known else final_ratio, beam)
    return shorten(sheet, beam, beside, stress, ratio, UNSHORTENED, _CLAUSE)


def creep(sheet: Sheet, beam: Beam) -> Value:
    if given := beam.ageing.creep_coefficient:
        return given
    words, keys = "the creep coefficient", "losses.transfer_age or losses.creep_coefficient"
    age = need(beam.ageing.transfer_age, words, keys)
    if age.si < 7:
        raise Lacking(
            f"needs {words}{hint('losses.creep_coefficient, for transfer before 7 days')}"
        )
    return sheet.apply(COEFFICIENT, k=interpolated(age, BY_AGE))


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    words = "the steel's relaxation, since Table 4 has no source"
    relaxation = need(beam.ageing.relaxation, words, "losses.relaxation")
    coefficient, ratio = sheet.once(creep, beam), sheet.once(final_ratio, beam)
    sheet.result("creep_coefficient", coefficient)
    strength = beam.concrete.strength
    if strength and is_true("f > f_ck / 3", f=state.concrete, f_ck=strength):
        sheet.warn(
            "The concrete beside the tendons is stressed beyond a third of its strength, where "
            "creep is more than 5.2.5 gives."
        )
    crept = sheet.apply(CREEP, theta=coefficient, n=ratio, f_cgp=state.concrete)
    return LongTerm(crept, sheet.once(_shrinkage, beam), relaxation)


def _shrinkage(sheet: Sheet, beam: Beam) -> Value:
    strain = beam.ageing.shrinkage_strain
    if strain is None and beam.is_pretensioned:
        strain = sheet.apply(PRETENSIONED)
    elif strain is None:
        sheet.assume("The air is not dry, which would add half to the shrinkage.")
        strain = sheet.apply(POST_TENSIONED, t=beam.ageing.start)
    sheet.result("shrinkage_strain", strain)
    return sheet.apply(SHRINKAGE, epsilon_sh=strain, E_p=beam.tendon_modulus(sheet))
