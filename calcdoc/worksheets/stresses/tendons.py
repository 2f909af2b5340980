"""The tendons at the section: their place on a draped profile, and their elastic shortening."""

from dataclasses import replace

from calcdoc.mechanics.materials import Concrete, Steel
from calcdoc.mechanics.member import ECCENTRICITY
from calcdoc.mechanics.profile import Drape
from calcdoc.sections.properties import Properties
from calcdoc.sheet import NIL, Formula, Sheet, Term, Value, added
from calcdoc.units.kinds import LENGTH, SPAN
from calcdoc.worksheets.common.givens import give
from calcdoc.worksheets.common.materials import concrete_modulus, early_modulus
from calcdoc.worksheets.common.prestress import HEIGHT, Layout
from calcdoc.worksheets.staged.sections import tendon_modulus
from calcdoc.worksheets.stresses.model import StressesInput

AT_SECTION = Formula("e = e", "Eccentricity at the section", kind=LENGTH)
EARLY_RATIO = Formula("n_o = E_p / E_ci", "Modular ratio at transfer")
SHORTENED = Formula(
    "f_o = (f_j + n * M * e / I) / (1 + n * A_ps * (1 / A_c + e**2 / I))",
    "Tendon stress just after transfer, when the concrete has shortened",
)
SHORTENED_UNWEIGHED = SHORTENED._replace(text="f_o = f_j / (1 + n * A_ps * (1 / A_c + e**2 / I))")
ELASTIC_LOSS = Formula("Delta_f_ES = f_j - f_o", "Loss by elastic shortening")


def give_drape(
    sheet: Sheet, beam: StressesInput, layout: Layout, gross: Properties, span: Value | None
) -> Drape | None:
    """In eccentricities."""
    tendons = beam.tendons
    if not (tendons.profile and tendons.is_draped and span and layout.centre):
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
    return Drape(tendons.profile, span, middle, end, harp)


def moved(sheet: Sheet, layout: Layout, eccentricity: Term, gross: Properties) -> Layout:
    e = sheet.apply(AT_SECTION, e=eccentricity)
    height = sheet.apply(
        HEIGHT.named("y_p_x", "Height of the tendons there"), c_b=gross.to_bottom, e=e
    )
    return Layout(
        tuple(replace(layer, height=height) for layer in layout.layers), layout.area, height, e
    )


def work_shortening(
    sheet: Sheet,
    beam: StressesInput,
    jacking: Value,
    layout: Layout,
    steel: Steel,
    concrete: Concrete,
    bare: Properties,
    ratio: Value | None,
    weight: Value | None,
) -> Value:
    """The stress just after transfer. `weight` is the moment from the girder's."""
    assert layout.area and layout.centre, "the input's rules ask for the tendons' area and place"
    sheet.assume("The tendons are pretensioned.")
    early = give(sheet, "E_ci", beam.concrete.modulus_at_transfer, "Concrete modulus at transfer")
    if early or not beam.tendons.modular_ratio:
        modulus = early_modulus(sheet, beam.design_code, concrete, early)
        modulus = modulus or concrete_modulus(sheet, beam, concrete, "for elastic shortening")
        ratio = sheet.apply(EARLY_RATIO, E_p=tendon_modulus(beam, steel), E_ci=modulus)
    e = (beam.is_gross and layout.eccentricity) or ECCENTRICITY.of(
        c_b=bare.to_bottom, y_p=layout.centre
    )
    terms = {"n": added([ratio]), "M": added([weight]), "A_ps": layout.area, **bare.terms}
    initial = sheet.apply(SHORTENED if weight else SHORTENED_UNWEIGHED, f_j=jacking, e=e, **terms)
    sheet.result("elastic_loss", sheet.apply(ELASTIC_LOSS, f_j=jacking, f_o=initial), headline=True)
    return initial
