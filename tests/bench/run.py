"""Time calcdoc against the notebook route, on Linux. Arguments: sheet girder batch package
class"""

import itertools
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from calcdoc.job import open_job
from calcdoc.resources import EXAMPLES

ROUNDS = 9
BATCH = 100
CALCDOC = [sys.executable, "-m", "calcdoc"]
COMPOSITE = (EXAMPLES / "composite.toml").read_text()
GIRDER = (EXAMPLES / "beam-bulb-tee.toml").read_text()
serial = itertools.count(1)


def measure(command, cores=None):
    """CPU and wall seconds, and the peak megabytes of the largest process, children included."""
    start = time.perf_counter()
    pin = (
        (lambda: os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores]))
        if cores
        else None
    )
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, preexec_fn=pin, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command[:6]))} failed with status {process.returncode}")
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024


def new_input():
    """The composite example with values that no run has seen."""
    n = next(serial)
    text = COMPOSITE
    for old, new in (
        ("750 kN", 600 + n / 10),
        ("2450 kN", 2400 + n / 20),
        ("2150 kN", 2100 + n / 20),
    ):
        text = text.replace(old, f"{new:g} kN")
    text = text.replace('depth = "920', f'depth = "{920 + n % 41}').replace(
        "34 MPa", f"{34 + n % 7} MPa"
    )
    path = Path(f"beam-{n}.toml")
    path.write_text(text)
    return path


def baseline(file=None):
    """The command that sets an input's own steps; by default the composite example's."""
    sheet = open_job(file or new_input()).members[0].sheet

    def stated(value):
        unit = sheet.units.unit(value.kind)
        name = unit.name.replace("^", "**").replace("*in", "*inch").replace("in*", "inch*")
        return (
            f"{value.symbol} = {value.si / unit.size} * {'inch' if name == 'in' else name or 1}\n"
        )

    steps = [step.value for step in sheet.steps]
    lines = [f"{v.symbol} = {v.expression.text}\n" if v.expression else stated(v) for v in steps]
    values = [*(v for step in steps for v in step.operands.values()), *steps]
    Path("givens.txt").write_text("".join(map(stated, values)))
    Path("steps.txt").write_text("".join(lines))
    return [sys.executable, Path(__file__).with_name("baseline.py"), "givens.txt", "steps.txt"]


def row(name, figures, against=None):
    ratios = (
        [f"{a / b:.2f}" for a, b in zip(figures, against, strict=True)] if against else [""] * 3
    )
    print(
        f"| {name} | {figures[0]:.2f} | {figures[1]:.2f} | {figures[2]:.0f} | "
        f"{' | '.join(ratios)} |",
        flush=True,
    )


def medians(runs):
    return [median(column) for column in zip(*runs, strict=True)]


def one_sheet():
    def first_ever():
        shutil.rmtree(os.environ["CALCDOC_CACHE"], ignore_errors=True)
        return [*CALCDOC, "build", new_input()]

    commands = {
        "handcalcs, then pdflatex": baseline,
        "`build`, first ever (no cache)": first_ever,
        "`build`": lambda: [*CALCDOC, "build", new_input()],
        "`check`": lambda: [*CALCDOC, "check", new_input()],
        "`check --json`": lambda: [*CALCDOC, "check", "--json", new_input()],
    }
    compare(commands)


def compare(commands):
    """Against the first."""
    rounds = [[measure(command()) for command in commands.values()] for _ in range(ROUNDS)]
    figures = [medians(runs) for runs in zip(*rounds, strict=True)]
    for name, own in zip(commands, figures, strict=True):
        row(name, own, figures[0])


def new_girder():
    n = next(serial)
    path = Path(f"girder-{n}.toml")
    path.write_text(GIRDER.replace('"0.20 kip/ft"', f'"{0.2 - n / 5000:g} kip/ft"'))
    return path


def girder():
    commands = {
        "handcalcs, then pdflatex, for a girder": lambda: baseline(new_girder()),
        "`build`, the girder": lambda: [*CALCDOC, "build", new_girder()],
        "`check`, the girder": lambda: [*CALCDOC, "check", new_girder()],
        "`check`, the composite example": lambda: [*CALCDOC, "check", new_input()],
    }
    compare(commands)
    # Imported late: a child process starts with its parent's peak memory.
    from pypdf import PdfReader

    built = max(Path().glob("girder-*.pdf"), key=os.path.getmtime)
    print(f"The girder has {len(PdfReader(built).pages)} pages.")


def batch():
    runs = [measure(baseline()) for _ in range(3)]
    each = {}
    for cores in (1, 2):
        cpu, wall, peak = measure([*CALCDOC, "build", *(new_input() for _ in range(BATCH))], cores)
        each[cores] = cpu / BATCH, wall / BATCH, peak
        runs += [measure(baseline()) for _ in range(2)]
    for cores, figures in each.items():
        row(f"each of a batch of {BATCH}, {cores} core{'s' * (cores > 1)}", figures, medians(runs))


def package():
    for count in (20, 200):
        sheets = [new_input().name for _ in range(count)]
        Path("job.toml").write_text(f"[package]\nsheets = {sheets}\n")
        row(f"a package of {count}", measure([*CALCDOC, "build", "job.toml"]))


def whole_class():
    Path("roster.csv").write_text("\n".join(["id", *(f"{n:04}" for n in range(200))]))
    problem = EXAMPLES / "assignments" / "flanged.toml"
    row(
        "`assign`, a class of 200",
        measure([*CALCDOC, "assign", problem, "--roster", "roster.csv", "-o", "class"]),
    )
    row("`grade`, a class of 200", measure([*CALCDOC, "grade", "class", "class/key.csv"]))


if __name__ == "__main__":
    parts = {
        "sheet": one_sheet,
        "batch": batch,
        "package": package,
        "class": whole_class,
        # Last, since it makes this process larger, and a child's peak memory starts from that.
        "girder": girder,
    }
    if not shutil.which("pdflatex"):
        sys.exit("The baseline needs pdflatex (Debian: texlive-latex-base).")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["CALCDOC_CACHE"] = str(Path(scratch, "cache"))
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        print("| Work | CPU s | Wall s | Peak MB | CPU ratio | Wall ratio | Memory ratio |")
        print("|---|--:|--:|--:|--:|--:|--:|")
        for name in sys.argv[1:] or parts:
            parts[name]()
