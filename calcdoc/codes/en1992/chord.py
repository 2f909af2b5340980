"""The force that shear adds to the tension steel, 6.2.3(7) and 6.2.2(5)."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import ChordCase, Resisted
from calcdoc.sheet import Formula, Requirement, Sheet, phrase

STEEPEST = Formula(
    "c_t_req = min(max((V) / (a_v * z * f_ywd), 1), 2.5)",
    "Cotangent of the struts' angle: the steepest that the links allow",
)
SHIFTED = Formula(
    "M_Ed_s = min(M_Ed + (V) * a, M_max)",
    "Moment that the tension steel must resist, with its share of the shear",
    "6.2.3(7), 6.2.2(5)",
)
CHORD = Requirement(
    "M <= M_Rd",
    "Tension steel for moment and shear",
    "6.2.3(7)",
    "Add anchored bars near the soffit, or more links.",
)


def check(sheet: Sheet, beam: Beam, case: ChordCase, critical: Resisted | None = None) -> None:
    """Only where the section is cracked, which is where the web hands on its terms."""
    web, terms, moment = case.web, case.resisted.chord, case.web.here.moments.factored
    if not (terms and moment and web.is_checked):
        return
    shift = terms["d"]
    if "a_v" in terms:
        angle = beam.details.cot_theta or sheet.apply(STEEPEST, **terms)
        shift = phrase("z * c / 2", c=angle, **terms)
    demand = sheet.apply(SHIFTED, M_Ed=moment, a=shift, M_max=case.greatest, **terms)
    sheet.require(CHORD, M=demand, M_Rd=web.flexed().strength.design)
