"""Calculations kept between requests, so that a job's details can be typed without waiting."""

from dataclasses import replace

from calcdoc.inputs.source import Source, leaves
from calcdoc.worksheets.calculation import Calculation, calculate

_ON_THE_COVER = ("project.", "report.")
_ROUNDS_KEPT = 3


class Remembered:
    """For verdicts and the cover only: a result may hold a title block that has since changed."""

    def __init__(self) -> None:
        self._rounds: list[dict[str, Calculation]] = [{}]

    def next_round(self) -> "Remembered":
        """What has not been asked for in the last few rounds is forgotten."""
        self._rounds = [{}, *self._rounds[: _ROUNDS_KEPT - 1]]
        return self

    def __call__(self, source: Source) -> Calculation:
        values = [
            (key, value, key in source.origins)
            for key, value in leaves(source.data)
            if not (key in source.origins and key.startswith(_ON_THE_COVER))
        ]
        pictures = [hash(i.file) for key, i in source.images.items() if key != "report.logo"]
        key = repr((source.label, source.warnings, values, pictures))
        known = next((kept[key] for kept in self._rounds if key in kept), None)
        self._rounds[0][key] = replace(known, source=source) if known else calculate(source)
        return self._rounds[0][key]
