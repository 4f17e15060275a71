"""Drawings outlive reloads, restarts, other tabs and a full storage."""

import json
import re
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import expect

from arrival.formats.native import drawings_zip
from arrival.teaching.samples import samples
from arrival.ui.state.snapshot import Snapshot, pack
from benchmarks.browser import serve


def draw(user):
    user.open("/graph?sample=two-switches")
    user.page.mouse.dblclick(300, 600)
    assert "c" in user.draft.switches
    return user.draft


def add(user, name):
    user.page.locator(".al-board").focus()
    user.keys("n", "F2")
    user.type("New name", name)


def added(drafts):
    """The names in each graph that the sample lacks."""
    return sorted("".join(sorted(set(draft.switches) - {"a", "b"})) for draft in drafts)


def row(user, title):
    rows = user.parts("drawing-")
    return rows.filter(has=user.page.get_by_text(re.compile(rf"^{re.escape(title)}(?! \()")))


def press_in_row(user, title, button):
    row(user, title).get_by_role("button", name=button).click()
    user.settle()


def test_a_removal_hits_the_named_drawing_and_can_be_undone(user):
    user.open("/graph")
    user.page.evaluate("localStorage['arrival-lab:drawing:0123456789'] = '{\"line'")
    for size in (1, 2):
        user.press("Clear")
        for _ in range(size):
            user.press("Add switch")
        user.keys("Escape")
    user.select("Switch graph", "Yours: Untitled")
    user.reload()
    assert len(user.draft.switches) == 1
    expect(user.page.get_by_text("A drawing in this browser cannot be opened")).to_be_visible()
    user.click("Download")
    expect(row(user, "Untitled (2)")).to_contain_text(re.compile(r"2 switches, \d+ \w+ 20\d\d"))
    expect(row(user, "Untitled (2)").locator("img")).to_be_visible()
    for title in ("Damaged drawing", "Untitled (2)", "Untitled"):
        press_in_row(user, title, "Remove")
    press_in_row(user, "Untitled (2)", "Undo")
    tab = user.new_tab()
    expect(tab.page.get_by_text("cannot be opened")).to_have_count(0)
    assert [len(draft.switches) for draft in tab.drawings] == [2]
    expect(tab.page.get_by_role("combobox", name="Switch graph")).to_have_value(
        "Yours: Untitled (2)"
    )


def test_tabs_that_edit_reload_and_close_lose_nothing(user):
    draw(user)
    other = user.new_tab()
    add(other, "x")
    other.leave()
    user.reload()
    other = user.new_tab()
    assert added([user.draft, other.draft]) == ["cx", "cx"]

    add(user, "y")
    add(other, "z")
    for tab in (user, other):
        expect(tab.page.get_by_text("Another tab has changed this drawing")).to_be_visible()
    user.reload()
    assert added([user.draft]) == ["cxy"]
    user.leave()
    other.leave()
    last = user.new_tab()
    assert added([last.draft]) == ["cxz"]
    assert added(last.drawings) == ["cxy", "cxz"]


def test_gestures_just_before_a_tab_closes_reach_the_next_tab(user):
    draw(user)
    user.page.evaluate("() => { WebSocket.prototype.send = () => {}; }")  # Nothing arrives in time.
    for name in ("Add switch", "Clear", "Add switch"):
        user.page.keyboard.press("Escape")
        user.button(name).click()
    user.leave()
    user.new_tab().leave()
    assert added(user.new_tab().drawings) == ["ce", "f"]


def test_gestures_while_the_server_is_down_outlive_a_wait_a_reload_and_a_closed_tab(visitors):
    with serve() as server:
        waits = visitors(server.url)
        draw(waits)
        reloads, closes = waits.new_tab(), waits.new_tab()
    for tab, head in ((waits, "d"), (reloads, "a"), (closes, "b")):
        tab.drag("c", head)
    closes.leave()
    reloads.page.goto("about:blank")
    with serve(server.port):
        expect(waits.page.get_by_text("'c' has no odd edge")).to_be_visible()
        assert waits.draft.switches["c"] == ("d", None)
        reloads.open("/graph")
        assert reloads.draft.switches["c"] == ("a", None)
        heads = [draft.switches["c"][0] for draft in waits.new_tab().drawings]
        assert sorted(filter(None, heads)) == ["a", "b", "d"]


