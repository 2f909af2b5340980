"""The Sheet: an ordered record that procedures write, passing its values to one another."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any, NoReturn, TypeVar, TypeVarTuple

from calcdoc.errors import quoted
from calcdoc.sheet.entries import (
    Check,
    Clause,
    Comparison,
    Decision,
    Figure,
    Given,
    GivenText,
    LimitState,
    Step,
    Unchecked,
    Value,
)
from calcdoc.sheet.evaluations import Evaluation, bare, remembered, with_units
from calcdoc.sheet.evaluator import holds, is_zero
from calcdoc.sheet.expression import (
    Expression,
    FormulaError,
    Name,
    check_symbol,
    parse_condition,
    parse_expression,
)
from calcdoc.sheet.mentions import symbols_in
from calcdoc.sheet.phrases import Phrase, Term, bind
from calcdoc.sheet.rules import Formula, Question, Requirement, right_side
from calcdoc.sheet.symbols import with_symbols
from calcdoc.sheet.writing import Writing
from calcdoc.units.kinds import Kind, UnitSystem, kind_of
from calcdoc.units.quantity import Quantity, parse_quantity
from calcdoc.units.unit import UnitError

Arguments = TypeVarTuple("Arguments")
Worked = TypeVar("Worked")


class Halted(Exception):
    """The calculation can go no further."""


class Sheet(Writing):
    """`overrides` replaces the value of a step (by key, in SI) for everything after it, which is
    how a calculation is rerun with someone else's answer.
    """

    def __init__(
        self,
        title: str = "",
        units: UnitSystem | None = None,
        overrides: Mapping[str, float] | None = None,
    ) -> None:
        super().__init__()
        self.title = title
        self.units = units or UnitSystem()
        self.overrides = overrides or {}
        self.is_quiet = False
        self.basis: dict[str, str] = {}
        self.givens: list[Given] = []
        self.given_texts: list[GivenText] = []
        self.is_halted = False
        self.results: dict[str, Step] = {}
        self.headline: list[str] = []
        self.stations: list[tuple[Value, dict[str, Value]]] = []
        """Each place along a span, with its results."""
        self.glossary: dict[str, str] = {}
        """What each symbol meant where it was first worked, on this sheet or a quiet one."""
        self.leading: set[str] | None = None
        """Where checks are many, the names of those that page 1 lists besides any that govern."""
        self.cover: Figure | None = None
        self.unchecked: list[Unchecked] = []
        self.covers: set[LimitState] = set()
        self.extent = ""
        """Where what it covers is checked, in words such as "at one section"."""
        self.spellings: dict[str, str] = {}
        """The symbols that print otherwise than scripts and users' steps name them."""
        self.superseded: dict[Value, Value] = {}
        """Each given that a design went on to revise, with what replaced it."""
        self._state: LimitState | None = None
        self._values: dict[str, Value] = {}
        self._keys: set[str] = set()
        self._steps: dict[Value, Step] = {}
        self._worked: dict[object, Any] = {}
        self._scope = ""
        self._arithmetic: Evaluation = with_units
        self._withheld: Collection[str] = ()

    @property
    def steps(self) -> list[Step]:
        return [entry for entry in self.entries if isinstance(entry, Step)]

    @property
    def checks(self) -> list[Check]:
        return [entry for entry in self.entries if isinstance(entry, Check) and entry.counts]

    @property
    def printed_results(self) -> dict[str, Step]:
        """Less those that only a table along the span shows, or nothing does."""
        givens = {given.value for given in self.givens}
        return {name: s for name, s in self.results.items() if s.number or s.value in givens}

    @property
    def defined(self) -> list[Value]:
        return list(self._values.values())

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    # Values

    def given(
        self,
        symbol: str,
        quantity: Quantity | str | float,
        description: str,
        *,
        kind: Kind | None = None,
        source: str = "",
        is_material: bool = False,
    ) -> Value:
        typed = parse_quantity(quantity, kind)
        kind = kind or kind_of(typed.unit.dimension)
        value = self.define(Value(check_symbol(symbol), typed.si, kind, typed))
        self.givens.append(Given(value, description, source, is_material))
        self._steps[value] = Step(0, symbol, value, description, Clause())
        return value

    def apply(self, formula: Formula, /, **terms: Term) -> Value:
        """Work a formula as a step, with each of its names bound to a term."""
        if formula.warning:
            self.warn(formula.warning)
        value = self._compute(formula, terms)
        return self._add_step(value, _worded(formula.description, terms), formula.clause, "")

    def compute(self, formula: Formula, /, **terms: Term) -> Value:
        """The same, but as no step: for a label or a cell of a table."""
        return self._compute(formula, terms)

    def inline(self, formula: Formula, /, **terms: Term) -> Phrase:
        """As `formula.of`, but with the constants of this sheet's units."""
        return bind(right_side(self._text(formula)), terms)

    def record(
        self,
        symbol: str,
        si: float,
        kind: Kind,
        description: str,
        source: str,
        clause: Clause | str = "",
    ) -> Value:
        """A step whose value is read from `source` (a table, a search) rather than a formula."""
        return self._add_step(Value(symbol, si, kind), description, clause, source)

    def define(self, value: Value) -> Value:
        """Claim the value's symbol, which then means nothing else in this scope."""
        if self._scope + value.symbol in self._keys:
            raise FormulaError(
                f"{value.symbol} is already defined; give the new value a new symbol"
            )
        self._keys.add(self._scope + value.symbol)
        self._values[value.symbol] = value
        return value

    def retire(self, value: Value) -> None:
        """Free its symbol for a new value, as for a size of a revised section."""
        self._keys.discard(self._scope + value.symbol)

    def result(
        self, name: str, value: Value | None, *, headline: bool = False, title: str = ""
    ) -> None:
        """Publish a step (or any other value, as step 0) for scripts and marking schemes.

        `title` is for a step whose own description leans on its heading.
        """
        if value:
            step = self._steps.get(value) or Step(0, value.symbol, value, "", Clause())
            self.results[name] = replace(step, description=title) if title else step
            if headline:
                self.headline.append(name)

    def reference(self, value: Value) -> str:
        return f"step {self._steps[value].number}"

    # Judgements

    def decide(self, question: Question, /, **terms: Term) -> bool:
        comparison = self._compare_bound(question, terms)
        answer = question.yes if comparison.holds else question.no
        return self._add_decision(comparison, _worded(answer, terms), question.clause)

    def require(self, rule: Requirement, /, **terms: Term) -> bool:
        name, advice = _worded(rule.name, terms), _worded(rule.advice, terms)
        worded = rule._replace(name=name, advice=advice)
        return self._add_check(self._compare_bound(rule, terms), worded)

    def insist(self, rule: Requirement, /, **terms: Term) -> bool:
        """A condition that is printed only if it is broken."""
        is_met = self._compare_bound(rule, terms).holds
        return is_met or self.require(rule._replace(is_condition=True), **terms)

    def fail(self, name: str, advice: str, clause: Clause | str = "") -> None:
        """A check that fails with no number to show."""
        self._add_check(None, Requirement("", name, clause, advice))

    def halt(self, name: str, advice: str, clause: str = "Statics") -> NoReturn:
        self._add_check(None, Requirement("", name, clause, advice, is_condition=True))
        self.is_halted = True
        raise Halted(advice)

    def repeat(self, check: Check) -> None:
        """One that was made on a quiet sheet."""
        self.entries.append(replace(check, number=self._next("step")))

    def skip(self, name: str, reason: str) -> None:
        self.unchecked.append(Unchecked(name, reason, self._state))

    @contextmanager
    def checking(self, state: LimitState) -> Iterator[None]:
        """The checks made or skipped inside it belong to that limit state."""
        outer, self._state = self._state, state
        self.covers.add(state)
        try:
            yield
        finally:
            self._state = outer

    # Running a procedure once, or many times

    def once(
        self, procedure: Callable[["Sheet", *Arguments], Worked], *arguments: *Arguments
    ) -> Worked:
        """For working that several procedures need: it prints where it is first needed."""
        if (procedure, arguments) not in self._worked:
            self._worked[procedure, arguments] = procedure(self, *arguments)
        worked: Worked = self._worked[procedure, arguments]
        return worked

    def quiet(self, *, printable: bool = False) -> "Sheet":
        """A sheet that is thrown away. It is faster still if its values need not print."""
        quiet = Sheet(self.title, self.units)
        quiet.is_quiet, quiet._state, quiet.glossary = True, self._state, self.glossary
        quiet._arithmetic = remembered if printable and self._arithmetic is not bare else bare
        quiet.taken_as = self.taken_as
        quiet._worked, quiet._steps = dict(self._worked), dict(self._steps)
        return quiet

    @contextmanager
    def station(self, name: str, withheld: Collection[str] = ()) -> Iterator[None]:
        """A scope at one place along a span. The checks named in `withheld` govern elsewhere.

        What is worked `once` inside it stays worked.
        """
        self._withheld = withheld
        with self.scope(name):
            yield
            worked = self._worked
        self._withheld, self._worked = (), worked

    @contextmanager
    def scope(self, name: str, *, is_superseded: bool = False) -> Iterator[None]:
        """Steps that print but whose symbols are their own, as for a first trial or a station.

        The checks of a superseded trial print, but do not count towards the verdict.
        """
        saved = dict(self._values), dict(self._worked), dict(self.results), list(self.headline)
        outer, self._scope = self._scope, f"{self._scope}{name}/"
        first, notices = len(self.entries), (list(self.unchecked), list(self.warnings))
        try:
            yield
        finally:
            self._values, self._worked, self.results, self.headline = saved
            self._scope = outer
            if is_superseded:
                self.unchecked, self.warnings = notices
                self.entries[first:] = [
                    replace(entry, counts=False, advice="") if isinstance(entry, Check) else entry
                    for entry in self.entries[first:]
                ]

    def _text(self, rule: Formula | Question | Requirement) -> str:
        return rule.text if self.units.is_us else rule.metric or rule.text

    def _add_step(self, value: Value, description: str, clause: Clause | str, source: str) -> Value:
        key = self._scope + value.symbol
        carried = self.define(
            Value(value.symbol, self.overrides[key], value.kind) if key in self.overrides else value
        )
        step = Step(self._next("step"), key, value, description, _clause(clause), source)
        self.entries.append(step)
        self._steps[carried] = step
        self.glossary.setdefault(value.symbol, description)
        return carried

    def _add_check(self, made: Comparison | None, rule: Requirement) -> bool:
        is_met = made is not None and made.holds
        if rule.name in self._withheld:
            return is_met
        check = Check(
            self._next("step"),
            rule.name,
            made,
            _clause(rule.clause),
            advice="" if is_met else rule.advice,
            is_condition=rule.is_condition,
            state=self._state,
            remark=rule.remark,
        )
        self.entries.append(check)
        return is_met

    def _add_decision(self, made: Comparison | None, conclusion: str, clause: Clause | str) -> bool:
        self.entries.append(Decision(self._next("step"), made, conclusion, _clause(clause)))
        return made is not None and made.holds

    def _compute(self, formula: Formula, terms: Mapping[str, Term]) -> Value:
        symbol = formula.symbol
        text, operands = bind(right_side(self._text(formula)), terms)
        try:
            return self._arithmetic(symbol, parse_expression(text), operands, formula.kind)
        except (FormulaError, UnitError) as error:
            raise _quoting(f"{symbol} = {text}", error) from None

    def _compare_bound(self, rule: Question | Requirement, terms: Mapping[str, Term]) -> Comparison:
        text, operands = bind(self._text(rule), terms)
        try:
            return self._compare(*parse_condition(text), operands)
        except (FormulaError, UnitError) as error:
            raise _quoting(text, error) from None

    def _compare(
        self,
        left_side: Expression,
        relation: str,
        right_side: Expression,
        values: Mapping[str, Value],
        kind: Kind | None = None,
    ) -> Comparison:
        def is_converted(value: Value) -> bool:
            if kind is None or kind.dimension != value.kind.dimension:
                return False
            return self.units.unit(kind) != self.units.unit(value.kind)

        left, right = (
            values[side.tree.name]
            if isinstance(side.tree, Name) and not is_converted(values[side.tree.name])
            else self._arithmetic("", side, values, kind)
            for side in (left_side, right_side)
        )
        if is_zero(right_side.tree):
            right = replace(right, kind=left.kind)
        elif is_zero(left_side.tree):
            left = replace(left, kind=right.kind)
        if self._arithmetic is not bare and left.kind.dimension != right.kind.dimension:
            raise UnitError(f"cannot compare {left.kind.name} and {right.kind.name}")
        return Comparison(left, relation, right, holds(left.si, relation, right.si))


@contextmanager
def quoting(formula: str) -> Iterator[None]:
    try:
        yield
    except (FormulaError, UnitError) as error:
        raise _quoting(formula, error) from None


def _quoting(formula: str, error: Exception) -> FormulaError:
    return FormulaError(f"{quoted(formula)}: {error}", getattr(error, "token", ""))


def _worded(text: str, terms: Mapping[str, Term]) -> str:
    if "$" not in text:
        return text
    bound = [terms.get(name) for name in symbols_in(text)]
    return _reworded(text, *[term.symbol if isinstance(term, Value) else None for term in bound])


@lru_cache(maxsize=4096)
def _reworded(text: str, *symbols: str | None) -> str:
    pairs = zip(symbols_in(text), symbols, strict=True)
    return with_symbols(text, {name: symbol for name, symbol in pairs if symbol is not None})


@lru_cache(maxsize=1024)
def _clause(clause: Clause | str) -> Clause:
    return clause if isinstance(clause, Clause) else Clause(clause)
