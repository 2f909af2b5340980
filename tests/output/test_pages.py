import io
import os
import re
import subprocess
import sys
from functools import cache
from itertools import combinations

import pytest
from pypdf import PdfReader
from random_inputs import random_input
from shapely import box, linestrings
from support import REPORTS, SHEETS, calculation, example, sheet_of

from calcdoc.errors import InputError
from calcdoc.figures import draw
from calcdoc.render.html.report import report
from calcdoc.render.view.sheet import COVER_WIDTH, FIGURE_WIDTH
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.drawings import Arrow, Panel, Profiles, Reading, Region
from calcdoc.sheet.entries import Figure


def printed(data):
    return PdfReader(io.BytesIO(report(calculation(data)).pdf().content))


@cache
def printed_example(name):
    return printed(example(name))


def text_of(page):
    return " ".join(page.extract_text().split())


def test_two_builds_are_the_same_bytes_and_print_no_warning(tmp_path):
    built = []
    for seed in ("1", "2"):
        folder = tmp_path / seed
        folder.mkdir()
        (folder / "beam.toml").write_bytes((REPORTS / "flanged-is.toml").read_bytes())
        environment = os.environ | {"PYTHONHASHSEED": seed, "TZ": f"UTC+{seed}"}
        command = [sys.executable, "-m", "calcdoc", "build", folder / "beam.toml"]
        done = subprocess.run(command, capture_output=True, env=environment, check=True)
        assert done.stderr == b""
        built.append((folder / "beam.pdf").read_bytes())
    assert built[0] == built[1]


def test_mathematics_is_typeset_and_can_be_searched():
    text = list(map(text_of, printed_example("flanged-aci").pages))
    whole = "".join(text).replace(" ", "")
    assert "236.3ksi(1629MPa)" in whole
    assert "\\" not in whole
    for number, page in enumerate(text, 1):
        assert f"sheet {number} of {len(text)}" in page
        assert "Worked examples" in page
        assert "input fingerprint" in page


def test_page_1_shows_failures_warnings_and_what_is_not_checked():
    reader = printed(example("composite", {"moments.live": "1400 kN*m"}))
    first = text_of(reader.pages[0])
    assert "FAIL" in first
    assert "uncracked stresses no longer hold" in first
    assert "not checked" in first
    assert "superseded" in first


@pytest.mark.parametrize(("name", "width"), [("flanged-aci", 612), ("flanged-is", 595)])
def test_paper_follows_the_units(name, width):
    reader = printed_example(name)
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


@pytest.mark.parametrize("count", range(24, 48, 3))
def test_the_last_page_is_never_nearly_empty(count):
    steps = [{"formula": f"x_{n} = {n} * a", "description": "Multiple"} for n in range(count)]
    reader = printed({"worksheet": "custom", "givens": {"a": 2}, "steps": steps})
    assert text_of(reader.pages[-1]).count("Multiple") >= 6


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
    assert_figures_are_clear(sheet_of(example(name)))


@pytest.mark.parametrize("seed", range(30))
def test_nor_on_random_members(seed):
    try:
        sheet = sheet_of(random_input(seed))
    except InputError:
        pytest.skip("this combination is refused")
    assert_figures_are_clear(sheet)
