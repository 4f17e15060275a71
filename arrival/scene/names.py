"""Where a name that is too long for its vertex stands, on the canvas and in every export."""

import cmath
import math
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from arrival.replay.text import clipped
from arrival.scene.measures import RADIUS, M
from arrival.scene.shapes import Curve, Scene, Vertex, VertexKind, box_around

TAG = -1j * (RADIUS + M.word_gap)  # From a vertex to the word above it.
_LONGEST_LINE = 12
_SOLID = 4  # Covering a vertex, an arrowhead or a text counts as covering so many edges.
_CELL = 8.0
_LETTER = 0.53  # The width of a letter, in units of its size.
_GAP = 12 + 12j  # Between a name and the frame.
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
class Lettering:
    """How a kind of picture sets names. Lengths are in pixels of the scene."""

    fits: Callable[[str], bool]  # Into the vertex.
    width: Callable[[str], float]
    line_height: float


@dataclass(frozen=True)
class LongName:
    """The `lines` fill the box from `corner` to `far`, on this `side` of the vertex."""

    lines: list[str]
    side: str
    corner: complex
    far: complex

    @property
    def across(self) -> int:
        """-1 to the left of the vertex, 1 to its right, and else 0."""
        return round(_SIDES[self.side].real)

    @property
    def down(self) -> int:
        """-1 above the vertex, 1 below it, and else 0."""
        return round(_SIDES[self.side].imag)

    @property
    def anchor(self) -> complex:
        """The point of the box that is nearest to the vertex."""
        size = self.far - self.corner
        return (
            self.corner + self.far - complex(self.across * size.real, self.down * size.imag)
        ) / 2

    @property
    def angle(self) -> int:
        """TikZ's anchor for the point of the vertex that the name touches."""
        return round(-math.degrees(cmath.phase(_SIDES[self.side]))) % 360


def size_inside(name: str) -> float:
    return min(M.name_size, (2 * RADIUS - M.name_padding) / (_LETTER * max(1, len(name))))


def name_width(line: str) -> float:
    """On the wide side, since a viewer may have another font."""

    def letter(c: str) -> float:
        if unicodedata.east_asian_width(c) in "WF":
            return 1.2
        return 0.95 if c in "MWmw@%" else 0.7 if c.isupper() else _LETTER

    return M.long_name_size * sum(map(letter, line))


# That of the canvas and of SVG.
LETTERING = Lettering(
    lambda name: size_inside(name) >= M.least_name_size, name_width, M.long_name_line
)


def long_names(
    scene: Scene, badges: Iterable[complex], lettering: Lettering
) -> dict[int, LongName]:
    """By vertex. Each covers as little as it can of the graph, the badges and earlier names."""
    long = [v for v in scene.vertices if not lettering.fits(v.name)]
    if not long:
        return {}
    # How often each cell of a grid is drawn on.
    used: Counter[tuple[int, int]] = Counter()
    for edge in scene.edges:
        used.update(_cell(edge.curve.point(i / 40)) for i in range(40))
    squares = [(v.at, RADIUS - _CELL) for v in scene.vertices]
    squares += [(at, _CELL) for at in badges]
    squares += [(_arrowhead(edge.curve), _CELL) for edge in scene.edges]
    squares += [(edge.label_at, _CELL) for edge in scene.edges]
    for at, reach in squares:
        used.update(dict.fromkeys(_cells(at - reach * (1 + 1j), at + reach * (1 + 1j)), _SOLID))
    names = {}
    for vertex in long:
        lines = textwrap.wrap(vertex.name, _LONGEST_LINE, break_long_words=False) or [""]
        size = complex(max(map(lettering.width, lines)), lettering.line_height * len(lines))
        options = (_beside(vertex.at, lines, size / 2, side) for side in _SIDES)
        best = min(options, key=lambda name: sum(used[c] for c in _cells(name.corner, name.far)))
        used.update(dict.fromkeys(_cells(best.corner, best.far), _SOLID))
        names[vertex.id] = best
    return names


def far_names(
    vertices: Iterable[Vertex],
    badges: Iterable[complex],
    radius: float,
    size: float,
    frame: tuple[complex, complex],
) -> Iterator[tuple[Vertex, LongName]]:
    """Names in type of this size, for a picture from afar. One that finds no room is left out."""
    taken = [(at - size * (0.7 + 0.6j), at + size * (0.7 + 0.6j)) for at in badges]

    def free(name: LongName) -> bool:
        inside = _before(frame[0], name.corner) and _before(name.far, frame[1])
        return inside and not any(
            _before(p, name.far) and _before(name.corner, q) for p, q in taken
        )

    for vertex in vertices:
        text = clipped(vertex.name, M.longest_name) + " (origin)" * (
            vertex.kind is VertexKind.ORIGIN
        )
        half = size * complex(name_width(text) / M.long_name_size + 0.2, 1.2) / 2
        options = (_beside(vertex.at, [text], half, side, 1.3 * radius) for side in _SIDES)
        if name := next(filter(free, options), None):
            taken.append((name.corner, name.far))
            yield vertex, name


def extent_with(
    scene: Scene, names: Mapping[int, LongName], margin: float
) -> tuple[complex, complex]:
    """As `Scene.extent`, but large enough for the names."""
    ends = [*scene.extent(margin)]
    ends += [end for name in names.values() for end in (name.corner - _GAP, name.far + _GAP)]
    return box_around(ends)


def _arrowhead(curve: Curve) -> complex:
    return curve.point(curve.t_away(RADIUS + M.arrow_length / 2, from_head=True))


def _beside(
    at: complex, lines: list[str], half: complex, side: str, gap: float = RADIUS + 7
) -> LongName:
    way = _SIDES[side]
    touching = at + gap * way / abs(way)
    centre = touching + complex(way.real * half.real, way.imag * half.imag)
    return LongName(lines, side, centre - half, centre + half)


def _before(p: complex, q: complex) -> bool:
    return p.real < q.real and p.imag < q.imag


def _cell(point: complex) -> tuple[int, int]:
    return round(point.real / _CELL), round(point.imag / _CELL)


def _cells(corner: complex, far: complex) -> Iterator[tuple[int, int]]:
    (left, top), (right, bottom) = _cell(corner), _cell(far)
    return product(range(left, right + 1), range(top, bottom + 1))
