"""Putting a survey on the sheet: one station in full, a table of all, and each check once."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import Sheet
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.entries import Check, Heading, Step
from calcdoc.units.kinds import SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.beam.restating import work_restated
from calcdoc.worksheets.beam.rows import SpanTables
from calcdoc.worksheets.beam.stations import Stations
from calcdoc.worksheets.beam.survey import PEAK, Finding, Study, Survey

Worked = TypeVar("Worked")
_OF_THE_BEAM = ("set_length", "creep_coefficient", "shrinkage_strain")


class SpanReport:
    """`section` is a place that is worked in full, whether or not it governs."""

    def __init__(self, sheet: Sheet, stations: Stations, section: float | None) -> None:
        self.sheet, self.stations, self.section = sheet, stations, section
        self.sets_section = ""
        """The study whose governing station becomes the section, if none is asked for."""
        self.surveys: dict[str, Survey[Any]] = {}
        self.tables = SpanTables(sheet, stations)

    def where(self, x: float, side: str = "") -> str:
        if self.stations.is_middle(x):
            return "at midspan"
        place = str(rounded(x, self.sheet.units.unit(SPAN))).replace(" ", "\u00a0")
        return f"just {side} of {place}" if side else f"at {place}"

    def work_section(self, x: float) -> None:
        """Its moments and its prestress, in print."""
        sheet, prestressing, self.section = self.sheet, self.stations.prestressing, x
        sheet.heading(f"Moments and prestress {self.where(x)}")
        typed = Quantity.from_si(x, sheet.units.unit(SPAN))
        place = sheet.given("x_s", typed, "Section that is worked in full", kind=SPAN)

        def state(sheet: Sheet) -> Station:
            return prestressing.at(sheet, prestressing.loaded.station(sheet, place))

        here, results = self.work_apart("section", state, "at midspan")
        self._publish(x, results)
        sheet.result("section_x", place)
        self.stations.adopt(here)

    def work_apart(
        self, name: str, work: Callable[[Sheet], Worked], where: str, withheld: Collection[str] = ()
    ) -> tuple[Worked, dict[str, Step]]:
        """In print, with symbols of its own. Its results are returned, and are not the sheet's."""
        sheet, outer = self.sheet, dict(self.sheet.results)
        with sheet.station(name, withheld):
            worked = work_restated(sheet, work, where)
            own = {key: step for key, step in sheet.results.items() if step is not outer.get(key)}
        return worked, own

    def _publish(self, x: float, results: Mapping[str, Step]) -> None:
        if self.stations.is_middle(x):
            self.sheet.results |= results
        elif x == self.section:
            self.sheet.results |= {f"section_{name}": step for name, step in results.items()}

    def study(
        self, study: Study[Worked], after: Survey[Any] | None = None
    ) -> Survey[Worked] | None:
        """Survey it and write it. None if it lacks an input, which the sheet is then told."""
        try:
            survey = Survey(self.sheet, self.stations, study).run(after)
        except Lacking as lack:
            self.sheet.skip(study.title, str(lack))
            return None
        if any(finding.steps for finding in survey.found.values()):
            self.write(survey)
        return survey

    def write(self, survey: Survey[Worked], *, has_table: bool = True) -> None:
        """A check that is not made at some station does not pass on the strength of the others."""
        sheet, study, governing = self.sheet, survey.study, survey.governing()
        self.surveys[study.name] = survey
        unchecked = {item.name: item for finding in survey.in_order for item in finding.unchecked}
        checks = {
            name: finding
            for name, finding in governing.items()
            if name != PEAK and not (name in unchecked and finding.checks[name].passed)
        }
        peak = governing.get(PEAK)
        full = self._chosen(survey, peak, checks)
        bold = [full, *checks.values()]
        for finding in (*bold, peak or full):
            self.stations.include(finding.place[0], "governs")
        for earlier in study.rests_on:
            self.tables.quote(earlier, (finding.place for finding in bold))
        is_middle = self.stations.is_middle(full.place[0])
        if study.name == self.sets_section and self.section is None and not is_middle:
            self.work_section(full.place[0])
        before = list(sheet.unchecked)
        self._work_in_full(survey, full, checks)
        sheet.unchecked = [*before, *(item for item in unchecked.values() if item not in before)]
        self._pass_on_notices(survey)
        if has_table:
            self.tables.add_survey(survey, bold)
        for name, finding in checks.items():
            if finding is not full:
                sheet.repeat(self._placed(finding.checks[name], survey, finding))
        sheet.leading = (sheet.leading or set()) | {study.lead}

    def _pass_on_notices(self, survey: Survey[Worked]) -> None:
        """Of the other stations. A warning says where, since the steps do not bear it out."""
        warned = set(self.sheet.warnings)
        for finding in survey.in_order:
            if (x := finding.place[0]) not in self.stations.listed:
                continue
            for text in finding.assumptions:
                self.sheet.assume(text)
            for text in (text for text in finding.warnings if text not in warned):
                self.sheet.warn(f"At{self.where(x).removeprefix('at')}: {text}")
            warned.update(finding.warnings)

    def _chosen(
        self,
        survey: Survey[Worked],
        peak: Finding[Worked] | None,
        checks: Mapping[str, Finding[Worked]],
    ) -> Finding[Worked]:
        """The one to work in full."""
        asked = None
        if self.section is not None and len(survey.found) > 1:
            asked = survey.worse_side(self.section)
        made = {name: finding.checks[name] for name, finding in checks.items()}
        highest = sorted(made, key=lambda name: (made[name].passed, -(made[name].utilisation or 0)))
        candidates = [
            asked,
            peak,
            checks.get(survey.study.lead),
            *(checks[name] for name in highest),
            *survey.in_order,
        ]
        found = [finding for finding in candidates if finding and finding.steps]
        return next((finding for finding in found if finding.worked is not None), found[0])

    def _work_in_full(
        self, survey: Survey[Worked], full: Finding[Worked], checks: Mapping[str, Finding[Worked]]
    ) -> None:
        """With those of its checks that govern there."""
        sheet, study, x = self.sheet, survey.study, full.place[0]
        here, where = survey.station(full.place), self.where(x, survey.side_of(full))
        sheet.heading(f"{study.title}{',' * (' at ' in study.title)} {where}")
        start = len(sheet.entries)
        withheld = {name for name in full.checks if checks.get(name) is not full}
        _, results = self.work_apart(study.name, lambda own: study.work(own, here), where, withheld)
        self._publish(x, results)
        sheet.entries[start:] = [
            self._placed(entry, survey, full)
            if isinstance(entry, Check) and entry.name in checks
            else entry
            for entry in sheet.entries[start:]
        ]

    def _placed(self, check: Check, survey: Survey[Worked], finding: Finding[Worked]) -> Check:
        x = finding.place[0]
        remark = ", ".join(filter(None, (check.remark, self.where(x, survey.side_of(finding)))))
        return replace(check, remark=remark, at=self.stations.place(x))

    def publish_stations(self) -> None:
        """Each with its results; midspan's are the sheet's too."""
        sheet, stations, found = self.sheet, self.stations, {}
        surveys = [survey for survey in self.surveys.values() if survey.study.is_published]
        for x in stations.listed:
            results = dict(stations.at(x).results)
            for finding in filter(None, (survey.worse_side(x) for survey in surveys)):
                results |= finding.results
            found[x] = {name: value for name, value in results.items() if name not in _OF_THE_BEAM}
            if stations.is_symmetrical:
                found[stations.span - x] = found[x]
        sheet.stations = [(stations.place(x), found[x]) for x in sorted(found)]
        for name, value in found[stations.fold(stations.span / 2)].items():
            if name not in sheet.results:
                sheet.result(name, value)


def drop_empty_heading(sheet: Sheet) -> None:
    if sheet.entries and isinstance(sheet.entries[-1], Heading):
        sheet.entries.pop()
