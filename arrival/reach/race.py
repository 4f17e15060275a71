"""A simulation beside the search, so that the two never take much longer than it would alone."""

from collections import Counter

from arrival.base.budget import Budget, processor_time
from arrival.base.errors import TimeLimit
from arrival.flow import outflow
from arrival.instance import Instance
from arrival.run import RunState, simulate

SHORT_RUN = 100_000  # Steps that take less time than finding traps would.
_HEAD_START = 0.025  # Seconds that the search gets for nothing.
_SHARE = 0.6  # And the seconds that it gets for each one that a simulation is known to need.
_WIDE = 8  # Switches in a layer. With one such, the search is half done before it has a figure.
_LEAST_CLIMB = 4  # Layers.


def extrapolated(a: Instance, state: RunState) -> int:
    """A low guess at the run's steps: as if the rest of the way were half as steep as its start."""
    departures = {v: count for v in range(a.n) if (count := outflow(state.flow, v))}
    busiest, left = max(departures, key=departures.__getitem__), min(a.dist[v] for v in departures)
    if (climbed := a.dist[busiest] - left) < _LEAST_CLIMB:
        return state.steps
    dist = a.dist
    uphill = {dist[v] for v, heads in enumerate(a.successors) for u in heads if dist[u] > dist[v]}
    ahead = sum(layer <= left for layer in uphill)
    return state.steps << departures[busiest].bit_length() * ahead // (2 * climbed)


class SimulationWon(Exception):
    """The simulation finished first."""


class Race(Budget):
    """A budget whose `check` gives the simulation its turn.

    The search earns time with every step that the run is known to have, whoever found it. It soon
    finds more steps than could ever be simulated, and from then on the simulation rests.
    """

    def __init__(self, a: Instance, until: int | None, budget: Budget) -> None:
        super().__init__()
        self._a, self._until, self._budget = a, until, budget
        self.simulated = RunState.start(a)
        self._expected = 0
        # Long enough that copying the state in and out costs little.
        self._slice = max(20_000, 100 * a.n)
        self._simulating = 0.0
        self._began = processor_time()

    def open(self) -> None:
        """The short simulation that comes first."""
        self._simulate(max(SHORT_RUN, self._slice))
        if max(Counter(self._a.dist).values()) >= _WIDE:
            self.expect(extrapolated(self._a, self.simulated))

    def expect(self, steps: int) -> None:
        """The search has found that the run has about so many steps, or more."""
        self._expected = max(self._expected, min(steps, self._until or steps))

    def check(self) -> None:
        self._budget.check()
        while self._search_is_ahead():
            self._simulate(self._slice)

    def _search_is_ahead(self) -> bool:
        searching = processor_time() - self._began - self._simulating
        known = max(self.simulated.steps, self._expected)
        # A ratio of integers beyond 10^308 is no float; 10^18 steps already take centuries.
        needed = self._simulating * min(known, 10**18) / self.simulated.steps
        return searching > _HEAD_START + _SHARE * needed

    def _simulate(self, steps: int) -> None:
        began = processor_time()
        until = self.simulated.steps + steps
        if self._until is not None:
            until = min(until, self._until)
        try:
            self.simulated = simulate(self._a, until, self.simulated, self._budget)
        except TimeLimit as limit:
            self.simulated = limit.partial
            raise
        self._simulating += processor_time() - began
        if self.simulated.vertex >= self._a.n or self.simulated.steps == self._until:
            raise SimulationWon
