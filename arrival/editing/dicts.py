"""A draft from a Python dict of pairs (even, odd)."""

from collections.abc import Mapping, Sequence
from typing import Any

from arrival.base.errors import ArrivalError, quoted
from arrival.editing import edits
from arrival.editing.draft import Draft, Successors


def draft_of_dict(pairs: Mapping[Any, Any]) -> Draft:
    """Names count as their text. One with no pair, but for d and dbar, is a switch with no edge."""
    switches: dict[str, Successors] = {}
    for key, pair in pairs.items():
        name = str(key)
        if isinstance(pair, str) or not isinstance(pair, Sequence) or len(pair) != 2:
            raise ArrivalError(
                f"{quoted(name)} has {quoted(repr(pair))}, which is no pair. "
                "Give its even and its odd successor, as in {'a': ('a', 'd')}."
            )
        if name in switches:
            raise ArrivalError(f"Two keys have the text {quoted(name)}. Rename one.")
        even, odd = (None if head is None else str(head) for head in pair)
        switches[name] = even, odd
    return edits.open_ended(switches)
