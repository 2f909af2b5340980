"""Composite girders: statics of every stage, limits, cracking, strength and the interface."""

import re
from dataclasses import dataclass
from math import sqrt
from random import Random

import pytest
from beams import (
    AASHTO,
    ACI19,
    ACI77,
    APPROXIMATE,
    CODES,
    COMPATIBILITY,
    EN,
    INCH,
    IS,
    KSI,
    PSI,
    SHAPES,
    Run,
    beam,
    close,
    knm,
    mm,
    mpa,
    random_section,
    rectangle,
    refusal,
)
from by_hand import (
    block_of,
    centred,
    decompression,
    modulus,
    outline,
    power_formula,
    properties,
    rupture,
    ultimate,
)
from support import changed

STEM = rectangle(300, 920)
GROSS = properties(outline(STEM))
FORCE, INITIAL, ECCENTRICITY = 2000 * 1100, 2000 * 1300, 260


def composite(code=ACI19, changes=None, table=STEM, tendons=((2000, 200),), method=None):
    own = {
        "worksheet": "composite",
        "units": "SI",
        "slab": {"width": "920 mm", "thickness": "150 mm"},
        "concrete.strength_at_transfer": "32 MPa",
        "tendons.initial_stress": "1300 MPa",
        "moments": {"girder": "270 kN*m", "slab": "135 kN*m", "live": "750 kN*m"},
    }
    return changed(beam(code, table, 45, tendons, method=method, changes=own), changes or {})


def whole_modulus():
    """The bottom section modulus of the stem with its slab, in one concrete."""
    whole = properties(outline(STEM) | centred(920, 920, 1070))
    return whole.inertia / whole.centroid


@dataclass
class Part:
    """A piece of concrete, and the results that name the stresses at two of its heights."""

    shape: object
    upper: tuple
    lower: tuple

    def line(self, run, stage):
        (top, y1), (bottom, y0) = (
            (run.results.get(f"{stage}_{name}", 0), y) for name, y in (self.upper, self.lower)
        )
        slope = (top - bottom) / (y1 - y0)
        return bottom - slope * y0, slope

    def resultant(self, run, stage):
        """The force, and its sagging moment about the soffit."""
        (start, slope), gross = self.line(run, stage), properties(self.shape)
        force = (start + slope * gross.centroid) * gross.area
        return force, -(force * gross.centroid + slope * gross.inertia)


@pytest.mark.parametrize("construction", ["unpropped", "propped"])
@pytest.mark.parametrize("shape", [*SHAPES, "BT-63"])
def test_each_stage_is_in_equilibrium_and_stays_plane(shape, construction):
    rng = Random(f"{shape}{construction}")
    table = {"shape": shape} if shape == "BT-63" else random_section(rng, shape)
    girder, code = outline(table), rng.choice(CODES)
    h, haunch = girder.bounds[3], rng.choice([0, 40, 75])
    width, top = rng.randrange(1200, 2600, 50), h + haunch + rng.randrange(120, 220, 10)
    area, weaker = round(girder.area / 250), rng.choice([25, 32])
    names = ("girder", "slab", "precast_dead", "superimposed", "live")
    moments = {name: rng.randrange(40, 400) * 1e6 for name in names}
    changes = {
        "construction": construction,
        "slab": {"width": mm(width), "thickness": mm(top - h - haunch), "strength": mpa(weaker)},
        "moments": {name: knm(moment) for name, moment in moments.items()},
        "shrinkage": {"strain": 0.0002, "creep_factor": 0.43},
    }
    parts = [
        Part(girder, ("top", h), ("bottom", 0)),
        Part(centred(width, h + haunch, top), ("slab_top", top), ("slab_bottom", h + haunch)),
    ]
    if haunch:
        changes["slab"] |= {"haunch_width": "300 mm", "haunch_thickness": mm(haunch)}
        ends = ("slab_bottom", h + haunch), ("haunch_bottom", h)
        parts.append(Part(centred(300, h, h + haunch), *ends))
    run = Run(composite(code, changes, table, [(area, 130)]))

    cast = sum(moments[name] for name in names[:3])
    for stage, prestress, moment in (
        ("transfer", 1300, moments["girder"]),
        ("losses", 1100, moments["girder"]),
        ("slab_cast", 1100, cast),
        ("superimposed", 0, moments["superimposed"]),
        ("shrinkage", 0, 0),
        ("live", 0, moments["live"]),
        ("final", 1100, sum(moments.values())),
    ):
        forces, couples = zip(*(part.resultant(run, stage) for part in parts), strict=True)
        tension = prestress * area
        assert sum(forces) + tension == pytest.approx(0, abs=0.01), stage
        assert sum(couples) - tension * 130 == pytest.approx(moment, abs=10), stage

    ratio, held = modulus(code, weaker) / modulus(code, 45), 0.43 * 0.0002 * modulus(code, weaker)
    for stage, locked in (("superimposed", 0), ("live", 0), ("shrinkage", held)):
        start, slope = parts[0].line(run, stage)
        assert slope
        for part in parts[1:]:
            assert part.line(run, stage) == close((ratio * start + locked, ratio * slope))
    carried = moments["slab"] / moments["live"] if construction == "propped" else 0
    assert run.results.get("slab_cast_slab_top", 0) == close(carried * run["live_slab_top"])


