import math
import time
import tracemalloc
from random import Random

import pytest
from own_sheets import EVERY_FORM, problems, shown, values, warnings, worked
from support import calcdoc, calculation, example

from calcdoc.errors import InputError
from calcdoc.render.json import as_json
from calcdoc.render.view.markdown import paragraphs
from calcdoc.render.view.sheet import view_of


def test_every_form_gives_what_python_gives():
    theta = math.radians(21.8)
    k_1 = 1 / math.tan(theta / 2) + math.sinh(0.3) + math.cosh(0.3) * math.tanh(0.4)
    k_1 += math.asinh(0.5) + math.acosh(1.5) + math.atanh(0.2)
    assert values(EVERY_FORM) == pytest.approx(
        {
            "a_req": 400e3 * math.tan(theta) / (0.675 * 435e6),
            "alpha": math.pi / 6 + math.atan(0.2),
            "k_1": k_1,
            "k_2": 6.0 + round(k_1) + math.sin(math.radians(20)) + 21.8,
            "w": 2400 * 9.81 * 0.18,
            "d": 100 / 3.6,
            "epsilon_T": 25e-5,
            "V_e": 400e3 * 0.846,
            "gap": 4e-5,
            "C_e": 1.2,
            "k_h_t1": 0.8,
            "k_h": 0.72,
            "f": 35e6,
            "c": (math.sqrt(0.2) - 0.25) / 2,
            "x": 0.7390851332,
            "beta": 1088 / 1095,
        }
    )
    assert warnings(worked(EVERY_FORM)) == ""


def test_lines_and_steps_are_the_same_steps():
    lines = (
        "## Part\nM = w * L**2 / 8  # Moment [N*m] [clause 6.1] [result]\nM <= 2 * w * L**2  # Fits"
    )
    first = {"heading": "Part", "formula": "M = w * L**2 / 8", "description": "Moment"}
    steps = [
        first | {"unit": "N*m", "clause": "6.1", "result": True},
        {"check": "M <= 2 * w * L**2", "description": "Fits"},
    ]
    givens = {"w": "10 kN/m", "L": "6 m"}
    assert view_of(worked(lines, givens=givens).sheet) == view_of(
        worked("", givens=givens, steps=steps).sheet
    )


def test_a_cell_written_for_handcalcs_is_taken_whole():
    cell = """
    %%render 2
    from math import sqrt
    # Parameters
    a = 2; b = -5
    c = (1 +
         2)  # Carried over [3]
    if a < b: d = 1; e = 2
    else: d = math.sqrt(b**2 - 4*a*c); e = \\
        pow(d, 2) + 1
    λ = d if e > 1 else 0
    lambda_2 = 2 * lambda
    assert e >= 2
    """
    assert values(cell) == {"c": 3, "d": 1, "e": 2, "lambda_": 1, "lambda_2": 2}
    sheet = worked(cell).sheet
    assert (sheet.steps[0].description, len(sheet.checks)) == ("Carried over [3]", 1)


def test_comments_become_words():
    view = view_of(
        worked("## Loads\n# One\n# two $σ_c$\n\n# Three\n# Assume: Dry.\nx = 1 + 1").sheet
    )
    notes = [block.paragraphs[0].spans for block in view.blocks if block.kind == "note"]
    assert ["".join(span.text for span in spans) for spans in notes] == [
        "One two $sigma_c$",
        "Three",
    ]
    assert (view.blocks[0].text, view.assumptions) == ("Loads", ["Dry."])


def test_stars_that_multiply_are_kept():
    (paragraph,) = paragraphs("2*3*4 and a**2*b**2, `a*b` in *italics*")
    assert "".join(span.text for span in paragraph.spans) == "2*3*4 and a**2*b**2, a*b in italics"
    assert [span.text for span in paragraph.spans if span.italic or span.bold] == ["italics"]


def test_a_greek_letter_and_its_name_are_one_symbol():
    assert values("y = β_ds + beta_ds + Δf + ψ", givens={"β_ds": 1, "Delta_f": 2, "ψ": 3}) == {
        "y": 7
    }
    assert "already defined" in problems("β = 1\nbeta = 2")[0]


def test_a_unit_word_is_a_symbol_if_the_sheet_defines_it():
    assert shown("g = 9.81 * m / s**2\ns = 3 * m\nx = 2 * s") == "6 m"
    assert "used before it is defined" in problems("A = 5 * mm**2\nx = A / s\ns = 3 * m")[0]
    steps = [{"formula": "x = 5 * mm**2 * pi / s"}, {"formula": "s = 3 * mm"}]
    assert "used before it is defined" in problems("", format=1, steps=steps)[0]
    assert "g is not defined" in problems("x = 2 * g")[0]


def test_a_stored_input_may_use_a_new_name_as_a_symbol():
    steps = [{"formula": "deg = round * ln + day"}]
    assert values("", format=1, steps=steps, givens={"round": 2, "ln": 3, "day": 4}) == {"deg": 10}


