"""Our DOT parser and Graphviz find the same nodes, edges and attributes in generated files."""

import random
from collections import Counter

import pygraphviz

from arrival.base.graphviz_lock import GRAPHVIZ
from arrival.formats.graphs import dot_syntax

NAMES = ["a", "b", "c", '"a"', "é", "_1", "7", "-1.5", ".5", '"node"', r'"d\"e"', '"f" + "g"', "fg"]
NAMES += ['"long\\\nline"', '"x -> y; }"', '"// #"', "<h>", r'"back\\"']
VALUES = ["red", "1", '"two words"', '""', "<x<b>y</b>>", '"a" + "b"', r'"\N\n"', '"]"']
KEYS = ["color", "style", '"tooltip"', "shape", "tailport"]
PORTS = ["", "", "", "", ":e", ":odd", ':"f 0"', ":0:sw"]
GAPS = [" "] * 6 + ["\n", "\t", " /* } */ ", " // ]\n", "\n# 1\n"]


def generated(rng):
    def some(make, between, most):
        return rng.choice(between).join(make() for _ in range(rng.randint(1, most)))

    def pair():
        return f"{rng.choice(KEYS)}={rng.choice(VALUES)}"

    def lists():
        return some(lambda: f"[{some(pair, [',', ';', ' '], 2)}]", [""], 2)

    def nodes():
        return some(lambda: rng.choice(NAMES) + rng.choice(PORTS), [", "], rng.choice([1, 1, 3]))

    def end(depth):
        if depth > 1 or rng.random() < 0.75:
            return nodes()
        return rng.choice(["", "subgraph", "subgraph s", "SubGraph t"]) + block(depth + 1)

    def statement(depth):
        match rng.randrange(8):
            case 0:
                return rng.choice(["node", "edge", "Edge", "graph"]) + lists()
            case 1:
                return pair()
            case 2 | 3:
                return end(depth) + rng.choice(["", lists()])
        ends = [end(depth) for _ in range(rng.choice([2, 2, 3]))]
        # With a key in a subgraph, Graphviz lets parallel edges into a strict graph.
        key = "" if "strict" in start else rng.choice(["", "", "", "[key=k]", "[key=l]"])
        return (
            f"{rng.choice(GAPS)}->{rng.choice(GAPS)}".join(ends) + rng.choice(["", lists()]) + key
        )

    def block(depth):
        parts = (statement(depth) for _ in range(rng.randint(0, 3 if depth else 6)))
        return (
            "{" + "".join(part + rng.choice(["", ";"]) + rng.choice(GAPS) for part in parts) + "}"
        )

    start = rng.choice(["digraph", "DiGraph g", 'digraph "g h"', "strict digraph"])
    return start + block(0)


def stated(attributes):
    """Key by key, since pygraphviz lists no value that equals the default."""
    keys = [key.strip('"') for key in (*KEYS, "headport")]
    return frozenset((key, value) for key in keys if (value := attributes.get(key)))


def by_graphviz(text):
    with GRAPHVIZ:
        graph = pygraphviz.AGraph(string=text)
        nodes = [(str(v), stated(v.attr)) for v in graph]
        edges = [pygraphviz.Edge(graph, eh=edge.handle) for edge in graph.edges()]
        return (
            nodes,
            Counter((*map(str, e), stated(e.attr)) for e in edges),
            stated(graph.graph_attr),
        )


def by_us(text):
    parsed = dot_syntax.parse(text)
    nodes = [(v, stated(found)) for v, found in parsed.nodes.items()]
    edges = Counter((a.tail, a.head, stated(a.attributes)) for a in parsed.arrows)
    return nodes, edges, stated(parsed.attributes)


def test_generated_files_parse_as_in_graphviz():
    for seed in range(400):
        text = generated(random.Random(seed))
        assert by_us(text) == by_graphviz(text), text
