"""States to resume from, spread over a sequence of any length in bounded memory."""

from typing import Generic, TypeVar

State = TypeVar("State")

_MOST = 32


class Checkpoints(Generic[State]):
    """Keeps every `gap`-th state. When they get too many, the gap doubles."""

    def __init__(self, first: State, gap: int) -> None:
        self._gap = gap
        self._states = [first]

    @property
    def due(self) -> int:
        """The step whose state `add` takes next."""
        return len(self._states) * self._gap

    def add(self, state: State) -> None:
        self._states.append(state)
        if len(self._states) > _MOST:
            self._states, self._gap = self._states[::2], 2 * self._gap

    def before(self, step: int) -> State:
        """The last state kept at or before `step`."""
        return self._states[min(step // self._gap, len(self._states) - 1)]
