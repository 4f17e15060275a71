"""The attributes of edges that tell the two edges of a switch apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from types import MappingProxyType
from typing import NamedTuple

from arrival.formats.meanings import cores, is_in_order, parity_in, plain, usual_pair
from arrival.instance import EVEN, ODD, PARITIES

UNMARKED = "unmarked"  # The value of an edge that lacks the attribute.
DASHES = "line style"
WEIGHTS = ("weight", "value", "count", "multiplicity")

_LABELS = (
    "parity",
    "label",
    "edgelabel",
    "edge label",
    "edge_label",
    "bit",
    "tailport",
    "type",
    "kind",
    "name",
)
# These differ from edge to edge, so one switch alone cannot show that they are a mark.
IDS = re.compile(
    r"(?:edge[ _]?|su|uu|_)?id|key|index|unnamed: \d+|column 1|pos|(?:\w+_|x)?lp|_\w*draw_"
    r"|shared name"
)
# Under these, 0 and 1 or 1 and 2 are amounts, or flags that could mean either.
_UNTELLING = re.compile(
    "colou?r|fill|width|size|thick|len$|length|weight|cost|headport|constraint|default|primary"
    "|main|active|current|initial|start|select|highlight"
)
_TOGGLES = re.compile("flip|toggle|switch|state|value|input|symbol|port")
_BETWEEN = re.compile(r"\s+(?:and|or)\s+|[,;/|+&\s]+")
_SAYS_EVEN = re.compile(r"(?:is[ _]?)?(?:first|solid)(?:[ _]?edge)?\??")
_SAYS_ODD = re.compile(r"(?:is[ _]?)?second(?:[ _]?edge)?\??")
_STYLE = re.compile("style|line|stroke|^shape$")
_TRUE, _FALSE = ("true", "1", "yes", "x"), ("false", "0", "no", "none", "()", "")
_ALONE = {"0": EVEN, "1": ODD, "a": EVEN, "b": ODD, "s0": EVEN, "s1": ODD, "e": EVEN, "o": ODD}

Values = Mapping[str, Sequence[str]]  # For each switch, a plain value for each of its edges.


class ReadEdge(NamedTuple):
    tail: str
    head: str
    label: str | None = None
    style: str | None = None  # As "solid" or "dashed".
    line: int | None = None
    more: Mapping[str, str] = MappingProxyType({})  # Other attributes, by lower-case name.

    @property
    def attributes(self) -> dict[str, str]:
        own = {"label": self.label, "style": self.style}
        return {key: value for key, value in {**own, **self.more}.items() if value}

    def is_both(self, pairs: Container[frozenset[str]] = ()) -> bool:
        """Whether the edge has the weight 2, or both values of a mark, as in the label 0,1."""
        for key, value in self.attributes.items():
            parts = frozenset(
                map(plain, filter(None, _BETWEEN.split(value[:100].strip("\"'[]() "))))
            )
            if (
                len(parts) == 2
                and key not in ("pos", "lp")
                and (usual_pair(parts) or parts in pairs)
            ):
                return True
            if parts == {"both"} or (key in WEIGHTS and parts == {"2"}):
                return True
        return False


class Rank(IntEnum):
    """Where marks disagree, the first of these decides."""

    WORDS = auto()
    LABEL = auto()
    DASHES = auto()
    USUAL = auto()
    SOME_DASHES = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Mark:
    """`firsts` has the parity of the first edge of each switch, if `pair` is even and odd."""

    key: str
    pair: tuple[str, str]
    rank: Rank
    firsts: Mapping[str, int]


def values_of(
    leaving: Mapping[str, Sequence[ReadEdge]], names: Mapping[str, str]
) -> dict[str, Values]:
    """The values of each attribute, at the switches that have it."""
    found: dict[str, dict[str, Sequence[str]]] = defaultdict(dict)
    dashes: dict[str, Sequence[str]] = {}
    for v, edges in leaving.items():
        given = [edge.attributes for edge in edges]
        rows: list[dict[str, str]] = [{} for _ in edges]
        for key in {key: None for row in given for key in row}:
            texts = [row.get(key, "") for row in given]
            if IDS.fullmatch(key):  # As in p_0 and p_1.
                texts = [text.removeprefix(f"{v}_") for text in texts]
            own = _told(texts, edges, names)
            found[key][v] = [value or UNMARKED for value in own]
            for row, value in zip(rows, own, strict=True):
                row[key] = value
        dashes[v] = ["dashed" if any(map(is_dashed, row.items())) else "solid" for row in rows]
    if any("dashed" in styles for styles in dashes.values()):
        found[DASHES] = dashes
    return dict(found)


def _told(texts: list[str], edges: Sequence[ReadEdge], names: Mapping[str, str]) -> list[str]:
    """What one attribute says of each edge of a switch, as a plain value."""
    whole = [plain(text) for text in texts]
    if len(set(texts)) < len(texts) or {*whole} <= {*PARITIES, ""} or usual_pair(whole):
        return whole
    bare = [_without_ends(text, edge, names) for text, edge in zip(texts, edges, strict=True)]
    if len(set(bare)) < len(bare):
        return [plain(text) for text in bare]
    heads = [names.get(edge.head, edge.head) for edge in edges]
    if all(head in text.split() for head, text in zip(heads, bare, strict=True)):  # "to q1".
        bare = [" ".join(w for w in text.split() if w not in heads) for text in bare]
    told = cores(*bare) if len(bare) == 2 and all(bare) else whole
    told = told if len(set(told)) == len(told) else whole
    said = [parity_in(text) for text in bare]
    if len(set(said)) < len(said):
        return list(told)
    return [parity or value for parity, value in zip(said, told, strict=True)]


def _without_ends(text: str, edge: ReadEdge, names: Mapping[str, str]) -> str:
    """A text such as `p (next) q` without the names of the edge's ends, which say nothing new."""
    for tail, head in ((edge.tail, edge.head), (names.get(edge.tail), names.get(edge.head))):
        if tail and head and text.startswith(tail) and text.endswith(head):
            between = text[len(tail) : -len(head)]
            if between and not (between[0].isalnum() or between[-1].isalnum()):
                return between
    return text


