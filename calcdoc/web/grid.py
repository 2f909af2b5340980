"""A schedule as rows of text for the page, and back."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from calcdoc.errors import CalcdocError, Fault
from calcdoc.inputs.cells import column_letters
from calcdoc.inputs.files import Files
from calcdoc.inputs.grid import LARGEST_TABLE, CsvTable, split_csv
from calcdoc.inputs.keys import all_keys
from calcdoc.inputs.schedule import column_readers, is_heading, read_schedule, schedule_grids
from calcdoc.render.spreadsheet import guarded
from calcdoc.web.disk import OnDisk
from calcdoc.worksheets.catalogue import ANY_INPUT

_SIGNED_NUMBER = re.compile(r"[-+][\d.,]+")
_PLACE = re.compile(r", row (\d+)(?:, column ([A-Z]+))?$")


def table_of(file: OnDisk) -> CsvTable:
    return split_csv(file.text, file.name, partial(is_heading, ANY_INPUT))


def unguarded(cell: str) -> str:
    return cell[1:] if cell == guarded(cell[1:]) != cell[1:] else cell


def csv_text(rows: Iterable[Sequence[str]], old: CsvTable | None = None) -> str:
    """What `old` held stays as it was, but no new text can act as a formula in a spreadsheet."""
    kept = {cell for row in old.rows for cell in row} if old else set()
    text = io.StringIO()
    csv.writer(text, delimiter=old.delimiter if old else ",", lineterminator="\n").writerows(
        [cell if cell in kept or _SIGNED_NUMBER.fullmatch(cell) else guarded(cell) for cell in row]
        for row in rows
    )
    return text.getvalue()


def workbook_as_csv(files: Files, name: str) -> list[bytes]:
    """A file for each of its tables, provided that they are read just as it is."""
    grids = schedule_grids(files.read_input(name, LARGEST_TABLE), name, ANY_INPUT)
    tables = [
        csv_text([cell.text for cell in row] for row in (grid.header, *dict(grid.rows).values()))
        for grid in grids
        if grid.rows
    ]
    contents = [table.encode("ascii" if table.isascii() else "utf-8-sig") for table in tables]
    faults: list[Fault] = []
    before = [row.data for row in read_schedule(files, name, ANY_INPUT, faults)]
    copies = (Files(held={"copy.csv": content}) for content in contents)
    after = [row.data for copy in copies for row in read_schedule(copy, "copy.csv", ANY_INPUT, [])]
    if faults or after != before:
        reason = faults[0] if faults else f"{name}: a copy as CSV would not be read the same"
        raise CalcdocError(f"{reason}. Edit it in a spreadsheet program.")
    return contents


def cell_of(place: str, width: int) -> dict[str, int]:
    """The row and column that a place names, counted from 0."""
    found, letters = _PLACE.search(place), [column_letters(n) for n in range(width)]
    if not found:
        return {}
    column = {"column": letters.index(found[2])} if found[2] in letters else {}
    return {"row": int(found[1]) - 1, **column}


def headings() -> list[dict[str, Any]]:
    """Those that a new column can have."""
    fields = dict(all_keys(ANY_INPUT))
    return [
        {"key": key, "about": fields[key].description, "units": reader.schema().get("units")}
        for key, reader in column_readers(ANY_INPUT).items()
    ]
