"""Theorems 11 and 12 end to end: choose S, find a fixed point of D, and check the flow it gives."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from arrival.base.arguments import as_list, budget_of, check_number, whole_number
from arrival.base.budget import Budget
from arrival.base.counts import counted, short
from arrival.base.errors import ArrivalError, listed, quoted, record_of
from arrival.flow import by_name, destination, is_run_profile, violations
from arrival.instance import Instance, require_instance
from arrival.multirun import Inflow, MultiRun, OrderedInflow, finish
from arrival.orders import ORDERS, make_order
from arrival.reach import FAST_TWINS, SolvedRun, solve_run, state_at
from arrival.sets import SETS, set_named
from arrival.sets.rules import OwnRule
from arrival.tarski import SEARCHES, Event, Found, Point, Query, search_named
from arrival.tarski.own import OwnSearch


@dataclass(frozen=True, repr=False)
class Solution:
    """Where the train arrives, and the switching flow that proves it (Theorem 3)."""

    destination: str
    S: tuple[str, ...]  # In the order of the search's coordinates.
    probes: int  # Evaluations of D.
    flow: dict[str, dict[str, int]]  # {"a": {"even": 2, "odd": 1}}
    is_run_profile: bool
    steps: int | None  # The proper edges that the train takes; known only from the run profile.
    method: str  # A sentence on what was chosen.
    iterations: int | None = None  # Of all probes. None for the tuned searches, which count none.

    def __repr__(self) -> str:
        steps = "" if self.steps is None else f" after {counted(self.steps, 'step')}"
        kind = "the run profile" if self.is_run_profile else "not the run profile"
        return (
            f"<Solution: arrives at {quoted(self.destination)}{steps}; |S| = {short(len(self.S))}, "
            f"{counted(self.probes, 'probe')}; .flow is {kind}>"
        )


@dataclass(frozen=True, repr=False)
class Position:
    """The run after `steps` proper edges: where the train is, and how often it took each edge."""

    vertex: str
    flow: dict[str, dict[str, int]]
    steps: int

    def __repr__(self) -> str:
        steps = counted(self.steps, "step")
        return f"<Position: at {quoted(self.vertex)} after {steps}; the counts are in .flow>"


@dataclass(frozen=True, repr=False)
class Arrivals:
    """The end of a multi-run."""

    arrivals: dict[str, int]  # At each destination, and each vertex of S.
    flow: dict[str, dict[str, int]]  # The Multi-Run profile.
    iterations: int

    @classmethod
    def of(cls, run: MultiRun) -> "Arrivals":
        a = run.a
        arrivals = {a.names[v]: run.t[v] for v in (a.d, a.dbar, *run.S)}
        return cls(arrivals, by_name(a, run.x), run.iterations)

    def __repr__(self) -> str:
        return f"<Arrivals: after {counted(self.iterations, 'iteration')}; see .arrivals and .flow>"


def solve(
    instance: Instance,
    *,
    set: str | OwnRule = "auto",
    vertices: Iterable[object] | None = None,
    phi: float | None = None,
    search: str | OwnSearch = "auto",
    order: str | None = None,
    time_limit: float | None = None,
    make_terminating: bool = False,
    progress: Callable[[str], None] | None = None,
) -> Solution:
    """Decide the instance. `set="phi"` is Theorem 11, and `set="fvs"` is Theorem 12.

    By default, a simulation races the least fixed point on traps, and the flow is the run profile.
    `vertices` names S, and overrides `set`. `progress` receives a short status ten times a second.
    After `time_limit` seconds, `TimeLimit` is raised. `set` and `search` also take functions, as
    `register_set` and `register_search` do. For such a search, S defaults to the instance's own.
    With an `order`, such as "greedy", each probe runs Algorithm 2 itself in that order.
    """
    require_instance(instance)
    if order is not None:
        record_of(ORDERS, order, "order")
    _check_options(set, vertices, phi, search)
    budget = budget_of(time_limit, progress)
    a = instance.made_terminating() if make_terminating else instance
    a.require_terminating()
    is_open = set == "auto" and vertices is None and phi is None
    if is_open and search != "auto" and search_named(search).is_own and a.S:
        vertices = a.named(a.S)  # So a counterexample fails again.
    iterations = None
    if is_open and search == "auto" and order is None:
        solved = solve_run(a, budget)
        S, probes, x, method = solved.S, solved.probes, solved.end.flow, _how_solved(solved)
    else:
        if set == "auto":  # With a φ or a search of the user's choice, it means Theorem 11.
            set = "traps" if phi is None and search == "least" else "phi"
        if search == "auto":
            search = set_named(set).search if vertices is None else "fps"
        S, chosen = _choose(a, set, vertices, phi, budget)
        S = a.nearest_first(S)
        probes, iterations, x = searched(a, S, search, order, budget)
        method = f"S is {chosen}; {search_named(search).phrase} took {counted(probes, 'probe')}."

    if instance.stranded:
        method += (
            f" Edges into {listed(a.named(instance.stranded))}, from where the train runs "
            f"forever, were led to {quoted(a.names[a.dbar])}."
        )
    is_run = iterations is None or is_run_profile(a, x)  # The tuned ones have certified it.
    return Solution(
        destination=a.names[destination(a, x)],
        S=a.named(S),
        probes=probes,
        flow=by_name(a, x),
        is_run_profile=is_run,
        steps=sum(x) if is_run else None,
        method=method,
        iterations=iterations,
    )


def at(
    instance: Instance,
    step: int | str,
    *,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Position:
    """The run after `step` proper edges, or its end if it is shorter.

    `step` is an integer, or text such as "1e30" or "2^100".
    """
    require_instance(instance)
    state = state_at(instance, whole_number(step, "The step"), budget_of(time_limit, progress))
    return Position(instance.names[state.vertex], by_name(instance, state.flow), state.steps)


def multi_run(
    instance: Instance,
    vertices: Iterable[object],
    trains: Iterable[int | str] | Mapping[object, int | str],
    order: str = "greedy",
    *,
    time_limit: float | None = None,
) -> Arrivals:
    """Algorithm 2, with S = `vertices`. `trains` is w: a list in their order, or a dict."""
    a, names = require_instance(instance), as_list(vertices, "The vertices", "names: ['a', 'b']")
    if isinstance(trains, Mapping):
        if set(trains) != set(names):
            raise ArrivalError("trains must have a count for each of the vertices, and no other.")
        trains = [trains[name] for name in names]
    w = [
        whole_number(count, "A count") for count in as_list(trains, "The trains", "counts: [3, 5]")
    ]
    run = MultiRun(a, a.switches(names), w)
    finish(run, make_order(order, a, run.S), budget_of(time_limit))
    return Arrivals.of(run)


def _how_solved(solved: SolvedRun) -> str:
    if solved.simulated:
        return "The run is short enough to follow: it was simulated."
    return (
        f"S is a set of {counted(len(solved.S), 'trap')}; "
        f"{SEARCHES['least'].phrase} took {counted(solved.probes, 'probe')}."
    )


def searched(
    a: Instance, S: Sequence[int], search: str | OwnSearch, order: str | None, budget: Budget
) -> tuple[int, int | None, tuple[int, ...]]:
    """The probes, their iterations if those are counted, and the checked flow."""
    if isinstance(search, str) and search in FAST_TWINS and order is None:
        solved = FAST_TWINS[search](a, S, budget)
        return solved.probes, None, solved.end.flow
    inflow = (
        OrderedInflow(a, S, make_order(order, a, S), budget=budget)
        if order
        else Inflow(a, S, budget=budget)
    )
    w = fixed_point(inflow, search)
    return inflow.probes, inflow.iterations, certified_flow(inflow, w)  # It adds iterations.


def fixed_point(inflow: Inflow, search: str | OwnSearch) -> Point:
    """A fixed point of D, within the budget of `inflow`, which counts the probes and iterations."""
    events = search_events(inflow, search)
    return next(event.query.point for event in events if isinstance(event, Found))


def search_events(inflow: Inflow, search: str | OwnSearch) -> Iterator[Event]:
    """The events of the search for a fixed point of D (Lemma 9), within `inflow`'s budget."""
    budget = inflow.budget
    budget.status = counted(0, "probe")
    for event in search_named(search).events(inflow.D, inflow.caps, budget):
        if isinstance(event, Query):
            budget.check()  # Never between a probe and its cuts.
            budget.status = counted(event.number, "probe")
        yield event


