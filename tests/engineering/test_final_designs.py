"""Final design, against fibre stresses worked directly from the section's polygon."""

from dataclasses import dataclass
from math import ceil, inf, pi, sqrt
from random import Random

import pytest
from beams import (
    ACI19,
    CODES,
    EN,
    INCH,
    KIP,
    KSI,
    PSI,
    SHAPES,
    Run,
    beam,
    close,
    i_beam,
    in_mm,
    knm,
    mm,
    mpa,
    plain,
    random_section,
    rectangle,
    refusal,
)
from by_hand import GIRDER_SIDES, Properties, outline, properties
from passing_members import design
from support import changed, example

from calcdoc.sheet.entries import Table

REMAINING = 1100 / 1300
NOISE = 1e-6


@dataclass(frozen=True)
class Task:
    """Each pair of limits is (compression, tension)."""

    gross: Properties
    girder: float
    total: float
    transfer: tuple
    service: tuple
    cover: float = 80
    remaining: float = REMAINING

    def stages(self, initial, share=1):
        return (
            (initial, share * self.girder, self.transfer),
            (initial * self.remaining, share * self.total, self.service),
        )

    def allows(self, initial, eccentricity, share=1):
        return eccentricity <= self.gross.centroid - self.cover + NOISE and all(
            -compression - NOISE <= stress <= tension + NOISE
            for force, moment, (compression, tension) in self.stages(initial, share)
            for stress in self.gross.fibres(force, eccentricity, moment)
        )

    def eccentricities(self, initial, share=1):
        """The least and the greatest that meet every limit. Stress is linear in eccentricity."""
        least, greatest = -inf, self.gross.centroid - self.cover
        for force, moment, (compression, tension) in self.stages(initial, share):
            at_0, at_1 = (self.gross.fibres(force, e, moment) for e in (0, 1))
            for start, end in zip(at_0, at_1, strict=True):
                low, high = sorted((f - start) / (end - start) for f in (-compression, tension))
                least, greatest = max(least, low), min(greatest, high)
        return least, greatest

    def can_use(self, initial):
        least, greatest = self.eccentricities(initial)
        return least <= greatest

    @property
    def has_a_design(self):
        most = self.gross.area * self.transfer[0]
        return any(self.can_use(most * n / 1000) for n in range(1, 1001))

    def data(self, table, changes=None):
        limits = {"transfer": self.transfer, "service": self.service}
        data = {
            "worksheet": "final-design",
            "section": table,
            "moments": {"girder": knm(self.girder), "total": knm(self.total)},
            "allowable": {
                f"{when}_{sense}": mpa(limit)
                for when, pair in limits.items()
                for sense, limit in zip(("compression", "tension"), pair, strict=True)
            },
            "tendons": {
                "initial_stress": "1300 MPa",
                "effective_stress": "1100 MPa",
                "min_height": mm(self.cover),
            },
        }
        return changed(data, changes or {})


def random_task(seed):
    rng = Random(seed)
    table = random_section(rng, SHAPES[seed % len(SHAPES)])
    gross = properties(outline(table))
    total = round(rng.uniform(8, 22) * gross.inertia / gross.centroid, -6)
    girder = round(total * rng.choice([0.08, 0.2, 0.45, 0.7]), -5)
    early, late = rng.choice([(0, 0), (0, 0), (1.4, 3.2), (1.4, 0), (0, 3.2)])
    limits = (rng.randrange(14, 24), early), (rng.randrange(14, 24), late)
    return table, Task(gross, girder, total, *limits)


def check_design(seed):
    """Whether the design was called adequate."""
    table, task = random_task(seed)
    run = Run(task.data(table))
    if run.failed:
        allows_tension = task.transfer[1] or task.service[1]
        assert not (allows_tension and task.has_a_design), seed
        return False
    force, eccentricity = run["initial_force"], run["eccentricity"]
    assert task.allows(force, eccentricity), seed
    assert not task.can_use(0.999 * force), seed
    assert run["tendon_area"] == close(force / 1300)
    stresses = [run[f"{when}_{at}"] for when in ("transfer", "final") for at in ("top", "bottom")]
    direct = [task.gross.fibres(f, eccentricity, moment) for f, moment, _ in task.stages(force)]
    assert stresses == pytest.approx([*direct[0], *direct[1]], abs=NOISE)
    return True


def check_strands(seed):
    table, task = random_task(seed)
    run = Run(task.data(table, {"tendons.strand": "140 mm^2"}))
    if run.failed:
        return False
    assert run["strands"] == ceil(run["effective_force"] / 1100 / 140)
    force, eccentricity = run["strands"] * 140 * 1300, task.gross.centroid - run["tendon_height"]
    assert task.allows(force, eccentricity), seed
    assert not task.can_use(force - 140 * 1300), seed
    assert run["transfer_bottom"] == close(task.gross.stress(0, force, eccentricity, task.girder))
    return True


