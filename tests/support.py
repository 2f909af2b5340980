"""What the tests share: running an input, and running the command line."""

import re
import shutil
import tomllib
from contextlib import closing
from copy import deepcopy
from pathlib import Path

from click.testing import CliRunner

from calcdoc.cli import main
from calcdoc.inputs.source import Source, put
from calcdoc.worksheets.calculation import calculate

ROOT = Path(__file__).parent.parent
REPORTS = ROOT / "reports"
SHEETS = sorted(
    path.stem
    for path in REPORTS.glob("*.toml")
    # The exterior girder takes the same course as the interior one, and is slow.
    if "package" not in tomllib.loads(path.read_text("utf-8")) and path.stem != "beam-exterior"
)


def short_job(folder):
    """The example package's front matter, round two sheets that are quick to set."""
    for name in ("logo.png", "double-tee.toml", "magnel.toml"):
        shutil.copy(REPORTS / name, folder)
    sheets = 'sheets = ["double-tee.toml", "magnel.toml"]'
    text = re.sub(r"(?m)^sheets = .*", sheets, (REPORTS / "job.toml").read_text("utf-8"))
    (folder / "job.toml").write_text(text, "utf-8")
    return folder / "job.toml"


def example(name, changes=None):
    """An example's data. `changes` are by dotted key; None removes a key."""
    return changed(tomllib.loads((REPORTS / f"{name}.toml").read_text("utf-8")), changes or {})


def changed(data, changes):
    data = deepcopy(data)
    for key, value in changes.items():
        if value is None:
            *tables, last = key.split(".")
            parent = data
            for table in tables:
                parent = parent.get(table, {})
            parent.pop(last, None)
        else:
            put(data, key, value)
    return data


def calculation(data):
    return calculate(Source(data))


def sheet_of(data):
    return calculation(data).sheet


def results(data):
    """By name, in N, m and Pa."""
    return {name: step.value.si for name, step in sheet_of(data).results.items()}


def calcdoc(*arguments):
    return CliRunner().invoke(main, [str(part) for part in arguments], catch_exceptions=False)


def page_texts(pdf):
    """Of a path or of bytes, with single spaces. PDFium reads many times faster than pypdf."""
    import pypdfium2 as pdfium

    with closing(pdfium.PdfDocument(pdf)) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]
