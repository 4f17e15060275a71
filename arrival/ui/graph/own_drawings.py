"""All of the visitor's drawings at once: save them as one file, take that in again, list them."""

from datetime import datetime, timedelta, timezone

import streamlit as st

from arrival.base.counts import counted
from arrival.base.ids import digest, new_id
from arrival.editing.draft import Draft
from arrival.export.thumbnail import WIDTH as THUMBNAIL_WIDTH
from arrival.export.thumbnail import thumbnail
from arrival.formats import MAX_BYTES
from arrival.formats.native import drawings_zip
from arrival.jobs.outcome import State
from arrival.replay.text import clipped
from arrival.scene.loading import from_archive
from arrival.ui.common.widgets import as_text
from arrival.ui.state.drawings import Drawing
from arrival.ui.state.lab import Lab

KEPT_HERE = "Kept only in this browser, for this address and port. Download it to be safe."
_STORAGE = (
    "Your drawings are kept only in this browser, apart for each address and port. "
    "It has room for about 5 MB, and may clear them."
)
_WIDTH = 400
_AT_ONCE = 20  # Rows of the list.
_OPENING = "Opening the drawings"


def all_drawings_controls(lab: Lab) -> None:
    drawings = lab.drawings.kept | lab.drawings.removed
    if not drawings:
        return
    st.caption(_STORAGE, width=_WIDTH)
    if drafts := list(lab.drawings.drafts.values()):
        archive = drawings_zip.write(drafts)
        label, file = f"Save all drawings ({len(drafts):,})", f"{drawings_zip.FOLDER}.zip"
        st.download_button(label, archive, file, "application/zip", on_click="ignore")
        if len(archive) > MAX_BYTES:
            st.caption("This is too large to upload at once. Unzip it first.", width=_WIDTH)
    # Neither opening nor removing a drawing changes this order, so no row moves under the hand.
    ids = sorted(drawings, key=lambda id_: (bool(drawings[id_].draft), -drawings[id_].time, id_))
    shown = st.session_state.get("drawings listed", _AT_ONCE)
    with st.container(width=_WIDTH, gap="xsmall"):
        for id_ in ids[:shown]:
            _row(lab, id_, drawings[id_])
        if len(ids) > shown:
            more = {"drawings listed": shown + _AT_ONCE}
            st.button("Show more", type="tertiary", on_click=st.session_state.update, args=(more,))


def _row(lab: Lab, id_: str, drawing: Drawing) -> None:
    is_removed, draft = id_ in lab.drawings.removed, drawing.draft
    size = counted(len(draft.switches), "switch", "switches") if draft else "Cannot be read"
    facts = "Removed" if is_removed else ", ".join(filter(None, (size, _date(drawing.time))))
    title = as_text(clipped(drawing.name, 40) + drawing.title.removeprefix(drawing.name))
    with st.container(
        horizontal=True, vertical_alignment="center", wrap=False, key=f"drawing-{digest(id_)}"
    ):
        st.image(thumbnail(draft or Draft()), width=THUMBNAIL_WIDTH)
        st.markdown(
            f"{f'~~{title}~~' if is_removed else title}  \n:small[{facts}]", width="stretch"
        )
        label, act = ("Undo", lab.bring_back) if is_removed else ("Remove", lab.remove)
        st.button(label, key=f"{label} {id_}", on_click=act, args=(id_,))


def _date(milliseconds: int) -> str:
    """The day and the time on the visitor's clock."""
    zone = timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
    moment = datetime.fromtimestamp(milliseconds / 1000, zone)
    return f"{moment.day} {moment:%b %Y, %H:%M}" if milliseconds else ""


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
    here = lab.drawings.drafts
    for draft in outcome.value:
        id_ = next((id_ for id_, own in here.items() if own == draft), new_id())
        lab.drawings.keep(id_, here.get(id_, draft))
    lab.open(lab.drawings.drafts[id_], drawing=id_)
    del st.session_state["archive"]
    added = counted(len(lab.drawings.drafts) - len(here), "drawing")
    st.toast(f"Added {added} of the archive's {len(outcome.value):,} to the menu of graphs.")
