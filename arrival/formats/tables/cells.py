"""Delimited text to rows of cells and back, whatever the delimiter."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from arrival.base.errors import ArrivalError
from arrival.formats.tables.switch_lines import MISSING, in_quotes, unquoted
from arrival.instance import MAX_VERTICES

MAX_ROWS = 5 * MAX_VERTICES
MAX_COLUMNS = 200
SPACE, ARROW = " ", "->"
# Commas stand in names and titles more often than the others, so they lose a tie.
DELIMITERS = ("\t", ";", ",", "|", ARROW, SPACE)

_NEXT_LINE = re.compile(r"\s*+(?=\S)")
_COMMENT = re.compile(r'[^\S\n]*+(?:"(?=# (?:[^"]|"")*+"))?(?:#+|//|%(?=[\s%]))')
_RULE = re.compile(r"[\s|:+]*+[-=]{3}[-=\s|:+]*+")
END_COMMENT = re.compile(r"\s#(?:\s|$)")
_QUOTED = r'"((?:[^"]|"")*+)"'
# In a line of words, the attributes that networkx writes as {...} are one cell.
_WORD = re.compile(rf'\s*+(?:{_QUOTED}(?!\S)|(\{{(?:\}}|[\'"].*+)|[^"\s#]\S*+)|(?:#.*+)?$)')
_FORMULA_STARTS = tuple("=+-@")
_GUARDED_STARTS = (*_FORMULA_STARTS, *"#%/?<{[")
_NEEDS_QUOTES = re.compile(r'[\s,;|"#]')


@dataclass(frozen=True)
class Row:
    """The trimmed cells of a line. In a comment, `mark` is what stood before the first.

    A name may start as a comment does. `as_data` holds the cells in case the line is no comment.
    """

    line: int
    cells: tuple[str, ...]
    mark: str = ""
    as_data: tuple[str, ...] = ()

    def uncommented(self) -> "Row":
        return Row(self.line, self.as_data) if self.mark else self

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def split(text: str, delimiter: str) -> list[Row]:
    """The rows of `text` that are not empty."""
    return limited(_rows(text, delimiter))


def sample(text: str, delimiter: str) -> list[Row]:
    """The first rows, as far as they can be read with this delimiter."""
    rows: list[Row] = []
    with suppress(ArrivalError):
        rows.extend(islice(_rows(text, delimiter), 200))
    return rows


def limited(rows: Iterable[Row]) -> list[Row]:
    """The rows that are not empty, unless there are more than any instance needs."""
    kept = []
    for count, row in enumerate(rows):
        if count == MAX_ROWS:
            raise ArrivalError(
                f"The table has more than {MAX_ROWS:,} rows. "
                f"The limit is a graph of {MAX_VERTICES:,} switches."
            )
        if any(row.cells):
            kept.append(row)
    return kept


def name_in(cell: str) -> str | None:
    """The name that a cell spells, or None if it stands for a missing one."""
    if cell in ("", MISSING):
        return None
    if cell[0] != "'":
        return cell
    if cell.startswith(_GUARDED_STARTS, 1):
        return cell[1:]
    name = unquoted(cell[1:])
    return cell if name is None else name


def cell_for(name: str | None, escape: bool = False) -> str:
    """The inverse of `name_in`. A leading apostrophe keeps a spreadsheet from computing."""
    if name is None:
        return ""
    if escape or not (name and name.isprintable() and name == name.strip()) or name[0] == "'":
        return f"'{in_quotes(name)}"
    is_negative_number = re.fullmatch("-[0-9]+", name)
    return f"'{name}" if name.startswith(_GUARDED_STARTS) and not is_negative_number else name


def no_formula(text: str) -> str:
    """Text that a spreadsheet would compute gets an apostrophe. Any other stays as it is."""
    return f"'{text}" if re.match(r"[\s\x00-\x1f]*[-=+@]", text) else text


def joined(rows: Iterable[Sequence[str]], delimiter: str) -> str:
    def written(cell: str) -> str:
        if _NEEDS_QUOTES.search(cell):
            return '"' + cell.replace('"', '""') + '"'
        return cell or (MISSING if delimiter == SPACE else "")

    return "".join(delimiter.join(map(written, row)) + "\n" for row in rows)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    line, counted, end = 1, 0, 0
    while found := _NEXT_LINE.match(text, end):
        start = text.rfind("\n", 0, found.end()) + 1
        line += text.count("\n", counted, start)
        counted, end = start, _end_of_line(text, start)
        content, mark, as_data = text[start:end], "", []
        if (comment := _COMMENT.match(content)) and not _goes_on(text, start, end, delimiter):
            mark = comment[0].strip()
            cells = _plain(content[comment.end() :], delimiter)[:MAX_COLUMNS]
            as_data = _as_data(content, delimiter)[:MAX_COLUMNS]
        elif _RULE.fullmatch(content):
            cells = []
            if delimiter == "\t" and "\t" in content.strip():  # These may be names, too.
                mark = content.strip()[0]
                cells = as_data = _plain(content, delimiter)[:MAX_COLUMNS]
        elif delimiter == SPACE:
            cells = list(islice(_words(content, line), MAX_COLUMNS + 1))
        elif delimiter == ARROW:
            cells = _plain(END_COMMENT.split(content, 1)[0], delimiter)
        elif '"' in content:
            cells, end = _quoted_cells(text, start, delimiter, line)
        else:
            cells = _plain(content, delimiter)
        if len(cells) > MAX_COLUMNS:
            raise ArrivalError(
                f"Line {line} has more than {MAX_COLUMNS} cells, which is the limit. "
                "Give each switch or edge its own line."
            )
        yield Row(line, tuple(map(str.strip, cells)), mark, tuple(map(str.strip, as_data)))


def _goes_on(text: str, start: int, end: int, delimiter: str) -> bool:
    """Whether a quoted cell holds the end of this line, which is then a row and no comment."""
    if delimiter not in (SPACE, ARROW) and f'{delimiter}"' in text[start:end]:
        with suppress(ArrivalError):
            return _quoted_cells(text, start, delimiter, 0)[1] > end
    return False


def _as_data(content: str, delimiter: str) -> list[str]:
    if '"' in content and delimiter not in (SPACE, ARROW):
        with suppress(ArrivalError):  # A comment need not close its quotes.
            return _quoted_cells(content, 0, delimiter, 0)[0]
    return _plain(content, delimiter)


def _end_of_line(text: str, start: int) -> int:
    end = text.find("\n", start)
    return len(text) if end < 0 else end


def _plain(content: str, delimiter: str) -> list[str]:
    if delimiter == ARROW:
        return re.split("-?->|→|,", content.rstrip("; "), maxsplit=MAX_COLUMNS)
    return content.split(None if delimiter == SPACE else delimiter, MAX_COLUMNS)


def _words(content: str, line: int) -> Iterator[str]:
    start = 0
    while found := _WORD.match(content, start):
        if found.lastindex is None:
            return
        yield found[2] or found[1].replace('""', '"')
        start = found.end()
    raise _stray_quote(line)


def _quoted_cells(text: str, start: int, delimiter: str, line: int) -> tuple[list[str], int]:
    """The cells from `start` on, and where they end. Unlike `csv`, this allows `"a" , "b"`."""
    d = re.escape(delimiter)
    pad = rf"[^\S\n{d}]*+"
    cell = re.compile(rf'{pad}(?:{_QUOTED}{pad}(?:#[^\n]*+)?|(?!")([^{d}\n]*+))(?:({d})|$)', re.M)
    cells = []
    while found := cell.match(text, start):
        cells.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        start = found.end()
        if not found[3] or len(cells) > MAX_COLUMNS:
            return cells, start
    raise _stray_quote(line)


def _stray_quote(line: int) -> ArrivalError:
    return ArrivalError(
        f"Line {line} has a double quote that is not closed at the end of its cell. "
        "Close it there, and write a quote inside a name twice."
    )
