"""The inner algorithm of Fearnley, Pálvölgyi and Savani: an Up or Down point in a 2-D slice.

Coordinate c is held; i and j are the free ones. The state is four points a ≤ u ≤ d ≤ b. The lower
end is plain (u = a, and no free push at a is negative) or has an up-set witness: u differs from a
in one coordinate j, a and u are pushed towards each other in j, and u is not pushed up in c. The
upper end, d and b, is the mirror image. Either way [a, b] holds an Up or Down point.

Every step rests on one fact: if x ≤ y and x_t = y_t, then the push in t at x is at most that at y.

Unlike the published algorithm, this one handles both thin widths in one step, and does not query
the new corner after a midpoint step: testing every answer for Up and Down makes that needless.
"""

from dataclasses import replace

from arrival.tarski.basic import nested
from arrival.tarski.block import Answer, CoordinateBlock, Steps, not_monotone, with_value
from arrival.tarski.events import Phase, Point, Query, Reason, Step, Witness


class _Exit(Exception):
    """Leaves the inner algorithm at once, however deep in its bisections."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer


def inner(
    f: CoordinateBlock, a: Point, b: Point, c: int, parent: Phase | None = None
) -> Steps[Answer]:
    """An Up or Down point of the slice [a, b], in O(log N) queries.

    Answers may leave the slice. Clamping them to it would give false Up and Down points.
    """

    def exiting(x: Point, phase: Phase) -> Steps[Query]:
        answer = yield from f.ask(x[f.start : f.stop], phase)
        if answer.is_up or answer.is_down:
            raise _Exit(answer)
        return answer.query

    try:
        yield from _narrow(replace(f, oracle=exiting), a, b, c, parent)
    except _Exit as found:
        return found.answer
    raise not_monotone()  # A point with no free push is Up or Down, and step D finds one.


def _narrow(f: CoordinateBlock, a: Point, b: Point, c: int, parent: Phase | None) -> Steps[None]:
    free = [t for t in range(3) if t != c]
    u, d = a, b

    def witnesses() -> tuple[Witness, ...]:
        ends = (True, a, u), (False, d, b)
        return tuple(Witness(up_set, f.span(p, q)) for up_set, p, q in ends if p != q)

    def begin(step: Step, axis: int | None = None) -> Phase:
        return f.phase(parent, step, a, b, free, axis, witnesses())

    while all(b[t] - a[t] >= 2 for t in free):
        m = tuple((p + q) // 2 for p, q in zip(a, b, strict=True))
        if about := [j for j in free if d[j] < m[j]]:  # Step A.
            (j,) = about
            phase = begin(Step.FIX_DOWN_WITNESS, j)
            p = yield from f.ask(with_value(d, j, m[j]), phase)
            if p.push(j) <= 0:
                b, reason = p.x, Reason.DOWN_WITNESS_ENDS
            else:
                d, reason = p.x, Reason.DOWN_WITNESS_STARTS
        elif about := [j for j in free if u[j] > m[j]]:  # Step B.
            (j,) = about
            phase = begin(Step.FIX_UP_WITNESS, j)
            p = yield from f.ask(with_value(u, j, m[j]), phase)
            if p.push(j) >= 0:
                a, reason = p.x, Reason.UP_WITNESS_STARTS
            else:
                u, reason = p.x, Reason.UP_WITNESS_ENDS
        else:  # Step C, with u ≤ m ≤ d.
            phase = begin(Step.MIDPOINT)
            p = yield from f.ask(m, phase)
            i, j = sorted(free, key=p.push)
            if p.push(i) >= 0:
                a, u, about, reason = m, m, free, Reason.UPPER_QUARTER
            elif p.push(j) <= 0:
                d, b, about, reason = m, m, free, Reason.LOWER_QUARTER
            elif p.push(c) >= 0:
                d, b, about, reason = m, with_value(b, i, m[i]), [i], Reason.LOW_HALF
            else:
                a, u, about, reason = with_value(a, j, m[j]), m, [j], Reason.HIGH_HALF
        yield f.cut(phase, reason, p, about, a, b, witnesses())

    # Step D. In a thin box the midpoint lies on the edge, and a cut might remove nothing.
    # Bisection needs plain corners, so the witnesses are settled first.
    if u != a:
        phase, j = begin(Step.THIN), _differing(a, u)
        p = yield from nested(f, a, u, [j], phase)
        a = u = p.x
        yield f.cut(phase, Reason.LOWER_CORNER, p, [j], a, b, witnesses())
    if d != b:
        phase, j = begin(Step.THIN), _differing(d, b)
        p = yield from nested(f, d, b, [j], phase)
        d = b = p.x
        yield f.cut(phase, Reason.UPPER_CORNER, p, [j], a, b, witnesses())
    i, j = sorted(free, key=lambda t: b[t] - a[t])
    yield from nested(f, a, b, [j, i], begin(Step.THIN))


def _differing(p: Point, q: Point) -> int:
    return next(t for t in range(3) if p[t] != q[t])
