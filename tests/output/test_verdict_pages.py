"""What a verdict claims, and what the pages around it show, in every format."""

import csv
import html
import io
import json
import re
import zipfile
from dataclasses import replace

import pytest
from small_sheets import TextSheet
from support import REPORTS, calcdoc, calculation, example, page_texts

from calcdoc import load
from calcdoc.job import open_job
from calcdoc.publishing.build import Options, build
from calcdoc.publishing.package import package_front
from calcdoc.publishing.record import member_record, record_of
from calcdoc.render.json import as_json
from calcdoc.render.spreadsheet.results import results_file
from calcdoc.render.terminal import as_table, as_text
from calcdoc.render.view.coursework import question_of
from calcdoc.render.view.sheet import report_view, view_of
from calcdoc.render.view.verdict import governing, scope, tally, verdict
from calcdoc.sheet import Formula, LimitState, Requirement, hint
from calcdoc.sheet.drawings import Arrow, Panel, Profiles
from calcdoc.sheet.procedures import Row, tabulate
from calcdoc.web.preview import preview
from calcdoc.web.workspace import Workspace
from calcdoc.worksheets.calculation import calculate

FORMATS = ["pdf", "html", "docx", "tex"]
STRENGTH = Requirement("M <= R", "Bending", advice="Deepen it.", remark="Strength I")
STEEL = Requirement("M <= 4 * R", "Least steel")
RANGE = Requirement("2 * M <= R", "Method applies", is_condition=True)


def sheet_with(*rules, moment="30 kN*m", skipped=None):
    """Each rule is with its limit state. The resistance is 100 kN·m."""
    sheet = TextSheet("Beam")
    sheet.extent = "at one section"
    terms = {
        "M": sheet.given("M", moment, "Moment"),
        "R": sheet.given("R", "100 kN*m", "Resistance"),
    }
    for state, rule in rules:
        with sheet.checking(state):
            if rule:
                sheet.require(rule, **terms)
    if skipped:
        with sheet.checking(skipped):
            sheet.skip("Joint", f"No shear is given{hint('interface.shear')}")
    return sheet


BENDING, LEAST = (LimitState.STRENGTH, STRENGTH), (LimitState.MINIMUM_STEEL, STEEL)
METHOD = LimitState.STRENGTH, RANGE


def job_of(*sheets):
    job = open_job(REPORTS / "elastic-shortening.toml")
    members = [replace(job.members[0], sheet=sheet) for sheet in sheets]
    if len(sheets) > 1:
        job = open_job(REPORTS / "floor.toml")
    return replace(job, members=members)


def text_of(job, form, **options):
    """With no spaces, since each format breaks its lines and cells in its own way."""
    content = build(job, Options(form, **options))
    if form == "pdf":
        text = "".join(page_texts(content))
    elif form == "tex":
        text = content.decode().partition("\\begin{document}")[2].partition("\\end{document}")[0]
    else:
        if form == "docx":
            content = zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml")
        text = html.unescape(re.sub("<[^>]*>", "", content.decode().rpartition("</style>")[2]))
    return tight(text)


def tight(text):
    return "".join(text.split())


@pytest.mark.parametrize(
    ("sheet", "word", "code", "claim", "count"),
    [
        (
            sheet_with(LEAST, BENDING),
            "PASS",
            "pass",
            "flexural strength and minimum steel at one section",
            "2 checks passed",
        ),
        (
            sheet_with(METHOD, LEAST),
            "PASS",
            "pass",
            "minimum steel at one section",
            "1 check passed",
        ),
        (
            sheet_with(METHOD),
            "NO CHECKS",
            "none",
            "flexural strength at one section",
            "results only",
        ),
        (
            sheet_with(skipped=LimitState.INTERFACE),
            "INCOMPLETE",
            "incomplete",
            "interface shear at one section",
            "results only; 1 not checked",
        ),
        (
            sheet_with(METHOD, BENDING, moment="60 kN*m"),
            "FAIL",
            "fail",
            "flexural strength at one section",
            "1 condition not met; 1 check passed",
        ),
        (
            sheet_with(BENDING, (LimitState.OWN, STEEL), moment="120 kN*m"),
            "FAIL",
            "fail",
            "flexural strength at one section, and the author's own checks",
            "1 of 2 checks failed",
        ),
    ],
)
def test_a_verdict_claims_what_was_checked(sheet, word, code, claim, count):
    assert (verdict(sheet), scope(sheet), tally(sheet)) == (word, claim, count)
    data = as_json(job_of(sheet).members[0])
    assert (data["verdict"], data["scope"], data["passed"]) == (code, claim, code != "fail")
    assert as_text(sheet, "").endswith(f"{word}: {count}. Scope: {claim}")


