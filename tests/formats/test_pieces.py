"""Text that is pasted onto the canvas, and lines that become rotors."""

import pytest

from arrival.base.errors import ArrivalError
from arrival.editing.dicts import draft_of_dict
from arrival.editing.pieces import with_piece
from arrival.formats import FORMATS, read, write
from arrival.formats.doubts import LongLine, WhichIsEven
from arrival.formats.pasted.piece import piece_in
from arrival.formats.tables.rotor_lines import with_rotors
from arrival.formats.tables.switch_lines import parse_lines
from arrival.teaching.samples import samples
from tests.changes.walking import Yard

HOST = draft_of_dict({"s": ("d", "dbar")})
COPIED = """# A line a switch: its name, then its even and its odd successor.
# destinations: yes, no
a: b, s
b: gone, no
# positions: {"a":[0,0],"b":[150,40]}
"""


def added(text, **answers):
    draft, made = with_piece(HOST, piece_in(text, HOST.switches, answers)[0])
    assert draft.origin == "s"
    return {v: draft.switches[v] for v in made}


@pytest.mark.parametrize("format", FORMATS)
def test_every_text_that_we_write_can_be_pasted(format):
    tour = samples()["tour"]
    assert added(write(tour, format)) == tour.switches


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_copy_keeps_its_shape_and_the_targets_that_exist(end):
    text = COPIED.replace("\n", end)
    assert added(text) == {"a": ("b", "s"), "b": (None, "dbar")}
    assert piece_in(text, (), {})[0].positions == {"a": (0, 0), "b": (150, 40)}


@pytest.mark.parametrize("damage", ["[150,40", "[NaN,1]", '"x"', "[1e99,0]"])
def test_damaged_positions_are_dropped(damage):
    piece, _ = piece_in(COPIED.replace("[150,40]", damage), (), {})
    assert (list(piece.switches), piece.positions) == (["a", "b"], {})


@pytest.mark.parametrize(
    ("text", "switches", "bare"),
    [
        ("a: b, s\nb: x, y", {"a": ("b", "s"), "b": ("x", "y")}, "xy"),
        ("a: x, y", {"a": ("x", "y")}, "xy"),  # Neither is guessed to be YES.
        ("a: a, x", {"a": ("a", "x")}, "x"),
        ("a: s, no", {"a": ("s", "dbar")}, ""),
        ("a: b, x\nb: y, yes", {"a": ("b", "x"), "b": ("y", "d")}, "xy"),
        ("s: s, d", {"s2": ("s2", "d")}, ""),
        ("vertex,even,odd\nd,yes,no", {"d2": ("d", "dbar")}, ""),
        ("digraph { a -> s; a -> b; b -> x; b -> y }", {"a": ("s", "b"), "b": ("x", "y")}, "xy"),
    ],
)
def test_a_name_with_no_line_is_a_vertex_of_the_graph_or_a_new_exit(text, switches, bare):
    assert added(text) == switches | dict.fromkeys(bare, (None, None))


def test_only_a_doubt_that_changes_the_piece_is_asked():
    text = "digraph { a -> d [color=red]; a -> dbar [color=blue] }"
    with pytest.raises(WhichIsEven):
        added(text)
    assert added(text, even="blue") == {"a": ("dbar", "d")}
    assert added("p: start, d\nstart: p, dbar") == {"p": ("start", "d"), "start": ("p", "dbar")}


def test_too_much_text_is_refused():
    with pytest.raises(ArrivalError, match="limit for pasting"):
        added("a: a, d\n" + "#" * 300_000)


def test_a_long_line_is_offered_a_rotor_that_takes_its_successors_in_turn():
    for k in range(3, 20):
        targets = [f"a{i}" for i in range(k)]
        switches = parse_lines(with_rotors(f"# note\na: {', '.join(targets)}\nb: a, d"))
        yard = Yard(switches)
        assert [yard.send("a") for _ in range(2 * k)] == targets * 2
        assert switches["b"] == ("a", "d")
    text = "a: b, d, dbar\nb: a, a"
    with pytest.raises(LongLine, match="Line 1 gives 'a' more than two successors"):
        read(text)
    assert read(text.encode("utf-16"), rotors="a rotor").draft.switches["a"] == ("a1", "a2")
    assert list(added("a: b, c, e", rotors="a rotor")) == ["a", "a1", "a2", "b", "e", "c"]
