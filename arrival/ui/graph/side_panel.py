"""Beside the editor: what is open or wrong, the verdict, and the graph as a table or as text."""

import streamlit as st

from arrival.ui.common.asking import show_question
from arrival.ui.common.problems import show_problems
from arrival.ui.common.widgets import figure
from arrival.ui.graph.reader_notes import show_notes
from arrival.ui.graph.table_and_text import switch_table, switch_text
from arrival.ui.graph.verdict import show_verdict
from arrival.ui.state.lab import Lab


def side_panel(lab: Lab) -> None:
    a = lab.instance
    with st.container(gap="xsmall"):
        show_question(lab)
        show_notes(lab)
        show_problems(lab)
        if a:
            show_verdict(lab, a)
    with st.container(horizontal=True):
        figure("Switches, n", len(lab.draft.switches), "The vertices other than the destinations.")
        figure("Distance, ℓ", a.ell if a else "–", "The longest shortest path to a destination.")
    table, text = st.tabs(["Table", "Text"], key="view", on_change="rerun")
    with table if table.open else text:
        (switch_table if table.open else switch_text)(lab, height=360)
