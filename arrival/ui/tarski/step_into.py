"""Stepping into a probe of a search, over it and out of it, and asking why it counts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.host.streamlit_host import Block, undisturbed
from arrival.instance import Instance
from arrival.jobs.outcome import State
from arrival.replay.multirun import multirun_replay
from arrival.replay.reasons import Case
from arrival.replay.search.replay import SearchReplay, search_replay
from arrival.teaching.lecture.recipes import of_multirun
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.why import show_reason
from arrival.ui.multirun.w_fields import go_to_multirun
from arrival.ui.state.lab import Lab

_OPENING = "Opening the probe"


def search_or_probe(lab: Lab, search: ShownReplay, replay: SearchReplay) -> ShownReplay | None:
    """The search with its buttons, or the multi-run of the probe that the user stepped into."""
    settings = lab.settings

    def enter(step: int) -> None:
        settings.inside = max(1, min(step, replay.probes))
        lab.go_to_step(0)

    def leave(to: int, _step: int = 0) -> None:
        settings.inside = 0
        lab.go_to_step(to)

    def want_open(step: int) -> None:
        lab.jobs.forget(_OPENING)
        st.session_state[_OPENING] = search.source, max(1, min(step, replay.probes))

    def ask_why(step: int) -> None:
        settings.inside = step
        settings.why = "balance" if step > replay.probes else "half"

    _open_as_multirun(lab, replay, search.source)
    probe = min(settings.inside, replay.probes)
    if not probe:
        actions: dict[str, Callable[[int], None]] = {
            "Step into": enter,
            "Step over": lambda step: leave(step + 1),
            "Open as multi-run": want_open,
            "Why?": ask_why,
        }
        return replace(search, actions=actions, trail=("probe",))
    w = lab.jobs.ask("Finding the probe", SearchReplay.guess, replay, probe).value
    if w is None:
        return None
    source = replay.S, w, "greedy", 0, ()
    inner = lab.jobs.ask("Moving the trains", multirun_replay, replay.a, *source).value
    actions = {
        "Step out": partial(leave, probe),
        "Step over": partial(leave, probe + 1),
        "Open as multi-run": lambda _: want_open(probe),
    }
    # The lattice view stays on this probe while its trains move.
    drawing = lab.jobs.ask("Drawing the probe", SearchReplay.drawing, replay, probe).value
    trail, extra = (f"probe {probe:,}", "iteration"), search.extra | {"drawing": drawing}
    recipe = of_multirun(replay.a, *source)
    return ShownReplay(inner, source, recipe, actions, trail, extra) if inner else None


def reason_of_probe(lab: Lab, row: Block, a: Instance, S: tuple[int, ...]) -> None:
    """The reason starts from the guess of the probe that it was asked at, and leads back there."""
    settings, w = lab.settings, None
    source = S, settings.automatic_search, settings.uniform_cap
    replay = lab.jobs.ask("Searching", search_replay, a, *source).value
    if replay and settings.inside <= replay.probes:
        w = lab.jobs.ask("Finding the probe", SearchReplay.guess, replay, settings.inside).value

    def back() -> None:
        lab.go_to_step(settings.inside)
        settings.inside = 0

    show_reason(lab, row, Case(a, S, w or ()), back)


def _open_as_multirun(lab: Lab, replay: SearchReplay, source: object) -> None:
    """Go to the Multi-run page with the w of the probe that was asked for, once it is found."""
    with undisturbed():
        about, probe = st.session_state.pop(_OPENING, (None, 0))
        if about != source:
            return
        outcome = lab.jobs.ask(_OPENING, SearchReplay.guess, replay, probe)
        if outcome.state is State.RUNNING:
            st.session_state[_OPENING] = source, probe
        elif outcome.value is not None:
            go_to_multirun(lab, replay.a.named(replay.S), outcome.value, probe)
    if lab.next_page:
        st.rerun()
