"""CSV, TSV, plain text and Excel, each as a switch table or an edge list."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from arrival.editing.draft import Draft
from arrival.formats import remarks
from arrival.formats.reading import Reading, decode, line_at, without_marks
from arrival.formats.tables import (
    cells,
    declared,
    edge_list,
    first_row,
    switch_lines,
    switch_table,
    xlsx,
)
from arrival.formats.tables.cells import ARROW, DELIMITERS, END_COMMENT, SPACE, Row
from arrival.formats.tables.columns import header_in, table_of
from arrival.formats.tables.declared import Declared

_TITLE = "# A line a switch: its name, then its even and its odd successor.\n"
_EDGES_TITLE = "# source target parity\n"
_SEP = re.compile(r'\s*+"?sep=([^\n"\w])"?[,;\t ]*+(?=\n|\Z)', re.I)
_DATA_LINE = re.compile(r"^[^\S\n]*+([^#\s].*)", re.M)
_SWITCH_LINE = re.compile(r'(?:"(?:[^"\\]|\\.)*+"\s*+|[^:,;\t"{]++):(?:\s|$|[^:]*+$)')
_ARROW_LINE = re.compile(r"(?:(?!->)[^,;\t|→])*+(?:->|→)[^;\t|]*+;?\s*+$")
_NETWORKX_LINE = re.compile(r"[^\s,;]++ \S++ \{.*\}\s*+$")


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    stated = declared.in_comments(text, notes)
    if sep := _SEP.match(text):
        text = "\n" * sep[0].count("\n") + text[sep.end() :]
    delimiter = _delimiter(text)
    if sep and delimiter:
        delimiter = sep[1]
    if delimiter is None:
        stated.has_order = text.startswith(_TITLE)
        text = _without_title(text, notes)
        notes += switch_lines.comment_notes(text.replace(_TITLE, "\n"))
        reading = switch_table.reading_of(switch_lines.numbered_switches(text), stated, notes)
        return without_marks(replace(reading, format="txt"), even)
    name = {"\t": "tsv", SPACE: "txt", ARROW: "txt"}.get(delimiter, "csv")
    rows = cells.split(text, delimiter)
    if delimiter == ARROW and "#" in text:
        lines = text.split("\n")
        if cut := [r.line for r in rows if not r.mark and END_COMMENT.search(lines[r.line - 1])]:
            notes.append(switch_lines.cut_note(cut, "If it is part of a name, use a CSV table."))
    return reading_of(rows, stated, notes, name, even)


def read_workbook(data: bytes, even: str | None = None) -> Reading:
    notes: list[str] = []
    rows = xlsx.rows_of(data, notes)
    comments = {row.line: f"# {', '.join(row.cells)}" for row in rows if row.mark}
    text = "\n".join(comments.get(line, "") for line in range(1, rows[-1].line + 1))
    reading = reading_of(rows, declared.in_comments(text, notes), notes, "xlsx", even)
    lines = {row.line: ",".join(row.cells) for row in rows}
    shown = "\n".join(lines.get(line, "") for line in range(1, rows[-1].line + 1))
    return replace(reading, doubts=(*reading.doubts, *remarks.doubts_in(shown, reading)))


def write_switches(draft: Draft, delimiter: str) -> str:
    if delimiter == SPACE:
        return _TITLE + declared.comments_for(draft) + switch_lines.lines_of(draft)
    return cells.joined(switch_table.rows_for(draft), delimiter)


def write_edges(draft: Draft, delimiter: str) -> str:
    rows = edge_list.rows_for(draft)
    if delimiter == SPACE:
        return declared.comments_for(draft) + _EDGES_TITLE + cells.joined(rows[1:], delimiter)
    return cells.joined(declared.with_columns(rows, draft, origin=True, ends=True), delimiter)


def is_labelled(text: str) -> bool:
    """Whether a header row, or a title that we write, says that `text` is a table."""
    if text.startswith(_TITLE) or (text.startswith("# origin:") and _EDGES_TITLE in text):
        return True
    headers = (header_in(cells.sample(text, d)) for d in DELIMITERS)
    return any(header and not header.mark for header in headers)


def is_likely(text: str) -> bool:
    """Whether `text` is enough of a table to overrule an extension that says otherwise."""
    if text.startswith((_TITLE, "# origin:")) or _headed(text):
        return True
    return len(_first_lines(text)) > 1 and not re.search(r"[{\[<]", text)


def reading_of(
    rows: list[Row], stated: Declared, notes: list[str], name: str, even: str | None
) -> Reading:
    def read_rows(rows: list[Row], more: list[str]) -> Reading:
        said, own = [*notes, *more], replace(stated, finals={}, looks={})
        table = table_of(rows, said)
        declared.add_columns(own, table)
        if table.is_edge_list:
            return replace(edge_list.reading_of(table, own, said, even), format=f"{name}-edges")
        own.is_ours &= not more  # Then the header is only our reading of the first row.
        reading = switch_table.reading_of(switch_table.switches_in(table), own, said)
        return replace(reading, format=name)

    if not header_in(rows) and (
        guess := first_row.in_comment(rows, even) or first_row.as_header(rows, even)
    ):
        reading = first_row.settled(rows, guess, read_rows)
        if guess.takes_even:
            return reading
    else:
        reading = read_rows(rows, [])
    return reading if reading.format.endswith("-edges") else without_marks(reading, even)


def _without_title(text: str, notes: list[str]) -> str:
    """Switch lines without a title. A first line with a comma may be a switch, so it stays."""
    first = _DATA_LINE.search(text)
    if not first or re.search('[:,;"]', first[1]):
        return text
    notes.append(f"Skipped line {line_at(text, first.start())}, above the switches.")
    return text[: first.start()] + text[first.end() :]


def _first_lines(text: str) -> list[str]:
    return [found[1] for found in islice(_DATA_LINE.finditer(text), 200)]


def _headed(text: str) -> str | None:
    """The delimiter with which the first lines hold a header."""
    headers = {d: header for d in DELIMITERS if (header := header_in(cells.sample(text, d)))}
    return min(headers, key=lambda d: headers[d].line, default=None)


def _delimiter(text: str) -> str | None:
    """What separates the cells, or None for switch lines."""
    if text.startswith(_TITLE):
        return None
    lines = _first_lines(text)

    def most(pattern: re.Pattern[str]) -> bool:
        return 2 * sum(bool(pattern.match(line)) for line in lines) >= len(lines) > 0

    headed = _headed(text)
    if headed == SPACE and re.search(f"^{_EDGES_TITLE}", text, re.M):
        return SPACE
    if headed not in (None, SPACE):
        return headed
    if most(_SWITCH_LINE):
        return None
    if most(_NETWORKX_LINE):
        return SPACE
    if most(_ARROW_LINE):
        return ARROW
    # A delimiter splits most lines, and into the same number of cells.
    scores = {}
    for delimiter in DELIMITERS[:-1]:
        rows = cells.sample(text, delimiter)
        rows = [row for row in rows if not row.mark] or [row.uncommented() for row in rows]
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if delimiter == ARROW and not any("->" in line or "→" in line for line in lines):
            continue
        if 2 * widths.total() >= len(rows) and any(any(row.cells[1:]) for row in rows):
            scores[delimiter] = max(widths.values())
    return max(scores, key=scores.__getitem__, default=SPACE)
