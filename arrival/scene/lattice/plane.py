"""Two coordinates of the lattice, or with only one, D(w) against w."""

import math
from collections.abc import Iterator, Sequence

from arrival.base.counts import exact, short
from arrival.replay.frames import Json
from arrival.replay.search.lattice import is_small
from arrival.replay.text import clipped
from arrival.scene.lattice.drawing import LatticeDrawing
from arrival.scene.lattice.marks import SIDE, Axis, Label, Mark, end_labels, mark, sign, without
from arrival.tarski import Box, Point

_THINNEST, _SHORTEST_ARROW = 16, 60
_FEW_CELLS = 12  # So few that a label fits in the middle of its own.


class PlaneView:
    """A small lattice is shown whole. In a larger one, the view follows the search."""

    def __init__(self, names: Sequence[str], caps: Point, drawing: LatticeDrawing) -> None:
        self.names, self.caps, self.drawing = names, caps, drawing
        self.whole, self.line = is_small(caps), len(caps) == 1
        self.i, self.j = drawing.axes[0], drawing.axes[-1]
        self.through = drawing.w or drawing.frame.lo  # For the plane's other coordinates.
        self.held = [t for t in range(len(caps)) if t not in (self.i, self.j)]
        self.x, self.y = self._axis(self.i, False), self._axis(self.j, True)

    def to_json(self, earlier: Sequence[LatticeDrawing]) -> Json:
        """`axes` and `through` tell which point a click is on."""
        axes = (self.i, self.x), (self.j, self.y)
        return {
            "marks": list(self._marks(earlier)),
            "labels": list(self._labels()),
            "axes": [[t, exact(axis.lo), exact(axis.count)] for t, axis in axes],
            "through": [exact(value) for value in self.through],
            "grid": self._grid() if self.whole else None,
        }

    def _axis(self, t: int, vertical: bool) -> Axis:
        if self.whole:
            return Axis(0, self.caps[t], vertical)
        lo, hi = self.drawing.frame.lo[t], self.drawing.frame.hi[t]
        room = (hi - lo) // 12 + 1
        return Axis(max(0, lo - room), min(self.caps[t], hi + room), vertical)

    def _grid(self) -> list[int]:
        """Columns and rows; the index of the bottom left letter; the steps right and up."""
        columns, rows = self.x.count, self.y.count
        if self.line:
            return [columns, rows, 0, rows, 1]
        steps = [math.prod(cap + 1 for cap in self.caps[t + 1 :]) for t in range(len(self.caps))]
        first = sum(self.through[t] * steps[t] for t in self.held)
        return [columns, rows, first, steps[self.i], steps[self.j]]

    def _place(self, point: Point) -> tuple[float, float]:
        return self.x.at(point[self.i]), self.y.at(point[self.j])

    def _meets(self, lo: Point, hi: Point) -> bool:
        """Whether a box reaches into the view."""
        axes = (self.i, self.x), (self.j, self.y)
        return all(lo[t] <= axis.hi and axis.lo <= hi[t] for t, axis in axes) and all(
            lo[t] <= self.through[t] <= hi[t] for t in self.held
        )

    def _rectangle(self, box: Box) -> tuple[float, ...]:
        x0, x1 = self.x.span(box.lo[self.i], box.hi[self.i], _THINNEST)
        y0, y1 = (0, SIDE) if self.line else self.y.span(box.lo[self.j], box.hi[self.j], _THINNEST)
        return x0, y0, x1, y1

    def _marks(self, earlier: Sequence[LatticeDrawing]) -> Iterator[Mark]:
        now = self.drawing
        before, left = self._rectangle(now.before), self._rectangle(now.left)
        out = (box for other in (*earlier, now) for box in other.ruled_out)
        traces = [other for other in earlier if other.w and self._meets(other.w, other.w)]
        yield mark("axes", [(0, 0, SIDE, SIDE)])
        yield mark("out", (self._rectangle(box) for box in out if self._meets(box.lo, box.hi)))
        yield mark("frame", [self._rectangle(now.frame)])
        yield mark("cut", without(before, left), now.before.lo, now.before.hi)
        yield mark("left", [left], now.left.lo, now.left.hi)
        if self.line:
            yield mark("diagonal", [(0, SIDE, SIDE, 0)])
        for box in now.witnesses:
            yield mark("witness", [(*self._place(box.lo), *self._place(box.hi))], box.lo, box.hi)
        yield mark("trace", (arrow for other in traces for arrow in self._push(other)))
        yield mark("earlier", (self._place(other.w) for other in traces))
        if now.w and self._meets(now.w, now.w):
            yield mark("arrow", self._push(now), *zip(now.Dw))
            yield mark("probe", [self._place(now.w)], *zip(now.w))

    def _push(self, probe: LatticeDrawing) -> list[tuple[float, ...]]:
        """The arrow to D(w), if any. It ends at the edge, and is never too short to see."""
        w, Dw = probe.w, probe.Dw
        (x, y), (to_x, to_y) = self._place(w), self._place(Dw)
        right, down = 0 if self.line else sign(Dw[self.i] - w[self.i]), sign(w[self.j] - Dw[self.j])
        if not right and not down:
            return []
        dx, dy = abs(right) * (to_x - x), abs(down) * (to_y - y)
        if math.hypot(dx, dy) < 1:
            dx, dy = right, down
        fits = min(1, *((SIDE * (d > 0) - at) / d for d, at in ((dx, x), (dy, y)) if d))
        scale = 1 if self.whole else max(fits, _SHORTEST_ARROW / math.hypot(dx, dy))
        return [(x, y, x + dx * scale, y + dy * scale)]

    def _labels(self) -> Iterator[Label]:
        across, up = (f"w at {clipped(self.names[t])}" for t in (self.i, self.j))
        for at, anchor, text, style in self._along(self.x, self.i, across):
            yield [round(at), SIDE, 0, 17, anchor, text, style]
        for at, anchor, text, style in self._along(self.y, self.j, "D(w)" if self.line else up):
            yield [0, round(at), -10, 0, anchor, text, f"up {style}".strip()]
        w = self.drawing.w
        if w and self._meets(w, w):
            x, y = self._place(w)
            rightwards = not self.line and self.drawing.Dw[self.i] > w[self.i]
            dx, anchor = (-12, "end") if x > 900 or (rightwards and x > 80) else (12, "start")
            yield [round(x), round(y), dx, 4, anchor, "w", "tag"]

    def _along(self, axis: Axis, t: int, name: str) -> list[tuple[float, str, str, str]]:
        frame = self.drawing.frame
        lo, hi = (axis.lo, axis.hi) if self.whole else (frame.lo[t], frame.hi[t])
        if lo == hi:
            return [(SIDE / 2, "middle", f"{name} = {short(lo, 6)}", "name")]
        low, high = end_labels(lo, hi)
        # The name goes between two cells where one of them might hold a number.
        title = axis.at(lo, 1) if axis.count < 5 else SIDE / 2, "middle", name, "name"
        if axis.count <= _FEW_CELLS:
            return [(axis.at(lo), "middle", low, ""), (axis.at(hi), "middle", high, ""), title]
        return [(axis.at(lo, -1), "start", low, ""), (axis.at(hi, 1), "end", high, ""), title]
