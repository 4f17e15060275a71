"""The controls that choose the earlier version of a comparison."""

from functools import partial

import streamlit as st

from arrival.editing.draft import Draft
from arrival.formats.doubts import Doubt
from arrival.jobs.outcome import State
from arrival.replay.text import clipped
from arrival.scene.loading import from_file
from arrival.teaching.samples import samples
from arrival.ui.common.toolbar import unlike
from arrival.ui.common.widgets import bound, file_field, menu
from arrival.ui.state.lab import Lab

_OPENING = "Opening the earlier version"
_UPLOAD = "uploaded before"
_PIN = "Keep this Before while the open graph changes. Without one, pin the open graph."


def before_controls(lab: Lab) -> None:
    _take_upload(lab)
    before, is_pinned = lab.before, lab.settings.pinned
    current = "Before the last change" if before else "No change yet"
    if before and is_pinned:
        current = f"Pinned: {clipped(before.name, 30) or 'Untitled'}"
    graphs: dict[str, Draft | None] = {current: before, "The open graph, as it is now": lab.draft}
    for id_, draft in reversed(lab.drawings.drafts.items()):
        graphs[unlike(graphs, f"Yours: {lab.drawings.kept[id_].title}")] = draft
    for name, draft in samples().items():
        graphs[unlike(graphs, draft.name or name)] = draft
    menu(
        "Before", list(graphs), width=210, **bound("before", current, lambda t: lab.pin(graphs[t]))
    )
    st.toggle("Pin", help=_PIN, **bound("pin", is_pinned, partial(_set_pin, lab)))
    with st.popover("Upload", icon=":material/upload:", key="upload before", on_change="rerun"):
        file_field("The earlier version, in any format", "upload before", _note_upload)


def _set_pin(lab: Lab, is_on: bool) -> None:
    if is_on:
        lab.pin(lab.before or lab.draft)
    else:
        lab.settings.pinned = False


def _note_upload(content: bytes, name: str) -> None:
    st.session_state[_UPLOAD] = content, name


def _take_upload(lab: Lab) -> None:
    if _UPLOAD not in st.session_state:
        return
    outcome = lab.jobs.ask(_OPENING, from_file, *st.session_state[_UPLOAD], {})
    if outcome.state is State.RUNNING:
        return
    del st.session_state[_UPLOAD]
    lab.jobs.forget(_OPENING)
    if outcome.value is None:
        lab.error = outcome.message
    elif isinstance(outcome.value, Doubt):
        how = "Upload it on the Graph page, which asks about that, and then pick it here."
        lab.error = f"{outcome.value.cause} {how}"
    else:
        lab.pin(outcome.value.draft)
        lab.error, lab.notice = "", " ".join(outcome.value.notes)
    st.rerun()  # The messages stand above.
