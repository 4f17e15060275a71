"""Pick, generate, upload or download a switch graph."""

import streamlit as st

from arrival.ui.canvas import canvas
from arrival.ui.problems import show_problems
from arrival.ui.shell import current_lab
from arrival.ui.sources import download_button, generate_menu, upload_menu
from arrival.ui.toolbar import toolbar
from arrival.ui.widgets import as_text, figure

lab = current_lab()
draft, a = lab.draft, lab.instance
row, messages = toolbar(lab)
with row:
    generate_menu(lab)
    upload_menu(lab)
    download_button(lab)

left, right = st.columns([7, 3])
with left:
    canvas(lab, hint=draft.description)
with right, st.container(key="side", gap="xsmall"):
    for note in lab.notes:
        st.info(as_text(note))
    show_problems(lab)
    with st.container(horizontal=True):
        figure("Switches, n", len(draft.switches), "The vertices other than the destinations.")
        figure("Distance, ℓ", a.ell if a else "–", "The longest shortest path to a destination.")
    table = {
        "switch": list(draft.switches),
        "even": [even for even, _ in draft.switches.values()],
        "odd": [odd for _, odd in draft.switches.values()],
    }
    st.dataframe(table, hide_index=True)