def certified_flow(inflow: Inflow, w: Sequence[int]) -> tuple[int, ...]:
    """The switching flow that a fixed point w of D gives (Lemma 9), checked by Definition 1."""
    x = inflow.profile(w)
    if failed := violations(inflow.a, x):
        raise AssertionError(f"A fixed point of D gave no switching flow: {failed[0]}")
    return x


def _check_options(
    method: str | OwnRule,
    vertices: Iterable[object] | None,
    phi: float | None,
    search: str | OwnSearch,
) -> None:
    if isinstance(method, list | tuple | frozenset | set):
        raise ArrivalError("set names a way to choose S. Give the vertices of S as vertices=.")
    if method != "auto" and not callable(method):
        record_of(SETS, method, "set", also=["auto"])
    if search != "auto" and not callable(search):
        record_of(SEARCHES, search, "search", also=["auto"])
    check_number(phi, "φ", "Give one such as 0.3.")
    if phi is not None and vertices is not None:
        raise ArrivalError("Both φ and the vertices of S are given. Leave out one of them.")
    if phi is not None and method != "auto" and not set_named(method).takes_phi:
        name = method if isinstance(method, str) else set_named(method).title
        raise ArrivalError(
            f"φ is given, but the set {quoted(name)} does not use it. "
            "Leave φ out, or choose the set 'phi'."
        )


def _choose(
    a: Instance,
    method: str | OwnRule,
    vertices: Iterable[object] | None,
    phi: float | None,
    budget: Budget,
) -> tuple[tuple[int, ...], str]:
    """S, and the words that complete "S is ..."."""
    if vertices is not None:
        S = a.switches(vertices)
        return S, f"the given set of {counted(len(S), 'vertex', 'vertices')}"
    rule = set_named(method)
    choice = rule.function(a, phi, budget)
    return choice.S, rule.phrase(choice)
