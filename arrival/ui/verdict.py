"""The verdict that follows each edit."""

import streamlit as st

from arrival.counts import counted
from arrival.instance import Instance
from arrival.replay.text import shown_name
from arrival.run import simulate
from arrival.ui.lab import Lab
from arrival.ui.widgets import as_text

_SECONDS = 3.0


def show_verdict(lab: Lab, a: Instance) -> None:
    state = lab.desk.ask("Deciding", simulate, a, None, None, seconds=_SECONDS).value
    with st.container(key="verdict"):
        if state and state.vertex >= a.n:
            show, answer = (st.success, "YES") if state.vertex == a.d else (st.error, "NO")
            end = as_text(shown_name(a.names, state.vertex).text)
            show(f"**{answer}:** the train arrives at {end} after {counted(state.steps, 'step')}.")
        elif state:
            st.info(f"No verdict yet: the run has more than {counted(state.steps, 'step')}.")
