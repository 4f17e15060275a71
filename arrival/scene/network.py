"""A scene as a pyvis network: the data that the canvas draws."""

import math
import sys
from dataclasses import asdict, replace

from arrival.replay.frames import Json
from arrival.replay.text import clipped
from arrival.scene.measures import RADIUS, M
from arrival.scene.names import LETTERING, long_names
from arrival.scene.palette import DARK, LIGHT
from arrival.scene.shapes import CONTOURS, Edge, Scene

_HAS_PYVIS = sys.platform != "emscripten"
if _HAS_PYVIS:
    from pyvis.network import Network

_OPTIONS = {
    "physics": False,
    "layout": {"improvedLayout": False},
    "interaction": {"dragNodes": False, "selectable": False, "zoomSpeed": 0.5},
    "nodes": {"borderWidth": 2, "chosen": False},
    "edges": {"chosen": False},
}


def look() -> Json:
    """The colours and measures that the canvas draws with, and the contours among the measures."""
    contours = {
        kind.value: {
            "corners": [(round(p.real, 4), round(p.imag, 4)) for p in contour.corners],
            "line": contour.line,
        }
        for kind, contour in CONTOURS.items()
    }
    measures = asdict(M) | {"contours": contours}
    return {"palettes": {"light": LIGHT, "dark": DARK}, "measures": measures}


def network_data(scene: Scene) -> Json:
    """Nodes, edges and options for vis-network, with our own fields beside its own.

    Names go in `name`, never in a label or title, which vis-network may read as markup.
    """
    data = plain_data(scene)
    if not _HAS_PYVIS:
        return data
    network = Network(directed=True)
    for node in data["nodes"]:
        network.add_node(node.pop("id"), **node)
    for edge in data["edges"]:
        network.add_edge(edge.pop("from"), edge.pop("to"), **edge)
    return data | {"nodes": network.nodes, "edges": network.edges}


def plain_data(scene: Scene) -> Json:
    """The same before pyvis has taken it in. A site's Python, which lacks pyvis, sends this."""
    beside = _names_beside(scene)
    nodes = [
        {
            "id": vertex.id,
            "label": " ",
            "shape": "dot" if vertex.contour.form == "circle" else vertex.contour.form,
            # Half its width.
            "size": round(RADIUS * vertex.contour.reach * math.cos(vertex.contour.turn), 1),
            "group": vertex.kind.value,
            "x": vertex.at.real,
            "y": vertex.at.imag,
            "name": vertex.name,
            "badge": round(vertex.badge, 3),
            "beside": beside.get(vertex.id),
        }
        for vertex in scene.vertices
    ]
    edges = [{"from": edge.tail, "to": edge.head, **_edge_options(edge)} for edge in scene.edges]
    return {"nodes": nodes, "edges": edges, "options": _OPTIONS}


def _names_beside(scene: Scene) -> dict[int, Json]:
    """The places of the long names. They leave room for trains at every vertex."""
    vertices = tuple(replace(v, name=clipped(v.name, M.longest_name)) for v in scene.vertices)
    names = long_names(replace(scene, vertices=vertices), (v.badge_at for v in vertices), LETTERING)
    return {
        v: {
            "lines": name.lines,
            "x": round(name.anchor.real, 1),
            "y": round(name.anchor.imag, 1),
            "across": name.across,
            "down": name.down,
        }
        for v, name in names.items()
    }


def _edge_options(edge: Edge) -> Json:
    bend, loop = edge.curve.bend, edge.curve.loop
    options: Json = {
        "id": edge.id,
        "width": M.odd_width if edge.odd else M.even_width,
        "dashes": list(M.odd_dashes) if edge.odd else False,
        "arrows": {"to": {"enabled": loop is None, "scaleFactor": 0.75 if edge.odd else 0.62}},
        "smooth": bool(bend)
        and {"type": "curvedCW" if bend > 0 else "curvedCCW", "roundness": abs(bend)},
        "bend": bend,
        "loop": loop,
        "labelAt": edge.label,
    }
    if edge.former:
        options |= {"former": True, "color": {"opacity": M.former_opacity}}
    if loop is not None:
        options["selfReference"] = {"size": M.loop_radius, "angle": -loop % math.tau}
    return options
