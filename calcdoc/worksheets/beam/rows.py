"""What the tables along the span show of each station."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias, TypeVar

from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.digits import utilisation_text
from calcdoc.worksheets.beam.restating import is_seen, operands_of
from calcdoc.worksheets.beam.stations import Spot, Stations
from calcdoc.worksheets.beam.survey import Finding, Place, Survey, severity
from calcdoc.worksheets.beam.tables import StationRow, StationTable

Worked = TypeVar("Worked")
Shown: TypeAlias = Callable[[Spot], list[Value]]


class SpanTables:
    """They are filled last, since a later check may add a station, or quote from one."""

    def __init__(self, sheet: Sheet, stations: Stations) -> None:
        self._sheet, self._stations = sheet, stations
        self._of_state: list[tuple[StationTable, Shown]] = []
        self._of_surveys: list[StationTable] = []
        self._quoted: dict[str, set[Place]] = defaultdict(set)

    def add_state(self, caption: str, shown: Shown) -> None:
        """Of the moments or the prestress. The first says why each station is there."""
        stations, number = self._stations, len(self._of_state)

        def rows() -> list[StationRow]:
            return [
                StationRow(
                    stations.place(x),
                    {value.symbol: value for value in shown(stations.at(x))},
                    "" if number else reason,
                    self._known(x, number),
                )
                for x, reason in sorted(stations.listed.items())
            ]

        self._of_state.append((StationTable(self._sheet, caption, rows), shown))

    def add_survey(self, survey: Survey[Worked], bold: Sequence[Finding[Worked]]) -> None:
        listed, caption = list(self._stations.listed), f"{survey.study.title} along the span"

        def rows() -> list[StationRow]:
            shown = self._shown(survey, listed) | {finding.place: finding for finding in bold}
            return [
                self._row(survey, shown[place], is_bold=any(shown[place] is own for own in bold))
                for place in sorted(shown)
            ]

        last = "Util." if any(finding.checks for finding in survey.in_order) else ""
        self._of_surveys.append(StationTable(self._sheet, caption, rows, last))

    def quote(self, study: str, places: Iterable[Place]) -> None:
        """That study's table gains a row for each."""
        self._quoted[study].update(places)

    def fill(self) -> None:
        for table in (*(table for table, _ in self._of_state), *self._of_surveys):
            table.fill()

    def _known(self, x: float, count: int | None = None) -> dict[str, Value]:
        """What the first `count` tables of moments and prestress show at `x`."""
        return {
            value.symbol: value
            for table, shown in self._of_state[:count]
            for value in shown(self._stations.at(x))
            if value.symbol in table.symbols
        }

    def _shown(
        self, survey: Survey[Worked], listed: Sequence[float]
    ) -> dict[Place, Finding[Worked]]:
        found = [finding for x in listed if (finding := survey.worse_side(x)) and finding.steps]
        if any(finding.checks for finding in found):
            found = [finding for finding in found if finding.checks or finding.unchecked]
        for place in self._quoted[survey.study.name]:
            sides = survey.places(place[0])
            quoted = survey.at(place if place in sides else sides[0])
            found += [quoted] if quoted.steps else []
        return {finding.place: finding for finding in found}

    def _row(
        self, survey: Survey[Worked], finding: Finding[Worked], *, is_bold: bool
    ) -> StationRow:
        """Its steps, after whatever they and its checks use that no earlier table shows."""
        study, x, steps = survey.study, finding.place[0], finding.steps
        used = [value for check in finding.checks.values() for value in operands_of(check)]
        if study.columns:
            steps = study.columns(finding)
        else:
            used[:0] = [value for step in steps for value in step.operands.values()]
        known, own = self._known(x), {value.symbol for value in steps} | {"x_s"}
        others = [value for value in used if value.symbol not in own and not is_seen(value, known)]
        return StationRow(
            self._stations.place(x),
            {value.symbol: value for value in (*others, *steps)},
            survey.side_of(finding),
            known,
            _highest(finding, study.lead),
            is_bold,
        )


def _highest(finding: Finding[Worked], lead: str) -> str:
    """The utilisation of the check that leads, or else the highest; and any failure."""
    checks = [
        check
        for check in sorted(finding.checks.values(), key=lambda c: (not c.passed, severity(c)))
        if not check.passed or (check.utilisation is not None and lead in ("", check.name))
    ]
    if not checks:
        return ""
    text = utilisation_text(checks[-1])
    return text if checks[-1].passed else f"{text} FAIL".removeprefix("n/a ")
