"""The least fixed point of a multi-run's D: gallop upward, then bisect, nested.

Hold the coordinates after t, and settle those before t at their least fixed point. The search
needs "the push in t is at most 0" to stay true from the least fixed point on. Monotonicity alone
does not give that: on other functions it may return a fixed point that is not the least.

A multi-run gives it by conservation. Each settled vertex passes on all that it gets, so
F(w)_t - w_t is a constant less the trains that stop at the destinations and the held vertices, and
those only grow with w_t. Caps of any size keep this. A settled vertex at its cap is one more place
where trains stop, in numbers that only grow; the cap of t makes the push the smaller of
F(w)_t - w_t and cap_t - w_t, and neither grows.
"""

from arrival.tarski.block import Answer, CoordinateBlock, Steps, with_value
from arrival.tarski.events import Phase, Point, Reason, Step


def least(
    f: CoordinateBlock, a: Point, b: Point, k: int, parent: Phase | None = None
) -> Steps[Answer]:
    """The least fixed point in the first k coordinates. It never asks for a point twice.

    It lies in [a, b], and a and b agree in the other coordinates. The answer that comes back need
    not be the last one: later ones may have served only to rule out smaller points.
    """
    if k == 0:
        return (yield from f.ask(a, parent or f.phase(None, Step.BISECT, a, b, ())))
    t = k - 1
    balanced: Answer | None = None  # The lowest answer so far with no push in t.
    while balanced is None or balanced.x[t] > a[t]:
        # Small guesses are cheap to answer, and the cap is often far above the fixed point.
        middle = (a[t] + b[t]) // 2
        step, m = (Step.GALLOP, 2 * a[t]) if 2 * a[t] < middle else (Step.BISECT, middle)
        phase = f.phase(parent, step, a, b, range(k), t)
        answer = yield from least(f, with_value(a, t, m), with_value(b, t, m), t, phase)
        v = answer.fx[t]
        if v == m == a[t]:
            return answer
        # The inner coordinates only grow with t, so the whole corner moves, and bounds them too.
        corner = with_value(answer.x, t, v)
        if v > m:
            a, reason = corner, Reason.TOO_LOW
        elif v < m:
            b, reason = corner, Reason.TOO_HIGH
        else:
            b, reason, balanced = corner, Reason.BALANCED, answer
        yield f.cut(phase, reason, answer, (t,), a, b)
    return balanced
