"""Trying a user's search on many small cases, the smallest first."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from random import Random

from arrival.base.arguments import path_of
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import write
from arrival.formats.saving import save
from arrival.instance import Instance
from arrival.multirun import Inflow
from arrival.tarski import Point, Search, search_named
from arrival.tarski.made_up import random_monotone
from arrival.tarski.own import OwnSearch

SECONDS_A_CASE = 2.0
_FAMILIES = ("random", "slide", "fall")
_MOST_SWITCHES, _MOST_COORDINATES, _SEEDS = 8, 5, 12
_FUNCTIONS, _CAPS = 1_200, (0, 1, 2, 3, 4, 5, 7, 8, 12, 15)


@dataclass(frozen=True, repr=False)
class Counterexample:
    """A case on which a claim or a search fails. `search(case.D, case.caps)` fails again."""

    D: Callable[[Point], Point] | None  # None for a claim.
    caps: Point
    instance: Instance | None = None  # With its S. None if D is a function of no graph.
    message: str = ""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the instance as a file for the app and the commands."""
        if self.instance is None:
            raise ArrivalError("No graph is known that has this function. Use .D and .caps.")
        draft = replace(Draft.of(self.instance), name="Counterexample", description=self.message)
        save(write(draft).encode(), path_of(path))

    def __repr__(self) -> str:
        if (a := self.instance) is None:
            case = f"a monotone function .D with .caps = {self.caps}, though on no instance tried"
        else:
            size = counted(a.n, "switch", "switches")
            with_S = "" if self.D is None else f" with |S| = {len(a.S)}"
            case = f"an .instance of {size}{with_S}, which .save(path) writes"
        return f"<Counterexample: {case}. {self.message}>"


def check_search(search: OwnSearch | str) -> Counterexample | None:
    """The smallest case that was tried on which `search` fails, or None.

    Instances come before other monotone functions, since the app can show those. A case that the
    search refuses with an `ArrivalError` does not count.
    """
    record, refusal, passed = search_named(search), None, False
    for case in (*_instances(), *_functions()):
        try:
            _try(record, case)
            passed = True
        except MethodFault as fault:
            return replace(case, message=str(fault))
        except TimeLimit:
            late = f"It did not end in {SECONDS_A_CASE:g} s."
            return replace(case, message=late)
        except ArrivalError as error:
            refusal = error
    if not passed:
        raise ArrivalError(f"The search refused every case, the last one so: {refusal}")
    return None


def _try(record: Search, case: Counterexample) -> None:
    assert case.D
    budget = Budget(SECONDS_A_CASE)
    for _ in record.events(case.D, case.caps, budget):
        budget.check()


def _instances() -> Iterator[Counterexample]:
    """All with one or two switches, and then random ones."""
    rng = Random(0)
    for n in range(1, _MOST_SWITCHES + 1):
        graphs = [*_all(n)] if n <= 2 else _some(n)
        for k in range(1, min(n, _MOST_COORDINATES) + 1):
            for a in graphs:
                for S in combinations(range(n), k) if n <= 2 else [rng.sample(range(n), k)]:
                    inflow = Inflow(a, a.nearest_first(S))
                    yield Counterexample(inflow.D, inflow.caps, replace(a, S=inflow.S))


def _all(n: int) -> Iterator[Instance]:
    """The terminating instances that have no edge into d̄, which a search cannot tell from d."""
    names = (*(f"v{v + 1}" for v in range(n)), "d", "dbar")
    for successors in product(product(range(n + 1), range(n + 1)), repeat=n):
        if not (a := Instance(names, successors)).stranded:
            yield a


def _some(n: int) -> list[Instance]:
    return [generate(family, n, seed) for seed in range(_SEEDS) for family in _FAMILIES]


def _functions() -> list[Counterexample]:
    rng, cases = Random(0), []
    for seed in range(_FUNCTIONS):
        caps = tuple(rng.choices(_CAPS, k=rng.choice((1, 2, 2, 2, 3, 3, 3, 4))))
        cases.append(Counterexample(random_monotone(caps, seed), caps))
    return sorted(cases, key=lambda case: (len(case.caps), sum(case.caps)))
