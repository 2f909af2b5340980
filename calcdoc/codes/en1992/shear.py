"""Shear, 6.2, with vertical links, 9.2.2. The tendons' lift is added to the resistance."""

from calcdoc.codes.en1992 import uncracked
from calcdoc.codes.en1992.national import national
from calcdoc.codes.en1992.strengths import design_compression, link_yield, strut_factor
from calcdoc.codes.en1992.uncracked import Uncracked
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import (
    ACROSS_THE_WEB,
    CLOSE_ENOUGH,
    LEAST_STIRRUPS,
    NEEDED,
    STRONG_ENOUGH,
    UNCRUSHED_WEB,
    Resisted,
    WebCase,
    ask_for_stirrups,
    judge_bare,
    name_results,
    net_of_ducts,
    provided,
    stirrup_grade,
)
from calcdoc.codes.topics import Choices, Ties
from calcdoc.mechanics.span.station import Station, tendon_height
from calcdoc.sheet import (
    NIL,
    Formula,
    Question,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    greatest,
    hint,
    is_true,
    least,
    less,
    phrase,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import STEEL_PER_SPAN

DEPTH = Formula("d_v = h - (y)", "Depth of the tension steel")
NET_WIDTH = Formula("b_nom = b_w - k * D", "Width of the web, net of the ducts", "6.2.3(6)")
AXIAL = Formula("sigma_cp = F / A", "Mean compression from prestress", "6.2.2(1)")
SIZE = Formula("k_s = min(1 + sqrt(200 * mm / d), 2)", "Size factor", "6.2.2(1)")
STEEL = Formula("rho_l = min(A / (b_w * d), 0.02)", "Ratio of bonded tension steel", "6.2.2(1)")
CRACKED = Formula(
    "V_Rd_c = (max(0.18 / gamma_c * k * (100 * rho_l * (f_ck / MPa))**(1 / 3),"
    " 0.035 * k**1.5 * sqrt(f_ck / MPa)) * MPa + 0.15 * min(sigma_cp, 0.2 * f_cd)) * b_w * d",
    "Resistance without links, where cracked in bending",
    "Eq. 6.2",
)
UNREINFORCED = CRACKED._replace(
    text="V_Rd_c = (0.035 * k**1.5 * sqrt(f_ck / MPa) * MPa + 0.15 * min(sigma_cp, 0.2 * f_cd))"
    " * b_w * d"
)
CONCRETE = Formula(
    "V_c = V", "The concrete's resistance: by Eq. 6.4 where uncracked, else by Eq. 6.2", "6.2.2"
)
PRESTRESSED_STRUT = Formula(
    "alpha_cw = max(min(1 + sigma_cp / f_cd, 1.25, 2.5 * (1 - sigma_cp / f_cd)), 0)",
    "Factor on the strut for the prestress",
    "Eq. 6.11N",
)
NEEDS_LINKS = Question(
    "V > V_c", "Links must carry the shear", "The concrete alone can carry the shear", "6.2.1(3)"
)
LEVER = Formula("z = 0.9 * d", "Lever arm", "6.2.3(1)")
LINK_STRENGTH = Formula("f_ywd = f_y / gamma_s", "Design strength of the links")
_ANGLE = "Cotangent of the struts' angle"
BEST_ANGLE = Formula(
    "c_theta = sqrt(min(max(alpha_cw * b_w * nu * f_cd / (a_v * f_ywd) - 1, 1), 6.25))",
    f"{_ANGLE}, at which links and struts are equally strong",
    "Eq. 6.7N",
)
FLATTEST = Formula(
    "c_theta = min(k + sqrt(k**2 - 1), 2.5)", f"{_ANGLE}: the flattest that they bear", "Eq. 6.7N"
)
STRUT_RESERVE = Formula(
    "k_v = max(alpha_cw * b_w * z * nu * f_cd / (2 * (V)), 1)", "Reserve of the struts at 45°"
)
LINKS = Formula("V_Rd_s = a_v * z * f_ywd * c_theta", "Resistance of the links", "Eq. 6.8")
STRUTS = Formula(
    "V_Rd_max = alpha_cw * b_w * z * nu * f_cd / (c_theta + 1 / c_theta)",
    "Resistance of the struts",
    "Eq. 6.9",
)
PLAIN_STRUTS = Formula("V = 0.5 * b_w * d * nu * f_cd")
DESIGN = Formula("V_Rd = V + V_p", "Design shear resistance", "6.2.1")
MINIMUM = Formula(
    "a_min = 0.08 * sqrt(f_ck / MPa) * MPa * b_w / f_y",
    "Least area of links per length",
    "Eq. 9.5N",
    kind=STEEL_PER_SPAN,
)
REQUIRED = Formula(
    "a_req = max((V) / (z * f_ywd * c_theta), a_min)", NEEDED, "Eq. 6.8", kind=STEEL_PER_SPAN
)
SPACING = Formula("s_max = 0.75 * d", "Greatest spacing of the links", "Eq. 9.6N")
REVERSED = Requirement(
    "V <= V_r", "Shear from the tendons' lift, with no live load", "6.2.1(3)", "Add links."
)


def resist(sheet: Sheet, beam: Beam, web: WebCase) -> Resisted:
    here, concrete, choices = web.here, beam.graded, beam.choices
    sheet.assume(
        "For shear, bonded tendons count as tension steel, bars are fully anchored, and the lever "
        "arm is 0.9 $d_v$."
    )
    sheet.exclude("Anchorage of the tension steel at the bearings (9.2.1.4).")
    sheet.exclude(ACROSS_THE_WEB)
    terms: dict[str, Term] = {"f_ck": concrete.strength, "V_p": web.tendon}
    terms["gamma_c"] = national(sheet, choices, "gamma_c")
    terms["f_cd"] = sheet.once(design_compression, concrete, choices)
    terms["b_w"] = sheet.once(_net_width, beam, web.width)
    area, height = _tension_steel(beam, here)
    depth = terms["d"] = sheet.apply(DEPTH, h=beam.depth, y=height)
    gross = beam.composite.area if beam.composite else beam.bare.area
    terms["sigma_cp"] = sheet.apply(AXIAL, F=here.late.force, A=gross)
    size = sheet.apply(SIZE, **terms)
    ratio = area and sheet.apply(STEEL, A=area, **terms)
    cracked = sheet.apply(CRACKED if ratio else UNREINFORCED, k=size, rho_l=added([ratio]), **terms)
    whole = uncracked.resist(sheet, beam, web, terms)
    terms["nu"] = sheet.once(strut_factor, concrete)
    own = _concrete(sheet, web, cracked, whole, terms)
    name_results(sheet, shear_depth=depth, flexure_shear=cracked, web_shear=whole.centroid)
    name_results(sheet, concrete_shear=own)
    net = web.demand and less(web.demand, [None if web.tendon is NIL else web.tendon])
    is_needed = bool(net and sheet.decide(NEEDS_LINKS, V=net, V_c=own))
    if web.ties:
        _with_links(sheet, beam, web, web.ties, own, terms)
    else:
        _without_links(sheet, beam, web, own, terms, net if is_needed else None)
    chord: dict[str, Term] | None = None
    if net and net.si > 0 and (is_needed or not whole.is_so):
        chord = {name: terms[name] for name in ("a_v", "z", "f_ywd", "d") if name in terms}
        chord = chord | {"V": net} if is_needed and web.ties else {"V": net, "d": depth}
    return Resisted(depth.si, None, chord)


def _net_width(sheet: Sheet, beam: Beam, width: Value) -> Value:
    details = beam.details
    if beam.is_pretensioned:
        return width
    if not (details.ducts and details.duct_diameter):
        sheet.skip("The web net of its ducts", f"needs their size{hint('tendons.duct_diameter')}")
        return width
    is_metal = beam.steel.is_bonded and not details.is_plastic_duct
    if is_metal and is_true("D <= b_w / 8", D=details.duct_diameter, b_w=width):
        return width
    share = phrase("0.5" if is_metal else "1.2")
    return net_of_ducts(sheet, NET_WIDTH, b_w=width, k=share, D=details.ducts)


def _tension_steel(beam: Beam, here: Station) -> tuple[Term | None, Term]:
    """The area of the bonded steel in the lower half, and its height."""
    acting, half = here.late.acting, beam.depth.si / 2
    height = tendon_height(beam, acting)
    steel: list[tuple[Value, Term]] = [(b.area, b.height) for b in beam.bars if b.height.si < half]
    if acting.area and acting.area.si and beam.steel.is_bonded and holds(height.si, "<=", half):
        steel.append((acting.area, height))
    if len(steel) < 2:
        return steel[0] if steel else (None, height)
    area, moment = added(a for a, _ in steel), added(phrase("A * y", A=a, y=y) for a, y in steel)
    return area, phrase("Q / A", Q=moment, A=area)


def _concrete(
    sheet: Sheet, web: WebCase, cracked: Value, whole: Uncracked, terms: dict[str, Term]
) -> Value:
    """A weak level takes it no lower than if it had cracked."""
    own: Term = whole.centroid if whole.centroid and whole.is_so else cracked
    if whole.level:
        own = least([own, greatest([whole.level, cracked])])
    # Without links, Eq. 6.5 is a check of its own.
    if web.ties and (most := PLAIN_STRUTS.of(**terms)).si < own.si:
        own = least([own, most])
    return sheet.apply(CONCRETE, V=own) if whole.centroid or own is not cracked else cracked


def _truss(sheet: Sheet, beam: Beam, ties: Ties | None, terms: dict[str, Term]) -> None:
    grade = terms["f_y"] = stirrup_grade(sheet, ties, "500 MPa")
    terms["f_ywd"] = sheet.once(_link_strength, grade, beam.choices)
    terms["z"] = sheet.apply(LEVER, **terms)
    terms["alpha_cw"] = sheet.apply(PRESTRESSED_STRUT, **terms)


def _link_strength(sheet: Sheet, grade: Value, choices: Choices) -> Value:
    return sheet.apply(
        LINK_STRENGTH, f_y=link_yield(grade), gamma_s=national(sheet, choices, "gamma_s")
    )


def _least_links(sheet: Sheet, beam: Beam, width: Value, grade: Value) -> Value:
    return sheet.apply(MINIMUM, f_ck=beam.graded.strength, b_w=width, f_y=link_yield(grade))


def _with_links(
    sheet: Sheet, beam: Beam, web: WebCase, ties: Ties, own: Value, terms: dict[str, Term]
) -> None:
    _truss(sheet, beam, ties, terms)
    terms["a_v"] = provided(sheet, ties)
    terms["c_theta"] = beam.details.cot_theta or sheet.apply(BEST_ANGLE, **terms)
    links, struts = sheet.apply(LINKS, **terms), sheet.apply(STRUTS, **terms)
    either = greatest([own, least([links, struts])])
    design = sheet.apply(DESIGN, V=either, **terms)
    name_results(sheet, stirrup_shear=links, design_shear=design)
    if not web.demand:
        return
    if web.is_checked:
        sheet.require(STRONG_ENOUGH._replace(clause="6.2.1"), V_u=web.demand, V_r=design)
        _check_reversed(sheet, web, own, either)
    elif is_true("V > V_c + V_p", V=web.demand, V_c=own, **terms):
        crushing = phrase("V + V_p", V=struts, **terms)
        sheet.require(UNCRUSHED_WEB._replace(clause="6.2.1(8)"), V_u=web.demand, V_r=crushing)
    fewest = sheet.once(_least_links, beam, web.width, ties.strength)
    sheet.require(LEAST_STIRRUPS._replace(clause="9.2.2(5)"), a_min=fewest, **terms)
    spacing = sheet.apply(SPACING, **terms)
    sheet.require(CLOSE_ENOUGH._replace(clause="9.2.2(6)"), s=ties.spacing, s_max=spacing)


def _check_reversed(sheet: Sheet, web: WebCase, own: Value, resistance: Term) -> None:
    """Steep tendons lift more than the dead load weighs."""
    upward = less(web.tendon, web.shears.each("dead"))
    if web.tendon is not NIL and upward.si > own.si:
        sheet.require(REVERSED, V=upward, V_r=resistance)


def _without_links(
    sheet: Sheet, beam: Beam, web: WebCase, own: Value, terms: dict[str, Term], net: Term | None
) -> None:
    """`net` is the shear that links must carry, if it is more than the concrete can."""
    design, demand = sheet.apply(DESIGN, V=own, **terms), web.demand
    sheet.result("design_shear", design)
    if demand is None:
        return
    if net is None or beam.details.stirrups:
        rule = UNCRUSHED_WEB._replace(clause="Eq. 6.5")
        sheet.require(rule, V_u=demand, V_r=phrase("V + V_p", V=PLAIN_STRUTS.of(**terms), **terms))
    if not web.is_checked:
        return
    judge_bare(sheet, beam, demand, design, "6.2.1")
    is_slab = beam.girder.section.shape == "hollow-core"
    if is_slab:
        _check_reversed(sheet, web, own, own)
    if beam.details.stirrups and not is_slab:
        sheet.fail(LEAST_STIRRUPS.name, "A beam needs links all along it.", "6.2.1(4)")
    if beam.details.stirrups or (is_slab and net is None):
        return
    ask_for_stirrups(sheet, LEAST_STIRRUPS.name)
    needed = sheet.once(_least_links, beam, web.width, stirrup_grade(sheet, None, "500 MPa"))
    if net:
        _truss(sheet, beam, None, terms)
        terms["c_theta"] = beam.details.cot_theta or sheet.apply(
            FLATTEST, k=sheet.apply(STRUT_RESERVE, V=net, **terms)
        )
        needed = sheet.apply(REQUIRED, V=net, a_min=needed, **terms)
        crushing = phrase("V + V_p", V=sheet.apply(STRUTS, **terms), **terms)
        if not is_true("V <= V_r", V=demand, V_r=crushing):
            sheet.require(UNCRUSHED_WEB._replace(clause="Eq. 6.9"), V_u=demand, V_r=crushing)
    sheet.apply(SPACING, **terms)
    sheet.result("stirrups_needed", needed)
