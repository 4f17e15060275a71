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

    A `TimeLimit` holds the replay so far, or nothing. So must that of `replay_in`.
    """
    last, seconds = steps[-1] if steps else WHOLE_STEPS, _SECONDS_FOR_THE_END
    so_far: R | None = None

    def whole(own: Budget) -> R:
        nonlocal so_far
        try:
            return replay_in(own)
        except TimeLimit as limit:
            so_far, budget.status = limit.partial, own.status
            raise

    try:
        while (replay := budget.attempt(whole, seconds)) is None:
            if so_far and so_far.known >= last:
                return so_far
            seconds *= 2
    except TimeLimit as limit:
        raise TimeLimit(str(limit), so_far) from None
    return replay
