"""Talking to the terminal: results, and on standard error problems, warnings and progress."""

import re
import sys
import time
from collections.abc import Iterable
from pathlib import Path

import click

from calcdoc.batch import Progress
from calcdoc.cli.spelling import plainly
from calcdoc.errors import CalcdocError

FAILED = 1
BAD_INPUT = 2
PATH = click.Path(path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
BASE = click.option("--base", type=PATH, help="A TOML file of values that a schedule's rows share.")
_SECONDS_BETWEEN_LINES = 5


def say(*lines: str, err: bool = False) -> None:
    """Control characters are left out: a stranger's text must not steer the terminal."""
    encoding = getattr(sys.stderr if err else sys.stdout, "encoding", None) or "utf-8"
    for line in lines:
        click.echo(plainly(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", line), encoding), err=err)


def complain(error: CalcdocError, file: Path | None = None) -> None:
    is_placed = file is None or type(error) is not CalcdocError or ": " in str(error)
    say(str(error) if is_placed else f"{file}: {error}", err=True)


def warn(name: object, warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"{name}: warning: {warning}", err=True)


def progress(what: str) -> Progress:
    """A counter on a terminal; in a log, a line every few seconds."""
    last = -float("inf")

    def show(done: int, total: int) -> None:
        nonlocal last
        if total < 3:
            return
        if sys.stderr.isatty():
            click.echo(
                f"\x1b[K{what} {done} of {total}\r" if done < total else "\x1b[K",
                err=True,
                nl=False,
            )
        elif done == total or time.monotonic() - last > _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            click.echo(f"{what} {done} of {total}", err=True)

    return show
