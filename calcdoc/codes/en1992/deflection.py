"""Deflection, 7.4, with creep by the effective modulus."""

from calcdoc.codes.en1992 import ageing
from calcdoc.codes.en1992.exposure import lasting_share
from calcdoc.codes.span.deflection import (
    AFTER_ATTACHMENT,
    Cambered,
    SagCase,
    by_creep,
    limit_after_attachment,
    limit_sag,
    require_uncracked,
    span_over,
    variable_sag,
)
from calcdoc.codes.span.design import Beam
from calcdoc.sheet import ONE, Formula, Sheet, hint

QUASI_PERMANENT = Formula(
    "delta_qp = (1 + phi) * psi_2 * delta_L - delta_f", "Sag under quasi-permanent load", "7.4.1(4)"
)
UNLOADED = QUASI_PERMANENT._replace(text="delta_qp = -delta_f")
SINCE_BUILT = Formula(
    "delta_a = delta_o - delta_S + delta_qp", "Deflection after construction", "7.4.1(5)"
)
_SAG = "Sag under quasi-permanent load"


def check(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    require_uncracked(sheet, beam, case)
    creep = sheet.once(ageing.creep, beam)
    sheet.result("creep_coefficient", creep)
    final = by_creep(sheet, beam, case, creep, "Eq. 7.20")
    share = lasting_share(sheet, beam.choices) if case.live else None
    sag = sheet.apply(
        QUASI_PERMANENT if case.live else UNLOADED,
        phi=creep,
        psi_2=share or ONE,
        delta_L=variable_sag(case.live),
        delta_f=final.camber,
    )
    since = sheet.apply(SINCE_BUILT, delta_o=case.release.net, delta_qp=sag, **case.terms)
    most, fragile = span_over(beam, 250), span_over(beam, 500)
    is_guessed = bool(case.live and not share)
    lack = f"needs the quasi-permanent share of the live load{hint('national.psi_2')}"
    if is_guessed:
        sheet.assume("For deflection, all the live load is taken as quasi-permanent.")
    if is_guessed and sag.si > most.si:
        sheet.skip(_SAG, lack)
    else:
        limit_sag(sheet, _SAG, sag, most, "7.4.1(4)")
    if is_guessed and since.si > fragile.si and beam.details.attached == "fragile":
        sheet.skip(AFTER_ATTACHMENT, lack)
    else:
        limit_after_attachment(sheet, beam, since, {"fragile": fragile}, "7.4.1(5)")
    return [final]
