import pytest
from pypdf import PdfWriter
from support import REPORTS, calcdoc

from calcdoc.publishing.build import pdf_of

BEAM = """worksheet = "flanged"
title = "{title}"

[section]
shape = "rectangle"
width = "12 in"
depth = "24 in"

[tendons]
area = "1.40 in^2"
height = "2.5 in"

[moments]
factored = "{moment} kip*ft"
"""
SHARED = """code = "ACI 318-19"

[project]
name = "Job J-1"
revision = "A"

[concrete]
strength = "5 ksi"

[tendons]
strength = "270 ksi"
effective_stress = "150 ksi"
type = "stress-relieved"
"""


@pytest.fixture(scope="session")
def write_job():
    """A package of a beam that passes and one that fails, which share their materials."""

    def write(folder, extra=""):
        (folder / "beams").mkdir(parents=True)
        (folder / "beams" / "b1.toml").write_text(BEAM.format(title="Beam B1", moment=400))
        (folder / "beams" / "b2.toml").write_text(BEAM.format(title="Beam B2", moment=500))
        listing = '[package]\nsheets = ["beams/b1.toml", "beams/b2.toml"]\n'
        (folder / "job.toml").write_text(f"{SHARED}\n{listing}{extra}")
        return folder / "job.toml"

    return write


@pytest.fixture(scope="session")
def package_pdf(tmp_path_factory, write_job):
    folder = tmp_path_factory.mktemp("package")
    calcdoc("build", REPORTS / "flanged-is.toml", "--style", "summary", "-o", folder / "data.pdf")
    job = write_job(folder, 'appendices = ["data.pdf"]\n')
    assert calcdoc("build", job).exit_code == 0
    return job.with_suffix(".pdf")


@pytest.fixture(scope="session")
def summary_pdf(tmp_path_factory):
    path = tmp_path_factory.mktemp("summary") / "beam.pdf"
    calcdoc("build", REPORTS / "flanged-aci.toml", "--style", "summary", "-o", path)
    return path


@pytest.fixture(scope="session")
def pages_set():
    return {}


@pytest.fixture
def verify(tmp_path, monkeypatch, pages_set):
    """Verifies a copy, after changes to it. Most leave the expected pages as they were."""

    def remembered(job, record, templates, progress):
        key = tuple(job.files.used.items()), record.style, record.revision_note, templates
        if key not in pages_set:
            pages_set[key] = pdf_of(job, record, templates, progress)
        return pages_set[key]

    def run(path, *changes, options=()):
        writer = PdfWriter(clone_from=path)
        for change in changes:
            change(writer)
        writer.write(tmp_path / "changed.pdf")
        with monkeypatch.context() as patch:
            patch.setattr("calcdoc.submittal.pages.pdf_of", remembered)
            return calcdoc("verify", tmp_path / "changed.pdf", *options)

    return run
