"""The graph on the page, with its player or its editor."""

from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.editing.draft import Draft
from arrival.export import View
from arrival.replay.frames import Json
from arrival.replay.terms import MEANINGS
from arrival.scene.build import MAX_DRAWN, scene_of
from arrival.scene.loading import lacks_layout
from arrival.scene.network import look, network_data
from arrival.scene.shapes import Scene
from arrival.ui.canvas.component import Handlers, digest, mount
from arrival.ui.canvas.editor import apply_gesture, editor_data
from arrival.ui.canvas.export_dialog import ask_for_export, offer_export
from arrival.ui.canvas.marks import Marks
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
    "name" and the player's "step"; without one, it opens the inspector.
    """
    draft, on = instead or lab.draft, on or {}
    scene = scene_data(draft)
    if lacks_layout(draft):
        hint = "The graph is drawn once it is laid out."
    elif not scene["nodes"]:
        hint = (
            f"This graph has {len(draft.switches):,} switches, and the canvas draws up to "
            f"{MAX_DRAWN:,}. Tables and answers work all the same."
        )
    replay, handlers = player(lab, shown, draft) if shown else (None, {})
    data: Json = {
        "keep": to_keep(lab),
        "link": link_to(lab, draft),
        "editor": editor_data(lab) if editing else None,
        **look(),
        "scene": scene | {"view": lab.graph.view + (scene["id"] if instead else "")},
        "marks": (marks or Marks()).to_json(draft) if scene["nodes"] else {},
        "terms": MEANINGS,
        "hint": hint,
        "clickable": "vertex" in on,
        "replay": replay,
        "glance": glance,
        "subject": _subject(lab, draft),
    }
    mount(lab, data, {**standing_handlers(lab), "export": ask_for_export, **handlers, **on})
    view = View(draft, marks=data["marks"])
    if shown:
        opening = {"panels": shown.panels, "trail": shown.trail}
        view = replace(view, replay=shown.replay, extra=shown.extra, opening=opening)
    offer_export(lab, view)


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
    return {
        "edit": partial(apply_gesture, lab),
        "restore": partial(restore, lab, partial(apply_gesture, lab)),
        "stored": partial(take_news, lab),
        "link": lambda link: follow(lab, link["parameters"]),
    }


def scene_data(draft: Draft) -> Json:
    id_ = digest(dict(draft.switches), draft.origin, draft.destinations, dict(draft.positions))
    data: Json = st.session_state.get("scene", {})
    if data.get("id") != id_:
        drawn = len(draft.switches) <= MAX_DRAWN and not lacks_layout(draft)
        scene = scene_of(draft) if drawn else Scene((), ())
        data = st.session_state["scene"] = network_data(scene) | {"id": id_, "names": draft.names}
    return data
