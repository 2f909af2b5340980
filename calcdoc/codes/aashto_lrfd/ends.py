"""The end zones, 5.9.4.4, and the limits on debonding of the 9th edition, 5.9.4.3.3."""

from collections.abc import Iterable
from itertools import pairwise
from math import isclose

from calcdoc.codes.aashto_lrfd.bond import development_length
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.ends import check_end_steel
from calcdoc.codes.span.rules import EndCase
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.lacking import attempt, need
from calcdoc.sheet import Formula, Requirement, Sheet, phrase

_DEBONDING = "5.9.4.3.3 (9th ed.)"
SPLITTING = Formula(
    "A_req = 0.04 * A_ps * f / (20 * ksi)",
    "Steel against splitting, within $h$/4 of each end",
    "Eq. 5.9.4.4.1-1",
)
UNSPLIT = Requirement(
    "A_s >= A_req", "Steel against splitting", "5.9.4.4.1", "Add stirrups close to the ends."
)
CONFINED = Requirement(
    "s <= 6 * inch",
    "Spacing of the confinement",
    "5.9.4.4.2",
    "Space the bars more closely.",
    remark="over 1.5 $h$ from each end",
)
CONFINING_BAR = Requirement(
    "A >= 0.11 * inch**2", "Size of the confinement", "5.9.4.4.2", "Use No. 3 bars or larger."
)
_FEWER = "Debond fewer strands, or harp some instead."
IN_A_ROW = Requirement("n_db / n <= 0.45", "Debonded share of a row", _DEBONDING, _FEWER)
AT_ONE_PLACE = Requirement(
    "n <= n_max", "Strands whose debonding ends together", _DEBONDING, "Stagger the sleeves."
)
STAGGERED = Requirement(
    "l_2 - l_1 >= 60 * d_b", "Distance between ends of debonding", _DEBONDING, "Stagger them more."
)


def check(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    attempt(sheet, "Development length", lambda own: _development(own, beam, case))
    attempt(sheet, UNSPLIT.name, lambda own: _splitting(own, beam, case))
    attempt(sheet, "Confinement of the strands", lambda own: _confinement(own, beam))
    if beam.cable.sleeves:
        attempt(sheet, "Limits on debonding", lambda own: _debonding(own, beam))


def _development(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    full = case.developed
    length = development_length(sheet, beam, case.middle.late_stress, full, False)
    sheet.result("development_length", length)
    sheet.note(
        "Bond develops a stress $f_dev$ that rises evenly from zero to $f_pe$ over $l_t$, and from "
        "there to $f_ps_m$ at the development length, which takes each station's own $f_pe$."
    )
    if sleeves := beam.cable.sleeves:
        doubled = development_length(sheet, beam, case.middle.late_stress, full, True)
        most = min(0.2 * beam.span.si, beam.span.si / 2 - doubled.si)
        if max(sleeve.si for sleeve in sleeves) > most:
            sheet.warn(
                "Strands are debonded for more than the code advises: 0.2 $L$, or half the span "
                "less $l_d_db$."
            )


def _splitting(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    """With all the strands, at their stress before transfer if that is known."""
    stress = case.jacking or need(case.middle.early.stress, "the tendons' area", "tendons.area")
    if not case.jacking:
        sheet.assume("Splitting takes the stress just after transfer; that before it is not given.")
    needed = sheet.apply(SPLITTING, A_ps=beam.tendon_area, f=stress)
    sheet.result("end_steel_needed", needed)
    check_end_steel(sheet, beam, UNSPLIT, needed, phrase("h / 4", h=beam.girder.depth))


def _confinement(sheet: Sheet, beam: Beam) -> None:
    ends, words = beam.details.ends, "the bars that enclose them"
    area = need(ends.confinement_area, words, "ends.confinement_area and ends.confinement_spacing")
    spacing = need(ends.confinement_spacing, words, "ends.confinement_spacing")
    sheet.require(CONFINED, s=spacing)
    sheet.require(CONFINING_BAR, A=area)


def _debonding(sheet: Sheet, beam: Beam) -> None:
    rows = [row for row in beam.cable.rows if not row.end]
    key = "tendons.layers.area" if len(beam.cable.rows) > 1 else "tendons.area"
    counts = {
        row: need(row.count, "the number of strands", f'{key} = "4 x 0.6 in"') for row in rows
    }
    sleeved = [row for row in rows if row.debonded]

    def level(row: TendonRow, among: Iterable[TendonRow]) -> int:
        return sum(counts[other] for other in among if isclose(other.height.si, row.height.si))

    row = max(sleeved, key=lambda row: level(row, sleeved) / level(row, rows))
    numbers = {"n_db": phrase(str(level(row, sleeved))), "n": phrase(str(level(row, rows)))}
    sheet.require(IN_A_ROW._replace(remark=f"that of {row.name.lower()}"), **numbers)
    ending = [
        sum(counts[row] for row in own)
        for group, own in beam.cable.groups.items()
        if group.debonded
    ]
    most = phrase("4" if sum(ending) <= 10 else "6")
    sheet.require(AT_ONE_PLACE, n=phrase(str(max(ending))), n_max=most)
    pairs = list(pairwise(sorted(beam.cable.sleeves, key=lambda length: length.si)))
    if pairs:
        first, second = min(pairs, key=lambda pair: pair[1].si - pair[0].si)
        sheet.require(STAGGERED, l_1=first, l_2=second, d_b=beam.diameter)
    sheet.exclude("Where in a row the debonded strands lie.")
