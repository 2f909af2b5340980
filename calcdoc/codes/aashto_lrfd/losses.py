"""Losses of a pretensioned girder, 5.9.3, with creep and shrinkage by 5.4.2.3."""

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
from calcdoc.mechanics.materials import steel_type, yield_strength
from calcdoc.mechanics.span.lacking import need
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, added, hint, less, phrase

KEYS: tuple[str, ...] = (
    "method", "humidity", "volume_to_surface", "transfer_age", "slab_age", "final_age",
    "slab_shrinkage",
)  # fmt: skip
_APPROXIMATE, _CREEP, _SHRINKAGE = "Eq. 5.9.3.3-1", "Eq. 5.4.2.3.2-1", "Eq. 5.4.2.3.3-1"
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

SIZE = Formula(
    "k_sf = max(1, 1.45 - 0.13 * (r_VS / inch)) * (5 / (1 + f / ksi))",
    "Factors for the size and the strength, together",
    "Eq. 5.4.2.3.2-2, -4",
)
DELAY = Formula(
    "t_h = 12 * (100 - 4 * (f / ksi)) / (f / ksi + 20)",
    "Days in which half the creep and shrinkage occur",
    "Eq. 5.4.2.3.2-5",
)
CREEP = Formula(
    "psi_c = 1.9 * k_sf * (1.56 - 0.008 * RH) * (t - t_i) / ((t_h + t - t_i) * t_i**0.118)",
    clause=_CREEP,
)
SHRINKAGE = Formula(
    "epsilon = 0.48e-3 * k_sf * (2.00 - 0.014 * RH) * (t - t_i) / (t_h + t - t_i)",
    clause=_SHRINKAGE,
)
TOGETHER = Formula("K = 1 / (1 + n * k_c * (1 + 0.7 * psi_f))")
COMPOSITE_ARM = Formula("e_pc = y_tr - c_b + e", "Eccentricity on the composite section")
COMPOSITE_STIFFNESS = Formula("k_c = A * (1 / A_tr + e_pc**2 / I_tr)")
EARLY_SHRINKAGE = Formula(
    "Delta_f_SR = epsilon * E_p * K", "Shrinkage until the deck is cast", "5.9.3.4.2a"
)
EARLY_CREEP = Formula(
    "Delta_f_C1 = n * f_cgp * psi_d * K", "Creep until the deck is cast", "5.9.3.4.2b"
)
RELAXING = Formula(
    "Delta_f_R1 = f / K_L * max(f / f_py - 0.55, 0)",
    "Relaxation until the deck is cast, and again after",
    "5.9.3.4.2c",
)
CHANGE = Formula(
    "Delta_f_cd = -(k_c * (Delta_f)) - f_cD",
    "Change in the concrete's compression beside the tendons by then",
    "5.9.3.4.3b",
)
ALL_SHRINKAGE = Formula(
    "Delta_f_SH = Delta_f_SR + (epsilon_f - epsilon) * E_p * K", BY_SHRINKAGE, "5.9.3.4.3a"
)
ALL_CREEP = Formula(
    "Delta_f_CR = Delta_f_C1 + (n * f_cgp * (psi_f - psi_d) + n_p * Delta_f_cd * psi_l) * K",
    BY_CREEP,
    "5.9.3.4.3b",
)
ALL_RELAXATION = Formula("Delta_f_RE = 2 * Delta_f_R1", BY_RELAXATION, "5.9.3.4.3c")
DECK_FORCE = Formula(
    "N_d = epsilon * A * E / (1 + 0.7 * psi_c)", "Force that restrains the deck", "5.9.3.4.3d"
)
DECK_GAIN = Formula(
    "Delta_f_SS = k_ss * n_p * N_d * (e_pc * (y_sl - y_tr) / I_tr - 1 / A_tr) * K"
    " * (1 + 0.7 * psi_l)",
    "Gain from the deck's shrinkage",
    "5.9.3.4.3d",
)


