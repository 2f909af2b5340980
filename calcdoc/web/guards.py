"""What stands in front of every route, and how a refusal is told."""

import secrets

from flask import Flask, Response, abort, jsonify, request
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException

from calcdoc.errors import CalcdocError
from calcdoc.inputs.files import MEGABYTE
from calcdoc.web.disk import ConflictError

LARGEST_REQUEST = 25 * MEGABYTE
_POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors "
    "'self'; form-action 'none'; base-uri 'none'"
)
_OPEN_TO_ALL = ("static", "fonts", "font", "launch")
"""Endpoints that hold nothing of the user's, or ask for a secret of their own."""


def is_same_secret(offered: str, secret: str) -> bool:
    return bool(secret) and secrets.compare_digest(
        offered.encode(errors="replace"), secret.encode()
    )


def guard(app: Flask, port: int, token: str) -> None:
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        """Another site may name this address (Origin), or give its own name to it (Host)."""
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            abort(403, "This editor answers only its own page.")
        # Not a cookie, which a browser would send to every other port of this machine too.
        bearer = request.headers.get("Authorization", "").removeprefix("Bearer ")
        has_token = is_same_secret(bearer or request.args.get("token", ""), token)
        if token and not has_token and request.endpoint not in _OPEN_TO_ALL:
            abort(403, "Open the address that calcdoc serve printed last, with its token.")

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        response.headers["Referrer-Policy"] = "same-origin"
        if request.path.startswith("/api/"):
            response.headers["Cache-Control"] = "no-store"
        return response

    @app.errorhandler(CalcdocError)
    def refused(error: CalcdocError) -> tuple[Response, int]:
        return _told(str(error)), 409 if isinstance(error, ConflictError) else 400

    @app.errorhandler(ValidationError)
    def malformed(_: ValidationError) -> tuple[Response, int]:
        return _told("The request is not one that the editor makes."), 400

    @app.errorhandler(HTTPException)
    def failed(error: HTTPException) -> tuple[Response, int]:
        return _told(error.description or ""), error.code or 500


def _told(message: str) -> Response:
    if request.path.startswith("/api/"):
        return jsonify(error=message)
    return Response(message, mimetype="text/plain")
