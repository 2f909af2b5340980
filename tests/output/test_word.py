import io
import re
import time
import zipfile
from dataclasses import replace

import docx
import pytest
from lxml import etree
from PIL import Image as Pillow
from programs import converted, needing
from proofreading import view_named
from support import calcdoc, calculation, example, short_job

from calcdoc.figures.raster import png
from calcdoc.output import is_sealed
from calcdoc.render.view.markdown import paragraphs
from calcdoc.render.view.sheet import ImageView, NoteView, StepView, report_view
from calcdoc.render.view.stationery import stationery_of
from calcdoc.render.word import write_word
from calcdoc.sheet.drawings import Image
from calcdoc.typeset.latex import Line
from calcdoc.typeset.mathml import parse_latex
from calcdoc.typeset.picture import Path, Picture

HOSTILE = '[x] <b>&amp; {{ 7*7 }} "q" 5% a_b $x$ \\input É ł 桥'
NAMES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}


def parts_of(changes=None, style="summary"):
    """Without the cover, which is slow to draw."""
    made = calculation(example("flanged-aci", changes))
    return stationery_of(made), replace(report_view(made, style), cover=None)


def xml(content, part="document"):
    return etree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read(f"word/{part}.xml"))


def find(element, path):
    return element.xpath(path, namespaces=NAMES)


def text_of(element):
    return "".join(find(element, ".//w:t/text() | .//m:t/text()")).replace("\u00a0", " ")


def with_steps(*blocks):
    page, view = parts_of()
    view.blocks = list(blocks)
    return write_word(page, [view], None)


def equations(body):
    return find(body, "//w:p[w:pPr/w:pStyle/@w:val='Equation']")


def numbers(texts):
    return [text for text in texts if re.fullmatch(r"[\d.]+", text or "")]


@pytest.mark.parametrize("name", ["flanged-aci", "beam-double-tee"])
def test_every_number_and_figure_is_there_in_order(name):
    (page, _), view = parts_of(), view_named(name)
    body = xml(write_word(page, [view], None))
    lines = [
        line
        for block in view.blocks
        for line in getattr(block, "formulas", [getattr(block, "line", None)])
        if line
    ]
    expected = numbers(e.text for line in lines for e in parse_latex(line.latex).iter())
    assert numbers(t for p in equations(body) for t in find(p, ".//m:t/text()")) == expected
    assert len(expected) > 100
    text = text_of(body)
    for value in (*view.results, *view.givens):
        assert value.value.replace("\u00a0", " ") in text
    for table in (block for block in view.blocks if block.kind == "table"):
        assert all("".join(row).replace("$", "") in text for row in table.rows)
    figures = [block for block in view.blocks if block.kind == "figure"]
    assert len(find(body, "//w:drawing")) == len(figures) + 1


def test_headings_paper_and_title_block_are_words_own():
    page, view = parts_of(
        {"report.paper": "A4", "report.colour": "#123456", "project.status": "DRAFT"}, "calc"
    )
    content = write_word(page, [view], None)
    document = docx.Document(io.BytesIO(content))
    styled = [(p.style.name, p.text) for p in document.paragraphs]
    assert styled[0] == ("Heading 1", view.title)
    assert {("Heading 2", "Givens"), ("Heading 3", "Tendon stress")} <= set(styled)
    assert str(document.styles["Heading 1"].font.color.rgb) == "123456"
    assert round(document.sections[0].page_width.mm) == 210
    header = xml(content, "header1")
    assert find(header, "//w:fldSimple/@w:instr") == [" PAGE ", " NUMPAGES "]
    assert "DRAFT" in text_of(header)
    assert page.fingerprint in text_of(xml(content, "footer1"))


def test_equations_keep_their_structure():
    line = Line("f'_{c}", (("=", r"\frac{\sqrt{a}}{\left( b + 2\ \mathrm{in} \right)^{3}}"),))
    (equation,) = equations(xml(with_steps(StepView(1, "", "", line))))
    assert text_of(find(equation, ".//m:sSub/m:e")[0]) == "f′"
    assert text_of(find(equation, ".//m:f/m:num/m:rad/m:e")[0]) == "a"
    assert text_of(find(equation, ".//m:den/m:sSup/m:e/m:d")[0]) == "b+2\u2009in"
    assert "in" in find(equation, ".//m:r[m:rPr/m:nor]/m:t/text()")


def test_symbols_and_equations_take_the_size_of_the_text():
    content = with_steps(StepView(1, "Of $f_prime_ci$", "", Line("x", (("=", "2"),))))
    body = xml(content)
    assert not find(body, "//m:oMath//w:sz")
    assert not find(xml(content, "styles"), "//w:style[@w:styleId='Equation']//w:sz")
    (step,) = find(body, "//w:p[w:pPr/w:pStyle/@w:val='Step']")
    assert (text_of(step), find(step, ".//m:oMath")) == ("1Of f′ci", [])
    assert find(step, "w:r[w:rPr/w:vertAlign]/w:t/text()") == ["ci"]