FILL_STORAGE = """() => {
  for (let size = 1 << 23, filler = ""; size >= 1; size /= 2) {
    try { filler = localStorage.filler = filler + "x".repeat(size); } catch {}
  }
}"""


def test_a_full_storage_evicts_nothing_and_all_drawings_move_to_another_browser(user, visitors):
    old = [replace(samples()["fvs-2"], name=f"Old {i}") for i in range(31)]
    user.open("/graph")
    for time, draft in enumerate(old):
        entry = {"line": pack(Snapshot(draft)), "drawing": f"{time:010}", "time": time}
        key = f"arrival-lab:drawing:{entry['drawing']}"
        user.page.evaluate("pair => localStorage.setItem(...pair)", [key, json.dumps(entry)])
    user.open("/graph?sample=two-switches")
    user.page.evaluate(FILL_STORAGE)
    add(user, "x")
    warning = user.page.get_by_text("storage is full")
    expect(warning).to_be_visible()

    def save_all(tab):
        tab.click("Download")
        with tab.page.expect_download() as download:
            tab.page.get_by_role("button", name="Save all drawings").click()
        return Path(download.value.path()).read_bytes()

    mine = user.draft
    assert drawings_zip.read(save_all(user)) == [*old, mine]
    expect(user.page.get_by_text("apart for each address and port")).to_be_visible()
    press_in_row(user, "Old 30", "Remove")
    expect(warning).to_have_count(0)
    archive = save_all(user.new_tab())
    assert drawings_zip.read(archive) == [*old[:30], mine]

    elsewhere = visitors()
    elsewhere.open("/graph")
    for _ in range(2):  # The second time adds nothing.
        elsewhere.upload(archive, "arrival-drawings.zip")
    again = drawings_zip.read(save_all(elsewhere.new_tab()))
    assert sorted(again, key=lambda d: d.name) == sorted([*old[:30], mine], key=lambda d: d.name)


def test_the_enter_of_an_input_method_ends_no_field(user):
    def confirm(field):
        for sign in ({"isComposing": True, "keyCode": 13}, {"keyCode": 229}):
            field.dispatch_event("keydown", {"key": "Enter", **sign})
        user.settle()
        expect(field).to_be_focused()

    draw(user)
    user.keys("F2")
    field = user.page.get_by_label("New name")
    field.fill("駅")
    confirm(field)
    user.keys("n", "o", "Enter")
    assert added(user.new_tab().drawings) == ["駅no"]

    user.open("/run?sample=two-switches")
    field = user.page.get_by_label("Go to step")
    field.fill("2")
    confirm(field)
    assert user.step == 0


def test_a_reload_keeps_the_step_and_the_lattice_view(user):
    user.open("/tarski?sample=fvs-3")
    user.press("Lattice")
    user.slider.fill("5")
    user.reload()
    expect(user.slider).to_have_value("5")
    expect(user.page.get_by_role("region", name="Lattice view")).to_be_visible()


# Streamlit's dialog about the lost server makes the rest of the page inert while it is open.
NOTE_INERT = """new MutationObserver((changes) => {
  if (!changes.some(({ addedNodes }) => addedNodes[0]?.dataset?.testid === "stDialog")) return;
  requestAnimationFrame(() => (window.inert = document.querySelector("[inert] .al-stage")));
}).observe(document.body, { childList: true })"""


def test_the_dialog_about_a_lost_server_takes_no_click_and_no_key(visitors):
    with serve() as server:
        user = visitors(server.url)
        draw(user)
        user.keys("F2", "x")
        user.page.evaluate(NOTE_INERT)
    user.until("'inert' in window")
    assert user.page.evaluate("inert === null")
    user.keys("y", "Enter")
    assert "xy" in user.names
