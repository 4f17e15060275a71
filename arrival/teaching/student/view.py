"""The student's view: it takes the player's messages, and returns what the player is to show.

>>> from arrival.teaching.lessons import read_exercise
>>> view = StudentView()
>>> view.open(read_exercise("title: T\\ngraph: two-switches\\nquestion: Steps?\\nanswer: steps"))
>>> id_ = view.show()["lesson"]["question"]["id"]
>>> shown = view.reply({"type": "answer", "id": id_, "time": 1, "do": "check", "given": "6"})
>>> shown["lesson"]["score"][0]
'All done. Score: 1 of 1.'

`player/lesson/` is the other end. A host carries the messages, and may run the long work elsewhere.
"""

from collections.abc import Callable
from typing import Any

from arrival.base.budget import Budget
from arrival.jobs.outcome import Outcome, State, attempt
from arrival.replay.frames import Json
from arrival.scene.stage import Ask, StageFeed
from arrival.teaching import markdown
from arrival.teaching.chart import chart_data
from arrival.teaching.kinds.table import task_of
from arrival.teaching.kinds.task import Task
from arrival.teaching.picks import remember
from arrival.teaching.questions import Lesson, Showing
from arrival.teaching.student import board, wording
from arrival.teaching.student.course import PREFIX, chapter_id, variant_id
from arrival.teaching.student.hand_in import LONGEST_NAME, HandIn, lesson_key, one_line
from arrival.teaching.student.sheet import Sheet
from arrival.teaching.student.work import Answers
from arrival.teaching.variants import known_seeds, pick, variant_number, variant_on

MESSAGES = ("answer", "draw", "answers", "open", "name", "afresh", "narrow", "window", "hand in")

STUDENT = f"{PREFIX}student"
_SECONDS = 30
_PRACTICE = "This is for practice: the lab can compute any answer."


class AtOnce:
    """An `Ask` that does the work on the spot, and remembers the last result of each title."""

    def __init__(self, budget: Budget | None = None) -> None:
        """Without a `budget` for all, each piece of work has a time limit of its own."""
        self._budget = budget
        self._last: dict[str, tuple[object, Outcome[Any]]] = {}

    def __call__(self, title: str, function: Callable[..., Any], *arguments: Any) -> Outcome[Any]:
        call = function, arguments
        if title not in self._last or self._last[title][0] != call:
            self._last[title] = call, attempt(function, arguments, self._budget or Budget(_SECONDS))
        return self._last[title][1]


