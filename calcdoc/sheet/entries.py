"""What a sheet is made of. Descriptions may name symbols between dollar signs: "$f_ps$"."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import TypeAlias

from calcdoc.sheet.expression import Expression
from calcdoc.units.kinds import Kind
from calcdoc.units.quantity import Quantity


@dataclass(frozen=True)
class Clause:
    """Where a rule comes from. One with no checked source says so wherever it is printed."""

    reference: str = ""
    verified: bool = True

    def __str__(self) -> str:
        return self.reference if self.verified else f"{self.reference} (unverified)".strip()


def unverified(reference: str) -> Clause:
    return Clause(reference, verified=False)


@dataclass(frozen=True, eq=False)
class Value:
    """A number on the sheet, with the formula and the values that it came from."""

    symbol: str
    si: float
    kind: Kind
    typed: Quantity | None = None
    expression: Expression | None = None
    operands: Mapping[str, "Value"] = field(default_factory=dict)
    scale: float = 0.0
    """The largest term of the sum that gave it: digits far below that mean nothing."""


@dataclass(frozen=True)
class Given:
    value: Value
    description: str
    source: str = ""
    """Empty for the user's own input; else the default or catalogue that supplied it."""
    is_material: bool = False


@dataclass(frozen=True)
class GivenText:
    """A choice among words, such as an exposure class."""

    symbol: str
    text: str
    description: str


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Note:
    text: str
    is_markdown: bool = False


@dataclass(frozen=True)
class Step:
    number: int
    key: str
    """The symbol, prefixed by its scope: unique on the sheet, and stable between revisions."""
    value: Value
    description: str
    clause: Clause
    source: str = ""
    """For a step with no formula: the table or the search that gave its value."""


@dataclass(frozen=True)
class Comparison:
    left: Value
    relation: str
    right: Value
    holds: bool


@dataclass(frozen=True)
class Decision:
    """With no comparison, it is one about a text, which the conclusion states."""

    number: int
    comparison: Comparison | None
    conclusion: str
    clause: Clause


class LimitState(Enum):
    """What a member must be checked for, whether or not any sheet does."""

    TRANSFER = "stresses at transfer"
    SERVICE = "stresses in service"
    TENDONS = "tendon stress"
    STRENGTH = "flexural strength"
    MINIMUM_STEEL = "minimum steel"
    INTERFACE = "interface shear"
    SHEAR = "vertical shear"
    DEFLECTION = "deflection"
    ENDS = "anchorage and end zones"
    OWN = "the author's own checks"


@dataclass(frozen=True)
class Check:
    """With no comparison, it records a failure that has no number, such as a search that failed."""

    number: int
    name: str
    comparison: Comparison | None
    clause: Clause
    advice: str = ""
    counts: bool = True
    is_condition: bool = False
    """What a method, a material or the givens must satisfy. It can fail a sheet, but proves nothing
    of the member, so it is not counted as a check and never governs."""
    state: LimitState | None = None
    remark: str = ""
    """Printed after the name, which scripts know the check by."""
    at: Value | None = None
    """Where along a span it governs."""

    @property
    def passed(self) -> bool:
        return self.comparison is not None and self.comparison.holds

    @property
    def demand_and_limit(self) -> tuple[Value, Value] | None:
        if self.comparison is None:
            return None
        left, right = self.comparison.left, self.comparison.right
        return (right, left) if ">" in self.comparison.relation else (left, right)

    @property
    def utilisation(self) -> float | None:
        """Demand over limit; None where that ratio means nothing, as for a negative demand."""
        sides = self.demand_and_limit
        if sides is None or sides[1].si <= 0 or sides[0].si < 0:
            return None
        if self.comparison and self.comparison.relation in ("==", "!="):
            return None
        return sides[0].si / sides[1].si


@dataclass(frozen=True)
class Unchecked:
    """A check that belongs here but lacks an input. It never counts as a pass."""

    name: str
    reason: str
    state: LimitState | None = None


@dataclass(frozen=True)
class Column:
    heading: str = ""
    symbol: str = ""
    formula: Expression | None = None
    repeats_step: bool = False


Cell: TypeAlias = Value | str


@dataclass(frozen=True, eq=False)
class Table:
    """Number 0 is one row of values that are restated in a line of text."""

    number: int
    caption: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    emphasised: frozenset[int] = frozenset()
    figures: int = 4
    """Significant figures of the largest number of each kind; the rest keep its decimals."""
    is_by_station: bool = False
    """Each row is a place along a span, and each column then has decimals of its own."""


@dataclass(frozen=True, eq=False)
class Figure:
    number: int
    caption: str
    drawing: object


Entry: TypeAlias = Heading | Note | Step | Decision | Check | Table | Figure
