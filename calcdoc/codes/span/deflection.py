"""Deflection at midspan: what a code is handed, and the two ways to carry it through time."""

from collections.abc import Mapping
from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.mechanics.span.camber import Release
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import (
    Clause,
    Formula,
    Requirement,
    Sheet,
    Term,
    Value,
    added,
    greatest,
    hint,
    is_true,
    phrase,
)

PCI = "PCI multipliers"
AT_ERECTION = Formula("delta_e = 1.80 * delta_p - 1.85 * delta_G", "Camber at erection", PCI)
_FINAL = "Final camber, under permanent load"
FINAL_BARE = Formula("delta_f = 2.45 * delta_p - 2.70 * delta_G - 3.00 * delta_D", _FINAL, PCI)
FINAL_TOPPED = Formula(
    "delta_f = 2.20 * delta_p - 2.40 * delta_G - 2.30 * delta_S - 3.00 * delta_D", _FINAL, PCI
)
CREPT = Formula(
    "delta_f = (1 + phi) * ((F / F_o * delta_p - delta_G) * (E_ci / E_c) - delta_S - delta_D)",
    _FINAL,
)
_STIFFEN = "Deepen the section, or add prestress."
AFTER_ATTACHMENT = "Deflection after attachment"


class SagCase(NamedTuple):
    """`slab` and `dead` are elastic deflections. `live` has that of each variable load, by name.

    `soffit` is the stress there under permanent load, and what the variable loads add to it.
    """

    middle: Station
    release: Release
    slab: Value | None
    dead: Value | None
    live: Mapping[str, Value]
    soffit: tuple[Term, Term] | None

    @property
    def terms(self) -> dict[str, Term]:
        own = {"delta_G": self.release.weight, "delta_S": self.slab, "delta_D": self.dead}
        return {"delta_p": self.release.prestress} | {k: added([v]) for k, v in own.items()}


class Cambered(NamedTuple):
    """At one time. `lift` is how many times the prestress camber at release it holds."""

    name: str
    camber: Value
    lift: float


def variable_sag(live: Mapping[str, Value]) -> Term:
    roof = [live[name] for name in ("roof", "snow") if name in live]
    return added([live.get("live"), greatest(roof) if roof else None])


def by_multipliers(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    sheet.cite(
        "Martin, PCI Journal, 1977: the PCI multipliers for camber, as other programs quote them."
    )
    if not beam.is_pretensioned:
        sheet.warn("The multipliers for long-term camber are meant for pretensioned members.")
    erection = sheet.apply(AT_ERECTION, **case.terms)
    final = sheet.apply(FINAL_TOPPED if beam.slab else FINAL_BARE, **case.terms)
    sheet.result("erection_camber", erection)
    sheet.result("final_camber", final, headline=True)
    lift = 2.20 if beam.slab else 2.45
    return [Cambered("at erection", erection, 1.80), Cambered("final", final, lift)]


def by_creep(
    sheet: Sheet, beam: Beam, case: SagCase, creep: Value, clause: Clause | str
) -> Cambered:
    """The effective prestress and the permanent load, on the modulus over one plus `creep`."""
    sheet.assume("Shrinkage does not bend the beam, and all permanent load creeps from transfer.")
    terms = {"F": case.middle.late.force, "F_o": case.middle.early.force, "phi": creep}
    terms |= {"E_ci": beam.early_modulus(sheet), "E_c": beam.modulus(sheet)}
    final = sheet.apply(CREPT._replace(clause=clause), **terms, **case.terms)
    sheet.result("final_camber", final, headline=True)
    return Cambered("final", final, phrase("(1 + phi) * F / F_o * E_ci / E_c", **terms).si)


def require_uncracked(sheet: Sheet, beam: Beam, case: SagCase) -> None:
    """For a code whose cracked deflections are not covered."""
    if case.soffit:
        rupture = sheet.quiet().once(beam.code.materials.rupture, beam.graded)
        if is_true("f > f_r", f=added(case.soffit), f_r=rupture):
            raise Lacking("the beam cracks in service, and cracked deflections are not covered")


def limit_sag(sheet: Sheet, name: str, sag: Term, limit: Term, clause: Clause | str) -> None:
    rule = Requirement("delta <= limit", name, clause, _STIFFEN)
    sheet.require(rule, delta=sag, limit=limit)


def limit_after_attachment(
    sheet: Sheet, beam: Beam, sag: Term, limits: Mapping[str, Term], clause: Clause | str
) -> None:
    """`limits` are by what is attached. If that is not known, the strictest may still be met."""
    attached = beam.details.attached
    if attached is None and not is_true("x <= limit", x=sag, limit=limits["fragile"]):
        reason = f"too much for fragile finishes; needs what is attached{hint('span.attached')}"
        sheet.skip(AFTER_ATTACHMENT, reason)
    elif limit := limits.get(attached or "fragile"):
        limit_sag(sheet, AFTER_ATTACHMENT, sag, limit, clause)
    else:
        sheet.assume("Nothing that deflection could damage is attached to the beam.")


def span_over(beam: Beam, ratio: int) -> Term:
    return phrase("L / k", L=beam.span, k=phrase(str(ratio)))
