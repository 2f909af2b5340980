import csv
import io
import json
import zipfile

import openpyxl
import pytest
from support import REPORTS, calcdoc

from calcdoc.errors import InputError
from calcdoc.job import open_job

HEADER = ["Mark", "tendons.area (in^2)", "tendons.height", "notes"]
# Both moments are worked by hand, in kip·in.
ROWS, MOMENTS = [["B1", 3.67, "4.5 in", "end bay"], ["B2", 2.75, "4.5 in", ""]], [23659.5, 19086.2]
BASE = REPORTS / "flanged-aci.toml"


def moments(path):
    job = open_job(path, BASE)
    return [member.sheet.results["nominal_moment"].value.si / 112.984829 for member in job.members]


def workbook(path, rows, *, merge=None):
    book = openpyxl.Workbook()
    book.active.title = "Level 2"
    for row in rows:
        book.active.append(row)
    if merge:
        book.active.merge_cells(merge)
    book.create_sheet("Notes").append(["Nothing to read here"])
    book.save(path)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "title,tendons.area (in^2)\nB1,3.67\nB2,2.75\n",
        "Level 2, east\n\ntitle,Tendons.Area [sq in]\r\n\r\nB1,3.67\r\n,\r\nB2,2.75\r\n",
        "sep=;\ntitle;tendons.area (in²)\nB1;3,67\nB2;2,750\n",
        "title\ttendons.area (mm^2)\nB1\t3.67 in^2\nB2\t1774.19\n",
        "title,tendons.area,tendons.height\n,in^2,in\nB1,3.67,4.5\nB2,2.75,4.5\n",
        "title,tendons.area (in^2)\nB1,\nB2,2.75\n",
        "tendons.layers.1.area,tendons.layers.1.height\n3.67 in2,4.5 in\n2.75 in2,4.5 in\n",
    ],
    ids=[
        "plain",
        "title and blanks",
        "decimal commas",
        "mixed units",
        "units row",
        "inherits",
        "layers",
    ],
)
def test_csv_as_people_save_it(tmp_path, text):
    (tmp_path / "beams.csv").write_text(text, "utf-8-sig")
    assert moments(tmp_path / "beams.csv") == pytest.approx(MOMENTS, rel=1e-5)


def test_a_workbook_with_a_title_and_a_merged_cell(tmp_path):
    rows = [["Schedule"], [], HEADER, ["B1", 3.67, "6 in"], ["B2", 2.75]]
    job = open_job(workbook(tmp_path / "beams.xlsx", rows, merge="C4:C5"), BASE)
    assert [member.input.tendons.height.to("in") for member in job.members] == pytest.approx([6, 6])
    assert moments(workbook(tmp_path / "beams.xlsx", [HEADER, *ROWS])) == pytest.approx(
        MOMENTS, rel=1e-5
    )


def test_every_fault_gives_its_sheet_row_and_column(tmp_path):
    rows = [[*HEADER, "tendons.aera"], ["B1", "lots", "4.5 in"], ["B2", 2.75, 4.5], ["B3", "=B2*2"]]
    with pytest.raises(InputError) as caught:
        moments(workbook(tmp_path / "beams.xlsx", rows))
    for expected in (
        'row 1, column E: tendons.aera: is not a known key; did you mean "area"?',
        'row 2, column B: tendons.area: "lots" does not start with a number',
        "row 3, column C: tendons.height: 4.5 has no unit",
        "row 4, column B: tendons.area: is a formula with no saved value",
    ):
        assert f"beams.xlsx, sheet Level 2, {expected}" in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title,tendons.area (in^2),notes\nB1,3,67,\n", "more cells than the header"),
        (
            "tendons.height (mm);tendons.area (mm^2)\n114,3;2.368\n",
            "thousands point or a decimal one",
        ),
        ("title,section.depth (in)\nB1,36\nB2,4\n", "flanged-aci.toml:26, for "),
        ("title,tendons.area (kN)\nB1,3\n", "not that of an area"),
        ("title,title\nB1,B2\n", "has two columns"),
        ("title,tendon.area\nB1,3\n", 'no table "tendon"; did you mean "tendons"?'),
        ("title,xyz.q\nB1,3\n", "the tables are project, "),
        ("title,section.depth.q\nB1,3\n", "section.depth has no keys under it"),
        ("a,b\n1,2\n", "has no header row"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, text, message):
    (tmp_path / "beams.csv").write_text(text)
    with pytest.raises(InputError) as caught:
        moments(tmp_path / "beams.csv")
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("headings", "cells", "title"),
    [
        *((heading, "B1", "B1") for heading in ("Label", "Member", "ID", "Beam mark", "Name")),
        ("Mark,Name", "B1,End bay", "B1, End bay"),
    ],
)
def test_a_label_names_the_beam(tmp_path, headings, cells, title):
    (tmp_path / "beams.csv").write_text(f"{headings},tendons.area (in^2)\n{cells},3.67\n")
    assert open_job(tmp_path / "beams.csv", BASE).members[0].sheet.title == title


