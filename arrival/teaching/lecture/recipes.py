"""What a page of the lab shows, in the lines of a view's file. `plays.py` is the other end."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from arrival.base.counts import exact
from arrival.editing.draft import Draft
from arrival.instance import PARITIES, Instance
from arrival.replay.frames import Json
from arrival.replay.multirun import Moves
from arrival.replay.reasons import Case
from arrival.teaching.lesson_graphs import on_one_line

VERTEX_WORDS = {"tags": "tags", "faults": "faulty"}  # In the line `marks:`, and on the canvas.
EDGE_WORDS = ("counts", "notes")


@dataclass(frozen=True)
class Recipe:
    show: str
    S: Sequence[int] = ()  # In the order of the counts that the lines give for it.
    more: Mapping[str, str] = field(default_factory=dict)

    def lines(self, draft: Draft) -> dict[str, str]:
        graph = replace(draft, S=tuple(draft.names[v] for v in self.S), S_chosen=None)
        return {"show": self.show, **self.more, "graph": on_one_line(graph)}


def of_multirun(
    a: Instance, S: Sequence[int], w: Sequence[int], order: str, seed: int, moves: Moves
) -> Recipe:
    made = _json([[a.names[v], exact(tau)] for v, tau in moves])
    more = {"w": _counts(w), "order": order, "seed": str(seed or ""), "moves": made}
    return Recipe("multi-run", S, more)


def of_search(S: Sequence[int], search: str, uniform_cap: bool) -> Recipe:
    return Recipe("tarski", S, {"search": search, "caps": "paper" * uniform_cap})


def of_guesses(S: Sequence[int], uniform_cap: bool, guesses: Iterable[Sequence[int]]) -> Recipe:
    made = "; ".join(map(_counts, guesses)) or "none"
    return Recipe("tarski", S, {"guesses": made, "caps": "paper" * uniform_cap})


def of_reason(name: str, case: Case) -> Recipe:
    return Recipe(f"why {name}", case.S, {"w": _counts(case.w), "flow": _counts(case.flow)})


def of_comparison(before: Draft, counts: str) -> Recipe:
    return Recipe("compare", (), {"counts": counts, "before": on_one_line(before)})


def of_part(show: str, part: Iterable[str], trains: Mapping[str, int]) -> Recipe:
    sent = {entry: exact(count) for entry, count in trains.items()}
    return Recipe(show, (), {"part": _json([*part]), "trains": _json(sent)})


def of_marks(draft: Draft, marks: Json) -> Recipe:
    """For a page that plays nothing. `marks` are as the canvas gets them."""
    names, edges = draft.names, edge_names(draft)
    kept: Json = {"lit": [edges[e] for e in marks.get("edges", ()) if e >= 0]}
    for kind, on_canvas in VERTEX_WORDS.items():
        kept[kind] = {names[v]: word for v, word in marks.get(on_canvas, ()) if v >= 0}
    for kind in EDGE_WORDS:
        kept[kind] = {edges[e]: word for e, word in marks.get(kind) or () if e >= 0}
    kept = {kind: words for kind, words in kept.items() if words}
    return Recipe("graph", marks.get("S", ()), {"marks": _json(kept)})


def edge_names(draft: Draft) -> list[str]:
    return [f"{name} {parity}" for name in draft.switches for parity in PARITIES]


def _counts(counts: Iterable[int]) -> str:
    return ", ".join(map(exact, counts))


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) if value else ""
