"""With no tension allowed, C may move between the kern points, and the force follows from that."""

from typing import NamedTuple

from calcdoc.sheet import Formula, Question, Sheet, Value, is_true
from calcdoc.sheet.procedures import Search, iterate
from calcdoc.units.kinds import FORCE
from calcdoc.worksheets.final_design.brief import Forces, Trial

GUESS = Formula("F_a = M_T / (0.65 * h)", "Effective force assumed, from a lever arm of 0.65 $h$")
INITIAL = Formula("F_o = F * (k_o)", "Initial force")
STEP_1 = Formula(
    "e_a = k_b + M_G / F_o", "Step 1: eccentricity that puts $C$ at the bottom kern at transfer"
)
STEP_1_AT_COVER = STEP_1._replace(text="e_a = min(k_b + M_G / F_o, e_max)")
EFFECTIVE = Formula("F = M_T / (e + k_t)", "Effective force")
STEP_2 = EFFECTIVE.named("F_b", "Step 2: force that puts $C$ at the top kern in service")
LARGEST = Formula("F = M_T / (min(k_b, e_max) + k_t)")
AT_KERN = Formula(
    "e_k = k_b + M_G / (F_n * (k_o))", "Eccentricity that puts $C$ at the bottom kern"
)
FITS = Question(
    "e_k <= e_max",
    "$M_G$/$M_T$ is small: the tendons fit at that eccentricity",
    "$M_G$/$M_T$ is large: the tendons go as low as the cover allows",
)


class Settled(NamedTuple):
    assumed: Value
    forces: Forces
    is_at_kern: bool


def force_without_tension(sheet: Sheet, trial: Trial, prefix: str) -> Settled:
    terms = trial.terms
    sheet.heading(f"{prefix}Steps 1 and 2, once, from an assumed force")
    guess = trial.brief.tendons.assumed_force or sheet.apply(GUESS, **terms)
    initial = sheet.apply(INITIAL.named("F_o_a", "Initial force assumed"), F=guess, **terms)
    fits = is_true(FITS.text, e_k=STEP_1.of(F_o=initial, **terms), **terms)
    e_a = sheet.apply(STEP_1 if fits else STEP_1_AT_COVER, F_o=initial, **terms)
    first = sheet.apply(STEP_2, e=e_a, **terms)

    def one_pass(sheet: Sheet, assumed: Value) -> Settled:
        wanted = sheet.apply(AT_KERN, F_n=assumed, **terms)
        fits = sheet.decide(FITS, e_k=wanted, **terms)
        e = sheet.apply(Formula("e = e", "Eccentricity"), e=wanted if fits else trial.reach)
        force = sheet.apply(EFFECTIVE, e=e, **terms)
        return Settled(assumed, Forces(sheet.apply(INITIAL, F=force, **terms), force, e), fits)

    sheet.heading(f"{prefix}Steps 1 and 2, repeated until the force settles")
    largest, words = LARGEST.of(**terms).si, "Effective force assumed"
    bounds = largest * 1e-6, largest * 2
    search = Search(
        "F_n", FORCE, words, one_pass, lambda p: (p.forces.effective, p.assumed), bounds, first.si
    )
    caption = "Passes until the force $F$ returns the one assumed, $F_n$"
    return iterate(sheet, search, caption, lambda p: p.forces[::-1], "The force does not settle.")
