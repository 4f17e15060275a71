"""Wide graphs of many shapes, whose runs no one can simulate.

A *body* is a list of successors on 0..n-1 that no train leaves. Counters make its ways out.
"""

from collections.abc import Callable, Mapping
from math import isqrt
from random import Random

from arrival.instance import Instance

Body = list[tuple[int, int]]
_EXIT = -1


def expander(n: int, rng: Random) -> Body:
    """A cycle, and a random edge from each switch."""
    return [((v + 1) % n, rng.randrange(n)) for v in range(n)]


def regular(n: int, rng: Random) -> Body:
    """An expander in which each switch has two edges in."""
    return [((v + 1) % n, u) for v, u in enumerate(rng.sample(range(n), n))]


def torus(n: int, rng: Random, width: int = 0) -> Body:
    width = width or isqrt(n)
    n -= n % width
    return [(v - v % width + (v + 1) % width, (v + width) % n) for v in range(n)]


def grid(n: int, rng: Random) -> Body:
    """Manhattan's one-way streets. At the edge of town, a train goes round the block."""
    side = isqrt(n) & ~1
    body = []
    for y, x in (divmod(v, side) for v in range(side * side)):
        ahead = (y, x + 1 - y % 2 * 2), (y - 1 + x % 2 * 2, x)
        heads = [j * side + i for j, i in ahead if 0 <= i < side and 0 <= j < side]
        body.append((heads[0], heads[-1]))
    return body


def hypercube(n: int, rng: Random) -> Body:
    """Cube-connected cycles: a train goes through the dimensions, and flips each bit or not."""
    k = max(k for k in range(1, 12) if k << k <= n)
    return [
        (corner * k + (i + 1) % k, (corner ^ 1 << i) * k + (i + 1) % k)
        for corner in range(1 << k)
        for i in range(k)
    ]


def de_bruijn(n: int, rng: Random) -> Body:
    return [(2 * v % n, (2 * v + 1) % n) for v in range(n)]


def path(n: int, rng: Random) -> Body:
    return [(max(0, v - 1), min(n - 1, v + 1)) for v in range(n)]


def ring(bodies: list[Body], rng: Random) -> Body:
    """The bodies, each joined to the next by one switch."""
    joined: Body = []
    total = sum(map(len, bodies)) + len(bodies)
    for body in bodies:
        first, gate = len(joined), len(joined) + len(body)
        joined += [(first + even, first + odd) for even, odd in body]
        joined.append((joined[first][0], (gate + 1) % total))
        joined[first] = gate, joined[first][1]
    return joined


def with_counters(body: Body, count: int, length: int, rng: Random, wells: bool = False) -> Body:
    """Each counter stands in an edge of the body, falls back to that edge's head, and leads out.

    One that is a well falls back to its own start instead, and leads on to that head.
    """
    graph = body.copy()
    for v in rng.sample(range(len(body)), count):
        head, first = graph[v][0], len(graph)
        back, last = (first, head) if wells else (head, _EXIT)
        graph[v] = first, graph[v][1]
        graph += [(back, u) for u in (*range(first + 1, first + length), last)]
    return graph


def strip(n: int, rng: Random, width: int) -> Body:
    """A cylinder: one level up, or two down and a step sideways. Its top is the way out."""
    n -= n % width
    return [
        (
            v + width if v + width < n else _EXIT,
            max(0, v // width - 2) * width + (v + 1) % width,
        )
        for v in range(n)
    ]


def layers(n: int, rng: Random, width: int) -> Body:
    """To a random switch of the next layer, or of one 2 to 5 layers back."""
    n -= n % width
    return [
        (
            (v // width + 1) * width + rng.randrange(width) if v + width < n else _EXIT,
            max(0, v // width - rng.randint(2, 5)) * width + rng.randrange(width),
        )
        for v in range(n)
    ]


Shape = Callable[[int, Random], Body]


def _closed(shape: Shape, counters: int = 1, share: float = 0.15) -> Shape:
    """`shape`, with this share of the switches in its counters."""

    def build(n: int, rng: Random) -> Body:
        length = int(n * share / counters)
        return with_counters(shape(n - counters * length, rng), counters, length, rng)

    return build


def _ring(*shapes: Shape) -> Shape:
    return lambda n, rng: ring([shape(n // len(shapes) - 1, rng) for shape in shapes], rng)


def _wells(shape: Shape, count: int, length: int) -> Shape:
    return lambda n, rng: with_counters(shape(n - count * length, rng), count, length, rng, True)


SHAPES: Mapping[str, Shape] = {
    "expander": _closed(expander),
    "regular expander": _closed(regular),
    "expander, long counter": _closed(expander, 1, 0.5),
    "expander, 10 counters": _closed(expander, 10, 0.5),
    "expander, 40 counters": _closed(expander, 40, 0.6),
    "expander, 10 wells": _closed(_wells(expander, 10, 60)),
    "expander, 40 wells": _closed(_wells(expander, 40, 20)),
    "lollipop": _closed(_ring(expander, path)),
    "lollipop, long counter": _closed(_ring(expander, expander, path), 1, 0.5),
    "dumbbell of 2": _closed(_ring(*[expander] * 2)),
    "dumbbell of 4": _closed(_ring(*[expander] * 4), 1, 0.25),
    "dumbbell of 10": _closed(_ring(*[expander] * 10)),
    "dumbbell of 30": _closed(_ring(*[regular] * 30)),
    "dumbbell, 10 counters": _closed(_ring(*[expander] * 4), 10, 0.4),
    "torus": _closed(torus),
    "torus, long counter": _closed(torus, 1, 0.5),
    "torus, 10 counters": _closed(torus, 10, 0.4),
    "torus, 10 wells": _closed(_wells(torus, 10, 40)),
    "thin torus": _closed(lambda n, rng: torus(n, rng, 12)),
    "ring of tori": _closed(_ring(*[torus] * 4)),
    "grid": _closed(grid),
    "hypercube": _closed(hypercube),
    "de Bruijn": _closed(de_bruijn),
    "strip of 10": lambda n, rng: strip(n, rng, 10),
    "strip of 20": lambda n, rng: strip(n, rng, 20),
    "strip of 40": lambda n, rng: strip(n, rng, 40),
    "layers of 12": lambda n, rng: layers(n, rng, 12),
    "layers of 40": lambda n, rng: layers(n, rng, 40),
}


def wide_graph(shape: Shape, n: int, seed: int) -> Instance:
    """Up to n switches, shuffled. A coin decides which edge is even, and where an exit leads."""
    rng = Random(seed)
    graph = shape(n, rng)
    n = len(graph)
    label = rng.sample(range(n), n)
    successors = [(0, 0)] * n
    for v, heads in enumerate(graph):
        even, odd = (n + rng.getrandbits(1) if u == _EXIT else label[u] for u in heads)
        successors[label[v]] = (even, odd) if rng.getrandbits(1) else (odd, even)
    return Instance((*(f"v{v}" for v in range(n)), "d", "dbar"), tuple(successors), label[0])
