"""A figure's labels keep clear of its lines and of one another."""

from itertools import combinations

import pytest
from proofreading import sheet_named
from shapely import box, linestrings
from support import SHEETS, sheet_of

from calcdoc.errors import InputError
from calcdoc.figures import draw
from calcdoc.render.view.sheet import COVER_WIDTH, FIGURE_WIDTH
from calcdoc.sheet.digits import Digits
from calcdoc.sheet.drawings import Arrow, Panel, Profiles, Reading, Region
from calcdoc.sheet.entries import Figure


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
