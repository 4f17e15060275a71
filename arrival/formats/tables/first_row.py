"""A first row such as `v,s0,s1` or `u,v`, whose titles could also be names."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import takewhile

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.doubts import Assumption, WhichIsEven
from arrival.formats.meanings import called, cores, is_in_order, parity_in, plain, usual_pair
from arrival.formats.reading import Reading
from arrival.formats.tables.cells import Row
from arrival.formats.tables.columns import EDGE_ROLES, SWITCH_ROLES, role_of
from arrival.instance import PARITIES

_VERTEX = ("", "v", "u", "q", "id", "δ", "delta", "states", "nodes", "switches", "current")
_NEXT = ("next", "succ", "successor", "neighbor", "neighbour")
_ENDS = ("u v", "v w", "i j", "v1 v2", "parent child", "start end", "origin destination")
_STARTS = ("start", "origin", "root", "source", "init", "initial", "entry", "begin", "home")
_TITLE = re.compile(r"[nikx]|\D{4,}")
_LONGEST_RUN = 200_000


class Likely(Enum):
    HEADER = auto()
    EITHER = auto()
    DATA = auto()  # It is a header only if the table is no instance otherwise.


@dataclass(frozen=True)
class Guess:
    """`titles` are our own for the columns of `row`. `takes_even`: the user chose their order.

    There is a `doubt` if nothing in the row says which column is even.
    """

    row: Row
    titles: tuple[str, ...]
    likely: Likely
    takes_even: bool = False
    doubt: WhichIsEven | None = None


def as_header(rows: Sequence[Row], even: str | None = None) -> Guess | None:
    """What the first row of the table would say, if it can be a header."""
    data = [row for row in rows if not row.mark and sum(map(bool, row.cells)) > 1]
    if len(data) < 2:
        return None
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    row, *rest = [row for row in data if len(row.cells) == width]
    names = {cell for other in rest for cell in other.cells if cell}
    used = [i for i in range(width) if any(other.at(i) for other in rest)]
    # pandas' index has no title, and a column such as 'origin' is known by its own.
    free = [i for i in used if role_of(row.cells[i]) in (None, *SWITCH_ROLES, *EDGE_ROLES)]
    if len(free) > 3 and not row.cells[free[0]]:
        del free[0]
    has_both = {parity_in(row.cells[i]) for i in free} >= {*PARITIES}
    # A switch has one row in a switch table, and two in an edge list.
    is_once = len(free) == 3 and len({other.at(free[0]) for other in rest}) == len(rest) > 2
    places = None if has_both or is_once else _edge_places(row, used, names)
    if places is None and len(free) >= 3:
        return _of_switches(row, free, names, even)
    if places is None:
        return None
    titles = dict(zip(places, ("source", "target"), strict=True))
    is_new = all(row.cells[i] not in names for i in places)
    is_known = " ".join(plain(row.cells[i]) for i in places) in _ENDS
    return Guess(row, _titled(row, titles), Likely.HEADER if is_new and is_known else Likely.DATA)


def in_comment(rows: Sequence[Row], even: str | None = None) -> Guess | None:
    """The same for the comment just above the table, which is where numpy writes a header."""
    above = list(takewhile(lambda row: row.mark, rows))
    if not above:
        return None
    bare = Row(above[-1].line, above[-1].cells)
    guess = as_header([bare, *rows[len(above) :]], even)
    is_header = guess and guess.row is bare and guess.likely is Likely.HEADER
    return replace(guess, row=above[-1]) if guess and is_header else None


def settled(
    rows: list[Row], guess: Guess, read: Callable[[list[Row], list[str]], Reading]
) -> Reading:
    """The table with its first row as a header or as data, unless the verdict hangs on that."""
    line, shown, ours = guess.row.line, quoted(",".join(guess.row.cells)), ",".join(guess.titles)
    headed = [Row(line, guess.titles) if row is guess.row else row for row in rows]
    note = Assumption.of(WhichIsEven, f"Read line {line}, {shown}, as the header {ours}.")

    def doubted(reading: Reading) -> Reading:
        return replace(reading, doubts=(guess.doubt, *reading.doubts)) if guess.doubt else reading

    if guess.likely is Likely.HEADER:
        return doubted(read(headed, [note]))

    def whole(rows: list[Row], notes: list[str]) -> Reading | None:
        try:
            reading = read(rows, notes)
        except ArrivalError:
            return None
        is_whole = all(None not in heads for heads in reading.draft.switches.values())
        return reading if is_whole else None

    as_data = whole(rows, [])
    if as_data and guess.likely is Likely.DATA:
        return as_data
    with_header = whole(headed, [note])
    if as_data and with_header:
        verdict = _verdict(as_data.draft)
        if verdict is None or verdict != _verdict(with_header.draft):
            raise ArrivalError(
                f"Line {line}, {shown}, could be a header or a switch, and the verdict may depend "
                f"on it. If it is a header, write it as {ours}. If it is a switch, put the line "
                "vertex,even,odd above it."
            )
        return read(
            rows, [f"Read line {line} as a switch. As a header, it gives that verdict too."]
        )
    return as_data or (with_header and doubted(with_header)) or read(rows, [])


def _edge_places(row: Row, used: list[int], names: set[str]) -> tuple[int, int] | None:
    """The columns of source and target, if the row may head an edge list."""
    titles = {i: plain(row.cells[i]) for i in used if row.cells[i]}
    tails = [i for i, title in titles.items() if role_of(title) in ("vertex", "source")]
    heads = [i for i, title in titles.items() if title in _NEXT or role_of(title) == "target"]
    if len(tails) == len(heads) == 1:
        return tails[0], heads[0]
    if len(titles) < 2:
        return None
    tail, head, *more = titles
    if more and " ".join((titles[tail], titles[more[0]])) in _ENDS[:1] and len(more) == 1:
        return (tail, more[0]) if row.cells[head] not in names else None
    is_new = all(row.cells[i] not in names and not titles[i].isdigit() for i in titles)
    if f"{titles[tail]} {titles[head]}" in _ENDS:
        return (tail, head) if all(row.cells[i] not in names for i in more) else None
    return (tail, head) if is_new and len(used) == 2 else None


def _of_switches(row: Row, free: list[int], names: set[str], even: str | None) -> Guess | None:
    said = {i: parity_in(row.cells[i]) for i in free}
    unsaid = [i for i in free if not said[i]] or free
    vertex = next((i for i in unsaid if role_of(row.cells[i]) == "vertex"), unsaid[0])
    one, other, *more = sorted((i for i in free if i != vertex), key=lambda i: not said[i])
    one, other = sorted((one, other))
    first, columns = plain(row.cells[vertex]), (row.cells[one], row.cells[other])
    are_new = names.isdisjoint(columns)
    values = cores(*columns) if are_new else (plain(columns[0]), plain(columns[1]))
    titles = dict(zip(values, (one, other), strict=True))
    pair = usual_pair(titles)
    if is_said := are_new and said[one] != said[other]:
        pair = values[::-1] if said[one] == "odd" or said[other] == "even" else values
    is_word = role_of(first) == "vertex" or not first
    is_title = is_word or first in _VERTEX
    if len({first, *titles}) < 3 or "" in titles or any(called(title)[0] < 2 for title in titles):
        return None
    if not (pair or are_new) or (more and not (is_title or is_said)):
        return None
    is_numbered = pair in (("0", "1"), ("s0", "s1"))
    if row.cells[vertex] in names:
        likely = Likely.DATA
    elif (is_word and (are_new or is_numbered)) or ((is_title or is_said) and pair and are_new):
        likely = Likely.HEADER
    elif is_title or (is_numbered and _TITLE.fullmatch(first) and first not in _STARTS):
        likely = Likely.EITHER
    elif are_new:
        likely = Likely.DATA
    else:
        return None
    is_counted = len({re.sub(r"\d", "", title) for title in titles}) == 1
    order = list(pair or (sorted(titles) if is_counted else titles))
    answers = {plain(row.cells[i]): title for title, i in titles.items()} | {t: t for t in titles}
    answer = None if even is None else answers.get(plain(str(even)))
    if answer and answer != order[0]:
        order.reverse()
    roles = {vertex: "vertex", titles[order[0]]: "even", titles[order[1]]: "odd"}
    doubt = None
    if not (answer or pair or is_counted or is_in_order(*values)):
        cause = f"Line {row.line} heads the successors {' and '.join(map(quoted, columns))}."
        doubt = WhichIsEven(cause, columns)
    return Guess(row, _titled(row, roles), likely, bool(answer), doubt)


def _titled(row: Row, titles: dict[int, str]) -> tuple[str, ...]:
    return tuple(titles.get(i, cell) for i, cell in enumerate(row.cells))


def _verdict(draft: Draft) -> bool | None:
    """Whether the train arrives at d, if a short run shows it."""
    at, turned = draft.origin, set[str]()
    for _ in range(_LONGEST_RUN):
        if at is None or at not in draft.switches:
            return at == draft.destinations[0]
        turned ^= {at}
        at = draft.switches[at][at not in turned]
    return None
