"""The period of a part, and the share of each exit.

Let x(v) be the expected visits to v if switches are fair coins. Over a period each switch sends
as many trains along one edge as along the other, so the visits are x(v) for each train. The period
is thus the least number of trains that makes every x(v) / 2 whole.

Very many trains give x so precisely that its fractions can be read off. They are then checked.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd

from arrival.base.budget import Budget
from arrival.changes.parts import Part
from arrival.reach.many_trains import ManyTrains

_FIRST_BITS = 32


@dataclass(frozen=True)
class Period:
    trains: int  # After a lead-in, the switches' state repeats after so many.
    halves: tuple[int, ...]  # For each switch, the count that they leave on either edge.
    arrivals: dict[str, int]  # Theirs, by exit.

    @cached_property
    def shares(self) -> dict[str, Fraction]:
        return {name: Fraction(count, self.trains) for name, count in self.arrivals.items()}


def period_of(part: Part, entry: str, budget: Budget) -> Period:
    v, bits = part.entry(entry), _FIRST_BITS
    while True:  # No denominator exceeds 2^n, so this ends.
        sender = ManyTrains(part.successors, budget)
        sender.send({v: 1 << 3 * bits})
        trains, halves = _read_off(sender.departures, bits, budget)
        inflow = Counter({v: trains})
        for half, heads in zip(halves, part.successors, strict=True):
            for head in heads:
                inflow[head] += half
        if all(inflow[u] == 2 * half for u, half in enumerate(halves)):
            return Period(trains, halves, part.by_exit(inflow))
        bits *= 2


def _read_off(departures: list[int], bits: int, budget: Budget) -> tuple[int, tuple[int, ...]]:
    """A guess at the period and its halves, from the departures of 2^(3 bits) trains.

    It is right if the period, and the difference between switches and coins, are below 2^(bits-1).
    """
    unit, trains = 2 << 3 * bits, 1
    for count in departures:
        rest = count * trains % unit
        if min(rest, unit - rest) > trains << bits:
            budget.check()
            trains *= Fraction(rest, unit).limit_denominator((1 << bits) // trains).denominator
    halves = [(count * trains + unit // 2) // unit for count in departures]
    common = gcd(trains, *halves)
    return trains // common, tuple(half // common for half in halves)
