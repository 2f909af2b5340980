"""Losses of a pretensioned girder: shortening, 5.9.3.2, and the approximate estimate, 5.9.3.3."""

from calcdoc.codes.aashto_lrfd import refined_losses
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
    shorten,
)
from calcdoc.mechanics.materials import steel_type
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, hint, phrase

KEYS: tuple[str, ...] = (
    "method", "humidity", "volume_to_surface", "transfer_age", "slab_age", "final_age",
    "slab_shrinkage",
)  # fmt: skip
_APPROXIMATE = "Eq. 5.9.3.3-1"
CLIMATE = Formula(
    "gamma_hs = (1.7 - 0.01 * RH) * 5 / (1 + f_prime_ci / ksi)",
    "Factors for the humidity and the strength, together",
    "Eq. 5.9.3.3-2, -3",
)
ROUGH_CREEP = Formula("Delta_f_CR = 10 * f * A / A_c * gamma_hs", BY_CREEP, _APPROXIMATE)
ROUGH_SHRINKAGE = Formula("Delta_f_SH = 12 * ksi * gamma_hs", BY_SHRINKAGE, _APPROXIMATE)
ROUGH_RELAXATION = Formula("Delta_f_RE = f", BY_RELAXATION, _APPROXIMATE)
_REFINE = f"Use the refined method{hint('losses.method')}."
ROUGH_RANGE = Requirement(
    "f_prime_c <= 10 * ksi", "The concrete suits the approximate losses", "5.9.3.3", _REFINE
)


def shortening(sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening:
    ratio = sheet.once(early_ratio, beam)
    return shorten(sheet, beam, beside, stress, ratio, SHORTENED_TOGETHER, "5.9.3.2.3a")


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    ageing = beam.ageing
    method = ageing.method or ("refined" if ageing.final_age else "approximate")
    sheet.basis["Losses"] = f"the {method} method, with no elastic gains"
    return (refined_losses.long_term if method == "refined" else _approximate)(sheet, beam, state)


def _approximate(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    climate, shrinkage, relaxation = sheet.once(_rough_constants, beam)
    terms = {"A": state.acting.area or beam.tendon_area, **beam.bare.terms}
    creep = sheet.apply(ROUGH_CREEP, f=state.before, gamma_hs=climate, **terms)
    return LongTerm(creep, shrinkage, relaxation)


def _rough_constants(sheet: Sheet, beam: Beam) -> tuple[Value, Value, Value]:
    climate = sheet.apply(CLIMATE, RH=beam.ageing.air, f_prime_ci=beam.early_strength)
    sheet.insist(ROUGH_RANGE, f_prime_c=beam.graded.strength)
    if beam.slab is None or beam.concrete.is_lightweight:
        sheet.warn(
            "The approximate losses are meant for girders of normal weight under a composite "
            f"deck. {_REFINE}"
        )
    is_low = steel_type(sheet, beam.steel) == "low-relaxation"
    relaxation = phrase("2.4 * ksi" if is_low else "10 * ksi")
    shrinkage = sheet.apply(ROUGH_SHRINKAGE, gamma_hs=climate)
    return climate, shrinkage, sheet.apply(ROUGH_RELAXATION, f=relaxation)
