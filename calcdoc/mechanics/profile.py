"""The line of a tendon along a beam, and the load that its curve puts on the concrete."""

from typing import Literal, NamedTuple

from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, phrase
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import LINE_LOAD

Profile = Literal["straight", "harped", "parabolic"]

PARABOLA = Formula("y = y_e + 4 * (y_m - y_e) * x * (L - x) / L**2")
INCLINE = Formula("y = y_e + (y_m - y_e) * x / a")
PARABOLA_SLOPE = Formula("m = 4 * (y_e - y_m) * (L - 2 * x) / L**2")
HARP_SLOPE = Formula("m = (y_e - y_m) / a")
PARABOLA_LOAD = Formula("w_b = 8 * F * (e - e_e) / L**2", "Upward load that the tendons balance")
HARP_LOAD = Formula("P_b = F * (e - e_e) / a", "Upward force at each harp point")
ONE_HARP_LOAD = Formula("P_b = 4 * F * (e - e_e) / L", "Upward force at the harp point")


class Drape(NamedTuple):
    """Symmetrical over `length`. `middle` and `end` are both heights, or both eccentricities."""

    profile: Profile
    length: Term
    middle: Term
    end: Term
    harp: Term | None = None
    """From each end; None is at the middle."""

    @property
    def reach(self) -> Term:
        return self.harp or phrase("L / 2", L=self.length)

    def at(self, x: Term) -> Term:
        """`x` is from the left end."""
        terms = {"y_m": self.middle, "y_e": self.end, "L": self.length}
        if self.profile == "parabolic":
            return PARABOLA.of(x=x, **terms)
        near = x if 2 * x.si <= self.length.si else phrase("L - x", L=self.length, x=x)
        if self.profile == "straight" or holds(near.si, ">=", self.reach.si):
            return self.middle
        return INCLINE.of(x=near, a=self.reach, **terms)

    def slope(self, near: Term, inward: int) -> Term:
        """Of a drape in heights: its fall towards midspan, `near` from an end.

        At a harp point, `inward` is 1 for the side towards midspan and -1 for the other.
        """
        terms = {"y_m": self.middle, "y_e": self.end, "L": self.length}
        if self.profile == "parabolic":
            return PARABOLA_SLOPE.of(x=near, **terms)
        is_level = holds(near.si, ">=" if inward > 0 else ">", self.reach.si)
        return (
            NIL if self.profile == "straight" or is_level else HARP_SLOPE.of(a=self.reach, **terms)
        )

    def balanced(self, sheet: Sheet, force: Value) -> Value:
        """For a drape in eccentricities."""
        terms = {"F": force, "e": self.middle, "e_e": self.end, "L": self.length}
        if self.profile == "parabolic":
            return sheet.apply(PARABOLA_LOAD._replace(kind=LINE_LOAD), **terms)
        is_single = holds(2 * self.reach.si, ">=", self.length.si)
        return sheet.apply(ONE_HARP_LOAD if is_single else HARP_LOAD, a=self.reach, **terms)
