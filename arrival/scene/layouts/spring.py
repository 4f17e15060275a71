"""Edges as springs, by Graphviz, turned so that the train runs from left to right."""

import cmath
import itertools
import math
import os
from collections.abc import Iterator
from contextlib import contextmanager

from arrival.base.graphviz_lock import GRAPHVIZ
from arrival.editing.draft import SPACING
from arrival.scene.layouts import screen
from arrival.scene.layouts.graph import Graph, Points

_MAX_NEATO = 300
_NEAREST = 70.0
_TURNS = 24
_MOST_STRETCH = 1.5


def spring(graph: Graph) -> Points:
    vertices = [*graph.order, *graph.destinations]  # Graphviz heeds the order that it is given.
    place = {v: i for i, v in enumerate(vertices)}
    pairs = {
        (min(place[v], place[head]), max(place[v], place[head]))
        for v, heads in enumerate(graph.heads)
        for head in heads
        if head != v
    }
    if not all(graph.tails[d] for d in graph.destinations):
        pairs.add(graph.destinations)  # Keeps one that nothing leads to beside the other one.
    points = _folded(_levelled(_graphviz(len(vertices), pairs)))
    turned = (
        _ends_outside([p * cmath.rect(1, math.tau * i / _TURNS) for p in points])
        for i in range(_TURNS)
    )
    best, _ = max(turned, key=lambda t: screen.zoom(*screen.size_of(t[0])) / (1 + t[1]))
    width, height = screen.size_of(best)
    stretch = min(_MOST_STRETCH, 1 + screen.spare(width, height)[0] / (width + 2 * SPACING))
    wide = [complex(p.real * stretch, p.imag) for p in best]
    return dict(zip(vertices, _apart(wide), strict=True))


def _graphviz(count: int, pairs: set[tuple[int, int]]) -> list[complex]:
    import pygraphviz

    size = SPACING * 0.62 / 72  # Graphviz measures in inches of 72 points.
    with GRAPHVIZ:
        graph = pygraphviz.AGraph(overlap="vpsc" if count <= _MAX_NEATO else "true", start="1")
        graph.node_attr.update(shape="circle", width=size, fixedsize="true", label="")
        graph.edge_attr.update(len=SPACING * 1.1 / 72)
        graph.add_nodes_from(range(count))
        graph.add_edges_from(sorted(pairs))
        if count <= _MAX_NEATO:
            graph.layout("neato")
        else:
            with _stderr_muted():
                graph.layout("sfdp")
        points = [
            complex(*map(float, graph.get_node(v).attr["pos"].split(","))) for v in range(count)
        ]
        graph.close()
    if count <= _MAX_NEATO:
        return points
    lengths = sorted(abs(points[u] - points[v]) for u, v in pairs)
    width = max(p.real for p in points) - min(p.real for p in points)
    scale = max(SPACING / (lengths[len(lengths) // 2] or 1), SPACING * count**0.5 / (width or 1))
    return [p * scale for p in points]


@contextmanager
def _stderr_muted() -> Iterator[None]:
    """sfdp prints an "Error" about a library that the wheels lack, and that we do not need."""
    with open(os.devnull, "wb") as nowhere:
        stderr = os.dup(2)
        os.dup2(nowhere.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)


def _levelled(points: list[complex]) -> list[complex]:
    """Turned so that the long axis is level, with the first point on the left."""
    centre = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((p - centre) ** 2 for p in points)) / 2)
    turned = [(p - centre) * turn for p in points]
    return [-p for p in turned] if turned[0].real > 0 else turned


def _folded(points: list[complex]) -> list[complex]:
    """A long thin band laid in rows, to and fro, so that it fills a screen."""
    left = min(p.real for p in points)
    width = max(p.real for p in points) - left + 1
    height = max(p.imag for p in points) - min(p.imag for p in points) + SPACING
    rows = 2 * int(math.sqrt(width / height * screen.HEIGHT / screen.WIDTH) / 2) + 1
    if rows == 1:
        return points
    length = width / rows
    folded = []
    for p in points:
        row, x = divmod(p.real - left, length)
        back = row % 2 == 1
        folded.append(complex(length - x if back else x, row * height + (-1) ** back * p.imag))
    return folded


def _ends_outside(points: list[complex]) -> tuple[list[complex], float]:
    """The first point moved to the left edge, the last two to the right, and how far in widths."""
    xs = [p.real for p in points]
    moved = list(points)
    if xs[0] > min(xs):
        moved[0] = complex(min(xs) - _NEAREST, points[0].imag)
    right = max(xs[:-2])
    for d in (-2, -1):
        if xs[d] < right:
            moved[d] = complex(right + _NEAREST, points[d].imag)
    if abs(moved[-1] - moved[-2]) < _NEAREST:
        moved[-1] = moved[-2] + 1.5j * _NEAREST
    return moved, sum(abs(moved[v] - points[v]) for v in (0, -2, -1)) / (max(xs) - min(xs) + 1)


def _apart(points: list[complex]) -> list[complex]:
    """A point that touches another moves to a free spot nearby, between the first and the last."""
    taken: dict[tuple[float, float], list[complex]] = {}
    left, right = points[0].real, min(p.real for p in points[-2:])

    def is_free(p: complex) -> bool:
        x, y = p.real // _NEAREST, p.imag // _NEAREST
        cells = itertools.product((x, x - 1, x + 1), (y, y - 1, y + 1))
        return all(abs(p - q) >= _NEAREST - 1 for cell in cells for q in taken.get(cell, ()))

    spread = list(points)
    for v in (-2, -1, *range(len(points) - 2)):
        spiral = (points[v] + cmath.rect(_NEAREST / 3 * i, 2.4 * i) for i in itertools.count())
        spots = (complex(min(right, max(left, p.real)), p.imag) for p in spiral)
        p = spread[v] = points[v] if v < 0 else next(filter(is_free, spots))
        taken.setdefault((p.real // _NEAREST, p.imag // _NEAREST), []).append(p)
    return spread
