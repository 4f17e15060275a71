"""A server that was started with a plug-in."""

import pytest
from playwright.sync_api import expect

from arrival.multirun import Inflow
from benchmarks.browser import serve
from tests.own.conftest import PLUGIN


@pytest.fixture(scope="module")
def plugged():
    with serve(plugins=[PLUGIN]) as server:
        yield server


def test_a_search_is_stepped_and_drawn_and_its_link_opens_where_it_is_missing(plugged, visitors):
    user = visitors(plugged.url)
    user.open("/choose-s")
    user.select("How to choose S", "Start")
    user.go("Tarski")
    user.select("Search", "climb")
    user.press("Lattice")
    a = user.draft.instance()
    inflow, w = Inflow(a, [a.origin]), (0,)
    for _ in range(2):
        user.press("Step forward")
        assert user.flow == inflow.profile(w)
        w = inflow.D(w)
    expect(user.page.get_by_role("region", name="Lattice view")).to_be_visible()
    expect(user.page.locator(".al-stage")).to_contain_text("while (Dw := D(w))")

    elsewhere = visitors()
    elsewhere.open(user.link())
    expect(elsewhere.page.get_by_text("This server has no search 'climb'")).to_be_visible()
    assert elsewhere.ringed == {a.names[a.origin]}
    elsewhere.press("Last step")
    expect(elsewhere.status).to_contain_text("fixed point")


def test_a_fault_is_told_and_an_endless_search_is_cancelled_with_its_probes_kept(plugged, visitors):
    user = visitors(plugged.url)
    user.open("/tarski")
    user.select("Search", "crash")
    expect(user.page.get_by_text("See plugin.py, line 30")).to_be_visible()
    user.press("Last step")
    assert user.step == 1

    with user.during_jobs():
        user.select("Search", "endless")
        expect(user.part("progress")).to_contain_text("1 probe")
        user.button("Cancel").click()
    expect(user.page.get_by_text("Cancelled")).to_be_visible()
    user.press("Last step")
    assert user.step == 1
