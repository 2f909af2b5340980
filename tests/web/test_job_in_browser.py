"""A job made through the page alone, as by an engineer who edits no text files."""

import shutil
import tomllib

import pytest
from in_chromium import field, frame, needs_chromium, opened, press, served_to_chromium, status
from playwright.sync_api import expect
from pypdf import PdfReader, PdfWriter
from support import REPORTS, calcdoc

pytestmark = needs_chromium


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("job")
    with served_to_chromium(folder) as (browser, address):
        yield browser, address, folder


@pytest.fixture
def folder(served):
    for path in served[2].iterdir():
        path.unlink()
    return served[2]


@pytest.fixture
def page(served, folder):
    with opened(*served[:2]) as page:
        status(page).to_contain_text("Add a sheet")
        yield page


def titles(page):
    return expect(page.locator("#sheets .title"))


def answer(page, button, **fields):
    dialog = page.get_by_role("dialog")
    for label, value in fields.items():
        control = dialog.get_by_label(label, exact=True)
        control.fill(value) if label == "Title" else control.select_option(value)
    dialog.get_by_role("button", name=button, exact=True).click()


def pick(page, button, file):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files(file)


def test_a_package_of_two_beams_with_a_logo_from_an_empty_folder(page, folder, tmp_path):
    press(page, "Add a sheet")
    answer(page, "Add", Title="Roof beam", Worksheet="beam", Code="ACI 318-19")
    press(page, "Copy Roof beam")
    answer(page, "Copy")
    press(page, "Rename Roof beam (copy)")
    answer(page, "Rename", Title="Floor beam")
    press(page, "Move up Floor beam")
    titles(page).to_have_text(["Floor beam", "Roof beam"])

    page.get_by_role("link", name="Floor beam").click()
    field(page, "loads.live").fill("3 kip/ft")
    status(page).to_contain_text("FAIL")
    page.get_by_role("link", name="Job").click()
    answer(page, "Save")
    expect(page.locator("#sheets .badge")).to_have_text(["FAIL", "PASS"])

    appendix = PdfWriter()
    appendix.add_blank_page(300, 300)
    appendix.write(tmp_path / "Strand data.pdf")
    pick(page, "Add a PDF…", tmp_path / "Strand data.pdf")
    press(page, "Project details")
    pick(page, "Choose a logo…", REPORTS / "logo.png")
    field(page, "title").fill("Car park: beams")
    page.get_by_label("Project name").fill("Car park <P1>")
    press(page, "Add a revision")
    page.get_by_label("Revision 2, revision").fill("B")
    page.get_by_label("Revision 2, description").fill("Floor beam added")
    field(page, "project.revision").fill("B")
    expect(frame(page).locator("img.logo")).to_be_visible()

    with page.expect_download(timeout=120_000) as download:
        press(page, "Bound PDF")
    assert download.value.suggested_filename == "Car park beams.pdf"
    download.value.save_as(bound := tmp_path / "bound.pdf")
    verified = calcdoc("verify", bound)
    assert verified.exit_code == 0, verified.output
    pdf = PdfReader(bound)
    front = "".join(page.extract_text() for page in pdf.pages[:2])
    for words in ("Car park <P1>", "Floor beam added", "1 of 2 members failed", "Strand data"):
        assert words in front
    assert front.index("1 Floor beam") < front.index("2 Roof beam")
    assert len(pdf.pages[0].images) > 0
    assert sorted(path.name for path in folder.iterdir()) == [
        "Floor beam.toml",
        "Roof beam.toml",
        "Strand data.pdf",
        "job.toml",
        "logo.png",
    ]


def test_nothing_is_removed_or_deleted_without_asking(page, folder):
    pick(page, "Add from a file…", REPORTS / "flanged-is.toml")
    remove = page.locator("#sheets").get_by_text("Remove")
    remove.click()
    answer(page, "Cancel")
    remove.click()
    answer(page, "Remove")
    page.get_by_text("Other files in the folder").click()
    press(page, "Delete flanged-is.toml")
    page.keyboard.press("Enter")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert (folder / "flanged-is.toml").exists()
    press(page, "Delete flanged-is.toml")
    answer(page, "Delete")
    expect(page.locator("#folder")).to_be_hidden()
    assert [path.name for path in folder.iterdir()] == ["job.toml"]


def test_the_job_says_which_sheet_has_edits_that_are_not_saved(page):
    page.on("dialog", lambda leaving: leaving.accept())
    pick(page, "Add from a file…", REPORTS / "flanged-aci.toml")
    page.locator("#sheets a").click()
    field(page, "tendons.area").fill("2.75 in^2")
    status(page).to_contain_text("FAIL")
    page.go_back()
    status(page).to_contain_text("has edits that this verdict and the bound PDF leave out")
    page.locator("#sheets a").click()
    expect(field(page, "tendons.area")).to_have_value("2.75 in^2")
    page.click("#back")
    answer(page, "Discard")
    expect(page.locator("#sheets .badge")).to_have_text("PASS")
    status(page).not_to_contain_text("Not saved")


def test_no_page_goes_on_showing_a_pass_once_the_job_has_changed_on_disk(page, folder):
    sheet = (REPORTS / "flanged-aci.toml").read_text().replace("\nfactored", "\n# factored")
    (folder / "b.toml").write_text(sheet)

    def share(moment):
        job = f'moments.factored = "{moment} kip*ft"\n[package]\nsheets = ["b.toml"]\n'
        (folder / "job.toml").write_text(job)

    share(5000)
    status(page).to_contain_text("FAIL")
    share(1000)
    page.locator("#sheets a").click()
    status(page).to_contain_text("PASS")
    share(5000)
    status(page).to_contain_text("FAIL")


def test_a_schedule_is_edited_as_a_grid_over_the_shared_values(page, folder):
    for name in ("floor.toml", "beams.csv", "logo.png"):
        shutil.copy(REPORTS / name, folder)
    page.reload()
    page.get_by_role("link", name="beams").click()
    verdicts = expect(page.locator("#grid .badge"))
    verdicts.to_have_text(["PASS"] * 3)
    moment = page.get_by_label("Row 2, moments.factored")
    moment.fill("much")
    expect(moment).to_have_attribute("aria-invalid", "true")
    moment.fill("5000")
    verdicts.to_have_text(["PASS", "FAIL", "PASS"])
    expect(frame(page).locator("h1")).to_have_text("B2")

    press(page, "Add a row")
    page.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const pasted = new ClipboardEvent("paste", { clipboardData, bubbles: true });
            document.activeElement.dispatchEvent(pasted);
        }""",
        "B4\t800\t900\t12 x 12.7 mm\t110\t900\r\nB5\t800\t900\t12 x 12.7 mm\t110\t950\r\n",
    )
    press(page, "Remove row 2")
    answer(page, "Remove")
    verdicts.to_have_text(["PASS"] * 4)
    page.click("#back")
    answer(page, "Save")
    expect(page.locator("#sheets")).to_contain_text("4 members")
    lines = (folder / "beams.csv").read_text().splitlines()
    assert [line[:3] for line in lines] == ["Flo", "", "tit", "B1,", "B3,", "B4,", "B5,"]

    press(page, "Shared values")
    page.locator("#shared").locator('[id="concrete.strength"]').fill("55 MPa")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert tomllib.loads((folder / "floor.toml").read_text())["concrete"]["strength"] == "55 MPa"

    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
