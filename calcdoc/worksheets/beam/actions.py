"""The moments and the shears at a station."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import SpanRules, Traffic
from calcdoc.codes.topics import Unfactored
from calcdoc.mechanics.span.beam import DEAD, VARIABLE
from calcdoc.mechanics.span.camber import from_the_end
from calcdoc.mechanics.span.station import Effects, Station
from calcdoc.mechanics.statics import Cut
from calcdoc.sheet import (
    NIL,
    Formula,
    Sheet,
    Term,
    Value,
    added,
    greatest,
    hint,
    less,
    phrase,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import FORCE, SPAN
from calcdoc.worksheets.beam.member import LOADS
from calcdoc.worksheets.common.actions import MOMENT_FROM

NEAR_END = Formula("x_e = x", "Distance from the nearer end of the beam", kind=SPAN)
AT_TRANSFER = MOMENT_FROM.named("M_Go", "Moment from the girder's weight at transfer, on its ends")
IN_SERVICE = MOMENT_FROM.named("M_Q", "Moment from all variable load, in service")
SHEAR_FROM = Formula("V = V", kind=FORCE)
NO_LOADS = f"needs loads{hint('loads.live or loads.factored')}"


@dataclass(frozen=True, eq=False)
class Loaded:
    beam: Beam
    rules: SpanRules
    traffic: Traffic | None

    @property
    def has_variable(self) -> bool:
        return bool(self.traffic) or self.beam.loads.has(*VARIABLE)

    @property
    def _dead(self) -> list[str]:
        """The dead loads that share one factor."""
        return [name for name in DEAD if name != "superimposed" or not self.rules.parts_dead_load]

    @property
    def _dead_name(self) -> tuple[str, str]:
        if self.rules.parts_dead_load:
            return "DC", "the structure's weight"
        return "D", "all dead load"

    def station(self, sheet: Sheet, x: Value, *, is_middle: bool = False) -> Station:
        """With its moments. Beyond a bearing there is only that at transfer."""
        cut = Cut(self.beam.span, None if is_middle else x)
        place: Term = phrase("L / 2", L=self.beam.span) if is_middle else x
        is_on_span = 0 <= x.si <= self.beam.span.si
        moments = self._moments(sheet, cut, place) if is_on_span else Effects({})
        sheet.result("girder_moment", moments.by.get("girder"))
        sheet.result("live_moment", moments.by.get("live"))
        sheet.result("factored_moment", moments.factored)
        near = self._near(sheet, place, is_middle=is_middle)
        on_ends = self._on_its_ends(sheet, cut, near)
        return Station(x, cut, near, moments, on_ends or moments.total("girder"), {})

    def _moments(self, sheet: Sheet, cut: Cut, place: Term) -> Effects:
        loads, by = self.beam.loads, {}
        for name in (*DEAD, *VARIABLE):
            moving = self.traffic.moment(sheet, place) if self.traffic and name == "live" else None
            still = cut.moment(*loads.together(name)) if loads.has(name) else None
            if moving or still:
                by[name] = sheet.apply(_moment_from(*LOADS[name]), M=added([moving, still]))
        if dead := Effects(by).each(*self._dead):
            total = _moment_from(*self._dead_name)
            by["dead"] = sheet.apply(total, M=added(dead)) if len(dead) > 1 else dead[0]
        unfactored = self._unfactored(sheet, by, "moment")
        variable, symbol, factored = unfactored.variable, self.beam.code.notation.demand, None
        if variable is not NIL and not isinstance(variable, Value):
            variable = sheet.apply(IN_SERVICE, M=variable)
        if loads.has("factored"):
            formula = MOMENT_FROM.named(symbol, "Factored moment")
            factored = sheet.apply(formula, M=cut.moment(*loads.together("factored")))
        elif by:
            factored = self._combined(sheet, unfactored, symbol)
        return Effects(by, factored, variable if isinstance(variable, Value) else None)

    def _on_its_ends(self, sheet: Sheet, cut: Cut, near: Term) -> Value | None:
        """The girder's moment at transfer, if its ends lie beyond the bearings."""
        beam = self.beam
        if not (beam.overhang and beam.loads.has("girder")):
            return None
        line, points = beam.loads.together("girder")
        whole = Cut(beam.length, cut.x and (added([beam.overhang, cut.x]) if points else near))
        return sheet.apply(AT_TRANSFER, M=whole.moment(line, from_the_end(beam, points)))

    def _near(self, sheet: Sheet, x: Term, *, is_middle: bool) -> Term:
        beam = self.beam
        if is_middle:
            return phrase("L / 2", L=beam.length)
        is_left = 2 * x.si <= beam.span.si
        near = added([beam.overhang, x if is_left else less(beam.span, [x])])
        return near if near is x else sheet.apply(NEAR_END, x=near)

    def _unfactored(self, sheet: Sheet, by: Mapping[str, Value], what: str) -> Unfactored:
        effects, accompanying = Effects(by), None
        roof = effects.each("roof", "snow")
        if roof and "live" in by and self.rules.accompanying:
            accompanying = self.rules.accompanying(sheet, self.beam.choices)
        return Unfactored(
            effects.each("dead"),
            by.get("superimposed") if self.rules.parts_dead_load else None,
            by.get("live"),
            greatest(roof) if roof else None,
            accompanying,
            what,
        )

    def _combined(self, sheet: Sheet, unfactored: Unfactored, symbol: str) -> Value:
        return self.beam.code.loads.factored_moment(sheet, unfactored, self.beam.choices, symbol)

    def sense(self, sheet: Sheet, here: Station) -> int:
        """1 if the shear that governs is towards the left bearing, else -1."""
        loads, cut = self.beam.loads, Cut(self.beam.span, here.x)
        nearer = 1 if here.is_left else -1
        if all(cut.shear(*loads.together(n), here.side, nearer).si >= 0 for n in loads.points):
            return nearer

        def size(sense: int) -> float:
            factored = self.shears(sheet.quiet(), here, sense).factored
            return factored.si if factored else 0.0

        return nearer if holds(size(nearer), ">=", size(-nearer)) else -nearer

    def shears(self, sheet: Sheet, here: Station, sense: int) -> Effects:
        """A variable load that would relieve the shear is left off."""
        beam, cut, by = self.beam, Cut(self.beam.span, here.x), {}
        apart = ("superimposed",) if self.rules.parts_dead_load else ()
        causes = {"dead": self._dead_name} | {name: LOADS[name] for name in (*apart, *VARIABLE)}
        for name, (tag, cause) in causes.items():
            names = self._dead if name == "dead" else [name]
            still = cut.shear(*beam.loads.together(*names), here.side, sense)
            is_off = still is NIL or (name in VARIABLE and still.si < 0)
            moving = self.traffic and name == "live" and self.traffic.shear(sheet, here.x, sense)
            if moving or not is_off:
                formula = SHEAR_FROM.named(f"V_{tag}", f"Shear from {cause}")
                by[name] = sheet.apply(
                    formula, V=added([moving or None, None if is_off else still])
                )
        symbol, factored = self.rules.shear_symbol, None
        if beam.loads.has("factored"):
            given = cut.shear(*beam.loads.together("factored"), here.side, sense)
            factored = sheet.apply(SHEAR_FROM.named(symbol, "Factored shear"), V=given)
        elif by:
            factored = self._combined(sheet, self._unfactored(sheet, by, "shear"), symbol)
        sheet.result("factored_shear", factored)
        return Effects(by, factored)

    def by_code(self, sheet: Sheet, effects: Effects) -> float:
        """The code's combination of these moments or shears, whatever factored load is given."""
        quiet = sheet.quiet()
        if not effects.by:
            return 0.0
        return self._combined(quiet, self._unfactored(quiet, effects.by, "moment"), "M_comb").si


def _moment_from(tag: str, cause: str) -> Formula:
    return MOMENT_FROM.named(f"M_{tag}", f"Moment from {cause}")
