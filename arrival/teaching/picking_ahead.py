"""Picks all variants of a lesson that one visitor has opened, so that the next need not wait."""

import threading
import time
from collections import deque
from contextlib import suppress
from functools import cache
from queue import Full, Queue

from arrival.jobs.job import LIMITS, Job, Owner
from arrival.jobs.outcome import State
from arrival.teaching.picks import remember
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS, known_seeds, pick, pools_of

_POLL = 0.2  # Seconds.

_QUEUE: Queue[tuple[Lesson, int]] = Queue(maxsize=20)
_lock = threading.Lock()
_asked: deque[list[str]] = deque(maxlen=100)  # One that ran out of time is not tried again.


def pick_ahead(lesson: Lesson, seed: int) -> None:
    """Have a worker pick them in the background, after those of the lessons that came before."""
    if known_seeds(lesson, MAX_VARIANTS, seed) is not None:
        return
    keys = [pool.key for pool in pools_of(lesson, seed)]
    with _lock, suppress(Full):
        if keys not in _asked:
            _QUEUE.put_nowait((lesson, seed))
            _asked.append(keys)
            _start()


@cache
def _start() -> None:
    threading.Thread(target=_work, daemon=True).start()


def _work() -> None:
    while True:
        lesson, seed = _QUEUE.get()
        job = Job(pick, (lesson, MAX_VARIANTS, seed), LIMITS.max_seconds, None, Owner(), False)
        while (outcome := job.outcome).state is State.RUNNING:
            remember(outcome.value or {})
            time.sleep(_POLL)
        remember(outcome.value or {})
        _QUEUE.task_done()
