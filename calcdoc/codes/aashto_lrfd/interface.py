"""Shear between a deck and its girder, 5.7.4, with no force pressing them together."""

from calcdoc.codes.topics import Joint
from calcdoc.sheet import NIL, Formula, Requirement, Sheet, Term, phrase

DEPTH = Formula("d_v = max(0.9 * (d), 0.72 * h)", "Depth for shear", "5.7.2.8")
STRESS_AT_JOINT = Formula("v_ui = V / (b * d_v)", "Shear stress at the interface", "Eq. 5.7.4.5-1")
CLAMPING = Formula(
    "f_vf = A_v * min(f_y, 60 * ksi) / (b * s)", "Clamping stress of the ties", "5.7.4.3"
)
RESISTANCE = Formula(
    "v_ni = min(c + mu * f_vf, K_1 * f_prime_c, K_2)", clause="Eq. 5.7.4.3-3, -4, -5"
)
# By whether it is roughened: c and K_2 in ksi, μ and K_1.
SURFACES = {True: ("0.28", "1.8", "1.0", "0.3"), False: ("0.075", "0.8", "0.6", "0.2")}
LEAST = Formula(
    "f_vf_min = min(0.05 * ksi, (1.33 * v_ui / 0.9 - c) / mu)", "Least clamping stress", "5.7.4.2"
)
ENOUGH = Requirement(
    "v_ui <= 0.9 * v_ni", "Horizontal shear", "5.7.4.3", "Roughen the surface, or add ties."
)
TIED = Requirement("f_vf >= f_min", "Minimum ties", "5.7.4.2", "Add ties.")
TIE_SPACING = Requirement(
    "s <= min(h, 48 * inch)", "Spacing of ties", "5.7.4.5", "Space the ties more closely."
)


def check(sheet: Sheet, joint: Joint) -> None:
    depth = joint.lever or sheet.apply(DEPTH, d=joint.tendon_depth, h=joint.overall_depth)
    ties, concrete = joint.ties, joint.weaker
    cohesion, most, friction, share = SURFACES[joint.is_roughened]
    is_light = concrete.is_lightweight or joint.concrete.is_lightweight
    most = "1.3" if joint.is_roughened and is_light else most
    terms: dict[str, Term] = {"c": phrase(f"{cohesion} * ksi"), "mu": phrase(friction), "f_vf": NIL}
    terms |= {"K_1": phrase(share), "K_2": phrase(f"{most} * ksi"), "b": joint.width}
    terms["v_ui"] = sheet.apply(STRESS_AT_JOINT, V=joint.shear, d_v=depth, **terms)
    if ties:
        terms["f_vf"] = sheet.apply(
            CLAMPING, A_v=ties.area, s=ties.spacing, f_y=ties.strength, **terms
        )
    words = f"Shear stress that it can carry, {'' if joint.is_roughened else 'not '}roughened"
    strength = sheet.apply(
        RESISTANCE._replace(description=words), f_prime_c=concrete.strength, **terms
    )
    sheet.require(ENOUGH, v_ni=strength, **terms)
    if LEAST.of(**terms).si > 0:
        sheet.require(TIED, f_min=sheet.apply(LEAST, **terms), **terms)
    if ties:
        sheet.require(TIE_SPACING, s=ties.spacing, h=joint.girder_depth)
