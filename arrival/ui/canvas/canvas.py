"""The graph on the page, with its player or its editor."""

from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.base.ids import digest
from arrival.changes.overlay import Overlay
from arrival.editing.draft import Draft
from arrival.export import View
from arrival.replay.frames import Json
from arrival.scene.marks import Marks
from arrival.teaching.student.board import empty_board
from arrival.teaching.student.view import MESSAGES
from arrival.ui.canvas.component import Handlers, mount
from arrival.ui.canvas.editor import apply_gesture, lab_editor_data
from arrival.ui.canvas.export_dialog import ask_for_export, offer_export
from arrival.ui.canvas.player import ShownReplay, player
from arrival.ui.state.lab import Lab
from arrival.ui.state.links import follow, link_to
from arrival.ui.state.persistence import restore, take_news, to_keep
from arrival.ui.state.settings import edges_of


def canvas(
    lab: Lab,
    shown: ShownReplay | None = None,
    *,
    hint: str = "",
    marks: Marks | None = None,
    instead: Draft | None = None,
    editing: bool = False,
    glance: Json | None = None,
    on: Handlers | None = None,
) -> None:
    """Draw the lab's graph, or another `instead`, which then has no inspector.

    `on` answers the browser's messages. With a handler for "vertex", a click on a vertex sends its
    "name" and the player's "step"; without one, it opens the inspector. With one for "edge" too, a
    click on a count sends that "edge".
    """
    draft, on = instead or lab.draft, on or {}
    is_own = instead is None or (isinstance(draft, Overlay) and draft.names == lab.draft.names)
    data = lab.stage.graph(draft, lab.graph.view * is_own, marks or Marks(), hint)
    replay, handlers = player(lab, shown, draft) if shown else (None, {})
    data |= {
        "keep": to_keep(lab),
        "link": link_to(lab, draft),
        "editor": lab_editor_data(lab) if editing else None,
        "clickable": "vertex" in on,
        "takesEdges": "edge" in on,
        "replay": replay,
        "glance": glance,
        "subject": _subject(lab, draft),
    }
    mount(lab, data, {**standing_handlers(lab), "export": ask_for_export, **handlers, **on})
    view = View(draft, marks=data["marks"])
    if shown:
        view = replace(view, replay=shown.replay, extra=shown.extra, opening={"trail": shown.trail})
    offer_export(lab, view, shown.recipe if shown else None)


def no_canvas(lab: Lab) -> None:
    """For a page that draws no graph, but needs what the browser keeps."""
    data = empty_board(lab.stage) | {"keep": to_keep(lab), "link": link_to(lab, lab.draft)}
    mount(lab, data, standing_handlers(lab))


def _subject(lab: Lab, draft: Draft) -> Json:
    """What Predict's questions are about. See `follow` in `player/controls/predict.js`."""
    settings = lab.settings
    return {
        "page": st.session_state["page"],
        "graph": digest(lab.graph.opening, edges_of(draft)),
        "input": digest(sorted(draft.S), settings.w, settings.search, settings.uniform_cap),
    }


def standing_handlers(lab: Lab) -> Handlers:
    """For the messages that may come on any page."""

    def to_student(message: Json) -> None:
        (lab.student if message.get("kept", True) else lab.preview).hear(message)

    return {
        **dict.fromkeys(MESSAGES, to_student),
        "edit": partial(apply_gesture, lab),
        "restore": partial(restore, lab, partial(apply_gesture, lab)),
        "stored": partial(take_news, lab),
        "link": lambda link: follow(lab, link["parameters"]),
    }
