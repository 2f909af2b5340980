"""A package's own keys. Any other key in its file is a value that its sheets share."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from calcdoc.inputs.fields import Count, KeyTable, Text, key
from calcdoc.inputs.lists import Texts
from calcdoc.inputs.model import FORMAT, Look, Project, ShortText
from calcdoc.inputs.source import Source
from calcdoc.inputs.validation import MISSING, validate

MOST_MEMBERS = 2000
OWN_TABLES = ("package", "revisions", "title")


class Contents(KeyTable):
    sheets: Annotated[tuple[str, ...], Texts(MOST_MEMBERS)] = key(
        "Sheets or schedules, relative to this file", default=()
    )
    appendices: Annotated[tuple[str, ...], Texts(50)] = key(
        "PDFs to bind in at the end", default=()
    )
    criteria: Annotated[tuple[str, ...], Texts(100)] = key(
        "Design criteria of your own, such as loads", default=()
    )


class Revision(KeyTable):
    revision: ShortText = key("Its letter or number", default="")
    date: ShortText = key("Date", default="")
    description: Annotated[str, Text(500)] = key("What changed", default="")
    prepared_by: ShortText = key("Originator", default="")
    checked_by: ShortText = key("Checker", default="")


class Package(KeyTable):
    format: Annotated[int, Count(1, FORMAT)] = key("Version of the input format", default=1)
    title: ShortText = key("Title on the cover", default="Structural calculations")
    project: Project = key("The title block", default_factory=Project)
    report: Look = key("The firm's look", default_factory=Look)
    package: Contents = key("What the package binds", default_factory=Contents)
    revisions: tuple[Revision, ...] = key(
        "The revision table, oldest first", default=(), max_length=100
    )


def read_package(source: Source, *, needs_sheets: bool) -> Package:
    own = {name: value for name, value in source.data.items() if name in Package.model_fields}
    return validate(replace(source, data=own), Package, _faults if needs_sheets else lambda _: ())


def _faults(package: Package) -> Iterator[tuple[str, str]]:
    if not package.package.sheets:
        yield "package.sheets", f'{MISSING}; list the files, as in sheets = ["b1.toml", "b2.toml"]'
