"""Switches on their way into a draft: pasted, duplicated, repeated or ready-made."""

import cmath
import re
from collections.abc import Collection, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from arrival.editing.draft import SPACING, Draft, Successors
from arrival.instance import XY

_ROOM = 100  # A piece keeps so far from other vertices.
_LAST_NUMBER = re.compile(r"[0-9]{1,9}(?=[^0-9]*$)")


@dataclass(frozen=True)
class Piece:
    """An edge to a name that is not among its switches leaves the piece."""

    switches: Mapping[str, Successors]
    positions: Mapping[str, XY] = field(default_factory=dict)  # Of all its switches, or none.
    origin: str | None = None
    ends: Mapping[str, int] = field(default_factory=dict)  # Its names for d (0) and d̄ (1).

    @classmethod
    def of(cls, draft: Draft, names: Container[str]) -> "Piece":
        switches = {v: heads for v, heads in draft.switches.items() if v in names}
        is_placed = all(v in draft.positions for v in switches)
        return cls(switches, {v: draft.positions[v] for v in switches if is_placed})

    def moved(self, by: complex) -> "Piece":
        return replace(self, positions={v: shifted(at, by) for v, at in self.positions.items()})


def with_piece(
    draft: Draft, piece: Piece, near: XY | None = None, anew: bool = False
) -> tuple[Draft, tuple[str, ...]]:
    """The draft with the piece where there is room, and the names that its switches got.

    They keep theirs if all are free, unless they are to count on `anew`.
    """
    is_free = not anew and set(draft.names).isdisjoint(piece.switches)
    names = {v: v for v in piece.switches} if is_free else counted_on(piece.switches, draft.names)
    if piece.positions:
        wanted = complex(*near) - centre_of(piece.positions.values()) if near else 0
        piece = with_room(piece.moved(wanted), draft.positions.values())
    targets: dict[str | None, str] = {v: v for v in draft.names}
    targets.update((name, draft.destinations[side]) for name, side in piece.ends.items())
    targets.update(names.items())
    switches = {names[v]: (targets.get(e), targets.get(o)) for v, (e, o) in piece.switches.items()}
    first = next(iter(piece.switches), None) if not draft.switches else None
    origin = targets.get(first if piece.origin is None else piece.origin)
    changed = replace(
        draft,
        switches={**draft.switches, **switches},
        origin=origin if draft.origin is None else draft.origin,
        positions={**draft.positions, **{names[v]: at for v, at in piece.positions.items()}},
    )
    return changed, tuple(switches)


def counted_on(names: Collection[str], taken: Iterable[str]) -> dict[str, str]:
    """New names whose last numbers are all higher by the same: a1 and b give a2 and b2.

    A name with no number counts as number 1.
    """
    used, new = {*taken, *names}, dict[str, str]()
    # Names such as a and a1 would get the same, so they count on one after the other.
    while left := {_plus(name, 1): name for name in reversed([*names]) if name not in new}.values():
        by = next(k for k in count(1) if not any(_plus(name, k) in used for name in left))
        new |= {name: _plus(name, by) for name in left}
        used.update(new.values())
    return {name: new[name] for name in names}


def _plus(name: str, more: int) -> str:
    if (number := _LAST_NUMBER.search(name)) is None:
        return f"{name}{1 + more}"
    digits = str(int(number[0]) + more).zfill(len(number[0]))
    return name[: number.start()] + digits + name[number.end() :]


def shifted(at: XY, by: complex) -> XY:
    return round(at[0] + by.real), round(at[1] + by.imag)


def centre_of(points: Collection[XY]) -> complex:
    """Of the box around them."""
    xs, ys = zip(*points, strict=True)
    return complex(min(xs) + max(xs), min(ys) + max(ys)) / 2


def size_of(points: Collection[XY]) -> complex:
    xs, ys = zip(*points, strict=True)
    return complex(max(xs) - min(xs), max(ys) - min(ys))


def with_room(piece: Piece, taken: Collection[XY]) -> Piece:
    """The piece, moved until no vertex lies in the box around it or close to that."""
    centre, size = centre_of(piece.positions.values()), size_of(piece.positions.values())
    wide, high = size.real / 2 + _ROOM, size.imag / 2 + _ROOM

    def is_free(by: complex) -> bool:
        at = centre + by
        return not any(abs(x - at.real) < wide and abs(y - at.imag) < high for x, y in taken)

    return piece.moved(next(filter(is_free, _ever_farther())))


def _ever_farther() -> Iterator[complex]:
    """At each distance: down, up, right, left, and then the diagonals."""
    yield 0
    far = SPACING / 2
    while True:
        yield from (cmath.rect(far, eighth * cmath.pi / 4) for eighth in (2, 6, 0, 4, 1, 3, 7, 5))
        far += max(SPACING / 2, far / 8)
