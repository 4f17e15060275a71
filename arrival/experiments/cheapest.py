"""The S with which a search really does the least work: the iterations of all its multi-runs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, combinations, count, islice
from random import Random

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.instance import Instance
from arrival.multirun import MultiRun, OrderedInflow
from arrival.orders import make_order
from arrival.sets import choose
from arrival.solve import fixed_point

MOST_SETS = 2_000  # If there are more, it searches locally among so many.
USUAL_SIZE = 3
_FIRST_CAP, _ROOM = 1_000, 10  # A set is given up past this, and past so many times the best.
_SCOUTS = 40  # Sets that a local search tries, before it raises a cap that none has met.
_SECONDS_A_START = 1.0


@dataclass(frozen=True)
class SetWork:
    S: tuple[int, ...]  # The nearest first.
    iterations: int
    probes: int
    is_whole: bool = True  # If not, it was given up after that much.


@dataclass(frozen=True)
class Survey:
    works: tuple[SetWork, ...] = ()
    sets: int = 0  # How many there are.
    is_done: bool = False

    @property
    def is_local(self) -> bool:
        return self.sets > MOST_SETS

    @property
    def best(self) -> SetWork | None:
        return min((work for work in self.works if work.is_whole), key=_cost, default=None)

    def scope(self) -> str:
        tried = f"{len(self.works):,} of {counted(self.sets, 'set')}"
        if self.is_local:
            return f"Past {MOST_SETS:,} sets it searches locally: it tried {tried}."
        return f"All {counted(self.sets, 'set')} were tried." if self.is_done else f"Tried {tried}."


class _GivenUp(Exception):
    pass


def work_of(
    a: Instance, S: Sequence[int], search: str, order: str, cap: int, budget: Budget
) -> SetWork:
    S = a.nearest_first(S)
    pick, iterations = make_order(order, a, S), count()

    def capped(run: MultiRun) -> tuple[int, int]:
        if next(iterations) == cap:
            raise _GivenUp
        return pick(run)

    inflow = OrderedInflow(a, S, capped, budget=budget)
    try:
        fixed_point(inflow, search)
    except _GivenUp:
        return SetWork(S, cap, inflow.probes, is_whole=False)
    return SetWork(S, inflow.iterations, inflow.probes)


def survey_of(a: Instance, at_most: int, search: str, order: str, budget: Budget) -> Survey:
    """The sets of up to so many switches. It shares them as they come, and a `TimeLimit` too."""
    a.require_terminating()
    sizes = range(min(at_most, a.n) + 1)
    survey = Survey(sets=sum(math.comb(a.n, k) for k in sizes))
    cap, refusal = _FIRST_CAP, ""
    try:
        while survey.best is None:
            works: dict[frozenset[int], SetWork] = {}
            best: list[SetWork] = []
            everything = chain.from_iterable(combinations(range(a.n), k) for k in sizes[::-1])
            sets = _nearby(a, sizes[-1], best, budget) if survey.is_local else everything
            for tried, S in enumerate(islice(sets, MOST_SETS)):
                if survey.is_local and tried == _SCOUTS and not best:
                    break
                most = max(_FIRST_CAP, _ROOM * best[0].iterations) if best else cap
                try:
                    work = works[frozenset(S)] = work_of(a, S, search, order, most, budget)
                except (TimeLimit, MethodFault):
                    raise
                except ArrivalError as error:  # The order or the search takes no such set.
                    refusal = str(error)
                    continue
                best[:] = sorted([*best, *[work] * work.is_whole], key=_cost)[:1]
                budget.share(survey := replace(survey, works=tuple(works.values())))
                budget.status = counted(len(works), "set")
            if not works:
                raise ArrivalError(f"No set that was tried can be used. {refusal}")
            cap *= _ROOM
    except TimeLimit as limit:
        raise TimeLimit(str(limit), survey) from None
    return replace(survey, is_done=True)


def _cost(work: SetWork) -> tuple[object, ...]:
    return work.iterations, work.probes, len(work.S), work.S


def _nearby(a: Instance, size: int, best: list[SetWork], budget: Budget) -> Iterator[Sequence[int]]:
    """The usual sets cut to size, and then changes to whichever is the `best` at the time."""
    rng, seen = Random(0), set[frozenset[int]]()
    by_distance = a.nearest_first(range(a.n))
    starts = [[by_distance[(i + 1) * a.n // (size + 1)] for i in range(size)]]
    for rule in ("traps", "fvs", "phi"):
        choice = budget.attempt(partial(choose, a, rule, None), _SECONDS_A_START)
        starts.append([*choice.S][::-1][:size] if choice else [])
    stale = 0
    while True:
        S = set(starts.pop() if starts else best[0].S if best else rng.sample(range(a.n), size))
        # The longer nothing new turns up, the farther it looks.
        for _ in range(0 if frozenset(S) not in seen else 1 + stale // 50):
            if S and (len(S) == size or rng.random() < 0.3):
                S.remove(rng.choice(sorted(S)))
            if rng.random() < 0.9:
                S.add(rng.randrange(a.n))
        stale = stale + 1 if frozenset(S) in seen else 0
        budget.check()
        if not stale:
            seen.add(frozenset(S))
            yield sorted(S)


def usual_works(
    a: Instance, mine: tuple[int, ...], search: str, order: str, budget: Budget
) -> dict[str, SetWork]:
    """Those of the user's set, the φ-set and a minimum FVS, by their titles."""
    found: dict[str, SetWork] = {}
    for title, rule in (("yours", None), ("φ-set", "phi"), ("FVS", "fvs")):
        S = mine if rule is None else choose(a, rule, None, budget).S
        found = found | {title: work_of(a, S, search, order, 200 * _FIRST_CAP, budget)}
        budget.share(found)
    return found