def shortening(sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening:
    ratio = sheet.once(early_ratio, beam)
    return shorten(sheet, beam, beside, stress, ratio, SHORTENED_TOGETHER, "5.9.3.2.3a")


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    ageing = beam.ageing
    method = ageing.method or ("refined" if ageing.final_age else "approximate")
    sheet.basis["Losses"] = f"the {method} method, with no elastic gains"
    return (_refined if method == "refined" else _approximate)(sheet, beam, state)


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


def _factors(
    sheet: Sheet, beam: Beam, size: Term, strength: Term, tag: str = ""
) -> dict[str, Term]:
    of = ", for the deck" * bool(tag)
    return {
        "RH": beam.ageing.air,
        "k_sf": sheet.apply(SIZE.named(f"k_sf{tag}", SIZE.description + of), r_VS=size, f=strength),
        "t_h": sheet.apply(DELAY.named(f"t_h{tag}", DELAY.description + of), f=strength),
    }


def _times(sheet: Sheet, beam: Beam) -> dict[str, Value]:
    """The girder's creep and shrinkage, under the names that the formulas have for them."""
    ageing = beam.ageing
    start, end = ageing.start, need(ageing.final_age, "the final age", "losses.final_age")
    deck = (
        need(ageing.slab_age, "the age when the deck is cast", "losses.slab_age")
        if beam.slab
        else ageing.slab_age
    )
    terms = _factors(sheet, beam, beam.volume_to_surface(sheet), beam.early_strength)
    sheet.assume("Curing ends at transfer; shrinkage is not raised for early drying.")
    periods = {
        "psi_f": (CREEP, "psi_fi", "Creep coefficient, from transfer to the end", start, end),
        "epsilon_f": (SHRINKAGE, "epsilon_fi", "Shrinkage over the same time", start, end),
    }
    if deck:
        periods |= {
            "psi_d": (CREEP, "psi_di", "Creep coefficient, from transfer to the deck", start, deck),
            "epsilon": (SHRINKAGE, "epsilon_di", "Shrinkage over the same time", start, deck),
            "psi_l": (CREEP, "psi_fd", "Creep coefficient, from the deck to the end", deck, end),
        }
    found = {
        name: sheet.apply(formula.named(symbol, words), t_i=first, t=last, **terms)
        for name, (formula, symbol, words, first, last) in periods.items()
    }
    sheet.result("creep_coefficient", found["psi_f"])
    sheet.result("shrinkage_strain", found["epsilon_f"])
    return found


def _refined(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    times = sheet.once(_times, beam)
    terms: dict[str, Term] = {"psi_d": times["psi_f"], "epsilon": times["epsilon_f"], **times}
    terms |= {"n": sheet.once(early_ratio, beam), "E_p": beam.tendon_modulus(sheet)}
    terms |= {"f_cgp": state.concrete, **state.beside.terms}
    yielding = sheet.once(yield_strength, beam.steel, beam.tendon_strength)
    words = "Share of a loss that stays, as the concrete recovers"
    terms["K"] = sheet.apply(TOGETHER.named("K_id", words)._replace(clause="5.9.3.4.2a"), **terms)
    is_staged = "psi_l" in times
    formulas = [EARLY_SHRINKAGE, EARLY_CREEP]
    if not is_staged:
        formulas = [
            EARLY_SHRINKAGE.named("Delta_f_SH", BY_SHRINKAGE),
            EARLY_CREEP.named("Delta_f_CR", BY_CREEP),
        ]
    shrinkage, creep = (sheet.apply(formula, **terms) for formula in formulas)
    rate = phrase("30" if steel_type(sheet, beam.steel) == "low-relaxation" else "7")
    relaxing = sheet.apply(RELAXING, f=state.initial, K_L=rate, f_py=yielding)
    if not is_staged:
        return LongTerm(creep, shrinkage, sheet.apply(ALL_RELAXATION, Delta_f_R1=relaxing))
    terms["n_p"] = sheet.once(final_ratio, beam)
    terms["Delta_f_cd"] = sheet.apply(CHANGE, Delta_f=added([shrinkage, creep, relaxing]), **terms)
    if beam.composite:
        terms |= beam.composite.terms | {"c_b": beam.bare.to_bottom}
        terms["e_pc"] = sheet.apply(COMPOSITE_ARM, e=state.acting.eccentricity, **terms)
        terms["k_c"] = COMPOSITE_STIFFNESS.of(A=state.acting.area or beam.tendon_area, **terms)
        formula = TOGETHER.named("K_df", "The same share, for the composite section")
        terms["K"] = sheet.apply(formula._replace(clause="5.9.3.4.3a"), **terms)
    return LongTerm(
        sheet.apply(ALL_CREEP, Delta_f_C1=creep, **terms),
        sheet.apply(ALL_SHRINKAGE, Delta_f_SR=shrinkage, **terms),
        sheet.apply(ALL_RELAXATION, Delta_f_R1=relaxing),
        _deck_gain(sheet, beam, terms),
    )


def until_deck(effective: Value) -> list[Value]:
    """The losses before the deck is cast, if the refined method led to this stress."""
    parts = {name: v for loss in effective.operands.values() for name, v in loss.operands.items()}
    names = [formula.symbol for formula in (EARLY_SHRINKAGE, EARLY_CREEP, RELAXING)]
    return [parts[name] for name in names] if parts.keys() >= set(names) else []


def _deck_gain(sheet: Sheet, beam: Beam, terms: dict[str, Term]) -> Value | None:
    share = beam.ageing.slab_shrinkage
    if not (beam.slab and beam.composite and share and share.si):
        return None
    sheet.warn(
        "The gain in prestress from the deck's shrinkage is counted, but not the tension that the "
        "same shrinkage puts into the soffit."
    )
    force = sheet.once(_deck_force, beam)
    return sheet.apply(
        DECK_GAIN, k_ss=share, N_d=force, y_sl=beam.composite.pieces[0].centroid, **terms
    )


def _deck_force(sheet: Sheet, beam: Beam) -> Value:
    slab, composite, ageing = beam.slab, beam.composite, beam.ageing
    assert slab and composite and ageing.final_age and ageing.slab_age
    strength = phrase("0.8 * f", f=slab.concrete.strength or beam.graded.strength)
    terms = _factors(sheet, beam, phrase("t / 2", t=slab.deck.thickness), strength, "_d")
    age = less(ageing.final_age, [ageing.slab_age])
    creep = CREEP.named("psi_dd", "Creep coefficient of the deck, loaded at one day")
    strain = SHRINKAGE.named("epsilon_ddf", "Shrinkage of the deck")
    return sheet.apply(
        DECK_FORCE,
        psi_c=sheet.apply(creep, t=added([age, phrase("1.0")]), t_i=phrase("1.0"), **terms),
        epsilon=sheet.apply(strain, t=ageing.final_age, t_i=ageing.slab_age, **terms),
        A=slab.deck.area,
        E=phrase("n * E", n=composite.ratio, E=beam.modulus(sheet)),
    )
