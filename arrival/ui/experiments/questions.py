"""The three questions of the Experiments page, and its first screen."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from arrival.host.streamlit_host import Block
from arrival.ui.experiments import running
from arrival.ui.experiments.claim_form import show_claim
from arrival.ui.experiments.hunt_controls import show_hunt
from arrival.ui.experiments.sweep_form import show_sweep
from arrival.ui.state.lab import Lab


@dataclass(frozen=True)
class Inquiry:
    title: str
    about: str
    action: str
    show: Callable[[Lab, Block, Block], None]  # Takes the toolbar, and the place for messages.


QUESTIONS = {
    "grow": Inquiry(
        "How does it grow?",
        "Run graphs of growing size, ours or your own. See the work they take, fit a curve, and "
        "save the plot for a paper.",
        "Measure growth",
        show_sweep,
    ),
    "true": Inquiry(
        "Is it true?",
        "Type a claim such as `steps < 2^n`. The lab tries every small graph and many larger ones, "
        "and shows the smallest that breaks it.",
        "Test a claim",
        show_claim,
    ),
    "hard": Inquiry(
        "How hard can it get?",
        "Change a graph edge by edge, to make it as hard as can be. Or cut a hard one down to the "
        "switches that matter.",
        "Hunt for a hard graph",
        show_hunt,
    ),
}


def ask(lab: Lab, key: str) -> None:
    running.stop_all()
    lab.experiments.questions.asked = key


def show_questions(lab: Lab) -> None:
    st.space("large")
    columns = st.columns(len(QUESTIONS), gap="medium", border=True)
    for column, (key, question) in zip(columns, QUESTIONS.items(), strict=True):
        column.subheader(question.title, anchor=False)
        column.markdown(question.about)
        column.space("stretch")
        column.button(question.action, type="primary", on_click=ask, args=(lab, key))
