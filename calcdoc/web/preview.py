"""What the page shows for one state of a sheet's text."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from calcdoc.errors import Fault, InputError
from calcdoc.inputs.files import Files
from calcdoc.inputs.keys import all_keys, without_numbers
from calcdoc.inputs.source import Source
from calcdoc.inputs.toml import read_toml
from calcdoc.job import Work, load_sheet
from calcdoc.render.html.media import Screen
from calcdoc.render.html.report import report
from calcdoc.render.view.sheet import report_view
from calcdoc.sheet import Sheet
from calcdoc.sheet.drawings import Elevation
from calcdoc.sheet.symbols import GREEK, plain_text, read_symbol, split_text, without_hints
from calcdoc.web.editing import form_values, row_counts
from calcdoc.web.workspace import ONE_SHEET, Workspace
from calcdoc.worksheets.calculation import Calculation
from calcdoc.worksheets.catalogue import ANY_INPUT
from calcdoc.worksheets.reference import unused_keys

_KEY = re.compile(r"\w+(?:\.\w+)*")
_KNOWN = dict(all_keys(ANY_INPUT))


def read_draft(workspace: Workspace, name: str, text: str) -> tuple[Source, Files]:
    """With the values that it inherits."""
    files, name = workspace.holding(name, text)
    return workspace.completed(read_toml(files, name), files), files


def faults_of(workspace: Workspace, name: str, work: Work, text: str) -> Sequence[Fault]:
    try:
        load_sheet(*read_draft(workspace, name, text), work)
    except InputError as error:
        return error.problems
    return []


def preview(
    workspace: Workspace, name: str, text: str, work: Work, *, with_symbols: bool = False
) -> dict[str, Any]:
    """`values` is absent while the text is not TOML, and `page` while it has any problem."""
    shown: dict[str, Any] = {"problems": []}
    files, name = workspace.holding(name, text)
    source = None
    try:
        own = read_toml(files, name)
        shown |= {"values": form_values(own), "rows": row_counts(own)}
        if "package" in own.data:
            raise InputError([own.fault("package", ONE_SHEET)])
        source = workspace.completed(own, files)
        values = form_values(source)
        shown["inherited"] = {key: values[key] for key in source.origins if key in values}
        shown["overridden"] = _overridden(shown["values"], workspace.shared())
        shown["unused"] = list(unused_keys(shown["values"], values))
        calculation = load_sheet(source, files)
    except InputError as error:
        shown["problems"] = [problem(fault, name) for fault in error.problems]
        if with_symbols and source:
            with suppress(InputError):
                built_in = load_sheet(source.without("calculation", "steps", "marks"), files, work)
                shown["symbols"] = _symbols(built_in)
        return shown
    return (
        shown | page_of(calculation) | ({"symbols": _symbols(calculation)} if with_symbols else {})
    )


def _overridden(own: Mapping[str, str], shared: Mapping[str, object]) -> list[str]:
    """The job's details that this sheet has others for."""
    details = {k: str(v) for k, v in shared.items() if v and k.startswith(("project.", "report."))}
    return [key for key, value in details.items() if own.get(key, value) != value]


def problem(fault: Fault, name: str) -> dict[str, Any]:
    """`line` is in the file `name`; `within` is the line and column in the key's own text."""
    shown: dict[str, Any] = {"key": fault.key, "message": fault.message}
    if line := re.match(rf"{re.escape(name)}:(\d+)", fault.place):
        shown["line"] = int(line[1])
    elif fault.place and not fault.place.startswith(name):
        shown["file"] = re.split("[:,]", fault.place)[0]
    return shown | ({"within": fault.within} if fault.within else {})


def page_of(calculation: Calculation) -> dict[str, Any]:
    view = report_view(calculation)
    document = report(calculation, view=view)
    unchecked = [
        {
            "name": readable(shown.name),
            "reason": readable(shown.reason),
            "keys": _keys_hinted(item.reason),
        }
        for item, shown in zip(calculation.sheet.unchecked, view.unchecked, strict=True)
    ]
    return {
        "page": document.fill(Screen(), styles=""),
        "css": document.screen_css,
        "verdict": view.verdict,
        "tally": view.tally,
        "scope": view.scope,
        "warnings": list(map(readable, view.warnings)),
        "warning_keys": {
            readable(calculation.digits.words(warning)): _keys_hinted(warning)
            for warning in calculation.sheet.warnings
        },
        "unchecked": unchecked,
        "drawings": _drawings(calculation.sheet),
    }


def readable(text: str) -> str:
    """A page's words as plain text, with ε_pt for $epsilon_pt$."""

    def lettered(name: str) -> str:
        symbol = read_symbol(name)
        head = "".join(GREEK.get(part, part) for part in symbol.letters) + "′" * symbol.prime
        return "_".join(filter(None, [head, ",".join(GREEK.get(s, s) for s in symbol.subscripts)]))

    return "".join(lettered(piece) if is_symbol else piece for piece, is_symbol in split_text(text))


def _drawings(sheet: Sheet) -> int:
    """How many of the page's first figures show the member: its elevation, and its section."""
    return 0 if sheet.cover is None else 1 + isinstance(sheet.cover.drawing, Elevation)


def _keys_hinted(text: str) -> list[str]:
    said, printed = (Counter(_KEY.findall(t)) for t in (plain_text(text), without_hints(text)))
    return [key for key in said - printed if without_numbers(key) in _KNOWN]


def _symbols(calculation: Calculation) -> list[dict[str, str]]:
    """Those that an author's next line could use."""
    sheet, digits = calculation.sheet, calculation.digits
    described = {given.value: given.description for given in sheet.givens}
    described |= {step.value: step.description for step in sheet.steps}
    values = [sheet.value(symbol) for symbol in sheet.symbols]
    numbers = [
        (v.symbol, str(digits.of(v)), described.get(v) or sheet.glossary.get(v.symbol, ""))
        for v in values
    ]
    texts = [(given.symbol, f'"{given.text}"', given.description) for given in sheet.given_texts]
    return [
        {"symbol": symbol, "value": value, "meaning": readable(digits.words(meaning))}
        for symbol, value, meaning in (*texts, *numbers)
    ]
