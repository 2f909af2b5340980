"""Edits and honest marks, on pages that can be set again and on pages that cannot."""

import io
import json
from contextlib import closing

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText, Highlight, Rectangle
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    StreamObject,
)
from support import REPORTS, ROOT, calcdoc

from calcdoc.errors import CalcdocError
from calcdoc.publishing.record import RECORD_NAME
from calcdoc.submittal.viewing import SeenPdf

STORED = ROOT / "tests" / "stored" / "format-1"
OLD = STORED / "summary.pdf"


@pytest.fixture
def new(summary_pdf):
    return summary_pdf


@pytest.fixture(params=["set again", "from 0.1.0"])
def either(request, new):
    return new if request.param == "set again" else OLD


def place(path, text):
    with closing(SeenPdf(path.read_bytes(), "")) as pdf, pdf.page(1) as page:
        start = page.text.index(text)
        return page.in_file(page.box_of(start, start + len(text)))


def named(**entries):
    return DictionaryObject(
        {
            NameObject(f"/{k}"): NameObject(v) if isinstance(v, str) else v
            for k, v in entries.items()
        }
    )


def drawn(operators, page_index=0):
    def apply(writer):
        page = PdfWriter().add_blank_page(700, 900)
        font = named(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica")
        states = named(Through=named(BM="/Multiply"))
        page[NameObject("/Resources")] = named(Font=named(H=font), ExtGState=states)
        page[NameObject("/Contents")] = stream = StreamObject()
        stream.set_data(operators.encode())
        writer.pages[page_index].merge_page(page)

    return apply


def box(edges, paint="1 g"):
    x0, y0, x1, y1 = edges
    return drawn(f"{paint} {x0 - 1} {y0 - 1} {x1 - x0 + 2} {y1 - y0 + 2} re f")


def written(text, x, y, paint="0 g"):
    return drawn(f"{paint} BT /H 8 Tf {x} {y} Td ({text}) Tj ET")


def retyped(path, old, text):
    """As an editor does it: the old characters are gone from the file."""
    import pypdfium2 as pdfium

    x0, y0, x1, y1 = place(path, old)
    pdf = pdfium.PdfDocument(path.read_bytes())
    page = pdf[0]
    for item in list(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_TEXT])):
        left, bottom, right, top = item.get_bounds()
        if left < x1 and right > x0 and bottom < (y0 + y1) / 2 < top:
            page.remove_obj(item)
    page.gen_content()
    saved = io.BytesIO()
    pdf.save(saved)
    return saved, written(text, x0, y0)


def claiming(**claims):
    def apply(writer):
        item = next(item for item in writer.attachment_list if item.name == RECORD_NAME)
        stream = item.pdf_object["/EF"]["/F"]
        stream.set_data(json.dumps(json.loads(stream.get_data()) | claims).encode())

    return apply


def test_a_covered_number_is_located(either, verify):
    done = verify(either, box(place(either, "236.3")))
    assert done.exit_code == 1
    assert "mismatch: page 1, " in done.stdout
    assert '"236.3" is hidden' in done.stdout


def test_an_opaque_comment_fails(either, verify):
    note = FreeText(text="263.3 ksi", rect=place(either, "236.3"))
    assert verify(either, lambda writer: writer.add_annotation(0, note)).exit_code == 1


def test_a_cover_that_shows_only_on_paper_fails(new, verify):
    cover = Rectangle(place(new, "236.3"), interior_color="ffffff")
    cover[NameObject("/F")] = NumberObject(4 | 32)
    assert verify(new, lambda writer: writer.add_annotation(0, cover)).exit_code == 1


def test_a_picture_over_the_page_fails(either, verify):
    picture = io.BytesIO()
    Image.new("RGB", (700, 900), "white").save(picture, "PDF")
    done = verify(either, lambda writer: writer.pages[0].merge_page(PdfReader(picture).pages[0]))
    assert (done.exit_code, "is hidden" in done.stdout) == (1, True)


@pytest.mark.parametrize("mark", ["digit", "red minus", "point"])
def test_a_mark_against_a_number_changes_it(either, verify, mark):
    x0, y0, _, y1 = place(either, "236.3")
    change = {
        "digit": written("1", x0 - 4.5, y0),
        "red minus": drawn(f"1 0 0 rg {x0 - 4.5} {(y0 + y1) / 2} 3.5 0.7 re f"),
        "point": drawn(f"0 g {x0 - 2} {y0} 1 1 re f"),
    }[mark]
    done = verify(either, change)
    assert (done.exit_code, "against" in done.stdout) == (1, True)


def test_a_seal_a_tick_and_highlights_pass(either, verify):
    left, low, _, _ = place(either, "236.3")
    x0, y0, x1, y1 = edges = place(either, "0.953")
    highlight = Highlight(
        rect=edges,
        quad_points=ArrayObject(map(FloatObject, (x0, y1, x1, y1, x0, y0, x1, y0))),
        highlight_color="ffff00",
    )
    done = verify(
        either,
        written("Licence 048213", 250, 8, "0 0 0.7 rg"),
        drawn("1 0 0 RG 20 400 m 24 395 l 32 410 l S"),
        drawn(f"/Through gs 0.2 0.3 0.9 RG 1.5 w {left + 6} {low - 25} 60 60 re S"),
        box(place(either, "0.930"), "/Through gs 1 0.6 0.8 rg"),
        lambda writer: writer.add_annotation(0, highlight),
    )
    assert done.exit_code == 0, done.stdout
    assert "a comment or mark was added" in done.stdout
    assert either is OLD or '"Licence 048213" was added later' in done.stdout