def test_moments_from_the_span_and_the_unit_weight():
    changes = {
        "moments": None,
        "slab": {"thickness": "150 mm", "haunch_width": "300 mm", "haunch_thickness": "40 mm"},
        "span": {"length": "16 m", "spacing": "3 m"},
        "concrete.unit_weight": "24 kN/m^3",
        "loads": {"precast_dead": "1 kN/m", "superimposed": "3 kN/m", "live": "9 kN/m"},
    }
    run = Run(composite(ACI19, changes))
    loads = {"G": 24 * 0.276, "S": 24 * (3 * 0.15 + 0.012), "P": 1, "SD": 3, "L": 9}
    for tag, load in loads.items():
        assert run[f"M_{tag}"] == close(load * 16_000**2 / 8)
    assert run["composite_area"] == close(276_000 + 12_000 + (300 + 16 * 150) * 150)
    dead = sum(loads.values()) - 9
    assert run.sides("Flexural strength")[0] == close((1.2 * dead + 1.6 * 9) * 16_000**2 / 8)


def test_a_section_given_by_its_properties_has_the_same_stresses():
    table = {
        "shape": "properties", "area": "276000 mm^2", "inertia": f"{GROSS.inertia:.12g} mm^4",
        "centroid_height": "460 mm", "depth": "920 mm",
    }  # fmt: skip
    given, drawn = Run(composite(table=table)), Run(composite())
    assert "final_bottom" in given.results
    shared = [name for name in given.results if name != "greatest_live_moment"]
    assert [given[name] for name in shared] == close([drawn[name] for name in shared])
    # Only the drawn section has a strength, which is the last of the limits on its live load.
    *by_stress, by_strength = (s for s in drawn.sheet.steps if re.fullmatch(r"M_L_\d", s.key))
    assert "strength" in by_strength.description
    least = min(drawn[step.key] for step in by_stress)
    assert given["greatest_live_moment"] == close(least)
    assert drawn["greatest_live_moment"] == close(min(least, drawn[by_strength.key]))
    assert "Flexural strength" in given.unchecked


@pytest.mark.parametrize(
    ("code", "changes", "limits"),
    [
        (ACI19, {}, (0.6 * 32, 0.25 * sqrt(32), 0.45 * 45, 0.6 * 45, 0.62 * sqrt(45))),
        (
            ACI19,
            {"units": "US"},
            (0.6 * 32, 3 * sqrt(32 * PSI), 0.45 * 45, 0.6 * 45, 7.5 * sqrt(45 * PSI)),
        ),
        (ACI77, {}, (0.6 * 32, 3 * sqrt(32 * PSI), 0.45 * 45, 0.45 * 45, 6 * sqrt(45 * PSI))),
        (AASHTO, {}, (0.65 * 32, 0.2 * KSI, 0.45 * 45, 0.6 * 45, 0.19 * sqrt(45 * KSI))),
        (EN, {}, (0.6 * 32, 0.3 * 45 ** (2 / 3) * 40 / 53, 20.25, 27, 0.3 * 45 ** (2 / 3))),
        (IS, {}, (0.455 * 32, 0, 0.305 * 45, 0.305 * 45, 0)),
        (IS, {"tendons.tensioning": "pre"}, (0.4925 * 32, 0, 0.305 * 45, 0.305 * 45, 0)),
        (
            ACI19,
            {"allowable": {"transfer_tension": "1 MPa", "service_compression": "17 MPa"}},
            (0.6 * 32, 1, 17, 17, 0.62 * sqrt(45)),
        ),
    ],
)  # fmt: skip
def test_stress_limits(code, changes, limits):
    run = Run(composite(code, changes))
    top, bottom = GROSS.fibres(INITIAL, ECCENTRICITY, 270e6)
    cast = GROSS.stress(0, FORCE, ECCENTRICITY, 405e6)
    names = (
        "(a) At transfer: compression",
        "(a) At transfer: tension",
        "(d) Slab in place: compression",
        "(f) Full service: compression",
        "(f) Full service: tension",
    )
    demands = -bottom, top, -cast, -run["final_top"], cast + 750e6 / whole_modulus()
    for name, demand, limit in zip(names, demands, limits, strict=True):
        assert run.sides(name) == close((demand, limit)), name


