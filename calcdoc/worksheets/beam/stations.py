"""The places along a beam that are reported, and its moments and prestress anywhere."""

from collections.abc import Iterable
from math import floor, isclose, log10
from typing import NamedTuple

from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.statics import PointLoad
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import SPAN
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.beam.prestress import Prestressing

_SAME = 1e-7
"""Places closer than this share of the span are one."""


class Spot(NamedTuple):
    """A station with what its table rows show: of its moments, and of its prestress."""

    station: Station
    moments: list[Value]
    prestress: list[Value]
    results: dict[str, Value]


class Stations:
    """A symmetrical beam is worked up to midspan only."""

    def __init__(self, sheet: Sheet, prestressing: Prestressing, middle: Station) -> None:
        self.prestressing, self.beam = prestressing, prestressing.beam
        self.loaded, self.rules = prestressing.loaded, prestressing.rules
        self.span = self.beam.span.si
        self.overhang = self.beam.overhang.si if self.beam.overhang else 0.0
        self.middle = middle
        self.is_symmetrical = _is_symmetrical(prestressing)
        self.last = self.span / 2 if self.is_symmetrical else self.span
        self.listed: dict[float, str] = {}
        self.breaks: set[float] = set()
        unit = sheet.units.unit(SPAN).size
        self.grid = unit * 10.0 ** floor(log10(self.span / unit / 500))
        self._sheet, self._spots = sheet.quiet(printable=True), dict[float, Spot]()

    def fold(self, x: float) -> float:
        """The place that stands for `x`."""
        x = min(x, self.span - x) if self.is_symmetrical else x
        near = (own for own in self.listed if abs(own - x) <= _SAME * self.span)
        return next(near, x)

    def add(self, x: float, reason: str = "", *, is_break: bool = False) -> float:
        x = self.fold(x)
        reasons = [*self.listed.get(x, "").split(", "), reason]
        self.listed[x] = ", ".join(dict.fromkeys(filter(None, reasons)))
        self.breaks |= {x} if is_break else set()
        return x

    def include(self, x: float, reason: str) -> float:
        """As a station, unless it is one for another reason."""
        return self.add(x, "" if self.fold(x) in self.listed else reason)

    def add_pair(self, from_bearing: float, reason: str, *, is_break: bool = False) -> None:
        if holds(2 * from_bearing, "<=", self.span):
            for x in (from_bearing, self.span - from_bearing):
                self.add(x, reason, is_break=is_break)

    def is_middle(self, x: float) -> bool:
        return isclose(2 * x, self.span)

    def place(self, x: float) -> Value:
        return Value("x_s", x, SPAN)

    def at(self, x: float) -> Spot:
        if x not in self._spots:
            sheet = self._sheet.quiet(printable=True)
            here = self.loaded.station(sheet, self.place(x))
            moments = [step.value for step in sheet.steps]
            here = self.prestressing.at(sheet, here)
            steps = [step.value for step in sheet.steps][len(moments) :]
            results = {name: step.value for name, step in sheet.results.items()}
            self._spots[x] = Spot(here, moments, steps, results)
        return self._spots[x]

    def adopt(self, printed: Station) -> None:
        """So that what follows rests on the steps on the page, and on any answer put in them."""
        x = self.fold(printed.x.si)
        if abs(x - printed.x.si) <= _SAME * self.span:
            self._spots[x] = self.at(x)._replace(station=printed)


def is_short_of(here: Station, distance: float, boundary: Value) -> bool:
    """Both are measured inwards from the nearer end. On the boundary, the station's side tells."""
    is_outer_side = (here.side < 0) == here.is_left
    return holds(distance, "<=" if is_outer_side else "<", boundary.si)


def _is_symmetrical(prestressing: Prestressing) -> bool:
    beam, duct = prestressing.beam, prestressing.given.duct
    frictions = (duct.friction, duct.wobble, duct.unintended) if duct else ()
    if duct and duct.jacked_from != "both" and any(value and value.si for value in frictions):
        return False

    def pattern(points: Iterable[PointLoad], start: float, sign: int) -> list[tuple[float, float]]:
        return sorted((round(start + sign * at.si / beam.span.si, 7), P.si) for P, at in points)

    return all(pattern(own, 0, 1) == pattern(own, 1, -1) for own in beam.loads.points.values())


def list_stations(stations: Stations, asked: Iterable[Quantity], set_length: Value | None) -> None:
    beam, prestressing, beyond = stations.beam, stations.prestressing, stations.overhang
    for tenth in range(11):
        words = {0: "bearing", 5: "midspan", 10: "bearing"}.get(tenth, f"0.{tenth} $L$")
        if 2 * tenth <= 10 or not stations.is_symmetrical:
            stations.add(beam.span.si * (tenth / 10), words)
    if beyond and not beam.is_pretensioned:
        stations.add_pair(-beyond, "anchorage")
    for start in {0.0, *(sleeve.si for sleeve in beam.cable.sleeves)}:
        if start:
            stations.add_pair(start - beyond, "end of debonding")
        for length in prestressing.transfer or ():
            stations.add_pair(start + length.si - beyond, "transfer length")
    if beam.cable.profile == "harped":
        reach = beam.drape(beam.cable.whole).reach.si
        stations.add_pair(reach - beyond, "harp point", is_break=True)
    for points in beam.loads.points.values():
        for point in points:
            stations.add(point.at.si, "point load", is_break=True)
    for zone in beam.details.stirrups:
        if zone.up_to:
            stations.add_pair(zone.up_to.si, "stirrups change", is_break=True)
    if set_length and (duct := prestressing.given.duct):
        reach = set_length.si - beyond
        for end, x in (("left", reach), ("right", stations.span - reach)):
            if duct.jacked_from in (end, "both"):
                stations.add(x, "end of the set")
    for quantity in asked:
        stations.add(quantity.si)
