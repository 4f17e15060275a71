"""Changes to a draft. Each returns a new draft, and keeps what is left of S and the layout."""

from collections.abc import Collection, Container, Iterator, Mapping
from dataclasses import replace
from itertools import count
from string import ascii_lowercase

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import SPACING, Draft, Fault, Problem, Successors
from arrival.editing.pieces import shifted
from arrival.instance import XY

BLANK = Draft(positions={"d": (700, -90), "dbar": (700, 90)})


def free_names(draft: Draft) -> Iterator[str]:
    """a, b, c, ..., then a2, b2, ...: those that are not taken. No switch is offered d."""
    taken = {*draft.names, "d"}
    names = (f"{letter}{i if i > 1 else ''}" for i in count(1) for letter in ascii_lowercase)
    return (name for name in names if name not in taken)


def added_name(name: str, taken: Container[str | None]) -> str:
    """The name for a destination that a graph lacks: `name`, then underscores until it is new."""
    while name in taken:
        name += "_"
    return name


def open_ended(switches: Mapping[str, Successors], ends: tuple[str, str] | None = None) -> Draft:
    """The draft of this switch table. See `with_switches`."""
    d, dbar = ends or (added_name(name, switches) for name in BLANK.destinations)
    return with_switches(Draft(destinations=(d, dbar)), switches)


def add_switch(draft: Draft, name: str, at: XY | None = None) -> Draft:
    """The first switch becomes the origin."""
    _require_free(draft, name)
    return replace(
        draft,
        switches={**draft.switches, name: (None, None)},
        origin=draft.origin if draft.switches else name,
        positions={**draft.positions, **({name: at} if at else {})},
    )


def move(draft: Draft, name: str, at: XY) -> Draft:
    _require_vertex(draft, name)
    return replace(draft, positions={**draft.positions, name: at})


def shift(draft: Draft, names: Collection[str], by: XY) -> Draft:
    moved = {v: shifted(at, complex(*by)) for v, at in _places(draft, names).items()}
    return replace(draft, positions={**draft.positions, **moved})


def align(draft: Draft, names: Collection[str], axis: int) -> Draft:
    """In a row (0) or a column (1), evenly spaced and in their present order."""
    at = _places(draft, names)
    if len(at) < 2:
        return draft
    order = sorted(at, key=lambda v: (at[v][axis], at[v][1 - axis]))
    first, last = at[order[0]][axis], at[order[-1]][axis]
    gap = max(SPACING, (last - first) / (len(at) - 1))
    across = round(sum(point[1 - axis] for point in at.values()) / len(at))
    for i, v in enumerate(order):
        along = round((first + last + gap * (2 * i - len(order) + 1)) / 2)
        at[v] = (across, along) if axis else (along, across)
    return replace(draft, positions={**draft.positions, **at})


def add_edges(draft: Draft, tails: Collection[str], head: str) -> Draft:
    """One from each switch that lacks one. A switch's first edge is even, and its second odd."""
    lacking = {v: heads for v in tails if None in (heads := _heads(draft, v))}
    if not lacking:
        who = "Each has both its" if len(tails) != 1 else f"{quoted(*tails)} has both its"
        raise ArrivalError(f"{who} edges. Drag an arrowhead to send one elsewhere.")
    added = {v: (head, odd) if even is None else (even, head) for v, (even, odd) in lacking.items()}
    return replace(draft, switches={**draft.switches, **added})


def join(draft: Draft, names: Collection[str], head: str) -> Draft:
    """These switches only stand for exits. They go, and the edges into them lead to `head`."""
    _require_vertex(draft, head)
    target: dict[str | None, str] = {name: head for name in names if name != head}
    for name in set(names) - {head}:
        if _heads(draft, name) != (None, None):
            raise ArrivalError(f"{quoted(name)} has edges, which would be lost. Delete them first.")
    return _leading(draft, target)


def set_edge(draft: Draft, tail: str, parity: int, head: str | None) -> Draft:
    even, odd = _heads(draft, tail)
    heads = (even, head) if parity else (head, odd)
    return replace(draft, switches={**draft.switches, tail: heads})


def swap(draft: Draft, *names: str) -> Draft:
    """Even edges become odd, and odd ones even."""
    swapped = {name: _heads(draft, name)[::-1] for name in names}
    return replace(draft, switches={**draft.switches, **swapped})


def make_origin(draft: Draft, name: str) -> Draft:
    _heads(draft, name)
    return replace(draft, origin=name)


