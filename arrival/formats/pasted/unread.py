"""Formats that we do not read: how to tell them, and how to convert them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.tables.cells import MAX_ROWS
from arrival.formats.tables.switch_lines import unquoted

_BY_HAND = "Write a line for each switch, as in a: b, d, with its even successor first"
_LINE = re.compile(r"^[^\S\n]*+(\S.*)", re.M)
_CELL = re.compile(r"""[^\s,;|&\\()\[\]{}"']++""")
_ENTRY = re.compile(r"[012](?:\.0*+(?:e\+00)?)?")
_QUOTED = re.compile(r'"(?:[^"\\\n]|\\.|"")*+"?')
_SYNTAX = re.compile(
    r"[-=~.]>|<-|--|[→←↔↦⟶⇒|`]|.=|^[=>]$|^[-*•] |^\{\}$|^[:,;]|[:,;]$| : | -\w++$|^<[^>]*+$"
)
_IN_QUOTES = re.compile(r"(['\"]).*\1")


def _found(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern, re.M).search


def _lines(text: str) -> list[str]:
    return [found[1].rstrip() for found in islice(_LINE.finditer(text), MAX_ROWS)]


def _is_tgf(text: str) -> bool:
    """Vertices, a line with only #, and edges among those vertices."""
    lines = [line for line in _lines(text) if line == "#" or line[0] != "#"]
    if "#" not in lines:
        return False
    cut = lines.index("#")
    ids = {line.split(None, 1)[0] for line in lines[:cut]}
    edges = [line.split(None, 2)[:2] for line in lines[cut + 1 :]]
    is_numbered = ids == {str(i + 1) for i in range(cut)}
    return (
        len(ids) == cut
        and bool(edges)
        and all(len(ends) == 2 and ids.issuperset(ends) for ends in edges)
        and (is_numbered or ids > {tail for tail, _ in edges})
    )


def _relations(text: str) -> set[str]:
    """The second words of lines `a relation b`, provided that they name no vertex."""
    rows = [line.split("\t" if "\t" in line else None, 4) for line in _lines(text)]
    rows = [row for row in rows if len(row) > 1 and row[0][0] != "#"]
    middles = {row[1] for row in rows}
    fits = all(len(row) > 2 and middles.isdisjoint((row[0], *row[2:])) for row in rows)
    fits = fits and all(word[:1].isalpha() for word in middles) and not re.search("[:,>]", text)
    return middles if fits and len(middles) < min(len(rows), 4) else set()


def _is_sif(text: str) -> bool:
    return bool(found := _relations(text)) and found <= {"pp", "pd", "interacts", "interacts with"}


def _is_matrix(text: str) -> bool:
    """A square of edge counts, or a table whose rows are named as its columns are."""
    body = text[text.find("=") + 1 :] if "[" in text else text
    lines = _lines(re.sub(r"\],? *+\[", "\n", body))
    rows = [_CELL.findall(line[:20_000]) for line in lines if line[0] not in "#%"]
    rows = [row for row in rows if any(cell.strip("-:") for cell in row)]
    names = [row[0] for row in rows[1:]]
    if len(set(names)) == len(names) > 2 and rows[0][-len(names) :] == names:
        return True
    return any(
        len(square) > (3 if square is not rows else 2)
        and all(0 <= len(row) - len(square) <= 1 + (row is square[0]) for row in square)
        and all(all(map(_ENTRY.fullmatch, row[-len(square) :])) for row in square)
        # Three columns may well be a table.
        and (len(square) > 3 or all(sum(map(float, row[-3:])) <= 2 for row in square))
        for square in (rows, rows[1:])
    )


@dataclass(frozen=True)
class Unread:
    """`is_sure` overrules the table reader. The rest only explains why a file was not read."""

    title: str
    fix: str
    extensions: str = ""
    is_sure: Callable[[str], object] = lambda text: False
    is_likely: Callable[[str], object] = lambda text: False

    def error(self) -> ArrivalError:
        return ArrivalError(
            f"The file looks like {self.title}, which ARRIVAL Lab does not read. {self.fix}."
        )


