"""Rules as data. Each has one text, which is both evaluated and typeset.

`metric` is the same rule with the constants that a report in SI units uses. Words may name any of
the rule's symbols between dollar signs; they follow the values that it is applied to.
"""

from typing import NamedTuple

from calcdoc.sheet.entries import Clause
from calcdoc.sheet.expression import parse_assignment
from calcdoc.sheet.phrases import Phrase, Term, phrase
from calcdoc.units.kinds import Kind


def right_side(text: str) -> str:
    return text.partition("=")[2].strip()


class Formula(NamedTuple):
    text: str
    description: str = ""
    clause: Clause | str = ""
    metric: str = ""
    kind: Kind | None = None
    """For a result that its units do not settle, such as a bare 0."""
    warning: str = ""
    """For page 1 of a sheet that uses the formula."""

    @property
    def symbol(self) -> str:
        return self.text.partition("=")[0].strip()

    @property
    def names(self) -> set[str]:
        return set(parse_assignment(self.text)[1].names)

    def named(self, symbol: str, description: str | None = None) -> "Formula":
        """The same arithmetic, for a result that is called something else."""
        text, metric = (own and f"{symbol} = {right_side(own)}" for own in (self.text, self.metric))
        return self._replace(text=text, metric=metric, description=description or self.description)

    def of(self, **terms: Term) -> Phrase:
        """Its right-hand side, to be written out inside another formula."""
        return phrase(right_side(self.text), **terms)


class Requirement(NamedTuple):
    """A comparison that must hold. `advice` is printed if it does not."""

    text: str
    name: str
    clause: Clause | str = ""
    advice: str = ""
    metric: str = ""
    is_condition: bool = False
    remark: str = ""


class Question(NamedTuple):
    """A comparison that chooses what follows, with the words for each answer."""

    text: str
    yes: str
    no: str
    clause: Clause | str = ""
    metric: str = ""
