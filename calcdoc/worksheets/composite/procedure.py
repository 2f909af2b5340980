"""The girder, then the composite section, the stresses of stages (a) to (f), and the strength."""

from calcdoc.codes import all_codes
from calcdoc.errors import Refusal
from calcdoc.mechanics.composite import Slab, Topping
from calcdoc.mechanics.flexure.bending import SAGGING_DEPTH, CompressionFace
from calcdoc.mechanics.materials import Concrete
from calcdoc.mechanics.member import CrossSection, Member, Tendons
from calcdoc.sections.properties import Dimensioned, Properties, give_section, work_properties
from calcdoc.sheet import ONE, Formula, LimitState, Sheet, Value, added, hint
from calcdoc.worksheets.common.actions import (
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
    zero_if_absent,
)
from calcdoc.worksheets.common.cover import draw_composite_cover
from calcdoc.worksheets.common.doubts import (
    doubt_losses,
    doubt_section,
    doubt_shear,
    doubt_slab_weight,
    doubt_weight,
    doubt_width,
)
from calcdoc.worksheets.common.givens import give, give_bars, give_concrete, open_sheet
from calcdoc.worksheets.common.joint import INTERFACE_SHEAR, work_contact
from calcdoc.worksheets.common.limits import SECTION_STATES, StressLimits, give_allowables
from calcdoc.worksheets.common.materials import check_ranges, concrete_modulus
from calcdoc.worksheets.common.prestress import Stressed, give_tendons
from calcdoc.worksheets.common.reasons import A_CODE, lacks_for_cracking
from calcdoc.worksheets.common.slab import GivenSlab, give_slab, slab_width, work_section
from calcdoc.worksheets.common.strength import HEADING, Resisting, check_strength, work_strength
from calcdoc.worksheets.common.tendon_stress import check_tendons
from calcdoc.worksheets.composite.model import CompositeInput
from calcdoc.worksheets.staged import sections
from calcdoc.worksheets.staged.checks import check_stages, skip_stages
from calcdoc.worksheets.staged.cracking import work_cracking
from calcdoc.worksheets.staged.kern import work_kern, work_pressure_line
from calcdoc.worksheets.staged.placing import RangeCase, work_range
from calcdoc.worksheets.staged.reserves import work_greatest_live
from calcdoc.worksheets.staged.stages import Restraint, service_moments, work_stages
from calcdoc.worksheets.staged.state import Prestress, Service, Staged
from calcdoc.worksheets.staged.summary import summarise

LOAD_FACTOR = Formula("LF = M_n / M_T", "Load factor: the ultimate moment over the service moment")
_JOINT = f"the shear{hint('interface.shear')} and the ties{hint('interface.tie_area')}"


