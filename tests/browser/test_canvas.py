"""The canvas and the player: what users of such components complain of."""

import re

import pytest
from playwright.sync_api import expect

from arrival.base.budget import Budget
from arrival.export.player_code import joined
from arrival.reach import state_at
from arrival.run import simulate
from arrival.teaching.samples import samples
from tests.browser.geometry import assert_apart


@pytest.mark.motion
def test_zoom_and_pan_survive_steps_reruns_and_pages(user):
    user.open("/tarski")
    fitted = user.camera
    user.page.mouse.move(300, 200)
    user.page.mouse.wheel(0, -200)
    user.page.mouse.down()
    user.page.mouse.move(380, 260, steps=4)
    user.page.mouse.up()
    moved = user.camera
    assert moved[0] > fitted[0]
    user.press("Step forward")
    user.select("Search", "Kleene")
    assert user.camera == moved
    user.go("Run")
    assert user.camera == moved
    user.press("Fit")
    assert user.camera == fitted


def test_keys_slider_and_field_move_one_cursor(user):
    user.open("/run")
    user.select("Switch graph", "Binary counter")
    for key, step in [("ArrowRight", 1), ("End", 62), ("ArrowLeft", 61), ("Home", 0)]:
        user.page.keyboard.press(key)
        assert user.step == step
    user.slider.fill("17")
    assert user.step == 17
    user.type("Go to step", "2^5")
    expect(user.slider).to_have_value("32")
    user.page.keyboard.press("Space")
    expect(user.button("Pause")).to_be_visible()
    user.page.keyboard.press("Space")
    expect(user.button("Play")).to_be_visible()


def test_steps_need_no_server_and_an_idle_page_is_silent(user):
    sent = []
    user.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(1)))
    user.open("/run")
    before = len(sent)
    for _ in range(10):
        user.press("Step forward")
    user.page.evaluate("pending.fireTimers()")  # What an idle page would send later, it sends here.
    assert (user.step, len(sent)) == (10, before)
    assert before > 0


@pytest.mark.motion
def test_a_billion_steps_play_at_once_in_a_few_windows(user):
    user.open("/run?sample=long-run")
    user.page.get_by_label("Speed").select_option("256")
    user.button("Play").click()
    user.until("stage.player.step > 300n")
    user.button("Pause").click()
    for step in (5_000, 20_000, 55_000):
        user.type("Go to step", str(step))
    assert user.flow == simulate(samples()["long-run"].instance(), 55_000).flow
    assert user.stage("stage.player.tape.windows.length") <= 8


def test_a_jump_to_step_10_to_the_30_and_back(user):
    a = samples()["tower"].instance()
    user.open("/run?sample=tower")
    user.until("stage.player.tape.complete")
    user.type("Go to step", "10^30")
    expect(user.status).to_contain_text(f"Step {10**30:,}")
    assert user.flow == state_at(a, 10**30, Budget()).flow
    user.press("Step back")
    expect(user.status).to_contain_text(f"Step {10**30 - 1:,}")
    assert sum(user.flow) == 10**30 - 1
    user.press("Logarithmic slider")
    user.slider.fill("5000")
    assert 10**15 < user.step < 2 * 10**15
    user.press("Last step")
    expect(user.status).to_contain_text(re.compile("YES.*Simulating it would take .* years"))


def test_traps_are_ranked_and_the_least_fixed_point_is_the_run_profile(user):
    user.open("/choose-s?sample=traps-of-traps")
    user.click("Traps")
    assert max(user.stage("stage.board.marks.shades")) == 1
    tags = sorted(tag for _, tag in user.stage("stage.board.marks.tags"))
    assert tags == ["rank 1: 1,022 steps", "rank 2: 31,712 steps"]
    user.click("Explain")
    user.slider.fill("2")
    expect(user.status).to_contain_text("That smaller graph has 1 trap of its own")
    user.click("Explain")
    user.select("Switch graph", samples()["surplus-flow"].name)
    user.click("Minimum FVS")
    user.go("Tarski")
    user.select("Search", "Least")
    user.press("Last step")
    assert user.flow == simulate(samples()["surplus-flow"].instance()).flow


