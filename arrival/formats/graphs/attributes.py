"""The attributes that graph formats share: what we look for in a file, and what we write."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from html.entities import name2codepoint

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.graphs.digraph import Digraph, Node, ReadEdge, Role
from arrival.formats.graphs.marks import IDS
from arrival.formats.meanings import called, is_start, side_of, words
from arrival.formats.reading import VERSION, later_version
from arrival.instance import PARITIES, XY

Attributes = Mapping[str, str]  # Keys are in lower case.
Written = dict[str, str | int | float]

_MAX_DEFAULT = 1000
_MAX_SHARED = 100
_ENDS = ("source", "target", "from", "to")
_ROLES = {role.value: role for role in Role} | {"initial": Role.ORIGIN, "final": Role.FINAL}
_FINAL = ("destination", "final", "accepting", "terminal")
# A vertex's name, place and size, which single out no vertex.
_PLAIN = re.compile(
    r"label|name|s|[xyz]|position|(?:\w+\.)?(?:w|h|width|height|size)|rects|[fv][xy]|weight"
    r"|\w*(?:degree|centrality|rank)|position\.\w"
)
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,10}));")


def node_of(id: str, found: Attributes, y_up: bool = False) -> Node:
    looks = {
        key: value
        for key, value in found.items()
        if value not in ("", id, found.get("label"))
        if not (_PLAIN.fullmatch(key) or IDS.fullmatch(key))
    }
    rank = 1.0 if is_true(found.get("s")) else _number(found.get("s", ""))
    return Node(
        id,
        found.get("label", found.get("name")),
        _position(found, y_up),
        _ROLES.get(found.get("role", "").strip().lower()) or _role_in(tuple(looks.items())),
        rank if rank > 0 else None,
        looks,
    )


@lru_cache(maxsize=256)
def _role_in(looks: tuple[tuple[str, str], ...]) -> Role | None:
    """The role that an attribute of any name says, as `type=start` and `is_goal=true` do."""
    roles = set()
    for key, value in looks:
        # Under an unknown key, true and false are no roles, and a sentence may say anything.
        text = key.removeprefix("is") if is_true(value) or value.lower() == "x" else value
        if len(words(text)) > 3 or text.lower() in ("false", "no") or "color" in key:
            continue
        if is_start(text) or text.startswith(("initial", "start")):
            roles.add(Role.ORIGIN)
        for part in (text, *text.split()):
            if (side := side_of(part)) is not None and (called(part)[0] < 2 or side):
                roles.add((Role.D, Role.DBAR)[side])
            elif side is not None or part.strip("_ ").lower() in _FINAL:
                roles.add(Role.FINAL)
    return next(
        (role for role in (Role.ORIGIN, Role.DBAR, Role.D, Role.FINAL) if role in roles), None
    )


def edge_of(tail: str, head: str, found: Attributes, line: int | None = None) -> ReadEdge:
    return ReadEdge(tail, head, line=line, more={k: v for k, v in found.items() if k not in _ENDS})


def direction(at_tail: bool, at_head: bool) -> dict[str, str]:
    """DOT's `dir` for an edge that is drawn with these arrowheads, unless it is the usual one."""
    return {"dir": "both" if at_head else "back"} if at_tail else {}


def _as_drawn(edges: Sequence[ReadEdge], notes: list[str]) -> list[ReadEdge]:
    """The edges in the direction of their arrowheads."""
    drawn, turned = [], 0
    for edge in edges:
        way = edge.more.get("dir", "").strip('"').lower()
        if way in ("forward", "back", "both", "none"):
            edge = edge._replace(more={k: v for k, v in edge.more.items() if k != "dir"})
        if way == "none" and edge.tail != edge.head:
            edge = edge._replace(more={**edge.more, "dir": "none"})  # Only a legend may have it.
        is_turned = way in ("back", "both") and edge.tail != edge.head
        turned += is_turned
        if not is_turned or way == "both":
            drawn.append(edge)
        if is_turned:
            drawn.append(edge._replace(tail=edge.head, head=edge.tail))
    if turned:
        notes.append(f"Followed the arrowheads that point backwards or both ways ({turned:,}).")
    return drawn


