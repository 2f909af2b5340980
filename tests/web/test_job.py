"""A job's routes: what each change does to the folder."""

import io
import shutil
import tomllib

import pytest
from pypdf import PdfWriter
from served_job import ServedJob
from support import REPORTS, calcdoc

from calcdoc.render.spreadsheet import xlsx_bytes

LOGO = (REPORTS / "logo.png").read_bytes()


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job").mkdir()
    return ServedJob(tmp_path / "job")


@pytest.fixture
def two(job):
    for title in ("B1", "B2"):
        job.change("new", title=title, worksheet="flanged")
    return job


@pytest.fixture
def floor(job):
    for name in ("floor.toml", "beams.csv", "logo.png"):
        shutil.copy(REPORTS / name, job.folder)
    return job


def blank_pdf():
    writer, content = PdfWriter(), io.BytesIO()
    writer.add_blank_page(200, 200)
    writer.write(content)
    return content.getvalue()


def test_opening_a_folder_writes_nothing_and_lists_its_sheets(job):
    shutil.copy(REPORTS / "flanged-aci.toml", job.folder)
    (job.folder / "settings.toml").write_text("colour = 1")
    shown = job.overview()
    assert [(s["name"], s["verdict"]) for s in shown["sheets"]] == [("flanged-aci.toml", "PASS")]
    assert (shown["others"], shown["digest"]) == (["settings.toml"], "")
    assert job.files() == ["flanged-aci.toml", "settings.toml"]


def test_a_sheet_called_job_is_not_overwritten(job):
    shutil.copy(REPORTS / "flanged-aci.toml", job.folder / "Job.toml")
    job.edit("project.name", "P1")
    assert job.files() == ["Job.toml", "job 2.toml"]
    assert (job.folder / "Job.toml").read_bytes() == (REPORTS / "flanged-aci.toml").read_bytes()


def test_copy_rename_and_move(two):
    two.change("copy", name="B1.toml", title="b2")
    assert two.listed() == ["B1.toml", "b2 2.toml", "B2.toml"]
    two.change("rename", name="b2 2.toml", title="B3: roof/edge")
    shown = two.change("move", name="B1.toml", to=2)
    assert [sheet["title"] for sheet in shown["sheets"]] == ["B3: roof/edge", "B2", "B1"]
    assert two.files() == ["B1.toml", "B2.toml", "B3 roof edge.toml", "job.toml"]
    assert calcdoc("check", two.folder / "job.toml").exit_code == 0


def test_every_job_in_the_folder_follows_a_rename_and_holds_back_a_deletion(two):
    other = two.folder / "other.toml"
    other.write_text('[package]\nsheets = ["./B1.toml", "B2.toml"]\n')
    two.change("rename", name="B1.toml", title="C1")
    assert tomllib.loads(other.read_text())["package"]["sheets"] == ["C1.toml", "B2.toml"]
    two.change("remove", name="B2.toml")
    assert "is part of other.toml" in two.refusal("delete", name="B2.toml", confirmed=True)


def test_a_file_is_deleted_only_when_it_is_out_of_the_job_and_that_is_confirmed(two):
    two.refusal("delete", name="B1.toml", confirmed=True)
    assert two.change("remove", name="B1.toml")["others"] == ["B1.toml"]
    two.refusal("delete", name="B1.toml")
    two.refusal("delete", name="job.toml", confirmed=True)
    two.change("include", name="B1.toml")
    assert two.listed() == ["B2.toml", "B1.toml"]
    two.change("remove", name="B1.toml")
    two.change("delete", name="B1.toml", confirmed=True)
    assert two.files() == ["B2.toml", "job.toml"]


def test_a_change_to_a_job_that_has_changed_on_disk_is_refused(two):
    seen, file = two.overview()["digest"], two.folder / "job.toml"
    file.write_text(theirs := file.read_text() + "# theirs\n")
    body = {"action": "new", "title": "B3", "worksheet": "flanged"}
    assert two.post("/api/job/change", body, digest=seen).status_code == 409
    assert (file.read_text(), two.files()) == (theirs, ["B1.toml", "B2.toml", "job.toml"])


def test_verdicts_follow_the_sheets_and_the_shared_values(two):
    file = two.folder / "B2.toml"
    file.write_text(edited := file.read_text().replace("\nfactored =", "\n# factored ="))
    assert [sheet["verdict"] for sheet in two.overview()["sheets"]] == ["PASS", "INCOMPLETE"]
    shown = two.edit("moments.factored", "30000 kip*in")
    assert [shown["verdict"], *(s["verdict"] for s in shown["sheets"])] == ["FAIL", "PASS", "FAIL"]
    file.write_text(edited.replace('"6000 psi"', "6000"))
    shown = two.overview()
    assert "verdict" not in shown and "verdict" not in shown["sheets"][1]
    assert shown["sheets"][1]["faults"][0].endswith('did you mean "6000 psi"?')


