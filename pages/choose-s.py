"""Choose S by hand, as a φ-set or as a feedback vertex set."""

from functools import partial

import streamlit as st

from arrival.sets.traps import lingering
from arrival.ui.canvas import canvas
from arrival.ui.choice import method_controls, settle_S, toggle, trade_off, vertex_list
from arrival.ui.marks import Marks
from arrival.ui.problems import show_problems
from arrival.ui.shell import current_lab
from arrival.ui.toolbar import toolbar

lab = current_lab()
row, messages = toolbar(lab)
with messages:
    show_problems(lab)

hint, shades = "Click a switch to put it in S, or take it out.", None
left, right = st.columns([7, 3])
if a := lab.instance:
    S, choice = settle_S(lab, a)
    with row:
        method_controls(lab, a)
    if lab.settings.method == "traps":
        shades = lab.desk.ask("Shading", lingering, a, ()).value
        hint = "The larger its disc, the longer trains linger at a switch if S does not stop them."
    with right, st.container(key="side", gap="small"):
        vertex_list(lab)
        trade_off(lab, a, S, choice)
with left:
    canvas(lab, hint=hint, marks=Marks(shades=shades or ()), on={"vertex": partial(toggle, lab)})
