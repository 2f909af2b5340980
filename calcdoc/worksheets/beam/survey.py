"""Running one procedure all along the span, and finding where each of its checks governs."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from math import inf
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import Halted, Sheet, Value
from calcdoc.sheet.entries import Check, Decision, Step, Unchecked
from calcdoc.sheet.evaluator import NOISE
from calcdoc.units.kinds import STRESS
from calcdoc.worksheets.beam.stations import Stations

Worked = TypeVar("Worked")
Place: TypeAlias = tuple[float, int]
"""A distance, and the side of it."""
PEAK = ""
"""Stands among the names of the checks for the result whose greatest value is sought."""
_CLOSE_ENOUGH = 0.002
_IN_THE_RUNNING = 0.25
_FINEST = 1 / 1500
_BROKEN = 1e6
_STRESS_SCALE = 1e7


class Study(NamedTuple, Generic[Worked]):
    """`lead` names the check whose station is worked in full; by default it is the highest.

    `peak` names a result that stands in for it. `columns` chooses what its table shows, which is
    by default every step. It quotes values from the studies named in `rests_on`. If
    `is_published`, its results are among those of each station.
    """

    name: str
    title: str
    work: Callable[[Sheet, Station], Worked]
    lead: str = ""
    peak: str = ""
    is_sided: bool = False
    is_whole_length: bool = False
    is_published: bool = True
    rests_on: tuple[str, ...] = ()
    columns: Callable[["Finding[Worked]"], list[Value]] | None = None


class Finding(NamedTuple, Generic[Worked]):
    place: Place
    worked: Worked | None
    steps: list[Value]
    results: dict[str, Value]
    checks: dict[str, Check]
    unchecked: list[Unchecked]
    warnings: list[str]
    assumptions: list[str]
    severity: dict[str, float]
    course: tuple[str, ...]
    """The decisions and the checks that were met on the way."""
    margins: dict[str, float]
    """The severities; and how far each decision is from going the other way, as a negative."""

    @property
    def worst(self) -> float:
        return max((size for name, size in self.severity.items() if name != PEAK), default=-inf)


def severity(check: Check) -> float:
    """The utilisation, carried on smoothly to where that ratio has no meaning."""
    if (sides := check.demand_and_limit) is None or check.is_condition:
        return _BROKEN
    demand, limit = sides[0].si, sides[1].si
    if limit > 0:
        return demand / limit
    if sides[0].kind is STRESS:
        return 1 + (demand - limit) / _STRESS_SCALE
    return 0.0 if check.passed else _BROKEN


class Survey(Generic[Worked]):
    def __init__(self, sheet: Sheet, stations: Stations, study: Study[Worked]) -> None:
        self.stations, self.study = stations, study
        self.found: dict[Place, Finding[Worked]] = {}
        self._sheet = sheet.quiet(printable=True)

    def station(self, place: Place) -> Station:
        return self.stations.at(place[0]).station._replace(side=place[1])

    def places(self, x: float) -> list[Place]:
        stations = self.stations
        if not (self.study.is_whole_length or 0 <= x <= stations.span):
            return []
        if x >= stations.last and (x == stations.last or stations.is_symmetrical):
            return [(x, -1)]
        is_break = self.study.is_sided and x in stations.breaks and x != 0
        return [(x, -1), (x, 1)] if is_break else [(x, 1)]

    def at(self, place: Place) -> Finding[Worked]:
        if place not in self.found:
            self.found[place] = self._find(place)
        return self.found[place]

    def worse_side(self, x: float) -> Finding[Worked] | None:
        findings = [self.at(place) for place in self.places(x)]
        lead = self.study.lead
        return max(
            findings,
            key=lambda f: (f.severity.get(lead, f.worst), f.severity.get(PEAK, 0)),
            default=None,
        )

    def side_of(self, finding: Finding[Worked]) -> str:
        """In a word; nothing, unless the two sides differ."""
        x, side = finding.place
        if len({tuple(self.at(place).severity.items()) for place in self.places(x)}) < 2:
            return ""
        return "left" if side < 0 else "right"

    def _find(self, place: Place) -> Finding[Worked]:
        sheet, worked = self._sheet.quiet(printable=True), None
        with suppress(Halted):
            worked = self.study.work(sheet, self.station(place))
        steps, course, checks, margins = [], [], dict[str, Check](), dict[str, float]()
        for entry in sheet.entries:
            if isinstance(entry, Step):
                steps.append(entry.value)
            elif isinstance(entry, Decision):
                course.append(entry.conclusion)
                if made := entry.comparison:
                    margins[entry.conclusion] = -abs(made.left.si - made.right.si)
            elif isinstance(entry, Check) and not (entry.is_condition and entry.passed):
                checks[entry.name] = entry
        results = {name: step.value for name, step in sheet.results.items()}
        sizes = {name: severity(check) for name, check in checks.items()}
        if self.study.peak in results:
            sizes[PEAK] = results[self.study.peak].si
        course += [check.name + check.remark for check in checks.values()]
        return Finding(
            place,
            worked,
            steps,
            results,
            checks,
            sheet.unchecked,
            sheet.warnings,
            sheet.assumptions,
            sizes,
            tuple(course),
            margins | sizes,
        )

    def run(self, after: "Survey[Any] | None" = None) -> "Survey[Worked]":
        """Halve each interval until none can hide a higher value, or a jump, than was found.

        One that rests on the survey `after` starts from every place that that one reached.
        """
        stations = self.stations
        places = {*stations.listed, *(x for x, _ in (after.found if after else ()))}
        findings = [self.at(place) for x in sorted(places) for place in self.places(x)]
        is_first = after is None
        while True:
            middles = [
                round((left + right) / 2 / stations.grid) * stations.grid
                for left, right in _open_intervals(findings, is_first=is_first)
                if right - left > max(_FINEST * stations.span, 2 * stations.grid)
            ]
            if not middles:
                return self
            findings += [self.at((x, 1)) for x in middles]
            findings.sort(key=lambda finding: finding.place)
            is_first = False

    @property
    def in_order(self) -> list[Finding[Worked]]:
        return [self.found[place] for place in sorted(self.found)]

    def governing(self) -> dict[str, Finding[Worked]]:
        """For each check. Among equals, a listed station comes first, and then midspan."""
        listed, middle = self.stations.listed, self.stations.span / 2

        def displaces(finding: Finding[Worked], holder: Finding[Worked], name: str) -> bool:
            is_passing = name not in finding.checks or finding.checks[name].passed
            is_new_row = holder.place[0] in listed and finding.place[0] not in listed
            slack = _CLOSE_ENOUGH if is_new_row and is_passing else NOISE
            held = holder.severity[name]
            return finding.severity[name] > held + slack * abs(held)

        best: dict[str, Finding[Worked]] = {}
        for finding in sorted(
            self.found.values(), key=lambda f: (f.place[0] not in listed, abs(f.place[0] - middle))
        ):
            for name in finding.severity:
                if name not in best or displaces(finding, best[name], name):
                    best[name] = finding
        return best


def _open_intervals(
    findings: Sequence[Finding[Worked]], *, is_first: bool
) -> Iterator[tuple[float, float]]:
    """At first, all that come near the highest value of some check."""
    sizes: dict[str, list[float]] = {}
    for finding in findings:
        for name, size in finding.severity.items():
            sizes.setdefault(name, []).append(size)
    margin = -_IN_THE_RUNNING if is_first else _CLOSE_ENOUGH
    marks = {
        name: max(own) + margin * max(map(abs, own) if name == PEAK else (abs(max(own)), 0.05))
        for name, own in sizes.items()
    }
    for n, (left, right) in enumerate(pairwise(findings)):
        lines = [(left, findings[n - 1] if n else None, right)]
        lines += [(right, findings[n + 2] if n + 2 < len(findings) else None, left)]
        held = dict.fromkeys(left.margins, 0.0) | marks
        if left.course != right.course or any(
            _carried_on(name, *line) > mark for name, mark in held.items() for line in lines
        ):
            yield left.place[0], right.place[0]


def _carried_on(
    name: str, end: Finding[Worked], behind: Finding[Worked] | None, across: Finding[Worked]
) -> float:
    """The most that the line through two points reaches over the next interval."""
    size = end.margins.get(name, -inf)
    if behind is None or behind.course != end.course or name not in behind.margins:
        return size
    run = abs(end.place[0] - behind.place[0])
    rise = max(0.0, size - behind.margins[name])
    return size + rise * abs(across.place[0] - end.place[0]) / run if run else size
