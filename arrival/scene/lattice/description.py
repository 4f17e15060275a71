"""The whole lattice view: what stays the same, and each step's shapes. See `marks.py`."""

from collections import deque
from collections.abc import Iterator

from arrival.base.budget import Budget
from arrival.base.counts import exact, short
from arrival.replay.frames import Json, Replay, window
from arrival.replay.search.lattice import kind_of
from arrival.replay.text import clipped
from arrival.scene.lattice.bars import bar
from arrival.scene.lattice.drawing import LatticeDrawing, point_of
from arrival.scene.lattice.marks import FORMS, GLYPH_RADIUS, LETTERS
from arrival.scene.lattice.plane import PlaneView

MOST_EARLIER = 12
_MOST_HELD_NAMED = 2
_KINDS = {"up": "Up", "down": "Down", "fixed": "a fixed point", "neither": "neither Up nor Down"}
_BOX, _DOT, _STROKE = [60, 140, 940, 860], [500, 500], [130, 500, 870, 500]
_KEY = {
    "arrow": ("to D(w)", _STROKE),
    "earlier": ("earlier", _DOT),
    "left": ("kept", _BOX),
    "cut": ("cut away", _BOX),
    "frame": ("in play", _BOX),
    "out": ("no fixed point", _BOX),
    "diagonal": ("D(w) = w", [60, 930, 940, 70]),
    "witness": ("witness", [250, 500, 750, 500]),
    "up": ("Up", _DOT),
    "down": ("Down", _DOT),
    "neither": ("neither", _DOT),
    "fixed": ("fixed", _DOT),
    "least": ("least fixed", _DOT),
}


class Description:
    """Of the lattice in `lattice_data`. Give it the steps in order: it remembers their probes."""

    def __init__(self, lattice: Json) -> None:
        self._lattice, self._caps = lattice, point_of(lattice["caps"])
        self._earlier: deque[LatticeDrawing] = deque(
            maxlen=None if lattice.get("byHand") else MOST_EARLIER
        )

    def heading(self) -> Json:
        """All that stays the same from step to step. Margins and heights are in pixels."""
        lattice, k = self._lattice, len(self._caps)
        kinds = ["arrow", "earlier", "left", "cut", "frame"]
        kinds += ["out"] if lattice.get("byHand") else ["witness"] * (k > 2)
        kinds += ["diagonal"] * (k == 1)
        shaded = ["up", "down", *["neither"] * (k > 1), "fixed", "least"]
        room = 30 * any(len(name) > 5 for name in lattice["names"])
        return lattice | {
            "shading": lattice["shading"] and self._shading(lattice["shading"]),
            "barNames": [clipped(name, 9) for name in lattice["names"]],
            "forms": FORMS,
            "plane": {"left": 30, "right": 10, "top": 10, "bottom": 24},
            "bar": {"left": 102 + room, "right": 72, "gap": 7, "height": 22},
            "key": [[kind, *_KEY[kind]] for kind in kinds],
            "shadedKey": [[kind, *_KEY[kind]] for kind in shaded],
        }

    def step(self, extra: Json) -> Json:
        """The shapes of a frame's `extra`; none if it draws nothing."""
        if not self._caps or "axes" not in extra:
            return {}
        drawing, k = LatticeDrawing.of(extra), len(self._caps)
        plane = PlaneView(self._lattice["names"], self._caps, drawing)
        shapes = plane.to_json(self._earlier) | {
            "bars": [bar(drawing, t) for t in range(k)] if k > 2 else [],
            "answer": list(self._answer(drawing)),
            "caption": list(self._caption(plane)),
        }
        self._earlier.append(drawing)
        return shapes

    def _shading(self, shading: Json) -> Json:
        """A letter for each cell of the grids. With one coordinate, w's stands at D(w)."""
        cells, least = list(shading["kinds"]), 0
        for value, cap in zip(point_of(shading["least"]), self._caps, strict=True):
            least = least * (cap + 1) + value
        cells[least] = "l"
        if len(self._caps) == 1:
            columns = zip(cells, point_of(shading["values"]), strict=True)
            cells = [(" " * Dw + letter).ljust(len(cells)) for letter, Dw in columns]
        return {
            "cells": "".join(cells),
            "letters": LETTERS,
            "radius": GLYPH_RADIUS,
            "least": " ".join(shading["least"]),
        }

    def _answer(self, drawing: LatticeDrawing) -> Iterator[str | Json]:
        """What kind of point w is."""
        w, Dw = drawing.w, drawing.Dw
        if not w:
            return
        yield {"name": f"w is {_KINDS[kind_of(w, Dw)]}"}
        if len(w) == 1 and w != Dw:
            yield f": D(w) = w {'+' if Dw > w else '−'} {short(abs(Dw[0] - w[0]))}"

    def _caption(self, plane: PlaneView) -> Iterator[str | Json]:
        """What the picture covers."""
        left = plane.drawing.ranges[1]
        bits = sum((hi - lo).bit_length() for lo, hi in zip(left.lo, left.hi, strict=True))
        yield from ("Ranges now: ", {"count": str(bits)}, " bit" if bits == 1 else " bits")
        if len(plane.held) > _MOST_HELD_NAMED:
            yield f". The slice holds {len(plane.held)} vertices."
            return
        for n, t in enumerate(plane.held):
            yield ", " if n else ". Slice at "
            name = clipped(self._lattice["names"][t], 9)
            yield from ({"name": name}, " = ", {"count": exact(plane.through[t])})


def described_extra(extra: Json) -> Json:
    """A replay's `extra` for the browser. Its "drawing" is a step on which the view stays."""
    if not extra.get("lattice"):
        return extra
    description = Description(extra["lattice"])
    still = description.step(extra.get("drawing") or {})
    return extra | {"lattice": description.heading(), "drawing": still or None}


def described_window(replay: Replay, start: int, lattice: Json | None, budget: Budget) -> Json:
    """A `window` for the browser, with shapes in the place of each frame's `extra`."""
    found = window(replay, start, budget)
    if lattice:
        description = Description(lattice)
        for frame in found["frames"]:
            if "extra" in frame:
                frame["extra"] = description.step(frame["extra"])
    return found
