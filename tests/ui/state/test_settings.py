"""Which settings outlive a change of the graph, of S, of w or of the search."""

from copy import deepcopy
from dataclasses import asdict, replace

import pytest

from arrival.editing import edits
from arrival.formats import read
from arrival.ui.state import links
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack

DRAFT = replace(read("a: a, b\nb: a, d").draft, S=("a",))
BUSY = Settings(
    method="phi",
    phi=0.5,
    w={"a": "3"},
    order="by-hand",
    moves=[["b", "1"]],
    tau="1",
    finish=True,
    inside=2,
    search="hand",
    guesses=[{"a": "1"}],
    uniform_cap=True,
    fitted=True,
    flow="a: 1, 1",
    hide_verdict=True,
)
OF_S = {"moves", "finish", "inside", "guesses"}
OF_EDGES = OF_S | {"search"}
OF_GRAPH = OF_EDGES | {"method", "phi", "w", "tau", "fitted", "flow"}


def opened(lab):
    lab.open(DRAFT)


def swapped(lab):
    lab.edit(edits.swap(lab.draft, "b"))


def moved(lab):
    lab.edit(replace(edits.move(lab.draft, "a", (9, 9)), name="Mine"))


def dropped(change, first=lambda lab: None):
    """The settings that `change` puts back to their defaults. It leaves all others alone."""
    lab = Lab(DRAFT)
    first(lab)
    lab.settings = deepcopy(BUSY)
    change(lab)
    changed = {name: new for name, new in asdict(lab.settings).items() if new != vars(BUSY)[name]}
    assert changed == {name: vars(Settings())[name] for name in changed}
    return set(changed)


@pytest.mark.parametrize(
    ("change", "names"),
    [
        (opened, OF_GRAPH),
        (swapped, OF_EDGES),
        (lambda lab: lab.set_S(["b"], undoable=True), OF_S),
        (moved, set()),
    ],
)
def test_a_change_its_undo_and_its_redo_drop_the_same_settings(change, names):
    assert dropped(change) == names
    assert dropped(Lab.undo, change) == names | {"method"}
    assert dropped(Lab.redo, lambda lab: (change(lab), lab.undo())) == names | {"method"}


@pytest.mark.parametrize(
    ("name", "names"),
    [("w", {"moves", "finish"}), ("search", {"inside"}), ("uniform_cap", {"inside"})],
)
def test_only_a_new_value_drops_what_was_made_for_the_old_one(name, names):
    assert dropped(lambda lab: lab.settings.choose(name, vars(Settings())[name])) == {name, *names}
    assert dropped(lambda lab: lab.settings.choose(name, vars(BUSY)[name])) == set()


def test_a_link_brings_its_own_settings_and_leaves_none_of_the_old_graph(monkeypatch):
    monkeypatch.setattr(links.st, "session_state", {"page": "tarski"})
    bare, whole = pack(Snapshot(DRAFT, held=())), pack(Snapshot(DRAFT, BUSY))
    assert dropped(lambda lab: links.follow(lab, {"state": bare})) == OF_GRAPH
    assert dropped(lambda lab: links.follow(lab, {"state": whole})) == set()
