"""Adjacency lists, as networkx writes them: a line holds a vertex and then its successors."""

import re
from collections.abc import Iterator
from itertools import islice

from arrival.formats.graphs import attributes
from arrival.formats.graphs.digraph import Digraph, Node, ReadEdge, check_size, reading_of
from arrival.formats.reading import Reading, decode, numbered_matches, speller
from arrival.formats.tables import cells, declared

_LINE = re.compile(r"^[^\S\n]*+([^#\s][^#\n]*+)", re.M)
_WORD = re.compile(r"[^\s,]++")
_HEADER = re.compile(r"#.*+\n# GMT ")


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    tails, edges = [], []
    for line, (tail, *heads) in _lines(text):
        tails.append(tail)
        edges += [attributes.edge_of(tail, head, {}, line) for head in heads]
        check_size(len(tails), len(edges))
    return reading_of(graph_of(tails, edges, stated_in(text, notes), notes), even)


def stated_in(text: str, notes: list[str]) -> dict[str, str]:
    """The comments on the origin and the destinations, as the attributes of a graph."""
    stated = declared.in_comments(text, notes)
    about = dict(zip(("d", "dbar"), stated.destinations or (), strict=False))
    return about | ({"origin": stated.origin} if stated.origin else {})


def graph_of(
    listed: list[str], edges: list[ReadEdge], about: dict[str, str], notes: list[str]
) -> Digraph:
    """The graph of these edges. The `listed` vertices come first."""
    ends = (*listed, *(edge.tail for edge in edges), *(edge.head for edge in edges))
    spell = speller(listed)
    nodes = [Node(v) for v in dict.fromkeys(map(spell, ends))]
    return attributes.graph_of(nodes, edges, about, notes)


def is_likely(text: str, named: bool) -> bool:
    """Whether the lines differ in length, unlike a table's, and each vertex has its own."""
    if any(re.search(r'[:;"{(\[|>]', found[1]) for found in islice(_LINE.finditer(text), 200)):
        return False
    rows = [words for _, words in islice(_lines(text), cells.MAX_ROWS)]
    tails, heads = {row[0] for row in rows}, {head for row in rows for head in row[1:]}
    if len({len(row) for row in rows}) < 2 or len(tails) < len(rows):
        return False
    if named or _HEADER.match(text.lstrip()):
        return True
    return heads <= tails and any(len(row) == 1 and row[0] in heads for row in rows)


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    for line, found in numbered_matches(_LINE, text):
        if words := [word[0] for word in islice(_WORD.finditer(found[1]), cells.MAX_COLUMNS)]:
            yield line, words
