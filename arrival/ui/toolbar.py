"""The row of controls at the top of each page, and the messages below it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from arrival.samples import samples
from arrival.ui.lab import Lab
from arrival.ui.widgets import as_text, bound

_OWN = ""  # The menu's entry for a graph that is no sample.


def toolbar(lab: Lab) -> tuple[DeltaGenerator, DeltaGenerator]:
    """The row, which starts with the menu of samples, and the place for messages."""
    row = st.container(horizontal=True, vertical_alignment="bottom", key="toolbar")
    titles = {name: draft.name or name for name, draft in samples().items()}
    if lab.sample is None:
        titles = {_OWN: lab.draft.name or "Your graph", **titles}

    def choose(name: str) -> None:
        if name in samples():
            lab.open(samples()[name], name)

    # The key follows the title, because a menu keeps showing the text that it was given first.
    picker = bound(f"sample {titles.get(_OWN)}", lab.sample or _OWN, choose)
    row.selectbox("Sample", list(titles), format_func=titles.__getitem__, width=250, **picker)
    messages = st.container(key="messages", gap="xsmall")
    if lab.error:
        with messages.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.error(as_text(lab.error))
            st.button("Dismiss", on_click=setattr, args=(lab, "error", ""))
    return row, messages
