"""The input models as a JSON Schema, and as the key reference in docs/."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import accumulate
from typing import Any

from pydantic.fields import FieldInfo

from calcdoc.codes.span.rules import span_rules
from calcdoc.inputs.fields import Choice, KeyTable
from calcdoc.inputs.keys import all_keys, is_list, is_under, reader_of, table_in, without_numbers
from calcdoc.inputs.measures import Measure
from calcdoc.inputs.package import Package
from calcdoc.sections.shapes import OPTIONAL_SIZES, REQUIRED_SIZES
from calcdoc.worksheets.beam.details import AGEING_KEYS
from calcdoc.worksheets.beam.faults import SPAN_CODES
from calcdoc.worksheets.catalogue import ANY_INPUT, WORKSHEETS, readers_of
from calcdoc.worksheets.common.code_keys import ONE_CODE

_STEERED = (
    ("worksheets", "worksheet", "the {} worksheet does not use it"),
    ("codes", "code", "{} does not use it"),
    ("shapes", "section.shape", "the shape {} does not use it"),
)


def json_schema() -> dict[str, Any]:
    """Words of our own serve the form: `worksheets`, `shapes`, `codes`, `units` and `editor`."""
    properties = _table(Package)["properties"] | _table(ANY_INPUT)["properties"]
    for key, _ in all_keys(ANY_INPUT):
        if _takers(key) != _takers(key.rpartition(".")[0]):
            _at(properties, key)["worksheets"] = _takers(key)
    sizes = properties["section"]["properties"]
    for name in sizes.keys() - {"shape"}:
        sizes[name]["shapes"] = [
            s for s in REQUIRED_SIZES if name in (*REQUIRED_SIZES[s], *OPTIONAL_SIZES.get(s, ()))
        ]
    for key, owned in ONE_CODE.items():
        _at(properties, key)["codes"] = [owned.code]
    for name, key in AGEING_KEYS.items():
        _at(properties, key)["codes"] = [c for c in SPAN_CODES if name in span_rules(c).losses.KEYS]
    for name in (
        "format",
        "givens",
        "calculation",
        "steps",
        "statement",
        "marks",
        "vary",
        "unconfirmed",
        "package",
        "revisions",
    ):
        properties[name]["editor"] = "text"
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "calcdoc input",
        "type": "object",
        "additionalProperties": False,
        "properties": {name: properties[name] for name in {**ANY_INPUT.model_fields, **properties}},
    }


def _takers(key: str) -> list[str]:
    return [n for n in readers_of(key) if not any(is_under(key, k) for k in WORKSHEETS[n].refuses)]


def unused_keys(keys: Iterable[str], values: Mapping[str, object]) -> dict[str, str]:
    """Those that an input with these dotted `values` has no use for, each with the reason."""
    limits = _limits()
    choices = [
        (word, chosen, reason.format(chosen))
        for word, steering, reason in _STEERED
        if (chosen := Choice(tuple(limits[steering]["enum"])).find(values.get(steering)))
    ]

    def reasons(key: str) -> Iterator[str]:
        for outer in accumulate(without_numbers(key).split("."), "{}.{}".format):
            for word, chosen, reason in choices:
                if chosen not in limits.get(outer, {}).get(word, [chosen]):
                    yield reason

    return {key: reason for key in keys if (reason := next(reasons(key), ""))}


@cache
def _limits() -> dict[str, dict[str, Any]]:
    properties = json_schema()["properties"]
    return {key: _at(properties, key) for key, _ in all_keys(ANY_INPUT)}


def _at(properties: dict[str, Any], key: str) -> dict[str, Any]:
    schema: dict[str, Any] = {"properties": properties}
    for name in key.split("."):
        schema = schema.get("items", schema)["properties"][name]
    return schema


def _table(model: type[KeyTable]) -> dict[str, Any]:
    properties = {name: _key(field) for name, field in model.model_fields.items()}
    return {"type": "object", "additionalProperties": False, "properties": properties}


def _key(field: FieldInfo) -> dict[str, Any]:
    schema: dict[str, Any] = {"description": field.description}
    if inner := table_in(field):
        schema |= {"type": "array", "items": _table(inner)} if is_list(field) else _table(inner)
    elif reader := reader_of(field):
        schema |= reader.schema()
        if isinstance(field.default, bool | int) or (
            isinstance(field.default, str) and field.default
        ):
            schema["default"] = field.default
    return schema


def key_reference() -> str:
    schema = json_schema()["properties"]
    lines = [
        "# Input keys",
        "",
        "Made from the input models by `make docs`. [input.md](input.md) explains how values are",
        "written. A size outside the range shown is refused as a slip of units.",
    ]
    fields = {
        **ANY_INPUT.model_fields,
        **{name: Package.model_fields[name] for name in ("package", "revisions")},
    }
    return "\n".join([*lines, *_section("Top level", "", fields, schema), ""])


def _section(
    title: str, path: str, fields: dict[str, FieldInfo], schema: dict[str, Any], about: str = ""
) -> Iterator[str]:
    yield from (
        "",
        f"## {title}",
        "",
        *([about, ""] if about else []),
        "| Key | Meaning | Value |",
        "|---|---|---|",
    )
    for name, field in fields.items():
        if not table_in(field):
            yield (
                f"| `{name}` | {field.description}{_where(schema[name])} | "
                f"{_value(field, schema[name])} |"
            )
    for name, field in fields.items():
        if inner := table_in(field):
            title = f"`[[{path}{name}]]`" if is_list(field) else f"`[{path}{name}]`"
            keys = schema[name].get("items", schema[name])["properties"]
            about = f"{field.description}{_where(schema[name])}."
            yield from _section(title, f"{path}{name}.", dict(inner.model_fields), keys, about)


def _where(schema: dict[str, Any]) -> str:
    users = schema.get("shapes") or schema.get("worksheets")
    return f" ({', '.join(users)})" if users else ""


def _value(field: FieldInfo, schema: dict[str, Any]) -> str:
    reader = reader_of(field)
    if isinstance(reader, Measure):
        low, high = reader.possible
        return f"{0 if reader.allows_zero else low:g} to {high:g} {reader.kind.si.text}".strip()
    if "examples" in schema:
        return f"list, such as `{schema['examples'][0]}`"
    if names := schema.get("anyOf", [schema])[0].get("enum"):
        words = ", ".join(f"`{name}`" for name in names) + ", or points" * ("anyOf" in schema)
    else:
        kinds = {
            "string": "text",
            "boolean": "true or false",
            "integer": "whole number",
            "array": "list",
            "object": "table",
        }
        words = "area" if "units" in schema else kinds[schema["type"]]
    return words + (
        "; default "
        f"`{str(schema['default']).lower() if field.annotation is bool else schema['default']}`"
        if "default" in schema
        else ""
    )
