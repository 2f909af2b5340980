"""A pocket calculator for printed LaTeX. It shares no code, and no unit table, with calcdoc."""

import math
import re
from decimal import Decimal
from functools import cache
from typing import NamedTuple


class Misprint(AssertionError):
    """What is printed cannot be read, or does not add up."""


class Reading(NamedTuple):
    """A size in SI, and its powers of force, length, time and temperature."""

    size: float
    force: float = 0
    length: float = 0
    time: float = 0
    heat: float = 0

    @property
    def dimension(self):
        powers = tuple(round(power, 6) for power in self[1:])
        return powers if any(powers[2:]) else powers[:2]

    def times(self, other):
        return Reading(
            self.size * other.size, *(a + b for a, b in zip(self[1:], other[1:], strict=True))
        )

    def over(self, other):
        return Reading(
            self.size / other.size, *(a - b for a, b in zip(self[1:], other[1:], strict=True))
        )

    def to_the(self, power):
        return Reading(math.pow(self.size, power), *(part * power for part in self[1:]))

    def resized(self, size):
        return self._replace(size=size)


_POUND = 0.45359237 * 9.80665
UNITS = {
    "mm": Reading(0.001, 0, 1),
    "cm": Reading(0.01, 0, 1),
    "m": Reading(1, 0, 1),
    "in": Reading(0.0254, 0, 1),
    "ft": Reading(0.3048, 0, 1),
    "N": Reading(1, 1),
    "kN": Reading(1e3, 1),
    "MN": Reading(1e6, 1),
    "lb": Reading(_POUND, 1),
    "kip": Reading(1e3 * _POUND, 1),
    "Pa": Reading(1, 1, -2),
    "kPa": Reading(1e3, 1, -2),
    "MPa": Reading(1e6, 1, -2),
    "GPa": Reading(1e9, 1, -2),
    "psi": Reading(_POUND / 0.00064516, 1, -2),
    "ksi": Reading(1e3 * _POUND / 0.00064516, 1, -2),
    "psf": Reading(_POUND / 0.09290304, 1, -2),
    "ksf": Reading(1e3 * _POUND / 0.09290304, 1, -2),
    r"\%": Reading(0.01),
    "‰": Reading(0.001),
    "με": Reading(1e-6),
    "°": Reading(math.pi / 180),
    "deg": Reading(math.pi / 180),
    "km": Reading(1000, 0, 1),
    "mi": Reading(1609.344, 0, 1),
    "mph": Reading(0.44704, 0, 1, -1),
    "kg": Reading(1, 1, -1, 2),
    "lbm": Reading(0.45359237, 1, -1, 2),
    "s": Reading(1, time=1),
    "h": Reading(3600, time=1),
    "day": Reading(86400, time=1),
    "year": Reading(365 * 86400, time=1),
    "K": Reading(1, heat=1),
    "°C": Reading(1, heat=1),
}
_FUNCTIONS = {
    "ln": math.log,
    "log_{10}": math.log10,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    **{name: getattr(math, name) for name in ("sinh", "cosh", "tanh")},
    **{f"ar{name}": getattr(math, f"a{name}") for name in ("sinh", "cosh", "tanh")},
    "round": round,
    # A calculator keeps about twelve figures, so 3 * 0.1 / 0.1 is 3.
    "ceil": lambda x: math.ceil(float(f"{x:.12g}")),
    "floor": lambda x: math.floor(float(f"{x:.12g}")),
}
_FUNCTION = (
    r"\\operatorname\{\w+\}|\\mathrm\{(?:ceil|floor|atan2)\}|\\log_\{10\}"
    r"|\\(?:ln|exp|(?:arc)?(?:sin|cos|tan)h?)\b"
)
_LETTER = r"(?:\\mathrm\{\w+\}|\\(?!left|right|frac|sqrt|times|cdot|oper)[A-Za-z]+|[A-Za-z]\d*)"
_SYMBOL = rf"(?:\\(?:phi|Delta|Sigma) (?={_LETTER}))?{_LETTER}'?(?:_\{{(?:[^{{}}]|\{{\w+\}})+\}})?"
_RESULT = re.compile(
    r"(-?\d+(?:\.\d+)?)(?: \\times 10\^\{(-?\d+)\})?(?:(?:\\ |(?=\\mathrm\{°))(\S+))?"
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def read(latex, symbols=None):
    """The value of an expression. `symbols` holds a Reading for each symbol, by its LaTeX."""
    return _read(latex, symbols) if symbols else _read_numbers(latex)


@cache
def _read_numbers(latex):
    return _read(latex, {})


def _read(latex, symbols):
    reader = _Reader(latex, symbols)
    try:
        value = reader.sum()
    except (ArithmeticError, ValueError) as error:
        raise Misprint(f"{latex}: {error}") from None
    reader.need("$")
    return value


def is_result(latex):
    return _RESULT.fullmatch(latex) is not None


def last_digit(latex):
    """What one unit of a printed number's last digit is worth, in N and m."""
    digits, power, unit = _RESULT.fullmatch(latex).groups()
    return 10.0 ** (Decimal(digits).as_tuple().exponent + int(power or 0)) * read(unit or "1").size


def require_result(working, result, symbols=None):
    """`working` must give `result`, within 0.1 % or one unit of its last digit."""
    found, printed = read(working, symbols), read(result)
    if found.dimension != printed.dimension and working != "0":
        raise Misprint(f"{working} has dimension {found.dimension}, unlike {result}")
    if abs(found.size - printed.size) > 1.000001 * max(
        0.001 * abs(printed.size), last_digit(result)
    ):
        raise Misprint(f"{working} gives {found.size:.8g}, but {result} is {printed.size:.8g}")


def require_true(left, relation, right):
    a, b = read(left), read(right)
    if a.dimension != b.dimension and a.size and b.size:
        raise Misprint(f"{left} and {right} differ in dimension")
    a, b = (float(f"{side.size:.11g}") for side in (a, b))
    if not {
        "<": a < b,
        r"\leq": a <= b,
        ">": a > b,
        r"\geq": a >= b,
        r"\equiv": a == b,
        r"\neq": a != b,
    }[relation]:
        raise Misprint(f"{left} {relation} {right} is false")


def from_text(number, unit=""):
    """The LaTeX of a number as a table prints it: 2.054×10⁸ under the heading mm⁴."""

    def raised(text):
        return re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"^{{{m[0].translate(_SUPERSCRIPTS)}}}", text)

    number = raised(number).replace("−", "-").replace("×", r" \times ")
    unit = re.sub("[A-Za-z°‰με]+", r"\\mathrm{\g<0>}", unit).replace("%", r"\mathrm{\%}")
    unit = raised(unit).replace("·", r"{\cdot}")
    return f"{number}\\ {unit}" if unit else number


