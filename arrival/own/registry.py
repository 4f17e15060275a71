"""Adding a user's function to the tables that the commands, pages and sweeps read."""

import re
from collections.abc import Callable, Mapping

from arrival.base.errors import ArrivalError, quoted
from arrival.experiments.claims.language import RESERVED
from arrival.experiments.measures import MEASURES, Measure, own_measure
from arrival.experiments.plans import GRAPH
from arrival.experiments.sweep import COLUMNS
from arrival.families import FAMILIES, Family
from arrival.instance import Instance
from arrival.own.families import OwnBuild, own_family
from arrival.sets.rules import SETS, OwnRule, SetRule, own_set
from arrival.tarski.own import OwnSearch
from arrival.tarski.searches import SEARCHES, Search, own_search

_RESERVED = ("auto", "hand", "simulation")


def register_search(name: str, search: OwnSearch) -> None:
    """Offer `search(D, caps)`, which returns a fixed point w, wherever ours are offered.

    D maps a tuple of ints to one, and `caps` is the top of the lattice.
    """
    _check(name, search, SEARCHES, "search(D, caps)")
    SEARCHES[name] = own_search(name, search)


def register_set(name: str, rule: OwnRule) -> None:
    """Offer `rule(instance)`, which returns the names of S, wherever ours are offered."""
    _check(name, rule, SETS, "rule(instance)")
    SETS[name] = own_set(name, rule)


def register_family(name: str, build: OwnBuild) -> None:
    """Offer `build(n, seed)` wherever our families are offered. n is the family's own size.

    It returns an `Instance`, a dict as for `from_dict`, or a networkx graph: the same each time.
    """
    _check(name, build, FAMILIES, "build(n, seed)", "family")
    stem, _, k = name.lower().rpartition("-")
    if k.isdigit() and stem in FAMILIES and FAMILIES[stem].default_k is not None:
        raise ArrivalError(f"{quoted(name)} names a family of the lab's own. Choose another name.")
    FAMILIES[name] = own_family(name, build)


def register_measure(name: str, measure: Callable[[Instance], object]) -> None:
    """Offer `measure(instance)`, which returns a number, as a column, in claims and in hunts."""
    _check(name, measure, MEASURES, "measure(instance)", "measure")
    if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ArrivalError(f"{quoted(name)} cannot stand in a claim. Use letters, digits and _.")
    if name.lower() in (*RESERVED, *COLUMNS, GRAPH, "switches"):
        raise ArrivalError(
            f"{quoted(name)} has a meaning in claims or sweeps. Choose another name."
        )
    MEASURES[name] = own_measure(name, measure)


def _check(
    name: object,
    function: object,
    table: Mapping[str, Search | SetRule | Family | Measure],
    form: str,
    kind: str = "method",
) -> None:
    """A name may be registered again, as when a notebook's cell is run twice."""
    if not isinstance(name, str) or not callable(function):
        raise ArrivalError(f"Give a name, and then the function {form} itself, not its result.")
    if not is_method_name(name):
        raise ArrivalError(
            f"{quoted(name)} cannot name a {kind}. Use up to 40 letters, digits, - and _."
        )
    ours = [key for key, record in table.items() if not record.is_own]
    if name.lower() in (*_RESERVED, *ours):
        raise ArrivalError(f"{quoted(name)} names a {kind} of the lab's own. Choose another name.")
    for key in table:  # Sweeps and lessons take a name in either case.
        if key != name and key.lower() == name.lower():
            raise ArrivalError(
                f"{quoted(name)} differs from {quoted(key)} only in case. Choose another name."
            )


def is_method_name(name: str) -> bool:
    return bool(re.fullmatch(r"\w[\w-]{0,39}", name))
