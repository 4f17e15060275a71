"""A bisection whose probes move trains only where single trains matter.

A probe that changes the launches by 2^k moves billions of trains at most switches. Whether a train
gets away hardly depends on the few that it leaves over there. So those switches stay *frozen*:
nothing is cleared at them, and they jump only if they feed one that has thawed. As the steps get
smaller, one switch after another catches up and thaws. The result is a guess, which is then probed.
"""

from collections.abc import Callable
from random import Random

from arrival.reach.launch import Launcher, Row

MARGIN = 30  # A switch thaws when a step moves fewer trains from it than have this many bits.
FEWEST_BITS = 24  # Of a step that is worth it.

# Gets numbers of visits that the run most likely exceeds.
Listener = Callable[[int], None]


def _margin(bits: int) -> int:
    """Towards the end it gets smaller, since a wrong turn there is soon made good."""
    return min(MARGIN, bits // 2 + FEWEST_BITS // 4)


class CoarseSearch:
    """Down from the launches so far, of which 2^bits fewer leave a train at the trap t."""

    def __init__(self, launcher: Launcher, t: int, bits: int) -> None:
        self._launcher, self._t, self._bits = launcher, t, bits
        self._jump = launcher.jump_for(t, bits + 1)
        ranks = launcher.ranks
        # The size of a switch is the number of bits of its gain.
        self._sizes = sizes = {v: count.bit_length() for count, v, _, _ in self._jump.rows}
        self._lower = [u for traps in ranks.members[1 : ranks.rank[t]] for u in traps]
        # It ends before the busiest switch thaws, or a trap, which only a whole launch clears.
        self._last_size = min(
            [max(sizes.values(), default=0), *(sizes.get(u, 0) for u in self._lower)]
        )
        self._frozen: list[int] = []  # The next to thaw is last.
        # The rows that do not jump yet, each with the size at which it will feed a thawed switch.
        self._idle: list[tuple[int, Row]] = []
        self._moving: list[Row] = []
        self._launched = self.probes = 0

    @property
    def worthwhile(self) -> bool:
        """Whether it would make several probes."""
        return self._thawing(self._bits - MARGIN // 3) < self._last_size

    def run(self, heard: Listener | None) -> int:
        """Leave the launcher cleared at the guess, and return the step that it is good to."""
        launcher, t, sizes, bits = self._launcher, self._t, self._sizes, self._bits
        waiting, sizes[t] = launcher.waiting, self._last_size
        below = {*launcher.ranks.members[0], *self._lower, t}
        successors = launcher.ranks.a.successors
        beyond = {u for v in below for u in successors[v]} - below
        needed = waiting[t] + sum(waiting[u] for u in beyond)  # To leave no train on this side.
        self._frozen = [v for _, v, _, _ in self._jump.rows if not launcher.stops[v]]
        launcher.freeze(self._frozen, True)
        self._idle = [(min(sizes.get(v, 0) for v in row[1:]), row) for row in self._jump.rows]
        self._idle.sort(reverse=True)
        # Round numbers would probe right beside a counter's answer, where a guess cannot tell.
        high = Random(bits).getrandbits(bits)
        while (size := self._thawing(bits)) < self._last_size and bits:
            self._move(high - (1 << bits), size)
            if sum(waiting[u] for u in beyond) >= needed:
                high = self._launched
            elif heard:
                heard(launcher.departures[t])
            bits, self.probes = bits - 1, self.probes + 1
        self._move(high, max(sizes.values()))
        launcher.clear_traps(launcher.ranks.rank[t])
        return 2 << bits

    def _thawing(self, bits: int) -> int:
        """The size of the gains up to which switches have thawed at a step of 2^bits."""
        return self._jump.bits + _margin(bits) - bits

    def _move(self, launched: int, size: int) -> None:
        launcher, jump, idle, frozen = self._launcher, self._jump, self._idle, self._frozen
        launcher.send(self._t, change := launched - self._launched)
        moved = self._moving[: launcher.move(self._moving, jump.bits, change, launcher.waiting)]
        self._launched, woken, thawed = launched, [], []
        while idle and idle[-1][0] <= size:
            woken.append(idle.pop()[1])
        woken.sort(reverse=True)
        launcher.move(woken, jump.bits, launched, launcher.waiting)
        self._moving = sorted(woken + self._moving, reverse=True)
        while frozen and self._sizes[frozen[-1]] <= size:
            thawed.append(frozen.pop())
        launcher.freeze(thawed, False)
        touched = {v for row in moved + woken for v in row[1:]}
        launcher.walk(launcher.in_order(touched.union(thawed, jump.touched[: jump.reached[0]])))
