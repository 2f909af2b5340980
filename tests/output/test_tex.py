import re
import shutil
from dataclasses import replace

import pytest
from programs import needing, typeset
from proofreading import view_named
from support import REPORTS, calcdoc, calculation, example, page_texts, short_job

from calcdoc.output import is_sealed
from calcdoc.render.tex import write_tex
from calcdoc.render.tex.maths import latex_rows
from calcdoc.render.tex.text import file_name
from calcdoc.render.view.markdown import paragraphs
from calcdoc.render.view.sheet import ImageView, NoteView, StepView, report_view
from calcdoc.render.view.stationery import stationery_of
from calcdoc.sheet.drawings import Image
from calcdoc.sheet.entries import Unchecked
from calcdoc.typeset.latex import Line

HOSTILE = '[x] <b>& {{ 7*7 }} "q" 5% a_b $x$ \\input #1 -- É'
SUM = " + ".join(rf"{n}.25\ \mathrm{{kN}} \times 1.2 \times 10^{{5}}" for n in range(9))
LONG = Line(
    "x", (("=", rf"\frac{{{SUM}}}{{2}}"), ("=", rf"\sqrt{{{SUM}}} - \left( {SUM} \right)^{{2}}"))
)


def parts_of(changes=None):
    made = calculation(example("flanged-aci", changes))
    return stationery_of(made), report_view(made, "summary")


def picture(name):
    return Image(name, b"", "image/png", 100, 50)


def numbers(latex):
    return re.findall(r"\d[\d.]*", latex)


def compiled(folder, program, runs=1):
    """The text of each page of a.tex, without spaces."""
    with needing(program):
        for _ in range(runs):
            done = typeset(folder, program)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0, log[-1500:]
    assert re.findall(r"Overfull \\.box.*", log) == []
    return [text.replace(" ", "") for text in page_texts(folder / "a.pdf")]


@pytest.mark.parametrize("name", ["flanged-aci", "magnel"])
def test_every_number_of_the_working_is_there_in_order(name):
    page, view = parts_of()[0], view_named(name)
    source = write_tex(page, [view], None, None).decode()
    rows = re.findall(r"^\\working\{[\d.]+\}(.*)", source, re.M)
    lines = [block.line.latex for block in view.blocks if block.kind == "step" and block.line]
    assert numbers(" ".join(rows)) == numbers(" ".join(lines))
    assert len(rows) > 30
    figures = [block for block in view.blocks if block.kind == "figure"]
    assert source.count(r"\begin{tikzpicture}") == len(figures) + 1


def test_a_broken_line_keeps_its_numbers_and_brackets():
    rows = [row for _, row in latex_rows(LONG, 300)]
    assert len(rows) > 6
    assert numbers(" ".join(rows)) == numbers(LONG.latex)
    assert all(row.count(r"\left") == row.count(r"\right") for row in rows)
    assert re.sub(r"[^()/]", "", "".join(rows)) == "()/()()()()"
    assert not any(re.match(r"\{\} \\times 10\^", row) for row in rows)


def test_same_bytes_and_a_seal():
    page, view = parts_of()[0], report_view(calculation(example("flanged-aci")))
    first, second = (write_tex(page, [v], None, None) for v in (view, view_named("flanged-aci")))
    assert first == second
    assert is_sealed(first)


def test_one_template_can_be_replaced(tmp_path):
    (tmp_path / "sheet.tex").write_text("Only {{ text(sheet.title) }}")
    page, view = parts_of({"title": "A & B"})
    content = write_tex(page, [view], None, tmp_path)
    assert rb"Only A \& B" in content
    assert is_sealed(content)


@pytest.mark.parametrize("name", ["a}.png", "50%.png", r"\x.png", "a^^5c.png", "a.tex", "a#1.jpg"])
def test_a_name_that_latex_would_interpret_is_not_opened(name):
    assert file_name(picture(name)) == ""


@pytest.mark.parametrize("program", ["pdflatex", "xelatex", "lualatex"])
def test_hostile_text_and_long_lines_compile(tmp_path, program):
    fields = ("title", "project.name", "project.client", "project.prepared_by")
    page, view = parts_of(dict.fromkeys(fields, HOSTILE))
    shutil.copy(REPORTS / "logo.png", tmp_path / "our logo & é.png")
    view.unchecked = [Unchecked("[Shear]", "*none*")]
    view.failures, view.revised = ["Span \U0010fffd \ufffd"], frozenset({1, "h"})
    view.blocks = [
        NoteView(paragraphs("- [one] **two** `{%}`")),
        StepView(1, "Long", "", LONG, outcome="FAIL", utilisation="1.0004"),
        ImageView(1, "Lost", picture("50%}.png"), 200),
    ]
    page = replace(page, logo=picture("our logo & é.png"))
    (tmp_path / "a.tex").write_bytes(write_tex(page, [view], None, None))
    text = "".join(compiled(tmp_path, program))
    assert text.count(HOSTILE.replace(" ", "")) >= 5
    for words in ("[Shear]*none*", "U+10FFFD", "[one]two{%}", "utilisation1.0004", "50%}.png"):
        assert words in text
    assert text.count("Picturenotfound") == 1


def test_a_package_lists_the_sheet_where_each_member_starts(tmp_path):
    (tmp_path / "in").mkdir()
    calcdoc("build", short_job(tmp_path / "in"), "--style", "summary", "-o", tmp_path / "a.tex")
    pages = compiled(tmp_path, "pdflatex", runs=2)
    assert f"sheet1of{len(pages)}" in pages[0]
    assert "Picturenotfound:logo.png" in pages[0]
    title = "RoofgirderbytheMagneldiagram"
    start = next(n for n, text in enumerate(pages, 1) if f"2.{title}" in text)
    assert f"2{title}{start}" in pages[1]


def test_a_whole_girder_compiles(tmp_path):
    page, view = parts_of()[0], view_named("beam-bulb-tee")
    (tmp_path / "a.tex").write_bytes(write_tex(page, [view], None, None))
    pages = compiled(tmp_path, "pdflatex")
    assert "PASS" in pages[0]
    assert "References" in "".join(pages[-2:])
    assert "no font has" not in (tmp_path / "a.log").read_text(errors="replace")
