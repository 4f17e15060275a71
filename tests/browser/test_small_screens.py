"""Students follow on a phone or a tablet."""

import pytest
from playwright.sync_api import expect

from tests.browser.geometry import assert_together, least_count_height, type_size
from tests.browser.visitor import keyed

TOGETHER = (".al-board", ".al-panel", ".al-transport", keyed("toolbar"), keyed("header"))


def tap(user, name):
    user.button(name).tap()
    user.settle()


def assert_no_overflow(user):
    for box in (user.element("main"), user.page.locator("html")):
        assert box.evaluate("box => box.scrollWidth") <= user.page.viewport_size["width"]


def assert_can_follow(user, menu=TOGETHER[3]):
    together = (*TOGETHER[:3], menu, TOGETHER[4])
    assert assert_together(user, *together)[".al-board"]["height"] >= 230
    tap(user, "Step forward")
    assert user.step == 1
    assert_together(user, *together)
    assert user.element("main").evaluate("main => main.scrollTop") == 0
    expect(user.page.locator(".al-say")).to_be_in_viewport(ratio=1)
    assert type_size(user, ".al-say") >= 16
    assert (
        min(user.button("Step forward").bounding_box()[side] for side in ("width", "height")) >= 40
    )
    assert_no_overflow(user)


@pytest.mark.parametrize(("width", "height"), [(390, 844), (820, 1180)])
def test_the_graph_the_narration_and_the_buttons_are_on_screen_together(visitors, width, height):
    user = visitors(viewport={"width": width, "height": height}, has_touch=True, is_mobile=True)
    for address in ("/run", "/multi-run", "/tarski"):
        user.open(address)
        assert_can_follow(user)
        assert len(user.flow) == 14
        assert least_count_height(user) >= 12

    tap(user, "Lattice")
    boxes = assert_together(user, ".al-plane", *TOGETHER[1:])
    assert min(boxes[".al-plane"]["width"], boxes[".al-plane"]["height"]) >= 240
    tap(user, "Details")
    assert_together(user, ".al-code", ".al-story", ".al-transport")

    user.open("/choose-s")
    assert_no_overflow(user)
    folded = width < 640
    if folded:
        user.click("Options")
    user.click("Explain")
    if folded:
        expect(user.button("Bounds")).to_be_in_viewport()
        user.click("Options")
    user.stage("stage.follow()")
    assert_together(user, *TOGETHER)

    user.open("/learn")
    assert_can_follow(user, ".al-course")
    expect(user.page.locator(".al-tabs")).to_be_hidden()  # The graph is this chapter's only view.
    assert least_count_height(user) >= 12
    expect(user.page.locator(".al-side p").first).to_be_in_viewport()
    assert user.page.get_by_label("Your answer", exact=True).bounding_box()["width"] >= 150

    for address in ("/graph", "/verify", "/experiments"):
        user.open(address)
        assert_no_overflow(user)
    user.press("Measure growth")
    assert_no_overflow(user)


def test_a_laptop_has_room_for_a_chapter_with_its_lattice_and_pseudocode(user):
    user.open("/learn#chapter=nesting")
    user.stage("stage.panel.choose(null)")  # All parts, as for a lesson file that names none.
    user.press("Step forward")
    tables = (".al-panel .al-table:not(.al-list)", ".al-list")
    assert_together(
        user, ".al-board", ".al-lattice", ".al-story", ".al-code", *tables, ".al-transport"
    )
    assert type_size(user, ".al-code li") >= 13


def test_the_longest_key_stays_below_the_fitted_graph(user):
    user.open("/graph")
    user.generate("slide", 60)
    user.go("Tarski")
    user.keys("ArrowRight")
    expect(user.page.locator(".al-shades")).to_be_visible()
    for width in (1920, 1366, 1200, 1100, 950, 390):
        user.page.set_viewport_size({"width": width, "height": 768})
        user.stage("(stage.follow(), stage.board.resize())")
        lowest = user.on_screen("{ x: 0, y: stage.board.camera.box.bottom }")[1]
        assert user.page.locator(".al-legend").bounding_box()["y"] >= lowest + 8, width
