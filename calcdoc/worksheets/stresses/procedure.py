from dataclasses import replace

from calcdoc.errors import Refusal
from calcdoc.mechanics.materials import Concrete
from calcdoc.mechanics.member import ECCENTRICITY, CrossSection
from calcdoc.mechanics.profile import Drape
from calcdoc.sections.properties import Properties, give_section, work_properties
from calcdoc.sheet import NIL, Formula, LimitState, Sheet, Term, Value, added, hint, is_true
from calcdoc.sheet.drawings import DimensionLine, Level
from calcdoc.units.kinds import LENGTH, SPAN
from calcdoc.worksheets.common.actions import (
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
)
from calcdoc.worksheets.common.doubts import doubt_losses, doubt_section, doubt_weight
from calcdoc.worksheets.common.givens import (
    draw_cover,
    give,
    give_bars,
    give_concrete,
    open_sheet,
    unnamed,
)
from calcdoc.worksheets.common.limits import StressLimits, give_allowables
from calcdoc.worksheets.common.materials import (
    check_ranges,
    check_tendons,
    concrete_modulus,
    early_modulus,
)
from calcdoc.worksheets.common.prestress import GivenTendons, Layout, Stages, Stressed, give_tendons
from calcdoc.worksheets.staged import sections
from calcdoc.worksheets.staged.checks import check_stages, skip_stages
from calcdoc.worksheets.staged.cracking import (
    real_totals,
    work_cracking,
    work_kern,
    work_pressure_line,
)
from calcdoc.worksheets.staged.placing import Stand, work_range
from calcdoc.worksheets.staged.reserves import work_greatest_live
from calcdoc.worksheets.staged.stages import service_moments, work_stages
from calcdoc.worksheets.staged.state import Service, Staged
from calcdoc.worksheets.staged.summary import summarise
from calcdoc.worksheets.stresses.model import StressesInput

AT_SECTION = Formula("e = e", "Eccentricity at the section")
EARLY_RATIO = Formula("n_o = E_p / E_ci", "Modular ratio at transfer")
SHORTENED = Formula(
    "f_o = (f_j + n * M * e / I) / (1 + n * A_ps * (1 / A_c + e**2 / I))",
    "Tendon stress just after transfer, when the concrete has shortened",
)
ELASTIC_LOSS = Formula("Delta_f_ES = f_j - f_o", "Loss by elastic shortening")


def work(sheet: Sheet, beam: StressesInput) -> None:
    open_sheet(sheet, beam)
    girder = give_section(sheet, beam.section.shaped(beam.section.shape))
    concrete = give_concrete(sheet, beam, beam.concrete.strength_at_transfer)
    is_moved = beam.tendons.is_draped and beam.span.at is not None
    tendons, bars = give_tendons(sheet, beam, is_shifted=is_moved), give_bars(sheet, beam)
    ratio = sections.give_ratio(sheet, beam)
    actions = give_actions(sheet, beam, concrete.unit_weight)._replace(
        is_cantilever=beam.span.supports == "cantilever"
    )
    sections.state_sections(sheet, beam)
    sheet.exclude(
        "Flexural strength, shear, deflection, anchorage, and any other section along the span."
    )
    if bars:
        sheet.assume("The bars are drawn, but take no part in the stresses.")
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
    drape = _drape(sheet, beam, layout, gross, actions)
    if drape and actions.at:
        layout = _moved(sheet, layout, drape.at(actions.at), gross)
    ratio = ratio or sections.work_ratio(sheet, beam, concrete, tendons.steel)
    bare, stiff = sections.work_sections(sheet, beam, girder, layout, ratio)
    tendons = _shortened(sheet, beam, tendons, layout, concrete, bare, ratio, moments)
    stressed = tendons.stress(sheet, layout).with_forces(sheet)
    _publish_forces(sheet, beam, stressed.forces)
    drawn = CrossSection(girder, None, layout.heights, [layer.height for layer in bars])
    _draw(sheet, drawn, layout, gross.to_bottom)
    is_hogging = actions.is_cantilever or bool(moments.total and moments.total.si < 0)
    if is_hogging:
        sheet.basis["Bending"] = "hogging: the top is the tension face"
        sheet.assume("Hogging moments are negative, and include any secondary moment.")

    limits = StressLimits(sheet, beam, give_allowables(sheet, beam), concrete, stressed.steel)
    loads = ["girder", *["live"] * (stressed.forces.effective is not None)]
    is_whole = moments.is_lumped and not (moments.added_dead or actions.moments.live)
    if is_whole and not (beam.has_limits or stressed.forces.initial):
        # No stage that is real depends on how the total divides.
        loads.remove("girder")
        sheet.assume("The total moment includes that of the beam's own weight.")
    tell_absent(sheet, beam, *loads, is_judged=beam.has_limits)
    if beam.has_limits:
        skip_stages(sheet, stressed.forces)
        doubt_section(sheet, actions, LimitState.SERVICE)
    peak = stressed.peaks[1]
    if layout.centre is None:
        sheet.heading("Kern")
        stand = Stand(
            bare, work_kern(sheet, bare), stressed.forces, moments, stressed.steel, is_hogging
        )
        work_range(sheet, beam, stand, limits, is_asked=True)
        with sheet.checking(LimitState.SERVICE):
            sheet.skip(
                "The stresses themselves", f"need the tendons' place{hint('tendons.eccentricity')}"
            )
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
        check_tendons(sheet, beam, stressed.steel, stressed.peaks[0], peak)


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
    is_stretched = any(
        is_true("f > 0", f=f) for state in real_totals(staged, history) for f in state.at.values()
    )
    if is_stretched and not (cracking or beam.has_limits):
        sheet.warn(
            "The concrete is in tension, and nothing is given to say whether it cracks. If it "
            "does, these stresses do not hold."
        )
    if (
        beam.is_gross
        and stressed.levels.initial is stressed.levels.effective
        and (beam.has_limits or all(stressed.forces))
    ):
        stand = Stand(
            staged.bare, kern, stressed.forces, staged.moments, staged.steel, staged.is_hogging
        )
        work_range(sheet, beam, stand, limits, is_asked=False)
    work_greatest_live(sheet, beam, staged, history, limits, actions)


