import os
import sys
from pathlib import Path

import click

from calcdoc.cli.console import say


@click.command()
@click.argument("file", metavar="[FILE | FOLDER]", type=click.Path(readable=False), required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8750,
    metavar="N",
    help="Default: 8750; 0 takes any free one.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, but do not open it.")
def serve(file: str | None, port: int, no_browser: bool) -> None:
    """Edit one calculation, or a whole job, in the browser.

    Save writes back to FILE. A FOLDER holds a job's sheets, logo and appendices, and binds them
    into one PDF; end its name with / to start a new one.

    \b
    Examples:
      calcdoc serve
      calcdoc serve beam.toml --port 8800
      calcdoc serve bridge/
    """
    import multiprocessing
    import webbrowser

    from calcdoc.web.folder import Folder
    from calcdoc.web.server import listen
    from calcdoc.web.workspace import Workspace

    path = Path(file) if file else None
    served = Folder(path) if path and _is_folder(file or "") else Workspace(path)
    server, address, to_launch = listen(served, port)
    # A package is set by several processes, and a copy of one with threads in it may hang.
    multiprocessing.set_start_method("spawn", force=True)
    say(address)
    say("Press Ctrl-C to stop.", err=True)
    # With no desktop, webbrowser would start a text browser in this terminal.
    has_desktop = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if has_desktop and not no_browser:
        webbrowser.open(to_launch)
    server.run()


def _is_folder(typed: str) -> bool:
    is_new = typed.endswith(("/", os.sep)) and not os.path.lexists(Path(typed))
    return is_new or os.path.isdir(typed)  # noqa: PTH112  (Path's raises on a name too long)
