import pytest
from own_sheets import problems, shown, values, warnings, worked

from calcdoc.render.view.sheet import view_of
from calcdoc.sheet.symbols import plain_text

THREE_WAYS = """
if a < 1:
    # Low note
    # Assume: Low.
    x = 10 * kN
    a <= 0.5  # Low check
elif 1 <= a < 2 or a == 5:
    ## Middle heading
    if not a >= 1.5: x = 20 * kN
    else: x = 25 * kN
else:
    x = 0
y = x + 1 * kN
"""


def failed(made):
    return [plain_text(check.name) for check in made.sheet.checks if not check.passed]


@pytest.mark.parametrize(("a", "y"), [(0, 11), (1, 21), (1.5, 26), (5, 26), (2, 1)])
def test_only_the_branch_that_holds_is_worked_and_printed(a, y):
    made = worked(THREE_WAYS, givens={"a": a})
    page = repr(view_of(made.sheet))
    assert made.sheet["y"] == y * 1000
    assert ("Low" in page, "Middle" in page) == (y == 11, y in (21, 26))
    assert made.digits.of(made.sheet.value("x")).unit.name == "kN"


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(("a", "x"), [(0, 1), (1.5, 2), (9, 3)])
def test_the_first_when_that_holds_wins(version, a, x):
    steps = [
        {"when": "a < 1", "formula": "x = 1", "note": "Note 1", "assumption": "Assumed 1"},
        {"when": "a < 2", "formula": "x = 2", "note": "Note 2", "assumption": "Assumed 2"},
        {"formula": "x = 3", "note": "Note 3", "assumption": "Assumed 3"},
        {"formula": "y = 2 * x"},
    ]
    sheet = worked("", format=version, steps=steps, givens={"a": a}).sheet
    assert (sheet["y"], sheet.assumptions, sheet.warnings) == (2 * x, [f"Assumed {x}"], [])
    assert [n for n in (1, 2, 3) if f"Note {n}" in repr(view_of(sheet))] == [x]


@pytest.mark.parametrize("a", [0, 2])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("if a < 1: x = 1\nelse: x = Q", "Q is not defined"),
        ("if a < 1: x = 1\nelse: x = 1 * m + 1 * kN", "cannot add"),
        ("if a < 1: x = 1\ny = x", "not defined in every case"),
        ("if a < 1: x = 1\nelse: z = 1\ny = x", "not defined in every case"),
        ("if a < 1: x = 1 * m\nelse: x = 1 * kN\ny = x", "a force in one case, and a length"),
        ("x = 1\nif a < 1: x = 2", "already defined"),
        ("a < 1 or a < 1 * m", "cannot compare"),
    ],
)
def test_a_fault_does_not_wait_for_some_values(text, words, a):
    (problem,) = problems(text, givens={"a": a})
    assert words in problem


def test_a_stored_sheet_with_a_fault_off_its_path_still_works_and_says_so():
    steps = [{"when": "a < 1", "formula": "x = 2 * a", "otherwise": "x = Q"}]
    made = worked("", format=1, steps=steps, givens={"a": 0.25})
    assert made.sheet["x"] == 0.5
    assert "Q is not defined" in warnings(made)
    assert "steps.1.otherwise" in problems("", steps=steps, givens={"a": 0.25})[0]


def test_a_symbol_of_one_case_serves_under_the_same_condition():
    steps = [{"when": "a < 1", "formula": "x = 2 * a"}, {"when": "a < 1", "check": "x <= 1"}]
    assert [len(worked("", steps=steps, givens={"a": a}).sheet.checks) for a in (0, 2)] == [1, 0]


def test_values_that_no_case_covers_fail():
    text = "if a < 1: x = 1\nelif a < 2: x = 2\nx <= 5"
    assert [failed(worked(text, givens={"a": a})) for a in (1, 3)] == [[], ["A case covers x"]]


@pytest.mark.parametrize(
    ("condition", "outcomes"),
    [
        ("1 < a < 3", [True, True]),
        ("1 < a < 2", [True, False]),
        ("a > 3 or a == 2", [True]),
        ("a > 3 or a != 2", [False, False]),
        ("not (a < 1 or a > 1.5)", [True, False]),
        ("0.1 * 3 == 0.3", [True]),
    ],
)
def test_a_compound_check(condition, outcomes):
    assert [check.passed for check in worked(f"a = 2\n{condition}").sheet.checks] == outcomes


