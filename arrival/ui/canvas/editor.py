"""The editor's gestures, applied to the lab's graph and its history."""

from functools import partial

import streamlit as st

from arrival.base.errors import ArrivalError
from arrival.editing import edits
from arrival.editing.gestures import after_building, editor_data
from arrival.editing.pieces import with_piece
from arrival.editing.ready_parts import READY_PARTS
from arrival.formats.doubts import Doubt
from arrival.formats.pasted.piece import piece_in
from arrival.replay.frames import Json
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import LAYOUTS, arranged, tidied_in_part
from arrival.ui.common.asking import OpenQuestion, put_question
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab


def lab_editor_data(lab: Lab) -> Json:
    """With `parts`, the editor offers the tools that build."""
    parts = [
        {"key": key, "title": p.title, "about": p.about, "letter": p.letter, "usual": p.usual}
        for key, p in READY_PARTS.items()
    ]
    data = editor_data(lab.draft, bool(lab.undos), bool(lab.redos))
    return data | {"parts": parts, "made": lab.selected}


def apply_gesture(lab: Lab, gesture: Json) -> None:
    try:
        _apply(lab, gesture)
    except ArrivalError as error:
        st.toast(as_text(str(error)))  # A message above the canvas would move it.


def _apply(lab: Lab, gesture: Json) -> None:
    draft = lab.draft
    match gesture:
        case {"do": "tidy"} if len(draft.switches) <= MAX_DRAWN:
            layout, names = gesture.get("layout", "auto"), set(gesture.get("names", draft.switches))
            if layout in LAYOUTS:
                lab.edit(tidied_in_part(draft, names, layout), layout)
        case {"do": "clear"}:
            lab.open(edits.BLANK)
        case {"do": "undo"}:
            lab.undo()
        case {"do": "redo"}:
            lab.redo()
        case {"do": "S", "names": names, "on": is_on}:
            chosen = dict.fromkeys(name for name in names if name in draft.switches)
            lab.choose_by_hand([*(v for v in draft.S if v not in chosen), *[*chosen] * is_on])
        case {"do": "paste"}:
            _paste(lab, gesture, {})
        case _:
            changed, made = after_building(draft, gesture)
            lab.edit(changed)
            if made:
                lab.select(made)


def _paste(lab: Lab, gesture: Json, answers: dict[str, str]) -> None:
    try:
        piece, notes = piece_in(gesture["text"], lab.draft.switches, answers)
    except Doubt as doubt:
        waits = "Your text is not pasted yet."
        put_question(
            OpenQuestion(doubt, waits, "Do not paste", answers, partial(_paste, lab, gesture))
        )
        return
    except ArrivalError as error:
        raise ArrivalError(f"Nothing was pasted. {error}") from None
    changed, made = with_piece(lab.draft, arranged(piece), (gesture["x"], gesture["y"]))
    lab.edit(changed)
    lab.select(made)
    if notes:
        st.toast(as_text(" ".join(notes)), duration="long")
