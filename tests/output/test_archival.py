"""Pictures and appendices, and what they do to a report's claim to be PDF/A."""

import base64
import io
import re
import zipfile

import pytest
from PIL import Image as Pillow
from pypdf import PdfReader, PdfWriter
from pypdf.generic import BooleanObject, DictionaryObject, NameObject, NumberObject, StreamObject
from support import calcdoc

from calcdoc.output import is_sealed
from calcdoc.render.pdf.archival import obstacle
from calcdoc.web.app import create_app
from calcdoc.web.workspace import Workspace

RED, GREY, WHITE = (255, 0, 0), (128, 128, 128), (255, 255, 255)
# Mode, the left half, the right half, how it is saved, and how the left half must look.
KINDS = {
    "rgb.png": ("RGB", RED, WHITE, {}, RED),
    "rgba.png": ("RGBA", (*RED, 255), (0, 0, 0, 0), {}, RED),
    "palette.png": ("P", 1, 2, {}, RED),
    "clear-palette.png": ("P", 1, 0, {"transparency": 0}, RED),
    "bilevel.png": ("1", 0, 1, {}, (0, 0, 0)),
    "grey.png": ("L", 128, 255, {}, GREY),
    "clear-grey.png": ("LA", (128, 255), (0, 0), {}, GREY),
    "deep.png": ("I;16", 0x8000, 0xFFFF, {}, GREY),
    "clear-deep.png": ("I;16", 0x8000, 0x8001, {"transparency": 0x8001}, GREY),
    "rgb.jpg": ("RGB", RED, WHITE, {"progressive": True}, RED),
    "grey.jpg": ("L", 128, 255, {}, GREY),
    "bad-profile.jpg": ("CMYK", (0, 255, 255, 0), (0, 0, 0, 0), {"icc_profile": b"?"}, RED),
    "cmyk.jpg": ("CMYK", (0, 255, 255, 0), (0, 0, 0, 0), {}, RED),
}
SHEET = 'worksheet = "custom"\n[report]\nlogo = "cmyk.jpg"\n[[steps]]\nformula = "a = 2 * 3"\n'


def write_pictures(folder):
    for n, (name, (mode, left, right, options, _)) in enumerate(KINDS.items()):
        picture = Pillow.new(mode, (64 + n, 32), right)
        picture.paste(Pillow.new(mode, (32, 32), left))
        if mode == "P":
            picture.putpalette([0, 0, 0, *RED, *WHITE])
        picture.save(folder / name, **options)
    steps = "".join(f'[[steps]]\npicture = "{name}"\n' for name in KINDS)
    (folder / "all.toml").write_text(SHEET + steps)
    (folder / "one.toml").write_text(SHEET)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pictures")
    write_pictures(folder)
    for name in ("all", "one"):
        assert calcdoc("build", folder / f"{name}.toml").exit_code == 0
    return folder


def halves(picture):
    paper = Pillow.new("RGBA", picture.size, "white")
    paper.alpha_composite(picture.convert("RGBA"))
    return [*paper.getpixel((8, 8))[:3], *paper.getpixel((56, 8))[:3]]


@pytest.mark.parametrize("name", KINDS)
def test_a_picture_keeps_its_look_and_the_rules_of_pdf_a(folder, name):
    width = 64 + list(KINDS).index(name)
    images = [image for page in PdfReader(folder / "all.pdf").pages for image in page.images]
    found = next(image for image in images if image.image.width == width)
    stored = found.indirect_reference.get_object()
    for layer in [stored, *([stored["/SMask"]] if "/SMask" in stored else [])]:
        assert layer["/Interpolate"].value is False
        assert layer["/ColorSpace"] in ("/DeviceRGB", "/DeviceGray")
    assert halves(found.image) == pytest.approx([*KINDS[name][-1], *WHITE], abs=4)


