"""Traps of traps.

Seen from its traps, a graph is a smaller graph: a train leaves one trap and arrives at another.
That graph may have traps too. So ordinary switches have rank 0, traps rank 1, their traps rank 2,
and so on, until no vertex is left.
"""

import math
from collections.abc import Collection
from itertools import accumulate

from arrival.base.budget import Budget
from arrival.instance import Instance
from arrival.reach.gains import Gains
from arrival.sets.elimination import cheap_vertices
from arrival.sets.traps import ordinary_switches

EXITS = 30  # A trap of traps holds a train for more exits than this from the traps below it.
_LEEWAY = 20  # A train crosses a long fair path sooner on foot than by launches from trap to trap.
_SPARE_BITS = 32
_FIRST_BITS = 384  # Enough for most graphs, however far their destinations are.
# The work that elimination gets before a graph counts as wide. The least saves loading NumPy.
_LEAST_WORK, _WORK_A_SWITCH, _WORK_A_GAIN, _MOST_WORK_A_SWITCH = 300_000, 30, 3, 400


class Ranks:
    """The ranks of the switches `inside`. A train stops at any other vertex."""

    def __init__(
        self,
        a: Instance,
        inside: Collection[int],
        budget: Budget,
        traps: Collection[int] = (),
        held: dict[int, int] | None = None,
        one_train: bool = True,
    ) -> None:
        """`traps` get rank 1 or more. `held` has the most trains that start from other vertices.

        With `one_train`, those starts are all part of its run.
        """
        self.a, self._inside, self._held, self._budget = a, set(inside), held or {}, budget
        budget.check()
        # The vertices of each rank, those that are farthest from the higher ranks first.
        self.members = [ordinary_switches(a, self._inside, set(traps), budget, _LEEWAY)]
        self.per_exit: dict[int, int] = {}  # Launches from a trap for each train that leaves it.
        started = max(self._held.values(), default=0).bit_length()
        visits = min(a.ell, len(inside))  # The bits of one train's counts, by Lemma 1.
        enough = (max(started, visits) if one_train else started + visits) + _SPARE_BITS
        bits = min(enough, max(_FIRST_BITS, started + _SPARE_BITS))
        while True:
            depth = self._rank_traps(bits, enough) + started + _SPARE_BITS
            if self.gains.bits >= min(depth, enough):
                break
            bits = min(enough, max(depth, 4 * bits) if depth > bits + _SPARE_BITS // 2 else depth)
        self.rank = {v: k for k, members in enumerate(self.members) for v in members}
        self._below = [0, *accumulate(map(len, self.members))]

    @property
    def traps(self) -> list[int]:
        return [v for members in self.members[1:] for v in members]

    def expected(self, departures: dict[int, int], rank: int) -> dict[int, int]:
        """These departures, and those that they cause below `rank` if switches are fair coins."""
        return self.gains.spread(departures, self._below[rank])

    def holding_time(self, t: int) -> int:
        """The expected steps from the trap t to another of its rank or above, or to the end."""
        steps = self.expected({t: self.per_exit[t] << _SPARE_BITS}, self.rank[t])
        return sum(steps.values()) >> _SPARE_BITS

    def _rank_traps(self, bits: int, enough: int) -> int:
        """Eliminate rank by rank. Returns about the bits of the largest count."""
        del self.members[1:]
        ordinary = self.members[0]
        left = self._inside.difference(ordinary)
        self.gains = gains = Gains(self.a, self._inside, [*self._held], bits, self._budget)
        if not left and not self._held:
            return 0
        work = _WORK_A_SWITCH + _WORK_A_GAIN * (len(left) + len(self._held))
        work = max(_LEAST_WORK, min(work, _MOST_WORK_A_SWITCH) * len(ordinary))
        if not gains.eliminate(ordinary, work):
            self.gains = gains = Gains(self.a, self._inside, [*self._held], enough, self._budget)
            gains.eliminate_wide(ordinary)
        depth = 0
        while left:
            members = self._next_rank(left)
            self.members.append(members)
            self.per_exit |= {v: gains.per_exit(v) for v in members}
            gains.eliminate(members, math.inf)
            depth += max(gains.stay[v] for v in members).bit_length()
            left.difference_update(members)
        return depth

    def _next_rank(self, left: set[int]) -> list[int]:
        cheap = cheap_vertices(self.gains.float_rows(left), EXITS, (), self._budget)
        return cheap or list(left)  # With too few bits, no train may seem to get away.