def _draw(sheet: Sheet, drawn: CrossSection, layout: Layout, centroid: Value) -> None:
    lines = []
    if (e := layout.eccentricity) and e.si > 0:
        lines.append(DimensionLine("right", centroid.si - e.si, centroid.si, unnamed(e)))
    draw_cover(sheet, drawn, layout.centre, lines, [Level(centroid.si, "centroid")])


def _publish_forces(sheet: Sheet, beam: StressesInput, forces: Stages) -> None:
    sheet.result("initial_force", forces.initial)
    sheet.result("effective_force", forces.effective)
    if (
        forces.initial
        and forces.effective
        and is_true("F > F_o", F=forces.effective, F_o=forces.initial)
    ):
        raise Refusal(
            "tendons.jacking_stress", "leaves less just after transfer than the effective prestress"
        )
    if beam.has_limits:
        doubt_losses(sheet, *forces)


def _drape(
    sheet: Sheet, beam: StressesInput, layout: Layout, gross: Properties, actions: Actions
) -> Drape | None:
    """In eccentricities."""
    tendons = beam.tendons
    if not (tendons.profile and tendons.is_draped and actions.span and layout.centre):
        return None
    sheet.basis["Profile"] = tendons.profile
    middle: Term = layout.eccentricity or ECCENTRICITY.of(c_b=gross.to_bottom, y_p=layout.centre)
    end: Term = (
        give(sheet, "e_e", tendons.end_eccentricity, "Tendons: eccentricity at the ends") or NIL
    )
    if height := give(sheet, "y_e", tendons.end_height, "Tendons: height at the ends"):
        end = sheet.apply(
            ECCENTRICITY.named("e_e", "Eccentricity at the ends"), c_b=gross.to_bottom, y_p=height
        )
    if end is NIL:
        sheet.assume("The tendons end at the centroid.")
    harp = give(sheet, "a_h", tendons.harp_point, "Tendons: harp point from each end", SPAN)
    return Drape(tendons.profile, actions.span, middle, end, harp)


def _moved(sheet: Sheet, layout: Layout, eccentricity: Term, gross: Properties) -> Layout:
    e = sheet.apply(AT_SECTION._replace(kind=LENGTH), e=eccentricity)
    height = sheet.apply(
        Formula("y_p_x = c_b - e", "Height of the tendons there"), c_b=gross.to_bottom, e=e
    )
    return Layout(
        tuple(replace(layer, height=height) for layer in layout.layers), layout.area, height, e
    )


def _shortened(
    sheet: Sheet,
    beam: StressesInput,
    tendons: GivenTendons,
    layout: Layout,
    concrete: Concrete,
    bare: Properties,
    ratio: Value | None,
    moments: Service,
) -> GivenTendons:
    """With the stress just after transfer, if that just before it is what is given."""
    jacking = give(sheet, "f_j", beam.tendons.jacking_stress, "Tendon stress just before transfer")
    if not (jacking and layout.area and layout.centre):
        return tendons
    sheet.assume("The tendons are pretensioned.")
    early = give(sheet, "E_ci", beam.concrete.modulus_at_transfer, "Concrete modulus at transfer")
    if early or not beam.tendons.modular_ratio:
        modulus = early_modulus(sheet, beam.design_code, concrete, early)
        modulus = modulus or concrete_modulus(sheet, beam, concrete, "for elastic shortening")
        ratio = sheet.apply(
            EARLY_RATIO, E_p=sections.tendon_modulus(beam, tendons.steel), E_ci=modulus
        )
    e = (beam.is_gross and layout.eccentricity) or ECCENTRICITY.of(
        c_b=bare.to_bottom, y_p=layout.centre
    )
    formula = (
        SHORTENED
        if moments.girder
        else SHORTENED._replace(text=SHORTENED.text.replace("(f_j + n * M * e / I)", "f_j"))
    )
    terms = {"n": added([ratio]), "M": added([moments.girder]), "A_ps": layout.area, **bare.terms}
    initial = sheet.apply(formula, f_j=jacking, e=e, **terms)
    sheet.result("elastic_loss", sheet.apply(ELASTIC_LOSS, f_j=jacking, f_o=initial), headline=True)
    return tendons._replace(steel=tendons.steel._replace(initial=initial))
