"""Draw, pick, generate, upload or download a switch graph."""

import streamlit as st

from arrival.ui.canvas.canvas import canvas
from arrival.ui.common.problems import show_problems
from arrival.ui.common.toolbar import bare_toolbar, graph_menu
from arrival.ui.common.widgets import as_text, figure
from arrival.ui.graph.own_drawings import KEPT_HERE
from arrival.ui.graph.reader_notes import show_notes
from arrival.ui.graph.sources import ask_about_file, download_menu, generate_menu, upload_menu
from arrival.ui.graph.table_and_text import switch_table, switch_text
from arrival.ui.graph.verdict import show_verdict
from arrival.ui.shell import current_lab

lab = current_lab()
draft, a = lab.draft, lab.instance
row, _ = bare_toolbar(lab)  # Problems stand beside the canvas, which must not move under the hand.
with row:
    graph_menu(lab)
    generate_menu()
    upload_menu()
    download_menu(lab)
    st.caption(as_text(draft.description[:200] or (KEPT_HERE if lab.graph.drawing else "")))

left, right = st.columns([7, 3])
with left:
    canvas(lab, editing=True)
with right, st.container(key="side", gap="xsmall"):
    with st.container(gap="xsmall"):
        ask_about_file()
        show_notes(lab)
        show_problems(lab)
        if a:
            show_verdict(lab, a)
    with st.container(horizontal=True):
        figure("Switches, n", len(draft.switches), "The vertices other than the destinations.")
        figure("Distance, ℓ", a.ell if a else "–", "The longest shortest path to a destination.")
    table, text = st.tabs(["Table", "Text"], key="view", on_change="rerun")
    with table if table.open else text:
        (switch_table if table.open else switch_text)(lab, height=360)
