from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from calcdoc.batch import Progress, run_all
from calcdoc.cli.console import BAD_INPUT, BASE, FOLDER, PATH, complain, progress, say, warn
from calcdoc.errors import CalcdocError
from calcdoc.output import FORMATS, STYLES, require_replaceable, write_report

if TYPE_CHECKING:
    from calcdoc.publishing.build import Options


@dataclass(frozen=True)
class _Built:
    content: bytes
    verdict: str
    warnings: list[tuple[str, str]]
    inputs: list[Path]


@click.command()
@click.argument("files", type=PATH, nargs=-1, required=True)
@click.option("-o", "--output", type=PATH, help="A file for one report, else a folder.")
@click.option(
    "--format",
    "form",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Default: from -o, or else pdf.",
)
@click.option(
    "--style",
    type=click.Choice(STYLES, case_sensitive=False),
    default="calc",
    help="Default: calc.",
)
@click.option(
    "--templates", type=FOLDER, help="A folder of templates or CSS to use in place of ours."
)
@click.option(
    "--against",
    type=PATH,
    metavar="OLD",
    help="Put revision bars beside what has changed since OLD.",
)
@BASE
def build(
    files: tuple[Path, ...],
    output: Path | None,
    form: Any,
    style: Any,
    templates: Path | None,
    against: Path | None,
    base: Path | None,
) -> None:
    """Write the report, beside the input by default.

    FILES are sheets, packages or schedules. A report that fails is still written, and says FAIL.

    \b
    Examples:
      calcdoc build beam.toml
      calcdoc build *.toml -o out --style summary
      calcdoc build job.toml -o job-B.pdf --against job-A.pdf
    """
    from calcdoc.cli.diff import record_in
    from calcdoc.publishing.build import Options

    suffix = output.suffix[1:].lower() if output else ""
    if form and suffix in FORMATS and suffix != form:
        raise CalcdocError(f"{output}: does not suit --format {form}; end its name with .{form}")
    form = form or (suffix if suffix in FORMATS else "pdf")
    options = Options(form, style, templates, record_in(against, base) if against else None)
    targets = _targets(list(dict.fromkeys(files)), output, form)
    kept = [*files, *([against] if against else [])]
    is_batch = len(targets) > 1
    work = partial(_build, options, base, kept, None if is_batch else progress("Member"))
    results = run_all(work, list(targets.items()), progress("Report") if is_batch else None)
    status = 0
    for (file, target), result in zip(targets.items(), results, strict=True):
        try:
            if isinstance(result, CalcdocError):
                raise result
            write_report(target, result.content, [*kept, *result.inputs])
        except CalcdocError as error:
            complain(error, file)
            status = BAD_INPUT
            continue
        for name, warning in result.warnings:
            warn(name, [warning])
        say(f"{target}: {result.verdict}")
    click.get_current_context().exit(status)


def _targets(files: list[Path], output: Path | None, form: str) -> dict[Path, Path]:
    if output and len(files) == 1 and output.suffix and not output.is_dir():
        return {files[0]: output}
    if output and output.suffix[1:].lower() in FORMATS and not output.is_dir():
        raise CalcdocError(f"{output}: there are {len(files)} reports, so -o must be a folder")
    sources: dict[Path, Path] = {}
    for file in files:
        target = (output or file.parent) / f"{file.stem}.{form}"
        if target in sources:
            raise CalcdocError(f"{sources[target]} and {file} would both be written to {target}")
        sources[target] = file
    return {file: target for target, file in sources.items()}


def _build(
    options: "Options",
    base: Path | None,
    kept: list[Path],
    show: Progress | None,
    paths: tuple[Path, Path],
) -> _Built:
    from calcdoc.job import open_job
    from calcdoc.publishing.build import build
    from calcdoc.publishing.package import archival_warnings, package_front
    from calcdoc.render.view.sheet import glyph_warnings
    from calcdoc.render.view.verdict import tally_and_scope, verdict
    from calcdoc.sheet.symbols import plain_text

    file, target = paths
    job = open_job(file, base)
    inputs = [*kept, *job.files.paths]
    require_replaceable(target, inputs)
    warnings = [
        (member.source.places[""], plain_text(warning))
        for member in job.members
        for warning in (*member.sheet.warnings, *glyph_warnings(member.source))
    ]
    if options.format == "pdf":
        warnings += archival_warnings(job)
    sheet, front = job.members[0].sheet, package_front(job) if job.package else None
    word, rest = (front.verdict, front.tally) if front else (verdict(sheet), tally_and_scope(sheet))
    return _Built(build(job, options, show), f"{word}, {rest}", warnings, job.files.paths)
