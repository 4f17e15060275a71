"""Node-link JSON, as networkx and d3 write it."""

import json
from collections.abc import Iterable

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes
from arrival.formats.graphs.digraph import ReadEdge, check_size, reading_of, undirected
from arrival.formats.json_syntax import Number, parse
from arrival.formats.meanings import is_start
from arrival.formats.reading import Reading, decode


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    top = parse(text)
    if not isinstance(top, dict) or not top.keys() & {"nodes", "edges", "links"}:
        raise ArrivalError(
            'The file is not node-link JSON, which looks like {"nodes": [{"id": "a"}], '
            '"edges": [{"source": "a", "target": "a"}]}.'
        )
    if top.get("directed") is not None and not attributes.is_true(_text(top["directed"])):
        raise undirected('Write "directed": true.')
    if top.get("edges") and top.get("links"):
        raise ArrivalError("The file has both 'edges' and 'links'. Keep one of the two.")
    if not top.keys() & {"edges", "links"} and top.get("adjacency"):
        raise ArrivalError("The file is adjacency JSON. Save it with networkx's node_link_data.")
    key = "links" if top.get("links") else "edges"
    vertices, links = _entries(top, "nodes"), _entries(top, key)
    check_size(len(vertices), len(links))
    found = [_found(v) if isinstance(v, dict) else {"id": _text(v)} for v in vertices]
    ids = [v.get("id", v.get("key", v.get("name", str(i)))) for i, v in enumerate(found)]
    edges = [_link(link, f"Entry {i:,} of '{key}'") for i, link in enumerate(links, 1)]
    # d3 and early networkx refer to a node by its place in the list.
    ends = {end for edge in edges for end in (edge.tail, edge.head)}
    places = {str(i): id for i, id in enumerate(ids)}
    if not ends <= set(ids) and ends <= places.keys():
        edges = [edge._replace(tail=places[edge.tail], head=places[edge.head]) for edge in edges]
        notes.append("Read the ends of edges as places in the list of nodes, counted from 0.")
    nodes = [attributes.node_of(id, values) for id, values in zip(ids, found, strict=True)]
    beside = {key: value for key, value in top.items() if not isinstance(value, dict | list)}
    about = {key: text for key, text in _found(beside).items() if is_start(key) or key == "source"}
    about |= _found(top["graph"]) if isinstance(top.get("graph"), dict) else {}
    return reading_of(attributes.graph_of(nodes, edges, about, notes), even)


def write(draft: Draft) -> str:
    nodes = ({"id": name, **written} for name, written in attributes.written_nodes(draft))
    edges = (
        {"source": tail, "target": head, "key": parity, "parity": parity}
        for tail, head, parity in attributes.written_edges(draft)
    )
    return (
        '{\n  "directed": true,\n  "multigraph": true,\n'
        f'  "graph": {json.dumps(attributes.graph_attributes(draft), ensure_ascii=False)},\n'
        f'  "nodes": {_list(nodes)},\n  "edges": {_list(edges)}\n}}\n'
    )


def _list(entries: Iterable[object]) -> str:
    lines = ",\n".join(f"    {json.dumps(entry, ensure_ascii=False)}" for entry in entries)
    return f"[\n{lines}\n  ]" if lines else "[]"


def _entries(top: dict[str, object], key: str) -> list[object]:
    entries = top.get(key) or []
    if not isinstance(entries, list):
        raise ArrivalError(f"'{key}' is not a list. Put its entries in square brackets.")
    return entries


def _link(link: object, where: str) -> ReadEdge:
    found = {}
    if isinstance(link, dict):
        found = _found(link)
        # Once d3 has laid a graph out, the ends of its links are whole nodes.
        for end in ("source", "target"):
            if isinstance(link.get(end), dict) and "id" in link[end]:
                found[end] = _text(link[end]["id"])
    elif isinstance(link, list) and len(link) <= 3:
        found = dict(zip(("source", "target", "label"), map(_text, link), strict=False))
        found |= _found(link[2]) if len(link) == 3 and isinstance(link[2], dict) else {}
    tail, head = found.get("source", found.get("from")), found.get("target", found.get("to"))
    if tail is None or head is None:
        raise ArrivalError(f"{where} has no '{'source' if tail is None else 'target'}'. Add it.")
    arrows = found.get("arrows", "")  # As vis.js draws them.
    found |= attributes.direction("from" in arrows, "to" in arrows)
    return attributes.edge_of(tail, head, found)


def _found(entry: dict[str, object]) -> dict[str, str]:
    found: dict[str, str] = {}
    for key, value in entry.items():
        if key == "destinations" and isinstance(value, list):
            found |= zip(("d", "dbar"), map(_text, value), strict=False)
        elif key == "color" and isinstance(value, dict) and "color" in value:
            found[key] = _text(value[key])
        elif isinstance(value, dict):
            prefix = "" if key in ("data", "attributes", "position") else f"{key.lower()}."
            if key not in ("source", "target"):
                found = {prefix + k: text for k, text in _found(value).items()} | found
        elif value is not None:
            found[key.lower()] = _text(value)
    return found


def _text(value: object) -> str:
    if isinstance(value, Number):
        return value.text
    if isinstance(value, list):  # A tuple, such as a point of a grid.
        return f"({', '.join(map(_text, value))})"
    return str(value)
