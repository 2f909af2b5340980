"""The editor's pages: of one sheet, or of a job in a folder."""

from pathlib import PurePosixPath

from flask import Flask, Response, abort, redirect, request, send_file, send_from_directory
from werkzeug.wrappers import Response as Redirection

from calcdoc.inputs.schedule import is_schedule
from calcdoc.typeset.fonts import FACES
from calcdoc.web.contents import JobFile
from calcdoc.web.folder import Folder
from calcdoc.web.guards import guard, is_same_secret
from calcdoc.web.job_routes import job_routes
from calcdoc.web.sheet_routes import sheet_routes
from calcdoc.web.workspace import JobSheet, Workspace

_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class _Editor(Flask):
    def send_static_file(self, filename: str) -> Response:
        """Flask would ask the system, and Windows' registry often calls a script plain text."""
        assert self.static_folder is not None
        kind = _TYPES.get(PurePosixPath(filename).suffix)
        return send_from_directory(self.static_folder, filename, mimetype=kind)


def create_app(workspace: Workspace, port: int) -> Flask:
    app = _with_fonts(port, token="")
    app.register_blueprint(sheet_routes(lambda: workspace))

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("sheet.html")

    return app


def create_job_app(folder: Folder, port: int, token: str, ticket: str = "") -> Flask:
    """`ticket` buys the token once. It goes on the browser's command line, which others can see."""
    if not token:
        raise ValueError("a folder is never served without a token")
    app, tickets = _with_fonts(port, token), [ticket]

    def job() -> JobFile:
        return JobFile(folder, request.args.get("job", ""))

    app.register_blueprint(job_routes(job))
    app.register_blueprint(sheet_routes(lambda: JobSheet(job(), request.args.get("sheet", ""))))

    @app.get("/")
    def page() -> Response:
        sheet = request.args.get("sheet", "")
        name = "schedule" if is_schedule(sheet) else "sheet" if sheet else "job"
        return app.send_static_file(f"{name}.html")

    @app.get("/launch")
    def launch() -> Redirection:
        if not is_same_secret(request.args.get("ticket", ""), tickets[0]):
            abort(403, "This address has been used. Open the one that calcdoc serve printed.")
        tickets[0] = ""
        return redirect(f"/?token={token}")

    return app


def _with_fonts(port: int, token: str) -> Flask:
    app = _Editor(__name__)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    guard(app, port, token)

    @app.get("/fonts.css")
    def fonts() -> Response:
        rules = (face.css_rule(f"/fonts/{index}") for index, face in enumerate(FACES))
        return Response("".join(rules), mimetype="text/css")

    @app.get("/fonts/<int:index>")
    def font(index: int) -> Response:
        return (
            send_file(FACES[index].path, mimetype="font/ttf") if index < len(FACES) else abort(404)
        )

    return app