def work(sheet: Sheet, beam: CompositeInput) -> None:
    open_sheet(sheet, beam)
    girder = give_section(sheet, beam.section.shaped(beam.section.shape))
    concrete = give_concrete(sheet, beam, beam.concrete.strength_at_transfer)
    given_slab = give_slab(sheet, beam, beam.slab, concrete)
    restraint = _give_shrinkage(sheet, beam, given_slab, concrete)
    tendons, bars = give_tendons(sheet, beam), give_bars(sheet, beam)
    ratio = sections.give_ratio(sheet, beam)
    actions = give_actions(sheet, beam, concrete.unit_weight)
    allowables = give_allowables(sheet, beam)
    _state_scope(sheet, beam)
    other = given_slab.concrete if given_slab.concrete is not concrete else None
    check_ranges(sheet, beam, concrete, tendons.steel, bars, other)

    gross = sheet.once(work_properties, girder)
    sheet.heading("Prestress")
    layout = tendons.lay(sheet, lambda: gross.to_bottom)
    stressed = tendons.stress(sheet, layout).with_forces(sheet)
    ratio = ratio or sections.work_ratio(sheet, beam, concrete, tendons.steel)
    bare, stiff = sections.work_sections(sheet, beam, girder, layout, ratio)
    prestress = sections.apply_prestress(sheet, beam, stressed, bare)
    doubt_losses(sheet, *stressed.forces)

    sheet.heading("Composite section")
    width = slab_width(sheet, beam, given_slab, actions.span, actions.spacing, girder.web)
    slab, section = work_section(sheet, beam, girder, concrete, given_slab, width, stiff)
    _doubt_slab(sheet, beam, girder, slab, actions)
    actions, service = _moments(sheet, beam, actions, gross, slab)
    topping = Topping(slab, section, added([service.girder, *service.on_girder]))
    drawn = CrossSection(girder, slab, layout.heights, [layer.height for layer in bars])
    staged = Staged(drawn, concrete, stressed.steel, bare, stiff, topping, prestress, service)
    draw_composite_cover(sheet, drawn, layout.centre, gross, topping)

    history = work_stages(sheet, staged, restraint)
    summarise(sheet, staged, history)
    limits = StressLimits(sheet, beam, allowables, concrete, stressed.steel)
    skip_stages(sheet, stressed)
    check_stages(sheet, beam, staged, history, limits, restraint)
    peak = sections.tendons_under_load(sheet, staged, ratio, stressed.peaks.effective)
    check_tendons(sheet, beam, stressed.steel, stressed.peaks.initial, peak)

    sheet.heading("Kern and pressure line of the girder")
    kern = work_kern(sheet, bare)
    work_pressure_line(sheet, history)
    if (cracking := work_cracking(sheet, beam, staged, history, kern)) is None:
        with sheet.checking(LimitState.SERVICE):
            sheet.skip("Cracking", lacks_for_cracking(beam))
    if beam.is_gross and stressed.has_one_level:
        case = RangeCase(bare, kern, stressed.forces, service, stressed.steel, history=history)
        work_range(sheet, beam, case, limits, is_asked=False)

    placed = _on_gross_section(sheet, beam, stressed, prestress, gross)
    member = placed and Member(beam.notation, girder, concrete, placed, bars, actions.span, topping)
    if resisting := work_strength(sheet, beam, member, CompressionFace(*slab.deck), HEADING):
        _load_factor(sheet, resisting, service.total)
        check_strength(sheet, resisting, actions, cracking)
    with sheet.checking(LimitState.INTERFACE):
        _interface(sheet, beam, staged, slab, resisting, actions)
    work_greatest_live(sheet, beam, staged, history, limits, actions, resisting)


def _state_scope(sheet: Sheet, beam: CompositeInput) -> None:
    sheet.covers |= {*SECTION_STATES, LimitState.INTERFACE}
    sheet.basis["Construction"] = beam.construction
    sections.state_sections(sheet, beam)
    sheet.assume("All loss of prestress occurs before the slab is cast.")
    sheet.exclude(
        "Vertical shear, deflection, anchorage, handling, and any other section along the span."
    )


def _give_shrinkage(
    sheet: Sheet, beam: CompositeInput, slab: GivenSlab, girder: Concrete
) -> Restraint | None:
    words = "Shrinkage of the slab less the girder's"
    strain = give(sheet, "epsilon_sh", beam.shrinkage.strain, words)
    creep = give(sheet, "k_cr", beam.shrinkage.creep_factor, "Creep factor on the restraint force")
    if strain is None:
        return None
    return lambda sheet: {
        "E": slab.own_modulus(sheet, beam, girder)
        or concrete_modulus(sheet, beam, girder, "for shrinkage"),
        "epsilon_sh": strain,
        "k_cr": creep or ONE,
    }


