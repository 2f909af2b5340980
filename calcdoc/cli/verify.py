from pathlib import Path

import click

from calcdoc.cli.console import FAILED, FOLDER, PATH, progress, say


@click.command()
@click.argument("file", type=PATH, metavar="REPORT.pdf")
@click.option(
    "--extract", "folder", type=PATH, metavar="DIR", help="Also write its inputs into DIR."
)
@click.option("--templates", type=FOLDER, help="The templates that it was built with, if any.")
@click.option(
    "--marked", type=PATH, metavar="FILE", help="Write a copy with each difference ringed."
)
def verify(file: Path, folder: Path | None, templates: Path | None, marked: Path | None) -> None:
    """Recompute a report from the inputs inside it, and compare its pages.

    A match shows that the report is consistent with its inputs, not who made it.

    \b
    Examples:
      calcdoc verify job.pdf
      calcdoc verify job.pdf --extract inputs
      calcdoc verify job.pdf --marked differences.pdf
    """
    from calcdoc.output import require_replaceable, write_report
    from calcdoc.submittal.extract import extract
    from calcdoc.submittal.issued import open_report
    from calcdoc.submittal.marked import marked_copy
    from calcdoc.submittal.verify import verify

    report = open_report(file)
    if marked:
        require_replaceable(marked, [file])
    if folder:
        say(*(f"Extracted {path}" for path in extract(report, folder)))
    found = verify(report, templates, progress("Member"))
    say(
        *(f"note: {note}" for note in found.notes),
        *(f"mismatch: {fault}" for fault in found.faults),
    )
    if marked:
        write_report(marked, marked_copy(report, found.differences), [file])
        say(f"Wrote {marked}")
    if found.faults:
        say(f"{file}: DOES NOT MATCH its inputs.")
        click.get_current_context().exit(FAILED)
    verdict = " The calculation itself is INCOMPLETE." if found.is_incomplete else ""
    if found.has_failed:
        verdict = " The calculation itself says FAIL."
    say(f"{file}: matches its inputs: {found.scope}.{verdict}")
