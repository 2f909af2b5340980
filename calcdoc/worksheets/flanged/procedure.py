from calcdoc.codes import code_named
from calcdoc.codes.topics import Flange
from calcdoc.mechanics.flexure.bending import CompressionFace
from calcdoc.mechanics.member import Member, prestress
from calcdoc.mechanics.stresses import BOTTOM, TOP, prestressed
from calcdoc.sections.properties import Dimensioned, give_section, work_properties
from calcdoc.sections.shapes import named_section
from calcdoc.sheet import Formula, LimitState, Sheet, Value, added, hint, is_true
from calcdoc.units.kinds import AREA, LENGTH
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common import capacity
from calcdoc.worksheets.common.actions import (
    GIRDER_WEIGHT,
    Actions,
    give_actions,
    is_absent,
    tell_absent,
    work_moments,
)
from calcdoc.worksheets.common.doubts import (
    doubt_section,
    doubt_weight,
    doubt_width,
)
from calcdoc.worksheets.common.givens import draw_cover, give_bars, give_concrete, open_sheet
from calcdoc.worksheets.common.materials import check_ranges, check_tendons
from calcdoc.worksheets.common.prestress import give_tendons
from calcdoc.worksheets.common.rules import has_moment
from calcdoc.worksheets.common.strength import Resisting, check_strength, work_strength
from calcdoc.worksheets.flanged.model import FlangedInput

COUNTED_WIDTH = Formula("b = max(b_w, min(b_t, b_e))", "Width of flange that is counted")


def work(sheet: Sheet, beam: FlangedInput) -> None:
    open_sheet(sheet, beam)
    girder, face = _give_section(sheet, beam)
    concrete = give_concrete(sheet, beam)
    tendons, bars = (
        give_tendons(sheet, beam.without_idle_keys(), is_shifted=beam.is_cut),
        give_bars(sheet, beam),
    )
    actions, whole = give_actions(sheet, beam, concrete.unit_weight), girder
    if not beam.tendons.loss and (beam.tendons.initial_stress or beam.tendons.initial_force):
        sheet.warn(
            f"The initial prestress is not used, since no loss is given{hint('tendons.loss')}."
        )
    sheet.exclude(
        "Stresses at transfer and in service, shear, torsion, deflection, anchorage and "
        "development."
    )
    if beam.is_hogging:
        sheet.basis["Bending"] = "hogging: the soffit is the compression face"
        sheet.assume(
            "Hogging moments and strengths are given as magnitudes. The factored moment includes "
            "any secondary moment."
        )
    check_ranges(sheet, beam, concrete, tendons.steel, bars)
    actions = _moments(sheet, beam, girder, actions)
    doubt_weight(sheet, actions, girder.section.area)

    doubt_section(sheet, actions, LimitState.STRENGTH)
    centroid = None
    if any(row.eccentricity for row in tendons.rows) and not beam.is_cut:
        centroid = sheet.once(work_properties, girder).to_bottom
    sheet.heading("Geometry and material constants")
    if actions.span and actions.spacing and beam.is_cut:
        girder, width = _effective(sheet, beam, girder, actions.span, actions.spacing)
        face = face._replace(width=width)
    elif face.flange:
        sheet.assume("The whole width of the compression flange is effective.")
        if face.width and beam.section.shape in ("T", "L", "I"):
            sizes = face.width, girder.sizes["b_w"], face.flange
            is_edge = beam.section.shape == "L"
            doubt_width(sheet, code_named(beam.code), actions.span, *sizes, is_one_sided=is_edge)
    layout = tendons.lay(sheet, lambda: centroid or sheet.once(_whole_centroid, whole))
    stressed = tendons.stress(sheet, layout._replace(eccentricity=None) if beam.is_cut else layout)
    placed = stressed.tendons
    assert placed, "the input's rules ask for the tendons' area and place"
    if stressed.levels.effective is not layout.centre:
        level = sheet.once(work_properties, girder).to_bottom
        placed = placed._replace(eccentricity=stressed.eccentricities(sheet, level).effective)
    member = Member(beam.notation, girder, concrete, placed, bars, actions.span)
    draw_cover(sheet, member.drawn, layout.centre)
    if resisting := work_strength(sheet, beam, member, face):
        check_strength(sheet, resisting, actions)
        _warn_of_cracks(sheet, resisting, actions)
        _greatest_live(sheet, beam, resisting, actions)
    check_tendons(sheet, beam, placed.steel, *stressed.peaks)
    member.properties(sheet)


