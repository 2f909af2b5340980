import re
import shutil

import pytest
from support import REPORTS, calcdoc


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a.toml"
    path.write_bytes((REPORTS / "flanged-aci.toml").read_bytes())
    return path


def revised(old, before, after):
    path = old.with_name("b.toml")
    path.write_text(old.read_text().replace(before, after))
    return path


def test_a_comment_is_no_difference(old):
    done = calcdoc("diff", old, revised(old, "[section]", "[section]  # unchanged"))
    assert (done.exit_code, done.stdout) == (0, "No differences.\n")


def test_diff_gives_inputs_results_and_flipped_checks(old):
    done = calcdoc("diff", old, revised(old, "3.67 in^2", "2.75 in^2"))
    assert done.exit_code == 1
    assert 'tendons.area: "3.67 in^2" -> "2.75 in^2"' in done.stdout
    # 19086.2 against 23659.5 kip·in, both worked by hand.
    assert "nominal_moment: 23660 kip·in -> 19086 kip·in (-19.3 %)" in done.stdout
    assert re.search(r"Flexural strength: pass .* -> FAIL .*FLIPPED", done.stdout)


def test_a_report_is_compared_with_its_package(package_pdf, tmp_path, write_job):
    assert calcdoc("diff", package_pdf, package_pdf.with_suffix(".toml")).exit_code == 0
    job = write_job(tmp_path)
    job.write_text(job.read_text().replace(', "beams/b2.toml"', ""))
    done = calcdoc("diff", package_pdf, job)
    assert (done.exit_code, "Removed: Beam B2" in done.stdout) == (1, True)


def test_bars_stand_beside_only_what_changed(old, summary_pdf):
    new = revised(old, "1650 kip*ft", "1700 kip*ft")
    against = ("--against", summary_pdf)
    assert calcdoc("build", new, "--format", "html", *against).exit_code == 0
    page = new.with_suffix(".html").read_text()
    barred = re.findall(r'<div class="step[^"]*revised"[^>]*>\s*<p[^>]*>.*?&#9;([^<]*)', page)
    assert barred == ["Check: Flexural strength "]
    assert page.count('class="number revised"') == 1
    assert calcdoc("build", new, *against).exit_code == 0
    assert calcdoc("verify", new.with_suffix(".pdf")).exit_code == 0


def test_the_old_report_is_not_overwritten_by_its_revision(old, summary_pdf):
    shutil.copy(summary_pdf, old.with_suffix(".pdf"))
    done = calcdoc("build", old, "--against", old.with_suffix(".pdf"))
    assert (done.exit_code, "is an input" in done.stderr) == (2, True)
