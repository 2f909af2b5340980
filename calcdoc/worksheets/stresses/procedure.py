"""The section, its moments and its prestress; then the stresses, or else where tendons may lie."""

from calcdoc.errors import Refusal
from calcdoc.mechanics.member import CrossSection
from calcdoc.sections.properties import give_section, work_properties
from calcdoc.sheet import LimitState, Sheet, Value, hint, is_true
from calcdoc.sheet.drawings import DimensionLine, Level
from calcdoc.worksheets.common.actions import (
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
)
from calcdoc.worksheets.common.cover import draw_cover
from calcdoc.worksheets.common.doubts import doubt_losses, doubt_section, doubt_weight
from calcdoc.worksheets.common.givens import give, give_bars, give_concrete, open_sheet, unnamed
from calcdoc.worksheets.common.limits import StressLimits, give_allowables
from calcdoc.worksheets.common.materials import check_ranges
from calcdoc.worksheets.common.prestress import Layout, Stages, Stressed, give_tendons
from calcdoc.worksheets.common.tendon_stress import check_tendons
from calcdoc.worksheets.staged import sections
from calcdoc.worksheets.staged.checks import check_stages, skip_stages
from calcdoc.worksheets.staged.cracking import rupture_of, warn_of_cracks, work_cracking
from calcdoc.worksheets.staged.kern import work_kern, work_pressure_line
from calcdoc.worksheets.staged.placing import RangeCase, work_range
from calcdoc.worksheets.staged.reserves import work_greatest_live
from calcdoc.worksheets.staged.stages import service_moments, work_stages
from calcdoc.worksheets.staged.state import History, Service, Staged
from calcdoc.worksheets.staged.summary import summarise
from calcdoc.worksheets.stresses.model import StressesInput
from calcdoc.worksheets.stresses.tendons import give_drape, moved, work_shortening


def work(sheet: Sheet, beam: StressesInput) -> None:
    beam = beam.with_implied_keys()
    open_sheet(sheet, beam)
    girder = give_section(sheet, beam.section.shaped(beam.section.shape))
    concrete = give_concrete(sheet, beam, beam.concrete.strength_at_transfer)
    is_moved = beam.tendons.is_draped and beam.span.at is not None
    tendons, bars = give_tendons(sheet, beam, is_shifted=is_moved), give_bars(sheet, beam)
    ratio = sections.give_ratio(sheet, beam)
    actions = give_actions(sheet, beam, concrete.unit_weight)
    actions = actions._replace(is_cantilever=beam.span.supports == "cantilever")
    _state_scope(sheet, beam)
    check_ranges(sheet, beam, concrete, tendons.steel, bars)

    gross = sheet.once(work_properties, girder)
    sheet.result("area", gross.area)
    sheet.result("inertia", gross.inertia)
    sheet.result("centroid_height", gross.to_bottom)
    actions = work_moments(sheet, actions, gross.area)
    doubt_weight(sheet, actions, gross.area.si)

    sheet.heading("Prestress and total moment")
    moments = service_moments(sheet, actions.moments, is_lumped=is_absent(beam, "girder"))
    sheet.result("total_moment", moments.total, title="Total service moment")
    layout = tendons.lay(sheet, lambda: gross.to_bottom)
    drape = give_drape(sheet, beam, layout, gross, actions.span)
    if drape and actions.at:
        layout = moved(sheet, layout, drape.at(actions.at), gross)
    ratio = ratio or sections.work_ratio(sheet, beam, concrete, tendons.steel)
    bare, stiff = sections.work_sections(sheet, beam, girder, layout, ratio)
    jacking = give(sheet, "f_j", beam.tendons.jacking_stress, "Tendon stress just before transfer")
    if jacking:
        initial = work_shortening(
            sheet, beam, jacking, layout, tendons.steel, concrete, bare, ratio, moments.girder
        )
        tendons = tendons._replace(steel=tendons.steel._replace(initial=initial))
    stressed = tendons.stress(sheet, layout).with_forces(sheet)
    _publish_forces(sheet, beam, stressed.forces)
    drawn = CrossSection(girder, None, layout.heights, [layer.height for layer in bars])
    _draw(sheet, drawn, layout, gross.to_bottom)
    is_hogging = actions.is_cantilever or bool(moments.total and moments.total.si < 0)
    if is_hogging:
        sheet.basis["Bending"] = "hogging: the top is the tension face"
        sheet.assume("Hogging moments are negative, and include any secondary moment.")

    limits = StressLimits(sheet, beam, give_allowables(sheet, beam), concrete, stressed.steel)
    _tell_what_is_absent(sheet, beam, actions, moments, stressed)
    peak = stressed.peaks.effective
    if layout.centre is None:
        sheet.heading("Kern")
        kern = work_kern(sheet, bare)
        case = RangeCase(bare, kern, stressed.forces, moments, stressed.steel, is_hogging)
        work_range(sheet, beam, case, limits, is_asked=True)
        with sheet.checking(LimitState.SERVICE):
            keys = hint("tendons.eccentricity or tendons.height")
            sheet.skip("The stresses themselves", f"need the tendons' place{keys}")
    else:
        prestress = sections.apply_prestress(sheet, beam, stressed, bare)
        staged = Staged(
            drawn, concrete, stressed.steel, bare, stiff, None, prestress, moments, is_hogging
        )
        _analyse(sheet, beam, staged, stressed, limits, actions)
        peak = sections.tendons_under_load(sheet, staged, ratio, peak)
    if drape and (force := stressed.forces.effective or stressed.forces.initial):
        sheet.heading("Load balancing")
        sheet.result("balanced_load", drape.balanced(sheet, force), headline=True)
    if beam.code and beam.tendons.strength:
        check_tendons(sheet, beam, stressed.steel, stressed.peaks.initial, peak, jacking)


