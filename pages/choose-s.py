"""Choose S by hand, as a φ-set or as a feedback vertex set."""

from functools import partial

import streamlit as st

from arrival.ui.canvas import canvas
from arrival.ui.choice import method_controls, settle_S, toggle, trade_off, vertex_list
from arrival.ui.problems import show_problems
from arrival.ui.shell import current_lab
from arrival.ui.toolbar import toolbar

lab = current_lab()
row, messages = toolbar(lab)
with messages:
    show_problems(lab)

left, right = st.columns([7, 3])
if a := lab.instance:
    S, choice = settle_S(lab, a)
    with row:
        method_controls(lab, a)
    with right, st.container(key="side", gap="small"):
        vertex_list(lab)
        trade_off(lab, a, S, choice)
with left:
    canvas(
        lab, hint="Click a switch to put it in S, or take it out.", on_switch=partial(toggle, lab)
    )
