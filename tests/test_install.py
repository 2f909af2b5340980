"""Other systems are stood in for by folders, and their package managers by scripts."""

import ctypes.util
import os
import platform
import subprocess
import sys
import tomllib

import programs
import pytest
from packaging.requirements import Requirement
from support import ROOT

from calcdoc.render.pdf import get_pango, pango

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
DLLS = ("gobject-2.0-0.dll", "pango-1.0-0.dll", "pangoft2-1.0-0.dll", "harfbuzz.dll")
DYLIBS = (
    "libgobject-2.0.dylib",
    "libgobject-2.0.0.dylib",
    "libpangoft2-1.0.0.dylib",
    "libfontconfig.1.dylib",
)
FOLDERS = "WEASYPRINT_DLL_DIRECTORIES"
APT = "apt-get install -y --no-install-recommends " + " ".join(pango.DEBIAN_PACKAGES)
with_scripts = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")


def filled(folder, *names):
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        (folder / name).touch()
    return folder


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def found(name):
    with pango.finding_pango():
        return ctypes.util.find_library(name)


@pytest.fixture
def site(tmp_path, monkeypatch):
    """An empty machine, with this folder for its packages and its PATH."""
    monkeypatch.setattr(os, "environ", {"PATH": str(tmp_path)})
    monkeypatch.setattr(sys, "path", [str(tmp_path)])
    monkeypatch.setattr(pango, "HOMEBREW", {kind: tmp_path / kind for kind in pango.HOMEBREW})
    monkeypatch.setattr(ctypes.util, "find_library", lambda name: "the system's")
    return tmp_path


def extra(site, folder, names):
    # Importing it would be wasted time, and it changes the environment.
    (filled(site / "gstreamer_libs") / "__init__.py").write_text("raise ImportError")
    return filled(site / "gstreamer_libs" / folder, *names)


def test_windows_finds_the_extra_and_nothing_beside_it(site, monkeypatch):
    monkeypatch.setattr(pango, "SYSTEM", "win32")
    assert found("pango-1.0-0") == "the system's"
    assert FOLDERS not in os.environ
    folder = extra(site, "bin", DLLS)
    assert found("pango-1.0-0") == str(folder / "pango-1.0-0.dll")
    assert found("libpango-1.0-0") is None
    assert os.environ["PATH"].split(os.pathsep) == [str(folder), str(site)]
    assert os.environ[FOLDERS] == str(folder)
    assert ctypes.util.find_library("z") == "the system's"


def test_windows_keeps_a_pango_that_the_user_chose_but_not_an_empty_folder(site, monkeypatch):
    monkeypatch.setattr(pango, "SYSTEM", "win32")
    folder = extra(site, "bin", DLLS)
    os.environ[FOLDERS] = str(filled(site / "own", "libpangoft2-1.0-0.dll"))
    assert (found("harfbuzz"), os.environ["PATH"]) == ("the system's", str(site))
    os.environ[FOLDERS] = str(site / "gone")
    assert found("harfbuzz") == str(folder / "harfbuzz.dll")


@pytest.mark.parametrize("machine", ["arm64", "x86_64"])
def test_macos_finds_the_homebrew_of_its_own_processor_then_the_extra(site, monkeypatch, machine):
    monkeypatch.setattr(pango, "SYSTEM", "darwin")
    monkeypatch.setattr(platform, "machine", lambda: machine)
    assert found("fontconfig") == "the system's"
    for prefix in ("arm64", "x86_64", "own"):
        filled(site / prefix / "lib", *DYLIBS)
    for prefix, expected in (("arm64", machine), ("own", "own")):
        os.environ["HOMEBREW_PREFIX"] = str(site / prefix)
        assert found("fontconfig") == str(site / expected / "lib" / "libfontconfig.1.dylib")
    folder = extra(site, "lib", DYLIBS)
    assert found("gobject-2.0") == str(folder / "libgobject-2.0.0.dylib")
    assert os.environ["FONTCONFIG_PATH"] == str(folder.parent / "etc" / "fonts")


