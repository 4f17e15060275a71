"""Picks all variants of a lesson that one visitor has opened, so that the next need not wait."""

import threading
import time
from collections import deque

from arrival.jobs.job import LIMITS, Job, Owner
from arrival.jobs.outcome import State
from arrival.teaching.picks import remember
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS, known_seeds, pick, pools_of

_POLL = 0.2  # Seconds.
_MOST_WAITING = 20

_lock = threading.Lock()
_waiting: deque[tuple[Lesson, int]] = deque()  # The first is being picked.
_asked: deque[tuple[str, ...]] = deque(maxlen=100)  # One that ran out of time is not tried again.


def pick_ahead(lesson: Lesson, seed: int) -> None:
    """Have one worker at a time do this in the background."""
    if known_seeds(lesson, MAX_VARIANTS, seed) is not None:
        return
    keys = tuple(pool.key for pool in pools_of(lesson, seed))
    with _lock:
        if keys in _asked or len(_waiting) >= _MOST_WAITING:
            return
        _asked.append(keys)
        _waiting.append((lesson, seed))
        if len(_waiting) == 1:
            threading.Thread(target=_work, daemon=True).start()


def _work() -> None:
    while True:
        lesson, seed = _waiting[0]
        job = Job(pick, (lesson, MAX_VARIANTS, seed), LIMITS.max_seconds, None, Owner(), False)
        while (outcome := job.outcome).state is State.RUNNING:
            remember(outcome.value or {})
            time.sleep(_POLL)
        remember(outcome.value or {})
        with _lock:
            _waiting.popleft()
            if not _waiting:
                return
