"""Counts as widths and shades. `player/graph/shading.js` has the same formulas.

A count gets a level from 0 (unused) to `M.levels`, by its number of binary digits beside that of
the largest count. That is a logarithmic scale which is exact for counts of any size, and on which
most steps change nothing. A negative count, such as a difference, is shaded by its size.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from arrival.scene.measures import RADIUS, M
from arrival.scene.shapes import Scene


@dataclass(frozen=True)
class Shading:
    """The level of each edge and vertex. A vertex counts the trains that left it."""

    edges: Mapping[int, int]
    vertices: Mapping[int, int]
    top: int  # The largest count.

    @classmethod
    def of(cls, scene: Scene, counts: Mapping[int, int]) -> "Shading":
        taken = {edge.id: abs(counts.get(edge.id, 0)) for edge in scene.edges}
        left: Counter[int] = Counter()
        for edge in scene.edges:
            left[edge.tail] += taken[edge.id]
        top = max(left.values(), default=0)
        edges = {e: level(count, top) for e, count in taken.items()}
        return cls(edges, {v.id: level(left[v.id], top) for v in scene.vertices}, top)

    @property
    def key(self) -> list[int]:
        """The levels that the counts from 1 to the largest can have."""
        return sorted({level(1 << bit, self.top) for bit in range(self.top.bit_length())})


def level(count: int, top: int) -> int:
    return count and -(-M.levels * count.bit_length() // top.bit_length())


def edge_width(level: int, scale: float = 1) -> float:
    return max(_between(M.shaded_widths, level), _between(M.least_widths, level) / scale)


def far_radius(level: int, scale: float) -> float:
    """The radius of a vertex at a zoom that is too small for names."""
    return max(_between(M.far_radii, level) * RADIUS, _between(M.least_radii, level) / scale)


def _between(ends: tuple[float, float], level: int) -> float:
    return ends[0] + (ends[1] - ends[0]) * level / M.levels
