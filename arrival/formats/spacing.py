"""Positions from other tools, brought to the scale of our canvas."""

import math
from collections.abc import Mapping
from statistics import median

from arrival.base.errors import listed
from arrival.editing.draft import SPACING
from arrival.instance import XY

_MAX_COORDINATE = 1e9
_WINDOW = 6


def usable(points: Mapping[str, XY], notes: list[str]) -> dict[str, XY]:
    """The positions that can be drawn. The others cost only a note: no answer depends on them."""
    good = {v: p for v, p in points.items() if all(abs(c) <= _MAX_COORDINATE for c in p)}
    if bad := [v for v in points if v not in good]:
        notes.append(
            f"Ignored the position of {listed(bad)}: a position is x and y, two numbers within "
            f"±{_MAX_COORDINATE:,.0f}."
        )
    return good


def spaced(points: Mapping[str, XY], notes: list[str]) -> dict[str, XY]:
    """The same picture, scaled so that a typical vertex is 130 from its nearest neighbour."""
    if len(points) < 2:
        return dict.fromkeys(points, (0, 0))
    distinct = set(points.values())
    if 2 * len(distinct) <= len(points):
        notes.append("Ignored the positions, since the vertices lie on top of each other.")
        return {}
    gap = max(_typical_gap(distinct), 1e-12)
    left, top = (min(p[axis] for p in distinct) for axis in (0, 1))
    scaled: dict[str, XY] = {
        v: (round((x - left) * SPACING / gap), round((y - top) * SPACING / gap))
        for v, (x, y) in points.items()
    }
    return usable(scaled, notes)


def _typical_gap(points: set[XY]) -> float:
    """The median distance to the nearest point, sought among close ones in strips of the plane."""
    nearest = dict.fromkeys(points, math.inf)
    strip = 2 * math.isqrt(len(points)) + _WINDOW
    for axis in (0, 1):
        ordered = sorted(points, key=lambda p: (p[axis], p))
        for start in range(0, len(ordered), strip):
            row = sorted(ordered[start : start + strip], key=lambda p: (p[1 - axis], p))
            for i, p in enumerate(row):
                for q in row[i + 1 : i + _WINDOW]:
                    gap = math.dist(p, q)
                    nearest[p], nearest[q] = min(nearest[p], gap), min(nearest[q], gap)
    return median(nearest.values())
