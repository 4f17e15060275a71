"""A switch graph by names, which may be unfinished: what files hold and what users edit."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.instance import MAX_VERTICES, PARITIES, XY, Instance, distances

Successors = tuple[str | None, str | None]
SPACING = 130.0  # Between neighbours in a picture. It suits vertices of radius 22.


class Fault(Enum):
    NO_SWITCH = "no switch"
    NO_ORIGIN = "no origin"
    MISSING_EDGE = "missing edge"
    STRANDED = "stranded"


@dataclass(frozen=True)
class Problem:
    """One reason why a draft is not yet a terminating instance."""

    fault: Fault
    vertices: tuple[str, ...]
    message: str


@dataclass(frozen=True)
class Draft:
    """A graph whose origin and edges may be missing (None). Every name that it uses exists."""

    switches: Mapping[str, Successors] = field(default_factory=dict)
    origin: str | None = None
    destinations: tuple[str, str] = ("d", "dbar")
    name: str = ""
    description: str = ""
    S: tuple[str, ...] = ()
    positions: Mapping[str, XY] = field(default_factory=dict)
    S_chosen: bool | None = field(default=None, compare=False)  # See `has_chosen_S`.

    def __post_init__(self) -> None:
        if len(self.switches) > MAX_VERTICES:
            raise ArrivalError(
                f"The graph has {len(self.switches):,} switches. The limit is {MAX_VERTICES:,}."
            )
        if self.destinations[0] == self.destinations[1]:
            raise ArrivalError(
                f"Both destinations are called {quoted(self.destinations[0])}. Rename one."
            )
        for name in self.destinations:
            if name in self.switches:
                raise ArrivalError(
                    f"{quoted(name)} is both a switch and a destination. Rename one of them."
                )
        for name, heads in self.switches.items():
            for parity, head in zip(PARITIES, heads, strict=True):
                if not (head is None or head in self.switches or head in self.destinations):
                    raise ArrivalError(
                        f"The {parity} successor of {quoted(name)} is {quoted(head)}, which is "
                        "neither a switch nor a destination. Correct the name, or add that switch."
                    )
        if self.origin is not None and self.origin not in self.switches:
            raise ArrivalError(
                f"The origin {quoted(self.origin)} is not a switch. Name one of the switches."
            )
        for name in self.S:
            if name not in self.switches:
                raise ArrivalError(f"S holds {quoted(name)}, which is not a switch. Remove it.")

    @classmethod
    def of(cls, a: Instance) -> "Draft":
        names = a.names
        return cls(
            {names[v]: (names[even], names[odd]) for v, (even, odd) in enumerate(a.successors)},
            names[a.origin],
            (names[a.d], names[a.dbar]),
            a.name,
            a.description,
            a.named(a.S),
            a.positions,
        )

    @property
    def names(self) -> tuple[str, ...]:
        """The switches, then d, then d̄: the numbering of `Instance`."""
        return (*self.switches, *self.destinations)

    @property
    def has_chosen_S(self) -> bool:
        """Whether a user or a file chose S. Unless `S_chosen` tells, only an empty S is not."""
        return bool(self.S) if self.S_chosen is None else self.S_chosen

    @cached_property
    def stranded(self) -> tuple[str, ...]:
        """The switches that reach no destination, however the missing edges are drawn."""
        index = {name: v for v, name in enumerate(self.names)}
        d = len(self.switches)
        successors = [[d if h is None else index[h] for h in hs] for hs in self.switches.values()]
        reached = distances(successors, (d, d + 1))
        return tuple(name for name in self.switches if index[name] not in reached)

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        if not self.switches:
            return (Problem(Fault.NO_SWITCH, (), "The graph has no switch yet. Add one."),)
        found = []
        if self.origin is None:
            found.append(Problem(Fault.NO_ORIGIN, (), "There is no origin. Choose a switch."))
        for name, heads in self.switches.items():
            missing = [p for p, head in zip(PARITIES, heads, strict=True) if head is None]
            if missing:
                message = f"{quoted(name)} has no {' and no '.join(missing)} edge."
                found.append(Problem(Fault.MISSING_EDGE, (name,), message))
        if self.stranded:
            message = (
                f"No destination can be reached from {listed(self.stranded)}, "
                "so the train may run forever."
            )
            found.append(Problem(Fault.STRANDED, self.stranded, message))
        return tuple(found)

    def former_ends(self) -> dict[int, tuple[int, int]]:
        """By id, the ends of edges that a picture shows as gone. Only an `Overlay` has any."""
        return {}

    def instance(self) -> Instance:
        """The instance that this draft describes. It need not be terminating."""
        gaps = [p.message for p in self.problems if p.fault is not Fault.STRANDED]
        if gaps:
            more = f" There are {len(gaps) - 3:,} more problems." if len(gaps) > 3 else ""
            raise ArrivalError(
                f"The graph is unfinished. {' '.join(gaps[:3])}{more} Every switch needs an even "
                "and an odd successor; the app's Graph page can add them."
            )
        index: dict[str | None, int] = {name: v for v, name in enumerate(self.names)}
        return Instance(
            self.names,
            tuple((index[even], index[odd]) for even, odd in self.switches.values()),
            index[self.origin],
            self.name,
            self.description,
            tuple(index[name] for name in self.S),
            self.positions,
        )

    def made_terminating(self) -> "Draft":
        """As `Instance.made_terminating`, with missing edges left missing."""
        target: dict[str | None, str] = dict.fromkeys(self.stranded, self.destinations[1])
        switches = {v: (target.get(e, e), target.get(o, o)) for v, (e, o) in self.switches.items()}
        return replace(self, switches=switches)
