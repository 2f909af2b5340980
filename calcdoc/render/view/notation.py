"""The symbols that a checker may need to look up."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from calcdoc.sheet.digits import Digits
from calcdoc.sheet.entries import Check, Decision, Entry, Heading, Step, Table, Value
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.symbols import GREEK, read_symbol

_IN_SIGHT = 4
"""A symbol that is last used within this many steps of its own needs no looking up."""


@dataclass(frozen=True)
class NotationEntry:
    symbol: str
    meaning: str
    place: str
    """The number of its step, or the word givens."""


def notation(sheet: Sheet, digits: Digits) -> list[NotationEntry]:
    titles = {step.number: step.description for step in sheet.results.values()}
    headline = {sheet.results[name].number for name in sheet.headline}
    last_use: dict[str, int] = {}
    steps: dict[str, tuple[Step, str]] = {}
    heading, number = "", 0
    for entry in sheet.entries:
        if isinstance(entry, Heading):
            heading = entry.text
        elif isinstance(entry, Step | Decision | Check):
            number = entry.number
        # A trial's step gives way to the one that stands.
        if isinstance(entry, Step) and (
            entry.key == entry.value.symbol or entry.value.symbol not in steps
        ):
            steps[entry.value.symbol] = entry, heading
        last_use |= dict.fromkeys(_symbols_used(entry), number)

    found = {given.value.symbol: (given.description, "givens") for given in sheet.givens}
    meanings = {s: titles.get(step.number, step.description) for s, (step, _) in steps.items()}
    uses = Counter(({s: meaning for s, (meaning, _) in found.items()} | meanings).values())
    for symbol, (step, heading) in steps.items():
        is_far = last_use.get(symbol, 0) > step.number + _IN_SIGHT
        if symbol in found and step.key != symbol:
            continue
        if is_far or symbol in found or step.number in headline:
            meaning = meanings[symbol]
            if heading and meaning and uses[meaning] > 1:
                meaning = f"{heading}: {meaning}"
            found[symbol] = meaning, str(step.number)
    if sheet.stations:
        found = {symbol: entry for symbol, entry in found.items() if entry[1] != "givens"}
        found = _tabulated(sheet, steps) | found
    entries = {
        digits.symbol(symbol): NotationEntry(digits.symbol(symbol), digits.words(meaning), place)
        for symbol, (meaning, place) in found.items()
        if meaning
    }
    return [entries[symbol] for symbol in sorted(entries, key=_alphabetical)]


def _tabulated(sheet: Sheet, stepped: Collection[str]) -> dict[str, tuple[str, str]]:
    """The symbols that no step on the page defines."""
    known, found = {*stepped, *(given.value.symbol for given in sheet.givens)}, {}
    for table in reversed([entry for entry in sheet.entries if isinstance(entry, Table)]):
        for column in table.columns if table.is_by_station or not table.number else ():
            if column.symbol not in known and (meaning := sheet.glossary.get(column.symbol)):
                found[column.symbol] = (
                    meaning,
                    f"Table {table.number}" if table.number else "tables",
                )
    return found


def _symbols_used(entry: Entry) -> Iterator[str]:
    values: list[Value] = []
    match entry:
        case Step():
            values += entry.value.operands.values()
        case Check() | Decision() if entry.comparison:
            for side in (entry.comparison.left, entry.comparison.right):
                values += [side] if side.symbol else side.operands.values()
        case Table():
            yield from (name for c in entry.columns if c.formula for name in c.formula.names)
    yield from (value.symbol for value in values)


def _alphabetical(name: str) -> tuple[object, ...]:
    """Latin letters and then Greek, a capital before its small letter."""
    symbol = read_symbol(name)
    letters = "".join(GREEK.get(part, part) for part in symbol.letters)
    return letters.casefold(), letters, [part.lower() for part in symbol.subscripts], name
