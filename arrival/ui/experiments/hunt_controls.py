"""Hunt and Shrink on the Experiments page."""

from contextlib import suppress

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError
from arrival.experiments.hunt import Finding, hunt, shrink
from arrival.experiments.methods import usual_methods
from arrival.host.streamlit_host import Block
from arrival.scene.loading import laid_out
from arrival.ui.canvas.canvas import canvas
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text
from arrival.ui.experiments import running
from arrival.ui.state.lab import Lab

_STEPS = "steps"
_PROPERTIES = ("At least so many steps", "A fixed point that is not the least")


def hunt_controls(lab: Lab, messages: Block) -> Finding | None:
    st.selectbox(
        "Find the most",
        [_STEPS, *(method for method in usual_methods() if "+" in method)],
        format_func=lambda goal: goal if goal == _STEPS else f"probes of {goal}",
        width=220,
        key="goal",
        persist_state="session",
    )
    help_ = "Each round changes one edge, and keeps the change if it helps, or hurts only a little."
    fields = (
        NumberField("hunt n", "Switches", 1, 60, 8).show(width=90),
        NumberField("hunt seed", "Seed", 0, MAX_SEED, 0).show(width=90),
        NumberField("rounds", "Rounds", 1, 10**7, 10_000).show(width=110, help=help_),
    )
    with messages:
        all_right(*fields)

    def go() -> None:
        method = None if (goal := st.session_state["goal"]) == _STEPS else goal
        with suppress(ArrivalError):  # The page tells of it.
            running.start("Hunting", hunt, *(field.read() for field in fields), method)

    st.button("Start hunt", type="primary", on_click=go)
    found: Finding | None = running.result(lab, "Hunting")
    return found


def shrink_controls(lab: Lab) -> Finding | None:
    state = st.session_state

    def go() -> None:
        with lab.reporting():
            if lab.instance is None:
                raise ArrivalError("The lab's graph has problems. Mend them on the Graph page.")
            by_steps = state["property"] == _PROPERTIES[0]
            steps = parse_count(state["least steps"], "The number of steps") if by_steps else None
            running.start("Shrinking", shrink, lab.draft, steps)

    if (
        st.selectbox("Keep", _PROPERTIES, width=280, key="property", persist_state="session")
        == _PROPERTIES[0]
    ):
        st.text_input("Steps", "20", width=120, key="least steps", persist_state="session")
    st.button("Shrink this graph", type="primary", on_click=go)
    found: Finding | None = running.result(lab, "Shrinking")
    return found


def show_find(lab: Lab, found: Finding | None, hint: str) -> None:
    """The best graph so far, or else the lab's own."""
    if found is None:
        canvas(lab, hint=hint)
        return
    draft = lab.jobs.ask("Laying out the find", laid_out, found.draft).value or found.draft
    with st.container(horizontal=True, vertical_alignment="center", key="find"):
        (st.error if found.is_fault else st.success)(as_text(found.summary))
        arguments = lab, draft, found.method
        st.button("Open this graph in the lab", on_click=running.open_in_lab, args=arguments)
    canvas(lab, instead=draft)
