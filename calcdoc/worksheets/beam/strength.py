"""Flexural strength at a station, with the tendons as far as they are developed."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import AnchorCase, Development
from calcdoc.codes.span.shear import Flexed, NoStrength
from calcdoc.codes.topics import Choices, Method
from calcdoc.errors import Refusal
from calcdoc.mechanics.composite import Topping
from calcdoc.mechanics.flexure.bending import CompressionFace, measure
from calcdoc.mechanics.member import Layer, Member, Tendons
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.lacking import need
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import (
    ONE,
    Formula,
    Halted,
    LimitState,
    Sheet,
    Term,
    Value,
    added,
    phrase,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import AREA, LENGTH, STRESS
from calcdoc.worksheets.beam.actions import NO_LOADS
from calcdoc.worksheets.beam.course import height_step, row_height
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.beam.prestress import Prestressing
from calcdoc.worksheets.beam.report import SpanReport
from calcdoc.worksheets.beam.survey import Finding, Study, Survey
from calcdoc.worksheets.common.strength import ENOUGH, METHODS

STRENGTH = "strength"
DEVELOPABLE = Formula("f = f", kind=STRESS)
COUNTED_AREA = Formula("A_pu = A", "Area of the tendons that count here")
COUNTED_HEIGHT = Formula("y_pu = (Q) / A", "Centroid of the tendons that count here")
_OF_DEVELOPMENT = ("l_tr", "l_d", "f_dev", "k_d", "phi_p")
_HIGHEST_ROW = 0.75
"""Of the depth. The approximate methods are for tendons in the tension zone."""


@dataclass(frozen=True, eq=False)
class Bent:
    """`full` is the tendons' stress at midspan, where all of them are developed."""

    prestressing: Prestressing
    choices: Choices
    is_stretched: bool
    full: Value | None = None

    @property
    def beam(self) -> Beam:
        return self.prestressing.beam

    def work(self, sheet: Sheet, here: Station) -> Flexed | None:
        beam, flexed = self.beam, self.resist(sheet, here)
        if flexed and (demand := here.moments.factored) and here.from_bearing > 0:
            advice = ENOUGH.advice
            if flexed.bending.member.tendons.can_slip:
                advice = "The strands are not yet developed here. Debond fewer, or add bars."
            rule = ENOUGH._replace(clause=beam.code.strength_clause, advice=advice)
            sheet.require(rule, M_u=demand, M_r=flexed.strength.design)
        return flexed

    def resist(self, sheet: Sheet, here: Station) -> Flexed | None:
        """None where no tendon is bonded yet."""
        beam = self.beam
        need(beam.girder.section.bands or None, "the section's shape", "section.shape")
        concrete, strength, pull = beam.graded, beam.tendon_strength, here.late
        steel = beam.steel._replace(effective=here.late_stress)
        if self.choices.method != "approximate" and not isinstance(steel.curve, tuple):
            steel = steel._replace(modulus=beam.tendon_modulus(sheet))
        layers = self._layers(sheet, here)
        if not layers:
            if here.moments.factored and here.from_bearing > 0 and beam.cable.sleeves:
                self._without_tendons(sheet, here)
            return None
        topping = None
        if beam.slab and beam.composite:
            topping = Topping(beam.slab, beam.composite, here.moments.total(*beam.loads.early))
        face = CompressionFace(*beam.slab.deck) if beam.slab else _face(beam)

        def flexed(sheet: Sheet, layers: Sequence[Layer], progress: Term) -> Flexed:
            whole = self._whole(sheet, here, layers)
            tendons = Tendons(steel, tuple(layers), whole, pull.force, pull.acting.eccentricity)
            parts = beam.girder, concrete, tendons, beam.bars, beam.span, topping, beam.bare
            member = Member(beam.code.notation, *parts, development=progress)
            bending = measure(sheet, member, concrete, strength, face)
            found = beam.code.flexure.strength(sheet, bending, self.choices)
            return Flexed(bending, found, self.full.si if self.full else 0.0)

        development, transfer = self.prestressing.rules.development, self.prestressing.transfer
        if not (development and transfer and self.full):
            return flexed(sheet, list(layers.values()), ONE)
        case = AnchorCase(here, transfer, self.full, self.is_stretched)
        capped: dict[TendonRow, Value | None] = {}
        for group, rows in beam.cable.groups.items():
            if any(row in layers for row in rows):
                capped |= dict.fromkeys(rows, _developable(sheet, beam, development, case, group))
        own = [replace(layer, anchored=capped[row]) for row, layer in layers.items()]
        return flexed(sheet, own, development.progress(sheet, beam, case))

    def _without_tendons(self, sheet: Sheet, here: Station) -> None:
        if all(group.debonded for group in self.beam.cable.groups):
            sheet.fail(ENOUGH.name, "No strand is bonded here. Bond some of them to the ends.")

    def _layers(self, sheet: Sheet, here: Station) -> dict[TendonRow, Layer]:
        beam, heights = self.beam, dict[TendonRow, Term]()
        area, has_development = beam.tendon_area, self.prestressing.rules.development
        for group, rows in beam.cable.groups.items():
            share = here.late.acting.shares[group]
            if holds(share.si, ">=", 1) or (has_development and share.si > 1e-9):
                for row in rows:
                    heights[row] = (
                        here.heights[group] if len(rows) == 1 else row_height(beam, here, row)
                    )
        low = {row: y for row, y in heights.items() if y.si <= _HIGHEST_ROW * beam.depth.si}
        if self.choices.method == "approximate" and low and len(low) < len(heights):
            sheet.assume("Tendons in the top quarter of the depth add nothing to the strength.")
            heights = low
        layers = {}
        for row in (row for row in beam.cable.rows if row in heights):
            height = height_step(sheet, row, heights[row])
            layers[row] = Layer(row.name, row.tag, row.area or area, height)
        return layers

    def _whole(self, sheet: Sheet, here: Station, layers: Sequence[Layer]) -> Layer:
        cable = self.beam.cable
        if len(layers) == 1:
            return layers[0]
        area, is_all = self.beam.tendon_area, len(layers) == len(cable.rows)
        if is_all and all(
            p.height is row.height for p, row in zip(layers, cable.rows, strict=True)
        ):
            return Layer("Tendons", "", area, cable.whole.height)
        area = area if is_all else sheet.apply(COUNTED_AREA, A=added(p.area for p in layers))
        moments = added(phrase("A * y", A=p.area, y=p.height) for p in layers)
        return Layer("Tendons", "", area, sheet.apply(COUNTED_HEIGHT, Q=moments, A=area))

    def columns(self, finding: Finding[Flexed | None]) -> list[Value]:
        results, flexed = finding.results, finding.worked
        if flexed is None:
            return []
        notation, bending = self.beam.code.notation, flexed.bending
        caps = [step for step in finding.steps if step.symbol.startswith(_OF_DEVELOPMENT)]
        caps[:0] = [self.full] if self.full and any("f_ps_m" in v.operands for v in caps) else []
        stress = Value(f"{notation.tendon_stress}_avg", results["tendon_stress"].si, STRESS)
        names = ("neutral_axis_depth", "nominal_moment", "strength_factor", "design_moment")
        depth = Value(notation.tendon_depth, bending.depth.si, LENGTH)
        own = [results[name] for name in names if name in results]
        cable = self.beam.cable
        is_all = not cable.sleeves and len(bending.member.tendons.layers) == len(cable.rows)
        return [*caps, *[Value("A_pu", bending.area.si, AREA)] * (not is_all), depth, stress, *own]


