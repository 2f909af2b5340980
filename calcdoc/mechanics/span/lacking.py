"""Stopping a part of a calculation for want of an input."""

from collections.abc import Callable
from typing import TypeVar

from calcdoc.sheet import Sheet, hint

Needed = TypeVar("Needed")


class Lacking(Exception):
    """Its text completes the words "not checked"."""


def need(given: Needed | None, words: str, keys: str) -> Needed:
    if given is None:
        raise Lacking(f"needs {words}{hint(keys)}")
    return given


def attempt(sheet: Sheet, name: str, procedure: Callable[[Sheet], Needed]) -> Needed | None:
    """Work it if it can be finished; else print none of it, and list it as not checked."""
    try:
        procedure(sheet.quiet())
    except Lacking as lack:
        sheet.skip(name, str(lack))
        return None
    return procedure(sheet)
