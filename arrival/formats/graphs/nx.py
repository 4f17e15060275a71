"""Instances to and from networkx graphs."""

import warnings
from collections.abc import Mapping
from typing import Any

from arrival.base.arguments import wrong_type
from arrival.editing.draft import Draft
from arrival.formats.answers import answered
from arrival.formats.graphs import attributes
from arrival.formats.graphs.digraph import reading_of, undirected, unused
from arrival.instance import Instance, require_instance


def to_networkx(instance: Instance) -> Any:
    """A `networkx.MultiDiGraph` whose nodes are the names.

    Each edge has the key and the `parity` "even" or "odd". Where they apply, nodes have a `role`
    ("origin", "d" or "dbar"), their place in `S` from 1, and `x` and `y`.
    """
    import networkx

    draft = Draft.of(require_instance(instance))
    graph = networkx.MultiDiGraph(**attributes.graph_attributes(draft))
    graph.add_nodes_from(attributes.written_nodes(draft))
    for tail, head, parity in attributes.written_edges(draft):
        graph.add_edge(tail, head, key=parity, parity=parity)
    return graph


def from_networkx(
    graph: Any, *, even: str | None = None, origin: str | None = None, yes: str | None = None
) -> Instance:
    """The instance in a `DiGraph` or `MultiDiGraph`. What was assumed comes as warnings.

    `even`, `origin` and `yes` say what the graph does not, as for `load`.
    """
    if not hasattr(graph, "is_directed"):
        fix = "Give a DiGraph or a MultiDiGraph, or read a file with arrival.load(path)."
        raise wrong_type("The graph", graph, "a networkx graph", fix)
    if not graph.is_directed():
        raise undirected("Use a DiGraph or a MultiDiGraph.")
    ids: dict[object, str] = {}
    taken: set[str] = set()
    for v in graph:  # 1 and "1" are different nodes.
        ids[v] = unused(str(v), taken)
        taken.add(ids[v])
    # networkx keeps the defaults of a GraphML or GEXF file apart from its nodes and edges.
    stated = (graph.graph.get(f"{kind}_default") for kind in ("node", "edge"))
    of_node, of_edge = (_found(found) if isinstance(found, Mapping) else {} for found in stated)
    nodes = [
        attributes.node_of(ids[v], of_node | _found(data)) for v, data in graph.nodes(data=True)
    ]
    if graph.is_multigraph():
        links = [(u, v, {"key": k, **data}) for u, v, k, data in graph.edges(keys=True, data=True)]
    else:
        links = list(graph.edges(data=True))
    edges = [attributes.edge_of(ids[u], ids[v], of_edge | _found(data)) for u, v, data in links]
    about = _found(graph.graph)
    if isinstance(destinations := graph.graph.get("destinations"), list | tuple):
        about |= zip(("d", "dbar"), map(str, destinations), strict=False)
    reading = answered(reading_of(attributes.graph_of(nodes, edges, about), even), origin, yes)
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    return reading.draft.instance()


def _found(data: Mapping[object, Any]) -> dict[str, str]:
    found = {str(key).lower(): str(value) for key, value in data.items() if value is not None}
    for key, inner in data.items():
        if isinstance(inner, Mapping):
            del found[str(key).lower()]
            found |= {f"{key}.{k}".lower(): str(value) for k, value in inner.items()}
    if isinstance(pos := data.get("pos"), list | tuple):  # Its numbers may be NumPy's.
        found["pos"] = ",".join(map(str, pos))
    return found
