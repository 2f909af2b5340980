"""What must hold between the keys of a beam."""

from collections.abc import Iterator
from itertools import pairwise

from calcdoc.inputs.validation import Objection, needed
from calcdoc.sheet.evaluator import holds
from calcdoc.worksheets.beam.model import BeamInput
from calcdoc.worksheets.common import rules
from calcdoc.worksheets.common.slab_tables import joint_faults, slab_faults
from calcdoc.worksheets.common.tendon_rules import drape_faults, place_faults, tendon_faults

SPAN_CODES = ("ACI 318-19", "EN 1992-1-1", "IS 1343:1980", "AASHTO LRFD")
_JACKING = (
    "friction",
    "wobble",
    "unintended_angle",
    "anchor_set",
    "jacked_from",
    "stressed_in_turn",
)
_AGES = ("transfer_age", "slab_age", "final_age")


def faults(beam: BeamInput) -> Iterator[Objection]:
    if beam.code and beam.code not in SPAN_CODES:
        yield "code", f"is not covered for a whole beam; use one of {', '.join(SPAN_CODES)}"
    yield from rules.section_faults(beam)
    yield from rules.method_faults(beam)
    yield from tendon_faults(beam)
    yield from _prestress_faults(beam)
    yield from _course_faults(beam)
    yield from _load_faults(beam)
    yield from _slab_faults(beam)
    yield from _place_faults(beam)
    yield from _bridge_faults(beam)


def _prestress_faults(beam: BeamInput) -> Iterator[Objection]:
    tendons, losses, jacking = beam.tendons, beam.losses, beam.tendons.jacking_stress
    if not (jacking or tendons.knows("initial") or tendons.knows("effective")):
        yield from needed(beam, "tendons.jacking_stress", why="or give the prestress itself")
    if jacking and not tendons.layers:
        yield from needed(beam, "tendons.area", why="the jacking stress needs it")
    if jacking and tendons.strength and holds(jacking.si, ">=", tendons.strength.si):
        yield "tendons.jacking_stress", f"is at or above the tendons' strength ({tendons.strength})"
    for name, row in tendons.rows.items():
        for own in row.own_prestress:
            yield f"{name}.{own}", "cannot differ between a beam's layers; give it under [tendons]"
    if losses.wobble and losses.unintended_angle:
        yield "losses.unintended_angle", "and losses.wobble say the same thing; give only one"
    if losses.unintended_angle:
        yield from needed(beam, "losses.friction", why="it multiplies the unintended angle")
    if tendons.tensioning == "pre":
        for name in sorted(losses.model_fields_set.intersection(_JACKING)):
            yield (
                f"losses.{name}",
                "is for post-tensioning; take any loss in the bed off tendons.jacking_stress",
            )
        if tendons.duct_diameter:
            yield "tendons.duct_diameter", "cannot be given for pretensioned tendons"
    if beam.code == "AASHTO LRFD" and tendons.tensioning == "post":
        yield "tendons.tensioning", 'must be "pre" for a whole beam to AASHTO LRFD'
    ages = [(name, age) for name in _AGES if (age := getattr(losses, name))]
    for (earlier, first), (name, age) in pairwise(ages):
        if age.si <= first.si:
            yield f"losses.{name}", f"must be later than losses.{earlier} ({first})"
    if losses.curing_age and losses.final_age and losses.curing_age.si >= losses.final_age.si:
        yield "losses.curing_age", "must be earlier than losses.final_age"


def _course_faults(beam: BeamInput) -> Iterator[Objection]:
    tendons, length = beam.tendons, beam.length if beam.span.length else None
    yield from drape_faults(beam, tendons, length)
    is_draped = tendons.profile in ("harped", "parabolic")
    for name in ("end_height", "end_eccentricity", "debonded") if tendons.layers else ():
        if getattr(tendons, name):
            yield f"tendons.{name}", "belongs to a layer; move it under its [[tendons.layers]]"
    if tendons.layers and is_draped and not any(row.has_end for row in tendons.layers):
        yield "tendons.profile", "needs a layer with an end_height or an end_eccentricity"
    if tendons.profile == "parabolic" and tendons.tensioning == "pre":
        yield "tendons.profile", 'cannot be "parabolic" for pretensioned strand; use "harped"'
    for name, row in tendons.lines.items():
        yield from place_faults(beam, f"{name}.end_", row.end_height, row.end_eccentricity)
        if row.has_end and not is_draped:
            yield "tendons.profile", 'must be "harped" or "parabolic", since there is an end value'
        if not (row.debonded and row.debonded.number):
            continue
        if tendons.tensioning == "post":
            yield f"{name}.debonded", "is for pretensioned strand; for ducts see tendons.bonded"
        elif row.has_end or (is_draped and not tendons.layers):
            yield f"{name}.debonded", "is for straight strands, and these are draped"
        elif length and holds(row.debonded.si, ">=", length / 2):
            yield f"{name}.debonded", "leaves no bond at all; it is measured from each end"


