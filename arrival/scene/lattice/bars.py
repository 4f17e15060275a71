"""An interval bar for each coordinate, each scaled to the range that it had before the probe."""

from arrival.replay.frames import Json
from arrival.scene.lattice.drawing import LatticeDrawing
from arrival.scene.lattice.marks import SIDE, Axis, end_labels, mark, sign, without

_TOP, _MIDDLE, _BOTTOM = 270, SIDE // 2, 730
_THINNEST, _SHORTEST_ARROW = 30, 90


def bar(drawing: LatticeDrawing, t: int) -> Json:
    """`ends` are the texts on either side."""
    before, left = ((box.lo[t], box.hi[t]) for box in drawing.ranges)
    values = (*before, *left, *drawing.w[t : t + 1])
    axis = Axis(min(values), max(values))
    spans = (axis.span(lo, hi, _THINNEST) for lo, hi in (before, left))
    old, new = ((first, _TOP, last, _BOTTOM) for first, last in spans)
    marks = [mark("cut", without(old, new)), mark("left", [new], left[:1], left[1:])]
    if drawing.w:
        x, way = axis.at(drawing.w[t]), sign(drawing.Dw[t] - drawing.w[t])
        length = max(_SHORTEST_ARROW, abs(axis.at(axis.clamp(drawing.Dw[t])) - x))
        arrows = [(x, _MIDDLE, x + way * length, _MIDDLE)] if way else []
        marks += mark("arrow", arrows), mark("probe", [(x, _MIDDLE)])
    return {"marks": marks, "ends": end_labels(axis.lo, axis.hi)}
