"""The brief, trial sections until one works, and then the checks that no trial is chosen by."""

from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import CompressionFace
from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.mechanics.member import Bars, CrossSection, Layer, Member, Tendons
from calcdoc.sections.properties import Dimensioned, give_section
from calcdoc.sheet import LimitState, Sheet, Value, is_true
from calcdoc.sheet.drawings import Level
from calcdoc.worksheets.common.actions import (
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
    zero_if_absent,
)
from calcdoc.worksheets.common.cover import draw_cover
from calcdoc.worksheets.common.doubts import doubt_losses, doubt_section, doubt_weight, doubt_width
from calcdoc.worksheets.common.givens import give, give_bars, give_concrete, give_steel, open_sheet
from calcdoc.worksheets.common.limits import SECTION_STATES, StressLimits, give_allowables
from calcdoc.worksheets.common.materials import check_ranges
from calcdoc.worksheets.common.prestress import Stages, give_loss, stress_names
from calcdoc.worksheets.common.reasons import lacks_for_strength
from calcdoc.worksheets.common.strength import HEADING, Resisting, check_strength, work_strength
from calcdoc.worksheets.common.tables import FLANGED_SHAPES
from calcdoc.worksheets.common.tendon_stress import check_tendons
from calcdoc.worksheets.final_design.brief import Brief, Trial, Wanted
from calcdoc.worksheets.final_design.figures import draw_magnel, draw_stresses
from calcdoc.worksheets.final_design.limits import settle_limits
from calcdoc.worksheets.final_design.magnel import work_lines
from calcdoc.worksheets.final_design.model import DesignedTendons, DesignInput
from calcdoc.worksheets.final_design.revision import run_trials
from calcdoc.worksheets.final_design.service import check_service, work_greatest_live
from calcdoc.worksheets.final_design.start import first_trial
from calcdoc.worksheets.final_design.trial import Design
from calcdoc.worksheets.final_design.zone import check_ends, work_zone


def work(sheet: Sheet, beam: DesignInput) -> None:
    open_sheet(sheet, beam)
    girder, depth = _give_section(sheet, beam)
    concrete = give_concrete(sheet, beam, beam.concrete.strength_at_transfer)
    actions = give_actions(sheet, beam, concrete.unit_weight)
    allowables = give_allowables(sheet, beam)
    steel, bars = give_steel(sheet, beam, beam.tendons.initial_stress), give_bars(sheet, beam)
    loss, wanted = give_loss(sheet, beam), _give_wanted(sheet, beam.tendons)
    _state_scope(sheet, actions)
    check_ranges(sheet, beam, concrete, steel, bars)

    actions = _moments(sheet, beam, actions, girder)
    stresses = Stages(steel.initial, steel.effective)
    if loss and any(stresses):
        sheet.heading("Prestress")
        stresses = stresses.completed(sheet, loss, *stress_names(beam.notation))
        steel = steel._replace(initial=stresses.initial, effective=stresses.effective)
    limits = StressLimits(sheet, beam, allowables, concrete, steel)
    settled = settle_limits(sheet, limits, knows_live=actions.moments.live is not None)
    but = ", except compression under permanent load" if settled.sustained else ""
    sheet.exclude(f"Stresses after losses under less than the total moment{but}.")
    brief = Brief(beam.notation, actions, settled, stresses, loss, wanted)

    design = run_trials(sheet, beam, brief, first_trial(sheet, beam, brief, girder, depth))
    trial, forces = design.trial, design.provided.forces
    doubt_weight(sheet, trial.actions, trial.section.area.si)
    _doubt_flange(sheet, beam, trial)
    check_service(sheet, beam, design, limits, steel)
    _draw(sheet, design, bars)
    _diagrams(sheet, design, steel)
    doubt_losses(sheet, forces.initial, forces.effective)
    doubt_section(sheet, trial.actions, LimitState.SERVICE)
    check_tendons(sheet, beam, steel, *stresses)

    resisting = _strength(sheet, beam, _member(design, concrete, steel, bars), trial.actions)
    if is_absent(beam, "live"):
        work_greatest_live(sheet, beam, design, limits, steel, resisting)


def _give_section(sheet: Sheet, beam: DesignInput) -> tuple[Dimensioned | None, Value | None]:
    """The section, or its depth alone, or neither if it is to be a standard girder."""
    table = beam.section
    if beam.revise.vary == "girder":
        return None, None
    if table.shape:
        return give_section(sheet, table.shaped(table.shape)), None
    return None, give(sheet, "h", table.depth, "Overall depth")


