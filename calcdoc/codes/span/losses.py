"""The losses of prestress: what every code's method is handed, and the mechanics in common."""

from typing import NamedTuple, Protocol

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.span.station import Acting
from calcdoc.sheet import ONE, Clause, Formula, Sheet, Term, Value, hint

EARLY_MODULAR = Formula("n_o = E_p / E_ci", "Modular ratio at transfer")
MODULAR = Formula("n_s = E_p / E_c", "Modular ratio of the tendons")
_BESIDE = "Compression in the concrete beside the tendons at transfer"
UNSHORTENED = Formula("f_cgp = k_c * f - f_cG", _BESIDE)
SHORTENED_TOGETHER = Formula("f_cgp = (k_c * f - f_cG) / (1 + n * k_c)", _BESIDE)
ELASTIC = Formula("Delta_f_ES = k * n * f_cgp", "Loss by elastic shortening")
IN_TURN = Formula("k_es = (n - 1) / (2 * n)", "Mean share of the shortening that a tendon feels")
MANY_IN_TURN = Formula("k_es = 0.5", "Mean share of the shortening that a tendon feels")
BY_CREEP, BY_SHRINKAGE, BY_RELAXATION = "Loss by creep", "Loss by shrinkage", "Loss by relaxation"


class Beside(NamedTuple):
    """The concrete at the tendons' level.

    `stiffness` is its compression per unit stress in them. `weight` is its tension from the
    girder's weight, and `later` that from the loads that come after transfer and stay.
    """

    stiffness: Value
    weight: Term
    later: Term

    @property
    def terms(self) -> dict[str, Term]:
        return {"k_c": self.stiffness, "f_cG": self.weight, "f_cD": self.later}


class Shortening(NamedTuple):
    loss: Value
    concrete: Value


class Transferred(NamedTuple):
    """The tendons' stress `before` the concrete shortens and just after; and the concrete's."""

    acting: Acting
    beside: Beside
    before: Term
    initial: Value
    concrete: Value
    elastic: Term


class LongTerm(NamedTuple):
    creep: Term
    shrinkage: Term
    relaxation: Term
    gain: Value | None = None


class Losses(Protocol):
    KEYS: tuple[str, ...]
    """Those of `Ageing` that it reads."""

    def shortening(self, sheet: Sheet, beam: Beam, beside: Beside, stress: Term) -> Shortening: ...

    def long_term(self, sheet: Sheet, beam: Beam, state: Transferred) -> LongTerm: ...


def early_ratio(sheet: Sheet, beam: Beam) -> Value:
    return sheet.apply(
        EARLY_MODULAR, E_p=beam.tendon_modulus(sheet), E_ci=beam.early_modulus(sheet)
    )


def final_ratio(sheet: Sheet, beam: Beam) -> Value:
    return sheet.apply(MODULAR, E_p=beam.tendon_modulus(sheet), E_c=beam.modulus(sheet))


def share_felt(sheet: Sheet, beam: Beam, clause: Clause | str) -> Value:
    """By post-tensioned tendons that are stressed one after another."""
    if count := beam.ageing.in_turn:
        return sheet.apply(IN_TURN._replace(clause=clause), n=count)
    sheet.assume(f"Many tendons are stressed one after another{hint('losses.stressed_in_turn')}.")
    return sheet.apply(MANY_IN_TURN._replace(clause=clause))


def shorten(
    sheet: Sheet,
    beam: Beam,
    beside: Beside,
    stress: Term,
    ratio: Value,
    pretensioned: Formula,
    clause: Clause | str,
) -> Shortening:
    """`pretensioned` is the code's own formula for the concrete's stress."""
    share = ONE if beam.is_pretensioned else sheet.once(share_felt, beam, clause)
    formula = pretensioned if beam.is_pretensioned else UNSHORTENED
    concrete = sheet.apply(formula, f=stress, n=ratio, **beside.terms)
    loss = sheet.apply(ELASTIC._replace(clause=clause), k=share, n=ratio, f_cgp=concrete)
    return Shortening(loss, concrete)
