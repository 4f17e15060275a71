"""A step of a search in the lattice's own numbers, read from what `Frame.extra` holds."""

from collections.abc import Sequence
from dataclasses import dataclass

from arrival.base.counts import parse_count
from arrival.replay.frames import Json
from arrival.tarski import Box, Point

_LONGEST_PLAIN = 600  # Digits. Python may be set to refuse int() of a longer text.


@dataclass(frozen=True)
class LatticeDrawing:
    """`replay/search/plane.py` explains the boxes. Before the first probe, w is empty."""

    axes: Sequence[int]
    frame: Box
    before: Box
    left: Box
    ranges: tuple[Box, Box]  # Of all coordinates: before the probe, and after it.
    witnesses: Sequence[Box]
    ruled_out: Sequence[Box]
    w: Point
    Dw: Point

    @classmethod
    def of(cls, data: Json) -> "LatticeDrawing":
        return cls(
            data["axes"],
            _box(data["frame"]),
            _box(data["before"]),
            _box(data["left"]),
            (_box(data["ranges"]["before"]), _box(data["ranges"]["left"])),
            [_box(segment) for segment in data["witnesses"]],
            [_box(box) for box in data.get("ruledOut", ())],
            point_of(data.get("w", ())),
            point_of(data.get("Dw", ())),
        )


def point_of(counts: Sequence[str]) -> Point:
    return tuple(int(c) if len(c) <= _LONGEST_PLAIN else parse_count(c) for c in counts)


def _box(corners: Sequence[Sequence[str]]) -> Box:
    return Box(point_of(corners[0]), point_of(corners[1]))
