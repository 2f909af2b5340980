"""Tables for a spreadsheet program, in which no text can act as a formula."""

import csv
import io
import zipfile
from collections.abc import Sequence
from typing import TypeAlias

from calcdoc.output import NO_DATE, sealed_archive

Rows: TypeAlias = Sequence[Sequence[str | float]]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")


def guarded(text: str) -> str:
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text


def csv_bytes(rows: Rows, *, quotes_all: bool = False) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL).writerows(
        [guarded(cell) if isinstance(cell, str) else f"{cell:.6g}" for cell in row] for row in rows
    )
    # Excel needs the byte-order mark to read anything beyond ASCII; scripts are happier without.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def xlsx_bytes(rows: Rows) -> bytes:
    """Text cells are typed as text, so they need no guard. The first row is the header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, None if value == "" else value)
            if isinstance(value, str) and value:
                cell.data_type = "s"
                cell.quotePrefix = value != guarded(value)
            if number == 1:
                cell.font = Font(bold=True)
    for column, cells in enumerate(zip(*rows, strict=True), 1):
        widest = max(len(cell) if isinstance(cell, str) else 10 for cell in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(widest + 3, 50)
    sheet.freeze_panes = "B2"
    book.properties.created = book.properties.modified = NO_DATE
    archive = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(archive, "w")).save()
    return sealed_archive(archive.getvalue())
