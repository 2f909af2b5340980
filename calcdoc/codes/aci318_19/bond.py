"""Transfer and development of seven-wire strand, 21.2.3, 22.5.7 and 25.4.8."""

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import AnchorCase, Transfer
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import NIL, ONE, Formula, Sheet, Term, Value, phrase

BUILD_UP = Formula("l_t = 50 * d_b", "Length over which the prestress builds up", "22.5.7.1")
TRANSFER_LENGTH = Formula(
    "l_tr = f_se / (3 * ksi) * d_b",
    "Transfer length",
    "21.2.3",
    metric="l_tr = f_se / (21 * MPa) * d_b",
)
DEVELOPMENT_LENGTH = Formula(
    "l_d = l_tr + (f_ps - f_se) / ksi * d_b",
    "Development length",
    "25.4.8.1",
    metric="l_d = l_tr + (f_ps - f_se) / (7 * MPa) * d_b",
)
# The two straight lines of 25.4.8.3; the second has the slope that the development length gives.
DEVELOPED = Formula(
    "f = min(f_se * l / l_tr, f_se + (l - l_tr) / d_b * ksi)",
    clause="25.4.8.3",
    metric="f = min(f_se * l / l_tr, f_se + (l - l_tr) / d_b * (7 * MPa))",
)
PROGRESS = Formula(
    "k_d = max((x - l_db - l_tr) / (k * l_d - l_tr), 0)",
    "Share of the way from transfer to development",
    "Table 21.2.3",
)


def transfer(sheet: Sheet, beam: Beam, middle: Station) -> Transfer:
    length = sheet.apply(BUILD_UP, d_b=beam.diameter)
    return Transfer(length, length)


def transfer_length(sheet: Sheet, stress: Value, diameter: Value) -> Value:
    return sheet.apply(TRANSFER_LENGTH, f_se=stress, d_b=diameter)


def development_length(sheet: Sheet, stress: Value, diameter: Value, full: Term) -> Value:
    length = sheet.once(transfer_length, stress, diameter)
    return sheet.apply(DEVELOPMENT_LENGTH, l_tr=length, f_ps=full, f_se=stress, d_b=diameter)


def anchored(sheet: Sheet, beam: Beam, case: AnchorCase, group: TendonRow) -> Term:
    stress, bonded = case.here.late_stress, case.here.bonded(group)
    if group.debonded and case.is_stretched:
        sheet.assume(
            "With tension in service, a debonded strand's development length is doubled, and so "
            "is its transfer length for strength (unverified)."
        )
        bonded = phrase("l / 2", l=bonded)
    length = sheet.once(transfer_length, stress, beam.diameter)
    return sheet.inline(DEVELOPED, f_se=stress, l=bonded, l_tr=length, d_b=beam.diameter)


def progress(sheet: Sheet, beam: Beam, case: AnchorCase) -> Term:
    sleeves, stress = beam.cable.sleeves, case.here.late_stress

    def share(sheet: Sheet) -> Value:
        return sheet.apply(
            PROGRESS,
            x=case.here.near,
            l_db=max(sleeves, key=lambda length: length.si) if sleeves else NIL,
            l_tr=sheet.once(transfer_length, stress, beam.diameter),
            l_d=development_length(sheet, stress, beam.diameter, case.full),
            k=phrase("2") if sleeves and case.is_stretched else ONE,
        )

    if case.full.si <= stress.si or share(sheet.quiet()).si >= 1:
        return ONE
    return share(sheet)
