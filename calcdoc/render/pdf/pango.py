"""Finding Pango where the system's loader does not look, and saying how to get it."""

import ctypes.util
import os
import platform
import shlex
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path

SYSTEM: str = sys.platform
# What the `pango` extra holds. Unlike the extra's name, this installs from outside a clone.
EXTRA = {"win32": "gstreamer-libs>=1.28.8,<1.29", "darwin": "gstreamer-libs>=1.28.1,<1.28.3"}
DEBIAN_PACKAGES = ("libpango-1.0-0", "libpangoft2-1.0-0")
HOMEBREW = {"arm64": Path("/opt/homebrew"), "x86_64": Path("/usr/local")}
_DLL_FOLDERS = "WEASYPRINT_DLL_DIRECTORIES"


def extra_command(system: str) -> list[str]:
    return [sys.executable, "-m", "pip", "install", EXTRA[system]]


def as_typed(command: list[str]) -> str:
    if SYSTEM != "win32":
        return shlex.join(command)
    # Unquoted, the signs of a version range would redirect the output.
    return " ".join(
        f'"{word}"' if ">" in word else subprocess.list2cmdline([word]) for word in command
    )


def ways_to_install() -> str:
    if SYSTEM == "win32":
        return f"  {as_typed(extra_command(SYSTEM))}"
    if SYSTEM == "darwin":
        return f"  brew install pango\nor, without Homebrew:\n  {as_typed(extra_command(SYSTEM))}"
    return f"""\
  Debian, Ubuntu   sudo apt install {" ".join(DEBIAN_PACKAGES)}
  Fedora           sudo dnf install pango
  Arch             sudo pacman -S pango
  macOS            brew install pango"""


@contextmanager
def finding_pango() -> Iterator[None]:
    """While WeasyPrint is imported, it takes all its libraries from one place.

    Parts of two builds of Pango would load together, and crash later.
    """
    search = ctypes.util.find_library
    if SYSTEM == "linux":
        # WeasyPrint tries every system's name for each library, and here each miss runs ldconfig,
        # gcc and ld. The right names need no search.
        ctypes.util.find_library = lambda name: None
    elif folder := _prepare_windows() if SYSTEM == "win32" else _prepare_macos():
        ctypes.util.find_library = partial(_library_in, folder)
    try:
        yield
    finally:
        ctypes.util.find_library = search


def _library_in(folder: Path, name: str) -> str | None:
    # A wheel has no links, so libpango-1.0.dylib is a second copy of what the others refer to.
    files = (f"{name}.dll", f"lib{name}.0.dylib", f"lib{name}.1.dylib")
    return next((str(folder / file) for file in files if (folder / file).is_file()), None)


def _has_pango(folder: Path) -> bool:
    return any(folder.glob("*pangoft2-1.0[-.]0.*"))


def _inside(package: str, folder: str) -> list[Path]:
    spec = find_spec(package)
    return [Path(root, folder) for root in (spec and spec.submodule_search_locations) or ()]


def _listed(variable: str) -> list[str]:
    return [folder for folder in os.environ.get(variable, "").split(os.pathsep) if folder]


def _prepare_windows() -> Path | None:
    extra = next(filter(_has_pango, _inside("gstreamer_libs", "bin")), None)
    chosen = next(filter(_has_pango, map(Path, _listed(_DLL_FOLDERS))), extra)
    if extra is None or chosen != extra:
        return None
    ours = [str(folder) for folder in (extra, *_inside("gstreamer_ext_runtime", "bin"))]
    for variable in ("PATH", _DLL_FOLDERS):
        os.environ[variable] = os.pathsep.join(dict.fromkeys(ours + _listed(variable)))
    return extra


def _prepare_macos() -> Path | None:
    if SYSTEM != "darwin":
        return None
    if extra := next(filter(_has_pango, _inside("gstreamer_libs", "lib")), None):
        # Its Fontconfig would look for its settings on the machine that compiled it.
        os.environ.setdefault("FONTCONFIG_PATH", str(extra.parent / "etc" / "fonts"))
        return extra
    # An Intel Python on Apple silicon can load only the Intel Homebrew's libraries.
    prefixes = [
        Path(own) for own in _listed("HOMEBREW_PREFIX") if Path(own) not in HOMEBREW.values()
    ]
    prefixes += [usual for machine, usual in HOMEBREW.items() if machine == platform.machine()]
    return next(filter(_has_pango, (prefix / "lib" for prefix in prefixes)), None)
