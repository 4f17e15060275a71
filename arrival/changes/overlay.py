"""Both versions of a graph as one picture."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from math import dist
from typing import Any

from arrival.editing.draft import Draft, Successors
from arrival.instance import XY

_ROOM = 70  # Between two vertices.


@dataclass(frozen=True)
class Overlay(Draft):
    """The later version, with the vertices and edges that only the earlier one has.

    A former edge of switch v has the id 2(N + v) + parity, where N counts all vertices.
    """

    earlier: Mapping[str, Successors] = field(default_factory=dict)  # All of its switches.
    later: Draft = field(default_factory=Draft)

    @classmethod
    def between(cls, before: Draft, after: Draft) -> "Overlay":
        """Vertices keep their later positions. A former one that gets none is to be fitted in."""
        gone = [name for name in before.names if name not in after.names]
        switches = {**after.switches, **dict.fromkeys(gone, (None, None))}
        positions = {**_former_places(before, after, gone), **after.positions}
        whole = replace(after, switches=switches, positions=positions)
        return cls(**_fields(whole), earlier=before.switches, later=after)

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: v for v, name in enumerate(self.names)}

    def edge_before(self, switch: str, parity: int) -> int:
        """The id of an earlier edge. If its switch still has an edge to that vertex, it is that."""
        old, new = self.earlier[switch], self.switches.get(switch, (None, None))
        v, other = self.index[switch], 1 - parity
        if old[parity] == new[parity]:
            return 2 * v + parity
        if old[parity] == new[other] != old[other]:
            return 2 * v + other
        return 2 * (len(self.names) + v) + parity

    def former_ends(self) -> dict[int, tuple[int, int]]:
        ends = {
            self.edge_before(switch, parity): (self.index[switch], self.index[head])
            for switch, heads in self.earlier.items()
            for parity, head in enumerate(heads)
            if head is not None
        }
        return {edge: pair for edge, pair in ends.items() if edge >= 2 * len(self.names)}


def _former_places(before: Draft, after: Draft, gone: Sequence[str]) -> dict[str, XY]:
    """The old places that are free if both share one layout, or for many, a place below it all."""
    old, new = before.positions, after.positions
    places = {name: old[name] for name in gone if name in old}
    common = [name for name in old if name in new and name in before.switches]
    if 2 * sum(old[name] == new[name] for name in common) > len(common):
        return {v: p for v, p in places.items() if all(dist(p, q) > _ROOM for q in new.values())}
    if not (places and new) or (common and len(gone) < len(common)):
        return {}
    drop = max(y for _, y in new.values()) - min(y for _, y in places.values()) + 3 * _ROOM
    return {name: (x, y + drop) for name, (x, y) in places.items()}


def _fields(draft: Draft) -> dict[str, Any]:
    return {each.name: getattr(draft, each.name) for each in fields(Draft)}
