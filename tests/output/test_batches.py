import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from support import calcdoc

from calcdoc import batch
from calcdoc.errors import CalcdocError
from calcdoc.output import is_sealed

BUILD = [sys.executable, "-m", "calcdoc", "build"]


def sheets(folder, count):
    paths = [folder / f"{n}.toml" for n in range(count)]
    for n, path in enumerate(paths):
        path.write_text(f'worksheet = "custom"\ncalculation = "a = 2 * {n}"')
    return paths


def test_a_bad_file_loses_no_other_and_a_batch_gives_the_same_bytes(tmp_path, workers):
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


def test_a_killed_worker_loses_only_its_own_item(workers):
    results = list(batch.run_all(double_or_die, range(6)))
    assert isinstance(results.pop(3), CalcdocError)
    assert results == [0, 2, 4, 8, 10]


def is_running(group):
    states = subprocess.run(
        ["ps", "-o", "stat=", "-g", str(group)], capture_output=True, text=True, check=False
    )
    return any(not state.startswith("Z") for state in states.stdout.split())


@pytest.mark.parametrize(
    ("stop", "how", "form"), [(os.killpg, signal.SIGINT, "html"), (os.kill, signal.SIGKILL, "pdf")]
)
def test_a_stopped_batch_leaves_no_part_file_and_no_process(tmp_path, stop, how, form):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    command = [*BUILD, *sheets(tmp_path, 200), "-o", tmp_path / "out", "--format", form]
    with subprocess.Popen(command, start_new_session=True, env=environment, **pipes) as process:
        try:
            process.stdout.readline()
            stop(process.pid, how)
            assert b"Traceback" not in process.communicate(timeout=60)[1]
            deadline = time.monotonic() + 10
            while is_running(process.pid):
                assert time.monotonic() < deadline
                time.sleep(0.1)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    assert list(tmp_path.glob("calcdoc-*")) == list(tmp_path.glob("weasyprint-*")) == []
    reports = list((tmp_path / "out").glob(f"*.{form}"))
    assert 0 < len(reports) < 200
    assert all(is_sealed(path.read_bytes()) for path in reports)
