"""The routes of a job's page, and of its schedules. Each change names the digest that it saw."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, Literal

from flask import Blueprint, Response, jsonify, request
from pydantic import BaseModel, Field, TypeAdapter

from calcdoc.errors import CalcdocError, Fault, InputError
from calcdoc.inputs.cells import MOST_COLUMNS, MOST_ROWS
from calcdoc.job import members_of, read_job
from calcdoc.publishing.build import Options, build
from calcdoc.publishing.record import digest
from calcdoc.web.changes import Change, Rewrite, Role, receive
from calcdoc.web.contents import JobFile
from calcdoc.web.disk import ConflictError, OnDisk, TextFile
from calcdoc.web.grid import cell_of, csv_text, headings, table_of, unguarded
from calcdoc.web.overview import member_outcome, overview
from calcdoc.web.preview import page_of
from calcdoc.web.remembered import Remembered
from calcdoc.web.replies import TURN, attachment, uploaded
from calcdoc.worksheets.calculation import calculate
from calcdoc.worksheets.reference import json_schema

_CHANGE = TypeAdapter[Change](Change)
_ROLE = TypeAdapter[Role](Role)


class _Wanted(BaseModel):
    format: Literal["pdf", "docx"] = "pdf"


class _Rows(BaseModel):
    rows: list[Annotated[list[str], Field(max_length=MOST_COLUMNS)]] = Field(max_length=MOST_ROWS)
    selected: int = 0
    digest: str = ""


def job_routes(job: Callable[[], JobFile]) -> Blueprint:
    """`job` gives that of the request in hand."""
    routes, remembered = Blueprint("job", __name__, url_prefix="/api/job"), Remembered()

    def as_last_seen(*, may_be_faulty: bool = False) -> JobFile:
        file = job()
        if file.on_disk.digest != request.args.get("digest"):
            raise ConflictError(f"{file.name} has changed on disk, so this change was not made.")
        # Before any file is made that could then not be listed.
        file.folder.text_file(file.name).require_writable()
        _ = may_be_faulty or file.source
        return file

    def shown() -> Response:
        return jsonify(overview(job(), remembered.next_round()))

    @routes.get("")
    def show() -> Response:
        with TURN:
            return shown()

    @routes.get("/stamp")
    def stamp() -> Response:
        file = job()
        return jsonify(stamp=file.stamp(), folder=digest(ascii(file.folder.root).encode()))

    @routes.get("/schema")
    def schema() -> Response:
        return jsonify(json_schema())

    @routes.post("/change")
    def change() -> Response:
        wanted = _CHANGE.validate_python(request.get_json())
        with TURN:
            wanted.make(as_last_seen(may_be_faulty=isinstance(wanted, Rewrite)))
            return shown()

    @routes.post("/upload")
    def upload() -> Response:
        role, (name, content) = _ROLE.validate_python(request.args.get("role")), uploaded("")
        with TURN:
            receive(as_last_seen(), role, name, content)
            return shown()

    @routes.post("/download")
    def download() -> Response:
        wanted = _Wanted.model_validate(request.get_json())
        with TURN:
            file = job()
            whole = read_job(file.files(), file.name)
            assert whole.package is not None
            content = build(whole, Options(wanted.format))
        return attachment(content, whole.package.title, wanted.format)

    @routes.get("/schedule")
    def schedule() -> Response:
        on_disk = _schedule(job())[1]
        rows, _, header = table_of(on_disk)
        rows = [list(map(unguarded, row)) for row in rows]
        return jsonify(rows=rows, header=header, digest=on_disk.digest, headings=headings())

    @routes.post("/schedule/preview")
    def preview_schedule() -> Response:
        posted = _Rows.model_validate(request.get_json())
        with TURN:
            return jsonify(_worked(job(), posted, remembered.next_round()))

    @routes.post("/schedule/save")
    def save_schedule() -> Response:
        posted = _Rows.model_validate(request.get_json())
        with TURN:
            file, on_disk = _schedule(job())
            saved = file.save(csv_text(posted.rows, table_of(on_disk)), posted.digest)
        return jsonify(digest=saved.digest)

    return routes


def _schedule(job: JobFile) -> tuple[TextFile, OnDisk]:
    file = job.sheet_file(request.args.get("sheet", ""), ".csv", ".tsv")
    if on_disk := file.read():
        return file, on_disk
    raise CalcdocError(f"{file.name}: there is no such file")


def _worked(job: JobFile, posted: _Rows, remembered: Remembered) -> dict[str, Any]:
    """Each row's verdict or problems, and the page of the selected one."""
    on_disk, width = _schedule(job)[1], max(map(len, posted.rows), default=0)
    text = csv_text(posted.rows, table_of(on_disk))
    files, header = job.files({on_disk.name: text}), table_of(replace(on_disk, text=text)).header
    faults: list[Fault] = []
    try:
        members = members_of(job.source, [on_disk.name], files, faults, remembered)
    except InputError as error:
        members, faults = [], [*faults, *error.problems]
    # Without a column that could not be read, a row might pass that should not.
    if any(cell_of(fault.place, width).get("row") == header for fault in faults):
        members = []
    by_row = {cell_of(member.source.places[""], width)["row"]: member for member in members}
    shown = {
        "members": {row: member_outcome(member) for row, member in by_row.items()},
        "problems": [
            {"key": fault.key, "message": fault.message, **cell_of(fault.place, width)}
            for fault in faults
        ],
    }
    selected = by_row.get(posted.selected)
    return shown | (page_of(calculate(selected.source)) if selected else {})
