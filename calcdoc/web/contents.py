"""A job's package file: what it lists, and what else lies in its folder."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import PurePosixPath
from typing import Literal, TypeAlias

from calcdoc.errors import CalcdocError, InputError, quoted
from calcdoc.inputs.files import LARGEST_TEXT, Files, UnreadableError, beside
from calcdoc.inputs.schedule import is_schedule
from calcdoc.inputs.source import Source
from calcdoc.inputs.toml import read_toml
from calcdoc.publishing.record import digest
from calcdoc.starters import kind_of_input, package_of
from calcdoc.web.disk import OnDisk, TextFile
from calcdoc.web.editing import with_list
from calcdoc.web.folder import Folder, FolderFiles

Listing: TypeAlias = Literal["sheets", "appendices"]
LISTINGS: tuple[Listing, ...] = ("sheets", "appendices")
_USUAL_NAME = "job.toml"


def suffix_of(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def listing_for(name: str) -> Listing:
    return "appendices" if suffix_of(name) == ".pdf" else "sheets"


def inputs_in(folder: Folder, kind: str) -> list[str]:
    found = []
    for name in folder.names():
        with suppress(UnreadableError):
            if (
                suffix_of(name) == ".toml"
                and kind_of_input(folder.read(name, LARGEST_TEXT)) == kind
            ):
                found.append(name)
    return sorted(found, key=lambda name: name != _USUAL_NAME)


class JobFile:
    """As it is now. A folder with none is given one, which the first change writes."""

    def __init__(self, folder: Folder, name: str = "") -> None:
        self.folder, self.packages = folder, inputs_in(folder, "package")
        known = self.packages or [folder.unused_name("job", ".toml")]
        if name and name not in known:
            raise CalcdocError(f"{quoted(name)}: is not a job in this folder")
        self.name = name or known[0]
        self._file = folder.text_file(self.name)
        self.on_disk = self._file.read() or OnDisk(
            self.name, package_of(inputs_in(folder, "sheet")), ""
        )

    def files(self, texts: Mapping[str, str] | None = None) -> Files:
        """`texts` stand in for files."""
        unwritten = {} if self.on_disk.digest else {self.name: self.on_disk.text}
        return FolderFiles(self.folder, unwritten | dict(texts or {}))

    @cached_property
    def source(self) -> Source:
        return read_toml(self.files(), self.name)

    def listed(self, listing: Listing) -> list[str]:
        package = self.source.data.get("package")
        names = package.get(listing) if isinstance(package, dict) else None
        return [self._plain(str(name)) for name in names] if isinstance(names, list) else []

    def _plain(self, typed: str) -> str:
        try:
            return beside(self.name, typed)
        except UnreadableError:
            return typed

    def require_listed(self, name: str) -> None:
        if name not in self.listed(listing_for(name)):
            raise CalcdocError(f"{quoted(name)}: is not in this job, or has been renamed")

    def sheet_file(self, name: str, *suffixes: str) -> TextFile:
        file = self.folder.text_file(name)
        self.require_listed(name)
        if suffix_of(name) not in suffixes or name in self.packages:
            raise CalcdocError(f"{quoted(name)}: cannot be edited in this page")
        return file

    def others(self) -> list[str]:
        """Files in the folder that this job could list, and does not."""
        used = {*self.packages, *(name for listing in LISTINGS for name in self.listed(listing))}
        return [
            name
            for name in self.folder.names()
            if name not in used and (is_schedule(name) or suffix_of(name) in (".toml", ".pdf"))
        ]

    def stamp(self) -> str:
        """Changes whenever anything that a verdict rests on may have."""
        names, marks = self.folder.names(), []
        with suppress(InputError):
            names += [name for listing in LISTINGS for name in self.listed(listing)]
        for name in names:
            with suppress(CalcdocError, OSError):
                state = self.folder.path(name).stat()
                marks.append((name, state.st_mtime_ns, state.st_size))
        return digest(ascii(marks).encode())

    def save(self, text: str) -> None:
        if kind_of_input(text.encode(errors="replace")) != "package":
            raise CalcdocError("The job's file must keep its [package] table.")
        self.on_disk = self._file.save(text, self.on_disk.digest)
        vars(self).pop("source", None)

    def relist(self, listing: Listing, names: Sequence[str]) -> None:
        self.save(with_list(self.on_disk.text, f"package.{listing}", names))