def test_is_1343_says_when_its_transfer_limit_assumes_post_tensioning():
    run = Run(composite(IS, {"tendons.tensioning": None, "tendons.strength": None}))
    assert run.sides("(a) At transfer: compression")[1] == close(0.455 * 32)
    assert "post-tensioning is assumed" in run.warnings


def test_a_weaker_slab_is_held_to_its_own_limit():
    run = Run(composite(ACI19, {"slab.strength": "25 MPa"}))
    assert run.sides("(f) Full service, slab: compression") == close((-run["final_slab_top"], 15))


def live_moment_for(tension):
    return (tension - GROSS.stress(0, FORCE, ECCENTRICITY, 405e6)) * whole_modulus()


@pytest.mark.parametrize(
    ("units", "roots", "name"),
    [
        ("SI", 0.619, "U"), ("SI", 0.621, "T"), ("SI", 0.999, "T"), ("SI", 1.001, "C"),
        ("US", 7.49 * sqrt(PSI), "U"), ("US", 11.99 * sqrt(PSI), "T"),
        ("US", 12.01 * sqrt(PSI), "C"),
    ],
)  # fmt: skip
def test_aci_class(units, roots, name):
    live = knm(live_moment_for(roots * sqrt(45)))
    run = Run(composite(ACI19, {"units": units, "moments.live": live}))
    assert run.sheet.basis["Class"].startswith(name)
    assert ("(f) Full service: tension" in run.failed) is (name == "C")
    assert ("no longer hold" in run.warnings) is (name != "U")


def test_service_iii_takes_a_share_of_the_live_load():
    run = Run(composite(AASHTO, {"options.service_live_factor": 0.8, "moments.live": "1200 kN*m"}))
    tension = GROSS.stress(0, FORCE, ECCENTRICITY, 405e6) + 0.8 * 1200e6 / whole_modulus()
    assert run.sides("(f) Full service, live load × $gamma_L$: tension")[0] == close(tension)


def test_relief_from_shrinkage_is_not_counted_on():
    name = "(f) Full service, slab: compression"
    shrunk, fresh = Run(composite(ACI19, {"shrinkage.strain": 0.0002})), Run(composite())
    assert shrunk["final_slab_top"] > fresh["final_slab_top"]
    assert shrunk.sides(name) == close(fresh.sides(name))


@pytest.mark.parametrize("code", CODES)
def test_cracking_moment_follows_the_stages(code):
    strength = 60 if code == EN else 45
    changes = {"moments.superimposed": "90 kN*m", "concrete.strength": mpa(strength)}
    run = Run(composite(code, changes))
    assert run["cracking_moment"] == close(405e6 + live_moment_for(rupture(code, strength)))


def test_cracking_moment_when_propped():
    run = Run(composite(ACI19, {"construction": "propped"}))
    reserve = rupture(ACI19, 45) - GROSS.stress(0, FORCE, ECCENTRICITY, 270e6)
    assert run["cracking_moment"] == close(270e6 + reserve * whole_modulus())


def test_a_girder_that_cracks_under_the_wet_slab():
    run = Run(composite(ACI19, {"moments.slab": "900 kN*m"}))
    assert GROSS.stress(0, FORCE, ECCENTRICITY, run["cracking_moment"]) == close(rupture(ACI19, 45))
    assert "cracks at stage (d)" in run.warnings


def test_aashto_minimum_reinforcement_of_a_composite_section():
    run = Run(composite(AASHTO))
    precompression = -GROSS.stress(0, FORCE, ECCENTRICITY, 0)
    whole, alone = whole_modulus(), GROSS.inertia / GROSS.centroid
    factored = (1.6 * rupture(AASHTO, 45) + 1.1 * precompression) * whole
    assert run.sides("Minimum reinforcement")[0] == close(factored - 405e6 * (whole / alone - 1))


