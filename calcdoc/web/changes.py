"""What the page can do to a job. Only `Delete` loses a file, and nothing overwrites one."""

import re
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, Field

from calcdoc.errors import CalcdocError, InputError, Refusal, quoted
from calcdoc.inputs.files import LARGEST_FILE, Files, UnreadableError
from calcdoc.inputs.grid import LARGEST_TABLE
from calcdoc.inputs.images import read_image
from calcdoc.inputs.model import CODE
from calcdoc.inputs.schedule import is_schedule, schedule_grids
from calcdoc.inputs.source import leaves
from calcdoc.inputs.text import decode
from calcdoc.inputs.toml import read_toml
from calcdoc.job import listed_sheets
from calcdoc.render.pdf.reading import open_pdf
from calcdoc.render.spreadsheet import csv_bytes
from calcdoc.starters import schedule_of, starter
from calcdoc.web.contents import LISTINGS, JobFile, listing_for, suffix_of
from calcdoc.web.editing import Edit, edited, without_key
from calcdoc.web.grid import workbook_as_csv
from calcdoc.web.unconfirmed import doubts_in, of_strengths, with_doubts
from calcdoc.worksheets.beam.faults import SPAN_CODES
from calcdoc.worksheets.catalogue import ANY_INPUT, WORKSHEET

Role: TypeAlias = Literal["sheet", "appendix", "logo"]
_SHAREABLE = re.compile(r"(?!project\.|report\.|package\.|section\.|givens\.)\w+\.\w+")
_Name = Annotated[str, Field(min_length=1, max_length=2000)]
_Title = Annotated[str, Field(min_length=1, max_length=200, pattern=r"\S")]


class EditDetails(BaseModel):
    action: Literal["edit"]
    edits: list[Edit] = Field(max_length=200)

    def make(self, job: JobFile) -> None:
        text, old = edited(job.on_disk.text, self.edits), job.source.data
        codes = [edit.value for edit in self.edits if edit.key == "code"]
        sheets = listed_sheets(job.files(), job.listed("sheets"), job.source, []) if codes else ()
        if any("code" in sheet.origins or "code" not in sheet.data for sheet in sheets):
            # Any of them may have a strength of its own.
            strengths, doubts = {"concrete.strength": ""}, doubts_in(old)
            text = with_doubts(text, of_strengths(doubts, strengths, old.get("code"), codes[-1]))
        job.save(text)


class Rewrite(BaseModel):
    action: Literal["rewrite"]
    text: str

    def make(self, job: JobFile) -> None:
        job.save(self.text)


class NewSheet(BaseModel):
    action: Literal["new"]
    title: _Title
    worksheet: str
    code: str = ""
    units: str = ""
    is_schedule: bool = False

    def make(self, job: JobFile) -> None:
        worksheet = WORKSHEET.named(self.worksheet, "worksheet")
        if self.is_schedule and worksheet == "custom":
            raise CalcdocError("A schedule needs one of the built-in worksheets.")
        if worksheet == "beam" and self.code and CODE.named(self.code, "code") not in SPAN_CODES:
            raise CalcdocError(f"A whole beam needs one of {', '.join(SPAN_CODES)}.")
        text = starter(worksheet, self.code, self.units)
        # An example's value must not take the place of one that the job shares.
        for key, _ in leaves(job.source.data):
            if _SHAREABLE.fullmatch(key):
                text = without_key(text, key)
        if self.is_schedule:
            _add(job, self.title, ".csv", csv_bytes(schedule_of(text)))
        else:
            _add(job, self.title, ".toml", _titled(text, self.title).encode())


class Copy(BaseModel):
    action: Literal["copy"]
    name: _Name
    title: _Title

    def make(self, job: JobFile) -> None:
        job.require_listed(self.name)
        content = job.files().read_input(self.name, LARGEST_FILE)
        if suffix_of(self.name) == ".toml" and (file := job.folder.text_file(self.name).read()):
            content = _titled(file.text, self.title).encode()
        _add(job, self.title, suffix_of(self.name), content, after=self.name)


class Rename(BaseModel):
    """A sheet's title and its file's name go together. Every job in the folder follows."""

    action: Literal["rename"]
    name: _Name
    title: _Title

    def make(self, job: JobFile) -> None:
        job.require_listed(self.name)
        folder, listing, suffix = job.folder, listing_for(self.name), suffix_of(self.name)
        new = folder.unused_name(self.title, suffix, beside=self.name, but=self.name)
        users = [job, *(JobFile(folder, name) for name in job.packages if name != job.name)]
        lists = [(user, user.listed(listing)) for user in users]
        if suffix == ".toml" and (old := (file := job.sheet_file(self.name, suffix)).read()):
            file.save(_titled(old.text, self.title), old.digest)
        folder.rename(self.name, new)
        for user, names in lists:
            if self.name in names:
                try:
                    user.relist(listing, [new if name == self.name else name for name in names])
                except CalcdocError:
                    if user is job:
                        folder.rename(new, self.name)
                    raise


