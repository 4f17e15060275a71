"""Where a name that is too long for its vertex stands in a TikZ picture."""

import cmath
import math
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from arrival.export.latex import latex
from arrival.scene.shapes import RADIUS, Scene

_LONGEST_INSIDE, _LONGEST_LINE = 4, 12
_LETTER, _LINE = 8.5, 20.0  # In pixels of the scene, for \footnotesize.
_CELL = 8.0
# TikZ's words for the sides of a vertex. Of those that are equally free, the first is taken.
_SIDES = {
    "below": 1j,
    "above": -1j,
    "right": 1,
    "left": -1,
    "below right": 1 + 1j,
    "below left": -1 + 1j,
    "above right": 1 - 1j,
    "above left": -1 - 1j,
}


@dataclass(frozen=True)
class LongName:
    """`lines` are LaTeX. They fill the box from `corner` to `far`, on this `side` of the vertex."""

    lines: list[str]
    side: str
    corner: complex
    far: complex

    @property
    def angle(self) -> int:
        """TikZ's anchor for the point of the vertex that the name touches."""
        return round(-math.degrees(cmath.phase(_SIDES[self.side]))) % 360


def long_names(scene: Scene, badges: Iterable[complex]) -> dict[int, LongName]:
    """By vertex. Each covers as little as it can of the graph, the badges and earlier names."""
    long = [v for v in scene.vertices if len(v.name) > _LONGEST_INSIDE or "[U+" in latex(v.name)]
    if not long:
        return {}
    # How often each cell of a grid is drawn on.
    used: Counter[tuple[int, int]] = Counter()
    for edge in scene.edges:
        used.update(_cell(edge.curve.point(i / 40)) for i in range(40))
    squares = [(v.at, RADIUS - _CELL) for v in scene.vertices]
    squares += [(at, _CELL) for at in (*badges, *(edge.label_at for edge in scene.edges))]
    for at, reach in squares:
        used.update(_cells(at - reach * (1 + 1j), at + reach * (1 + 1j)))
    names = {}
    for vertex in long:
        lines = textwrap.wrap(vertex.name, _LONGEST_LINE, break_long_words=False) or [""]
        options = (_beside(vertex.at, lines, side) for side in _SIDES)
        best = min(options, key=lambda name: sum(used[c] for c in _cells(name.corner, name.far)))
        used.update(_cells(best.corner, best.far))
        names[vertex.id] = best
    return names


def _beside(at: complex, lines: list[str], side: str) -> LongName:
    written = [latex(line) for line in lines]
    # A character that is spelled out takes the room of eight.
    letters = max(len(a) + 7 * b.count("[U+") for a, b in zip(lines, written, strict=True))
    half, way = complex(_LETTER * letters, _LINE * len(lines)) / 2, _SIDES[side]
    touching = at + (RADIUS + 3) * way / abs(way)
    centre = touching + complex(way.real * half.real, way.imag * half.imag)
    return LongName(written, side, centre - half, centre + half)


def _cell(point: complex) -> tuple[int, int]:
    return round(point.real / _CELL), round(point.imag / _CELL)


def _cells(corner: complex, far: complex) -> Iterator[tuple[int, int]]:
    (left, top), (right, bottom) = _cell(corner), _cell(far)
    return product(range(left, right + 1), range(top, bottom + 1))
