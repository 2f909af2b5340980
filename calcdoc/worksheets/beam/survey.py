"""Running one procedure all along the span, and finding where each of its checks governs."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import pairwise
from math import inf
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import Halted, Sheet, Value
from calcdoc.sheet.entries import Check, Decision, Step, Unchecked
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
    by default every step.
    """

    name: str
    title: str
    work: Callable[[Sheet, Station], Worked]
    lead: str = ""
    peak: str = ""
    is_sided: bool = False
    is_whole_length: bool = False
    columns: Callable[[Mapping[str, Value], Worked], list[Value]] | None = None


class Finding(NamedTuple, Generic[Worked]):
    place: Place
    worked: Worked | None
    steps: list[Value]
    results: dict[str, Value]
    checks: dict[str, Check]
    unchecked: list[Unchecked]
    severity: dict[str, float]
    course: tuple[str, ...]
    """The decisions and the checks that were met on the way."""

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

    def _find(self, place: Place) -> Finding[Worked]:
        sheet, worked = self._sheet.quiet(printable=True), None
        with suppress(Halted):
            worked = self.study.work(sheet, self.station(place))
        steps, course, checks = [], [], dict[str, Check]()
        for entry in sheet.entries:
            if isinstance(entry, Step):
                steps.append(entry.value)
            elif isinstance(entry, Decision):
                course.append(entry.conclusion)
            elif isinstance(entry, Check) and not (entry.is_condition and entry.passed):
                checks[entry.name] = entry
        results = {name: step.value for name, step in sheet.results.items()}
        sizes = {name: severity(check) for name, check in checks.items()}
        if self.study.peak in results:
            sizes[PEAK] = results[self.study.peak].si
        course += [check.name + check.remark for check in checks.values()]
        return Finding(place, worked, steps, results, checks, sheet.unchecked, sizes, tuple(course))

    def run(self) -> "Survey[Worked]":
        """Halve each interval until none can hide a higher value, or a jump, than was found."""
        places = sorted(place for x in self.stations.listed for place in self.places(x))
        best: dict[str, float] = {}
        scale: dict[str, float] = {}

        def note(finding: Finding[Worked]) -> Finding[Worked]:
            for name, size in finding.severity.items():
                best[name] = max(best.get(name, -inf), size)
                scale[name] = max(
                    scale.get(name, 0.0), abs(size) if name == PEAK else 0.05, abs(best[name])
                )
            return finding

        def is_open(bounds: Mapping[str, float], margin: float) -> bool:
            return any(size > best[name] + margin * scale[name] for name, size in bounds.items())

        findings = [note(self.at(place)) for place in places]
        waiting: list[tuple[Finding[Worked], Finding[Worked], Mapping[str, float] | None]]
        waiting = [(left, right, None) for left, right in pairwise(findings)]
        while waiting:
            left, right, bounds = waiting.pop(0)
            (start, _), (end, _), grid = left.place, right.place, self.stations.grid
            x = round((start + end) / 2 / grid) * grid
            if end - start < max(_FINEST * self.stations.span, 1.5 * grid) or not start < x < end:
                continue
            ends = {name: max(f.severity.get(name, -inf) for f in (left, right)) for name in best}
            is_near = is_open(ends, -_IN_THE_RUNNING)
            is_jump = left.course != right.course
            if not (is_jump or (is_near if bounds is None else is_open(bounds, _CLOSE_ENOUGH))):
                continue
            middle = note(self.at((x, 1)))
            waiting += [
                (left, middle, _ceiling(middle, right, start)),
                (middle, right, _ceiling(middle, left, end)),
            ]
        return self

    @property
    def in_order(self) -> list[Finding[Worked]]:
        return [self.found[place] for place in sorted(self.found)]

    def governing(self) -> dict[str, Finding[Worked]]:
        """For each check. Among equals, a listed station comes first, and then midspan."""
        stations, best = self.stations, dict[str, Finding[Worked]]()
        order = sorted(
            self.found.values(),
            key=lambda f: (f.place[0] not in stations.listed, abs(f.place[0] - stations.span / 2)),
        )
        for finding in order:
            for name, size in finding.severity.items():
                held = best[name].severity[name] if name in best else -inf
                is_listed = name in best and best[name].place[0] in stations.listed
                is_passing = name not in finding.checks or finding.checks[name].passed
                slack = (
                    _CLOSE_ENOUGH
                    if is_listed and finding.place[0] not in stations.listed and is_passing
                    else 1e-9
                )
                if name not in best or size > held + slack * abs(held):
                    best[name] = finding
        return best


def _ceiling(middle: Finding[Worked], other: Finding[Worked], x: float) -> dict[str, float]:
    """A curve that is concave stays under the line through two of its points, carried on to `x`."""
    reach = abs(x - middle.place[0]) / abs(middle.place[0] - other.place[0])
    return {
        name: size + max(0.0, size - other.severity.get(name, size)) * reach
        for name, size in middle.severity.items()
    }
