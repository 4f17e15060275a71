"""Present, on a projector."""

import re

import pytest
from playwright.sync_api import expect

import arrival
from arrival.teaching.samples import samples
from tests.browser.geometry import assert_together, least_count_height, needs_scrolling, type_size

PROJECTORS = [(1024, 768), (1920, 1080)]
CODE, TABLE = ".al-panel > details:has(.al-code)", ".al-table:not(.al-list)"


def pick(user, *labels):
    """Tick or untick these. Returns all that the menu offers."""
    user.press("Show")
    menu = user.page.get_by_role("group", name="What to show")
    for label in labels:
        menu.get_by_label(label).click()
    offered = menu.locator("label:visible").all_inner_texts()
    user.press("Show")
    return offered


def test_present_fills_the_screen_and_follows_a_clicker(user):
    user.open("/run")
    user.press("Present")
    user.page.wait_for_function("document.fullscreenElement !== null")
    expect(user.slider).to_be_hidden()
    expect(user.page.get_by_role("combobox", name="Switch graph")).to_be_hidden()
    for key in ("PageDown", "PageDown", "PageDown", "PageUp"):
        user.page.keyboard.press(key)
    assert user.step == 2
    assert type_size(user, ".al-say") > 26
    expect(user.page.locator(".al-step-number")).to_have_text("Step 2 of 42")
    assert not {"Lattice", "Text and question"} & set(pick(user, "Step number"))
    expect(user.page.locator(".al-step-number")).to_be_empty()
    pick(user, "Step number")
    user.press("Predict")
    assert_together(user, ".al-board", ".al-story", ".al-predict")
    expect(user.page.locator(".al-step-number")).to_have_text("Step 2")
    card = user.page.get_by_role("region", name="Predict")
    user.keys("Enter")
    user.keys("2")
    expect(card).to_contain_text("of 2 right")
    assert user.step == 4
    user.keys("p")
    expect(card).to_be_hidden()
    user.keys("p")
    user.keys("Escape")
    expect(user.page.get_by_role("button", name="Last step")).to_be_visible()
    user.go("Tarski")
    user.press("Present")
    user.click("Give me a clue")
    expect(user.page.get_by_text("It gives D(w)")).to_be_visible()


@pytest.mark.parametrize(("width", "height"), PROJECTORS)
def test_the_picked_parts_share_the_screen_and_are_remembered(user, width, height):
    user.page.set_viewport_size({"width": width, "height": height})
    user.open("/tarski")
    user.press("Present")
    assert assert_together(user, ".al-board", ".al-story")[".al-board"]["width"] > 0.95 * width
    pick(user, "Lattice", "Pseudocode", "Table")
    user.keys("PageDown")
    parts = (".al-board", ".al-lattice", CODE, TABLE, ".al-story", ".al-lectern")
    boxes = assert_together(user, *parts).values()
    assert sum(box["width"] * box["height"] for box in boxes) > 0.85 * width * height
    assert not any(needs_scrolling(user, part) for part in (CODE, TABLE, ".al-story"))
    assert type_size(user, ".al-say") >= height / 30
    for text in (".al-code li", f"{TABLE} td", ".al-step-number"):
        assert type_size(user, text) >= height / 45
    assert len(user.flow) == 14
    assert least_count_height(user) >= height / 55

    pick(user, "Graph")
    user.reload()
    user.press("Present")
    user.keys("PageDown")
    assert_together(user, *parts[1:])
    expect(user.page.locator(".al-board")).to_be_hidden()
    user.press("Leave")
    assert_together(user, ".al-board", ".al-transport", ".al-story")


def test_an_exported_page_presents(visitors, tmp_path):
    page = tmp_path / "search.html"
    arrival.play(samples()["tour"].instance(), "tarski", vertices=["f", "b"]).save(page)
    lecturer = visitors(page.as_uri(), offline=True, viewport={"width": 1024, "height": 768})
    lecturer.open("")
    lecturer.press("Present")
    pick(lecturer, "Lattice", "Pseudocode", "List of steps")
    lecturer.keys("PageDown")
    assert_together(lecturer, ".al-board", ".al-lattice", CODE, ".al-list", ".al-story")
    expect(lecturer.page.locator(".al-list [aria-current]")).to_be_in_viewport()
    assert type_size(lecturer, ".al-code li") >= 17


@pytest.mark.parametrize(("width", "height"), PROJECTORS)
def test_a_chapter_is_answered_and_left_for_the_next_within_present(user, width, height):
    chapter = user.page.locator(".al-side")
    user.page.set_viewport_size({"width": width, "height": height})
    user.open("/learn#chapter=halving")
    user.press("Present")
    user.press("Tell me")
    expect(chapter.locator(".al-feedback")).to_be_in_viewport(ratio=1)
    user.press("Step forward")
    assert_together(user, ".al-side", ".al-board", ".al-lattice", ".al-story")
    assert type_size(user, ".al-side p") >= height / 45
    assert least_count_height(user) >= height / 55
    expect(user.page.get_by_text(re.compile(r"^Chapter \d+ of"))).to_be_hidden()

    user.press("Next")
    expect(user.page).to_have_url(re.compile("nesting$"))
    user.type("Your answer", "999")
    expect(chapter).to_contain_text("Not quite")
    user.keys("PageDown")
    assert user.step == 1
    pick(user, "Text and question", "Lattice")
    expect(chapter).to_be_hidden()
    assert assert_together(user, ".al-board")[".al-board"]["width"] > 0.95 * width