@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_the_advice_installs_what_the_extra_does(monkeypatch, system):
    monkeypatch.setattr(pango, "SYSTEM", system)
    assert (
        f"{pango.EXTRA[system]}; sys_platform == '{system}'"
        in (PROJECT["optional-dependencies"]["pango"])
    )
    quote = '"' if system == "win32" else "'"
    assert f"-m pip install {quote}{pango.EXTRA[system]}{quote}" in pango.ways_to_install()
    assert "MSYS2" not in pango.ways_to_install()


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Runs make's step with only the named programs, and gives what they were asked to do."""
    log, installed = tmp_path / "log", tmp_path / "installed"

    def run(system, user, working, broken=""):
        log.touch()
        for name in f"{working} {broken}".split():
            effect = '[ "$1" = -n ] || "$@"' if name == "sudo" else f": > '{installed}'"
            ending = effect if name in working.split() else "exit 1"
            script(tmp_path / name, f"echo {name} \"$*\" >> '{log}'\n{ending}")
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
        monkeypatch.setattr(os, "geteuid", lambda: user)
        monkeypatch.setattr(sys.stdin, "isatty", lambda: False)
        monkeypatch.setattr(pango, "SYSTEM", system)
        monkeypatch.setattr(get_pango, "pango_loads", installed.exists)
        get_pango.ensure_pango()
        return log.read_text().splitlines()

    return run


@with_scripts
@pytest.mark.parametrize(
    ("system", "user", "working", "broken", "last"),
    [
        ("linux", 0, "apt-get", "", ["apt-get update", APT]),
        ("linux", 1000, "apt-get sudo", "", [f"sudo {APT}", APT]),
        ("linux", 0, "dnf", "", ["dnf install -y pango"]),
        ("darwin", 501, "brew python", "", ["brew install pango"]),
        ("darwin", 501, "python", "brew", [f"python -m pip install {pango.EXTRA['darwin']}"]),
        ("win32", 0, "python", "", [f"python -m pip install {pango.EXTRA['win32']}"]),
    ],
)
def test_make_installs_pango_once(machine, system, user, working, broken, last):
    asked = machine(system, user, working, broken)
    assert asked[-len(last) :] == last
    assert machine(system, user, working, broken) == asked


@with_scripts
@pytest.mark.parametrize(
    ("user", "working", "broken", "advice"),
    [
        (1000, "apt-get", "", f"as root, then run make again:\n  apt-get update\n  {APT}"),
        (1000, "dnf", "sudo", "\n  dnf install -y pango"),
        (0, "", "apt-get", APT),
        (0, "", "", "sudo pacman -S pango"),
    ],
)
def test_or_says_what_to_run(machine, user, working, broken, advice):
    with pytest.raises(SystemExit, match=advice):
        machine("linux", user, working, broken)


@with_scripts
@pytest.mark.parametrize("target", ["reports", "test"])
def test_the_readme_opens_with_targets_that_stop_without_pango(tmp_path, target):
    assert f"\nmake {target} " in (ROOT / "README.md").read_text("utf-8").split("```")[1]
    venv = filled(tmp_path / "venv", ".installed", ".installed-dev")
    filled(venv / "bin", "pip")
    script(venv / "bin" / "python", 'echo "$2" >&2; exit 1')
    done = subprocess.run(["make", target, f"VENV={venv}"], cwd=ROOT, capture_output=True)
    assert done.returncode
    assert get_pango.__name__.encode() in done.stderr


def test_only_a_missing_pango_is_taken_for_one(monkeypatch):
    fail = "import sys; sys.exit({!r})".format
    monkeypatch.setattr(get_pango, "_PROBE", fail("No module named weasyprint"))
    with pytest.raises(SystemExit, match="No module named"):
        get_pango.pango_loads()
    monkeypatch.undo()
    blocked = "import cffi, os; cffi.FFI.dlopen = lambda *_: os.stat(''); "
    monkeypatch.setattr(get_pango, "_PROBE", blocked + get_pango._PROBE)
    assert not get_pango.pango_loads()


@pytest.mark.parametrize(
    ("name", "version"),
    [("pillow", "10.0.0"), ("pillow", "10.1.0"), ("shapely", "2.0.2"), ("latex2mathml", "3.78.0")],
)
def test_versions_that_crash_or_set_other_pages_are_not_allowed(name, version):
    (allowed,) = (r for r in map(Requirement, PROJECT["dependencies"]) if r.name == name)
    assert version not in allowed.specifier


@with_scripts
@pytest.mark.parametrize("program", ["pdflatex", "soffice"])
@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip), ("1", pytest.fail)])
def test_a_program_that_cannot_do_the_job_skips_except_in_ci(
    tmp_path, monkeypatch, program, ci, outcome
):
    script(tmp_path / program, "echo '! File xcolor.sty not found.'; exit 1")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("CI", ci)
    monkeypatch.setattr(programs, "fault_of", programs.fault_of.__wrapped__)
    with (
        pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match=program) as raised,
        programs.needing(program),
    ):
        subprocess.run([program], check=True)
    assert raised.type is outcome.Exception


def test_a_program_that_works_excuses_no_failure(monkeypatch):
    monkeypatch.setattr(programs, "fault_of", lambda program: None)
    with pytest.raises(KeyError), programs.needing("pdflatex"):
        raise KeyError
