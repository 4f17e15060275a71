"""Why a swap at a switch with an even number of visits keeps the verdict (Theorem 3)."""

from collections.abc import Iterator
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.flow import outflow
from arrival.reach import solve_run
from arrival.replay.frames import Frame
from arrival.replay.reasons.story import Case, Story, marks, picture
from arrival.replay.text import Text, amount, say, verdict


def even_visits(case: Case, budget: Budget) -> Story:
    code = (
        "the run profile is a switching flow",
        "after an even number of visits, both edges have half",
        "so swapped, the same counts are a switching flow",
        "and any switching flow proves the destination",
        "only an odd number of visits can flip it",
    )
    return Story.of("Why such a swap keeps the verdict", code, _even_visits(case, budget))


def _even_visits(case: Case, budget: Budget) -> Iterator[Frame]:
    a = case.a
    end = solve_run(a, budget).end
    x = end.flow
    visits = [outflow(x, v) for v in range(a.n)]

    def shown(text: Text, line: int, v: int | None = None, **words: dict[int, str]) -> Frame:
        lit = {} if v is None else {"edges": [2 * v, 2 * v + 1]}
        frame = replace(picture(text, line, x), trains={end.vertex: 1}, marks=marks(**words) | lit)
        return frame if v is None else replace(frame, focus=[v])

    def example(parity: int) -> int | None:
        """A switch of that parity, if possible one whose swap changes the run."""
        fitting = (v for v in range(a.n) if visits[v] % 2 == parity)
        return max(fitting, key=lambda v: (visits[v] > 0, len({*a.successors[v]})), default=None)

    opening = say(
        "This is the run profile. It is a switching flow, and leads to {end}. To swap a switch is "
        "to make its odd edge even, and its even edge odd. Which swaps can change the verdict?",
        end=case.name(end.vertex),
    )
    yield shown(opening, 0)
    if (v := example(0)) is not None:
        name, half = case.name(v), x[2 * v]
        text = "The train visits {v} {times}, an even number. So both edges have {half}."
        yield shown(say(text, v=name, times=amount(visits[v], "time"), half=half), 1, v)
        text = (
            "Swap {v}, and leave each count on its edge. Every switch still balances, and the new "
            "even edge of {v} still has half: {half}. So this is a switching flow of the swapped "
            "graph too."
        )
        notes = {2 * v: "now odd", 2 * v + 1: "now even"}
        yield shown(say(text, v=name, half=half), 2, v, notes=notes)
        text = (
            "That flow leads to {end}, so the train of the swapped graph ends there too "
            "(Theorem 3). Its way may be another, and no run was needed to tell."
        )
        yield shown(say(text, end=case.name(end.vertex)), 3, v, notes=notes)
    if (v := example(1)) is not None:
        text = (
            "The train visits {v} {times}, an odd number. Swapped, its even edge would have {less} "
            "and its odd edge {more}, which is no switching flow. So this proves nothing, and the "
            "swapped graph must be solved."
        )
        times = amount(visits[v], "time")
        told = say(text, v=case.name(v), times=times, less=x[2 * v + 1], more=x[2 * v])
        yield shown(told, 4, v, notes={2 * v: "too many", 2 * v + 1: "too few"})
    odd = [v for v in range(a.n) if visits[v] % 2]
    closing = say(
        "So only the marked switches can flip the verdict: {odd} of the {n}. Each of them may or "
        "may not.",
        odd=len(odd),
        n=a.n,
    )
    frame = shown(closing, 4, tags=dict.fromkeys(odd, "may flip"))
    yield replace(frame, verdict=verdict(a.names, end.vertex))
