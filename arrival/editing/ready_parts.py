"""The parts that Insert offers. The first switch is the entry, and each exit has no edge yet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from arrival.base.counts import parse_count, short
from arrival.base.errors import ArrivalError, record_of
from arrival.editing.draft import SPACING, Successors
from arrival.editing.pieces import Piece
from arrival.instance import XY

_OPEN = (None, None)


def counter(n: int) -> Piece:
    """The binary digits of N - 1. A digit 0 sends the train back, so it counts twice."""
    bits = max(1, (n - 1).bit_length())
    names = [f"c{i}" for i in range(1, bits + 1)]
    switches: dict[str, Successors] = {}
    for i, (name, onward) in enumerate(zip(names, [*names[1:], "nth"], strict=True)):
        switches[name] = "rest" if (n - 1) >> (bits - 1 - i) & 1 else names[0], onward
    positions = _in_a_row([*names, "nth"])
    if n > 1:
        positions["rest"] = SPACING * (bits - 1) / 2, SPACING
    return Piece(dict.fromkeys(positions, _OPEN) | switches, positions)


def rotor_tree(
    top: str, targets: Sequence[str | None], names: Iterator[str]
) -> dict[str, Successors]:
    """Switches that send the trains of `top` to these targets in turn. The others get `names`.

    The list is filled up to a power of two with `top` itself. Even places go the even way.
    """
    switches: dict[str, Successors] = {}
    padding = (1 << (len(targets) - 1).bit_length()) - len(targets)
    queue = [(top, [*targets, *[top] * padding])]
    for name, turns in queue:
        heads = turns if len(turns) == 2 else []
        for half in () if heads else (turns[::2], turns[1::2]):
            queue.append((next(names), half))
            heads.append(queue[-1][0])
        switches[name] = heads[0], heads[1]
    return switches


def rotor(k: int) -> Piece:
    exits = [f"x{i}" for i in range(1, k + 1)]
    switches = rotor_tree("r1", exits, (f"r{i}" for i in count(2)))
    leaves = [head for heads in switches.values() for head in heads if head in set(exits)]
    depth = (k - 1).bit_length()
    at: dict[str, XY] = {v: (SPACING * depth, SPACING * i) for i, v in enumerate(leaves)}
    for number, (name, heads) in reversed([*enumerate(switches.items(), 1)]):
        ys = [at[head][1] for head in heads if head in at]
        at[name] = SPACING * (number.bit_length() - 1), sum(ys) / len(ys)
    return Piece(switches | dict.fromkeys(exits, _OPEN), at)


def slide(n: int) -> Piece:
    names = [f"s{i}" for i in range(1, n + 1)]
    onward = enumerate(zip(names, [*names[1:], "top"], strict=True))
    switches: dict[str, Successors] = {v: (names[max(0, i - 2)], up) for i, (v, up) in onward}
    return Piece(switches | {"top": _OPEN}, _in_a_row([*names, "top"]))


def _in_a_row(names: Sequence[str]) -> dict[str, XY]:
    return {name: (SPACING * i, 0) for i, name in enumerate(names)}


@dataclass(frozen=True)
class ReadyPart:
    title: str
    about: str
    letter: str  # Its size, as `about` calls it.
    usual: int
    least: int
    most: int
    build: Callable[[int], Piece]


# Stored gestures hold these keys.
READY_PARTS: Mapping[str, ReadyPart] = {
    "counter": ReadyPart(
        "Counter", "every N-th train goes to nth, all others to rest.", "N", 5, 1, 10**500, counter
    ),
    "rotor": ReadyPart("Rotor", "trains go to its k exits in turn.", "k", 3, 2, 512, rotor),
    "slide": ReadyPart(
        "Slide", "a train climbs n switches, and often slips back by two.", "n", 6, 1, 1500, slide
    ),
}


def ready_part(kind: object, size: str) -> Piece:
    part = record_of(READY_PARTS, kind, "ready part")
    if not part.least <= (number := parse_count(size, part.letter)) <= part.most:
        raise ArrivalError(
            f"{part.letter} is {short(number)}. Use {part.least} to {short(part.most)}."
        )
    return part.build(number)
