"""All small instances, and each measure against its definition."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, count, islice, permutations

import networkx
import numpy
import pytest

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, MethodFault
from arrival.experiments.measures import MEASURES, Measured, measure_named
from arrival.instance import Instance
from arrival.run import run_procedure, simulate
from arrival.teaching.samples import samples


@pytest.mark.parametrize(("n", "number"), [(1, 8), (2, 96), (3, 1_868), (4, 49_460)])
def test_the_small_instances_are_so_many_and_half_are_yes(n, number):
    ends = [simulate(a) for a in arrival.instances(n)]
    assert Counter(end.vertex for end in ends) == {n: number // 2, n + 1: number // 2}
    assert max(end.steps for end in ends) == 2 ** (n + 1) - 2


def test_no_two_small_instances_differ_only_in_names():
    def renamed(a, order):
        new = {old: v for v, old in enumerate((0, *order, 3, 4))}
        return tuple(tuple(new[head] for head in a.successors[v]) for v in (0, *order))

    shapes = [
        min(renamed(a, order) for order in permutations((1, 2))) for a in arrival.instances(3)
    ]
    assert len(set(shapes)) == len(shapes)
    assert not any(a.stranded for a in islice(arrival.instances(7), 500))


def test_each_measure_is_what_its_definition_says():
    seen = Counter()
    for seed in range(150):
        rng = random.Random(seed)
        a = arrival.generate(rng.choice(["random", "slide", "race"]), rng.randint(3, 15), seed)
        a = Instance(a.names, a.successors, a.origin, S=tuple(rng.sample(range(a.n), 2)))
        path = list(run_procedure(a))
        graph = networkx.DiGraph((v, u) for v, pair in enumerate(a.successors) for u in pair)
        far = networkx.multi_source_dijkstra_path_length(graph.reverse(), {a.d, a.dbar} & {*graph})
        found = arrival.solve(a, vertices=a.named(a.S), search="fps")
        by_phi = arrival.solve(a, set="phi", search="nested", order="greedy")
        expected = {
            "n": len(a.names) - 2,
            "steps": len(path),
            "verdict": int(path[-1].head == a.d),
            "visits": max(Counter(step.tail for step in path).values()),
            "distance": far[a.origin],
            "ell": max(far.values()),
            "phi": len(by_phi.S),
            "fvs": next(
                k for k in count() if any(_is_fvs(graph, S) for S in combinations(graph, k))
            ),
            "traps": len(arrival.solve(a, set="traps").S),
            "surplus": sum(sum(x.values()) for x in found.flow.values()) - len(path),
            "probes(phi+nested)": by_phi.probes,
            "iterations(phi+nested+greedy)": by_phi.iterations,
        }
        measured = Measured(a, Budget())
        assert {name: measured[name] for name in expected} == expected
        seen.update(name for name, value in expected.items() if value)
    assert seen.keys() >= MEASURES.keys()


def _is_fvs(graph, S):
    return networkx.is_directed_acyclic_graph(networkx.restricted_view(graph, S, ()))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("stpes", "no measure 'stpes'"),
        ("probes", "Say whose"),
        ("probes(auto)", "counts no probes"),
        ("iterations(traps+least)", "counts no iterations"),
        ("probes(phi)", "no method"),
    ],
)
def test_a_wrong_name_is_told(text, cause):
    with pytest.raises(ArrivalError, match=cause):
        measure_named(text)


def test_an_own_measure_may_return_any_number():
    a = samples()["tour"].instance()
    for value, number in ((numpy.int64(3), 3), (0.1, Fraction(1, 10)), (numpy.bool_(True), 1)):
        arrival.register_measure("Mine", lambda a, value=value: value)
        assert Measured(a, Budget())[measure_named("mine")] == number
    arrival.register_measure("Mine", lambda a: float("nan"))
    with pytest.raises(MethodFault, match="finite number"):
        Measured(a, Budget())["Mine"]
    for name in ("steps", "implies", "seed", "a-b"):
        with pytest.raises(ArrivalError, match=name):
            arrival.register_measure(name, len)