def test_a_job_file_that_is_not_toml_can_be_mended_in_the_page(two):
    sound = two.overview()["text"]
    shown = two.change("rewrite", text=sound.replace('"Structural calculations"', "Beams"))
    assert "values" not in shown and shown["problems"][0]["line"] == 3
    two.refusal("new", title="B3", worksheet="flanged")
    two.refusal("rewrite", text="")
    assert two.change("rewrite", text=sound)["verdict"] == "PASS"
    assert two.files() == ["B1.toml", "B2.toml", "job.toml"]


def test_revisions_and_criteria_reach_the_cover(two):
    two.change("edit", edits=[{"action": "add", "key": "revisions"}])
    two.edit("package.criteria", "Live load <4 kPa>\n\nNo fire rating")
    shown = two.edit("revisions.2.revision", "B")
    assert "Live load &lt;4 kPa&gt;" in shown["page"]
    assert shown["values"]["package.criteria"] == "Live load <4 kPa>\nNo fire rating"
    assert shown["warnings"][0] == "The last row of revisions is B, but the title block says A."


def test_a_picked_file_is_copied_in_and_never_over_another(two):
    (two.folder / "logo.png").write_bytes(b"someone's")
    assert two.upload("logo", "logo.png", LOGO).json["values"]["report.logo"] == "logo 2.png"
    assert (two.folder / "logo.png").read_bytes() == b"someone's"
    (two.folder / "data.pdf").write_bytes(blank_pdf())
    assert two.upload("appendix", "data.pdf", blank_pdf()).json["appendices"] == ["data.pdf"]
    assert "already" in two.upload("appendix", "data.pdf", blank_pdf()).json["error"]


