"""The main job, from a sample to the verdict and its certificate."""

import json

import pytest
from playwright.sync_api import expect

from arrival.families import generate
from arrival.flow import violations
from arrival.formats import read
from arrival.multirun import Inflow
from arrival.run import simulate
from arrival.sets import choose
from arrival.teaching.samples import samples
from arrival.ui.shell import PAGES

TOUR = samples()["tour"].instance()
S = TOUR.nearest_first(TOUR.S)


@pytest.mark.motion
def test_a_first_visit_plays_the_run_to_its_verdict(user):
    user.open()
    expect(user.status).to_contain_text("leaves the yard")
    user.press("Step forward")
    expect(user.status).to_contain_text("Visit 1 to a")
    expect(user.page.locator(".al-code [aria-current]").first).to_contain_text("s_curr[v]")
    user.page.get_by_label("Speed").select_option("64")
    user.button("Play").click()
    expect(user.status).to_contain_text("YES: the train arrives at d")
    expect(user.button("Play")).to_be_visible()
    user.until("!stage.board.trip")
    assert user.flow == simulate(TOUR).flow
    user.press("Step back")
    assert user.flow == simulate(TOUR, simulate(TOUR).steps - 1).flow


def test_each_way_to_choose_S_rings_it_and_shows_its_cost(user):
    user.open("/choose-s")
    assert user.ringed == set(TOUR.named(S))
    expect(user.figure("Rest acyclic")).to_have_text("Yes")
    for spot in [user.at(name) for name in (TOUR.names[S[0]], "h", "g")]:
        user.page.mouse.click(*spot)  # Quick clicks, with no wait between them.
    assert user.ringed == {TOUR.names[S[1]], "h", "g"}
    expect(user.figure("|S|")).to_have_text("3")
    user.select("Vertices in S", "a")
    user.keys("Escape")
    assert user.ringed == {TOUR.names[S[1]], "h", "g", "a"}

    user.click("φ-set")
    assert user.ringed == set(TOUR.named(choose(TOUR, "phi").S))
    user.page.get_by_role("slider", name="φ").press("End")  # It reports after a pause.
    widest = set(TOUR.named(choose(TOUR, "phi", 0.99).S))
    expect(user.figure("|S|")).to_have_text(str(len(widest)))
    assert user.ringed == widest
    user.click("Minimum FVS")
    expect(user.page.get_by_text("Proved minimum")).to_be_visible()
    chosen = user.ringed
    assert len(chosen) == 2
    user.go("Tarski")
    assert user.ringed == chosen
    user.select("Switch graph", "Two rings")
    for title in ("Multi-run", "Verify"):  # Each page's menu names the graph that it draws.
        user.go(title)
        menu = user.page.get_by_role("combobox", name="Switch graph")
        expect(menu).to_have_value("Two rings (FVS of 2)")


def test_a_multi_run_splits_batches_and_ends_with_F(user):
    user.open("/multi-run")
    user.type(f"w at {TOUR.names[S[0]]}", "9")
    user.press("Step forward")
    expect(user.status).to_contain_text("trains leave: ")
    for order in ("Round robin", "Topological", "One train", "Random"):
        user.select("Order", order)
        user.press("Last step")
        F = Inflow(TOUR, S).F((9, 5))
        expect(user.status).to_contain_text(f"w = (9, 5) gives F(w) = {F}")
        assert user.flow == Inflow(TOUR, S).profile((9, 5))


def test_a_count_above_2_to_the_64_is_exact(user):
    user.open("/multi-run?sample=two-switches")
    user.type("w at a", str(2**70 + 1))
    expect(user.status.get_by_title(str(2**70 + 1))).to_have_text("1.1×10²¹")
    user.page.mouse.move(*user.on_screen("stage.board.boxes.find(b => b.edge?.id === 0)"))
    expect(user.page.get_by_role("tooltip")).to_have_text(f"a → a (even): {2**69 + 1}")


def test_a_probe_opens_as_a_multi_run_and_the_user_returns_to_it(user):
    user.open("/tarski")
    probes = user.page.locator(".al-list tbody tr")
    expect(probes).to_have_count(0)
    user.slider.fill("5")
    expect(probes).to_have_count(5)
    probes.nth(2).click()
    assert user.step == 3
    expect(probes).to_have_count(3)
    said, counts = user.status.inner_text(), user.flow
    assert "D(w)" in said
    user.click("Open as multi-run")
    user.page.wait_for_url("**/multi-run")
    expect(user.status).to_contain_text("One train goes from the yard")
    user.press("Last step")
    assert user.flow == counts
    user.click("Back to probe 3")
    expect(user.status).to_have_text(said)
    for search in ("Kleene", "Nested", "Fearnley"):
        user.select("Search", search)
        user.press("Last step")
        expect(user.status).to_contain_text("YES: the train arrives at d")
        assert not violations(TOUR, user.flow)


def test_a_generated_graph_downloads_and_uploads(user):
    user.open("/graph")
    user.generate("slide", 9)
    expect(user.figure("Switches, n")).to_have_text("9")
    user.click("Download")
    user.type_only("Title", "Mine")
    with user.page.expect_download() as download:
        user.element("download").get_by_role("button").click()
    user.keys("Escape")
    saved = download.value.path().read_bytes()
    assert (download.value.suggested_filename, read(saved).draft.name) == ("mine.json", "Mine")
    assert read(saved).draft.instance().successors == generate("slide", 9).successors
    user.select("Switch graph", "Two switches")
    expect(user.figure("Switches, n")).to_have_text("2")
    user.upload(saved)
    assert user.names[:9] == list(json.loads(saved)["switches"])


@pytest.mark.parametrize("address", [page for page in PAGES if page != "experiments"])
def test_each_page_opens_by_its_address_and_fits_the_screen(user, address):
    user.open(f"/{address}?sample=fvs-4")
    expect(user.part(f"page-{address}")).to_be_visible()
    expect(user.page.get_by_role("dialog")).to_have_count(0)
    main = user.element("main")
    assert main.evaluate("main => main.scrollHeight - main.clientHeight") <= 0
    board = user.page.locator(".al-board").bounding_box()
    assert board["width"] * board["height"] > (0.3 if address == "learn" else 0.45) * 1366 * 768
