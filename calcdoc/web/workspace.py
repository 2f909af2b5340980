"""Where one sheet is edited: the files that it may read, and the one that it is saved to."""

from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

from calcdoc.errors import CalcdocError, InputError
from calcdoc.inputs.files import Files
from calcdoc.inputs.images import with_images
from calcdoc.inputs.schedule import is_schedule
from calcdoc.inputs.source import Source, leaves
from calcdoc.inputs.toml import read_toml
from calcdoc.job import inheriting
from calcdoc.starters import starter
from calcdoc.submittal.issued import open_report
from calcdoc.web.contents import JobFile
from calcdoc.web.disk import OnDisk, TextFile
from calcdoc.web.drafts import Draft, drafts_in

ONE_SHEET = "is part of a job, not one sheet; open its folder with calcdoc serve FOLDER"


class Workspace:
    """`serve FILE` touches only that file, and the pictures that it named at the start."""

    def __init__(self, path: Path | None) -> None:
        self.file: TextFile | None = None
        self.first = list[Draft]()
        self._own_pictures: dict[str, bytes] = {}
        self._dropped_pictures: dict[str, bytes] = {}
        if path and path.suffix.lower() == ".pdf":
            self.first = self.dropped(path.name, open_report(path).content)
        elif path and is_schedule(path.name):
            raise CalcdocError(f"{path}: {ONE_SHEET}")
        elif path:
            self.file = TextFile(path, path.name)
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

    def holding(self, name: str, text: str) -> tuple[Files, str]:
        """The files at hand, and the name that `text` has among them."""
        name = f"{PurePosixPath(name).stem or 'input'}.toml"
        held = {**self._dropped_pictures, **self._own_pictures}
        return Files(held=held | {name: text.encode(errors="replace")}), name

    def completed(self, source: Source, files: Files) -> Source:
        """With any values that it inherits."""
        return source

    def shared(self) -> dict[str, Any]:
        """The dotted values that it inherits unless it gives its own."""
        with suppress(InputError):
            files, name = self.holding("", "")
            return dict(leaves(self.completed(Source({}, name), files).data))
        return {}

    def on_disk(self) -> OnDisk | None:
        if self.file is None:
            return None
        return self.file.read() or OnDisk(self.file.name, starter("flanged"), "")

    def save(self, text: str, expected: str) -> OnDisk:
        if self.file is None:
            raise CalcdocError("There is no file to save to; download the input instead.")
        return self.file.save(text, expected)

    def dropped(self, name: str, content: bytes) -> list[Draft]:
        drafts, pictures = drafts_in(name, content)
        self._dropped_pictures = pictures or self._dropped_pictures
        return drafts


class JobSheet(Workspace):
    """A sheet of a job reads from its folder, and takes what it leaves out from its package."""

    def __init__(self, job: JobFile, name: str) -> None:
        super().__init__(None)
        self.job, self.name = job, name
        self.file = job.sheet_file(name, ".toml")

    def holding(self, name: str, text: str) -> tuple[Files, str]:
        return self.job.files({self.name: text}), self.name

    def completed(self, source: Source, files: Files) -> Source:
        return inheriting(source, read_toml(files, self.job.name))
