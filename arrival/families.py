"""Seeded generators of terminating instances.

Each family is laid out on 0..n-1 with origin 0, d = n and d̄ = n + 1. `generate` then shuffles the
vertices, so that their order tells a solver nothing.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from random import Random

from arrival.base.budget import Budget
from arrival.base.counts import short
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.instance import MAX_VERTICES, Instance, distances

Successors = list[tuple[int, int]]

_OWN_SECONDS = 30
_FUNNEL_WIDTH = 4
_RAILS_APART = 15  # Up to this level, no edge changes sides.
_ROUGH_STRETCH = 12


@dataclass(frozen=True)
class Family:
    description: str
    build: Callable[[int, int, Random], Successors] | None  # From n, K and the random source.
    min_n: int = 1
    default_k: int | None = None  # None if the name takes no K.
    min_k: int = 0
    least_n: Callable[[int], int] = lambda k: k  # For a K.
    tossed: bool = True  # Whether a coin decides which edge is even.
    own: Callable[[int, int, Budget], Instance] | None = None  # A user's, from its size and seed.

    @property
    def is_own(self) -> bool:
        return self.own is not None


def _counter(n: int, k: int, rng: Random) -> Successors:
    return [(0, i + 1) for i in range(n)]


def _slip(i: int, rng: Random) -> int:
    """2 to 5 places back from i, and no lower than the floor."""
    return max(0, i - rng.randint(2, 5))


def _slide(n: int, k: int, rng: Random) -> Successors:
    return [*((i + 1, _slip(i, rng)) for i in range(n - 1)), (n, n + 1)]


def _fall(n: int, k: int, rng: Random) -> Successors:
    return [*((i + 1, rng.randint(0, i)) for i in range(n - 1)), (n, n + 1)]


def _funnel(n: int, k: int, rng: Random) -> Successors:
    layers = [range(i, min(n, i + _FUNNEL_WIDTH)) for i in range(0, n, _FUNNEL_WIDTH)]
    layers.append(range(n, n + 2))
    return [
        (rng.choice(onward), rng.choice(layers[_slip(i, rng)]))
        for i, (layer, onward) in enumerate(pairwise(layers))
        for _ in layer
    ]


def _race(n: int, k: int, rng: Random) -> Successors:
    successors = [(1, 2)] * n
    for first, end in ((1, n), (2, n + 1)):
        slope = [0, *range(first, n, 2), end]
        for i in range(1, len(slope) - 1):
            successors[slope[i]] = (slope[i + 1], slope[_slip(i, rng)])
    return successors


def _wells(n: int, k: int, rng: Random) -> Successors:
    successors = []
    for floor, above in pairwise(n * well // k for well in range(k + 1)):
        successors += _slope(floor, above - 1, rng)
        successors.append((above if above < n else rng.choice((n, n + 1)), 0))
    return successors


def _slope(floor: int, above: int, rng: Random) -> Successors:
    """The switches from `floor` up to, but without, `above`, each of which slips."""
    return [(v + 1, floor + _slip(v - floor, rng)) for v in range(floor, above)]


def _web(n: int, k: int, rng: Random) -> Successors:
    floors = [n * well // k for well in range(k + 1)]
    successors = []
    for well, (floor, above) in enumerate(pairwise(floors)):
        top = max(floor, above - 2)
        successors += _slope(floor, top, rng)
        successors += [(v + 1, floors[max(0, well - rng.randint(1, 3))]) for v in range(top, above)]
    return [*successors[:-1], (n, n + 1)]


def _nest(n: int, k: int, rng: Random) -> Successors:
    parts = 2 ** (k + 1) - 1  # The slides and ramps.
    sizes = ((n - 1) * (i + 1) // parts - (n - 1) * i // parts for i in range(parts))
    successors: Successors = []

    def build(level: int) -> None:
        floors = []
        for _ in range(2 if level else 0):
            floors.append(len(successors))
            build(level - 1)
        first = len(successors)
        above = first + next(sizes)
        if level:
            successors.extend((v + 1, rng.choice(floors)) for v in range(first, above))
        else:
            successors.extend(_slope(first, above, rng))

    build(k)
    return [*successors, (n, n + 1)]


def _rails(n: int, k: int, rng: Random) -> Successors:
    successors = []
    for v in range(n):
        level, side = divmod(v, 2)
        if level > _RAILS_APART and rng.random() < 0.1:
            side = 1 - side
        onward = v + 2 if v + 2 < n else n + v % 2
        successors.append((onward, 2 * max(0, level - rng.randint(1, 4)) + side))
    return successors


def _rough(n: int, k: int, rng: Random) -> Successors:
    def vertex(place: int) -> int:
        """The origin, 0, is in the middle."""
        return n if place < 0 else n + 1 if place >= n else (place - n // 2) % n

    successors, downhill = [(0, 0)] * n, 1
    for place in range(n):
        if rng.random() < 1 / _ROUGH_STRETCH:
            downhill = -downhill
        if min(place, n - 1 - place) < _ROUGH_STRETCH:
            downhill = 1 if place < n // 2 else -1
        slip = downhill * rng.randint(2, 4)
        successors[vertex(place)] = vertex(place - downhill), vertex(place + slip)
    return successors


def _lolli(n: int, k: int, rng: Random) -> Successors:
    counter = n - n // 2
    path = counter - counter // 5
    successors = [(v + 1, rng.randrange(path)) for v in range(path)]
    successors += [(v - 1, min(v + 1, counter - 1)) for v in range(path, counter)]
    successors[0] = (1, counter)
    # The expander's cycle closes, and its last switch leads into the path.
    successors[path - 1] = (0, path if path < counter else successors[path - 1][1])
    return [*successors, *((0, v + 1) for v in range(counter, n - 1)), (n, n + 1)]


def _uniform(n: int, k: int, rng: Random) -> Successors:
    while True:  # Most draws are terminating, whatever n is.
        successors = [(rng.randrange(n + 2), rng.randrange(n + 2)) for _ in range(n)]
        if len(distances(successors, (n, n + 1))) == n + 2:
            return successors


def _back_edges(n: int, k: int, rng: Random) -> Successors:
    # Short hops keep the train from skipping the back edges.
    successors = [(i + 1, min(n + 1, i + rng.randint(1, 3))) for i in range(n - 1)]
    successors.append((n, n + 1))
    for i in rng.sample(range(n), k):
        successors[i] = (i + 1, rng.randint(0, i))
    return successors


FAMILIES: dict[str, Family] = {
    "counter": Family(
        "The binary counter: even edges go back to the origin, odd edges one switch on.",
        _counter,
        tossed=False,
    ),
    "slide": Family("Each switch leads one place on, and 2 to 5 places back.", _slide),
    "fall": Family("Each switch leads one place on, and back to any place so far.", _fall),
    "funnel": Family("Layers of four: on to the next layer, and 2 to 5 layers back.", _funnel),
    "race": Family("Two slides from one floor, one to each destination.", _race, min_n=3),
    "wells": Family(
        "3 slides in a row, or K in wells-K; each top leads to the next floor and the first.",
        _wells,
        default_k=3,
        min_k=1,
    ),
    "web": Family(
        "3 slides, or K in web-K; each top leads to the next floor, and 1 to 3 floors back.",
        _web,
        default_k=3,
        min_k=1,
    ),
    "nest": Family(
        "Traps of traps, 2 levels deep or K in nest-K: two nests, then a ramp back to either.",
        _nest,
        default_k=2,
        min_n=2,
        least_n=lambda k: 2 ** (k + 1),
    ),
    "rails": Family("Two slides side by side; some back edges change sides.", _rails, min_n=2),
    "rough": Family("A line whose slope turns at random, with a destination at each end.", _rough),
    "lolli": Family(
        "A wide graph: a random expander, a two-way path from it, and a counter as the way out.",
        _lolli,
        min_n=3,
    ),
    "random": Family("Uniformly random among the terminating instances.", _uniform),
    "back-edges": Family(
        "An acyclic graph with 2 back edges, or K in back-edges-K.", _back_edges, default_k=2
    ),
}


def generate(family: str, n: int, seed: int = 0, budget: Budget | None = None) -> Instance:
    """A terminating instance with n switches. The same arguments give the same instance.

    `family` is a key of `FAMILIES`, with its K if it takes one: "slide", "wells-4".
    A user's family has its own meaning of n, and only it needs the `budget`.
    """
    chosen, k = _lookup(family)
    if chosen.own:
        if not 0 <= n <= MAX_VERTICES:
            raise ArrivalError(f"n is {short(n)}. Choose n from 0 to {MAX_VERTICES:,}.")
        return chosen.own(n, seed, budget or Budget(_OWN_SECONDS))
    assert chosen.build
    min_n = max(chosen.min_n, chosen.least_n(k or 0))
    if min_n > MAX_VERTICES:
        raise ArrivalError(
            f"{quoted(family)} needs more than {MAX_VERTICES:,} switches. Choose a smaller K."
        )
    if not min_n <= n <= MAX_VERTICES:
        raise ArrivalError(
            f"n is {short(n)}. For {quoted(family)}, choose n from {min_n:,} to {MAX_VERTICES:,}."
        )
    if k is None:
        k = max(k for k in range((chosen.default_k or 0) + 1) if chosen.least_n(k) <= n)
    rng = Random(seed)
    built = chosen.build(n, k, rng)
    label = [*rng.sample(range(n), n), n, n + 1]
    successors = [(0, 0)] * n
    for v, (even, odd) in enumerate(built):
        if chosen.tossed and rng.getrandbits(1):
            even, odd = odd, even
        successors[label[v]] = (label[even], label[odd])
    return Instance(
        (*(f"v{v + 1}" for v in range(n)), "d", "dbar"),
        tuple(successors),
        label[0],
        f"{family.capitalize()}, n = {n}, seed {seed}",
        chosen.description,
    )


def family_named(name: str) -> Family:
    return _lookup(name)[0]


def _lookup(name: str) -> tuple[Family, int | None]:
    """The family of that name, and the K that the name gives."""
    if name in FAMILIES:
        return FAMILIES[name], None
    parts = re.fullmatch("(.+)-([0-9]{1,9})", name)
    if parts is None or parts[1] not in FAMILIES:
        raise ArrivalError(
            f"There is no family {quoted(name)}. Choose among {listed([*FAMILIES], 30)}. "
            "A plug-in's family needs its --plugin."
        )
    family, k = FAMILIES[parts[1]], int(parts[2])
    if family.default_k is None:
        raise ArrivalError(f"The family {quoted(parts[1])} takes no number. Leave out '-{k}'.")
    if not family.min_k <= k <= MAX_VERTICES:
        raise ArrivalError(
            f"K is {k:,} in {quoted(name)}. Choose K from {family.min_k} to {MAX_VERTICES:,}."
        )
    return family, k