def marks_in(values: Mapping[str, Values], forks: set[str]) -> list[Mark]:
    """The marks, strongest first. `forks` are the switches whose two edges lead apart."""
    marks = [mark for key, own in values.items() for mark in _marks(key, own, forks) if mark.firsts]
    named = {key: i for i, key in enumerate(_LABELS)}
    return sorted(marks, key=lambda m: (m.rank, named.get(m.key, len(named)), "2" in m.pair))


def firsts_by(values: Values, parities: Mapping[str, int]) -> dict[str, int]:
    """The parity of the first edge, at each switch whose values tell it."""
    firsts = {}
    for v, own in values.items():
        one, other = [*map(parities.get, own), None, None][:2]
        if one != other:
            firsts[v] = int(one == ODD or other == EVEN)
    return firsts


def is_dashed(attribute: tuple[str, str]) -> bool:
    key, value = attribute
    if "dash" in key:
        return value not in (*_FALSE, "solid", UNMARKED)
    return bool(_STYLE.search(key) and re.search("dash|dot|^--$|^:$", value))


def _marks(key: str, values: Values, forks: set[str]) -> Iterator[Mark]:
    def mark(pair: tuple[str, str], rank: Rank, at: Values = values) -> Mark:
        return Mark(key, pair, rank, firsts_by(at, {pair[0]: EVEN, pair[1]: ODD}))

    if key == DASHES:
        dashes = mark(("solid", "dashed"), Rank.DASHES)
        yield dashes if forks <= dashes.firsts.keys() else mark(dashes.pair, Rank.SOME_DASHES)
        return
    seen = {value for own in values.values() for value in own} - {UNMARKED}
    even = parity_in(key) == "even" or _SAYS_EVEN.fullmatch(key)
    if even or parity_in(key) or _SAYS_ODD.fullmatch(key):
        yes = next((value for value in _TRUE if value in seen), "true")
        no = next((value for value in _FALSE if value in seen), UNMARKED)
        if seen <= {yes, no}:
            yield mark((yes, no) if even else (no, yes), Rank.WORDS)
            return
    if seen & {*PARITIES}:
        yield mark(("even", "odd"), Rank.WORDS)
    if key in _LABELS and (labels := _labels(key, values)):
        yield from labels
        return
    # At a switch whose edges lead to one vertex, values may repeat, or be mere numbers.
    at_forks = {v: own for v, own in values.items() if v in forks}
    pairs = {frozenset(own) for own in at_forks.values()}
    used = sorted({value for pair in pairs for value in pair} - {UNMARKED})
    spoiled = sum(own[0] == own[1] for own in at_forks.values())
    # A slip at a few switches leaves a mark in doubt, but weights repeat by their nature.
    if seen & {*PARITIES} or not at_forks or 3 * spoiled > len(at_forks) * (key not in WEIGHTS):
        return
    if IDS.fullmatch(key) and len(at_forks) - spoiled < max(2, len(forks)):
        return
    if any(is_dashed((key, value)) for value in used) and not all(
        is_dashed((key, value)) for value in (*used, *(UNMARKED,) * (len(used) == 1))
    ):
        return  # The line style says the same.
    if len(used) == 2 and frozenset(used) in pairs and 2 * len(at_forks) >= len(forks):
        usual = None if spoiled else _usual(key, used, at_forks)
        yield mark(usual or (used[0], used[1]), Rank.USUAL if usual else Rank.UNKNOWN)
    elif len(used) == 1 and len(at_forks) - spoiled == len(forks):
        yield mark((used[0], UNMARKED), Rank.UNKNOWN, at_forks)


def _usual(key: str, used: Sequence[str], values: Values) -> tuple[str, str] | None:
    """The two values that are `used` as even and odd, if that is what they mean under `key`."""
    if _UNTELLING.search(key) or ("true" in used and not (key in _LABELS or _TOGGLES.search(key))):
        return None
    if all(is_in_order(*own) for own in values.values()):
        first, second = next(iter(values.values()))
        return first, second
    return usual_pair(used)


def _labels(key: str, values: Values) -> list[Mark]:
    """Labels count switch by switch, and one is enough, unless most of them are free text."""
    pairs: Counter[tuple[str, str] | None] = Counter()
    fitting: dict[tuple[str, str], dict[str, Sequence[str]]] = defaultdict(dict)
    for v, own in values.items():
        given = {*own} - {UNMARKED}
        if len(given) == 2:
            pairs[usual_pair(given)] += 1
        elif not given <= {*_ALONE, *PARITIES}:
            pairs[None] += 1
        for pair in (("0", "1"), ("a", "b"), ("s0", "s1"), ("e", "o")):
            if given <= {*pair}:
                fitting[pair][v] = own
    telling = sum(pairs[pair] for pair in (*fitting, PARITIES))
    if 2 * telling < pairs.total():
        return []
    marks = [
        Mark(key, pair, Rank.LABEL, firsts_by(at, _ALONE))
        for pair, at in fitting.items()
        if pairs[pair] or pair != ("e", "o")
    ]
    return [mark for mark in marks if mark.firsts]