def _give_wanted(sheet: Sheet, tendons: DesignedTendons) -> Wanted:
    e = give(sheet, "e", tendons.eccentricity, "Tendon eccentricity, below the centroid")
    assumed = give(sheet, "F_a", tendons.assumed_force, "Effective force assumed at first")
    words = "Least height of the tendons' centroid"
    height, strand = give(sheet, "y_min", tendons.min_height, words), None
    if not (height or e):
        usual = "2 in" if sheet.units.is_us else "50 mm"
        height = sheet.given("y_min", usual, words, source="default")
    if tendons.strand:
        size, catalogue = tendons.strand.area(tendons.strength)
        strand = sheet.given("A_o", size, "Area of one strand", source=catalogue)
    return Wanted(e, assumed, height, tendons.min_height is not None, strand)


def _state_scope(sheet: Sheet, actions: Actions) -> None:
    sheet.covers |= set(SECTION_STATES)
    sheet.assume("Stresses are those of the uncracked gross concrete section. Tension is positive.")
    sheet.assume(
        "All the load acts on this one section, and only the girder's weight acts at transfer."
    )
    sheet.exclude("Shear, deflection, anchorage, and whether the strands fit.")
    if not actions.weighs_girder:
        sheet.assume("The moments stay as given when the section changes.")
    elif actions.moments.total or actions.loads.total:
        sheet.assume(
            "The total moment stays as given, though the girder's weight follows its area."
        )


def _moments(
    sheet: Sheet, beam: DesignInput, actions: Actions, girder: Dimensioned | None
) -> Actions:
    """Unless its area is given, each trial weighs the girder for itself."""
    actions = work_moments(sheet, actions, girder.given_area if girder else None)
    tell_absent(sheet, beam, "girder", "live")
    return zero_if_absent(sheet, actions, "girder") if is_absent(beam, "girder") else actions


def _doubt_flange(sheet: Sheet, beam: DesignInput, trial: Trial) -> None:
    code, shape, sizes = beam.design_code, trial.girder.section.shape, trial.girder.sizes
    if code and shape in FLANGED_SHAPES:
        flange = trial.actions.span, sizes["b_t"], sizes["b_w"], sizes["h_t"]
        remedy = "Design with the effective width."
        doubt_width(sheet, code, *flange, is_one_sided=shape == "L", remedy=remedy)


def _draw(sheet: Sheet, design: Design, bars: tuple[Bars, ...]) -> None:
    trial, height = design.trial, design.provided.height
    drawn = CrossSection(trial.girder, None, [height], [layer.height for layer in bars])
    draw_cover(sheet, drawn, height, levels=[Level(trial.section.to_bottom.si, "c.g.c.")])
    draw_stresses(sheet, drawn, design)


def _diagrams(sheet: Sheet, design: Design, steel: Steel) -> None:
    """Where else the force might lie: at this section, and along the span."""
    lines, actions = design.lines, design.trial.actions
    if lines is None:
        sheet.heading("Magnel diagram")
        lines = work_lines(sheet, design.trial)
    draw_magnel(sheet, design, lines)
    if actions.span and actions.is_uniform:
        work_zone(sheet, design, lines, actions.span)
    check_ends(sheet, design, lines, steel)


def _member(
    design: Design, concrete: Concrete, steel: Steel, bars: tuple[Bars, ...]
) -> Member | None:
    """None if the tendons' area is not known."""
    trial, provided = design.trial, design.provided
    if provided.area is None:
        return None
    layer = Layer("Tendons", "", provided.area, provided.height)
    forces, span = provided.forces, trial.actions.span
    tendons = Tendons(steel, (layer,), layer, forces.effective, forces.eccentricity)
    return Member(
        trial.brief.notation, trial.girder, concrete, tendons, bars, span, None, trial.section
    )


def _strength(
    sheet: Sheet, beam: DesignInput, member: Member | None, actions: Actions
) -> Resisting | None:
    if member and not lacks_for_strength(beam, member):
        _refuse_bars_outside(member)
    if resisting := work_strength(sheet, beam, member, CompressionFace(), HEADING):
        check_strength(sheet, resisting, actions)
    return resisting


def _refuse_bars_outside(member: Member) -> None:
    for number, bars in enumerate(member.bars, 1):
        if is_true("y >= h", y=bars.height, h=member.depth):
            shape = member.girder.section.shape
            message = f"puts the bars outside the section that was chosen ({shape})"
            raise Refusal(f"bars.{number}.height", message)
