"""The only files that the editor touches: the one it was started with, and that one's pictures."""

import codecs
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from calcdoc.errors import CalcdocError, InputError
from calcdoc.inputs.files import LARGEST_TEXT, Files, UnreadableError, read_bytes
from calcdoc.inputs.images import with_images
from calcdoc.inputs.schedule import is_schedule
from calcdoc.inputs.text import decode
from calcdoc.inputs.toml import as_toml, read_toml
from calcdoc.job import read_job
from calcdoc.output import write_atomically
from calcdoc.publishing.record import digest
from calcdoc.resources import EXAMPLES
from calcdoc.starters import starter
from calcdoc.submittal.issued import open_report, read_report
from calcdoc.worksheets.catalogue import WORKSHEET

ONE_SHEET = "the editor opens one sheet at a time, not a package or a schedule"


class ConflictError(CalcdocError):
    """The file is no longer the one that was being edited."""


@dataclass(frozen=True)
class Draft:
    name: str
    text: str
    label: str = ""


@dataclass(frozen=True)
class OnDisk:
    name: str
    text: str
    digest: str
    """Empty if there is no file yet."""


class Workspace:
    def __init__(self, path: Path | None) -> None:
        self.path, self.first = path, list[Draft]()
        self._own_pictures: dict[str, bytes] = {}
        self._dropped_pictures: dict[str, bytes] = {}
        if path and path.suffix.lower() == ".pdf":
            self.path, self.first = None, self.dropped(path.name, open_report(path).content)
        elif path and is_schedule(path.name):
            raise CalcdocError(f"{path}: {ONE_SHEET}")
        elif path:
            self.on_disk()
            self._read_pictures(path)

    def _read_pictures(self, path: Path) -> None:
        files = Files(path.parent)
        with suppress(InputError):
            source = read_toml(files, path.name)
            if "package" in source.data:
                raise CalcdocError(f"{path}: {ONE_SHEET}")
            images = with_images(source, files)[0].images
            self._own_pictures = {image.name: image.file for image in images.values()}

    def files(self, name: str, text: str) -> Files:
        content = text.encode(errors="replace")
        return Files(held={**self._dropped_pictures, **self._own_pictures, name: content})

    def _content(self) -> bytes | None:
        assert self.path is not None
        try:
            return read_bytes(self.path, LARGEST_TEXT) if self.path.exists() else None
        except UnreadableError as error:
            raise CalcdocError(f"{self.path}: {error}") from None

    def on_disk(self) -> OnDisk | None:
        if self.path is None:
            return None
        content = self._content()
        if content is None:
            return OnDisk(self.path.name, starter("flanged"), "")
        return OnDisk(self.path.name, decode(content, str(self.path))[0], digest(content))

    def save(self, text: str, expected: str) -> OnDisk:
        """The file keeps its line ends, and any byte-order mark; it is written as UTF-8."""
        if self.path is None:
            raise CalcdocError("There is no file to save to; download the input instead.")
        old = self._content()
        if (digest(old) if old is not None else "") != expected:
            raise ConflictError(
                f"{self.path.name} has changed on disk, so it was not overwritten. "
                "Download your input to keep these edits."
            )
        old = old or b""
        ends = "\r\n" if b"\r\n" in old.replace(b"\0", b"") else "\n"
        content = text.replace("\n", ends).encode(errors="replace")
        content = codecs.BOM_UTF8 * old.startswith(codecs.BOM_UTF8) + content
        if len(content) > LARGEST_TEXT:
            raise CalcdocError("The input is larger than calcdoc could read back.")
        write_atomically(self.path, content)
        return OnDisk(self.path.name, text, digest(content))

    def dropped(self, name: str, content: bytes) -> list[Draft]:
        """An input file, or the sheets inside a report."""
        if not content.startswith(b"%PDF"):
            if is_schedule(name) or len(content) > LARGEST_TEXT:
                raise CalcdocError(f"{name}: drop one input file (TOML), or a calcdoc PDF")
            return [Draft(name, decode(content, name)[0], name)]
        report = read_report(content, name)
        job = read_job(Files(held=report.files), report.record.main, report.record.base)
        images = [image for member in job.members for image in member.source.images.values()]
        self._dropped_pictures = {image.name: image.file for image in images}
        if job.package is None:
            return [Draft(job.name, decode(report.files[job.name], name)[0], name)]
        # Each member comes with the values that it inherited, so that it stands alone.
        return [
            Draft(
                f"{PurePosixPath(member.source.name).stem}.toml",
                as_toml(
                    member.source.with_values(
                        {k: i.name for k, i in member.source.images.items()}
                    ).data
                ).decode(),
                f"{name}: {member.sheet.title}",
            )
            for member in job.members
        ]


def starting_points() -> dict[str, list[Draft]]:
    examples = []
    for path in sorted(EXAMPLES.glob("*.toml")):
        data = read_toml(Files(EXAMPLES), path.name).data
        if "package" not in data:
            examples.append(Draft(path.name, path.read_text("utf-8"), data["title"]))
    return {
        "New": [
            Draft(f"{name}.toml", starter(name), f"New {name} sheet") for name in WORKSHEET.names
        ],
        "Examples": examples,
    }
