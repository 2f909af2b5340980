"""What must not depend on the machine: its temporary folder, libraries, encodings and registry."""

import mimetypes
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner
from support import REPORTS, calcdoc

from calcdoc.cli import main
from calcdoc.cli.spelling import plainly
from calcdoc.web.app import create_app
from calcdoc.web.workspace import Workspace

SHEET = 'worksheet = "custom"\n[[steps]]\nformula = "a = 2 * 3"\n'
# An editor is seldom let finish, so this ends as a killed process does.
API_AND_EDITOR = """
import os, pathlib, calcdoc
from calcdoc.web.app import create_app
from calcdoc.web.workspace import Workspace
calcdoc.load("a.toml").write("a.pdf")
draft = {"text": pathlib.Path("a.toml").read_text(), "format": "pdf"}
answer = create_app(Workspace(None), 80).test_client().post("/api/download", json=draft)
os._exit(answer.data[:4] != b"%PDF")
"""
COMMAND = ["-m", "calcdoc", "build", "a.toml"]


@pytest.mark.parametrize(
    "arguments",
    [[*COMMAND, "job.toml", "--templates", "own"], ["-c", API_AND_EDITOR]],
    ids=["command and workers, with a template's own font", "API and editor"],
)
def test_a_pdf_leaves_nothing_in_the_temporary_folder(tmp_path, arguments):
    (tmp_path / "a.toml").write_text(SHEET)
    for name in "bc":
        (tmp_path / f"{name}.toml").write_text(SHEET)
    (tmp_path / "job.toml").write_text('[package]\nsheets = ["a.toml", "b.toml", "c.toml"]')
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "custom.html").write_text(
        '<style>@font-face { font-family: Own; src: url("data:font/ttf,none") }</style>a'
    )
    (scratch := tmp_path / "scratch").mkdir()
    environment = os.environ | {"TMPDIR": str(scratch)}
    subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "a.pdf").exists()
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize(
    ("path", "kind"),
    [("/static/sheet.js", "text/javascript"), ("/static/app.css", "text/css"), ("/", "text/html")],
)
def test_the_editor_names_its_own_types(monkeypatch, path, kind):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    with create_app(Workspace(None), 80).test_client().get(path) as answer:
        assert answer.content_type == f"{kind}; charset=utf-8"


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_redirected_results_are_spelled_plainly(encoding):
    arguments = ["check", str(REPORTS / "composite.toml")]
    assert "−" in calcdoc(*arguments).stdout
    text = CliRunner(charset=encoding).invoke(main, arguments).stdout_bytes.decode(encoding)
    assert text == plainly(calcdoc(*arguments).stdout, encoding)
    assert "\\" not in text and "?" not in text


@pytest.mark.parametrize("arguments", [["σ−1"], ["--σ−1"], *([c, "--σ−1"] for c in main.commands)])
def test_so_are_faults_of_usage(arguments):
    assert b"sigma-1" in CliRunner(charset="cp1252").invoke(main, arguments).stderr_bytes


@pytest.mark.parametrize(
    ("text", "encoding", "plain"),
    [
        ("−3 ≤ σ ≥ Δ", "cp1252", "-3 <= sigma >= Delta"),
        ("2 × 10¹⁴ mm², 10⁻³", "cp1252", "2 × 10^14 mm², 10^-3"),
        ("2 × 1½ in², 30°", "ascii", "2 x 1 1/2 in^2, 30 deg"),
        ("ϕ √f′c, √(2)", "ascii", "phi sqrt f'c, sqrt(2)"),
        ("Łódź, Müller, 王", "cp437", "Lódz, Müller, ?"),
        ("−σ⁴ 王", "utf-8", "−σ⁴ 王"),
    ],
)
def test_only_what_the_encoding_lacks_is_respelled(text, encoding, plain):
    assert plainly(text, encoding) == plain