def _state_scope(sheet: Sheet, beam: StressesInput) -> None:
    sections.state_sections(sheet, beam)
    sheet.exclude(
        "Flexural strength, shear, deflection, anchorage, and any other section along the span."
    )
    if beam.bars:
        sheet.assume("The bars are drawn, but take no part in the stresses.")


def _tell_what_is_absent(
    sheet: Sheet, beam: StressesInput, actions: Actions, moments: Service, stressed: Stressed
) -> None:
    forces = stressed.forces
    is_whole = moments.is_lumped and not (moments.added_dead or actions.moments.live)
    if is_whole and not (beam.has_limits or forces.initial):
        # No stage that is real depends on how the total divides.
        sheet.assume("The total moment includes that of the beam's own weight.")
    else:
        tell_absent(sheet, beam, "girder", is_judged=beam.has_limits)
    if forces.effective:
        tell_absent(sheet, beam, "live", is_judged=beam.has_limits)
    if beam.has_limits:
        skip_stages(sheet, stressed)
        doubt_section(sheet, actions, LimitState.SERVICE)


def _analyse(
    sheet: Sheet,
    beam: StressesInput,
    staged: Staged,
    stressed: Stressed,
    limits: StressLimits,
    actions: Actions,
) -> None:
    history = work_stages(sheet, staged)
    summarise(sheet, staged, history)
    if beam.has_limits:
        check_stages(sheet, beam, staged, history, limits)
    sheet.heading("Kern and pressure line")
    kern = work_kern(sheet, staged.bare)
    work_pressure_line(sheet, history)
    cracking = work_cracking(sheet, beam, staged, history, kern)
    if not (cracking or beam.has_limits):
        _doubt_tension(sheet, beam, staged, history)
    if beam.is_gross and stressed.has_one_level and (beam.has_limits or all(stressed.forces)):
        case = RangeCase(
            staged.bare, kern, stressed.forces, staged.moments, staged.steel, staged.is_hogging
        )
        work_range(sheet, beam, case, limits, is_asked=False)
    work_greatest_live(sheet, beam, staged, history, limits, actions)


def _doubt_tension(sheet: Sheet, beam: StressesInput, staged: Staged, history: History) -> None:
    """Where neither a limit nor a cracking moment has judged it."""
    stresses = (f for state in history.totals(staged.moments) for f in state.at.values())
    if f_r := rupture_of(sheet, beam, staged.concrete):
        warn_of_cracks(sheet, beam, staged, history, f_r)
    elif any(f.si > 0 for f in stresses):
        sheet.warn(
            "The concrete is in tension, and nothing is given to say whether it cracks. If it "
            "does, these stresses do not hold."
        )


def _draw(sheet: Sheet, drawn: CrossSection, layout: Layout, centroid: Value) -> None:
    lines = []
    if (e := layout.eccentricity) and e.si > 0:
        lines.append(DimensionLine("right", centroid.si - e.si, centroid.si, unnamed(e)))
    draw_cover(sheet, drawn, layout.centre, lines, [Level(centroid.si, "centroid")])


def _publish_forces(sheet: Sheet, beam: StressesInput, forces: Stages) -> None:
    sheet.result("initial_force", forces.initial)
    sheet.result("effective_force", forces.effective)
    initial, effective = forces
    if initial and effective and is_true("F > F_o", F=effective, F_o=initial):
        raise Refusal(
            "tendons.jacking_stress", "leaves less just after transfer than the effective prestress"
        )
    if beam.has_limits:
        doubt_losses(sheet, *forces)
