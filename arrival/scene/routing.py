"""Bend edges around vertices and each other, and find free spots for counts and badges."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from arrival.scene.measures import RADIUS, M
from arrival.scene.shapes import Curve

_BENDS = (0.0, 0.22, -0.22, 0.34, -0.34, 0.46, -0.46, 0.6, -0.6)
_LABEL_SPOTS = (0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78)
_DIRECTIONS = tuple(
    -math.pi / 2 + i * math.pi / 6 for i in (0, 1, -1, 2, -2, 6, 5, -5, 4, -4, 3, -3)
)
_QUICK_BENDS = (0.0, 0.16, -0.16, 0.3, -0.3)
_LONGEST_BENT = 700.0
_HEADROOM = 70.0  # An edge that swings out farther makes the whole picture smaller.
_CELL = 40.0
_MOST_SAMPLES = 60


class Grid:
    """Points in a grid. A cell holds all that lie within `reach` of it, so one look finds them."""

    def __init__(self, reach: float, points: Iterable[complex] = ()) -> None:
        self._reach = reach
        self._cells: dict[tuple[float, float], list[complex]] = defaultdict(list)
        self.add(points)

    def add(self, points: Iterable[complex]) -> None:
        def span(centre: float) -> range:
            first, last = (int((centre + side * self._reach) // _CELL) for side in (-1, 1))
            return range(first, last + 1)

        for p in points:
            for cell in product(span(p.real), span(p.imag)):
                self._cells[cell].append(p)

    def near(self, p: complex) -> Sequence[complex]:
        """At least the points within `reach` of p."""
        return self._cells.get((p.real // _CELL, p.imag // _CELL), ())

    def crowding(self, p: complex, reach: float, spare: Sequence[complex] = ()) -> float:
        """1 for each point at p, falling to 0 for points at distance `reach`."""
        total = 0.0
        for q in self.near(p):
            if (gap := abs(p - q)) < reach and q not in spare:
                total += 1 - gap / reach
        return total


class Router:
    """Places one thing after another, each where it is least in the way of those before it."""

    def __init__(self, at: Mapping[int, complex]) -> None:
        self._at = at
        self._vertices = Grid(RADIUS + 30, at.values())
        self._tracks = Grid(24)
        self._labels = Grid(64)
        ys = [p.imag for p in at.values()]
        self._top, self._bottom = min(ys) - _HEADROOM, max(ys) + _HEADROOM

    def takes(self, arc: Curve) -> bool:
        """Whether the arc keeps clear of the vertices. If so, it is placed."""
        if not is_clear(arc, self._vertices):
            return False
        self._tracks.add(_samples(arc))
        return True

    def curve(self, tail: int, head: int, twinned: bool) -> Curve:
        """A `twinned` edge shares both its ends with another, so it must not be straight."""
        start, end = self._at[tail], self._at[head]
        if tail == head:
            options = [Curve(start, end, loop=direction) for direction in _DIRECTIONS]
        else:
            options = [Curve(start, end, bend) for bend in _BENDS if bend or not twinned]
        best, least = options[0], math.inf
        for curve in options:
            cost = 5 * abs(curve.bend)
            apex = curve.point(0.5).imag
            cost += 0.4 * max(0, self._top - apex, apex - self._bottom)
            if tail == head:  # A loop's count has only one spot, which must not lie on an edge.
                cost = 3 * self._tracks.crowding(curve.point(0.5), 24)
            for p in _samples(curve):
                if cost >= least:
                    break
                cost += 12 * self._vertices.crowding(p, RADIUS + 20, (start, end))
                # Edges must crowd where they meet at a vertex, so only the middle counts.
                if min(abs(p - start), abs(p - end)) >= 0.3 * abs(end - start):
                    cost += 0.8 * self._tracks.crowding(p, 24 if tail == head else 14)
            if cost < least:
                best, least = curve, cost
        self._tracks.add(_samples(best))
        return best

    def name_below(self, v: int) -> None:
        """Keep counts off a name that is too long to stand in its vertex."""
        self._labels.add(self._at[v] + complex(dx, RADIUS + M.long_name_gap) for dx in (-20, 20))

    def label(self, curve: Curve) -> float:
        def cost(t: float) -> float:
            p = curve.point(t)
            return (
                abs(t - 0.5)
                + 20 * self._vertices.crowding(p, RADIUS + 30)
                + 0.5 * self._tracks.crowding(p, 20)
                + self._covering(p)
            )

        t = 0.5 if curve.loop is not None else min(_LABEL_SPOTS, key=cost)
        self._labels.add([curve.point(t)])
        return t

    def badge(self, v: int, facing: int) -> float:
        """`facing` is -1 for a spot above the vertex, 1 for one below, and 0 for any."""

        def cost(direction: float) -> float:
            p = self._at[v] + cmath.rect(RADIUS + M.badge_gap, direction)
            return self._tracks.crowding(p, 24) + self._covering(p) + abs(math.cos(direction)) / 9

        return min((d for d in _DIRECTIONS if not facing or facing * math.sin(d) > 0.1), key=cost)

    def _covering(self, p: complex) -> float:
        """Counts are wide and low, so they collide sideways first."""
        return sum(
            2 + 20 * (1 - abs((p - q).real) / 64)
            for q in self._labels.near(p)
            if abs((p - q).real) < 64 and abs((p - q).imag) < 24
        )


def is_clear(curve: Curve, vertices: Grid) -> bool:
    """Whether the curve touches no vertex but its ends."""
    ends = curve.start, curve.end
    return not any(vertices.crowding(p, RADIUS + 4, ends) for p in _samples(curve))


def quick_curves(
    at: Mapping[int, complex],
    ends: Mapping[int, tuple[int, int]],
    twinned: Mapping[int, bool],
    arcs: Mapping[int, Curve],
) -> dict[int, Curve]:
    """For graphs too large to route: short edges bend around vertices, loops find a free side."""
    vertices, curves = Grid(RADIUS + 4, at.values()), dict(arcs)
    leaving: dict[int, list[complex]] = defaultdict(list)
    for e in sorted(ends, key=lambda e: ends[e][0] == ends[e][1]):
        start, end = (at[v] for v in ends[e])
        if start == end:
            curves[e] = Curve(start, end, loop=_free_side(leaving[ends[e][0]]))
        elif e not in curves:
            curves[e] = _quick_curve(start, end, e % 2 == 1, twinned[e], vertices)
        for v in ends[e]:
            leaving[v].append(curves[e].via - at[v])
    return curves


def _quick_curve(start: complex, end: complex, odd: bool, twinned: bool, vertices: Grid) -> Curve:
    if twinned:
        return Curve(start, end, 0.32 if odd else 0.14)
    bends = _QUICK_BENDS if abs(end - start) <= _LONGEST_BENT else ()
    options = (Curve(start, end, bend) for bend in bends)
    return next((curve for curve in options if is_clear(curve, vertices)), Curve(start, end))


def _free_side(taken: Sequence[complex]) -> float:
    """The direction that is farthest from all those taken."""

    def clearance(direction: float) -> float:
        return min((abs(cmath.phase(way / cmath.rect(1, direction))) for way in taken), default=0)

    return max(_DIRECTIONS, key=clearance)


def _samples(curve: Curve) -> Iterator[complex]:
    """Points along the part of the curve that its own ends do not hide."""
    count = min(_MOST_SAMPLES, max(10, round(abs(curve.end - curve.start) / 12)))
    points = (curve.point(i / count) for i in range(1, count))
    return (p for p in points if min(abs(p - curve.start), abs(p - curve.end)) > RADIUS + 6)
