"""What a page adds to the picture of the graph."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from arrival.base.counts import exact
from arrival.editing.draft import Draft
from arrival.instance import PARITIES
from arrival.replay.frames import Json
from arrival.scene.shapes import YARD


@dataclass(frozen=True)
class Marks:
    """Vertices and edges are numbered as in `Instance`."""

    S: Sequence[int] | None = None  # The ringed vertices. None is the draft's own S.
    shades: Sequence[float] = ()  # For each switch, from 0 to 1.
    tags: Mapping[int, str] = field(default_factory=dict)  # A word above a vertex.
    faults: Mapping[int, str] = field(default_factory=dict)  # The same in red, with a ring.
    edges: Sequence[int] = ()  # Lit edges.
    counts: Mapping[int, int] | None = None  # A flow to show where no replay plays.
    notes: Mapping[int, str] = field(default_factory=dict)  # A word below an edge's count.
    more: Json = field(default_factory=dict)  # As JSON already. These replace the others.

    def to_json(self, draft: Draft) -> Json:
        """The draft's own problems are marked too."""
        index = {name: v for v, name in enumerate(draft.switches)}
        faults = {index[name]: "no way out" for name in draft.stranded}
        for name, heads in draft.switches.items():
            if missing := [p for p, head in zip(PARITIES, heads, strict=True) if head is None]:
                faults[index[name]] = "needs " + " and ".join(missing)
        if draft.origin is None:
            faults[YARD] = "no origin"
        return {
            "S": [index[name] for name in draft.S] if self.S is None else list(self.S),
            "shades": [round(shade, 3) for shade in self.shades],
            "tags": list(self.tags.items()),
            "faulty": list({**faults, **self.faults}.items()),
            "edges": list(self.edges),
            "counts": self.counts and [[edge, exact(count)] for edge, count in self.counts.items()],
            "notes": list(self.notes.items()),
        } | self.more
