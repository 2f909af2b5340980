"""The files that one input names: read once, within limits, and remembered for the record."""

import os
import posixpath
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath

from calcdoc.errors import CalcdocError, Fault, InputError

MEGABYTE = 1_000_000
LARGEST_TEXT = 2 * MEGABYTE
LARGEST_FILE = 50 * MEGABYTE


class UnreadableError(CalcdocError):
    """A named file cannot be used. Whoever named it adds the place."""


def read_bytes(path: Path, largest: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise UnreadableError("is a folder or a device, not a file")
        with path.open("rb") as file:
            content = file.read(largest + 1)
    except FileNotFoundError:
        raise UnreadableError("there is no such file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "its name is not valid"
        raise UnreadableError(f"cannot be read ({reason})") from None
    if len(content) > largest:
        raise UnreadableError(f"is larger than the limit of {largest // MEGABYTE} MB")
    return content


class Files:
    """Names are relative to the first input's folder. With no folder, only `held` files exist."""

    def __init__(self, folder: Path | None = None, held: Mapping[str, bytes] | None = None) -> None:
        self.folder = folder
        self._held = dict(held or {})
        self.used: dict[str, bytes] = {}

    def shown(self, name: str) -> str:
        return name if self.folder is None else os.path.normpath(self.folder / name)

    @property
    def paths(self) -> list[Path]:
        return [] if self.folder is None else [self.folder / name for name in self.used]

    def read(self, name: str, largest: int = LARGEST_FILE) -> bytes:
        if name not in self.used:
            is_held = name in self._held
            self.used[name] = self._held[name] if is_held else self._from_disk(name, largest)
        if len(self.used[name]) > largest:
            raise UnreadableError(f"is larger than the limit of {largest // MEGABYTE} MB")
        return self.used[name]

    def _from_disk(self, name: str, largest: int) -> bytes:
        if self.folder is None:
            raise UnreadableError("is not among the files at hand")
        return read_bytes(self.folder / name, largest)

    def read_input(self, name: str, largest: int = LARGEST_TEXT) -> bytes:
        try:
            return self.read(name, largest)
        except UnreadableError as error:
            raise InputError([Fault(self.shown(name), "", str(error))]) from None


def beside(referrer: str, name: str) -> str:
    """The name of a file that the file `referrer` mentions."""
    if PureWindowsPath(name).anchor:
        raise UnreadableError("must be given relative to this file, so that the job can be moved")
    return posixpath.normpath(posixpath.join(posixpath.dirname(referrer), name.replace("\\", "/")))
