"""Why switches split trains exactly as coins would, over a period."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from arrival.base.budget import Budget
from arrival.changes.expecting import fraction
from arrival.changes.parts import Part
from arrival.changes.period import period_of
from arrival.editing.draft import Draft
from arrival.replay.frames import Frame
from arrival.replay.reasons.part_picture import Bench
from arrival.replay.reasons.story import MOST_WORDS, Case, Story
from arrival.replay.text import amount, joined, say

_MOST_TOLD = 6  # Exits.


def as_coins(case: Case, budget: Budget) -> Story:
    """With the whole graph as the part."""
    a = case.a
    return coins_story(Bench(a.names, Part.of(Draft.of(a))), a.names[a.origin], budget)


def coins_story(bench: Bench, entry: str, budget: Budget) -> Story:
    code = (
        "the switches come back to an earlier state",
        "so each has sent half of its trains either way",
        "and as many trains left it as came",
        "coins obey the same equations, on average",
        "there is one solution, so the shares agree",
    )
    return Story.of("Why switches split as coins do", code, _coins(bench, entry, budget))


def _coins(bench: Bench, entry: str, budget: Budget) -> Iterator[Frame]:
    period = period_of(bench.part, entry, budget)
    v, name, trains = bench.index[entry], bench.name(entry), amount(period.trains, "train")
    counts = bench.counts([half for half in period.halves for _ in range(2)])
    half, marks = period.halves[bench.part.index[entry]], bench.marks([entry]) | {"still": True}
    at_exits = {bench.index[end]: count for end, count in period.arrivals.items()}
    counted = Frame((), counts=counts, trains=at_exits, marks=marks)
    text = (
        "Send trains into {v}, one after another. The switches have only so many states, so one "
        "comes again. From then on all repeats: here, every {trains}. That is the period."
    )
    yield Frame(say(text, v=name, trains=trains), (0,), trains={v: period.trains}, marks=marks)
    text = (
        "These are the counts of one period. A switch that ends as it began was left an even "
        "number of times. So its two edges have the same count: {half} at {v}."
    )
    yield replace(counted, say=say(text, half=half, v=name), lines=(1,), focus=[v])
    text = (
        "No train stays behind. {v} gets {trains} from outside and {back} by its incoming edges, "
        "and sends on all {out}. Each switch gives such an equation."
    )
    told = say(text, v=name, trains=trains, back=2 * half - period.trains, out=2 * half)
    yield replace(counted, say=told, lines=(2,), focus=[v])
    chances = [(e, fraction(Fraction(count, period.trains), 4)) for e, count in counts.items()]
    by_chance = replace(counted, marks=marks | {"notes": chances[:MOST_WORDS]})
    text = (
        "Now let each switch toss a fair coin. On average it also sends half either way, and keeps "
        "nothing. Below each count is how often one such train takes that edge, on average."
    )
    yield replace(by_chance, say=say(text), lines=(3,))
    shares = [
        say("{v} gets {share}", v=bench.name(end), share=fraction(share, 9))
        for end, share in period.shares.items()
    ]
    text = (
        "Since every train gets out, the equations have only one solution. So over a period, the "
        "switches do exactly what coins do on average: {shares}."
    )
    listed = joined([*shares[:_MOST_TOLD], *["and so on"] * (len(shares) > _MOST_TOLD)])
    yield replace(by_chance, say=say(text, shares=listed), lines=(4,))
