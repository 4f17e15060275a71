"""Handing an exercise out: a link for practice, and files for marks."""

from urllib.parse import urljoin

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.export.exercises import exercise_file
from arrival.jobs.outcome import State
from arrival.jobs.session import LONGEST_LIMIT
from arrival.teaching.link import link
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text
from arrival.ui.learn.writing import Writing, file_name
from arrival.ui.state.lab import Lab

_FILES = {"tex": "sheets and key (LaTeX)", "csv": "key (CSV)", "xml": "Moodle bank (XML)"}
_UNFINISHED = (
    "The file was not finished. Ask for fewer variants, or download the lesson and give it to "
    "the command `arrival exercises`."
)


def hand_out(lab: Lab, writing: Writing, exercise: Lesson) -> None:
    address = urljoin(st.context.url or "", ".")
    st.markdown(
        "**A link is for practice,** since the lab can compute any answer. It holds the whole "
        "lesson, so hand out a new one after a change."
    )
    with st.container(key="exercise-link"):
        st.code(url := link(address, exercise), language=None)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(f"Students must be able to reach {as_text(address)}", width="stretch")
        st.link_button("Open as a student", url)
    st.markdown("**For marks,** each student gets a numbered variant.")
    with st.container(horizontal=True, wrap=False):
        wanted = NumberField.of(writing, "wanted", "Variants", 1, MAX_VARIANTS).show()
        help_ = "Another seed gives other variants. The link and the preview show those of seed 0."
        seed = NumberField.of(writing, "seed", "Seed", 0, MAX_SEED).show(help=help_)
    if not all_right(wanted, seed):
        return
    for extension, what in _FILES.items():
        _file(lab, writing, exercise, extension, what, address)
    st.markdown(
        f"**Without a server,** download the lesson, and make a site of it: "
        f"`arrival publish site {file_name(exercise.title, 'txt')}`"
    )


def _file(
    lab: Lab, writing: Writing, exercise: Lesson, extension: str, what: str, address: str
) -> None:
    request = exercise.source  # A file that was asked for follows the two numbers.
    title, handout = f"Making the {what}", None
    if writing.requests.get(extension) == request:
        arguments = (exercise, extension, writing.wanted, writing.seed, address)
        outcome = lab.jobs.ask(title, exercise_file, *arguments, seconds=LONGEST_LIMIT)
        handout = outcome.value
        if outcome.state is State.STOPPED:
            st.caption(_UNFINISHED)

    def make() -> None:
        lab.jobs.forget(title)
        writing.requests[extension] = request

    if handout is None:
        st.button(f"Make the {what}", disabled=title in lab.jobs.awaited, on_click=make)
        return
    name = file_name(exercise.title, extension)
    label = f"Download the {what}"
    st.download_button(
        label, handout.content, name, handout.mime, type="primary", on_click="ignore"
    )
    for note in handout.notes:
        st.caption(as_text(note))
