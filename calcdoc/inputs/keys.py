"""Walking the input model: its tables and its keys."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args

from pydantic.fields import FieldInfo

from calcdoc.inputs.fields import KeyTable
from calcdoc.inputs.reader import Reader


def table_in(field: FieldInfo) -> type[KeyTable] | None:
    """The model of a table, or of each item in a list of tables."""
    return _table_of(field.annotation)  # type: ignore[arg-type]


@cache
def _table_of(annotation: Any) -> type[KeyTable] | None:
    for candidate in (annotation, *get_args(annotation)):
        if isinstance(candidate, type) and issubclass(candidate, KeyTable):
            return candidate
    return None


def is_list(field: FieldInfo) -> bool:
    return table_in(field) not in (None, field.annotation)


def reader_of(field: FieldInfo) -> Reader | None:
    return next((item for item in field.metadata if isinstance(item, Reader)), None)


def all_keys(model: type[KeyTable], path: str = "") -> Iterator[tuple[str, FieldInfo]]:
    for name, field in model.model_fields.items():
        yield path + name, field
        if inner := table_in(field):
            yield from all_keys(inner, f"{path}{name}.")


def without_numbers(key: str) -> str:
    return ".".join(part for part in key.split(".") if not part.isdecimal())


def is_under(key: str, outer: str) -> bool:
    """Whether `key` is `outer`, or one of its keys."""
    return f"{key}.".startswith(f"{outer}.")


def given_keys(table: KeyTable, path: str = "") -> Iterator[tuple[str, FieldInfo, Any]]:
    """Each key that the user wrote, tables before their contents."""
    for name, field in type(table).model_fields.items():
        if name not in table.model_fields_set:
            continue
        value = getattr(table, name)
        yield path + name, field, value
        if isinstance(value, KeyTable):
            yield from given_keys(value, f"{path}{name}.")
        elif is_list(field):
            for number, item in enumerate(value, 1):
                yield from given_keys(item, f"{path}{name}.{number}.")


def declared(model: type[KeyTable], name: str) -> FieldInfo:
    """The key as it was first stated, before any subclass narrowed it."""
    owners = (own for own in model.__mro__[::-1] if issubclass(own, KeyTable))
    return next(own.model_fields[name] for own in owners if name in own.model_fields)


def value_at(table: KeyTable, key: str) -> Any:
    value: Any = table
    for part in key.split("."):
        value = value[int(part) - 1] if isinstance(value, tuple) else getattr(value, part)
    return value
