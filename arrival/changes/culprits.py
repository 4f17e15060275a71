"""Which of several changes did it: a set that turns one fate into the other, with none to spare."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.changes.comparing import Change, Edit, Versions, changes_of
from arrival.changes.endings import ending_of
from arrival.editing.draft import Draft

MOST_CHECKED_WHOLE = 8  # Up to this size, every smaller part of the set is tried.

_Part = tuple[int, ...]  # Of the changes, by index.


@dataclass(frozen=True)
class Culprits:
    changes: tuple[Change, ...]  # To the edges of switches that both versions have.
    moves_origin: bool
    among: int  # All such changes, and the origin's.


def culprits_of(versions: Versions, budget: Budget) -> Culprits:
    """Changes that give the earlier version the fate of the later, which must be another.

    A new switch comes with its edges, and counts only through the edges that lead to it.
    """
    before, after = _by_role(versions.before.draft), _by_role(versions.after.draft)
    changes: list[Change | None] = [
        change
        for change in changes_of(before, after)
        if change.parity is not None or change.edit is Edit.SWAPPED
    ]
    changes += [None] * (before.origin != after.origin)

    @cache
    def flips(part: _Part) -> bool:
        budget.status = counted(flips.cache_info().misses, "set")
        switches, origin = {**after.switches, **before.switches}, before.origin
        for change in (changes[i] for i in part):
            if change is None:
                origin = after.origin
                continue
            old, new = switches[change.switch], after.switches[change.switch]
            even, odd = (new[p] if change.parity in (p, None) else old[p] for p in (0, 1))
            switches[change.switch] = even, odd
        hybrid = Draft(switches, origin, before.destinations)
        return ending_of(hybrid, budget).fate is versions.after.fate

    part = tuple(range(len(changes)))
    while smaller := _smaller(part, flips):
        part = smaller
    found = [changes[i] for i in part]
    named = tuple(_named(change, versions) for change in found if change)
    return Culprits(named, None in found, len(changes))


def _smaller(part: _Part, flips: Callable[[_Part], bool]) -> _Part | None:
    return next((other for other in _parts_of(part) if other and flips(other)), None)


def _parts_of(part: Sequence[int]) -> Iterator[_Part]:
    """Smaller parts to try. One change can undo another, so a small set is searched whole."""
    if len(part) <= MOST_CHECKED_WHOLE:
        for size in range(1, len(part)):
            yield from combinations(part, size)
        return
    size = len(part)
    while size > 1:
        size = (size + 1) // 2
        starts = range(0, len(part), size)
        yield from (tuple(part[i : i + size]) for i in starts)
        yield from ((*part[:i], *part[i + size :]) for i in starts)


def _by_role(draft: Draft) -> Draft:
    """The draft with destinations that are named after their verdict, and switches marked apart."""
    named: dict[str | None, str | None] = {name: f" {name}" for name in draft.switches}
    named |= {None: None, draft.destinations[0]: "YES", draft.destinations[1]: "NO"}
    switches = {f" {v}": (named[even], named[odd]) for v, (even, odd) in draft.switches.items()}
    return Draft(switches, named[draft.origin], ("YES", "NO"))


def _named(change: Change, versions: Versions) -> Change:
    """A change between two drafts `_by_role`, in the names of the versions."""
    switch, parity = change.switch[1:], change.parity
    if parity is None:
        return Change(change.edit, switch)
    old, new = (end.draft.switches[switch][parity] for end in (versions.before, versions.after))
    return Change(change.edit, switch, parity, old, new)
