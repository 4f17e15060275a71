"""Selections, copies, chains and ready parts."""

import random
from dataclasses import replace
from itertools import combinations
from math import dist

import pytest

from arrival.base.errors import ArrivalError
from arrival.editing import edits
from arrival.editing.dicts import draft_of_dict
from arrival.editing.gestures import after_building
from arrival.editing.pieces import counted_on
from arrival.editing.ready_parts import READY_PARTS, counter, ready_part, rotor, slide
from arrival.scene.layout import placed, tidied_in_part
from tests.changes.walking import Yard

SPLITTER = {"x0a": ("x0b", "x0c"), "x0b": ("s", "d"), "x0c": ("s", "x0a")}
ONE = placed(draft_of_dict({"s": ("x0a", "dbar"), **SPLITTER}))


def do(draft, verb, **gesture):
    return after_building(draft, {"do": verb, **gesture})


def least_gap(positions):
    return min(dist(p, q) for p, q in combinations(positions.values(), 2))


def shape(draft, names):
    x0, y0 = draft.positions[names[0]]
    return [(x - x0, y - y0) for x, y in map(draft.positions.get, names)]


@pytest.mark.parametrize(
    ("names", "taken", "new"),
    [
        ("a1", "", "a2"),
        ("a b", "b2", "a3 b3"),
        ("a1 a2 a3", "", "a4 a5 a6"),
        ("x0a x0b", "x1b", "x2a x2b"),
        ("q09 007", "", "q10 008"),
        ("a a1", "", "a2 a3"),
    ],
)
def test_names_count_on(names, taken, new):
    assert list(counted_on(names.split(), taken.split()).values()) == new.split()


def test_new_names_are_always_free_and_different():
    rng = random.Random(0)
    for _ in range(500):
        pool = list({"".join(rng.choices("a019", k=rng.randint(1, 3))) for _ in range(20)})
        new = set(counted_on(pool[:8], pool).values())
        assert len(new) == len(pool[:8]) and new.isdisjoint(pool)


def test_a_duplicate_keeps_its_shape_and_its_outer_targets():
    draft, made = do(ONE, "duplicate", names=[*SPLITTER, "d"])
    copy = {"x1a": ("x1b", "x1c"), "x1b": ("s", "d"), "x1c": ("s", "x1a")}
    assert (draft.switches, made) == ({**ONE.switches, **copy}, tuple(copy))
    assert shape(draft, made) == shape(ONE, [*SPLITTER])
    assert least_gap(draft.positions) >= min(100, least_gap(ONE.positions))


def test_a_chain_feeds_each_copy_from_the_one_before():
    gesture = {"names": [*SPLITTER], "entry": "x0a", "edges": [["x0b", 1]]}
    draft, made = do(ONE, "repeat", copies="8", **gesture)
    assert len(made) == 24 and draft.switches["s"] == ("x0a", "dbar")
    for i in range(8):
        a, b, c = (f"x{i}{letter}" for letter in "abc")
        onward = f"x{i + 1}a" if i < 7 else "d"
        assert [draft.switches[v] for v in (a, b, c)] == [(b, c), ("s", onward), ("s", a)]
        assert shape(draft, [a, b, c]) == shape(ONE, [*SPLITTER])
    assert least_gap(draft.positions) > 80
    for copies in ("1", "1e9"):
        with pytest.raises(ArrivalError, match="room for 2 to 6,666 copies"):
            do(ONE, "repeat", copies=copies, **gesture)


def test_a_chain_of_counters_multiplies_and_keeps_one_last_exit():
    draft, made = do(edits.BLANK, "insert", part="counter", size="3", x=0, y=0)
    draft, _ = do(draft, "repeat", names=made, entry="c1", edges=[["c2", 1]], copies="3")
    assert {v for v, heads in draft.switches.items() if heads == (None, None)} == {
        *("nth", "rest", "rest3", "rest5")
    }
    yard = Yard(draft.switches)
    assert [k for k in range(1, 60) if yard.send(draft.origin) == "nth"] == [27, 54]


def test_a_counter_lets_every_nth_train_through():
    for n in range(1, 70):
        yard = Yard(counter(n).switches)
        assert [yard.send("c1") for _ in range(3 * n)] == (["rest"] * (n - 1) + ["nth"]) * 3


def test_a_rotor_takes_its_exits_in_turn():
    for k in range(2, 40):
        yard = Yard(rotor(k).switches)
        assert [yard.send("r1") for _ in range(3 * k)] == [f"x{i + 1}" for i in range(k)] * 3


def test_a_slide_holds_a_train_for_exponentially_long():
    steps = []
    for n in (6, 12, 18):
        yard = Yard(slide(n).switches)
        assert yard.send("s1") == "top"
        steps.append(sum(yard.flow))
    assert steps[2] > 10 * steps[1] > 100 * steps[0]


@pytest.mark.parametrize("kind", READY_PARTS)
def test_a_ready_part_has_room_for_each_vertex_and_a_range(kind):
    for size in range(2, 20):
        piece = ready_part(kind, str(size))
        assert piece.positions.keys() == piece.switches.keys() and least_gap(piece.positions) > 80
    with pytest.raises(ArrivalError, match=f"Use {READY_PARTS[kind].least} to"):
        ready_part(kind, "0")


def test_a_gesture_acts_on_all_that_is_selected():
    names = ["x0b", "x0c"]
    assert do(ONE, "delete", names=names)[0].switches == {"s": ("x0a", "dbar"), "x0a": (None, None)}
    assert do(ONE, "swap", names=names)[0].switches["x0c"] == ("x0a", "s")
    moved = do(ONE, "shift", names=[*names, "d"], x=5, y=-7)[0].positions
    assert {v for v in moved if moved[v] != ONE.positions[v]} == {*names, "d"}
    assert shape(replace(ONE, positions=moved), names) == shape(ONE, names)
    for axis in (0, 1):
        aligned = do(ONE, "align", names=[*SPLITTER], axis=axis)[0].positions
        along = sorted(aligned[v][axis] for v in SPLITTER)
        assert len({aligned[v][1 - axis] for v in SPLITTER}) == 1
        assert along[2] - along[1] == pytest.approx(along[1] - along[0], abs=1)


def test_edges_are_added_to_several_and_exits_are_joined():
    draft = draft_of_dict({"a": ("p", "q"), "b": ("d", None)})
    added = do(draft, "edge", names=["a", "b", "p"], head="dbar")[0].switches
    assert added == {"a": ("p", "q"), "b": ("d", "dbar"), "p": ("dbar", None), "q": (None, None)}
    joined = do(draft, "join", names=["p", "q"], head="b")[0].switches
    assert joined == {"a": ("b", "b"), "b": ("d", None)}
    with pytest.raises(ArrivalError, match="'b' has edges"):
        do(draft, "join", names=["b"], head="a")


def test_tidying_a_part_leaves_the_rest():
    heap = replace(ONE, positions={**ONE.positions, **dict.fromkeys(SPLITTER, (0, 900))})
    positions = tidied_in_part(heap, SPLITTER, "auto").positions
    assert {v for v in positions if positions[v] != heap.positions[v]} <= SPLITTER.keys()
    assert least_gap(positions) > 80
