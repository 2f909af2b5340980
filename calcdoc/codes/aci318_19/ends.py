"""The end zones: splitting of a pretensioned beam, and bursting behind an anchorage, 25.9."""

from math import atan, radians

from calcdoc.codes.aci318_19.bond import BUILD_UP, development_length, transfer_length
from calcdoc.codes.aci318_19.materials import usual_bar_grade
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.ends import check_end_steel
from calcdoc.codes.span.rules import EndCase
from calcdoc.codes.span.shear import stirrup_grade
from calcdoc.mechanics.materials import yield_strength
from calcdoc.mechanics.span.lacking import Lacking, attempt, need
from calcdoc.sheet import Formula, Requirement, Sheet, Value, hint, phrase, unverified
from calcdoc.sheet.evaluator import holds

SPLITTING = Formula(
    "A_req = 0.021 * F_o * h / (30 * ksi * l_t)",
    "Steel against splitting, within $h$/5 of each end",
    unverified("Marshall and Mattock"),
    metric="A_req = 0.021 * F_o * h / (207 * MPa * l_t)",
)
ANCHOR_FORCE = Formula(
    "P_pu = 1.2 * min(0.94 * f_py, 0.80 * f_pu) * A_ps", "Factored anchorage force", "25.9.2.1"
)
BURSTING = Formula("T_b = 0.25 * P_pu * (1 - h_anc / h)", "Bursting force", "R25.9.4.3.1")
BURSTING_PLACE = Formula(
    "d_burst = 0.5 * (h - 2 * abs(c - y))", "Its distance from the end", "R25.9.4.3.1"
)
BURSTING_STEEL = Formula(
    "A_req = T_b / (0.85 * min(f_y, 60 * ksi))",
    "Steel against bursting, centred there",
    "25.9.4.5.1",
    metric="A_req = T_b / (0.85 * min(f_y, 420 * MPa))",
)
_MORE = "Add stirrups close to the ends."
UNSPLIT = Requirement("A_s >= A_req", "Steel against splitting", SPLITTING.clause, _MORE)
UNBURST = Requirement("A_s >= A_req", "Steel against bursting", "25.9.4.5.1", _MORE)
_STEEPEST, _MOST_UPWARD = radians(20), radians(-5)


def check(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    if beam.is_pretensioned:
        attempt(sheet, "Transfer and development lengths", lambda s: _lengths(s, beam, case))
        attempt(sheet, UNSPLIT.name, lambda s: _splitting(s, beam, case))
    else:
        sheet.exclude("Bearing and spalling at the anchorages, which their supplier designs.")
        attempt(sheet, UNBURST.name, lambda s: _bursting(s, beam))


def _lengths(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    stress = case.middle.late_stress
    sheet.result("transfer_length", sheet.once(transfer_length, stress, beam.diameter))
    if case.full:
        length = development_length(sheet, stress, beam.diameter, case.full)
        sheet.result("development_length", length)


def _splitting(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    depth, length = beam.girder.depth, BUILD_UP.of(d_b=beam.diameter)
    needed = sheet.apply(SPLITTING, F_o=case.middle.early.force, h=depth, l_t=length)
    sheet.result("end_steel_needed", needed)
    check_end_steel(sheet, beam, UNSPLIT, needed, phrase("h / 5", h=depth))


def _bursting(sheet: Sheet, beam: Beam) -> None:
    ends, depth, drape = beam.details.ends, beam.girder.depth, beam.drape(beam.cable.whole)
    plate = need(ends.anchor_depth, "the depth of the anchorage", "ends.anchor_depth")
    if fault := _beyond_formula(beam, plate):
        raise Lacking(f"{fault}, so 25.9.4.3.2 asks for a strut-and-tie model")
    strength = beam.tendon_strength
    yielding = sheet.once(yield_strength, beam.steel, strength)
    force = sheet.apply(ANCHOR_FORCE, f_py=yielding, f_pu=strength, A_ps=beam.tendon_area)
    burst = sheet.apply(BURSTING, P_pu=force, h_anc=plate, h=depth)
    place = sheet.apply(BURSTING_PLACE, h=depth, c=phrase("h / 2", h=depth), y=drape.end)
    needed = sheet.apply(BURSTING_STEEL, T_b=burst, f_y=_grade(sheet, beam))
    sheet.result("end_steel_needed", needed)
    sheet.assume("The anchorages are one close group, away from any opening or other force.")
    check_end_steel(sheet, beam, UNBURST, needed, phrase("2 * d", d=place))


def _grade(sheet: Sheet, beam: Beam) -> Value:
    """Of the steel that will be counted: that given for the ends, or else the stirrups."""
    ends, zones = beam.details.ends, beam.details.stirrups
    if ends.yield_strength and (ends.area or not zones):
        return ends.yield_strength
    return stirrup_grade(sheet, zones[0].ties if zones else None, usual_bar_grade(sheet))


def _beyond_formula(beam: Beam, plate: Value) -> str:
    section, drape = beam.girder.section, beam.drape(beam.cable.whole)
    offset = drape.end.si - section.depth / 2
    slope = atan(drape.slope(phrase("0"), 1).si) * (1 if offset >= 0 else -1)
    if not (beam.details.ends.has_block or (section.shape == "rectangle" and not section.voids)):
        return f"the end is not a rectangular block{hint('ends.block')}"
    if holds(abs(offset), ">", section.depth / 6):
        return "the tendons end outside the kern"
    if holds(section.depth / 2 - abs(offset), "<", 1.5 * plate.si):
        return "the anchorage is too near an edge"
    is_aimed = _MOST_UPWARD <= slope <= _STEEPEST or (not offset and abs(slope) <= _STEEPEST)
    return "" if is_aimed else "the tendons are too steep at the end"
