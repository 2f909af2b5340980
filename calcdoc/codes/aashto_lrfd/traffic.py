"""HL-93 on a simple span, 3.6.1, with the dynamic allowance of 3.6.2."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import isclose
from typing import TypeAlias

from calcdoc.codes.aashto_lrfd.distribution import Shares, distribute
from calcdoc.codes.span.design import Beam, Deck
from calcdoc.sections.outline import regions
from calcdoc.sheet import Formula, Sheet, Term, Value, added, greatest, less, phrase
from calcdoc.sheet.drawings import BridgeSection, Elevation, Force, Outline
from calcdoc.sheet.expression import UNITS
from calcdoc.units.kinds import FORCE, MOMENT, SPAN

FOOT, KIP = UNITS["ft"].size, UNITS["kip"].size
Axles: TypeAlias = tuple[tuple[int, int], ...]
"""Each one's load in kip, and its place in feet."""
TRUCK: Axles = ((32, 0), (32, 14), (8, 28))
TANDEM: Axles = ((25, 0), (25, 4))
FATIGUE_TRUCK: Axles = ((32, 0), (32, 30), (8, 44))
TRUCK_MOMENT = Formula("M_tk = M", "Moment from the design truck", "3.6.1.2.2", kind=MOMENT)
TANDEM_MOMENT = Formula("M_td = M", "Moment from the design tandem", "3.6.1.2.3", kind=MOMENT)
LANE_MOMENT = Formula("M_ln = w * x * (L - x) / 2", "Moment from the lane load", "3.6.1.2.4")
LANE_AT_MIDSPAN = LANE_MOMENT._replace(text="M_ln = w * L**2 / 8")
FATIGUE_MOMENT = Formula(
    "M_F = 1.15 * g * (M)", "Moment from the fatigue truck", "3.6.1.4.1", kind=MOMENT
)
TRUCK_SHEAR = Formula("V_tk = V", "Shear from the design truck", "3.6.1.2.2", kind=FORCE)
TANDEM_SHEAR = Formula("V_td = V", "Shear from the design tandem", "3.6.1.2.3", kind=FORCE)
LANE_SHEAR = Formula("V_ln = w * u**2 / (2 * L)", "Shear from the lane load", "3.6.1.2.4")
PER_GIRDER = Formula("x = g * (1.33 * vehicle + lane)")
AXLE_PLACE = Formula("a = x", kind=SPAN)
AXLE_SAG = Formula("x = P * a * (3 * L**2 - 4 * a**2)")
TRUCK_SAG = Formula(
    "delta_tk = 1.33 / (48 * E * I) * (x)", "Deflection under one truck", "3.6.1.3.2"
)
LANE_SAG = Formula("delta_ln = 5 * w * L**4 / (384 * E * I)", "Deflection under one lane load")
SAG = Formula(
    "delta_LL = g * max(delta_tk, 0.25 * delta_tk + delta_ln)",
    "Deflection under traffic",
    "3.6.1.3.2",
)
_LONGEST_FOR_TANDEM = 60 * FOOT
"""The truck gives more wherever the further bearing is over 26 ft away: from 52 ft, everywhere."""


def _placings(vehicle: Axles) -> list[Axles]:
    """With each axle on the section in turn, running either way."""
    return [
        tuple((load, way * (place - on)) for load, place in vehicle)
        for _, on in vehicle
        for way in (1, -1)
    ]


def _on_span(axles: Axles, x: float, span: float) -> Axles:
    return tuple((load, at) for load, at in axles if -1e-9 <= x + at * FOOT <= span + 1e-9)


def _worst_for_moment(vehicle: Axles, x: float, span: float) -> Axles:
    def moment(axles: Axles) -> float:
        places = ((load, x + at * FOOT) for load, at in axles)
        return sum(load * min(a, x) * (span - max(a, x)) for load, a in places)

    return max((_on_span(axles, x, span) for axles in _placings(vehicle)), key=moment)


def _levers(axles: Iterable[tuple[int, int]], reach: str) -> str:
    """Each load times its distance from a bearing, which is `reach` from the section."""
    return " + ".join(
        f"{load} * kip * ({reach}{f' - {abs(at)} * ft' * bool(at)})" for load, at in axles
    )


def _is_middle(x: Term, span: Value) -> bool:
    return isclose(2 * x.si, span.si) and not isinstance(x, Value)


def _moment(vehicle: Axles, x: Term, span: Value) -> Term:
    axles = _worst_for_moment(vehicle, x.si, span.si)
    if _is_middle(x, span):
        loads = " + ".join(f"{load} * kip" for load, _ in axles)
        away = " + ".join(f"{load} * kip * {abs(at)} * ft" for load, at in axles if at)
        return phrase(f"({loads}) * L / 4" + f" - ({away}) / 2" * bool(away), L=span)
    ahead, behind = [a for a in axles if a[1] >= 0], [a for a in axles if a[1] < 0]
    text = f"({_levers(ahead, 'L - x')}) * x / L"
    text += f" + ({_levers(behind, 'x')}) * (L - x) / L" * bool(behind)
    return phrase(text, x=x, L=span)


