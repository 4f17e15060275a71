"""Graphviz DOT. What we write looks like the paper: even edges solid, odd edges dashed."""

import re
from collections.abc import Mapping
from dataclasses import replace

from arrival.base.errors import listed
from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes, dot_syntax
from arrival.formats.graphs.digraph import Node, Role, invisible_note, reading_of, unused
from arrival.formats.reading import VERSION, Reading, decode

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_TAG = re.compile("<[^<>]*>")
_FIELD = re.compile(r"<([^<>]*+)>([^|{}<]*+)")
_CELL = re.compile(r"""(?i)\bport=["']([^"'<>]*+)["'][^<>]*+>((?:[^<]++|<(?!/?td)[^<>]*+>)*+)""")
_NO_ARROW = re.compile("none|dot|box|diamond|tee")
_TEXTS = {"label", "xlabel", "headlabel", "taillabel", "description"}
_BARE_SHAPES = ("none", "plain", "plaintext")
_WRITTEN = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "&": "&amp;"}


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    parsed = dot_syntax.parse(text)
    arrows = [a for a in parsed.arrows if "invis" not in a.attributes.get("style", "")]
    if hidden := len(parsed.arrows) - len(arrows):
        notes.append(invisible_note(hidden))
    if parsed.repeats:
        notes.append(
            "The graph is 'strict', so parallel edges out of "
            f"{listed(list(dict.fromkeys(parsed.repeats)))} count as one. "
            "Remove that word to keep them."
        )
    fields = {v: _fields(found) for v, found in parsed.nodes.items()}
    edges = [
        attributes.edge_of(a.tail, a.head, _edge(a.attributes, fields[a.tail]), a.line)
        for a in arrows
    ]
    nodes = [
        _node(v, found | {"frame": parsed.frames.get(v, "")}) for v, found in parsed.nodes.items()
    ]
    found = {"label": parsed.id} | _shown(parsed.attributes)
    reading = reading_of(attributes.graph_of(nodes, edges, found, notes), even)
    return replace(reading, edges=len(parsed.arrows) + len(parsed.repeats))


def write(draft: Draft) -> str:
    taken = set(draft.names)
    # An id cannot hold every text, but a label can. Graphviz keeps ids with "%" for itself.
    ids = {
        name: _quoted(name if _fits_id(name) else unused(f"v{v}", taken))
        for v, name in enumerate(draft.names)
    }
    # Without a default, pygraphviz blanks all other labels once a node has its own.
    lines = [f"arrival={VERSION}", "rankdir=LR", r'node [shape=circle, label="\N"]']
    if draft.name:
        lines.append(f"label={_quoted(draft.name)}")
    if draft.description:
        lines.append(f"description={_quoted(draft.description)}")
    for name, written in attributes.written_nodes(draft):
        fields = [] if _fits_id(name) else [f"label={_quoted(name)}"]
        if name in draft.destinations:
            fields.append(f"role={written['role']}, shape=doublecircle")
        if "S" in written:
            fields.append(f"S={written['S']}, penwidth=3")
        if name in draft.positions:
            x, y = draft.positions[name]
            fields.append(f'pos="{x},{0 - y}!"')
        lines.append(f"{ids[name]} [{', '.join(fields)}]" if fields else ids[name])
    if draft.origin is not None:
        yard = _quoted(unused("__start", taken))
        place = ""
        if draft.origin in draft.positions:  # `neato -n` needs a position for every node.
            x, y = draft.positions[draft.origin]
            place = f', pos="{x - 70},{0 - y}!"'
        lines += [f"{yard} [shape=point{place}]", f"{yard} -> {ids[draft.origin]}"]
    for tail, head, parity in attributes.written_edges(draft):
        style = ", style=dashed" if parity == "odd" else ""
        lines.append(f"{ids[tail]} -> {ids[head]} [parity={parity}{style}]")
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _fits_id(name: str) -> bool:
    return name.isprintable() and name[:1] not in "%" and not re.search(r"[\\&]", name)


def _quoted(text: str) -> str:
    written = (_WRITTEN.get(c, c if c.isprintable() else f"&#{ord(c)};") for c in text)
    return f'"{"".join(written)}"'


def _fields(found: Mapping[str, str]) -> dict[str, str]:
    """The text at each port of a record or an HTML table."""
    label = found.get("label", "")
    if isinstance(label, dot_syntax.Html):
        return {port: _TAG.sub("", text).strip() for port, text in _CELL.findall(label)}
    is_record = "record" in found.get("shape", "").lower()
    return {port.strip(): text.strip() for port, text in _FIELD.findall(label) if is_record}


def _edge(found: Mapping[str, str], fields: Mapping[str, str]) -> dict[str, str]:
    shown = _shown(found)
    port, _, side = shown.get("tailport", "").partition(":")
    if side:
        shown |= {"tailport": port, "tail side": side}
    if fields.get(port):
        shown["field"] = fields[port]
    if found.get("dir") == "both":  # It is also the way to put a dot or the like at one end.
        ends = (found.get(end, "normal") for end in ("arrowtail", "arrowhead"))
        shown = {k: v for k, v in shown.items() if k != "dir" and v != "none"}
        shown |= attributes.direction(*(not _NO_ARROW.search(end) for end in ends))
    return shown


def _node(id: str, found: Mapping[str, str]) -> Node:
    shown = _shown(found, id)
    if len(_fields(found)) > 1:  # The label draws the switch with its exits, and is no name.
        del shown["label"]
    node = attributes.node_of(id, shown, y_up=True)
    shape = found.get("shape", "").lower()
    wordless = not shown.get("label", id).strip()
    if node.role:
        return node
    if shape == "point" or "invis" in found.get("style", ""):
        return replace(node, role=Role.START)
    if shape in _BARE_SHAPES and wordless:
        return replace(node, role=Role.START)
    if shape == "doublecircle" or found.get("peripheries") == "2":
        return replace(node, role=Role.FINAL)
    return node


def _shown(found: Mapping[str, str], id: str = "") -> dict[str, str]:
    """The attributes, with their texts as Graphviz would show them."""
    shown = dict(found)
    for key in found.keys() & _TEXTS:
        if isinstance(found[key], dot_syntax.Html):
            text = re.sub("(?i)<o>d</o>", "d̄", found[key])
            text = _TAG.sub(lambda tag: "\n" * tag[0].lower().startswith("<br"), text)
        else:
            text = _unescaped(found[key], id)
        shown[key] = attributes.without_entities(text)
    return shown


def _unescaped(text: str, id: str) -> str:
    # The id goes in once only, or a label could grow to the square of the file's size.
    once = {"N": id}
    return _ESCAPE.sub(lambda m: "\n" if m[1] in "nlr" else once.pop(m[1], m[1]), text)
