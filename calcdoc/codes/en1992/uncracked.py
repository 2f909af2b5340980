"""Shear without links where a beam is uncracked in bending, 6.2.2(2)."""

from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from calcdoc.codes.en1992.strengths import design_tension
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import WebCase
from calcdoc.mechanics.span.station import precompression_at
from calcdoc.sections.properties import MEASURED
from calcdoc.sections.webs import first_moment_above
from calcdoc.sheet import Formula, Question, Sheet, Term, Value, added
from calcdoc.units.kinds import LENGTH, MODULUS

_CLAUSE = "6.2.2(2)"
UNCRACKED = Formula(
    "V_Rd_w = I * b_w / S * sqrt(f_ctd**2 + sigma_cp * f_ctd)",
    "Resistance without links, where uncracked in bending",
    "Eq. 6.4",
)
COMPRESSION = Formula("sigma_y = F / A_c + (M - F * e) * (y - c_b) / I", "Compression there")
UNLOADED = COMPRESSION._replace(text="sigma_y = F / A_c - F * e * (y - c_b) / I")
AT_LEVEL = Formula(
    "V_Rd_y = I * b_w / S * sqrt(max(f_ctd**2 + sigma_cp * f_ctd, 0))",
    "Resistance without links, uncracked, at that level",
    _CLAUSE,
)
IS_UNCRACKED = Question(
    "M * c_b / I - f_cpe <= f_ctd",
    "The section is uncracked in bending",
    "The section is cracked in bending",
    _CLAUSE,
)


class WebLevel(NamedTuple):
    """Where the section changes its shape. `moment` is of the area above, about the centroid."""

    height: float
    width: float
    moment: float


class Uncracked(NamedTuple):
    """Eq. 6.4 at the centroid, and at another `level` if that is weaker."""

    centroid: Value | None = None
    is_so: bool = False
    level: Value | None = None


def resist(sheet: Sheet, beam: Beam, web: WebCase, terms: dict[str, Term]) -> Uncracked:
    if beam.composite or not beam.girder.section.bands:
        sheet.assume("For shear, the section is taken as cracked in bending throughout.")
        return Uncracked()
    terms = terms | {"f_ctd": sheet.once(design_tension, beam.graded, beam.choices)}
    shear = sheet.apply(UNCRACKED, I=beam.bare.inertia, S=sheet.once(_first_moment, beam), **terms)
    if bending := web.here.moments.factored:
        stresses = {"f_cpe": precompression_at(sheet, beam, web.here), "f_ctd": terms["f_ctd"]}
        if not sheet.decide(IS_UNCRACKED, M=bending, **stresses, **beam.bare.terms):
            return Uncracked(shear)
    return Uncracked(shear, True, _at_weaker_level(sheet, beam, web, shear, terms))


def _first_moment(sheet: Sheet, beam: Beam) -> Value:
    size = first_moment_above(beam.girder.section, beam.bare.to_bottom.si)
    words = "First moment of the area above the centroid"
    return sheet.record("S_c", size, MODULUS, words, MEASURED)


def _levels(sheet: Sheet, beam: Beam) -> list[WebLevel]:
    levels, moment = [], 0.0
    for upper, lower in pairwise(sorted(beam.girder.section.bands, key=lambda band: -band.top)):
        moment += upper.moment(1, beam.bare.to_bottom.si)
        levels.append(WebLevel(upper.bottom, min(upper.bottom_width, lower.top_width), moment))
    return levels


def _at_weaker_level(
    sheet: Sheet, beam: Beam, web: WebCase, central: Value, terms: dict[str, Term]
) -> Value | None:
    """Where the width varies, bending may leave the foot of the web with little compression."""
    pull, bare, tensile = web.here.late, beam.bare, terms["f_ctd"].si
    bending, ducts = added([web.here.moments.factored]), web.width.si - terms["b_w"].si
    gradient = (bending.si - pull.force.si * pull.acting.eccentricity.si) / bare.inertia.si

    def net_width(level: WebLevel) -> float:
        return max(level.width, web.width.si) - ducts

    def resistance(level: WebLevel) -> float:
        stress = terms["sigma_cp"].si + gradient * (level.height - bare.to_bottom.si)
        shear = sqrt(max(tensile**2 + stress * tensile, 0))
        return bare.inertia.si * net_width(level) / level.moment * shear

    level = min(sheet.once(_levels, beam), key=resistance, default=None)
    if level is None or resistance(level) >= central.si:
        return None
    height = sheet.record("y_v", level.height, LENGTH, "Weakest level of the web", MEASURED)
    width = sheet.record("b_y", net_width(level), LENGTH, "Net width there", MEASURED)
    words = "First moment of the area above it, about the centroid"
    moment = sheet.record("S_y", level.moment, MODULUS, words, MEASURED)
    formula = COMPRESSION if web.here.moments.factored else UNLOADED
    acting = {"F": pull.force, "e": pull.acting.eccentricity}
    stress = sheet.apply(formula, M=bending, y=height, **acting, **bare.terms)
    own = {"b_w": width, "S": moment, "sigma_cp": stress, "f_ctd": terms["f_ctd"]}
    return sheet.apply(AT_LEVEL, I=bare.inertia, **own)
