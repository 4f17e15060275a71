"""The origin and the destinations, where a table or a text states them outright."""

from dataclasses import dataclass, field

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.graphs.attributes import node_of
from arrival.formats.graphs.roles import SIDES, Looks, Role
from arrival.formats.meanings import side_of
from arrival.formats.reading import numbered_matches
from arrival.formats.tables.cells import cell_for, name_in
from arrival.formats.tables.columns import SWITCH_ROLES, CellTable
from arrival.formats.tables.switch_lines import (
    DECLARATION,
    MISSING,
    cut_note,
    ends_in_comment,
    fields,
    spelled,
)

_YES = ("1", "1.0", "true", "yes", "y", "x", "*", "✓", "origin", "start")
_FINAL = ("final", "accepting", "destination")
_NO = ("", "0", "0.0", "false", "no", "n", "-")


@dataclass
class Declared:
    """`has_origin` with no `origin` says that the draft has none yet."""

    has_origin: bool = False
    origin: str | None = None
    destinations: tuple[str, str] | None = None
    finals: dict[str, int] = field(default_factory=dict)  # Marked as ends: 0 for d, 1 for d̄.
    looks: dict[str, Looks] = field(default_factory=dict)  # The cells of each row that we drop.
    has_order: bool = False  # A header says which column is even.
    is_ours: bool = (
        False  # The header is the one that we write, which makes the first row the origin.
    )


def in_comments(text: str, notes: list[str]) -> Declared:
    """What the lines `# origin: a` and `# destinations: d, dbar` say."""
    declared = Declared()
    seen: dict[str, int] = {}
    for line, found in numbered_matches(DECLARATION, text):
        key = found[1].lower()
        if seen.setdefault(key, line) != line:
            raise ArrivalError(
                f"Line {line} gives the {key} again, after line {seen[key]}. Remove one of the two."
            )
        if ends_in_comment(found[2]):
            notes.append(cut_note([line]))
        match key, [name for name, _ in fields(found[2].rstrip(",; \t"), line)]:
            case "origin", [origin]:
                declared.has_origin, declared.origin = True, origin
            case "destinations", [str(d), str(dbar)]:
                declared.destinations = d, dbar
            case _:
                example = "one name, as in # origin: a" if key == "origin" else "two names: d, dbar"
                raise ArrivalError(f"Line {line} does not name the {key}. Write {example}.")
    return declared


def comments_for(draft: Draft) -> str:
    d, dbar = map(spelled, draft.destinations)
    return f"# origin: {spelled(draft.origin)}\n# destinations: {d}, {dbar}\n"


def add_columns(declared: Declared, table: CellTable) -> None:
    """Take in what the columns `origin`, `role`, `final`, `d` and `dbar` say."""
    origins: dict[str | None, int] = {}
    hinted: dict[str | None, int] = {}
    declared.has_order, declared.is_ours = bool(table.titles), table.titles[:3] == SWITCH_ROLES
    for row in table.rows:
        name = name_in(table.cell(row, "source" if table.is_edge_list else "vertex"))
        if name and table.others and not table.is_edge_list:
            node = node_of(name, {title.lower(): row.at(i) for title, i in table.others.items()})
            declared.looks[name] = node.looks
            if node.role is Role.ORIGIN:
                hinted[name] = row.line
            elif node.role in SIDES:
                declared.finals[name] = side_of(name) or SIDES[node.role]
        mark, role = table.cell(row, "origin"), table.cell(row, "role").casefold()
        if name and (role in _FINAL or table.cell(row, "final").casefold() in (*_YES, *_FINAL)):
            declared.finals[name] = side_of(name) or 0
        elif name and (side := side_of(role)) is not None:
            declared.finals[name] = side
        if mark == MISSING:
            declared.has_origin = True
        elif mark.casefold() in _YES or role in ("origin", "initial", "start"):
            origins.setdefault(name, row.line)
        elif mark.casefold() not in _NO:
            raise ArrivalError(
                f"Line {row.line} has {quoted(mark)} under 'origin'. "
                "Write yes in the origin's row, and leave the other rows empty."
            )
    if origins := origins or ({} if declared.has_origin else hinted):
        declared.has_origin, declared.origin = True, _only(origins, "the origin")
    d, dbar = (_named_in(table, role) for role in ("d", "dbar"))
    if d is not None and dbar is not None:
        declared.destinations = d, dbar
    elif d is not None or dbar is not None:
        raise ArrivalError(
            "Only one of the columns 'd' and 'dbar' names a destination. Fill in both, or neither."
        )


def with_columns(rows: list[list[str]], draft: Draft, origin: bool, ends: bool) -> list[list[str]]:
    """`rows`, which start with a header, with columns for the origin or the destinations."""
    header, *data = rows
    data = data or [[""] * len(header)]
    extra: dict[str, tuple[int, str]] = {}
    if origin and draft.origin is None:
        extra["origin"] = 0, MISSING
    elif origin:
        extra["origin"] = [name_in(row[0]) for row in data].index(draft.origin), "yes"
    if ends:
        extra["d"], extra["dbar"] = ((0, cell_for(name)) for name in draft.destinations)
    return [
        [*header, *extra],
        *(
            [*row, *(cell if i == place else "" for place, cell in extra.values())]
            for i, row in enumerate(data)
        ),
    ]


def _named_in(table: CellTable, role: str) -> str | None:
    names: dict[str | None, int] = {}
    for row in table.rows if role in table.columns else ():
        if (name := name_in(table.cell(row, role))) is not None:
            names.setdefault(name, row.line)
    return _only(names, f"the destination {role}") if names else None


def _only(lines: dict[str | None, int], what: str) -> str | None:
    if len(lines) > 1:
        first, second, *_ = lines.values()
        raise ArrivalError(
            f"Lines {first} and {second} give different vertices as {what}. Keep one of them."
        )
    return next(iter(lines))
