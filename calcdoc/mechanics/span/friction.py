"""Friction along a post-tensioned tendon, and the set of its anchorage."""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, sqrt
from typing import NamedTuple

from calcdoc.mechanics.profile import Drape
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.sheet.roots import find_root
from calcdoc.units.kinds import SPAN, STRESS

TURNING = Formula("theta = 8 * (y_e - y_m) * s / L**2")
KINKED = Formula("theta = n * atan((y_e - y_m) / a)")
ANGLE = Formula("theta = theta", "Angle turned since the jack")
_AFTER = "Tendon stress after friction"
BY_ANGLE = Formula("f_x = f_j * exp(-(mu * theta))", _AFTER)
BY_WOBBLE = Formula("f_x = f_j * exp(-(K * s))", _AFTER)
BY_BOTH = Formula("f_x = f_j * exp(-(mu * theta + K * s))", _AFTER)
BY_UNINTENDED_ANGLE = Formula("f_x = f_j * exp(-(mu * (theta + k * s)))", _AFTER)
FRICTION_LOSS = Formula("Delta_f_F = f_j - f_x", "Loss by friction")
MIRROR = Formula(
    "f_l = f_m - Delta_s * E_p / (2 * l_s)", "Level about which the set mirrors the friction curve"
)
SET_LOSS = Formula("Delta_f_A = 2 * max(f_x - f_l, 0)", "Loss by the set of the anchorage")


class Duct(NamedTuple):
    """`wobble` stands outside μ in the exponent, and `unintended` inside it."""

    friction: Value | None
    wobble: Value | None
    unintended: Value | None
    anchor_set: Value | None
    jacked_from: str


@dataclass(frozen=True, eq=False)
class Jacked:
    """A tendon under the jack. Distances `s` run from it."""

    drape: Drape
    duct: Duct
    stress: Value

    @property
    def reach(self) -> float:
        return self.drape.length.si / (2 if self.duct.jacked_from == "both" else 1)

    @property
    def kinks(self) -> list[float]:
        harp, length = self.drape.reach.si, self.drape.length.si
        return [harp, length - harp] if self.drape.profile == "harped" else []

    def angle(self, s: Term) -> Term:
        drape = self.drape
        high, low = sorted((drape.end, drape.middle), key=lambda y: -y.si)
        if drape.profile == "parabolic":
            return TURNING.of(y_e=high, y_m=low, s=s, L=drape.length)
        passed = sum(holds(s.si, ">=", kink) for kink in self.kinks)
        passed = min(passed, 1) if self.duct.jacked_from == "both" else passed
        if not passed:
            return NIL
        return KINKED.of(n=phrase("2") if passed == 2 else ONE, y_e=high, y_m=low, a=drape.reach)

    def after_friction(self, sheet: Sheet, s: Term) -> Value:
        mu, wobble, unintended, *_ = self.duct
        angle = self.angle(s) if mu else NIL
        is_turned = angle is not NIL
        theta = sheet.apply(ANGLE, theta=angle) if is_turned else NIL
        terms = {"f_j": self.stress, "theta": theta, "s": s}
        if mu and unintended:
            return sheet.apply(BY_UNINTENDED_ANGLE, mu=mu, k=unintended, **terms)
        if mu and is_turned and wobble:
            return sheet.apply(BY_BOTH, mu=mu, K=wobble, **terms)
        if mu and is_turned:
            return sheet.apply(BY_ANGLE, mu=mu, **terms)
        return sheet.apply(BY_WOBBLE, K=wobble, **terms) if wobble else self.stress

    def stress_at(self, s: float) -> float:
        """The same as a bare number, for a search."""
        mu, wobble, unintended = (value.si if value else 0.0 for value in self.duct[:3])
        turned = self.angle(Value("s", s, SPAN)).si
        return self.stress.si * exp(-mu * (turned + unintended * s) - wobble * s)

    def area_to(self, end: float) -> float:
        """Under the friction curve, by Gauss's two-point rule between the kinks."""
        ends, total = [0.0, *(kink for kink in self.kinks if kink < end), end], 0.0
        for start, stop in pairwise(ends):
            half = (stop - start) / 2
            places = (start + half * (1 + side / sqrt(3)) for side in (-1, 1))
            total += half * sum(map(self.stress_at, places))
        return total


def seat(sheet: Sheet, jacked: Jacked, slip: Value, modulus: Value) -> tuple[Value, Value]:
    """The length that the set reaches, and the level about which it mirrors the stress."""

    def spare(length: float) -> float:
        between = 2 * (jacked.area_to(length) - length * jacked.stress_at(length))
        return between - slip.si * modulus.si

    # The curve steps down at a harp point. A set that stops there has its root at the step, and
    # the level below still makes the area right.
    root, _ = find_root(spare, 0.0, jacked.reach)
    source = (
        "where the area between the stresses before and after it is the set times the modulus"
        if root
        else "the whole length that one jack serves"
    )
    length = sheet.record("l_s", root or jacked.reach, SPAN, "Length that the set reaches", source)
    words = "Mean stress over that length, before the set"
    average = jacked.area_to(length.si) / length.si
    mean = sheet.record("f_m", average, STRESS, words, "of the friction curve")
    return length, sheet.apply(MIRROR, f_m=mean, Delta_s=slip, E_p=modulus, l_s=length)
