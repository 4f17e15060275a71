"""Choose S by hand, as a φ-set, as a feedback vertex set or as traps."""

from functools import partial

import streamlit as st

from arrival.replay.reasons import Case
from arrival.ui.canvas.canvas import canvas
from arrival.ui.choose_s.controls import (
    TOGGLE_HINT,
    method_controls,
    settle_S,
    toggle,
    trade_off,
    vertex_list,
)
from arrival.ui.choose_s.explanations import explain, phi_chart, small_fvs, trap_marks
from arrival.ui.choose_s.trying import try_all
from arrival.ui.common.bounds_menu import bounds_menu
from arrival.ui.common.toolbar import toolbar
from arrival.ui.common.why import asks_why, show_reason, why_button
from arrival.ui.common.widgets import bound_to
from arrival.ui.shell import current_lab

lab = current_lab()
settings, a = lab.settings, lab.instance
row, _ = toolbar(lab)

if a is None:
    canvas(lab)
elif asks_why(lab, "root"):
    show_reason(lab, row, Case(a, settle_S(lab, a)[0]))
else:
    S, choice = settle_S(lab, a)
    with row:
        method_controls(lab, a)
        st.toggle("Explain", **bound_to(settings, "explain"))
        if not settings.explain:
            st.toggle(
                "Try all",
                help="Measure the work of every small set.",
                **bound_to(settings, "trying"),
            )
        bounds_menu(lab, a, S)
    if settings.explain:
        explain(lab, a, S)
    else:
        hint, marks = trap_marks(lab, a) if settings.method == "traps" else (TOGGLE_HINT, None)
        left, right = st.columns([7, 3])
        with right, st.container(key="side", gap="xsmall"):
            vertex_list(lab)
            if settings.trying:
                try_all(lab, a, S)
            else:
                trade_off(lab, a, S, choice)
                why_button(lab, "fvs" if settings.method == "fvs" else "root")
                if settings.method == "phi":
                    phi_chart(lab, a)
                if settings.method == "fvs":
                    small_fvs(lab, a)
        with left:
            clicks = {"vertex": partial(toggle, lab)}
            canvas(lab, hint=hint, marks=marks, on=clicks)
