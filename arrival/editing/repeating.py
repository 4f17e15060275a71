"""A chain of copies of a part, each of which feeds the next."""

from collections.abc import Collection
from dataclasses import replace

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import SPACING, Draft, Successors
from arrival.editing.pieces import Piece, counted_on, shifted, size_of
from arrival.instance import MAX_VERTICES, XY

NamedEdge = tuple[str, int]  # Its switch and its parity.


def repeated(
    draft: Draft, names: Collection[str], entry: str, onward: Collection[NamedEdge], copies: int
) -> tuple[Draft, tuple[str, ...]]:
    """The draft with so many `copies` in all, the first included, and all their switches.

    The `onward` edges of each lead to the next one's `entry`. Those of the last keep their target.
    """
    for name in (entry, *(tail for tail, _ in onward)):
        if name not in names or name not in draft.switches:
            raise ArrivalError(f"{quoted(name)} is not a switch of the part. Select it too.")
    # A vertex that only stands for that exit is needed once, behind the last copy.
    ends = {draft.switches[tail][parity] for tail, parity in onward} - {entry}
    kept = {v for v in names if not (v in ends and draft.switches.get(v) == (None, None))}
    piece = Piece.of(draft, kept)
    most = (MAX_VERTICES - len(draft.switches)) // len(piece.switches) + 1
    if not 2 <= copies <= most:
        raise ArrivalError(f"There is room for 2 to {most:,} copies. Use such a number.")
    chain, taken = [{v: v for v in piece.switches}], set(draft.names)
    for _ in range(copies - 1):
        following = counted_on(chain[-1].values(), taken)
        chain.append({v: following[name] for v, name in chain[-1].items()})
        taken.update(following.values())

    def heads(v: str, k: int) -> Successors:
        even, odd = (
            chain[k + 1][entry]
            if (v, parity) in onward and k + 1 < copies
            else (None if head is None else chain[k].get(head, head))
            for parity, head in enumerate(piece.switches[v])
        )
        return even, odd

    switches = {own[v]: heads(v, k) for k, own in enumerate(chain) for v in piece.switches}
    positions = dict(draft.positions)
    if piece.positions:
        step = size_of(piece.positions.values()).real + SPACING
        positions |= _made_way(draft, piece, (copies - 1) * step, ends)
        for k, own in enumerate(chain):
            positions |= {own[v]: shifted(at, k * step) for v, at in piece.positions.items()}
    return replace(draft, switches={**draft.switches, **switches}, positions=positions), (
        *switches,
    )


def _made_way(
    draft: Draft, piece: Piece, longer: float, ends: Collection[str | None]
) -> dict[str, XY]:
    """What stands to the right of the piece, moved as far as the chain needs."""
    xs, ys = zip(*piece.positions.values(), strict=True)
    top, bottom, right = min(ys) - 0.7 * SPACING, max(ys) + 0.7 * SPACING, max(xs)
    ahead = {
        v: at for v, at in draft.positions.items() if v not in piece.switches and at[0] > right
    }
    moving = {v: at for v, at in ahead.items() if top < at[1] < bottom or v in ends}
    if not moving.keys().isdisjoint(draft.destinations):  # They stay side by side.
        moving |= {v: ahead[v] for v in draft.destinations if v in ahead}
    by = max((right + longer + SPACING - x for x, _ in moving.values()), default=0)
    return {v: shifted(at, max(0, by)) for v, at in moving.items()}
