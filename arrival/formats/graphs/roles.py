"""Which vertices of a graph are its destinations and its origin."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum

from arrival.base.errors import listed, quoted
from arrival.editing.draft import Successors
from arrival.formats.doubts import Assumption, Doubt, WhichIsOrigin, WhichIsYes
from arrival.formats.graphs.marks import ReadEdge, is_dashed
from arrival.formats.meanings import (
    called,
    contradicts,
    is_start,
    named_ends,
    parity_in,
    side_of,
    yes_and_no,
)
from arrival.formats.reading import Guessed
from arrival.instance import XY

Looks = Mapping[str, str]


class Role(Enum):
    ORIGIN = "origin"
    D = "d"
    DBAR = "dbar"
    FINAL = "destination"  # Either of the two, provided that no edge leads away from it.
    START = "start"  # Invisible. If one edge leaves it and none enters, that is a start arrow.


SIDES = {Role.D: 0, Role.DBAR: 1, Role.FINAL: 0}


@dataclass(frozen=True)
class Node:
    id: str
    label: str | None = None
    position: XY | None = None  # y grows downward.
    role: Role | None = None
    rank: float | None = None  # Its place in S.
    looks: Looks = field(default_factory=dict)  # The attributes that we do not keep.


@dataclass
class Findings:
    """What the reading of a graph gathers on its way. See `Reading`."""

    notes: list[str]
    doubts: list[Doubt] = field(default_factory=list)
    guessed: Guessed = Guessed.NOTHING
    custom: tuple[str, str] | None = None


def unused(name: str, taken: Container[str]) -> str:
    """`name`, or if that is taken, `name` with the first number that makes it new."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}_{number}"
    return candidate


def start_arrows(
    nodes: Mapping[str, Node], edges: Sequence[ReadEdge], ours: bool
) -> dict[str, str]:
    """The head of each start arrow, by its tail: an invisible node, a start box, or the yard Y."""
    degree = Counter(end for edge in edges for end in (edge.tail, edge.head))

    tails = {edge.tail for edge in edges}

    def may_start(edge: ReadEdge) -> bool:
        has_parity = edge.is_both() or parity_in(" ".join(edge.attributes.values()))
        return edge.head in tails and not has_parity

    def starts(edge: ReadEdge) -> bool:
        node = nodes[edge.tail]
        if ours or node.role is Role.START:
            return node.role is Role.START
        name = node.label or node.id
        if name == "Y" or name.startswith("__start"):
            return node.role is None
        label = edge.attributes.get("label", "")
        is_box = any(map(is_start, node.looks.values())) and not label
        return may_start(edge) and (is_box or any(map(is_start, (name, node.id, label))))

    def is_set_apart(edge: ReadEdge) -> bool:
        """Whether a box of any name points at a switch. A note is tied on by a dashed line."""
        shape = nodes[edge.tail].looks.get("shape")
        is_plain = not any(map(is_dashed, edge.attributes.items())) and may_start(edge)
        return is_plain and shape not in (None, "note", nodes[edge.head].looks.get("shape"))

    lone = [edge for edge in edges if degree[edge.tail] == 1]
    arrows = [edge for edge in lone if starts(edge)]
    if not (ours or arrows or any(node.role is Role.ORIGIN for node in nodes.values())):
        arrows = [edge for edge in lone if is_set_apart(edge)]
    return {edge.tail: edge.head for edge in arrows}


def sinks_of(
    nodes: Mapping[str, Node],
    leaving: Mapping[str, Sequence[ReadEdge]],
    names: Mapping[str, str],
    ours: bool,
) -> list[Node]:
    """The vertices without edges, and those that only loop and are marked or named as ends."""
    stuck = [node for v, node in nodes.items() if all(edge.head == v for edge in leaving[v])]
    sinks = {n.id: n for n in stuck if not leaving[n.id] or n.role in SIDES}
    entered = {edge.head for edges in leaving.values() for edge in edges}
    sides = [
        SIDES.get(node.role) if (side := side_of(names[v])) is None and node.role else side
        for v, node in sinks.items()
        if v in entered
    ]
    loops = {names[n.id]: n for n in stuck if n.id not in sinks and n.role is None and not ours}
    # An id speaks where the label says nothing.
    loops = {n.id if side_of(name) is None else name: n for name, n in loops.items()}
    return [*sinks.values(), *(loops[name] for name in named_ends(loops, sides))]


