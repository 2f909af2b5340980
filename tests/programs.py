"""TeX and LibreOffice are often installed in part, so one that fails is tried on a tiny job."""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from support import page_texts

# Not calcdoc's own preamble: a fault in that must fail a test, not skip it.
TINY_TEX = r"""\documentclass{article}
\usepackage{geometry, iftex, amsmath, array, longtable, graphicx, fancyhdr, lmodern}
\usepackage[table]{xcolor}
\usepackage{tikz}
\ifPDFTeX \usepackage[T1]{fontenc} \else \usepackage[no-math]{fontspec} \fi
\ifLuaTeX \directlua{assert(luaotfload)} \fi
\begin{document} \sffamily a $x$ \end{document}
"""
TINY_EQUATION = f"<m:oMath {nsdecls('m')}><m:r><m:t>4711</m:t></m:r></m:oMath>"


@contextmanager
def needing(program):
    """A failure inside is a skip if the program does not work; but not in CI, which installs it."""
    try:
        yield
    except Exception:
        if fault := fault_of(program):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} {fault}")
        raise


def typeset(folder, program):
    """Compiles a.tex."""
    command = [program, "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    return subprocess.run(command, cwd=folder, capture_output=True, timeout=300)


def converted(folder):
    """The text of each page of a.docx, as LibreOffice sets it."""
    profile = f"-env:UserInstallation={Path(_profile().name).as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return page_texts(folder / "a.pdf")


@cache
def _profile():
    """Making one takes longer than converting."""
    return tempfile.TemporaryDirectory()


@cache
def fault_of(program):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        try:
            return _office_fault(folder) if program == "soffice" else _tex_fault(folder, program)
        except (OSError, subprocess.SubprocessError) as error:
            return f"is missing or does not work: {error}"


def _tex_fault(folder, program):
    (folder / "a.tex").write_text(TINY_TEX)
    done = typeset(folder, program)
    if done.returncode or not (folder / "a.pdf").exists():
        return f"cannot compile a tiny document: {done.stdout.decode(errors='replace')[-400:]}"
    return None


def _office_fault(folder):
    document = docx.Document()
    document.add_paragraph("Sum")._p.append(parse_xml(TINY_EQUATION))
    document.save(folder / "a.docx")
    return None if "4711" in converted(folder)[0] else "leaves equations out: it needs Math"
