"""The figures of a strength calculation: strain, stress and forces, and the tendon's curve."""

from dataclasses import replace

from calcdoc.mechanics.flexure.curves import TendonCurve
from calcdoc.mechanics.flexure.moment import NetStrain, Resistance
from calcdoc.sections.geometry import cut
from calcdoc.sheet import Sheet, Value
from calcdoc.sheet import drawings as d
from calcdoc.units.kinds import NUMBER, STRESS

_CURVE_SAMPLES = 70


def draw_ultimate(sheet: Sheet, resistance: Resistance, net: NetStrain) -> None:
    state = resistance.state
    member = replace(state.bending.member, bars=tuple(state.steel.bars))
    at, axis, crushing = state.bending.height_at, state.compression.axis, state.steel.crushing
    low, high = sorted((at(0), at(state.compression.depth.si)))
    shaded = [
        d.Region(tuple(cut(cut(ring, low, 0, 1), high, 0, -1) for ring in region.rings), "dark")
        for region in member.drawn.regions
    ]
    outermost = at(state.bending.depths[net.layer].si)
    plane = d.Region((((-crushing.si, at(0)), (net.strain.si, outermost)),))
    strains = (
        d.Reading(at(0), crushing),
        d.Reading(at(min(axis.si, member.top)), axis, True),
        d.Reading(outermost, net.strain),
    )
    block, stresses = state.block.diagram(sheet, state.compression)
    panels = (
        d.Panel("Strain", (plane,), strains),
        d.Panel("Stress", (d.Region((block,), "dark"),), tuple(stresses)),
        *_forces(resistance),
    )
    caption = "The section at its ultimate moment; the compression zone is shaded"
    caption += ". In each couple the tension equals the compression" * bool(resistance.couples)
    section = d.Outline((*member.drawn.regions, *shaded), markers=member.drawn.markers)
    sheet.figure(caption, d.Profiles(panels, 0, member.top, section))


def _forces(resistance: Resistance) -> list[d.Panel]:
    state, moment, couples = resistance
    at, tee, split = state.bending.height_at, state.compression.tee, state.split
    if not (couples and tee and split):
        arrows = [d.Arrow(at(state.compression.centroid.si), True, "C")]
        arrows += [
            d.Arrow(at(p.depth.si), p.force.si < 0, p.force.symbol) for p in state.tension.pulls
        ]
        return [d.Panel("Forces", arrows=tuple(arrows), footer=(state.tension.total, moment))]

    def couple(title: str, depth: float, *footer: Value) -> d.Panel:
        push = footer[0].symbol
        pull = d.Arrow(at(state.bending.depth.si), False, push.replace("C", "T"))
        return d.Panel(title, arrows=(d.Arrow(at(depth), True, push), pull), footer=footer)

    return [
        couple("Web couple", tee.web_depth.si, tee.web, split.web, couples[0]),
        couple("Flange couple", tee.flange_depth.si, tee.flange, split.flange, couples[1]),
    ]


def draw_curve(sheet: Sheet, curve: TendonCurve, strain: Value, stress: Value) -> None:
    reach = max(0.02, 1.25 * strain.si)
    # Crowded towards the knee, which lies near 0.008 for every prestressing steel.
    strains = {0.016 * n / _CURVE_SAMPLES for n in range(_CURVE_SAMPLES)}
    strains |= {reach * n / 20 for n in range(21)} | {max(strain.si, 0)}
    points = tuple((x, curve.stress(Value("x", x, NUMBER)).si) for x in sorted(strains))
    plot = d.Plot(
        d.Axis("Strain", NUMBER, min(0, strain.si), reach),
        d.Axis("Stress", STRESS, min(0, stress.si), 1.08 * max(y for _, y in points)),
        (d.Curve(points, style="heavy"),),
        (d.Callout((strain.si, stress.si), (strain, stress)),),
    )
    sheet.figure(f"The working point of the most strained tendon on {curve.name}", plot)