@dataclass(frozen=True, eq=False)
class HL93:
    beam: Beam
    shares: Shares
    lane: Value

    @property
    def _has_tandem(self) -> bool:
        return self.beam.span.si < _LONGEST_FOR_TANDEM

    def moment(self, sheet: Sheet, x: Term) -> Term:
        span = self.beam.span
        vehicles = [sheet.apply(TRUCK_MOMENT, M=_moment(TRUCK, x, span))]
        if self._has_tandem:
            vehicles.append(sheet.apply(TANDEM_MOMENT, M=_moment(TANDEM, x, span)))
        formula = LANE_AT_MIDSPAN if _is_middle(x, span) else LANE_MOMENT
        lane = sheet.apply(formula, w=self.lane, x=x, L=span)
        return PER_GIRDER.of(g=self.shares.moment, vehicle=greatest(vehicles), lane=lane)

    def shear(self, sheet: Sheet, x: Term, sense: int) -> Term:
        span = self.beam.span
        reach = less(span, [x]) if sense > 0 else x

        def of(vehicle: Axles) -> Term:
            axles = [axle for axle in vehicle if axle[1] * FOOT <= reach.si]
            return phrase(f"({_levers(axles, 'u')}) / L", u=reach, L=span)

        vehicles = [sheet.apply(TRUCK_SHEAR, V=of(TRUCK))]
        if self._has_tandem or of(TANDEM).si > vehicles[0].si:
            vehicles.append(sheet.apply(TANDEM_SHEAR, V=of(TANDEM)))
        lane = sheet.apply(LANE_SHEAR, w=self.lane, u=reach, L=span)
        return PER_GIRDER.of(g=self.shares.shear, vehicle=greatest(vehicles), lane=lane)

    def fatigue_moment(self, sheet: Sheet, x: Term) -> Value:
        moment = _moment(FATIGUE_TRUCK, x, self.beam.span)
        return sheet.apply(FATIGUE_MOMENT, g=self.shares.fatigue, M=moment)

    def deflection(self, sheet: Sheet, modulus: Value, inertia: Value) -> Value:
        """At midspan, with the truck where that is greatest."""
        span = self.beam.span

        def placed(shift: int) -> list[tuple[int, Term]]:
            """Each load on the span, with its distance from the nearer bearing."""
            away = ((load, abs(at - shift)) for load, at in TRUCK)
            near = (
                (load, phrase(f"L / 2{f' - {at} * ft' * bool(at)}", L=span)) for load, at in away
            )
            return [(load, place) for load, place in near if place.si > 0]

        def bending(axles: Iterable[tuple[int, Term]]) -> Term:
            return added(AXLE_SAG.of(P=phrase(f"{load} * kip"), a=a, L=span) for load, a in axles)

        worst = max(map(placed, range(15)), key=lambda axles: bending(axles).si)
        words = "Axle of {} kip, from the nearer bearing, placed to deflect it most"
        axles = [
            (load, sheet.apply(AXLE_PLACE.named(f"x_a{n}", words.format(load)), x=place))
            for n, (load, place) in enumerate(worst, 1)
        ]
        terms = {"E": modulus, "I": inertia, "L": span}
        truck = sheet.apply(TRUCK_SAG, x=bending(axles), **terms)
        lane = sheet.apply(LANE_SAG, w=self.lane, **terms)
        return sheet.apply(SAG, g=self.shares.deflection, delta_tk=truck, delta_ln=lane)

    def draw(self, sheet: Sheet, beam: Elevation) -> None:
        span = self.beam.span
        middle = phrase("L / 2", L=span)
        vehicle = max((TRUCK, TANDEM), key=lambda own: _moment(own, middle, span).si)
        forces = tuple(
            Force(Value("", middle.si + at * FOOT, SPAN), Value("", load * KIP, FORCE))
            for load, at in _worst_for_moment(vehicle, middle.si, span.si)
        )
        name = "truck" if vehicle is TRUCK else "tandem"
        drawn = replace(beam, loads=(), forces=forces, stirrups=(), tendons=(), harp=None)
        sheet.figure(f"The design {name}, placed for the greatest moment at midspan", drawn)


def traffic(sheet: Sheet, beam: Beam, deck: Deck) -> HL93:
    sheet.heading("Distribution of the traffic")
    if beam.slab and deck.spacing and deck.girders and deck.overhang and beam.girder.section.rings:
        count, haunch = round(deck.girders.si), beam.slab.haunch
        bridge = BridgeSection(
            Outline(regions(beam.girder.section)),
            count,
            deck.spacing,
            deck.overhang,
            beam.slab.deck.thickness,
            deck.barrier,
            0 if deck.is_exterior else min(1, count - 1),
            haunch=haunch.thickness.si if haunch else 0.0,
        )
        sheet.figure("The bridge in cross-section, to scale", bridge)
    if beam.span.si >= _LONGEST_FOR_TANDEM:
        sheet.assume("On this span the design truck gives more moment than the tandem everywhere.")
    shares = distribute(sheet, beam, deck)
    sheet.note(
        "The truck's axles are 8, 32 and 32 kip, 14 ft apart; for fatigue the last two are 30 ft "
        "apart. The tandem's are 25 kip, 4 ft apart. At each station a vehicle stands where it "
        "gives most, with a heavy axle on the station. The factors 1.33, and 1.15 for fatigue, "
        "are the dynamic allowance of 3.6.2.1."
    )
    lane = sheet.given("w_ln", "0.64 kip/ft", "Lane load", source="3.6.1.2.4")
    return HL93(beam, shares, lane)
