"""The least departures that leave nothing waiting, which are the train's own (Theorems 4 and 6).

They are found from the top rank down. With the ranks above it exact, a rank is cleared by any
launches. Bisection then lowers each trap to the fewest launches that leave nothing at it, and
trains that still go round in a circle of traps are taken back.
"""

from collections import Counter
from collections.abc import Iterator

from arrival.base.budget import Budget
from arrival.flow import flow_of, outflow
from arrival.reach.coarse import FEWEST_BITS, CoarseSearch, Listener
from arrival.reach.launch import Launcher
from arrival.reach.ranks import Ranks
from arrival.run import RunState

_SPARE_EXITS = 3  # By which a jump over traps falls short, so that it adds few circles.


class Least:
    """The run from `start` until the train is at a vertex that has no rank."""

    def __init__(
        self, ranks: Ranks, start: RunState, budget: Budget, heard: Listener | None = None
    ) -> None:
        self._ranks, self._start, self._budget, self._heard = ranks, start, budget, heard
        self._before = [outflow(start.flow, v) for v in range(ranks.a.n)]
        self._switches = [count & 1 for count in self._before]
        self._launcher = Launcher(ranks, budget)
        self.probes: Counter[int] = Counter()  # The launches that settled each trap.

    def run(self, held: dict[int, int]) -> RunState:
        """`held` gives the departures from vertices that have no rank. The train must make them."""
        departures = self.departures(held)
        return RunState(sum(departures), self._launcher.waiting.index(1), flow_of(departures))

    def departures(self, held: dict[int, int]) -> list[int]:
        """From each switch, once nothing waits at those that have a rank."""
        launcher, members, exact = self._launcher, self._ranks.members, dict(held)
        for rank in reversed(range(1, len(members))):
            launcher.start(self._switches, self._start.vertex, exact, rank, _SPARE_EXITS)
            launcher.walk(members[0])
            launcher.clear_traps(rank)
            self._settle(members[rank])
            exact |= {t: self._launches(t) for t in members[rank]}
        launcher.start(self._switches, self._start.vertex, exact, 0, 0)
        # First the trains and then the gaps, so that no count falls below 0.
        launcher.walk(v for v in members[0] if launcher.waiting[v] > 0)
        launcher.walk(members[0])
        self._take_out_circles()
        return [count + self._launches(v) for v, count in enumerate(self._before)]

    def _launches(self, v: int) -> int:
        return self._launcher.departures[v] - self._switches[v]

    def _settle(self, traps: list[int]) -> None:
        """Find the least launches from the traps of one rank."""
        launcher, waiting = self._launcher, self._launcher.waiting
        while (t := next((t for t in traps if waiting[t] > 0), None)) is not None:
            self.probes[t] += 1
            launcher.empty(t)
        unsure = [t for t in traps if self._launches(t) or waiting[t]]
        alone = len(unsure) == 1  # Then one bisection settles the rank.
        while unsure:
            for t in unsure:
                self._lower(t)
            if not (unsure := [t for t in traps if waiting[t]]) and not alone:
                unsure = list(_on_circles(self._gaps([t for t in traps if self._launches(t)])))
                for t in unsure:
                    launcher.launch(t, -1)

    def _lower(self, t: int) -> None:
        """Bisect down to the fewest launches that leave no train at t."""
        high, step = self._gallop(t, self._launches(t), self._ranks.per_exit[t])
        if step >> FEWEST_BITS and high >> FEWEST_BITS:
            high, step = self._narrow(t, high, step)
        while (step := step >> 1) and high:
            if step <= high and self._probe(t, high - step):
                high -= step
        self._go_to(t, high)

    def _gallop(self, t: int, high: int, about: int) -> tuple[int, int]:
        """Launches that are enough, and a power of two by which they cannot be lowered."""
        step = 1 << about.bit_length() - 1
        while step <= high and self._probe(t, high - step):
            high, step = high - step, step << 1
        return high, step

    def _narrow(self, t: int, high: int, step: int) -> tuple[int, int]:
        """The same with a far smaller step, if a coarse search can guess where."""
        search = CoarseSearch(self._launcher, t, min(step - 1, high).bit_length())
        if not search.worthwhile:
            return high, step
        self._go_to(t, high)
        step = search.run(self._heard)
        self.probes[t] += search.probes
        guess = max(0, self._launches(t))
        while guess < high and not self._probe(t, guess):
            guess, step = guess + step, step << 1
        return self._gallop(t, min(guess, high), step)

    def _probe(self, t: int, launches: int) -> bool:
        """Whether so many launches leave no train at t."""
        self.probes[t] += 1
        self._go_to(t, launches)
        enough = self._launcher.waiting[t] <= 0
        if not enough and self._heard:
            self._heard(launches)
        return enough

    def _go_to(self, t: int, launches: int) -> None:
        if more := launches - self._launches(t):
            self._launcher.launch(t, more)

    def _gaps(self, traps: list[int]) -> dict[int, int]:
        """For each trap, the one at which a train goes missing if one fewer starts from it."""
        launcher = self._launcher
        gaps: dict[int, int] = {}
        for t in traps:
            launcher.launch(t, -1)
            if not launcher.waiting[t]:
                gaps[t] = t
            elif (u := next((u for u in traps if launcher.waiting[u] < 0), None)) is not None:
                gaps[t] = u
            launcher.launch(t, 1)
        return gaps

    def _take_out_circles(self) -> None:
        """At rank 0 they are cycles of last-used edges, as in the certificate of a run profile."""
        departures, switches = self._launcher.departures, self._switches
        successors, unsure = self._ranks.a.successors, set(self._ranks.members[0])
        circles = 0
        for v in self._ranks.members[0]:
            path: dict[int, None] = {}
            while v in unsure and departures[v] != switches[v]:
                if v in path:
                    while v in path:
                        departures[path.popitem()[0]] -= 1
                    circles += 1
                    if not circles % 2_000:
                        self._budget.check()
                else:
                    path[v] = None
                    v = successors[v][~departures[v] & 1]
            unsure.difference_update(path)


def _on_circles(arrows: dict[int, int]) -> Iterator[int]:
    met: dict[int, int] = {}  # The start of the walk that first met each vertex.
    for start in arrows:
        path, v = [], start
        while v in arrows and v not in met:
            met[v] = start
            path.append(v)
            v = arrows[v]
        if met.get(v) == start:
            yield from path[path.index(v) :]
