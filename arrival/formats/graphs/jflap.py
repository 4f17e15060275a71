"""JFLAP automata (.jff), read only. The initial state is the origin."""

from arrival.base.errors import ArrivalError
from arrival.formats.graphs import attributes, xml_syntax
from arrival.formats.graphs.digraph import Digraph, Node, ReadEdge, reading_of
from arrival.formats.graphs.xml_syntax import Element
from arrival.formats.reading import Reading


def read(data: bytes | str, even: str | None = None) -> Reading:
    top, notes = xml_syntax.parse(data, "structure")
    automaton = next(iter(top.all("automaton")), top)  # Early versions of JFLAP have no wrapper.
    nodes = [_node(state) for state in automaton.children if state.tag in ("state", "block")]
    if not nodes:
        raise ArrivalError("The JFLAP file has no states. Save a finite automaton.")
    if (_text(top, "type") or "fa") != "fa":
        notes.append("This is not a finite automaton. Kept its states and the symbols read only.")
    edges = [_edge(transition) for transition in automaton.all("transition")]
    return reading_of(Digraph(nodes, edges, notes=notes), even)


def _node(state: Element) -> Node:
    id = state.required("id").strip()
    found = {child.tag: child.text for child in state.children if child.tag in ("x", "y")}
    found |= {flag: "true" for flag in ("initial", "final") if state.all(flag)}
    return attributes.node_of(id, found | {"label": state.attributes.get("name", f"q{id}")})


def _edge(transition: Element) -> ReadEdge:
    tail, head = _text(transition, "from"), _text(transition, "to")
    if not (tail and head):
        raise ArrivalError(
            f"The transition on line {transition.line} lacks <from> or <to>. Add the state's id."
        )
    return ReadEdge(tail, head, _text(transition, "read"), line=transition.line)


def _text(element: Element, tag: str) -> str | None:
    return next((child.text.strip() for child in element.all(tag)), None)
