"""What the canvas shows a student: their work, a model answer, or a chapter's replay."""

from dataclasses import dataclass, field, replace

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.editing.gestures import editor_data
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.reasons import Story
from arrival.replay.search.replay import SearchReplay
from arrival.replay.sets import PhiReplay
from arrival.scene.layout import by_layers
from arrival.scene.loading import laid_out
from arrival.scene.marks import Marks
from arrival.scene.stage import StageFeed
from arrival.teaching.kinds.task import Task
from arrival.teaching.questions import Showing
from arrival.teaching.student.sheet import Sheet


@dataclass(frozen=True)
class Played:
    """A replay on its graph."""

    draft: Draft
    replay: Replay
    extra: Json = field(default_factory=dict)  # For other views of it.


def played(showing: Showing, budget: Budget) -> Played:
    """What a chapter plays."""
    replay, extra = showing.replay(budget), {}
    if showing.panels is None or "lattice" in showing.panels:
        if isinstance(replay, Story):
            extra = replay.extra
        elif isinstance(replay, SearchReplay):
            extra = replay.lattice()
    return Played(_placed(showing.draft, showing.by_layers, budget), replay, extra)


def modelled(task: Task, budget: Budget) -> Played:
    """A task's model answer."""
    draft, replay = task.model(budget)
    return Played(_placed(draft, isinstance(replay, PhiReplay), budget), replay)


def pictured(task: Task, given: str, budget: Budget) -> tuple[Draft, Frame]:
    """The graph of an answer, and the work so far on it."""
    return laid_out(task.graph(given), budget), task.picture(given, budget)


def chapter_board(feed: StageFeed, showing: Showing, play: Played, is_done: bool) -> Json:
    panels, draft = showing.panels, play.draft
    if panels and showing.reason and not is_done:  # The guess comes before the argument.
        panels = tuple(name for name in panels if name != "code")
    data = feed.graph(draft, "", Marks(S=() if showing.show == "run" else None))
    source = (showing.show, draft.S, showing.w)
    replay = feed.replay(play.replay, draft, source, play.extra)
    return data | {"replay": replay | {"panels": panels}, "subject": _subject(replay["id"])}


def model_board(feed: StageFeed, sheet: Sheet, play: Played, is_narrow: bool) -> Json:
    draft = _upright(play.draft) if is_narrow else play.draft
    data = _with_frame(
        feed.graph(draft, "", Marks(S=())), sheet, Frame((), marks=sheet.task.marks())
    )
    return data | {"replay": feed.replay(play.replay, draft, sheet.id, {})}


def work_board(feed: StageFeed, sheet: Sheet, draft: Draft, frame: Frame, is_narrow: bool) -> Json:
    """The work so far, which takes clicks while the question is open."""
    task, manner, is_open = sheet.task, sheet.task.manner, not sheet.work.finished
    view = f"{sheet.id} {sheet.layouts}" if manner.draws else ""
    draft = _upright(draft) if is_narrow and not manner.draws else draft
    data = _with_frame(feed.graph(draft, view, Marks(S=()), manner.hint * is_open), sheet, frame)
    if is_open:
        data["task"] |= {"picks": manner.picks, "prompts": task.prompts(frame)}
    if is_open and manner.draws:
        data["editor"] = editor_data(draft, bool(sheet.undos), bool(sheet.redos))
    return data


def empty_board(feed: StageFeed) -> Json:
    """A stage that is not shown."""
    return feed.graph(Draft(), "", Marks()) | {"hidden": True, "subject": _subject("")}


def _with_frame(data: Json, sheet: Sheet, frame: Frame) -> Json:
    picture = {key: frame.to_json().get(key, {}) for key in ("counts", "trains", "switches")}
    marks = frame.marks | {"shaded": False, "laden": any(frame.trains.values())}
    task = {"id": sheet.id, "picture": picture if frame.counts else None, "prompts": {}}
    return data | {"marks": data["marks"] | marks, "task": task, "subject": _subject(sheet.id)}


def _subject(id_: str) -> Json:
    """What Predict's questions are about. See `follow` in `player/controls/predict.js`."""
    return {"page": "lesson", "graph": id_, "input": ""}


def _placed(draft: Draft, in_layers: bool, budget: Budget) -> Draft:
    if in_layers:
        draft = replace(draft, positions=by_layers(draft.instance()))
    return laid_out(draft, budget)


def _upright(draft: Draft) -> Draft:
    """The graph for a phone: a wide one runs downwards, or it would be too small to read."""
    xs, ys = ([point[axis] for point in draft.positions.values()] or [0] for axis in (0, 1))
    if max(xs) - min(xs) <= max(ys) - min(ys):
        return draft
    return replace(draft, positions={name: (y, x) for name, (x, y) in draft.positions.items()})
