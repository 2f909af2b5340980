"""Keys that a new worksheet, code or shape has no use for wait in comments at the file's end."""

import re
import tomllib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import tomlkit

from calcdoc.errors import CalcdocError, Fault
from calcdoc.inputs.keys import is_under
from calcdoc.inputs.source import leaves, with_plain_keys
from calcdoc.inputs.validation import MISSING
from calcdoc.web import unconfirmed
from calcdoc.web.editing import Edit, edited, item_at, with_item, without_key
from calcdoc.worksheets.reference import unused_keys

STEERING = ("worksheet", "code", "section.shape")
_OF_THE_MEMBER = re.compile(
    r"(worksheet|code|title|construction|section|slab|bars|givens|calculation|steps|span\.supports"
    r"|tendons\.(area|layers|tensioning|bonded))(\..*)?"
)
"""Without one of these it would be another beam, so a fault in it is for the engineer to mend."""
_LINE = re.compile(r"^# set aside: ([\w.]+) = (.*)  # ([^#\n]*)\n?", re.M)
_MOST_ROUNDS = 5

Faults = Callable[[str], Sequence[Fault]]
"""Of a text."""


@dataclass(frozen=True)
class Aside:
    key: str
    literal: str
    reason: str

    def __str__(self) -> str:
        return f"# set aside: {self.key} = {self.literal}  # {self.reason}\n"


def set_aside_in(text: str) -> list[Aside]:
    return [Aside(*parts) for parts in _LINE.findall(text)]


def edited_and_switched(
    text: str, edits: Sequence[Edit], faults_of: Faults, shared: Mapping[str, Any] | None = None
) -> str:
    """`shared` has the dotted values that the sheet inherits."""
    aside, shared = set_aside_in(text), shared or {}
    changes = [edit for edit in edits if edit.action in ("set", "add", "remove")]
    is_switch = any(edit.key in STEERING or edit.action == "tidy" for edit in edits)
    if not edits or not (aside or is_switch or unconfirmed.KEY in text):
        return edited(text, changes)
    before = _LINE.sub("", text)
    old = _values(before)
    typed = old | {one.key: one.literal for one in aside}
    text = edited(before, changes)
    for edit in edits:
        aside = _after(edit, aside)
    if is_switch:
        text, aside = _switched(text, aside, faults_of, faults_of(before), shared)

    now, retyped = {**shared, **_values(text)}, {edit.key for edit in edits}
    doubts = {key: why for key, why in unconfirmed.doubts_in(old).items() if key not in retyped}
    known = {**shared, **typed}
    strengths = {k: known[k] for k in unconfirmed.STRENGTHS if k in known and k not in retyped}
    doubts = unconfirmed.of_strengths(doubts, strengths, known.get("code"), now.get("code"))
    doubts = unconfirmed.of_loads(doubts, now, (one.key for one in aside), is_switch=is_switch)
    is_confirmed = any(edit.action == "confirm" for edit in edits)
    text = unconfirmed.with_doubts(text, {} if is_confirmed else doubts)
    return text.rstrip("\n") + "\n" + "".join(["\n" * bool(aside), *map(str, aside)])


def _after(edit: Edit, aside: list[Aside]) -> list[Aside]:
    """A row that is removed takes its own with it, and those of later rows move up."""
    if edit.action == "forget":
        return []
    if edit.action != "remove":
        return [one for one in aside if one.key != edit.key or not edit.value]
    table, _, number = edit.key.rpartition(".")
    kept = []
    for one in aside:
        row = re.fullmatch(rf"{re.escape(table)}\.(\d+)(\..*)", one.key)
        if not (row and number.isdecimal()) or int(row[1]) < int(number):
            kept.append(one)
        elif int(row[1]) > int(number):
            kept.append(replace(one, key=f"{table}.{int(row[1]) - 1}{row[2]}"))
    return kept


def _switched(
    text: str,
    waiting: list[Aside],
    faults_of: Faults,
    old_faults: Sequence[Fault],
    shared: Mapping[str, Any],
) -> tuple[str, list[Aside]]:
    """Everything comes back, and then what has no use here goes aside."""
    aside = []
    for one in waiting:
        try:
            text = _restored(text, one)
        except (ValueError, CalcdocError):
            aside.append(one)
    unused = unused_keys(_values(text), {**shared, **_values(text)})
    # A refusal of a table or a load says what to give instead.
    for fault in faults_of(text) if unused else ():
        if not fault.key.startswith("section"):
            unused |= {key: fault.message for key in unused if is_under(key, fault.key)}
    text = _moved(text, unused, aside)
    settled = {(fault.key, fault.message) for fault in old_faults}
    for _ in range(_MOST_ROUNDS):
        refused = [
            fault
            for fault in faults_of(text)
            if (fault.key, fault.message) not in settled
            and not fault.message.startswith(MISSING)
            and not _OF_THE_MEMBER.fullmatch(fault.key)
        ]
        settled |= {(fault.key, fault.message) for fault in refused}
        if not refused:
            break
        for fault in refused:
            inside = [key for key in _values(text) if is_under(key, fault.key)]
            moved: list[Aside] = []
            without = _moved(text, dict.fromkeys(inside, fault.message), moved)
            if moved and not any(other.key in inside for other in faults_of(without)):
                text = without
                aside += moved
    return text, aside


def _values(text: str) -> dict[str, Any]:
    try:
        return dict(leaves(with_plain_keys(tomllib.loads(text), [])))
    except (ValueError, RecursionError):
        raise CalcdocError("The text has a fault; mend it in the Text tab first.") from None


def _restored(text: str, one: Aside) -> str:
    if one.key in _values(text):
        raise ValueError(one.key)
    restored = with_item(text, one.key, tomlkit.parse(f"value = {one.literal}\n").item("value"))
    tomllib.loads(restored)
    return restored


def _moved(text: str, reasons: dict[str, str], aside: list[Aside]) -> str:
    """The last first, so that a row that empties does not renumber those still to go."""
    moved, before = [], text
    for key in reversed(reasons):
        with suppress(CalcdocError):
            item = item_at(text, key)
            reason = " ".join(reasons[key].replace("#", "").split())
            text = without_key(text, key)
            moved.append(Aside(key, item, reason))
    aside += reversed(moved)
    # A table that empties would take its comments with it.
    gone = Counter(before.split("\n")) - Counter(text.split("\n"))
    for line in gone:
        if "#" in line and not any(line.endswith(f" {one.literal}") for one in moved):
            text = f"{text.rstrip()}\n# {line.strip().removeprefix('#').strip()}\n"
    return text
