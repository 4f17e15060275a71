"""Questions about a whole replay: where it next breaks, and how a count grew."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.replay.frames import Replay
from arrival.replay.run import RunReplay

_SAMPLES = 40
_MOST_WALKED = 5_000  # Up to here, one walk through a replay is quicker than a jump a sample.


@dataclass(frozen=True)
class Breakpoint:
    """Breaks when the trains on `edges` reach `count`, or without one, when trains take them."""

    edges: tuple[int, ...]
    count: int | None = None

    def hit(self, before: int, now: int) -> bool:
        return 0 != now != before if self.count is None else before < self.count <= now


def next_break(
    replay: Replay, points: Sequence[Breakpoint], step: int, forward: bool, budget: Budget
) -> int | None:
    """The nearest step that breaks, after or before `step`."""
    if isinstance(replay, RunReplay) and replay.solved:
        steps = _run_breaks(replay, points, step, forward, budget)
        return (
            min((s for s in steps if s > step), default=None)
            if forward
            else max((s for s in steps if s < step), default=None)
        )
    start, found = step if forward else 0, None
    groups = [point.edges for point in points]
    for at, (before, sums) in enumerate(_sums(replay, groups, start, budget), start):
        if not forward and at >= step:
            break
        if at != step and any(map(Breakpoint.hit, points, before, sums)):
            found = at
            if forward:
                break
    return found


def history(replay: Replay, edges: tuple[int, ...], budget: Budget) -> list[tuple[int, int]]:
    """(step, trains on `edges`) at evenly spread steps, the first and the last among them."""
    steps = sorted({replay.known * i // _SAMPLES for i in range(_SAMPLES + 1)})
    if replay.known <= _MOST_WALKED:
        walked = list(islice(_sums(replay, [edges], 0, budget), replay.known + 1))
        return [(step, walked[step][1][0]) for step in steps]
    return [(step, next(_sums(replay, [edges], step, budget))[1][0]) for step in steps]


def _run_breaks(
    replay: RunReplay, points: Sequence[Breakpoint], step: int, forward: bool, budget: Budget
) -> Iterator[int]:
    """The candidates in a run, whose counts only grow: no step between is looked at."""
    x = replay.state(step if forward else max(0, step - 1), budget).flow
    for point in points:
        for edge in point.edges:
            count = x[edge] + forward if point.count is None else point.count
            if count and (found := replay.step_reaching(edge, count, budget)) is not None:
                yield found


def _sums(
    replay: Replay, groups: Sequence[tuple[int, ...]], start: int, budget: Budget
) -> Iterator[tuple[list[int], list[int]]]:
    """For each step from `start`, the trains on each group of edges as it begins and as it ends."""
    counts: dict[int, int] = {}
    before = none = [0] * len(groups)
    for i, frame in enumerate(replay.frames(start, budget)):
        counts |= frame.counts
        sums = [sum(counts.get(edge, 0) for edge in edges) for edges in groups]
        yield none if frame.afresh else before, sums
        before = sums
        if i % 64 == 63:
            budget.status = counted(i, "step")
            budget.check()
