"""The test bench of the Graph page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from arrival.editing.dicts import draft_of_dict
from arrival.ui.state.snapshot import Snapshot, pack


def exits(user):
    user.settle()
    rows = user.page.get_by_role("group", name="Exits").locator("tbody tr")
    return [row.split("\t") for row in rows.all_inner_texts()]


def test_a_rotor_is_tested_in_an_unfinished_draft_and_its_link_opens_the_bench(user, visitors):
    user.open("/graph?sample=two-switches")
    user.press("Insert")
    user.press("Insert rotor")
    user.press("Test this part")
    assert exits(user) == [[f"x{i}", "4", "1/3"] for i in (1, 2, 3)]
    strip = user.page.get_by_role("img", name="Exits in order")
    expect(strip).to_have_accessible_name(f"Exits in order: {', '.join(['x1, x2, x3'] * 10)}")
    assert user.flow == (8, 7, 4, 4, 4, 3)
    lit = "[...stage.board.painter.selection().near].map(id => stage.board.scene.names[id])"
    assert sorted(user.stage(lit)) == ["r1", "r2", "r3", "x1", "x2", "x3"]
    user.press("First step")
    user.press("Step forward")
    expect(user.status).to_have_text("Train 1 takes the even edge of r1, to r2.")

    user.type("Trains into r1", "1e19999")
    user.click("Every digit")
    expect(user.page.get_by_text(f"arrivals at x1: {'3' * 19_998}4")).to_be_visible()
    user.type("Where does train number k go?", "2e30")
    expect(user.page.get_by_text("Train 2.0×10³⁰: x2")).to_be_visible()
    for expected, finding in (("x1 x2 x3", "holds for all"), ("x1 x2 x3 x3", "Train 4 breaks it")):
        user.type("What do you expect?", expected)
        expect(user.part("finding")).to_contain_text(finding)
    found = Axe().run(user.page, context=".al-exits, .al-strip").response["violations"]
    assert not [fault["id"] for fault in found]

    friend = visitors()
    friend.open(user.link())
    expect(friend.part("finding")).to_contain_text("Train 4 breaks it")
    friend.press("Why?")
    friend.press("Last step")
    expect(friend.status).to_contain_text("x1 gets 1/3, x2 gets 1/3, x3 gets 1/3")
    friend.press("Back")
    friend.press("Back to drawing")
    assert sorted(friend.selected) == ["r1", "r2", "r3", "x1", "x2", "x3"]


def test_trapped_trains_missing_edges_and_several_entries(user):
    switches = {"a": ("b", "<i>"), "b": ("d", None), "<i>": ("e", "e"), "e": ("<i>", "e")}
    user.open(f"/graph#state={pack(Snapshot(draft_of_dict(switches)))}")
    user.keys("Control+a", "b")
    expect(user.page.get_by_role("alert")).to_contain_text("No exit can be reached from '<i>', 'e'")
    assert user.stage("stage.board.marks.faulty") == [[2, "traps trains"], [3, "traps trains"]]
    assert exits(user) == [
        ["b, no edge", "3", "1/4"],
        ["<i>, trapped", "6", "1/2"],
        ["d", "3", "1/4"],
    ]
    user.select("Entries", "b")
    user.keys("Escape")
    user.type("Trains into b", "-1")
    expect(user.page.get_by_text("The count at 'b' is '-1', which is negative")).to_be_visible()
    user.type("Trains into b", "101")
    assert exits(user) == [["b, no edge", "53"], ["<i>, trapped", "6"], ["d", "54"]]
