"""Which part a column's heading, or a question's text, asks for."""

import html
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcdoc.errors import CalcdocError, quoted
from calcdoc.inputs.grid import name_and_unit
from calcdoc.inputs.source import plain_key
from calcdoc.sheet.symbols import plain_text
from calcdoc.teaching.platforms import words
from calcdoc.units.kinds import UnitSystem
from calcdoc.units.quantity import unit_for
from calcdoc.units.unit import Unit, UnitError, parse_unit
from calcdoc.worksheets.parts import Part

_LONGEST = 2000
_PREFIX = re.compile(r"\d+\s*[:.)]\s+(?=\S)|(?:response|answer)(?: \d+)?\s*[:–-]\s+", re.I)
"""A platform's own number for the question, which need not be the sheet's."""
_LABEL = re.compile(r"(?:q|question|part)\s*0?(\d{1,3})(?!\w|\.\d|\s*/)[\s.:)–—-]*", re.I)
_MARKS = re.compile(r"[(\[]\s*[\d.]+ (?:marks?|points?|pts?)\s*[)\]]", re.I)
_ASKING = re.compile(r"^(?:(?:what is|find|calculate|compute|determine|enter|give) )?(?:the )?")
_NOT_AN_ANSWER = re.compile(r"(?:points|feedback) - .*|.*\[(?:score|feedback)\]", re.I | re.S)


def without_markup(text: str) -> str:
    tags = r"</?(?:p|div|span|br|b|i|em|strong|sub|sup)\b[^<>]*>"
    return " ".join(html.unescape(re.sub(tags, "", text)).split())


@dataclass(frozen=True)
class Asked:
    part: Part
    unit: str
    """As the heading gives it, if it does."""

    def unit_in(self, units: UnitSystem) -> Unit:
        kind = self.part.step.value.kind
        unit = unit_for(self.unit, kind) if self.unit else units.unit(kind)
        if unit.dimension != kind.dimension:
            raise CalcdocError(
                f"the header's unit, {quoted(self.unit)}, is not that of {kind.name}"
            )
        return unit


class PartFinder:
    """Only a whole name, wording or symbol counts: a heading that mentions a part is not it."""

    def __init__(self, parts: Sequence[Part], others: Iterable[str] = ()) -> None:
        """`others` are headings that are known to be no part's."""
        self.parts = parts
        self.others = set(others)
        self._names = {plain_key(p.name): p for p in parts} | {p.name: p for p in parts}
        self._symbols = {part.step.value.symbol: part for part in parts}
        self._phrases: dict[str, list[Part]] = defaultdict(list)
        for part in parts:
            wording, symbol = plain_text(part.step.description), part.step.value.symbol
            symbols = ("", symbol, plain_text(symbol), symbol.replace("_", ""))
            for phrase in {
                _phrase(f"{text} {end}") for text in (part.name, wording) if text for end in symbols
            }:
                self._phrases[phrase].append(part)

    def find(self, heading: str) -> Asked | None:
        """Raises if the heading's number and its wording are those of different parts."""
        name, unit = name_and_unit(heading)
        if name in self.others or len(heading) > _LONGEST or _NOT_AN_ANSWER.fullmatch(heading):
            return None
        part = self._names.get(name) or self._names.get(plain_key(name))
        if part and not _MARKS.search(heading):
            return Asked(part, unit)
        text = _MARKS.sub("", without_markup(heading)).strip()
        if prefix := _PREFIX.match(text):
            text = text[prefix.end() :]
        label = _LABEL.match(text)
        text = text[label.end() :] if label else text
        worded, unit = self._worded(text)
        if not label:
            return Asked(worded[0], unit) if len(worded) == 1 else None
        part = next((p for p in self.parts if p.label == f"Q{int(label[1])}"), None)
        if worded and not any(part is other for other in worded):
            raise CalcdocError(
                f"is numbered Q{label[1]}, but the sheet has {worded[0].name} as "
                f"{worded[0].label}; mend the heading"
            )
        return Asked(part, unit) if part else None

    def _worded(self, text: str) -> tuple[list[Part], str]:
        text = text.rstrip(" ?:.*=")
        if whole := self._phrases.get(_phrase(text)):
            return whole, ""
        name, unit = name_and_unit(text)
        if unit and (named := self._called(unit)) and not _is_unit(unit):
            return self._called(name) or named, ""
        stated = re.fullmatch(r"(.*?),?(?:^| )in ([^ ]+)", text)
        if not unit and stated and _is_unit(stated[2]):
            name, unit = stated[1], stated[2]
        last_sentence = re.split(r"[.?] ", name.rstrip(" ?:.,"))[-1]
        return self._called(name) or self._called(last_sentence), unit

    def _called(self, text: str) -> list[Part]:
        symbol = self._symbols.get(text)
        return self._phrases.get(_phrase(text)) or ([symbol] if symbol else [])


def _phrase(text: str) -> str:
    return _ASKING.sub("", words(text))


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text).factors)
    except UnitError:
        return False
