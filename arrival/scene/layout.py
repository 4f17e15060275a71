"""Positions for vertices that have none. Vertices that have one never move by themselves."""

import cmath
import itertools
import math
import sys
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from arrival.base.prepared import prepared
from arrival.editing import edits
from arrival.editing.draft import SPACING, Draft
from arrival.editing.pieces import Piece, centre_of, with_room
from arrival.instance import XY, Instance
from arrival.scene.layouts.graph import Graph, Points
from arrival.scene.layouts.judge import flaws
from arrival.scene.layouts.layers import layers
from arrival.scene.layouts.line import line
from arrival.scene.layouts.spring import spring

_MOST_FITTED_IN = 20
_MOST_QUICK = 120
_MOST_JUDGED = 5_000
_MOST_SPRUNG = 500
_LEAST_LAYERS_IN_A_BAND = 40
_MOST_IN_ONE_ROW = 12
_HAS_GRAPHVIZ = sys.platform != "emscripten"  # On a site, only a student's drawing lacks a layout.


def _best(graph: Graph) -> Points:
    tried = _promising(graph)
    if len(tried) == 1 or graph.n > _MOST_JUDGED:
        return tried[0](graph)
    return min((_rounded(way(graph)) for way in tried), key=lambda points: flaws(graph, points))


def _promising(graph: Graph) -> list[Callable[[Graph], Points]]:
    """The layouts worth judging.

    A folded line misleads if its neighbours are not joined, and layers of one are a line. Springs
    are slow on a large graph, and a long thin one gains nothing from them.
    """
    depth = max(graph.dist.values())
    joined = sum(w in graph.heads[v] for v, w in itertools.pairwise(graph.order))
    fits = {
        line: graph.n <= _MOST_IN_ONE_ROW or joined >= 0.85 * graph.n,
        layers: depth < graph.n or joined < graph.n - 1,
        spring: graph.n <= (_MOST_SPRUNG if depth < _LEAST_LAYERS_IN_A_BAND else _MOST_QUICK),
    }
    return [way for way in fits if fits[way] and way in LAYOUTS.values()] or [layers]


def _rounded(points: Points) -> Points:
    return {v: complex(round(p.real), round(p.imag)) for v, p in points.items()}


LAYOUTS: Mapping[str, Callable[[Graph], Points]] = {
    "auto": _best,
    "line": line,
    "layers": layers,
    "spring": spring if _HAS_GRAPHVIZ else layers,
}


def is_quick(draft: Draft) -> bool:
    """Whether `placed` takes no more than about a tenth of a second."""
    missing = sum(name not in draft.positions for name in draft.names)
    return missing <= _MOST_FITTED_IN or len(draft.switches) <= _MOST_QUICK


def placed(draft: Draft, layout: str = "auto") -> Draft:
    """The draft with a position for every vertex."""
    known = {name: draft.positions[name] for name in draft.names if name in draft.positions}
    missing = [name for name in draft.names if name not in known]
    if not missing:
        return draft
    if not known:
        return tidied(draft, layout)
    if len(missing) > _MOST_FITTED_IN:
        fresh = tidied(draft, layout).positions
        right = max(x + SPACING for x, _ in known.values())
        shift = right - min(fresh[name][0] for name in missing)
        return replace(draft, positions={v: (x + shift, y) for v, (x, y) in fresh.items()} | known)
    at = {name: complex(*position) for name, position in known.items()}
    for name in missing:
        tails = [v for v, heads in draft.switches.items() if name in heads]
        near = [at[v] for v in (*tails, *draft.switches.get(name, ())) if v in at] or [*at.values()]
        at[name] = _free_spot(sum(near) / len(near), list(at.values()))
        known[name] = round(at[name].real), round(at[name].imag)
    return replace(draft, positions=known)


def _free_spot(centre: complex, taken: list[complex]) -> complex:
    """The first spot with room, on a spiral around the centre."""
    spiral = (centre + cmath.rect(SPACING / 3 * math.sqrt(i), 2.4 * i) for i in itertools.count())
    return next(p for p in spiral if all(abs(p - q) >= 0.9 * SPACING for q in taken))


def tidied(draft: Draft, layout: str = "auto") -> Draft:
    """The draft laid out afresh by one of `LAYOUTS`: the origin left, the destinations right."""
    return replace(draft, positions=_positions(draft, layout))


@prepared(lambda draft, layout: (dict(draft.switches), draft.origin, draft.destinations, layout))
def _positions(draft: Draft, layout: str) -> dict[str, XY]:
    points = LAYOUTS[layout](Graph.of(draft)) if draft.switches else {0: 0j, 1: SPACING * 1j}
    return {
        name: (round(points[v].real), round(points[v].imag)) for v, name in enumerate(draft.names)
    }


def arranged(piece: Piece, layout: str = "auto") -> Piece:
    """The piece with positions, if it has none and they are quick to find."""
    if piece.positions or len(piece.switches) > _MOST_QUICK:
        return piece
    d, dbar = edits.open_ended(dict.fromkeys(piece.switches, (None, None))).destinations
    inside: dict[str | None, str] = {v: v for v in piece.switches}
    switches = {v: (inside.get(e, d), inside.get(o, d)) for v, (e, o) in piece.switches.items()}
    alone = tidied(
        Draft(switches, inside.get(piece.origin, next(iter(switches))), (d, dbar)), layout
    )
    return replace(piece, positions={v: alone.positions[v] for v in switches})


def tidied_in_part(draft: Draft, names: Collection[str], layout: str) -> Draft:
    """These switches laid out afresh, about where they were. Many are left for `placed`."""
    piece = Piece.of(draft, names)
    if len(piece.switches) == len(draft.switches):
        return replace(draft, positions={})
    others = {v: at for v, at in draft.positions.items() if v not in piece.switches}
    if not piece.positions:
        return replace(draft, positions=others)
    outer = (heads for v, heads in draft.switches.items() if v not in piece.switches)
    entered = (draft.origin, *itertools.chain.from_iterable(outer))
    entry = next((v for v in entered if v in piece.switches), None)
    new = arranged(Piece(piece.switches, origin=entry), layout)
    if new.positions:
        by = centre_of(piece.positions.values()) - centre_of(new.positions.values())
        new = with_room(new.moved(by), others.values())
    return replace(draft, positions={**others, **new.positions})


def by_layers(a: Instance) -> dict[str, XY]:
    """A column a layer, with the destinations on the right."""
    y: dict[int, float] = {}
    for layer in a.layers:
        # Beside its successors in the layers before, which keeps edges from crossing.
        pulls = {v: [y[h] for h in a.successors[v] if h in y] if v < a.n else [v] for v in layer}
        ordered = sorted(layer, key=lambda v: sum(pulls[v]) / len(pulls[v]))
        # Layers of one would line up, and hide the edges that skip them.
        shift = 0.45 * (-1) ** a.dist[layer[0]] if len(layer) == 1 else 0
        y |= {v: i - (len(layer) - 1) / 2 + shift for i, v in enumerate(ordered)}
    return {a.names[v]: (-1.1 * SPACING * a.dist[v], 1.2 * SPACING * y[v]) for v in y}
