"""The figures of a design: its stresses, and the Magnel diagram."""

from calcdoc.mechanics.member import CrossSection
from calcdoc.sections.geometry import cut
from calcdoc.sheet import Sheet, Value, is_true
from calcdoc.sheet import drawings as d
from calcdoc.units.kinds import LENGTH, STRESS, kind_of
from calcdoc.units.named import Dimension
from calcdoc.worksheets.final_design.magnel import Lines
from calcdoc.worksheets.final_design.trial import Design

_PER_FORCE = kind_of(Dimension(-1, 0))


def draw_stresses(sheet: Sheet, drawn: CrossSection, design: Design) -> None:
    trial, (initial, force, e), panels = design.trial, design.provided.forces, []
    centroid, tendon, depth = trial.section.to_bottom.si, design.provided.height.si, drawn.top
    levels = (
        d.Level(centroid + trial.top.si, "top kern", trial.top),
        d.Level(centroid, "c.g.c."),
        d.Level(centroid - trial.bottom.si, "bottom kern", trial.bottom),
        d.Level(tendon, "c.g.s.", e),
    )
    for title, (top, bottom), load, moment in (
        ("At transfer", design.stresses.transfer, initial, trial.own_moment),
        ("In service", design.stresses.service, force, trial.total),
    ):
        readings = d.Reading(depth, top), d.Reading(0, bottom)
        pushes = tendon + moment.si / load.si
        shape = d.Region((((top.si, depth), (bottom.si, 0)),))
        arrows = (
            (d.Arrow(pushes, True, "C"), d.Arrow(tendon, False, "T"))
            if pushes < 1.25 * depth
            else ()
        )
        panels.append(d.Panel(title, (shape,), readings, arrows, (load, moment), "stress"))
    unit = sheet.units.unit(STRESS).text
    caption = f"Kern points, tendons and stresses in {unit}; compression is to the left"
    section = d.Outline(drawn.regions, markers=drawn.markers, levels=levels)
    sheet.figure(caption, d.Profiles(tuple(panels), 0, depth, section))


def draw_magnel(sheet: Sheet, design: Design, lines: Lines) -> None:
    trial, (initial, _, e) = design.trial, design.least
    top, bottom, greatest = -trial.top.si, trial.bottom.si, trial.reach.si
    reach, margin = 1.5 / initial.si, 0.08 * trial.girder.depth.si
    low, high = min(top, e.si) - margin, trial.section.to_bottom.si + margin
    drawn: list[tuple[float, Value | None, int, str, d.LineStyle]] = [
        (bottom, lines.one, -1, "1  top tension at transfer", "solid"),
        (top, lines.two, -1, "2  bottom compression at transfer", "dashed"),
        (bottom, lines.three, 1, "3  top compression in service", "chain"),
        (top, lines.four, 1, "4  bottom tension in service", "dotted"),
    ]
    region = cut(((0, low), (reach, low), (reach, high), (0, high)), greatest, 0, -1)
    curves = [d.Curve(((0, greatest), (reach, greatest)), "greatest eccentricity", "heavy")]
    for start, slope, side, label, style in drawn:
        if slope:
            region = cut(region, start, slope.si, side)
            curves.insert(
                -1, d.Curve(((0.0, start), (reach, start + slope.si * reach)), label, style)
            )
    plot = d.Plot(
        d.Axis("Reciprocal of the initial force", _PER_FORCE, 0, reach),
        d.Axis("Eccentricity", LENGTH, low, high, reversed=True),
        tuple(curves),
        (d.Callout((1 / initial.si, e.si), (initial, e)),),
        region,
        "feasible region" if region else "",
    )
    if not region:
        outcome = "in which no point meets all the limits"
    else:
        outcome = "with the design point" + " of least force" * (
            not trial.brief.tendons.eccentricity
        )
    sheet.figure(f"The Magnel diagram, {outcome}", plot)
    if (
        region
        and design.top_area
        and not trial.brief.tendons.eccentricity
        and is_true("A_t > A_c", A_t=design.top_area, A_c=trial.section.area)
    ):
        sheet.note(
            "The region is not empty: a larger force than the least, lower down, would suit this "
            "section."
        )
