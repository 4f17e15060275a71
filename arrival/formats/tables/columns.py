"""Which rows of a table are data, and what its columns mean."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.formats.meanings import parity_in, plain, side_of, usual_pair
from arrival.formats.reading import lines_named
from arrival.formats.tables.cells import Row
from arrival.formats.tables.switch_lines import DECLARATION

SWITCH_ROLES = ("vertex", "even", "odd")
EDGE_ROLES = ("source", "target")

_TITLES = {
    "vertex": "vertex vertices switch node name state",
    "even": "even evensuccessor evenedge succ0 successor0 next0",
    "odd": "odd oddsuccessor oddedge succ1 successor1 next1",
    "source": "source from src tail fromnode fromnodeid sourceid node1 fromstate sourcenode",
    "target": "target to dst dest destination head tonode tonodeid targetid node2 tostate "
    "targetnode nextstate",
    "parity": "parity label edgelabel bit",
    "role": "role",
    "final": "final isfinal accepting accept",
    "origin": "origin isorigin start initial",
    "d": "d",
    "dbar": "dbar",
}
_ROLES = {title: role for role, titles in _TITLES.items() for title in titles.split()}
_MAX_TITLE_ROWS = 20
_LONGEST_TITLE = 200
_HEADERS = "vertex,even,odd for a switch table, or source,target for an edge list"


@dataclass(frozen=True)
class CellTable:
    """Data rows, none of them short, and the column that holds each role."""

    rows: Sequence[Row]
    columns: Mapping[str, int]
    others: Mapping[str, int] = field(default_factory=dict)  # The further columns.
    titles: tuple[str, ...] = ()  # The header, if there is one.

    @property
    def is_edge_list(self) -> bool:
        return "source" in self.columns

    def cell(self, row: Row, role: str) -> str:
        return row.at(self.columns.get(role))


def role_of(title: str) -> str | None:
    if len(title) > _LONGEST_TITLE:
        return None
    bare = re.sub(r"^s_(?=even|odd)|\(v\)|[\s_\-]", "", title.casefold())  # The paper's s_even(v).
    return _ROLES.get(bare)


def header_in(rows: Sequence[Row]) -> Row | None:
    """The row that names the columns. Scripts often write it as a comment."""
    comment, seen = None, 0
    for row in rows:
        if row.mark:
            comment = row if not seen and _is_header(row, exactly=True) else comment
        elif comment:
            is_same = {*map(role_of, row.cells)} >= {*map(role_of, filter(None, comment.cells))}
            return row if is_same else comment
        elif _is_header(row):
            return row
        elif (seen := seen + 1) > _MAX_TITLE_ROWS:
            break
    return comment


def table_of(rows: Sequence[Row], notes: list[str]) -> CellTable:
    header = header_in(rows)
    data = _data_rows([row for row in rows if row is not header], header, notes)
    return _with_header(header, data, notes) if header else _without_header(data, notes)


def _data_rows(rows: list[Row], header: Row | None, notes: list[str]) -> list[Row]:
    """The rows that are no comments. Only the rest of the table can tell what `#1,a,b` is."""
    bare = [row for row in rows if not row.mark]
    top = header.line if header else 0
    marked = [r for r in rows if r.mark and r.line > top and not DECLARATION.match(_start(r))]
    if not marked:
        return bare
    widths = [len(row.cells) for row in bare if row.line > top]
    widths += [len(header.cells)] if header else []
    widths = widths or [len(row.as_data) for row in marked]
    least, most = min(widths), max(widths)
    shaped = [
        row
        for row in marked
        if len(row.as_data) >= least and not any(row.as_data[most:])
        if sum(map(bool, row.as_data)) > 1
    ]
    mentioned = {cell for row in bare for cell in row.cells}
    mentioned.update(cell for row in shaped for cell in [*filter(None, row.as_data)][1:])
    named = {row.line for row in marked if _start(row) in mentioned}
    # No row leads to the origin "#1", but it is spelled as "#2" is.
    styles = {_style(row) for row in marked if row.line in named}
    doubtful = [row for row in shaped if row.line not in named]
    if kept := [row for row in doubtful if _style(row) in styles]:
        notes.append(f"Read {_lines(kept)} as data, not as a comment: other names start that way.")
    if skipped := [row for row in doubtful if _style(row) not in styles]:
        notes.append(
            f"Skipped {_lines(skipped)} as a comment. If {quoted(_start(skipped[0]))} is a name, "
            "put an apostrophe before it."
        )
    named.update(row.line for row in kept)
    return [row.uncommented() for row in rows if not row.mark or row.line in named]


def _start(comment: Row) -> str:
    return next(filter(None, comment.as_data), "")


def _style(comment: Row) -> tuple[str, bool]:
    """The mark, and whether a space follows it."""
    mark = comment.mark.lstrip('"')
    return mark, _start(comment).startswith(" ", len(mark))


def _is_header(row: Row, exactly: bool = False) -> bool:
    roles = {role_of(cell) for cell in row.cells if cell}
    if exactly:  # A comment may well speak of "even" and "odd".
        return None not in roles and (roles >= {*SWITCH_ROLES} or roles >= {*EDGE_ROLES})
    # Two titles are enough, so that a slip in the third is named. "node,b,even" is an edge.
    is_misspelt = "vertex" in roles and ("even" in roles or "odd" in roles)
    return (
        roles >= {"even", "odd"}
        or roles >= {*EDGE_ROLES}
        or ("parity" in roles and not roles.isdisjoint(EDGE_ROLES))
        or (is_misspelt and "vertex" in map(str.casefold, row.cells))
    )


def _with_header(header: Row, data: list[Row], notes: list[str]) -> CellTable:
    if titles := [row for row in data if row.line < header.line]:
        notes.append(f"Skipped {_lines(titles)}, above the header.")
    if repeats := [row for row in data if row.cells == header.cells]:
        notes.append(f"Skipped {_lines(repeats)}, where the header stands again.")
    rows = [row for row in data if row.line > header.line and row.cells != header.cells]
    required, columns = _columns(header, rows)
    needed = max(columns[role] for role in required) + 1
    for row in rows:
        if len(row.cells) < needed:
            lost = next(role for role in required if columns[role] >= len(row.cells))
            raise ArrivalError(
                f"Line {row.line} is short: it has no cell for '{lost}'. "
                "Add it, or write ? for an edge that is still missing."
            )
        if any(row.cells[len(header.cells) :]):
            raise ArrivalError(
                f"Line {row.line} has {len(row.cells)} cells, but the header on line {header.line} "
                f"has {len(header.cells)}. Remove the rest, or put the name in double quotes."
            )
    others = {
        title or f"column {i + 1}": i
        for i, title in enumerate(header.cells)
        if i not in columns.values() and any(row.at(i) for row in rows)
        if not _is_index(title, i, rows)
    }
    if others and "source" not in columns:
        notes.append(ignored_note(list(others)))
    return CellTable(rows, columns, others, header.cells)


def ignored_note(titles: Sequence[str]) -> str:
    return f"Ignored {listed(titles)}: the format has no such column."


def _columns(header: Row, rows: list[Row]) -> tuple[Sequence[str], dict[str, int]]:
    roles = [role_of(title) for title in header.cells]
    if not {*EDGE_ROLES} <= {*roles}:
        said = [parity_in(title) for title in header.cells]
        roles = [own or (None if p in roles else p) for own, p in zip(roles, said, strict=True)]
    is_edge_list = not {*EDGE_ROLES}.isdisjoint(roles) and not {"even", "odd"} <= {*roles}
    required = EDGE_ROLES if is_edge_list else SWITCH_ROLES
    known = (*required, "origin", "d", "dbar", *(() if is_edge_list else ("role", "final")))
    columns: dict[str, int] = {}
    for role in known:
        places = [i for i, found in enumerate(roles) if found == role]
        places = [i for i in places if header.cells[i].casefold() == role] or places
        if len(places) > 1:
            raise ArrivalError(
                f"Line {header.line} has two columns for '{role}', numbers {places[0] + 1} and "
                f"{places[1] + 1}. Remove or rename one."
            )
        if places:
            columns[role] = places[0]
    if not is_edge_list and "vertex" not in columns:
        # The names may be pandas' index, which has no title, or stand under "id" or "v".
        spare = [i for i in range(len(roles)) if i not in columns.values()]
        spare = [i for i in spare if any(row.at(i) for row in rows)]
        if len(spare := [i for i in spare if header.cells[i]] or spare) == 1:
            columns["vertex"] = spare[0]
    for role in required:
        if role not in columns:
            raise ArrivalError(
                f"The header on line {header.line} has no column '{role}', only "
                f"{listed(header.cells)}. Write {_HEADERS}."
            )
    return required, columns


def _is_index(title: str, column: int, rows: Sequence[Row]) -> bool:
    unnamed = title in ("", "index") or title.startswith("Unnamed: ")
    numbers = [row.at(column) for row in rows]
    return unnamed and all(map(str.isdigit, numbers)) and len({*numbers}) > min(2, len(rows) - 1)


def _without_header(data: list[Row], notes: list[str]) -> CellTable:
    if not data:
        raise ArrivalError(f"The file has no rows. Start with the header {_HEADERS}.")
    # A title is one cell, or a sentence that falls into more words than any row has.
    usual = Counter(_filled(row) for row in data).most_common(1)[0][0]
    skip = next(
        (i for i, row in enumerate(data) if 1 < _filled(row) <= max(usual, 3) or usual == 1), 0
    )
    if skip and not any(data[0].cells[0] in row.cells for row in data[skip:] if data[0].cells[0]):
        notes.append(f"Skipped {_lines(data[:skip])}, above the table.")
        data = data[skip:]
    used = sorted({i for row in data for i, cell in enumerate(row.cells) if cell})
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    places = [i for i in used if i < width]
    if len(places) == 4 and all(row.at(places[0]) == str(i) for i, row in enumerate(data)):
        notes.append("Skipped the first column, which numbers the rows.")
        del places[0]
    if len(places) not in (2, 3):
        raise ArrivalError(
            f"Line {data[0].line}, {quoted(' '.join(data[0].cells).strip())}, is neither a header "
            f"nor a switch nor an edge. Start a table with the header {_HEADERS}."
        )
    for row in data:
        if len(row.cells) <= places[-1] or any(row.cells[width:]):
            raise ArrivalError(
                f"Line {row.line} is {'short' if len(row.cells) < width else 'long'}: it has "
                f"{len(row.cells)} of the {width} cells that the other lines have. Correct it, "
                "and write ? for an edge that is still missing."
            )
    roles = _guessed_roles([[row.cells[i] for i in places] for row in data])
    notes.append(f"There is no header, so the columns were read as {', '.join(roles)}.")
    columns = dict(zip(roles, places, strict=True))
    others: dict[str, int] = {
        role: columns.pop(role) for role in ("parity", "weight") if role in columns
    }
    return CellTable(data, columns, others)


def _guessed_roles(rows: list[list[str]]) -> tuple[str, ...]:
    if len(rows[0]) == 2:
        return EDGE_ROLES
    if all(row[2].startswith("{") and row[2].endswith("}") for row in rows):
        return (*EDGE_ROLES, "attributes")
    firsts = {row[0] for row in rows}
    # A switch has one row in a switch table, and mostly two in an edge list.
    mostly_twice = 2 * len(rows) >= 3 * len(firsts)
    for place, roles in ((2, (*EDGE_ROLES, "parity")), (1, ("source", "parity", "target"))):
        values = {plain(part) for row in rows for part in re.split("[,/]", row[place])}
        if values <= {"even", "odd"}:
            return roles
        if place == 2 and values <= {"1", "2"} and len(firsts) < len(rows):
            twos = {row[0] for row in rows if plain(row[2]) == "2"}
            if twos.isdisjoint(row[0] for row in rows if plain(row[2]) == "1") and mostly_twice:
                return (*EDGE_ROLES, "weight")
        are_names = any(row[place] in firsts or side_of(row[place]) is not None for row in rows)
        if len(firsts) < len(rows) and (
            usual_pair(values) or (len(values) == 2 and mostly_twice and not are_names)
        ):
            return roles
    return SWITCH_ROLES


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _lines(rows: Sequence[Row]) -> str:
    return lines_named([row.line for row in rows])
