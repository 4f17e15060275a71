"""File order decides only where a file says nothing else. Otherwise we read it, or we ask."""

import json

import networkx
import pytest
from click.testing import CliRunner

import arrival
from arrival.base.errors import ArrivalError
from arrival.cli import main
from arrival.editing import edits
from arrival.editing.draft import Draft
from arrival.formats import FORMATS, read, write
from arrival.formats.answers import notes_for
from arrival.formats.doubts import WhichIsEven, WhichIsOrigin, WhichIsYes
from tests.formats.tables.test_tables import workbook
from tests.formats.test_meanings import SWITCHES, WRITERS, as_csv, as_dot, as_json, edges

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

GRAPH = Draft(SWITCHES, "p")
ROWS_ODD_FIRST = "".join(f"{v},{odd},{even}\n" for v, (even, odd) in SWITCHES.items())


def lines(even, odd, switches=SWITCHES):
    """The graph in the forms of an even and an odd edge, with each odd one first."""
    forms = ((odd, 1), (even, 0))
    return "".join(
        form.format(v, heads[i]) + "\n" for v, heads in switches.items() for form, i in forms
    )


def dot(even, odd, more=""):
    return f"digraph {{\n{more}\n{lines(even, odd)}}}"


def mermaid(even, odd, more=""):
    return f"flowchart LR\n{lines(even, odd)}{more}"


def xml(tag, even, odd):
    edge = '<edge source="{0}" target="{1}"'
    return f"<{tag}><graph>{lines(edge + even, edge + odd)}</graph></{tag}>"


def gml(even, odd):
    edge = 'edge [source "{0}" target "{1}" '
    return f"graph [directed 1 {lines(f'{edge}{even}]', f'{edge}{odd}]')}]"


def nested(even, odd):
    return as_json(edges("meta", (even, odd), "pqrs"))


def assert_is_the_graph(reading):
    draft = reading.draft
    assert Draft(draft.switches, draft.origin, draft.destinations) == GRAPH


PLAIN, DASHED = "{} -> {}", "{} -> {} [style=dashed]"
LINK, LINK_ID = "{} --> {}", "{0} {0}{1}1@--> {1}"
RECORD = 'node [shape=record, label="<x> odd|<y> even"] p q r s node [label="\\N"]'
TABLE = 'node [label=<<table><tr><td port="x">odd</td><td port="y">even</td></tr></table>>]'
KEY = "subgraph cluster {{ a -> b [label=even, {}]; c -> e [label=odd, {}] }}"
SAID = [
    *(
        dot(f"{{}}:{even} -> {{}}", f"{{}}:{odd} -> {{}}")
        for even, odd in map(str.split, ("e o", "0 1", "f0 f1", "even:e odd:s", "out1 out2"))
    ),
    dot("{} -> {} [tailport=even]", "{} -> {} [tailport=odd]"),
    dot("{}:y -> {}", "{}:x -> {}", RECORD),
    dot("{}:y -> {}", "{}:x -> {}", TABLE + ' p q r s node [label="\\N"]'),
    dot(PLAIN, '{} -> {} [class="big oddEdge"]'),
    dot('{} -> {} [tooltip="on even visits"]', '{} -> {} [tooltip="on odd visits"]'),
    dot("{0} -> {1} [id={0}_even]", "{0} -> {1} [id={0}_odd]"),
    dot("{0} -> {1} [id={0}_0]", "{0} -> {1} [id={0}_1]"),
    dot("{} -> {} [color=red]", PLAIN, KEY.format("color=red", "")),
    dot(DASHED, PLAIN, KEY.format("style=dashed", "")),
    mermaid(LINK, LINK_ID, "class pr1,qr1,rs1,sdbar1 odd"),
    mermaid(LINK, LINK_ID, "class pr1, rs1, sdbar1 x\nclassDef x stroke-dasharray: 9,5"),
    mermaid("{0} even{0}@--> {1}", "{0} odd{0}@--> {1}"),
    mermaid("{} -.-> {}", "{} -.-> {}", "linkStyle 1, 3, 5, 7 stroke-dasharray:none"),
    mermaid("{} ==> {}", LINK, "subgraph Key\na ==>|even| b\nc -->|odd| e\nend\nKey ~~~ p"),
    xml("graphml", ' sourceport="even"/>', ' sourceport="odd"/>'),
    xml("graphml", "/>", "><desc>The odd one</desc></edge>"),
    xml("graphml", "/>", '><data key="k"><info><turn is="odd"/></info></data></edge>'),
    xml("gexf", ' parity="0"/>', ' parity="1"/>'),
    mermaid(LINK, "{} -.-> {}", "a ---|even| b\nc -.-|odd| e"),
    "from,to,index\n" + lines("{},{},0", "{},{},1"),
    gml("data [turn 0]", "data [turn 1]"),
    nested({"parity": "even"}, {"parity": "odd"}),
    nested({"is": {"odd": False}}, {"is": {"odd": True}}),
    repr({v: {"next_odd": odd, "next_even": even} for v, (even, odd) in SWITCHES.items()}),
    *(
        f"{header}\n{ROWS_ODD_FIRST}"
        for header in (
            *("state,next_odd,next_even", "Name,Odd target,Even target", "from,on_odd,on_even"),
            *("switch,second,first", "id,oddNext,evenNext", "Weiche,odd,other", "v,else,if even"),
            *("vertex,odd,even_next", "node,succ2,succ1", "switch,second exit,first exit"),
            *("source,target_odd,target_even", "# switch,oddsucc,evensucc", "s,ODD_TO,EVEN_TO"),
        )
    ),
]


