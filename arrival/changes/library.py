"""The library's `compare` and `flips`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from arrival.base.arguments import budget_of
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.changes.comparing import Versions, versions_of
from arrival.changes.endings import Ending, Fate, ending_of
from arrival.changes.flipping import swap_fates, target_fates
from arrival.editing.draft import Draft
from arrival.instance import PARITIES, Instance, require_instance


@dataclass(frozen=True)
class Comparison:
    """Two graphs, matched by the names of their vertices. Each pair is (before, after)."""

    changed: tuple[str, ...]  # The switches that differ, or that only one graph has.
    shared_steps: int | None  # Before the runs' vertices differ. None if they agree forever.
    parts_at: str | None  # The switch where they part. None if they are equal, or start apart.
    destinations: tuple[str | None, str | None]  # None for a run that never ends.
    steps: tuple[int | None, int | None]

    @classmethod
    def of(cls, versions: Versions) -> "Comparison":
        old, new = versions.before, versions.after
        ends = old.destination, new.destination
        steps = (None if ends[0] is None else old.steps, None if ends[1] is None else new.steps)
        return cls(versions.changed, versions.shared_steps, versions.parts_at, ends, steps)


@dataclass(frozen=True, repr=False)
class Flips:
    """The single changes to a graph that change where its train ends."""

    flips: tuple[str, ...]  # The switches at which swapping even and odd does.
    _ending: Ending = field(compare=False)
    _budget: Callable[[], Budget] = field(compare=False)

    def __repr__(self) -> str:
        return f"<Flips: {counted(len(self.flips), 'switch', 'switches')}, named in .flips>"

    @cached_property
    def retargets(self) -> tuple[dict[str, str | None], ...]:
        """Each new target that does. They are found at first use, with up to 2n² solves.

        Each has the keys "switch", "edge", "to" and "destination", which is None for "never ends".
        """
        draft, budget = self._ending.draft, self._budget()
        ends = dict(zip((Fate.YES, Fate.NO), draft.destinations, strict=True))
        found: list[dict[str, str | None]] = []
        for edge in range(2 * len(draft.switches)):
            about = {"switch": draft.names[edge // 2], "edge": PARITIES[edge % 2]}
            fates = dict(target_fates(self._ending, edge, budget))
            others = (head for head in draft.names if fates[head] is not self._ending.fate)
            found += ({**about, "to": to, "destination": ends.get(fates[to])} for to in others)
        return tuple(found)


def compare(
    a: Instance,
    b: Instance,
    *,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Comparison:
    """What differs between two instances, and where their runs part. Neither need terminate."""
    before, after = (Draft.of(require_instance(each)) for each in (a, b))
    return Comparison.of(versions_of(before, after, budget_of(time_limit, progress)))


def flips(
    instance: Instance,
    *,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Flips:
    """The swaps, and on request the new targets, that change where the train ends."""
    draft, budget = Draft.of(require_instance(instance)), budget_of(time_limit, progress)
    ending = ending_of(draft, budget)
    flipping = {name for name, fate in swap_fates(ending, budget) if fate is not ending.fate}
    in_order = tuple(name for name in draft.switches if name in flipping)
    return Flips(in_order, ending, lambda: budget_of(time_limit, progress))
