"""Shear between concretes cast at different times, 6.2.5, with c as corrected in 2010."""

from calcdoc.codes.en1992.national import national
from calcdoc.codes.en1992.strengths import (
    design_compression,
    design_tension,
    link_yield,
    strut_factor,
)
from calcdoc.codes.topics import Joint
from calcdoc.sheet import Formula, Requirement, Sheet, Term, phrase

# The factors c and μ. A very smooth surface takes the least c of its range.
SURFACES = {
    "very smooth": ("0.025", "0.5"),
    "smooth": ("0.20", "0.6"),
    "rough": ("0.40", "0.7"),
    "indented": ("0.50", "0.9"),
}
LEVER = Formula("z_j = 0.9 * d", "Lever arm of the composite section", "6.2.5(1)")
STRESS = Formula("v_Edi = V / (z * b)", "Shear stress at the interface", "Eq. 6.24")
TIED = Formula(
    "v_Rdi = min(c * f_ctd + mu * A_v * f_y / (gamma_s * b * s), 0.5 * nu * f_cd)",
    clause="Eq. 6.25",
)
UNTIED = TIED._replace(text="v_Rdi = min(c * f_ctd, 0.5 * nu * f_cd)")
ENOUGH = Requirement(
    "v_Edi <= v_Rdi", "Horizontal shear", "Eq. 6.23", "Roughen the surface, or add ties."
)


def check(sheet: Sheet, joint: Joint) -> None:
    concrete, choices, ties = joint.weaker, joint.choices, joint.ties
    surface = joint.surface or ("rough" if joint.is_roughened else "smooth")
    sheet.assume("The slab takes all the compression, and nothing presses it onto the girder.")
    terms: dict[str, Term] = {"b": joint.width, "z": sheet.apply(LEVER, d=joint.tendon_depth)}
    stress = sheet.apply(STRESS, V=joint.shear, **terms)
    terms |= dict(zip(("c", "mu"), map(phrase, SURFACES[surface]), strict=True))
    terms["f_ctd"] = sheet.once(design_tension, concrete, choices)
    terms["f_cd"] = sheet.once(design_compression, concrete, choices)
    terms["nu"] = sheet.once(strut_factor, concrete)
    if ties:
        terms |= {"A_v": ties.area, "s": ties.spacing, "f_y": link_yield(ties.strength)}
        terms["gamma_s"] = national(sheet, choices, "gamma_s")
    words = f"Shear stress that the {surface} interface can carry"
    strength = sheet.apply((TIED if ties else UNTIED)._replace(description=words), **terms)
    sheet.require(ENOUGH, v_Edi=stress, v_Rdi=strength)
