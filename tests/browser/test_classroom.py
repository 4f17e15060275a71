"""Several visitors on one server, and a server that goes away."""

import time

import pytest
from playwright.sync_api import expect

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.scene.layout import tidied
from arrival.teaching.samples import FIRST_VISIT, samples
from arrival.ui.state.snapshot import Snapshot, pack
from benchmarks.browser import serve
from benchmarks.classroom import hopeless_query, processes

NOTE_THE_DIALOG = """new MutationObserver(() => {
  window.dialogCame ||= Boolean(document.querySelector("[role=dialog]"));
}).observe(document.body, { childList: true, subtree: true })"""


def test_visitors_never_see_each_others_graphs(visitors):
    ann, bob = visitors(), visitors()
    ann.open("/graph")
    ann.upload("secret: secret, d", "private.txt")
    bob.open("/graph")
    assert bob.draft == samples()[FIRST_VISIT]
    bob.page.get_by_role("combobox", name="Switch graph").click()
    options = bob.page.get_by_role("option")
    expect(options.first).to_be_visible()
    expect(options.filter(has_text="private")).to_have_count(0)
    options.filter(has_text="Binary counter").click()
    ann.go("Run")
    assert "secret" in ann.names and "secret" not in bob.names
    assert bob.draft == samples()["binary-counter"]


def test_a_closed_tab_ends_its_worker(user, server):
    def workers():
        return set(processes(server)) - {server.pid}

    earlier = workers()
    tab = user.context.new_page()
    tab.goto(f"{server.url}/tarski?{hopeless_query()}")
    expect(tab.get_by_text("probes,")).to_be_visible()
    mine = workers() - earlier
    assert mine
    tab.close()
    deadline = time.monotonic() + 10  # Far short of the job's own time limit.
    while mine & workers():
        assert time.monotonic() < deadline


@pytest.mark.motion
def test_a_new_server_opens_on_any_page_and_playback_outlasts_it_and_goes_on(visitors):
    with serve() as server:
        user = visitors(server.url)
        user.open("/choose-s?sample=fvs-3")
        expect(user.figure("|S|")).to_have_text("3")
        expect(user.page.get_by_role("link", name="Tarski")).to_be_visible()
        user.open("/run?sample=long-run")
        user.page.evaluate(NOTE_THE_DIALOG)
        user.button("Play").click()
    lost_at = user.step
    user.page.get_by_label("Speed").select_option("256")  # To the end of what the browser holds.
    user.until("stage.player.playing && stage.player.waiting")
    held_at = user.step
    assert held_at > lost_at
    warning = user.page.get_by_text("The server does not answer")
    expect(warning).to_be_visible()
    user.until("window.dialogCame")
    expect(user.page.get_by_role("dialog")).to_have_count(0)
    with serve(server.port):
        user.until(f"stage.player.playing && stage.player.picture.step > {held_at + 10}n")
        expect(warning).to_have_count(0)
        user.button("Pause").click()
        user.go("Choose S")
        assert user.draft == samples()["long-run"]


def test_a_worker_lays_out_a_large_link_and_tidies_it(user):
    draft = Draft.of(generate("random", 400))
    user.open(f"/graph?state={pack(Snapshot(draft))}")
    assert len(user.names) == 403
    assert user.draft.positions.keys() == set(draft.names)
    user.stage("stage.editor.do({ do: 'move', name: stage.board.scene.names[0], x: 1, y: 2 })")
    moved = user.draft
    assert moved.positions[draft.names[0]] == (1, 2)
    user.press("Tidy")
    assert len(user.names) == 403
    assert user.draft.positions[draft.names[0]] != (1, 2)
    user.press("Undo")
    assert user.draft == moved
    user.button("Choose a layout").click()
    user.press("Line")
    assert len(user.names) == 403
    assert user.draft.positions == tidied(draft, "line").positions != tidied(draft).positions
