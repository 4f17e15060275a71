"""Sentences whose names and counts stay apart from our own words.

The player sets names as text, and shortens long counts while it keeps their digits for hovering.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import Formatter

from arrival.base.counts import exact, short, simulation_time

_MOST_SHOWN = 6


@dataclass(frozen=True)
class Name:
    """A vertex's name, as it is shown. A click on it in the player goes to the vertex."""

    text: str
    vertex: int


Part = str | int | Name
Text = tuple[Part, ...]


def say(template: str, **values: Part | Text) -> Text:
    """Fill in a template: say("{n} wait at {v}.", n=trains(3), v=Name("a", 0))."""
    parts: list[Part] = []
    for literal, key, _, _ in Formatter().parse(template):
        if literal:
            parts.append(literal)
        if key is not None:
            value = values[key]
            parts += value if isinstance(value, tuple) else [value]
    return tuple(parts)


def shown_name(names: Sequence[str], v: int) -> Name:
    """The name of vertex v among `Instance.names`. The usual second destination reads d̄."""
    return Name("d̄" if v == len(names) - 1 and names[v] == "dbar" else names[v], v)


def clipped(name: str, most: int = 12) -> str:
    """A long name without its middle, since names mostly differ at their ends."""
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - (most + 1) // 2 :]}"


def verdict(names: Sequence[str], end: int) -> Text:
    """The headline for a train that ends at this destination."""
    answer = "YES" if end == len(names) - 2 else "NO"
    return say("{answer}: the train arrives at {end}", answer=answer, end=shown_name(names, end))


def amount(count: int, noun: str, plural: str | None = None) -> Text:
    """1 train, 3 trains."""
    return count, " " + (noun if count == 1 else plural or noun + "s")


def joined(items: Iterable[Part | Text], separator: str = ", ") -> Text:
    parts: list[Part] = []
    for item in items:
        parts += [separator, *item] if isinstance(item, tuple) else [separator, item]
    return tuple(parts[1:])


def vector(counts: Sequence[int]) -> Text:
    """(1, 2, 3), or the bare count if there is only one. (1; 2,000) avoids two kinds of comma.

    A long one is cut short: the table beside the graph has more.
    """
    separator = "; " if any(abs(count) >= 1000 for count in counts) else ", "
    shown: Sequence[Part] = counts if len(counts) <= _MOST_SHOWN else [*counts[:3], "…", counts[-1]]
    return (counts[0],) if len(counts) == 1 else ("(", *joined(shown, separator), ")")


def plain(text: Text, digits: int = 9) -> str:
    """The sentence as one string. A count with more `digits` is shortened."""
    words = (short(part, digits) if isinstance(part, int) else part for part in text)
    return "".join(word.text if isinstance(word, Name) else word for word in words)


def to_json(text: Text) -> list[str | dict[str, str | int]]:
    """For the browser, where a number would round: counts travel as strings."""
    return [
        {"name": part.text, "vertex": part.vertex}
        if isinstance(part, Name)
        else {"count": exact(part)}
        if isinstance(part, int)
        else part
        for part in text
    ]


def simulation_note(steps: int) -> str:
    """A sentence to follow the verdict of a long run, or nothing."""
    return f" Simulating it would take {simulation_time(steps)}." if steps > 10**9 else ""
