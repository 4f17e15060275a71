"""Switching flows, candidate switching flows, and the certificate of the run profile."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from operator import or_

from arrival.base.counts import exact
from arrival.instance import PARITIES, Instance

# x_e for each proper edge e, numbered as in `Instance`. The yard's edge always carries 1.
Flow = Sequence[int]


@dataclass(frozen=True)
class Violation:
    """A condition of Definition 1 or 2 that fails at a vertex."""

    vertex: str
    condition: str  # "non-negative", "conservation", "outflow" or "switching"
    equation: str


def outflow(x: Flow, v: int) -> int:
    """x⁺(v). Its parity is the switch of v: the edge that the next train takes."""
    return x[2 * v] + x[2 * v + 1]


def inflows(a: Instance, x: Flow) -> list[int]:
    """x⁻(v) for every vertex, with the yard's train."""
    inflow = [0] * (a.n + 2)
    inflow[a.origin] = 1
    for head, count in zip(a.heads, x, strict=True):
        inflow[head] += count
    return inflow


def flow_of(departures: Sequence[int]) -> tuple[int, ...]:
    """The flow with switching behaviour in which `departures[v]` trains leave each switch v."""
    return tuple(count for out in departures for count in (out - (out >> 1), out >> 1))


def by_name(a: Instance, x: Flow) -> dict[str, dict[str, int]]:
    """The flow as users see it: {"a": {"even": 2, "odd": 1}}."""
    return {a.names[v]: {"even": x[2 * v], "odd": x[2 * v + 1]} for v in range(a.n)}


def violations(
    a: Instance, x: Flow, S: Sequence[int] = (), w: Sequence[int] = ()
) -> list[Violation]:
    """Why x is no switching flow (Definition 1), or no candidate for S and w (Definition 2)."""
    guess = dict(zip(S, w, strict=True))
    inflow = inflows(a, x)
    found = []
    for v in range(a.n):
        even, odd = pair = x[2 * v], x[2 * v + 1]
        failed = [
            ("non-negative", f"{parity} = {exact(count)} < 0")
            for parity, count in zip(PARITIES, pair, strict=True)
            if count < 0
        ]
        if even + odd != guess.get(v, inflow[v]):
            out = f"outflow {exact(even)} + {exact(odd)} = {exact(even + odd)}"
            if v in guess:
                failed.append(("outflow", f"{out} ≠ w = {exact(guess[v])}"))
            else:
                failed.append(("conservation", f"{out} ≠ inflow {exact(inflow[v])}"))
        if even - odd not in (0, 1):
            difference = f"{exact(even)} − {exact(odd)} = {exact(even - odd)}"
            failed.append(("switching", f"even − odd = {difference}, not 0 or 1"))
        found += [Violation(a.names[v], *failure) for failure in failed]
    return found


def destination(a: Instance, x: Flow) -> int:
    """The destination that the switching flow x leads to. The train ends there (Theorem 3)."""
    return a.d if a.d in compress(a.heads, x) else a.dbar


def is_run_profile(a: Instance, x: Flow) -> bool:
    """Whether x counts the train's own run (Theorem 4), decided in linear time."""
    return is_run_up_to(a, x, destination(a, x))


def is_run_up_to(a: Instance, x: Flow, end: int) -> bool:
    """Whether x counts the train's own run up to a moment when it is at `end`.

    It does if x has switching behaviour and brings one train from the yard to `end`, and if the
    edges used last lead there from every visited switch: a real train left each vertex for the last
    time on its way to where it is now. Surplus flow shows as a cycle of last-used edges.

    Only visited switches are looked at, so that a short run on a large graph is quick to check.
    """
    if min(x) < 0:
        return False
    waiting = [0] * (a.n + 2)
    waiting[a.origin] += 1
    waiting[end] -= 1
    last_head = {}
    for v in compress(range(a.n), map(or_, x[::2], x[1::2])):
        even, odd = a.successors[v]
        to_even, to_odd = x[2 * v], x[2 * v + 1]
        if to_even - to_odd not in (0, 1):
            return False
        waiting[v] -= to_even + to_odd
        waiting[even] += to_even
        waiting[odd] += to_odd
        last_head[v] = odd if to_even == to_odd else even
    last_head.pop(end, None)
    return not any(waiting) and is_forest(last_head)


def is_forest(arrows: Mapping[int, int]) -> bool:
    """Whether these arrows, one from each key, form no cycle."""
    met_from: dict[int, int] = {}  # The start of the walk that first met each vertex.
    for start in arrows:
        v = start
        while v in arrows and v not in met_from:
            met_from[v] = start
            v = arrows[v]
        if met_from.get(v) == start:  # The walk met itself.
            return False
    return True
