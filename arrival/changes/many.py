"""The library's `send`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from arrival.base.arguments import as_list, budget_of, whole_number, wrong_type
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.changes.parts import Part
from arrival.changes.period import Period, period_of
from arrival.changes.sending import arrived, exits_in_order
from arrival.editing.dicts import draft_of_dict
from arrival.editing.draft import Draft
from arrival.instance import Instance, require_instance


@dataclass(frozen=True, repr=False)
class Delivery:
    """Trains that were sent through a part. `period` and `shares` are found at first use."""

    arrivals: dict[str, int]  # By exit.
    flow: dict[str, dict[str, int]]  # On the part's switches: {"a": {"even": 2, "odd": 1}}.
    _part: Part = field(compare=False)
    _entry: str | None = field(compare=False)  # If there is only one.
    _budget: Callable[[], Budget] = field(compare=False)

    def __repr__(self) -> str:
        trains, exits = sum(self.arrivals.values()), len(self.arrivals)
        return f"<Delivery: {counted(trains, 'train')} at {counted(exits, 'exit')}, in .arrivals>"

    @property
    def period(self) -> int | None:
        """The trains after which the switches' state repeats. None for several entries."""
        return self._period.trains if self._period else None

    @property
    def shares(self) -> dict[str, Fraction] | None:
        """Of all trains in the long run, by exit. None for several entries."""
        return {name: self._period.shares[name] for name in self.arrivals} if self._period else None

    def exit_of(self, k: int | str) -> str:
        """Where the k-th train arrives, from 1. It may come after those that were sent."""
        if self._entry is None:
            raise ArrivalError("Trains from several entries have no order. Send them into one.")
        return next(exits_in_order(self._part, self._entry, whole_number(k, "k"), self._budget()))

    @cached_property
    def _period(self) -> Period | None:
        return None if self._entry is None else period_of(self._part, self._entry, self._budget())


def send(
    graph: Instance | Mapping[object, object],
    trains: Mapping[object, int | str],
    part: Iterable[object] | None = None,
    *,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Delivery:
    """Send `trains`, a count for each entry, through the switches in `part`, or through all.

    `graph` is an instance, or a dict of pairs (even, odd) in which a name with no pair is an exit.

    >>> send({"a": ("b", "c"), "b": ("x", "z"), "c": ("y", "a")}, {"a": 7}).arrivals
    {'x': 3, 'z': 2, 'y': 2}
    """
    if not isinstance(trains, Mapping):
        raise wrong_type("trains", trains, "a dict", "Give a count for each entry: {'a': 5}.")
    counts = {str(v): whole_number(n, f"The count at {quoted(str(v))}") for v, n in trains.items()}
    names = None if part is None else as_list(part, "The switches of the part", "names: ['a', 'b']")
    draft = (
        draft_of_dict(graph) if isinstance(graph, Mapping) else Draft.of(require_instance(graph))
    )
    chosen = part_named(draft, None if names is None else [*map(str, names)])
    return delivery_of(chosen, counts, lambda: budget_of(time_limit, progress))


def part_named(draft: Draft, names: Iterable[str] | None) -> Part:
    if strangers := [name for name in names or () if name not in draft.switches]:
        raise ArrivalError(
            f"{quoted(strangers[0])} is not a switch. Choose among {listed([*draft.switches])}."
        )
    return Part.of(draft, names)


def delivery_of(part: Part, trains: Mapping[str, int], budget: Callable[[], Budget]) -> Delivery:
    for name in trains:
        part.entry(name)
    part.require_way_out(trains)
    done = arrived(part, trains, budget())
    x = done.flow
    flow = {name: {"even": x[2 * v], "odd": x[2 * v + 1]} for name, v in part.index.items()}
    flow |= {name: {"even": 0, "odd": 0} for name in part.trapping}
    arrivals = {name: n for name, n in done.arrivals.items() if name not in part.trapping}
    return Delivery(arrivals, flow, part, next(iter(trains)) if len(trains) == 1 else None, budget)
