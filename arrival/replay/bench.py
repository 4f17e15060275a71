"""Trains through a part: step by step, train by train, or all at once, as their number allows."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.changes.sending import Arrived
from arrival.flow import flow_of
from arrival.instance import PARITIES
from arrival.reach.many_trains import ManyTrains
from arrival.replay.frames import Frame
from arrival.replay.reasons.part_picture import Bench
from arrival.replay.reasons.story import Story
from arrival.replay.text import Text, amount, joined, say, shown_name

_MOST_STEPS = 2_000  # That are shown one by one.
_MOST_TRAINS, _MOST_STEPS_OF_TRAINS = 200, 200_000  # That are shown train by train.
_MOST_TOLD = 4  # Exits.


def bench_replay(bench: Bench, trains: Mapping[str, int], done: Arrived, budget: Budget) -> Story:
    total, steps = sum(trains.values()), sum(done.flow)
    waiting = Counter({bench.index[name]: count for name, count in trains.items()})
    opening = say("{n} to send. Each switch points to its even edge.", n=amount(total, "train"))
    frames = [Frame(opening, trains=dict(waiting))]
    if total <= _MOST_TRAINS and steps <= _MOST_STEPS_OF_TRAINS:
        entries = [bench.part.index[name] for name, count in trains.items() for _ in range(count)]
        if steps <= _MOST_STEPS:
            frames += _by_steps(bench, entries, waiting)
        else:
            frames += _by_trains(bench, entries, waiting, budget)
    at_exits = {bench.index[name]: count for name, count in done.arrivals.items()}
    closing = Frame(
        say("After {n}: {told}.", n=amount(total, "train"), told=_told(bench, done.arrivals)),
        counts=bench.counts(done.flow),
        trains={**dict.fromkeys(waiting, 0), **at_exits},
        switches=_switches(bench, done.flow),
    )
    *earlier, last = [*frames, closing] if total else frames
    return Story("Trains through a part", (), (*earlier, replace(last, last=True)))


def _by_steps(bench: Bench, entries: Sequence[int], waiting: Counter[int]) -> Iterator[Frame]:
    part, flow = bench.part, [0] * (2 * len(bench.part.switches))
    for number, v in enumerate(entries, 1):
        while v < len(part.switches):
            parity = flow[2 * v] - flow[2 * v + 1]
            e, v = 2 * v + parity, part.successors[v][parity]
            tail, head = bench.vertices[e // 2], bench.vertices[v]
            flow[e] += 1
            waiting[tail] -= 1
            waiting[head] += 1
            template = "Train {k} takes the {way} edge of {tail}, to {head}."
            if e not in bench.edges:
                template = "Train {k} stops at {tail}, which has no {way} edge."
            elif v >= len(part.switches):
                template = "Train {k} takes the {way} edge of {tail}, and arrives at {head}."
            ends = {"tail": shown_name(bench.names, tail), "head": shown_name(bench.names, head)}
            yield Frame(
                say(template, k=number, way=PARITIES[parity], **ends),
                counts={bench.edges[e]: flow[e]} if e in bench.edges else {},
                trains={tail: waiting[tail], head: waiting[head]},
                switches={tail: 1 - parity},
                moves=[(bench.edges[e], 1)] if e in bench.edges else [],
            )


def _by_trains(
    bench: Bench, entries: Sequence[int], waiting: Counter[int], budget: Budget
) -> Iterator[Frame]:
    sender = ManyTrains(bench.part.successors, budget)
    for number, v in enumerate(entries, 1):
        before = sum(sender.departures)
        [end] = sender.send({v: 1})
        entry, head, flow = bench.vertices[v], bench.vertices[end], flow_of(sender.departures)
        waiting[entry] -= 1
        waiting[head] += 1
        text = say(
            "Train {k} arrives at {head} after {steps}.",
            k=number,
            head=shown_name(bench.names, head),
            steps=amount(sum(flow) - before, "step"),
        )
        trains = {entry: waiting[entry], head: waiting[head]}
        yield Frame(text, (), bench.counts(flow), trains, _switches(bench, flow), focus=[head])


def _told(bench: Bench, arrivals: Mapping[str, int]) -> Text:
    each = [say("{n} at {v}", n=n, v=bench.name(name)) for name, n in arrivals.items() if n]
    return joined([*each[:_MOST_TOLD], *["and more"] * (len(each) > _MOST_TOLD)])


def _switches(bench: Bench, x: Sequence[int]) -> dict[int, int]:
    return {bench.vertices[v]: x[2 * v] - x[2 * v + 1] for v in range(len(x) // 2)}
