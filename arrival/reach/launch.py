"""A multi-run that goes on from an earlier one, and launches any number of trains in one go.

Switches differ from fair coins by at most half a train an edge. So a launch *jumps*: it moves from
each vertex of lower rank as many trains as coins would. Then it *clears*: it sends on what is left
over and takes back what was too much, a few trains a vertex. A negative number of waiting trains is
a gap, and departures may be negative too, since a switch alternates in both directions.

This is sound because any integer departures that leave nothing waiting below some rank bring the
same arrivals to all other vertices. Two such departures differ by trains that go round in circles.
"""

from collections import defaultdict
from collections.abc import Iterable, MutableMapping
from dataclasses import dataclass
from itertools import compress, filterfalse

from arrival.base.budget import Budget
from arrival.reach.ranks import Ranks

_WORK_PER_CHECK = 4_000
_STRETCH = range(2_000)  # How far a train is followed between two looks at the budget.
_FRACTION = 16  # Bits of an expected count behind the point.

Row = tuple[int, int, int, int]  # (departures, v, even, odd)
_Waiting = MutableMapping[int, int] | list[int]


@dataclass(frozen=True)
class Jump:
    """The expected departures for 2^bits trains from one trap."""

    bits: int
    rows: list[Row]  # The busiest first.
    touched: list[int]  # The ordinary switches that these rows reach, in their order.
    reached: list[int]  # How many of those the first i rows reach.


