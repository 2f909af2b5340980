"""What the job's page shows: each sheet with its verdict, the shared details, and the cover."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from calcdoc.errors import CalcdocError, Fault, InputError
from calcdoc.inputs.schedule import is_schedule
from calcdoc.inputs.toml import read_toml
from calcdoc.inputs.validation import MISSING
from calcdoc.job import Job, Work, members_of, read_job
from calcdoc.publishing.package import archival_warnings, front_document, package_front
from calcdoc.render.html.media import Screen
from calcdoc.render.view.front import member_row
from calcdoc.render.view.verdict import all_warnings, counted, joint_verdict, tally
from calcdoc.web.contents import JobFile, suffix_of
from calcdoc.web.editing import form_values, row_counts
from calcdoc.web.preview import problem, readable
from calcdoc.worksheets.calculation import Calculation


def overview(file: JobFile, work: Work) -> dict[str, Any]:
    """`values` is absent while the job's file is not TOML, and `page` while it cannot be bound."""
    shown: dict[str, Any] = {
        "folder": file.folder.root.name,
        "name": file.name,
        "stamp": file.stamp(),
        "jobs": file.packages,
        "text": file.on_disk.text,
        "digest": file.on_disk.digest,
        "sheets": [],
        "appendices": [],
        "others": [],
        "problems": [],
        "warnings": [],
    }
    try:
        shown |= {
            "values": form_values(file.source),
            "rows": row_counts(file.source),
            "sheets": [_entry(file, name, work) for name in file.listed("sheets")],
            "appendices": file.listed("appendices"),
            "others": file.others(),
        }
        job = read_job(file.files(), file.name, work=work)
        return shown | _bound(job)
    except InputError as error:
        own = (fault for fault in error.problems if _is_the_jobs_own(fault, file.name))
        shown["problems"] = [problem(fault, file.name) for fault in own]
    except CalcdocError as error:
        shown["problems"] = [{"key": "", "message": str(error)}]
    return shown


def _is_the_jobs_own(fault: Fault, name: str) -> bool:
    """Each sheet shows its own, and an empty job needs no telling."""
    is_empty = fault.key == "package.sheets" and fault.message.startswith(MISSING)
    return fault.place.partition(":")[0] == name and not is_empty


def _bound(job: Job) -> dict[str, Any]:
    assert job.package is not None
    front, document = package_front(job), front_document(job, None)
    warnings = [f"{name} {reason}." for name, reason in archival_warnings(job)]
    revisions, current = job.package.revisions, job.package.project.revision
    if revisions and revisions[-1].revision not in ("", current):
        warnings.append(
            f"The last row of revisions is {revisions[-1].revision}, but the title block says "
            f"{current or 'none'}."
        )
    warned: dict[str, list[str]] = {}
    for sheet in (member.sheet for member in job.members):
        for warning in all_warnings(sheet):
            warned.setdefault(readable(warning), []).append(sheet.title)
    for warning, titles in warned.items():
        whose = ", ".join(titles) if len(titles) <= 3 else counted(len(titles), "member")
        warnings.append(f"{whose}: {warning}")
    return {
        "page": document.fill(Screen(), styles=""),
        "css": document.screen_css,
        "verdict": front.verdict,
        "tally": front.tally,
        "scope": front.scope,
        "warnings": [*front.warnings, *warnings],
    }


def _entry(file: JobFile, name: str, work: Work) -> dict[str, Any]:
    files, faults, members = file.files(), list[Fault](), list[Calculation]()
    try:
        members = members_of(file.source, [name], files, faults, work)
    except InputError as error:
        faults += error.problems
    title = PurePosixPath(name).stem
    if not is_schedule(name):
        with suppress(InputError):
            title = str(read_toml(files, name).data.get("title") or title)
    kinds = {".toml": "sheet", ".csv": "schedule", ".tsv": "schedule"}
    return {
        "name": name,
        "title": title,
        "kind": kinds.get(suffix_of(name), "workbook" * is_schedule(name)) * (name in files.used),
        "faults": [f"{f.key}{f.key and ': '}{f.message}" for f in faults],
        **({} if faults else _outcome(members, is_schedule(name))),
    }


def _outcome(members: Sequence[Calculation], is_many: bool) -> dict[str, str]:
    sheets = [member.sheet for member in members]
    if is_many:
        failed = sum(not sheet.passed for sheet in sheets)
        said = counted(len(sheets), "member") + f", {failed} failed" * bool(failed)
        return {"verdict": joint_verdict(sheets), "summary": said}
    return member_outcome(members[0])


def member_outcome(member: Calculation) -> dict[str, str]:
    row = member_row(0, member.sheet, ())
    governs = f"{readable(row.check)}{row.utilisation and ', '}{row.utilisation}"
    warnings = len(all_warnings(member.sheet))
    warned = counted(warnings, "warning") if warnings else ""
    return {
        "verdict": row.verdict,
        "summary": "; ".join(filter(None, [tally(member.sheet), warned])),
        "governs": governs,
    }
