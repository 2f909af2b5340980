"""Listening, on loopback only."""

import errno
import logging
import secrets
import socket
from typing import Any, NamedTuple

from waitress.server import create_server

from calcdoc.errors import CalcdocError
from calcdoc.web.app import create_app, create_job_app
from calcdoc.web.folder import Folder
from calcdoc.web.guards import LARGEST_REQUEST
from calcdoc.web.workspace import Workspace

_LOOPBACK = "127.0.0.1"


class Listening(NamedTuple):
    server: Any
    """Ready to run."""
    address: str
    to_launch: str
    """The address to start a browser with."""


def listen(served: Workspace | Folder, port: int) -> Listening:
    """Port 0 takes any free one."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        reason = (
            "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        )
        raise CalcdocError(
            f"port {port} {reason}; choose another with --port, or --port 0 for any free one"
        ) from None
    port = listener.getsockname()[1]
    root = f"http://{_LOOPBACK}:{port}/"
    if isinstance(served, Folder):
        token, ticket = secrets.token_hex(16), secrets.token_hex(16)
        app = create_job_app(served, port, token, ticket)
        addresses = f"{root}?token={token}", f"{root}launch?ticket={ticket}"
    else:
        app, addresses = create_app(served, port), (root, root)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        app, sockets=[listener], max_request_body_size=LARGEST_REQUEST, ident="calcdoc"
    )
    return Listening(server, *addresses)