def _alike(values):
    """A bare zero fits every unit."""
    dimensions = [value for value in values if value != Reading(0)] or values
    if len({value.dimension for value in dimensions}) > 1:
        raise ValueError("mixes dimensions")
    return dimensions[0]


def _plain(value):
    if value.dimension != (0, 0):
        raise ValueError("a plain number is needed")
    return value.size


def _apply(function, arguments):
    if function in ("min", "max"):
        choose = min if function == "min" else max
        return _alike(arguments).resized(choose(value.size for value in arguments))
    if function == "atan2":
        _alike(arguments)
        return Reading(math.atan2(*(value.size for value in arguments)))
    if function == "round" and arguments[1:]:
        return Reading(round(_plain(arguments[0]), int(_plain(arguments[1]))))
    (argument,) = arguments
    if function == "abs":
        return argument.resized(abs(argument.size))
    return Reading(_FUNCTIONS[function](_plain(argument))) if function else argument


@cache
def _after_spaces(pattern):
    return re.compile(rf"(?:\s|\\[ ,])*({pattern})")


class _Reader:
    """Refuses what a person could misread, such as 2 - -5 or two numbers side by side."""

    def __init__(self, latex, symbols):
        self.latex, self.symbols, self.position = latex, symbols, 0

    def peek(self, pattern):
        return _after_spaces(pattern).match(self.latex, self.position)

    def take(self, pattern):
        if match := self.peek(pattern):
            self.position = match.end()
        return match and match[1]

    def need(self, pattern):
        if (found := self.take(pattern)) is None:
            raise Misprint(f"cannot read {self.latex[self.position :]!r} in {self.latex}")
        return found

    def sum(self):
        sign = -1 if self.take("-") else 1
        total = self.product().times(Reading(sign))
        while operator := self.take("[-+]"):
            term = self.product()
            size = total.size + term.size if operator == "+" else total.size - term.size
            is_cancelled = abs(size) < 1e-12 * abs(term.size)
            total = _alike([total, term]).resized(0.0 if is_cancelled else size)
        return total

    def product(self):
        value = self.power()
        while True:
            if self.take(r"\\times|\\cdot|\{\\cdot\}"):
                value = value.times(self.power())
            elif self.take(r"/(?=\\mathrm)"):
                value = value.over(self.power())
            elif self.peek(r"[-+},\d]|\\right|\\frac|$"):
                return value
            else:
                value = value.times(self.power())

    def power(self):
        base = self.atom()
        return base.to_the(_plain(self.group())) if self.take(r"\^") else base

    def group(self):
        self.need(r"\{")
        value = self.sum()
        self.need(r"\}")
        return value

    def fenced(self):
        self.need(r"\(")
        values = [self.sum()]
        while self.take(","):
            values.append(self.sum())
        self.need(r"\\right\)")
        return values

    def atom(self):
        if number := self.take(r"\d+(?:\.\d+)?"):
            return Reading(float(number))
        if self.take(r"\\frac"):
            return self.group().over(self.group())
        if self.take(r"\\sqrt"):
            return self.group().to_the(0.5)
        if self.take(r"\\left"):
            return _apply(None, self.fenced())
        if self.take(r"\\pi\b"):
            return Reading(math.pi)
        if name := self.take(_FUNCTION):
            self.need(r"\\left")
            return _apply(re.sub(r"\\[a-z]+\{(\w+)\}", r"\1", name).lstrip("\\"), self.fenced())
        name = self.need(rf"\\mathrm\{{(?:\\%|‰|°C?)\}}|{_SYMBOL}")
        if name in self.symbols:
            return self.symbols[name]
        unit = re.fullmatch(r"\\mathrm\{(.+)\}", name)
        if not unit or unit[1] not in UNITS:
            raise Misprint(f"{name} is not defined in {self.latex}")
        return UNITS[unit[1]]