def test_a_condition_never_governs_and_is_tabled_only_when_broken():
    sheet = sheet_with(METHOD, BENDING)
    assert governing(sheet).name == "Bending"
    assert [c["condition"] for c in as_json(job_of(sheet).members[0])["checks"]] == [True, False]
    assert [(c.name, c.utilisation) for c in view_of(sheet).checks] == [
        ("Bending (Strength I)", "0.300")
    ]
    broken = sheet_with(METHOD, BENDING, moment="60 kN*m")
    assert [c.utilisation for c in view_of(broken).checks] == ["", "0.600"]
    assert "Condition not met: Method applies" in as_table([broken], "")
    (row,) = csv.DictReader(io.StringIO(results_file([broken], ".csv").decode("utf-8-sig")))
    assert (row["governing check"], row["conditions not met"]) == ("Bending", "Method applies")


def test_a_negative_demand_has_no_utilisation():
    assert view_of(sheet_with(BENDING, moment="-5 kN*m")).checks[0].utilisation == "n/a"


@pytest.mark.parametrize("form", FORMATS)
def test_each_failure_is_named_before_the_givens(form):
    text = text_of(job_of(sheet_with(METHOD, BENDING, moment="120 kN*m")), form)
    first, _, rest = text.partition("Givens")
    for said in (
        "Not met at step 1: Method applies.",
        "Not met at step 2: Bending (Strength I). Deepen it.",
        "Scope: flexural strength at one section",
    ):
        assert tight(said) in first
    assert "Condition:Methodapplies" in rest
    assert "1.200" in first
    assert "2.400" not in text


@pytest.mark.parametrize(
    ("form", "mark"),
    [("html", b'"verdict incomplete"'), ("docx", b"VerdictIncomplete"), ("tex", b"\\incomplete{")],
)
def test_incomplete_has_a_frame_of_its_own(form, mark):
    def has_mark(sheet):
        content = build(job_of(sheet), Options(form))
        if form == "docx":
            content = zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml")
        return mark in content

    assert has_mark(sheet_with(BENDING, skipped=LimitState.INTERFACE))
    assert not has_mark(sheet_with(BENDING))


def test_every_way_in_tells_of_an_incomplete_sheet(tmp_path):
    beam, pdf = REPORTS / "composite.toml", tmp_path / "beam.pdf"
    done = calcdoc("check", beam, "--json")
    assert (done.exit_code, json.loads(done.stdout)["verdict"]) == (0, "incomplete")
    assert load(beam).verdict == "incomplete"
    shown = preview(Workspace(None), beam.name, beam.read_text("utf-8"), calculate)
    assert shown["verdict"] == "INCOMPLETE"
    assert "flexural strength" in shown["scope"]
    assert "INCOMPLETE" in calcdoc("build", beam, "--style", "summary", "-o", pdf).stdout
    done = calcdoc("verify", pdf)
    assert done.exit_code == 0
    assert done.stdout.endswith("The calculation itself is INCOMPLETE.\n")


def test_a_package_shows_members_against_limit_states():
    sheets = [
        sheet_with(BENDING, (LimitState.MINIMUM_STEEL, None)),
        sheet_with(BENDING, (LimitState.INTERFACE, STEEL), skipped=LimitState.INTERFACE),
        sheet_with(METHOD, BENDING, LEAST, moment="60 kN*m"),
    ]
    front = package_front(job_of(*sheets))
    found = [
        {s: m for s, m in zip(front.states, row.standings, strict=True) if m != "–"}
        for row in front.members
    ]
    assert found == [
        {"Flexural strength": "pass", "Minimum steel": "not checked"},
        {"Flexural strength": "pass", "Interface shear": "not checked"},
        {"Flexural strength": "FAIL", "Minimum steel": "pass"},
    ]
    assert (front.members[2].check, front.members[2].utilisation) == (
        "Condition not met: Method applies",
        "",
    )
    assert (front.verdict, package_front(job_of(*sheets[:2])).verdict) == ("FAIL", "INCOMPLETE")


@pytest.mark.parametrize("form", FORMATS[1:])
def test_a_package_says_what_is_left_out_and_cites_once(form):
    sheets = [sheet_with(BENDING), sheet_with(LEAST, skipped=LimitState.INTERFACE)]
    for sheet in sheets:
        sheet.cite("The Code, 1999.")
    text = text_of(job_of(*sheets), form)
    omitted = "stresses at transfer, stresses in service, tendon stress, vertical shear, deflection"
    assert tight(f"No sheet in this package covers {omitted} or anchorage and end zones.") in text
    assert "outsidethesheet" in text
    assert text.count("TheCode,1999.") == 1
    assert "interface.shear" not in text


@pytest.mark.parametrize("form", FORMATS[1:])
def test_a_criterion_names_the_members_that_it_is_for(form):
    sheets = [sheet_with(BENDING) for _ in range(3)]
    for sheet, words in zip(sheets, ("Dry.", "Dry.", "Wet."), strict=True):
        sheet.assume(words)
    assert re.search(r"Dry\..{0,9}members1–2.*Wet\..{0,9}member3", text_of(job_of(*sheets), form))