def test_a_page_may_be_turned_either_way(either, verify):
    def turn(writer):
        writer.pages[0].rotate(90).transfer_rotation_to_content()
        writer.pages[0].rotate(180)

    done = verify(either, turn)
    assert done.exit_code == 0, done.stdout


@pytest.mark.parametrize(
    "claim",
    [{"calcdoc": "0.1.0"}, {"engine": "Pango 1"}, {"has_own_templates": True}, {"style": "calc"}],
)
def test_no_claim_of_the_record_lets_an_edit_through(new, verify, claim):
    saved, retype = retyped(new, "236.3", "263.3 ksi")
    assert verify(saved, retype, claiming(**claim)).exit_code == 1


def test_the_record_cannot_put_its_own_words_on_a_page(new, verify):
    done = verify(new, claiming(revision_note="The strength is now 25000 kip·in."))
    assert (done.exit_code, "note on revisions" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("old", "text", "message"),
    [
        ("236.3", "263.3 ksi", '"263.3 ksi" does not follow'),
        ("236.3", " ", "should read 236.3 ksi"),
        ("PASS", "INCOMPLETE", "it says INCOMPLETE, but the inputs give PASS"),
    ],
)
def test_an_old_report_accounts_for_what_is_on_it(verify, old, text, message):
    done = verify(*retyped(OLD, old, text))
    assert (done.exit_code, message in done.stdout) == (1, True), done.stdout


def test_a_covered_failure_fails(tmp_path, verify):
    failing = (REPORTS / "flanged-aci.toml").read_text().replace("1650", "2650")
    (tmp_path / "a.toml").write_text(failing)
    calcdoc("build", tmp_path / "a.toml", "--style", "summary")
    path = tmp_path / "a.pdf"
    saved, retype = retyped(path, "FAIL", "PASS")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("calcdoc.submittal.pages._can_set_pages", lambda: False)
        done = verify(saved, retype)
        covered = verify(path, box(place(path, "FAIL"), "0.6 0 0 rg"))
    assert (covered.exit_code, '"FAIL" is hidden' in covered.stdout) == (1, True), covered.stdout
    assert (done.exit_code, "it says PASS, but the inputs give FAIL" in done.stdout) == (1, True)


def test_the_last_line_says_how_far_the_check_went(new):
    assert "set again and compared as they look" in calcdoc("verify", new).stdout
    done = calcdoc("verify", STORED / "elastic-shortening.pdf")
    assert done.exit_code == 0
    assert "The pages were not set again" in done.stdout.splitlines()[-1]


def test_without_pango_the_values_are_still_recomputed(new, monkeypatch):
    def missing():
        raise CalcdocError("no Pango")

    monkeypatch.setattr("calcdoc.render.pdf.writer.load_weasyprint", missing)
    done = calcdoc("verify", new)
    assert done.exit_code == 0
    assert all(text in done.stdout for text in ("Pango is not installed", "were not set again"))


def test_a_protected_file_with_no_open_password_is_read(new, verify, tmp_path):
    def protect(writer):
        writer.encrypt("", "owner", algorithm="AES-256")

    assert verify(new, protect, options=["--marked", tmp_path / "marked.pdf"]).exit_code == 0


def test_a_huge_page_is_a_mismatch(either, verify):
    def enlarge(writer):
        for edges in (writer.pages[0].mediabox, writer.pages[0].cropbox):
            edges.upper_right = 200_000, 200_000

    assert verify(either, enlarge).exit_code == 1


def test_the_marked_copy_rings_each_difference(new, verify, tmp_path):
    x0, y0, x1, y1 = edges = place(new, "236.3")
    marked = tmp_path / "marked.pdf"
    verify(new, box(edges), written("Seen", 250, 8), options=["--marked", marked])
    rings = [ring.get_object()["/Rect"] for ring in PdfReader(marked).pages[0].annotations]
    assert len(rings) == 2
    assert sum(a < x0 and b < y0 and x1 < c < x1 + 10 and y1 < d for a, b, c, d in rings) == 1


def test_the_marked_copy_replaces_no_input_and_no_stranger(new, tmp_path):
    before = new.read_bytes()
    (tmp_path / "mine.pdf").write_text("mine")
    for target in (new, tmp_path / "mine.pdf"):
        assert calcdoc("verify", new, "--marked", target).exit_code == 2
    assert (new.read_bytes(), (tmp_path / "mine.pdf").read_text()) == (before, "mine")


def test_an_appendix_is_compared_without_pango(package_pdf, verify, monkeypatch):
    monkeypatch.setattr("calcdoc.submittal.pages._can_set_pages", lambda: False)
    last = len(PdfReader(package_pdf).pages)
    done = verify(package_pdf, drawn("1 g 60 400 480 250 re f", page_index=-1))
    faults = [line for line in done.stdout.splitlines() if line.startswith("mismatch")]
    assert faults
    assert all(line.startswith(f"mismatch: page {last}") for line in faults), faults


def test_another_layout_of_the_same_sheet_passes(tmp_path, verify):
    (tmp_path / "own").mkdir()
    css = (ROOT / "templates" / "report.css").read_text() + "body { word-spacing: 1.5pt }"
    (tmp_path / "own" / "report.css").write_text(css)
    options = ["--style", "summary", "--templates", tmp_path / "own", "-o", tmp_path / "a.pdf"]
    calcdoc("build", REPORTS / "flanged-aci.toml", *options)
    done = verify(tmp_path / "a.pdf", claiming(has_own_templates=False, engine="Pango 1"))
    assert (done.exit_code, "laid out by Pango 1" in done.stdout) == (0, True), done.stdout
