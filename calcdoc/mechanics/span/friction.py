"""Friction along a post-tensioned tendon, and the set of its anchorage."""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, sqrt
from typing import NamedTuple

from calcdoc.mechanics.profile import Drape
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, added, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import SPAN, STRESS

TURNING = Formula("theta = 8 * (y_e - y_m) * s / L**2", "Angle turned since the jack")
KINKED = Formula("theta = n * atan((y_e - y_m) / a)", "Angle turned since the jack")
OUTSIDE = Formula("f_x = f_j * exp(-(mu * theta + K * s))", "Tendon stress after friction")
INSIDE = Formula("f_x = f_j * exp(-(mu * (theta + k * s)))", "Tendon stress after friction")
FRICTION_LOSS = Formula("Delta_f_F = f_j - f_x", "Loss by friction")
MIRROR = Formula(
    "f_l = f_m - Delta_s * E_p / (2 * l_s)", "Level about which the set mirrors the friction curve"
)
SET_LOSS = Formula("Delta_f_A = 2 * max(f_x - f_l, 0)", "Loss by the set of the anchorage")
_PIECES = 40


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
        if not (mu or wobble):
            return self.stress
        angle = self.angle(s) if mu else NIL
        if angle is not NIL:
            angle = sheet.apply(Formula("theta = x", TURNING.description), x=angle)
        if mu and unintended:
            return sheet.apply(INSIDE, f_j=self.stress, mu=mu, theta=angle, k=unintended, s=s)
        if angle is NIL and wobble is None:
            return self.stress
        lost = added(
            [
                phrase("mu * theta", mu=mu, theta=angle) if mu and angle is not NIL else None,
                phrase("K * s", K=wobble, s=s) if wobble else None,
            ]
        )
        return sheet.apply(OUTSIDE._replace(text="f_x = f_j * exp(-(x))"), f_j=self.stress, x=lost)

    def stress_at(self, s: float) -> float:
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

    low, high = 0.0, jacked.reach
    for _ in range(_PIECES if spare(high) > 0 else 0):
        middle = (low + high) / 2
        low, high = (low, middle) if spare(middle) > 0 else (middle, high)
    source = (
        "the whole length that one jack serves"
        if high == jacked.reach
        else "where the area between the stresses before and after it is the set times the modulus"
    )
    length = sheet.record("l_s", high, SPAN, "Length that the set reaches", source)
    words = "Mean stress over that length, before the set"
    mean = sheet.record("f_m", jacked.area_to(high) / high, STRESS, words, "of the friction curve")
    return length, sheet.apply(MIRROR, f_m=mean, Delta_s=slip, E_p=modulus, l_s=length)