class StudentView:
    """One student in one tab. Their answers outlast the lesson that is open.

    Of a `preview`, the browser keeps nothing, and it stays at its question when the lesson changes.
    """

    def __init__(self, ask: Ask | None = None, preview: bool = False) -> None:
        self.answers = Answers()
        self.played: board.Played | None = None  # The chapter's replay, as it was last shown.
        self.index = 0  # Of a preview's open question.
        self._ask, self._preview = ask or AtOnce(), preview
        self._feed = StageFeed(self._ask)
        self._lesson: Lesson | None = None
        self._seed = 0
        self._number: int | None = None
        self._sheets: dict[str, Sheet] = {}
        self._is_narrow = False
        self._handing: Json | None = None  # The last message, if that asks for the hand-in.

    def open(self, lesson: Lesson | None, seed: int = 0, number: int | None = None) -> None:
        """Turn to a lesson. Without the `number` of a variant, the student's name picks one."""
        self._lesson, self._seed, self._number = lesson, seed, number

    def reply(self, message: Json) -> Json:
        self.hear(message)
        return self.show()

    def hear(self, message: Json) -> None:
        """Take a message, whose type is one of `MESSAGES`. Its lesson need not be open yet."""
        if message["type"] != "answers":
            self._handing = message if message["type"] == "hand in" else None
        match message["type"]:
            case "answer" | "draw":
                self.answers.post(message)
            case "answers":
                self.answers.take(message["lines"])
                for unheard in message.get("unheard", ()):
                    self.answers.post(unheard)
            case "open":
                self._turn_to(message["id"], message["index"])
            case "name" if name := one_line(message["name"]):
                self.answers.note(STUDENT, name)
            case "afresh":
                self.answers.start_afresh(message["ids"], message["time"])
                self._sheets.clear()
                if len(message["ids"]) > 1 and "open" in message:
                    self._turn_to(message["open"], 0)
            case "narrow":
                self._is_narrow = message["narrow"]
            case "window":
                self._feed.want_window(message)

    def show(self) -> Json:
        """The stage's data, the "lesson" around it, and the "answers" for the browser to keep."""
        self.played, lesson = None, self._lesson
        about: Json = {"kept": not self._preview, "narrow": self._is_narrow}
        stage = None
        if lesson:
            about |= {"title": lesson.title, "text": markdown.blocks(lesson.text)}
            if lesson.plays:
                stage = self._chapter(lesson, lesson.plays, about)
            else:
                stage = self._exercise(lesson, about)
        answers = {} if self._preview else self.answers.to_keep()
        return (stage or board.empty_board(self._feed)) | {"lesson": about, "answers": answers}

    def _chapter(self, lesson: Lesson, plays: Showing, about: Json) -> Json | None:
        """The stage of a chapter. The rest is added to `about`."""
        id_, (question,) = chapter_id(lesson), lesson.questions
        known = self._sheets.get(id_)
        task = known.task if known and known.task.question == question else task_of(question)
        (sheet,) = self._sheets_for({id_: task})
        checked = sheet.feedback().value if sheet.work.checked and not sheet.is_behind else None
        about |= {
            "id": id_,
            "isChapter": True,
            "question": wording.question_data(sheet, checked, None, sheet.error, in_chapter=True),
            "onward": wording.onward_buttons([sheet], 0, id_, in_chapter=True),
            "chart": chart_data() if "chart" in (plays.panels or ()) else None,
        }
        self.played = self._result(about, "Preparing the chapter", board.played, plays)
        is_done = sheet.work.finished
        return self.played and board.chapter_board(self._feed, plays, self.played, is_done)

    def _exercise(self, lesson: Lesson, about: Json) -> Json | None:
        """The stage of an exercise. The rest is added to `about`."""
        about["note"] = _PRACTICE
        if (number := self._variant_number(lesson, about)) is None:
            return None
        id_ = about["id"] = variant_id(lesson, self._seed, number)
        if (tasks := self._tasks(lesson, number, about)) is None:
            return None
        sheets = self._sheets_for({f"{id_}-{i}": task for i, task in enumerate(tasks)})
        place = str(self.index) if self._preview else self.answers.notes.get(f"{id_}-open")
        index = next((i for i in range(len(sheets)) if str(i) == place), 0)
        self._turn_to(id_, index)  # From now on, no other tab changes it.
        works = [sheet.work for sheet in sheets]
        about |= {
            "tabs": ["right" if w.right else "given up" if w.given_up else "" for w in works],
            "index": index,
            "onward": wording.onward_buttons(sheets, index, id_, in_chapter=False),
            "score": wording.score(sheets),
        }
        if not self._preview:
            about["handIn"] = self._hand_in(lesson, number, sheets)
        return self._question(sheets[index], any(each.is_behind for each in sheets), about)

    def _hand_in(self, lesson: Lesson, number: int, sheets: list[Sheet]) -> Json:
        """The name to offer, and the file once it is asked for and no answer is on its way."""
        name = self.answers.notes.get(STUDENT, "")
        about: Json = {"name": "" if name.isdigit() else name, "most": LONGEST_NAME}
        if (asked := self._handing) and not any(sheet.is_behind for sheet in sheets):
            answers = tuple((sheet.work.given, sheet.work.given_up) for sheet in sheets)
            number, signed = number if lesson.varies else 1, one_line(asked["name"])
            file = HandIn(lesson_key(lesson), lesson.title, self._seed, number, signed, answers)
            about["file"] = {"id": asked["id"], "name": file.file_name, "content": file.written()}
        return about

    def _question(self, sheet: Sheet, is_checking: bool, about: Json) -> Json | None:
        task, work = sheet.task, sheet.work
        checked = sheet.feedback().value if work.checked and not is_checking else None
        picture = self._ask("Drawing your answer", board.pictured, task, work.given)
        unread = picture.message if picture.state is State.FAILED else ""
        if picture.value is None:  # Then the last answer that could be drawn, or none.
            last = sheet.undos[-1] if sheet.undos and task.manner.draws else ""
            picture = self._ask("Drawing the question", board.pictured, task, last)
        if picture.value is None:
            picture = self._ask("Drawing the graph", board.pictured, task, "")
        draft, frame = picture.value or (None, None)
        frame = checked.frame if checked else frame
        error = sheet.error or ("" if work.finished else unread)
        about["question"] = wording.question_data(sheet, checked, frame, error, in_chapter=False)
        if work.finished and sheet.watching:
            model = self._result(about, "Preparing the model answer", board.modelled, task)
            if model:
                return board.model_board(self._feed, sheet, model, self._is_narrow)
        if draft is None or frame is None:
            return None
        return board.work_board(self._feed, sheet, draft, frame, self._is_narrow)

    def _variant_number(self, lesson: Lesson, about: Json) -> int | None:
        """The student's variant, or None until they have given their name."""
        if self._number or not lesson.varies or self._preview:
            about["variant"] = f"Variant {self._number or 1}" if lesson.varies else ""
            return self._number or 1
        name = self.answers.notes.get(STUDENT, "").strip()
        number = variant_number(name) if name else None
        if name:  # From now on, no other tab changes it.
            self.answers.note(STUDENT, name)
        label = f"Variant {number}" if name == str(number) else f"{name}, variant {number}"
        about["student"] = {"name": name, "label": name and label, "most": LONGEST_NAME}
        return number

    def _tasks(self, lesson: Lesson, number: int, about: Json) -> tuple[Task, ...] | None:
        found: Outcome[Any] = Outcome(State.DONE)
        if known_seeds(lesson, number, self._seed) is None:
            found = self._ask("Picking your graphs", pick, lesson, number, self._seed)
            remember(found.value or {})
        if (seeds := known_seeds(lesson, number, self._seed)) is not None:
            found = self._ask("Setting the questions", variant_on, lesson, number, seeds)
            if found.value:
                return tuple(found.value.tasks)
        if found.state is State.RUNNING:
            about["notice"] = ["told", "The questions appear once your graphs are picked."]
        else:
            about["notice"] = ["error", f"This exercise cannot be set. {found.message}"]
        return None

    def _sheets_for(self, tasks: dict[str, Task]) -> list[Sheet]:
        """A sheet for each task by id, once it has carried out the messages that it can."""
        known = {id_: self._sheets.get(id_) for id_ in tasks}
        self._sheets = {
            id_: sheet or Sheet(id_, tasks[id_], self.answers, self._ask)
            for id_, sheet in known.items()
        }
        for id_, sheet in self._sheets.items():
            sheet.task = tasks[id_]
        for sheet in self._sheets.values():
            sheet.catch_up()
            if sheet.is_behind:  # One check runs at a time.
                break
        return list(self._sheets.values())

    def _turn_to(self, id_: str, index: int) -> None:
        self.index = index
        self.answers.note(f"{id_}-open", str(index))

    def _result(self, about: Json, title: str, function: Callable[..., Any], of: object) -> Any:
        """The result of some work once there is one. Why there can be none becomes the notice."""
        outcome = self._ask(title, function, of)
        if outcome.state is State.FAILED:
            about["notice"] = ["error", outcome.message]
        return outcome.value if outcome.state is State.DONE else None
