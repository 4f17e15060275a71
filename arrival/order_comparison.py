"""One multi-run in every order: the work differs, and the profile does not (Theorem 6 (i))."""

from collections.abc import Sequence
from dataclasses import dataclass

from arrival.budget import Budget
from arrival.errors import TimeLimit
from arrival.instance import Instance, topological_order
from arrival.multirun import Inflow, MultiRun, multi_run_procedure
from arrival.orders import ORDERS, make_order

_SECONDS_EACH = 2.0


@dataclass(frozen=True)
class Effort:
    iterations: int
    same_profile: bool | None  # None if the order was given up before its end.


def compare_orders(
    a: Instance, S: Sequence[int], w: Sequence[int], seed: int, budget: Budget
) -> dict[str, Effort]:
    """Each order that applies, against the profile of the fast twin."""
    profile = Inflow(a, S, budget=budget).profile(w)
    efforts: dict[str, Effort] = {}
    for name in ORDERS:
        if name == "topological" and topological_order(a, S) is None:
            continue
        budget.status = f"the {name} order"
        run, own = MultiRun(a, S, w), Budget(_SECONDS_EACH)
        for _ in multi_run_procedure(run, make_order(name, a, S, seed)):
            try:
                budget.check()
            except TimeLimit as limit:
                raise TimeLimit(str(limit), efforts) from None
            if not own.remaining:
                break
        efforts[name] = Effort(run.iterations, None if run.waiting else tuple(run.x) == profile)
    return efforts
