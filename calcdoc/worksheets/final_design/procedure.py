from calcdoc.errors import Refusal
from calcdoc.mechanics.flexure.bending import CompressionFace
from calcdoc.mechanics.materials import Steel
from calcdoc.mechanics.member import CrossSection, Layer, Member, Tendons
from calcdoc.sections.properties import give_section
from calcdoc.sheet import ONE, LimitState, Sheet, hint, is_true, phrase
from calcdoc.sheet.drawings import Level
from calcdoc.worksheets.common import capacity
from calcdoc.worksheets.common.actions import (
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
    zero_if_absent,
)
from calcdoc.worksheets.common.capacity import Reserve
from calcdoc.worksheets.common.doubts import (
    doubt_losses,
    doubt_section,
    doubt_weight,
)
from calcdoc.worksheets.common.givens import (
    AFTER_LOSSES,
    draw_cover,
    give,
    give_bars,
    give_concrete,
    give_steel,
    open_sheet,
)
from calcdoc.worksheets.common.limits import SECTION_STATES, Bound, StressLimits, give_allowables
from calcdoc.worksheets.common.materials import check_ranges, check_tendons
from calcdoc.worksheets.common.prestress import INITIAL_STRESS, Stages, give_loss
from calcdoc.worksheets.common.strength import (
    HEADING,
    Resisting,
    check_strength,
    strength_lacks,
    work_strength,
)
from calcdoc.worksheets.final_design.brief import Brief, settle_limits
from calcdoc.worksheets.final_design.figures import draw_magnel, draw_stresses
from calcdoc.worksheets.final_design.magnel import work_lines
from calcdoc.worksheets.final_design.model import DesignInput
from calcdoc.worksheets.final_design.revision import Start, guess_section, run_trials
from calcdoc.worksheets.final_design.trial import Design, limited, unloaded
from calcdoc.worksheets.final_design.zone import check_ends, work_zone


def work(sheet: Sheet, beam: DesignInput) -> None:
    open_sheet(sheet, beam)
    table, tendons, girder, depth = beam.section, beam.tendons, None, None
    if beam.revise.vary != "girder":
        girder = give_section(sheet, table.shaped(table.shape)) if table.shape else None
        depth = None if girder else give(sheet, "h", table.depth, "Overall depth")
    concrete = give_concrete(sheet, beam, beam.concrete.strength_at_transfer)
    actions, allowables = (
        give_actions(sheet, beam, concrete.unit_weight),
        give_allowables(sheet, beam),
    )
    steel, bars = give_steel(sheet, beam, tendons.initial_stress), give_bars(sheet, beam)
    loss = give_loss(sheet, beam)
    fixed = give(sheet, "e", tendons.eccentricity, "Tendon eccentricity, below the centroid")
    assumed = give(sheet, "F_a", tendons.assumed_force, "Effective force assumed at first")
    least, source = (
        tendons.min_height or ("2 in" if sheet.units.is_us else "50 mm"),
        "default" * (not tendons.min_height),
    )
    height, one = None, None
    if tendons.min_height or not fixed:
        height = sheet.given("y_min", least, "Least height of the tendons' centroid", source=source)
    if tendons.strand:
        size, catalogue = tendons.strand.area(tendons.strength)
        one = sheet.given("A_o", size, "Area of one strand", source=catalogue)
    _state_scope(sheet, actions)
    check_ranges(sheet, beam, concrete, steel, bars)

    actions = work_moments(sheet, actions, girder.given_area if girder else None)
    tell_absent(sheet, beam, "girder", "live")
    actions = zero_if_absent(sheet, actions, *["girder"] * is_absent(beam, "girder"))
    stresses = Stages(steel.initial, steel.effective)
    if loss and any(stresses):
        sheet.heading("Prestress")
        stresses = stresses.completed(
            sheet, loss, ("f_o", INITIAL_STRESS), (beam.notation.prestress, AFTER_LOSSES)
        )
        steel = steel._replace(initial=stresses.initial, effective=stresses.effective)
    limits = StressLimits(sheet, beam, allowables, concrete, steel)
    settled = settle_limits(sheet, limits, knows_live=actions.moments.live is not None)
    brief = Brief(
        beam.notation, actions, settled, stresses, loss, fixed, assumed, height, not source, one
    )
    start = guess_section(sheet, brief, depth) if depth else Start("", {}, {})
    if girder:
        start = Start(girder.section.shape, table.sizes, girder.sizes)
    elif table.shape:
        sheet.warn(
            f"The shape given{hint('section.shape')} is not used: every standard girder is tried, "
            "lightest first."
        )
    design = run_trials(sheet, beam, brief, start)
    doubt_weight(sheet, design.trial.actions, design.trial.section.area.si)
    _check_service(sheet, beam, design, limits, steel)

    trial, (forces, _, area, level, _) = design.trial, design.provided
    member = None
    if area:
        layer = Layer("Tendons", "", area, level)
        placed = Tendons(steel, (layer,), layer, forces.effective, forces.eccentricity)
        member = Member(
            beam.notation, trial.girder, concrete, placed, bars, actions.span, None, trial.section
        )
    drawn = CrossSection(trial.girder, None, [level], [layer.height for layer in bars])
    draw_cover(sheet, drawn, level, levels=[Level(trial.section.to_bottom.si, "c.g.c.")])
    draw_stresses(sheet, drawn, design)
    if design.lines is None:
        sheet.heading("Magnel diagram")
    lines = design.lines or work_lines(sheet, trial)
    draw_magnel(sheet, design, lines)
    if actions.span and actions.is_uniform:
        work_zone(sheet, design, lines, actions.span)
    check_ends(sheet, design, lines, steel)
    doubt_losses(sheet, forces.initial, forces.effective)
    doubt_section(sheet, trial.actions, LimitState.SERVICE)
    check_tendons(sheet, beam, steel, *stresses)
    resisting = _strength(sheet, beam, member, trial.actions)
    if is_absent(beam, "live"):
        _greatest_live(sheet, design, limits, resisting)