def _developable(
    sheet: Sheet, beam: Beam, development: Development, case: AnchorCase, group: TendonRow
) -> Value | None:
    """None where bond can develop all their strength."""
    if development.anchored(sheet.quiet(), beam, case, group).si >= beam.tendon_strength.si:
        return None
    words = f"{group.name}: the most stress that bond can develop here"
    stress = development.anchored(sheet, beam, case, group)
    return sheet.apply(DEVELOPABLE.named(f"f_dev{group.tag}", words), f=stress)


def _face(beam: Beam) -> CompressionFace:
    sizes, section = beam.girder.sizes, beam.girder.section
    width = sizes.get("b_w" if section.shape == "rectangle" else "b_t")
    return CompressionFace(width, None if section.voids else sizes.get("h_t"))


class Strengths(NamedTuple):
    """What the other parts of a beam take from its strength."""

    bent: Bent
    survey: Survey[Flexed | None]

    def at(self, here: Station) -> Flexed:
        flexed = self.survey.at(self.survey.places(here.x.si)[0]).worked
        if flexed is None:
            raise NoStrength
        return flexed


def survey_strength(report: SpanReport, given: BeamInput, *, is_stretched: bool) -> Strengths:
    """By strain compatibility, if no method is asked for and the approximate one does not hold."""
    stations, methods = report.stations, report.stations.beam.code.methods

    def by(method: Method) -> Strengths:
        bent = Bent(stations.prestressing, given.choices._replace(method=method), is_stretched)
        quiet = report.sheet.quiet(printable=True)
        with suppress(Halted):
            bent.resist(quiet, stations.middle)
        if step := quiet.results.get("tendon_stress"):
            bent = replace(bent, full=Value("f_ps_m", step.value.si, STRESS))
        study = Study(STRENGTH, ENOUGH.name, bent.work, ENOUGH.name, columns=bent.columns)
        return Strengths(bent, Survey(report.sheet, stations, study).run())

    def is_broken(found: Strengths) -> bool:
        return any(c.is_condition for f in found.survey.found.values() for c in f.checks.values())

    first = by(given.choices.method)
    if given.method is None and len(methods) > 1 and is_broken(first):
        with suppress(Refusal):
            return first if is_broken(second := by(methods[1])) else second
    return first


def check_strength(report: SpanReport, strengths: Strengths, *, is_loaded: bool) -> None:
    sheet, (bent, survey), beam = report.sheet, strengths, report.stations.beam
    sheet.basis["Flexure"] = METHODS[bent.choices.method].removeprefix("the ")
    sheet.assume("Plane sections stay plane, and at ultimate the concrete carries no tension.")
    if not beam.slab and len(beam.girder.section.bands) > 1:
        sheet.assume("The whole width of the compression flange is effective.")
    with sheet.checking(LimitState.STRENGTH):
        report.write(survey)
        if not is_loaded:
            sheet.skip("Flexural strength against the demand", NO_LOADS)
