"""Drawings and answers in the browser's storage. `player/storage/memory.js` is the other end."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from arrival.base.ids import new_id
from arrival.replay.frames import Json
from arrival.ui.common.widgets import as_text
from arrival.ui.state.experiments import Experiments
from arrival.ui.state.followed_file import FileMark, followed_file
from arrival.ui.state.lab import Lab
from arrival.ui.state.links import follow
from arrival.ui.state.packing import packed, sample_of
from arrival.ui.state.snapshot import Snapshot, unpack


def to_keep(lab: Lab) -> Json:
    """The open graph, and each change to the drawings that the browser has not confirmed."""
    changes = lab.drawings.changes(lab.graph.drawing)
    # A second graph takes room, so it is kept only where it was asked for.
    before = lab.before if lab.settings.pinned or st.session_state["page"] == "compare" else None
    snapshot = Snapshot(lab.draft, lab.settings, lab.graph.sample)
    line = packed("storage", replace(snapshot, before=before, file=lab.graph.file))
    of_learn = {"answers": lab.student.answers.to_keep(), "lessons": lab.lessons.to_keep()}
    is_new = st.session_state["page"] == "experiments" and lab.experiments != Experiments()
    notes = {"experiments": lab.experiments.packed()} if is_new else {}
    if lab.lecture.title is not None:
        notes["lecture"] = lab.lecture.title
    of_graphs = {"line": line, "drawing": lab.graph.drawing, "changes": changes}
    return {**of_graphs, **of_learn, "lecture": lab.lecture.to_keep(), "notes": notes}


def take_news(lab: Lab, news: Json) -> None:
    """The browser confirms our changes, and tells of those that other tabs made."""
    error, split = lab.drawings.take_news(news, lab.graph.drawing)
    lab.error = error or lab.error
    if split:
        _tell(split)
    if "lessons" in news:
        lab.lessons.take_news(news["lessons"])
    if "lecture" in news:
        lab.lecture.take_news(news["lecture"])


def restore(lab: Lab, apply: Callable[[Json], None], kept: Json) -> None:
    """Take in all that the browser kept. `apply` carries out a gesture that went unanswered."""
    graph, settings, error, notice = lab.graph, lab.settings, lab.error, lab.notice
    before, lab.taken_file = lab.before, None
    # By now the visit may have opened a graph: the launcher's file, or one from a page without
    # a canvas. The file gives way to the tab's own graph, since every reload opens it again.
    chosen = len(lab.undos) > (1 if kept["tab"] and lab.launched else 0)
    lab.newcomer = False
    if kept.get("answers"):
        lab.student.hear(kept["answers"])
    if "lessons" in kept:
        lab.lessons.take_news(kept["lessons"])
    if "lecture" in kept:
        lab.lecture.take_news(kept["lecture"])
    if lab.lecture.title is None:
        lab.lecture.title = kept.get("notes", {}).get("lecture")
    if (line := kept.get("notes", {}).get("experiments")) and lab.experiments == Experiments():
        with lab.reporting():
            lab.experiments = Experiments.unpacked(line)
        error = error or lab.error
    damage = lab.drawings.take(kept["drawings"])
    error = error or damage
    for entry in filter(None, (kept["browser"], *kept["closed"], kept["tab"])):
        with lab.reporting():
            _resume(lab, entry, apply)
        error = error or lab.error
    if lab.graph is not graph:
        if chosen:
            lab.open(graph.draft, graph.sample, graph.drawing, graph.notes, graph.file)
            lab.settings, lab.notice, lab.before = settings, notice, before
        elif lab.query:
            follow(lab, lab.query)
    lab.error = error


def _tell(split: str) -> None:
    st.toast(as_text(split), duration="infinite")  # A message above the canvas would move it.


def _resume(lab: Lab, entry: Json, apply: Callable[[Json], None]) -> None:
    snapshot = unpack(entry["line"], "The graph that this browser kept")
    id_, drawings = entry.get("drawing"), lab.drawings
    is_newer = entry.get("unkept") and id_ not in drawings.unstored
    stored = drawings.kept.get(id_ or "")
    file = _if_followed(snapshot.file)
    if id_ and stored and stored.draft != snapshot.draft and not is_newer:
        own = new_id()  # Both versions are kept.
        lab.open(snapshot.draft, sample_of(snapshot), own, file=file)
        if stored.draft:
            _tell(drawings.split(own, id_))
    else:
        lab.open(snapshot.draft, sample_of(snapshot), id_, file=file)
    lab.settings, lab.before = snapshot.settings, snapshot.before
    lab.undos.clear()
    for gesture in entry.get("edits", ()):
        apply(gesture)
    lab.notice = snapshot.notice


def _if_followed(mark: FileMark | None) -> FileMark | None:
    """A graph that began as another file than this server follows is a graph like any other."""
    good = source.state().good if (source := followed_file()) else None
    return mark if mark and good and mark.path == good.mark.path else None
