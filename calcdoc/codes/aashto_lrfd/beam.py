"""AASHTO LRFD for a whole pretensioned girder."""

from collections.abc import Sequence

from calcdoc.codes.aashto_lrfd import bond, ends, losses, shear, traffic
from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.aashto_lrfd.stresses import tendon_limits
from calcdoc.codes.span.deflection import Cambered, SagCase, by_multipliers, limit_sag, span_over
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import ServiceCase, SpanRules
from calcdoc.codes.topics import TendonLimit
from calcdoc.mechanics.stresses import TOP
from calcdoc.sheet import Formula, Requirement, Sheet, Term, added, greatest, is_true, phrase
from calcdoc.sheet.entries import Check
from calcdoc.sheet.expression import UNITS

FATIGUE = Formula(
    "f_t_F = 0.5 * f + 1.75 * f_F",
    "Top of the girder, Fatigue I with half of the prestress and the permanent load",
    "5.5.3.1",
)
FATIGUE_LIMIT = Requirement(
    "-(f) <= 0.40 * f_prime_c", "Fatigue I: compression", "5.5.3.1", "Use stronger concrete."
)
STRENGTH_NEEDED = Formula("f = f")
# By the start of a check's name and its sense: the strength at which its stress would be the limit.
_COMPRESSED = {
    "At transfer": "0.65",
    "Slab in place": "0.45",
    "Permanent load": "0.45",
    "Full service": "0.60",
}
_STRETCHED = {True: ("0.0948", "0.2"), False: ("0.19", "0.6")}
FOR_TENSION = Formula("f = (f / (k * lambda_ * ksi))**2 * ksi")


def _jack_limit(sheet: Sheet, beam: Beam) -> TendonLimit:
    limit, _ = tendon_limits(sheet, beam.steel, beam.tendon_strength, beam.choices)
    return limit


def _more_service(sheet: Sheet, beam: Beam, case: ServiceCase) -> None:
    strength = beam.concrete.strength
    if strength and is_true("f > 10 * ksi", f=strength):
        sheet.skip(
            "Principal tension in the web", "5.9.2.3.3 asks for it above 10 ksi; not covered"
        )
    if case.traffic and strength:
        moment = case.traffic.fatigue_moment(sheet, case.here.x)
        stress = sheet.apply(FATIGUE, f=case.permanent[TOP], f_F=beam.on_finished(moment)[TOP])
        sheet.require(FATIGUE_LIMIT, f=stress, f_prime_c=strength)


def _strengths_needed(sheet: Sheet, beam: Beam, checks: Sequence[Check]) -> None:
    """From the stress in each check of the girder's concrete, against the code's own limit."""
    for is_early in (True, False):
        parts, is_reachable = list[Term](), True
        for check in checks:
            stage, _, sense = check.name.partition(": ")
            sides, is_own = check.demand_and_limit, (stage == "At transfer") == is_early
            if not (
                is_own and sides and sides[0].si > 0 and stage in (*_COMPRESSED, "Service III")
            ):
                continue
            stress = phrase(f"{sides[0].si / UNITS['ksi'].size:.4g} * ksi")
            if sense == "compression":
                parts.append(phrase("f / k", f=stress, k=phrase(_COMPRESSED[stage])))
            elif sense == "tension":
                share, cap = _STRETCHED[is_early]
                is_reachable &= is_true(f"f <= {cap} * ksi", f=stress)
                parts.append(
                    FOR_TENSION.of(f=stress, k=phrase(share), lambda_=factor(sheet, beam.concrete))
                )
        when = "at transfer" if is_early else "in service"
        if parts and is_reachable:
            words = f"Least strength of the girder {when}, from the stresses in the checks above"
            formula = STRENGTH_NEEDED.named(
                "f_prime_ci_req" if is_early else "f_prime_c_req", words
            )
            name = "transfer_strength_needed" if is_early else "strength_needed"
            sheet.result(name, sheet.apply(formula._replace(clause="5.9.2.3"), f=greatest(parts)))
        elif parts:
            sheet.note(
                f"No strength of concrete is enough for the tension {when}: its limit has a cap."
            )


def _deflection(sheet: Sheet, beam: Beam, case: SagCase) -> list[Cambered]:
    cambers = by_multipliers(sheet, beam, case)
    if beam.slab:
        sheet.assume("The final camber under a cast deck is a rough estimate, and is not checked.")
    if case.live:
        sag = added(case.live.values())
        limit_sag(sheet, "Deflection under live load", sag, span_over(beam, 800), "2.5.2.6.2")
        sheet.assume("The limit on deflection is that for a bridge with no footway.")
    return cambers


RULES = SpanRules(
    losses,
    bond,
    bond,
    shear.resist,
    _deflection,
    ends.check,
    _jack_limit,
    lambda *_: "28500 ksi",
    ("lifting", "hauling", "load rating", "the deck's own design"),
    chord=shear.check_chord,
    tension_share="0.8",
    more_service=_more_service,
    strengths_needed=_strengths_needed,
    traffic=traffic.traffic,
    parts_dead_load=True,
    has_minimum_everywhere=True,
    edition="AASHTO LRFD, 8th edition (2017), with the 9th's limits on debonding",
)