class Move(BaseModel):
    action: Literal["move"]
    name: _Name
    to: int = Field(ge=0)

    def make(self, job: JobFile) -> None:
        job.require_listed(self.name)
        names = job.listed(listing_for(self.name))
        names.remove(self.name)
        names.insert(self.to, self.name)
        job.relist(listing_for(self.name), names)


class Remove(BaseModel):
    """From the job. The file stays in the folder."""

    action: Literal["remove"]
    name: _Name

    def make(self, job: JobFile) -> None:
        for listing in LISTINGS:
            if self.name in (names := job.listed(listing)):
                del names[-1 - names[::-1].index(self.name)]
                job.relist(listing, names)


class Include(BaseModel):
    action: Literal["include"]
    name: _Name

    def make(self, job: JobFile) -> None:
        _require_other(job, self.name)
        _check(job.files(), self.name)
        _list(job, self.name)


class Delete(BaseModel):
    action: Literal["delete"]
    name: _Name
    confirmed: Literal[True]

    def make(self, job: JobFile) -> None:
        _require_other(job, self.name)
        for package in job.packages:
            if self.name in JobFile(job.folder, package).listed(listing_for(self.name)):
                raise CalcdocError(f"{self.name}: is part of {package}; remove it from there first")
        job.folder.delete(self.name)


class Convert(BaseModel):
    """A workbook gives way to CSV files, which the grid can edit. It stays in the folder."""

    action: Literal["convert"]
    name: _Name

    def make(self, job: JobFile) -> None:
        job.require_listed(self.name)
        stem, names = PurePosixPath(self.name).stem, job.listed("sheets")
        tables = workbook_as_csv(job.files(), self.name)
        place = names.index(self.name)
        names[place : place + 1] = [job.folder.add(stem, ".csv", t, self.name) for t in tables]
        job.relist("sheets", names)


Change: TypeAlias = Annotated[
    EditDetails | Rewrite | NewSheet | Copy | Rename | Move | Remove | Include | Delete | Convert,
    Field(discriminator="action"),
]


def receive(job: JobFile, role: Role, chosen: str, content: bytes) -> None:
    """A file from the picker. One that is in the folder already is not copied."""
    chosen = chosen.replace("\\", "/").rpartition("/")[2]
    files, suffix = Files(held={chosen: content}), suffix_of(chosen)
    if role == "logo":
        try:
            suffix = ".png" if read_image(files, chosen).media_type == "image/png" else ".jpg"
        except UnreadableError as error:
            raise CalcdocError(f"{quoted(chosen)}: {error}") from None
    elif role == "appendix" and suffix != ".pdf":
        raise CalcdocError(f"{quoted(chosen)}: an appendix must be a PDF")
    elif role == "sheet" and not (suffix == ".toml" or is_schedule(chosen)):
        raise CalcdocError(f"{quoted(chosen)}: choose an input (TOML) or a schedule (CSV or xlsx)")
    else:
        _check(files, chosen)
    name = ""
    with suppress(UnreadableError):
        name = chosen * (job.folder.read(chosen) == content)
    name = name or job.folder.add(PurePosixPath(chosen).stem, suffix, content)
    if role == "logo":
        job.save(edited(job.on_disk.text, [Edit(action="set", key="report.logo", value=name)]))
    else:
        _list(job, name)


def _check(files: Files, name: str) -> None:
    """That it is of its kind. Faults in its values are shown, and mended, once it is listed."""
    if listing_for(name) == "appendices":
        open_pdf(files.read_input(name, LARGEST_FILE), name)
    elif is_schedule(name):
        schedule_grids(files.read_input(name, LARGEST_TABLE), name, ANY_INPUT)
    else:
        decode(files.read_input(name), name)
        with suppress(InputError):
            if "package" in read_toml(files, name).data:
                raise CalcdocError(f"{name}: is a package, which cannot be a sheet of another")


def _titled(text: str, title: str) -> str:
    try:
        return edited(text, [Edit(action="set", key="title", value=title)])
    except Refusal:
        raise CalcdocError("The sheet's text has a fault. Open it, and mend that first.") from None


def _require_other(job: JobFile, name: str) -> None:
    if name not in job.others():
        raise CalcdocError(f"{quoted(name)}: is not among the other files in the job's folder")


def _add(job: JobFile, words: str, suffix: str, content: bytes, after: str = "") -> None:
    _list(job, job.folder.add(words, suffix, content, beside=after), after)


def _list(job: JobFile, name: str, after: str = "") -> None:
    names = job.listed(listing_for(name))
    if name in names:
        raise CalcdocError(f"{name}: is in this job already")
    names.insert(names.index(after) + 1 if after else len(names), name)
    job.relist(listing_for(name), names)