def test_an_adequate_design_meets_every_limit_with_the_least_force():
    verdicts = [check_design(seed) for seed in range(48)]
    assert verdicts.count(True) >= 20
    assert verdicts.count(False) >= 5


def test_an_adequate_design_in_whole_strands_meets_every_limit():
    assert sum(check_strands(seed) for seed in range(100, 140)) >= 15


TRIAL = i_beam(400, 110, 110, 900)


def task_for(table, girder=60e6, total=600e6, transfer=(14, 0), service=(13, 0)):
    return Task(properties(outline(table)), girder, total, transfer, service)


@pytest.mark.parametrize("tension", [0, 1.5])
@pytest.mark.parametrize(("girder", "size"), [(40e6, "small"), (330e6, "large")])
def test_the_sheet_says_whether_the_girder_moment_is_large(girder, size, tension):
    task = task_for(TRIAL, girder, 420e6, (16, tension), (16, tension))
    run = Run(task.data(TRIAL))
    conclusions = [getattr(entry, "conclusion", "") for entry in run.sheet.entries]
    assert any(f"is {size}" in text for text in conclusions)
    assert (run["tendon_height"] == close(80)) is (size == "large")
    assert not run.failed


@pytest.mark.parametrize(
    ("vary", "sizes"),
    [
        ("flange_width", ("top_width", "bottom_width")),
        ("flange_thickness", ("top_thickness", "bottom_thickness")),
        ("depth", ("depth",)),
    ],
)
def test_revision_stops_at_the_first_section_that_works(vary, sizes):
    limits = {"transfer": (14, 1), "service": (13, 1), "total": 640e6}
    run = Run(task_for(TRIAL, **limits).data(TRIAL, {"revise": {"vary": vary, "step": "20 mm"}}))
    grown = (TRIAL | {s: mm(plain(TRIAL[s]) + 20 * n) for s in sizes} for n in range(40))
    tasks = (task_for(table, **limits) for table in grown)
    first = next(task for task in tasks if task.has_a_design)
    assert first.gross.area > task_for(TRIAL).gross.area
    assert run["area"] == close(first.gross.area)
    assert first.allows(run["initial_force"], run["eccentricity"])
    assert not run.failed


def test_a_revised_section_keeps_its_voids():
    void = {"section.voids": [{"height": "450 mm", "diameter": "200 mm"}]}
    revise = {"revise": {"vary": "width", "step": "20 mm"}}
    run = Run(task_for(TRIAL).data(rectangle(300, 900), void | revise))
    width = run["b_w"]
    assert width > 300 and not run.failed
    assert run["area"] == close(width * 900 - pi * 100**2)
    assert run["inertia"] == close(width * 900**3 / 12 - pi * 100**4 / 4)


def test_revision_stops_where_a_void_would_leave_the_concrete():
    void = {"section.voids": [{"across": "130 mm", "height": "845 mm", "diameter": "60 mm"}]}
    revise = {"revise": {"vary": "depth", "step": "20 mm"}}
    run = Run(task_for(TRIAL, total=900e6).data(TRIAL, void | revise))
    assert (run["h"], "A section in range works" in run.failed) == (close(920), True)


@pytest.mark.parametrize("tension", [0, 2])
def test_a_first_trial_from_the_depth_alone(tension):
    limits = {"transfer": (14, tension), "service": (13, tension)}
    run = Run(task_for(TRIAL, **limits).data({"depth": "900 mm"}))
    task = task_for(i_beam(run["b_t"], run["h_t"], run["b_w"], 900), **limits)
    assert not run.failed
    assert run["area"] == close(task.gross.area)
    assert task.allows(run["initial_force"], run["eccentricity"])


def roof_girder(name, span):
    """The task of the `magnel` example for one standard girder; `span` is in feet."""
    gross, to_moment = properties(outline({"shape": name})), (span * 12 * INCH) ** 2 / 8
    weight = gross.area * 0.150 * KIP / (12 * INCH) ** 3
    total = weight + 1.45 * KIP / (12 * INCH)
    limits = (2.7 * KSI, 3 * sqrt(4500) * PSI), (3.6 * KSI, 7.5 * sqrt(6000) * PSI)
    return Task(gross, weight * to_moment, total * to_moment, *limits, 4 * INCH, 155 / 185)


@pytest.mark.parametrize("span", [45, 70, 100])
def test_the_lightest_standard_girder_that_works(span):
    run = Run(example("magnel", {"span.length": f"{span} ft"}))
    tasks = sorted((roof_girder(name, span) for name in GIRDER_SIDES), key=lambda t: t.gross.area)
    task = next(task for task in tasks if task.has_a_design)
    assert run["area"] == close(task.gross.area)
    force = run["strands"] * 0.153 * 185 * KIP
    assert task.allows(force, task.gross.centroid - run["tendon_height"])