@pytest.mark.parametrize(
    ("role", "name", "content", "said"),
    [
        ("logo", "logo.png", b"GIF89a", "not a sound PNG or JPEG"),
        ("appendix", "data.pdf", b"%PDF-1.7 cut short", "damaged"),
        ("appendix", "data.exe", blank_pdf(), "must be a PDF"),
        ("sheet", "notes.txt", b"words", "choose an input"),
        ("sheet", "b.toml", LOGO, "is not text"),
        ("sheet", "b.toml", b"[package]", "is a package"),
        ("sheet", "b.csv", b"a,b\n1,2\n", "no header row"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_picked_file_of_the_wrong_kind_is_not_kept(job, role, name, content, said):
    assert said in job.upload(role, name, content).json["error"]
    assert job.files() == []


def test_a_sheet_takes_the_jobs_details_and_its_own_pdf_verifies(two, tmp_path):
    two.edit("project.name", "Car park")
    two.upload("logo", "logo.png", LOGO)
    text = (two.folder / "B1.toml").read_text()
    shown = two.post("/api/preview", {"text": text}, sheet="B1.toml").json
    assert shown["inherited"]["project.name"] == "Car park" and "Car park" in shown["page"]
    own = {"text": text.replace('# name = ""', 'name = ""')}
    assert two.post("/api/preview", own, sheet="B1.toml").json["overridden"] == ["project.name"]
    pdf = two.post("/api/download", {"text": text, "format": "pdf"}, sheet="B1.toml").data
    (tmp_path / "B1.pdf").write_bytes(pdf)
    assert calcdoc("verify", tmp_path / "B1.pdf").exit_code == 0


def test_a_schedule_has_a_verdict_or_a_faulty_cell_in_each_row(floor):
    grid = floor.get("/api/job/schedule", sheet="beams.csv").json
    rows = grid["rows"]
    assert rows[grid["header"]][0] == "title"
    rows[4][1], rows[5][5] = "deep", "9000"
    shown = floor.post(
        "/api/job/schedule/preview", {"rows": rows, "selected": 3}, sheet="beams.csv"
    )
    assert {row: m["verdict"] for row, m in shown.json["members"].items()} == {
        "3": "PASS",
        "5": "FAIL",
    }
    assert [(p["row"], p["column"]) for p in shown.json["problems"]] == [(4, 1)]
    assert "<h1>B1</h1>" in shown.json["page"]


def test_no_row_has_a_verdict_while_a_heading_cannot_be_read(floor):
    rows = floor.get("/api/job/schedule", sheet="beams.csv").json["rows"]
    rows[2][5] = "moments.factored (mm)"
    shown = floor.post(
        "/api/job/schedule/preview", {"rows": rows, "selected": 3}, sheet="beams.csv"
    )
    assert shown.json["members"] == {} and "page" not in shown.json
    assert [(p["row"], p["column"]) for p in shown.json["problems"]] == [(2, 5)]


def test_a_saved_schedule_keeps_its_dialect_and_gains_no_formula(floor):
    file = floor.folder / "beams.csv"
    original = b"\xef\xbb\xbf" + file.read_bytes().replace(b",", b";").replace(b"\n", b"\r\n")
    file.write_bytes(original)
    grid = floor.get("/api/job/schedule", sheet="beams.csv").json
    grid["rows"][3][0] = "=1+1"
    assert floor.post("/api/job/schedule/save", grid, sheet="beams.csv").status_code == 200
    assert file.read_bytes() == original.replace(b"B1;", b"'=1+1;")
    assert floor.get("/api/job/schedule", sheet="beams.csv").json["rows"] == grid["rows"]
    assert floor.post("/api/job/schedule/save", grid, sheet="beams.csv").status_code == 409


def test_a_workbook_gives_way_to_a_copy_as_csv_and_is_kept(floor):
    rows = [line.split(",") for line in (floor.folder / "beams.csv").read_text().splitlines()[2:]]
    floor.change("remove", name="beams.csv")
    before = floor.upload("sheet", "Level 2.xlsx", xlsx_bytes(rows)).json["sheets"][0]
    shown = floor.change("convert", name="Level 2.xlsx")
    after = shown["sheets"][0]
    assert (before["kind"], after["kind"], after["name"]) == ("workbook", "schedule", "Level 2.csv")
    assert before["summary"] == after["summary"] == "3 members"
    assert "Level 2.xlsx" in shown["others"]


@pytest.mark.parametrize("code", ["AASHTO LRFD", "EN 1992-1-1", "IS 1343:1980"])
def test_a_schedule_of_whole_beams_can_be_started(job, code):
    shown = job.change("new", title="S", worksheet="beam", code=code, is_schedule=True)
    assert shown["sheets"][0]["summary"] == "2 members"


def test_a_new_sheet_leaves_out_what_the_job_shares(job):
    job.edit("concrete.strength", "5000 psi")
    job.change("new", title="B1", worksheet="flanged")
    assert "strength" not in tomllib.loads((job.folder / "B1.toml").read_text()).get("concrete", {})
    job.change("new", title="S", worksheet="flanged", is_schedule=True)
    assert "concrete.strength" not in (job.folder / "S.csv").read_text()


def test_keys_of_a_code_that_the_job_no_longer_shares_can_be_set_aside(job):
    job.change("new", title="G1", worksheet="beam", code="AASHTO LRFD")
    job.edit("code", "ACI 318-19")
    text = (job.folder / "G1.toml").read_text().replace("\ncode =", "\n# code =")
    assert (
        "bridge.girders" in job.post("/api/preview", {"text": text}, sheet="G1.toml").json["unused"]
    )
    tidied = {"text": text, "edits": [{"action": "tidy", "key": ""}]}
    assert job.post("/api/preview", tidied, sheet="G1.toml").json["problems"] == []


def test_a_read_only_sheet_is_not_overwritten(two):
    (two.folder / "B1.toml").chmod(0o444)
    assert "read-only" in two.refusal("rename", name="B1.toml", title="C1")


def test_a_shared_code_that_tests_another_specimen_must_be_confirmed(job):
    job.change("new", title="B1", worksheet="flanged", code="IS 1343:1980")
    assert "unconfirmed" not in job.edit("code", "IS 1343:1980")["values"]
    file = job.folder / "B1.toml"
    file.write_text(file.read_text().replace("\ncode =", "\n# code ="))
    assert job.edit("code", "EN 1992-1-1")["verdict"] == "INCOMPLETE"
    assert job.edit("unconfirmed", "")["verdict"] == "PASS"


def test_a_change_that_cannot_be_made_leaves_no_file_behind(two):
    assert "whole beam needs" in two.refusal("new", title="B3", worksheet="beam", code="ACI 318-77")
    (two.folder / "job.toml").chmod(0o444)
    assert "read-only" in two.refusal("new", title="B3", worksheet="flanged")
    assert two.files() == ["B1.toml", "B2.toml", "job.toml"]
