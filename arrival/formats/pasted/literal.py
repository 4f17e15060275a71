"""A dict of successors, `{'a': ('b', 'd')}`, or a list of edges, `[('a', 'b'), ('a', 'd')]`."""

from collections.abc import Iterator
from dataclasses import replace

from arrival.base.errors import ArrivalError, quoted
from arrival.formats.doubts import Assumption, WhichIsOrigin
from arrival.formats.graphs import adjacency, attributes
from arrival.formats.graphs.digraph import ReadEdge, check_size, reading_of
from arrival.formats.meanings import is_start
from arrival.formats.pasted.literal_syntax import Value, parse
from arrival.formats.reading import Guessed, Reading, decode, defined_again, without_marks
from arrival.formats.tables import cells, table_file
from arrival.formats.tables.declared import Declared
from arrival.instance import PARITIES

_ORIGIN_KEYS = ("origin", "start", "initial")
_EXAMPLE = "Write {'a': ('b', 'd'), 'b': ('a', 'dbar')}, or a list of edges such as ('a', 'b')."


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    about = adjacency.stated_in(text, notes)
    items = _unwrapped(parse(text), about)
    if not items:
        raise ArrivalError(f"The text holds no switch. {_EXAMPLE}")
    if items[0].key:
        names, edges = _dict(items)
    elif all(len(item.items) == 3 and item.items[2].bracket == "{" for item in items):
        names, edges = [], [_edge(_name(u), _name(v), x) for u, v, x in (i.items for i in items)]
    else:
        ends = (about["d"], about["dbar"]) if "d" in about else None
        stated = Declared("origin" in about, about.get("origin"), ends)
        return table_file.reading_of(cells.limited(_rows(items)), stated, notes, "txt", even)
    guessed = Guessed.NOTHING
    # As in a switch table, unless a name says where the train starts.
    if names and edges and "origin" not in about and not any(map(_is_origin, names)):
        about["origin"], guessed = edges[0].tail, Guessed.ORIGIN
        note = f"No origin is marked. Took {quoted(edges[0].tail)}, since it comes first."
        notes.append(Assumption.of(WhichIsOrigin, note))
    by_place = bool(names) and all(edge.more.keys() == {"parity"} for edge in edges)
    by_place &= not any(inner.key for item in items for inner in item.items)
    guessed |= Guessed.ORDER if by_place else Guessed.NOTHING
    reading = reading_of(adjacency.graph_of(names, edges, about, notes), None if by_place else even)
    reading = replace(reading, guessed=reading.guessed | guessed)
    return without_marks(reading, even) if by_place else reading


def _is_origin(name: str) -> bool:
    return name in ("o", "Y") or is_start(name)


def _unwrapped(value: Value, about: dict[str, str]) -> list[Value]:
    """The entries inside `graph = {...}`. What stands beside them, as `start = 'a'`, is `about`."""
    items = []
    for item in value.items:
        key = (item.key and item.key.name) or ""
        if key == "destinations" and len(item.items) == 2:
            about["d"], about["dbar"] = map(_name, item.items)
        elif key.lower() in _ORIGIN_KEYS and item.name is not None:
            about["origin"] = item.name
        else:
            items.append(item)
    if len(items) == 1 and any(
        inner.bracket or (inner.key and not items[0].key) for inner in items[0].items
    ):
        return _unwrapped(items[0], about)
    return items


def _dict(items: list[Value]) -> tuple[list[str], list[ReadEdge]]:
    defined: dict[str, int] = {}
    edges: list[ReadEdge] = []
    for item in items:
        match item.key:
            case None:
                raise _unknown(item)
            case Value(items=[state, symbol]):  # An automaton's ('a', 0): 'b'.
                tail, found = _name(state), {"label": _name(symbol)}
                edges.append(attributes.edge_of(tail, _name(item), found, item.line))
            case key:
                if (tail := _name(key)) in defined and item.bracket:
                    raise defined_again(tail, item.line, defined[tail])
                edges += _leaving(tail, item)
        defined.setdefault(tail, item.line)
        check_size(len(defined), len(edges))
    return list(defined), edges


def _leaving(tail: str, value: Value) -> Iterator[ReadEdge]:
    if value.name is not None:
        yield _edge(tail, value.name, value)
    for place, item in enumerate(value.items):
        if item.key and item.bracket == "{":  # networkx's {'b': {'parity': 'odd'}}.
            parallel = item.items if any(inner.bracket == "{" for inner in item.items) else [item]
            yield from (_edge(tail, _name(item.key), found) for found in parallel)
        elif item.bracket or item.name is not None:
            # A set has no order, so its places say nothing.
            found = {"parity": PARITIES[place % 2]} if value.bracket != "{" else {}
            found = {"label": _name(item.key)} if item.key else found
            yield attributes.edge_of(tail, _name(item), found, item.line)


def _edge(tail: str, head: str, value: Value) -> ReadEdge:
    found = {_name(i.key).lower(): i.name for i in value.items if i.key and i.name is not None}
    return attributes.edge_of(tail, head, found, value.line)


def _rows(items: list[Value]) -> Iterator[cells.Row]:
    """Tuples as the rows of a table. The keys of records are its header."""
    titles = [_name(cell.key) for cell in items[0].items if cell.key]
    yield cells.Row(0, tuple(titles))
    for item in items:
        keys = [_name(cell.key) for cell in item.items if cell.key]
        is_set = item.bracket == "{" and not keys
        if item.key or is_set or len(item.items) < 2 or sorted(keys) != sorted(titles):
            raise _unknown(item)
        names = [_name(cell) if cell.bracket else cell.name for cell in item.items]
        if titles:
            by_key = dict(zip(keys, names, strict=False))
            names = [by_key[title] for title in titles]
        yield cells.Row(item.line, tuple(map(cells.cell_for, names)))


def _name(value: Value) -> str:
    if value.name is None:
        raise _unknown(value)
    return value.name


def _unknown(value: Value) -> ArrivalError:
    return ArrivalError(f"Line {value.line} holds neither a switch nor an edge. {_EXAMPLE}")