def hinted_sheet():
    key = hint("some.key")
    sheet = sheet_with(
        (LimitState.STRENGTH, STRENGTH._replace(advice=f"Deepen it{key}.")), moment="120 kN*m"
    )
    sheet.basis["Method"] = f"simple{key}"
    sheet.given("b", "1 m", f"Width{key}", source=f"catalogue{key}")
    sheet.record("c", 1.0, sheet.value("b").kind, f"Depth{key}", f"a table{key}")
    for say in (sheet.warn, sheet.assume, sheet.exclude, sheet.cite, sheet.heading, sheet.note):
        say(f"Take care{key}.")
    sheet.warn(hint("other.key is not used"))
    sheet.skip(f"Joint{key}", f"No shear{key}")
    return sheet


@pytest.mark.parametrize("form", FORMATS)
def test_no_hint_or_program_word_is_on_a_page(form):
    text = text_of(job_of(hinted_sheet()), form)
    assert text.count("Takecare.") == 6
    assert text.count("Warning.") == 1
    assert not re.search("[.]key|[\x02\x03]|typed|calcdoc(?!0)", text)


def test_scripts_and_the_terminal_show_hints():
    sheet = hinted_sheet()
    data = json.dumps(as_json(job_of(sheet).members[0]))
    for text in (data, as_text(sheet, ""), results_file([sheet], ".csv").decode()):
        assert "Joint (some.key)" in text
        assert not re.search(r"[\x02\x03]|\\u000[23]", text)


def spelled_sheet(spelling):
    """With its symbols already as they print, if there is no `spelling`."""
    sheet, (q, w) = TextSheet("Beam"), spelling or ("Y_y", "Z_z")
    sheet.spellings = dict(zip(spelling, ("Y_y", "Z_z"), strict=False))
    given = sheet.given(q, "3 MPa", f"Stress ${q}$")
    found = sheet.apply(Formula(f"{w} = 2 * x", "Twice $x$"), x=given)
    sheet.result("twice", found, headline=True)
    sheet.check(f"{q} <= {w}", f"Below ${w}$")
    sheet.note(f"See **${q}$**.", markdown=True)
    tabulate(sheet, f"Of ${q}$", "Row", [Row("1", {w: found})], [f"r = {w} / {q}"], **{q: given})
    sheet.figure(
        "Forces", Profiles((Panel("", arrows=(Arrow(0.5, True, q),), footer=(found,)),), 0, 1)
    )
    return sheet


def test_a_symbol_prints_as_it_is_spelled_and_keeps_its_name():
    sheet = spelled_sheet(("Q_q", "W_w"))
    assert view_of(sheet) == view_of(spelled_sheet(()))
    job = job_of(sheet)
    (step,) = as_json(job.members[0])["steps"]
    assert (step["symbol"], step["formula"]) == ("W_w", "2 * Q_q")
    assert "Y_{y}" in step["latex"]["symbolic"]
    assert [line.key for line in member_record(job.members[0]).lines][:2] == ["Q_q", "W_w"]
    barred = build(job, Options("html", against=record_of(job_of(sheet_with()))))
    assert b'class="number revised">3 MPa' in barred


def test_a_question_spells_its_symbols():
    made = calculation(example("flanged-aci"))
    made.sheet.spellings |= {"M_n": "Z_z", "b_w": "Y_y"}
    question = question_of(made)
    assert {"Y_y", "Z_z"} <= {item.symbol for item in (*question.asks, *question.givens)}


def test_page_1_says_what_became_of_a_first_trial_and_a_question_does_not():
    made = calculation(example("final-design"))
    revised = [given for given in report_view(made).givens if "first trial" in given.description]
    assert {given.value.partition(" (")[0] for given in revised} == {"15 in"}
    assert all("revisedto17in" in tight(given.description) for given in revised)
    assert not any(
        "revised" in given.description + given.remark for given in question_of(made).givens
    )


def notated_sheet():
    sheet = TextSheet("Beam")
    for symbol, words in (("beta", "Factor"), ("h", "Depth"), ("B", "Breadth")):
        sheet.given(symbol, 2, words)
    for symbol, heading in (("a_1", "At first"), ("a_2", "Later")):
        sheet.heading(heading)
        sheet.step(f"{symbol} = 2 * h", "Top")
    sheet.result("later", sheet.value("a_2"), title="Top, in the end")
    for number in range(3, 9):
        sheet.step(f"a_{number} = 3 * B", "Top")
    sheet.step("z = a_1 + a_2 + a_8", "Sum")
    sheet.cite("Zed, 2001.")
    sheet.cite("Abel, 1990.")
    return sheet


def test_the_notation_is_alphabetical_and_leaves_out_what_is_in_sight():
    assert [(e.symbol, e.meaning, e.place) for e in view_of(notated_sheet()).notation] == [
        ("a_1", "At first: Top", "1"),
        ("a_2", "Top, in the end", "2"),
        ("B", "Breadth", "givens"),
        ("h", "Depth", "givens"),
        ("beta", "Factor", "givens"),
    ]


@pytest.mark.parametrize("form", FORMATS)
def test_a_calculation_ends_with_its_notation_and_references(form):
    ending = text_of(job_of(notated_sheet()), form).partition("Sum")[2]
    assert re.search(r"Notation.*Top,intheend.*\(2\).*References.*Zed,2001.*Abel,1990", ending)
