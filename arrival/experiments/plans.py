"""Which runs a sweep makes: every method on every instance."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError
from arrival.experiments.measures import OF_METHODS, measure_named
from arrival.experiments.methods import Method
from arrival.experiments.sources import Source, instance_of
from arrival.families import FAMILIES, family_named
from arrival.instance import Instance

MAX_RUNS = 1_000_000
KEY = ("family", "n", "seed", "method")
GRAPH = "graph"  # The column of fingerprints. Our own families never change, and need none.
_SEED = re.compile("0|[1-9][0-9]{0,8}")

Row = dict[str, str]  # As in the CSV: counts are exact digits, and "" is not known.


@dataclass(frozen=True)
class Trial:
    family: str
    n: int
    seed: int
    method: str
    source: Source | None = None  # If `family` is only its name.
    measures: tuple[str, ...] = ()

    @property
    def key(self) -> tuple[str, ...]:
        return self.family, str(self.n), str(self.seed), self.method

    @property
    def may_change(self) -> bool:
        return self.source is not None or bool(family_named(self.family).own)


@dataclass(frozen=True)
class Plan:
    """The runs of a sweep: single graphs, and then small instances first. They are made lazily."""

    sizes: tuple[int, ...]
    families: tuple[str, ...]
    seeds: int
    methods: tuple[str, ...]
    measures: tuple[str, ...] = ()
    sources: Mapping[str, Source] = field(default_factory=dict)  # A chain is a family too.

    def __len__(self) -> int:
        graphs = len(self._singles) + len(self.sizes) * len(self.families) * self.seeds
        return graphs * len(self.methods)

    def __iter__(self) -> Iterator[Trial]:
        for name, n in self._singles.items():
            yield from (self.trial(name, n, 0, method) for method in self.methods)
        for n, family in product(self.sizes, self.families):
            for seed in range(self.seeds):
                yield from (self.trial(family, n, seed, method) for method in self.methods)

    def trial(self, family: str, n: int, seed: int, method: str) -> Trial:
        return Trial(family, n, seed, method, self.sources.get(family), self.measures)

    @cached_property
    def extras(self) -> tuple[str, ...]:
        """The columns that its rows have beyond those of every sweep."""
        columns = [column_of(name) for name in self.measures if name != "steps"]
        may_change = self.sources or any(family_named(name).own for name in self.families)
        return *columns, *[GRAPH] * bool(may_change)

    def name_in(self, row: Row) -> str | None:
        """Our spelling of the row's family, if it is one of ours."""
        return self._names.get(row["family"].lower())

    def place_of(self, row: Row) -> int | None:
        """The number of the row's run, from 0, or None if it is none of these."""
        singles, sizes, families, methods = self._places
        family, method = row["family"].lower(), methods.get(row["method"])
        if method is None or not _SEED.fullmatch(row["seed"]):
            return None
        if (family, row["n"], row["seed"]) in singles:
            return singles[family, row["n"], row["seed"]] * len(self.methods) + method
        if row["n"] not in sizes or family not in families or int(row["seed"]) >= self.seeds:
            return None
        graph = (sizes[row["n"]] * len(families) + families[family]) * self.seeds + int(row["seed"])
        return (len(singles) + graph) * len(self.methods) + method

    @cached_property
    def _singles(self) -> dict[str, int]:
        return {name: a.n for name, a in self.sources.items() if isinstance(a, Instance)}

    @cached_property
    def _names(self) -> dict[str, str]:
        return {name.lower(): name for name in (*self.families, *self.sources)}

    @cached_property
    def _places(self) -> list[dict[Any, int]]:
        """Of the single graphs, the sizes, the families and the methods, as a row spells them."""
        singles = [(name.lower(), str(n), "0") for name, n in self._singles.items()]
        spelled = ([str(x).lower() for x in xs] for xs in (self.sizes, self.families, self.methods))
        lists: list[Sequence[Any]] = [singles, *spelled]
        return [{item: i for i, item in enumerate(items)} for items in lists]


def column_of(measure: str) -> str:
    """The column n holds a family's own size, which need not count switches."""
    return "switches" if measure == "n" else measure


def plan(
    families: Sequence[str],
    sizes: str,
    seeds: int,
    methods: Sequence[str],
    measures: Sequence[str] = (),
    sources: Mapping[str, Source] | None = None,
) -> Plan:
    """The checked plan. `sizes` is a list such as "8, 12". `sources` go by their names."""
    sources = sources or {}
    ns = sorted({parse_count(n, "A size") for n in sizes.replace(",", " ").split()})
    names = list(dict.fromkeys(Method.named(method).name for method in methods))
    spelled = {name.lower(): name for name in FAMILIES}
    chains = [name for name, source in sources.items() if not isinstance(source, Instance)]
    families = [*dict.fromkeys(spelled.get(name.lower(), name) for name in families), *chains]
    if not ((ns if families else sources) and names and seeds > 0):
        raise ArrivalError("There is nothing to run. Give a family, a size, a seed and a method.")
    if len(families) * len(ns) * seeds * len(names) > MAX_RUNS:
        raise ArrivalError(f"That is more than the limit of {MAX_RUNS:,} runs. Ask for fewer.")
    for family in families:  # A bad name or size is refused now, not in every row.
        if family in sources or not family_named(family).own:
            for n in (ns[0], ns[-1]):
                instance_of(family, n, 0, sources.get(family))
    wanted = (measure_named(name) for name in measures if name.lower() not in OF_METHODS)
    return Plan(tuple(ns), tuple(families), seeds, tuple(names), (*dict.fromkeys(wanted),), sources)
