"""Sweep over families and methods, hunt for a hard instance, or shrink one."""

import streamlit as st

from arrival.ui.common.toolbar import bare_toolbar, graph_menu
from arrival.ui.experiments.hunt_controls import hunt_controls, show_find, shrink_controls
from arrival.ui.experiments.running import stop_all
from arrival.ui.experiments.sweep_form import sweep_controls, sweep_results
from arrival.ui.shell import current_lab

lab = current_lab()
if st.session_state.get("page before") != "experiments":
    stop_all()

row, messages = bare_toolbar(lab)
with row:
    kind = st.segmented_control(
        "Experiment",
        ["Sweep", "Hunt", "Shrink"],
        default="Sweep",
        required=True,
        key="kind",
        persist_state="session",
        on_change=stop_all,
    )
    if kind == "Sweep":
        sweep_controls(lab)
    elif kind == "Hunt":
        found = hunt_controls(lab, messages)
    else:
        graph_menu(lab)
        found = shrink_controls(lab)

if kind == "Sweep":
    sweep_results(lab)
elif kind == "Hunt":
    show_find(lab, found, "This is the lab's graph. The hunt shows its best find here.")
else:
    show_find(lab, found, "Shrinking bypasses one switch after another, while the property holds.")
