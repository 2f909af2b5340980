"""The further limits on a whole girder's stresses, and the strengths that they need."""

from collections.abc import Mapping, Sequence

from calcdoc.codes.aashto_lrfd.losses import until_deck
from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import ServiceCase
from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.stresses import BOTTOM, TOP, Fibre, prestressed
from calcdoc.sections.geometry import above
from calcdoc.sections.properties import MEASURED
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, added, is_true, less, phrase
from calcdoc.sheet.entries import Check
from calcdoc.units.kinds import AREA, LENGTH, STRESS

_STRONGER, _AT_TRANSFER = "Use stronger concrete.", "5.9.2.3.1b"
FATIGUE = Formula(
    "f_t_F = 0.5 * f + 1.75 * f_F",
    "Top of the girder, Fatigue I with half of the prestress and the permanent load",
    "5.5.3.1",
)
FATIGUE_LIMIT = Requirement(
    "-(f) <= 0.40 * f_prime_c", "Fatigue I: compression", "5.5.3.1", _STRONGER
)
CASTING_FORCE = Formula("F_c = A * (f)", "Prestress force when the deck is cast")
CASTING = Formula("f_b_c = f", "Bottom of the girder when the deck is cast", kind=STRESS)
CASTING_LIMIT = Requirement(
    "-(f) <= 0.45 * f_prime_c", "Deck casting: compression", "5.9.2.3.2a", _STRONGER
)
TENSION_DEPTH = Formula("h_z = h * f_t / (f_t - f_b)", "Depth of the zone in tension")
TENSION_BLOCK = Formula("T_z = f_t * A_z * y_z / h_z", "Tension in the uncracked concrete")
CARRIED = Formula("T_b = T", "What the bars in that zone may carry", _AT_TRANSFER)
BAR_FORCE = Formula("T = A * min(0.5 * f_y, 30 * ksi)")
REINFORCED = Formula(
    "f_lim_tb = 0.24 * lambda_ * sqrt(f_prime_ci / ksi) * ksi",
    "Tension limit at transfer, where the bars carry that tension",
    _AT_TRANSFER,
)
FOR_COMPRESSION = Formula("f = -(f) / k", clause="5.9.2.3")
FOR_TENSION = Formula("f = (f / (k * lambda_ * ksi))**2 * ksi", clause="5.9.2.3")
# By the start of a check's name: the share of the strength that its compression may reach.
_COMPRESSED = {
    "At transfer": "0.65",
    "Deck casting": "0.45",
    "Slab in place": "0.45",
    "Permanent load": "0.45",
    "Full service": "0.60",
    "Fatigue I": "0.40",
}
# By whether it is at transfer: the factor on the root of the strength, and the cap in ksi.
_STRETCHED = {True: ("0.0948", "0.2"), False: ("0.19", "0.6")}


def check(sheet: Sheet, beam: Beam, case: ServiceCase) -> None:
    strength = beam.concrete.strength
    if strength is None:
        return
    if is_true("f > 10 * ksi", f=strength):
        sheet.skip(
            "Principal tension in the web", "5.9.2.3.3 asks for it above 10 ksi; not covered"
        )
    _casting(sheet, beam, case.here, strength)
    if case.traffic is None:
        sheet.exclude("Fatigue, which needs the bridge and its traffic.")
        return
    moment = case.traffic.fatigue_moment(sheet, case.here.x)
    stress = sheet.apply(FATIGUE, f=case.permanent[TOP], f_F=beam.on_finished(moment)[TOP])
    sheet.require(FATIGUE_LIMIT, f=stress, f_prime_c=strength)


def _casting(sheet: Sheet, beam: Beam, here: Station, strength: Value) -> None:
    """Some of the losses are still to come, so the soffit is squeezed more than it is later."""
    pull, initial = here.late, here.initial and here.initial.stress
    if not (beam.slab and initial and pull.stress and pull.acting.area):
        return
    if not (lost := until_deck(pull.stress)):
        sheet.assume("All the losses have occurred by the time the deck is cast.")
        return
    force = sheet.apply(CASTING_FORCE, A=pull.acting.area, f=less(initial, lost))
    moment = here.moments.total(*beam.loads.early)
    stresses = prestressed(force, pull.acting.eccentricity, moment, **beam.bare.terms)
    sheet.require(CASTING_LIMIT, f=sheet.apply(CASTING, f=stresses[BOTTOM]), f_prime_c=strength)


