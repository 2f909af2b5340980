"""A solution sheet works only towards what is asked."""

import re
from html import unescape

import pytest
from own_sheets import EVERY_FORM, worked
from proofreading import CORNERS, misprints, sheet_named
from support import SHEETS, calcdoc, calculation, changed, example, page_texts

from calcdoc.inputs.toml import as_toml
from calcdoc.render.html.report import question, solution
from calcdoc.render.view.coursework import answers_of, solution_view
from calcdoc.render.view.sheet import view_of
from calcdoc.sheet.entries import Check, Decision, Figure, Heading, Note, Step, Table
from calcdoc.sheet.mentions import symbols_in
from calcdoc.sheet.needs import values_in
from calcdoc.sheet.pruning import pruned
from calcdoc.submittal.issued import open_report
from calcdoc.submittal.page_text import missing_numbers
from calcdoc.teaching.feedback import feedback
from calcdoc.teaching.marking import mark
from calcdoc.worksheets.solution import solution_of

ASSIGNMENTS = [
    f"assignments/{name}" for name in ("stresses", "flanged", "composite", "final-design")
]


def asking(name, *results, changes=None):
    data = example(name, {"vary": None} | (changes or {}))
    return data | {"marks": dict.fromkeys(results, 1)}


def short(data):
    return solution_of(calculation(data)).sheet


def own(text, *results):
    return solution_of(worked(text, marks=dict.fromkeys(results, 1))).sheet


def kinds(sheet, kind):
    return [entry for entry in sheet.entries if isinstance(entry, kind)]


def symbols(sheet):
    return [step.value.symbol for step in sheet.steps]


def text_of(document):
    page = re.sub(r"(?s)<style.*?</style>", "", document.html().decode())
    return unescape(re.sub(r"<[^>]*>", "", page))


def require_whole(whole, sheet):
    """Nothing on the pruned sheet leans on what was left out, and no failure is lost."""
    values = {given.value for given in sheet.givens}
    known = {value.symbol for value in values}
    for entry in sheet.entries:
        if isinstance(entry, Step):
            assert set(entry.value.operands) <= known, entry.key
            known.add(entry.value.symbol)
        elif isinstance(entry, Check | Decision):
            for side in values_in(entry.comparison):
                assert ({side.symbol} if side.symbol else set(side.operands)) <= known
        elif isinstance(entry, Table):
            used = {name for c in entry.columns if c.formula for name in c.formula.names}
            assert used <= known | {column.symbol for column in entry.columns}
            if entry.columns[0].symbol == "k" or not entry.number:
                known |= {cell.symbol for cell in values_in(entry.rows)}
    for group in (Step | Decision | Check, Table, Figure):
        numbers = [entry.number for entry in kinds(sheet, group) if entry.number]
        assert numbers == list(range(1, len(numbers) + 1))

    def targets(of, text):
        tables = {f"Table {table.number}": table.rows for table in kinds(of, Table)}
        named = tables | {f"step {step.number}": step.value for step in of.steps}
        return [named[label] for label in re.findall(r"(?:Table|step) \d+", text)]

    sources = {step.value: step.source for step in whole.steps}
    for step in sheet.steps:
        assert targets(sheet, step.source) == targets(whole, sources[step.value])
    for warning in sheet.warnings:
        assert set(symbols_in(warning)) & set(symbols(whole)) <= known
        for step in targets(sheet, " ".join(re.findall(r"step \d+", warning))):
            assert step.symbol in symbols_in(warning)
    failed = [[check.name for check in s.checks if not check.passed] for s in (whole, sheet)]
    assert failed[0] == failed[1]
    headings = [isinstance(entry, Heading) for entry in sheet.entries]
    assert not any(a and b for a, b in zip(headings, [*headings[1:], True], strict=True))


@pytest.mark.parametrize("name", [*ASSIGNMENTS, *SHEETS, *CORNERS, *range(15)])
def test_the_working_of_any_result_stands_on_its_own(name):
    whole = sheet_named(name)
    before = list(whole.entries)
    results = [step for step in whole.results.values() if step.number]
    for asked in (results, *([step] for step in results[::-4])):
        sheet, numbers = pruned(whole, asked)
        require_whole(whole, sheet)
        kept = {step.number: step.value for step in sheet.steps}
        assert all(kept[numbers[step.number]] is step.value for step in asked)
    assert whole.entries == before


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_the_printed_numbers_add_up(name):
    assert misprints(solution_view(calculation(example(name)))) == []


def test_only_what_leads_to_the_answer_is_printed():
    made = calculation(asking("assignments/flanged", "tendon_stress", "block_depth"))
    sheet = solution_of(made).sheet
    assert symbols(sheet) == ["d", "rho_p", "f_ps", "T", "A_cc", "a"]
    assert [check.is_condition for check in sheet.checks] == [True]
    assert len(kinds(sheet, Decision)) == 1
    assert made.sheet.warnings and not sheet.warnings and not kinds(sheet, Figure | Table)
    assert [answer.step for answer in answers_of(made)] == [4, 8]
    page = text_of(solution(made, solution_view(made)))
    for words in ("Check:", "Not checked", "Notation", "Scope", "Outside this", "crushing"):
        assert words not in page
    assert "crushing" in text_of(question(made))


def test_a_failure_is_shown_with_its_working():
    changes = {"moments.factored": "3000 kip*ft"}
    made = calculation(asking("assignments/flanged", "tendon_stress", changes=changes))
    sheet, view = solution_of(made).sheet, solution_view(made)
    assert symbols(sheet)[-1] == "phi_M_n"
    assert (view.verdict, view.tally, view.scope) == ("FAIL", "1 check failed", "")
    assert view.failures[0].startswith(f"Not met at step {sheet.checks[-1].number}: Flexural")