@pytest.mark.parametrize("text", SAID)
def test_even_and_odd_are_read_wherever_the_file_says_them(text):
    assert_is_the_graph(read(text))


UNSAID = [
    (dot("{}:sw -> {}", "{}:se -> {}"), "sw"),
    (dot("{}:left -> {}", "{}:right -> {}"), "left"),
    (dot("{}:e -> {}", PLAIN), "e"),
    (dot("{} -> {}:1", "{} -> {}:0"), "1"),
    (dot(PLAIN, "{} -> {} [arrowhead=empty]"), "unmarked"),
    (dot("{} -> {} [penwidth=2]", "{} -> {} [penwidth=1]"), "2"),
    (dot("{} -> {} [default=true]", "{} -> {} [default=false]"), "true"),
    (dot("{} -> {} [style=dotted]", DASHED), "dotted"),
    (dot('{0} -> {1} [label="go{0}"]', '{0} -> {1} [label="run{0}"]'), "listed-second"),
    (dot(PLAIN, PLAIN, "// The odd edge comes first."), "listed-second"),
    (dot(DASHED, PLAIN, 'label="Dashed edges are even"'), "dashed"),
    (dot("{} -> {} [label=1]", "{} -> {} [label=0]", 'label="1 = even"'), "1"),
    ("switch,next,curr\n" + ROWS_ODD_FIRST, "curr"),
    (mermaid("{} ==> {}", LINK), "bold"),
    (mermaid(LINK, "{} --o {}"), "unmarked"),
    (mermaid(LINK, "{} ---> {}"), "unmarked"),
    (mermaid(LINK, LINK, "linkStyle 1,3,5,7 stroke-width:4px"), "4px"),
    (mermaid(LINK, LINK_ID, "class pr1,rs1,sdbar1 slow"), "unmarked"),
    (xml("graphml", ' sourceport="north"/>', ' sourceport="south"/>'), "north"),
    (xml("gexf", '><thickness value="3"/></edge>', "/>"), "3"),
    (gml('graphics [targetArrow "diamond"]', ""), "diamond"),
    (nested({"pen": "thick"}, {"pen": "thin"}), "thick"),
    ("node,right,left\n" + ROWS_ODD_FIRST, "left"),
    ("Weiche,Abzweig,Gerade aus\n" + ROWS_ODD_FIRST, "Gerade aus"),
    ("# The even successor stands last\n" + ROWS_ODD_FIRST, "listed-second"),
    ("# odd, even\n" + repr({v: heads[::-1] for v, heads in SWITCHES.items()}), "listed-second"),
]


@pytest.mark.parametrize(("text", "answer"), UNSAID)
def test_any_other_difference_raises_a_question_with_the_right_answer(text, answer):
    with pytest.raises(WhichIsEven) as asked:
        read(text)
    assert answer in asked.value.values
    assert_is_the_graph(read(text, even=answer))


@pytest.mark.parametrize("row", ["q,q1,q0", "v,odd1,even1"])
def test_a_first_row_of_names_is_no_header(row):
    v, even, odd = row.split(",")
    assert read(f"{row}\n{even},d,d\n{odd},dbar,dbar").draft.switches[v] == (even, odd)


def test_a_label_that_names_its_target_is_no_mark():
    with pytest.raises(WhichIsEven):
        read('digraph { v -> t1 [label="to t1"]; v -> t0 [label="to t0"] }')


