"""Drawing with a real mouse, a finger and the keyboard, and the table and text views."""

from playwright.sync_api import expect

from arrival.run import simulate

SPOTS = [(150, 380), (340, 280), (340, 520), (540, 400)]


def verdict(user):
    return user.part("verdict")


def test_a_graph_is_drawn_mended_kept_solved_and_shared(user, visitors):
    user.open("/graph")
    user.press("Clear")
    camera = user.camera
    spots = dict(zip("abce", SPOTS, strict=True), d=user.at("d"))
    for spot in SPOTS:  # Quickly: nothing here waits for the server.
        user.page.mouse.dblclick(*spot)
    for tail, head in ["aa", "ab", "ba", "bc", "cb", "ce", "ed"]:
        user.stroke(spots[tail], spots[head])
    drawn = {"a": ("a", "b"), "b": ("a", "c"), "c": ("b", "e"), "e": ("d", None)}
    assert user.draft.switches == drawn
    assert user.camera == camera
    assert [tuple(round(c / 5) * 5 for c in user.at(name)) for name in "abce"] == SPOTS

    expect(user.page.get_by_role("alert")).to_have_text("'e' has no odd edge.")
    assert user.stage("stage.board.marks.faulty") == [[3, "needs odd"]]
    user.click("Send to d̄")
    a = user.draft.instance()
    expect(verdict(user)).to_contain_text(f"arrives at d after {simulate(a).steps} steps")
    user.press("Undo")
    assert user.draft.switches == drawn
    user.keys("Control+y")
    before = user.draft

    user.reload()
    expect(verdict(user)).to_contain_text("YES")
    assert user.draft == before
    user.go("Choose S")
    user.click("Minimum FVS")
    user.go("Tarski")
    user.select("Search", "Kleene")
    user.press("Last step")
    expect(user.status).to_contain_text("YES: the train arrives at d")
    user.press("Step back")
    user.press("Step back")

    user.press("Lattice")
    friend = visitors()
    friend.open(user.link())
    expect(friend.page.get_by_role("region", name="Lattice view")).to_be_visible()
    expect(friend.status).to_have_text(user.status.inner_text())
    assert (friend.step, friend.draft, friend.flow) == (user.step, user.draft, user.flow)


def test_moving_retargeting_renaming_swapping_and_deleting_can_all_be_undone(user):
    user.open("/graph?sample=two-switches")
    drafts = [user.draft]

    def done():
        drafts.append(user.draft)
        return drafts[-1]

    user.drag("b", (480, 560))
    assert done().positions["b"][1] > 60
    x, y = user.at("d")
    bx, by = user.at("b")
    along = 31 * user.camera[0] / ((x - bx) ** 2 + (y - by) ** 2) ** 0.5
    user.drag((x + (bx - x) * along, y + (by - y) * along), "d̄")
    assert done().switches["b"] == ("a", "dbar")
    expect(verdict(user)).to_contain_text("NO")
    user.page.mouse.dblclick(*user.at("a"))
    user.page.get_by_label("New name").fill("007")
    user.keys("Enter")
    assert (done().switches["007"], drafts[-1].S) == (("007", "b"), ("007",))
    user.page.mouse.click(*user.at("b"))
    user.press("Swap")
    assert done().switches["b"] == ("dbar", "007")
    user.press("Make origin")
    assert done().origin == "b"
    user.press("Delete")
    assert (done().origin, drafts[-1].switches) == (None, {"007": ("007", None)})
    user.click("Start at 007")
    assert done().origin == "007"
    user.press("Tidy")
    assert done().positions != drafts[-2].positions
    user.upload("x: x, d", "mine.txt")
    assert list(done().switches) == ["x"]
    user.press("Clear")
    for draft in reversed(drafts):
        user.press("Undo")
        assert user.draft == draft