_OTHER_MERMAID = Unread(
    "a state diagram, or some Mermaid diagram other than a flowchart",
    "Start it with flowchart LR, and write edges as a -->|even| b",
    is_sure=_found(r"^[ \t]*+(?:state|sequence|class|er)Diagram(?:-v2)?[ \t]*+(?:$|;|%%)"),
)
_UNREAD = (
    Unread(
        "a Pajek network",
        "Open it in Gephi and export GraphML, or convert it with networkx's read_pajek and "
        "write_graphml",
        ".net .paj .pajek",
        _found(r"(?i)^[ \t]*+\*vertices[ \t]++\d"),
    ),
    Unread("TGF (Trivial Graph Format)", "Open it in yEd and save it as GraphML", ".tgf", _is_tgf),
    Unread(
        "DIMACS",
        "Keep the two vertices of each a or e line, under the header source target",
        ".dimacs .col .gr .max .clq",
        _found(r"^[ \t]*+p[ \t]++[A-Za-z]++[ \t]++\d++[ \t]++\d++[ \t]*+$"),
    ),
    Unread(
        "a draw.io diagram",
        f"{_BY_HAND}, or redraw it in the app",
        ".drawio .dio",
        _found(r"<mx(?:file|GraphModel)\b"),
        _found(r"(?:&lt;|%3C)mx(?:file|GraphModel)"),
    ),
    Unread(
        "Cytoscape JSON",
        "In Cytoscape, export the network as GraphML",
        ".cyjs .cx .cx2",
        _found(r"""\bdata["']?\s*+:\s*+\{\s*+["']?(?:id|source)["']?\s*+:"""),
        _found(r'"elements"\s*+:\s*+[\[{]|"CXVersion"|"numberVerification"'),
    ),
    _OTHER_MERMAID,
    Unread("PlantUML", _BY_HAND, ".puml", _found(r"^[ \t]*+@startuml\b")),
    Unread("a TikZ picture", _BY_HAND, is_sure=_found(r"\\begin\{tikzpicture\}")),
    Unread(
        "a multiline adjacency list",
        "Save it with networkx's write_adjlist or write_graphml",
        is_sure=_found(r"^\S++ \d++\n\S++ \{(?:\}|'.*)$"),
    ),
    Unread(
        "YAML",
        f"{_BY_HAND}, or convert it to JSON, as with yq -o json",
        ".yaml .yml",
        _found(
            r"^%YAML|^[ \t]*+- ++(?:\w++:\s|[\[{])"
            r"|\A(?![^{]*+\{\s*+\n)(?s:.*?)^( *+)[\w\"']++:[ \t]*+\n\1(?: ++[\w\"']++:|[ ]*+- )"
        ),
        _found(r"\A\s*+---[ \t]*+\n"),
    ),
    Unread(
        "an adjacency matrix",
        f"A matrix does not tell even from odd. {_BY_HAND}",
        ".mtx .mat",
        lambda text: text.lstrip().startswith("%%MatrixMarket") or _is_matrix(text),
    ),
    Unread(
        "SIF (Simple Interaction Format)",
        "In Cytoscape, export the network as GraphML, or add the header source label target",
        ".sif",
        _is_sif,
        _relations,
    ),
)


def refuse_evident(text: str) -> None:
    """Refuse what the table reader might take for names."""
    for unread in _UNREAD:
        if unread.is_sure(text):
            raise unread.error()


def refuse_other_mermaid(text: str) -> None:
    """Refuse a diagram whose links only resemble those of a flowchart."""
    if _OTHER_MERMAID.is_sure(text) or re.search(r"^[ \t]*+\[\*\] *+-->", text, re.M):
        raise _OTHER_MERMAID.error()


def refuse_likely(text: str, extension: str) -> None:
    """Name the format of a file that could not be read, if it has a known one."""
    for unread in _UNREAD:
        if extension in unread.extensions.split() or unread.is_likely(text):
            raise unread.error()


def refuse_syntax(draft: Draft, text: str) -> None:
    """Refuse a table without a header whose names are pieces of some other syntax.

    A name is meant as it stands if it is in double quotes, or if edges both enter and leave it.
    """
    tails = {v for v, heads in draft.switches.items() if heads != (None, None)}
    heads = {head for heads in draft.switches.values() for head in heads}
    # Where words ran together into one name, as in "b (odd)", the graph has loose ends.
    is_loose = any(None in heads for heads in draft.switches.values())
    words = tails | {"even", "odd", "0", "1"} if is_loose else set()
    meant = {unquoted(q) or q[1:-1].replace('""', '"') for q in _QUOTED.findall(text)}
    for name in draft.names:
        if name in meant or (name in tails and name in heads and not _IN_QUOTES.match(name)):
            continue
        parts = re.findall(r"\w++", name)
        is_open = any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}"))
        is_several = (
            len(parts) > 1 and name not in tails and parts[0] in tails and words.issuperset(parts)
        )
        if (is_open and parts) or is_several or _SYNTAX.search(name) or _IN_QUOTES.fullmatch(name):
            raise ArrivalError(
                f"{quoted(name)} looks like a piece of a syntax that ARRIVAL Lab does not read. "
                f"{_BY_HAND}. If it is a name, put it in double quotes there."
            )
