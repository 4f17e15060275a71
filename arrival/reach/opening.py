"""The opening of a run: its steps until the train first leaves the switches near the origin.

That is a smaller problem, and gives a true state of the run. So it is a lower bound for a solve
that runs out of time, and spares an early step the rest of the graph.
"""

from arrival.base.budget import Budget, processor_time
from arrival.base.counts import counted
from arrival.instance import Instance
from arrival.reach.coarse import Listener
from arrival.reach.least import Least
from arrival.reach.ranks import Ranks
from arrival.run import RunState
from arrival.sets.traps import reached_from

FEWEST = 16  # Switches of the first opening.
_FIRST_TURN = 0.25  # Seconds. A solve that is quicker pays nothing for openings.
_SHARE = 0.06  # Of the time so far, each time that it has doubled.


def opening(a: Instance, switches: int, budget: Budget, heard: Listener | None = None) -> RunState:
    """The state as the train leaves so many switches nearest to the origin, or arrives."""
    ranks = Ranks(a, reached_from(a, a.origin)[:switches], budget)
    return Least(ranks, RunState.start(a), budget, heard).run({})


class Openings(Budget):
    """A budget whose `check` now and then solves a longer opening."""

    def __init__(self, a: Instance, budget: Budget) -> None:
        super().__init__()
        self._a, self._budget = a, budget
        self.longest = RunState.start(a)
        self._switches, self._began, self._due = FEWEST, processor_time(), _FIRST_TURN

    def check(self) -> None:
        self._budget.check()
        if (spent := processor_time() - self._began) >= self._due:
            self._due = 2 * spent
            self._budget.attempt(self._lengthen, _SHARE * spent)

    def _lengthen(self, budget: Budget) -> None:
        while self._switches < self._a.n and self.longest.vertex < self._a.n:
            self.longest = opening(self._a, self._switches, budget)
            self._switches += self._switches // 2
            self._budget.status = f"at least {counted(self.longest.steps, 'step')}"