def test_trains_travel_unless_motion_is_reduced(visitors):
    for motion, travels in [("no-preference", True), ("reduce", False)]:
        user = visitors(reduced_motion=motion)
        user.open("/run")
        assert user.stage("(stage.player.jump(1n), stage.board.trip !== null)") is travels


def test_the_canvas_follows_the_dark_theme(visitors):
    user = visitors(color_scheme="dark")
    user.open()
    expect(user.page.locator(".al-stage")).to_have_css("background-color", "rgb(16, 21, 31)")


@pytest.mark.motion
def test_no_label_covers_another_on_any_sample(user):
    user.open("/tarski")
    for draft in samples().values():
        if draft.problems:
            continue
        user.select("Switch graph", draft.name)
        user.press("Last step")
        user.until("!stage.player.waiting && !stage.board.trip")
        boxes = user.stage("stage.board.boxes.map(b => [b.x, b.y, b.width, b.height])")
        assert len(boxes) > 2 * len(draft.switches)  # Parallel edges have a count each.
        boxes += [[x, y, 32, 32] for x, y in draft.positions.values()]
        assert_apart(boxes, draft.name)


@pytest.mark.motion
def test_long_counts_keep_off_the_vertices_and_each_other_also_where_trains_moved(user):
    user.open("/graph")
    user.generate("slide", 60)
    user.go("Tarski")
    user.keys("ArrowRight")
    user.press("Present")
    user.until("!stage.player.waiting && !stage.board.trip")
    lit = set(user.stage("stage.player.picture.moves.map(([edge]) => edge)"))
    counts = user.stage(
        "stage.board.boxes.filter(b => b.edge).map(b => [b.edge.id, b.x, b.y, b.width, b.height])"
    )
    assert len(counts) > 40 and lit & {edge for edge, *_ in counts}
    boxes = [box for _, *box in counts]
    boxes += user.stage("[...stage.board.vertices.values()].map(v => [v.x, v.y, 40, 40])")
    assert_apart(boxes, "slide")


def serve_bootstrap(user):
    """With a player that only notes which runs it is to draw."""
    main = "export const drawn = [], prepare = () => {}, render = (data) => drawn.push(data.run);"
    script = {"content_type": "text/javascript"}
    host = joined("streamlit-host.js")
    user.page.route("**/bootstrap.js", lambda route: route.fulfill(body=host, **script))
    user.page.route("**/empty", lambda route: route.fulfill(body="", content_type="text/css"))
    user.page.route("**/main.js", lambda route: route.fulfill(body=main, **script))
    user.page.goto(f"{user.url}/_stcore/health")
    user.page.evaluate("files = { main: 'main.js', vis: 'empty', styles: 'empty' }")


def test_of_the_runs_that_end_while_the_player_loads_only_the_last_is_drawn(user):
    serve_bootstrap(user)
    user.page.evaluate(
        """async () => {
            const { mountPlayer: mount } = await import("./bootstrap.js");
            const left = document.createElement("div"); // A place that the canvas has left.
            for (const run of [1, 2, 3, 4]) {
              const parentElement = run === 4 ? left : document.body;
              mount({ data: [{ files, run }], parentElement });
            }
            window.drawn = (await import("./main.js")).drawn;
        }"""
    )
    user.page.wait_for_function("drawn.includes(3)")
    assert user.page.evaluate("drawn") == [3]


def test_the_canvas_comes_back_from_a_stale_place_that_was_called_last(user):
    serve_bootstrap(user)
    user.page.evaluate(
        """async () => {
            const { mountPlayer: mount } = await import("./bootstrap.js");
            const [, stale] = ["new", "stale"].map((run) => {
              const parentElement = document.body.appendChild(document.createElement("div"));
              const cleanUp = mount({ data: [{ files, run }], parentElement });
              return { parentElement, cleanUp };
            });
            window.removeStale = () => (stale.parentElement.remove(), stale.cleanUp?.());
            window.drawn = (await import("./main.js")).drawn;
        }"""
    )
    user.page.wait_for_function("drawn.length")
    user.page.evaluate("removeStale()")
    user.page.wait_for_function("drawn.at(-1) === 'new'")
