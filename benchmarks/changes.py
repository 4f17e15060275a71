"""What `compare` and `flips` cost, in solves of the same graph."""

import sys
from collections.abc import Callable
from functools import partial
from statistics import median

import arrival
from arrival.base.budget import Budget
from arrival.changes.endings import ending_of
from arrival.changes.flipping import swap_fates
from arrival.editing import edits
from arrival.editing.draft import Draft
from benchmarks.unit import timed, verdict

COMPARE, FLIPS, FIRST_MARK = 6, 130, 3  # Targets, in solves.
SEEDS = 10


def in_solves(work: Callable[[], object], a: arrival.Instance) -> float:
    """The solves come right before and after the work, since a shared machine's speed drifts."""
    solve, ratios = partial(arrival.solve, a), []
    for _ in range(3):
        before, spent, after = (timed(each)[1] for each in (solve, work, solve))
        ratios.append(2 * spent / (before + after))
    return median(ratios)


def first_mark(draft: Draft) -> str:
    """From nothing, as the page does it: the graph's own run, and then swaps until one flips."""
    ending = ending_of(draft, Budget())
    return next(name for name, fate in swap_fates(ending, Budget()) if fate is not ending.fate)


def report(title: str, solves: list[float], target: int) -> bool:
    met = max(solves) <= target
    print(
        f"{title}: {min(solves):.1f} to {max(solves):.1f} solves, target {target}: {verdict(met)}"
    )
    return met


def main() -> int:
    slide = arrival.generate("slide", 1000)
    others = [edits.swap(Draft.of(slide), name).instance() for name in slide.names[:1000:50]]
    deepest = max(others, key=lambda other: arrival.compare(slide, other).shared_steps or 0)
    digits = len(str(arrival.compare(slide, deepest).shared_steps))
    solves = [in_solves(partial(arrival.compare, slide, deepest), slide)]
    met = report(f"compare, slide 1000, parting at a step of {digits} digits", solves, COMPARE)

    races = [arrival.generate("race", 201, seed) for seed in range(SEEDS)]
    solves = [in_solves(partial(arrival.flips, a), a) for a in races]
    met &= report(f"flips, race 201, {SEEDS} seeds", solves, FLIPS)
    flippable = [a for a in races if arrival.flips(a).flips]
    solves = [in_solves(partial(first_mark, Draft.of(a)), a) for a in flippable]
    met &= report(f"the first mark, on the {len(flippable)} that have one", solves, FIRST_MARK)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
