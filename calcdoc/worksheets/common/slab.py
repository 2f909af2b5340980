"""The slab and haunch from the input, and the section that they make with the girder."""

from typing import NamedTuple

from calcdoc.codes.topics import Flange
from calcdoc.errors import Refusal
from calcdoc.mechanics.composite import Plate, Slab, Transformed, cast_slab, transform
from calcdoc.mechanics.materials import SLAB, Concrete, Graded
from calcdoc.sections.properties import Dimensioned, Properties
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, hint, is_true, least, phrase
from calcdoc.units.kinds import LENGTH
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.materials import concrete_modulus
from calcdoc.worksheets.common.slab_tables import SlabTable
from calcdoc.worksheets.common.tables import MemberInput

RATIO = Formula("n = E_slab / E_c", "Modular ratio")
COUNTED = Formula("b = b", "Width of slab that is counted", kind=LENGTH)


class GivenSlab(NamedTuple):
    """`concrete` is the girder's own, unless the two strengths differ."""

    width: Value | None
    thickness: Value
    haunch: Plate | None
    concrete: Concrete
    modulus: Value | None
    ratio: Value | None

    def own_modulus(self, sheet: Sheet, beam: MemberInput, girder: Concrete) -> Term | None:
        """None if it takes the girder's."""
        if self.ratio:
            return phrase(
                "n * E", n=self.ratio, E=concrete_modulus(sheet, beam, girder, "for shrinkage")
            )
        if self.modulus or self.concrete is girder or girder.modulus:
            return self.modulus
        return concrete_modulus(sheet, beam, self.concrete, "for the modular ratio")


def give_slab(sheet: Sheet, beam: MemberInput, slab: SlabTable, girder: Concrete) -> GivenSlab:
    notation, haunch, strength = beam.notation, None, None
    width = give(sheet, "b_s" if beam.span.spacing else notation.width, slab.width, "Slab width")
    thickness = sheet.given(notation.flange, slab.thickness, "Slab thickness")
    if slab.haunch_width and slab.haunch_thickness and slab.haunch_thickness.number:
        wide = sheet.given("b_h", slab.haunch_width, "Haunch width")
        haunch = Plate(wide, sheet.given("h_h", slab.haunch_thickness, "Haunch thickness"))
    if slab.strength and girder.strength and abs(slab.strength.si / girder.strength.si - 1) > 1e-9:
        symbol, words = notation.concrete_strength + SLAB, f"Slab strength ({beam.specimen})"
        strength = sheet.given(symbol, slab.strength, words, is_material=True)
    modulus = give(sheet, f"E_c{SLAB}", slab.modulus, "Slab modulus")
    concrete = Graded(strength, None, modulus, girder.unit_weight, SLAB) if strength else girder
    ratio = give(
        sheet, "n", slab.modular_ratio, "Modular ratio: the slab's modulus over the girder's"
    )
    return GivenSlab(width, thickness, haunch, concrete, modulus, ratio)


def work_section(
    sheet: Sheet,
    beam: MemberInput,
    girder: Dimensioned,
    concrete: Concrete,
    given: GivenSlab,
    width: Value,
    stiff: Properties,
) -> tuple[Slab, Transformed]:
    deck = Plate(width, given.thickness)
    slab = cast_slab(sheet, girder, deck, given.haunch, given.concrete)
    ratio = given.ratio or _modular_ratio(sheet, beam, concrete, given)
    section = transform(sheet, girder, stiff, slab, ratio)
    sheet.result("composite_area", section.area)
    title = "Centroid of the composite section above the soffit"
    sheet.result("composite_centroid_height", section.centroid, title=title)
    title = "Second moment of area of the composite section"
    sheet.result("composite_inertia", section.inertia, title=title)
    return slab, section


def slab_width(
    sheet: Sheet,
    beam: MemberInput,
    given: GivenSlab,
    span: Value | None,
    spacing: Value | None,
    web: Value | None,
) -> Value:
    code, counted = beam.design_code, COUNTED.named(beam.notation.width)
    if given.width and not spacing:
        return given.width
    if given.width and spacing and not (code and span and web):
        sheet.assume("The slab's width is its effective width, as given.")
        return sheet.apply(counted, b=least([given.width, spacing]))
    if not (code and span and spacing and web) or is_true("S < b_w", S=spacing, b_w=web):
        raise Refusal(
            "span.spacing",
            "gives an effective width only with a code and a span, for a girder with one web, "
            "narrower than the spacing; give slab.width",
        )
    most = code.flexure.effective_width(sheet, Flange(span, spacing, web, given.thickness))
    sheet.assume("The girder is an interior one, with slab on both sides.")
    return sheet.apply(counted, b=least([given.width, most]))


def _modular_ratio(sheet: Sheet, beam: MemberInput, girder: Concrete, slab: GivenSlab) -> Term:
    if slab.modulus is None and slab.concrete is girder:
        sheet.assume("The slab and the girder have the same modulus.")
        return ONE
    own = concrete_modulus(sheet, beam, girder, "for the modular ratio")
    if modulus := slab.own_modulus(sheet, beam, girder):
        return sheet.apply(RATIO, E_slab=modulus, E_c=own)
    sheet.warn(
        f"The slab's modulus is not given{hint('slab.modulus')}, so the girder's is used, although "
        "the strengths differ.",
        taken_as="The slab and the girder have the same modulus.",
    )
    return ONE
