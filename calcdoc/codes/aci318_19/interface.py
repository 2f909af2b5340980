from calcdoc.codes.aci318_19.materials import factor
from calcdoc.codes.topics import Joint, Ties
from calcdoc.sheet import ONE, Formula, Question, Requirement, Sheet, Value, is_true

_TABLE = "Table 16.4.4.2"
DEPTH = Formula("d_v = max(d_p, 0.8 * h_c)", "Depth for horizontal shear", "16.4.4.3")
TIE_STRENGTH = Formula(
    "f_yt = min(f_yv, 60 * ksi)",
    "Yield strength that ties may be designed with",
    "Table 20.2.2.4(a)",
    metric="f_yt = min(f_yv, 420 * MPa)",
)
LEAST_TIES = Formula(
    "A_v_min = max(0.75 * sqrt(f_prime_c / psi) * psi, 0.050 * ksi) * (b_v * s / f_yt)",
    "Minimum area of ties",
    "16.4.6.1",
    metric="A_v_min = max(0.062 * sqrt(f_prime_c / MPa) * MPa, 0.35 * MPa) * (b_v * s / f_yt)",
)
TIE_SPACING = Requirement(
    "s <= min(24 * inch, 4 * h_f)",
    "Spacing of ties",
    "16.4.7.2",
    "Space the ties more closely.",
    metric="s <= min(600 * mm, 4 * h_f)",
)
TIES_COUNT = Question(
    "A_v >= A_v_min", "The ties count", "The ties are too few to count", "16.4.6.1"
)
ROUGH_OR_TIED = Formula("v_nh = 0.080 * ksi", clause=_TABLE, metric="v_nh = 0.55 * MPa")
ROUGH_AND_TIED = Formula(
    "v_nh = min(lambda_ * (0.260 * ksi + 0.6 * A_v * f_yt / (b_v * s)), 0.500 * ksi)",
    clause=_TABLE,
    metric="v_nh = min(lambda_ * (1.8 * MPa + 0.6 * A_v * f_yt / (b_v * s)), 3.5 * MPa)",
)
TOP_OF_TABLE = Formula(
    "V = 0.75 * 0.500 * ksi * b_v * d_v", metric="V = 0.75 * 3.5 * MPa * b_v * d_v"
)
NOMINAL = Formula("V_nh = v_nh * b_v * d_v", "Nominal horizontal shear strength", _TABLE)
DESIGN = Formula("phi_V_nh = 0.75 * V_nh", "Design horizontal shear strength", "Table 21.2.1")
ENOUGH = Requirement("V_u <= phi_V_nh", "Horizontal shear", "16.4.3.1")
# By whether the joint is roughened, and whether it has the minimum ties.
_ADVICE = {
    (True, True): "Add ties, or space them more closely.",
    (True, False): "Add at least the minimum ties.",
    (False, True): "Roughen the surface; until then more ties add nothing.",
}
_BEYOND = "The table does not reach this shear; design the joint by shear friction (22.9)."


def check(sheet: Sheet, joint: Joint) -> None:
    d_v = sheet.apply(DEPTH, d_p=joint.tendon_depth, h_c=joint.overall_depth)
    area = {"b_v": joint.width, "d_v": d_v}
    ties = _counted(sheet, joint, joint.ties) if joint.ties else {}
    if not ties and not joint.is_roughened:
        sheet.fail(
            ENOUGH.name,
            f"{_TABLE} gives no strength to a joint that has neither a roughened surface nor the "
            "minimum ties. Roughen it and tie it.",
            _TABLE,
        )
        return
    words = (
        f"Shear stress that the joint can carry: {'' if joint.is_roughened else 'not '}roughened, "
        f"{'with' if ties else 'without'} minimum ties"
    )
    formula = ROUGH_AND_TIED if ties and joint.is_roughened else ROUGH_OR_TIED
    lightness = factor(sheet, joint.concrete) if formula is ROUGH_AND_TIED else ONE
    stress = sheet.apply(formula._replace(description=words), lambda_=lightness, **area, **ties)
    design = sheet.apply(DESIGN, V_nh=sheet.apply(NOMINAL, v_nh=stress, **area))
    sheet.result("horizontal_shear_strength", design)
    is_beyond = is_true("V_u > V", V_u=joint.shear, V=sheet.inline(TOP_OF_TABLE, **area))
    advice = _BEYOND if is_beyond else _ADVICE[joint.is_roughened, bool(ties)]
    sheet.require(ENOUGH._replace(advice=advice), V_u=joint.shear, phi_V_nh=design)


def _counted(sheet: Sheet, joint: Joint, ties: Ties) -> dict[str, Value]:
    """The ties' terms; none if they are too few to count."""
    terms = {
        "A_v": ties.area,
        "s": ties.spacing,
        "f_yt": sheet.apply(TIE_STRENGTH, f_yv=ties.strength),
    }
    least = sheet.apply(LEAST_TIES, f_prime_c=joint.concrete.strength, b_v=joint.width, **terms)
    sheet.require(TIE_SPACING, s=ties.spacing, h_f=joint.slab_thickness)
    return terms if sheet.decide(TIES_COUNT, A_v=ties.area, A_v_min=least) else {}
