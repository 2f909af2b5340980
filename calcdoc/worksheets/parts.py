"""Which results earn marks, and how far from each an answer may be."""

from dataclasses import dataclass

from calcdoc.errors import InputError
from calcdoc.sheet import Value
from calcdoc.sheet.entries import Step
from calcdoc.sheet.evaluator import summands
from calcdoc.sheet.expression import Call, Name, Negation, walk
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.senses import Sense, sense_of

_SHARE_OF_TERM = 0.25
_DEEPEST_SUM = 12
_ROUNDINGS = ("ceil", "floor", "round")


@dataclass(frozen=True)
class Part:
    label: str
    name: str
    step: Step
    marks: float
    tolerance: float
    """A fraction; see `margin`."""
    penalty: float
    """The share of its marks that is lost if it only follows from a wrong answer."""
    sense: Sense

    @property
    def is_whole(self) -> bool:
        """A count, as opposed to a ratio that happens to be whole."""
        value = self.step.value
        is_named = self.step.description.lower().startswith(("number of", "count of"))
        is_plain = not any(value.kind.dimension) and not (value.kind.own or value.kind.si).factors
        return is_plain and float(value.si).is_integer() and (is_named or _is_rounded(value))

    @property
    def margin(self) -> float:
        return self.margin_about(self.step.value)

    def margin_about(self, target: Value) -> float:
        return 0.0 if self.is_whole else margin(target, self.tolerance)


def _is_rounded(value: Value, depth: int = 3) -> bool:
    """Whether it is rounded, or is made from whole numbers of which one is."""
    nodes = walk(value.expression.tree) if value.expression and depth else ()
    if any(isinstance(node, Call) and node.function in _ROUNDINGS for node in nodes):
        return True
    operands = value.operands.values() if depth else ()
    return all(float(operand.si).is_integer() for operand in operands) and any(
        _is_rounded(operand, depth - 1) for operand in operands
    )


def margin(value: Value, tolerance: float) -> float:
    """A small difference of large terms inherits their rounding, so it gets a share of theirs."""
    return tolerance * max(abs(value.si), _SHARE_OF_TERM * _largest_term(value, {}, _DEEPEST_SUM))


def _largest_term(value: Value, seen: dict[Value, float], depth: int) -> float:
    if value not in seen:
        added = summands(value.expression.tree) if value.expression and depth else []
        unsigned = (term.operand if isinstance(term, Negation) else term for term in added)
        inner = [
            _largest_term(value.operands[term.name], seen, depth - 1)
            for term in unsigned
            if isinstance(term, Name)
        ]
        seen[value] = max(value.scale, *inner, 0.0)
    return seen[value]


def parts_of(calculation: Calculation) -> list[Part]:
    """In the order in which they are worked."""
    results, marks = calculation.sheet.results, calculation.input.marks
    default = calculation.worksheet.marks(results)
    named = {name.lower(): name for name in results} | {name: name for name in results}
    scheme = {
        named.get(name) or named.get(name.lower(), ""): worth
        for name, worth in (marks.by_result or default).items()
    }
    worked = sorted(
        (name for name in scheme if name in results and results[name].number),
        key=lambda name: results[name].number,
    )
    if not worked:
        raise InputError(
            [calculation.source.fault("marks", "this sheet has no worked result to mark")]
        )
    return [
        Part(
            f"Q{n}",
            name,
            results[name],
            scheme[name],
            marks.tolerance,
            marks.penalty,
            sense_of(calculation, name, results[name]),
        )
        for n, name in enumerate(worked, 1)
    ]
