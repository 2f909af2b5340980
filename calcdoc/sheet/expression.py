"""The formula language: parsed with `ast` against a whitelist, and never executed."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from calcdoc.errors import CalcdocError, quoted
from calcdoc.sheet.symbols import spelled_out
from calcdoc.units.unit import Unit, parse_unit

LONGEST_FORMULA = 2000
DEEPEST_NESTING = 12
MOST_OPERATIONS = 150
LONGEST_NAME = 32

# "in" is a Python keyword, and "m" and "N" are too useful as symbols to be reserved.
UNITS = {
    name: parse_unit(name)
    for name in (
        "mm", "cm", "metre", "meter", "inch", "ft", "newton", "kN", "MN", "lbf", "kip",
        "Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "ksf", "pcf", "kcf",
    )
}  # fmt: skip
TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan", "atan2")
# Stored inputs may use the names of the other functions as symbols.
RESERVED = (
    "sqrt", "abs", "ceil", "floor", "log", "log10", "exp", "sin", "cos", "tan", "atan", "min",
    "max",
)  # fmt: skip
_HYPERBOLIC = ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
FUNCTIONS = tuple(
    dict.fromkeys((*RESERVED, *TRIGONOMETRIC, *INVERSE_TRIGONOMETRIC, "round", *_HYPERBOLIC))
)
_ALIASES = {
    "ln": "log",
    "fabs": "abs",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctan2": "atan2",
}
_MANY = range(2, MOST_OPERATIONS + 2)
_ARGUMENTS = {
    "min": (_MANY, "two or more arguments"),
    "max": (_MANY, "two or more arguments"),
    "atan2": (range(2, 3), "two arguments, y and x"),
    "pow": (range(2, 3), "two arguments"),
    "round": (range(1, 3), "a number, and perhaps how many decimals"),
}
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*", re.A)

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_KEYBOARD = str.maketrans(
    {
        "×": "*",
        "·": "*",
        "−": "-",
        "≤": "<=",
        "≥": ">=",
        "^": "**",
        "≠": "!=",
        "²": "**2",
        "³": "**3",
        "⁴": "**4",
    }
)
_INSTEAD = {
    "'": "; spell a prime out, as in f_prime_c",
    "%": "; write 15 * percent",
    "°": "; write 30 * deg, or 20 * degC",
}
_DEGREES = re.compile(r"((?<![\w.])[\d.]+)\s*°(?!\w)")
_MODULE = re.compile(r"\b(?:math|np|numpy|si|u)\.(?=[A-Za-z])")


class FormulaError(CalcdocError):
    """A formula cannot be read or evaluated. The fault is at `token`, after `earlier` like it."""

    def __init__(self, message: str, token: str = "", earlier: int = 0) -> None:
        super().__init__(message)
        self.token, self.earlier = token, earlier


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class UnitName:
    unit: Unit


@dataclass(frozen=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True)
class Operation:
    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Number | Name | UnitName | Negation | Operation | Call


@dataclass(frozen=True, eq=False)
class Expression:
    text: str
    tree: Node
    names: tuple[str, ...]


def expression_of(text: str, tree: Node) -> Expression:
    names = dict.fromkeys(part.name for part in walk(tree) if isinstance(part, Name))
    return Expression(text, tree, tuple(names))


@lru_cache(maxsize=4096)
def check_symbol(typed: str) -> str:
    """Its name, with any Greek letter spelled out."""
    symbol = spelled_out(typed)
    if not NAME.fullmatch(symbol) or len(symbol) > LONGEST_NAME:
        raise FormulaError(
            f"{quoted(symbol)} cannot be a symbol; use up to {LONGEST_NAME} letters, digits "
            "and underscores, such as f_prime_c or Delta_f_ES"
        )
    if symbol in UNITS or symbol in RESERVED or symbol == "pi":
        raise FormulaError(f"{symbol} is the name of a unit or a function; choose another symbol")
    return symbol


@lru_cache(maxsize=4096)
def parse_assignment(text: str) -> tuple[str, Expression]:
    symbol, right = assignment_sides(text)
    return symbol, parse_expression(right)


def assignment_sides(text: str) -> tuple[str, str]:
    symbol, equals, right = text.partition("=")
    if not equals or right.startswith("=") or symbol.endswith(("<", ">", "!")):
        raise FormulaError(f'{quoted(text)} is not of the form "symbol = expression"')
    return check_symbol(symbol.strip()), right


@lru_cache(maxsize=4096)
def parse_condition(text: str) -> tuple[Expression, str, Expression]:
    source, tree = parse_python(text)
    if not isinstance(tree, ast.Compare) or len(tree.ops) > 1 or type(tree.ops[0]) not in RELATIONS:
        raise FormulaError(f"{quoted(text)} must be one comparison, with <, <=, > or >=")
    left, right = (_expression(side, source) for side in (tree.left, tree.comparators[0]))
    return left, RELATIONS[type(tree.ops[0])], right


@lru_cache(maxsize=4096)
def parse_expression(text: str) -> Expression:
    source, tree = parse_python(text)
    return _expression(tree, source)


def walk(node: Node) -> Iterator[Node]:
    yield node
    match node:
        case Negation(operand):
            yield from walk(operand)
        case Operation(_, left, right):
            yield from walk(left)
            yield from walk(right)
        case Call(_, arguments):
            for argument in arguments:
                yield from walk(argument)


@lru_cache(maxsize=4096)
def plain_formula(text: str) -> str:
    """With typed signs and Greek letters as Python spells them."""
    text = _DEGREES.sub(r"(\1 * deg)", _MODULE.sub("", text.translate(_KEYBOARD)))
    return " ".join(spelled_out(text).split())


def parse_python(text: str, also: str = "") -> tuple[str, ast.expr]:
    if len(text) > LONGEST_FORMULA:
        raise FormulaError(f"a formula may be at most {LONGEST_FORMULA} characters long")
    source = plain_formula(text)
    if strange := re.search(rf"[^A-Za-z0-9_ .,()+*/<>=!{re.escape(also)}-]|!(?!=)", source):
        raise FormulaError(
            f"{quoted(strange[0])} cannot be used in a formula{_INSTEAD.get(strange[0], '')}",
            strange[0],
        )
    depth = 0
    for char in source:
        depth += (char in "([") - (char in ")]")
        if depth > DEEPEST_NESTING:
            raise FormulaError(f"brackets may nest at most {DEEPEST_NESTING} deep")
    # The commas of a list are counted too.
    most = 3 * MOST_OPERATIONS if "[" in source else MOST_OPERATIONS
    if len(re.findall(r"\*\*|[-+*/,]|\b(?:if|not)\b", source)) > most:
        raise FormulaError(f"a formula may have at most {MOST_OPERATIONS} operations; split it")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return source, ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError) as error:
        start = max(0, (getattr(error, "offset", 0) or 0) - 1)
        words = list(re.finditer(r"\w+|\*\*|[<>=!]=|\S", source))
        at = next((word for word in words if word.end() > start), words[-1] if words else None)
        earlier = sum(word[0] == at[0] for word in words[: words.index(at)]) if at else 0
        raise FormulaError(
            f"{quoted(source)} is not a formula; check its brackets, and write every product "
            "with *, as in 2 * b or 70 * MPa (inches are inch)",
            at[0] if at else "",
            earlier,
        ) from None


def _expression(tree: ast.expr, source: str) -> Expression:
    node = _convert(tree, source)
    if _nesting(node) > DEEPEST_NESTING:
        raise FormulaError(f"fractions, powers and signs may nest at most {DEEPEST_NESTING} deep")
    return expression_of(source[tree.col_offset : tree.end_col_offset], node)


def _nesting(node: Node) -> int:
    match node:
        case Negation(operand):
            return 1 + _nesting(operand)
        case Operation(operator, left, right):
            return (operator in ("/", "**")) + max(_nesting(left), _nesting(right))
        case Call(_, arguments):
            return 1 + max(map(_nesting, arguments))
    return 0


def _convert(node: ast.expr, source: str) -> Node:
    text = source[node.col_offset : node.end_col_offset]
    match node:
        case ast.Constant() if re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", text):
            if len(text) > 24:
                raise FormulaError(f"{quoted(text)} has more digits than can be used")
            return Number(text)
        case ast.Name(id="pi"):
            return Number("pi")
        case ast.Name(id=name):
            return UnitName(UNITS[name]) if name in UNITS else Name(check_symbol(name))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Negation(_convert(operand, source))
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _convert(operand, source)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return Operation(_OPERATORS[type(op)], _convert(left, source), _convert(right, source))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            if name in ("interpolate", "lookup", "solve"):
                raise FormulaError(f"give this {name} a line and a symbol of its own", name)
            return _call(name, tuple(_convert(argument, source) for argument in arguments))
        case ast.IfExp():
            raise FormulaError(
                "only a whole formula can choose; give this choice its own symbol", "if"
            )
    raise FormulaError(
        f"{quoted(text)} cannot be used in a formula; use numbers, symbols, + - * / ** "
        "and functions",
        re.split(r"\b", text, maxsplit=2)[1] if text[:1].isalnum() else text[:1],
    )


def _call(typed: str, arguments: tuple[Node, ...]) -> Node:
    name = _ALIASES.get(typed, typed)
    if name not in (*FUNCTIONS, "pow", "radians", "degrees"):
        # The nearest name is another function, not a spelling of this one.
        known = (
            "it is written in lower case"
            if name.lower() in FUNCTIONS
            else f"they are {', '.join(FUNCTIONS)}"
        )
        raise FormulaError(
            f"{name} is not a function (for a product write {name} * (...)); {known}", name
        )
    counts, words = _ARGUMENTS.get(name, (range(1, 2), "one argument"))
    if len(arguments) not in counts:
        raise FormulaError(f"{typed} takes {words}", typed)
    if name in ("radians", "degrees"):
        return Operation(
            "*" if name == "radians" else "/", arguments[0], UnitName(parse_unit("deg"))
        )
    return Operation("**", *arguments) if name == "pow" else Call(name, arguments)
