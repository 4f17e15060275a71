"""The parts of a picture. A point is a complex number x + yi, with y growing downward.

The curves are those that vis-network draws; `player/graph/geometry.js` follows the same formulas.
"""

import cmath
import math
from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from arrival.scene.measures import RADIUS, M

YARD = -1  # The id of the yard, and of its edge.


class VertexKind(StrEnum):
    SWITCH = "switch"
    ORIGIN = "origin"
    YARD = "yard"
    D = "d"
    DBAR = "dbar"


@dataclass(frozen=True)
class Contour:
    """The shape of a kind of vertex: a circle, or a regular polygon."""

    sides: int = 0  # A circle has none.
    reach: float = 1  # From the centre to a corner, in units of the radius.
    turn: float = 0  # The direction of the first corner.
    line: str = "ink"  # The name of its colour.

    @property
    def corners(self) -> list[complex]:
        """Around 0, for a radius of 1."""
        turns = (self.turn + math.tau * i / self.sides for i in range(self.sides))
        return [cmath.rect(self.reach, turn) for turn in turns]

    @property
    def form(self) -> str:
        """The shape's name, for the painters that know shapes only by name."""
        return {0: "circle", 4: "square" if self.turn else "diamond", 6: "hexagon"}[self.sides]


CONTOURS = {
    VertexKind.SWITCH: Contour(),
    VertexKind.ORIGIN: Contour(),
    VertexKind.YARD: Contour(6, 0.9, line="edge"),
    VertexKind.D: Contour(4, 1.27, math.pi / 4, line="dLine"),
    VertexKind.DBAR: Contour(4, 1.2, line="dbarLine"),
}


@dataclass(frozen=True)
class Vertex:
    id: int  # As in `Instance`.
    name: str  # As it is shown.
    kind: VertexKind
    at: complex
    badge: float = -math.pi / 4  # The direction in which waiting trains are shown.

    @property
    def contour(self) -> Contour:
        return CONTOURS[self.kind]

    @property
    def badge_at(self) -> complex:
        return self.at + cmath.rect(RADIUS + M.badge_gap, self.badge)


@dataclass(frozen=True)
class Curve:
    start: complex
    end: complex
    bend: float = 0.0  # From -1 to 1; positive bulges to the left of the way.
    loop: float | None = None  # The direction of a self-loop.

    @cached_property
    def via(self) -> complex:
        """The control point of the quadratic Bézier curve, or the centre of the loop."""
        if self.loop is not None:
            return self.start + cmath.rect(RADIUS, self.loop)
        turn = cmath.rect(0.5 + 0.5 * abs(self.bend), -self.bend * math.pi / 2)
        return self.start + (self.end - self.start) * turn

    def point(self, t: float) -> complex:
        """The point at t, from 0 (the tail) to 1 (the head)."""
        if self.loop is not None:
            return self.via - cmath.rect(M.loop_radius, self.loop + 2 * math.pi * t)
        return (1 - t) ** 2 * self.start + 2 * t * (1 - t) * self.via + t**2 * self.end

    def t_away(self, length: float, from_head: bool = False) -> float:
        """The t at which the curve is `length` away from its tail, or from its head."""
        near, far = float(from_head), 0.5
        end = self.end if from_head else self.start
        for _ in range(12):
            t = (near + far) / 2
            near, far = (t, far) if abs(self.point(t) - end) < length else (near, t)
        return near


@dataclass(frozen=True)
class Edge:
    id: int  # As in `Instance`.
    tail: int
    head: int
    curve: Curve
    label: float = 0.5  # Where on the curve the count stands.
    former: bool = False  # Whether only the earlier of two versions has it. It is drawn faintly.

    @property
    def odd(self) -> bool:
        return self.id != YARD and self.id % 2 == 1

    @property
    def label_at(self) -> complex:
        loop = self.curve.loop
        return self.curve.point(self.label) + (
            0 if loop is None else cmath.rect(M.loop_count_gap, loop)
        )


@dataclass(frozen=True)
class Scene:
    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]

    def extent(self, margin: float) -> tuple[complex, complex]:
        """The box around the vertices and edges."""
        (corner, far), pad = self._box, complex(margin, margin)
        return corner - pad, far + pad

    @cached_property
    def _box(self) -> tuple[complex, complex]:
        points = [vertex.at for vertex in self.vertices]
        points += [edge.curve.point(t) for edge in self.edges for t in (0.3, 0.5, 0.7)]
        return box_around(points)


def box_around(points: Collection[complex]) -> tuple[complex, complex]:
    """The top left and the bottom right corner."""
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))
