import pytest
from in_chromium import field, frame, needs_chromium, opened, press, served_to_chromium, status
from playwright.sync_api import expect
from support import REPORTS, calcdoc

pytestmark = needs_chromium
ORIGINAL = (
    (REPORTS / "flanged-aci.toml").read_text().replace('"3.67 in^2"', '"3.67 in^2"  # 24 strands')
)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    file = tmp_path_factory.mktemp("web") / "beam.toml"
    file.write_text(ORIGINAL)
    with served_to_chromium(file) as (browser, address):
        yield browser, address, file


@pytest.fixture
def file(served):
    served[2].write_text(ORIGINAL)
    return served[2]


@pytest.fixture
def page(served, file):
    with opened(*served[:2]) as page:
        expect(results(page)).to_contain_text("23660")
        yield page


def results(page):
    return frame(page).locator(".results")


def test_edit_mend_save_and_download(page, file, tmp_path):
    area, inner = field(page, "tendons.area"), page.frames[1]
    inner.evaluate("scrollTo(0, 300)")
    area.fill("2.75 in^2")
    expect(results(page)).to_contain_text("19086")
    status(page).to_contain_text("FAIL")
    expect(area).to_be_focused()
    assert inner.evaluate("scrollY") == 300

    area.fill("2.75")
    expect(field(page, "tendons.area-error")).to_contain_text("has no unit")
    status(page).to_contain_text("Stale")
    expect(results(page)).to_contain_text("19086")
    area.press_sequentially(" in^2")
    status(page).to_contain_text("FAIL")
    expect(field(page, "tendons.area-error")).to_be_empty()

    page.keyboard.press("Control+s")
    expect(page.locator("#name")).to_have_text("beam.toml")
    assert file.read_text() == ORIGINAL.replace("3.67 in^2", "2.75 in^2")
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert download.value.suggested_filename.startswith("Ultimate moment")
    download.value.save_as(tmp_path / "beam.pdf")
    assert calcdoc("verify", tmp_path / "beam.pdf").exit_code == 0

    page.select_option("#start", label="Composite beam at midspan")
    expect(results(page)).to_contain_text("2941")
    expect(page.locator("#save")).to_be_hidden()
    page.set_input_files("#chooser", tmp_path / "beam.pdf")
    expect(results(page)).to_contain_text("19086")


def test_a_reload_loses_no_edit_and_a_changed_file_is_not_overwritten(page, file):
    field(page, "tendons.area").fill("2.75 in^2")
    page.reload()
    expect(results(page)).to_contain_text("19086")
    file.write_text(ORIGINAL + "# someone else's\n")
    page.click("#save")
    expect(page.locator("#message")).to_contain_text("was not overwritten")
    assert file.read_text().endswith("someone else's\n")


def test_an_unedited_page_follows_the_disk(page, file):
    file.write_text(ORIGINAL.replace("3.67", "2.75"))
    expect(results(page)).to_contain_text("19086")
    expect(field(page, "tendons.area")).to_have_value("2.75 in^2")


def test_a_slow_reply_does_not_overwrite_what_was_typed_since(page):
    held = []
    page.route("**/api/preview", lambda route: held.append(route), times=1)
    with page.expect_request("**/api/preview"):
        field(page, "tendons.area").fill("4.5 in^2")
    field(page, "tendons.area").fill("2.75 in^2")
    field(page, "title").focus()
    page.wait_for_timeout(100)
    held[0].continue_()
    expect(results(page)).to_contain_text("19086")
    expect(field(page, "tendons.area")).to_have_value("2.75 in^2")
    assert "2.75 in^2" in page.input_value("#text")


def test_the_form_shows_what_the_sheet_gives_and_folds_the_rest(page):
    assert page.locator("#form :is(input, select):visible").count() < 30
    expect(field(page, "tendons.bonded")).to_be_hidden()
    page.locator("details", has=field(page, "tendons.area")).locator(".more").click()
    expect(field(page, "tendons.bonded")).to_be_visible()
    page.get_by_label("Find a field").fill("job number")
    expect(field(page, "project.number")).to_be_visible()
    expect(field(page, "tendons.area")).to_be_hidden()
    page.get_by_label("Find a field").fill("haunch")
    expect(page.get_by_text("No field of this worksheet")).to_be_visible()


def test_a_check_that_is_not_made_leads_to_its_field(page):
    field(page, "moments.factored").fill("")
    status(page).to_contain_text("INCOMPLETE")
    page.reload()
    for link in (
        page.get_by_text("Go to the field"),
        frame(page).get_by_text("not checked").nth(1),
    ):
        press(page, "Text")
        link.click()
        expect(field(page, "moments.factored")).to_be_focused()


