"""Algorithm 1, the Run Procedure: follow the train."""

from collections.abc import Iterator
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import TimeLimit
from arrival.flow import flow_of, is_run_up_to, outflow
from arrival.instance import Instance

_STEPS_PER_CHECK = 20_000


@dataclass(frozen=True)
class Traversal:
    tail: int
    head: int
    edge: int


@dataclass(frozen=True)
class RunState:
    """The run after `steps` proper edges: where the train is, and how often it took each edge."""

    steps: int
    vertex: int
    flow: tuple[int, ...]

    @classmethod
    def start(cls, a: Instance) -> "RunState":
        return cls(0, a.origin, (0,) * (2 * a.n))


def is_state_of_run(a: Instance, state: RunState) -> bool:
    """Whether the train's own run passes through this state, decided in linear time."""
    return state.steps == sum(state.flow) and is_run_up_to(a, state.flow, state.vertex)


def run_procedure(a: Instance, state: RunState | None = None) -> Iterator[Traversal]:
    """Yield each proper edge the train takes (Algorithm 1), from `state` or the origin."""
    state = state or RunState.start(a)
    s_curr = [outflow(state.flow, v) & 1 for v in range(a.n)]  # As a parity; s_next is the other.
    v = state.vertex
    while v not in (a.d, a.dbar):  # Ends if a is terminating (Lemma 2).
        edge = 2 * v + s_curr[v]
        s_curr[v] ^= 1
        yield Traversal(v, a.heads[edge], edge)
        v = a.heads[edge]


def simulate(
    a: Instance,
    until: int | None = None,
    state: RunState | None = None,
    budget: Budget | None = None,
) -> RunState:
    """The state at step `until`, or at the end of the run if that comes first.

    The fast twin of `run_procedure`. A `TimeLimit` holds the state reached.
    """
    state = state or RunState.start(a)
    budget = budget or Budget()
    successors, steps, v = a.successors, state.steps, state.vertex
    departures = [outflow(state.flow, u) for u in range(a.n)] if steps else [0] * a.n
    while v < a.n and (until is None or steps < until):
        chunk = _STEPS_PER_CHECK if until is None else min(_STEPS_PER_CHECK, until - steps)
        try:
            for _ in range(chunk):
                out = departures[v]
                departures[v] = out + 1
                v = successors[v][out & 1]
        except IndexError:  # The destinations lie past the list's end, which spares a test a step.
            steps = sum(departures)
            break
        steps += chunk
        budget.status = counted(steps, "step")
        try:
            budget.check()
        except TimeLimit as limit:
            raise TimeLimit(str(limit), RunState(steps, v, flow_of(departures))) from None
    return RunState(steps, v, flow_of(departures))
