"""GraphML, with the labels, line styles and positions that yEd nests in its own elements."""

import re
from dataclasses import replace

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes, xml_syntax
from arrival.formats.graphs.digraph import reading_of, undirected
from arrival.formats.graphs.xml_syntax import Element, escaped
from arrival.formats.reading import Reading

_KEYS = {
    "graph": {"arrival": "int", "name": "string", "description": "string"},
    "node": {"label": "string", "role": "string", "S": "int", "x": "double", "y": "double"},
    "edge": {"parity": "string"},
}
_OWN = {"sourceport": "tailport", "targetport": "headport"}
_STRUCTURE = ("id", "directed", "edgedefault")
# The elements and attributes in which yEd keeps routes, places and the typesetting of labels.
_LAYOUT = re.compile(
    r"\w*(?:Path|Point|Bend|Label|Geometry|RectD|Port[A-Z]|ViewState).*|Arc|LineStyle|straightness"
    r"|smoothingLength|x:Key|xmlns.*"
)
_ARROWHEAD = re.compile("standard|delta|plain|short|concave|convex")
_REFERENCE = re.compile(r"\{\w+:GraphMLReference (\w+)\}")


def read(data: bytes | str, even: str | None = None) -> Reading:
    top, notes = xml_syntax.parse(data, "graphml")
    graph = xml_syntax.only_graph(top)
    if hyperedge := next(graph.below("hyperedge"), None):
        raise ArrivalError(f"Line {hyperedge.line} has a hyperedge. Replace it by plain edges.")
    dashed: set[str] = set()  # yEd Live keeps styles in one place, and refers to them.
    for shared in (s for entry in top.all("data") for s in entry.all("SharedData")):
        for style in shared.children:
            if _has_dashes(style, dashed):
                dashed.add(style.attributes.get("x:Key", ""))
    keys: dict[str, str] = {}
    defaults: dict[str, dict[str, str]] = {kind: {} for kind in _KEYS}
    for key in top.all("key"):
        id = key.required("id")
        name = keys[id] = key.attributes.get("attr.name", id).lower()
        for default in key.all("default"):
            stated = _drawn(default, dashed) if default.children else {name: default.text.strip()}
            stated = {
                k: attributes.checked_default(v, default.line) for k, v in stated.items() if v
            }
            for kind, values in defaults.items():
                if key.attributes.get("for", "all") in (kind, "all"):
                    values |= stated
                    attributes.check_shared(len(values), default.line)

    is_yed = any("yworks.com" in value for value in top.attributes.values())

    def found(element: Element) -> dict[str, str]:
        values = defaults[element.tag] | {
            _OWN.get(name, name.lower()): value
            for name, value in element.attributes.items()
            # yEd Live numbers the places where edges touch a node.
            if name not in _STRUCTURE and not (is_yed and re.fullmatch(r"p\d+", value))
        }
        for desc in element.all("desc"):
            values["desc"] = desc.text.strip()
        for entry in element.all("data"):
            key = entry.required("key")
            if entry.children:
                values |= _nested(entry) | _drawn(entry, dashed)
            else:
                values[keys.get(key, key.lower())] = entry.text
            if _refers_to(entry.text, dashed):
                values["style"] = "dashed"
        return values

    directed = graph.attributes.get("edgedefault", "directed").lower() != "undirected"
    edges = []
    for edge in graph.below("edge"):
        if not attributes.is_true(edge.attributes.get("directed", str(directed))):
            raise undirected('Set edgedefault="directed", or export it so.', edge.line)
        ends = edge.required("source"), edge.required("target")
        values = {"key": edge.attributes.get("id", "")} | found(edge)
        edges.append(attributes.edge_of(*ends, values, edge.line))
    linked = {end for edge in edges for end in (edge.tail, edge.head)}
    everyone = list(graph.below("node"))
    vertices = [n for n in everyone if not n.all("graph") or n.required("id") in linked]
    if groups := len(everyone) - len(vertices):
        notes.append(f"Left out the frames of groups ({groups:,}), and kept what they hold.")
    nodes = [attributes.node_of(node.required("id"), found(node)) for node in vertices]
    reading = reading_of(attributes.graph_of(nodes, edges, found(graph), notes), even)
    return replace(reading, vertices=reading.vertices + groups)


def write(draft: Draft) -> str:
    lines = [xml_syntax.DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for kind, types in _KEYS.items():
        for key, type in types.items():
            lines.append(f'  <key id="{key}" for="{kind}" attr.name="{key}" attr.type="{type}"/>')
    lines += [
        '  <graph edgedefault="directed">',
        f"    {_data(attributes.graph_attributes(draft))}",
    ]
    for name, written in attributes.written_nodes(draft):
        lines.append(f'    <node id="{escaped(name)}">{_data({"label": name, **written})}</node>')
    for tail, head, parity in attributes.written_edges(draft):
        ends = f'source="{escaped(tail)}" target="{escaped(head)}"'
        lines.append(f"    <edge {ends}>{_data({'parity': parity})}</edge>")
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _data(written: attributes.Written) -> str:
    return "".join(f'<data key="{key}">{escaped(value)}</data>' for key, value in written.items())


def _nested(entry: Element) -> dict[str, str]:
    """The texts and attributes below `entry`, apart from those of the layout."""
    values: dict[str, str] = {}
    for part in entry.children:
        if not _LAYOUT.fullmatch(part.tag):
            tag = part.tag.lower()
            own = {k: value for k, value in part.attributes.items() if not _LAYOUT.fullmatch(k)}
            values |= {f"{tag}.{key.lower()}": value for key, value in own.items()}
            values |= ({tag: text} if (text := part.text.strip()) else {}) | _nested(part)
    return values


def _drawn(entry: Element, dashed: set[str]) -> dict[str, str]:
    """What the graphics of yEd and yEd Live say."""
    values = {"style": "dashed"} if _has_dashes(entry, dashed) else {}
    labels = ("NodeLabel", "EdgeLabel", "Label", "Label.Text")
    for part in entry.below(*labels, "LineStyle", "Arrows", "Geometry", "RectD"):
        found = {key.lower(): value for key, value in part.attributes.items()}
        if part.tag == "LineStyle":
            values["style"] = found.get("type", "")
            values |= {key: found[key] for key in ("color", "width") if key in found}
        elif part.tag == "Arrows":
            ends = (found.get(end, "none") for end in ("source", "target"))
            values |= attributes.direction(*(bool(_ARROWHEAD.search(end)) for end in ends))
        elif part.tag in ("Geometry", "RectD"):
            values["x"] = _centre(found, "x", "width")
            values["y"] = _centre(found, "y", "height")
        elif text := part.text.strip() or found.get("text", "").strip():
            values["second label" if values.get("label", text) != text else "label"] = text
    return values


def _has_dashes(element: Element, dashed: set[str]) -> bool:
    for key, value in element.attributes.items():
        is_own = key.lower() == "dashstyle" or (key, element.tag) == ("dashes", "DashStyle")
        if (is_own and value and "solid" not in value.lower()) or _refers_to(value, dashed):
            return True
    if element.attributes.get("ResourceKey") in dashed:
        return True
    return any(_has_dashes(child, dashed) for child in element.children)


def _refers_to(text: str, keys: set[str]) -> bool:
    return bool((found := _REFERENCE.match(text)) and found[1] in keys)


def _centre(box: dict[str, str], corner: str, size: str) -> str:
    try:
        return str(float(box.get(corner, 0)) + float(box.get(size, 0)) / 2)
    except ValueError:
        return "nan"
