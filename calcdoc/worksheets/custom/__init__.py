"""A sheet of nothing but the user's own steps."""

from collections.abc import Iterator

from calcdoc.inputs.model import Input
from calcdoc.inputs.validation import MISSING, Objection
from calcdoc.worksheets.common.wording import code_to_follow
from calcdoc.worksheets.worksheet import Worksheet


def _faults(sheet: Input) -> Iterator[Objection]:
    if not (sheet.steps or sheet.calculation.strip()):
        yield (
            "steps",
            f'{MISSING}; add calculation = """x = ...""" above the first [table], or [[steps]]',
        )


WORKSHEET = Worksheet(
    "custom",
    "Calculation",
    Input,
    _faults,
    work=lambda _sheet, _input: None,
    statement=lambda _, sheet: code_to_follow(sheet),
    figure=lambda _input, _cover: None,
    marks=lambda results: dict.fromkeys(results, 1.0),
    premises=lambda _, sheet: code_to_follow(sheet),
)
