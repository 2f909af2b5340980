"""Shear, 22.4. Only the forms of V_co and V_cr, and the least stirrups, have a source."""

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
    judge_bare,
    name_results,
    net_of_ducts,
    provided,
    stirrup_grade,
)
from calcdoc.mechanics.interpolation import interpolated
from calcdoc.mechanics.span.station import centroid_stress, tendon_height
from calcdoc.sheet import (
    ONE,
    Formula,
    Question,
    Sheet,
    Term,
    Value,
    hint,
    is_true,
    least,
    phrase,
    unverified,
)
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import STEEL_PER_SPAN

_CRACKED, _STIRRUPS = unverified("22.4.2"), unverified("22.4.3.2")
TENSILE = Formula("f_t = 0.24 * sqrt(f_ck / MPa) * MPa", "Principal tension allowed", "22.4.1")
NET_WIDTH = Formula("b_net = b_w - k * D", "Width of the web, net of ducts", unverified("22.4.1"))
UNCRACKED = Formula(
    "V_co = 0.67 * b * D * sqrt(f_t**2 + 0.8 * max(f_cp, 0) * f_t) + V_p",
    "Resistance where uncracked in flexure",
    "22.4.1",
)
DEPTH = Formula("d = h - (y)", "Depth of the tendons")
DECOMPRESSION = Formula(
    "M_0 = 0.8 * (F / A_c + F * e * y / I) * I / y",
    "Moment that leaves no stress at the tendons",
    _CRACKED,
)
AT_SOFFIT = DECOMPRESSION._replace(description="Moment that decompresses the soffit")
"""For tendons so near the centroid that their own level says little of cracking."""
IS_CRACKED = Question(
    "M_u >= M_0",
    "The section is cracked in flexure",
    "The section is uncracked in flexure",
    _CRACKED,
)
STEEL = Formula("p_t = 100 * A / (b * d)", "Percentage of tendons")
SHEAR_STRESS = Formula("tau_c = (k) * MPa", "Shear stress of the concrete", unverified("Table 6"))
_PERCENTAGES = "0.15 0.25 0.50 0.75 1.00 1.25 1.50 1.75 2.00 2.25 2.50 2.75 3.00"
BY_GRADE = {
    40: "0.30 0.38 0.51 0.60 0.68 0.74 0.79 0.84 0.88 0.92 0.95 0.98 1.01",
    35: "0.29 0.37 0.50 0.59 0.67 0.73 0.78 0.82 0.86 0.90 0.93 0.96 0.99",
    0: "0.29 0.37 0.50 0.59 0.66 0.71 0.76 0.80 0.84 0.88 0.91 0.94 0.96",
}
CRACKED = Formula(
    "V_cr = max((1 - 0.55 * min(f_pe / f_p, 0.6)) * tau_c * b * d + M_0 * V_u / M_u,"
    " 0.1 * b * d * sqrt(f_ck / MPa) * MPa)",
    "Resistance where cracked in flexure",
    _CRACKED,
)
CONCRETE = Formula("V_c = V", "The concrete's resistance", unverified("22.4"))
GRADE = Formula("f_yd = 0.87 * min(f_y, 415 * MPa)", "Design stress of the stirrups", "22.4.3.1")
LEG_DEPTH = Formula("d_t = max(d, h - y)", "Depth to the tendons or the lowest bars", _STIRRUPS)
STIRRUPS = Formula("V_s = a_v * f_yd * d_t", "The stirrups' share", _STIRRUPS)
MOST_STRESS = {"30": "3.5", "35": "3.7", "40": "4.0", "45": "4.3", "50": "4.6", "55": "4.8"}
GREATEST = Formula("V_max = (k) * MPa * b * d", "Greatest shear allowed", unverified("Table 7"))
DESIGN = Formula("V_uR = min(V_c + V_s, V_max)", "Ultimate shear resistance", _STIRRUPS)
BARE = DESIGN._replace(text="V_uR = min(V_c, V_max)")
MINIMUM = Formula(
    "a_min = 0.4 * MPa * b / f_yd",
    "Least area of stirrups per length",
    "22.4.3.1",
    kind=STEEL_PER_SPAN,
)
SPACING = Formula("s_max = min(k * d_t, 4 * b)", "Greatest spacing of the stirrups", _STIRRUPS)
REQUIRED = Formula(
    "a_req = max((V_u - V_c) / (f_yd * d_t), a_min)", NEEDED, _STIRRUPS, kind=STEEL_PER_SPAN
)