def test_two_marks_raise_a_question_each():
    text = "digraph { a -> d; a -> b [color=red]; b -> d; b -> dbar [style=bold] }"
    with pytest.raises(WhichIsEven, match="--even 'red and bold'"):
        read(text, even="red")
    assert read(text, even="red and bold").draft.switches == {"a": ("b", "d"), "b": ("dbar", "d")}


@pytest.mark.parametrize("write", WRITERS)
def test_values_that_say_nothing_leave_it_to_the_order(write):
    rows = [(u, v, {"color": "red", "name": f"{u} (to) {v}"}) for u, v, _ in edges("", "00", "")]
    reading = read(write(rows))
    assert_is_the_graph(reading)
    assert any("Nothing tells" in note for note in reading.notes)


LATE = {v: SWITCHES[v] for v in "rspq"}  # The origin is not the first.
LATE_DOT, LATE_MERMAID = lines(PLAIN, DASHED, LATE), lines(LINK, "{} -.-> {}", LATE)
LATE_ROWS = "".join(f"{v},{even},{odd}\n" for v, (even, odd) in LATE.items())


def late_json(nodes=(), **beside):
    links = json.loads(as_json(sorted(edges("k", "01"), key=lambda row: row[0] < "r")))["links"]
    return json.dumps({"nodes": list(nodes), "links": links, **beside})


def late_table(cell):
    return "switch,even,odd,remark\n" + LATE_ROWS.replace("p,q,r", f"p,q,r,{cell}")


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"digraph {{ {LATE_DOT} {more} }}"
            for more in (
                *("Start [shape=box]; Start -> p", 'x [label="Begin here"]; x -> p', "initial=p"),
                *("p [type=initial]", "p [is_start=true]", "p [xlabel=start]"),
                'title [label="My graph", shape=plaintext]; p [class=origin]',
                "start -> p; x [shape=point]; x -> y; y [label=origin]",
                "start -> p; key -> a [label=even]; key -> b [label=odd]",
            )
        ),
        f"flowchart LR\n{LATE_MERMAID}go([Start]) --> p\nT[A title]",
        f"flowchart LR\nclass p start\nclass p,r big\n{LATE_MERMAID}",
        late_json([{"id": "Legend"}, {"id": "r"}, {"id": "p", "kind": "Start"}]),
        late_json(LATE, start="p"),
        late_table("start"),
        f"flowchart LR\n{LATE_MERMAID}x[Train] --> p",
        f"flowchart LR\n{LATE_MERMAID}subgraph Start\np\nend",
        f"flowchart LR\n{LATE_MERMAID}x@{{ shape: start }} --> p",
        f"flowchart LR\n{LATE_MERMAID}x[Train]:::start --> p",
        "from,to,parity,remark\n"
        + lines("{},{},even,", "{},{},odd,", LATE).replace("p,q,even,", "p,q,even,start"),
        "source,target,parity\nkey,box,even\n" + lines("{},{},even", "{},{},odd"),
    ],
)
def test_the_origin_is_read_wherever_the_file_says_it_and_is_never_in_a_legend(text):
    assert_is_the_graph(read(text))


@pytest.mark.parametrize(
    "text",
    [
        f"digraph {{ {LATE_DOT} p [fillcolor=green] }}",
        f"digraph {{ node [shape=circle]\n{LATE_DOT} p [shape=box] }}",
        f'digraph {{ label="The train starts at p"\n{LATE_DOT} }}',
        f"digraph {{ r [role=origin]; p [role=origin]\n{LATE_DOT} }}",
        f"flowchart LR\n{LATE_MERMAID}style p fill:#8f8",
        f"flowchart LR\n{LATE_MERMAID}p((p))",
        f"flowchart LR\n%% p is the origin\n{LATE_MERMAID}",
        late_json([{"id": v, "group": 1 + (v == "p")} for v in LATE]),
        late_json(meta={"start_node": "p"}),
        late_table("*"),
        f"digraph {{ {LATE_DOT} {{ rank=source; p }} }}",
        f"digraph {{ {LATE_DOT} root=p }}",
        workbook(
            Graph=[row.split(",") for row in f"start,p\nswitch,even,odd\n{LATE_ROWS}".split()]
        ),
        f"flowchart LR\n{LATE_MERMAID}q((q))\nr((r))\ns((s))",
        f"# start: p\nvertex,even,odd\n{LATE_ROWS}",
    ],
)
def test_a_switch_that_stands_out_raises_the_question_of_the_origin(text):
    with pytest.raises(WhichIsOrigin, match="--origin p"):
        read(text)
    reading = read(text, origin="p")
    assert_is_the_graph(reading)
    assert not any("Took 'r'" in note for note in reading.notes)


