"""The process of one job. It reads a pickled task, and writes pickled `Outcome`s.

The end of its input cancels it, so it also ends when the server does.
"""

import os
import pickle
import sys
import threading
import time
from contextlib import suppress
from dataclasses import replace
from typing import BinaryIO

from arrival.base import plugins
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.jobs.outcome import Outcome, State, attempt

_SHARE_EVERY = 0.3
_NICENESS = 15


class _Reporter:
    def __init__(self, pipe: BinaryIO) -> None:
        self._pipe = pipe
        self._lock = threading.Lock()
        self._status = ""
        self._latest: object = None
        self._fresh = threading.Event()
        # A thread of its own, so that a value goes out even if the work then falls silent.
        threading.Thread(target=self._pass_on, daemon=True).start()

    def progress(self, status: str) -> None:
        self._status = status
        self._send(Outcome(State.RUNNING, None, status))

    def share(self, value: object) -> None:
        self._latest = value
        self._fresh.set()

    def finish(self, outcome: Outcome[object]) -> None:
        if outcome.state is not State.DONE and self._latest is not None:
            outcome = replace(outcome, value=self._latest)
        self._send(outcome)

    def _pass_on(self) -> None:
        with suppress(BrokenPipeError):
            while self._fresh.wait():
                self._fresh.clear()
                self._send(Outcome(State.RUNNING, self._latest, self._status))
                time.sleep(_SHARE_EVERY)

    def _send(self, outcome: Outcome[object]) -> None:
        with self._lock:
            self._pipe.write(pickle.dumps(outcome))
            self._pipe.flush()


def _confine(memory_mb: int) -> None:
    """Leave the processor to the pages first, and fail before the machine runs out of memory."""
    if sys.platform != "win32":
        import resource

        with suppress(OSError):
            os.nice(_NICENESS)
        with suppress(OSError, ValueError):  # Refused on macOS, and above a stricter limit.
            resource.setrlimit(resource.RLIMIT_AS, (memory_mb << 20, memory_mb << 20))


def _take_input() -> BinaryIO:
    """The pipe from the server, made safe for a thread to wait on.

    On Windows, loading numpy hangs while a thread waits on a pipe that is standard input (numpy
    issue 24290). So there numpy loads first, and any other library finds an empty input.
    """
    pipe = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    if sys.platform == "win32":
        import numpy  # noqa: F401
    return pipe


def main() -> None:
    _confine(int(sys.argv[1]))
    # Keep the pipe to ourselves: whatever a library prints goes to the server's log.
    reporter = _Reporter(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)
    pipe = _take_input()
    function, arguments, seconds, loaded = pickle.load(pipe)
    faults = []
    for plugin in loaded:  # A module that it imports may be broken by now. Other work goes on.
        try:
            plugins.load([plugin])
        except ArrivalError as error:
            faults.append(str(error))
    cancelled = threading.Event()

    def watch() -> None:
        os.read(pipe.fileno(), 1)
        cancelled.set()

    threading.Thread(target=watch, daemon=True).start()
    budget = Budget(seconds, reporter.progress, cancelled.is_set, reporter.share)
    outcome = attempt(function, arguments, budget)
    if outcome.state is State.FAILED:
        outcome = replace(outcome, message=" ".join([*faults, outcome.message]))
    reporter.finish(outcome)


if __name__ == "__main__":
    try:
        main()
    except (BrokenPipeError, EOFError, KeyboardInterrupt):
        os._exit(1)  # The server has gone, and no one is left to tell.
