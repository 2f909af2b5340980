"""Texts that the editor can start from: new sheets, examples, and what is dropped on the page."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import LARGEST_TEXT, Files
from calcdoc.inputs.schedule import is_schedule
from calcdoc.inputs.source import Source
from calcdoc.inputs.text import decode
from calcdoc.inputs.toml import as_toml, read_toml
from calcdoc.job import read_job
from calcdoc.resources import EXAMPLES
from calcdoc.starters import starter
from calcdoc.submittal.issued import read_report
from calcdoc.worksheets.catalogue import WORKSHEET


@dataclass(frozen=True)
class Draft:
    name: str
    text: str
    label: str = ""


def standing_alone(member: Source) -> Draft:
    """A package's member, with the values that it inherited."""
    data = member.with_values({key: image.name for key, image in member.images.items()}).data
    return Draft(f"{PurePosixPath(member.name).stem}.toml", as_toml(data).decode())


def drafts_in(name: str, content: bytes) -> tuple[list[Draft], dict[str, bytes]]:
    """An input file, or the sheets inside a report; and their pictures."""
    if not content.startswith(b"%PDF"):
        if is_schedule(name) or len(content) > LARGEST_TEXT:
            raise CalcdocError(f"{name}: drop one input file (TOML), or a calcdoc PDF")
        return [Draft(name, decode(content, name)[0], name)], {}
    report = read_report(content, name)
    job = read_job(Files(held=report.files), report.record.main, report.record.base)
    pictures = {i.name: i.file for member in job.members for i in member.source.images.values()}
    if job.package is None:
        return [Draft(job.name, decode(report.files[job.name], name)[0], name)], pictures
    alone = ((standing_alone(member.source), member.sheet.title) for member in job.members)
    return [Draft(one.name, one.text, f"{name}: {title}") for one, title in alone], pictures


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
