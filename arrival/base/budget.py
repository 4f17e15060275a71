"""Time limits, progress and cancelling, for work that may take exponential time."""

import math
import sys
import time
from collections.abc import Callable
from typing import TypeVar

from arrival.base.errors import ArrivalError, TimeLimit

T = TypeVar("T")

_REPORT_EVERY = 0.1


def processor_time() -> float:
    """That of this thread, in seconds. A browser's Python has one thread, and no such clock."""
    return time.perf_counter() if sys.platform == "emscripten" else time.thread_time()


class Budget:
    """What a computation may spend. It calls `check` every few milliseconds.

    The computation keeps `status` up to date ("1,200 probes"); `progress` receives it ten times a
    second, and the message of a `TimeLimit` ends with it.
    """

    def __init__(
        self,
        seconds: float | None = None,
        progress: Callable[[str], None] | None = None,
        cancelled: Callable[[], bool] | None = None,
        shared: Callable[[object], None] | None = None,
    ) -> None:
        if seconds is not None and not seconds > 0:
            raise ArrivalError(f"The time limit is {seconds}. Give a positive number of seconds.")
        self.status = ""
        self._seconds = math.inf if seconds is None else seconds
        self._progress = progress
        self._cancelled = cancelled
        self._shared = shared
        self._started = self._reported = time.monotonic()

    @property
    def remaining(self) -> float:
        """Seconds left: infinite without a limit, zero once cancelled."""
        if self._cancelled and self._cancelled():
            return 0.0
        return max(0.0, self._started + self._seconds - time.monotonic())

    def check(self) -> None:
        """Report progress if it is due, and raise `TimeLimit` if the budget is spent."""
        now = time.monotonic()
        if self._progress and now - self._reported >= _REPORT_EVERY:
            self._reported = now
            self._progress(self.status)
        if self._cancelled and self._cancelled():
            raise TimeLimit(self._stopped("Cancelled"))
        if now - self._started >= self._seconds:
            raise TimeLimit(self._stopped(f"The time limit of {self._seconds:g} s ran out"))

    def share(self, value: object) -> None:
        """Hand a partial result to whoever watches, if anyone does. Do not change it afterwards.

        In a worker, the latest one is also the value of work that is stopped or fails.
        """
        if self._shared:
            self._shared(value)

    def attempt(self, work: "Callable[[Budget], T]", seconds: float) -> T | None:
        """The result of `work`, or None if it needs more than its own `seconds` of this budget."""
        try:
            return work(Budget(seconds, lambda _: self.check(), lambda: not self.remaining))
        except TimeLimit:
            self.check()
            return None

    def _stopped(self, cause: str) -> str:
        return f"{cause} after {self.status}." if self.status else f"{cause}."
