"""One rule for even and odd, and one for destinations, whatever the format."""

import io
import json
import re

import networkx
import openpyxl
import pytest
from click.testing import CliRunner

import arrival
from arrival.base.errors import ArrivalError
from arrival.cli import main
from arrival.formats import read
from arrival.formats.doubts import WhichIsEven

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SWITCHES = {"p": ("q", "r"), "q": ("r", "r"), "r": ("p", "s"), "s": ("d", "dbar")}
BODY = "".join(f"{v},{even},{odd}\n" for v, (even, odd) in SWITCHES.items())


def edges(key, pair, odd_first="ps"):
    return [
        (v, heads[i], {} if pair[i] is None else {key: pair[i]})
        for v, heads in SWITCHES.items()
        for i in ((1, 0) if v in odd_first else (0, 1))
    ]


def as_dot(rows):
    def listed(found):
        return ", ".join(f'{key}="{value}"' for key, value in found.items())

    return "digraph {" + "".join(f"{u} -> {v} [{listed(found)}];" for u, v, found in rows) + "}"


def as_csv(rows):
    keys = list({key: None for *_, found in rows for key in found})
    lines = [[u, v, *(f'"{found.get(key, "")}"' for key in keys)] for u, v, found in rows]
    return "\n".join(map(",".join, [["source", "target", *keys], *lines]))


def as_json(rows):
    links = [{"source": u, "target": v, **found} for u, v, found in rows]
    return json.dumps({"nodes": [], "links": links})


def by_networkx(generate):
    return lambda rows: "\n".join(generate(networkx.MultiDiGraph(rows)))


WRITERS = [
    *(as_dot, as_csv, as_json, by_networkx(networkx.generate_graphml)),
    *map(by_networkx, (networkx.generate_gml, networkx.generate_gexf, networkx.generate_edgelist)),
]


@pytest.mark.parametrize(
    ("key", "pair"),
    [
        *(("interaction", ("Even", "ODD")), ("xlabel", (0, 1)), ("port", (1.0, 2.0))),
        *(("label", ("$s_0$", "$s_{1}$")), ("label", ("1", "2")), ("turn", ("e", "o"))),
        *(("label", ("s_0(x)", "s_1(x)")), ("label", ("even edge", "odd edge"))),
        *(("flipped", (False, True)), ("is_even", (True, False)), ("even", (1, 0))),
        *(("odd", (None, True)), ("dashes", (None, True)), ("linestyle", ("-", "--"))),
    ],
)
def test_a_usual_mark_is_read_under_any_name_in_any_format(key, pair):
    rows = edges(key, pair)
    for write in WRITERS:
        reading = read(write(rows))
        assert reading.draft.switches == SWITCHES, write(rows)
        assert not re.search("Nothing tells|Ignored", " ".join(reading.notes))
    assert arrival.solve(arrival.from_networkx(networkx.MultiDiGraph(rows))).steps == 6


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("pair", [("red", "blue"), ("red", None)])
@pytest.mark.parametrize("odd_first", ["", "ps", "pqrs"])
def test_another_mark_is_never_guessed(write, pair, odd_first):
    text = write(edges("colour", pair, odd_first))
    with pytest.raises(WhichIsEven, match="--even red"):
        read(text)
    assert read(text, even="RED").draft.switches == SWITCHES
    assert read(text, even=pair[1] or "unmarked").draft.switches["s"] == ("dbar", "d")
    with pytest.raises(ArrivalError, match=r"Choose among .*'red'"):
        read(text, even="green")


@pytest.mark.parametrize("write", [as_dot, as_csv, as_json])
def test_ids_are_no_marks_and_other_free_values_raise_a_question(write):
    def text(key):
        pairs = zip(edges("", (0, 0), ""), "10325476", strict=True)
        return write([(u, v, {key: x}) for (u, v, _), x in pairs])

    reading = read(text("id"))
    assert reading.draft.switches == SWITCHES
    assert any("Nothing tells" in note for note in reading.notes)
    with pytest.raises(WhichIsEven, match="--even listed-first or --even listed-second"):
        read(text("cost"))
    assert read(text("cost"), even="listed-first").draft.switches == SWITCHES
    assert read(text("cost"), even="listed-second").draft.switches["s"] == ("dbar", "d")


