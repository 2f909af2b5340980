"""The record of a calculation. It knows nothing of concrete or of any output format."""

from calcdoc.sheet.entries import Clause, LimitState, Value, unverified
from calcdoc.sheet.phrases import (
    NIL,
    ONE,
    Phrase,
    Term,
    added,
    greatest,
    is_true,
    least,
    less,
    phrase,
)
from calcdoc.sheet.rules import Formula, Question, Requirement
from calcdoc.sheet.sheet import Halted, Sheet
from calcdoc.sheet.symbols import hint

__all__ = [
    "NIL", "ONE", "Clause", "Formula", "Halted", "LimitState", "Phrase", "Question", "Requirement",
    "Sheet", "Term", "Value", "added", "greatest", "hint", "is_true", "least", "less", "phrase",
    "unverified",
]  # fmt: skip
