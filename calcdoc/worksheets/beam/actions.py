"""The moments and the shears at a station."""

from collections.abc import Collection, Mapping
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
    LimitState,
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
from calcdoc.units.kinds import FORCE, SPAN, UnitSystem
from calcdoc.worksheets.beam.member import LOADS
from calcdoc.worksheets.common.actions import MOMENT_FROM

NEAR_END = Formula("x_e = x", "Distance from the nearer end of the beam", kind=SPAN)
AT_TRANSFER = MOMENT_FROM.named("M_Go", "Moment from the girder's weight at transfer, on its ends")
IN_SERVICE = MOMENT_FROM.named("M_Q", "Moment from all variable load, in service")
SHEAR_FROM = Formula("V = V", kind=FORCE)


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
        return (
            ("DC", "the structure's weight")
            if self.rules.parts_dead_load
            else ("D", "all dead load")
        )

    def station(self, sheet: Sheet, x: Value, *, is_middle: bool = False) -> Station:
        """With its moments. Beyond a bearing there is only that at transfer."""
        beam, by = self.beam, {}
        cut = Cut(beam.span, None if is_middle else x)
        place: Term = phrase("L / 2", L=beam.span) if is_middle else x
        if 0 <= x.si <= beam.span.si:
            for name in (*DEAD, *VARIABLE):
                moving = (
                    self.traffic.moment(sheet, place) if self.traffic and name == "live" else None
                )
                still = cut.moment(*beam.loads.together(name)) if beam.loads.has(name) else None
                if moving or still:
                    tag, cause = LOADS[name]
                    formula = MOMENT_FROM.named(f"M_{tag}", f"Moment from {cause}")
                    by[name] = sheet.apply(formula, M=added([moving, still]))
        dead = Effects(by).each(*self._dead)
        if dead:
            total = MOMENT_FROM.named(
                f"M_{self._dead_name[0]}", f"Moment from {self._dead_name[1]}"
            )
            by["dead"] = sheet.apply(total, M=added(dead)) if len(dead) > 1 else dead[0]
        moments = self._combined(sheet, Effects(by), cut)
        sheet.result("girder_moment", by.get("girder"))
        sheet.result("live_moment", by.get("live"))
        sheet.result("factored_moment", moments.factored)
        near, own = self._near(sheet, place, is_middle=is_middle), moments.total("girder")
        if beam.overhang and beam.loads.has("girder"):
            line, points = beam.loads.together("girder")
            whole = Cut(beam.length, added([beam.overhang, x]) if points else near)
            whole = Cut(beam.length) if is_middle else whole
            own = sheet.apply(AT_TRANSFER, M=whole.moment(line, from_the_end(beam, points)))
        return Station(x, cut, near, moments, own, {})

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

    def _combined(self, sheet: Sheet, moments: Effects, cut: Cut) -> Effects:
        beam, symbol = self.beam, self.beam.code.notation.demand
        unfactored, factored = self._unfactored(sheet, moments.by, "moment"), None
        variable = unfactored.variable
        if variable is not NIL and not isinstance(variable, Value):
            variable = sheet.apply(IN_SERVICE, M=variable)
        if beam.loads.has("factored") and (cut.x is None or 0 <= cut.x.si <= beam.span.si):
            formula = MOMENT_FROM.named(symbol, "Factored moment")
            factored = sheet.apply(formula, M=cut.moment(*beam.loads.together("factored")))
        elif moments.by:
            factored = beam.code.loads.factored_moment(sheet, unfactored, beam.choices, symbol)
        return Effects(moments.by, factored, variable if isinstance(variable, Value) else None)

    def sense(self, here: Station) -> int:
        """1 if the shear that governs is towards the left bearing, else -1."""
        beam, towards = self.beam, 1 if here.is_left else -1
        if not beam.loads.points:
            return towards
        quiet = Sheet(units=UnitSystem()).quiet()

        def size(sense: int) -> float:
            factored = self.shears(quiet.quiet(), here, sense).factored
            return factored.si if factored else 0.0

        return towards if holds(size(towards), ">=", size(-towards)) else -towards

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
            unfactored = self._unfactored(sheet, by, "shear")
            factored = beam.code.loads.factored_moment(sheet, unfactored, beam.choices, symbol)
        sheet.result("factored_shear", factored)
        return Effects(by, factored)

    def doubt(self, sheet: Sheet, parts: Collection[str]) -> None:
        """Of loads that are absent, which keep the sheet from passing; and of a factored one."""
        beam, loads = self.beam, self.beam.loads
        is_judged = (
            set(parts)
            - {"losses", "ends"}
            - ({"strength", "shear"} if loads.has("factored") else set())
        )
        weight = "or concrete.unit_weight"
        absent = {
            "the girder's weight": (not loads.has("girder"), f"loads.girder, {weight}"),
            "the slab's weight": (beam.slab and not loads.has("slab"), f"loads.slab, {weight}"),
            "live load": (is_judged and not self.has_variable, "loads.live, roof or snow"),
        }
        for cause, (is_absent, keys) in absent.items():
            if is_absent and (is_judged or "losses" in parts):
                sheet.warn(
                    f"Nothing is given for {cause}{hint(keys)}, so it is taken as zero.",
                    taken_as=f"Take {cause} as zero.",
                )
            if is_absent and is_judged:
                sheet.skip(f"The effect of {cause}", "needs that load")
        if loads.has("factored"):
            self._doubt_factored(sheet)

    def _doubt_factored(self, sheet: Sheet) -> None:
        beam = self.beam
        for tenth in range(1, 10):
            quiet = sheet.quiet()
            moments = self.station(quiet, Value("x_s", beam.span.si * tenth / 10, SPAN)).moments
            if not (moments.by and moments.factored):
                continue
            unfactored = self._unfactored(quiet, moments.by, "moment")
            usual = beam.code.loads.factored_moment(quiet, unfactored, beam.choices, "M_comb")
            if moments.factored.si < 0.995 * usual.si:
                sheet.warn(
                    "The factored load that is given is less than the code's combination of the "
                    "other loads. Strength and shear are checked against the lower."
                )
                with sheet.checking(LimitState.STRENGTH):
                    sheet.skip("Strength under the code's combination", "a lower load is given")
                return
