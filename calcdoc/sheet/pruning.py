"""A copy of a finished sheet that works only towards some of its steps."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from calcdoc.sheet.drawings import Profiles
from calcdoc.sheet.entries import Check, Decision, Entry, Figure, Heading, Step
from calcdoc.sheet.mentions import (
    Label,
    label_of,
    may_name_tables,
    renumbered,
    symbols_in,
    words_of,
)
from calcdoc.sheet.selection import Selection
from calcdoc.sheet.sheet import Sheet


class Pruned(NamedTuple):
    sheet: Sheet
    numbers: dict[int, int]
    """The new number of each step, decision and check that stays, by its old one."""


def pruned(sheet: Sheet, asked: Iterable[Step], stated: Iterable[str] = ()) -> Pruned:
    """`stated` are the symbols of givens that stay even if nothing uses them."""
    selection = Selection(sheet, asked)
    places = [at for at in range(len(sheet.entries)) if at in selection.kept]
    shown = (
        entry if at in selection.kept else _stages_reached(entry, selection)
        for at, entry in enumerate(sheet.entries)
    )
    entries = list(filter(None, shown))
    numbers, counts = dict[Label, int](), Counter[str]()
    for label in filter(None, map(label_of, entries)):
        counts[label[0]] += 1
        numbers[label] = counts[label[0]]
    steps = {old: new for (kind, old), new in numbers.items() if kind == "step"}

    def standing(texts: Iterable[str]) -> list[str]:
        return [renumbered(text, numbers) for text in texts if not selection.dangles(text)]

    short = Sheet(sheet.title, sheet.units)
    short.basis, short.spellings, short.cover = sheet.basis, sheet.spellings, sheet.cover
    short.is_halted, short.superseded = sheet.is_halted, sheet.superseded
    short.entries = [_renumbered(entry, numbers) for entry in entries]
    short.results = {
        name: replace(step, number=steps[step.number], source=_source(step, numbers))
        for name, step in sheet.results.items()
        if step.number in steps
    }
    short.warnings = standing(sheet.warnings)
    short.assumptions = standing(
        text for text in sheet.assumptions if selection.is_in_reach(sheet.assumed_at.get(text, 0))
    )
    said = [text for entry in entries for text in words_of(entry).values()]
    said += [*short.warnings, *short.assumptions]
    named = {*stated, *(symbol for text in said for symbol in symbols_in(text))}
    used = selection.needs.closure(places)
    # A limit of zero, such as no tension, acts by dropping out of the formulas.
    zeros = {g.value for g in sheet.givens if not g.value.si and (sheet.checks or not g.source)}
    short.givens = [g for g in sheet.givens if g.value in used | zeros or g.value.symbol in named]
    short.given_texts = sheet.given_texts
    short.references = _cited(sheet, entries, said)
    return Pruned(short, steps)


def _stages_reached(entry: Entry, selection: Selection) -> Figure | None:
    """Of a figure of stresses by stage, the diagrams whose ordinates stay."""
    if not (isinstance(entry, Figure) and isinstance(drawing := entry.drawing, Profiles)):
        return None
    panels = [
        panel if selection.holds(panel.footer) else replace(panel, arrows=(), footer=())
        for panel in drawing.panels
        if panel.scale_group and not drawing.section and selection.holds(panel.readings)
    ]
    return replace(entry, drawing=replace(drawing, panels=tuple(panels))) if panels else None


def _source(step: Step, numbers: Mapping[Label, int]) -> str:
    return renumbered(step.source, numbers, with_tables=True)


def _renumbered(entry: Entry, numbers: Mapping[Label, int]) -> Entry:
    if isinstance(entry, Heading):
        return entry
    changes: dict[str, Any] = {
        field: renumbered(text, numbers, with_tables=may_name_tables(entry, field))
        for field, text in words_of(entry).items()
    }
    if label := label_of(entry):
        changes["number"] = numbers[label]
    return replace(entry, **changes)


def _cited(sheet: Sheet, entries: list[Entry], said: list[str]) -> list[str]:
    """A bare clause number cites the design code."""
    clauses = [str(e.clause) for e in entries if isinstance(e, Step | Decision | Check)]
    code = [sheet.basis.get("Code", "")] * any(re.search(r"\d", clause) for clause in clauses)
    words = " ".join([*said, *clauses, *code])
    return [text for text in sheet.references if any(name in words for name in _names(text))]


def _names(reference: str) -> list[str]:
    """How it begins, and how its subject does: "IS 456", or "the power formula"."""
    return re.findall(r"^[^ ,:]+(?: [^ ,:]+)?|(?<=: )\w+ \w+ \w+", reference)
