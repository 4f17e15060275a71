"""A way to decide an instance, by name, and what it costs."""

import re
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, quoted
from arrival.bounds import can_bound_probes
from arrival.flow import Flow, destination, is_run_profile
from arrival.instance import Instance
from arrival.multirun import caps_of
from arrival.orders import ORDERS
from arrival.reach import FAST_TWINS, solve_run
from arrival.run import simulate
from arrival.sets import SETS, choose, offered_sets
from arrival.solve import searched
from arrival.tarski import SEARCHES, search_named

_METHOD = re.compile(r"([^+=]+)(?:=(0?\.[0-9]*[1-9][0-9]*))?\+([^+]+)(?:\+([^+]+))?")


@dataclass(frozen=True)
class Method:
    """Named simulation, auto, or SET+SEARCH with an optional +ORDER, as in phi=0.3+fps+greedy."""

    name: str
    set: str | None = None
    phi: float | None = None
    search: str = ""
    order: str | None = None

    @classmethod
    def named(cls, name: str) -> "Method":
        words = name.strip().lower().split("+")
        for i, table in enumerate((SETS, SEARCHES)[: len(words)]):  # Plug-ins' have capitals.
            words[i] = next((key for key in table if key.lower() == words[i]), words[i])
        name = "+".join(words)
        if name in ("simulation", "auto"):
            return cls(name)
        if parts := _METHOD.fullmatch(name):
            set_, phi, search, order = parts.groups()
            known = set_ in SETS and search in SEARCHES and order in (None, *ORDERS)
            if known and (phi is None or SETS[set_].takes_phi):
                return cls(name, set_, float(phi) if phi else None, search, order)
        raise ArrivalError(
            f"There is no method {quoted(name)}. Write simulation, auto, or a set and a search, "
            "as in fvs+nested, traps+least, phi=0.3+fps or phi+fps+greedy. A plug-in's method "
            "needs its --plugin."
        )

    def counts(self, figure: str) -> bool:
        """Whether it has a fixed number of "probes", or of "iterations". A race has neither."""
        is_tuned = self.search in FAST_TWINS and self.order is None
        return self.set is not None and not (is_tuned and figure == "iterations")


def usual_methods() -> list[str]:
    """The names that a menu offers."""
    return ["simulation", "auto", *(f"{S}+{search}" for S in offered_sets() for search in SEARCHES)]


@dataclass(frozen=True)
class Cost:
    """None is what a method does not find out, or has no use for."""

    destination: str | None = None
    steps: int | None = None
    set_size: int | None = None
    probes: int | None = None
    iterations: int | None = None  # Of all probes together.
    probes_bound: int | None = None
    iterations_bound: int | None = None  # The order's, for each of the probes that were made.


def cost_of(a: Instance, method: Method, budget: Budget) -> Cost:
    if method.name == "simulation":
        return Cost(*_answer(a, simulate(a, budget=budget).flow))
    if method.set is None:
        solved = solve_run(a, budget)
        return Cost(*_answer(a, solved.end.flow), len(solved.S), solved.probes)
    S = a.nearest_first(choose(a, method.set, method.phi, budget).S)
    caps = caps_of(a, S) if method.counts("iterations") else None
    if caps and not can_bound_probes(caps):
        raise ArrivalError("The lattice is far too large to search. Choose a smaller set.")
    probes, iterations, x = searched(a, S, method.search, method.order, budget)
    if caps is None:
        return Cost(*_answer(a, x), len(S), probes)
    return Cost(
        *_answer(a, x),
        len(S),
        probes,
        iterations,
        search_named(method.search).bound(caps),
        probes * ORDERS[method.order or "round-robin"].bound(a, S, 1 + sum(caps)),
    )


def _answer(a: Instance, x: Flow) -> tuple[str, int | None]:
    return a.names[destination(a, x)], sum(x) if is_run_profile(a, x) else None
