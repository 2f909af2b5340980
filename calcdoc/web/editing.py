"""A form's edits, made to the text of an input so that its comments and order are kept."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, Literal

import tomlkit
from pydantic import BaseModel, Field
from pydantic.fields import FieldInfo
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array

from calcdoc.errors import Refusal
from calcdoc.inputs.custom import LinesReader
from calcdoc.inputs.keys import all_keys, reader_of, without_numbers
from calcdoc.inputs.lists import Texts
from calcdoc.inputs.package import Package
from calcdoc.inputs.reader import Reader
from calcdoc.inputs.source import Source, leaves, plain_key
from calcdoc.worksheets.catalogue import ANY_INPUT

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d{1,2})?", re.A)


class Edit(BaseModel):
    """Setting a key to nothing removes it. Rows are added to a list, and removed by their key.
    Keys that a sheet has no use for can be tidied aside, and then forgotten; and what that left
    in doubt can be confirmed.
    """

    action: Literal["set", "add", "remove", "tidy", "forget", "confirm"]
    key: str = Field(max_length=100)
    value: str = ""


@cache
def _fields() -> dict[str, FieldInfo]:
    return dict(all_keys(Package)) | dict(all_keys(ANY_INPUT))


@contextmanager
def _changing(key: str) -> Iterator[None]:
    try:
        yield
    except (TOMLKitError, TypeError, ValueError, LookupError, AttributeError, RecursionError):
        raise Refusal(key, "cannot be changed from the form; use the Text tab") from None


def edited(text: str, edits: Sequence[Edit]) -> str:
    for edit in edits:
        with _changing(edit.key):
            reader = reader_of(_fields()[without_numbers(edit.key)])
            if edit.action in ("tidy", "forget", "confirm"):
                raise ValueError(edit.action)
            if edit.action == "add":
                text = _with_row(text, edit.key)
            elif edit.action == "remove" or not edit.value.strip():
                text = without_key(text, edit.key, keeps_tables=True)
            else:
                text = with_item(text, edit.key, _item(edit.value, reader))
    return text


def with_item(text: str, key: str, item: object) -> str:
    with _changing(key):
        document = tomlkit.parse(text)
        parent, slot = _trail(document, key, makes=True)[-1]
        parent[slot] = item
        return tomlkit.dumps(document)


def with_list(text: str, key: str, texts: Sequence[str]) -> str:
    return with_item(text, key, _one_to_a_line(texts))


def without_key(text: str, key: str, *, keeps_tables: bool = False) -> str:
    """A list goes with its only row; and unless kept, a table or last row with its only key."""
    with _changing(key):
        document = tomlkit.parse(text)
        for parent, slot in reversed(_trail(document, key, makes=False)):
            is_list_of_one = isinstance(parent, AoT) and len(parent) == 1
            if not is_list_of_one:
                del parent[slot]
            is_inner_row = isinstance(parent, list) and len(parent) > 0
            if not is_list_of_one and (keeps_tables or len(parent) or is_inner_row):
                break
        return tomlkit.dumps(document)


def item_at(text: str, key: str) -> str:
    """As TOML on one line, with any comment that follows it."""
    with _changing(key):
        parent, slot = _trail(tomlkit.parse(text), key, makes=False)[-1]
        item = parent.item(slot) if hasattr(parent, "item") else tomlkit.item(parent[slot])
        written = item.as_string()
        literal = tomlkit.item(item.unwrap()).as_string() if "\n" in written else written
        if "\n" in literal:
            raise ValueError(key)
        return f"{literal}{item.trivia.comment_ws}{item.trivia.comment}"


def _with_row(text: str, key: str) -> str:
    document = tomlkit.parse(text)
    parent, slot = _trail(document, key, makes=True)[-1]
    _append_row(parent.setdefault(slot, tomlkit.aot()))
    return tomlkit.dumps(document)


def _append_row(rows: Any) -> None:
    rows.append(tomlkit.inline_table() if isinstance(rows, Array) else tomlkit.table())


def _trail(document: Any, key: str, *, makes: bool) -> list[tuple[Any, Any]]:
    """Each table on the way to `key`, with the next part as the file spells it. Unless what is
    absent is made, the trail of an absent key is empty.
    """
    parts, parent, trail = key.split("."), document, list[tuple[Any, Any]]()
    for part, following in zip(parts, [*parts[1:], ""], strict=True):
        slot: Any
        if isinstance(parent, list):
            slot = int(part) - 1
            if not 0 <= slot < len(parent) + makes:
                raise LookupError(key)
            if slot == len(parent):
                _append_row(parent)
        else:
            slot = next((name for name in parent if plain_key(name) == part), part)
            if slot not in parent and not makes:
                return []
            if slot not in parent and following:
                parent[slot] = tomlkit.aot() if following.isdecimal() else tomlkit.table()
        trail.append((parent, slot))
        parent = parent[slot] if following else None
    return trail


def _one_to_a_line(texts: Sequence[str]) -> Array:
    array = tomlkit.array()
    array.extend(texts)
    return array.multiline(bool(texts))


def _lines(typed: str) -> object:
    """Line for line as they were typed. A tab would be written as \\t, which is read as a slip."""
    text = typed.replace("\r\n", "\n").expandtabs(4).replace("\\", "\\\\").replace('"""', '""\\"')
    text = re.sub("[\\0-\\t\\x0b-\\x1f\\x7f]", "\ufffd", text)
    return tomlkit.value(f'"""\n{text}"""')


def _item(typed: str, reader: Reader | None) -> object:
    if isinstance(reader, LinesReader):
        return _lines(typed)
    if isinstance(reader, Texts):
        return _one_to_a_line([line.strip() for line in typed.split("\n") if line.strip()])
    typed, schema = typed.strip(), str(reader.schema()) if reader else ""
    is_plain = (
        (typed in ("true", "false") and "boolean" in schema)
        or (_NUMBER.fullmatch(typed) and ("'number'" in schema or "integer" in schema))
        or (typed.startswith("[") and "array" in schema)
    )
    try:
        return tomlkit.value(typed) if is_plain else typed
    except TOMLKitError:
        return typed


def form_values(source: Source) -> dict[str, str]:
    """By dotted key, as they would be typed into a field."""
    return {key: _typed(key, value) for key, value in leaves(source.data)}


def _typed(key: str, value: object) -> str:
    reader = reader_of(field) if (field := _fields().get(key)) else None
    if isinstance(reader, Texts) and isinstance(value, list):
        return "\n".join(map(str, value))
    return value if isinstance(value, str) else _literal(value)


def _literal(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    return tomlkit.item(value).as_string() if isinstance(value, str | bool) else str(value)


def row_counts(source: Source) -> dict[str, int]:
    counts = {}
    for key in _fields():
        value: Any = source.data
        for part in key.split("."):
            value = value.get(part) if isinstance(value, dict) else None
        if isinstance(value, list):
            counts[key] = len(value)
    return counts
