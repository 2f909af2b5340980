"""From raw data to the model, reporting every fault at once."""

from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from typing import Any, TypeAlias, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcdoc.errors import InputError, Refusal, quoted, suggestion
from calcdoc.inputs.fields import KeyTable
from calcdoc.inputs.keys import all_keys, declared, reader_of, value_at, without_numbers
from calcdoc.inputs.model import FORMAT, is_format_1, specimen_of
from calcdoc.inputs.reader import Context
from calcdoc.inputs.source import Source

Model = TypeVar("Model", bound=KeyTable)
Objection: TypeAlias = tuple[str, str]
"""A key, and what is wrong with it and what to write."""

MISSING = "is missing"
_MOST_FAULTS = 100


def validate(
    source: Source, model: type[Model], rules: Callable[[Model], Iterable[Objection]]
) -> Model:
    """Faulty keys are set aside, so that `rules` can still judge the rest."""
    _refuse_newer_format(source)
    specimen = specimen_of(source.data.get("code"))
    section = source.data.get("section")
    unit = section.get("unit") if isinstance(section, dict) else None
    context = Context(specimen, is_format_1(source.data), unit)
    data, faults = source.data, dict[str, str]()
    while True:
        try:
            valid = model.model_validate(data, context=context)
            break
        except ValidationError as error:
            data = deepcopy(data)
            for detail in reversed(error.errors()):
                _set_aside(data, detail["loc"])
            for detail in error.errors()[:_MOST_FAULTS]:
                faults |= _faults(detail, model)
    explained = [*faults, *(_meant(key, model) for key in faults)]
    for key, message in rules(valid):
        is_echo = any(_is_related(key, other) for other in explained)
        if not (is_echo and message.startswith(MISSING)):
            faults.setdefault(key, message)
    if faults:
        raise InputError(source.fault(key, message) for key, message in faults.items())
    return valid


def needed(given: KeyTable, *keys: str, why: str = "") -> Iterator[Objection]:
    """An objection to each of `keys` that is absent."""
    for key in keys:
        path, _, name = key.rpartition(".")
        owner = value_at(given, path) if path else given
        if getattr(owner, name) is not None:
            continue
        field = declared(type(owner), name)
        schema = reader.schema() if (reader := reader_of(field)) else {}
        what = (field.description or "").partition(";")[0]
        if "enum" in schema:
            what = "one of " + ", ".join(f'"{name}"' for name in schema["enum"])
        elif "units" in schema:
            what += f", in {schema['units']['SI']} or {schema['units']['US']}"
        yield key, f"{MISSING}{why and f' ({why})'}; add {name}: {what[:1].lower()}{what[1:]}"


def _refuse_newer_format(source: Source) -> None:
    version = source.data.get("format")
    if isinstance(version, int) and version > FORMAT:
        message = f"is newer than format {FORMAT}, which this calcdoc reads; upgrade calcdoc"
        raise InputError([source.fault("format", message)])


def _is_related(key: str, faulty: str) -> bool:
    """Whether `key` may be missing only because `faulty` was set aside."""
    faulty = faulty.partition("@")[0]
    stems = {
        name.removesuffix("_force")
        .removesuffix("_stress")
        .replace("loads.", "moments.")
        .replace("eccentricity", "height")
        for name in (key, faulty)
    }
    is_same_step = key.startswith("steps.") and key.split(".")[:2] == faulty.split(".")[:2]
    return (
        (key, faulty) == ("steps", "calculation")
        or len(stems) == 1
        or is_same_step
        or key.startswith(f"{faulty}.")
    )


def _set_aside(data: Any, location: tuple[int | str, ...]) -> None:
    for part in location[:-1]:
        data = data[part]
    if isinstance(data, list):
        data[int(location[-1])] = {}
    else:
        data.pop(location[-1], None)


def _meant(key: str, model: type[KeyTable]) -> str:
    """The known key nearest to an unknown one, in the same table."""
    table, dot, name = key.rpartition(".")
    nearest = suggestion(name, _names_in(table, model)).partition('"')[2].partition('"')[0]
    return f"{table}{dot}{nearest}" if nearest else key


def _names_in(table: str, model: type[KeyTable]) -> list[str]:
    split = (key.rpartition(".") for key, _ in all_keys(model))
    return [name for parent, _, name in split if parent == without_numbers(table)]


def unknown_key(key: str, model: type[KeyTable]) -> str:
    table, _, name = key.rpartition(".")
    homes = [known for known, _ in all_keys(model) if known.rpartition(".")[2] == name]
    hint = suggestion(name, _names_in(table, model))
    is_misspelt = table not in _tables(model) and suggestion(table, _tables(model), 0.8)
    if homes and (not hint or "." not in homes[0]) and not (is_misspelt and "." not in table):
        home = homes[0].rpartition(".")[0]
        hint = f"; it belongs under [{home}]" if home else "; move it above the first [table]"
    return f"is not a known key{hint or _keys_near(table, model)}"


def _tables(model: type[KeyTable]) -> list[str]:
    return list(dict.fromkeys(key.rpartition(".")[0] for key, _ in all_keys(model) if "." in key))


def _keys_near(table: str, model: type[KeyTable]) -> str:
    if names := _names_in(table, model):
        return f"; the keys here are {', '.join(names)}"
    if without_numbers(table) in dict(all_keys(model)):
        return f"; {table} has no keys under it here"
    tables = _tables(model)
    listed = f"; the tables are {', '.join(tables)}" * bool(tables)
    return f", and there is no table {quoted(table)}{suggestion(table, tables) or listed}"


def _faults(detail: ErrorDetails, model: type[KeyTable]) -> dict[str, str]:
    """A table of the user's own keys names the ones at fault."""
    key, message = _fault(detail, model)
    error = detail["ctx"]["error"].args[0] if detail["type"] == "value_error" else None
    if isinstance(error, Refusal):
        return {f"{key}{'.' * (one.key[:1] not in '@')}{one.key}": one.message for one in error.all}
    return {key: message}


def _fault(detail: ErrorDetails, model: type[KeyTable]) -> tuple[str, str]:
    key = ".".join(str(part + 1) if isinstance(part, int) else part for part in detail["loc"])
    table = without_numbers(key)
    match detail["type"]:
        case "extra_forbidden":
            return key, unknown_key(key, model)
        case "value_error":
            return key, str(detail["ctx"]["error"])
        case "tuple_type":
            return key, f"must be a list of tables, each under its own [[{table}]] line"
        case "model_type" | "dict_type":
            return key, f"must be a table: a [{table}] line, then its keys"
        case "too_long":
            return key, f"may have at most {detail['ctx']['max_length']} items"
    return key, detail["msg"]
