"""Selecting, copying, repeating and inserting, by mouse, keyboard and touch."""

from dataclasses import replace

from playwright.sync_api import expect

from arrival.formats import read
from arrival.teaching.samples import samples
from benchmarks.browser import serve
from tests.browser.conftest import PLAIN_HOST
from tests.changes.test_comparing import CHAINS

THIRDS = samples()["thirds"]
COPY = {"a2": ("b2", "c2"), "b2": ("d", "dbar"), "c2": ("dbar", "a2")}


def tools(user):
    buttons = user.page.get_by_role("group", name="Drawing").get_by_role("button")
    return buttons.locator("visible=true").count()


def test_the_racing_chains_are_built_from_one_splitter(user):
    user.open("/graph")
    assert tools(user) == 8
    user.press("Clear")
    spots = {"s": (110, 470), "x0a": (240, 330), "x0b": (370, 270), "x0c": (370, 390)}
    for name, spot in spots.items():
        user.page.mouse.dblclick(*spot)
        user.keys("F2")
        user.type("New name", name)
    for edge in ("s x0a", "x0a x0b", "x0a x0c", "x0b s", "x0b d", "x0c s", "x0c x0a"):
        user.drag(*edge.split())
    user.band("x0a", "x0b", "x0c")
    user.keys("Control+d")
    assert user.selected == ["x1a", "x1b", "x1c"]
    for letter in "abc":
        user.page.mouse.dblclick(*user.at(f"x1{letter}"))
        user.type("New name", f"y0{letter}")
    user.drag("s", "y0a")
    user.page.mouse.click(*user.at("y0b"))
    user.keys("1")
    user.page.mouse.click(*user.at("d̄"))
    for chain in "xy":
        user.keys("Escape")
        user.band(*(f"{chain}0{letter}" for letter in "abc"))
        user.press("Repeat")
        user.keys("8", "Enter")
    assert (user.draft.switches, user.draft.origin) == (read(CHAINS).draft.switches, "s")
    expect(user.part("verdict")).to_contain_text("after 65,553 steps")


def test_each_tool_acts_on_the_whole_selection_as_one_step_of_undo(user):
    user.open("/graph?sample=thirds")
    drafts = [user.draft]

    def done():
        drafts.append(user.draft)
        assert drafts[-1] != drafts[-2]
        return drafts[-1]

    def more(tool):
        user.press("More")
        user.press(tool)
        return done()

    user.page.mouse.click(*user.at("a"))
    user.page.keyboard.down("Shift")
    for name in "bca":
        user.page.mouse.click(*user.at(name))
    user.page.keyboard.up("Shift")
    assert user.selected == ["b", "c"]
    user.drag("b", "d")  # Several only move, even onto a vertex.
    moved = done()
    assert moved.switches == THIRDS.switches and moved.positions["a"] == (0, 0)
    assert moved.positions["b"][0] == moved.positions["c"][0] > 400
    user.press("Swap")
    assert [done().switches["b"], drafts[-1].switches["c"]] == [("dbar", "d"), ("a", "dbar")]
    assert more("Put in S").S == ("a", "b", "c")
    assert more("In a row").positions["b"][1] == drafts[-1].positions["c"][1]
    user.press("Tidy")
    assert done().positions["a"] == (0, 0)
    more("Cut")
    assert drafts[-1].switches == {"a": (None, None)}
    user.keys("Control+v")
    assert done().switches["c"] == ("a", "dbar") and user.selected == ["b", "c"]
    user.press("Delete")
    assert list(done().switches) == ["a"]
    for draft in drafts[-2::-1]:
        user.keys("Control+z")
        assert replace(user.draft, name=draft.name, description=draft.description) == draft


