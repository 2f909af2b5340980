import io
import os
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest
from pypdf import PdfReader
from support import REPORTS, calculation, example, page_texts

from calcdoc.job import open_job
from calcdoc.publishing.build import Options, build
from calcdoc.render.html.report import report
from calcdoc.render.view.sheet import report_view


@cache
def built():
    return build(open_job(REPORTS / "flanged-aci.toml"), Options())


WITHOUT_SUBSET = """
import sys, cffi
dlopen = cffi.FFI.dlopen
def picky(self, name, *flags):
    return dlopen(self, name.replace("subset", "absent"), *flags)
cffi.FFI.dlopen = picky
from calcdoc.cli import main
main(sys.argv[1:], standalone_mode=False)
assert sys.modules["weasyprint.text.ffi"].harfbuzz_subset is None
assert "fontTools.subset" not in sys.modules, "the slow way"
"""


def test_another_machine_gives_the_same_bytes_and_no_warning_of_its_own(tmp_path):
    """It has another folder, hash seed and time zone, no HarfBuzz-Subset, and our cache."""
    expected, path = built(), shutil.copy(REPORTS / "flanged-aci.toml", tmp_path)
    environment = os.environ | {"PYTHONHASHSEED": "1", "TZ": "UTC+7"}
    command = [sys.executable, "-c", WITHOUT_SUBSET, "build", path]
    done = subprocess.run(command, capture_output=True, env=environment, check=True)
    assert all(b"flanged-aci.toml: warning: " in line for line in done.stderr.splitlines())
    assert (tmp_path / "flanged-aci.pdf").read_bytes() == expected


def test_mathematics_is_typeset_and_can_be_searched():
    pages = PdfReader(io.BytesIO(built())).pages
    text = [" ".join(page.extract_text().split()) for page in pages]
    whole = "".join(text).replace(" ", "")
    assert "236.3ksi(1629MPa)" in whole
    assert "\\" not in whole
    for number, page in enumerate(text, 1):
        assert f"sheet {number} of {len(text)}" in page
        assert "Worked examples" in page
        assert "input fingerprint" in page


def test_page_1_shows_failures_warnings_and_what_is_not_checked():
    made = calculation(example("composite", {"moments.live": "1400 kN*m"}))
    without_steps = report(made, view=report_view(made, "summary"))
    first = page_texts(without_steps.pdf().content)[0]
    assert "FAIL" in first
    assert "uncracked stresses no longer hold" in first
    assert "not checked" in first
    assert "superseded" in first


@pytest.mark.parametrize(("span", "width"), [("20 ft", 612), ("6 m", 595)])
def test_paper_follows_the_units(span, width):
    made = calculation({"worksheet": "custom", "givens": {"L": span}, "calculation": "x = L / 2"})
    reader = PdfReader(io.BytesIO(report(made).pdf().content))
    assert round(reader.pages[0].mediabox.width) == width
    fonts = reader.pages[0]["/Resources"]["/Font"].values()
    assert all("calcdoc" in font["/BaseFont"] for font in fonts)


def test_html_is_one_file_that_fetches_nothing():
    page = report(calculation(example("magnel"))).html().decode()
    assert "<math" in page
    assert "<svg" in page
    addresses = re.findall(r'(?:src=|href=|url\()"?([^")]{0,20})', page)
    assert addresses
    assert all(address.startswith(("data:", "#")) for address in addresses)


@pytest.mark.parametrize("count", range(24, 48, 5))
def test_the_last_page_is_never_nearly_empty(count):
    steps = [{"formula": f"x_{n} = {n} * a", "description": "Multiple"} for n in range(count)]
    made = calculation({"worksheet": "custom", "givens": {"a": 2}, "steps": steps})
    assert page_texts(report(made).pdf().content)[-1].count("Multiple") >= 6
