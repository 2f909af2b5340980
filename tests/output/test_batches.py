import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from support import REPORTS, calcdoc

from calcdoc import batch, cache
from calcdoc.errors import CalcdocError
from calcdoc.output import is_sealed

BUILD = [sys.executable, "-m", "calcdoc", "build"]
TEXT = (REPORTS / "elastic-shortening.toml").read_text()


def sheets(folder, count):
    paths = [folder / f"{n}.toml" for n in range(count)]
    for n, path in enumerate(paths):
        path.write_text(TEXT.replace("357 kip", f"{300 + n} kip"))
    return paths


def test_a_bad_file_loses_no_other_and_a_batch_gives_the_same_bytes(tmp_path):
    paths = sheets(tmp_path, 4)
    paths[1].write_text("worksheet = 3")
    done = calcdoc("build", *paths, "-o", tmp_path / "out")
    assert done.exit_code == 2
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["0.pdf", "2.pdf", "3.pdf"]
    calcdoc("build", paths[3])
    assert (tmp_path / "3.pdf").read_bytes() == (tmp_path / "out" / "3.pdf").read_bytes()


def double_or_die(number):
    if number == 3:
        os.kill(os.getpid(), signal.SIGKILL)
    return 2 * number


def test_a_killed_worker_loses_only_its_own_item(monkeypatch):
    monkeypatch.setattr(batch, "cores", lambda: 2)
    results = list(batch.run_all(double_or_die, range(6)))
    assert isinstance(results.pop(3), CalcdocError)
    assert results == [0, 2, 4, 8, 10]


def is_running(group):
    states = subprocess.run(
        ["ps", "-o", "stat=", "-g", str(group)], capture_output=True, text=True, check=False
    )
    return any(not state.startswith("Z") for state in states.stdout.split())


@pytest.mark.parametrize(("stop", "how"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGKILL)])
def test_a_stopped_batch_leaves_no_part_file_and_no_process(tmp_path, stop, how):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    command = [*BUILD, *sheets(tmp_path, 60), "-o", tmp_path / "out"]
    with subprocess.Popen(command, start_new_session=True, env=environment, **pipes) as process:
        try:
            process.stdout.readline()
            stop(process.pid, how)
            assert b"Traceback" not in process.communicate(timeout=60)[1]
            for _ in range(100):
                time.sleep(0.1 * is_running(process.pid))
            assert not is_running(process.pid)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    assert list(tmp_path.glob("calcdoc-*")) == list(tmp_path.glob("weasyprint-*")) == []
    reports = list((tmp_path / "out").glob("*.pdf"))
    assert 0 < len(reports) < 60
    assert all(is_sealed(path.read_bytes()) for path in reports)


def test_a_damaged_or_unusable_cache_changes_nothing(tmp_path):
    def build(folder):
        environment = os.environ | {"CALCDOC_CACHE": str(folder)}
        subprocess.run(
            [*BUILD, path, "--format", "html"], env=environment, check=True, capture_output=True
        )
        return path.with_suffix(".html").read_bytes()

    (path,) = sheets(tmp_path, 1)
    first = build(tmp_path / "cache")
    entries = list((tmp_path / "cache").iterdir())
    assert entries
    assert build(tmp_path / "cache") == first
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-3] + b"+ 1")
    assert build(tmp_path / "cache") == first
    assert build(path / "not a folder") == first


def test_an_entry_is_recalled_only_under_its_own_key():
    cache.keep("one", b"1")
    assert (cache.recall("one"), cache.recall("two")) == (b"1", None)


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


def test_without_harfbuzz_subset_a_pdf_has_the_same_bytes_and_no_warning(tmp_path):
    (path,) = sheets(tmp_path, 1)
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_SUBSET, "build", path], capture_output=True, check=True
    )
    assert done.stderr == b""
    calcdoc("build", path, "-o", tmp_path / "with.pdf")
    assert path.with_suffix(".pdf").read_bytes() == (tmp_path / "with.pdf").read_bytes()