def _whole_centroid(sheet: Sheet, girder: Dimensioned) -> Value:
    words = "Centroid of the whole section above the soffit"
    return sheet.record("c_g", girder.section.centroid, LENGTH, words, "from the section")


def _greatest_live(sheet: Sheet, beam: FlangedInput, worked: Resisting, actions: Actions) -> None:
    if actions.moments.dead and is_absent(beam, "live") and not has_moment(beam, "factored"):
        sheet.heading(capacity.HEADING)
        tell_absent(sheet, beam, "girder", "live", is_judged=False)
        reserve = capacity.strength_reserve(sheet, worked, actions)
        capacity.work_greatest(sheet, actions, [reserve], is_asked=True)


def _warn_of_cracks(sheet: Sheet, worked: Resisting, actions: Actions) -> None:
    """At the compression face, before any load but the girder's weight comes on."""
    bending, stress, own = worked.bending, worked.bending.steel.effective, actions.moments.girder
    if stress is None:
        return
    section, (force, e) = (
        bending.member.properties(sheet),
        sheet.once(prestress, bending.member, stress),
    )
    fibre, quiet = BOTTOM if bending.is_hogging else TOP, sheet.quiet()
    own = None if bending.is_hogging else own
    tension = prestressed(force, e, added([own]), **section.terms)[fibre]
    if is_true(
        "f > f_r", f=tension, f_r=quiet.once(worked.code.materials.rupture, bending.concrete)
    ):
        name, load = (
            "soffit" if bending.is_hogging else "top",
            "and the girder's weight" if own else "alone",
        )
        value = sheet.apply(
            Formula("f_pre = f", f"Stress at the {name} under prestress {load}"), f=tension
        )
        sheet.warn(
            f"The {name} cracks under prestress {load} ($f_pre$, {sheet.reference(value)}, exceeds "
            "$f_r$). Check the stresses at transfer, which are outside this calculation."
        )


def _give_section(sheet: Sheet, beam: FlangedInput) -> tuple[Dimensioned, CompressionFace]:
    """The compression flange takes the code's symbols."""
    section = beam.section.shaped(beam.section.shape)
    width, depth = ("b_b", "h_b") if beam.is_hogging else ("b_t", "h_t")
    width = "b_w" if section.shape == "rectangle" else "" if beam.is_cut else width
    girder = give_section(sheet, section, {width: beam.notation.width, depth: beam.notation.flange})
    flange = None if section.voids else girder.sizes.get(depth)
    return girder, CompressionFace(girder.sizes.get(width), flange, beam.is_hogging)


def _moments(sheet: Sheet, beam: FlangedInput, girder: Dimensioned, actions: Actions) -> Actions:
    weight = actions.unit_weight
    if not (weight and actions.weighs_girder) or (beam.is_hogging and not has_moment(beam, "live")):
        return work_moments(sheet, actions, None)
    if not beam.is_cut:
        return work_moments(sheet, actions, sheet.once(work_properties, girder).area)
    # The whole flange weighs, effective or not.
    sheet.heading("Self-weight")
    area = sheet.record(
        "A_g", girder.section.area, AREA, "Area of the whole section", "from the section"
    )
    loads = actions.loads._replace(girder=sheet.apply(GIRDER_WEIGHT, w_c=weight, A=area))
    return work_moments(sheet, actions._replace(loads=loads), None)


def _effective(
    sheet: Sheet, beam: FlangedInput, girder: Dimensioned, span: Value, spacing: Value
) -> tuple[Dimensioned, Value]:
    shape, sizes = beam.section.shape, girder.sizes
    flange = Flange(span, spacing, sizes["b_w"], sizes["h_t"], is_one_sided=shape == "L")
    most = code_named(beam.code).flexure.effective_width(sheet, flange)
    width = sheet.apply(COUNTED_WIDTH.named(beam.notation.width), b_e=most, **sizes)
    sheet.assume("The drawing and the section properties are those of the effective flange.")
    cut = beam.section.sizes | {"top_width": Quantity.from_si(width.si, sheet.units.unit(LENGTH))}
    return Dimensioned(named_section(shape, cut), sizes), width