def test_an_empty_magnel_region_names_the_moduli_that_are_needed():
    task = task_for(TRIAL, total=900e6, transfer=(14, 1), service=(13, 2))
    run = Run(task.data(TRIAL))
    swing, modulus = 900e6 - REMAINING * 60e6, task.gross.inertia / 450
    assert not task.has_a_design
    assert run.sides("Top section modulus") == close((swing / (13 + REMAINING), modulus))
    assert run.sides("Bottom section modulus") == close((swing / (2 + REMAINING * 14), modulus))
    assert "conflicts" in run.check("Top section modulus").advice


@pytest.mark.parametrize(
    "changes",
    [
        {"revise": {"vary": "flange_width", "limit": "450 mm"}},
        {"revise": {"vary": "girder", "limit": "950 mm"}, "section": None},
    ],
    ids=["sizes", "girders"],
)
def test_nothing_in_range_works(changes):
    run = Run(task_for(TRIAL, total=2500e6).data(TRIAL, changes))
    assert "A section in range works" in run.failed


def test_no_design_is_offered_where_no_prestress_is_needed():
    run = Run(task_for(TRIAL, 10e6, 30e6, (14, 1), (13, 3)).data(TRIAL))
    assert run.failed == ["Prestress is needed"]
    assert "effective_force" not in run.results


def test_permanent_load_is_held_to_the_sustained_limit():
    changes = {
        "allowable": None,
        "code": ACI19,
        "concrete": {"strength": "35 MPa", "strength_at_transfer": "35 MPa"},
        "moments": {"girder": "100 kN*m", "superimposed": "500 kN*m", "live": "60 kN*m"},
    }
    run = Run(task_for(TRIAL).data(TRIAL, changes))
    fibres = task_for(TRIAL).gross.fibres(run["effective_force"], run["eccentricity"], 600e6)
    assert run.sides("Permanent load: compression") == close((-min(fibres), 0.45 * 35))


@pytest.mark.parametrize(
    ("transfer", "service"),
    [((16, 0), (16, 0)), ((16, 1.4), (16, 3.5)), ((20, 3), (13, 0))],
    ids=["no tension", "less tension at transfer", "less in service"],
)
def test_limiting_zone_is_where_both_fibres_meet_every_limit(transfer, service):
    task = task_for(TRIAL, 90e6, 450e6, transfer, service)
    run = Run(task.data(TRIAL, {"span.length": "14 m"}))
    tables = (entry for entry in run.sheet.entries if isinstance(entry, Table))
    (zone,) = (table for table in tables if table.columns[0].heading == "Station")
    assert not run.failed
    assert len(zone.rows) == 6
    for row in zone.rows:
        cells = {column.symbol: cell for column, cell in zip(zone.columns, row, strict=True)}
        along = in_mm(cells["x"]) / 14_000
        expected = task.eccentricities(run["initial_force"], 4 * along * (1 - along))
        assert (in_mm(cells["e_top"]), in_mm(cells["e_low"])) == close(expected)


@pytest.mark.parametrize("code", CODES)
def test_strength_is_that_of_the_strands_provided(code):
    changes = {
        "code": code,
        "concrete.strength": "45 MPa",
        "tendons.strength": "1860 MPa",
        "tendons.strand": "140 mm^2",
        "tendons.type": "low-relaxation",
        "tendons.tensioning": "post",
    }
    run = Run(task_for(TRIAL, total=450e6).data(TRIAL, changes))
    built = Run(beam(code, TRIAL, 45, [(140 * run["strands"], run["tendon_height"])]))
    assert {name: run[name] for name in built.results} == close(built.results)


def test_a_given_total_is_said_not_to_follow_the_girders_weight():
    changes = {"loads": {"total": "2.2 kip/ft"}}
    run = Run(example("magnel", changes))
    assert run["M_T"] == close(plain("2.2 kip*ft") * 70**2 / 8)
    assert any("total moment stays as given" in text for text in run.sheet.assumptions)


def test_bars_above_the_chosen_girder_are_refused():
    bars = [{"area": "1 in^2", "height": "70 in", "yield_strength": "60 ksi"}]
    assert "outside" in refusal(example("magnel", {"bars": bars}))["bars.1.height"]


def test_the_greatest_live_load_keeps_to_decompression_and_the_lasting_limit():
    changes = {
        "moments.live": None, "tendons.min_height": None, "tendons.eccentricity": "150 mm",
        "tendons.strand": "700 mm^2", "concrete.exposure": "XD1",
        "national": {"psi_1": 0.7, "psi_2": 0.6},
    }  # fmt: skip
    run = Run(design(EN, changes))
    top, bottom = properties(outline(rectangle(300, 700))).fibres(700 * 1100, 150, 150e6)
    modulus = 300 * 700**2 / 6
    assert run["greatest_live_moment"] == close(-bottom * modulus / 0.7)
    assert run["M_L_4"] == close((0.45 * 50 + top) * modulus / 0.6)