def reinforced_top(sheet: Sheet, beam: Beam, stresses: Mapping[Fibre, Value]) -> Value | None:
    """The higher limit, where the top is in tension and its bars can carry all of that."""
    strength, depth = beam.concrete.transfer_strength, beam.girder.depth
    if not (strength and beam.bars and beam.girder.section.bands and stresses[BOTTOM].si < 0):
        return None
    sheet.assume("Any top bars run the whole length, and are anchored within the transfer length.")
    terms: dict[str, Term] = {"f_t": stresses[TOP], "f_b": stresses[BOTTOM], "h": depth}
    terms |= {"f_prime_ci": strength, "lambda_": factor(sheet, beam.concrete)}
    if stresses[TOP].si <= 0:
        return None
    axis = depth.si - TENSION_DEPTH.of(**terms).si
    if not (bars := [layer for layer in beam.bars if axis < layer.height.si < depth.si]):
        return None
    zone = above(beam.girder.section.bands, axis)
    area, first = (sum(band.moment(power, axis) for band in zone) for power in (0, 1))
    words = "Its centroid, above the neutral axis"
    terms["h_z"] = sheet.apply(TENSION_DEPTH, **terms)
    terms["A_z"] = sheet.record("A_z", area, AREA, "Area of that zone", MEASURED)
    terms["y_z"] = sheet.record("y_z", first / area, LENGTH, words, MEASURED)
    terms["T_z"] = sheet.apply(TENSION_BLOCK, **terms)
    forces = added(BAR_FORCE.of(A=layer.area, f_y=layer.strength) for layer in bars)
    terms["T_b"] = sheet.apply(CARRIED, T=forces)
    if not is_true("T_b >= T_z", **terms):
        return None
    return sheet.apply(REINFORCED, **terms)


def strengths_needed(sheet: Sheet, beam: Beam, checks: Sequence[Check]) -> None:
    """From the check of the girder's concrete that asks most, against the code's own limit."""
    for is_early, when in ((True, "at transfer"), (False, "in service")):
        needs: list[tuple[Check, Formula, dict[str, Term]]] = []
        is_reachable = True
        terms: dict[str, Term]
        for made in checks:
            stage, _, sense = made.name.partition(": ")
            sides, is_own = made.demand_and_limit, (stage == "At transfer") == is_early
            if not (
                is_own and sides and sides[0].si > 0 and stage in (*_COMPRESSED, "Service III")
            ):
                continue
            stress = next(iter(sides[0].operands.values())) if not sides[0].symbol else sides[0]
            if sense == "compression":
                needs.append(
                    (made, FOR_COMPRESSION, {"f": stress, "k": phrase(_COMPRESSED[stage])})
                )
            elif sense == "tension":
                share, cap = _STRETCHED[is_early]
                if sides[1].symbol == REINFORCED.symbol:
                    share = "0.24"
                else:
                    is_reachable &= is_true(f"f <= {cap} * ksi", f=stress)
                terms = {"f": stress, "k": phrase(share), "lambda_": factor(sheet, beam.concrete)}
                needs.append((made, FOR_TENSION, terms))
        if not is_reachable:
            sheet.note(
                f"No strength of concrete is enough for the tension {when}: its limit has a cap."
            )
        elif needs:
            made, formula, terms = max(needs, key=lambda own: own[1].of(**own[2]).si)
            terms["f"] = sheet.record(
                "f_gov_o" if is_early else "f_gov",
                terms["f"].si,
                STRESS,
                f"Stress that asks most of the concrete {when}",
                f"from the check “{made.name}”, {made.remark}",
            )
            words = f"Least strength of the girder {when}"
            formula = formula.named("f_prime_ci_req" if is_early else "f_prime_c_req", words)
            name = "transfer_strength_needed" if is_early else "strength_needed"
            sheet.result(name, sheet.apply(formula, **terms))
