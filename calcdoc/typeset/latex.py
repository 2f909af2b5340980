"""Symbols, numbers and whole lines of working, as LaTeX."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from calcdoc.sheet.digits import FIGURES, Digits, Printed, as_written
from calcdoc.sheet.entries import Comparison, Value
from calcdoc.sheet.expression import OPPOSITES, Expression, Name, Node, Number, Operation, UnitName
from calcdoc.sheet.symbols import GREEK, read_symbol
from calcdoc.typeset.skeleton import SLOT, skeleton
from calcdoc.units.unit import NO_UNIT, Unit

_RELATIONS = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "==": r"\equiv", "!=": r"\neq"}
_POWER_BASE = re.compile(r"\\left\( (q_\{\d+\}) \\right\) \^")
# A unit follows a number after a space, but kN/m then mm would read as kN/(m mm).
_BEFORE_UNIT = re.compile(
    r"(\\mathrm\{\w+\}(?:\^\{ ?-?\d+ ?\})?)? \\cdot (?=\\mathrm\{(?!ceil|floor|atan2))"
)


@dataclass(frozen=True)
class Working:
    """The three parts of a step. Without a formula, each is the result."""

    symbolic: str
    substituted: str
    result: str


@dataclass(frozen=True)
class Line:
    """`head`, then (relation, part) pairs. A long line may break before any relation."""

    head: str
    parts: tuple[tuple[str, str], ...] = ()

    @property
    def latex(self) -> str:
        return " ".join([self.head, *(f"{relation} {part}" for relation, part in self.parts)])


@lru_cache(maxsize=4096)
def symbol_latex(name: str) -> str:
    symbol = read_symbol(name)
    latex = " ".join(_letters(part, longest_italic=1) for part in symbol.letters)
    if symbol.prime:
        latex += "'"
    if symbol.subscripts:
        latex += "_{" + ",".join(_letters(p, longest_italic=2) for p in symbol.subscripts) + "}"
    return latex


def _letters(part: str, longest_italic: int) -> str:
    if part in GREEK:
        return "\\varepsilon" if part == "epsilon" else f"\\{part}"
    is_word = sum(char.isalpha() for char in part) > longest_italic
    return f"\\mathrm{{{part}}}" if is_word else part


@lru_cache(maxsize=4096)
def unit_latex(unit: Unit) -> str:
    if unit.name == "deg":
        return r"\mathrm{deg}"
    return unit.spelled(r"{\cdot}", r"\mathrm{{{}}}", "^{{{}}}").replace("%", r"\%")


def number_latex(printed: Printed) -> str:
    mantissa, power = printed.parts
    number = f"{mantissa} \\times 10^{{{power}}}" if power else mantissa
    if printed.unit.name == "deg":
        return rf"{number}\mathrm{{°}}"
    return f"{number}\\ {unit_latex(printed.unit)}" if printed.unit.factors else number


def symbolic(expression: Expression, digits: Digits) -> str:
    def atom(node: Node) -> str:
        match node:
            case Name(name):
                return symbol_latex(digits.symbol(name))
            case Operation("/", Name(name), UnitName(unit)):
                return f"\\frac{{{symbol_latex(digits.symbol(name))}}}{{{unit_latex(unit)}}}"
        return _constant(node)

    def is_simple(node: Node, latex: str) -> bool:
        return not isinstance(node, Operation) and not re.search(r"['^]|times", latex)

    latex = _fill(expression, atom, is_simple)
    if any(read_symbol(digits.symbol(name)).is_word for name in expression.names):
        return latex
    # Side by side, as in a textbook, except where two numbers or fractions would run together.
    latex = re.sub(r" \\cdot (?=[\d.])", r" \\times ", latex)
    return re.sub(r" \\cdot (?!\\frac)", r"\\,", latex)


def substituted(value: Value, digits: Digits) -> str:
    assert value.expression is not None

    def atom(node: Node) -> str:
        match node:
            case Name(name):
                return number_latex(digits.of(value.operands[name]))
            case Operation("/", Name(name), UnitName(unit)):
                return _in_unit(value.operands[name], unit, digits)
        return _constant(node)

    def is_simple(_: Node, latex: str) -> bool:
        return re.fullmatch(r"[\d.]+|\\pi|\\mathrm\{\w+\}", latex) is not None

    latex = _fill(value.expression, atom, is_simple)
    latex = _BEFORE_UNIT.sub(lambda match: match[0] if match[1] else "\\ ", latex)
    return latex.replace(" \\cdot ", " \\times ")


def _in_unit(value: Value, unit: Unit, digits: Digits) -> str:
    """`f_c / psi` is the number of psi in f_c."""
    shown = digits.of(value)
    if unit.dimension != value.kind.dimension:
        return f"\\frac{{{number_latex(shown)}}}{{{unit_latex(unit)}}}"
    figures = max(len(shown.number.as_tuple().digits), FIGURES) + 1
    count = Decimal(f"{value.si / unit.size:.{figures}g}").normalize()
    count = count.quantize(1) if count == count.to_integral() and abs(count) < 1e6 else count
    return number_latex(Printed(count, NO_UNIT))


def _constant(node: Node) -> str:
    match node:
        case Number("pi"):
            return r"\pi"
        case Number(text):
            return number_latex(Printed(Decimal(text), NO_UNIT))
        case UnitName(unit):
            return unit_latex(unit)
        case Operation("*", Number(text), UnitName(unit)):
            return number_latex(Printed(Decimal(text), unit))
    raise ValueError(f"{node} is not a constant")


def _fill(
    expression: Expression, atom: Callable[[Node], str], is_simple: Callable[[Node, str], bool]
) -> str:
    shape = skeleton(expression)
    filled = [atom(node) for node in shape.atoms]

    def base(match: re.Match[str]) -> str:
        index = int(match[1][3:-1])
        return f"{match[1]}^" if is_simple(shape.atoms[index], filled[index]) else match[0]

    def slot(match: re.Match[str]) -> str:
        latex = filled[int(match[1])]
        before = match.string[: match.start()].rstrip()
        follows_operator = before.endswith(("+", "-", "\\cdot"))
        return f"\\left( {latex} \\right)" if latex.startswith("-") and follows_operator else latex

    return SLOT.sub(slot, _POWER_BASE.sub(base, shape.latex))


def working(value: Value, digits: Digits) -> Working:
    result = number_latex(digits.of(value))
    if value.expression is None:
        return Working(result, result, result)
    return Working(symbolic(value.expression, digits), substituted(value, digits), result)


def value_line(value: Value, digits: Digits, *, second_unit: bool = True) -> Line:
    """symbol = formula = substitution = result, leaving out any part that repeats the next."""
    parts = working(value, digits)
    shown = [symbol_latex(digits.symbol(value.symbol))] if value.symbol else []
    if value.expression and not value.operands:
        written = as_written(value)
        # Of a number that is merely stated, only a change of unit is worth a second part.
        is_stated = written and (written == digits.of(value) or not value.si)
        first = number_latex(written) if written else parts.substituted
        shown += [parts.result] if is_stated else [first, parts.result]
    elif value.expression is not None and isinstance(value.expression.tree, Name):
        # One value under two names, whose digits may differ, is printed once.
        shown += [parts.symbolic, parts.result]
    else:
        # phi_M_n = phi * M_n would print the same letters twice.
        is_echo = [parts.symbolic.replace("\\,", " ")] == shown
        shown += list(dict.fromkeys([parts.symbolic, parts.substituted, parts.result]))[is_echo:]
    if second_unit and (second := digits.second(value)):
        shown[-1] += f"\\ \\left( {number_latex(second)} \\right)"
    return Line(shown[0], tuple(("=", part) for part in shown[1:]))


def comparison_line(comparison: Comparison, digits: Digits) -> Line:
    """Both sides with their numbers, joined by the relation that is true."""

    def side(value: Value) -> Line:
        is_known = bool(value.symbol)
        if is_known:
            head = symbol_latex(digits.symbol(value.symbol))
            return Line(head, (("=", number_latex(digits.of(value))),))
        return value_line(value, digits, second_unit=False)

    left, right = side(comparison.left), side(comparison.right)
    relation = comparison.relation if comparison.holds else OPPOSITES[comparison.relation]
    return Line(left.head, (*left.parts, (_RELATIONS[relation], right.head), *right.parts))


def label_latex(value: Value, digits: Digits) -> str:
    return f"{symbol_latex(digits.symbol(value.symbol))} = {number_latex(digits.of(value))}"