def test_a_third_edge_and_a_taken_name_are_refused(user):
    user.open("/graph?sample=two-switches")
    user.drag("a", "d̄")
    expect(user.element("toast")).to_contain_text("'a' has both its edges")
    user.page.mouse.dblclick(*user.at("a"))
    user.page.get_by_label("New name").fill("b")
    user.keys("Enter")
    expect(user.page.get_by_text("already a vertex called 'b'")).to_be_visible()
    assert user.names == ["a", "b", "d", "d̄", "Y"]


def test_the_keyboard_alone_draws_a_graph(user):
    user.open("/graph")
    user.button("Clear").press("Enter")
    user.settle()
    for key in ["n", "e", "Enter", "e", "ArrowRight", "Enter", "F2", "q", "Enter", "Shift+ArrowUp"]:
        user.page.keyboard.press(key)
    expect(verdict(user)).to_contain_text("after 2 steps")
    assert user.draft.switches["q"][0] == "q"


def test_a_finger_draws_a_graph(visitors):
    user = visitors(has_touch=True)
    user.open("/graph")
    user.press("Clear")
    user.button("Add switch").tap()
    x, y = user.at("d")
    user.touch(user.at("a"), (500, 400), (x - 2, y), (x - 1, y), (x, y))
    user.button("Add edge").tap()
    user.touch(user.at("d̄"))
    expect(verdict(user)).to_contain_text("after 1 step")
    assert user.draft.switches == {"a": ("d", "dbar")}


def test_the_text_and_the_table_are_views_of_the_same_graph(user):
    user.open("/graph?sample=two-switches")
    grid = user.element("grid").bounding_box()
    user.page.mouse.dblclick(grid["x"] + grid["width"] - 30, grid["y"] + 80)
    user.page.locator("#portal textarea, #portal input").fill("dbar")
    user.keys("Enter")
    expect(verdict(user)).to_contain_text("NO")

    user.click("Text")
    box = user.page.get_by_role("textbox", name="One line for each switch")
    assert box.input_value().split("\n")[:2] == ["a: a, b", "b: a, dbar"]
    box.fill("a: a, b\nb: a, d\na: d, d")
    box.press("Control+Enter")
    expect(user.page.get_by_role("alert").filter(has_text="ine 3")).to_be_visible()
    expect(box).to_have_value("a: a, b\nb: a, d\na: d, d")
    box.fill("a: a, b\nb: a, c")
    box.press("Control+Enter")
    expect(user.page.get_by_text("'c' has no even and no odd edge")).to_be_visible()
    assert "c" in user.names and user.draft.S == ("a",)
    box.fill("s: d̄, a\na: d, s")
    box.press("Control+Enter")
    expect(verdict(user)).to_contain_text("NO")


def test_pasted_text_says_what_was_assumed_and_the_user_changes_it(user):
    user.open("/graph")
    user.click("Upload")
    user.page.get_by_label("Or paste its text").fill(
        "digraph { p -> q; p -> west; q -> p; q -> east }"
    )
    user.click("Open text")
    expect(verdict(user)).to_contain_text("west")
    assert user.draft.destinations == ("west", "east")
    user.click("Change this")
    user.select("Destination d (YES)", "east")
    expect(verdict(user)).to_contain_text("NO: the train arrives at west")
    expect(user.page.get_by_text("Now 'east' is d (YES)")).to_be_visible()
    expect(user.page.get_by_text("Took 'west'")).to_have_count(0)


def test_an_answer_that_renumbers_the_vertices_before_a_drop_does_not_move_the_edge(user):
    user.open("/graph")
    user.press("Clear")
    user.page.evaluate("() => { window.send = WebSocket.prototype.send; }")
    user.page.evaluate("() => { WebSocket.prototype.send = () => {}; }")
    mouse = user.page.mouse
    for spot in SPOTS[:3]:
        mouse.dblclick(*spot)
    mouse.move(*SPOTS[1])
    mouse.down()
    mouse.move(*SPOTS[0], steps=3)
    user.page.evaluate("() => { WebSocket.prototype.send = send; pending.fireTimers(); }")
    user.until("stage.board.scene.names[0] === 'a'")
    mouse.up()
    assert user.draft.switches["b"] == ("a", None)
