"""Two versions of a graph, matched by names: what differs, and where their runs part.

To find that step, the switches that both have become one graph. An edge that differs leads to one
destination, and an edge that ends both runs to the other. So one solve finds it, at any depth.
"""

from dataclasses import dataclass
from enum import Enum

from arrival.base.budget import Budget
from arrival.changes.endings import Ending, Fate, ending_of
from arrival.editing.draft import Draft, Successors


class Edit(Enum):
    ADDED = "added"
    REMOVED = "removed"
    SWAPPED = "swapped"
    RETARGETED = "retargeted"


@dataclass(frozen=True)
class Change:
    """What became of a switch, or of one of its edges."""

    edit: Edit
    switch: str
    parity: int | None = None  # None for the whole switch.
    old: str | None = None  # The edge's heads.
    new: str | None = None


@dataclass(frozen=True)
class Versions:
    before: Ending
    after: Ending
    changes: tuple[Change, ...]
    shared_steps: int | None  # None if the runs agree forever.
    parts_at: str | None  # The last vertex that both runs come to, unless they are equal.
    joint: Ending | None  # The run that both share. None if they start apart.

    @property
    def changed(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(change.switch for change in self.changes))


def versions_of(before: Draft, after: Draft, budget: Budget) -> Versions:
    endings, changes = (
        (ending_of(before, budget), ending_of(after, budget)),
        changes_of(before, after),
    )
    if before.origin is None or before.origin != after.origin:
        return Versions(*endings, changes, 0, None, None)
    joint = ending_of(_joint(before, after), budget)
    if joint.fate is Fate.ENDLESS:
        return Versions(*endings, changes, None, None, joint)
    if joint.fate is not Fate.YES:
        return Versions(*endings, changes, joint.steps, None, joint)
    assert joint.last_edge is not None
    tail, parity = joint.draft.names[joint.last_edge // 2], joint.last_edge % 2
    head = before.switches[tail][parity]
    if head == after.switches[tail][parity]:  # It is a switch in only one of the two.
        return Versions(*endings, changes, joint.steps, head, joint)
    return Versions(*endings, changes, joint.steps - 1, tail, joint)


def changes_of(before: Draft, after: Draft) -> tuple[Change, ...]:
    """The changes, in the order of the switches of `before`, and then of the new ones."""
    found = []
    for name in {**before.switches, **after.switches}:
        old, new = before.switches.get(name), after.switches.get(name)
        if old is None or new is None:
            found.append(Change(Edit.ADDED if old is None else Edit.REMOVED, name))
        elif old != new:
            found += _edge_changes(name, old, new)
    return tuple(found)


def _edge_changes(name: str, old: Successors, new: Successors) -> list[Change]:
    if old == new[::-1]:
        return [Change(Edit.SWAPPED, name)]
    return [
        Change(
            Edit.ADDED if p is None else Edit.REMOVED if q is None else Edit.RETARGETED,
            name,
            parity,
            p,
            q,
        )
        for parity, (p, q) in enumerate(zip(old, new, strict=True))
        if p != q
    ]


def _joint(before: Draft, after: Draft) -> Draft:
    """The graph whose train ends at d if the two runs part."""
    common = {name: None for name in before.switches if name in after.switches}
    longest = "#" * max(map(len, common))
    parted, ended = f"{longest} parted", f"{longest} ended"  # No switch has such a name.

    def head(old: str | None, new: str | None) -> str | None:
        if old != new:
            return parted
        if old is None or old in common:
            return old
        return ended if old in before.destinations and old in after.destinations else parted

    pairs = {v: tuple(map(head, before.switches[v], after.switches[v])) for v in common}
    return Draft({v: (p[0], p[1]) for v, p in pairs.items()}, before.origin, (parted, ended))
