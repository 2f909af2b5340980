"""The routes, and the guards in front of them."""

import hashlib
import threading
from dataclasses import asdict
from pathlib import PurePosixPath
from typing import Any, Literal

from flask import Flask, Response, abort, jsonify, request, send_file, send_from_directory
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import HTTPException

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import MEGABYTE
from calcdoc.job import read_job
from calcdoc.publishing.build import Options, build
from calcdoc.typeset.fonts import FACES
from calcdoc.web.editing import Edit, edited
from calcdoc.web.preview import preview
from calcdoc.web.workspace import ConflictError, Workspace, starting_points
from calcdoc.worksheets.reference import json_schema

LARGEST_REQUEST = 25 * MEGABYTE
_POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors "
    "'self'; form-action 'none'; base-uri 'none'"
)
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class _Editor(Flask):
    def send_static_file(self, filename: str) -> Response:
        """Flask would ask the system, and Windows' registry often calls a script plain text."""
        assert self.static_folder is not None
        kind = _TYPES.get(PurePosixPath(filename).suffix)
        return send_from_directory(self.static_folder, filename, mimetype=kind)


class _Draft(BaseModel):
    name: str = Field("input.toml", min_length=1, max_length=250)
    text: str
    edits: list[Edit] = Field([], max_length=200)
    digest: str = ""
    format: Literal["pdf", "docx", "toml"] = "toml"

    @property
    def file_name(self) -> str:
        return f"{PurePosixPath(self.name).stem or 'input'}.toml"


def create_app(workspace: Workspace, port: int) -> Flask:
    app = _Editor(__name__)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.json.sort_keys = False  # type: ignore[attr-defined]
    _guard(app, port)
    # WeasyPrint and handcalcs are not safe between threads.
    turn = threading.Lock()

    def posted() -> tuple[_Draft, str]:
        draft = _Draft.model_validate(request.get_json())
        return draft, edited(draft.text, draft.edits)

    def on_disk() -> dict[str, Any] | None:
        file = workspace.on_disk()
        return asdict(file) if file else None

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/fonts.css")
    def fonts() -> Response:
        rules = (face.css_rule(f"/fonts/{index}") for index, face in enumerate(FACES))
        return Response("".join(rules), mimetype="text/css")

    @app.get("/fonts/<int:index>")
    def font(index: int) -> Response:
        return (
            send_file(FACES[index].path, mimetype="font/ttf") if index < len(FACES) else abort(404)
        )

    @app.get("/api/start")
    def start() -> Response:
        choices = {"Opened": workspace.first, **starting_points()}
        place = str(workspace.path.resolve()) if workspace.path else str(workspace.first)
        return jsonify(
            schema=json_schema(),
            choices={group: list(map(asdict, drafts)) for group, drafts in choices.items()},
            workspace=hashlib.sha256(place.encode(errors="replace")).hexdigest(),
            file=on_disk(),
        )

    @app.get("/api/file")
    def file() -> Response:
        return jsonify(file=on_disk())

    @app.post("/api/preview")
    def show() -> Response:
        draft, text = posted()
        with turn:
            return jsonify(
                text=text, **preview(workspace.files(draft.file_name, text), draft.file_name)
            )

    @app.post("/api/download")
    def download() -> Response:
        draft, text = posted()
        if draft.format == "toml":
            return Response(text.encode(errors="replace"), mimetype="application/toml")
        with turn:
            job = read_job(workspace.files(draft.file_name, text), draft.file_name)
            return Response(build(job, Options(draft.format)), mimetype="application/octet-stream")

    @app.post("/api/save")
    def save() -> Response:
        draft, text = posted()
        with turn:
            return jsonify(file=asdict(workspace.save(text, draft.digest)))

    @app.post("/api/open")
    def open_dropped() -> Response:
        if request.mimetype != "application/octet-stream":
            abort(415)
        with turn:
            drafts = workspace.dropped(
                request.args.get("name", "input.toml")[:250], request.get_data()
            )
        return jsonify(drafts=list(map(asdict, drafts)))

    return app


def _guard(app: Flask, port: int) -> None:
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        """Another site may name this address (Origin), or give its own name to it (Host)."""
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            abort(403, "This editor answers only its own page.")

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        if request.path.startswith("/api/"):
            response.headers["Cache-Control"] = "no-store"
        return response

    @app.errorhandler(CalcdocError)
    def refused(error: CalcdocError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 409 if isinstance(error, ConflictError) else 400

    @app.errorhandler(ValidationError)
    def malformed(_: ValidationError) -> tuple[Response, int]:
        return jsonify(error="The request is not one that the editor makes."), 400

    @app.errorhandler(HTTPException)
    def failed(error: HTTPException) -> tuple[Response, int]:
        return jsonify(error=error.description), error.code or 500