class Launcher:
    """Moves trains. A jump's departures are even, so only `start` bothers to count them."""

    def __init__(self, ranks: Ranks, budget: Budget) -> None:
        self.ranks, self._budget = ranks, budget
        self.departures: list[int] = []  # The parity is the switch.
        self.waiting: list[int] = []
        self._successors = ranks.a.successors
        self.stops = [True] * (ranks.a.n + 2)
        self._place = [0] * (ranks.a.n + 2)
        for place, v in enumerate(ranks.members[0]):
            self.stops[v], self._place[v] = False, place
        self._jumps: dict[int, Jump] = {}
        self._rests: dict[tuple[int, int], tuple[list[tuple[int, int]], list[int]]] = {}
        self._work = 0

    def start(
        self, switches: list[int], train: int, launches: dict[int, int], rank: int, spare: int
    ) -> None:
        """Begin afresh with one train and these launches from above `rank`, and jump.

        At `rank` itself the jump falls short by `spare` exits of each trap. Nothing is cleared.
        """
        self.departures, self.waiting = switches.copy(), [0] * len(self.stops)
        self.waiting[train] = 1
        expected = {v: count << _FRACTION for v, count in launches.items()}
        if rank:
            stay = self.ranks.gains.stay
            expected |= {t: -spare * stay[t] << _FRACTION for t in self.ranks.members[rank]}
        for v, count in self.ranks.expected(expected, rank + 1).items():
            self.send(v, launches.get(v) or (count + (1 << _FRACTION) >> _FRACTION) & ~1)

    def launch(self, t: int, tau: int, often: bool = False) -> None:
        """Start τ trains from the trap t, or take them back, and leave none below its rank."""
        self.send(t, tau)
        waiting = self.waiting
        if often:  # What a jump leaves waiting is the same in every state.
            if (t, tau) not in self._rests:
                changes: dict[int, int] = defaultdict(int)
                order = self._jump(t, tau, changes)
                self._rests[t, tau] = [pair for pair in changes.items() if pair[1]], order
            rest, order = self._rests[t, tau]
            for v, change in rest:
                waiting[v] += change
        else:
            order = self._jump(t, tau, waiting)
        self.walk(order)
        self.clear_traps(self.ranks.rank[t])

    def clear_traps(self, rank: int) -> None:
        """Leave nothing at the traps below this rank."""
        at = self.waiting.__getitem__
        for traps in self.ranks.members[1:rank]:
            # The first trap goes first. Those before it then get only trains, or only gaps.
            while (t := next(compress(traps, map(at, traps)), None)) is not None:
                self.empty(t)

    def empty(self, t: int) -> None:
        """Launch any number of trains that leaves none at t.

        One more launch lowers the number that wait by 0 or 1, so 0 is met, and it stays for about
        `per_exit` launches. That takes a probe or two, and not one for each bit.
        """
        waiting, per_exit = self.waiting, self.ranks.per_exit[t]
        while before := waiting[t]:
            self.launch(t, before * per_exit, often=-16 < before < 16)
            if before * waiting[t] < 0:
                per_exit = (per_exit + 1) >> 1

    def walk(self, order: Iterable[int]) -> None:
        """Clear these ordinary switches in turn. No others may have anything waiting.

        Each train or gap goes on alone until it meets another, which it joins or cancels.
        """
        departures, waiting = self.departures, self.waiting
        successors, stops = self._successors, self.stops
        work = self._work + 20
        for v in order:
            if not (count := waiting[v]):
                continue
            waiting[v] = 0
            work += 1
            # A train is taken back from the edge that was used last.
            sign, back = (1, 0) if count > 0 else (-1, 1)
            while count:
                count -= sign
                before = departures[v]
                departures[v] = before + sign
                u = successors[v][before & 1 ^ back]
                while not (waiting[u] or stops[u]):
                    for _ in _STRETCH:
                        before = departures[u]
                        departures[u] = before + sign
                        u = successors[u][before & 1 ^ back]
                        if waiting[u] or stops[u]:
                            break
                    else:
                        self._budget.check()
                waiting[u] += sign
        self._work = work
        if work > _WORK_PER_CHECK:
            self._work = 0
            self._budget.check()

    def send(self, v: int, tau: int) -> None:
        even, odd = self._successors[v]
        to_odd = (tau + (self.departures[v] & 1)) >> 1
        self.departures[v] += tau
        self.waiting[v] -= tau
        self.waiting[odd] += to_odd
        self.waiting[even] += tau - to_odd

    def freeze(self, switches: Iterable[int], frozen: bool) -> None:
        """A walk ends at an ordinary switch while it is frozen."""
        for v in switches:
            self.stops[v] = frozen

    def in_order(self, vertices: Iterable[int]) -> list[int]:
        """Those that a walk clears, in the order for it."""
        return sorted(filterfalse(self.stops.__getitem__, vertices), key=self._place.__getitem__)

    def jump_for(self, t: int, bits: int) -> Jump:
        """A jump from t that is precise enough for a launch of so many bits."""
        jump = self._jumps.get(t)
        if jump is None or jump.bits < bits + _FRACTION:
            jump = self._jumps[t] = self._plan(t, bits + 3 + _FRACTION)
        return jump

    @staticmethod
    def move(rows: list[Row], bits: int, tau: int, waiting: _Waiting) -> int:
        """Move τ / 2^bits times the departures of these rows. Returns how many rows moved."""
        zeros = max(0, (tau & -tau).bit_length() - 1)  # Most launches are of a power of two.
        factor, shift = tau >> zeros, bits - zeros + 1
        moved, rounding = 0, 1 << shift - 1
        for count, v, even, odd in rows:
            # Rounded to an even number, which splits in halves wherever the switch points.
            half = (count if factor == 1 else count * factor) + rounding >> shift
            if not half:
                break
            moved += 1
            waiting[v] -= half + half
            waiting[even] += half
            waiting[odd] += half
        return moved

    def _jump(self, t: int, tau: int, waiting: _Waiting) -> list[int]:
        """Move what coins would for τ trains from t. Returns the switches to clear, in order."""
        jump = self.jump_for(t, tau.bit_length())
        moved = self.move(jump.rows, jump.bits, tau, waiting)
        return sorted(jump.touched[: jump.reached[moved]], key=self._place.__getitem__)

    def _plan(self, t: int, bits: int) -> Jump:
        expected = self.ranks.expected({t: 1 << bits}, self.ranks.rank[t])
        del expected[t]
        busiest = sorted(expected, key=expected.__getitem__, reverse=True)
        touched: dict[int, None] = {}
        reached = []
        for v in (t, *busiest):
            for u in (v, *self._successors[v]):
                if not self.stops[u]:
                    touched[u] = None
            reached.append(len(touched))
        rows = [(expected[v], v, *self._successors[v]) for v in busiest]
        return Jump(bits, rows, list(touched), reached)
