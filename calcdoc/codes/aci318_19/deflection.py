"""Deflections against Table 24.2.2, with the bilinear line of 24.2.3.9 for Class T."""

from collections.abc import Mapping

from calcdoc.codes.aci318_19.materials import rupture
from calcdoc.codes.span.deflection import (
    Cambered,
    SagCase,
    by_multipliers,
    limit_after_attachment,
    limit_sag,
    span_over,
    variable_sag,
)
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.losses import final_ratio
from calcdoc.mechanics.span.camber import cracked_inertia
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.sheet import Formula, Sheet, Value, is_true

_TABLE = "Table 24.2.2"
AFTER_CRACKING = Formula(
    "k_T = (f + f_L - f_r) / f_L", "Share of the live load that comes after cracking", "24.2.3.9"
)
BILINEAR = Formula("delta = delta * (1 + k_T * (I / I_cr - 1))", clause="24.2.3.9")
SINCE_ATTACHED = Formula(
    "delta_a = delta_e - delta_S - delta_f + delta_L",
    "Deflection after anything is attached, once the beam is erected and topped",
    _TABLE,
)
_LIMITS = {"live": 360, "roof": 180, "snow": 180}


def check(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    erection, final = by_multipliers(sheet, beam, case)
    live = _after_cracking(sheet, beam, case)
    for name, sag in live.items():
        words = f"Deflection under {name} load"
        limit_sag(sheet, words, sag, span_over(beam, _LIMITS[name]), _TABLE)
    sheet.result("live_deflection", next(iter(live.values()), None), headline=True)
    terms = {"delta_e": erection.camber, "delta_f": final.camber, "delta_L": variable_sag(live)}
    since = sheet.apply(SINCE_ATTACHED, **terms, **case.terms)
    limits = {"fragile": span_over(beam, 480), "sturdy": span_over(beam, 240)}
    limit_after_attachment(sheet, beam, since, limits, _TABLE)
    return [erection, final]


def _after_cracking(sheet: Sheet, beam: Beam, case: SagCase) -> Mapping[str, Value]:
    if case.soffit is None:
        return case.live
    (permanent, added_stress), cracking = case.soffit, sheet.quiet().once(rupture, beam.graded)
    if is_true("f + f_L <= f_r", f=permanent, f_L=added_stress, f_r=cracking):
        return case.live
    if is_true("f > f_r", f=permanent, f_r=cracking):
        raise Lacking("the beam cracks under permanent load, which is not covered")
    cracking = sheet.once(rupture, beam.graded)
    share = sheet.apply(AFTER_CRACKING, f=permanent, f_L=added_stress, f_r=cracking)
    inertia = cracked_inertia(sheet, beam, sheet.once(final_ratio, beam))
    return {
        name: sheet.apply(
            BILINEAR.named(f"{sag.symbol}_T", f"Deflection under {name} load, partly cracked"),
            delta=sag,
            k_T=share,
            I=beam.finished[0],
            I_cr=inertia,
        )
        for name, sag in case.live.items()
    }
