"""Which vertices a train soon gets away from, with the switches taken for fair coins.

A vertex is eliminated by leading its predecessors straight to its successors. Its *cost* is the
expected number of moves until a train from it is at another vertex that is left. The cheapest goes
first, until all that are left cost more than a limit: those are traps.

Floats suffice, since a poor choice costs time and never changes an answer.
"""

import math
from collections.abc import Collection, Iterable
from heapq import heapify, heappop, heapreplace
from random import Random

from arrival.base.budget import Budget
from arrival.instance import Instance

OUT = -1  # Stands for all vertices at which trains stop.
_LONGEST_ROW = 10

# The chance to go from one vertex to each other. What comes straight back is left out.
Rows = dict[int, dict[int, float]]


def coin_rows(a: Instance, inside: Collection[int], tails: Iterable[int]) -> Rows:
    """The rows of `tails`, in the graph where trains stop as soon as they are not `inside`."""
    rows: Rows = {}
    for v in tails:
        row = rows[v] = {}
        for head in a.successors[v]:
            if head != v:
                head = head if head in inside else OUT
                row[head] = row.get(head, 0.0) + 0.5
    return rows


def predecessors(rows: Rows | dict[int, dict[int, int]]) -> dict[int, set[int]]:
    tails: dict[int, set[int]] = {v: set() for v in (*rows, OUT)}
    for v, row in rows.items():
        for head in row:
            tails[head].add(v)
    return tails


def cheap_vertices(
    rows: Rows, limit: float, keep: Collection[int], budget: Budget, leeway: float = 1
) -> list[int]:
    """The vertices that go, but none of `keep`. The farther from those that stay, the earlier.

    A vertex may cost `leeway` times the limit if it is *flat*: as on a fair path, a train that is
    back after k moves gets away after about k^2. This uses up `rows`.
    """
    tails, moves = predecessors(rows), dict.fromkeys(rows, 1.0)
    heap = [(1.0, v) for v in rows if v not in keep]
    heapify(heap)
    gone: list[tuple[int, float, list[tuple[int, float]]]] = []
    rng = Random(0)
    while heap:
        known, v = heap[0]
        away = sum(rows[v].values())
        cost = moves[v] / away if away else math.inf
        if cost > 1.01 * known:  # Costs only grow, so the heap may lag behind.
            heapreplace(heap, (cost, v))
            continue
        if cost > leeway * limit:
            break
        heappop(heap)
        if cost > limit and cost > (2 * moves[v]) ** 2:
            continue
        shares = [(head, p / away) for head, p in rows.pop(v).items()]
        gone.append((v, cost, shares))
        for head, _ in shares:
            tails[head].discard(v)
        for u in tails.pop(v):
            row = rows[u]
            p = row.pop(v)
            moves[u] += p * cost
            for head, share in shares:
                if head in row:
                    row[head] += p * share
                elif head != u:
                    row[head] = p * share
                    tails[head].add(u)
            if len(row) > _LONGEST_ROW:
                for head in _thin_out(row, rng):
                    tails[head].discard(u)
        if not len(gone) % 64:
            budget.check()
    way: dict[int, float] = {}  # The expected moves to a vertex that stays.
    for v, cost, shares in reversed(gone):
        way[v] = cost + sum([share * way.get(head, 0.0) for head, share in shares])
    return sorted(way, key=way.__getitem__, reverse=True)


def _thin_out(row: dict[int, float], rng: Random) -> list[int]:
    """Give the small chances to one of them, drawn by its chance. Returns the heads that lost.

    On a wide graph the rows would otherwise grow until each has every head.
    """
    small = sorted(row, key=row.__getitem__)[: -_LONGEST_ROW // 2]
    chances = [row.pop(head) for head in small]
    total = left = sum(chances)
    left *= rng.random()
    for i, chance in enumerate(chances):
        if (left := left - chance) <= 0 or i == len(chances) - 1:
            row[small.pop(i)] = total
            break
    return small
