"""A link and a browser's storage from a release open whole."""

import json

from playwright.sync_api import expect

from tests.release.saved import GRAPH, SAVED, SECOND


def returning(visitors, server, saved):
    """A visitor whose browser holds what that release stored."""
    stored = json.loads((saved / "storage.json").read_text(encoding="utf-8"))
    entries = [{"name": name, "value": value} for name, value in stored.items()]
    return visitors(storage_state={"origins": [{"origin": server.url, "localStorage": entries}]})


def test_a_released_link_opens_its_graph_search_step_and_view(user):
    user.open((SAVED / "link.txt").read_text().strip())
    expect(user.status).to_contain_text("The fixed point w = (13, 32), found in 2 probes")
    expect(user.page.get_by_role("region", name="Lattice view")).to_be_visible()
    expect(user.page.get_by_text("Nested bisection").first).to_be_visible()
    assert user.draft == GRAPH


def test_a_released_drawing_is_still_in_the_browser(visitors, server):
    user = returning(visitors, server, SAVED)
    user.open("/run")
    assert user.draft == GRAPH
    user.select("Switch graph", "Two switches")
    user.select("Switch graph", f"Yours: {GRAPH.name}")
    assert user.draft == GRAPH


def test_released_answers_lessons_and_gestures_are_still_in_the_browser(visitors, server):
    user = returning(visitors, server, SECOND)
    page = user.page
    user.open((SECOND / "link.txt").read_text().strip())
    expect(page.get_by_role("button", name="Zoë 72, variant 5")).to_be_visible()
    expect(page.get_by_text("1 right at the first check, 1 right later")).to_be_visible()
    assert {"a", "b"} <= set(user.names)  # The drawing of question 8, which was open.
    user.click("6")
    assert user.flow[:2] == (7, 2)
    user.click("4")
    expect(page.get_by_label("Your answer")).to_have_value("9, 9")

    user.open("/learn#chapter=exponential-time")
    expect(page.get_by_text("Right: 126")).to_be_visible()
    user.press("Next")
    expect(page.get_by_role("radio", name="Yes, with larger counts")).to_be_checked()
    user.open("/learn#chapter=the-train")
    expect(page.get_by_text("The answer: 11")).to_be_visible()
    user.press("Write your own")
    expect(page.get_by_label("Title", exact=True)).to_have_value("Homework of one's own")
    user.go("Graph")
    # Its second switch was a gesture that the server never heard of.
    assert [len(draft.switches) for draft in user.drawings] == [2, len(GRAPH.switches)]