@pytest.mark.parametrize("haunch", [0, 30])
@pytest.mark.parametrize(
    ("code", "method"),
    [(code, APPROXIMATE) for code in (ACI77, ACI19, AASHTO)]
    + [(code, COMPATIBILITY) for code in (ACI19, AASHTO, EN, IS)],
)
def test_a_block_that_leaves_the_slab_meets_the_stronger_girder(code, method, haunch):
    table, area, h = {"shape": "AASHTO IV"}, 3600, 54 * INCH
    slab = {"width": "1400 mm", "thickness": "110 mm", "strength": "28 MPa"}
    slab |= {"haunch_width": "450 mm", "haunch_thickness": mm(haunch)} if haunch else {}
    changes = {"slab": slab, "concrete.strength": "60 MPa"}
    run = Run(composite(code, changes, table, [(area, 120)], method))

    girder, depth = outline(table), h + haunch + 110 - 120
    topping = centred(1400, h + haunch, h + haunch + 110)
    topping = topping | centred(450, h, h + haunch) if haunch else topping
    stress, factor, crushing = block_of(code, 28)
    index = area * 1860 / (1400 * depth * 28)
    stiffness = 195_000 if code == EN else 28500 * KSI
    (start,) = decompression(girder, [(area, 120)], modulus(code, 60), stiffness)

    def law(strain, axis):
        if method == APPROXIMATE:
            drop = {ACI77: 0.5 * index, ACI19: 0.28 / factor * index, AASHTO: 0.28 * axis / depth}
            return 1860 * (1 - drop[code])
        if code == EN:
            return min(stiffness * (start + strain), 0.9 * 1860 / 1.15)
        safety = 1.15 if code == IS else 1
        return power_formula(safety * (start + strain)) / safety

    concretes = [(topping, stress, factor), (girder, *block_of(code, 60)[:2])]
    hand = ultimate(concretes, [(area, 120, law)], crushing)
    assert hand.block > 110 + haunch
    assert (run["neutral_axis_depth"], run.moment) == close((hand.axis, hand.moment))
    assert run["load_factor"] == close(hand.moment / 1155e6)


def test_table_11_does_not_give_the_girder_a_stronger_slabs_concrete():
    slab = {"width": "300 mm", "thickness": "80 mm", "strength": "60 MPa"}
    run = Run(composite(IS, {"slab": slab, "concrete.strength": "40 MPa"}, tendons=[(1400, 200)]))
    weaker = Run(beam(IS, rectangle(300, 1000), 40, [(1400, 200)]))
    assert run.moment == close(weaker.moment)


@pytest.mark.parametrize(
    ("units", "roughened", "ties", "stress"),
    [
        ("SI", True, 0, 0.55),
        ("SI", False, 160, 0.55),
        ("SI", True, 50, 0.55),
        ("SI", True, 160, 1.8 + 0.6 * 160 * 420 / (300 * 250)),
        ("SI", True, 900, 3.5),
        ("US", True, 0, 80 * PSI),
        ("US", True, 160, 260 * PSI + 0.6 * 160 * 60 * KSI / (300 * 250)),
        ("US", True, 900, 500 * PSI),
    ],
)
def test_horizontal_shear(units, roughened, ties, stress):
    joint = {"shear": "400 kN", "roughened": roughened}
    if ties:
        joint |= {
            "tie_area": f"{ties} mm^2",
            "tie_spacing": "250 mm",
            "tie_yield_strength": "500 MPa",
        }
    run = Run(composite(ACI19, {"units": units, "interface": joint}))
    assert run.sides("Horizontal shear") == close((400e3, 0.75 * stress * 300 * 870))
    if ties and units == "SI":
        assert run["A_v_min"] == close(0.062 * sqrt(45) * 300 * 250 / 420)


def test_horizontal_shear_outside_the_table():
    smooth = Run(composite(ACI19, {"interface.shear": "50 kN"}))
    heavy = Run(composite(ACI19, {"interface": {"shear": "800 kN", "roughened": True}}))
    assert "Horizontal shear" in smooth.failed
    assert "shear friction" in heavy.check("Horizontal shear").advice
    indian = composite("IS 1343:1980", {"interface.shear": "50 kN"})
    assert "only, not IS 1343:1980" in refusal(indian)["interface"]


def test_horizontal_shear_depth_is_at_least_four_fifths_of_the_whole():
    joint = {"interface": {"shear": "50 kN", "roughened": True}}
    run = Run(composite(ACI19, joint, tendons=[(1500, 400)]))
    assert run["horizontal_shear_strength"] == close(0.75 * 0.55 * 300 * 0.8 * 1070)