def test_a_workbook_that_unzips_to_too_much_is_refused(tmp_path):
    with zipfile.ZipFile(
        tmp_path / "beams.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 60_000_000)
    with pytest.raises(InputError, match="unzips to more"):
        moments(tmp_path / "beams.xlsx")


@pytest.mark.parametrize("name", ["results.csv", "results.xlsx"])
def test_check_prints_and_writes_a_row_a_beam(tmp_path, name):
    (tmp_path / "beams.csv").write_text("title,tendons.area (in^2)\n=1+1,3.67\nB2,2.75\n")
    for _ in range(2):
        done = calcdoc("check", tmp_path / "beams.csv", "--base", BASE, "-o", tmp_path / name)
        assert (done.exit_code, len(done.stdout.splitlines())) == (1, 4)
    if name.endswith(".csv"):
        rows = list(csv.reader(io.StringIO((tmp_path / name).read_text())))
        assert rows[1][0] == "'=1+1"
    else:
        sheet = openpyxl.load_workbook(tmp_path / name).active
        rows = list(sheet.values)
        assert (sheet["A2"].value, sheet["A2"].data_type) == ("=1+1", "s")
    column = rows[0].index("nominal_moment (kip*in)")
    assert [float(row[column]) for row in rows[1:]] == pytest.approx(MOMENTS, rel=1e-5)


def test_a_schedule_builds_to_a_package_that_verifies(tmp_path):
    schedule = workbook(tmp_path / "beams.xlsx", [HEADER, *ROWS])
    assert calcdoc("build", schedule, "--base", BASE, "--style", "summary").exit_code == 0
    assert calcdoc("verify", tmp_path / "beams.pdf").exit_code == 0


@pytest.mark.parametrize(
    ("worksheet", "name"), [("schedule", "s.csv"), ("composite", "s.xlsx"), ("custom", "c.toml")]
)
def test_a_starter_checks_as_it_is(tmp_path, worksheet, name):
    assert calcdoc("new", worksheet, tmp_path / name).exit_code == 0
    assert calcdoc("check", tmp_path / name).exit_code == 0


def test_a_starter_package_binds_the_sheets_beside_it(tmp_path):
    assert calcdoc("new", "package", tmp_path / "job.toml").exit_code == 2
    calcdoc("new", "flanged", tmp_path / "b1.toml")
    calcdoc("new", "package", tmp_path / "job.toml")
    assert len(open_job(tmp_path / "job.toml").members) == 1


@pytest.mark.parametrize(
    ("mark", "height", "is_doubted"),
    [(";", "110", True), (";", "110.5", False), (",", "110", False)],
)
def test_a_point_that_may_mark_thousands_gets_a_warning(tmp_path, mark, height, is_doubted):
    header = (REPORTS / "beams.csv").read_text().splitlines()[2]
    text = f"{header}\nB2,750,900,12 x 12.7 mm,{height},1.080\n".replace(",", mark)
    (tmp_path / "beams.csv").write_text(text)
    done = calcdoc("check", tmp_path / "beams.csv", "--base", REPORTS / "floor.toml", "--json")
    warnings = json.loads(done.stdout)["warnings"]
    assert any("marks thousands" in warning for warning in warnings) == is_doubted
