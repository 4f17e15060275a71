"""Pages that need no Python: each state of theirs is worked out here, by the student's own view.

A page is the stage's data as it opens. Its other states are the parts of that which differ.
"""

from collections.abc import Iterator

from arrival.base.budget import Budget
from arrival.base.counts import short
from arrival.base.errors import ArrivalError
from arrival.export.recording import recorded
from arrival.export.view import check_drawable
from arrival.replay.far_enough import WHOLE_STEPS
from arrival.replay.frames import Json, Replay
from arrival.scene.marks import Marks
from arrival.scene.stage import StageFeed
from arrival.teaching import markdown
from arrival.teaching.kinds.table import task_of
from arrival.teaching.kinds.task import Shape, Task
from arrival.teaching.lecture.plays import staged
from arrival.teaching.lecture.views import KeptView
from arrival.teaching.questions import Lesson
from arrival.teaching.student import board
from arrival.teaching.student.view import AtOnce, StudentView
from arrival.teaching.student.wording import button
from arrival.teaching.variants import variant

SHARED = ("palettes", "measures", "terms")  # Parts of the stage's data that all pages have alike.

_FIRST_STEPS = 50
_PLAIN_COUNT = "^(0|[1-9][0-9]*)$"  # A count has one spelling of this kind.
_NOT_HERE = "This page has no Python, and cannot check that. {}Or press “Tell me”."
_WITHOUT_PYTHON = "This page has no Python to check an answer. Work it out, then see the model."


def pages_of(lesson: Lesson | KeptView, seed: int, budget: Budget) -> Iterator[Json]:
    """One page, or one for each question of an exercise, which shows its first variant."""
    if isinstance(lesson, KeptView):
        yield _view_page(lesson, budget)
    elif lesson.plays:
        yield _Asking(lesson, task_of(lesson.questions[0]), budget).page()
    else:
        for index, task in enumerate(variant(lesson, 1, seed, budget).tasks):
            yield _Asking(lesson, task, budget, seed, index).page()


def own_part(shown: Json) -> Json:
    return {key: value for key, value in shown.items() if key not in (*SHARED, "answers")}


def _usual_steps(replay: Replay) -> range:
    """Page Down goes through them all, so a long replay gives only its start."""
    is_short = replay.complete and replay.known <= WHOLE_STEPS
    return range(1 + (WHOLE_STEPS if is_short else _FIRST_STEPS))


def _view_page(view: KeptView, budget: Budget) -> Json:
    check_drawable(view.draft)
    play = staged(view, budget)
    shown = StageFeed(AtOnce(budget)).graph(play.draft, "", Marks(more=play.marks))
    if replay := play.replay:
        if view.steps and replay.complete and view.steps[0] > replay.known:
            raise view.lines["steps"].mistake(f"The last step is {short(replay.known)}.")
        shown |= recorded(replay, play.extra, view.steps or _usual_steps(replay), budget)
        trail = ["probe"] * (view.show == "tarski")
        shown["replay"] |= {"panels": view.panels, "trail": trail}
    text = markdown.blocks(view.text)
    lesson = {"text": text and [["h2", {}, view.title], *text], "isChapter": True}
    return {"open": own_part(shown) | {"lesson": lesson}}


class _Asking:
    """A student who tries each answer that the lesson foresees."""

    def __init__(
        self, lesson: Lesson, task: Task, budget: Budget, seed: int = 0, index: int = 0
    ) -> None:
        self._lesson, self._task, self._budget = lesson, task, budget
        self._seed, self._index, self._ask = seed, index, AtOnce(budget)
        self._recording: Json | None = None

    def page(self) -> Json:
        task, question, opening = self._task, self._task.question, self._after()
        page: Json = {"open": opening, "told": _changes(opening, self._after("give up"))}
        if not task.manner.is_short:
            return page
        key = task.key(self._budget)
        answers = [key, *question.choices, *(reply.answer for reply in question.replies), ""]
        if task.shape is Shape.NAMES:
            answers += [*task.a.names[task.a.n :], "d̄", "YES", "yes", "NO", "no"]
        if task.shape is Shape.COUNTS:
            answers += [gap.join(task.items(key)) for gap in (", ", ",", " ")]
        replies = [[a, _changes(opening, self._after("check", a))] for a in dict.fromkeys(answers)]
        if task.shape is Shape.COUNT:  # Any other plain count is wrong, and is told the same.
            unforeseen = "9" * (1 + max(map(len, answers)))
            page["others"] = [_PLAIN_COUNT, _changes(opening, self._after("check", unforeseen))]
        words = [_NOT_HERE.format("Write it in plain digits. " * (task.shape is Shape.COUNT))]
        reply = {"tone": "told", "head": "", "words": words, "more": []}
        unknown = {"lesson": {"question": opening["lesson"]["question"] | {"reply": reply}}}
        return page | {"replies": replies, "unknown": unknown}

    def _after(self, verb: str = "", given: str = "") -> Json:
        view = StudentView(self._ask, preview=True)
        view.open(self._lesson, self._seed, 1)
        view.index = self._index
        shown = self._checked(view.show())
        if verb:
            message = {"type": "answer", "id": shown["lesson"]["question"]["id"], "time": 1}
            shown = self._checked(view.reply(message | {"do": verb, "given": given}))
        if shown["replay"]:
            if self._recording is None:
                play = view.played or board.modelled(self._task, self._budget)
                steps = _usual_steps(play.replay)
                self._recording = recorded(play.replay, play.extra, steps, self._budget)
            replay = self._recording["replay"] | {"panels": shown["replay"].get("panels")}
            shown |= self._recording | {"replay": replay}
        return own_part(shown if self._lesson.plays else self._as_chapter(shown))

    def _checked(self, shown: Json) -> Json:
        self._budget.check()
        lesson = shown["lesson"]
        if notice := lesson.get("notice"):
            raise ArrivalError(notice[1])
        if lesson["question"]["finished"] and (lesson["question"]["reply"]["tone"] == "error"):
            raise self._task.question.line.mistake(lesson["question"]["reply"]["words"][0])
        return shown

    def _as_chapter(self, shown: Json) -> Json:
        """One question of an exercise, without what only Python could answer."""
        about, is_short = shown["lesson"], self._task.manner.is_short
        question = about["question"] | {"form": None, "typed": None}
        again = {"type": "afresh", "ids": [question["id"]]}
        if question["finished"]:
            if not question["reply"]["words"]:
                question["reply"] = question["reply"] | {"head": ""}
        else:
            check, *_, give_up = question["buttons"]
            tell = {
                "label": "Tell me" if is_short else "Model answer",
                "message": give_up["message"],
            }
            question["buttons"] = [check, tell] if is_short else [tell]
        lesson = {
            "text": about["text"] if self._index == 0 else [],
            "isChapter": True,
            "question": question,
            "onward": [button("Ask me again", again, quiet=True)] * question["finished"],
            "note": _WITHOUT_PYTHON * (not is_short and not question["finished"]),
        }
        task = shown["task"] | {"picks": False, "prompts": {}}
        hint = shown["hint"] if shown["replay"] else ""
        return shown | {"lesson": lesson, "task": task, "editor": None, "hint": hint}


def _changes(opening: Json, state: Json) -> Json:
    def differing(old: Json, new: Json) -> Json:
        return {key: new.get(key) for key in old | new if new.get(key) != old.get(key)}

    return differing(opening, state) | {"lesson": differing(opening["lesson"], state["lesson"])}
