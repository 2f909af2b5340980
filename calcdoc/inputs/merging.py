"""One model with the keys of several, which reads any input; and the way back to one of them."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, get_args

from pydantic import create_model
from pydantic.fields import FieldInfo

from calcdoc.inputs.fields import KeyTable, table
from calcdoc.inputs.keys import is_list, table_in

Model = TypeVar("Model", bound=KeyTable)


def merged(models: Sequence[type[KeyTable]]) -> type[KeyTable]:
    if len(set(models)) == 1 and models[0].__base__ is KeyTable:
        return models[0]
    order: list[str] = []
    declared: dict[str, FieldInfo] = {}
    ancestry = (own for m in models for own in m.__mro__[::-1] if issubclass(own, KeyTable))
    for model in dict.fromkeys(ancestry):
        place = len(order)
        for name, field in model.model_fields.items():
            if name not in declared:
                extra: Any = field.json_schema_extra
                assert extra, f"{model.__name__}.{name} is a new key, so it needs key(...)"
                if extra["after"] is not None:
                    place = ["", *order].index(extra["after"])
                order.insert(place, name)
                declared[name], place = field, place + 1
    fields: dict[str, Any] = {}
    for name in order:
        field, users = (
            declared[name],
            [m.model_fields[name] for m in models if name in m.model_fields],
        )
        fields[name] = field.annotation, field
        if table_in(field):
            inner: Any = merged([own for own in map(table_in, users) if own])
            whole = inner, table(inner, field.description or "")
            fields[name] = (tuple[inner, ...], field) if is_list(field) else whole
    return create_model(models[0].__name__, __base__=KeyTable, **fields)


def narrowed(model: type[Model], read: KeyTable) -> Model:
    """The keys of `model` alone. A required one is None if it is among the `missing`."""
    values: dict[str, Any] = {}
    for name, field in model.model_fields.items():
        values[name] = getattr(read, name)
        if (inner := table_in(field)) and is_list(field):
            values[name] = tuple(narrowed(inner, item) for item in values[name])
        elif inner:
            values[name] = narrowed(inner, values[name])
    return model.model_construct(read.model_fields_set & values.keys(), **values)


def missing(given: KeyTable, path: str = "") -> Iterator[str]:
    for name, field in type(given).model_fields.items():
        value = getattr(given, name)
        if value is None and type(None) not in get_args(field.annotation):
            yield path + name
        elif isinstance(value, KeyTable):
            yield from missing(value, f"{path}{name}.")
        elif is_list(field):
            for number, item in enumerate(value, 1):
                yield from missing(item, f"{path}{name}.{number}.")