def _moments(
    sheet: Sheet, beam: CompositeInput, actions: Actions, gross: Properties, slab: Slab
) -> tuple[Actions, Service]:
    deck = slab.deck._replace(width=actions.spacing or slab.deck.width)
    cast = added([deck.area, slab.haunch and slab.haunch.area])
    actions = work_moments(sheet, actions, gross.area, cast)
    doubt_slab_weight(sheet, actions, cast.si)
    doubt_weight(sheet, actions, gross.area.si)
    doubt_section(sheet, actions, LimitState.SERVICE)
    tell_absent(sheet, beam, "girder", "slab", "live")
    actions = zero_if_absent(sheet, actions, "girder", "slab")
    service = service_moments(
        sheet,
        actions.moments,
        is_lumped=is_absent(beam, "girder"),
        is_propped=beam.construction == "propped",
    )
    return actions.with_moments(live=service.live, total=service.total), service


def _doubt_slab(
    sheet: Sheet, beam: CompositeInput, girder: Dimensioned, slab: Slab, actions: Actions
) -> None:
    if actions.spacing is None:
        sheet.assume("The slab's width is its effective width, as given.")
        if (code := beam.design_code) and girder.web:
            doubt_width(sheet, code, actions.span, slab.deck.width, girder.web, slab.deck.thickness)
        if actions.weighs_slab:
            sheet.warn(
                "The slab is weighed at its effective width. If the girders are farther apart than "
                "that, each carries more; give their spacing, or the slab's weight"
                f"{hint('span.spacing, or loads.slab')}.",
                taken_as="The girder carries the weight of the slab's effective width.",
            )
    bands = girder.section.bands
    if slab.haunch and bands and slab.haunch.width.si > 1.005 * bands[0].top_width:
        sheet.warn("The haunch is wider than the top of the girder, and all of it is counted.")


def _on_gross_section(
    sheet: Sheet, beam: CompositeInput, stressed: Stressed, prestress: Prestress, gross: Properties
) -> Tendons | None:
    """Strength takes the gross section, whichever the stresses took. None with no tendon area."""
    placed, applied = stressed.tendons, prestress.effective
    if not (placed and applied):
        return None
    if beam.is_gross:
        return placed._replace(eccentricity=applied.eccentricity)
    return placed._replace(eccentricity=stressed.eccentricities(sheet, gross.to_bottom).effective)


def _load_factor(sheet: Sheet, resisting: Resisting, total: Value | None) -> None:
    nominal, design = resisting.strength.nominal, resisting.strength.design
    if total and total.si > 0:
        sheet.result("load_factor", sheet.apply(LOAD_FACTOR, M_n=nominal, M_T=total), headline=True)
        if design is not nominal:
            formula = LOAD_FACTOR.named("LF_phi", "The same with the strength reduction factor")
            sheet.apply(formula, M_n=design, M_T=total)


def _interface(
    sheet: Sheet,
    beam: CompositeInput,
    staged: Staged,
    slab: Slab,
    resisting: Resisting | None,
    actions: Actions,
) -> None:
    table, code = beam.interface, beam.design_code
    if code and not code.interface:
        if table.shear:
            names = ", ".join(name for name, other in all_codes().items() if other.interface)
            raise Refusal(
                "interface", f"horizontal shear is covered for {names} only, not {beam.code}"
            )
        sheet.skip(INTERFACE_SHEAR, "not covered for this code; check it separately")
        return
    if not (code and code.interface and table.shear):
        sheet.skip(INTERFACE_SHEAR, f"needs {_JOINT}" if code else f"needs {A_CODE}, {_JOINT}")
        return
    shear = sheet.given("V_u", table.shear, "Factored shear")
    doubt_shear(sheet, actions, shear)
    sheet.heading(INTERFACE_SHEAR)
    formula = SAGGING_DEPTH.named(beam.notation.tendon_depth, "Depth of the tendons' centroid")
    assert staged.prestress.effective, "the input's rules ask for it"
    height = staged.prestress.effective.height
    depth = resisting.bending.depth if resisting else sheet.apply(formula, h=slab.depth, y=height)
    contact = work_contact(sheet, beam, table, staged.drawn.girder, staged.concrete, slab)
    code.interface.check(sheet, contact(shear, depth))
