"""Files to start from: commented inputs, a schedule, and a package of the inputs at hand."""

import json
import re
import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Literal

from calcdoc.errors import CalcdocError
from calcdoc.inputs.fields import Choice
from calcdoc.inputs.files import LARGEST_TEXT, UnreadableError, read_bytes
from calcdoc.inputs.model import CODE, FORMAT, UNITS
from calcdoc.inputs.source import leaves
from calcdoc.render.spreadsheet import csv_bytes, xlsx_bytes
from calcdoc.render.templates import render_template
from calcdoc.worksheets.catalogue import WORKSHEET

STARTER = Choice((*WORKSHEET.names, "schedule", "package"))
_DEFAULT_CODE = "ACI 318-19"
_QUANTITY = re.compile(r"([\d.]+) ([^ x]+)")


def starter(name: str, code: str | None = None, units: str | None = None, **extra: object) -> str:
    code = CODE.named(code or _DEFAULT_CODE, "--code")
    units = UNITS.named(units or ("US" if code.startswith("A") else "SI"), "--units")

    def either(si: str, us: str) -> str:
        return f'"{us if units.startswith("US") else si}"'

    context = {
        "format": FORMAT,
        "code": code,
        "codes": CODE.names,
        "units": units,
        "either": either,
    }
    return render_template(f"starters/{name}.toml", **context, **extra)


def starter_file(name: str, file: Path, code: str | None, units: str | None) -> bytes:
    """A spreadsheet's name asks for a schedule of that worksheet."""
    suffix = file.suffix.lower()
    if suffix in (".csv", ".xlsx") and name not in ("custom", "package"):
        rows = schedule_of(starter("flanged" if name == "schedule" else name, code, units))
        return xlsx_bytes(rows) if suffix == ".xlsx" else csv_bytes(rows)
    if name == "schedule" or suffix in (".csv", ".xlsx"):
        raise CalcdocError(
            f"{file}: for this, end the name with "
            f"{'.csv or .xlsx' if name == 'schedule' else '.toml'}"
        )
    text = starter(name, code, units) if name != "package" else package_of(_sheets_beside(file))
    return text.encode()


def schedule_of(toml: str) -> list[list[str | float]]:
    header: list[str | float] = ["title"]
    row: list[str | float] = []
    for key, value in leaves(tomllib.loads(toml)):
        if value != "" and key not in ("format", "title"):
            value = str(value).lower() if isinstance(value, bool) else value
            quantity = _QUANTITY.fullmatch(str(value))
            header.append(f"{key} ({quantity[2]})" if quantity else key)
            row.append(float(quantity[1]) if quantity else value)
    return [header, *([f"B{number}", *row] for number in (1, 2))]


def package_of(sheets: Sequence[str]) -> str:
    return starter("package", sheets=[json.dumps(name, ensure_ascii=False) for name in sheets])


def kind_of_input(content: bytes) -> Literal["package", "sheet", ""]:
    """By the look of it, since a file with a fault in it is still one or the other."""
    text = content.replace(b"\0", b"").replace(b"\r", b"\n").lower()
    if re.search(rb"^[ \t\x80-\xff]*(\[ *package *\]|package *[.=])", text, re.M):
        return "package"
    return "sheet" if re.search(rb"\bworksheet\s*=", text) else ""


def _sheets_beside(file: Path) -> list[str]:
    names = []
    for path in sorted(file.parent.glob("*.toml")):
        with suppress(UnreadableError):
            if kind_of_input(read_bytes(path, LARGEST_TEXT)) == "sheet":
                names.append(path.name)
    if not names:
        raise CalcdocError(
            f"{file}: there are no sheets beside it to bind; make one with `calcdoc new flanged`"
        )
    return names
