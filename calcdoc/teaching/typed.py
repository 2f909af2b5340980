"""Reading one answer as a student typed it."""

import re
from dataclasses import replace

from calcdoc.errors import CalcdocError, quoted
from calcdoc.units.quantity import LONGEST_QUANTITY, Quantity, parse_quantity
from calcdoc.units.unit import Unit, UnitError
from calcdoc.worksheets.parts import Part

_SPELLINGS = {
    "tension": "t|ten|tens|tension|tensile",
    "compression": "c|comp|compr|compression|compressive",
    "sagging": "sag|sagging",
    "hogging": "hog|hogging",
    "upward": "up|upwards?|↑",
    "downward": "down|downwards?|↓",
    "below": "below",
    "above": "above",
}
_WORD = "|".join(f"(?P<{word}>{spelled})" for word, spelled in _SPELLINGS.items())
_AFTER = re.compile(rf"(?P<rest>.*?)(?:[\s,;(\[]+|(?<=\d))(?:in )?(?:{_WORD})\.?\s*[)\]]?", re.I)
_BEFORE = re.compile(rf"[(\[]?(?:{_WORD})\.?[\s:,)\]]+(?:of )?(?P<rest>.*)", re.I)
_LEAD = re.compile(r"(?:[^\W\d][\w′',]*\s*[=≈]|[=≈~]|about\b|approx\b\.?)\s*", re.I)
_COUNTED = re.compile(r"(?<=\d)\s*(?:strands?|wires?|tendons?|bars?|lanes?|nos?)$", re.I)


class NotAnAnswer(CalcdocError):
    """It earns nothing. The message says why, to the student as well as the lecturer."""


def read_typed(text: str, part: Part, unit: Unit) -> Quantity:
    """A bare number is in `unit`."""
    try:
        return _read(text, part, unit)
    except UnitError:
        # The reader's own advice is for whoever writes an input.
        wanted = part.step.value.kind.name + f" ({unit.text}, or a like unit)" * bool(unit.text)
        raise NotAnAnswer(f"{quoted(text)} cannot be read as {wanted}") from None


def _read(text: str, part: Part, unit: Unit) -> Quantity:
    kind, plain = part.step.value.kind, " ".join(text.removeprefix("'").split())
    if len(plain) > LONGEST_QUANTITY:
        raise NotAnAnswer(f"{quoted(text)} is too long to be one answer")
    lead = _LEAD.match(plain)
    plain = plain[lead.end() if lead else 0 :].removesuffix(".")
    plain = _COUNTED.sub("", plain) if part.is_whole else plain
    try:
        # First as it stands, since a last letter may be a unit.
        return parse_quantity(plain, kind, unit)
    except UnitError:
        if not (worded := _AFTER.fullmatch(plain) or _BEFORE.fullmatch(plain)):
            raise
    word, rest = next(word for word in _SPELLINGS if worded[word]), worded["rest"]
    size, sign = parse_quantity(rest, kind, unit), part.sense.sign_of(word)
    if not sign:
        raise NotAnAnswer(f"{quoted(text)} says {word}, to which the question gives no sign here")
    if size.number * sign < 0 and (size.number < 0 or rest.startswith("+")):
        raise NotAnAnswer(f"{quoted(text)} has a sign that contradicts {word}")
    number = sign * abs(size.number) if size.number else size.number
    return replace(size, number=number, text=text.strip())
