"""The file that the launcher follows, and what a tab keeps of its graph."""

import os
import time
from dataclasses import replace

import pytest

from arrival.editing import edits
from arrival.editing.draft import Draft
from arrival.ui.state.followed_file import FollowedFile
from arrival.ui.state.lab import Lab
from tests.changes.test_comparing import CHAINS, SMALL, SWAPPED


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "chains.txt").write_text(CHAINS)
    return path


def save(path, text, ago=1):
    path.write_text(text)
    os.utime(path, (time.time() - ago,) * 2)


def test_a_save_is_read_once_it_is_quiet(path, monkeypatch):
    file = FollowedFile(path, {})
    first = file.state()
    assert file.state() is first
    monkeypatch.setattr("arrival.ui.state.followed_file._QUIET", 100)
    save(path, SWAPPED)
    assert file.state() is first
    save(path, SWAPPED, ago=200)
    assert file.state().good.draft.switches["y5b"] == ("y6a", "s")


def test_a_file_that_is_renamed_into_place_is_followed(path):
    file = FollowedFile(path, {})
    save(other := path.with_name("chains.txt~"), SWAPPED)
    other.replace(path)
    assert file.state().good.draft.switches["y5b"] == ("y6a", "s")


@pytest.mark.parametrize("share", [0, 0.1, 0.33, 0.5, 0.75, 0.9, 0.97])
@pytest.mark.parametrize("whole_lines", [True, False])
def test_half_a_file_leaves_the_last_good_graph_with_the_cause(path, share, whole_lines):
    file = FollowedFile(path, {})
    good, part = file.state().good, SWAPPED[: int(share * len(SWAPPED))]
    save(path, part.rpartition("\n")[0] if whole_lines else part)
    assert file.state().good is good
    assert file.state().error
    save(path, SWAPPED)
    assert (file.state().error, file.state().good.draft.switches["y5b"]) == ("", ("y6a", "s"))


def test_a_missing_file_leaves_the_last_good_graph(path, monkeypatch):
    monkeypatch.setattr("arrival.ui.state.followed_file._QUIET", 0)
    file = FollowedFile(path, {})
    path.unlink()
    assert "chains.txt cannot be read" in file.state().error
    assert str(path.parent) not in file.state().error
    assert len(file.state().good.draft.switches) == 49


def test_what_only_looks_half_written_can_be_opened(path):
    file = FollowedFile(path, {})
    save(path, CHAINS.replace("x7a: x7b, x7c", "x7a: x7b"))
    assert "looks half-written" in file.state().error
    file.trust()
    assert file.state().good.draft.switches["x7a"] == ("x7b", None)


def test_a_new_version_keeps_the_view_the_places_and_s_and_the_old_one_is_before(path):
    file, lab = FollowedFile(path, {}), Lab(SMALL)
    lab.take_file(file.state().good)
    assert lab.before is None
    lab.edit(replace(lab.draft, S=("s", "x0a"), positions={**lab.draft.positions, "s": (7, 9)}))
    old = lab.graph
    save(path, SWAPPED + "\nextra: s, d")
    lab.take_file(file.state().good)
    assert (lab.graph.view, lab.draft.S, lab.before) == (old.view, ("s", "x0a"), old.draft)
    assert old.draft.positions.items() < lab.draft.positions.items()
    lab.undo()
    assert lab.draft == old.draft


def test_before_is_the_version_before_the_last_change_unless_it_is_pinned():
    lab = Lab(SMALL)
    first = lab.draft
    lab.edit(edits.swap(lab.draft, "a"))
    lab.edit(replace(lab.draft, S=("a",)))
    assert lab.before == first
    lab.pin(first)
    lab.edit(edits.swap(lab.draft, "b"))
    lab.open(Draft({"x": ("d", "d")}, "x", ("d", "dbar")))
    assert lab.before == first