def test_a_mark_with_a_slip_is_not_passed_over():
    rows = edges("label", "12", odd_first="p")
    rows[5][2]["label"] = "1"
    with pytest.raises(WhichIsEven):
        read(as_dot(rows))
    assert read(as_dot(rows), even="1").draft.switches == SWITCHES


@pytest.mark.parametrize(
    "pattern", ["{} -->|{k}| {}", "('{}', '{}', {{'c': '{k}'}})", "({}, {}, {k})", "{} {} {k}"]
)
def test_pasted_text_raises_the_same_question(pattern):
    lines = [pattern.format(u, v, **found) for u, v, found in edges("k", ("red", "blue"))]
    text = "flowchart LR\n" * ("|" in pattern) + "\n".join(lines)
    with pytest.raises(WhichIsEven):
        read(text)
    assert read(text, even="red").draft.switches == SWITCHES


def test_every_way_in_takes_the_even_value(tmp_path):
    rows = edges("color", ("red", "blue"))
    (path := tmp_path / "g.dot").write_text(as_dot(rows))
    assert arrival.solve(arrival.load(path, even="red")).steps == 6
    assert arrival.solve(arrival.from_networkx(networkx.MultiDiGraph(rows), even="red")).steps == 6
    for name, *more in (
        ["solve"],
        ["info"],
        ["at", "1"],
        ["choose", "--set", "fvs"],
        ["convert", "-"],
    ):
        command = [name, str(path), *more]
        refused = CliRunner().invoke(main, command)
        assert (refused.exit_code, "--even red" in refused.stderr) == (2, True)
        assert CliRunner().invoke(main, [*command, "--even", "red"]).exit_code == 0


@pytest.mark.parametrize("write", [as_dot, as_csv, as_json])
@pytest.mark.parametrize("both", [{"label": "0,1"}, {"label": "odd / even"}, {"weight": 2.0}])
def test_one_edge_for_both(write, both):
    rows = [row for row in edges("label", "01") if row[0] != "q"] + [("q", "r", both)]
    assert read(write(rows)).draft.switches == SWITCHES


@pytest.mark.parametrize("write", [as_dot, as_csv, as_json])
@pytest.mark.parametrize("loops", [0, 1, 2])
@pytest.mark.parametrize("ends", [("d", "dbar"), ("YES", "NO"), ("d", "d̄"), ("won", "No")])
def test_destinations_mean_what_they_say(write, loops, ends):
    d, dbar = ends
    stops = [dbar] if d == "won" else ends
    rows = [("o", dbar, {}), ("o", d, {}), *[(v, v, {}) for v in stops] * loops]
    table = f"vertex,even,odd\no,{dbar},{d}\n" + "".join(f"{v},{v},{v}\n" for v in stops if loops)
    for text in (write(rows), table):
        draft = read(text).draft
        assert (draft.destinations, draft.switches) == (ends, {"o": (dbar, d)})


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("vertex,even,odd\no,$\\bar{d}$,$d$", ("$d$", "$\\bar{d}$")),
        ("vertex,even,odd\no,o,NO", ("d", "NO")),
        ("vertex,even,odd\no,d,YES\nd,d,d", ("YES", "dbar")),
        ("vertex,even,odd,final\no,t,x,\nt,t,t,\nx,x,x,yes", ("x", "dbar")),
        ("vertex,even,odd,role\no,x,y,\nx,x,x,dbar\ny,y,y,d", ("y", "x")),
        ("source,target,role\no,x,\no,y,\nx,x,dbar\ny,y,d", ("y", "x")),
        ("{'o': ('NO', 'YES'), 'NO': ('NO', 'NO'), 'YES': ('YES', 'YES')}", ("YES", "NO")),
        ("# destinations: y, x\no: x, y\nx: x, x\ny: y, y", ("y", "x")),
        ('digraph { o -> {x y}; x [label="\\overline{d}"] }', ("y", "overline{d}")),
        ("digraph { o -> {d e}; d [label=NO]; e [label=YES] }", ("YES", "NO")),
        ("digraph { o -> {d x}; d -> d; d -> d; x -> x; x [shape=doublecircle] }", ("x", "dbar")),
        (
            '{"origin": "o", "destinations": ["y", "x"], "switches": '
            '{"o": {"even": "x", "odd": "y"}, "x": {"even": "x", "odd": "x"}}}',
            ("y", "x"),
        ),
    ],
)
def test_destinations_by_tex_role_or_final_mark(text, ends):
    assert read(text).draft.destinations == ends


