"""Whether a part does what a user expects."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from arrival.base.budget import Budget
from arrival.base.counts import counted, exact, short
from arrival.base.errors import TimeLimit
from arrival.changes.expectation import Pattern, Shares
from arrival.changes.parts import Part
from arrival.changes.period import period_of
from arrival.reach.many_trains import ManyTrains

_SECONDS_FOR_SHARES = 0.5
_ROUNDS_BEFORE_SHARES = 1 << 12


@dataclass(frozen=True)
class Judgement:
    holds: bool | None = None  # For all trains. None if that is not known.
    checked: int = 0  # So many first trains go as expected.
    stray: tuple[str, str] | None = None  # The next train's exit, and the expected one.
    share: tuple[str, Fraction, Fraction] | None = None  # An exit, its share, and the expected one.

    def __str__(self) -> str:
        if self.holds:
            return "That holds for all trains." if self.checked else "Those are the exact shares."
        if self.stray:
            went, meant = self.stray
            return f"Train {short(self.checked + 1, 30)} breaks it: it goes to {went}, not {meant}."
        so_far = f"It holds for the first {counted(self.checked, 'train')}"
        if self.share is None:
            return f"{so_far}. No more were checked." if self.checked else "Nothing was checked."
        name, share, meant_share = self.share
        differs = f"{name} gets {fraction(share, 9)} of the trains, not {fraction(meant_share, 9)}."
        return f"{so_far}, but not for all: {differs}" if self.checked else f"No: {differs}"


def fraction(share: Fraction, most: int | None = None) -> str:
    """1/3. With `most`, longer numbers are shortened."""
    terms = (share.numerator, share.denominator)[: 1 + (share.denominator > 1)]
    return "/".join(exact(term) if most is None else short(term, most) for term in terms)


def judgement_of(part: Part, entry: str, expected: Shares | Pattern, budget: Budget) -> Judgement:
    """It shares how far it has checked, and a `TimeLimit` holds that too."""
    if isinstance(expected, Shares):
        share = _other_share(part, entry, expected.of, budget)
        return Judgement(share is None, share=share)
    found = Judgement()
    try:
        for found in _judgements(part, entry, expected, budget):
            budget.share(found)
            budget.status = counted(found.checked, "train")
    except TimeLimit as limit:
        raise TimeLimit(str(limit), found) from None
    return found


def _other_share(
    part: Part, entry: str, expected: dict[str, Fraction], budget: Budget
) -> tuple[str, Fraction, Fraction] | None:
    shares = period_of(part, entry, budget).shares
    return next(((v, shares[v], x) for v, x in expected.items() if shares[v] != x), None)


def _judgements(part: Part, entry: str, pattern: Pattern, budget: Budget) -> Iterator[Judgement]:
    """Round by round, until one begins with the switches as an earlier one did (Brent's method).

    A run of trains to one exit is sent in one go.
    """
    sender, v = ManyTrains(part.successors, budget), part.entry(entry)
    found, earlier = Judgement(), None
    if part.exits_from([entry]) == [*pattern.shares] and len(pattern.runs) == 1:
        yield Judgement(True, 1)
        return
    for round_ in count(1):
        switches = [departures & 1 for departures in sender.departures]
        # With one exit the rounds double, and some train is known to leave elsewhere.
        if switches == earlier and len(pattern.runs) > 1:
            yield replace(found, holds=True)
            return
        if not round_ & round_ - 1:
            earlier = switches
        if round_ == _ROUNDS_BEFORE_SHARES:
            share = budget.attempt(
                lambda own: _other_share(part, entry, pattern.shares, own), _SECONDS_FOR_SHARES
            )
            found = replace(found, holds=False if share else None, share=share)
        for name, trains in pattern.runs if len(pattern.runs) > 1 else _doubled(pattern, found):
            before = copy(sender)
            if part.by_exit(sender.send({v: trains}))[name] != trains:
                yield _first_stray(part, before, v, name, trains)
                return
            found = replace(found, checked=found.checked + trains)
        yield found


def _doubled(pattern: Pattern, found: Judgement) -> list[tuple[str, int]]:
    return [(pattern.runs[0][0], found.checked + 1)]


def _first_stray(part: Part, sender: ManyTrains, v: int, meant: str, among: int) -> Judgement:
    """By bisection. One of the next `among` trains does not go to `meant`."""
    while among > 1:
        half, ahead = among // 2, copy(sender)
        if part.by_exit(ahead.send({v: half}))[meant] == half:
            sender, among = ahead, among - half
        else:
            among = half
    checked, [went] = sender.sent[v], sender.send({v: 1})
    return Judgement(False, checked, (part.exit_named(went), meant))