TEXTS = 'if kind == "sheltered": x = 1\nelif kind in ["open", "coast # sea"]: x = 2\nelse: x = 3'


@pytest.mark.parametrize(
    ("kind", "x"), [("Sheltered", 1), ("coast # sea", 2), ("town", 3), ("shelterd", 3)]
)
def test_a_text_chooses_a_branch(kind, x):
    made = worked(TEXTS, givens={"kind": kind})
    assert (made.sheet["x"], view_of(made.sheet).givens[0].value) == (x, kind)
    assert ("no case names" in warnings(made)) == (kind == "shelterd")


@pytest.mark.parametrize(
    "text", ["x = 2 * kind", 'kind == "a"', 'if kind < "a": x = 1', "if kind == 1: x = 1"]
)
def test_a_text_is_no_number(text):
    assert "text" in problems(text, givens={"kind": "a"})[0].partition("calculation")[2]


TABLE = (
    "hs = [100 * mm, 200 * mm, 0.3 * m]\nk = interpolate(h, hs, [0, 8 * kN, 6 * kN])\nk <= 9 * kN"
)


@pytest.mark.parametrize(("h", "k"), [(100, 0), (125, 2), (200, 8), (275, 6.5), (300, 6)])
def test_interpolation(h, k):
    assert values(TABLE, givens={"h": f"{h} mm"})["k"] == pytest.approx(1000 * k)


def test_a_table_may_fall_and_shows_the_rows_used():
    view = view_of(worked("a = 2.5\nk = interpolate(a, [4, 3, 2], [1, 2, 6])").sheet)
    table, step = view.blocks
    assert (table.rows, table.emphasised) == ([["4", "1"], ["3", "2"], ["2", "6"]], {1, 2})
    assert (step.line.parts[-1][1], step.source) == ("4", "interpolated in Table 1")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("h = 99 * mm\n" + TABLE, "h is within Table 1"),
        ("h = 301 * mm\n" + TABLE, "h is within Table 1"),
        ("h = 5\nk = interpolate(h, [4, 3], [1, 2])", "h is within Table 1"),
        ("h = 2\nk = interpolate(h, [4, 3], [1, 2])", "h is within Table 1"),
        ("h = 2.5\nk = lookup(h, [2, 3], [1, 2])", "h is one of the keys of Table 1"),
        ('h = "c"\nk = lookup(h, ["a", "b"], [1, 2])', "h is one of the keys of Table 1"),
        ("k = solve(k**2 == -1, k, 0, 5)", "The equation for k has a root between 0 and 5"),
        (
            "k = solve(1 / (k - 1.01) == 0, k, 0, 5)",
            "The equation for k has a root between 0 and 5",
        ),
        ("k = solve(floor(k) == 1.5, k, 0, 5)", "The equation for k has a root between 0 and 5"),
    ],
)
def test_outside_a_table_or_a_bracket_the_sheet_fails_with_no_value(text, name):
    made = worked(text)
    assert (failed(made), "k" in made.sheet) == ([name], False)


@pytest.mark.parametrize("keys", ["[1, 3, 2]", "[1, 1, 2]"])
def test_a_table_out_of_order_is_refused(keys):
    assert "must rise" in problems(f"k = interpolate(1.5, {keys}, [1, 2, 3])")[0]


def test_solve_names_its_unknown_freely_and_starts_inside_a_singular_end():
    assert shown("F = 6 * kN\nx = solve(F / c == 3 * kN / m, c, 0, 5 * m)") == "2 m"


@pytest.mark.parametrize("others", ["(x - 2.3)", "(x - 2) * (x - 3)"])
def test_solve_takes_the_lowest_root_and_says_when_there_is_another(others):
    made = worked(f"x = solve((x - 1.1) * {others} == 0, x, 0, 5)")
    assert made.sheet["x"] == pytest.approx(1.1)
    assert "more than one root" in warnings(made)