def graph_of(
    nodes: Sequence[Node], edges: Sequence[ReadEdge], found: Attributes, notes: Sequence[str] = ()
) -> Digraph:
    """The graph with these attributes, which may name its origin and destinations."""
    if (version := _number(found.get("arrival", ""))) > VERSION:
        raise later_version(f"{version:g}")
    notes, nodes = list(notes), list(nodes)
    for key, name in found.items():
        side = None if key == "arrival" else side_of(key)
        role = (
            Role.ORIGIN
            if is_start(key) or key == "source"
            else None
            if side is None
            else (Role.D, Role.DBAR)[side]
        )
        if role is None:
            continue
        named = [i for i, node in enumerate(nodes) if node.id == name]
        named += [i for i, node in enumerate(nodes) if node.label == name]
        if named:
            nodes[named[0]] = replace(nodes[named[0]], role=role)
        elif key == role.value:
            notes.append(f"Ignored {role.value} = {quoted(name)}: no such vertex is declared.")
    edges = _as_drawn(edges, notes)
    title = found.get("name", found.get("label", ""))
    description = found.get("description", "")
    return Digraph(nodes, edges, title, description, ours=version == VERSION, notes=notes)


def graph_attributes(draft: Draft) -> Written:
    texts = {"name": draft.name, "description": draft.description}
    return {"arrival": VERSION, **{key: text for key, text in texts.items() if text}}


def written_nodes(draft: Draft) -> Iterator[tuple[str, Written]]:
    """Each vertex, with its role, its place in S and its position where it has them."""
    d, dbar = draft.destinations
    roles = {draft.origin: Role.ORIGIN, d: Role.D, dbar: Role.DBAR}
    ranks = {name: rank for rank, name in enumerate(draft.S, 1)}
    for name in draft.names:
        written: Written = {}
        if name in roles:
            written["role"] = roles[name].value
        if name in ranks:
            written["S"] = ranks[name]
        if name in draft.positions:
            written["x"], written["y"] = map(float, draft.positions[name])
        yield name, written


def written_edges(draft: Draft) -> Iterator[tuple[str, str, str]]:
    """The tail, head and parity of each edge."""
    for tail, heads in draft.switches.items():
        for parity, head in zip(PARITIES, heads, strict=True):
            if head is not None:
                yield tail, head, parity


def is_true(value: str | None) -> bool:
    return (value or "").strip().lower() in ("true", "yes", "1")


def checked_default(value: str, line: int) -> str:
    """A default is copied to every vertex, so a long one could make a small file fill memory."""
    if len(value) > _MAX_DEFAULT:
        raise ArrivalError(
            f"Line {line} sets a default over the limit of {_MAX_DEFAULT:,} characters. Shorten it."
        )
    return value


def check_shared(count: int, line: int) -> None:
    """As `checked_default`, for the number of attributes that are copied."""
    if count > _MAX_SHARED:
        raise ArrivalError(
            f"Line {line} is over the limit of {_MAX_SHARED} attributes or defaults. Remove some."
        )


def without_entities(text: str) -> str:
    """Decodes `&amp;` and `&#10;`. `html.unescape` would drop or change control characters."""

    def character(match: re.Match[str]) -> str:
        decimal, hexadecimal, name = match.groups()
        if name:
            return chr(name2codepoint[name]) if name in name2codepoint else match[0]
        code = int(decimal) if decimal else int(hexadecimal, 16)
        return match[0] if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)

    return _ENTITY.sub(character, text)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _position(found: Attributes, y_up: bool) -> XY | None:
    if "x" in found or "y" in found:
        x, y = found.get("x", ""), found.get("y", "")
    elif pos := found.get("pos", found.get("position")):
        x, y, *_ = *pos.strip("()[]! ").replace(",", " ").split(), "", ""
    else:
        return None
    return _number(x), 0 - _number(y) if y_up else _number(y)
