"""Where trains go if switches are fair coins, in integers that are precise enough for any count.

The *gains* of a trap are the expected departures from all lower ranks, for one train from it.
Chances are in units of 2^-bits. Nothing is ever subtracted, so even tiny ones keep their meaning.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from heapq import heapify, heappop, heappush

from arrival.base.budget import Budget
from arrival.instance import Instance
from arrival.reach.sweeps import swept
from arrival.sets.elimination import OUT, Rows, coin_rows, predecessors

_WORK_PER_CHECK = 2_000


class Gains:
    """The graph of chances, from which one rank after another is eliminated."""

    def __init__(
        self, a: Instance, inside: Collection[int], held: Sequence[int], bits: int, budget: Budget
    ) -> None:
        """Trains start from the `held` vertices too, but stop there."""
        self._a, self._inside, self._budget, self.bits = a, inside, budget, bits
        self.rows = {
            v: {head: int(2 * p) << (bits - 1) for head, p in row.items()}
            for v, row in coin_rows(a, inside, [*inside, *held]).items()
        }
        # For each train from u, `factor` trains leave v, which was eliminated before u.
        self._feeds: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._turn: dict[int, int] = {}  # When each vertex was eliminated.
        self.stay: dict[int, int] = {}  # The departures from it then, until a train gets away.

    def per_exit(self, v: int) -> int:
        """The trains that start at v for each that gets to another vertex that is left."""
        away = sum(self.rows[v].values()) or 1
        return ((1 << self.bits) + away // 2) // away

    def float_rows(self, vertices: Collection[int]) -> Rows:
        """Where a train goes once it does get away."""
        totals = {v: sum(self.rows[v].values()) for v in vertices}
        return {v: {u: p / total for u, p in self.rows[v].items()} for v, total in totals.items()}

    def eliminate(self, vertices: Collection[int], most_work: float) -> bool:
        """Those with the fewest paths through them go first. False if the rows fill in too far."""
        rows, tails, bits, feeds = self.rows, predecessors(self.rows), self.bits, self._feeds
        heap = [(len(tails[v]) * len(rows[v]), v) for v in vertices]
        heapify(heap)
        work = checked = 0
        while heap:
            known, v = heappop(heap)
            if (paths := len(tails[v]) * len(rows[v])) > known:
                heappush(heap, (paths, v))
                continue
            work += paths + 1
            if work + paths * len(heap) // 4 > most_work:
                return False
            if work > checked + _WORK_PER_CHECK:
                checked = work
                self._budget.check()
            onward = rows.pop(v)
            stay = (1 << 2 * bits) // (sum(onward.values()) or 1)
            self._turn[v], self.stay[v] = len(self._turn), stay >> bits
            for head in onward:
                tails[head].discard(v)
            for u in tails.pop(v):
                row = rows[u]
                factor = row.pop(v) * stay >> bits
                feeds[u].append((v, factor))
                for head, p in onward.items():
                    if head in row:
                        row[head] += factor * p >> bits
                    elif head != u and (p := factor * p >> bits):
                        row[head] = p
                        tails[head].add(u)
        return True

    def eliminate_wide(self, switches: Sequence[int]) -> None:
        """As `eliminate`, for rank 0 of a wide graph, whose rows would fill in."""
        for v in switches:
            del self.rows[v]
            self._turn[v] = len(self._turn)
        traps = list(self.rows)
        for trap, departures in zip(traps, self._departures(switches, traps), strict=True):
            self._feeds[trap] = list(departures.items())
            row: dict[int, int] = defaultdict(int)
            for v, count in (*departures.items(), (trap, 1 << self.bits)):
                for head in self._a.successors[v]:
                    if head != trap and head not in self._turn:
                        row[head if head in self._inside else OUT] += count >> 1
            self.rows[trap] = dict(row)

    def spread(self, departures: dict[int, int], lowest: int) -> dict[int, int]:
        """Add the departures that these cause at the first `lowest` vertices to be eliminated.

        Returns all that are positive. They may be in any unit.
        """
        turn, feeds, bits, last = self._turn, self._feeds, self.bits, len(self._turn)
        heap = [(-turn.get(v, last), v) for v in departures]
        heapify(heap)
        work = 0
        while heap:
            u = heappop(heap)[1]
            if (count := departures[u]) > 0 and u in feeds:
                for v, factor in feeds[u]:
                    if turn[v] < lowest and (more := count * factor >> bits):
                        if v in departures:
                            departures[v] += more
                        else:
                            departures[v] = more
                            if v in feeds:
                                heappush(heap, (-turn[v], v))
                if (work := work + len(feeds[u])) > _WORK_PER_CHECK:
                    work = 0
                    self._budget.check()
        return {v: count for v, count in departures.items() if count > 0}

    def _departures(self, switches: Sequence[int], traps: list[int]) -> Iterator[dict[int, int]]:
        """Those for each trap: by refinement as far as that goes, and then by sweeps."""
        try:
            from arrival.reach.refinement import refined
        except ImportError:  # The library runs without NumPy too.
            found: Iterator[dict[int, int]] = iter(())
        else:
            found = refined(self._a, switches, traps, self.bits, self._budget)
        for trap in traps:
            if (departures := next(found, None)) is None:
                departures = swept(self._a, switches, trap, self.bits, self._budget)
            yield departures
