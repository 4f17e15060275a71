"""Which single swap or new target changes how a run ends."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from arrival.base.budget import Budget
from arrival.changes.endings import Ending, Fate, ending_of
from arrival.editing import edits
from arrival.flow import outflow


@dataclass(frozen=True)
class Trials:
    """The fates found so far. `left` are the vertices that have still to be tried."""

    fates: dict[str, Fate] = field(default_factory=dict)
    left: int = 0


def odd_switches(ending: Ending) -> list[str]:
    """The only switches whose swap can change the fate, the likeliest first.

    If the train leaves v an even number of times, both edges carry the same count. So the run
    profile is a switching flow of the swapped graph too, and by Theorem 3 the fate stays.
    A rarely visited switch lies near the end of the run, where a swap changes the most.
    """
    if ending.solved is None:
        return []
    a, x = ending.solved.a, ending.solved.end.flow
    odd = (v for v in range(a.n) if outflow(x, v) % 2)
    return [a.names[v] for v in sorted(odd, key=lambda v: (outflow(x, v), a.dist[v]))]


def swap_fates(ending: Ending, budget: Budget) -> Iterator[tuple[str, Fate]]:
    """Each of `odd_switches`, with the fate after its swap."""
    for name in odd_switches(ending):
        yield name, ending_of(edits.swap(ending.draft, name), budget, ending.solved).fate


def target_fates(ending: Ending, edge: int, budget: Budget) -> Iterator[tuple[str, Fate]]:
    """Each vertex, with the fate if this edge led there."""
    draft, parity = ending.draft, edge % 2
    tail = draft.names[edge // 2]
    # An edge that the run never takes may lead anywhere, unless it could open a way out.
    is_idle = ending.fate is not Fate.ENDLESS and not (
        ending.solved and ending.solved.end.flow[edge]
    )
    for head in (*draft.destinations, *draft.switches):
        if is_idle or head == draft.switches[tail][parity]:
            yield head, ending.fate
        else:
            yield head, ending_of(edits.set_edge(draft, tail, parity, head), budget).fate


def try_swaps(ending: Ending, budget: Budget) -> Trials:
    """All of `swap_fates`. It shares them as they come."""
    return _gathered(swap_fates(ending, budget), len(odd_switches(ending)), budget)


def try_targets(ending: Ending, edge: int, budget: Budget) -> Trials:
    """All of `target_fates`. It shares them as they come."""
    return _gathered(target_fates(ending, edge, budget), len(ending.draft.names), budget)


def _gathered(fates: Iterator[tuple[str, Fate]], size: int, budget: Budget) -> Trials:
    trials = Trials(left=size)
    for name, fate in fates:
        trials = replace(trials, fates={**trials.fates, name: fate}, left=trials.left - 1)
        budget.share(trials)
        budget.status = f"{size - trials.left:,} of {size:,} tried"
    return trials
