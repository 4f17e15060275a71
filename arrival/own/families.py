"""A user's own family, and the dicts and graphs that it may return."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from arrival.base.arguments import wrong_type
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, MethodFault, listed, quoted
from arrival.base.foreign import Call
from arrival.base.prepared import prepared
from arrival.editing.dicts import draft_of_dict
from arrival.families import Family
from arrival.instance import MAX_VERTICES, Instance

OwnBuild = Callable[[int, int], object]


def from_dict(switches: Mapping[Any, Any], origin: object = None) -> Instance:
    """The instance in which each switch has this pair (even, odd). The destinations are d and dbar.

    >>> from_dict({"a": ("a", "b"), "b": ("dbar", "d")})
    <Instance: 2 switches, origin 'a', destinations 'd', 'dbar'>
    """
    if not isinstance(switches, Mapping):
        raise wrong_type("The graph", switches, "a dict", "Give one such as {'a': ('a', 'd')}.")
    draft, named = draft_of_dict(switches), {*map(str, switches)}
    if taken := sorted(named & {"d", "dbar"}):
        raise ArrivalError(
            f"{listed(taken)} names a destination, and has no pair. Rename the switch."
        )
    if strangers := [name for name in draft.switches if name not in named]:
        raise ArrivalError(
            f"An edge leads to {listed(strangers)}, which has no pair, and is not 'd' or 'dbar'. "
            "Correct the name, or add that switch."
        )
    return (draft if origin is None else replace(draft, origin=str(origin))).instance()


def own_family(name: str, build: OwnBuild) -> Family:
    who = f"The family {quoted(name)}"

    @prepared(lambda n, seed, budget: (name, n, seed))
    def instance(n: int, seed: int, budget: Budget) -> Instance:
        with Call(lambda _ask: build(n, seed), budget) as call:
            built = call.resume(None, who)
        try:
            a = _as_instance(built)
            a.require_terminating()
        except ArrivalError as error:
            raise MethodFault(f"{who} gave no usable graph for n = {n:,}. {error}") from None
        return replace(a, name=a.name or f"{name}, n = {n}, seed {seed}")

    about = " ".join((build.__doc__ or "").strip().partition("\n\n")[0].split())
    return Family(about[:200] or "From a plug-in.", None, own=instance)


def _as_instance(built: Any) -> Instance:
    if isinstance(built, Instance):
        if built.n > MAX_VERTICES:
            raise ArrivalError(f"It has {built.n:,} switches. The limit is {MAX_VERTICES:,}.")
        return built
    if isinstance(built, Mapping):
        return from_dict(built)
    if not hasattr(built, "is_directed"):
        raise wrong_type("It", built, "a graph", "Return an Instance, a dict or a networkx graph.")
    from arrival.formats.graphs.nx import from_networkx

    return from_networkx(built)