def test_a_later_row_called_start_raises_it_too():
    with pytest.raises(WhichIsOrigin, match="--origin start"):
        read("a: d, start\nstart: dbar, a")


def two_ends(yes, no):
    """One graph in several formats, each of which names `no` first."""
    rows = [("v", f"{no}", {}), ("v", f"{yes}", {})]
    return [as_json(rows), as_csv(rows), f"switch,even,odd\nv,{no},{yes}", f"v: {no}, {yes}"]


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        *map(
            str.split, ("Success Fail", "win lose", "good bad", "accepted rejected", "true false")
        ),
        *map(str.split, ("1 0", "T F", "q_accept q_reject", "home not_home", "Bern crash", "⊤ ⊥")),
        *(("You win", "You lose"), ("goal", "x"), ("arrives", "never arrives")),
    ],
)
def test_destinations_go_by_what_their_names_say(yes, no):
    for text in two_ends(yes, no):
        assert read(text).draft.destinations == (yes, no), text


def test_a_role_that_both_destinations_have_leaves_it_to_their_names():
    text = 'digraph { v -> d; v -> dbar; d, dbar [kind="dead end"] }'
    assert read(text).draft.destinations == ("d", "dbar")


def test_neutral_destinations_go_by_their_order():
    for text in two_ends("Bern", "Zug"):
        reading = read(text)
        assert reading.draft.destinations == ("Zug", "Bern")
        assert any("'Zug'" in note for note in reading.notes)


@pytest.mark.parametrize("more", ["y [type=success]", "x [result=fail]", "y [goal=true]", "win=y"])
def test_an_attribute_may_say_which_destination_is_yes(more):
    assert read(f"digraph {{ v -> x; v -> y; {more} }}").draft.destinations == ("y", "x")


@pytest.mark.parametrize(
    ("text", "yes"),
    [
        ("digraph { v -> x; v -> y; x [color=red]; y [color=green] }", "y"),
        ("flowchart LR\nv --> x:::a\nv --> y:::b", "y"),
        ("# YES = y\nv: x, y", "y"),
        ("v: error, fail", "fail"),
        ("2: 0, 1", "1"),
    ],
)
def test_any_other_difference_raises_the_question_of_yes(text, yes):
    with pytest.raises(WhichIsYes, match=f"--yes {yes}"):
        read(text)
    assert read(text, yes=yes).draft.destinations[0] == yes


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("ends", [("d", "dbar"), ("Fail", "Success"), ("0", "1")])
def test_what_we_write_raises_no_question(format, ends):
    switches = {"a": ("odd", ends[1]), "start": ("a", "a"), "odd": ends, "roots odd": ("a", "a")}
    draft = Draft({**switches, "loose": ("loose", "loose")}, "a", ends)
    reading = read(write(draft, format))
    assert (reading.draft, reading.notes) == (draft, ())


def test_every_way_in_takes_the_answers(tmp_path):
    text = "digraph { a -> x; a -> b; b -> y; b -> a; b [shape=box]; y [color=green] }"
    (path := tmp_path / "g.dot").write_text(text)
    refused = CliRunner().invoke(main, ["solve", str(path), "--yes", "y"])
    assert (refused.exit_code, "--origin b" in refused.stderr) == (2, True)
    result = CliRunner().invoke(main, ["solve", str(path), "--yes", "y", "--origin", "b"])
    assert "a YES instance" in result.stdout
    graph = networkx.MultiDiGraph(edges("k", "01"))
    for a in (
        arrival.load(path, origin="b", yes="y"),
        arrival.from_networkx(graph, origin="s", yes="d"),
    ):
        assert a.successors[a.origin][0] == a.d
    with pytest.raises(ArrivalError, match="'a' is no destination"):
        read(text, yes="a")


def test_a_note_follows_the_change_of_what_it_assumed():
    reading = read(as_dot([(u, v.replace("d", "x"), {}) for u, v, _ in edges("", "00", "")]))
    draft = reading.draft
    assert notes_for(edits.move(draft, "p", (0, 0)), reading.notes) == list(reading.notes)
    draft = edits.make_destination(edits.make_origin(draft, "q"), "xbar", 0)
    assert notes_for(edits.swap(draft, *draft.switches), reading.notes) == [
        "Even and odd are now swapped at each switch.",
        "Now 'xbar' is d (YES), and 'x' is d̄ (NO).",
        "The origin is now 'q'.",
    ]
