"""ARRIVAL instances (Section 2), their distances and layers."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain

from arrival.base.arguments import as_list, wrong_type
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, listed, quoted

EVEN, ODD = 0, 1
PARITIES = ("even", "odd")
MAX_VERTICES = 20_000  # In a file, a drawing or a generated instance.

XY = tuple[float, float]  # Where a vertex is drawn.


@dataclass(frozen=True, repr=False)
class Instance:
    """An ARRIVAL instance with V = 0..n-1, d = n and d̄ = n + 1.

    A switch always has two edges, even when both lead to one vertex: edge 2v is the even edge of
    v, and edge 2v + 1 its odd edge. `S` and `positions` are what the file suggested; like the
    title, they take no part in comparisons.
    """

    names: tuple[str, ...]  # Of V, then d, then d̄.
    successors: tuple[tuple[int, int], ...]  # (s_even(v), s_odd(v))
    origin: int = 0
    name: str = field(default="", compare=False)
    description: str = field(default="", compare=False)
    S: tuple[int, ...] = field(default=(), compare=False)
    positions: Mapping[str, XY] = field(default_factory=dict, compare=False)

    def __post_init__(self) -> None:
        n = self.n
        if n == 0:
            raise ArrivalError("The graph has no switch. Add at least one.")
        if len(self.names) != n + 2 or len(set(self.names)) != n + 2:
            raise ArrivalError(f"{n} switches and two destinations need {n + 2} different names.")
        for v, pair in enumerate(self.successors):
            if len(pair) != 2 or not (0 <= pair[0] < n + 2 and 0 <= pair[1] < n + 2):
                raise ArrivalError(
                    f"Switch {quoted(self.names[v])} needs an even and an odd successor, "
                    f"each a vertex from 0 to {n + 1}."
                )
        if not all(0 <= v < n for v in (self.origin, *self.S)):
            raise ArrivalError(f"The origin and the vertices of S must be switches, 0 to {n - 1}.")

    def __repr__(self) -> str:
        title = f" {quoted(self.name)}" if self.name else ""
        return (
            f"<Instance{title}: {counted(self.n, 'switch', 'switches')}, "
            f"origin {quoted(self.names[self.origin])}, destinations {listed(self.names[-2:])}>"
        )

    @property
    def n(self) -> int:
        return len(self.successors)

    @property
    def d(self) -> int:
        return self.n

    @property
    def dbar(self) -> int:
        return self.n + 1

    @cached_property
    def index(self) -> Mapping[str, int]:
        """The number of each vertex, by name."""
        return {name: v for v, name in enumerate(self.names)}

    @cached_property
    def heads(self) -> tuple[int, ...]:
        """The head of each edge."""
        return tuple(chain.from_iterable(self.successors))

    @cached_property
    def dist(self) -> tuple[int, ...]:
        """The length of the shortest path from each vertex to a destination."""
        return self.distances_to(())

    @property
    def ell(self) -> int:
        """ℓ, the largest distance to a destination (Lemma 2)."""
        return max(self.dist)

    @cached_property
    def layers(self) -> tuple[tuple[int, ...], ...]:
        """L_0, ..., L_ℓ: the vertices by their distance (Lemma 10)."""
        layers: list[list[int]] = [[] for _ in range(self.ell + 1)]
        for v, m in enumerate(self.dist):
            layers[m].append(v)
        return tuple(map(tuple, layers))

    @cached_property
    def stranded(self) -> tuple[int, ...]:
        """The switches that reach no destination. An instance is terminating if there are none."""
        reached = distances(self.successors, (self.d, self.dbar))
        return tuple(v for v in range(self.n) if v not in reached)

    def distances_to(self, S: Iterable[int]) -> tuple[int, ...]:
        """The length of the shortest path from each vertex to S or a destination."""
        self.require_terminating()
        found = distances(self.successors, (self.d, self.dbar, *S))
        return tuple(found[v] for v in range(self.n + 2))

    def require_terminating(self) -> None:
        if self.stranded:
            raise ArrivalError(
                f"No destination can be reached from {listed(self.named(self.stranded))}, so the "
                "train may run forever. Add a way out, or make the instance terminating "
                f"(--make-terminating): edges into them then go to {quoted(self.names[-1])}."
            )

    def made_terminating(self) -> "Instance":
        """The usual reduction: edges into stranded vertices go to d̄ ("the train runs forever")."""
        target = dict.fromkeys(self.stranded, self.dbar)
        successors = tuple((target.get(e, e), target.get(o, o)) for e, o in self.successors)
        return replace(self, successors=successors)

    def named(self, vertices: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.names[v] for v in vertices)

    def switches(self, names: Iterable[object]) -> tuple[int, ...]:
        """The numbers of these switches, in the order given. Each may be named once.

        A name that is no text counts as its text, as the nodes of a networkx graph do.
        """
        found: dict[int, None] = {}
        for name in map(str, as_list(names, "The vertices", "names: ['a', 'b']")):
            v = self.index.get(name)
            if v is None or v >= self.n:
                cause = "is not in the graph" if v is None else "is a destination"
                raise ArrivalError(
                    f"{quoted(name)} {cause}. Choose among the switches: {listed(self.names[:-2])}."
                )
            if v in found:
                raise ArrivalError(f"{quoted(name)} is named twice. Name each switch once.")
            found[v] = None
        return tuple(found)

    def nearest_first(self, S: Iterable[int]) -> tuple[int, ...]:
        """S in the order that the searches like: the farthest vertex is the outermost coordinate.

        This takes several times fewer probes than the reverse.
        """
        return tuple(sorted(set(S), key=lambda v: (self.dist[v], v)))


def require_instance(value: object) -> Instance:
    """`value`, as given to a function of the library."""
    if isinstance(value, Instance):
        return value
    if isinstance(value, str | os.PathLike):
        fix = "Read a file with arrival.load(path)."
    elif hasattr(value, "is_directed"):
        fix = "Convert it with arrival.from_networkx(graph)."
    else:
        fix = "Get one from arrival.load, arrival.generate or arrival.from_networkx."
    raise wrong_type("The instance", value, "an Instance", fix)


def distances(successors: Sequence[Sequence[int]], targets: Iterable[int]) -> dict[int, int]:
    """The distance to `targets` of each vertex that reaches them, by breadth-first search.

    `successors` has a pair for each switch, and the two destinations are numbered after those.
    """
    predecessors: list[list[int]] = [[] for _ in range(len(successors) + 2)]
    for v, (even, odd) in enumerate(successors):
        predecessors[even].append(v)
        predecessors[odd].append(v)
    dist = dict.fromkeys(targets, 0)
    queue = list(dist)
    for v in queue:
        for tail in predecessors[v]:
            if tail not in dist:
                dist[tail] = dist[v] + 1
                queue.append(tail)
    return dist


def topological_order(a: Instance, S: Iterable[int]) -> list[int] | None:
    """V \\ S with all edges pointing forward, or None if S is no feedback vertex set."""
    indegree = dict.fromkeys(sorted(set(range(a.n)) - set(S)), 0)
    for v in indegree:
        for head in a.successors[v]:
            if head in indegree:
                indegree[head] += 1
    order = [v for v, degree in indegree.items() if degree == 0]
    for v in order:
        for head in a.successors[v]:
            if head in indegree:
                indegree[head] -= 1
                if indegree[head] == 0:
                    order.append(head)
    return order if len(order) == len(indegree) else None
