"""Creep and shrinkage, 5.4.2.3."""

from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.composite import Slab
from calcdoc.mechanics.span.lacking import need
from calcdoc.sheet import Formula, Sheet, Term, Value, added, less, phrase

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
    clause="Eq. 5.4.2.3.2-1",
)
SHRINKAGE = Formula(
    "epsilon = 0.48e-3 * k_sf * (2.00 - 0.014 * RH) * (t - t_i) / (t_h + t - t_i)",
    clause="Eq. 5.4.2.3.3-1",
)


class Period(NamedTuple):
    creep: Value
    shrinkage: Value


class Periods(NamedTuple):
    """The girder's, from transfer. `staged` has the part until the deck is cast, and the creep
    coefficient for what is added then.
    """

    whole: Period
    staged: tuple[Period, Value] | None


def of_girder(sheet: Sheet, beam: Beam) -> Periods:
    ageing = beam.ageing
    start, end = ageing.start, need(ageing.final_age, "the final age", "losses.final_age")
    if beam.slab:
        need(ageing.slab_age, "the age when the deck is cast", "losses.slab_age")
    terms = _factors(sheet, beam, beam.volume_to_surface(sheet), beam.early_strength)
    sheet.assume("Curing ends at transfer; shrinkage is not raised for early drying.")

    def until(age: Value, tag: str, when: str) -> Period:
        creep = CREEP.named(f"psi_{tag}", f"Creep coefficient, from transfer to {when}")
        shrinkage = SHRINKAGE.named(f"epsilon_{tag}", "Shrinkage over the same time")
        return Period(*(sheet.apply(f, t_i=start, t=age, **terms) for f in (creep, shrinkage)))

    whole, staged = until(end, "fi", "the end"), None
    if deck := ageing.slab_age:
        later = CREEP.named("psi_fd", "Creep coefficient, from the deck to the end")
        staged = until(deck, "di", "the deck"), sheet.apply(later, t_i=deck, t=end, **terms)
    sheet.result("creep_coefficient", whole.creep)
    sheet.result("shrinkage_strain", whole.shrinkage)
    return Periods(whole, staged)


def of_deck(sheet: Sheet, beam: Beam, slab: Slab) -> Period:
    cast, end = beam.ageing.slab_age, beam.ageing.final_age
    assert cast and end, "the girder's own periods ask for both"
    strength = phrase("0.8 * f", f=slab.concrete.strength or beam.graded.strength)
    terms = _factors(sheet, beam, phrase("t / 2", t=slab.deck.thickness), strength, "_d")
    creep = CREEP.named("psi_dd", "Creep coefficient of the deck, loaded at one day")
    shrinkage = SHRINKAGE.named("epsilon_ddf", "Shrinkage of the deck")
    day = phrase("1.0")
    return Period(
        sheet.apply(creep, t=added([less(end, [cast]), day]), t_i=day, **terms),
        sheet.apply(shrinkage, t=end, t_i=cast, **terms),
    )


def _factors(
    sheet: Sheet, beam: Beam, size: Term, strength: Term, tag: str = ""
) -> dict[str, Term]:
    of = ", for the deck" * bool(tag)
    return {
        "RH": beam.ageing.air,
        "k_sf": sheet.apply(SIZE.named(f"k_sf{tag}", SIZE.description + of), r_VS=size, f=strength),
        "t_h": sheet.apply(DELAY.named(f"t_h{tag}", DELAY.description + of), f=strength),
    }
