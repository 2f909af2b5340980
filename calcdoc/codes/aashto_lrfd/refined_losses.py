"""The refined estimate of the losses after transfer, 5.9.3.4."""

from calcdoc.codes.aashto_lrfd import ageing
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import (
    BY_CREEP,
    BY_RELAXATION,
    BY_SHRINKAGE,
    LongTerm,
    Transferred,
    early_ratio,
    final_ratio,
)
from calcdoc.mechanics.materials import steel_type, yield_strength
from calcdoc.sheet import Formula, Sheet, Term, Value, added, phrase

GIRDER_SHARE = Formula(
    "K_id = 1 / (1 + n * k_c * (1 + 0.7 * psi_f))",
    "Share of a loss that stays, as the concrete recovers",
    "5.9.3.4.2a",
)
COMPOSITE_SHARE = Formula(
    "K_df = 1 / (1 + n * k_c * (1 + 0.7 * psi_f))",
    "The same share, for the composite section",
    "5.9.3.4.3a",
)
COMPOSITE_ARM = Formula("e_pc = y_tr - c_b + e", "Eccentricity on the composite section")
COMPOSITE_STIFFNESS = Formula("k_c = A * (1 / A_tr + e_pc**2 / I_tr)")
EARLY_SHRINKAGE = Formula(
    "Delta_f_SR = epsilon * E_p * K", "Shrinkage until the deck is cast", "5.9.3.4.2a"
)
EARLY_CREEP = Formula(
    "Delta_f_C1 = n * f_cgp * psi_d * K", "Creep until the deck is cast", "5.9.3.4.2b"
)
# With no deck, the first stage runs to the end.
UNSTAGED_SHRINKAGE = EARLY_SHRINKAGE.named("Delta_f_SH", BY_SHRINKAGE)
UNSTAGED_CREEP = EARLY_CREEP.named("Delta_f_CR", BY_CREEP)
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


def long_term(sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm:
    whole, staged = sheet.once(ageing.of_girder, beam)
    first = staged[0] if staged else whole
    terms: dict[str, Term] = {"psi_f": whole.creep, "epsilon_f": whole.shrinkage}
    terms |= {"psi_d": first.creep, "epsilon": first.shrinkage}
    terms |= {"n": sheet.once(early_ratio, beam), "E_p": beam.tendon_modulus(sheet)}
    terms |= {"f_cgp": state.concrete, **state.beside.terms}
    yielding = sheet.once(yield_strength, beam.steel, beam.tendon_strength)
    terms["K"] = sheet.apply(GIRDER_SHARE, **terms)
    shrinkage = sheet.apply(EARLY_SHRINKAGE if staged else UNSTAGED_SHRINKAGE, **terms)
    creep = sheet.apply(EARLY_CREEP if staged else UNSTAGED_CREEP, **terms)
    rate = phrase("30" if steel_type(sheet, beam.steel) == "low-relaxation" else "7")
    relaxing = sheet.apply(RELAXING, f=state.initial, K_L=rate, f_py=yielding)
    if not staged:
        return LongTerm(creep, shrinkage, sheet.apply(ALL_RELAXATION, Delta_f_R1=relaxing))

    terms |= {"psi_l": staged[1], "n_p": sheet.once(final_ratio, beam)}
    terms["Delta_f_cd"] = sheet.apply(CHANGE, Delta_f=added([shrinkage, creep, relaxing]), **terms)
    if beam.composite:
        terms |= beam.composite.terms | {"c_b": beam.bare.to_bottom}
        terms["e_pc"] = sheet.apply(COMPOSITE_ARM, e=state.acting.eccentricity, **terms)
        terms["k_c"] = COMPOSITE_STIFFNESS.of(A=state.acting.area or beam.tendon_area, **terms)
        terms["K"] = sheet.apply(COMPOSITE_SHARE, **terms)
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
    force, centroid = sheet.once(_deck_force, beam), beam.composite.pieces[0].centroid
    return sheet.apply(DECK_GAIN, k_ss=share, N_d=force, y_sl=centroid, **terms)


def _deck_force(sheet: Sheet, beam: Beam) -> Value:
    assert beam.slab and beam.composite
    creep, shrinkage = ageing.of_deck(sheet, beam, beam.slab)
    modulus = phrase("n * E", n=beam.composite.ratio, E=beam.modulus(sheet))
    return sheet.apply(DECK_FORCE, psi_c=creep, epsilon=shrinkage, A=beam.slab.deck.area, E=modulus)
