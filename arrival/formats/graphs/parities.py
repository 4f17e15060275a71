"""Which edge of a vertex is the even one, and which the odd one."""

from collections.abc import Mapping, Sequence

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Successors
from arrival.formats.doubts import PLACES, Assumption, WhichIsEven
from arrival.formats.graphs.marks import (
    DASHES,
    IDS,
    UNMARKED,
    Mark,
    Rank,
    ReadEdge,
    Values,
    firsts_by,
    marks_in,
    values_of,
)
from arrival.formats.graphs.roles import Findings
from arrival.formats.meanings import parity_in, plain
from arrival.formats.reading import Guessed
from arrival.instance import EVEN, ODD, PARITIES

_AND = " and "  # Between the answers to several questions. No plain value holds it.


def successors(
    leaving: Mapping[str, Sequence[ReadEdge]],
    names: Mapping[str, str],
    legend: Sequence[ReadEdge],
    found: Findings,
    even: str | None,
    has_ends: bool,
) -> dict[str, Successors]:
    """The names of the even and the odd successor, for each id.

    Marks decide, as the `legend` or their custom has them. File order decides only between two
    edges that differ in nothing, or in a graph without destinations, which has no verdict.
    """
    _check_degrees(leaving, names)
    notes = found.notes
    forks = {v for v, edges in leaving.items() if len({edge.head for edge in edges}) == 2}
    lone = [v for v, edges in leaving.items() if len(edges) == 1]
    at_forks = values_of({v: leaving[v] for v in forks}, names) if lone else {}
    pairs = {frozenset(own) for at in at_forks.values() for own in at.values()}
    both = [v for v in lone if leaving[v][0].is_both(pairs)]
    if both:
        notes.append(f"Read the only edge of {listed([names[v] for v in both])} as even and odd.")
    doubled = set(both)
    # Where both edges lead to one vertex, there is nothing to tell.
    open_ = {
        v: edges
        for v, edges in leaving.items()
        if v in forks or (len(edges) == 1 and v not in doubled)
    }
    values = values_of(open_, names)
    marks = marks_in(values, forks)
    answers = [] if even is None else str(even).split(_AND)
    place = next((PLACES.index(answer) for answer in answers if answer in PLACES), None)
    chosen = [_chosen(answer, values, marks) for answer in answers if answer not in PLACES]
    taken = [(mark.key, {*mark.pair}) for mark in chosen]
    shown = _shown_in(legend)
    firsts: dict[str, int] = {}
    for mark in (*chosen, *(m for m in marks if (m.key, {*m.pair}) not in taken)):
        oriented = mark if mark.rank is Rank.WORDS else _oriented(mark, firsts, shown)
        if oriented is None and mark.rank is Rank.UNKNOWN:
            continue
        if oriented is None:
            found.custom = found.custom or mark.pair
        mark = oriented or mark
        notes += (Assumption.of(WhichIsEven, note) for note in _notes_on(mark, firsts, names))
        firsts |= {v: first for v, first in mark.firsts.items() if v not in firsts}
    untold = [v for v in open_ if v not in firsts]
    if place is not None:
        firsts |= {v: place for v in untold if v in forks}
    elif untold:
        if has_ends and (doubt := _doubt([v for v in untold if v in forks], values, names, even)):
            found.doubts.insert(0, doubt)
        where = listed([names[v] for v in untold]) if firsts else "each switch"
        note = f"Nothing tells even from odd at {where}, so its first edge is the even one."
        notes.append(Assumption.of(WhichIsEven, note))
        found.guessed |= Guessed.NOTHING if firsts or legend else Guessed.ORDER
    result: dict[str, Successors] = {}
    for v, edges in leaving.items():
        heads = [names[edge.head] for edge in edges] * (2 if v in doubled else 1)
        one, other = [*heads, None, None][:2]
        result[v] = (other, one) if firsts.get(v) == ODD else (one, other)
    return result


def _doubt(
    forks: Sequence[str], values: Mapping[str, Values], names: Mapping[str, str], even: str | None
) -> WhichIsEven | None:
    """The question for the `forks` that no mark settles, if their edges differ in anything."""
    best: tuple[str, dict[str, Sequence[str]]] | None = None
    for key, at in values.items():
        differing = {v: at[v] for v in forks if v in at and at[v][0] != at[v][1]}
        is_id = IDS.fullmatch(key) and (
            len(differing) < 2 or len({frozenset(own) for own in differing.values()}) > 1
        )
        if len(differing) > (len(best[1]) if best else 0) and not is_id:
            best = key, differing
    if best is None:
        return None
    key, differing = best
    v, (one, other) = next(iter(differing.items()))
    is_mark = all({*own} == {one, other} for own in differing.values())
    return WhichIsEven(
        f"The edges differ in {quoted(key)}: at {quoted(names[v])}, the first has {quoted(one)} "
        f"and the second {quoted(other)}.",
        (f"{even}{_AND}{x}" if even else x for x in ((one, other) if is_mark else PLACES)),
    )


