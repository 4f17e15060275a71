"""Search for a fixed point of D, probe by probe."""

from functools import partial

import streamlit as st

from arrival.replay.search.replay import search_replay
from arrival.tarski import SEARCHES
from arrival.teaching.lecture.recipes import of_search
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.choose_s.advice import Advice
from arrival.ui.choose_s.controls import S_menu
from arrival.ui.common.bounds_menu import bounds_menu
from arrival.ui.common.explained import with_statements
from arrival.ui.common.toolbar import toolbar
from arrival.ui.common.why import asks_why
from arrival.ui.common.widgets import bound, menu
from arrival.ui.shell import current_lab
from arrival.ui.state.settings import PROBE_BY_HAND
from arrival.ui.tarski.manual_probes import ManualProbes, searches_menu
from arrival.ui.tarski.step_into import reason_of_probe, search_or_probe

TITLES = {name: search.title for name, search in SEARCHES.items()}
TITLES[PROBE_BY_HAND] = "Probe by hand"

lab = current_lab()
settings, shown = lab.settings, None
row, messages = toolbar(lab)

if (a := lab.instance) and asks_why(lab, "half"):
    reason_of_probe(lab, row, a, Advice(lab, a).S)
elif a:
    advice = Advice(lab, a)
    S = advice.S
    manual = ManualProbes(lab, a, S)
    by_hand = settings.search == PROBE_BY_HAND
    with row:
        S_menu(lab, a, S)
        menu(
            "Search",
            list(TITLES),
            format_func=TITLES.__getitem__,
            width=160 if by_hand else 240,
            help="How to find a w with D(w) = w. Each probe is one multi-run.",
            **bound("search", settings.search, partial(settings.choose, "search")),
        )
        if by_hand and S:
            manual.field()
        st.toggle(
            "The paper's cap, 2ⁿ",
            help=with_statements(
                "D(w) is F(w), capped. By default vertex v has the cap 2^dist(v) of Lemma 1, "
                "which gives a far smaller lattice than the paper's 2ⁿ."
            ),
            **bound("uniform_cap", settings.uniform_cap, partial(settings.choose, "uniform_cap")),
        )
        searches_menu(lab, a, S)
        bounds_menu(lab, a, S)
    source = S, settings.automatic_search, settings.uniform_cap
    replay = None if advice.pending else lab.jobs.ask("Searching", search_replay, a, *source).value
    with messages:
        advice.on_search(lab.jobs.wanted.get("Searching"))
    if by_hand and S:
        shown = manual.shown(replay)
    elif replay:
        search = ShownReplay(replay, source, of_search(*source), extra=manual.extra())
        shown = search_or_probe(lab, search, replay)
    canvas(lab, shown, on={"probe": manual.click})
else:
    canvas(lab)
