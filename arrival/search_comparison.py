"""Every search on one instance: its probes, and the greedy iterations of them all."""

from collections.abc import Sequence
from dataclasses import dataclass

from arrival.budget import Budget
from arrival.errors import TimeLimit
from arrival.instance import Instance
from arrival.multirun import Inflow, MultiRun, multi_run_procedure
from arrival.orders import make_order
from arrival.solve import search_events
from arrival.tarski import SEARCHES, Point, Query
from arrival.tarski.searches import MAX_DIMENSIONS

SECONDS_EACH = 1.0  # For the probes, and as much again for their iterations.


@dataclass(frozen=True)
class Cost:
    """A count that ran out of time is a lower bound."""

    probes: int
    all_probes: bool
    iterations: int
    all_iterations: bool


def compare_searches(
    a: Instance, S: Sequence[int], uniform_cap: bool, budget: Budget
) -> dict[str, Cost]:
    """By the search's name. A `TimeLimit` holds the searches that were done."""
    S = a.nearest_first(S)
    costs: dict[str, Cost] = {}
    for name in SEARCHES if len(S) <= MAX_DIMENSIONS else ("kleene",):
        budget.status = f"{len(costs)} of {len(SEARCHES)} searches"
        points, all_probes = _probes(a, S, uniform_cap, name, _share(budget))
        iterations, counted_all = _iterations(a, S, points, _share(budget))
        try:
            budget.check()
        except TimeLimit as limit:
            raise TimeLimit(str(limit), costs) from None
        costs[name] = Cost(len(points), all_probes, iterations, all_probes and counted_all)
    return costs


def _share(budget: Budget) -> Budget:
    return Budget(SECONDS_EACH, cancelled=lambda: not budget.remaining)


def _probes(
    a: Instance, S: Sequence[int], uniform_cap: bool, search: str, budget: Budget
) -> tuple[list[Point], bool]:
    points: list[Point] = []
    try:
        for event in search_events(Inflow(a, S, uniform_cap, budget), search, budget):
            if isinstance(event, Query):
                points.append(event.point)
    except TimeLimit:
        return points, False
    return points, True


def _iterations(
    a: Instance, S: Sequence[int], points: Sequence[Point], budget: Budget
) -> tuple[int, bool]:
    total = 0
    try:
        for w in points:
            budget.check()
            for _ in multi_run_procedure(MultiRun(a, S, w), make_order("greedy", a, S, 0)):
                total += 1
                budget.check()
    except TimeLimit:
        return total, False
    return total, True