def _greatest_live(
    sheet: Sheet, design: Design, limits: StressLimits, resisting: Resisting | None
) -> None:
    trial, (top, bottom) = design.trial, design.stresses[2:]
    section, tension = trial.section, trial.brief.limits.service_tension.value
    sheet.heading(capacity.HEADING)
    moment = capacity.TO_TENSION.of(
        f_lim=tension, f=bottom, I=section.inertia, k=ONE, y=section.to_bottom
    )
    reserves = [Reserve("the tension limit", moment)]
    if limit := limits.of(sheet, Bound.service_compression):
        moment = capacity.TO_COMPRESSION.of(
            f_lim=limit.value, f=top, I=section.inertia, k=ONE, y=section.to_top
        )
        reserves.append(Reserve("the compression limit", moment))
    if resisting:
        reserves.append(capacity.strength_reserve(sheet, resisting, trial.actions))
    capacity.work_greatest(sheet, trial.actions, reserves, is_asked=True)


def _check_service(
    sheet: Sheet, beam: DesignInput, design: Design, limits: StressLimits, steel: Steel
) -> None:
    """What no larger section would mend, and so is kept out of the search."""
    trial, late, code = design.trial, design.stresses[2:], beam.design_code
    for stage, limit, pair in limited(trial, design.stresses):
        limits.doubt(sheet, stage, limit.bound, limit.bound.worst(pair))
    if code is None or code.exposure is None:
        return
    live, lasting = trial.actions.moments.live, trial.brief.limits.sustained
    if live and lasting and (share := code.exposure.lasting_share(sheet, beam.choices)):
        pair = unloaded(trial, late, phrase("(1 - k) * M", k=share, M=live))
        lasting.check(
            sheet, "Quasi-permanent load", lasting.bound.worst(pair), "Enlarge the section."
        )
    permanent = unloaded(trial, late, live)[1] if live else late[1]
    change = phrase("M * c_b / I", M=live, **trial.section.terms) if live else None
    with sheet.checking(LimitState.SERVICE):
        code.exposure.check(sheet, steel, beam.choices, permanent, change, late[1])


def _state_scope(sheet: Sheet, actions: Actions) -> None:
    sheet.covers |= set(SECTION_STATES)
    sheet.assume("Stresses are those of the uncracked gross concrete section. Tension is positive.")
    sheet.assume(
        "All the load acts on this one section, and only the girder's weight acts at transfer."
    )
    sheet.exclude("Shear, deflection, anchorage, and whether the strands fit.")
    sheet.exclude("Stresses after losses under less than the permanent or total moment.")
    if not actions.weighs_girder:
        sheet.assume("The moments stay as given when the section changes.")
    elif actions.moments.total or actions.loads.total:
        sheet.assume(
            "The total moment stays as given, though the girder's weight follows its area."
        )


def _strength(
    sheet: Sheet, beam: DesignInput, member: Member | None, actions: Actions
) -> Resisting | None:
    for number, bars in enumerate(
        member.bars if member and not strength_lacks(beam, member) else (), 1
    ):
        if member and is_true("y >= h", y=bars.height, h=member.depth):
            message = (
                f"puts the bars outside the section that was chosen ({member.girder.section.shape})"
            )
            raise Refusal(f"bars.{number}.height", message)
    if resisting := work_strength(sheet, beam, member, CompressionFace(), HEADING):
        check_strength(sheet, resisting, actions)
    return resisting
