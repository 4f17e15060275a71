"""Drawings and answers in the browser's storage. `player/storage/memory.js` is the other end."""

from collections.abc import Callable

from arrival.replay.frames import Json
from arrival.ui.state.attempts import attempts_in, lines_of
from arrival.ui.state.ids import new_id
from arrival.ui.state.lab import Lab
from arrival.ui.state.links import follow
from arrival.ui.state.packing import packed, sample_of
from arrival.ui.state.snapshot import Snapshot, pack, unpack
from arrival.ui.state.work import exercise_lines


def to_keep(lab: Lab) -> Json:
    """The open graph, and each change to the drawings that the browser has not confirmed."""
    changes = []
    for id_, number in lab.unstored.items():
        draft, is_open = lab.drawings.get(id_), id_ == lab.graph.drawing
        line = pack(Snapshot(draft)) if draft and not is_open else None
        changes.append({"number": number, "drawing": id_, "open": is_open, "line": line})
    line = packed("storage", Snapshot(lab.draft, lab.settings, lab.graph.sample))
    of_learn = {"answers": lines_of(lab.attempts) | lab.work, "lessons": lab.lessons.to_keep()}
    return {"line": line, "drawing": lab.graph.drawing, "changes": changes, **of_learn}


def take_news(lab: Lab, news: Json) -> None:
    """The browser confirms our changes, and tells of those that other tabs made."""
    lab.unstored = {id_: number for id_, number in lab.unstored.items() if number > news["applied"]}
    for id_ in news["gone"]:
        if id_ != lab.graph.drawing and id_ not in lab.unstored:
            lab.drawings.pop(id_, None)
    _take_drawings(lab, news["added"])
    if "lessons" in news:
        lab.lessons.take_news(news["lessons"])


def restore(lab: Lab, apply: Callable[[Json], None], kept: Json) -> None:
    """Take in all that the browser kept. `apply` carries out a gesture that went unanswered."""
    graph, settings, error, notice = lab.graph, lab.settings, lab.error, lab.notice
    # By now the visit may have opened a graph: the launcher's file, or one from a page without
    # a canvas. The file gives way to the tab's own graph, since every reload opens it again.
    chosen = len(lab.undos) > (1 if kept["tab"] and lab.launched else 0)
    lab.newcomer = False
    lab.attempts = attempts_in(kept.get("answers", {})) | lab.attempts
    lab.work.update(exercise_lines(kept.get("answers", {})) | lab.work)
    if "lessons" in kept:
        lab.lessons.take_news(kept["lessons"])
    _take_drawings(lab, kept["drawings"])
    error = error or lab.error
    for entry in filter(None, (kept["browser"], *kept["closed"], kept["tab"])):
        with lab.reporting():
            _resume(lab, entry, apply)
        error = error or lab.error
    if lab.graph is not graph:
        if chosen:
            lab.open(graph.draft, graph.sample, graph.drawing, graph.notes)
            lab.settings, lab.notice = settings, notice
        elif lab.query:
            follow(lab, lab.query)
    lab.error = error


def _take_drawings(lab: Lab, entries: list[Json]) -> None:
    for entry in entries:
        with lab.reporting():
            draft = unpack(entry["line"], "A drawing in this browser").draft
            if entry.get("unkept"):
                lab.keep(entry["drawing"], draft)
            else:
                lab.drawings[entry["drawing"]] = draft


def _resume(lab: Lab, entry: Json, apply: Callable[[Json], None]) -> None:
    snapshot = unpack(entry["line"], "The graph that this browser kept")
    id_ = entry.get("drawing")
    is_newer = entry.get("unkept") and id_ not in lab.unstored
    if id_ and lab.drawings.get(id_, snapshot.draft) != snapshot.draft and not is_newer:
        id_ = new_id()  # Two versions of one drawing, and both are kept.
    lab.open(snapshot.draft, sample_of(snapshot), id_)
    lab.settings = snapshot.settings
    lab.undos.clear()
    for gesture in entry.get("edits", ()):
        apply(gesture)
    lab.notice = snapshot.notice