def _shown_in(legend: Sequence[ReadEdge]) -> dict[tuple[str, str], int]:
    """The parity that a legend gives each attribute and value."""
    said = {parity_in(" ".join(edge.attributes.values())): edge for edge in legend}
    if not said.keys() >= {*PARITIES}:
        return {}
    values = values_of({"": [said[parity] for parity in PARITIES]}, {})
    pairs = {key: at[""] for key, at in values.items() if len({*at[""]}) == 2}
    return {(key, pair[parity]): parity for key, pair in pairs.items() for parity in (EVEN, ODD)}


def _chosen(even: str, values: Mapping[str, Values], marks: Sequence[Mark]) -> Mark:
    """The mark that has the value `even`, which may also be written as `color=red`."""
    key, _, value = even.partition("=")
    key = key.strip().lower()
    keys, value = ([key], plain(value)) if value and key in values else (list(values), plain(even))
    for mark in marks:
        if mark.key in keys and value in mark.pair:
            return _with_even(mark, value, Rank.WORDS)
    for key in keys:  # The user may know of a mark that some switches spoil.
        if firsts := firsts_by(values[key], {value: EVEN}):
            return Mark(key, (value, UNMARKED), Rank.WORDS, firsts)
    offered = list(dict.fromkeys(value for mark in marks for value in mark.pair))
    fix = f"Choose among {listed(offered)}" if offered else "The edges have no mark: leave it out"
    raise ArrivalError(f"No edge is told from its fellow by the value {quoted(even)}. {fix}.")


def _with_even(mark: Mark, value: str, rank: Rank) -> Mark:
    if value == mark.pair[0]:
        return Mark(mark.key, mark.pair, rank, mark.firsts)
    return Mark(mark.key, mark.pair[::-1], rank, {v: 1 - p for v, p in mark.firsts.items()})


def _oriented(
    mark: Mark, known: Mapping[str, int], shown: Mapping[tuple[str, str], int]
) -> Mark | None:
    """A mark as the legend or the stronger marks have it, or None if they do not tell."""
    if mark.firsts.keys() <= known.keys():
        return mark
    told = {mark.pair[first ^ known[v]] for v, first in mark.firsts.items() if v in known}
    if all((mark.key, value) in shown for value in mark.pair):
        told = {value for value in mark.pair if shown[mark.key, value] == EVEN}
    return _with_even(mark, told.pop(), mark.rank) if len(told) == 1 else None


def _notes_on(mark: Mark, known: Mapping[str, int], names: Mapping[str, str]) -> list[str]:
    even, odd = map(quoted, mark.pair)
    what = f"the {DASHES}" if mark.key == DASHES else f"the edges' {quoted(mark.key)}"
    is_used = not mark.firsts.keys() <= known.keys()
    if mark.rank is Rank.UNKNOWN:
        if not is_used:
            return [f"Ignored {what}, {even} or {odd}: another mark tells even from odd."]
        return [f"Read {what} {even} as even and {odd} as odd, as the file has them elsewhere."]
    notes = []
    if is_used and mark.key == DASHES and mark.pair[0] == "solid":
        notes.append("Read solid edges as even, and dashed ones as odd.")
    elif is_used and mark.pair != PARITIES:
        notes.append(f"Read {what} {even} as even, and {odd} as odd.")
    if against := [names[v] for v, first in mark.firsts.items() if known.get(v, first) != first]:
        notes.append(f"Ignored {what} at {listed(against)}, where another mark says otherwise.")
    return notes


def _check_degrees(leaving: Mapping[str, Sequence[ReadEdge]], names: Mapping[str, str]) -> None:
    crowded = [v for v, edges in leaving.items() if len(edges) > 2]
    if not crowded:
        return

    def described(v: str) -> str:
        line = leaving[v][2].line
        third = f" (the third on line {line})" if line else ""
        return f"{quoted(names[v])} has {len(leaving[v]):,}{third}"

    more = f", and {len(crowded) - 8:,} more vertices have too many" if len(crowded) > 8 else ""
    raise ArrivalError(
        f"A switch has two outgoing edges, but {', '.join(map(described, crowded[:8]))}{more}. "
        "Remove the extra edges, or share them among several switches."
    )
