"""Graphs from other tools: what is assumed, and what is refused."""

import pytest

from arrival import formats
from arrival.base.errors import ArrivalError
from arrival.formats.graphs import dot, gexf, gml, graphml, jflap, node_link


def read(body):
    return dot.read(f"digraph {{\n{body}\n}}")


@pytest.mark.parametrize(
    ("first", "second", "heads"),
    [
        ("label=ODD", "label=Even", ("y", "x")),
        ("label=1", "label=0, style=dashed", ("y", "x")),
        ("label=B", "", ("y", "x")),
        ("style=dashed", "", ("y", "x")),
        ("label=1", "label=2", ("x", "y")),
        ("label=b", "label=b", ("x", "y")),
        ("", "", ("x", "y")),
    ],
)
def test_labels_then_styles_then_file_order_tell_even_from_odd(first, second, heads):
    assert read(f"y; x; s -> x [{first}]; s -> y [{second}]").draft.switches == {"s": heads}


@pytest.mark.parametrize("start", ['i [label="", shape=none]; i', "i [style=invis]; i", "Y"])
def test_a_start_arrow_gives_the_origin_and_is_no_switch(start):
    reading = read(f"a -> b; b -> a; {start} -> b")
    assert (reading.draft.origin, list(reading.draft.switches)) == ("b", ["a", "b"])
    assert (reading.vertices, reading.edges) == (3, 3)


@pytest.mark.parametrize(
    ("body", "destinations"),
    [
        ("a -> {dbar b}; b -> {x d}", ("d", "dbar")),
        ("a -> {x b}; b -> {y z}", ("x", "y")),
        ("a -> {d b}; b -> {y z}; z [role=d]; y [role=dbar]", ("z", "y")),
        ("a -> {x y}; y [shape=doublecircle]", ("y", "x")),
        ("a -> d -> a; a [shape=doublecircle]", ("d_2", "dbar")),
    ],
)
def test_destinations_are_marked_or_named_or_the_first_sinks_or_new(body, destinations):
    assert read(body).draft.destinations == destinations


def test_a_third_sink_stays_as_a_switch():
    reading = read("a -> {x b}; b -> {y z}")
    assert reading.draft.switches["z"] == (None, None)
    assert any("Kept 'z'" in note for note in reading.notes)


def test_one_destination_is_the_original_problem():
    reading = read("a -> {d t}; t -> t; t -> t")
    assert reading.draft.switches["a"] == ("d", "dbar")
    assert any("Edges into 't'" in note for note in reading.notes)


def test_repeated_labels_stay_distinct_vertices():
    draft = read('p [label="x[0]"]; q [label="x[0]"]; p -> q -> p').draft
    assert list(draft.switches) == ["x[0] (p)", "x[0] (q)"]


def test_foreign_positions_are_scaled_and_y_grows_downward():
    draft = read('a [pos="0,1!"]; b [pos="1,1"]; c [pos="1,0"]').draft
    assert draft.positions == {"a": (0, 0), "b": (130, 0), "c": (130, 130)}


def test_invisible_and_strict_edges_are_left_out_with_a_note():
    reading = dot.read("strict digraph { a -> b; a -> b; a -> c [style=invis] }")
    assert (reading.draft.switches["a"], reading.edges) == (("b", None), 3)
    assert "invisible" in reading.notes[0]
    assert "'strict'" in reading.notes[1]


def test_yed_nests_labels_styles_and_positions():
    def node(id, label, x):
        box = f'<y:Geometry x="{x}" y="0" width="10" height="10"/>'
        text = f"<y:NodeLabel>{label}<y:LabelModel>\n</y:LabelModel>\n</y:NodeLabel>"
        return f'<node id="{id}"><data key="k"><y:Shape>{box}{text}</y:Shape></data></node>'

    draft = graphml.read(
        f"""<graphml xmlns:y="y"><graph edgedefault="directed">{node(0, "two&#10;lines", 0)}
        <node id="group"><graph>{node(1, "d", 50)}</graph></node><edge source="0" target="1">
        <data key="e"><y:Edge><y:LineStyle type="dashed"/></y:Edge></data></edge>
        </graph></graphml>"""
    ).draft
    assert draft.switches == {"two lines": (None, "d")}
    assert draft.positions == {"two lines": (0, 0), "d": (130, 0)}


