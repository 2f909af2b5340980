import io
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from itertools import combinations

import pytest
from proofreading import sheet_named
from pypdf import PdfReader
from shapely import box, linestrings
from support import REPORTS, SHEETS, calculation, example, page_texts, sheet_of

from calcdoc.errors import InputError
from calcdoc.figures import draw
from calcdoc.job import open_job
from calcdoc.publishing.build import Options, build
from calcdoc.render.html.report import report
from calcdoc.render.view.sheet import COVER_WIDTH, FIGURE_WIDTH, report_view
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.drawings import Arrow, Panel, Profiles, Reading, Region
from calcdoc.sheet.entries import Figure


@cache
def built(name):
    return build(open_job(REPORTS / f"{name}.toml"), Options())


WITHOUT_SUBSET = """
import sys, cffi
dlopen = cffi.FFI.dlopen
def picky(self, name, *flags):
    return dlopen(self, name.replace("subset", "absent"), *flags)
cffi.FFI.dlopen = picky
from calcdoc.cli import main
main(sys.argv[1:], standalone_mode=False)
assert sys.modules["weasyprint.text.ffi"].harfbuzz_subset is None
assert "fontTools.subset" not in sys.modules, "the slow way"
"""


def test_another_machine_gives_the_same_bytes_and_no_warning(tmp_path):
    """It has another folder, hash seed and time zone, no HarfBuzz-Subset, and our cache."""
    expected, path = built("flanged-is"), shutil.copy(REPORTS / "flanged-is.toml", tmp_path)
    environment = os.environ | {"PYTHONHASHSEED": "1", "TZ": "UTC+7"}
    command = [sys.executable, "-c", WITHOUT_SUBSET, "build", path]
    assert subprocess.run(command, capture_output=True, env=environment, check=True).stderr == b""
    assert (tmp_path / "flanged-is.pdf").read_bytes() == expected


def test_mathematics_is_typeset_and_can_be_searched():
    pages = PdfReader(io.BytesIO(built("flanged-aci"))).pages
    text = [" ".join(page.extract_text().split()) for page in pages]
    whole = "".join(text).replace(" ", "")
    assert "236.3ksi(1629MPa)" in whole
    assert "\\" not in whole
    for number, page in enumerate(text, 1):
        assert f"sheet {number} of {len(text)}" in page
        assert "Worked examples" in page
        assert "input fingerprint" in page


def test_page_1_shows_failures_warnings_and_what_is_not_checked():
    made = calculation(example("composite", {"moments.live": "1400 kN*m"}))
    without_steps = report(made, view=report_view(made, "summary"))
    first = page_texts(without_steps.pdf().content)[0]
    assert "FAIL" in first
    assert "uncracked stresses no longer hold" in first
    assert "not checked" in first
    assert "superseded" in first


@pytest.mark.parametrize(("name", "width"), [("flanged-aci", 612), ("flanged-is", 595)])
def test_paper_follows_the_units(name, width):
    reader = PdfReader(io.BytesIO(built(name)))
    assert round(reader.pages[0].mediabox.width) == width
    fonts = reader.pages[0]["/Resources"]["/Font"].values()
    assert all("calcdoc" in font["/BaseFont"] for font in fonts)


def test_html_is_one_file_that_fetches_nothing():
    page = report(calculation(example("magnel"))).html().decode()
    assert "<math" in page
    assert "<svg" in page
    addresses = re.findall(r'(?:src=|href=|url\()"?([^")]{0,20})', page)
    assert addresses
    assert all(address.startswith(("data:", "#")) for address in addresses)


@pytest.mark.parametrize("count", range(24, 48, 5))
def test_the_last_page_is_never_nearly_empty(count):
    steps = [{"formula": f"x_{n} = {n} * a", "description": "Multiple"} for n in range(count)]
    made = calculation({"worksheet": "custom", "givens": {"a": 2}, "steps": steps})
    assert page_texts(report(made).pdf().content)[-1].count("Multiple") >= 6


@pytest.mark.parametrize("height", [0.74, 0.78, 0.8, 0.82, 0.97])
def test_an_arrow_has_a_line_to_itself(height):
    sheet = sheet_of(
        {"worksheet": "custom", "givens": {"f": "-7 MPa"}, "steps": [{"formula": "g = 2 * f"}]}
    )
    readings = tuple(Reading(y, sheet.value("f")) for y in (1, 0.8, 0.8, 0))
    shape = Region((((-1, 1), (1, 0)),))
    panel = Panel("", (shape,), readings, (Arrow(height, True, "C"),))
    canvas = draw(Profiles((panel,), 0, 1), Digits(sheet), FIGURE_WIDTH)
    name, *values = canvas.labels[:5]
    level = (name.top + name.bottom) / 2
    assert all(value.bottom < level - 4 or value.top > level + 4 for value in values)
    axis = min(a[0] for a, b in canvas.segments if a[0] == b[0] and abs(a[1] - b[1]) > 100)
    leaders = [
        (a, b) for a, b in canvas.segments if min(a[0], b[0]) > axis and abs(a[1] - b[1]) > 4
    ]
    assert not any(min(a[1], b[1]) < level - 1 < level + 1 < max(a[1], b[1]) for a, b in leaders)


def assert_figures_are_clear(sheet):
    figures = [(entry, FIGURE_WIDTH) for entry in sheet.entries if isinstance(entry, Figure)]
    digits = Digits(sheet)
    for figure, width in [*figures, *([(sheet.cover, COVER_WIDTH)] if sheet.cover else [])]:
        canvas = draw(figure.drawing, digits, width)
        labels = [box(*label) for label in canvas.labels]
        assert not any(a.intersects(b) for a, b in combinations(labels, 2)), figure.caption
        lines = linestrings(canvas.segments)
        assert not any(label.intersects(lines).any() for label in labels), figure.caption
        assert canvas.picture().width < 1.1 * FIGURE_WIDTH, figure.caption


@pytest.mark.parametrize("name", SHEETS)
def test_no_label_lies_on_a_line_or_another_label(name):
    assert_figures_are_clear(sheet_named(name))


@pytest.mark.parametrize("seed", range(30))
def test_nor_on_random_members(seed):
    try:
        sheet = sheet_named(seed)
    except InputError:
        pytest.skip("this combination is refused")
    assert_figures_are_clear(sheet)