@pytest.mark.parametrize(
    ("formula", "expected"), [("2.5", 3), ("-2.5", -3), ("1.005, 2", 1.01), ("1250, -2", 1300)]
)
def test_round_takes_a_half_away_from_zero(formula, expected):
    assert values(f"x = round({formula})")["x"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("β = L + L * Q", 13, "Q is not defined"),
        ("x = L * 2 + L * L", 13, "cannot add a length and an area"),
        ("x = L ^ 2 + F", 13, "cannot add"),
        ("x = 2 * L ? 3", 11, '"?" cannot be used'),
        ("x = 2 * L * * 3", 13, "is not a formula"),
        ("x = 2 * asinn(0.5)", 9, "asinn is not a function"),
        ("x = L  # Width [kNx]", 16, "not a unit"),
        ("x = F / (L - L)", 1, "divides by zero"),
        ("x = asin(2)", 1, "asin has no value at 2"),
        ("  x = L", 3, "not indented"),
        ("L <= F", 6, "cannot compare"),
        ("L + L", 1, "must be a comparison"),
        ("for i in L: x = 1", 1, "for cannot be used"),
        ("else: x = 1", 1, "has no if"),
        ("if L > Q: x = 1", 8, "Q is not defined"),
        ("if L > 0", 1, "with one colon"),
        ("x = __import__('os').system('ls')", 1, "cannot be used"),
    ],
)
def test_a_fault_is_at_its_line_and_column(tmp_path, line, column, words):
    path = tmp_path / "a.toml"
    path.write_text(
        f'worksheet = "custom"\ncalculation = """\nL = 2 * m\nF = 1 * kN\n{line}\n"""\n', "utf-8"
    )
    done = calcdoc("check", path)
    assert done.exit_code == 2
    assert f"a.toml:5, column {column}: calculation: " in done.stderr
    assert words in done.stderr and "did you mean" not in done.stderr


def test_faults_come_together_and_do_not_echo():
    found = problems("x = Q\ny = 2 * x\nz = (1 * m +\n     1 * kN)\nu = 1 / 0")
    assert [problem.partition(":")[0] for problem in found] == [
        "line 1 of the text, column 5",
        "line 4 of the text, column 6",
        "line 5 of the text, column 1",
    ]


def test_lines_under_a_table_are_sent_to_the_top():
    assert "move it above" in problems("x = 1", givens={"calculation": "y = 2"})[0]


def test_lines_follow_a_built_in_worksheet():
    data = example("flanged-aci", {"format": 2, "calculation": "share = M_f / M_n  # [%]"})
    assert as_json(calculation(data))["results"]["share"]["value"] == pytest.approx(
        100 * 14577.5 / 23659.5, rel=1e-5
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x = 1\n" * 4001, "4000 lines"),
        ("#" * 200_001, "200000 characters"),
        ("".join(f"{' ' * n}if 1 < 2:\n" for n in range(400)), "nest at most 8"),
        ("x = " + "(" * 5000, "2000 characters"),
        ("1 < 2" + " and 1 < 2" * 30, "20 comparisons"),
        ("x = lookup(1, [" + "1," * 80 + "], [1])", "up to 75"),
        ("".join(f"x_{n} = solve(y == 1, y, 0, 2)\n" for n in range(51)), "at most 50"),
        ("x = 9**9**9**9", "too large"),
    ],
    ids=lambda text: text[:12],
)
def test_a_limit_is_an_error(text, words):
    assert words in " ".join(problems(text))


PIECES = [
    *"()[],:;=#\"'\\\n\t*/+-^<°%λ′_.", "**", "==", " if ", " else ", "elif ", " and ", " not ",
    " in ",
    "0", "1e99", "-1", "1e-99", "θ", "site", "h_0", "m", "s", "deg", "degC", "K", "mm",
    "solve(",
    "lookup(", "sqrt(", "\n    ", "pi", '"a"', "[mm]", "V", "t",
]  # fmt: skip


def mutated(rng):
    lines = EVERY_FORM.split("\n")
    for _ in range(rng.randint(1, 3)):
        n = rng.randrange(len(lines))
        words, action = lines[n].split(" "), rng.random()
        if action < 0.1:
            lines.insert(rng.randrange(len(lines)), lines.pop(n))
            continue
        at = rng.randrange(len(words))
        words[at : at + (action < 0.8)] = [rng.choice(PIECES) * rng.choice([1, 1, 1, 1, 2, 300])]
        lines[n] = " ".join(words)
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(4))
def test_mangled_lines_give_a_result_or_an_error_with_its_place(seed):
    rng, outcomes = Random(seed), set()
    for number in range(40):
        text, start = mutated(rng), time.process_time()
        if number < 1:
            tracemalloc.start()
        try:
            outcomes.add(bool(view_of(worked(text).sheet).givens))
        except InputError as error:
            outcomes.add("refused")
            assert all(
                "column" in problem.place and problem.message for problem in error.problems
            ), text
        finally:
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
        # Caps against a runaway, some hundreds of times what one takes.
        assert peak < 200e6 and time.process_time() - start < 20, text
    assert outcomes == {True, "refused"}


def test_a_backslash_that_toml_would_swallow_is_reported_at_its_line(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text('worksheet = "custom"\ncalculation = """\nx = 1 + 1\n# Take $\\nu$\n"""\n')
    assert "a.toml:4: calculation: has a backslash" in calcdoc("check", path).stderr
