"""The editor's gestures, applied to the lab's graph and its history."""

from dataclasses import replace

import streamlit as st

from arrival.base.errors import ArrivalError
from arrival.editing import edits
from arrival.editing.gestures import after_gesture
from arrival.replay.frames import Json
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import LAYOUTS
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab


def apply_gesture(lab: Lab, gesture: Json) -> None:
    try:
        _apply(lab, gesture)
    except ArrivalError as error:
        st.toast(as_text(str(error)))  # A message above the canvas would move it.


def _apply(lab: Lab, gesture: Json) -> None:
    draft = lab.draft
    match gesture:
        case {"do": "tidy"} if len(draft.switches) <= MAX_DRAWN:
            layout = gesture.get("layout", "auto")
            if layout in LAYOUTS:
                lab.edit(replace(draft, positions={}), layout)
        case {"do": "clear"}:
            lab.open(edits.BLANK)
        case {"do": "undo"}:
            lab.undo()
        case {"do": "redo"}:
            lab.redo()
        case _:
            lab.edit(after_gesture(draft, gesture))
