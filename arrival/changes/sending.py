"""Trains through a part: how many arrive at each exit, and in which order."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count

from arrival.base.budget import Budget
from arrival.base.counts import check_digits, counted, digits_in, short
from arrival.base.errors import ArrivalError, quoted
from arrival.changes.parts import Part
from arrival.flow import flow_of
from arrival.reach.many_trains import ManyTrains


@dataclass(frozen=True)
class Arrived:
    arrivals: dict[str, int]  # By exit.
    flow: tuple[int, ...]  # In the part's numbering.


def arrived(part: Part, trains: Mapping[str, int], budget: Budget) -> Arrived:
    """`trains` has a count for each entry."""
    for name, count_ in trains.items():
        if count_ < 0:
            raise ArrivalError(f"{quoted(name)} gets {short(count_)} trains. Use 0 or more.")
    check_digits(2 * len(part.switches) * digits_in([sum(trains.values())]), "The counts")
    sender = ManyTrains(part.successors, budget)
    arrivals = sender.send({part.entry(name): count_ for name, count_ in trains.items()})
    return Arrived(part.by_exit(arrivals), flow_of(sender.departures))


def exits_in_order(part: Part, entry: str, first: int, budget: Budget) -> Iterator[str]:
    """The exit of each train that is sent into `entry`, from the `first`, which counts from 1."""
    if first < 1:
        raise ArrivalError(f"There is no train {short(first)}. Trains are counted from 1.")
    sender, v = ManyTrains(part.successors, budget), part.entry(entry)
    sender.send({v: first - 1})
    for done in count():
        budget.status = counted(done, "train")
        [reached] = sender.send({v: 1})
        yield part.exit_named(reached)


def exits_of(part: Part, entry: str, first: int, most: int, budget: Budget) -> tuple[str, ...]:
    """So many of `exits_in_order`. It shares them as they come."""
    found: tuple[str, ...] = ()
    exits = exits_in_order(part, entry, first, budget)
    while len(found) < most:
        found += (next(exits),)
        budget.share(found)
    return found