def make_destination(draft: Draft, name: str, which: int) -> Draft:
    """`name`, which has no edges, becomes d (0) or d̄ (1).

    The destination that it replaces becomes a switch, unless nothing leads there.
    """
    ends = list(draft.destinations)
    if name in ends:
        return draft if name == ends[which] else replace(draft, destinations=(ends[1], ends[0]))
    if _heads(draft, name) != (None, None):
        raise ArrivalError(f"{quoted(name)} has edges, and a destination has none. Delete them.")
    old, ends[which] = ends[which], name
    switches = {v: heads for v, heads in draft.switches.items() if v != name}
    if any(old in heads for heads in switches.values()):
        switches[old] = None, None
    return _keeping(draft, switches, (ends[0], ends[1]))


def rename(draft: Draft, name: str, new: str) -> Draft:
    _require_vertex(draft, name)
    if new == name:
        return draft
    _require_free(draft, new)

    def renamed(v: str) -> str:
        return new if v == name else v

    def head(v: str | None) -> str | None:
        return None if v is None else renamed(v)

    return replace(
        draft,
        switches={renamed(v): (head(e), head(o)) for v, (e, o) in draft.switches.items()},
        origin=head(draft.origin),
        destinations=(renamed(draft.destinations[0]), renamed(draft.destinations[1])),
        S=tuple(map(renamed, draft.S)),
        positions={renamed(v): at for v, at in draft.positions.items()},
    )


def delete(draft: Draft, *names: str) -> Draft:
    """The edges into these switches go with them."""
    for name in names:
        _heads(draft, name)
    return _leading(draft, dict.fromkeys(names))


def with_switches(draft: Draft, switches: Mapping[str, Successors]) -> Draft:
    """The draft with this switch table. A successor that has no row becomes a new switch."""
    heads = [head for pair in switches.values() for head in pair if head is not None]
    new = [head for head in heads if head not in switches and head not in draft.destinations]
    changed = _keeping(draft, {**switches, **dict.fromkeys(new, (None, None))}, draft.destinations)
    if switches and not changed.switches.keys() & draft.switches.keys():  # A whole new graph.
        return replace(changed, origin=next(iter(switches)), positions={})
    return changed


def mend(draft: Draft, *problems: Problem) -> Draft:
    """The plainest fix: a first switch, the first switch as the origin, or edges to d̄."""
    dbar = draft.destinations[1]
    gaps = {v for p in problems if p.fault is Fault.MISSING_EDGE for v in p.vertices}
    switches = {
        v: (dbar if e is None else e, dbar if o is None else o) if v in gaps else (e, o)
        for v, (e, o) in draft.switches.items()
    }
    draft = replace(draft, switches=switches)
    faults = {problem.fault for problem in problems}
    if Fault.NO_SWITCH in faults and not draft.switches:
        x, y = draft.positions.get(draft.destinations[0], (0, 0))
        draft = add_switch(draft, next(free_names(draft)), (x - 500, y + 90))
    if Fault.NO_ORIGIN in faults:
        draft = replace(draft, origin=next(iter(draft.switches), None))
    return draft.made_terminating() if Fault.STRANDED in faults else draft


def _leading(draft: Draft, target: Mapping[str | None, str | None]) -> Draft:
    """The draft without the switches that are keys, whose edges lead to the values instead."""
    kept = ((v, heads) for v, heads in draft.switches.items() if v not in target)
    switches = {v: (target.get(even, even), target.get(odd, odd)) for v, (even, odd) in kept}
    return _keeping(draft, switches, draft.destinations)


def _places(draft: Draft, names: Collection[str]) -> dict[str, XY]:
    for name in names:
        _require_vertex(draft, name)
    return {v: draft.positions[v] for v in names if v in draft.positions}


def _keeping(draft: Draft, switches: Mapping[str, Successors], ends: tuple[str, str]) -> Draft:
    return replace(
        draft,
        switches=switches,
        destinations=ends,
        origin=draft.origin if draft.origin in switches else None,
        S=tuple(v for v in draft.S if v in switches),
        positions={v: at for v, at in draft.positions.items() if v in switches or v in ends},
    )


def _heads(draft: Draft, name: str) -> Successors:
    _require_vertex(draft, name)
    if name in draft.destinations:
        raise ArrivalError(f"{quoted(name)} is a destination. Choose a switch.")
    return draft.switches[name]


def _require_vertex(draft: Draft, name: str) -> None:
    if name not in draft.switches and name not in draft.destinations:
        raise ArrivalError(f"{quoted(name)} is no longer in the graph.")


def _require_free(draft: Draft, name: str) -> None:
    if not name:
        raise ArrivalError("The name is empty. Type at least one character.")
    if name in draft.switches or name in draft.destinations:
        raise ArrivalError(f"There is already a vertex called {quoted(name)}. Choose another name.")
