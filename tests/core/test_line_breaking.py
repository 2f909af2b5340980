"""A line of working is broken to fit: never cut off, shrunk or shortened."""

import re
from collections import Counter

import pytest
from formula_strategies import GIVENS, any_formula
from hypothesis import given, reject, settings
from proofreading import SEEDS, view_named
from small_sheets import last_block, sheet_with
from support import SHEETS

from calcdoc.sheet.expression import FormulaError
from calcdoc.typeset.breaking import set_line
from calcdoc.typeset.layout import set_latex
from calcdoc.typeset.picture import Run

SIZE, TAB = 9.6, 30
A4_WIDTH, NARROW = 462, 230
_SIGNS = {r"\times": "×", r"\leq": "≤", r"\geq": "≥", "-": "−"}
_COUNTED = set("0123456789.+−×=<>≤≥")
_BUILD = re.compile(r"\\(?:frac|sqrt|left|right|operatorname)|[-+^=<>]")


def runs(picture):
    return [mark for mark in picture.marks if isinstance(mark, Run)]


def text_of(marks):
    return "".join(glyph.text for run in marks for glyph in run.glyphs)


def require_whole_and_inside(line, width):
    picture = set_line(line, SIZE, width, TAB)
    marks = runs(picture)
    assert picture.width <= width + 1e-6, line.latex
    assert min(run.x for run in marks) >= 0
    assert max(run.x + run.size * sum(g.advance for g in run.glyphs) for run in marks) <= width
    assert max(run.size for run in marks) == SIZE
    latex = line.latex
    for command, sign in _SIGNS.items():
        latex = latex.replace(command, sign)
    drawn = Counter(text_of(marks))
    assert {char: drawn[char] for char in _COUNTED} == {
        char: latex.count(char) for char in _COUNTED
    }
    assert not Counter(re.findall("[A-Za-z]", re.sub(r"\\[A-Za-z]+", "", latex))) - drawn
    assert drawn["("] == drawn[")"] >= latex.count("(")


def test_the_longest_line_of_every_build_fits_the_page_whole():
    blocks = (block for name in (*SHEETS, *SEEDS[:12]) for block in view_named(name).blocks)
    lines = [block.line for block in blocks if block.kind == "step" and block.line]
    lines.sort(key=lambda line: len(line.latex))
    by_build = {tuple(_BUILD.findall(line.latex)): line for line in lines}
    by_command = {name: line for line in lines for name in re.findall(r"\\\w+", line.latex)}
    assert len(by_build) > 300
    for line in {*by_build.values(), *by_command.values()}:
        require_whole_and_inside(line, A4_WIDTH)


@settings(max_examples=40)
@given(any_formula(3))
def test_a_random_formula_fits_half_a_page_whole(formula):
    try:
        sheet = sheet_with(f"x = {formula}", **GIVENS)
    except FormulaError:
        reject()
    require_whole_and_inside(last_block(sheet).line, NARROW)


_SUM = " + ".join(["f_pu * b * d"] * 8)
_RATIO = f"({_SUM}) / kN"
LONG = {
    "sum": _SUM,
    "product": " * ".join(["rho_p", "k_1", "k_2"] * 5),
    "fraction": f"({_SUM}) / ({_SUM})",
    "root": f"sqrt({_RATIO})",
    "base": f"({_SUM})**2",
    "exponent": f"k_2**(({_SUM}) / MN)",
    "arguments": "max(" + ", ".join(["f_pu * b * d"] * 9) + ")",
    "nested": "2 * (1 + " * 10 + _RATIO + ")" * 10,
}


@pytest.mark.parametrize("width", [A4_WIDTH, 330])
@pytest.mark.parametrize("formula", LONG.values(), ids=LONG)
def test_a_long_formula_is_opened_up(formula, width):
    line = last_block(sheet_with(f"x = {formula}", **GIVENS)).line
    assert set_latex(line.parts[1][1], SIZE).width > width
    require_whole_and_inside(line, width)


def _rows(formula, width, **givens):
    """The text on each baseline, leaving out scripts."""
    marks = runs(set_line(last_block(sheet_with(formula, **givens)).line, SIZE, width, TAB))
    levels = sorted({run.y for run in marks if run.size == SIZE})
    return [[run for run in marks if run.y == level and run.size == SIZE] for level in levels]


def test_a_short_step_is_one_line():
    assert list(map(text_of, _rows("x = a + b", A4_WIDTH, a=2, b=3))) == ["x=a+b=2+3=5"]


def test_equals_signs_align_and_other_lines_start_with_an_operator():
    rows = _rows(f"x = {_SUM}", NARROW, **GIVENS)
    assert {text_of(row)[0] for row in rows[1:]} == {"=", "+"}
    signs = [
        next(run.x for run in row if run.characters == "=") for row in rows if "=" in text_of(row)
    ]
    assert len(signs) > 1
    assert max(signs) == pytest.approx(min(signs))


@pytest.mark.parametrize("width", range(200, 260, 10))
def test_a_number_stays_with_its_power_of_ten(width):
    rows = _rows("x = " + " * ".join(["a"] * 8), width, a="2.5e-7")
    assert not [row for row in rows if text_of(row).startswith("×10")]


def test_variables_are_italic_and_units_upright():
    marks = runs(set_latex(r"m \phi\ \mathrm{m}", SIZE))
    assert "".join(run.characters for run in marks) == "\U0001d45a\U0001d719m"


def test_what_the_layout_does_not_know_is_an_error():
    with pytest.raises(ValueError, match="cannot typeset"):
        set_latex(r"\begin{matrix} a & b \end{matrix}", SIZE)
