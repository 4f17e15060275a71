"""One student's work on one question, and each message that changes it."""

from dataclasses import replace
from typing import Any

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.jobs.outcome import Outcome, State
from arrival.replay.frames import Json
from arrival.scene.stage import Ask
from arrival.teaching.kinds.task import Feedback, Task
from arrival.teaching.student.work import Answers, Work, showable

MAX_ANSWER = 20_000  # Characters.
_MOST_UNDOS = 200


class Sheet:
    """A task with the work on it. What it holds beside that work, a reload may forget."""

    def __init__(self, id_: str, task: Task, answers: Answers, ask: Ask) -> None:
        self.id, self.task, self._answers, self.ask = id_, task, answers, ask
        self.undos: list[str] = []
        self.redos: list[str] = []
        self.error = ""  # Why the last message failed.
        self.watching = False  # Whether the model answer is open.
        self.layouts = 0  # Counts the drawings that the canvas should fit anew.

    @property
    def work(self) -> Work:
        return self._answers.work(self.id)

    @property
    def is_behind(self) -> bool:
        """Whether a message waits for its check to end."""
        return self._answers.next_message(self.id) is not None

    def catch_up(self) -> None:
        """Carry out the messages about this question in their order, as far as that goes now."""
        while message := self._answers.next_message(self.id):
            self.error = ""
            try:
                if not self._carry_out(message):
                    return
            except ArrivalError as error:
                self.error = str(error)
            self._keep(time=message["time"])

    def feedback(self) -> Outcome[Feedback]:
        """The check of the answer as it stands."""
        return self.ask("Checking", _check, self.task, self.work.given)

    def _carry_out(self, message: Json) -> bool:
        """Whether the message is done with."""
        verb, given = message["do"], self.work.given
        if self.work.finished:
            self.watching = message.get("watching", self.watching)
        elif verb in ("write", "check", "give up"):
            if message.get("given", given) != given:
                self._write(message["given"])
                self.layouts += 1
            if verb == "check":
                return self._check()
            if verb == "give up":
                self._keep(given_up=True, checked=False)
                self.watching = True
        elif verb in ("undo", "redo"):
            source, target = (self.undos, self.redos)[:: 1 if verb == "undo" else -1]
            if source:
                target.append(given)
                self._keep(given=source.pop(), checked=False)
        elif verb != "watch":
            self._write("" if verb == "clear" else self.task.after(given, message))
            self.layouts += verb in ("clear", "tidy")
        return True

    def _check(self) -> bool:
        outcome = self.feedback()
        if outcome.state is State.RUNNING:
            return False
        if outcome.value is None:
            raise ArrivalError(outcome.message)
        right, work = outcome.value.right, self.work
        if not (right or work.given.strip()):  # An empty set, or no move, may be right.
            raise ArrivalError(f"There is no answer yet. {self.task.manner.hint}".strip())
        self._keep(checked=True, right=right, missed=work.missed or not right)
        return True

    def _write(self, given: str) -> None:
        if len(given) > MAX_ANSWER:
            raise ArrivalError(f"An answer has up to {MAX_ANSWER:,} characters.")
        if given != self.work.given:
            self.undos, self.redos = [*self.undos[-_MOST_UNDOS:], self.work.given], []
            self._keep(given=showable(given), checked=False)

    def _keep(self, **changes: Any) -> None:
        self._answers.keep(self.id, replace(self.work, **changes))


def _check(task: Task, given: str, budget: Budget) -> Feedback:
    return task.check(given, budget)