def test_word_and_html_hold_no_cmyk(folder):
    for form in ("docx", "html"):
        calcdoc("build", folder / "one.toml", "--format", form)
    with zipfile.ZipFile(folder / "one.docx") as word:
        (in_word,) = [word.read(name) for name in word.namelist() if "/media/" in name]
    in_html = re.search(r"data:image/jpeg;base64,([^\"]+)", (folder / "one.html").read_text())
    for content in (in_word, base64.b64decode(in_html[1])):
        picture = Pillow.open(io.BytesIO(content))
        assert picture.mode == "RGB"
        assert halves(picture) == pytest.approx([*RED, *WHITE], abs=4)


def test_the_attached_picture_is_the_authors_own_file_from_the_editor_too(folder):
    client = create_app(Workspace(folder / "one.toml"), 80).test_client()
    draft = {"name": "one.toml", "text": SHEET, "format": "pdf"}
    assert client.post("/api/download", json=draft).data == (folder / "one.pdf").read_bytes()
    attached = PdfReader(folder / "one.pdf").attachments
    assert [(folder / "cmyk.jpg").read_bytes()] in [attached[name] for name in attached]


@pytest.mark.parametrize("is_archival", [True, False])
def test_a_package_claims_pdf_a_only_if_its_appendices_do(folder, is_archival):
    plain = PdfWriter()
    plain.add_blank_page(200, 200)
    plain.write(folder / "scan.pdf")
    appendices = ["one.pdf"] if is_archival else ["one.pdf", "scan.pdf"]
    (folder / "job.toml").write_text(f'[package]\nsheets = ["one.toml"]\nappendices = {appendices}')
    done = calcdoc("build", folder / "job.toml")
    assert done.exit_code == 0
    metadata = PdfReader(folder / "job.pdf").xmp_metadata
    assert (metadata.pdfaid_part == "3") is is_archival
    assert metadata.dc_title
    assert ("scan.pdf: warning: is not PDF/A" in done.stderr) is not is_archival
    assert "one.pdf" not in done.stderr
    assert is_sealed((folder / "job.pdf").read_bytes())


def dictionary(**entries):
    return DictionaryObject(
        {NameObject(f"/{k}"): NameObject(v) if type(v) is str else v for k, v in entries.items()}
    )


def stamped(resource):
    def change(writer):
        look = StreamObject()
        look.update(dictionary(Resources=dictionary(Any=dictionary(R=resource))))
        stamp = dictionary(Subtype="/Stamp", AP=dictionary(N=writer._add_object(look)))
        writer.add_annotation(0, stamp)

    return change


def for_a_press(writer):
    profile = writer.root_object["/OutputIntents"][0].get_object()["/DestOutputProfile"]
    profile[NameObject("/N")] = NumberObject(4)


def claiming(text):
    return lambda writer: writer.root_object["/Metadata"].set_data(text)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (claiming(b"<pdfaid:part>1</pdfaid:part>"), ""),
        (claiming(b"<a pdfaid:part='4'/>"), "is PDF/A-4"),
        (claiming(b"<a/>"), "is not PDF/A"),
        (lambda writer: writer.root_object.update(dictionary(Metadata="/None")), "is not sound"),
        (for_a_press, "has CMYK"),
        (stamped(dictionary(Subtype="/Type1", BaseFont="/Helvetica")), "has a font that is not"),
        (stamped(dictionary(Subtype="/Image", Interpolate=BooleanObject(True))), "has a smoothed"),
        (stamped(dictionary(Subtype="/Image", ColorSpace="/DeviceCMYK")), "has CMYK"),
    ],
)
def test_an_appendix_is_not_taken_at_its_word(folder, change, reason):
    writer, saved = PdfWriter(clone_from=folder / "one.pdf"), io.BytesIO()
    change(writer)
    writer.write(saved)
    found = obstacle(PdfReader(saved))
    assert found.startswith(reason) and bool(found) == bool(reason)