def test_gexf_edges_may_name_undeclared_nodes():
    reading = gexf.read(
        '<gexf><graph defaultedgetype="directed"><nodes><node id="0" label="a"/></nodes>'
        '<edges><edge source="0" target="9"/></edges></graph></gexf>'
    )
    assert (reading.draft.switches, reading.vertices) == ({"a": ("9", None)}, 2)
    assert "does not declare" in reading.notes[0]


def test_gml_needs_no_labels_and_no_word_of_parallel_edges():
    edge = "edge [source 7 target 3]"
    draft = gml.read(f"graph\n[\ndirected 1 node [id 7] node [id 3] {edge} {edge}]").draft
    assert draft.switches == {"7": ("3", "3")}


def test_jflap_transitions_refer_to_ids():
    draft = jflap.read(
        """<structure><type>fa</type><automaton><state id="0" name="P"/>
        <state id="1" name="Q"><initial/><final/></state>
        <transition><from>1</from><to>0</to><read>b</read></transition>
        <transition><from>1</from><to>1</to><read>a</read></transition></automaton></structure>"""
    ).draft
    assert (draft.origin, draft.switches) == ("Q", {"Q": ("Q", "P")})


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}',
        '{"edges": [["a", "b"]]}',
    ],
)
def test_node_link_dialects(text):
    assert node_link.read(text).draft.switches == {"a": ("b", None)}


def test_xml_is_read_in_its_declared_code_page():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><gexf><graph><node id="ř"/></graph></gexf>'
    assert "ř" in gexf.read(text.encode("iso-8859-2")).draft.names


MANY = " ".join(map(str, range(300)))
REFUSED = {
    r"'a' has 3 \(the third on line 3\)": (dot, "digraph {\na -> {b c}\na -> a }"),
    "Line 2 is not valid DOT": (dot, "digraph {\na -> ;\n}"),
    'Line 2 opens "': (dot, 'digraph {\n"a -> b }'),
    "ends too early": (dot, "digraph { a -> b"),
    "one graph a file": (dot, "digraph {} digraph {}"),
    "undirected.*digraph": (dot, "graph { a -- b }"),
    "over 40,000 edges": (dot, f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}"),
    "limit of 1,000 characters": (dot, f"digraph {{ node [label={'x' * 1001}] }}"),
    "format version 2": (dot, "digraph { arrival=2 }"),
    "limit of 20,000 vertices": (gexf, "<gexf>" + "<node/>" * 20_004),
    "never expanded": (graphml, '<!DOCTYPE g [<!ENTITY e "x">]><graphml>&e;</graphml>'),
    "uses the entity": (gexf, '<!DOCTYPE g SYSTEM "absent.dtd"><gexf>&e;</gexf>'),
    "Line 3, column": (graphml, "\n<graphml>\n</graph>"),
    "line 1 is undirected": (gexf, '<gexf><graph><edge type="undirected"/></graph></gexf>'),
    "line 2 has no target": (graphml, '<graphml><graph>\n<edge source="a"/></graph></graphml>'),
    "has no states": (jflap, "<structure><type>grammar</type></structure>"),
    "directed 1": (gml, "graph [ node [ id 0 ] ]"),
    "line 2 is never closed": (gml, "graph [\nnode [ id 0"),
    "the id '0'": (gml, "graph [ directed 1 node [ id 0 ] node [ id 0 ] ]"),
    "Entry 1 of 'links' has no 'target'": (node_link, '{"links": [{"source": 1}]}'),
    '"directed": true': (node_link, '{"directed": false, "nodes": []}'),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_the_cause(message):
    module, text = REFUSED[message]
    with pytest.raises(ArrivalError, match=message):
        module.read(text)


@pytest.mark.parametrize("position", ["x=1", "x=1, y=nan", 'pos="left"'])
def test_a_broken_position_costs_a_note(position):
    reading = read(f"a [{position}]; a -> d")
    assert reading.draft.positions == {}
    assert any("Ignored the position of 'a'" in note for note in reading.notes)


def test_sinks_called_yes_and_no_mean_that_and_a_bit_is_a_parity():
    draft = formats.read("src,dst,bit\nc,NO,1\nc,YES,0\n").draft
    assert (draft.destinations, draft.switches) == (("YES", "NO"), {"c": ("YES", "NO")})
    assert formats.read("node,succ1,succ0\na,d,dbar\n").draft.switches == {"a": ("dbar", "d")}
