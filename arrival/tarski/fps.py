"""The search of Fearnley, Pálvölgyi and Savani, with the O(log^(2⌈k/3⌉) N) queries of Lemma 9."""

from collections.abc import Callable
from operator import itemgetter

from arrival.tarski.basic import kleene, nested
from arrival.tarski.block import (
    Answer,
    CoordinateBlock,
    Oracle,
    Steps,
    leq,
    not_monotone,
    with_value,
)
from arrival.tarski.events import Box, Phase, Point, Query, Reason, Step
from arrival.tarski.inner import inner


def fps3(f: CoordinateBlock, a: Point, b: Point, parent: Phase | None = None) -> Steps[Answer]:
    """A fixed point in three dimensions, where a is Up and b is Down, in O(log² N) queries.

    The gain over nested bisection: a point need not be fixed within its slice to halve the box.
    """
    while True:
        c = max(range(3), key=lambda t: b[t] - a[t])
        if b[c] - a[c] <= 1:
            return (yield from kleene(f, a, b, parent))
        phase = f.phase(parent, Step.SLICE, a, b, range(3), c)
        m = (a[c] + b[c]) // 2
        answer = yield from inner(f, with_value(a, c, m), with_value(b, c, m), c, phase)
        if answer.fx == answer.x:
            return answer
        # The published algorithm moves the corner to x. f(x) is Up or Down too, and is farther.
        if answer.is_up:
            a, reason = answer.fx, Reason.UP
        else:
            b, reason = answer.fx, Reason.DOWN
        yield f.cut(phase, reason, answer, range(3), a, b)


def decomposed(f: Oracle, box: Box, k: int, parent: Phase | None = None) -> Steps[Query]:
    """A point of `box` with no push in its first k coordinates. The others are held.

    A point is (x, y), with y the last three of the k. `fps3` searches over y, and each of its
    queries solves for x. Earlier answers bound x, so that it grows with y: otherwise the function
    that `fps3` sees would not be monotone.
    """
    if k <= 2:
        block = CoordinateBlock(f, box, 0, k)
        return (yield from nested(block, *block.corners, range(k), parent)).query
    start = k - 3
    # Only this call can ask for a point with these held coordinates, so no other cache is needed.
    H: dict[Point, Query] = {}

    def g(point: Point, phase: Phase) -> Steps[Query]:
        y = point[start:k]
        if y not in H and start == 0:
            H[y] = yield from f(point, phase)
        elif y not in H:
            below = [query.point for other, query in H.items() if leq(other, y)]
            above = [query.point for other, query in H.items() if leq(y, other)]
            lo, below = _bound(max, box.lo[:start], below)
            hi, above = _bound(min, box.hi[:start], above)
            if not leq(lo, hi):
                raise not_monotone()
            rest = Box(lo + point[start:], hi + point[start:])
            free = tuple(range(start))
            phase = Phase(Step.DECOMPOSE, rest, free, None, (), tuple(below), tuple(above), phase)
            H[y] = yield from decomposed(f, rest, start, phase)
        return H[y]

    block = CoordinateBlock(g, box, start, k)
    return (yield from fps3(block, *block.corners, parent)).query


def _bound(
    best: Callable[..., Point], corner: Point, answers: list[Point]
) -> tuple[Point, list[Point]]:
    """The best of `corner` and `answers` in each coordinate, and the answers that decide it."""
    deciding = [best([corner, *answers], key=itemgetter(t)) for t in range(len(corner))]
    bound = tuple(point[t] for t, point in enumerate(deciding))
    return bound, [point for point in dict.fromkeys(deciding) if point is not corner]
