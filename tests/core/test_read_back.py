"""The printed numbers add up, by a reader that knows only what is on the page."""

from dataclasses import replace

import pytest
from latex_reader import Misprint, read, require_result, require_true
from proofreading import NAMES, SEEDS, SET, misprints, sheet_named, view_named
from random_inputs import random_input
from set_problems import set_problem
from support import SHEETS, calculation, example

from calcdoc.codes import all_codes
from calcdoc.render.json import as_json
from calcdoc.sections.girders import GIRDERS
from calcdoc.sections.shapes import REQUIRED_SIZES
from calcdoc.typeset.latex import Line


@pytest.mark.parametrize("name", NAMES)
def test_every_step_comparison_and_table_adds_up_as_printed(name):
    view = view_named(name)
    assert any(block.kind == "step" for block in view.blocks)
    assert misprints(view) == []


@pytest.mark.parametrize("name", NAMES)
def test_a_check_passes_exactly_when_its_printed_relation_is_the_required_one(name):
    required = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq"}
    steps = {block.number: block for block in view_named(name).blocks if block.kind == "step"}
    for check in sheet_named(name).checks:
        step = steps[check.number]
        relations = [relation for relation, _ in step.line.parts] if step.line else []
        is_met = bool(step.line) and required[check.comparison.relation] in relations
        met = "met" if check.is_condition else "pass"
        assert step.outcome == (met if is_met else "FAIL")
        if step.utilisation not in ("n/a", "10+"):
            assert (float(step.utilisation) <= 1) == is_met


# Whole beams are slow, and their steps are written as any others are, so one stands for them.
@pytest.mark.parametrize("name", ["beam-double-tee", *(s for s in SHEETS if s[:5] != "beam-")])
def test_the_json_prints_what_ran(name):
    steps = as_json(calculation(example(name)))["steps"]
    assert len(steps) >= 3
    for step in steps:
        latex = step["latex"]
        require_result(latex["substituted"], latex["result"])
        unit = read(latex["result"].partition("\\ ")[2] or "1")
        assert step["value"] * unit.size == pytest.approx(step["si"], rel=1e-9)
        require_result(f"{step['value']:.20f}", latex["result"].partition("\\ ")[0])


def test_the_seeds_reach_every_kind_of_input():
    inputs = [random_input(seed) for seed in SEEDS] + [*map(set_problem, SET.values())]
    pairs = {(data["worksheet"], data.get("code")) for data in inputs}
    assert pairs >= {
        (w, c) for w in ("stresses", "flanged", "composite", "final-design") for c in all_codes()
    }
    shapes = {data.get("section", {}).get("shape") for data in inputs}
    assert shapes >= set(REQUIRED_SIZES) - set(GIRDERS) and shapes & set(GIRDERS)
    assert {data.get("units") for data in inputs} == {None, "SI", "US", "SI+US", "US+SI"}
    keys = {
        f"{t}.{k}" for data in inputs for t in data if isinstance(data[t], dict) for k in data[t]
    }
    assert keys.union(*inputs) >= {
        "method", "bars", "construction", "tendons.layers", "tendons.bonded", "tendons.curve",
        "tendons.strand", "span.spacing", "slab.haunch_width", "shrinkage.strain",
        "interface.tie_area", "loads.live", "concrete.unit_weight", "revise.vary",
    }  # fmt: skip
    assert any(data.get("moments", {}).get("factored", "").startswith("-") for data in inputs)
    assert any(data.get("revise") == {"vary": "girder"} for data in inputs)
    assert any(list(data.get("section", ())) == ["depth"] for data in inputs)


def test_a_seed_always_gives_the_same_input():
    assert random_input(7) == random_input(7) != random_input(37)


@pytest.mark.parametrize(
    ("latex", "size", "dimension"),
    [
        (r"2 + 3 \times 4", 14, (0, 0)),
        (r"- 2^{ 2 }", -4, (0, 0)),
        (r"\frac{ 6\ \mathrm{kN} }{ 2 \times 10^{3}\ \mathrm{mm}^{2} }", 3e6, (1, -2)),
        (r"\left( 3\ \mathrm{ft} \right) ^{ 2 }", 0.83612736, (0, 2)),
        (r"1\ \mathrm{kip}{\cdot}\mathrm{in}", 112.984829, (1, 1)),
        (r"1\ \mathrm{kip}/\mathrm{ft}", 14593.903, (1, -1)),
        (r"7.5 \times \sqrt { 4900 }\ \mathrm{psi}", 525 * 6894.757, (1, -2)),
        (r"\operatorname{min} \left( 1\ \mathrm{in} ,\ 30\ \mathrm{mm} \right)", 0.0254, (0, 1)),
    ],
)
def test_the_reader_agrees_with_hand_values(latex, size, dimension):
    assert (read(latex).size, read(latex).dimension) == (pytest.approx(size), dimension)


@pytest.mark.parametrize(
    ("working", "result"),
    [
        (r"3.67 \times 236.3", "868.2"),
        (r"2\ \mathrm{m} \times 3\ \mathrm{m}", r"6\ \mathrm{m}"),
        (r"2\ \mathrm{kN} + 3", r"2.003\ \mathrm{kN}"),
        ("2 - -5", "7"),
        (r"2\,3", "6"),
        (r"2 \frac{ 1 }{ 2 }", "1"),
        ("x", "1"),
    ],
)
def test_the_reader_refuses_what_is_wrong_or_ambiguous(working, result):
    with pytest.raises(Misprint):
        require_result(working, result)


def test_the_reader_refuses_a_comparison_that_rounding_made_false():
    with pytest.raises(Misprint):
        require_true("1.000", ">", "1.000")


def _with_block(view, old, new):
    return replace(view, blocks=[new if block is old else block for block in view.blocks])


def test_a_tampered_digit_in_a_step_is_caught():
    view = view_named("flanged-aci")
    step = next(b for b in view.blocks if b.kind == "step" and "3.67" in b.line.latex)
    parts = tuple((sign, part.replace("3.67", "3.68")) for sign, part in step.line.parts)
    (found,) = misprints(_with_block(view, step, replace(step, line=Line(step.line.head, parts))))
    assert found.startswith(f"step {step.number}:")


def test_a_tampered_digit_in_a_table_is_caught():
    view = view_named("flanged-is")
    table = next(b for b in view.blocks if b.kind == "table" and b.formulas)
    rows = [[cell.replace("460", "461") for cell in row] for row in table.rows]
    (found,) = misprints(_with_block(view, table, replace(table, rows=rows)))
    assert found.startswith(f"table {table.number}:")


@pytest.mark.parametrize("name", ["box-aashto", "i-beam-en1992", "magnel"])
def test_a_last_pass_prints_as_the_steps_that_follow_it(name):
    blocks = view_named(name).blocks
    table = next(b for b in blocks if b.kind == "table" and b.columns[0].heading == "Pass")
    last = {c.symbol: cell for c, cell in zip(table.columns, table.rows[-1], strict=True)}
    steps = [b for b in blocks[blocks.index(table) :] if b.kind == "step" and b.symbol]
    shown = {s.symbol: s.line.parts[-1][1].partition("\\ ")[0] for s in reversed(steps)}
    shared = last.keys() & shown.keys()
    assert len(shared) > 1
    assert {s: last[s].replace("−", "-") for s in shared} == {s: shown[s] for s in shared}