def test_the_keyboard_alone_selects_copies_inserts_and_joins(user):
    user.open("/graph?sample=thirds")
    user.page.locator(".al-board").focus()
    user.keys("ArrowRight", "Control+ArrowUp")
    assert user.selected == ["a", "b"]
    user.keys("v", "ArrowDown", "Enter", "v", "Shift+ArrowLeft")
    assert [user.draft.positions[v][0] for v in "abcd"] == [-20, 180, 180, 420]
    user.keys("Control+d")
    assert user.draft.switches == THIRDS.switches | COPY
    user.keys("Control+a", "Delete", "i", "2", "Enter")
    assert user.draft.switches["c1"] == ("rest", "nth") and user.draft.origin == "c1"
    user.stage("stage.goToVertex(stage.board.scene.names.indexOf('nth'))")  # As Find does.
    user.keys("j", "ArrowLeft", "Enter")
    assert user.draft.switches == {"c1": ("rest", "c1"), "rest": (None, None)}
    user.keys("Control+a", "p", "2", "Enter", "b")
    expect(user.page.get_by_role("group", name="Exits")).to_contain_text("rest")


def test_a_finger_selects_moves_and_duplicates(visitors):
    user = visitors(has_touch=True)
    user.open("/graph?sample=thirds")
    user.button("Select").tap()
    (x, y), (_, low) = user.at("b"), user.at("c")
    user.touch((x - 70, y - 50), (x, y), (x + 60, low), (x + 70, low + 50))
    user.touch(user.at("a"))
    assert user.selected == ["b", "c", "a"]
    user.touch((x, y), (x - 20, y), (x - 59, y), (x - 60, y))
    assert user.draft.positions["a"][0] == user.draft.positions["c"][0] - 200 < 0
    user.button("Duplicate").tap()
    assert user.draft.switches == THIRDS.switches | COPY
    user.button("Insert").tap()
    user.page.get_by_label("Text to insert").fill("p: a2, q")
    user.button("Insert text").tap()
    assert user.selected == ["p", "q"]


def test_a_part_goes_to_another_tab_and_a_text_field_over_plain_http(visitors, server):
    user = visitors(f"http://{PLAIN_HOST}:{server.port}")
    user.open("/graph?sample=thirds")
    assert user.page.evaluate("[isSecureContext, 'clipboard' in navigator]") == [False, False]
    user.band("b", "c")
    user.press("More")
    user.press("Copy")
    other = user.new_tab("/graph?sample=two-switches")
    other.keys("Control+v")
    assert {v: other.draft.switches[v] for v in other.selected} == {
        "b2": ("d", "dbar"),
        "c2": ("dbar", "a"),
    }
    assert other.draft.positions["c2"][1] - other.draft.positions["b2"][1] == 200

    other.press("Insert")
    field = other.page.get_by_label("Text to insert")
    field.press("Control+v")
    assert "\nb: d, dbar\nc: dbar, a\n" in field.input_value()
    field.fill("p: a, d, dbar")
    other.keys("Control+a", "Control+c", "Escape")
    other.page.locator(".al-board").focus()
    other.keys("Control+v")
    other.press("Make it a rotor")
    assert other.selected == ["p", "p1", "p2"]


def test_a_long_line_in_the_text_is_offered_a_rotor(user):
    user.open("/graph?sample=two-switches")
    user.click("Text")
    box = user.page.get_by_role("textbox", name="One line for each switch")
    box.fill("a: b, d, dbar\nb: a, a")
    box.press("Control+Enter")
    user.press("Make it a rotor")
    expect(box).to_have_value("a: a1, a2\na1: b, dbar\na2: d, a\nb: a, a\n")


def test_copies_that_are_made_while_the_server_is_down_outlive_a_reload(visitors):
    with serve() as server:
        user = visitors(server.url)
        user.open("/graph?sample=thirds")
        user.band("a", "b", "c")
    for key in ("Control+c", "Control+d", "Control+d", "Control+v", "n"):
        user.page.keyboard.press(key)
    user.page.goto("about:blank")
    with serve(server.port):
        user.open("/graph")
        assert list(user.draft.switches)[3:] == [*(v + k for k in "234" for v in "abc"), "e"]
