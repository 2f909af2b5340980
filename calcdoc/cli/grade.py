from pathlib import Path

import click

from calcdoc.cli.console import PATH, progress, say


@click.command()
@click.argument("folder", type=PATH, metavar="DIR")
@click.argument("answers", type=PATH)
@click.option("--id-column", metavar="HEADING", help="The column that says whose row it is.")
@click.option(
    "--allow-missing", is_flag=True, help="Go on if a part has no column; nobody earns its marks."
)
@click.option(
    "--item",
    metavar="NAME",
    help="The gradebook's column for the marks. Default: the last one given, or DIR's name.",
)
def grade(
    folder: Path, answers: Path, id_column: str | None, allow_missing: bool, item: str | None
) -> None:
    """Mark a table of answers (CSV or xlsx), with follow-through.

    Writes marks.csv, summary.csv, review.csv and feedback/ID.pdf into DIR, and gradebook.csv if the
    roster came from Moodle, Canvas or Blackboard. To change a mark or add a comment, put a row in
    DIR/overrides.csv and run it again.

    \b
    Examples:
      calcdoc grade week-3 week-3/answers.csv
      calcdoc grade week-3 form.xlsx --id-column Email --item "Week 3"
    """
    from calcdoc.render.terminal import aligned
    from calcdoc.teaching.grade import grade
    from calcdoc.teaching.gradebook import GRADEBOOK

    graded = grade(
        folder,
        answers,
        progress("Student"),
        id_column=id_column,
        allow_missing=allow_missing,
        item=item,
    )
    say(
        *graded.account,
        f"{folder / 'marks.csv'}: {graded.marked} marked",
        *aligned([list(map(str, row)) for row in graded.summary]),
    )
    if graded.advice:
        say(f"{folder / GRADEBOOK}: {graded.advice}")
    if graded.notices:
        say(
            f"To look at (also in {folder / 'review.csv'}):",
            *(f"  {notice}" for notice in graded.notices),
        )
