"""A row an edge: `source,target`, and perhaps `parity`."""

import re
from dataclasses import replace

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.graphs import digraph
from arrival.formats.graphs.attributes import node_of
from arrival.formats.graphs.digraph import Digraph, Node, ReadEdge, Role
from arrival.formats.graphs.marks import is_dashed
from arrival.formats.meanings import plain
from arrival.formats.reading import Reading, speller
from arrival.formats.tables.cells import Row, cell_for, name_in
from arrival.formats.tables.columns import CellTable, ignored_note, role_of
from arrival.formats.tables.declared import Declared
from arrival.instance import PARITIES

_END_ROLES = (Role.D, Role.DBAR, Role.FINAL)
_ENTRY = re.compile(r"""['"](\w++)['"]: *+('[^']*+'|"[^"]*+"|[^,{}]++)""")


def reading_of(table: CellTable, declared: Declared, notes: list[str], even: str | None) -> Reading:
    sources: dict[str, None] = {}
    edges = []
    marked: dict[str, Role] = {}
    starts: set[str] = set()
    for row in table.rows:
        source, target = (name_in(table.cell(row, role)) for role in ("source", "target"))
        if source is None:
            if target is None:
                continue
            raise ArrivalError(f"Line {row.line} has a target but no source. Add its name.")
        sources[source] = None
        found = _attributes(table, row)
        # Only in a row that leads nowhere else is it clear whose role a column gives.
        role = node_of(source, found).role if found else None
        if target in (None, source) and role in _END_ROLES:
            marked[source] = Role(role)
        elif role is Role.ORIGIN:
            starts.add(source)
        if target is not None:
            if found.get("type", "").lower() == "undirected":  # As Gephi writes it.
                raise digraph.undirected("Export the graph as a directed one.", row.line)
            edges.append(ReadEdge(source, target, line=row.line, more=found))
    ends = declared.destinations or ()
    if not sources and not ends:
        raise ArrivalError("The file has no edge. Add a row for each one.")
    if len(set(ends)) == 1:
        raise ArrivalError(f"Both destinations are called {quoted(min(ends))}. Rename one.")
    spell = speller((*sources, *ends))
    names = dict.fromkeys((*sources, *(spell(edge.head) for edge in edges), *ends))
    roles = dict(zip(ends, _END_ROLES, strict=False)) or marked
    if declared.origin is not None:
        if (origin := spell(declared.origin)) not in names or origin in ends:
            raise ArrivalError(
                f"The origin {quoted(origin)} is not a switch. Name one of the switches."
            )
        roles[origin] = Role.ORIGIN
    elif len(starts) == 1:
        roles = {starts.pop(): Role.ORIGIN} | roles
    nodes = [Node(name, role=roles.get(name)) for name in names]
    is_complete = declared.has_origin and bool(ends)
    reading = digraph.reading_of(Digraph(nodes, edges, ours=is_complete, notes=notes), even)
    said = " ".join(reading.notes)
    # A column that was read is named in a note, unless it speaks for itself.
    clear = {
        key
        for edge in edges
        for key, value in edge.more.items()
        if plain(value) in PARITIES or is_dashed((key, plain(value)))
    }
    clear |= {"role", "final", "accepting", "destination"} if marked else set()
    idle = [
        title
        for title in table.others
        if role_of(title) != "parity" and title.lower() not in ("style", "weight", *clear)
        if quoted(title.lower()) not in said
    ]
    return replace(reading, notes=(*reading.notes, ignored_note(idle))) if idle else reading


def rows_for(draft: Draft) -> list[list[str]]:
    """Two rows a switch. A missing edge has no target, so that a switch without edges stays."""
    rows = [
        [cell_for(v, escape=v == "source"), cell_for(head), parity]
        for v, heads in draft.switches.items()
        for parity, head in zip(PARITIES, heads, strict=True)
    ]
    return [["source", "target", "parity"], *rows]


def _attributes(table: CellTable, row: Row) -> dict[str, str]:
    """The row's further cells, or the entries of the {...} that networkx writes after an edge."""
    found = {title.lower(): row.at(i) for title, i in table.others.items()}
    entries = _ENTRY.findall(table.cell(row, "attributes"))
    return found | {key.lower(): value.strip("'\" ") for key, value in entries}
