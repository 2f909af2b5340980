"""A sheet whose values can be found by their symbols, as users' own steps and scripts need.

Built-in procedures are handed a plain Sheet, so that none can ask what has been defined.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence

from calcdoc.errors import suggestion
from calcdoc.sheet.entries import Clause, Comparison, GivenText, Value
from calcdoc.sheet.evaluator import is_zero
from calcdoc.sheet.expression import Expression, FormulaError
from calcdoc.sheet.rules import Requirement
from calcdoc.sheet.sheet import Sheet
from calcdoc.units.kinds import Kind, UnitSystem


class NamedSheet(Sheet):
    def __init__(
        self,
        title: str = "",
        units: UnitSystem | None = None,
        overrides: Mapping[str, float] | None = None,
    ) -> None:
        super().__init__(title, units, overrides)
        self.texts: dict[str, str] = {}
        self._built_in: Collection[str] = ()

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def __getitem__(self, symbol: str) -> float:
        return self.value(symbol).si

    def value(self, symbol: str) -> Value:
        if symbol not in self._values:
            raise FormulaError(
                f"{symbol} is not defined yet{suggestion(symbol, self._values)}", symbol
            )
        return self._values[symbol]

    def begin_own_steps(self) -> None:
        """A later release may come to use a symbol that a stored input defines, so from here each
        symbol that the worksheet has defined may be defined once more.
        """
        self._keys.clear()
        self._built_in = set(self._values)

    def define(self, value: Value) -> Value:
        super().define(value)
        if value.symbol in self._built_in:
            self.warn(
                f"The author gives ${value.symbol}$ a new meaning. It has that meaning in the "
                "author's own steps only."
            )
        return value

    @property
    def symbols(self) -> list[str]:
        return list(self._values)

    def text(self, symbol: str) -> str:
        if symbol not in self.texts:
            raise FormulaError(f"{symbol} is not defined as a text", symbol)
        return self.texts[symbol]

    def choose_text(self, symbol: str, text: str, description: str, *, is_given: bool) -> None:
        if symbol in self.texts or symbol in self._keys:
            raise FormulaError(f"{symbol} is already defined; give the new value a new symbol")
        self.texts[symbol] = text
        self._keys.add(symbol)
        if is_given:
            self.given_texts.append(GivenText(symbol, text, description))
        else:
            self.decision(None, f"{description}{description and ': '}${symbol}$ is “{text}”", "")

    def evaluate(self, expression: Expression, kind: Kind | None = None, symbol: str = "") -> Value:
        """As yet no step."""
        return self._arithmetic(symbol, expression, self._found(expression.names), kind)

    def evaluate_alike(self, expressions: Sequence[Expression], kind: Kind | None) -> list[Value]:
        sized = (expression for expression in expressions if not is_zero(expression.tree))
        kind = kind or self.evaluate(next(sized, expressions[0])).kind
        return [self.evaluate(expression, kind) for expression in expressions]

    def compare(
        self, left: Expression, relation: str, right: Expression, kind: Kind | None = None
    ) -> Comparison:
        return self._compare(left, relation, right, self._found((*left.names, *right.names)), kind)

    def step(
        self, value: Value, description: str, clause: Clause | str = "", source: str = ""
    ) -> Value:
        return self._add_step(value, description, clause, source)

    def check(self, made: Comparison, rule: Requirement) -> bool:
        return self._add_check(made, rule)

    def decision(self, made: Comparison | None, conclusion: str, clause: Clause | str) -> bool:
        return self._add_decision(made, conclusion, clause)

    def _found(self, symbols: Iterable[str]) -> dict[str, Value]:
        return {symbol: self.value(symbol) for symbol in symbols}
