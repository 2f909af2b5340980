"""Run only by `make`: installs Pango if it is missing, or says what to run."""

import os
import shutil
import subprocess
import sys

from calcdoc.render.pdf import pango

_PROBE = "from calcdoc.render.pdf.loading import load_weasyprint; load_weasyprint()"
_Route = list[list[str]]


def pango_loads() -> bool:
    """In a new process, since this one would not see what was installed after it started."""
    done = subprocess.run([sys.executable, "-c", _PROBE], capture_output=True, check=False)
    if done.returncode and b"needs the Pango library" not in done.stderr:
        sys.exit(done.stderr.decode(errors="replace") or "Loading Pango crashed.")
    return not done.returncode


def _routes() -> list[_Route]:
    if pango.SYSTEM in pango.EXTRA:
        has_brew = pango.SYSTEM == "darwin" and shutil.which("brew")
        brew = [[["brew", "install", "pango"]]] if has_brew else []
        return [*brew, [pango.extra_command(pango.SYSTEM)]]
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends", *pango.DEBIAN_PACKAGES]
        return [[["apt-get", "update"], install]]
    if shutil.which("dnf"):
        return [[["dnf", "install", "-y", "pango"]]]
    return []


def _needs_root() -> bool:
    return pango.SYSTEM not in pango.EXTRA and os.geteuid() != 0


def _may_sudo() -> bool:
    """Asks for the password once, and only if someone is there to type it."""
    quietly = [] if sys.stdin.isatty() else ["-n"]
    if not shutil.which("sudo"):
        return False
    return subprocess.run(["sudo", *quietly, "true"], check=False).returncode == 0


def _advice(routes: list[_Route]) -> str:
    if not routes or pango.SYSTEM in pango.EXTRA:
        return f"Install it, then run make again:\n{pango.ways_to_install()}"
    commands = "".join(f"\n  {pango.as_typed(command)}" for command in routes[0])
    return f"Run this as root, then run make again:{commands}"


def ensure_pango() -> None:
    if pango_loads():
        return
    print("A PDF needs the Pango library, which was not found.", flush=True)
    routes = _routes()
    sudo = ["sudo"] if routes and _needs_root() else []
    for route in routes if not sudo or _may_sudo() else []:
        # One dead source fails `apt-get update`, and the install may work all the same.
        for command in route:
            print(pango.as_typed(sudo + command), flush=True)
            subprocess.run(sudo + command, check=False)
        if pango_loads():
            return
    sys.exit(f"Pango could not be installed. {_advice(routes)}")


if __name__ == "__main__":
    ensure_pango()
