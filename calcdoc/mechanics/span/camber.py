"""Elastic deflections at midspan."""

from collections.abc import Iterable
from typing import NamedTuple

from calcdoc.mechanics.member import BAR_KEYS
from calcdoc.mechanics.span.beam import SimpleSpan, TendonRow
from calcdoc.mechanics.span.lacking import need
from calcdoc.mechanics.span.station import Station
from calcdoc.mechanics.statics import PointLoad
from calcdoc.sections.geometry import above
from calcdoc.sections.properties import MEASURED
from calcdoc.sheet import Formula, Sheet, Term, Value, added, less, phrase
from calcdoc.sheet.roots import find_root
from calcdoc.units.kinds import INERTIA, LENGTH

# The camber is F / (E I) times one of these, by the tendons' heights y and the centroid's c_b.
STRAIGHT = Formula("x = (c_b - y_m) * L**2 / 8")
SLEEVED = Formula("x = (c_b - y_m) * (L**2 / 8 - l**2 / 2)")
HARPED = Formula("x = (c_b - y_m) * L**2 / 8 - (y_e - y_m) * a**2 / 6")
CURVED = Formula("x = ((c_b - y_m) / 8 - (y_e - y_m) / 48) * L**2")
LIFT = Formula("delta_p = F / (E * I) * (x)", "Camber from the prestress at release")
LIFT_BY_GROUPS = LIFT._replace(text="delta_p = f / (E * I) * (x)")
SPREAD = Formula("x = 5 * w * L**4 / (384 * E * I)")
POINT = Formula("x = P * a * (3 * L**2 - 4 * a**2) / (48 * E * I)")
SAG = Formula("delta = x", kind=LENGTH)
AT_RELEASE = Formula("delta_o = delta_p - delta_G", "Camber at release; upward is positive")
CRACKED_INERTIA = Formula("I_cr = I_cc + x", "Second moment of area of the cracked section")


class Release(NamedTuple):
    prestress: Value
    weight: Value | None
    net: Value


def at_release(sheet: Sheet, beam: SimpleSpan, middle: Station, modulus: Value) -> Release:
    """On its ends, with the force at midspan all along it."""
    pull, groups = middle.early, beam.cable.groups
    stiffness = {"E": modulus, "I": beam.bare.inertia}
    parts = {group: _bowing(beam, group) for group in groups}
    if len(groups) > 1 and pull.stress:
        whole = added(phrase("A * x", A=added([g.area]), x=x) for g, x in parts.items())
        lift = sheet.apply(LIFT_BY_GROUPS, f=pull.stress, x=whole, **stiffness)
    else:
        lift = sheet.apply(LIFT, F=pull.force, x=added(parts.values()), **stiffness)
    weight = None
    if beam.loads.has("girder"):
        line, points = beam.loads.together("girder")
        bending = _loading(beam.length, line, from_the_end(beam, points), **stiffness)
        formula = SAG.named("delta_G", "Deflection from the girder's weight at release")
        weight = sheet.apply(formula, x=bending)
    return Release(lift, weight, sheet.apply(AT_RELEASE, delta_p=lift, delta_G=added([weight])))


def from_the_end(beam: SimpleSpan, points: Iterable[PointLoad]) -> list[PointLoad]:
    return [PointLoad(force, added([beam.overhang, at])) for force, at in points]


def _bowing(beam: SimpleSpan, group: TendonRow) -> Term:
    drape = beam.drape(group)
    terms = {"c_b": beam.bare.to_bottom, "y_m": drape.middle, "y_e": drape.end, "L": drape.length}
    if group.debonded:
        return SLEEVED.of(l=group.debonded, **terms)
    formula = {"harped": HARPED, "parabolic": CURVED}.get(drape.profile, STRAIGHT)
    return formula.of(a=drape.reach, **terms)


def _loading(
    span: Value, line: Term | None, points: Iterable[PointLoad], **stiffness: Value
) -> Term:
    parts = [SPREAD.of(w=line, L=span, **stiffness)] if line else []
    for force, at in points:
        near = at if 2 * at.si <= span.si else less(span, [at])
        parts.append(POINT.of(P=force, a=near, L=span, **stiffness))
    return added(parts)


def sag(beam: SimpleSpan, modulus: Value, *names: str) -> Term | None:
    """From those loads, each on the section that carries it. None if there are none."""
    early = [name for name in names if name in beam.loads.early]
    sections = (early, beam.bare.inertia), ([n for n in names if n not in early], beam.finished[0])
    parts = [
        _loading(beam.span, *beam.loads.together(*own), E=modulus, I=inertia)
        for own, inertia in (sections if beam.composite else [(list(names), beam.bare.inertia)])
        if beam.loads.has(*own)
    ]
    return added(parts) if parts else None


def cracked_inertia(sheet: Sheet, beam: SimpleSpan, ratio: Term) -> Value:
    """At midspan, with no concrete in tension. `ratio` is the steel's modulus over the girder's."""
    tendons = [(beam.tendon_area, beam.cable.whole.height)] if beam.steel.is_bonded else []
    low = [(bars.area, bars.height) for bars in beam.bars if bars.height.si < beam.finished[1].si]
    steel = need(tendons + low or None, "bonded bars, since it cracks", BAR_KEYS)
    need(beam.girder.section.bands or None, "the section's shape, since it cracks", "section.shape")
    parts = [(beam.girder.section.bands, 1.0)]
    if beam.slab and beam.composite:
        parts.append((beam.slab.bands, beam.composite.ratio.si))

    def compressed(axis: float, power: int) -> float:
        return sum(k * band.moment(power, axis) for own, k in parts for band in above(own, axis))

    def unbalanced(axis: float) -> float:
        return compressed(axis, 1) - ratio.si * sum(area.si * (axis - y.si) for area, y in steel)

    level = find_root(unbalanced, 0, beam.depth.si)[0] or 0.0
    words, source = "Neutral axis of the cracked section, above the soffit", "first moments balance"
    axis = sheet.record("y_cr", level, LENGTH, words, source)
    words = "Second moment of area of the concrete above it"
    concrete = sheet.record("I_cc", compressed(level, 2), INERTIA, words, MEASURED)
    own = added(phrase("n * A * (c - y)**2", n=ratio, A=area, c=axis, y=y) for area, y in steel)
    return sheet.apply(CRACKED_INERTIA, I_cc=concrete, x=own)
