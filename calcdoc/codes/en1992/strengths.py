"""The design strengths of the concrete that shear and bond use."""

from calcdoc.codes.en1992.materials import DESIGN_STRENGTH, mean_tension
from calcdoc.codes.en1992.national import national
from calcdoc.codes.topics import Choices
from calcdoc.mechanics.materials import Graded
from calcdoc.sheet import Formula, Sheet, Term, Value, is_true, phrase

DESIGN_COMPRESSION = DESIGN_STRENGTH.named("f_cd_v", "Design compressive strength, for shear")
DESIGN_TENSION = Formula("f_ctd = 0.7 * (f_ctm) / gamma_c", "Design tensile strength", "3.1.6(2)")
STRUT = Formula("nu = 0.6 * (1 - f_ck / (250 * MPa))", "Factor for cracked concrete", "Eq. 6.6N")


def design_compression(sheet: Sheet, concrete: Graded, choices: Choices) -> Value:
    partials = {key: national(sheet, choices, key) for key in ("alpha_cc", "gamma_c")}
    return sheet.apply(concrete.own(DESIGN_COMPRESSION), f_ck=concrete.strength, **partials)


def design_tension(sheet: Sheet, concrete: Graded, choices: Choices) -> Value:
    return sheet.apply(
        concrete.own(DESIGN_TENSION),
        f_ctm=mean_tension(concrete).of(f_ck=concrete.strength),
        gamma_c=national(sheet, choices, "gamma_c"),
    )


def link_yield(grade: Value) -> Term:
    """The rules hold for bars up to 600 MPa, 3.2.2(3)."""
    return phrase("min(f, 600 * MPa)", f=grade) if is_true("f > 600 * MPa", f=grade) else grade


def strut_factor(sheet: Sheet, concrete: Graded) -> Value:
    return sheet.apply(concrete.own(STRUT), f_ck=concrete.strength)
