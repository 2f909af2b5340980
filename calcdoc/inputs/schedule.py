"""A schedule: a beam a row, under headers that are the input's dotted keys."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial

from calcdoc.errors import CalcdocError, Fault, InputError, quoted
from calcdoc.inputs.cells import InputCell
from calcdoc.inputs.fields import MOST_LAYERS, KeyTable
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, InputGrid, name_and_unit, read_grids
from calcdoc.inputs.keys import all_keys, is_list, reader_of, without_numbers
from calcdoc.inputs.measures import Measure
from calcdoc.inputs.reader import Reader
from calcdoc.inputs.source import Data, Source, plain_path, put
from calcdoc.inputs.strands import StrandSize, TendonArea
from calcdoc.inputs.validation import unknown_key
from calcdoc.units.kinds import AREA, NUMBER
from calcdoc.units.quantity import parse_quantity, unit_for
from calcdoc.units.unit import UnitError, parse_unit

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")
_TITLE = re.compile(
    r"((beam|member|girder|piece)_?)?(label|mark|id|name|tag|ref|reference)|beam|member|designation"
)
_ASIDES = ("note", "notes", "remark", "remarks", "comment", "comments")
_SIZED = (Measure, TendonArea, StrandSize)
_ANY_QUANTITY = Measure(NUMBER, (0, 0))


@dataclass(frozen=True)
class _Column:
    key: str
    reader: Reader
    unit: str


def is_schedule(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


@cache
def column_readers(model: type[KeyTable]) -> dict[str, Reader]:
    tables = ("steps", "givens", "marks", "vary", "unconfirmed")
    found = ((key, reader_of(field)) for key, field in all_keys(model))
    return {key: reader for key, reader in found if reader and key.partition(".")[0] not in tables}


def _key_of(heading: str) -> str:
    key = plain_path([part.strip() for part in name_and_unit(heading)[0].split(".")])
    return "title" if _TITLE.fullmatch(key) else key


def is_heading(model: type[KeyTable], text: str) -> bool:
    key = _key_of(text[:200])
    return without_numbers(key) in column_readers(model) or key.startswith("givens.")


def schedule_grids(content: bytes, place: str, model: type[KeyTable]) -> list[InputGrid]:
    wanted = "input keys, such as section.depth (mm)"
    return read_grids(content, place, partial(is_heading, model), wanted)


def read_schedule(
    files: Files, name: str, model: type[KeyTable], faults: list[Fault]
) -> Iterator[Source]:
    """A row whose cells cannot be read adds to `faults`, and is passed over."""
    place = files.shown(name)
    grids = schedule_grids(files.read_input(name, LARGEST_TABLE), place, model)
    if not any(grid.rows for grid in grids):
        raise InputError([Fault(place, "", "has no rows under its header")])
    labels: set[str] = set()
    for grid in grids:
        columns = _columns(grid, model, faults)
        for where, row in grid.rows:
            data: Data = {}
            places, before = {"": where}, len(faults)
            for index, cell in enumerate(row):
                column = columns.get(index)
                if column and not cell.is_blank:
                    places[column.key] = cell.place
                    try:
                        value = _value(cell, column)
                        if column.key == "title" and "title" in data:
                            value = f"{data['title']}, {value}"
                        put(data, column.key, value)
                    except CalcdocError as error:
                        faults.append(Fault(cell.place, column.key, str(error)))
                elif not cell.is_blank and (
                    index >= len(grid.header) or not grid.header[index].text
                ):
                    faults.append(
                        Fault(
                            cell.place,
                            "",
                            cell.fault or "has a value, but its column has no header",
                        )
                    )
            position = where.removeprefix(f"{place}, ")
            label = str(data.get("title", position))
            label += f" ({position})" * (label in labels)
            labels.add(label)
            if len(faults) == before and data:
                cells = {column.key: row[index].place for index, column in columns.items()}
                sized = (row[n] for n, one in columns.items() if isinstance(one.reader, _SIZED))
                warnings = (*grid.warnings, *(cell.doubt for cell in sized if cell.doubt))
                yield Source(data, name, places, warnings, row=label, blanks=cells)


def _columns(grid: InputGrid, model: type[KeyTable], faults: list[Fault]) -> dict[int, _Column]:
    columns: dict[int, _Column] = {}
    for index, cell in enumerate(grid.header):
        if not cell.text or cell.text.startswith("#") or cell.text.lower() in _ASIDES:
            continue
        try:
            column = _column(cell.text, model)
            twins = (grid.header[at].text for at, one in columns.items() if one.key == column.key)
            # A mark and a name together make the title.
            if any(column.key != "title" or text.lower() == cell.text.lower() for text in twins):
                raise CalcdocError("has two columns; keep one")
            columns[index] = column
        except CalcdocError as error:
            faults.append(Fault(cell.place, _key_of(cell.text[:200]), str(error)))
    return columns


def _column(heading: str, model: type[KeyTable]) -> _Column:
    key, unit = _key_of(heading[:200]), name_and_unit(heading)[1]
    unit = "" if unit == "-" else unit
    if re.fullmatch(r"givens\.\w+", key):
        parse_unit(unit, is_format_1=True)
        return _Column(key, _ANY_QUANTITY, unit)
    plain = without_numbers(key)
    if plain not in column_readers(model):
        raise CalcdocError(
            f"{unknown_key(key, model)} (a header that starts with # is passed over)"
        )
    table, _, name = plain.rpartition(".")
    is_layer = bool(table) and is_list(dict(all_keys(model))[table])
    if is_layer and key == plain:
        key = f"{table}.1.{name}"
    numbered = re.fullmatch(rf"{table}\.([1-9][0-9]?)\.{name}", key)
    if key != plain and not (is_layer and numbered and int(numbered[1]) <= MOST_LAYERS):
        raise CalcdocError(f"only layers are numbered, from 1 to {MOST_LAYERS}, as in bars.2.area")
    reader = column_readers(model)[plain]
    kind = (
        reader.kind
        if isinstance(reader, Measure)
        else AREA
        if isinstance(reader, TendonArea)
        else None
    )
    if unit and kind and unit_for(unit, kind, is_format_1=True).dimension != kind.dimension:
        raise CalcdocError(f"the header's unit, {quoted(unit)}, is not that of {kind.name}")
    return _Column(key, reader, unit)


def _value(cell: InputCell, column: _Column) -> object:
    if cell.fault:
        raise CalcdocError(cell.fault)
    if isinstance(column.reader, _SIZED):
        text = cell.figures.removeprefix("'")
        try:
            is_bare = not parse_quantity(text, is_format_1=True).unit.factors
        except UnitError:
            return text
        return f"{text} {column.unit}".strip() if is_bare else text
    if cell.text.startswith("[") and "array" in str(column.reader.schema()):
        try:
            return tomllib.loads(f"x = {cell.text}", parse_float=Decimal)["x"]
        except (ValueError, RecursionError, ArithmeticError):
            raise CalcdocError(
                'must be a list as TOML writes it, such as [[0, "0 MPa"], ...]'
            ) from None
    return cell.text
