"""The graphs of a sweep that no family gives: single ones, and chains of a part."""

from dataclasses import dataclass, replace

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.base.ids import digest
from arrival.editing.draft import Draft
from arrival.editing.repeating import NamedEdge, repeated
from arrival.families import generate
from arrival.instance import Instance


@dataclass(frozen=True)
class Chain:
    """A family whose size is the number of copies. The fields are as for `repeated`."""

    draft: Draft
    names: tuple[str, ...]
    entry: str
    onward: tuple[NamedEdge, ...]

    def instance(self, copies: int) -> Instance:
        if copies < 1:
            raise ArrivalError("A chain has at least 1 copy.")
        draft = self.draft
        if copies > 1:
            draft, _ = repeated(draft, set(self.names), self.entry, set(self.onward), copies)
        return replace(draft, description="").instance()


Source = Instance | Chain


def instance_of(
    family: str, n: int, seed: int, source: Source | None, budget: Budget | None = None
) -> Instance:
    if source is None:
        return generate(family, n, seed, budget)
    a = (
        source
        if isinstance(source, Instance)
        else replace(source.instance(n), name=f"{family}, {n}")
    )
    a.require_terminating()
    return a


def fingerprint(a: Instance) -> str:
    """It changes with anything that a row may depend on. No spreadsheet takes it for a number."""
    return f"g{digest(a.names, a.successors, a.origin, a.S)}"
