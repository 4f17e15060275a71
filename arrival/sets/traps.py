"""Traps: a small S at the places where the train lingers."""

from collections.abc import Collection

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.instance import Instance
from arrival.sets.choice import Choice
from arrival.sets.elimination import cheap_vertices, coin_rows

# A trap holds a train for more steps than this, and than this many for each switch.
STEPS, STEPS_A_SWITCH = 1000, 1


def find_traps(a: Instance, budget: Budget | None = None) -> Choice:
    """The switches that the origin reaches, without those that a train soon gets away from."""
    a.require_terminating()
    inside = set(reached_from(a, a.origin))
    try:
        ordinary = ordinary_switches(a, inside, (), budget or Budget())
    except TimeLimit as limit:  # No switch is known to be a trap before the last other is gone.
        raise TimeLimit(str(limit), Choice(())) from None
    return Choice(a.nearest_first(inside.difference(ordinary)))


def ordinary_switches(
    a: Instance, inside: Collection[int], keep: Collection[int], budget: Budget, leeway: float = 1
) -> list[int]:
    """Those `inside` that are neither traps nor to `keep`, the farthest from the traps first."""
    rows = coin_rows(a, inside, inside)
    return cheap_vertices(rows, steps_limit(len(inside)), keep, budget, leeway)


def steps_limit(n: int) -> int:
    """Clearing up after a jump costs n moves anyway, so a large graph can afford longer ways."""
    return max(STEPS, STEPS_A_SWITCH * n)


def reached_from(a: Instance, start: int) -> list[int]:
    """The switches that can be reached from this one, the nearest first."""
    order, seen = [start], {start, a.d, a.dbar}
    for v in order:
        for head in a.successors[v]:
            if head not in seen:
                seen.add(head)
                order.append(head)
    return order
