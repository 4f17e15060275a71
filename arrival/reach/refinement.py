"""The gains of traps in a wide graph, to any precision, by iterative refinement.

With the traps taken out, no train stays long, so floats give the first 30 or 40 bits of each gain.
What those leave waiting is a few trains a switch, exactly. Scaled up, they give the next bits.
Unlike sweeps, this takes no longer if the graph mixes slowly.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from arrival.base.budget import Budget
from arrival.instance import Instance
from arrival.reach.factors import TILE, Factors, Integers, Sparse

_DIGIT = 48  # Bits of the largest count of a round. A float has 53.
_SPARE_BITS = 8
_MOST_AT_ONCE = 100_000  # Switches times traps.


def refined(
    a: Instance, switches: Sequence[int], traps: Sequence[int], bits: int, budget: Budget
) -> Iterator[dict[int, int]]:
    """For each trap, the expected departures from `switches` for 2^bits trains from it.

    It ends early if the memory or the precision of floats does not suffice.
    """
    place = np.full(a.n + 2, -1)
    place[list(switches)] = np.arange(len(switches))
    successors = place[np.array(a.successors)]

    def edges(vertices: Sequence[int]) -> tuple[Integers, Integers]:
        heads = successors[list(vertices)].ravel()
        return np.flatnonzero(heads >= 0) // 2, heads[heads >= 0]

    tails, heads = edges(switches)
    arrivals = Sparse(heads, tails, np.ones_like(tails))
    try:
        factors = Factors(len(switches), tails, heads, budget)
        at_once = min(TILE, _MOST_AT_ONCE // a.n + 1)
        for first in range(0, len(traps), at_once):
            some = traps[first : first + at_once]
            waiting = np.zeros((len(switches), len(some)), np.int64)
            np.add.at(waiting, edges(some)[::-1], 1)
            for gains in _departures(factors, arrivals, waiting, bits, budget):
                yield {v: count for v, count in zip(switches, gains, strict=True) if count > 0}
    except (MemoryError, FloatingPointError, np.linalg.LinAlgError):
        return


def _departures(
    factors: Factors, arrivals: Sparse, waiting: Integers, bits: int, budget: Budget
) -> list[list[int]]:
    """The departures for 2^(bits - 1) times each column of `waiting`."""
    halves, scale = np.zeros_like(waiting).astype(object), 0
    while scale < bits + _SPARE_BITS and waiting.any():
        budget.check()
        more = factors.departures(waiting / 2)
        largest = np.abs(more).max()
        if not largest < 2.0 ** (_DIGIT - _SPARE_BITS):
            raise FloatingPointError
        shift = _DIGIT - max(0, int(np.frexp(largest)[1]))
        digits = np.rint(np.ldexp(more, shift)).astype(np.int64)
        waiting = (waiting << shift) - 2 * digits
        arrivals.add_product(digits, to=waiting)
        halves, scale = (halves << shift) + digits.astype(object), scale + shift
    return [*map(list, (halves << bits >> scale).T)]
