"""What the reasons share: the case that they are about, and a short replay that is kept whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from arrival.base.budget import Budget
from arrival.instance import Instance
from arrival.replay.frames import Frame, Json, all_counts, all_switches, as_changes
from arrival.replay.text import Name, Text, shown_name

MOST_MOVES = 40  # That are shown one by one. One more step then skips the rest.
MOST_WORDS = 60  # Beside vertices or edges, and rows of a table.
_USUAL_TRAINS = 5


@dataclass(frozen=True)
class Case:
    """What the page shows. A reason makes its own choice for whatever it lacks."""

    a: Instance
    S: tuple[int, ...] = ()
    w: tuple[int, ...] = ()
    flow: tuple[int, ...] = ()

    def guess(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """A nonempty S, the nearest vertex first, and a w for it."""
        given = dict(zip(self.S, self.w, strict=False))
        S = self.a.nearest_first(self.S or (self.a.origin,))
        return S, tuple(given.get(v, _USUAL_TRAINS) for v in S)

    def name(self, v: int) -> Name:
        return shown_name(self.a.names, v)


@dataclass(frozen=True)
class Story:
    """A replay whose pseudocode is an argument, line by line."""

    title: str
    code: Sequence[str]
    changes: Sequence[Frame]
    extra: Json = field(default_factory=dict)  # For the lattice view.
    columns: Sequence[str] = ()

    complete = True

    @classmethod
    def of(cls, title: str, code: Sequence[str], pictures: Iterable[Frame]) -> "Story":
        *changes, last = as_changes(pictures)
        return cls(title, code, (*changes, replace(last, last=True)))

    @property
    def known(self) -> int:
        return len(self.changes) - 1

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        if start <= self.known:
            so_far = self.changes[: start + 1]
            yield replace(
                so_far[-1],
                counts={e: count for frame in so_far for e, count in frame.counts.items()},
                trains={v: count for frame in so_far for v, count in frame.trains.items()},
                switches={v: way for frame in so_far for v, way in frame.switches.items()},
            )
            yield from self.changes[start + 1 :]


def picture(say: Text, line: int, x: Sequence[int], tickets: Sequence[int] | None = None) -> Frame:
    """The graph after the flow x. With `tickets`, the edges show what x leaves of those."""
    shown = x if tickets is None else [all_ - used for all_, used in zip(tickets, x, strict=True)]
    return Frame(say, (line,), counts=all_counts(shown), switches=all_switches(x))


def marks(S: Iterable[int] = (), **words: dict[int, str]) -> Json:
    """`words` are tags, notes or faulty, as in `scene/marks.py`."""
    return {"S": list(S), **{kind: [*at.items()][:MOST_WORDS] for kind, at in words.items()}}
