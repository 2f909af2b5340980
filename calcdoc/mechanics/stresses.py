"""Elastic stresses at a section's fibres. Tension is positive."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcdoc.mechanics.composite import Slab, Transformed
from calcdoc.sections.properties import Dimensioned
from calcdoc.sheet import ONE, Formula, Sheet, Term, Value, added, phrase

PRESTRESSED_TOP = Formula("f_t = -(F / A_c) + (F * e - M) * c_t / I")
PRESTRESSED_BOTTOM = Formula("f_b = -(F / A_c) - (F * e - M) * c_b / I")
BENT_TOP = Formula("f_t = -((M) * c_t / I)")
BENT_BOTTOM = Formula("f_b = (M) * c_b / I")
COMPOSITE_ABOVE = Formula("f = -(n * M * (y - y_tr) / I_tr)")
COMPOSITE_BOTTOM = Formula("f_b = M * y_tr / I_tr")

RESTRAINT = Formula("f_N = k_cr * epsilon_sh * E", "Tension that would hold the slab at its length")
HOLDING_FORCE = Formula("N = f_N * A", "Force that holds the slab at its length")
RELEASE = Formula("e_N = y - y_tr", "Height of that holding force above the composite centroid")
SHRUNK_SLAB = Formula("f = f_N - n * (N / A_tr + N * e_N * (y - y_tr) / I_tr)")
SHRUNK_TOP = Formula("f_t = -(N / A_tr) - N * e_N * (y - y_tr) / I_tr")
SHRUNK_BOTTOM = Formula("f_b = -(N / A_tr) + N * e_N * y_tr / I_tr")


class Fibre(NamedTuple):
    tag: str
    key: str
    name: str

    @property
    def is_girder(self) -> bool:
        return self in (TOP, BOTTOM)


SLAB_TOP = Fibre("st", "slab_top", "Top of the slab")
SLAB_BOTTOM = Fibre("sb", "slab_bottom", "Bottom of the slab")
HAUNCH_BOTTOM = Fibre("hb", "haunch_bottom", "Bottom of the haunch")
TOP = Fibre("t", "top", "Top of the girder")
BOTTOM = Fibre("b", "bottom", "Bottom of the girder")

ByFibre = dict[Fibre, Term]


def fibre_heights(girder: Dimensioned, slab: Slab) -> ByFibre:
    """From the top down."""
    h, haunch = girder.depth, slab.haunch
    heights: ByFibre = {SLAB_TOP: slab.depth, SLAB_BOTTOM: added([h, haunch and haunch.thickness])}
    return heights | ({HAUNCH_BOTTOM: h} if haunch else {}) | {TOP: h, BOTTOM: phrase("0")}


def prestressed(force: Term, e: Value, moment: Term, **section: Value) -> ByFibre:
    formulas = {TOP: PRESTRESSED_TOP, BOTTOM: PRESTRESSED_BOTTOM}
    return {fibre: f.of(F=force, e=e, M=moment, **section) for fibre, f in formulas.items()}


def bent(moment: Term, **section: Value) -> ByFibre:
    return {TOP: BENT_TOP.of(M=moment, **section), BOTTOM: BENT_BOTTOM.of(M=moment, **section)}


def on_composite(moment: Term, section: Transformed, heights: ByFibre) -> ByFibre:
    return {
        fibre: (COMPOSITE_BOTTOM if fibre == BOTTOM else COMPOSITE_ABOVE).of(
            n=ONE if fibre.is_girder else section.ratio, M=moment, y=y, **section.terms
        )
        for fibre, y in heights.items()
    }


def superposed(parts: Sequence[Mapping[Fibre, Term]], fibres: Sequence[Fibre]) -> ByFibre:
    present = [fibre for fibre in fibres if any(fibre in part for part in parts)]
    return {fibre: added(part.get(fibre) for part in parts) for fibre in present}


def shrinkage(
    sheet: Sheet, slab: Slab, section: Transformed, heights: ByFibre, **strain: Term
) -> ByFibre:
    """The slab is held at its length, and the force that holds it is then released.

    `strain` binds the names of RESTRAINT.
    """
    tension, pieces = sheet.apply(RESTRAINT, **strain), section.pieces
    area = added([slab.deck.area, slab.haunch and slab.haunch.area])
    force = sheet.apply(HOLDING_FORCE, f_N=tension, A=area)
    centroid: Term = pieces[0].centroid
    if slab.haunch:
        moments, areas = added(p.moment for p in pieces), added(p.area for p in pieces)
        centroid = phrase("Q / A", Q=moments, A=areas)
    arm = sheet.apply(RELEASE, y=centroid, y_tr=section.centroid)
    return {
        fibre: {TOP: SHRUNK_TOP, BOTTOM: SHRUNK_BOTTOM}.get(fibre, SHRUNK_SLAB).of(
            f_N=tension, N=force, e_N=arm, n=section.ratio, y=y, **section.terms
        )
        for fibre, y in heights.items()
    }
