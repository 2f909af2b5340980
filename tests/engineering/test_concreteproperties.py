"""Strain compatibility against the concreteproperties library, on seeded sections.

That library starts each strand from its prestress strain, so the same strain is given here as
the decompression strain. Its steel is laid over the concrete, which calcdoc does not deduct.
"""

from random import Random

import pytest
from beams import (
    AASHTO,
    ACI19,
    ACI77,
    COMPATIBILITY,
    EN,
    Run,
    beam,
    close,
    mpa,
    plain,
    random_section,
)
from by_hand import GIRDER_SIDES, block_of, outline
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.material import Concrete, SteelBar, SteelStrand
from concreteproperties.prestressed_section import PrestressedSection
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from shapely import box

SYMMETRIC = ("rectangle", "T", "I", "double-T", "box", "polygon", "AASHTO III", "BT-54")
CURVE = [(0, 0), (0.0075, 1460), (0.01, 1670), (0.02, 1800), (0.2, 1860)]
# Each shape with each number of layers of bars; then more whose block leaves the flange.
SEEDS = (*range(24), 26, 34, 35, 42, 50, 52)

pytestmark = pytest.mark.filterwarnings("ignore:The provided geometry contains overlapping")


def member(seed):
    rng = Random(seed)
    shape = SYMMETRIC[seed % len(SYMMETRIC)]
    table = {"shape": shape} if shape in GIRDER_SIDES else random_section(rng, shape)
    concrete, strength = outline(table), rng.randrange(30, 80)
    area = round(concrete.area * rng.uniform(0.003, 0.010) * strength / 50)
    tendons = rng.choice([[(area, 110)], [(area * 0.6, 80), (area * 0.4, 200)]])
    bars = [(area / 2, 50, 420), (area / 3, concrete.bounds[3] - 45, 500)][: seed % 3]
    code = rng.choice([ACI19, ACI77, AASHTO, EN])
    # ACI 318-77 caps the moment of a heavily reinforced section, which mechanics does not.
    code = ACI19 if code == ACI77 and area > concrete.area * strength / 12_000 else code
    return code, table, strength, tendons, bars, round(rng.uniform(0.005, 0.0065), 4)


def by_the_library(code, table, strength, tendons, bars, prestrain):
    stress, factor, crushing = block_of(code, strength)
    concrete = Concrete(
        name="concrete",
        density=0,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=30_000),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(stress, 1, factor, crushing),
        flexural_tensile_strength=0,
        colour="grey",
    )
    points = [*((-x, -y) for x, y in reversed(CURVE[1:])), *CURVE]
    curve = profiles.StrandProfile([x for x, _ in points], [y for _, y in points], 1670)
    strand = SteelStrand("strand", 0, curve, "black", prestress_stress=prestrain * 1460 / 0.0075)
    steel = [(area, y, strand) for area, y in tendons]
    for area, y, fy in bars:
        law = profiles.SteelElasticPlastic(fy / (1.15 if code == EN else 1), 200_000, 1)
        steel.append((area, y, SteelBar("bar", 0, law, "black")))
    parts = [Geometry(outline(table), concrete)]
    parts += [Geometry(box(-a / 40, y - 10, a / 40, y + 10), material) for a, y, material in steel]
    return PrestressedSection(CompoundGeometry(parts)).ultimate_bending_capacity()


@pytest.mark.parametrize("seed", SEEDS)
def test_agrees_with_concreteproperties(seed):
    code, table, strength, tendons, bars, prestrain = member(seed)
    changes = {
        "units": "SI",
        "tendons.curve": [[strain, mpa(stress)] for strain, stress in CURVE],
        "tendons.decompression_strain": prestrain,
    }
    run = Run(beam(code, table, strength, tendons, bars, COMPATIBILITY, changes))
    theirs = by_the_library(code, table, strength, tendons, bars, prestrain)
    assert (run.moment, run["neutral_axis_depth"]) == close((theirs.m_x, theirs.d_n), 0.005)


def test_the_seeds_include_flanged_behaviour_with_and_without_bars():
    flanged = []
    for code, table, strength, tendons, bars, _ in map(member, SEEDS):
        if "top_thickness" in table:
            concrete = outline(table)
            under = concrete.bounds[3] - plain(table["top_thickness"])
            flange = (concrete & box(-1e5, under, 1e5, 1e5)).area * block_of(code, strength)[0]
            if 1460 * sum(area for area, _ in tendons) > flange:
                flanged.append(bool(bars))
    assert flanged.count(True) >= 5
    assert flanged.count(False) >= 3
