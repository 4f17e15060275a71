"""The chart and the table of a run with more than 2^64 steps."""

from dataclasses import replace

from playwright.sync_api import expect

from arrival.families import generate
from arrival.flow import outflow
from arrival.reach import solve_run


def test_the_chart_is_exact_and_leads_to_steps_and_the_table_sorts(user):
    a = generate("counter", 70)
    o, nearest = a.origin, a.layers[1][0]
    solved, page = solve_run(a), user.page
    user.open_graph("/run", replace(a, S=(o,)))
    expect(page.locator(".al-glance")).to_be_hidden()
    user.press("At a glance")
    expect(user.button("At a glance")).to_be_in_viewport(ratio=1)

    # The middle of the first row, a little past the middle of the run.
    cells = page.locator("rect.al-g-frame").bounding_box()
    x, y = cells["x"] + 0.51 * cells["width"], cells["y"] + cells["height"] / 140 + 0.5
    for axis, low, high in (("Logarithmic", 2**35, 2**37), ("Linear", 2**70, 1.04 * 2**70)):
        user.press(axis)
        page.mouse.move(x, y)
        who, count, when = page.locator(".al-glance .al-tip").inner_text().splitlines()
        first, last = (int(word.replace(",", "")) for word in when.split()[2::2])
        visits = outflow(solved.at(last).flow, o) - outflow(solved.at(first - 1).flow, o)
        assert (who, count) == (f"{a.names[o]}, at distance 70", f"{visits:,} visits")
        page.mouse.click(x, y)
        assert low < user.step < high and first <= user.step <= last
        assert abs(page.locator(".al-g-cursor").bounding_box()["x"] + 1 - x) < 2

    top = (
        page.get_by_role("group", name="Table of visits")
        .get_by_role("row")
        .nth(1)
        .get_by_role("cell")
    )
    expect(top).to_have_text([a.names[o], "70", "1.1×10²¹", "yes"])
    expect(top.nth(2)).to_have_attribute("title", str(2**70))
    user.press("visits")
    expect(top).to_have_text([a.names[nearest], "1", "2", ""])
    user.press(a.names[nearest])
    assert user.stage("stage.board.vertices.get(stage.board.selected).name") == a.names[nearest]
    # No float tells these counts apart, and as text they sort the other way round.
    rows = [{"name": "a", "visits": str(10**30 - 1)}, {"name": "b", "visits": str(10**30)}]
    user.stage(f"stage.glance.switches.update({rows[::-1]}, [])")
    expect(top.first).to_have_text("a")

    user.go("Multi-run")
    expect(page.locator(".al-glance")).to_have_count(0)
    expect(user.button("At a glance")).to_have_count(0)
