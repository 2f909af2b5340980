"""What must hold between the keys of the tendons: where they lie, and how they are stressed."""

from collections.abc import Iterator

from calcdoc.errors import CalcdocError
from calcdoc.inputs.keys import value_at
from calcdoc.inputs.strands import total_area
from calcdoc.inputs.validation import MISSING, Objection, needed
from calcdoc.sheet.evaluator import holds
from calcdoc.units.quantity import Quantity
from calcdoc.worksheets.common.rules import section_depth, sound_section
from calcdoc.worksheets.common.tables import (
    AnalysedInput,
    DrapedTendons,
    MemberInput,
    PlacedTendons,
    TendonLayer,
)

_WHEN = ("effective", "initial")
_OUTSIDE = "puts the tendon outside the concrete"


def tendon_faults(
    beam: AnalysedInput, *, needs_area: bool = False, needs_height: bool = True
) -> Iterator[Objection]:
    tendons, section = beam.tendons, sound_section(beam)
    if tendons.layers and (tendons.area or tendons.height or tendons.eccentricity):
        yield "tendons.layers", "replace tendons.area and tendons.height; give one or the other"
    is_stress = bool(tendons.effective_stress or tendons.initial_stress)
    areas: dict[str, float] = {}
    for key, row in tendons.rows.items():
        if needs_area or is_stress or tendons.layers:
            why = "" if needs_area or tendons.layers else "or give the prestress as a force"
            yield from needed(beam, f"{key}.area", why=why)
        if (needs_height or tendons.layers) and not row.eccentricity:
            yield from needed(beam, f"{key}.height", why="or give eccentricity")
        yield from place_faults(beam, f"{key}.", row.height, row.eccentricity)
        try:
            areas |= {key: total_area(row.area, tendons.strength)} if row.area else {}
        except CalcdocError as error:
            yield f"{key}.area", str(error)
    area = sum(areas.values()) if len(areas) == len(tendons.rows) else None
    if area and section:
        concrete = beam.section.area.si if beam.section.area else section.area
        if area > concrete / 5:
            yield (
                f"{next(iter(areas))}.area",
                "is more than a fifth of the section's area; check its unit",
            )
    yield from prestress_faults(beam, "tendons", area)
    for key in (key for key, row in tendons.rows.items() if row.own_prestress):
        yield from prestress_faults(beam, key, areas.get(key))
    yield from _layer_faults(tendons)
    yield from steel_faults(beam)
    is_unknown = not (tendons.bonded or tendons.knows("effective"))
    if needs_area and beam.code and tendons.strength and is_unknown:
        yield from needed(beam, "tendons.effective_stress", why="unbonded tendons need it")


def place_faults(
    beam: MemberInput, prefix: str, height: Quantity | None, eccentricity: Quantity | None
) -> Iterator[Objection]:
    """`prefix` starts the two keys."""
    depth, section = section_depth(beam), sound_section(beam)
    if height and eccentricity:
        yield f"{prefix}eccentricity", f"and {prefix}height say the same thing; give only one"
    elif height and depth and holds(height.si, ">=", depth):
        yield f"{prefix}height", f"{height} {_OUTSIDE}; a height is measured up from the soffit"
    elif eccentricity and section and not 0 < section.centroid - eccentricity.si < section.depth:
        yield (
            f"{prefix}eccentricity",
            f"{eccentricity} {_OUTSIDE}; it is measured down from the centroid",
        )


def prestress_faults(beam: MemberInput, table: str, area: float | None) -> Iterator[Objection]:
    """For the tendons, or one of their layers."""
    own, strength, loss = dict(value_at(beam, table)), beam.tendons.strength, beam.tendons.loss
    stresses, forces = dict[str, float](), dict[str, float]()
    for when in _WHEN:
        stress, force = own.get(f"{when}_stress"), own.get(f"{when}_force")
        key = f"{table}.{when}_{'force' if force else 'stress'}"
        if stress and force:
            yield key, f"and {table}.{when}_stress say the same thing; give only one"
        elif stress:
            stresses[key] = stress.si
        elif force and area:
            stresses[key] = force.si / area
        elif force:
            forces[key] = force.si
    for key, si in stresses.items():
        if strength and holds(si, ">=", strength.si):
            yield key, f"puts the prestress at or above the tendons' strength ({strength})"
    if len(both := stresses or forces) == 2:
        (key, effective), (_, initial) = both.items()
        if holds(effective, ">", initial):
            yield key, "is more than the initial prestress, but losses only lower it"
        elif initial and not effective:
            yield key, "is zero, but the initial prestress is not"
        elif loss and initial:
            yield "tendons.loss", "follows from the two prestresses; give only two of the three"


def steel_faults(beam: MemberInput) -> Iterator[Objection]:
    tendons, curve = beam.tendons, beam.tendons.curve
    if (
        isinstance(curve, tuple)
        and tendons.strength
        and holds(curve[-1][1].si, ">", tendons.strength.si)
    ):
        yield "tendons.curve", f"rises above the tendons' strength ({tendons.strength})"
    if tendons.tensioning == "pre" and not tendons.bonded:
        yield "tendons.bonded", "cannot be false for pretensioned tendons"


def _layer_faults(tendons: PlacedTendons) -> Iterator[Objection]:
    if not any(layer.own_prestress for layer in tendons.layers):
        return
    if all(layer.is_unstressed for layer in tendons.layers):
        yield "tendons.layers", "have no prestress at all; stress at least one"
    if not tendons.bonded:
        yield "tendons.bonded", "cannot be false if layers have their own prestress"
    if tendons.decompression_strain:
        yield (
            "tendons.decompression_strain",
            "differs between layers with their own prestress; leave it out",
        )
    shared = TendonLayer.model_construct(
        initial_stress=tendons.initial_stress, effective_stress=tendons.effective_stress
    )
    for name in ("initial_force", "effective_force"):
        if getattr(tendons, name):
            yield (
                f"tendons.{name}",
                "cannot be shared out if layers have their own prestress; give a stress",
            )
    stages = {
        key: {name.partition("_")[0] for name in layer.own_prestress or shared.own_prestress}
        for key, layer in tendons.rows.items()
        if not layer.is_unstressed
    }
    for key, own in stages.items():
        if own and tendons.loss:
            continue
        for when in sorted(set().union(*stages.values()) - own):
            yield (
                f"{key}.{when}_stress",
                f"{MISSING}; the other layers have one, so add it, or tendons.loss",
            )


def drape_faults(
    beam: AnalysedInput, tendons: DrapedTendons, length: float | None
) -> Iterator[Objection]:
    """`length` is the whole beam's."""
    yield from place_faults(beam, "tendons.end_", tendons.end_height, tendons.end_eccentricity)
    is_draped = tendons.profile in ("harped", "parabolic")
    if (tendons.end_height or tendons.end_eccentricity) and not is_draped:
        yield (
            "tendons.profile",
            'must be "harped" or "parabolic", since the tendons have an end value',
        )
    if tendons.harp_point and tendons.profile != "harped":
        yield "tendons.harp_point", 'is for profile = "harped"'
    elif tendons.harp_point and length and not 0 < tendons.harp_point.si <= length / 2 * 1.0001:
        yield "tendons.harp_point", "must lie between the end and the middle of the beam"
    if is_draped:
        yield from needed(beam, "span.length", why="a draped tendon needs it")
