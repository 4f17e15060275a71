"""Debugging a change: the page Compare, and a file that the app follows."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from arrival import generate, solve
from benchmarks.browser import serve
from tests.browser.test_teaching import saved
from tests.changes.test_comparing import CHAINS, SWAPPED, draft_of
from tests.own.test_following import RULE


def marked(user):
    """The word at each vertex that is marked."""
    return {user.names[v]: word for v, word in user.stage("stage.board.marks.faulty")}


def trains(user):
    """The vertices that a train stands on."""
    at = user.stage("[...stage.player.picture.trains].filter(([, n]) => n > 0n).map(([v]) => v)")
    return {user.stage("stage.board.scene.names")[v] for v in at}


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    (path := tmp_path_factory.mktemp("followed") / "chains.txt").write_text(CHAINS)
    (plugin := path.with_name("mine.py")).write_text(RULE.format(name="first"))
    with serve(file=path, plugins=[str(plugin)]) as server:
        yield path, server.url


def test_a_saved_file_leads_to_the_swapped_switch_in_two_clicks_with_no_reload(followed, visitors):
    path, url = followed
    user = visitors(url)
    user.open("/graph")
    user.page.evaluate("window.wasLoaded = true")
    camera, places = user.camera, user.draft.positions
    path.write_text(SWAPPED)
    expect(user.element("toast")).to_contain_text("The file was saved")
    assert user.draft.switches["y5b"] == ("y6a", "s")
    assert (user.camera, user.draft.positions) == (camera, places)

    user.go("Compare")
    expect(user.part("summary")).to_contain_text("agree for 2,405 steps. Then at y5b")
    assert marked(user) == {"y5b": "swapped"}
    user.press("Go to where they part")
    assert (user.step, trains(user)) == (2405, {"y5b"})
    user.press("Step forward")
    assert trains(user) == {"s", "y6a"}

    path.write_text(SWAPPED[:300])
    expect(user.element("alert")).to_contain_text("The last good graph stays")
    assert len(user.draft.switches) == 49
    (other := path.with_name("chains.new")).write_text(CHAINS)
    other.replace(path)
    expect(user.part("summary")).to_contain_text("Before: NO in 60,714 steps. After: YES")
    expect(user.element("alert")).to_have_count(0)

    user.click("What flips it")
    user.press("Swap y5b")
    path.write_text(CHAINS + "\nextra: s, d")
    expect(user.element("alert")).to_contain_text("has a newer version")
    assert user.draft.switches["y5b"] == ("y6a", "s")
    user.press("Open the new one")
    assert user.draft.switches == draft_of(path.read_text()).switches
    assert user.page.evaluate("window.wasLoaded")

    user.page.goto("about:blank")  # A save that the tab has missed.
    path.write_text(SWAPPED)
    user.open("/graph")
    expect(user.part("side")).to_contain_text("after 60,714 steps")


def test_a_saved_plug_in_needs_no_restart_and_a_broken_one_stops_nothing(followed, visitors):
    plugin, user = followed[0].with_name("mine.py"), visitors(followed[1])
    user.open("/choose-s?sample=two-switches")
    user.click("first")
    assert user.ringed == set()
    plugin.write_text(RULE.format(name="first").replace("[]", "['b']"))
    user.until("stage.board.marks.S.length")
    assert user.ringed == {"b"}
    good = plugin.read_text()
    plugin.write_text("def (")
    expect(user.page.get_by_text("Its last good version stays")).to_be_visible()
    assert user.ringed == {"b"}
    plugin.write_text(good)
    expect(user.page.get_by_text("Its last good version stays")).to_have_count(0)


def test_the_change_that_did_it_is_found_and_a_link_and_a_picture_hold_both(user, visitors):
    after = draft_of(SWAPPED.replace("x7c: s, x7a", "x7c: s, x0a") + "\nextra: s, d")
    user.open_graph("/compare", after.instance())
    expect(user.page.locator(".al-stage")).to_contain_text("Change the graph")
    user.upload(CHAINS, "before.txt")
    assert marked(user) == {"y5b": "swapped", "x7c": "changed", "extra": "added"}
    user.press("Which change did it?")
    expect(user.element("alert")).to_contain_text("This one change does it")
    assert "did it" in marked(user).values()

    user.press("Last step")
    user.select("Edges show", "After − before")
    assert user.step == 65553
    starts = [solve(draft.instance()).flow["s"]["even"] for draft in (after, draft_of(CHAINS))]
    assert user.stage("stage.player.picture.counts.get(0)") == str(starts[0] - starts[1])
    said = user.status.inner_text()
    other = visitors()
    other.open(user.link())
    assert (other.step, other.flow) == (65553, user.flow)
    assert other.status.inner_text() == said
    user.press("Export")
    picture = "".join(ElementTree.fromstring(saved(user, "SVG")).itertext())
    assert [
        word
        for word in ("swapped", "added", "odd edge to x0a, not x7a", "Before: YES")
        if word not in picture
    ] == []


def test_swaps_and_targets_are_marked_made_by_a_click_and_undone(user):
    user.open("/compare?sample=two-switches")
    first = user.draft
    user.click("What flips it")
    user.select("Try", "Another target for a, even")
    assert marked(user)["d̄"] == "NO"
    user.page.mouse.click(*user.at("d̄"))
    expect(user.part("side")).to_contain_text("Now: NO")
    assert user.draft.switches["a"][0] == "dbar"
    user.press("Undo")
    assert user.draft.switches == first.switches
    user.press("Why?")
    expect(user.page.locator(".al-stage")).to_contain_text("even number of visits")


def test_the_marks_stream_in_and_stay_after_a_cancel(user):
    user.open_graph("/compare", generate("race", 801, seed=2))  # Its first try flips it.
    with user.during_jobs():
        user.click("What flips it")
        user.until("stage.board.marks.faulty?.length > 0")
        user.button("Cancel").click()
    expect(user.page.get_by_text("Cancelled")).to_be_visible()
    expect(user.part("side")).to_contain_text("still to try")
    assert set(marked(user).values()) == {"flips"}
