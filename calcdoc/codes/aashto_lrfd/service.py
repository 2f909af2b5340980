"""Further limits on a whole girder's stresses: fatigue, deck casting and a reinforced top."""

from collections.abc import Mapping

from calcdoc.codes.aashto_lrfd.materials import factor
from calcdoc.codes.aashto_lrfd.refined_losses import until_deck
from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.rules import ServiceCase
from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.stresses import BOTTOM, TOP, Fibre, prestressed
from calcdoc.sections.geometry import above
from calcdoc.sections.properties import MEASURED
from calcdoc.sheet import Formula, Requirement, Sheet, Term, Value, added, is_true, less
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
