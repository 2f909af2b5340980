import html
import json
import re

import pytest
from pypdf import PdfReader
from support import REPORTS, calcdoc, calculation, example, page_texts

from calcdoc.render.html.report import report

HOSTILE = """<b>R&D</b> {{ 7*7 }} "q" 100% $x$ Émile"""


@pytest.fixture(scope="module")
def pages(package_pdf):
    return page_texts(package_pdf)


def test_every_page_has_the_title_block_and_its_number(pages):
    for number, page in enumerate(pages, 1):
        assert f"sheet {number} of {len(pages)}" in page
        assert all(text in page for text in ("Job J-1", "DRAFT", "calcdoc 0."))


def test_the_cover_and_the_summary_show_the_failure(pages):
    assert "FAIL 1 of 2 members failed" in pages[0]
    # By hand, f_ps = 230.4 ksi and a = 6.326 in, so 500 kip·ft stands against 443.7.
    assert re.search(r"Beam B2 (1 warning )?ACI 318-19 Flexural strength 1\.127 FAIL", pages[1])


def test_contents_links_and_bookmarks_land_on_their_pages(package_pdf, pages):
    reader = PdfReader(package_pdf)
    marks = {
        m.title: reader.get_destination_page_number(m)
        for m in reader.outline
        if not isinstance(m, list)
    }
    assert "Design criteria" in pages[marks["Design criteria"]]
    links = [a.get_object()["/Dest"] for a in reader.pages[1]["/Annots"]]
    targets = {
        reader.get_page_number(link[0].get_object()) for link in links if isinstance(link, list)
    }
    for mark, listed, opening in (
        ("1 Beam B1", "Beam B1", "1. Beam B1 PASS"),
        ("2 Beam B2", "Beam B2", "2. Beam B2 FAIL"),
        ("Appendix 1: data", "Appendix 1: data", "Moment of resistance of a flanged beam"),
    ):
        assert opening in pages[marks[mark]]
        assert f"{listed} {marks[mark] + 1} " in pages[1]
        assert marks[mark] in targets


def test_a_package_is_pdfa_3_and_verifies(package_pdf):
    reader = PdfReader(package_pdf)
    assert b'part="3"' in reader.root_object["/Metadata"].get_data()
    assert len({file.idnum for file in reader.root_object["/AF"]}) == 5
    assert "/OutputIntents" in reader.root_object
    done = calcdoc("verify", package_pdf)
    assert done.exit_code == 0
    assert "says FAIL" in done.stdout


def test_a_checker_lifts_the_stamp(tmp_path, write_job):
    job = write_job(tmp_path)
    job.write_text(job.read_text().replace('revision = "A"', 'checked_by = "ENG-02"'))
    assert calcdoc("build", job, "--format", "html").exit_code == 0
    assert "DRAFT" not in job.with_suffix(".html").read_text().partition("</style>")[2]


def test_check_gives_a_line_per_member(tmp_path, write_job):
    done = calcdoc("check", write_job(tmp_path), "--json")
    assert done.exit_code == 1
    assert [json.loads(line)["passed"] for line in done.stdout.splitlines()] == [True, False]


def test_bad_input_anywhere_stops_the_build_and_is_told_once(tmp_path, write_job):
    job = write_job(tmp_path, 'appendices = ["gone.pdf"]\n')
    job.write_text(job.read_text().replace('"5 ksi"', '"5"'))
    member = tmp_path / "beams" / "b2.toml"
    member.write_text(member.read_text().replace("2.5 in", "25 in"))
    done = calcdoc("build", job)
    assert done.exit_code == 2
    assert done.stderr.count(f"{job}:8: concrete.strength") == 1
    assert f"{member}:11: tendons.height" in done.stderr
    assert '"gone.pdf": there is no such file' in done.stderr
    assert not job.with_suffix(".pdf").exists()


def test_a_summary_fits_one_page_even_for_the_longest_example():
    assert report(calculation(example("bulb-tee")), "summary").pdf().pages == 1


def test_names_print_as_typed():
    names = {"title": HOSTILE, "project.name": HOSTILE, "report.firm": "A & B <i>"}
    document = report(calculation(example("flanged-is", names)), "summary")
    page = page_texts(document.pdf().content)[0]
    assert page.count(HOSTILE) == 3
    markup = document.html().decode()
    assert "<b>R" not in markup
    assert html.unescape(markup).count(HOSTILE) == 4


def test_a_missing_glyph_is_named_on_page_1():
    document = report(calculation(example("flanged-is", {"project.name": "Мост 橋"})), "summary")
    page = page_texts(document.pdf().content)[0]
    assert "Мост" in page
    assert "U+6A4B" in page


@pytest.fixture
def build_with(tmp_path):
    def build(name, text, *options):
        (tmp_path / "own").mkdir(exist_ok=True)
        (tmp_path / "own" / name).write_text(text)
        arguments = ["--templates", tmp_path / "own", "--style", "summary", *options]
        return calcdoc("build", REPORTS / "flanged-is.toml", "-o", tmp_path / "a.pdf", *arguments)

    return build


def test_one_template_can_be_replaced(build_with, tmp_path):
    assert build_with("footer.html", "<footer>Form F-12</footer>").exit_code == 0
    assert "Form F-12" in page_texts(tmp_path / "a.pdf")[0]
    assert "word for word" in calcdoc("verify", tmp_path / "a.pdf").stdout
    done = calcdoc("verify", tmp_path / "a.pdf", "--templates", tmp_path / "own")
    assert (done.exit_code, "word for word" in done.stdout) == (0, False)


@pytest.mark.parametrize(
    "text",
    ["{{ page.__class__.__init__.__globals__ }}", '{% include "../secret.txt" %}', "{% if %}"],
)
def test_a_template_is_sandboxed_and_its_faults_are_told(build_with, tmp_path, text):
    (tmp_path / "secret.txt").write_text("private")
    done = build_with("footer.html", text)
    assert done.exit_code == 2
    assert "a template cannot be used" in done.stderr


def test_a_template_cannot_pull_in_a_file(build_with, tmp_path):
    (tmp_path / "secret.txt").write_text("private")
    link = f'<link rel="attachment" href="{(tmp_path / "secret.txt").as_uri()}">'
    assert build_with("footer.html", link).exit_code == 0
    assert set(PdfReader(tmp_path / "a.pdf").attachments) == {
        "calcdoc-record.json",
        "flanged-is.toml",
    }
