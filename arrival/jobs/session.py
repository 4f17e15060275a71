"""The background jobs of one browser tab. A new job replaces the one with the same title."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from arrival.base import foreign
from arrival.base.budget import Budget
from arrival.jobs.job import LIMITS, Job, Owner
from arrival.jobs.outcome import Outcome, State, attempt

T = TypeVar("T")

TIME_LIMIT = float(LIMITS.seconds)
LONGEST_LIMIT = float(LIMITS.max_seconds)
_QUICK = 0.08  # Most work ends within this many seconds, sooner than a process would start.
_CROWDED = 5  # How many times as long that may take on a busy server.


@dataclass
class JobRequest:
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    first: Outcome[Any]
    job: Job | None = None
    owner: Owner = field(default_factory=Owner)
    dismissed: bool = False  # Whether the user has closed the message on why it stopped.

    @property
    def outcome(self) -> Outcome[Any]:
        return self.job.outcome if self.job else self.first

    def start(self, seconds: float) -> None:
        self.cancel()
        self.dismissed = False
        so_far, again = self.outcome.value, self.job is not None
        self.job = Job(self.function, self.arguments, seconds, so_far, self.owner, again)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()


class SessionJobs:
    def __init__(self) -> None:
        self.owner = Owner()
        self._tasks: dict[str, JobRequest] = {}
        self.wanted: dict[str, JobRequest] = {}  # What the current page asked for, by title.
        self.awaited: dict[str, Any] = {}  # Those that were not done, and what it showed of them.

    def begin(self) -> None:
        """The page is drawn afresh."""
        self.wanted, self.awaited = {}, {}

    def ask(
        self, title: str, function: Callable[..., T], *arguments: Any, seconds: float = 0
    ) -> Outcome[T]:
        """How far `function(*arguments, budget)` has got. Asking again does not start it again."""
        task = self._tasks.get(title)
        if task is None or (task.function, task.arguments) != (function, arguments):
            if task:
                task.cancel()
            with foreign.forbidden():
                first = attempt(function, arguments, _first_try())
            task = JobRequest(function, arguments, first, owner=self.owner)
            if task.first.state is State.STOPPED:
                task.start(seconds or TIME_LIMIT)
            self._tasks[title] = task
        elif task.job and task.job.abandoned:
            task.start(task.job.seconds)
        self.wanted[title] = task
        outcome = task.outcome
        if outcome.state is State.RUNNING:
            self.awaited[title] = outcome.value
        return outcome

    def forget(self, title: str) -> None:
        """End that work and drop its outcome, so that the same request starts it afresh."""
        self.wanted.pop(title, None)
        self.awaited.pop(title, None)
        if task := self._tasks.pop(title, None):
            task.cancel()

    def forget_all(self) -> None:
        for title in list(self._tasks):
            self.forget(title)

    def cancel_unwanted(self) -> None:
        """Of the work that the page has not asked for, keep only what has something to show."""
        for title, task in list(self._tasks.items()):
            outcome = task.outcome
            fruitless = outcome.state is State.STOPPED and outcome.value is None
            if title not in self.wanted and (outcome.state is State.RUNNING or fruitless):
                self.forget(title)


def _first_try() -> Budget:
    """Counts this thread's own time. By the clock, a busy server would start needless workers."""
    end = time.thread_time() + _QUICK
    return Budget(_QUICK * _CROWDED, cancelled=lambda: time.thread_time() >= end)
