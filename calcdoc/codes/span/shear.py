"""Shear at a station: what a code is handed and hands back, and the verdicts that all share."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.codes.topics import Strength, Ties
from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.span.station import Effects, Station
from calcdoc.sheet import Clause, Formula, Requirement, Sheet, Term, Value, hint, is_true
from calcdoc.units.kinds import STEEL_PER_SPAN

SHEAR_STRENGTH = "Shear strength"
PROVIDED = Formula("a_v = A_v / s", "Area of the stirrups per length", kind=STEEL_PER_SPAN)
STRONG_ENOUGH = Requirement(
    "V_u <= V_r", SHEAR_STRENGTH, advice="Add stirrups, or widen or deepen the web."
)
WITHOUT_STIRRUPS = Requirement(
    "V_u <= V_r", "Shear where there are no stirrups", advice="Carry the stirrups further in."
)
UNCRUSHED_WEB = Requirement(
    "V_u <= V_r",
    "Crushing of the web",
    advice="More stirrups will not help. Widen the web, or use stronger concrete.",
)
LEAST_STIRRUPS = Requirement(
    "a_v >= a_min", "Minimum stirrups", advice="Use larger stirrups, or space them more closely."
)
CLOSE_ENOUGH = Requirement(
    "s <= s_max", "Spacing of the stirrups", advice="Space the stirrups more closely."
)
ACROSS_THE_WEB = "The spacing of the stirrups' legs across the web."
NO_STIRRUPS = "needs stirrups" + hint("stirrups.area, stirrups.spacing and stirrups.yield_strength")
NEEDED = "Area of stirrups that is needed, per length"


class Flexed(NamedTuple):
    """The flexural strength at a station. `full` is the stress of a developed tendon, in SI."""

    bending: Bending
    strength: Strength
    full: float = 0.0


class NoStrength(Exception):
    """No tendon is bonded yet at this station."""


class WebCase(NamedTuple):
    """`junction` is the top of the web, if the centroid lies above it.

    `tendon` is the part of the prestress that lifts against the shear. Between a bearing and its
    critical section `is_checked` is false.
    """

    here: Station
    width: Value
    junction: Value | None
    shears: Effects
    tendon: Term
    ties: Ties | None
    is_checked: bool
    flexed: Callable[[], Flexed]

    @property
    def demand(self) -> Value | None:
        return self.shears.factored


class Resisted(NamedTuple):
    """`reach` is the critical section's distance from the bearing's face.

    `lever` is the depth for shear at an interface, and `chord` what the longitudinal steel needs.
    """

    reach: float
    lever: Value | None = None
    chord: Mapping[str, Term] | None = None


class ChordCase(NamedTuple):
    """`greatest` is the greatest factored moment on the span."""

    web: WebCase
    resisted: Resisted
    greatest: Value


def stirrup_grade(sheet: Sheet, ties: Ties | None, usual: str) -> Value:
    return ties.strength if ties else sheet.once(_usual_grade, usual)


def _usual_grade(sheet: Sheet, usual: str) -> Value:
    return sheet.given("f_yv_0", usual, "Yield strength of the stirrups needed", source="default")


def net_of_ducts(sheet: Sheet, formula: Formula, **terms: Term) -> Value:
    width = sheet.apply(formula, **terms)
    if width.si <= 0:
        raise Refusal("tendons.duct_diameter", "leaves no web beside the ducts; check its unit")
    return width


def provided(sheet: Sheet, ties: Ties) -> Value:
    return sheet.apply(PROVIDED, A_v=ties.area, s=ties.spacing)


def judge_bare(sheet: Sheet, beam: Beam, demand: Value, most: Term, clause: Clause | str) -> None:
    """`most` is the shear beyond which the code asks for stirrups."""
    if beam.details.stirrups:
        sheet.require(WITHOUT_STIRRUPS._replace(clause=clause), V_u=demand, V_r=most)
    elif is_true("V_u <= V_r", V_u=demand, V_r=most):
        rule = STRONG_ENOUGH._replace(clause=clause, remark="with no stirrups")
        sheet.require(rule, V_u=demand, V_r=most)
    else:
        ask_for_stirrups(sheet, SHEAR_STRENGTH)


def ask_for_stirrups(sheet: Sheet, name: str) -> None:
    sheet.skip(name, f"{NO_STIRRUPS}; the area that is needed is tabulated")


def name_results(sheet: Sheet, **results: Value | None) -> None:
    for name, value in results.items():
        sheet.result(name, value)
