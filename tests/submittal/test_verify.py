import io
import json
import re
import zlib
from functools import partial

import pytest
from pypdf import PdfReader
from pypdf.annotations import FreeText
from support import REPORTS, calcdoc

from calcdoc.publishing.record import RECORD_NAME
from calcdoc.render.pdf.writer import LaidOut
from calcdoc.submittal.extract import extract
from calcdoc.submittal.issued import open_report
from calcdoc.typeset.fonts import MATH, glyph_for


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "beam.pdf"
    calcdoc("build", REPORTS / "flanged-aci.toml", "-o", path)
    return path


@pytest.fixture
def verify_after(verify, original):
    return partial(verify, original)


def attachment(name, change):
    def apply(writer):
        item = next(item for item in writer.attachment_list if item.name == name)
        stream = item.pdf_object["/EF"]["/F"]
        stream.set_data(change(stream.get_data()))

    return apply


def record(change):
    def rewrite(content):
        data = json.loads(content)
        change(data)
        return json.dumps(data).encode()

    return attachment(RECORD_NAME, rewrite)


def line(data, key):
    return next(line for line in data["members"][0]["lines"] if line["key"] == key)


def retype_tendon_stress(writer):
    old, new = (
        "".join(f"{glyph_for(MATH, c).index:04x}" for c in text).encode()
        for text in ("236.3", "263.3")
    )
    stream = writer.pages[1]["/Contents"]
    assert old in stream.get_data()
    stream.set_data(stream.get_data().replace(old, new, 1))


def swap_pages(writer):
    kids = writer.root_object["/Pages"]["/Kids"]
    kids[1], kids[2] = kids[2], kids[1]


def overprint(text):
    css = "@page { margin: 0 } p { margin: 70pt 10pt; font-size: 6pt; width: 30pt }"
    page = PdfReader(io.BytesIO(LaidOut(f"<p>{text}</p>", css, {}).pdf().content)).pages[0]
    return lambda writer: writer.pages[1].merge_page(page)


older = record(lambda data: data.update(calcdoc="0.0.1"))


def test_a_report_matches_as_made_and_as_saved_by_another_program(original, verify_after):
    assert calcdoc("verify", original).exit_code == 0
    assert verify_after().exit_code == 0


def test_a_changed_number_is_located(verify_after):
    done = verify_after(retype_tendon_stress)
    assert done.exit_code == 1
    assert all(text in done.stdout for text in ("page 2", "263.3", "236.3"))


def test_swapped_and_missing_pages_are_located(verify_after):
    done = verify_after(swap_pages)
    assert done.exit_code == 1
    assert "page 2 holds what should be page 3" in done.stdout
    done = verify_after(lambda writer: writer.remove_page(3))
    found, expected = re.search(
        r"there are (\d+) pages, but there should be (\d+)", done.stdout
    ).groups()
    assert int(found) == int(expected) - 1


def test_a_changed_record_is_located(verify, summary_pdf):
    done = verify(summary_pdf, record(lambda data: line(data, "M_n").update(si=3e6)))
    assert done.exit_code == 1
    assert "(M_n)" in done.stdout


def test_a_changed_input_is_caught(verify, summary_pdf):
    less_steel = attachment("flanged-aci.toml", lambda text: text.replace(b"3.67", b"3.5"))
    done = verify(summary_pdf, less_steel)
    assert done.exit_code == 1
    assert "not the one that the record was made from" in done.stdout


def test_comments_and_stamps_are_reported_and_do_not_fail(verify_after):
    note = FreeText(text="See step 5", rect=(5, 50, 45, 80))
    done = verify_after(
        lambda writer: writer.add_annotation(0, note), overprint("RECEIVED 2026-12-21")
    )
    assert done.exit_code == 0
    assert "page 1: a comment" in done.stdout
    assert "RECEIVED" in done.stdout


def test_an_older_report_verifies_by_its_numbers(verify_after):
    done = verify_after(older)
    assert done.exit_code == 0
    assert "calcdoc 0.0.1" in done.stdout


@pytest.mark.parametrize("change", [retype_tendon_stress, swap_pages])
def test_claiming_to_be_older_hides_no_change(verify_after, change):
    assert verify_after(older, change).exit_code == 1


def test_a_corrected_result_is_named(verify, summary_pdf):
    done = verify(summary_pdf, older, record(lambda data: line(data, "M_n").update(si=2.7e6)))
    assert done.exit_code == 1
    assert "result nominal_moment" in done.stdout
    assert "corrected" in done.stdout


def test_extract_gives_the_inputs_back(package_pdf, tmp_path):
    extract(open_report(package_pdf), tmp_path)
    for name in ("job.toml", "beams/b1.toml", "beams/b2.toml", "data.pdf"):
        assert (tmp_path / name).read_bytes() == (package_pdf.parent / name).read_bytes()


def test_extract_overwrites_nothing(original, tmp_path):
    (tmp_path / "flanged-aci.toml").write_text("mine")
    assert calcdoc("verify", original, "--extract", tmp_path).exit_code == 2
    assert (tmp_path / "flanged-aci.toml").read_text() == "mine"


@pytest.mark.parametrize(
    "name", ["../out.toml", "../" * 9 + "out.toml", "ABSOLUTE", "C:\\out.toml"]
)
def test_extract_stays_inside_its_folder(verify_after, tmp_path, name):
    name = name.replace("ABSOLUTE", str(tmp_path / "out.toml"))
    folder = tmp_path.joinpath(*"abcdefghij")
    verify_after(
        record(lambda data: data["files"][0].update(name=name)), options=["--extract", folder]
    )
    assert all(path.is_relative_to(folder) for path in tmp_path.rglob("*out.toml"))


def test_foreign_and_damaged_files_are_refused(original, tmp_path):
    foreign = LaidOut("<p>Hello</p>", "", {}).pdf().content
    for content, message in (
        (b"hello", "is not a PDF"),
        (foreign, "holds no calcdoc record"),
        (original.read_bytes()[:9000], "is damaged"),
    ):
        (tmp_path / "file.pdf").write_bytes(content)
        done = calcdoc("verify", tmp_path / "file.pdf")
        assert (done.exit_code, message in done.stderr) == (2, True), done.stderr


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (attachment(RECORD_NAME, lambda _: b"[1]"), "record is damaged"),
        (record(lambda data: data.update(format=99)), "newer calcdoc"),
    ],
)
def test_an_unreadable_record_is_refused(verify_after, change, message):
    done = verify_after(change)
    assert (done.exit_code, message in done.stderr) == (2, True)


def test_an_attachment_that_unpacks_to_too_much_is_refused(verify_after):
    def inflate(writer):
        item = next(item for item in writer.attachment_list if item.name == RECORD_NAME)
        item.pdf_object["/EF"]["/F"]._data = zlib.compress(b" " * 100_000_000, 1)

    done = verify_after(inflate)
    assert (done.exit_code, "unpacks to more" in done.stderr) == (2, True)
