"""What the player shows: a replay is a sequence of frames, sent in windows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, runtime_checkable

from arrival.base.budget import Budget
from arrival.base.counts import check_digits, digits_in, exact
from arrival.base.errors import TimeLimit
from arrival.replay.text import Text, to_json

YARD_EDGE = -1
WINDOW_STEPS = 256
_WINDOW_DIGITS = 600_000
_FEWEST = 8
_SHORT_TABLE = 12  # Rows. A longer one counts towards the size of a window.

Json = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """A small table beside the graph."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Text]]

    def to_json(self) -> Json:
        rows = [[to_json(cell) for cell in row] for row in self.rows]
        return {"columns": list(self.columns), "rows": rows}


@dataclass(frozen=True)
class Prediction:
    """What predict mode asks before a step."""

    text: Text
    options: Sequence[Text]
    right: int
    reason: Text
    clue: Text = ()  # Shown only on request.

    def to_json(self) -> Json:
        return {
            "text": to_json(self.text),
            "options": [to_json(option) for option in self.options],
            "right": self.right,
            "reason": to_json(self.reason),
            "clue": to_json(self.clue),
        }


@dataclass(frozen=True)
class Frame:
    """The picture after one step.

    `counts`, `trains` and `switches` need only hold what changed since the frame before. The
    first frame that `Replay.frames` yields is a checkpoint: there, what is left out is 0.
    """

    say: Text  # What this step did, and why.
    lines: Sequence[int] = ()  # The lit lines of the pseudocode, from 0.
    counts: Mapping[int, int] = field(default_factory=dict)  # Edge -> trains that took it.
    trains: Mapping[int, int] = field(default_factory=dict)  # Vertex -> trains on it.
    switches: Mapping[int, int] = field(default_factory=dict)  # Switch -> parity it points to.
    moves: Sequence[tuple[int, int]] = ()  # (edge, trains) that travel in this step.
    focus: Sequence[int] = ()  # The vertices that this step is about.
    verdict: Text = ()  # A headline, on the last frame.
    table: Table | None = None
    row: Sequence[Text] = ()  # This step's row in the list of steps; see `Replay.columns`.
    last: bool = False
    afresh: bool = False  # Whether its trains started from no counts, as those of a probe do.
    question: Prediction | None = None
    marks: Json = field(default_factory=dict)  # Replace the page's; see `scene/marks.py`.
    extra: Json = field(default_factory=dict)  # For other views of this step.

    def to_json(self) -> Json:
        data = {
            "say": to_json(self.say),
            "lines": list(self.lines),
            "counts": {str(edge): exact(count) for edge, count in self.counts.items()},
            "trains": {str(v): exact(count) for v, count in self.trains.items()},
            "switches": {str(v): parity for v, parity in self.switches.items()},
            "moves": [[edge, exact(count)] for edge, count in self.moves if count],
            "focus": list(self.focus),
            "verdict": to_json(self.verdict),
            "table": self.table and self.table.to_json(),
            "row": [to_json(cell) for cell in self.row],
            "last": self.last,
            "afresh": self.afresh,
            "question": self.question and self.question.to_json(),
            "marks": self.marks,
            "extra": self.extra,
        }
        return {key: value for key, value in data.items() if value}


@runtime_checkable
class Replay(Protocol):
    """An algorithm's steps, from 0. It can be pickled, and its size does not grow with them."""

    @property
    def title(self) -> str:
        """Of the pseudocode."""

    @property
    def code(self) -> Sequence[str]:
        """The lines of the pseudocode."""

    @property
    def columns(self) -> Sequence[str]:
        """The headings of a list with a row a step, or none for no list."""

    @property
    def known(self) -> int:
        """The last step known to exist."""

    @property
    def complete(self) -> bool:
        """Whether `known` is the very last step."""

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        """The frames from step `start` on; none if the replay ends before it."""


def all_counts(x: Sequence[int]) -> dict[int, int]:
    """`Frame.counts` for a whole flow."""
    return {YARD_EDGE: 1, **dict(enumerate(x))}


def all_switches(x: Sequence[int]) -> dict[int, int]:
    """`Frame.switches` after a whole flow."""
    return {v: x[2 * v] - x[2 * v + 1] for v in range(len(x) // 2)}


def starting_moves(S: Sequence[int], x: Sequence[int]) -> list[tuple[int, int]]:
    """`Frame.moves` as a multi-run starts: the yard's train, and those that x has out of S."""
    return [(YARD_EDGE, 1), *((e, x[e]) for v in S for e in (2 * v, 2 * v + 1))]


def bare_marks(
    S: Iterable[int], tags: Mapping[int, str] | None = None, ball: Iterable[int] = ()
) -> Json:
    """`Frame.marks` where no trains run, so that the picture has no counts and no switches."""
    return {"bare": True, "S": list(S), "ball": list(ball), "tags": list((tags or {}).items())}


def as_changes(frames: Iterable[Frame]) -> Iterator[Frame]:
    """Whole pictures as a checkpoint and differences."""
    before = Frame(())
    for frame in frames:
        yield replace(
            frame,
            counts=_changes(before.counts, frame.counts),
            trains=_changes(before.trains, frame.trains),
            switches=_changes(before.switches, frame.switches),
        )
        before = frame


def _changes(before: Mapping[int, int], after: Mapping[int, int]) -> dict[int, int]:
    """The entries that differ, where a missing one is 0."""
    keys = {**before, **after}
    return {key: after.get(key, 0) for key in keys if after.get(key, 0) != before.get(key, 0)}


def heading(replay: Replay) -> Json:
    """What the player must know of a replay before its frames."""
    return {
        "title": replay.title,
        "code": list(replay.code),
        "columns": list(replay.columns),
        "known": exact(replay.known),
        "complete": replay.complete,
    }


def window(replay: Replay, start: int, budget: Budget) -> Json:
    """A checkpoint at `start` and the differences that follow, as many as make a small message."""
    frames: list[Json] = []
    digits = 0
    try:
        for frame in replay.frames(start, budget):
            check_digits(digits_in(frame.counts.values()), "The counts at this step")
            frames.append(frame.to_json())
            digits += sum(12 + count.bit_length() // 3 for count in frame.counts.values())
            if frame.table and len(frame.table.rows) > _SHORT_TABLE:
                digits += len(str(frames[-1]["table"]))
            if len(frames) == WINDOW_STEPS or (digits > _WINDOW_DIGITS and len(frames) >= _FEWEST):
                break
    except TimeLimit as limit:
        if not frames:
            raise TimeLimit(str(limit)) from None
    return {"start": exact(start), "frames": frames}
