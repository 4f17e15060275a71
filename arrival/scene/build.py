"""The scene of a graph whose vertices have positions."""

import cmath
import math
from collections import Counter
from dataclasses import replace

from arrival.editing.draft import Draft
from arrival.replay.text import shown_name
from arrival.scene.arcs import arcs
from arrival.scene.measures import LONGEST_INSIDE, YARD_AWAY
from arrival.scene.routing import Router, quick_curves
from arrival.scene.shapes import YARD, Edge, Scene, Vertex, VertexKind

MAX_DRAWN = 2_000
_MAX_ROUTED = 120
_CLOSE = 200  # Destinations farther apart leave room for a badge, in a routed graph that fits.


def scene_of(draft: Draft) -> Scene:
    """Every vertex needs a position: see `layout.placed`."""
    names, n = draft.names, len(draft.switches)
    index = {name: v for v, name in enumerate(names)}
    at = {v: complex(*draft.positions[name]) for v, name in enumerate(names)}
    kinds = {n: VertexKind.D, n + 1: VertexKind.DBAR}
    ends = {
        2 * v + parity: (v, index[head])
        for v, heads in enumerate(draft.switches.values())
        for parity, head in enumerate(heads)
        if head is not None
    }
    former = draft.former_ends()
    ends |= former
    if draft.origin is not None:
        origin = index[draft.origin]
        at[YARD] = _yard_beside(origin, at)
        kinds |= {origin: VertexKind.ORIGIN, YARD: VertexKind.YARD}
        ends[YARD] = (YARD, origin)
    elif n:
        at[YARD] = min(at.values(), key=lambda p: p.real) - 120
        kinds[YARD] = VertexKind.YARD
    shown = {v: "Y" if v == YARD else shown_name(names, v).text for v in at}
    vertices = [Vertex(v, shown[v], kinds.get(v, VertexKind.SWITCH), at[v]) for v in at]
    between = Counter(map(frozenset, ends.values()))
    twinned = {e: between[frozenset(pair)] > 1 for e, pair in ends.items()}
    curves = arcs(at, ends)
    # From afar a badge is larger than the gap between the destinations, so theirs face apart.
    upper, lower = sorted((n, n + 1), key=lambda v: at[v].imag)
    facing = {upper: -1, lower: 1}
    if n > _MAX_ROUTED:
        for i, vertex in enumerate(vertices):
            if vertex.id in facing:
                vertices[i] = replace(vertex, badge=facing[vertex.id] * math.pi / 2)
        curves = quick_curves(at, ends, twinned, curves)
        return Scene(
            tuple(vertices), tuple(Edge(e, *ends[e], curves[e], former=e in former) for e in ends)
        )

    def rank(e: int) -> float:
        """Short edges have the least room, so they choose first. Loops take what is left."""
        tail, head = ends[e]
        return math.inf if tail == head else abs(at[tail] - at[head])

    router = Router(at)
    for v, name in shown.items():
        if len(name) > LONGEST_INSIDE:
            router.name_below(v)
    curves = {e: arc for e, arc in curves.items() if router.takes(arc)}
    for e in sorted(ends, key=rank):
        if e not in curves:
            curves[e] = router.curve(*ends[e], twinned[e])
    edges = [Edge(e, *ends[e], curve, former=e in former) for e, curve in curves.items()]
    edges.sort(key=lambda edge: abs(edge.curve.start - edge.curve.end))
    edges = [replace(edge, label=router.label(edge.curve)) for edge in edges]
    if abs(at[upper] - at[lower]) > _CLOSE:
        facing = {}
    return Scene(
        tuple(replace(v, badge=router.badge(v.id, facing.get(v.id, 0))) for v in vertices),
        tuple(sorted(edges, key=lambda edge: edge.id)),
    )


def _yard_beside(origin: int, at: dict[int, complex]) -> complex:
    """To the left of the origin if there is room, else where there is the most."""
    others = [p for v, p in at.items() if v != origin]
    turns = (0, 1, -1, 2, -2, 3, -3, 4)
    spots = [at[origin] + cmath.rect(YARD_AWAY, math.pi * (1 + turn / 4)) for turn in turns]
    return max(spots, key=lambda spot: min(90, *(abs(spot - p) for p in others)))
