"""A minimum feedback vertex set (Section 5), proved optimal.

Theorem 12 cites a parameterized algorithm, whose time grows with k!. This one reduces the graph,
and then asks an integer program for the smallest set that meets the cycles seen so far. Its size
is a lower bound; the cycles that it misses go into the next round.
"""

from collections.abc import Collection

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.base.prepared import prepared
from arrival.instance import Instance
from arrival.sets.choice import Choice
from arrival.sets.cycles import back_edge_heads, shortest_cycle
from arrival.sets.hitting import HittingSet
from arrival.sets.kernel import Graph, Kernel, graph_of


@prepared(lambda a, budget=None: a.successors)
def minimum_fvs(a: Instance, budget: Budget | None = None) -> Choice:
    """A smallest S that leaves V \\ S acyclic. A `TimeLimit` holds the best `Choice` so far."""
    a.require_terminating()
    search = _Search(graph_of(a), budget or Budget())
    try:
        search.close_the_gap()
    except TimeLimit as limit:
        if not search.proved:
            best = Choice(a.nearest_first(search.best), False, search.lower_bound)
            raise TimeLimit(str(limit), best) from None
    return Choice(a.nearest_first(search.best), True, len(search.best))


class _Search:
    """`best` is a feedback vertex set at every moment, and none is smaller than `lower_bound`."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._graph, self._budget = graph, budget
        self._forced: set[int] = set()
        self.best = back_edge_heads(graph)
        self.lower_bound = min(1, len(self.best))
        self._report()

    @property
    def proved(self) -> bool:
        return self.lower_bound >= len(self.best)

    def close_the_gap(self) -> None:
        if self.proved:
            return
        kernel = Kernel(self._graph, self._budget)
        self._graph, self._forced = kernel.heads, set(kernel.taken)
        self._raise_bound(0)
        self._offer(set(Kernel(self._graph, self._budget).take_greedily()))
        self._pack_cycles()
        if self.proved:
            return
        program, start = HittingSet(self._graph), self._complete(())
        hitting: set[int] = set()
        while not self.proved:
            # A shortest cycle through each vertex, since short ones bind the program most.
            for v in self._graph:
                self._budget.check()
                if v not in hitting and (cycle := shortest_cycle(self._graph, v, hitting)):
                    program.add(cycle)
            hitting = program.solve(start, self._budget, self._raise_bound)
            self._raise_bound(len(hitting))
            start = min(start, self._complete(hitting), key=len)

    def _pack_cycles(self) -> None:
        """A quick lower bound: each of some disjoint cycles needs a vertex of its own."""
        used: set[int] = set()
        packed = 0
        for v in self._graph:
            self._budget.check()
            if v not in used and (cycle := shortest_cycle(self._graph, v, used)):
                used.update(cycle)
                packed += 1
                self._raise_bound(packed)
            used.add(v)

    def _complete(self, chosen: Collection[int]) -> set[int]:
        """Extend `chosen` to a feedback vertex set of the kernel, then drop what is not needed."""
        order = [*chosen, *Kernel(self._graph, self._budget, chosen).take_greedily()]
        S = set(order)
        self._offer(S)
        for v in order:
            self._budget.check()
            if shortest_cycle(self._graph, v, S) is None:
                S.remove(v)
                self._offer(S)
        return S

    def _offer(self, S: set[int]) -> None:
        if len(self._forced) + len(S) < len(self.best):
            self.best = self._forced | S
            self._report()

    def _raise_bound(self, in_kernel: int) -> None:
        self.lower_bound = max(self.lower_bound, len(self._forced) + in_kernel)
        self._report()

    def _report(self) -> None:
        self._budget.status = (
            f"finding a feedback vertex set of size {len(self.best):,} "
            f"(the minimum is at least {self.lower_bound:,})"
        )
