"""Any number of trains, from any switches to any number of exits.

The counts do not depend on the order in which the trains move (Theorem 6). So few trains are simply
moved. For many, each entry gets a switch that only launches its trains, as one in S does.
"""

from collections import Counter, deque
from collections.abc import Mapping, Sequence

from arrival.base.budget import Budget
from arrival.flow import flow_of, is_forest
from arrival.instance import Instance
from arrival.reach.least import Least
from arrival.reach.ranks import Ranks
from arrival.run import RunState
from arrival.sets.traps import reached_from

_MOVES, _MOVES_A_SWITCH = 10_000, 10  # So many moves take less time than finding traps would.
_MOVES_PER_CHECK = 2_000
_SPARE_BITS = 16  # The ranks also serve counts that are so much longer.

Pairs = Sequence[tuple[int, int]]


class ManyTrains:
    """The switches are 0 to n - 1, and each must reach an exit, which is any larger number."""

    def __init__(self, successors: Pairs, budget: Budget) -> None:
        self._successors, self._budget = successors, budget
        self._ranks: Ranks | None = None
        self._ranked_for: dict[int, int] = {}
        self.sent: Counter[int] = Counter()  # By entry.
        self.departures = [0] * len(successors)
        self.arrivals: Counter[int] = Counter()  # By exit.

    def send(self, trains: Mapping[int, int]) -> Counter[int]:
        """Send these trains after all earlier ones. Returns where they arrive."""
        sent = self.sent + Counter(trains)
        departures, arrived = self._moved(trains) or self._solved(sent)
        self.sent, self.departures, self.arrivals = sent, departures, self.arrivals + arrived
        return arrived

    def _moved(self, trains: Mapping[int, int]) -> tuple[list[int], Counter[int]] | None:
        """By moving all that wait at one switch after another. None if that takes too long."""
        successors, n = self._successors, len(self._successors)
        departures, waiting = self.departures.copy(), +Counter(trains)
        queue = deque(waiting)
        for move in range(_MOVES + _MOVES_A_SWITCH * n):
            if not move % _MOVES_PER_CHECK:
                self._budget.check()
            if not queue:
                return departures, waiting
            v = queue.popleft()
            count = waiting.pop(v)
            to_odd = (count + (departures[v] & 1)) >> 1
            departures[v] += count
            for head, more in zip(successors[v], (count - to_odd, to_odd), strict=True):
                if head in waiting:
                    waiting[head] += more
                elif more:
                    waiting[head] = more
                    if head < n:
                        queue.append(head)
        return None

    def _solved(self, sent: Counter[int]) -> tuple[list[int], Counter[int]]:
        n = len(self._successors)
        if self._ranks is None or any(sent[v] > self._ranked_for.get(v, 0) for v in sent):
            self._ranked_for = {v: count << _SPARE_BITS for v, count in sent.items()}
            self._ranks = self._ranks_for(self._ranked_for)
        a = self._ranks.a
        at_the_end = RunState(0, a.d, (0,) * (2 * a.n))  # The yard's train takes no part.
        launches = {source: sent[v] for source, v in enumerate(self._ranked_for, n)}
        departures = Least(self._ranks, at_the_end, self._budget).departures(launches)[:n]
        return departures, _certified_arrivals(self._successors, sent, departures) - self.arrivals

    def _ranks_for(self, most: Mapping[int, int]) -> Ranks:
        n = len(self._successors)
        d = n + len(most)
        inner = [(e if e < n else d, o if o < n else d) for e, o in self._successors]
        a = Instance(tuple(map(str, range(d + 2))), (*inner, *((v, v) for v in most)))
        inside = {u: None for v in most for u in reached_from(a, v)}
        held = dict(enumerate(most.values(), n))
        return Ranks(a, inside, self._budget, held=held, one_train=False)


def _certified_arrivals(
    successors: Pairs, sent: Counter[int], departures: Sequence[int]
) -> Counter[int]:
    """As for one train (Theorem 4): no train waits, and the last-used edges form no cycle."""
    waiting, x = sent.copy(), flow_of(departures)
    for v, (even, odd) in enumerate(successors):
        waiting[v] -= departures[v]
        waiting[even] += x[2 * v]
        waiting[odd] += x[2 * v + 1]
    last_head = {v: successors[v][~count & 1] for v, count in enumerate(departures) if count}
    is_balanced = not any(waiting[v] for v in range(len(successors)))
    if not (is_balanced and min(departures) >= 0 and is_forest(last_head)):
        raise AssertionError("The counts of many trains fail their certificate.")
    return +waiting