def listed(pattern, pair, odd_first="ps"):
    return "".join(pattern.format(u, v, x["k"]) + "\n" for u, v, x in edges("k", pair, odd_first))


@pytest.mark.parametrize(
    "text",
    [
        *(f"{header}\n{BODY}" for header in ("state,0,1", "v,s0,s1", ",a,b", "node,left,right")),
        "Zustand,0,1\n" + BODY,
        "My graph\n\nq,$s_0$,$s_1$\n" + BODY,
        "v s1 s0\n" + "".join(f"{v} {odd} {even}\n" for v, (even, odd) in SWITCHES.items()),
        *(f"{header}\n" + listed("{},{}", "01", "") for header in ("u,v", "von,nach")),
        "u,v,port\n" + listed("{},{},{}", "12"),
        "state,input,next\n" + listed("{0},{2},{1}", "ab"),
        listed("{0},{2},{1}", "01"),
        listed("{} {} {}", ("s0", "s1")),
    ],
)
def test_headers(text):
    assert read(text).draft.switches == SWITCHES


@pytest.mark.parametrize(
    "text", ["u,v\nu,d\nv,u\nv,dbar", "v,0,1\n0,v,d\n1,d,dbar", "o,0,1\n1,d,d\n0,dbar,dbar"]
)
def test_a_first_row_that_the_graph_needs_is_data(text):
    assert read(text).draft.origin == text[0]


def test_a_first_row_that_decides_the_verdict_is_not_guessed():
    with pytest.raises(ArrivalError, match="could be a header or a switch"):
        read("v,0,1\n1,d,d\n0,dbar,dbar")
    assert read("v,0,1\n0,d,d\n1,dbar,dbar").draft.origin == "v"


@pytest.mark.parametrize(
    "body",
    [
        "d -> o [dir=back]; o -> dbar",
        "d -> o [dir=both, arrowhead=none]; o -> dbar [dir=both, arrowtail=none]",
        "o -> d [key=x]; o -> dbar; o -> d [key=x]",
        "o -> dbar [style=solid, style=dashed]; o -> d",
        "subgraph s { d } subgraph s { dbar } o -> subgraph s {}",
    ],
)
def test_the_rules_of_dot(body):
    assert read(f"digraph {{ {body} }}").draft.switches == {"o": ("d", "dbar")}


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><key id="k" for="edge" attr.name="port"><default>1</default></key><graph>'
        '<edge source="o" target="dbar"/><edge source="o" target="d"><data key="k">0</data></edge>'
        "</graph></graphml>",
        '<graphml><data key="s"><y:SharedData><yjs:Stroke x:Key="1" dashStyle="Dash"/>'
        '</y:SharedData></data><graph><edge source="o" target="dbar"><data key="k">'
        '<yjs:Style stroke="{y:GraphMLReference 1}"/></data></edge><edge source="d" target="o">'
        '<data key="k"><y:Arrows source="standard" target="none"/></data></edge></graph></graphml>',
        '<gexf><graph><attributes class="edge"><attribute id="0" title="port"><default>2</default>'
        '</attribute></attributes><edge source="o" target="dbar"/><edge source="o" target="d">'
        '<attvalues><attvalue for="0" value="1"/></attvalues></edge></graph></gexf>',
    ],
)
def test_defaults_and_drawings_in_xml(text):
    assert read(text).draft.switches == {"o": ("d", "dbar")}


def test_a_formula_without_a_saved_value_is_named():
    book = openpyxl.Workbook()
    for row in (["vertex", "even", "odd"], ["o", "=A2", "d"]):
        book.active.append(row)
    book.save(file := io.BytesIO())
    with pytest.raises(ArrivalError, match=r"B2 .* '=A2', which has no saved value"):
        read(file.getvalue())