def destinations_of(
    nodes: Mapping[str, Node], sinks: Sequence[Node], names: Mapping[str, str], found: Findings
) -> tuple[tuple[str, str], tuple[str, ...]]:
    """The names of d and d̄, and those of them that the file does not have."""
    free = {node.id: node for node in sinks if node.role is not Role.ORIGIN}
    finals = {v: node for v, node in free.items() if node.role is Role.FINAL}
    ends: dict[int, str] = {}

    def take(slot: int, candidates: Sequence[str]) -> bool:
        v = next((v for v in candidates if v in free), None)
        if v is None or slot in ends:
            return False
        ends[slot] = names[free.pop(v).id]
        return True

    for slot, role in enumerate((Role.D, Role.DBAR)):
        holders = [v for v, node in free.items() if node.role is role]
        if len(holders) == 1:  # A role that several have tells none of them apart.
            take(slot, holders)
    pool = list(finals if len(finals) > 1 else free)
    meant = {v: called(names[v]) for v in free}
    meant |= {v: called(v) for v, (_, side) in meant.items() if side is None}
    for slot in (0, 1):
        take(slot, [v for v in pool if meant[v] == (0, slot)])
    order = list(free)
    if len(order) == 2 and not ends:
        order = _two_ends(free[order[0]], free[order[1]], meant, names, found)
    else:
        order.sort(
            key=lambda v: (meant[v][1] == 1, meant[v] != (1, 0), v not in finals, meant[v][0])
        )
    for slot, symbol in enumerate(("d", "d̄")):
        if slot:
            order.sort(key=lambda v: {1: 0, None: 1, 0: 2}[meant[v][1]])
        # A destination that stands alone is d, unless its name says NO.
        is_no = len(order) == 1 and not ends and meant[order[0]][1] == 1
        if take(slot, [v for v in order if not contradicts(names[v], slot) and slot >= is_no]):
            note = f"Took {quoted(ends[slot])}, which no edge leaves, as {symbol}."
            found.notes.append(Assumption.of(WhichIsYes, note))
    taken = set(names.values())
    new = {i: unused(name, taken) for i, name in enumerate(("d", "dbar")) if i not in ends}
    if new:
        kind = "destinations" if len(new) == 2 else "destination"
        found.notes.append(f"Added the {kind} {listed(list(new.values()))}, which the file lacks.")
    marked = [names[v] for v, node in nodes.items() if node.role in SIDES]
    if passed := [name for name in marked if name not in ends.values()]:
        found.notes.append(
            f"Kept {listed(passed)} among the switches, though marked as final: there are only "
            "two destinations, and no edge leaves them."
        )
    ends |= new
    return (ends[0], ends[1]), tuple(new.values())


def _two_ends(
    one: Node,
    other: Node,
    meant: Mapping[str, tuple[int, int | None]],
    names: Mapping[str, str],
    found: Findings,
) -> list[str]:
    """The ids of d and d̄: by their names, else by a final mark, else in file order."""
    ids = {names[one.id]: one.id, names[other.id]: other.id}
    pair, doubt, is_guess = yes_and_no({name: meant[v] for name, v in ids.items()}, names.values())
    finals = [node.id for node in (one, other) if node.role is Role.FINAL]
    if (is_guess or doubt) and len(finals) == 1:
        return sorted(ids.values(), key=lambda v: v not in finals)
    keys = [
        key for key in {**one.looks, **other.looks} if one.looks.get(key) != other.looks.get(key)
    ]
    if is_guess and keys:
        doubt = WhichIsYes(f"The destinations {listed(pair)} differ in {listed(keys, 3)}.", pair)
    found.doubts += [doubt] if doubt else []
    found.guessed |= Guessed.YES if is_guess else Guessed.NOTHING
    return [ids[name] for name in pair]


def origin_of(
    switches: Mapping[str, Successors],
    marked: Sequence[str],
    main: Mapping[str, Looks],
    found: Findings,
) -> str | None:
    """The `marked` switch, or else a guess among those of the `main` piece."""
    if ends := [name for name in marked if name not in switches]:
        found.notes.append(
            f"The file starts at {listed(ends)}, but a destination cannot be the origin."
        )
    if starts := [name for name in dict.fromkeys(marked) if name in switches]:
        if len(starts) > 1:
            found.doubts.append(WhichIsOrigin(f"The file starts at {listed(starts)}.", starts))
        return starts[0]
    if not main or not switches:
        return None
    tails = [v for v, heads in switches.items() if heads != (None, None)] or list(switches)
    tails = [v for v in tails if v in main] or tails
    entered = {head for v, heads in switches.items() for head in heads if head != v}
    sources = [v for v in tails if v not in entered]
    if named := [v for v in tails if v == "o"] or [v for v in tails if is_start(v)]:
        origin, reason = named[0], "for its name"
        if len(named) > 1:
            found.doubts.append(WhichIsOrigin(f"{listed(named)} each name a start.", named))
    elif len(sources) == 1:
        origin, reason = sources[0], "since no other switch leads to it"
    else:
        origin, reason = tails[0], "since it comes first"
    if not named:
        found.doubts += rivals_of(origin, {v: main.get(v, {}) for v in tails})
    found.guessed |= Guessed.ORIGIN
    note = f"No origin is marked. Took {quoted(origin)}, {reason}."
    found.notes.append(Assumption.of(WhichIsOrigin, note))
    return origin


def rivals_of(origin: str, looks: Mapping[str, Looks]) -> list[Doubt]:
    """The doubt in a guessed origin, if the file singles out another switch."""
    rivals = {v: key for v, key in _singled_out(looks) if v != origin}
    if not rivals:
        return []
    v, key = next(iter(rivals.items()))
    cause = (
        f"No origin is marked. {quoted(origin)} would be the guess, but {quoted(v)} stands out by "
        f"its {quoted(key)}."
    )
    return [WhichIsOrigin(cause, (v, origin, *rivals))]


def _singled_out(looks: Mapping[str, Looks]) -> Iterator[tuple[str, str]]:
    """Each switch that has a value of its own, under a key in which most of the others agree."""
    holders: dict[str, dict[str, list[str]]] = {}
    for v, own in looks.items():
        for key, value in own.items():
            holders.setdefault(key, {}).setdefault(value, []).append(v)
    for key, by_value in holders.items():
        groups = list(by_value.values())
        lacking = len(looks) - sum(map(len, groups))
        if 2 * max(lacking, *map(len, groups)) >= len(looks):
            yield from ((group[0], key) for group in groups if len(group) == 1)
            if lacking == 1 < len(looks) - 1:
                yield next(v for v, own in looks.items() if key not in own), key
