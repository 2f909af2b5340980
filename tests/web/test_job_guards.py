"""A job's server reaches nothing outside its folder, and answers no one without its token."""

import json
import os
import re

import pytest
from served_job import TICKET, TOKEN, ServedJob
from support import REPORTS

from calcdoc.web.folder import Folder
from calcdoc.web.server import listen

SHEET = (REPORTS / "flanged-aci.toml").read_text().replace("Ultimate moment", "PRIVATE")
LOGO = (REPORTS / "logo.png").read_bytes()
pytestmark = pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
WAYS_OUT = [
    "../outside/b",
    "sub/../../outside/b",
    "..\\outside\\b",
    "{outside}/b",
    "link",
    "door/b",
    ".hidden/b",
    "to-hidden",
]


def snapshot(*folders):
    return {path: path.read_bytes() for folder in folders for path in folder.iterdir()}


@pytest.fixture
def job(tmp_path):
    folder, outside = tmp_path / "job", tmp_path / "outside"
    contents = {
        ".toml": SHEET.encode(),
        ".csv": b"title\nPRIVATE\n",
        ".png": LOGO,
        ".pdf": b"%PDF-",
    }
    for place in (outside, folder / ".hidden"):
        place.mkdir(parents=True)
        for suffix, content in contents.items():
            (place / f"b{suffix}").write_bytes(content)
    for suffix in contents:
        (folder / f"link{suffix}").symlink_to(outside / f"b{suffix}")
        (folder / f"to-hidden{suffix}").symlink_to(f".hidden/b{suffix}")
    (folder / "door").symlink_to(outside)
    (folder / "sub").mkdir()
    before = snapshot(outside, folder / ".hidden")
    served = ServedJob(folder)
    served.change("new", title="B1", worksheet="flanged")
    yield served
    assert snapshot(outside, folder / ".hidden") == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job", "outside"]


@pytest.mark.parametrize("way", WAYS_OUT)
def test_no_name_leads_out_even_if_the_job_lists_it(job, way, tmp_path):
    way = way.format(outside=tmp_path / "outside")
    sheet, schedule, pdf = (f"{way}{suffix}" for suffix in (".toml", ".csv", ".pdf"))
    lists = f"sheets = {json.dumps([sheet, schedule])}\nappendices = {json.dumps([pdf])}"
    shown = job.change("rewrite", text=f"[package]\n{lists}\n")
    assert "PRIVATE" not in json.dumps(shown) and "page" not in shown
    assert all(entry["faults"] and not entry["kind"] for entry in shown["sheets"])
    for name in (sheet, schedule, pdf):
        job.refusal("copy", name=name, title="C")
        job.refusal("rename", name=name, title="C")
        job.refusal("convert", name=name)
        job.refusal("include", name=name)
        job.refusal("delete", name=name, confirmed=True)
    replies = [
        job.get("/api/file", sheet=sheet),
        job.get("/api/start", sheet=sheet),
        job.post("/api/save", {"text": "x = 1"}, sheet=sheet),
        job.get("/api/job/schedule", sheet=schedule),
        job.post("/api/job/schedule/save", {"rows": []}, sheet=schedule),
        job.post("/api/job/download", {}),
        job.get("/api/job", job=sheet),
    ]
    assert [reply.status_code for reply in replies] == [400] * len(replies)


@pytest.mark.parametrize("way", WAYS_OUT)
def test_no_picture_is_read_from_outside(job, way, tmp_path):
    name = way.format(outside=tmp_path / "outside") + ".png"
    draft = {"text": f"{SHEET}[report]\nlogo = {json.dumps(name)}\n"}
    problems = job.post("/api/preview", draft, sheet="B1.toml").json["problems"]
    assert re.search("outside the job's folder|relative to this file", problems[0]["message"])
    assert "page" not in job.edit("report.logo", name)


def test_a_title_or_a_picked_name_cannot_place_a_file(job):
    job.change("new", title="../outside/b", worksheet="flanged")
    job.change("new", title="link", worksheet="flanged")
    job.change("rename", name="B1.toml", title=".hidden/b")
    assert job.listed() == ["hidden b.toml", "outside b.toml", "link 2.toml"]
    assert job.upload("logo", "../outside/c.png", LOGO).json["values"]["report.logo"] == "c.png"
    assert job.upload("logo", "link.png", LOGO).json["values"]["report.logo"] == "link 2.png"
    assert job.overview()["others"] == []


def test_a_sheet_that_becomes_a_link_is_no_longer_saved(job, tmp_path):
    file = job.get("/api/file", sheet="B1.toml").json["file"]
    (job.folder / "B1.toml").unlink()
    (job.folder / "B1.toml").symlink_to(tmp_path / "outside" / "new.toml")
    for digest in (file["digest"], ""):
        saved = job.post("/api/save", {"text": "x = 1", "digest": digest}, sheet="B1.toml")
        assert saved.status_code == 400


def test_a_link_that_stays_inside_is_followed(job):
    (job.folder / "sub" / "b.toml").write_text(SHEET)
    (job.folder / "inner.toml").symlink_to("sub/b.toml")
    assert job.change("include", name="inner.toml")["sheets"][1]["verdict"] == "PASS"


def test_only_a_listed_input_can_be_saved(job):
    job.change("rewrite", text='[package]\nsheets = ["run.sh", "job.toml"]\n')
    for name in ("run.sh", "job.toml", "new.toml"):
        assert job.post("/api/save", {"text": "x = 1"}, sheet=name).status_code == 400


def test_every_route_with_the_users_data_needs_the_token(job):
    rules = [
        rule
        for rule in job.stranger.application.url_map.iter_rules()
        if not rule.rule.startswith(("/static/", "/fonts"))
    ]
    assert len(rules) > 12
    for rule in rules:
        for query in ({}, {"token": ""}, {"token": TOKEN[:-1]}, {"token": "é"}):
            method = "POST" if "POST" in rule.methods else "GET"
            reply = job.stranger.open(rule.rule, method=method, json={}, query_string=query)
            assert reply.status_code == 403, rule
    assert job.stranger.get(f"/?token={TOKEN}").status_code == 200


@pytest.mark.parametrize("header", ["Host", "Origin"])
def test_the_token_does_not_lift_the_other_guards(job, header):
    foreign = {header: "http://" * (header == "Origin") + "other.invalid"}
    assert job.stranger.get(f"/api/job?token={TOKEN}", headers=foreign).status_code == 403


def test_the_launch_ticket_works_once(job):
    assert job.stranger.get(f"/launch?ticket={TICKET}").location == f"/?token={TOKEN}"
    for ticket in (TICKET, ""):
        assert job.stranger.get(f"/launch?ticket={ticket}").status_code == 403


def test_each_start_prints_a_new_token_that_the_browser_is_not_started_with(tmp_path):
    tokens = set()
    for _ in range(2):
        server, address, to_launch = listen(Folder(tmp_path), 0)
        server.close()
        token = re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=(\w{32})", address)[1]
        tokens.add(token)
        assert token not in to_launch
    assert len(tokens) == 2
