"""What the reader of a file assumed, and ways to say otherwise."""

from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.editing import edits
from arrival.formats.answers import notes_for
from arrival.ui.common.widgets import as_text, bound, menu
from arrival.ui.state.lab import Lab


def show_notes(lab: Lab) -> None:
    if not lab.graph.notes:
        return
    draft = lab.draft

    def set_origin(name: str) -> None:
        with lab.reporting():
            lab.edit(edits.make_origin(lab.draft, name))

    def set_destination(which: int, name: str) -> None:
        with lab.reporting():
            lab.edit(edits.make_destination(lab.draft, name, which))

    st.info("\n".join(f"- {as_text(note)}" for note in notes_for(draft, lab.graph.notes)))
    with st.container(horizontal=True):
        with st.popover("Change this"):
            origin = bound("origin", draft.origin, set_origin)
            menu("Origin", list(draft.switches), **origin)
            sinks = [name for name, heads in draft.switches.items() if heads == (None, None)]
            for which, label in enumerate(("Destination d (YES)", "Destination d̄ (NO)")):
                end = bound(label, draft.destinations[which], partial(set_destination, which))
                menu(label, sorted([*draft.destinations, *sinks]), **end)
            st.button(
                "Swap even and odd everywhere",
                on_click=lambda: lab.edit(edits.swap(lab.draft, *lab.draft.switches)),
            )
        st.button("Fine", on_click=lambda: setattr(lab, "graph", replace(lab.graph, notes=())))