def test_a_new_shape_or_worksheet_sets_aside_what_it_cannot_use(page):
    field(page, "section.shape").select_option("T")
    expect(field(page, "section.bottom_width")).to_be_hidden()
    status(page).to_contain_text("PASS")
    field(page, "worksheet").select_option("beam")
    status(page).to_contain_text("give loads.factored for a whole beam")
    expect(field(page, "span.length-error")).to_contain_text("Is missing")
    field(page, "worksheet").select_option("flanged")
    field(page, "section.shape").select_option("I")
    expect(field(page, "section.bottom_width")).to_have_value("18 in")
    expect(results(page)).to_contain_text("23660")
    status(page).not_to_contain_text("Set aside")


def test_layers_are_a_table_beside_the_drawing(page):
    drawing = frame(page).locator("#drawing")
    field(page, "tendons.layers-add").click()
    page.keyboard.type("0.5 in^2")
    expect(field(page, "tendons.layers.1.area")).to_have_value("3.67 in^2")
    expect(field(page, "tendons.layers.2.area")).to_have_value("0.5 in^2")
    page.keyboard.press("Tab")
    page.keyboard.type("7")
    expect(field(page, "tendons.layers.2.height-error")).to_contain_text(
        "Layer 2, height: 7 has no"
    )
    page.keyboard.type(" in")
    expect(drawing).to_contain_text("7")
    expect(drawing).to_be_in_viewport()
    expect(field(page, "tendons.layers.2.height-error")).to_have_count(0)
    press(page, "Remove layer 1")
    press(page, "Add a layer")
    page.keyboard.type("3.67 in^2")
    field(page, "tendons.layers.2.height").fill("4.5 in")
    expect(field(page, "tendons.layers.1.area")).to_have_value("0.5 in^2")
    press(page, "Remove layer 1")
    expect(results(page)).to_contain_text("23660")
    field(page, "title").focus()
    expect(drawing).to_be_hidden()


def test_an_outline_is_typed_a_corner_to_a_line(page):
    field(page, "section.shape").select_option("polygon")
    field(page, "section.points").fill("0 in; 0 in\n18 in, 0 in\n18 in\t36 in\n0 in; 36 in")
    expect(frame(page).locator(".cover")).to_contain_text("36")
    status(page).not_to_contain_text("Stale")
    assert '[["0 in","0 in"],["18 in","0 in"],' in page.input_value("#text")


def test_own_steps_have_their_errors_in_place_and_symbols_at_hand(page, file):
    press(page, "Own steps")
    page.fill("#lines", "## Depth\nh_max = 30 * inch  # Headroom\nhh <= h_max  # Fits")
    expect(page.locator("#mirror > :nth-child(3).faulty u")).to_have_text("hh")
    expect(page.locator("#mirror .callout")).to_contain_text("hh is not defined")
    press(page, "Line 3")
    page.keyboard.press("Delete")
    page.keyboard.press("Delete")
    page.fill("#symbol-search", "overall depth")
    press(page, "h")
    status(page).to_contain_text("FAIL: 1 of")
    expect(page.locator("#mirror .faulty")).to_have_count(0)
    page.click("#save")
    expect(page.locator("#name")).to_have_text("beam.toml")
    assert "\nh <= h_max  # Fits" in file.read_text()


def test_warnings_are_in_the_verdict_bar_and_an_old_error_goes(page):
    field(page, "concrete.strength").fill("7000")
    press(page, "PDF")
    expect(page.locator("#message")).to_contain_text('did you mean "7000 psi"')
    field(page, "concrete.strength").fill("1500 psi")
    expect(page.locator("#status li").first).to_contain_text("Warning")
    expect(page.locator("#message")).to_be_hidden()


def test_a_symbol_leads_to_its_definition(page):
    for symbol, name in (("ρp", "rho_p"), ("fpu", "f_pu"), ("fc′", "f_prime_c")):
        frame(page).locator(
            '[data-defines="f_ps"] :is(msub, msubsup)', has_text=symbol
        ).first.click()
        expect(frame(page).locator(".found")).to_have_attribute("data-defines", name)


def test_text_stays_text_and_a_narrow_screen_fits(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("button", name="Text").click()
    page.fill("#text", ORIGINAL.replace("Ultimate moment", "<img src=x onerror=alert(1)>"))
    page.get_by_role("button", name="Result").click()
    expect(frame(page).locator("h1")).to_contain_text("<img src=x")
    for each in page.frames:
        assert each.evaluate("document.documentElement.scrollWidth") <= 360
