"""Writing files: whole or not at all, and never over anything that would be lost.

Each report holds a seal, a digest of its own bytes. So calcdoc can tell a report that is just as it
was made, which may be replaced, from a stranger's file or one that was since signed or edited.
"""

import datetime
import hashlib
import io
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, get_args

from calcdoc.errors import CalcdocError

Format = Literal["pdf", "html", "docx", "tex"]
Style = Literal["calc", "summary", "solution", "question"]
FORMATS: tuple[Format, ...] = get_args(Format)
STYLES: tuple[Style, ...] = get_args(Style)

BLANK_SEAL = "calcdoc-" + "0" * 24
NO_DATE = datetime.datetime(2000, 1, 1)
"""For formats that insist on one."""
_SEAL = re.compile(rb"calcdoc-[0-9a-f]{24}")
_LARGEST_REPORT = 2_000_000_000
RESERVED_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.I)
"""Windows keeps these for devices."""


def safe_stem(words: str) -> str:
    """A user's words as a file's name on any system, without its suffix; empty if none are left."""
    plain = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else " " for c in words)
    stem = " ".join(plain.split()).encode()[:120].decode(errors="ignore").strip(". -")
    return f"_{stem}" if RESERVED_NAME.fullmatch(stem) else stem


def sealed(content: bytes) -> bytes:
    """`content` with its last blank seal filled in."""
    before, blank, after = content.rpartition(BLANK_SEAL.encode())
    if not blank:
        return content
    return before + b"calcdoc-" + hashlib.sha256(content).hexdigest()[:24].encode() + after


def sealed_archive(archive: bytes) -> bytes:
    """A zip file again, with no dates in it and a seal in its comment."""
    import zipfile

    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
        target.comment = BLANK_SEAL.encode()
    return sealed(packed.getvalue())


def is_sealed(content: bytes) -> bool:
    blanked = (
        content[: seal.start()] + BLANK_SEAL.encode() + content[seal.end() :]
        for seal in list(_SEAL.finditer(content))[-3:]
    )
    return any(sealed(blank) == content for blank in blanked)


def require_replaceable(path: Path, inputs: Iterable[Path] = ()) -> None:
    try:
        if not path.exists():
            return
        if any(source.exists() and path.samefile(source) for source in inputs):
            raise CalcdocError(f"{path}: is an input; choose another name for the output")
        size = path.stat().st_size
        if path.is_file() and (
            size == 0 or (size < _LARGEST_REPORT and is_sealed(path.read_bytes()))
        ):
            return
    except OSError as error:
        raise _unwritable(path, error) from None
    raise CalcdocError(
        f"{path}: is there already, and calcdoc did not make it or it has changed since; "
        "move it, or choose another name with -o"
    )


def write_report(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    require_replaceable(path, inputs)
    write_atomically(path, content)


def write_new(path: Path, content: bytes) -> None:
    if os.path.lexists(path):
        raise CalcdocError(f"{path}: is there already; move it, or choose another name")
    write_atomically(path, content)


def write_atomically(path: Path, content: bytes) -> None:
    target = Path(os.path.realpath(path))
    partial = target.parent / f".calcdoc-{os.urandom(6).hex()}.partial"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as file:
                file.write(content)
                os.fsync(file.fileno())
            if target.exists():
                partial.chmod(target.stat().st_mode)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def _unwritable(path: Path, error: OSError) -> CalcdocError:
    hint = "; close it if another program has it open" if isinstance(error, PermissionError) else ""
    return CalcdocError(f"{path}: cannot be written ({error.strerror}){hint}")
