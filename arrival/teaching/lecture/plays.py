"""What a kept view plays, worked out from its lines."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from arrival.base.budget import Budget
from arrival.base.counts import exact, parse_count
from arrival.base.errors import ArrivalError, listed, quoted, record_of
from arrival.changes.parts import Part
from arrival.changes.sending import arrived
from arrival.editing.draft import Draft
from arrival.formats import json_syntax
from arrival.multirun import caps_of
from arrival.orders import ORDERS
from arrival.replay.bench import bench_replay
from arrival.replay.comparison import COUNTS
from arrival.replay.far_enough import far_enough
from arrival.replay.frames import Json, Replay
from arrival.replay.multirun import BY_HAND, Moves, multirun_replay
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.replay.reasons.coins import coins_story
from arrival.replay.reasons.part_picture import Bench
from arrival.replay.run import run_replay
from arrival.replay.search.by_hand import hand_search, to_beat
from arrival.replay.search.lattice import is_small, lattice_data, shade
from arrival.replay.search.replay import search_replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.replay.traps import traps_replay
from arrival.scene.layout import by_layers
from arrival.scene.loading import laid_out
from arrival.scene.versions import compared
from arrival.sets import default_phi
from arrival.tarski import SEARCHES
from arrival.teaching.chart import chart_data
from arrival.teaching.kinds.written import counts_in_line
from arrival.teaching.lecture.recipes import EDGE_WORDS, VERTEX_WORDS, edge_names
from arrival.teaching.lecture.views import KeptView

T = TypeVar("T")


@dataclass(frozen=True)
class Staged:
    draft: Draft
    replay: Replay | None
    marks: Json = field(default_factory=dict)  # Beside the rings of S.
    extra: Json = field(default_factory=dict)  # For other views of the replay.


def staged(view: KeptView, budget: Budget) -> Staged:
    is_bench = view.show == "why coins" and view.lines.line("trains")
    stage = _part if is_bench else _reason if view.show.startswith("why ") else _STAGES[view.show]
    found = stage(view, budget)
    return replace(found, draft=laid_out(found.draft, budget))


def _graph(view: KeptView, budget: Budget) -> Staged:
    vertices = {name: v for v, name in enumerate(view.draft.names)}
    edges = {name: edge for edge, name in enumerate(edge_names(view.draft))}

    def marks(text: str) -> Json:
        given = _json(text, dict, '{"tags": {"a": "start here"}}')
        found: Json = {}
        for kind in given:
            record_of(dict.fromkeys((*VERTEX_WORDS, *EDGE_WORDS, "lit")), kind, "mark")
            if not isinstance(words := given[kind], list if kind == "lit" else dict):
                raise ArrivalError(
                    f"{quoted(kind)} must be a {'list' if kind == 'lit' else 'dict'}."
                )
            table, noun = (vertices, "vertex") if kind in VERTEX_WORDS else (edges, "edge")
            ids = [record_of(table, name, noun) for name in words]
            if isinstance(words, list):
                found["edges"] = ids
            else:
                said = map(_signed if kind == "counts" else _text, words.values())
                found[VERTEX_WORDS.get(kind, kind)] = [*zip(ids, said, strict=True)]
        return found

    return Staged(view.draft, None, _read(view, "marks", marks, {}))


def _run(view: KeptView, budget: Budget) -> Staged:
    replay = far_enough(partial(run_replay, view.draft.instance()), budget, view.steps)
    return Staged(view.draft, replay, {"S": []})


def _multirun(view: KeptView, budget: Budget) -> Staged:
    a = view.draft.instance()

    def moves(text: str) -> Moves:
        made = _json(text, list, example := '[["a", "3"], ["b", "1"]]')
        if not all(isinstance(move, list) and len(move) == 2 for move in made):
            raise ArrivalError(f"Write a switch and its trains for each move, as in {example}.")
        return tuple((a.switches([_text(v)])[0], parse_count(_text(tau))) for v, tau in made)

    order = _key(view, "order", (*ORDERS, BY_HAND), "greedy")
    seed = _read(view, "seed", parse_count, 0)
    made: Moves = _read(view, "moves", moves, ())
    replay_in = partial(multirun_replay, a, a.S, _w(view), order, seed, made)
    return Staged(view.draft, far_enough(replay_in, budget, view.steps))


def _search(view: KeptView, budget: Budget) -> Staged:
    a, is_uniform = view.draft.instance(), _key(view, "caps", ("paper",), "") == "paper"
    S = a.S if view.lines.line("guesses") else a.nearest_first(a.S)
    caps = caps_of(a, S, is_uniform)

    def by_hand(text: str) -> Replay:
        points = [counts_in_line(w, "w") for w in text.split(";") if text.lower() != "none"]
        if any(len(w) != len(S) or any(map(int.__gt__, w, caps)) for w in points):
            raise ArrivalError("Give each guess a count for each switch of S, up to its cap.")
        return hand_search(a, S, is_uniform, points, to_beat(searched), budget)

    search = _key(view, "search", (*SEARCHES,), "fps")
    searched = far_enough(partial(search_replay, a, S, search, is_uniform), budget, view.steps)
    replay = _read(view, "guesses", by_hand, None) or searched
    shading = shade(a, S, is_uniform, budget) if is_small(caps) else None
    lattice = lattice_data(a, S, caps, shading) | {"byHand": bool(view.lines.line("guesses"))}
    return Staged(view.draft, replay, extra={"lattice": lattice})


def _phi(view: KeptView, budget: Budget) -> Staged:
    def number(text: str) -> float:
        try:
            if 0 < (phi := float(text.replace(",", "."))) < 1:
                return phi
        except ValueError:
            pass
        raise ArrivalError(f"φ is {quoted(text)}. Write a number between 0 and 1.")

    a = view.draft.instance()
    replay = PhiReplay(a, _read(view, "phi", number, default_phi(a.n)))
    return Staged(replace(view.draft, positions=by_layers(a)), replay)


def _cycles(view: KeptView, budget: Budget) -> Staged:
    a = view.draft.instance()
    return Staged(view.draft, CyclesReplay(a, a.S))


def _traps(view: KeptView, budget: Budget) -> Staged:
    return Staged(view.draft, traps_replay(view.draft.instance(), budget))


def _reason(view: KeptView, budget: Budget) -> Staged:
    name, a = view.show.removeprefix("why "), view.draft.instance()

    def flow(text: str) -> tuple[int, ...]:
        if len(counts := counts_in_line(text, "A count")) != 2 * a.n:
            raise ArrivalError(f"Give {2 * a.n:,} counts: the even and the odd one of each switch.")
        return counts

    story = reason_replay(name, Case(a, a.S, _w(view), _read(view, "flow", flow, ())), budget)
    positions = by_layers(a) if REASONS[name].by_layers else view.draft.positions
    extra = {"costs": chart_data()} if name == "root" else story.extra
    return Staged(replace(view.draft, positions=positions), story, extra=extra)


def _compare(view: KeptView, budget: Budget) -> Staged:
    assert view.before
    replay = compared(view.before, replace(view.draft, S=()), budget)
    replay = replace(replay, counts=_key(view, "counts", (*COUNTS,), replay.counts))
    return Staged(replay.overlay, replay, replay.marks)


def _part(view: KeptView, budget: Budget) -> Staged:
    def names(text: str) -> list[str]:
        chosen = [_text(name) for name in _json(text, list, '["a", "b"]')]
        for name in chosen:
            record_of(view.draft.switches, name, "switch")
        return chosen

    def sent(text: str) -> dict[str, int]:
        if not (given := _json(text, dict, '{"a": "12"}')):
            raise ArrivalError("Name a switch that the trains enter by.")
        for name in given:
            record_of(part.switches, name, "switch")
        return {name: parse_count(_text(count)) for name, count in given.items()}

    part = Part.of(view.draft, _read(view, "part", names, [*view.draft.switches]))
    bench = Bench(view.draft.names, part)
    trains: dict[str, int] = _read(view, "trains", sent, {})
    if view.show == "why coins":
        story = coins_story(bench, next(iter(trains)), budget)
    else:
        story = bench_replay(bench, trains, arrived(part, trains, budget), budget)
    return Staged(view.draft, story, bench.marks([*trains]))


_STAGES: Mapping[str, Callable[[KeptView, Budget], Staged]] = {
    "graph": _graph,
    "run": _run,
    "multi-run": _multirun,
    "tarski": _search,
    "phi": _phi,
    "cycles": _cycles,
    "traps": _traps,
    "compare": _compare,
    "part": _part,
}


def _read(view: KeptView, key: str, meaning: Callable[[str], T], default: T) -> T:
    if not (line := view.lines.line(key)) or not line.value:
        return default
    with line.blamed():
        return meaning(line.value)


def _key(view: KeptView, key: str, known: tuple[str, ...], default: str) -> str:
    def among(text: str) -> str:
        if found := next((name for name in known if name in (text, text.lower())), None):
            return found
        raise ArrivalError(f"'{key}' is {quoted(text)}. Write {listed(known, len(known))}.")

    return _read(view, key, among, default)


def _w(view: KeptView) -> tuple[int, ...]:
    return _read(view, "w", lambda text: counts_in_line(text, "w"), (5,) * len(view.draft.S))


def _json(text: str, kind: type, example: str) -> Any:
    if text[0] not in "[{" or not isinstance(value := json_syntax.parse(text), kind):
        raise ArrivalError(f"This cannot be read. Write it as in {example}.")
    return value


def _signed(count: object) -> str:
    text = _text(count).strip()
    return "-" * text.startswith("-") + exact(parse_count(text.removeprefix("-")))


def _text(value: object) -> str:
    return value.text if isinstance(value, json_syntax.Number) else str(value)