def _load_faults(beam: BeamInput) -> Iterator[Objection]:
    for name in sorted(beam.moments.model_fields_set):
        yield f"moments.{name}", f"holds at one section only; give loads.{name} for a whole beam"
    if beam.loads.has("total"):
        yield "loads.total", "cannot be told apart into its stages; give each load by its name"
    elif not beam.moments.model_fields_set:
        yield from rules.load_faults(beam)
    for name in ("roof", "snow") if beam.code == "AASHTO LRFD" else ():
        if beam.loads.has(name):
            yield f"loads.{name}", "is in none of AASHTO's combinations here; add it to loads.live"


def _slab_faults(beam: BeamInput) -> Iterator[Objection]:
    slab, joint, depth = beam.slab, beam.interface, rules.section_depth(beam)
    above = sum(size.si for size in (slab.thickness, slab.haunch_thickness) if size)
    yield from rules.bar_faults(beam, depth and depth + above)
    if beam.has_slab or joint.model_fields_set or beam.construction == "propped":
        yield from needed(beam, "slab.thickness")
        yield from needed(beam, "slab.width") if not beam.span.spacing else ()
        yield from slab_faults(beam, slab)
    if joint.model_fields_set:
        yield from joint_faults(beam, slab, joint)
    if joint.stirrups and joint.tie_area:
        yield "interface.stirrups", "and interface.tie_area both give the ties; keep only one"
    elif joint.stirrups and not beam.stirrups:
        yield "interface.stirrups", "needs at least one [[stirrups]] table"


def _place_faults(beam: BeamInput) -> Iterator[Objection]:
    span, reached = beam.span, 0.0
    for number, zone in enumerate(beam.stirrups, 1):
        name = f"stirrups.{number}.up_to"
        if number < len(beam.stirrups):
            yield from needed(beam, name, why="another zone follows")
        if zone.up_to and zone.up_to.si <= reached:
            yield name, "must be beyond the end of the zone before; list them from the bearing in"
        elif zone.up_to and span.length and holds(zone.up_to.si, ">", span.length.si / 2):
            yield name, f"{zone.up_to} is beyond midspan; it is measured from the nearer bearing"
        reached = zone.up_to.si if zone.up_to else reached
    if span.length is None:
        return
    if beyond := [x for x in span.stations if holds(x.si, ">", span.length.si)]:
        yield "span.stations", f"{beyond[0]} is beyond the span ({span.length})"
    for name, size in (
        ("end_distance", span.end_distance),
        ("bearing_length", span.bearing_length),
    ):
        if size and size.si > span.length.si / 8:
            yield f"span.{name}", "is over an eighth of the span, which is no simple span"
    if span.end_region and holds(span.end_region.si, ">", beam.length / 4):
        yield "span.end_region", "is over a quarter of the beam, which is no longer its end"


def _bridge_faults(beam: BeamInput) -> Iterator[Objection]:
    bridge = beam.bridge
    if not beam.is_bridge:
        return
    if beam.code and beam.code != "AASHTO LRFD":
        yield "bridge", 'is for code = "AASHTO LRFD"; under another code give the traffic as loads'
    if bridge.position == "exterior" and beam.span.spacing:
        yield from needed(beam, "bridge.overhang", why="an exterior girder carries it")
    if not (bridge.moment_distribution and bridge.shear_distribution):
        keys = ["span.spacing", "slab.thickness", "bridge.girders"]
        keys += ["bridge.overhang", "bridge.barrier_width"]
        yield from needed(beam, *keys, why="or give both distribution factors")
