"""Algorithm 1, a step an edge."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from arrival.budget import Budget
from arrival.errors import TimeLimit
from arrival.instance import PARITIES, Instance
from arrival.replay.checkpoints import Checkpoints
from arrival.replay.frames import YARD_EDGE, Frame, Table, all_counts, all_switches
from arrival.replay.text import Text, amount, say, shown_name
from arrival.run import RunState, Traversal, run_procedure, simulate


@dataclass(frozen=True)
class RunReplay:
    a: Instance
    checkpoints: Checkpoints[RunState]
    known: int
    complete: bool

    title = "Algorithm 1: Run Procedure"
    code = (
        "every switch points to its even edge",
        "v ← o",
        "while v is neither d nor d̄:",
        "    w ← s_curr[v]",
        "    swap s_curr[v] and s_next[v]",
        "    v ← w",
        "return v",
    )
    columns = ()

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        a, before = self.a, max(0, start - 1)
        state = simulate(a, before, self.checkpoints.before(before), budget)
        x = list(state.flow)
        if start == 0:
            yield Frame(
                say(
                    "The train leaves the yard for the origin, {o}. "
                    "Every switch points to its even edge.",
                    o=shown_name(a.names, a.origin),
                ),
                lines=(0, 1),
                counts=all_counts(x),
                trains={a.origin: 1},
                moves=[(YARD_EDGE, 1)],
            )
        for step, traversal in enumerate(run_procedure(a, state), before + 1):
            x[traversal.edge] += 1
            frame = _frame(a, step, traversal, x)
            if step == start:
                frame = replace(frame, counts=all_counts(x), switches=all_switches(x))
            yield frame


def run_replay(a: Instance, budget: Budget) -> RunReplay:
    """Follows the train to its end. A `TimeLimit` holds a replay that plays all the same."""
    a.require_terminating()
    state = RunState.start(a)
    checkpoints = Checkpoints(state, gap=4096)
    try:
        while (state := simulate(a, checkpoints.due, state, budget)).vertex < a.n:
            checkpoints.add(state)
    except TimeLimit as limit:
        partial = RunReplay(a, checkpoints, limit.partial.steps, complete=False)
        raise TimeLimit(str(limit), partial) from None
    return RunReplay(a, checkpoints, state.steps, complete=True)


def _frame(a: Instance, step: int, traversal: Traversal, x: list[int]) -> Frame:
    v, head, edge = traversal.tail, traversal.head, traversal.edge
    frame = Frame(
        say(
            "Visit {visit} to {v}: its switch points to the {taken} edge, so the train goes to "
            "{head}. The switch flips to {other}.",
            visit=x[2 * v] + x[2 * v + 1],
            v=shown_name(a.names, v),
            head=shown_name(a.names, head),
            taken=PARITIES[edge & 1],
            other=PARITIES[1 - (edge & 1)],
        ),
        lines=(3, 4, 5),
        counts={edge: x[edge]},
        trains={v: 0, head: 1},
        switches={v: 1 - (edge & 1)},
        moves=[(edge, 1)],
    )
    if head < a.n:
        return frame
    end = shown_name(a.names, head)
    rows: list[list[Text]] = [
        [(shown_name(a.names, u),), (x[2 * u],), (x[2 * u + 1],)] for u in range(a.n)
    ]
    return replace(
        frame,
        say=say(
            "The train takes the {taken} edge of {v} and reaches {end} after {steps}. "
            "The counts on the edges are the run profile.",
            taken=PARITIES[edge & 1],
            v=shown_name(a.names, v),
            end=end,
            steps=amount(step, "step"),
        ),
        lines=(6,),
        verdict=say(
            "{answer}: the train arrives at {end}", answer="YES" if head == a.d else "NO", end=end
        ),
        table=Table(("switch", "even", "odd"), rows),
        last=True,
    )
