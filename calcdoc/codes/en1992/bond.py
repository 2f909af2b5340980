"""Transmission and anchorage of pretensioned seven-wire strand in good bond, 8.10.2."""

from calcdoc.codes.en1992.materials import early_tension
from calcdoc.codes.en1992.national import national
from calcdoc.codes.en1992.strengths import design_tension
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import AnchorCase, EndCase, Transfer
from calcdoc.mechanics.span.beam import TendonRow
from calcdoc.mechanics.span.lacking import attempt, need
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, hint, phrase
from calcdoc.sheet.evaluator import holds

EARLY_TENSILE = Formula(
    "f_ctd_t = 0.7 * (f_ctm) / gamma_c", "Design tensile strength at transfer", "8.10.2.2(1)"
)
TRANSMISSION = Formula(
    "l_pt = alpha * 0.19 * d_b * sigma / (3.2 * f_ctd_t)", "Transmission length", "Eq. 8.15, 8.16"
)
SHORTER = Formula("l_pt1 = 0.8 * l_pt", "Its lower design value, for transfer", "Eq. 8.17")
LONGER = Formula("l_pt2 = 1.2 * l_pt", "Its upper design value, for all else", "Eq. 8.18")
BOND_STRENGTH = Formula(
    "f_bpd = 1.2 * min(f_ctd, 3.1 * MPa / gamma_c)", "Bond strength for anchorage", "Eq. 8.20"
)
# The first of the two straight lines of Fig. 8.17, and both.
TRANSMITTING = Formula("f = sigma * l / l_pt2")
ANCHORED = Formula("f = min(sigma * l / l_pt2, sigma + (l - l_pt2) * f_bpd / (0.19 * d_b))")
ANCHORAGE = Formula(
    "l_bpd = l_pt2 + 0.19 * d_b * (sigma_pd - sigma) / f_bpd", "Anchorage length", "Eq. 8.21"
)


def transfer(sheet: Sheet, beam: Beam, middle: Station) -> Transfer:
    return sheet.once(_transfer, beam, _released(beam, middle))


def _released(beam: Beam, middle: Station) -> Value:
    return need(middle.early.stress, "the tendons' area", "tendons.area")


def _transfer(sheet: Sheet, beam: Beam, stress: Value) -> Transfer:
    strength, is_sudden = beam.graded.strength, beam.details.is_sudden
    mean = early_tension(beam.graded).of(f_ck=strength, f_ck_t=beam.early_strength)
    tensile = sheet.apply(
        EARLY_TENSILE, f_ctm=mean, gamma_c=national(sheet, beam.choices, "gamma_c")
    )
    sheet.assume("The tendons are seven-wire strand, in good bond conditions.")
    if is_sudden is None:
        sheet.warn(
            f"The release is not described{hint('tendons.release')}, so it is gradual.",
            taken_as="The release is gradual.",
        )
    release = phrase("1.25") if is_sudden else ONE
    length = sheet.apply(
        TRANSMISSION, alpha=release, d_b=beam.diameter, sigma=stress, f_ctd_t=tensile
    )
    sheet.result("transfer_length", length)
    return Transfer(sheet.apply(SHORTER, l_pt=length), sheet.apply(LONGER, l_pt=length))


def _bond_strength(sheet: Sheet, beam: Beam) -> Value:
    tensile = sheet.once(design_tension, beam.graded, beam.choices)
    return sheet.apply(
        BOND_STRENGTH, f_ctd=tensile, gamma_c=national(sheet, beam.choices, "gamma_c")
    )


def anchored(sheet: Sheet, beam: Beam, case: AnchorCase, group: TendonRow) -> Term:
    here, bond = case.here, sheet.once(_bond_strength, beam)
    lengths = {"l": here.bonded(group), "l_pt2": case.transfer.late, "d_b": beam.diameter}
    if holds(lengths["l"].si, "<=", case.transfer.late.si):
        return TRANSMITTING.of(sigma=here.late_stress, **lengths)
    return ANCHORED.of(sigma=here.late_stress, f_bpd=bond, **lengths)


def progress(sheet: Sheet, beam: Beam, case: AnchorCase) -> Term:
    return ONE


def check_ends(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    sheet.exclude("Bursting and splitting in the end zones.")
    if beam.is_pretensioned:
        attempt(sheet, "Anchorage length", lambda s: _anchorage(s, beam, case))


def _anchorage(sheet: Sheet, beam: Beam, case: EndCase) -> None:
    full = case.developed
    length = sheet.apply(
        ANCHORAGE,
        l_pt2=transfer(sheet, beam, case.middle).late,
        f_bpd=sheet.once(_bond_strength, beam),
        d_b=beam.diameter,
        sigma_pd=full,
        sigma=case.middle.late_stress,
    )
    sheet.result("development_length", length)
