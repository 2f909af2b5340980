"""The routes of the page that edits one sheet."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import PurePosixPath
from typing import Any, Literal

from flask import Blueprint, Response, jsonify, request
from pydantic import BaseModel, Field

from calcdoc.errors import InputError
from calcdoc.inputs.files import Files
from calcdoc.inputs.toml import read_toml
from calcdoc.job import load_sheet, read_job
from calcdoc.publishing.build import Options, build
from calcdoc.publishing.record import digest
from calcdoc.web.aside import edited_and_switched, set_aside_in
from calcdoc.web.drafts import standing_alone, starting_points
from calcdoc.web.editing import Edit
from calcdoc.web.preview import faults_of, preview, read_draft
from calcdoc.web.remembered import Remembered
from calcdoc.web.replies import TURN, attachment, uploaded
from calcdoc.web.workspace import JobSheet, Workspace
from calcdoc.worksheets.reference import json_schema


class _Posted(BaseModel):
    name: str = Field("input.toml", min_length=1, max_length=250)
    text: str
    edits: list[Edit] = Field([], max_length=200)
    digest: str = ""
    format: Literal["pdf", "docx", "toml"] = "toml"
    symbols: bool = False


def sheet_routes(workspace: Callable[[], Workspace]) -> Blueprint:
    """`workspace` gives that of the request in hand."""
    routes, remembered = Blueprint("sheet", __name__, url_prefix="/api"), Remembered()

    def posted() -> tuple[Workspace, _Posted, str]:
        place, draft = workspace(), _Posted.model_validate(request.get_json())
        faults = partial(faults_of, place, draft.name, remembered.next_round())
        return place, draft, edited_and_switched(draft.text, draft.edits, faults, place.shared())

    @routes.get("/start")
    def start() -> Response:
        place = workspace()
        choices = {"Opened": place.first, **starting_points()}
        identity = str(place.file.path.resolve() if place.file else place.first)
        return jsonify(
            schema=json_schema(),
            choices={group: list(map(asdict, drafts)) for group, drafts in choices.items()},
            workspace=digest(identity.encode(errors="replace")),
            file=_on_disk(place),
        )

    @routes.get("/file")
    def file() -> Response:
        return jsonify(file=_on_disk(workspace()))

    @routes.post("/preview")
    def show() -> Response:
        with TURN:
            place, draft, text = posted()
            shown = preview(place, draft.name, text, remembered, with_symbols=draft.symbols)
        return jsonify(text=text, aside=list(map(asdict, set_aside_in(text))), **shown)

    @routes.post("/download")
    def download() -> Response:
        with TURN:
            place, draft, text = posted()
            files, name = place.holding(draft.name, text)
            title = _title(files, name) or PurePosixPath(name).stem
            if draft.format == "toml":
                return attachment(text.encode(errors="replace"), title, "toml")
            if isinstance(place, JobSheet):
                files, name = _alone(place, text)
            return attachment(
                build(read_job(files, name), Options(draft.format)), title, draft.format
            )

    @routes.post("/save")
    def save() -> Response:
        with TURN:
            place, draft, text = posted()
            return jsonify(file=asdict(place.save(text, draft.digest)))

    @routes.post("/open")
    def open_dropped() -> Response:
        with TURN:
            drafts = workspace().dropped(*uploaded("input.toml"))
        return jsonify(drafts=list(map(asdict, drafts)))

    return routes


def _on_disk(place: Workspace) -> dict[str, Any] | None:
    file = place.on_disk()
    return asdict(file) if file else None


def _title(files: Files, name: str) -> str:
    try:
        return str(read_toml(files, name).data.get("title", ""))
    except InputError:
        return ""


def _alone(place: JobSheet, text: str) -> tuple[Files, str]:
    """A report holds its inputs, and a sheet's must verify without the rest of its job."""
    source = load_sheet(*read_draft(place, place.name, text)).source
    draft = standing_alone(source)
    pictures = {image.name: image.file for image in source.images.values()}
    return Files(held=pictures | {draft.name: draft.text.encode()}), draft.name
