"""What every trial section is designed for, and what a trial works out on the way."""

from typing import NamedTuple

from calcdoc.mechanics.member import Notation
from calcdoc.sections.properties import Dimensioned, Properties
from calcdoc.sheet import Term, Value, hint, phrase
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.prestress import Stages
from calcdoc.worksheets.final_design.limits import DesignLimits

NEEDS_PRESTRESS = "Prestress is needed"
"""The check that fails where a section does without."""
ENLARGE = f"Enlarge the section{hint('or add [revise] to have it grown')}."


class Wanted(NamedTuple):
    """What the input asks of the tendons."""

    eccentricity: Value | None
    assumed_force: Value | None
    least_height: Value | None
    is_height_given: bool
    strand_area: Value | None


class Brief(NamedTuple):
    notation: Notation
    actions: Actions
    limits: DesignLimits
    stresses: Stages
    loss: Value | None
    tendons: Wanted

    @property
    def shares(self) -> dict[str, Term]:
        """The initial prestress over the effective, and the other way up."""
        initial, effective = self.stresses
        if initial and effective:
            both = {"f_o": initial, "f_se": effective}
            return {"k_o": phrase("f_o / f_se", **both), "k_e": phrase("f_se / f_o", **both)}
        assert self.loss, "the input's rules ask for it, or for both stresses"
        return {
            "k_o": phrase("1 / (1 - eta)", eta=self.loss),
            "k_e": phrase("1 - eta", eta=self.loss),
        }


class Trial(NamedTuple):
    """A trial section, and the moments on it."""

    brief: Brief
    girder: Dimensioned
    section: Properties
    top: Value
    bottom: Value
    reach: Value
    actions: Actions
    own_moment: Value
    total: Value

    @property
    def terms(self) -> dict[str, Term]:
        """Under the names that the design's formulas know them by."""
        return {
            **self.section.terms, **self.brief.limits.terms, "h": self.girder.depth,
            "k_t": self.top, "k_b": self.bottom, "e_max": self.reach,
            "M_G": self.own_moment, "M_T": self.total,
            **self.brief.shares,
        }  # fmt: skip


class Forces(NamedTuple):
    initial: Value
    effective: Value
    eccentricity: Value

    @property
    def terms(self) -> dict[str, Value]:
        return {"F_o": self.initial, "F": self.effective, "e": self.eccentricity}


class Provided(NamedTuple):
    """What is built: the least force itself, or whole strands."""

    forces: Forces
    needed: Value | None
    area: Value | None
    height: Value
    strands: Value | None = None
