"""A text file that is being edited: read with a digest, and saved only if that still holds."""

import codecs
import stat
from dataclasses import dataclass
from pathlib import Path

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import LARGEST_TEXT, UnreadableError, read_bytes
from calcdoc.inputs.text import decode
from calcdoc.output import write_atomically
from calcdoc.publishing.record import digest


class ConflictError(CalcdocError):
    """The file is no longer the one that was being edited."""


@dataclass(frozen=True)
class OnDisk:
    name: str
    text: str
    digest: str
    """Empty if there is no file yet."""


@dataclass(frozen=True)
class TextFile:
    path: Path
    name: str

    def _content(self) -> bytes | None:
        try:
            return read_bytes(self.path, LARGEST_TEXT) if self.path.exists() else None
        except UnreadableError as error:
            raise CalcdocError(f"{self.name}: {error}") from None

    def read(self) -> OnDisk | None:
        content = self._content()
        if content is None:
            return None
        return OnDisk(self.name, decode(content, self.name)[0], digest(content))

    def require_writable(self) -> None:
        if self.path.exists() and not self.path.stat().st_mode & stat.S_IWUSR:
            raise CalcdocError(f"{self.name} is read-only, so it was not changed.")

    def save(self, text: str, expected: str) -> OnDisk:
        """The file keeps its line ends, and any byte-order mark; it is written as UTF-8."""
        old = self._content()
        if (digest(old) if old is not None else "") != expected:
            raise ConflictError(f"{self.name} has changed on disk, so it was not overwritten.")
        self.require_writable()
        old = old or b""
        ends = "\r\n" if b"\r\n" in old.replace(b"\0", b"") else "\n"
        # Excel reads a table with no mark in the machine's old encoding.
        is_for_excel = self.path.suffix.lower() in (".csv", ".tsv") and not text.isascii()
        mark = codecs.BOM_UTF8 * (old.startswith(codecs.BOM_UTF8) or is_for_excel)
        content = mark + text.replace("\n", ends).encode(errors="replace")
        if len(content) > LARGEST_TEXT:
            raise CalcdocError("The input is larger than calcdoc could read back.")
        write_atomically(self.path, content)
        return OnDisk(self.name, text, digest(content))
