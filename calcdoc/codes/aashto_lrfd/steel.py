"""The longitudinal steel at a station, as the rules for shear count it."""

from collections.abc import Iterator
from typing import NamedTuple

from calcdoc.codes.span.design import Beam
from calcdoc.codes.span.shear import Flexed
from calcdoc.mechanics.flexure.tension import Pull
from calcdoc.mechanics.span.lacking import Lacking
from calcdoc.mechanics.span.station import Station
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, added, phrase
from calcdoc.units.kinds import AREA, STRESS

_FULLY = "f_ps_d"
LOWER_FORCE = Formula("T_r = T", "Force of the steel in the lower half, at nominal strength")
LOWER_DEPTH = Formula("d_e = h - y", "Depth of that force", "5.7.2.8")
DEVELOPED = Formula(
    "A_pt = A", "Tendons in the lower half, as far as they are developed", "5.7.3.4.2", kind=AREA
)
DEPTH = Formula("d_v = max(M_n / T, 0.9 * d_e, 0.72 * h)", "Depth for shear", "5.7.2.8")


class _Part(NamedTuple):
    """Steel at one stress. `share` is how much of its prestress is passed on; None for bars."""

    area: Value
    height: Value
    stress: Value
    anchored: Value | None = None
    share: Term | None = None

    @property
    def force(self) -> Term:
        return phrase("A * f", A=self.area, f=self.stress)


def _stress(pull: Pull) -> Value:
    """Of a stress that is the lesser of two, the one that governs."""
    stress = pull.stress
    sources = (pull.layer.anchored, *stress.operands.values())
    return next((own for own in sources if own and own.si == stress.si), stress)


def _parts(beam: Beam, here: Station, flexed: Flexed) -> Iterator[_Part]:
    """Rows that are alike, and on one side of mid-depth, are taken together."""
    tension, half = flexed.strength.tension, beam.depth.si / 2
    stresses = {pull.layer: _stress(pull) for pull in tension.tendons}
    if flexed.bending.member.tendons.can_slip:
        # The table of strengths has the mean stress under that symbol.
        renamed = {f: Value(_FULLY, f.si, STRESS) for f in stresses.values() if f.symbol == "f_ps"}
        stresses = {layer: renamed.get(f, f) for layer, f in stresses.items()}
    layers = {layer.tag: layer for layer in flexed.bending.member.tendons.layers}
    for group, rows in beam.cable.groups.items():
        share = here.late.acting.shares[group]
        own = [
            _Part(p.area, p.height, stresses.get(p) or tension.tendons[0].stress, p.anchored, share)
            for row in rows
            if (p := layers.get(row.tag))
        ]
        is_alike = len({(part.stress.si, part.height.si < half) for part in own}) == 1
        if group.area and is_alike and len(own) == len(rows):
            own = [own[0]._replace(area=group.area, height=here.heights[group])]
        yield from own
    yield from (_Part(pull.layer.area, pull.layer.height, pull.stress) for pull in tension.bars)


def lower_steel(sheet: Sheet, beam: Beam, here: Station, flexed: Flexed) -> dict[str, Term]:
    """With the depth for shear.

    `T_low` is `T_r` written out. `A_po` is the area on which the locked-in stress acts in full.
    """
    parts, half = [p for p in _parts(beam, here, flexed) if p.stress.si > 0], beam.depth.si / 2
    low = [part for part in parts if part.height.si < half]
    if not any(part.share for part in low):
        raise Lacking("no tendon lies in the lower half of the section, which the method needs")
    sheet.glossary[_FULLY] = "Stress at nominal strength in a tendon that is developed"
    pulled = added(part.force for part in low)
    force = sheet.apply(LOWER_FORCE, T=pulled)
    height: Term = low[0].height
    if len(low) > 1:
        moments = added(phrase("T * y", T=part.force, y=part.height) for part in low)
        height = phrase("(M) / T", M=moments, T=force)
    depth = sheet.apply(LOWER_DEPTH, h=beam.depth, y=height)
    full = Value("f_ps_m", flexed.full, STRESS)
    developed = [
        (phrase("A * f / f_m", A=p.area, f=p.anchored, f_m=full) if p.anchored else p.area, p.share)
        for p in low
        if p.share
    ]
    area = sheet.apply(DEVELOPED, A=added(own for own, _ in developed))
    locked: Term = area
    if any(share.si < 1 for _, share in developed):
        locked = added(phrase("k * A", k=k if k.si < 1 else ONE, A=own) for own, k in developed)
    total = added([force, *(part.force for part in parts if part not in low)])
    lever = sheet.apply(DEPTH, M_n=flexed.strength.nominal, T=total, d_e=depth, h=beam.depth)
    return {"T_r": force, "T_low": pulled, "A_pt": area, "A_po": locked, "d_v": lever}
