"""Stepping into probes, breakpoints, the inspector, and a multi-run by hand."""

import pytest
from playwright.sync_api import expect

from arrival.flow import inflows, outflow
from arrival.multirun import Inflow, MultiRun
from arrival.run import run_procedure, simulate
from arrival.teaching.samples import samples

TOUR = samples()["tour"].instance()
S = TOUR.nearest_first(TOUR.S)
RUN = list(run_procedure(TOUR))


def inspector(user):
    return user.page.get_by_role("region", name="Inspector")


def inspect(user, name):
    user.page.mouse.click(*user.at(name))
    user.settle()


def test_step_into_over_and_out(user):
    user.open("/tarski")
    user.slider.fill("2")
    counts = user.flow
    user.press("Step into")
    user.press("Step forward")
    expect(user.page.locator(".al-trail")).to_have_text("probe 2 > iteration 1")
    user.press("Last step")
    assert user.flow == counts
    user.press("Step out")
    assert (user.step, user.flow) == (2, counts)
    user.press("Step into")
    user.press("Step over")
    assert user.step == 3
    expect(user.status).to_contain_text("D(w)")
    user.press("Step into")
    user.select("Search", "Kleene")
    expect(user.status).to_contain_text("Guess w")

    user.select("Search", "Probe by hand")
    user.type_only("w at f, b", "1, 2")
    user.page.get_by_role("link", name="Verify").click()
    user.click("The Tarski page's flow")
    assert user.flow == Inflow(TOUR, S).profile((1, 2))
    box, report = user.page.get_by_role("textbox"), user.part("report")
    for typed in ("a: 1, 1", None):  # The second click changes nothing.
        if typed:
            box.fill(typed)
        user.page.get_by_text("All zero").click()
        assert user.flow == (0,) * 2 * TOUR.n
    box.fill("")
    box.blur()
    expect(report).to_have_text("The box is empty. Type a flow, or choose one to start from.")
    user.page.set_viewport_size({"width": 390, "height": 760})
    user.settle()
    tops = [part.bounding_box()["y"] for part in (report, user.page.locator(".al-stage"), box)]
    assert tops == sorted(tops)


@pytest.mark.motion
def test_breakpoints_stop_continue_and_play_in_both_directions(user):
    fires = [step for step, move in enumerate(RUN, 1) if move.tail == TOUR.index["f"]]
    user.open("/run")
    inspect(user, "f")
    user.press("Break when it fires")
    for button, step in [("Continue", 0), ("Continue", 1), ("Continue back", 0)]:
        user.press(button)
        assert user.step == fires[step]
    user.page.get_by_label("Speed").select_option("256")
    user.button("Play").click()
    user.until(f"!stage.player.playing && stage.player.step === {fires[1]}n")
    user.press("Remove the breakpoint")

    user.page.mouse.click(*user.on_screen("stage.board.boxes.find(b => b.edge?.id === 0)"))
    user.type("Break at count", "2")
    user.press("Continue back")
    assert (user.flow[0], RUN[user.step - 1].edge) == (2, 0)
    inspect(user, "d")
    user.press("Break when a train arrives")
    user.press("Continue")
    assert user.step == len(RUN)
    user.press("Continue")
    expect(user.element("toast")).to_contain_text("No breakpoint is hit after")


def test_the_inspector_follows_the_step(user):
    user.open("/run")
    inspect(user, "c")
    user.slider.fill("20")
    v, x = TOUR.index["c"], simulate(TOUR, 20).flow
    trains = int(simulate(TOUR, 20).vertex == v)
    facts = [inflows(TOUR, x)[v], outflow(x, v), trains, TOUR.dist[v], 2 ** TOUR.dist[v]]
    expect(inspector(user).locator("dd")).to_have_text(list(map(str, facts)))
    expect(inspector(user).get_by_role("img", name="Outflow by step")).to_be_visible()


def test_the_kth_visit_lies_far_past_simulation(user):
    a = samples()["staircase"].instance()
    user.open("/run?sample=staircase")
    user.until("stage.player.tape.complete")
    inspect(user, "a3")
    user.type("Go to visit", "1e15")
    user.until("stage.player.step > 0n && !stage.player.waiting")
    assert inflows(a, user.flow)[a.index["a3"]] == 10**15
    expect(user.status).to_contain_text("goes to a3")


def test_a_multi_run_by_hand_ends_on_the_same_profile(user):
    user.open("/multi-run")
    user.select("Order", "By hand")
    user.type("τ", "2")
    inspect(user, "a")
    expect(user.status).to_contain_text("You picked a. τ = 2")
    inspect(user, "h")
    expect(user.element("toast")).to_contain_text("No train waits at 'h'")
    user.type("τ", "")
    inspect(user, "a")
    assert user.step == 2
    user.press("Undo")
    assert user.step == 1
    user.press("Let greedy finish")
    user.press("Last step")
    assert user.flow == Inflow(TOUR, S).profile((5, 5))
    user.click("Compare orders")
    expect(user.page.get_by_role("cell", name="the same")).to_have_count(5)
    user.keys("Escape")

    user.type_only("w at f", "9")
    user.button("Last step").click()
    assert user.step == 0  # Neither the move nor greedy's finish was made for this w.
    run = MultiRun(TOUR, S, (9, 5))
    while run.waiting:
        v = min(run.waiting)
        run.move(v, run.t[v])
        inspect(user, TOUR.names[v])
    assert (user.step, user.flow) == (run.iterations + 1, tuple(run.x))
    expect(user.status).to_contain_text("no train waits")

    user.select("Order", "Greedy")
    user.type_only("w at f", "1e30")
    user.button("Last step").click()
    assert user.flow == Inflow(TOUR, S).profile((10**30, 5))
