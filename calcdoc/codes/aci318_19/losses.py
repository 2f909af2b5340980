"""Losses by Zia, Preston, Scott and Workman, as PCI uses them. The code has no formulas."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import (
    BY_CREEP,
    BY_RELAXATION,
    BY_SHRINKAGE,
    Beside,
    LongTerm,
    Shortening,
    Transferred,
    early_ratio,
    final_ratio,
    shorten,
)
from calcdoc.mechanics.interpolation import interpolated
from calcdoc.mechanics.materials import steel_type
from calcdoc.mechanics.span.lacking import need
from calcdoc.sheet import (
    NIL,
    ONE,
    Clause,
    Formula,
    Sheet,
    Term,
    Value,
    added,
    is_true,
    less,
    phrase,
    unverified,
)

KEYS: tuple[str, ...] = (
    "in_turn", "humidity", "volume_to_surface", "curing_age", "transfer_age", "relaxation",
    "relaxation_factor",
)  # fmt: skip
ZIA = "Zia et al."
PRETENSIONED = Formula(
    "f_cgp = 0.9 * k_c * f - f_cG",
    "Compression in the concrete beside the tendons at transfer",
    ZIA,
)
CREEP = Formula("Delta_f_CR = K_cr * n * max(f_cgp - f_cD, 0)", BY_CREEP, ZIA)
UNBONDED_CREEP = CREEP._replace(text="Delta_f_CR = K_cr * n * max(f_cgp, 0)")
SHRINKAGE = Formula(
    "Delta_f_SH = 8.2e-6 * K_sh * E_p * max(1 - 0.06 * r_VS / inch, 0) * (100 - RH)",
    BY_SHRINKAGE,
    ZIA,
    metric="Delta_f_SH = 8.2e-6 * K_sh * E_p * max(1 - 0.06 * r_VS / (25.4 * mm), 0) * (100 - RH)",
)
RELAXATION = Formula("Delta_f_RE = max(K_re - J * (Delta_f), 0) * C", BY_RELAXATION, ZIA)
LEVEL = Formula("r_p = f / f_pu", "Tendon stress before shortening, over its strength")
STRESS_FACTOR = Formula("C_re = C", "Factor on relaxation for that stress", ZIA)
DRIED = Formula("K_sh = K", "Share of the shrinkage still to come", unverified(ZIA))
# By whether it is pretensioned, and whether it is lightweight.
CREEP_FACTORS = {
    (True, False): "2.0",
    (True, True): "1.6",
    (False, False): "1.6",
    (False, True): "1.28",
}
# By type and grade: K_re in ksi and in MPa, J, and whether the row has a source.
STEELS = {
    ("low-relaxation", 270): ("5.00", "34.5", "0.040", True),
    ("low-relaxation", 250): ("4.63", "31.9", "0.037", True),
    ("stress-relieved", 270): ("20.0", "138", "0.15", True),
    ("stress-relieved", 250): ("18.5", "128", "0.14", True),
    ("bar", None): ("6.0", "41.4", "0.05", False),
}
# C for low-relaxation steel, by its stress over its strength. The rows that are left out, and the
# first, have no source.
BY_STRESS = {
    "0.60": "0.33", "0.64": "0.49", "0.66": "0.57", "0.68": "0.66", "0.69": "0.70", "0.70": "0.75",
    "0.71": "0.80", "0.72": "0.85", "0.73": "0.90", "0.74": "0.95", "0.75": "1.00", "0.76": "1.05",
    "0.77": "1.11", "0.78": "1.16", "0.79": "1.22", "0.80": "1.28",
}  # fmt: skip
_LEAST_SOURCED = 0.64
BY_DAYS = {
    "1": "0.92", "3": "0.85", "5": "0.80", "7": "0.77", "10": "0.73", "20": "0.64", "30": "0.58",
    "60": "0.45",
}  # fmt: skip


def shortening(sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening:
    _cite(sheet)
    return shorten(sheet, beam, beside, stress, sheet.once(early_ratio, beam), PRETENSIONED, ZIA)


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    _cite(sheet)
    creep = sheet.apply(
        CREEP if beam.steel.is_bonded else UNBONDED_CREEP,
        K_cr=phrase(CREEP_FACTORS[beam.is_pretensioned, beam.concrete.is_lightweight]),
        n=sheet.once(final_ratio, beam),
        f_cgp=state.concrete,
        f_cD=state.beside.later,
    )
    shrinkage = sheet.once(_shrinkage, beam)
    if given := beam.ageing.relaxation:
        return LongTerm(creep, shrinkage, given)
    grade = 270 if is_true("f_pu > 260 * ksi", f_pu=beam.tendon_strength) else 250
    kind = steel_type(sheet, beam.steel)
    in_ksi, in_mpa, share, is_sourced = STEELS[kind, None if kind == "bar" else grade]
    relaxation = sheet.apply(
        RELAXATION._replace(clause=Clause(ZIA, is_sourced)),
        K_re=phrase(f"{in_ksi} * ksi" if sheet.units.is_us else f"{in_mpa} * MPa"),
        J=phrase(share),
        Delta_f=added([None if state.elastic is NIL else state.elastic, creep, shrinkage]),
        C=_stress_factor(sheet, beam, state.before),
    )
    return LongTerm(creep, shrinkage, relaxation)


def _cite(sheet: Sheet) -> None:
    sheet.cite(
        "Zia et al., Estimating Prestress Losses, Concrete International, 1979. Its formulas and "
        "tables were taken from notes and other programs. Its cap on the total is not used."
    )


def _shrinkage(sheet: Sheet, beam: Beam) -> Value:
    ageing = beam.ageing
    share: Term = ONE
    if not beam.is_pretensioned and ageing.transfer_age and ageing.curing_age:
        days = less(ageing.transfer_age, [ageing.curing_age])
        share = sheet.apply(DRIED, K=interpolated(days, BY_DAYS)) if days.si >= 1 else ONE
    terms = {"E_p": beam.tendon_modulus(sheet), "r_VS": beam.volume_to_surface(sheet)}
    return sheet.apply(SHRINKAGE, K_sh=share, RH=ageing.air, **terms)


def _stress_factor(sheet: Sheet, beam: Beam, stress: Term) -> Value:
    if beam.ageing.relaxation_factor or beam.steel.kind != "low-relaxation":
        words = "the factor C for this steel, whose table has no source"
        return need(beam.ageing.relaxation_factor, words, "losses.relaxation_factor")
    if isinstance(stress, Value) and stress.typed:
        return sheet.once(_from_table, beam, stress)
    return _from_table(sheet, beam, stress)


def _from_table(sheet: Sheet, beam: Beam, stress: Term) -> Value:
    level = sheet.apply(LEVEL, f=stress, f_pu=beam.tendon_strength)
    formula = STRESS_FACTOR._replace(clause=Clause(ZIA, level.si >= _LEAST_SOURCED))
    return sheet.apply(formula, C=interpolated(level, BY_STRESS))
