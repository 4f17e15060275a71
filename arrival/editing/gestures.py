"""What the gestures of the canvas's editor do to a draft. See `player/editor/editor.js`."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from arrival.editing import edits
from arrival.editing.draft import Draft


def editor_data(draft: Draft, can_undo: bool, can_redo: bool) -> dict[str, Any]:
    """What the editor must know. It names new switches itself, so that it can draw them at once."""
    return {"names": list(islice(edits.free_names(draft), 50)), "undo": can_undo, "redo": can_redo}


def after_gesture(draft: Draft, gesture: Mapping[str, Any]) -> Draft:
    """The draft after a gesture. Tidy, Undo and Redo are for whoever holds layouts and history."""
    match gesture:
        case {"do": "add", "name": name, "x": x, "y": y}:
            return edits.add_switch(draft, name, (x, y))
        case {"do": "move", "name": name, "x": x, "y": y}:
            return edits.move(draft, name, (x, y))
        case {"do": "edge", "name": name, "head": head, "parity": parity}:
            return edits.set_edge(draft, name, parity, head)
        case {"do": "edge", "name": name, "head": head}:
            return edits.add_edge(draft, name, head)
        case {"do": "rename", "name": name, "to": new}:
            return edits.rename(draft, name, new)
        case {"do": "delete", "name": name}:
            return edits.delete(draft, name)
        case {"do": "swap", "name": name}:
            return edits.swap(draft, name)
        case {"do": "origin", "name": name}:
            return edits.make_origin(draft, name)
    return draft
