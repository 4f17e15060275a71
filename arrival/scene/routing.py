"""Bend edges around vertices and each other, and find free spots for counts and badges."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from arrival.scene.shapes import RADIUS, Curve

_BENDS = (0.0, 0.22, -0.22, 0.34, -0.34, 0.46, -0.46, 0.6, -0.6)
_LABEL_SPOTS = (0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78)
_DIRECTIONS = tuple(
    -math.pi / 2 + i * math.pi / 6 for i in (0, 1, -1, 2, -2, 6, 5, -5, 4, -4, 3, -3)
)
_CELL = 64.0
_MOST_SAMPLES = 60


class _Points:
    """Points in a grid, so that those near a spot are found quickly."""

    def __init__(self, points: Iterable[complex] = ()) -> None:
        self._cells: dict[tuple[float, float], list[complex]] = defaultdict(list)
        self.add(points)

    def add(self, points: Iterable[complex]) -> None:
        for p in points:
            self._cells[p.real // _CELL, p.imag // _CELL].append(p)

    def near(self, p: complex, reach: float) -> Iterator[complex]:
        """At least the points within `reach` of p, which is at most one cell."""
        for x in {(p.real - reach) // _CELL, p.real // _CELL, (p.real + reach) // _CELL}:
            for y in {(p.imag - reach) // _CELL, p.imag // _CELL, (p.imag + reach) // _CELL}:
                yield from self._cells.get((x, y), ())

    def crowding(self, p: complex, reach: float, spare: Sequence[complex] = ()) -> float:
        """1 for each point at p, falling to 0 for points at distance `reach`."""
        return sum(max(0.0, 1 - abs(p - q) / reach) for q in self.near(p, reach) if q not in spare)


class Router:
    """Places one thing after another, each where it is least in the way of those before it."""

    def __init__(self, at: Mapping[int, complex]) -> None:
        self._at = at
        self._vertices = _Points(at.values())
        self._tracks = _Points()
        self._labels = _Points()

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
        self._labels.add(self._at[v] + complex(dx, RADIUS + 14) for dx in (-20, 20))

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

    def badge(self, v: int) -> float:
        def cost(direction: float) -> float:
            p = self._at[v] + cmath.rect(RADIUS + 14, direction)
            return self._tracks.crowding(p, 24) + self._covering(p) + abs(math.cos(direction)) / 9

        return min(_DIRECTIONS, key=cost)

    def _covering(self, p: complex) -> float:
        """Counts are wide and low, so they collide sideways first."""
        return sum(
            2 + 20 * (1 - abs((p - q).real) / 64)
            for q in self._labels.near(p, 64)
            if abs((p - q).real) < 64 and abs((p - q).imag) < 24
        )


def plain_curve(start: complex, end: complex, odd: bool, twinned: bool) -> Curve:
    """A curve that only keeps clear of its twin, for graphs too large to route."""
    if start == end:
        return Curve(start, end, loop=math.pi / 2 if odd else -math.pi / 2)
    return Curve(start, end, (0.32 if odd else 0.14) if twinned else 0.0)


def _samples(curve: Curve) -> list[complex]:
    """Points along the part of the curve that its own ends do not hide."""
    count = min(_MOST_SAMPLES, max(10, round(abs(curve.end - curve.start) / 12)))
    points = (curve.point(i / count) for i in range(1, count))
    return [p for p in points if min(abs(p - curve.start), abs(p - curve.end)) > RADIUS + 6]
