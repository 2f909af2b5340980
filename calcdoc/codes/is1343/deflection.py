"""Deflection of an uncracked member, 19.3.1. Its limits have a source only for IS 456."""

from calcdoc.codes.is1343 import losses
from calcdoc.codes.span.deflection import (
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
from calcdoc.sheet import Formula, Requirement, Sheet, greatest, hint, is_true, phrase, unverified

_CLAUSE = unverified("19.3.1")
FINAL_SAG = Formula("delta_t = delta_L - delta_f", "Final sag under all the load", _CLAUSE)
UNLOADED = FINAL_SAG._replace(text="delta_t = -delta_f")
SINCE_FINISHED = Formula(
    "delta_a = delta_o - delta_S + delta_t", "Deflection after partitions and finishes", _CLAUSE
)
UPWARD = Requirement(
    "delta <= L / 300", "Upward deflection", _CLAUSE, "Use less prestress, or raise the tendons."
)


def check(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    require_uncracked(sheet, beam, case)
    creep = sheet.once(losses.creep, beam)
    sheet.result("creep_coefficient", creep)
    final = by_creep(sheet, beam, case, creep, _CLAUSE)
    formula = FINAL_SAG if case.live else UNLOADED
    sag = sheet.apply(formula, delta_L=variable_sag(case.live), delta_f=final.camber)
    limit_sag(sheet, "Final sag", sag, span_over(beam, 250), _CLAUSE)
    since = sheet.apply(SINCE_FINISHED, delta_o=case.release.net, delta_t=sag, **case.terms)
    most = phrase("min(L / 350, 20 * mm)", L=beam.span)
    limit_after_attachment(sheet, beam, since, {"fragile": most, "sturdy": most}, _CLAUSE)
    upward = {"delta": greatest([case.release.net, final.camber]), "L": beam.span}
    if beam.details.attached is None and not is_true(UPWARD.text, **upward):
        sheet.skip(
            UPWARD.name, f"too much for finishes; needs what is attached{hint('span.attached')}"
        )
    elif beam.details.attached != "nothing":
        sheet.require(UPWARD, **upward)
    return [final]
