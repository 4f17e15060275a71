"""GEXF, the format of Gephi. Its y grows upward."""

from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes, xml_syntax
from arrival.formats.graphs.digraph import reading_of, undirected
from arrival.formats.graphs.xml_syntax import Element, escaped
from arrival.formats.reading import VERSION, Reading

# GEXF has no attributes of the graph, so the creator's name carries the format version.
_CREATOR = "ARRIVAL Lab, format "
_STRUCTURE = ("type", "pid", "start", "end")
_TOP = (
    '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" '
    'version="1.2">'
)


def read(data: bytes | str, even: str | None = None) -> Reading:
    top, notes = xml_syntax.parse(data, "gexf")
    graph = xml_syntax.only_graph(top)
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, dict[str, str]] = {}
    for group in graph.all("attributes"):
        owner = group.attributes.get("class", "node")
        for key in group.all("attribute"):
            id = key.required("id")
            title = titles[owner, id] = (key.attributes.get("title") or id).lower()
            for stated in key.all("default"):
                shared = defaults.setdefault(owner, {})
                shared[title] = attributes.checked_default(stated.text.strip(), stated.line)
                attributes.check_shared(len(shared), stated.line)

    def found(element: Element) -> dict[str, str]:
        values = defaults.get(element.tag, {}) | {
            k.lower(): v for k, v in element.attributes.items() if k not in _STRUCTURE
        }
        for child in element.children:
            if child.tag == "position":
                values |= {axis: child.attributes.get(axis, "0") for axis in "xy"}
            elif child.tag == "shape":
                values["style"] = child.attributes.get("value", "")
            elif child.tag == "color":
                channels = (child.attributes.get(channel, "0") for channel in "rgb")
                values["color"] = child.attributes.get("hex") or "-".join(channels)
            elif "value" in child.attributes:
                values[child.tag.lower()] = child.attributes["value"]
            for entry in child.all("attvalue"):
                key = entry.attributes.get("for", entry.attributes.get("id", ""))
                values[titles.get((element.tag, key)) or key.lower()] = entry.required("value")
        return values

    nodes = [attributes.node_of(n.required("id"), found(n), y_up=True) for n in graph.below("node")]
    default = graph.attributes.get("defaultedgetype")
    edges, unstated = [], False
    for edge in graph.below("edge"):
        kind = edge.attributes.get("type", default)
        if kind is not None and kind.lower() in ("undirected", "mutual"):
            raise undirected('Set defaultedgetype="directed", or export it so.', edge.line)
        unstated |= kind is None
        ends = edge.required("source"), edge.required("target")
        edges.append(attributes.edge_of(*ends, found(edge), edge.line))
    if unstated:
        notes.append("The file gives no edge type. Read each edge from its source to its target.")
    if graph.attributes.get("mode") == "dynamic":
        notes.append("The graph changes over time. Read all its vertices and edges at once.")
    meta = {entry.tag: entry.text for group in top.all("meta") for entry in group.children}
    about = {"name": graph.attributes.get("name", ""), "description": meta.get("description", "")}
    if meta.get("creator", "").startswith(_CREATOR):
        about["arrival"] = meta["creator"].removeprefix(_CREATOR)
    return reading_of(attributes.graph_of(nodes, edges, about, notes), even)


def write(draft: Draft) -> str:
    lines = [
        xml_syntax.DECLARATION,
        _TOP,
        "  <meta>",
        f"    <creator>{_CREATOR}{VERSION}</creator>",
        f"    <description>{escaped(draft.description)}</description>",
        "  </meta>",
        f'  <graph defaultedgetype="directed" mode="static" name="{escaped(draft.name)}">',
        '    <attributes class="node" mode="static">',
        '      <attribute id="role" title="role" type="string"/>',
        '      <attribute id="S" title="S" type="integer"/>',
        "    </attributes>",
        "    <nodes>",
    ]
    for name, written in attributes.written_nodes(draft):
        values = [f'<attvalue for="{k}" value="{written[k]}"/>' for k in written if k not in "xy"]
        inner = f"<attvalues>{''.join(values)}</attvalues>" if values else ""
        if name in draft.positions:
            x, y = draft.positions[name]
            inner += f'<viz:position x="{x}" y="{0 - y}" z="0"/>'
        lines.append(f'      <node id="{escaped(name)}" label="{escaped(name)}">{inner}</node>')
    lines += ["    </nodes>", "    <edges>"]
    for id, (tail, head, parity) in enumerate(attributes.written_edges(draft)):
        ends = f'source="{escaped(tail)}" target="{escaped(head)}"'
        shape = '<viz:shape value="dashed"/>' if parity == "odd" else ""
        lines.append(f'      <edge id="{id}" {ends} label="{parity}">{shape}</edge>')
    return "\n".join([*lines, "    </edges>", "  </graph>", "</gexf>", ""])
