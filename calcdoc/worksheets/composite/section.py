"""The slab and haunch from the input, and the section that they make with the girder."""

from typing import NamedTuple

from calcdoc.codes.topics import Flange
from calcdoc.errors import Refusal
from calcdoc.mechanics.composite import Plate, Slab, Topping, Transformed, cast_slab, transform
from calcdoc.mechanics.materials import SLAB, Concrete, Graded
from calcdoc.mechanics.member import CrossSection
from calcdoc.sections.properties import Dimensioned, Properties
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, hint, is_true, least, phrase
from calcdoc.sheet.drawings import DimensionLine, Level
from calcdoc.worksheets.common.actions import Actions
from calcdoc.worksheets.common.givens import draw_cover, give, unnamed
from calcdoc.worksheets.composite.model import CompositeInput
from calcdoc.worksheets.staged.sections import concrete_modulus
from calcdoc.worksheets.staged.stages import Restraint

RATIO = Formula("n = E_slab / E_c", "Modular ratio")


class GivenSlab(NamedTuple):
    """`concrete` is the girder's own, unless the two strengths differ."""

    width: Value | None
    thickness: Value
    haunch: Plate | None
    concrete: Concrete
    modulus: Value | None
    shrinkage: Value | None
    creep_factor: Value | None
    ratio: Value | None

    def own_modulus(self, sheet: Sheet, beam: CompositeInput, girder: Concrete) -> Term | None:
        """None if it takes the girder's."""
        if self.ratio:
            return phrase(
                "n * E", n=self.ratio, E=concrete_modulus(sheet, beam, girder, "for shrinkage")
            )
        if self.modulus or self.concrete is girder or girder.modulus:
            return self.modulus
        return concrete_modulus(sheet, beam, self.concrete, "for the modular ratio")

    def restraint(self, beam: CompositeInput, girder: Concrete) -> Restraint | None:
        if (strain := self.shrinkage) is None:
            return None
        return lambda sheet: {
            "E": self.own_modulus(sheet, beam, girder)
            or concrete_modulus(sheet, beam, girder, "for shrinkage"),
            "epsilon_sh": strain,
            "k_cr": self.creep_factor or ONE,
        }


def give_slab(sheet: Sheet, beam: CompositeInput, girder: Concrete) -> GivenSlab:
    slab, notation, haunch, strength = beam.slab, beam.notation, None, None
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
    strain = give(
        sheet, "epsilon_sh", beam.shrinkage.strain, "Shrinkage of the slab less the girder's"
    )
    creep = give(sheet, "k_cr", beam.shrinkage.creep_factor, "Creep factor on the restraint force")
    ratio = give(
        sheet, "n", slab.modular_ratio, "Modular ratio: the slab's modulus over the girder's"
    )
    return GivenSlab(width, thickness, haunch, concrete, modulus, strain, creep, ratio)


def work_section(
    sheet: Sheet,
    beam: CompositeInput,
    girder: Dimensioned,
    concrete: Concrete,
    given: GivenSlab,
    actions: Actions,
    stiff: Properties,
) -> tuple[Slab, Transformed]:
    deck = Plate(_width(sheet, beam, girder, given, actions), given.thickness)
    slab = cast_slab(sheet, girder, deck, given.haunch, given.concrete)
    ratio = given.ratio or _modular_ratio(sheet, beam, concrete, given)
    section = transform(sheet, girder, stiff, slab, ratio)
    sheet.result("composite_area", section.area)
    title = "Centroid of the composite section above the soffit"
    sheet.result("composite_centroid_height", section.centroid, title=title)
    title = "Second moment of area of the composite section"
    sheet.result("composite_inertia", section.inertia, title=title)
    return slab, section


def _width(
    sheet: Sheet, beam: CompositeInput, girder: Dimensioned, given: GivenSlab, actions: Actions
) -> Value:
    code, span, spacing, web = beam.design_code, actions.span, actions.spacing, girder.web
    if given.width and not spacing:
        return given.width
    if given.width and spacing and not (code and span and web):
        sheet.assume("The slab's width is its effective width, as given.")
        formula = Formula("b = min(b, S)", "Width of slab that is counted")
        return sheet.apply(formula.named(beam.notation.width), b=given.width, S=spacing)
    if not (code and span and spacing and web) or is_true("S < b_w", S=spacing, b_w=web):
        raise Refusal(
            "span.spacing",
            "gives an effective width only with a code and a span, for a girder with one web, "
            "narrower than the spacing; give slab.width",
        )
    most = code.flexure.effective_width(sheet, Flange(span, spacing, web, given.thickness))
    sheet.assume("The girder is an interior one, with slab on both sides.")
    formula = Formula("b = b", "Width of slab that is counted").named(beam.notation.width)
    return sheet.apply(formula, b=least([given.width, most]))


def _modular_ratio(sheet: Sheet, beam: CompositeInput, girder: Concrete, slab: GivenSlab) -> Term:
    if slab.modulus is None and slab.concrete is girder:
        sheet.assume("The slab and the girder have the same modulus.")
        return ONE
    own = concrete_modulus(sheet, beam, girder, "for the modular ratio")
    if modulus := slab.own_modulus(sheet, beam, girder):
        return sheet.apply(RATIO, E_slab=modulus, E_c=own)
    sheet.warn(
        f"The slab's modulus is not given{hint('slab.modulus')}, so the girder's is used, although "
        "the strengths differ."
    )
    return ONE


def draw_section(
    sheet: Sheet, drawn: CrossSection, centre: Value | None, bare: Properties, topping: Topping
) -> None:
    slab = topping.slab
    (left, _), (right, _), *_ = slab.regions[-1].rings[0]
    lines = [DimensionLine("above", left, right, unnamed(slab.deck.width))]
    for band, plate in zip(slab.bands, filter(None, (slab.deck, slab.haunch)), strict=True):
        lines.append(DimensionLine("left", band.bottom, band.top, unnamed(plate.thickness)))
    centroids = {"girder centroid": bare.to_bottom, "composite centroid": topping.section.centroid}
    draw_cover(sheet, drawn, centre, lines, [Level(y.si, name) for name, y in centroids.items()])
