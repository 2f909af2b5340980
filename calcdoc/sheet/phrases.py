"""Binding the names of a formula to values, so that it prints with their symbols."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from calcdoc.sheet.entries import Value
from calcdoc.sheet.evaluator import evaluate_si, holds
from calcdoc.sheet.expression import (
    RESERVED,
    UNITS,
    Negation,
    Operation,
    parse_condition,
    parse_expression,
)

_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Phrase(NamedTuple):
    """Arithmetic that is no step of its own: it is written out inside the formula that uses it."""

    text: str
    operands: Mapping[str, Value]

    @property
    def si(self) -> float:
        numbers = {symbol: value.si for symbol, value in self.operands.items()}
        return evaluate_si(parse_expression(self.text).tree, numbers)


Term: TypeAlias = Value | Phrase
_Form: TypeAlias = str | tuple[str] | None
"""All that the wording needs of a term: a value's symbol, a phrase's text, or None for ONE."""

ONE = Phrase("1", {})
"""A factor that does not apply. Bound to `k` in `k * x`, it prints as `x`."""
NIL = Phrase("0", {})
"""A sum of nothing. Bound to `y` in `x + 2 * y`, it prints as `x`."""


def phrase(text: str, /, **terms: Term) -> Phrase:
    """`text` with each name replaced by its term, in brackets where it needs them."""
    return bind(text, terms)


def bind(text: str, terms: Mapping[str, Term]) -> Phrase:
    for name, term in terms.items():
        if term is NIL:
            text = _without(text, name)
    forms: list[_Form] = []
    operands: dict[str, Value] = {}
    for name in _names(text):
        bound = terms.get(name)
        if isinstance(bound, Value):
            forms.append(bound.symbol)
            if operands.setdefault(bound.symbol, bound) is not bound:
                raise ValueError(f"two values in {text} would both print as {bound.symbol}")
        elif bound is None:
            others = ", ".join(name for name in terms if terms[name])
            raise TypeError(f"{name} in {text} is not bound to a value; these are: {others}")
        else:
            forms.append(None if bound is ONE else (bound.text,))
            for symbol, value in bound.operands.items():
                if operands.setdefault(symbol, value) is not value:
                    raise ValueError(f"two values in {text} would both print as {symbol}")
    return Phrase(_written(text, *forms), operands)


def is_true(condition: str, /, **terms: Term) -> bool:
    """A comparison that is not printed."""
    left, relation, right = parse_condition(condition)
    numbers = {name: terms[name].si for name in (*left.names, *right.names)}
    return holds(evaluate_si(left.tree, numbers), relation, evaluate_si(right.tree, numbers))


def added(terms: Iterable[Term | None], minus: Sequence[Term] = ()) -> Term:
    """Terms that are absent are passed over, and those that are also in `minus` are subtracted."""
    named = _named(terms)
    text = " ".join(f"{'-' if term in minus else '+'} {name}" for name, term in named.items())
    return _joined(text.removeprefix("+ "), named)


def less(first: Term, terms: Iterable[Term | None]) -> Term:
    named = _named([first, *terms])
    return _joined(" - ".join(named), named)


def least(terms: Iterable[Term | None]) -> Term:
    named = _named(terms)
    return _joined(f"min({', '.join(named)})" if len(named) > 1 else "t0", named)


def greatest(terms: Iterable[Term | None]) -> Term:
    named = _named(terms)
    return _joined(f"max({', '.join(named)})" if len(named) > 1 else "t0", named)


def _named(terms: Iterable[Term | None]) -> dict[str, Term]:
    return {f"t{number}": term for number, term in enumerate(filter(None, terms))}


def _joined(text: str, named: Mapping[str, Term]) -> Term:
    return (named.get(text) or phrase(text, **named)) if named else NIL


@lru_cache(maxsize=4096)
def _without(text: str, name: str) -> str:
    product = rf"(?:[\w.]+ \* )?\b{name}\b"
    return re.sub(rf" [-+] {product}(?= [-+]|[,)]|$)|^{product} \+ ", "", text)


@lru_cache(maxsize=4096)
def _names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for _, _, name, _ in _slots(text)))


@lru_cache(maxsize=8192)
def _written(text: str, *forms: _Form) -> str:
    """`forms` are in the order of `_names`."""
    written, position, by_name = "", 0, dict(zip(_names(text), forms, strict=True))
    for start, end, name, binding in _slots(text):
        written, position, form = written + text[position:start], end, by_name[name]
        if form is None and binding <= _PRODUCT and text.startswith(" * ", end):
            position += len(" * ")
            continue
        if not isinstance(form, str):
            inner = form[0] if form else ONE.text
            form = f"({inner})" if _binding(inner) < binding else inner
        written = (written.removesuffix("+ ") if form.startswith("-") else written) + form
    return written + text[position:]


def _binding(text: str) -> int:
    expression = parse_expression(text)
    match expression.tree:
        case _ if text == f"({expression.text})":
            return _ATOM
        case Operation(operator):
            return _SUM if operator in "+-" else _POWER if operator == "**" else _PRODUCT
        case Negation():
            return _SUM
    return _ATOM


@lru_cache(maxsize=4096)
def _slots(text: str) -> list[tuple[int, int, str, int]]:
    """Where each name stands, and how tightly what replaces it must bind."""
    slots = []
    for match in _NAME.finditer(text):
        before, after = text[: match.start()].rstrip(), text[match.end() :].lstrip()
        if before.endswith("**") or after.startswith("**"):
            binding = _ATOM
        elif before.endswith("/"):
            binding = _POWER
        else:
            is_factor = before.endswith(("*", "-")) or after.startswith(("*", "/"))
            binding = _PRODUCT if is_factor else _SUM
        if match[0] not in (*UNITS, *RESERVED, "pi"):
            slots.append((*match.span(), match[0], binding))
    return slots
