"""Transfer and development of strand, 5.9.4.3."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import AnchorCase, Transfer
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, is_true, phrase
from calcdoc.sheet.evaluator import holds

TRANSFER_LENGTH = Formula("l_t = 60 * d_b", "Transfer length", "5.9.4.3.1")
DEVELOPMENT_LENGTH = Formula(
    "l_d = kappa * (f_ps - 2 / 3 * f_pe) / ksi * d_b", "Development length", "Eq. 5.9.4.3.2-1"
)
TRANSFERRING = Formula("f = f_pe * l / l_t")
DEVELOPING = Formula("f = f_pe + (f_ps - f_pe) * (l - l_t) / (l_d - l_t)")


def transfer(sheet: Sheet, beam: Beam, middle: Station) -> Transfer:
    length = sheet.apply(TRANSFER_LENGTH, d_b=beam.diameter)
    sheet.result("transfer_length", length)
    return Transfer(length, length)


def development_length(
    sheet: Sheet, beam: Beam, stress: Value, full: Term, is_debonded: bool
) -> Value:
    formula, is_shallow = DEVELOPMENT_LENGTH, is_true("h <= 24 * inch", h=beam.girder.depth)
    if is_debonded:
        formula = formula.named("l_d_db", "Development length of a debonded strand")
        formula = formula._replace(clause="5.9.4.3.3")
    factor = phrase("2.0" if is_debonded else "1.0" if is_shallow else "1.6")
    return sheet.apply(formula, kappa=factor, f_ps=full, f_pe=stress, d_b=beam.diameter)


def anchored(sheet: Sheet, beam: Beam, case: AnchorCase, group: TendonRow) -> Term:
    stress = case.here.late_stress
    terms = {
        "f_pe": stress,
        "f_ps": case.full,
        "l": case.here.bonded(group),
        "l_t": case.transfer.late,
    }
    if holds(terms["l"].si, "<=", case.transfer.late.si):
        return TRANSFERRING.of(**terms)
    length = sheet.once(development_length, beam, stress, case.full, bool(group.debonded))
    if holds(terms["l"].si, ">=", length.si):
        return beam.tendon_strength
    return DEVELOPING.of(l_d=length, **terms)


def progress(sheet: Sheet, beam: Beam, case: AnchorCase) -> Term:
    return ONE
