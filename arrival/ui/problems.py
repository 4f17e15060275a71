"""What keeps a draft from being an instance, with a fix for each."""

import streamlit as st

from arrival.draft import Fault
from arrival.replay.text import shown_name
from arrival.ui.lab import Lab
from arrival.ui.widgets import as_text

_MOST_SHOWN = 3


def show_problems(lab: Lab) -> None:
    draft = lab.draft
    dbar = shown_name(draft.names, len(draft.names) - 1).text
    for problem in draft.problems[:_MOST_SHOWN]:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(as_text(problem.message))
            if problem.fault is Fault.STRANDED:
                st.button(
                    as_text(f"Send their trains to {dbar}"),
                    help="Edges into these vertices go to the second destination instead, "
                    "which then means: the train runs forever.",
                    type="primary",
                    on_click=lambda: lab.edit(lab.draft.made_terminating()),
                )
    if len(draft.problems) > _MOST_SHOWN:
        st.caption(f"There are {len(draft.problems) - _MOST_SHOWN:,} more problems.")
