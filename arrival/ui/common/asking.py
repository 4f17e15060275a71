"""The question that a file or a text raised. It waits, and so does the open graph."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from arrival.base.errors import quoted
from arrival.formats.doubts import PLACES, Doubt
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab

_KEY = "question"
_ASKED = {
    "even": ("Which is even, and so is taken first?", "{} is even"),
    "origin": ("Where does the train start?", "Start at {}"),
    "yes": ("Which destination means YES?", "{} means YES"),
    "rotors": ("A few switches can take them in turn, as a rotor.", "Make it a rotor"),
}
_BY_PLACE = dict(zip(PLACES, ("The edge listed first", "The edge listed second"), strict=True))


@dataclass(frozen=True)
class OpenQuestion:
    doubt: Doubt
    waiting: str  # Says what waits.
    refusal: str  # The label of the button that gives up.
    answers: dict[str, str]  # To the earlier doubts, by their keys.
    retry: Callable[[dict[str, str]], None]  # Takes all answers.


def put_question(question: OpenQuestion | None) -> None:
    st.session_state[_KEY] = question


def show_question(lab: Lab) -> None:
    asked: OpenQuestion | None = st.session_state.get(_KEY)
    if asked is None:
        return
    doubt = asked.doubt
    question, choice = _ASKED[doubt.key]

    def answer(value: str) -> None:
        put_question(None)
        with lab.reporting():
            asked.retry({**asked.answers, doubt.key: value})

    st.warning(f"**{asked.waiting}** {as_text(doubt.cause)} {question}")
    with st.container(horizontal=True):
        for i, value in enumerate(doubt.values):
            # A further answer on even and odd starts with the earlier ones.
            new = value.removeprefix(f"{asked.answers.get(doubt.key)} and ")
            label = as_text(choice.format(_BY_PLACE.get(new, quoted(new))))
            st.button(label, key=f"answer {i}", on_click=answer, args=(value,))
        st.button(asked.refusal, type="tertiary", on_click=put_question, args=(None,))
