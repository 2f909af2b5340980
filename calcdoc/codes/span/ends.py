"""The steel that holds the end of a beam together."""

from calcdoc.codes.span.design import Beam
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, hint, is_true, least

END_STEEL = Formula("A_e = A_v * l / s", "Area of the stirrups within that length")


def check_end_steel(sheet: Sheet, beam: Beam, rule: Requirement, needed: Value, zone: Term) -> None:
    """Stirrups alone may be enough; if they are not, there may be bars that were not given."""
    area, zones = beam.details.ends.area, beam.details.stirrups
    if area is None and zones:
        ties, up_to = zones[0]
        terms = {"A_v": ties.area, "s": ties.spacing, "l": least([zone, up_to])}
        if is_true("A >= A_req", A=END_STEEL.of(**terms), A_req=needed):
            area = sheet.apply(END_STEEL, **terms)
    if area:
        sheet.require(rule, A_s=area, A_req=needed)
    else:
        sheet.skip(rule.name, f"needs the steel at the ends{hint('ends.area')}")
