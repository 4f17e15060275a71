"""A part of a draft: a set of switches, and the exits at which trains leave it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft, Successors
from arrival.instance import distances


@dataclass(frozen=True)
class Part:
    """Trains stop at a vertex outside it, at one in `trapping`, and where they lack an edge.

    Its own numbering has the `switches` first, and then the `exits`.
    """

    switches: Mapping[str, Successors]  # Each reaches an exit.
    exits: tuple[str, ...]  # In the draft's order. A missing edge is named after its switch.
    trapping: tuple[str, ...]  # The chosen switches from which no train gets out.

    @classmethod
    def of(cls, draft: Draft, names: Iterable[str] | None = None) -> "Part":
        """By default, every switch that has both edges. One with no edge is never in a part."""
        if names is None:
            chosen = {v for v, heads in draft.switches.items() if None not in heads}
        else:
            chosen = {v for v in names if draft.switches.get(v, (None, None)) != (None, None)}
        index: dict[str | None, int] = {v: i for i, v in enumerate(chosen)}
        out = len(chosen)
        pairs = [[index.get(head, out) for head in draft.switches[v]] for v in chosen]
        leaving = distances(pairs, [out])
        inside = {v: pair for v, pair in draft.switches.items() if index.get(v) in leaving}
        ends = {_stop(v, h) for v, pair in inside.items() for h in pair if h not in inside}
        trapping = tuple(v for v in draft.switches if v in chosen and v not in inside)
        return cls(inside, tuple(v for v in draft.names if v in ends), trapping)

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: v for v, name in enumerate(self.switches)}

    @cached_property
    def successors(self) -> tuple[tuple[int, int], ...]:
        exits = {name: v for v, name in enumerate(self.exits, len(self.switches))}

        def number(tail: str, head: str | None) -> int:
            end = _stop(tail, head)
            return self.index[end] if head in self.index else exits[end]

        return tuple((number(v, even), number(v, odd)) for v, (even, odd) in self.switches.items())

    def by_exit(self, counts: Mapping[int, int]) -> dict[str, int]:
        """Counts by the exits' numbers, as counts by their names."""
        return {name: counts.get(v, 0) for v, name in enumerate(self.exits, len(self.switches))}

    def exit_named(self, v: int) -> str:
        return self.exits[v - len(self.switches)]

    def exits_from(self, entries: Iterable[str]) -> list[str]:
        """Those that trains reach if enough are sent, since a switch then uses both edges."""
        n, queue = len(self.switches), [self.index[name] for name in entries]
        seen = set(queue)
        for v in queue:
            new = [head for head in {*self.successors[v]} if head not in seen]
            seen.update(new)
            queue += (head for head in new if head < n)
        return [name for v, name in enumerate(self.exits, n) if v in seen]

    def entry(self, name: str) -> int:
        if name in self.trapping:
            raise self._trapped()
        if name not in self.switches:
            choice = (
                f"Choose among {listed([*self.switches])}." if self.switches else "It has none."
            )
            raise ArrivalError(f"{quoted(name)} is not a switch of the part. {choice}")
        return self.index[name]

    def require_way_out(self, entries: Iterable[str]) -> None:
        if not set(self.trapping).isdisjoint(self.exits_from(entries)):
            raise self._trapped()

    def _trapped(self) -> ArrivalError:
        return ArrivalError(
            f"The part traps trains: no exit can be reached from {listed(self.trapping)}. "
            "Give them a way out, or leave them out of the part, which makes them exits."
        )


def _stop(tail: str, head: str | None) -> str:
    return tail if head is None else head


def usual_entry(draft: Draft, part: Part) -> str | None:
    """The nearest to the origin, or one that is entered from outside, or one that nothing feeds."""
    queue, seen = [draft.origin], {draft.origin}
    for v in queue:
        if v in part.switches:
            return v
        new = [head for head in draft.switches.get(v or "", ()) if head not in seen]
        seen.update(new)
        queue += filter(None, new)
    outer = (pair for v, pair in draft.switches.items() if v not in part.switches)
    entered = {head for pair in outer for head in pair}
    inner = {head for v, pair in part.switches.items() for head in pair if head != v}
    return max(part.switches, key=lambda v: (v in entered, v not in inner), default=None)
