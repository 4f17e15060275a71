"""A drawing keeps its title, whatever happens to the others."""

from random import Random

import pytest

from arrival.editing.draft import Draft
from arrival.ui.state.drawings import OwnDrawings
from arrival.ui.state.snapshot import Snapshot, pack


def untitled(name):
    return Draft({name: ("d", "d")}, name)


def titles(drawings):
    return {id_: drawing.title for id_, drawing in drawings.kept.items()}


def entry(id_, draft, **about):
    return {"drawing": id_, "line": pack(Snapshot(draft)), **about}


@pytest.mark.parametrize("seed", range(10))
def test_a_title_outlives_opening_editing_removals_and_reloads(seed):
    random, drawings = Random(seed), OwnDrawings()
    # As older releases stored them: without a number.
    storage = {id_: entry(id_, untitled(id_), time=1) for id_ in "ab"}
    drawings.take([*storage.values()])
    for id_ in "ab":
        drawings.keep(id_, untitled("first"))
    for step in range(40):
        id_, before = random.choice("abcde"), titles(drawings)
        act = random.choice(["open", "edit", "remove", "undo", "reload"])
        if act == "reload":
            for change in drawings.changes(None):
                storage[change["drawing"]] = change["line"] and change | change["about"]
            (drawings := OwnDrawings()).take([*filter(None, storage.values())])
        elif act in ("open", "edit"):
            same = drawings.drafts.get(id_) if act == "open" else None
            drawings.keep(id_, same or untitled(f"v{step}"))
        else:
            (drawings.remove if act == "remove" else drawings.bring_back)(id_)
        after = titles(drawings)
        assert len(set(after.values())) == len(after)
        assert all(after[id_] == before[id_] for id_ in after.keys() & before.keys())


def test_an_older_entry_takes_no_number_that_another_has():
    drawings = OwnDrawings()
    drawings.take([entry("old", untitled("a"), time=1), entry("new", untitled("b"), copy=1)])
    assert titles(drawings) == {"old": "Untitled (2)", "new": "Untitled"}


def test_a_damaged_drawing_is_listed_and_comes_back_as_it_was():
    drawings = OwnDrawings()
    error = drawings.take([{"drawing": "x", "line": "2.later", "time": "soon"}])
    assert "comes from a later ARRIVAL Lab" in error and "remove it" in error
    assert (titles(drawings), drawings.drafts) == ({"x": "Damaged drawing"}, {})
    drawings.remove("x")
    assert drawings.changes(None)[0]["line"] is None
    drawings.bring_back("x")
    assert drawings.changes(None)[0]["line"] == "2.later"


def test_a_split_is_told_once():
    drawings = OwnDrawings()
    drawings.take([entry("f-1", untitled("a"), copy=1)])

    def news(gone, added):
        told = {"applied": 0, "gone": [gone], "added": [entry(added, untitled(added), copy=1)]}
        return drawings.take_news(told, "f-1")[1]

    assert "This tab has 'Untitled (2)', and the other one 'Untitled'" in news("f-1", "f-2")
    assert not news("f-2", "f-3")
