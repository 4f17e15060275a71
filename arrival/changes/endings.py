"""How the run of any draft ends, also if the draft is unfinished or the train runs forever."""

from dataclasses import dataclass
from enum import Enum

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.reach import SolvedRun, solve_run, solve_run_with


class Fate(Enum):
    YES = "YES"
    NO = "NO"
    ENDLESS = "endless"  # The train comes to a switch that reaches no destination.
    STUCK = "unfinished"  # It needs an edge, or an origin, that the draft lacks.


@dataclass(frozen=True)
class Ending:
    """A draft's run, up to a destination, a missing edge, or the first switch with no way out."""

    draft: Draft
    fate: Fate
    steps: int = 0
    vertex: str | None = None  # Where the train is after those steps.
    solved: SolvedRun | None = None  # With each edge that ends the run early led to d̄.
    last_edge: int | None = None  # That of `solved`.

    @property
    def destination(self) -> str | None:
        return self.vertex if self.fate in (Fate.YES, Fate.NO) else None

    @property
    def flow(self) -> tuple[int, ...]:
        """How often the train takes each edge in those steps."""
        if self.solved is None:
            return (0,) * (2 * len(self.draft.switches))
        untaken = self.last_edge if self.fate is Fate.STUCK else None
        return tuple(count - (e == untaken) for e, count in enumerate(self.solved.end.flow))


def ending_of(draft: Draft, budget: Budget, like: SolvedRun | None = None) -> Ending:
    """`like` is the run of a draft that differs only by swaps. Its traps serve here too."""
    if draft.origin is None:
        return Ending(draft, Fate.STUCK)
    if draft.origin in draft.stranded:
        return Ending(draft, Fate.ENDLESS, 0, draft.origin)
    budget.check()  # A short run is simulated without a look at the clock.
    names, dbar = draft.names, len(draft.switches) + 1
    index: dict[str | None, int] = {name: v for v, name in enumerate(names)}
    number = index | dict.fromkeys((None, *draft.stranded), dbar)
    successors = tuple((number[even], number[odd]) for even, odd in draft.switches.values())
    a = Instance(names, successors, index[draft.origin])
    solved = solve_run_with(a, like.S, budget) if like and like.S else solve_run(a, budget)
    last = next(e for e, count in enumerate(solved.end.flow) if count and a.heads[e] >= a.n)
    tail, steps = names[last // 2], solved.end.steps
    head = draft.switches[tail][last % 2]
    if head is None:
        return Ending(draft, Fate.STUCK, steps - 1, tail, solved, last)
    fates = dict(zip(draft.destinations, (Fate.YES, Fate.NO), strict=True))
    return Ending(draft, fates.get(head, Fate.ENDLESS), steps, head, solved, last)
