"""The moment and the shear at one place on a statically determinate span."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.sheet import NIL, Formula, Term, Value, added, phrase
from calcdoc.sheet.evaluator import holds

MIDSPAN = Formula("M = w * L**2 / 8")
UNIFORM = Formula("M = w * x * (L - x) / 2")
POINT_NEAR, POINT_FAR = Formula("M = P * a / 2"), Formula("M = P * (L - a) / 2")
POINT_BEHIND, POINT_AHEAD = Formula("M = P * a * (L - x) / L"), Formula("M = P * x * (L - a) / L")
ROOT, OUTSTAND = Formula("M = w * L**2 / 2"), Formula("M = w * (L - x)**2 / 2")
POINT_BEYOND = Formula("M = P * (a - x)")
SPREAD_SHEAR = {1: Formula("V = w * (L / 2 - x)"), -1: Formula("V = w * (x - L / 2)")}
SHEAR_AHEAD, SHEAR_BEHIND = Formula("V = P * (L - a) / L"), Formula("V = P * a / L")


class PointLoad(NamedTuple):
    force: Value
    at: Term


class Cut(NamedTuple):
    """A section `x` from the left. With no `x` it is at midspan, or at a cantilever's root."""

    span: Value
    x: Term | None = None
    is_cantilever: bool = False

    def moment(self, load: Term | None, points: Sequence[PointLoad] = ()) -> Term:
        """Sagging is positive."""
        size = self.size(load, points)
        return phrase("-(M)", M=size) if self.is_cantilever and size is not NIL else size

    def size(self, load: Term | None, points: Sequence[PointLoad] = ()) -> Term:
        where: dict[str, Term] = {"L": self.span, "x": self.x or NIL}
        formulas = (ROOT, OUTSTAND) if self.is_cantilever else (MIDSPAN, UNIFORM)
        parts = [formulas[self.x is not None].of(w=load, **where)] if load else []
        for force, at in points:
            if formula := self._for_point(at):
                parts.append(formula.of(P=force, a=at, **where))
        return added(parts)

    def shear(self, load: Term | None, points: Sequence[PointLoad], side: int, sense: int) -> Term:
        """On a simple span, just left (`side` -1) or right (1) of the section.

        With `sense` 1 it is positive towards the left bearing, and with -1 towards the right.
        """
        where: dict[str, Term] = {"L": self.span, "x": self.x or phrase("L / 2", L=self.span)}
        parts = [SPREAD_SHEAR[sense].of(w=load, **where)] if load else []
        against = []
        for force, at in points:
            is_ahead = holds(at.si, ">" if side > 0 else ">=", where["x"].si)
            parts.append((SHEAR_AHEAD if is_ahead else SHEAR_BEHIND).of(P=force, a=at, **where))
            against += [parts[-1]] * (is_ahead != (sense > 0))
        return added(parts, minus=against)

    def _for_point(self, at: Term) -> Formula | None:
        if self.is_cantilever:
            return POINT_BEYOND if self.x is None or at.si > self.x.si else None
        if self.x is None:
            return POINT_NEAR if 2 * at.si <= self.span.si else POINT_FAR
        return POINT_BEHIND if at.si <= self.x.si else POINT_AHEAD
