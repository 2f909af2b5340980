"""What the routes share: taking turns, and files that come and go."""

import io
import threading

from flask import Response, abort, request, send_file

from calcdoc.output import safe_stem

TURN = threading.Lock()
"""WeasyPrint and handcalcs are not safe between threads, and nor is a change to a file."""


def attachment(content: bytes, title: str, suffix: str) -> Response:
    return send_file(
        io.BytesIO(content),
        "application/toml" if suffix == "toml" else "application/octet-stream",
        as_attachment=True,
        download_name=f"{safe_stem(title) or 'calculation'}.{suffix}",
    )


def uploaded(usual_name: str) -> tuple[str, bytes]:
    """No form of another site can send this type of content."""
    if request.mimetype != "application/octet-stream":
        abort(415)
    return request.args.get("name", usual_name)[-250:], request.get_data()
