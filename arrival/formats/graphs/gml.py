"""GML, as networkx, igraph, Gephi and yEd write it.

The parser in networkx sorts edges by their tails, and refuses repeated labels and parallel edges
that the file does not announce. So the few rules of the syntax are here.
"""

import re
from dataclasses import dataclass, field

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes
from arrival.formats.graphs.digraph import check_size, reading_of, second_graph, undirected
from arrival.formats.reading import MAX_DEPTH, Reading, check_pieces, decode, too_deep

_TOKEN = re.compile(r'\s++|#[^\n]*+|("[^"]*+"?|[][]|[^][\s"]++)')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ARROWHEADS = ("standard", "delta", "white_delta", "plain", "short")
_LAYOUT = ("smoothbends", "arctype", "archeight", "arcratio")
_TO_ESCAPE = re.compile(r'[^ -~]|["&]')


@dataclass(slots=True)
class _Block:
    """What stands between a pair of brackets, after `key`."""

    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["_Block"] = field(default_factory=list)

    def all(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key == key]

    def required(self, key: str) -> str:
        if key not in self.values:
            raise ArrivalError(f"The {self.key} on line {self.line} has no '{key}'. Add it.")
        return self.values[key]


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    graphs = _parse(text).all("graph")
    if not graphs:
        raise ArrivalError("The file has no graph. GML looks like: graph [ node [ id 0 ] ].")
    if len(graphs) > 1:
        raise second_graph(graphs[1].line)
    graph = graphs[0]
    if not attributes.is_true(graph.values.get("directed")):
        raise undirected("Write 'directed 1' after 'graph ['.")
    nodes = [attributes.node_of(node.required("id"), _found(node)) for node in graph.all("node")]
    edges = [
        attributes.edge_of(
            edge.required("source"), edge.required("target"), _found(edge), edge.line
        )
        for edge in graph.all("edge")
    ]
    return reading_of(attributes.graph_of(nodes, edges, graph.values, notes), even)


def write(draft: Draft) -> str:
    ids = {name: v for v, name in enumerate(draft.names)}
    lines = ["directed 1", "multigraph 1", *_pairs(attributes.graph_attributes(draft))]
    for name, written in attributes.written_nodes(draft):
        point = {axis: written.pop(axis) for axis in "xy" if axis in written}
        fields = _pairs({"id": ids[name], "label": name, **written})
        fields += ["graphics [", *_pairs(point), "]"] if point else []
        lines.append(f"node [ {' '.join(fields)} ]")
    for tail, head, parity in attributes.written_edges(draft):
        style = ' graphics [ style "dashed" ]' if parity == "odd" else ""
        lines.append(f'edge [ source {ids[tail]} target {ids[head]} parity "{parity}"{style} ]')
    return "graph [\n" + "".join(f"  {line}\n" for line in lines) + "]\n"


def _pairs(written: attributes.Written) -> list[str]:
    return [f"{key} {_value(value)}" for key, value in written.items()]


def _value(value: str | float) -> str:
    if isinstance(value, str):
        return '"' + _TO_ESCAPE.sub(lambda match: f"&#{ord(match[0])};", value) + '"'
    text = repr(value)
    return text if "." in text else text.replace("e", ".0e")  # A real number needs its point.


def _found(block: _Block) -> dict[str, str]:
    found: dict[str, str] = {}
    for inner in block.blocks:
        if inner.key == "graphics":
            drawn = inner.values
            found |= {k: value for k, value in drawn.items() if k not in _LAYOUT}
            if block.key == "edge":
                found.pop("type", None)  # A line, an arc or a spline.
            found |= attributes.direction(
                drawn.get("sourcearrow") in _ARROWHEADS or drawn.get("arrow") in ("first", "both"),
                drawn.get("targetarrow") in _ARROWHEADS or drawn.get("arrow") in ("last", "both"),
            )
        elif inner.key == "labelgraphics" and "text" in inner.values:
            found["label"] = inner.values["text"]
        elif inner.key not in ("labelgraphics", "edgeanchor"):
            found |= {f"{inner.key}.{k}": value for k, value in _found(inner).items()}
    return found | block.values


def _parse(text: str) -> _Block:
    stack = [_Block("", 0)]
    key, line, nodes, count = "", 1, 0, 0
    for match in _TOKEN.finditer(text):
        token = match[1]
        count += not match[0].isspace()
        check_pieces(count, "words and marks")
        if token is None:
            pass
        elif not key and token == "]" and len(stack) > 1:
            stack.pop()
        elif not key:
            if not _KEY.fullmatch(token):
                raise ArrivalError(
                    f"Line {line} is not valid GML: a key must stand where {quoted(token)} does. "
                    "Check the brackets, and put text in double quotes."
                )
            key = token.lower()
        elif token == "[":
            if len(stack) > MAX_DEPTH:
                raise too_deep(f"Line {line}", "brackets", "Check that each is closed.")
            nodes += key == "node"
            check_size(nodes)
            stack[-1].blocks.append(_Block(key, line))
            stack.append(stack[-1].blocks[-1])
            key = ""
        else:
            _set(stack[-1], key, token, line)
            key = ""
        line += match[0].count("\n")
    if len(stack) > 1:
        raise ArrivalError(f"The bracket on line {stack[-1].line} is never closed. Add ']'.")
    if key:
        raise ArrivalError(f"The file ends with {quoted(key)}, which has no value. Remove it.")
    return stack[0]


def _set(block: _Block, key: str, token: str, line: int) -> None:
    if token == "]":
        raise ArrivalError(f"On line {line}, {quoted(key)} has no value. Add one.")
    if token.count('"') == 1:
        raise ArrivalError(
            f"The text that starts on line {line} has no end. Add the closing quote."
        )
    value = attributes.without_entities(token.strip('"'))
    if key in block.values and key in ("id", "source", "target"):
        raise ArrivalError(f"Line {line} gives one {block.key} a second '{key}'. Remove one.")
    if key in block.values and key == "pos":  # networkx writes a pair by repeating its key.
        value = f"{block.values[key][:50]},{value}"
    block.values[key] = value
