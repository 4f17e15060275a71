"""What a graph file holds, whatever its format, and how that becomes a draft."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft, Successors
from arrival.formats.doubts import Assumption, WhichIsOrigin
from arrival.formats.graphs import roles
from arrival.formats.graphs.marks import ReadEdge
from arrival.formats.graphs.parities import successors
from arrival.formats.graphs.pieces import main_and_legend
from arrival.formats.graphs.roles import Findings, Node, Role, unused
from arrival.formats.meanings import side_of
from arrival.formats.reading import Reading, loops_note, speller
from arrival.formats.spacing import spaced, usable
from arrival.instance import MAX_VERTICES

__all__ = [
    "Digraph",
    "Node",
    "ReadEdge",
    "Role",
    "check_size",
    "invisible_note",
    "reading_of",
    "second_graph",
    "undirected",
    "unused",
]


@dataclass(frozen=True)
class Digraph:
    """Nodes and edges in file order. Edges name nodes by id, and those need no declaration.

    A graph that is `ours` was written by us: its labels and positions are taken as they are, and
    a missing origin stays missing. `notes` are the parser's own.
    """

    nodes: Sequence[Node] = ()
    edges: Sequence[ReadEdge] = ()
    name: str = ""
    description: str = ""
    directed: bool = True
    ours: bool = False
    notes: Sequence[str] = ()


def reading_of(graph: Digraph, even: str | None = None) -> Reading:
    """Any directed graph of out-degree at most 2 as a draft, with notes on what was assumed.

    `even` is the value that marks the even edges, if the user has named one.
    """
    if not graph.directed:
        raise undirected("Save it as a directed graph.")
    found = Findings(notes := list(graph.notes))
    nodes, edges = _declared(graph, notes)
    counts = len(nodes), len(edges)
    arrows = roles.start_arrows(nodes, edges, graph.ours)
    main, key = set[str](), list[ReadEdge]()
    if not graph.ours:
        main, legend = _main_and_legend(nodes, edges, arrows, notes)
        key = [edge for edge in edges if edge.tail in legend]
        nodes = {v: node for v, node in nodes.items() if v not in legend}
        arrows = {tail: head for tail, head in arrows.items() if tail not in legend}
    for edge in edges:
        if edge.more.get("dir") == "none" and edge.tail in nodes:
            raise undirected("Give it an arrowhead.", edge.line)
    tails = [nodes[tail].label or tail for tail in arrows]
    nodes = {v: node for v, node in nodes.items() if v not in arrows}
    names = _names(nodes, graph.ours, notes)
    leaving = _leaving(nodes, edges)
    on_ends = Findings([], found.doubts)
    sinks = roles.sinks_of(nodes, leaving, names, graph.ours)
    destinations, added = roles.destinations_of(nodes, sinks, names, on_ends)
    if loops := [v for v in nodes if leaving[v] and names[v] in destinations]:
        on_ends.notes.append(loops_note([names[v] for v in loops]))
    leaving |= {v: [] for v in loops}
    heads = successors(leaving, names, key, found, even, has_ends=len(added) < 2)
    notes += on_ends.notes
    found.guessed |= on_ends.guessed
    bare = [names[v] for v in nodes if not leaving[v] and names[v] not in destinations]
    if bare and not graph.ours:
        notes.append(f"Kept {listed(bare)} among the switches, with no edges yet.")
    switches = {names[v]: heads[v] for v in nodes if names[v] not in destinations}
    marked = [names[v] for v, node in nodes.items() if node.role is Role.ORIGIN]
    if arrows and not graph.ours:
        note = f"Read {listed(tails)} as the tail of a start arrow, not as a switch."
        notes.append(Assumption.of(WhichIsOrigin, note))
    marked += [names[v] for v in arrows.values() if graph.ours or v in main or leaving[v]]
    looks = {names[v]: node.looks for v, node in nodes.items() if v in main}
    ranks = {names[v]: node.rank for v, node in nodes.items() if node.rank is not None}
    if strangers := [name for name in ranks if name not in switches]:
        notes.append(f"Left {listed(strangers)} out of S, which holds only switches.")
    points = usable({names[v]: n.position for v, n in nodes.items() if n.position}, notes)
    draft = Draft(
        switches,
        roles.origin_of(switches, marked, looks, found),
        destinations,
        graph.name,
        graph.description,
        tuple(sorted((name for name in ranks if name in switches), key=ranks.__getitem__)),
        points if graph.ours else spaced(points, notes),
    )
    if added == destinations[1:] and draft.stranded and all(map(_whole, switches.values())):
        notes.append(
            f"With one destination, the question is whether the train ever arrives. Edges into "
            f"{listed(draft.stranded)}, which cannot reach it, now lead to {quoted(added[0])}."
        )
        draft = draft.made_terminating()
    doubts = tuple(found.doubts)
    return Reading(draft, tuple(notes), *counts, "", doubts, found.guessed, found.custom)


def check_size(vertices: int, edges: int = 0) -> None:
    """Refuse a graph that is too large. Parsers call this as they go, so that they stop early."""
    # The destinations and a start arrow come on top of the switches.
    if vertices > MAX_VERTICES + 3:
        raise ArrivalError(
            f"The graph is over the limit of {MAX_VERTICES:,} vertices. Use a smaller one."
        )
    if edges > 2 * MAX_VERTICES + 1:
        raise ArrivalError(
            f"The graph has over {2 * MAX_VERTICES:,} edges. The limit is {MAX_VERTICES:,} "
            "vertices, with two edges out of each. Use a smaller one."
        )


def undirected(fix: str, line: int | None = None) -> ArrivalError:
    what = f"The edge on line {line}" if line else "The graph"
    return ArrivalError(f"{what} is undirected, but a train follows each edge one way only. {fix}")


def second_graph(line: int) -> ArrivalError:
    return ArrivalError(f"Line {line} starts a second graph. Keep one graph a file.")


def invisible_note(count: int) -> str:
    return f"Left out the invisible edges ({count:,}), which only steer the layout."


def _whole(heads: Successors) -> bool:
    return None not in heads


def _declared(graph: Digraph, notes: list[str]) -> tuple[dict[str, Node], list[ReadEdge]]:
    """All nodes by id, and the edges with their ends spelled as the nodes are."""
    check_size(len(graph.nodes), len(graph.edges))
    nodes: dict[str, Node] = {}
    for node in graph.nodes:
        if node.id in nodes:
            raise ArrivalError(f"Two vertices have the id {quoted(node.id)}. Give each its own.")
        nodes[node.id] = node
    spell = speller(nodes)
    edges = [e._replace(tail=spell(e.tail), head=spell(e.head)) for e in graph.edges]
    # Tails come first, so that the switches of a bare edge list are in the order of its rows.
    ends = [*(edge.tail for edge in edges), *(edge.head for edge in edges)]
    new = {v: Node(v) for v in ends if v not in nodes}
    if new and nodes:
        notes.append(f"Added {listed(list(new))}, which edges name but the file does not declare.")
    check_size(len(nodes) + len(new))
    return nodes | new, edges


def _leaving(nodes: Mapping[str, Node], edges: Sequence[ReadEdge]) -> dict[str, list[ReadEdge]]:
    leaving: dict[str, list[ReadEdge]] = {v: [] for v in nodes}
    for edge in edges:
        if edge.tail in leaving:
            leaving[edge.tail].append(edge)
    return leaving


def _main_and_legend(
    nodes: Mapping[str, Node],
    edges: Sequence[ReadEdge],
    arrows: Mapping[str, str],
    notes: list[str],
) -> tuple[set[str], set[str]]:
    """As `main_and_legend`, with the tails of the legend's start arrows, and a note."""
    proper = {v: node for v, node in nodes.items() if v not in arrows}
    leaving = _leaving(proper, edges)
    origins = {v for v, node in proper.items() if node.role is Role.ORIGIN}
    ends = {}
    for v, node in proper.items():
        if all(edge.head == v for edge in leaving[v]):
            side = side_of(node.label or v)
            if side is not None or node.role in roles.SIDES:
                ends[v] = side or roles.SIDES.get(node.role or Role.D, 0)
    main, loose = main_and_legend(leaving, origins, arrows.values(), ends)
    legend = set(loose)
    tails = [tail for tail, head in arrows.items() if head in legend]
    if shown := [" ".join((nodes[v].label or "").split()) or v for v in (*tails, *loose)]:
        notes.append(f"Left out {listed(shown)}, which no edge joins to the graph.")
    return main, legend.union(tails)


def _names(nodes: Mapping[str, Node], ours: bool, notes: list[str]) -> dict[str, str]:
    """A name for each id: its label, with the id added where several vertices share it."""

    def label(node: Node) -> str:
        if ours and node.label is not None:
            return node.label
        return " ".join((node.label or "").split()) or node.id

    names = {v: label(node) for v, node in nodes.items()}
    uses = Counter(names.values())
    taken = set(uses)
    for v, name in names.items():
        if uses[name] > 1 and name != v:
            names[v] = unused(f"{name} ({v})", taken)
            taken.add(names[v])
    if shared := [name for name, count in uses.items() if count > 1]:
        notes.append(f"Vertices that share a label have their id added: {listed(shared, 3)}.")
    return names
