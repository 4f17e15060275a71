"""Streamlit starts a tab's next script run before the last one has stopped."""

import time

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.ui.state.snapshot import Snapshot, pack
from benchmarks.browser import serve
from tests.browser.visitor import TIMEOUT_MS

# The app, which halts between opening the stored graph and opening the link once more. The file
# `halted` tells that it has. It goes on once Streamlit has begun the next script run.
HALTING_APP = """import threading
from pathlib import Path

from streamlit.runtime.scriptrunner import ScriptRunner

from arrival.ui.shell import run_app
from arrival.ui.state import links, persistence


def follow(lab, parameters):
    overtaken, start = threading.Event(), ScriptRunner.start
    ScriptRunner.start = lambda runner: (start(runner), overtaken.set())
    Path(__file__).with_name("halted").touch()
    overtaken.wait(30)
    ScriptRunner.start = start
    links.follow(lab, parameters)


persistence.follow = follow
run_app()
"""


def test_a_link_opens_though_the_next_script_run_begins_in_the_middle_of_it(visitors, tmp_path):
    (script := tmp_path / "app.py").write_text(HALTING_APP)
    stored, linked = generate("slide", 6), generate("counter", 4)
    with serve(script=script) as server:
        user = visitors(server.url)
        user.open_graph("/run", stored)
        user.page.goto(f"{server.url}/run?state={pack(Snapshot(Draft.of(linked)))}")
        deadline = time.monotonic() + TIMEOUT_MS / 1000
        while not (tmp_path / "halted").exists():
            assert time.monotonic() < deadline
            user.page.wait_for_timeout(20)
        user.page.keyboard.press("r")  # Streamlit's key for a script run.
        assert user.draft.switches == Draft.of(linked).switches