def test_an_iteration_keeps_its_table_and_its_last_pass():
    sheet = short(asking("i-beam-en1992", "block_depth"))
    assert {"x", "T", "C"} <= set(symbols(sheet)) and "M_Rd" not in symbols(sheet)
    assert kinds(sheet, Table)[-1].caption.startswith("Passes")


def test_a_design_keeps_its_table_of_trials_and_not_the_first_one():
    sheet = short(asking("assignments/final-design", "area"))
    assert kinds(sheet, Table)[0].caption == "The trials, in order"
    assert not any("/" in step.key for step in sheet.steps) and not sheet.checks
    assert {"b_t", "A_b", "A_t"} <= set(symbols(sheet))


def test_a_decision_that_closes_a_section_stays_with_the_next():
    (decision,) = kinds(short(asking("flanged-is", "tendon_stress")), Decision)
    assert "flanged" in decision.conclusion


def test_a_figure_stays_only_with_all_its_labels():
    whole = calculation(example("assignments/flanged")).sheet
    steps = {step.key: step for step in whole.steps}
    for keys, figures in ((["M_n"], 0), (["M_n", "epsilon_t", "C"], 1)):
        assert len(kinds(pruned(whole, [steps[key] for key in keys]).sheet, Figure)) == figures


def test_a_warning_stays_if_it_bears_on_the_working():
    sheet = short(asking("composite", "final_bottom", changes={"moments.slab": "900 kN*m"}))
    assert any("girder cracks" in warning for warning in sheet.warnings)
    whole = calculation(example("assignments/flanged")).sheet
    sheet = pruned(whole, whole.steps[-1:]).sheet
    assert f"step {sheet.steps[-1].number}," in sheet.warnings[0]


def test_the_source_of_a_tendon_curve_is_cited_with_it():
    changes = {"tendons.curve": "power"}
    data = asking("i-beam-en1992", "block_depth", changes=changes)
    assert [text.split()[0] for text in short(data).references] == ["EN", "Devalapura"]
    assert short(asking("assignments/composite", "composite_inertia")).references == []


def test_a_value_carried_from_an_override_keeps_its_step():
    whole = calculation(example("assignments/flanged")).rerun({"f_ps": 1.5e9})
    sheet = pruned(whole, [whole.results["block_depth"]]).sheet
    assert "f_ps" in symbols(sheet)
    require_whole(whole, sheet)


def test_every_form_of_an_authors_lines():
    whole = worked(EVERY_FORM).sheet
    for step in whole.steps:
        sheet = pruned(whole, [step]).sheet
        require_whole(whole, sheet)
        assert len(sheet.checks) == len(whole.checks)
    assert misprints(view_of(pruned(whole, whole.steps[-1:]).sheet)) == []


def test_a_root_keeps_its_equation_and_a_lookup_its_key():
    text = """
a = 2
k = a + 1
unused = lookup(a, [2, 3], [5, 6])
f = lookup(k, [2, 3], [30, 35])
g = 7 * a
x = solve(x * g == f, x, 0, 9)
"""
    sheet = own(text, "x")
    assert symbols(sheet) == ["k", "f", "g", "x"]
    assert sheet.steps[1].source == "from Table 1"


def test_an_authors_notes_follow_the_new_numbers():
    steps = [
        {"heading": "Aside", "note": "Not needed.", "formula": "u = lookup(2, [2, 3], [5, 6])"},
        {"heading": "Main", "formula": "v = lookup(3, [2, 3], [7, 8])"},
        {"note": "From step 2 and Table 2, as in Table 2 of IS 456.", "formula": "w = 4 * 5"},
    ]
    sheet = short({"format": 2, "worksheet": "custom", "steps": steps, "marks": {"w": 1}})
    assert symbols(sheet) == ["v", "w"]
    assert [entry.text for entry in kinds(sheet, Heading | Note)] == [
        "Main",
        "From step 1 and Table 1, as in Table 2 of IS 456.",
    ]


def test_feedback_names_the_steps_of_the_solution():
    made = calculation(asking("assignments/flanged", "tendon_stress", "block_depth"))
    page = text_of(feedback(made, "007", mark(made, {}), {}, is_anothers=False))
    assert re.findall(r"See step (\d+)", page) == ["4", "8"]


def test_a_short_solution_fits_two_pages_verifies_and_takes_bars(tmp_path):
    data = asking("assignments/flanged", "tendon_stress", "nominal_moment")
    old, new = tmp_path / "old.toml", tmp_path / "new.toml"
    old.write_bytes(as_toml(data))
    calcdoc("build", old, "--style", "solution")
    assert calcdoc("verify", old.with_suffix(".pdf")).exit_code == 0
    report = open_report(old.with_suffix(".pdf"))
    pages = page_texts(report.content)
    assert len(pages) <= 2
    # What a later version falls back on.
    assert list(missing_numbers(pages, report.record)) == []
    assert list(missing_numbers(pages[:1], report.record))

    def barred(changes):
        new.write_bytes(as_toml(changed(data, changes)))
        options = ("--style", "solution", "--format", "html", "--against", old.with_suffix(".pdf"))
        calcdoc("build", new, *options)
        page = new.with_suffix(".html").read_text("utf-8")
        bars = re.findall(r'(?s)<div class="step[^"]*revised".*?(\d+)&#9;', page)
        return bars, "A bar marks" in page

    assert barred({"tendons.effective_stress": "165 ksi"}) == (["2"], True)
    assert barred({"section.bottom_width": "19 in"}) == ([], False)
