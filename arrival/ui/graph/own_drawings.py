"""All of the visitor's drawings at once: save them as one file, take that in again, remove some."""

import streamlit as st

from arrival.base.counts import counted
from arrival.formats import MAX_BYTES
from arrival.formats.native import drawings_zip
from arrival.jobs.outcome import State
from arrival.scene.loading import from_archive
from arrival.ui.common.toolbar import drawing_titles
from arrival.ui.state.ids import new_id
from arrival.ui.state.lab import Lab

KEPT_HERE = "Kept only in this browser, for this address and port. Download it to be safe."
_STORAGE = (
    "Your drawings are kept only in this browser, apart for each address and port. "
    "It has room for about 5 MB, and may clear them."
)
_OPENING = "Opening the drawings"


def all_drawings_controls(lab: Lab) -> None:
    if not lab.drawings:
        return
    state, titles = st.session_state, drawing_titles(lab)
    st.caption(_STORAGE, width=300)
    archive = drawings_zip.write(list(lab.drawings.values()))
    label, file = f"Save all drawings ({len(titles):,})", f"{drawings_zip.FOLDER}.zip"
    st.download_button(label, archive, file, "application/zip", on_click="ignore")
    if len(archive) > MAX_BYTES:
        st.caption("This is too large to upload at once. Unzip it first.", width=300)

    def remove(drawing: str) -> None:
        lab.remove(drawing)
        state["unwanted"] = None

    unwanted = st.selectbox(
        "Remove a drawing", list(titles), None, titles.__getitem__, key="unwanted", width=300
    )
    if unwanted:
        st.button("Remove it for good", on_click=remove, args=(unwanted,))


def take_archive(lab: Lab) -> None:
    """Add the drawings of an uploaded archive, but for those that are here, and open its latest."""
    if "archive" not in st.session_state:
        return
    outcome = lab.jobs.ask(_OPENING, from_archive, st.session_state["archive"])
    if outcome.state is State.RUNNING:
        return
    del lab.jobs.wanted[_OPENING]  # A fault is told at the top of the page, where it stays.
    if outcome.value is None:
        lab.error = outcome.message
        del st.session_state["archive"]
        return
    here = dict(lab.drawings)
    for draft in outcome.value:
        id_ = next((id_ for id_, own in here.items() if own == draft), new_id())
        lab.keep(id_, here.get(id_, draft))
    lab.open(lab.drawings[id_], drawing=id_)
    del st.session_state["archive"]
    added = counted(len(lab.drawings) - len(here), "drawing")
    st.toast(f"Added {added} of the archive's {len(outcome.value):,} to the menu of graphs.")
