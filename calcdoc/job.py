"""What one file asks for: a single calculation, or a package of them."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from calcdoc.errors import CalcdocError, Fault, InputError, quoted
from calcdoc.inputs.files import Files, UnreadableError, beside
from calcdoc.inputs.images import with_images
from calcdoc.inputs.model import is_format_1
from calcdoc.inputs.package import MOST_MEMBERS, OWN_TABLES, Package, read_package
from calcdoc.inputs.schedule import is_schedule, read_schedule
from calcdoc.inputs.source import Source
from calcdoc.inputs.toml import read_toml
from calcdoc.worksheets.calculation import Calculation, calculate
from calcdoc.worksheets.catalogue import ANY_INPUT

Work: TypeAlias = Callable[[Source], Calculation]
"""`calculate`, or something that remembers its results."""


@dataclass(frozen=True)
class Job:
    files: Files
    name: str
    source: Source
    members: list[Calculation]
    package: Package | None = None
    appendices: dict[str, bytes] = field(default_factory=dict)
    base: str = ""

    @property
    def passed(self) -> bool:
        return all(member.sheet.passed for member in self.members)


def open_job(path: Path, base: Path | None = None) -> Job:
    """`base` holds the values that a schedule's rows share."""
    if base and not is_schedule(path.name):
        raise CalcdocError(f"{path}: is not a schedule (CSV or xlsx), so --base does not apply")
    try:
        shared = Path(os.path.relpath(base, path.parent)).as_posix() if base else ""
    except ValueError:
        raise CalcdocError(f"{base}: must be on the same drive as the schedule") from None
    return read_job(Files(path.parent), path.name, shared)


def read_job(files: Files, name: str, base: str = "", work: Work = calculate) -> Job:
    if is_schedule(name):
        source = read_toml(files, base) if base else Source({}, name, {"": files.shown(name)})
        source = replace(source, data={"title": PurePosixPath(name).stem} | source.data)
        return replace(_package(files, source, work, name), name=name, base=base)
    source = read_toml(files, name)
    if "package" in source.data:
        return _package(files, source, work)
    member = load_sheet(source, files, work)
    return Job(files, name, member.source, [member])


def load_sheet(source: Source, files: Files, work: Work = calculate) -> Calculation:
    source, faults = with_images(source, files)
    try:
        calculation = work(source)
    except InputError as error:
        raise InputError([*error.problems, *faults]) from None
    if faults:
        raise InputError(faults)
    return calculation


def _package(files: Files, source: Source, work: Work, schedule: str = "") -> Job:
    """A schedule stands in for the list of sheets."""
    source, faults = with_images(source, files)
    try:
        package = read_package(source, needs_sheets=not schedule)
    except InputError as error:
        raise InputError([*error.problems, *faults]) from None
    contents = package.package
    names = (
        [schedule] if schedule else _named(files, source, "package.sheets", contents.sheets, faults)
    )
    members = members_of(source, names, files, faults, work)
    appendices = _named(files, source, "package.appendices", contents.appendices, faults)
    if faults:
        raise InputError(faults)
    return Job(
        files,
        source.name,
        source,
        members,
        package,
        {name: files.used[name] for name in appendices},
    )


def _named(
    files: Files, source: Source, key: str, names: Iterable[str], faults: list[Fault]
) -> list[str]:
    found: dict[str, bytes] = {}
    for typed in names:
        try:
            name = beside(source.name, typed)
            if name in found:
                raise UnreadableError("is listed twice")
            found[name] = files.read(name)
        except UnreadableError as error:
            faults.append(source.fault(key, f"{quoted(typed)}: {error}"))
    return list(found)


def listed_sheets(
    files: Files, names: Iterable[str], package: Source, faults: list[Fault]
) -> Iterator[Source]:
    for name in names:
        try:
            for sheet in (
                read_schedule(files, name, ANY_INPUT, faults)
                if is_schedule(name)
                else [read_toml(files, name)]
            ):
                if "package" in sheet.data:
                    faults.append(sheet.fault("package", "a package cannot be a sheet of another"))
                else:
                    yield inheriting(sheet, package)
        except InputError as error:
            faults += error.problems


def inheriting(sheet: Source, package: Source) -> Source:
    shared = package.without(*OWN_TABLES)
    # A file with no format is of format 1, whatever its package's.
    takes_format = is_schedule(sheet.name) or is_format_1(shared.data)
    return sheet.over(shared if takes_format else shared.without("format"))


def members_of(
    package: Source, names: Iterable[str], files: Files, faults: list[Fault], work: Work
) -> list[Calculation]:
    """Those of the files `names` that can be worked out. The rest add to `faults`."""
    listed = list(islice(listed_sheets(files, names, package, faults), MOST_MEMBERS + 1))
    if len(listed) > MOST_MEMBERS:
        raise InputError(
            [listed[-1].fault("", f"a package may have at most {MOST_MEMBERS} members")]
        )
    members, found = [], list[tuple[Fault, Source]]()
    for source in listed:
        try:
            member = load_sheet(source, files, work)
        except InputError as error:
            found += [(fault, source) for fault in error.problems]
            continue
        if not member.input.title:
            label = source.row or PurePosixPath(source.name).stem
            member.sheet.title = f"{member.worksheet.title}: {label}"
        members.append(member)
    # A shared value may be at fault for one member alone; then that member is named too.
    counts = Counter(fault for fault, _ in found)
    for fault, source in found:
        own = source.places[""]
        is_clear = fault.place.startswith(own) or counts[fault] == len(listed)
        faults.append(fault if is_clear else replace(fault, place=f"{fault.place}, for {own}"))
    if not (members or faults):
        raise InputError([Fault("", "", "there is no member to work out")])
    return members
