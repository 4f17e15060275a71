"""A replay for a lesson or a lecture, which cannot wait for an end that may be years away."""

from collections.abc import Callable
from typing import TypeVar

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.replay.frames import Replay

R = TypeVar("R", bound=Replay)

WHOLE_STEPS = 500  # A replay of up to so many is shown whole, however slow they are.
_SECONDS_FOR_THE_END = 20.0  # Within the app's usual time limit.


def far_enough(replay_in: Callable[[Budget], R], budget: Budget, steps: range | None = None) -> R:
    """The whole replay if its end is found soon, or else one that has these steps.

    A `TimeLimit` of `replay_in` must hold its replay so far, or nothing.
    """
    last = steps[-1] if steps else WHOLE_STEPS

    def so_far(own: Budget) -> R:
        try:
            return replay_in(own)
        except TimeLimit as limit:
            budget.status = own.status
            stopped: R | None = limit.partial
            if stopped is None or stopped.known < last or not budget.remaining:
                raise
            return stopped

    seconds = _SECONDS_FOR_THE_END
    while (replay := budget.attempt(so_far, seconds)) is None:
        seconds *= 2
    return replay