def resist(sheet: Sheet, beam: Beam, web: WebCase) -> Resisted:
    here = web.here
    terms: dict[str, Term] = {"f_ck": beam.graded.strength, "f_t": sheet.once(_tensile, beam)}
    terms["b"] = sheet.once(_net_width, beam, web.width)
    centroid = centroid_stress(sheet, beam, here, web.junction, "")
    uncracked = sheet.apply(UNCRACKED, D=beam.depth, f_cp=centroid, V_p=web.tendon, **terms)
    depth = terms["d"] = sheet.apply(DEPTH, h=beam.depth, y=tendon_height(beam, here.late.acting))
    cracked = _cracked(sheet, beam, web, terms)
    concrete = terms["V_c"] = sheet.apply(CONCRETE, V=least([uncracked, cracked]))
    name_results(sheet, shear_depth=depth, web_shear=uncracked, flexure_shear=cracked)
    name_results(sheet, concrete_shear=concrete)
    if web.demand or web.ties:
        _stirrups(sheet, beam, web, terms)
    sheet.exclude(ACROSS_THE_WEB)
    return Resisted(depth.si)


def _tensile(sheet: Sheet, beam: Beam) -> Value:
    return sheet.apply(TENSILE, f_ck=beam.graded.strength)


def _net_width(sheet: Sheet, beam: Beam, width: Value) -> Value:
    if beam.details.ducts is None:
        if not beam.is_pretensioned:
            sheet.warn(
                f"No ducts are taken off the web for shear{hint('tendons.duct_diameter')}.",
                taken_as="For shear, take no ducts off the web.",
            )
        return width
    share = phrase("2 / 3") if beam.steel.is_bonded else ONE
    return net_of_ducts(sheet, NET_WIDTH, b_w=width, k=share, D=beam.details.ducts)


def _cracked(sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term]) -> Value | None:
    here, moment = web.here, web.here.moments.factored
    if not (web.demand and moment and moment.si > 0):
        return None
    pull, formula = here.late, DECOMPRESSION
    level = e = pull.acting.eccentricity
    if e.si < beam.bare.to_bottom.si / 2:
        level, formula = beam.bare.to_bottom, AT_SOFFIT
    start = sheet.apply(formula, F=pull.force, e=e, y=level, **beam.bare.terms)
    if not sheet.decide(IS_CRACKED, M_u=moment, M_0=start):
        return None
    steel = sheet.apply(STEEL, A=pull.acting.area or beam.tendon_area, **terms)
    grade = phrase("f_ck / MPa", **terms).si
    row = next(row for lowest, row in BY_GRADE.items() if holds(grade, ">=", lowest))
    by_steel = dict(zip(_PERCENTAGES.split(), row.split(), strict=True))
    stress = sheet.apply(SHEAR_STRESS, k=interpolated(steel, by_steel))
    tendons = {"f_pe": here.late_stress, "f_p": beam.tendon_strength}
    return sheet.apply(
        CRACKED, tau_c=stress, M_0=start, V_u=web.demand, M_u=moment, **tendons, **terms
    )


def _grade(sheet: Sheet, grade: Value) -> Value:
    return sheet.apply(GRADE, f_y=grade)


def _stirrups(sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term]) -> None:
    ties, demand, most = web.ties, web.demand, phrase("0.5 * V_c", **terms)
    is_needed = bool(demand and web.is_checked and demand.si > most.si)
    is_sized = bool(ties or (is_needed and not beam.details.stirrups))
    stress = interpolated(phrase("f_ck / MPa", **terms), MOST_STRESS)
    terms["V_max"], share = sheet.apply(GREATEST, k=stress, **terms), None
    if is_sized:
        terms["f_yd"] = sheet.once(_grade, stirrup_grade(sheet, ties, "415 MPa"))
        lowest = min((bars.height for bars in beam.bars), key=lambda y: y.si, default=None)
        terms["d_t"] = (
            sheet.apply(LEG_DEPTH, h=beam.depth, y=lowest, **terms) if lowest else terms["d"]
        )
    if ties:
        terms["a_v"] = provided(sheet, ties)
        share = terms["V_s"] = sheet.apply(STIRRUPS, **terms)
    design = sheet.apply(DESIGN if ties else BARE, **terms)
    name_results(sheet, stirrup_shear=share, design_shear=design)
    if not (demand and web.is_checked):
        return
    if ties:
        sheet.require(STRONG_ENOUGH._replace(clause=_STIRRUPS), V_u=demand, V_r=design)
    else:
        judge_bare(sheet, beam, demand, most, "22.4.3.1")
        sheet.require(
            UNCRUSHED_WEB._replace(clause=GREATEST.clause), V_u=demand, V_r=terms["V_max"]
        )
    if not (is_needed and is_sized):
        return
    terms["a_min"] = sheet.apply(MINIMUM, **terms)
    is_heavy = is_true("V_u > 1.8 * V_c", V_u=demand, **terms)
    spacing = sheet.apply(SPACING, k=phrase("0.5" if is_heavy else "0.75"), **terms)
    if ties:
        sheet.require(LEAST_STIRRUPS._replace(clause="22.4.3.1"), **terms)
        sheet.require(CLOSE_ENOUGH._replace(clause=_STIRRUPS), s=ties.spacing, s_max=spacing)
    else:
        sheet.result("stirrups_needed", sheet.apply(REQUIRED, V_u=demand, **terms))
