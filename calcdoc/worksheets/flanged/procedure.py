"""From the effective flange and the tendons' place to the ultimate moment, and its checks."""

from calcdoc.codes import code_named
from calcdoc.codes.topics import Flange
from calcdoc.mechanics.flexure.bending import CompressionFace
from calcdoc.mechanics.member import Member, Tendons, prestress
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
from calcdoc.worksheets.common.cover import draw_cover
from calcdoc.worksheets.common.doubts import doubt_section, doubt_weight, doubt_width
from calcdoc.worksheets.common.givens import give_bars, give_concrete, open_sheet
from calcdoc.worksheets.common.materials import check_ranges
from calcdoc.worksheets.common.prestress import Stressed, give_tendons
from calcdoc.worksheets.common.rules import has_moment
from calcdoc.worksheets.common.strength import Resisting, check_strength, work_strength
from calcdoc.worksheets.common.tables import FLANGED_SHAPES
from calcdoc.worksheets.common.tendon_stress import check_tendons
from calcdoc.worksheets.flanged.model import FlangedInput

COUNTED_WIDTH = Formula("b = max(b_w, min(b_t, b_e))", "Width of flange that is counted")


def work(sheet: Sheet, beam: FlangedInput) -> None:
    open_sheet(sheet, beam)
    whole, face = _give_section(sheet, beam)
    concrete = give_concrete(sheet, beam)
    tendons = give_tendons(sheet, beam.without_idle_keys(), is_shifted=beam.is_cut)
    bars = give_bars(sheet, beam)
    actions = give_actions(sheet, beam, concrete.unit_weight)
    _state_scope(sheet, beam)
    check_ranges(sheet, beam, concrete, tendons.steel, bars)

    actions = _moments(sheet, beam, whole, actions)
    doubt_weight(sheet, actions, whole.section.area)
    doubt_section(sheet, actions, LimitState.STRENGTH)

    centroid = None
    if any(row.eccentricity for row in tendons.rows) and not beam.is_cut:
        centroid = sheet.once(work_properties, whole).to_bottom
    sheet.heading("Geometry and material constants")
    girder, face = _effective_flange(sheet, beam, whole, face, actions)
    layout = tendons.lay(sheet, lambda: centroid or sheet.once(_whole_centroid, whole))
    stressed = tendons.stress(sheet, layout._replace(eccentricity=None) if beam.is_cut else layout)
    placed = _placed(sheet, girder, stressed)
    member = Member(beam.notation, girder, concrete, placed, bars, actions.span)
    draw_cover(sheet, member.drawn, layout.centre)

    if resisting := work_strength(sheet, beam, member, face):
        check_strength(sheet, resisting, actions)
        _warn_of_cracks(sheet, resisting, actions)
        _greatest_live(sheet, beam, resisting, actions)
    check_tendons(sheet, beam, placed.steel, *stressed.peaks)
    # They print here if no step has needed them.
    member.properties(sheet)


def _state_scope(sheet: Sheet, beam: FlangedInput) -> None:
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


def _placed(sheet: Sheet, girder: Dimensioned, stressed: Stressed) -> Tendons:
    """Layers that are stressed differently pull at a height other than their centroid's."""
    placed = stressed.tendons
    assert placed, "the input's rules ask for the tendons' area and place"
    if stressed.levels.effective is stressed.layout.centre:
        return placed
    centroid = sheet.once(work_properties, girder).to_bottom
    return placed._replace(eccentricity=stressed.eccentricities(sheet, centroid).effective)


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
    section = bending.member.properties(sheet)
    force, e = sheet.once(prestress, bending.member, stress)
    fibre, name, own = (BOTTOM, "soffit", None) if bending.is_hogging else (TOP, "top", own)
    tension = prestressed(force, e, added([own]), **section.terms)[fibre]
    f_r = sheet.quiet().once(worked.code.materials.rupture, bending.concrete)
    if is_true("f > f_r", f=tension, f_r=f_r):
        load = "prestress and the girder's weight" if own else "prestress alone"
        value = sheet.apply(Formula("f_pre = f", f"Stress at the {name} under {load}"), f=tension)
        sheet.warn(
            f"The {name} cracks under {load} ($f_pre$, {sheet.reference(value)}, exceeds $f_r$). "
            "Check the stresses at transfer, which are outside this calculation."
        )


def _give_section(sheet: Sheet, beam: FlangedInput) -> tuple[Dimensioned, CompressionFace]:
    """The compression flange takes the code's symbols."""
    section = beam.section.shaped(beam.section.shape)
    width, depth = ("b_b", "h_b") if beam.is_hogging else ("b_t", "h_t")
    if section.shape == "rectangle":
        width = "b_w"
    elif beam.is_cut:
        # The code's symbol is kept for the effective width.
        width = ""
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


def _effective_flange(
    sheet: Sheet, beam: FlangedInput, whole: Dimensioned, face: CompressionFace, actions: Actions
) -> tuple[Dimensioned, CompressionFace]:
    code, shape, sizes = code_named(beam.code), beam.section.shape, whole.sizes
    if not (beam.is_cut and actions.span and actions.spacing):
        if face.flange:
            sheet.assume("The whole width of the compression flange is effective.")
        if face.flange and face.width and shape in FLANGED_SHAPES:
            flange = face.width, sizes["b_w"], face.flange
            doubt_width(sheet, code, actions.span, *flange, is_one_sided=shape == "L")
        return whole, face
    most = code.flexure.effective_width(
        sheet, Flange(actions.span, actions.spacing, sizes["b_w"], sizes["h_t"], shape == "L")
    )
    width = sheet.apply(COUNTED_WIDTH.named(beam.notation.width), b_e=most, **sizes)
    sheet.assume("The drawing and the section properties are those of the effective flange.")
    cut = beam.section.sizes | {"top_width": Quantity.from_si(width.si, sheet.units.unit(LENGTH))}
    return Dimensioned(named_section(shape, cut), sizes), face._replace(width=width)
