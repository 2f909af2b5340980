"""Putting a survey on the sheet: one station in full, a table of all, and each check once."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import isclose
from typing import Any, TypeVar

from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.digits import rounded, utilisation_text
from calcdoc.sheet.entries import Check, Heading
from calcdoc.units.kinds import SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.beam.stations import Spot, Stations
from calcdoc.worksheets.beam.survey import PEAK, Finding, Place, Study, Survey, severity
from calcdoc.worksheets.beam.tables import (
    StationRow,
    StationTable,
    bring,
    is_seen,
    operands_of,
)

Worked = TypeVar("Worked")
SECTION = "section_"
"""Starts the names of the results at the section that the input asks for."""
MINIMUM = "minimum steel"
_OF_THE_BEAM = ("set_length", "creep_coefficient", "shrinkage_strain")
_SIDES = {-1: "left", 1: "right"}


class SpanReport:
    """`section` is a place that is worked in full, whether or not it governs."""

    def __init__(self, sheet: Sheet, stations: Stations, section: float | None) -> None:
        self.sheet, self.stations, self.section = sheet, stations, section
        self.sets_section = ""
        """The study whose governing station becomes the section, if none is asked for."""
        self._refills: list[Callable[[], None]] = []
        self._cited: dict[str, set[Place]] = defaultdict(set)
        """By study, the places whose values a later study quotes."""
        self.surveys: dict[str, Survey[Any]] = {}
        self._tables: list[tuple[StationTable, Callable[[Spot], list[Value]]]] = []

    def where(self, x: float, side: str = "") -> str:
        if isclose(2 * x, self.stations.span):
            return "at midspan"
        place = str(rounded(x, self.sheet.units.unit(SPAN))).replace(" ", "\u00a0")
        return f"just {side} of {place}" if side else f"at {place}"

    def include(self, x: float, reason: str) -> float:
        """As a station, unless it is one for another reason."""
        return self.stations.add(x, "" if self.stations.fold(x) in self.stations.listed else reason)

    def work_section(self, x: float) -> None:
        """Its moments and its prestress, in print."""
        sheet, prestressing, self.section = self.sheet, self.stations.prestressing, x
        sheet.heading(f"Moments and prestress {self.where(x)}")
        typed = Quantity.from_si(x, sheet.units.unit(SPAN))
        place = sheet.given("x_s", typed, "Section that is worked in full", kind=SPAN)

        def state(sheet: Sheet) -> Station:
            return prestressing.at(sheet, prestressing.loaded.station(sheet, place))

        with sheet.station("section"):
            outer = dict(sheet.results)
            bring(sheet, state, "at midspan")
            here = state(sheet)
            own = {SECTION + n: s for n, s in sheet.results.items() if s is not outer.get(n)}
        sheet.results |= own
        sheet.result(f"{SECTION}x", place)
        self.stations.adopt(here)

    def tabulate(self, caption: str, values: Callable[[Spot], list[Value]]) -> None:
        """Of the moments or the prestress. It gains a row for each station that is added later."""
        lines = self._state_lines(values, len(self._tables))
        self._tables.append((StationTable(self.sheet, caption, lines), values))

    def _state_lines(self, values: Callable[[Spot], list[Value]], number: int) -> list[StationRow]:
        stations = self.stations
        return [
            StationRow(
                stations.at(x).station.x,
                {value.symbol: value for value in values(stations.at(x))},
                "" if number else reason,
                self._known(x, number),
            )
            for x, reason in sorted(stations.listed.items())
        ]

    def _known(self, x: float, count: int | None = None) -> dict[str, Value]:
        return {
            value.symbol: value
            for table, values in self._tables[:count]
            for value in values(self.stations.at(x))
            if value.symbol in table.symbols
        }

    def survey(
        self, study: Study[Worked], after: Survey[Any] | None = None
    ) -> Survey[Worked] | None:
        """None if it lacks an input, which the sheet is then told."""
        try:
            return Survey(self.sheet, self.stations, study).run(after)
        except Lacking as lack:
            self.sheet.skip(study.title, str(lack))
            return None

    def study(
        self, study: Study[Worked], after: Survey[Any] | None = None
    ) -> Survey[Worked] | None:
        survey = self.survey(study, after)
        if survey and any(finding.steps for finding in survey.found.values()):
            self.write(survey)
        return survey

    def write(self, survey: Survey[Worked], *, has_table: bool = True) -> None:
        sheet, study, governing = self.sheet, survey.study, survey.governing()
        self.surveys[study.name] = survey
        unchecked = {item.name: item for finding in survey.in_order for item in finding.unchecked}
        checks = {
            name: finding
            for name, finding in governing.items()
            if name != PEAK and not (name in unchecked and finding.checks[name].passed)
        }
        full = self._in_full(survey, governing, checks)
        for finding in (full, *checks.values(), *[governing.get(PEAK, full)]):
            self.include(finding.place[0], "governs")
        is_middle = isclose(2 * full.place[0], self.stations.span)
        if study.name == self.sets_section and self.section is None and not is_middle:
            self.work_section(full.place[0])
        withheld = {name for name in full.checks if checks.get(name) is not full}
        for earlier in study.rests_on:
            self._cited[earlier] |= {finding.place for finding in (full, *checks.values())}
        start, before = len(sheet.entries), list(sheet.unchecked)
        self._work_in_full(survey, full, withheld)
        sheet.unchecked = [*before, *(item for item in unchecked.values() if item not in before)]
        sheet.entries[start:] = [
            self._placed(entry, survey, full)
            if isinstance(entry, Check) and entry.name in checks
            else entry
            for entry in sheet.entries[start:]
        ]
        if has_table:
            self._tabulate_findings(survey, [full, *checks.values()])
        for name, finding in checks.items():
            if finding is not full:
                sheet.repeat(self._placed(finding.checks[name], survey, finding))
        sheet.leading = (sheet.leading or set()) | {study.lead}

    def _in_full(
        self,
        survey: Survey[Worked],
        governing: Mapping[str, Finding[Worked]],
        checks: Mapping[str, Finding[Worked]],
    ) -> Finding[Worked]:
        is_asked = self.section is not None and len(survey.found) > 1
        asked = survey.worse_side(self.section or 0) if is_asked else None
        made = {name: finding.checks[name] for name, finding in checks.items()}
        highest = sorted(made, key=lambda name: (made[name].passed, -(made[name].utilisation or 0)))
        candidates = [
            asked,
            governing.get(PEAK),
            checks.get(survey.study.lead),
            *(checks[name] for name in highest),
            *survey.in_order,
        ]
        found = [finding for finding in candidates if finding and finding.steps]
        return next((finding for finding in found if finding.worked is not None), found[0])

    def _side(self, survey: Survey[Worked], finding: Finding[Worked]) -> str:
        """Nothing, unless the two sides differ."""
        sides = [survey.at(place) for place in survey.places(finding.place[0])]
        is_split = len({tuple(f.severity.items()) for f in sides}) > 1
        return _SIDES[finding.place[1]] if is_split else ""

    def _placed(self, check: Check, survey: Survey[Worked], finding: Finding[Worked]) -> Check:
        x = finding.place[0]
        remark = ", ".join(filter(None, (check.remark, self.where(x, self._side(survey, finding)))))
        return replace(check, remark=remark, at=self.stations.place(x))

    def _work_in_full(
        self, survey: Survey[Worked], full: Finding[Worked], withheld: set[str]
    ) -> None:
        sheet, study, x = self.sheet, survey.study, full.place[0]
        here, where = survey.station(full.place), self.where(x, self._side(survey, full))
        sheet.heading(
            f"{study.title} {where}"
            if not study.title.endswith("transfer")
            else f"{study.title}, {where}"
        )
        with sheet.station(study.name, withheld):
            bring(sheet, lambda trial: study.work(trial, here), where)
            outer = dict(sheet.results)
            study.work(sheet, here)
            own = {
                name: step for name, step in sheet.results.items() if step is not outer.get(name)
            }
        if isclose(2 * x, self.stations.span):
            sheet.results |= own
        elif x == self.section:
            sheet.results |= {SECTION + name: step for name, step in own.items()}

    def _tabulate_findings(self, survey: Survey[Worked], marked: Sequence[Finding[Worked]]) -> None:
        places, study = list(self.stations.listed), survey.study
        lines = self._lines(survey, places, marked)
        last = "Util." if any(finding.checks for finding in survey.in_order) else ""
        table = StationTable(self.sheet, f"{study.title} along the span", lines, last)
        self._refills.append(lambda: table.fill(self._lines(survey, places, marked)))

    def _lines(
        self, survey: Survey[Worked], places: Sequence[float], marked: Sequence[Finding[Worked]]
    ) -> list[StationRow]:
        study, lines = survey.study, []
        rows = {f.place: f for x in places if (f := survey.worse_side(x)) and f.steps}
        is_judged = any(finding.checks for finding in rows.values())
        rows = {at: f for at, f in rows.items() if f.checks or f.unchecked or not is_judged}
        for x, side in self._cited[study.name]:
            sides = survey.places(x)
            quoted = survey.at((x, side) if (x, side) in sides else sides[0])
            rows |= {quoted.place: quoted} if quoted.steps else {}
        for place, finding in sorted((rows | {f.place: f for f in marked}).items()):
            known = self._known(place[0])
            steps = finding.steps
            if study.columns:
                steps = study.columns(finding) if finding.worked else []
            used = [v for check in finding.checks.values() for v in operands_of(check)]
            used = (
                used if study.columns else [*(v for s in steps for v in s.operands.values()), *used]
            )
            own = {value.symbol for value in steps} | {"x_s"}
            others = [v for v in used if v.symbol not in own and not is_seen(v, known)]
            lines.append(
                StationRow(
                    self.stations.at(place[0]).station.x,
                    {value.symbol: value for value in (*others, *steps)},
                    self._side(survey, finding),
                    known,
                    _highest(finding, study.lead),
                    any(finding is other for other in marked),
                )
            )
        return lines

    def close(self) -> None:
        """Fill the first tables, and publish each station's results; midspan's are the sheet's."""
        sheet, stations = self.sheet, self.stations
        for number, (table, values) in enumerate(self._tables):
            table.fill(self._state_lines(values, number))
        for refill in self._refills:
            refill()
        found = {}
        for x in stations.listed:
            results = dict(stations.at(x).results)
            for survey in self.surveys.values():
                if survey.study.name != MINIMUM and (finding := survey.worse_side(x)):
                    results |= finding.results
            found[x] = {name: value for name, value in results.items() if name not in _OF_THE_BEAM}
            if stations.is_symmetrical:
                found[stations.span - x] = found[x]
        sheet.stations = [(stations.place(x), found[x]) for x in sorted(found)]
        for name, value in found[stations.fold(stations.span / 2)].items():
            if name not in sheet.results:
                sheet.result(name, value)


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


def drop_empty_heading(sheet: Sheet) -> None:
    if sheet.entries and isinstance(sheet.entries[-1], Heading):
        sheet.entries.pop()
