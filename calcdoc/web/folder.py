"""A job's folder. Every name that the page or an input gives becomes a path here, or is refused."""

import os
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

from calcdoc.errors import CalcdocError, quoted
from calcdoc.inputs.files import LARGEST_FILE, Files, UnreadableError, read_bytes
from calcdoc.output import RESERVED_NAME, safe_stem, write_new
from calcdoc.web.disk import TextFile

_OUTSIDE = "is outside the job's folder, or hidden; add a copy of it to the job"


class Folder:
    """Names are relative to it, with / between their parts."""

    def __init__(self, path: Path) -> None:
        self.root = Path(os.path.realpath(path))

    def _inside(self, name: str) -> Path:
        parts = name.split("/")
        is_odd = any(mark in name for mark in "\\\0") or (os.name == "nt" and ":" in name)
        if is_odd or any(not part or RESERVED_NAME.fullmatch(part) for part in parts):
            raise UnreadableError(_OUTSIDE)
        path = self.root.joinpath(*parts)
        try:
            # The parent too: it is there that a link is renamed or deleted.
            for real in map(os.path.realpath, (path, path.parent)):
                parts += Path(real).relative_to(self.root).parts
        except (OSError, ValueError):
            raise UnreadableError(_OUTSIDE) from None
        if any(part.startswith(".") for part in parts):
            raise UnreadableError(_OUTSIDE)
        return path

    def path(self, name: str) -> Path:
        try:
            return self._inside(name)
        except UnreadableError as error:
            raise CalcdocError(f"{quoted(name)}: {error}") from None

    def read(self, name: str, largest: int = LARGEST_FILE) -> bytes:
        return read_bytes(self._inside(name), largest)

    def text_file(self, name: str) -> TextFile:
        return TextFile(self.path(name), name)

    def names(self) -> list[str]:
        """Of the files at its top that may be read."""
        found = []
        for name in self._entries(""):
            with suppress(UnreadableError, OSError):
                if name.isprintable() and self._inside(name).is_file():
                    found.append(name)
        return sorted(found, key=str.casefold)

    def _entries(self, inside: str) -> list[str]:
        try:
            return [path.name for path in (self.path(inside) if inside else self.root).iterdir()]
        except FileNotFoundError:
            return []
        except OSError as error:
            raise CalcdocError(f"The job's folder cannot be read ({error.strerror}).") from None

    def unused_name(self, words: str, suffix: str, beside: str = "", but: str = "") -> str:
        """Letter case does not tell two names apart, as it would not on Windows. The file `but`
        is about to give up its name.
        """
        inside, stem = beside.rpartition("/")[0], safe_stem(words) or "Untitled"
        taken = {n.casefold() for n in self._entries(inside) if n != PurePosixPath(but).name}
        names = (f"{stem}{f' {number}' * (number > 1)}{suffix}" for number in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        return f"{inside}/{name}" if inside else name

    def add(self, words: str, suffix: str, content: bytes, beside: str = "") -> str:
        """A new file, named after `words`."""
        name = self.unused_name(words, suffix, beside)
        write_new(self.path(name), content)
        return name

    def rename(self, name: str, new: str) -> None:
        """`new` must come from `unused_name`."""
        try:
            self.path(name).rename(self.path(new))
        except OSError as error:
            raise CalcdocError(f"{name}: cannot be renamed ({error.strerror})") from None

    def delete(self, name: str) -> None:
        try:
            self.path(name).unlink()
        except OSError as error:
            raise CalcdocError(f"{name}: cannot be deleted ({error.strerror})") from None


class FolderFiles(Files):
    """With no `folder` of its own, so that messages name files as the page does."""

    def __init__(self, within: Folder, texts: Mapping[str, str]) -> None:
        super().__init__(held={name: t.encode(errors="replace") for name, t in texts.items()})
        self._within = within

    def _from_disk(self, name: str, largest: int) -> bytes:
        return self._within.read(name, largest)