def test_a_long_line_is_split_at_its_relations():
    part = " + ".join(["123.456"] * 6)
    body = xml(with_steps(StepView(1, "", "", Line("x", (("=", part), ("=", part))))))
    assert [text_of(p).lstrip("\u200b")[:3] for p in equations(body)] == ["x=1", "=12"]


def test_hostile_text_prints_as_typed():
    page, view = parts_of({"title": HOSTILE, "project.name": HOSTILE, "report.firm": HOSTILE})
    content = write_word(page, [view], None)
    assert HOSTILE in text_of(xml(content))
    assert text_of(xml(content, "header1")).count(HOSTILE) == 3


def test_a_failure_is_shown_before_the_givens():
    page, view = parts_of()
    view.verdict, view.failures = "FAIL", ["Too weak."]
    view.warnings = ["Take care."]
    view.checks[0] = replace(view.checks[0], passed=False)
    first = text_of(xml(write_word(page, [view], None))).partition("Givens")[0]
    assert first.count("FAIL") == 2
    assert "Failure. Too weak." in first
    assert "Warning. Take care." in first


def test_revision_bars_mark_only_what_changed():
    page, view = parts_of(style="calc")
    view.revised, view.revision_note = frozenset({1, 3, "h"}), "Since revision A."
    body = xml(write_word(page, [view], None))
    assert [text_of(p)[0] for p in find(body, "//w:p[w:pPr/w:pBdr/w:right]")] == ["1", "d"]
    assert [text_of(t)[0] for t in find(body, "//w:tbl[w:tblPr/w:tblBorders/w:right]")] == ["3"]
    assert [text_of(c) for c in find(body, "//w:tc[w:tcPr//w:right]")] == [view.givens[0].value]
    assert "Since revision A." in text_of(body)


def test_notes_and_a_jpeg_without_a_jfif_header():
    buffer = io.BytesIO()
    Pillow.new("CMYK", (40, 20)).save(buffer, "JPEG")
    photo = ImageView(1, "Site", Image("a.jpg", buffer.getvalue(), "image/jpeg", 40, 20), 100)
    content = with_steps(NoteView(paragraphs("- **bold** $f_c$ `$a$`")), photo)
    picture = docx.Document(io.BytesIO(content)).inline_shapes[-1]
    assert (picture.width.pt, picture.height.pt) == (100, 50)
    (note,) = find(xml(content), "//w:p[w:r[w:rPr/w:b]/w:t='bold']")
    assert text_of(note) == "•bold fc $a$"


def test_same_bytes_at_any_time(monkeypatch):
    page, view = parts_of()[0], replace(view_named("flanged-aci"), blocks=[])
    first = write_word(page, [view], None)
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert write_word(page, [view], None) == first
    assert is_sealed(first)
    assert b"created" not in zipfile.ZipFile(io.BytesIO(first)).read("docProps/core.xml")


def test_a_package_has_its_front_matter_and_a_section_for_each_member(tmp_path):
    output = tmp_path / "job.docx"
    assert calcdoc("build", short_job(tmp_path), "--style", "summary", "-o", output).exit_code == 0
    content = output.read_bytes()
    body = xml(content)
    for words in ("Seal and signature", "Exterior girder added", "Governing check", "Materials"):
        assert words in text_of(body)
    targets = {instruction.split()[1] for instruction in find(body, "//w:fldSimple/@w:instr")}
    assert targets == set(find(body, "//w:bookmarkStart/@w:name"))
    assert len(find(body, "//w:sectPr")) == len(targets) - 1
    assert "1. Double T" in text_of(xml(content, "header2"))
    assert find(xml(content, "header2"), "//w:drawing")


def test_a_raster_leaves_holes_and_gaps():
    def square(near, far):
        return (near, near), (far, near), (far, far), (near, far)

    ring = Path((square(0, 48), square(12, 36)), stroke=None, fill=0.0, closed=True)
    dashed = Path((((0, 60), (48, 60)),), 2, dashes=(12, 12))
    image = Pillow.open(io.BytesIO(png(Picture(72, 0, 72, [ring, dashed]))))
    assert image.size == (300, 300)
    spots = (25, 100), (100, 100), (25, 250), (75, 250), (125, 250)
    assert [image.getpixel(spot) for spot in spots] == [0, 255, 0, 255, 0]


def test_libreoffice_opens_it(tmp_path):
    line = Line("x", (("=", " + ".join([r"12.5\ \mathrm{in}"] * 12)),))
    (tmp_path / "a.docx").write_bytes(with_steps(StepView(1, "Sum", "", line)))
    with needing("soffice"):
        pages = converted(tmp_path)
        text = " ".join(pages)
        assert text.count("12.5") == 12
    assert f"sheet 1 of {len(pages)}" in text
    assert "¿" not in text
