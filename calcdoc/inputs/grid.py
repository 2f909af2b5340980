"""CSV and xlsx files as rows of cells under a header."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from calcdoc.errors import Fault, InputError
from calcdoc.inputs.cells import MOST_COLUMNS, MOST_ROWS, InputCell, InputRow, column_letters
from calcdoc.inputs.files import MEGABYTE
from calcdoc.inputs.text import decode
from calcdoc.units.unit import UnitError, parse_unit

LARGEST_TABLE = 20 * MEGABYTE
_ROWS_ABOVE_HEADER = 30
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_UNIT_IN_HEADER = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class InputGrid:
    place: str
    header: InputRow
    rows: list[tuple[str, InputRow]]
    """Each row that is not blank, with its place, as long as the header or longer."""
    warnings: tuple[str, ...] = ()


class CsvTable(NamedTuple):
    rows: list[list[str]]
    delimiter: str
    header: int
    """The index of the likeliest header among the rows."""


def name_and_unit(heading: str) -> tuple[str, str]:
    """'tendons.area (mm^2)' as its two parts."""
    heading = heading.translate(_WIDE_BRACKETS)
    match = _UNIT_IN_HEADER.fullmatch(heading) if len(heading) < 200 else None
    return (match[1], match[2].strip()) if match else (heading, "")


def read_grids(
    content: bytes, place: str, is_heading: Callable[[str], bool], wanted: str
) -> list[InputGrid]:
    """Every sheet that has a header. `wanted` describes one, for the error if none has."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            [Fault(place, "", "is an old .xls file, or has a password; save it as plain .xlsx")]
        )
    if content.startswith(b"PK"):
        from calcdoc.inputs.workbook import read_workbook

        sheets, warnings = read_workbook(content, place), list[str]()
    else:
        text, warnings = decode(content, place)
        sheets = [(place, _csv_rows(text, place, is_heading))]
    grids = [grid for name, rows in sheets if (grid := _under_header(name, rows, is_heading))]
    if not grids:
        raise InputError([Fault(place, "", f"has no header row; it needs {wanted}")])
    return [replace(grid, warnings=tuple(warnings)) for grid in grids]


def _header_index(
    rows: Sequence[Sequence[str]], is_heading: Callable[[str], bool]
) -> tuple[int, int]:
    """How many headings the likeliest header has, and which row it is."""
    counts = [
        sum(is_heading(text.strip()) for text in row[:MOST_COLUMNS])
        for row in rows[:_ROWS_ABOVE_HEADER]
    ]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def _under_header(
    place: str, rows: list[InputRow], is_heading: Callable[[str], bool]
) -> InputGrid | None:
    texts = [[cell.text for cell in row] for row in rows[:_ROWS_ABOVE_HEADER]]
    count, index = _header_index(texts, is_heading)
    if not count:
        return None
    header, body = rows[index], []
    for number, row in enumerate(rows[index + 1 :], index + 2):
        where = f"{place}, row {number}"
        is_repeat = [cell.text for cell in row] == texts[index]
        if not is_repeat and not all(cell.is_blank for cell in row):
            blanks = [
                InputCell("", f"{where}, column {column_letters(n)}")
                for n in range(len(row), len(header))
            ]
            body.append((where, row + blanks))
    if body and (named := _with_units(header, body[0][1])):
        return InputGrid(place, named, body[1:])
    return InputGrid(place, header, body)


def _with_units(header: InputRow, row: InputRow) -> InputRow | None:
    """The header with the units from the row under it, if that is a row of units."""
    units = [cell.text.strip("()[]-– ") for cell in row]
    try:
        count = sum(
            bool(parse_unit(unit, is_format_1=True).factors) for unit in units if len(unit) < 30
        )
    except UnitError:
        return None
    if (
        count < 2
        or count != sum(map(bool, units))
        or any(name_and_unit(c.text)[1] and u for c, u in zip(header, units, strict=False))
    ):
        return None
    return [
        replace(c, text=f"{c.text} ({unit})") if unit else c
        for c, unit in zip(header, units, strict=False)
    ]


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def split_csv(text: str, place: str, is_heading: Callable[[str], bool]) -> CsvTable:
    try:
        opening = {mark: list(islice(_split(text, mark), _ROWS_ABOVE_HEADER)) for mark in ",;\t|"}
        delimiter = max(opening, key=lambda mark: _header_index(opening[mark], is_heading)[0])
        rows = list(islice(_split(text, delimiter), MOST_ROWS + 1))
    except csv.Error:
        raise InputError(
            [Fault(place, "", "cannot be read as CSV; look for an unclosed quote")]
        ) from None
    if len(rows) > MOST_ROWS or any(len(row) > MOST_COLUMNS for row in rows):
        raise InputError(
            [Fault(place, "", f"has more than {MOST_ROWS} rows or {MOST_COLUMNS} columns")]
        )
    return CsvTable(rows, delimiter, _header_index(rows, is_heading)[1])


def _csv_rows(text: str, place: str, is_heading: Callable[[str], bool]) -> list[InputRow]:
    rows, delimiter, header = split_csv(text, place, is_heading)
    commas = delimiter != "," and _has_decimals(rows, ",")
    is_unknown = delimiter == ";" and not commas and not _has_decimals(rows, r"\.")
    width = len(rows[header]) if rows else 0

    def cell(text: str, number: int, index: int, row: list[str]) -> InputCell:
        fault = ""
        if index == width and (delimiter == "," or any(row[width:])):
            fault = (
                "the row has more cells than the header; put quotes around any value with a "
                "comma in it"
            )
        elif text.count("\n") > 1 and text.count(delimiter) > 2:
            fault = "runs on into the next rows; close its quote"
        where = f"{place}, row {number}, column {column_letters(index)}"
        return InputCell(text.strip(), where, fault, commas, is_unknown)

    return [[cell(text, n, i, row) for i, text in enumerate(row)] for n, row in enumerate(rows, 1)]


def _has_decimals(rows: list[list[str]], mark: str) -> bool:
    """Judged by the numbers that can be read only one way, such as 3,67."""
    clear = re.compile(rf"\s*[-−+]?(\d+{mark}(\d\d?|\d{{4,}})|(0|\d{{4,}}){mark}\d+)(?!\d|{mark})")
    return any(clear.match(text) for row in rows for text in row)
