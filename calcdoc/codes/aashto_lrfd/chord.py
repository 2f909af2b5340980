"""The force that moment and shear together put into the longitudinal steel, 5.7.3.5."""

from calcdoc.codes.aashto_lrfd.shear import COTANGENT, STIRRUPS
from calcdoc.codes.aashto_lrfd.steel import LOWER_FORCE
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import NO_STIRRUPS, ChordCase, Resisted
from calcdoc.sheet import NIL, Formula, Requirement, Sheet, Term, hint, least, phrase, unverified
from calcdoc.sheet.evaluator import holds
from calcdoc.units.kinds import FORCE, NUMBER

DEMAND = Formula(
    "T_u = M_u / (d_v * phi) + (abs(V_u / phi_v - V_p) - 0.5 * V_s) * c_theta",
    "Force that the longitudinal steel must carry",
    "Eq. 5.7.3.5-1",
)
AT_BEARING = Formula(
    "T_u = (abs(V_u / phi_v - V_p) - 0.5 * V_s) * c_theta",
    "Force that the longitudinal steel must carry at the bearing",
    "Eq. 5.7.3.5-2",
)
CEILING = Formula(
    "T_max = M_max / (d_v * phi)",
    "It need not exceed the force from the greatest moment alone",
    unverified("5.7.3.5"),
)
FLATTEST = COTANGENT.named("c_theta_b", "Cotangent of the flattest angle that the method gives")
_KEPT = "at the critical section"
CHORD = Requirement(
    "T_u <= T_r",
    "Longitudinal steel",
    "5.7.3.5",
    "Add stirrups, or anchored bars near the soffit; or debond fewer strands.",
)


def check(sheet: Sheet, beam: Beam, case: ChordCase, critical: Resisted | None = None) -> None:
    """From the bearing's inner edge on, with the shear at each place."""
    here, terms = case.web.here, dict(case.resisted.chord or {})
    face = beam.details.bearing.si / 2 if beam.details.bearing else 0.0
    if not beam.details.stirrups:
        sheet.skip(CHORD.name, NO_STIRRUPS)
        return
    if not (face or beam.overhang):
        keys = hint("span.end_distance and span.bearing_length")
        sheet.skip(f"{CHORD.name} at the bearings", f"needs their place{keys}")
    if holds(here.from_bearing, "<", face) or not (face or beam.overhang or case.web.is_checked):
        return
    sheet.assume(
        "The longitudinal steel need carry no more than it does under the greatest moment alone "
        "(5.7.3.5; unverified)."
    )
    if any(layer.height.si < beam.depth.si / 2 for layer in beam.bars):
        sheet.warn(
            "The longitudinal bars count in full at every station, even at the bearing's face. "
            "Anchor them there."
        )
    if not case.web.is_checked:
        terms["T_r"] = sheet.apply(LOWER_FORCE, T=terms["T_low"])
        terms |= _near_bearing(sheet, terms, critical)
    if terms["V_s"] is not NIL:
        terms["V_s"] = phrase("min(V_s, V_u / phi_v)", **terms)
    # Just inside the edge the moment counts already, and the steel is no better anchored.
    is_inward = face > 0 and here.side == (1 if here.is_left else -1)
    is_at_face = holds(here.from_bearing, "<=", face) and not is_inward
    demand: Term = sheet.apply(AT_BEARING if is_at_face else DEMAND, **terms)
    if not is_at_face and CEILING.of(M_max=case.greatest, **terms).si < demand.si:
        demand = least([demand, sheet.apply(CEILING, M_max=case.greatest, **terms)])
    sheet.require(
        CHORD._replace(remark="bearing's edge" * is_at_face), T_u=demand, T_r=terms["T_r"]
    )


def _near_bearing(
    sheet: Sheet, terms: dict[str, Term], critical: Resisted | None
) -> dict[str, Term]:
    """The angle worked here is steep, for want of bond, and would halve the force.

    The web is not checked at that angle, so the steel may not count on it.
    """
    if critical and critical.chord:
        words = "Cotangent of the struts' angle", "The stirrups' share"
        angle, share = critical.chord["c_theta"], critical.chord["V_s"]
        angle = sheet.record("c_theta_b", angle.si, NUMBER, words[0], _KEPT, "5.7.3.5")
        if share is not NIL:
            share = sheet.record("V_s_b", share.si, FORCE, words[1], _KEPT, "5.7.3.5")
        return {"c_theta": angle, "V_s": share}
    angle = sheet.apply(FLATTEST, theta=phrase("29 - 3500 * 0.0004"))
    if terms["V_s"] is NIL:
        return {"c_theta": angle}
    formula = STIRRUPS.named("V_s_b", "The stirrups' share at that angle")
    return {"c_theta": angle, "V_s": sheet.apply(formula, **terms | {"c_theta": angle})}
