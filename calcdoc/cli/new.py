from pathlib import Path

import click

from calcdoc.cli.console import PATH, say


@click.command()
@click.argument("worksheet")
@click.argument("file", type=PATH, required=False)
@click.option(
    "--code", metavar="CODE", help='Design code, such as "IS 1343:1980". Default: ACI 318-19.'
)
@click.option("--units", metavar="UNITS", help="SI, US, SI+US or US+SI. Default: the code's own.")
def new(worksheet: str, file: Path | None, code: str | None, units: str | None) -> None:
    """Write a commented input file that builds as it is.

    WORKSHEET is beam, stresses, flanged, composite, final-design, custom, schedule or package. A
    FILE that ends in .csv or .xlsx is a schedule.

    \b
    Examples:
      calcdoc new flanged
      calcdoc new composite deck.toml --code "AASHTO LRFD" --units US
      calcdoc new schedule beams.xlsx
    """
    from calcdoc.output import write_new
    from calcdoc.starters import STARTER, starter_file

    name = STARTER.named(worksheet, "WORKSHEET")
    file = file or Path("schedule.csv" if name == "schedule" else f"{name}.toml")
    write_new(file, starter_file(name, file, code, units))
    say(str(file))
