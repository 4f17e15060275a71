"""What the gestures of the canvas's editor do to a draft. See `player/editor/editor.js`.

Browsers store gestures that were not answered, so each form stays readable.
"""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from arrival.base.counts import parse_count
from arrival.editing import edits
from arrival.editing.draft import Draft
from arrival.editing.pieces import Piece, with_piece
from arrival.editing.ready_parts import ready_part
from arrival.editing.repeating import repeated

Gesture = Mapping[str, Any]


def editor_data(draft: Draft, can_undo: bool, can_redo: bool) -> dict[str, Any]:
    """What the editor must know. It names new switches itself, so that it can draw them at once."""
    return {"names": list(islice(edits.free_names(draft), 50)), "undo": can_undo, "redo": can_redo}


def after_gesture(draft: Draft, gesture: Gesture) -> Draft:
    """The draft after a gesture. Tidy, Undo and Redo are for whoever holds layouts and history."""
    names = [gesture["name"]] if "name" in gesture else gesture.get("names", [])
    match gesture:
        case {"do": "add", "name": name, "x": x, "y": y}:
            return edits.add_switch(draft, name, (x, y))
        case {"do": "move", "name": name, "x": x, "y": y}:
            return edits.move(draft, name, (x, y))
        case {"do": "shift", "x": x, "y": y}:
            return edits.shift(draft, names, (x, y))
        case {"do": "align", "axis": 0 | 1 as axis}:
            return edits.align(draft, names, axis)
        case {"do": "edge", "name": name, "head": head, "parity": parity}:
            return edits.set_edge(draft, name, parity, head)
        case {"do": "edge", "head": head}:
            return edits.add_edges(draft, names, head)
        case {"do": "join", "head": head}:
            return edits.join(draft, names, head)
        case {"do": "rename", "name": name, "to": new}:
            return edits.rename(draft, name, new)
        case {"do": "delete"}:
            return edits.delete(draft, *names)
        case {"do": "swap"}:
            return edits.swap(draft, *names)
        case {"do": "origin", "name": name}:
            return edits.make_origin(draft, name)
    return draft


def after_building(draft: Draft, gesture: Gesture) -> tuple[Draft, tuple[str, ...]]:
    """As `after_gesture`, also for those that make switches. It returns their names too."""
    match gesture:
        case {"do": "duplicate", "names": names}:
            return with_piece(draft, Piece.of(draft, set(names)), anew=True)
        case {"do": "insert", "part": kind, "size": size, "x": x, "y": y}:
            return with_piece(draft, ready_part(kind, size), (x, y))
        case {"do": "repeat", "names": names, "entry": entry, "edges": edges, "copies": copies}:
            onward = {(tail, parity) for tail, parity in edges}
            return repeated(draft, set(names), entry, onward, parse_count(copies, "Copies"))
    return after_gesture(draft, gesture), ()
