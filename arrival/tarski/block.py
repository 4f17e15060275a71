"""A monotone function seen in a block of its coordinates.

The algorithms compute with the short points of their block. The block asks f for them, and
widens what they report to all k coordinates.
"""

import itertools
import operator
from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from arrival.base.errors import ArrivalError
from arrival.tarski.events import Box, Cut, Event, Phase, Point, Query, Reason, Step, Witness

_Result = TypeVar("_Result")
Steps = Generator[Event, None, _Result]
Function = Callable[[Point], Sequence[int]]
# Yields the queries that it takes to answer at a point, and returns the one that holds the answer.
Oracle = Callable[[Point, Phase], Steps[Query]]


@dataclass(frozen=True, slots=True)
class Answer:
    """x and f(x) in a block's coordinates."""

    x: Point
    fx: Point
    query: Query

    def push(self, t: int) -> int:
        return self.fx[t] - self.x[t]

    @property
    def is_up(self) -> bool:
        return leq(self.x, self.fx)

    @property
    def is_down(self) -> bool:
        return leq(self.fx, self.x)


@dataclass(frozen=True)
class CoordinateBlock:
    """The coordinates start..stop-1 of `box`. Later ones are held; `oracle` settles the earlier."""

    oracle: Oracle
    box: Box
    start: int
    stop: int

    @property
    def corners(self) -> tuple[Point, Point]:
        return self.box.lo[self.start : self.stop], self.box.hi[self.start : self.stop]

    def ask(self, x: Point, phase: Phase) -> Steps[Answer]:
        query = yield from self.oracle(self._widened(x, self.box.lo), phase)
        return Answer(x, query.answer[self.start : self.stop], query)

    def phase(
        self,
        parent: Phase | None,
        step: Step,
        a: Point,
        b: Point,
        free: Iterable[int],
        axis: int | None = None,
        witnesses: tuple[Witness, ...] = (),
    ) -> Phase:
        axis = None if axis is None else self.start + axis
        return Phase(step, self.span(a, b), self._shifted(free), axis, witnesses, parent=parent)

    def cut(
        self,
        phase: Phase,
        reason: Reason,
        answer: Answer,
        coordinates: Iterable[int],
        a: Point,
        b: Point,
        witnesses: tuple[Witness, ...] = (),
    ) -> Cut:
        left = self.span(a, b)
        # This also makes every loop end, whatever f is: boxes only shrink.
        if not (leq(phase.box.lo, left.lo) and leq(a, b) and leq(left.hi, phase.box.hi)):
            raise not_monotone()
        return Cut(reason, answer.query, phase, self._shifted(coordinates), left, witnesses)

    def span(self, a: Point, b: Point) -> Box:
        return Box(self._widened(a, self.box.lo), self._widened(b, self.box.hi))

    def _widened(self, x: Point, corner: Point) -> Point:
        return corner[: self.start] + x + corner[self.stop :]

    def _shifted(self, coordinates: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.start + t for t in coordinates)


def whole(f: Function, caps: Sequence[int]) -> CoordinateBlock:
    """f on the lattice from 0 to `caps`."""
    if any(cap < 0 for cap in caps):
        raise ArrivalError("A cap is negative, so the lattice is empty. Use caps of 0 or more.")
    numbers = itertools.count(1)

    def oracle(x: Point, phase: Phase) -> Steps[Query]:
        query = Query(next(numbers), x, tuple(f(x)), phase)
        yield query
        return query

    return CoordinateBlock(oracle, Box.up_to(caps), 0, len(caps))


def leq(x: Point, y: Point) -> bool:
    return all(map(operator.le, x, y))


def with_value(x: Point, t: int, value: int) -> Point:
    """x[t := value]."""
    return (*x[:t], value, *x[t + 1 :])


def not_monotone() -> ArrivalError:
    return ArrivalError(
        "The function is not monotone, or it leaves the lattice, so it may have no fixed point. "
        "Give a monotone function, and cap its values."
    )
