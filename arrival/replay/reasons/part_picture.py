"""A part, whose switches have numbers of their own, within the picture of its draft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from arrival.changes.parts import Part
from arrival.replay.frames import Json
from arrival.replay.reasons.story import MOST_WORDS
from arrival.replay.text import Name, shown_name


@dataclass(frozen=True)
class Bench:
    names: tuple[str, ...]  # Of the draft.
    part: Part

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: v for v, name in enumerate(self.names)}

    @cached_property
    def vertices(self) -> tuple[int, ...]:
        """The draft's number for each of the part's."""
        return tuple(self.index[name] for name in (*self.part.switches, *self.part.exits))

    @cached_property
    def edges(self) -> Mapping[int, int]:
        """The same for the edges that are not missing."""
        heads = (head for pair in self.part.switches.values() for head in pair)
        drawn = (e for e, head in enumerate(heads) if head is not None)
        return {e: 2 * self.vertices[e // 2] + e % 2 for e in drawn}

    def name(self, name: str) -> Name:
        return shown_name(self.names, self.index[name])

    def counts(self, flow: Sequence[int]) -> dict[int, int]:
        return {edge: flow[e] for e, edge in self.edges.items()}

    def marks(self, entries: Sequence[str]) -> Json:
        """As in `scene/marks.py`. All but the `part` and its `exits` is dimmed."""
        part, index = self.part, self.index
        exits = [index[name] for name in part.exits if name not in part.trapping]
        tags = {**dict.fromkeys(exits, "exit"), **{index[name]: "entry" for name in entries}}
        return {
            "part": [index[name] for name in (*part.switches, *part.trapping)],
            "ball": exits,
            "tags": [*tags.items()][-MOST_WORDS:],
            "faulty": [(index[name], "traps trains") for name in part.trapping],
            "S": [],
        }
