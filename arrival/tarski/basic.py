"""Kleene iteration, and the nested bisection of Dang, Qi and Ye."""

from collections.abc import Sequence

from arrival.tarski.block import Answer, CoordinateBlock, Steps, with_value
from arrival.tarski.events import Phase, Point, Reason, Step


def kleene(f: CoordinateBlock, a: Point, b: Point, parent: Phase | None = None) -> Steps[Answer]:
    """The least fixed point in [a, b], in at most 1 + (the sum of the widths) queries."""
    T = range(len(a))
    while True:
        phase = f.phase(parent, Step.KLEENE, a, b, T)
        answer = yield from f.ask(a, phase)
        if answer.fx == a:
            return answer
        a = answer.fx
        yield f.cut(phase, Reason.ITERATED, answer, (t for t in T if answer.push(t)), a, b)


def nested(
    f: CoordinateBlock, a: Point, b: Point, T: Sequence[int], parent: Phase | None = None
) -> Steps[Answer]:
    """A point of [a, b] with no push in the coordinates T. It never asks for a point twice.

    a and b agree outside T. In T, a is not pushed down and b is not pushed up.
    """
    if not T:
        return (yield from f.ask(a, parent or f.phase(None, Step.BISECT, a, b, T)))
    t = T[-1]
    while True:
        phase = f.phase(parent, Step.BISECT, a, b, T, t)
        m = (a[t] + b[t]) // 2
        answer = yield from nested(f, with_value(a, t, m), with_value(b, t, m), T[:-1], phase)
        v = answer.fx[t]
        if v == m:
            return answer
        # The whole corner moves: moving only coordinate t would break the invariant.
        if v > m:
            a, reason = with_value(answer.x, t, v), Reason.PUSHED_UP
        else:
            b, reason = with_value(answer.x, t, v), Reason.PUSHED_DOWN
        yield f.cut(phase, reason, answer, (t,), a, b)
