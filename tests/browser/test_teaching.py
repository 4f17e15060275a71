"""Predict mode, exports, the keyboard, a tablet, and axe-core."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import arrival
from arrival.formats import read
from arrival.replay.terms import TERMS
from arrival.run import run_procedure, simulate
from arrival.teaching.samples import samples
from tests.export.awkward import AWKWARD

PAINTED = "stage.board.stepLayer.toDataURL()"


def test_predict_mode_asks_on_each_page_and_gives_the_reason(user):
    card = user.page.get_by_role("region", name="Predict")
    user.open("/run")
    blades = user.stage(PAINTED)
    user.press("Predict")
    assert user.stage(PAINTED) != blades
    user.press("Predict")
    assert user.stage(PAINTED) == blades
    user.press("Predict")
    expect(user.slider).to_be_hidden()
    card.get_by_role("button", name="odd edge").click()
    expect(card).to_contain_text("The answer is “By the even edge to c”. a had flipped 0 times")
    card.get_by_role("button", name="even edge").click()
    expect(card).to_contain_text(re.compile("Right. .* so it pointed .* 1 of 2 right"))
    assert user.step == 2
    user.page.mouse.click(*user.at("a"))
    history = user.page.get_by_text("Outflow by step")
    expect(history).to_be_attached()
    expect(history).to_be_hidden()
    user.press("Close")
    user.go("Multi-run")
    expect(card).to_contain_text("How is that split?")
    card.get_by_role("button").last.click()
    expect(card).to_contain_text("The edges take turns")
    user.go("Tarski")
    expect(card).to_contain_text("w = (2, 16). Which part stays for f?")
    assert "D(w)" not in card.inner_text()
    card.get_by_text("Give me a clue").press("Enter")
    assert "D(w) = (4, 15)" in card.inner_text()
    card.get_by_role("button", name="upper part").click()
    expect(card).to_contain_text("Right.")
    expect(user.status.get_by_role("button", name="D(w)")).to_have_attribute("title", TERMS["D(w)"])
    assert "D(w)" not in card.inner_text()
    user.select("Search", "Kleene")
    expect(card).to_be_hidden()
    user.press("Predict")
    user.go("Graph")
    user.select("Switch graph", "Three rings")
    user.go("Run")
    expect(user.slider).to_be_visible()


def test_a_finger_hides_the_fixed_points_and_the_verdict(visitors):
    user = visitors(has_touch=True)
    user.open("/tarski")
    user.button("Lattice").tap()
    marks = user.page.locator(".al-plane :is(.al-l-fixed, .al-l-least, .al-l-up, .al-l-down)")
    expect(marks.first).to_be_visible()
    user.button("Predict").tap()
    expect(marks.locator("visible=true")).to_have_count(0)
    user.button("The upper part").tap()
    assert user.step == 1
    user.press("Present")
    expect(user.page.get_by_text("Step 1", exact=True)).to_be_visible()
    user.keys("Escape")
    user.go("Graph")
    expect(user.page.get_by_text("the train arrives at")).to_be_visible()
    user.button("Hide").tap()
    expect(user.button("Show the verdict")).to_be_visible()
    user.settle()
    tab = user.new_tab()
    expect(tab.button("Show the verdict")).to_be_visible()
    expect(tab.page.get_by_text("the train arrives at")).to_have_count(0)
    tab.button("Show the verdict").press("Enter")
    expect(tab.page.get_by_text("the train arrives at")).to_be_visible()


def saved(user, title, last_step=None):
    user.select("Export as", title)
    if last_step:
        user.type_only("To step", last_step)
    with user.page.expect_download() as download:
        user.page.get_by_role("dialog").locator(user.element("download")).locator("button").click()
    return download.value.path().read_bytes()


def test_the_search_exports_and_plays_offline(user, visitors, tmp_path):
    user.open("/tarski")
    user.slider.fill("3")
    user.press("Lattice")
    said, counts = user.status.inner_text(), user.flow
    user.press("Export")
    assert b"gives D(w)" in saved(user, "SVG")
    page = tmp_path / "search.html"
    page.write_bytes(saved(user, "HTML"))
    assert read(page.read_bytes()).draft == samples()["tour"]
    assert saved(user, "CSV of the probes", "1").splitlines()[1:] == [b"1,2,16,4,15"]

    student = visitors(page.as_uri(), offline=True)
    student.open("")
    assert student.step == 3
    expect(student.status).to_have_text(said)
    assert student.flow == counts
    expect(student.page.locator(".al-plane .al-l-probe").first).to_be_visible()


def test_a_range_of_a_run_with_awkward_names_plays_offline(visitors, tmp_path):
    page = tmp_path / "run.html"
    arrival.play(AWKWARD).save(page, (3, 700))
    student = visitors(page.as_uri(), offline=True)
    student.open("")
    student.press("Step back")
    assert (student.step, student.names[:3]) == (3, list(AWKWARD.names[:3]))
    expect(student.status).to_contain_text(AWKWARD.names[list(run_procedure(AWKWARD))[2].tail])
    student.press("Last step")
    assert student.flow == simulate(AWKWARD, 700).flow


def test_the_main_journey_by_keyboard_alone(user):
    keys = user.page.keyboard

    def tab_to(locator):
        for _ in range(90):
            if locator.evaluate("node => node === document.activeElement"):
                return
            keys.press("Tab")
        raise AssertionError(f"Tab does not reach {locator}")

    def enter(locator):
        tab_to(locator)
        user.keys("Enter")

    user.open()
    enter(user.page.get_by_role("link", name="Choose S"))
    tab_to(user.page.get_by_role("combobox", name="Vertices in S"))
    user.keys("h", "ArrowDown", "Enter", "Escape")
    assert "h" in user.ringed
    enter(user.page.get_by_role("link", name="Tarski"))
    user.keys("ArrowRight")
    enter(user.button("Step into"))
    enter(user.button("Step out"))
    user.keys("End")
    expect(user.status).to_contain_text("YES")


def test_the_main_journey_fits_a_tablet(visitors):
    user = visitors(viewport={"width": 820, "height": 1180}, has_touch=True)
    user.open("/choose-s")
    user.page.touchscreen.tap(*user.at("h"))
    assert "h" in user.ringed
    for title in ("Multi-run", "Tarski"):
        user.go(title)
        user.button("Last step").tap()
        expect(user.page.locator(".al-verdict")).to_be_in_viewport()
        main = user.element("main")
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")


def test_axe_finds_no_serious_fault_in_the_stage(visitors):
    def faults():
        user.settle()
        found = Axe().run(user.page, context=".al-stage").response["violations"]
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        return [(v["id"], v["nodes"][0]["html"]) for v in serious]

    for scheme in ("light", "dark"):
        user = visitors(color_scheme=scheme)
        user.open("/tarski")
        for name in ("Step forward", "Lattice", "Copy link"):
            user.press(name)
        assert faults() == []
        user.press("Predict")
        user.page.mouse.click(*user.at("f"))
        user.press("Break when it fires")
        assert faults() == []
        user.go("Graph")
        assert faults() == []


def test_the_export_dialog_names_a_character_that_no_font_has(user):
    user.open_graph("/run", read("\U0010ab12: d, d").draft.instance())
    user.press("Export")
    user.select("Export as", "PNG")
    expect(user.page.get_by_role("dialog").get_by_role("alert")).to_contain_text("U+10AB12")
