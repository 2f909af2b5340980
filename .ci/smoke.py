"""Uses each dependency once, through the calcdoc that is installed beside this interpreter."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from pypdf import PdfWriter

REPORTS = Path(__file__).resolve().parent.parent / "reports"
POLYGON = """
[report]
logo = "logo.png"

[section]
shape = "polygon"
unit = "in"
points = [[0, 0], [18, 0], [18, 36], [0, 36]]
holes = [[[6, 12], [12, 12], [12, 24], [6, 24]]]

"""
COMMANDS = """
check beam-double-tee.toml
check polygon.toml
build polygon.toml
build polygon.toml --format docx
build polygon.toml --format html
verify polygon.pdf
new schedule beams.xlsx
check beams.xlsx -o results.xlsx
build floor.toml --style summary
verify floor.pdf
assign assignments/flanged.toml --roster assignments/roster.csv -o week
grade week assignments/flanged-answers.csv
"""
EDITOR = "import waitress, calcdoc.web.server"


def run(folder: Path, *arguments: str) -> None:
    print(*arguments, flush=True)
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True)
    if done.returncode or b"Traceback" in done.stderr:
        sys.exit((done.stdout + done.stderr).decode(errors="replace") or "It crashed.")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(shutil.copytree(REPORTS, Path(scratch, "reports")))
    before, _, rest = (folder / "flanged-aci.toml").read_text("utf-8").partition("[section]")
    (folder / "polygon.toml").write_text(before + POLYGON + rest.partition("\n\n")[2], "utf-8")
    for name in ("roster.csv", "flanged-answers.csv"):
        path = folder / "assignments" / name
        path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:3]))
    for command in COMMANDS.strip().splitlines():
        run(folder, "-m", "calcdoc", *command.split())
    protected = PdfWriter(clone_from=folder / "polygon.pdf")
    protected.encrypt("", "owner", algorithm="AES-256")
    protected.write(folder / "protected.pdf")
    run(folder, "-m", "calcdoc", "verify", "protected.pdf")
    run(folder, "-c", EDITOR)
