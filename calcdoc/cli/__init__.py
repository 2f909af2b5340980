"""The command line. Commands import what they need as they run, so that `check` starts fast."""

import io
import sys
from typing import Any

import click

from calcdoc.cli.assign import assign
from calcdoc.cli.build import build
from calcdoc.cli.check import check
from calcdoc.cli.console import BAD_INPUT, complain
from calcdoc.cli.diff import diff
from calcdoc.cli.grade import grade
from calcdoc.cli.new import new
from calcdoc.cli.schema import schema
from calcdoc.cli.serve import serve
from calcdoc.cli.spelling import error_handler
from calcdoc.cli.verify import verify
from calcdoc.errors import CalcdocError
from calcdoc.version import VERSION


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        # For what click prints itself: help, and faults of usage.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors=error_handler())
        return super().main(*args, **options)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except CalcdocError as error:
            complain(error)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(130)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="calcdoc", message="%(prog)s %(version)s")
def main() -> None:
    """Typeset prestressed-concrete calculations that can be checked line by line.

    \b
    Examples:
      calcdoc new flanged beam.toml --code "ACI 318-19"
      calcdoc check beam.toml
      calcdoc build beam.toml

    Exit status: 0 done; 1 a check failed, a report does not match or two differ; 2 bad input.
    """


for _command in (new, check, build, verify, diff, assign, grade, serve, schema):
    main.add_command(_command)
