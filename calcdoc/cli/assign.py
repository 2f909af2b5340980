from pathlib import Path

import click

from calcdoc.cli.console import PATH, progress, say, warn


@click.command()
@click.argument("file", type=PATH)
@click.option(
    "--roster",
    type=PATH,
    required=True,
    help="CSV or xlsx from Moodle, Canvas or Blackboard, or with a column headed id.",
)
@click.option("--id-column", metavar="HEADING", help="The roster's column of ids.")
@click.option(
    "-o",
    "--output",
    "folder",
    type=PATH,
    required=True,
    metavar="DIR",
    help="The assignment's folder.",
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**53),
    metavar="N",
    help="Another seed gives other numbers. Default: the folder's, or 1.",
)
def assign(file: Path, roster: Path, id_column: str | None, folder: Path, seed: int | None) -> None:
    """Set a problem for a class. With a [vary] table, each student has their own numbers.

    Writes the questions and solutions, the key, an empty answer table and Moodle XML. Run it again
    to add a late student.

    \b
    Examples:
      calcdoc assign beam.toml --roster class.csv -o week-3
    """
    from calcdoc.job import open_job
    from calcdoc.sheet.symbols import plain_text
    from calcdoc.teaching.assign import assign
    from calcdoc.teaching.roster import read_class

    job, listed = open_job(file), read_class(roster, id_column)
    say(*listed.account)
    warn(file, map(plain_text, job.members[0].sheet.warnings))
    warn(folder, assign(job, listed, folder, seed, progress("Student")))
    count = len(listed.students)
    made = (
        "questions and solutions"
        if job.members[0].input.vary
        else "one question and solution, with no [vary],"
    )
    say(f"{folder}: {made} for {count} student{'s' * (count > 1)}")
