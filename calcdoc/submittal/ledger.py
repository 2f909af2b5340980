"""Every number and verdict that a recomputed sheet accounts for."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace

from calcdoc.errors import CalcdocError
from calcdoc.inputs.source import leaves
from calcdoc.render.view.sheet import SheetView, StepView, report_view
from calcdoc.sections.girders import GIRDERS, standard_girder
from calcdoc.sheet.digits import utilisation_text
from calcdoc.sheet.entries import Given, Step, Value
from calcdoc.sheet.sheet import Sheet
from calcdoc.submittal.numerals import Numeral, numerals
from calcdoc.typeset.latex import Line
from calcdoc.typeset.picture import Picture, Run
from calcdoc.units.unit import NO_UNIT, Unit
from calcdoc.worksheets.calculation import Calculation, calculate

_ALSO_SYMBOLS = ("g", "h", "s", "min", "lb", "J", "K", "W")
_COARSEST = 0.006
"""A number rounded further than this is another number, unless it keeps two decimals."""


def _parts(thing: object, seen: dict[int, object]) -> Iterator[str | Value]:
    """The words and the values anywhere inside a view or a sheet's entries."""
    if isinstance(thing, str):
        yield thing
        return
    if id(thing) in seen or isinstance(thing, float | int | bytes):
        return
    seen[id(thing)] = thing
    inside: Iterable[object] = ()
    if isinstance(thing, Line):
        text = thing.latex.replace(r"\times", "×").replace(r"\cdot", "·")
        text = re.sub(r"\\mathrm|[{}^]", "", re.sub(r"\\[ ,;]", " ", text))
        # On a page, a subtraction can read as a negative number.
        yield from (text, re.sub(r"-\s*", " -", text))
    elif isinstance(thing, Picture):
        runs = [mark.characters for mark in thing.marks if isinstance(mark, Run)]
        yield from (*runs, "".join(runs))
    elif isinstance(thing, Value):
        yield thing
        inside = thing.operands.values()
    elif is_dataclass(thing):
        inside = [getattr(thing, field.name) for field in fields(thing)]
    elif isinstance(thing, Mapping):
        inside = thing.values()
    elif isinstance(thing, list | tuple):
        inside = thing
    for part in inside:
        yield from _parts(part, seen)


class Ledger:
    def __init__(self, *sources: object) -> None:
        values: dict[object, set[float]] = defaultdict(set)
        units: set[Unit] = {NO_UNIT}
        bare, words = set(), set()
        for part in _parts(sources, {}):
            if isinstance(part, Value):
                values[part.kind.dimension].add(part.si)
                units |= {part.kind.si, part.kind.us}
            else:
                words.add(part)
        for numeral in (each for text in words for each in numerals(text)):
            bare.add(numeral.number)
            if numeral.has_unit:
                values[numeral.unit.dimension].add(numeral.number * numeral.unit.size)
                units.add(numeral.unit)
        bare |= {si / unit.size for unit in units for si in values[unit.dimension]}
        self._values = {dimension: sorted(each) for dimension, each in values.items()}
        self._bare = sorted(bare)
        self.words = " ".join(sorted(words))

    def accounts_for(self, numeral: Numeral) -> bool:
        is_symbol = len(numeral.unit.factors) == 1 and numeral.unit.factors[0][0] in _ALSO_SYMBOLS
        return self._has(numeral) or (is_symbol and self._has(replace(numeral, unit=NO_UNIT)))

    def _has(self, numeral: Numeral) -> bool:
        known = self._values.get(numeral.unit.dimension, []) if numeral.has_unit else self._bare
        si = numeral.number * numeral.unit.size
        slack = 0.5001 * numeral.last_digit * numeral.unit.size
        if numeral.last_digit > 0.011:
            slack = min(slack, _COARSEST * abs(si) + 1e-15)
        index = bisect_left(known, si - slack)
        return index < len(known) and known[index] <= si + slack


def first_trial(calculation: Calculation) -> list[object]:
    """The working of a design's first trial, which the first version always printed."""
    source = calculation.source
    if source.data.get("worksheet") != "final-design":
        return []
    revise = dict(source.data.get("revise", {}))
    lightest = min(map(standard_girder, GIRDERS), key=lambda girder: girder.area)
    limit = lightest.depth if revise.get("vary") == "girder" else 0.02
    only_one = {**source.data, "revise": revise | {"limit": f"{limit * 1000:.3f} mm"}}
    unrevised = {key: value for key, value in source.data.items() if key != "revise"}
    for data in (only_one, unrevised):
        with suppress(CalcdocError):
            sheet = calculate(replace(source, data=data)).sheet
            values = [part for part in _parts(sheet.entries, {}) if isinstance(part, Value)]
            return [values, _ratios(sheet)]
    return []


def _ratios(sheet: Sheet) -> list[str]:
    return [f"{check.utilisation or 0:.3f} {utilisation_text(check)}" for check in sheet.checks]


class SheetLedger(Ledger):
    """It knows too what belongs beside each name, so that two true numbers cannot change places."""

    def __init__(self, calculation: Calculation, *others: object) -> None:
        sheet = calculation.sheet
        self.view: SheetView = report_view(calculation, "calc")
        typed = [str(value).replace("^", "") for _, value in leaves(calculation.source.data)]
        super().__init__(self.view, sheet.givens, sheet.entries, typed, _ratios(sheet), others)
        named: dict[str, list[object]] = defaultdict(list)
        for row in (*self.view.results, *self.view.givens):
            named[row.description].append(row.value)
        items: list[Given | Step] = [*sheet.givens, *sheet.printed_results.values()]
        for item in items:
            named[item.description].append(Value("", item.value.si, item.value.kind))
        self.beside = {name: Ledger(values) for name, values in named.items()}
        self.outcomes: dict[str, set[str]] = defaultdict(set)
        for check in sheet.checks:
            self.outcomes[check.name].add("pass" if check.passed else "FAIL")
        for block in self.view.blocks:
            if isinstance(block, StepView) and block.outcome:
                self.outcomes[block.text].add("pass" if block.outcome == "met" else block.outcome)
