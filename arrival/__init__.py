"""ARRIVAL Lab: decide where the train ends up, without following it.

>>> import arrival
>>> solution = arrival.solve(arrival.generate("counter", 40))
>>> solution.destination, solution.steps
('d', 2199023255550)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from arrival import families
from arrival.base import arguments
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.changes.library import Comparison, Flips, compare, flips
from arrival.changes.many import Delivery, send
from arrival.experiments.small_instances import instances
from arrival.formats import load
from arrival.instance import Instance
from arrival.own.checking import Counterexample, check_search
from arrival.own.claims import check_claim
from arrival.own.families import from_dict
from arrival.own.registry import register_family, register_measure, register_search, register_set
from arrival.solve import Arrivals, Position, Solution, at, multi_run, solve

if TYPE_CHECKING:
    from arrival.export.notebook import Playback, play
    from arrival.formats.graphs.nx import from_networkx, to_networkx

__all__ = [
    "ArrivalError",
    "Arrivals",
    "Comparison",
    "Counterexample",
    "Delivery",
    "Flips",
    "Instance",
    "Playback",
    "Position",
    "Solution",
    "TimeLimit",
    "at",
    "check_claim",
    "check_search",
    "compare",
    "flips",
    "from_dict",
    "from_networkx",
    "generate",
    "instances",
    "load",
    "multi_run",
    "play",
    "register_family",
    "register_measure",
    "register_search",
    "register_set",
    "send",
    "solve",
    "to_networkx",
]


def generate(family: str, n: int | str, seed: int = 0) -> Instance:
    """A terminating instance with n switches. The same arguments give the same instance.

    `family` is a name such as "counter", "slide" or "wells-4".
    """
    size = arguments.whole_number(n, "n")
    return families.generate(str(family), size, arguments.whole_number(seed, "The seed"), Budget())


def _picture(instance: Instance) -> str | None:
    from arrival.export.notebook import picture_of

    return picture_of(instance)


# A notebook asks the instance for its picture, and `instance.py` knows nothing of drawing.
Instance._repr_svg_ = _picture  # type: ignore[attr-defined]


def __getattr__(name: str) -> object:
    """These load on first use, since networkx and the exports are slow to import."""
    if name in ("from_networkx", "to_networkx"):
        return getattr(import_module("arrival.formats.graphs.nx"), name)
    if name in ("Playback", "play"):
        return getattr(import_module("arrival.export.notebook"), name)
    raise AttributeError(f"module 'arrival' has no attribute {name!r}")
